//! Exercises: a comment that starts with `%?` turns the query below it into one.

mod judge;

use crate::query::Query;
use crate::syntax::decimal::degree;
use crate::view::{Exercise, Task};
use crate::{Diagnostic, Document, Span};

const FORMS: &str =
    "Write `%? term: prompt`, `%? degree: prompt` or `%? reach 0.7: prompt` above a query.";

fn task(written: &str) -> Option<Task> {
    match written.trim() {
        "term" => Some(Task::Term),
        "degree" => Some(Task::Degree),
        other => degree(other.strip_prefix("reach")?.trim()).map(Task::Reach),
    }
}

impl Document {
    /// Finds the exercises, and warns of the `%?` lines that make none.
    pub(crate) fn read_exercises(&mut self) {
        self.exercises.clear();
        let text = &self.text;
        for (mark, _) in text.match_indices('?') {
            let Some(before) = text[..mark].strip_suffix('%') else { continue };
            let indented = before.trim_end_matches([' ', '\t']);
            if !indented.is_empty() && !indented.ends_with(['\n', '\r']) {
                continue;
            }
            let length = text[mark..].find(['\n', '\r']).unwrap_or(text.len() - mark);
            let line = Span::new(before.len(), mark + length);
            match self.exercise_at(line) {
                Ok(exercise) => self.exercises.extend(exercise),
                Err((message, hint)) => {
                    self.diagnostics.push(Diagnostic::warning(line, message, hint))
                }
            }
        }
    }

    /// None above a broken statement, which has its own message.
    fn exercise_at(&self, line: Span) -> Result<Option<Exercise>, (&'static str, &'static str)> {
        let (written, prompt) = line.of(&self.text)[2..].split_once(':').unwrap_or_default();
        let task = task(written).ok_or(("this exercise does not say what to give", FORMS))?;
        let next = self.text.len() - self.text[line.end as usize..].trim_start().len();
        let start = |span: &Span| span.start as usize;
        let Ok(query) = self.queries.binary_search_by_key(&next, |(span, _)| start(span)) else {
            return match self.broken.binary_search_by_key(&next, start) {
                Ok(_) => Ok(None),
                Err(_) => Err(("this exercise has no query directly below it", FORMS)),
            };
        };
        let (span, asked) = &self.queries[query];
        if task == Task::Term && !matches!(asked, Query::Unify(_) | Query::Describe(_)) {
            return Err((
                "the answer to this query is no term",
                "Ask for its degree, with `%? degree: prompt`.",
            ));
        }
        let [source, question] = [line.to(*span), *span].map(|span| span.of(&self.text).into());
        let data = asked.data_view(&self.knowledge);
        Ok(Some(Exercise { query, task, prompt: prompt.trim().into(), question, source, data }))
    }
}
