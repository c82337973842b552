//! Judges an answer, and says what is wrong without giving the right one away.

mod clause;
mod degree;
mod fuzzy_set;
mod reading;
mod term;

use fuzzy_osf_figure::Text;
use fuzzy_osf_model::model::Model;
use fuzzy_osf_model::query::{Evidence, Stop};

pub(crate) use self::fuzzy_set::MOST_MEMBERS;
pub(crate) use self::term::is_normal;
use crate::{Exercise, Task};

/// Praise for a right answer, or a hint for a wrong one; none while there is nothing to judge.
pub fn judge(
    model: &Model,
    exercise: &Exercise,
    attempt: Option<&str>,
) -> Option<Result<Text, Text>> {
    judge_task(model, exercise.query, exercise.task, attempt)
}

/// The same for any task on the query at a position.
pub(crate) fn judge_task(
    model: &Model,
    query: usize,
    task: Task,
    attempt: Option<&str>,
) -> Option<Result<Text, Text>> {
    let knowledge = &model.knowledge;
    let written = model.queries.get(query)?;
    let (asked, evidence) = (written.span.of(&model.text), written.evidence(knowledge));
    let attempt = attempt.map(str::trim);
    if let Some(stop) = evidence.stop() {
        return Some(Err(Text::from(match stop {
            Stop::LargeJoin => {
                "This join is too large to be worked out, so no answer can be judged."
            }
            _ => "This query ends in an error, so no answer can be judged.",
        })));
    }
    Some(match (task, evidence) {
        (Task::Reach(goal), _) => degree::reach(knowledge, evidence, goal),
        (Task::Degree, _) => degree::judge(model, query, evidence, attempt?),
        (Task::Clause, Evidence::Unification(found)) => {
            clause::judge(knowledge, asked, found, attempt?)
        }
        (_, Evidence::Retrieval(found)) => fuzzy_set::of_objects(knowledge, found, attempt?),
        (_, Evidence::Search(found)) => fuzzy_set::of_answers(knowledge, found, attempt?),
        _ => term::judge(knowledge, asked, evidence, attempt?),
    })
}
