//! Exercises: a comment that starts with `%?` turns the query below it into one.

use fuzzy_osf_explain::data_view;
use fuzzy_osf_model::model::{Model, WrittenQuery};
use fuzzy_osf_model::query::Query;
use fuzzy_osf_syntax::decimal::degree;
use fuzzy_osf_syntax::{Diagnostic, Diagnostics, Span};

use crate::{Exercise, Task};

const FORMS: &str =
    "Write `%? term: prompt`, `%? degree: prompt` or `%? reach 0.7: prompt` above a query.";

fn task(written: &str) -> Option<Task> {
    match written.trim() {
        "term" => Some(Task::Term),
        "degree" => Some(Task::Degree),
        other => degree(other.strip_prefix("reach")?.trim()).map(Task::Reach),
    }
}

/// Finds the exercises, and warns of the `%?` lines that make none.
pub fn exercises(model: &Model, out: &mut Diagnostics) -> Vec<Exercise> {
    let mut exercises = Vec::new();
    let text = &model.text;
    for (mark, _) in text.match_indices('?') {
        let Some(before) = text[..mark].strip_suffix('%') else {
            continue;
        };
        let indented = before.trim_end_matches([' ', '\t']);
        if !indented.is_empty() && !indented.ends_with(['\n', '\r']) {
            continue;
        }
        let length = text[mark..].find(['\n', '\r']).unwrap_or(text.len() - mark);
        let line = Span::new(before.len(), mark + length);
        match exercise_at(model, line) {
            Ok(exercise) => exercises.extend(exercise),
            Err((message, hint)) => out.push(Diagnostic::warning(line, message, hint)),
        }
    }
    exercises
}

/// None above a broken statement, which has its own message.
fn exercise_at(
    model: &Model,
    line: Span,
) -> Result<Option<Exercise>, (&'static str, &'static str)> {
    let (written, prompt) = line.of(&model.text)[2..]
        .split_once(':')
        .unwrap_or_default();
    let task = task(written).ok_or(("this exercise does not say what to give", FORMS))?;
    let next = model.text.len() - model.text[line.end as usize..].trim_start().len();
    let start = |span: &Span| span.start as usize;
    let Ok(query) = model
        .queries
        .binary_search_by_key(&next, |asked| start(&asked.span))
    else {
        return match model.broken.binary_search_by_key(&next, start) {
            Ok(_) => Ok(None),
            Err(_) => Err(("this exercise has no query directly below it", FORMS)),
        };
    };
    let WrittenQuery {
        span, query: asked, ..
    } = &model.queries[query];
    if task == Task::Term && !matches!(asked, Query::Unify(_) | Query::Join(_) | Query::Describe(_))
    {
        return Err((
            "the answer to this query is no term",
            "Ask for its degree, with `%? degree: prompt`.",
        ));
    }
    let [source, question] = [line.to(*span), *span].map(|span| span.of(&model.text).into());
    let data = data_view(&model.knowledge, asked);
    Ok(Some(Exercise {
        query,
        task,
        prompt: prompt.trim().into(),
        question,
        source,
        data,
    }))
}
