//! Judges an answer, and says what is wrong without giving the right one away.

mod degree;
mod term;

use fuzzy_osf_figure::Text;
use fuzzy_osf_model::model::Model;
use fuzzy_osf_model::query::Stop;

use crate::{Exercise, Task};

/// Praise for a right answer, or a hint for a wrong one; none while there is nothing to judge.
pub fn judge(
    model: &Model,
    exercise: &Exercise,
    attempt: Option<&str>,
) -> Option<Result<Text, Text>> {
    let evidence = model
        .queries
        .get(exercise.query)?
        .evidence(&model.knowledge);
    let attempt = attempt.map(str::trim);
    if let Some(Stop::LargeJoin) = evidence.stop() {
        return Some(Err(
            "This join is too large to be worked out, so no answer can be judged.".into(),
        ));
    }
    Some(match exercise.task {
        Task::Reach(goal) => degree::reach(&model.knowledge, evidence, goal),
        Task::Degree => degree::judge(model, exercise.query, evidence, attempt?),
        Task::Term => term::judge(&model.knowledge, evidence, attempt?),
    })
}
