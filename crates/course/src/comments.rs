//! Exercises: a comment that starts with `%?` turns the query below it into one.

use fuzzy_osf_core::Degree;
use fuzzy_osf_explain::{View, data_view};
use fuzzy_osf_model::model::{Model, WrittenQuery};
use fuzzy_osf_model::query::Query;
use fuzzy_osf_syntax::decimal::degree;
use fuzzy_osf_syntax::source::starts_line;
use fuzzy_osf_syntax::{Diagnostic, Diagnostics, Span, answers};

use crate::{Exercise, PracticeSheet, Task};

const FORMS: &str = "Write `%? answer: prompt`, `%? term: prompt`, `%? degree: prompt` or \
                     `%? reach 0.7: prompt` above a query.";

/// A message and its hint.
type Complaint = (&'static str, &'static str);

/// What the word before the prompt asks for.
#[derive(Clone, Copy, PartialEq)]
enum Asked {
    Answer,
    Term,
    Degree,
    Reach(Degree),
}

fn asked(written: &str) -> Option<Asked> {
    match written.trim() {
        "answer" => Some(Asked::Answer),
        "term" => Some(Asked::Term),
        "degree" => Some(Asked::Degree),
        other => degree(other.strip_prefix("reach")?.trim()).map(Asked::Reach),
    }
}

/// The comments that start a line with `%` and a sign.
fn marked_lines(text: &str, sign: char) -> impl Iterator<Item = Span> {
    text.match_indices(sign).filter_map(|(mark, _)| {
        let before = text[..mark].strip_suffix('%')?;
        starts_line(before.trim_end_matches([' ', '\t'])).then(|| {
            let length = text[mark..].find(['\n', '\r']).unwrap_or(text.len() - mark);
            Span::new(before.len(), mark + length)
        })
    })
}

/// Finds the exercises. It warns of the `%?` lines that make none, and of answers that do not count.
pub fn exercises(model: &Model, out: &mut Diagnostics) -> Vec<Exercise> {
    let mut exercises = Vec::new();
    let sheet = PracticeSheet::named_in(&model.text);
    for line in marked_lines(&model.text, '?') {
        match exercise_at(model, line, sheet) {
            Ok(exercise) => exercises.extend(exercise),
            Err((message, hint)) => out.push(Diagnostic::warning(line, message, hint)),
        }
    }
    if !exercises.is_empty() && model.broken.is_empty() {
        warn_of_stray_answers(model, &exercises, out);
    }
    exercises
}

fn warn_of_stray_answers(model: &Model, exercises: &[Exercise], out: &mut Diagnostics) {
    let text = &model.text;
    let place = |it: &Exercise| answers::below(text, model.queries[it.query].span.end);
    let mut counted = exercises.iter().filter_map(place).peekable();
    for line in marked_lines(text, ':') {
        while counted.next_if(|it| it.span.end < line.end).is_some() {}
        let counts = counted.peek().is_some_and(|it| it.span.start <= line.start);
        if !counts && answers::written(line.of(text)).is_some() {
            let hint = "An answer stands directly below the query of its exercise. \
                        Of several there, the last counts.";
            out.push(Diagnostic::warning(
                line,
                "this answer does not count",
                hint,
            ));
        }
    }
}

/// None above a broken statement, which has its own message.
fn exercise_at(
    model: &Model,
    line: Span,
    sheet: Option<PracticeSheet>,
) -> Result<Option<Exercise>, Complaint> {
    let text = &model.text;
    let (written, prompt) = line.of(text)[2..].split_once(':').unwrap_or_default();
    let asked = asked(written).ok_or(("this exercise does not say what to give", FORMS))?;
    let next = text.len() - text[line.end as usize..].trim_start().len();
    let start = |span: &Span| span.start as usize;
    let Ok(position) = (model.queries).binary_search_by_key(&next, |it| start(&it.span)) else {
        return match model.broken.binary_search_by_key(&next, start) {
            Ok(_) => Ok(None),
            Err(_) => Err(("this exercise has no query directly below it", FORMS)),
        };
    };
    let WrittenQuery { span, query, .. } = &model.queries[position];
    let task = match (asked, Task::result_of(query)) {
        (Asked::Term, Task::Degree) => {
            let hint = "Ask for its degree, with `%? degree: prompt`.";
            return Err(("the answer to this query is no term", hint));
        }
        (Asked::Answer | Asked::Term, result) => result,
        (Asked::Degree, _) => Task::Degree,
        (Asked::Reach(goal), _) => Task::Reach(goal),
    };
    let own = line.to(*span).of(text);
    let mut terms = query.terms().into_iter().flat_map(|it| &it.terms);
    let has_graph = terms.any(|it| it.occurrences().len() > 1);
    Ok(Some(Exercise {
        query: position,
        task,
        prompt: prompt.trim().into(),
        question: span.of(text).into(),
        source: sheet.map_or_else(|| own.into(), |sheet| format!("{sheet}\n{own}")),
        answer: (answers::below(text, span.end))
            .map(|it| it.text)
            .filter(|it| !it.trim().is_empty()),
        data: data_view(&model.knowledge, query),
        has_graph,
        solution: solution_view(query, task, has_graph),
    }))
}

fn solution_view(query: &Query, task: Task, has_graph: bool) -> Option<View> {
    match query {
        Query::Unify(_) | Query::Subsume(_) | Query::Join(_) if !has_graph => Some(View::Degrees),
        Query::Unify(_) | Query::Solve(..) if task != Task::Degree => Some(View::Trace),
        Query::Solve(..) => Some(View::Degrees),
        _ => None,
    }
}
