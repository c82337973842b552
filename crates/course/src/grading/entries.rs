//! Finds the exercises of a sheet in a hand-in, by tokens alone, so that it may be broken anywhere.

use fuzzy_osf_syntax::Span;
use fuzzy_osf_syntax::answers::{self, EXERCISE_MARK};
use fuzzy_osf_syntax::lexer::{Kind, Tokens};

use crate::{Exercise, without_spaces};

/// What a hand-in has of one exercise.
pub(super) struct Entry {
    pub(super) answer: Option<String>,
    /// Whether its query is no longer the sheet's.
    pub(super) is_changed: bool,
}

/// A statement with the `%?` line above it or an answer below it.
struct Statement {
    comment: Option<String>,
    query: String,
    answer: Option<String>,
}

/// A statement in one spelling, without its comments and its full stop.
pub(super) fn spelt(statement: &str) -> String {
    let mut spelt = String::new();
    for token in Tokens::new(statement, 0) {
        match token.kind {
            Kind::Comment | Kind::Stop => {}
            kind if kind.is_word() => spelt.extend([&token.spelling(statement), " "]),
            kind => spelt.push(char::from(0x80 + kind as u8)),
        }
    }
    spelt
}

fn statements(text: &str) -> Vec<Statement> {
    let mut all = Vec::new();
    let (mut comment, mut open) = (None::<&str>, None::<Span>);
    let mut close = |comment: Option<&str>, span: Span| {
        let answer = answers::below(text, span.end).map(|it| it.text);
        if comment.is_some() || answer.is_some() {
            all.push(Statement {
                comment: comment.map(without_spaces),
                query: spelt(span.of(text)),
                answer,
            });
        }
    };
    for token in Tokens::new(text, 0) {
        let written = token.span.of(text);
        let is_comment = token.kind == Kind::Comment;
        let starts_exercise = is_comment && written.starts_with(EXERCISE_MARK);
        if !is_comment {
            open = Some(open.unwrap_or(token.span).to(token.span));
        }
        // These comments end a statement that has lost its full stop.
        let is_answer = is_comment && answers::written(written).is_some();
        if (token.kind == Kind::Stop || starts_exercise || is_answer)
            && let Some(span) = open.take()
        {
            close(comment.take(), span);
        }
        if starts_exercise {
            comment = Some(written);
        }
    }
    open.into_iter().for_each(|span| close(comment, span));
    all
}

/// For each exercise its statement in the hand-in: the same in all, or else with the same query, or
/// else with the same comment.
pub(super) fn matched(sheet: &str, exercises: &[Exercise], hand_in: &str) -> Vec<Option<Entry>> {
    let mut on_sheet = statements(sheet)
        .into_iter()
        .filter(|it| it.comment.is_some());
    let wanted: Vec<(Option<String>, String)> = (exercises.iter())
        .map(|exercise| {
            let query = spelt(&exercise.question);
            let own = on_sheet.find(|it| it.query == query);
            (own.and_then(|it| it.comment), query)
        })
        .collect();
    let written = statements(hand_in);
    let mut is_taken = vec![false; written.len()];
    let mut places = vec![None; wanted.len()];
    for (needs_comment, needs_query) in [(true, true), (false, true), (true, false)] {
        for ((comment, query), place) in wanted.iter().zip(&mut places) {
            let fits = |&at: &usize| {
                !is_taken[at]
                    && (!needs_query || written[at].query == *query)
                    && (!needs_comment || comment.is_some() && written[at].comment == *comment)
            };
            *place = place.or_else(|| (0..written.len()).find(fits));
            place.iter().for_each(|&at| is_taken[at] = true);
        }
    }
    let entry = |(place, (_, query)): (Option<usize>, &(_, String))| {
        let at = place?;
        // The student may have tried a query of their own before writing the answer.
        let next = (written.get(at + 1)).filter(|it| it.comment.is_none() && !is_taken[at + 1]);
        Some(Entry {
            answer: (written[at].answer.clone()).or_else(|| next?.answer.clone()),
            is_changed: written[at].query != *query,
        })
    };
    places.into_iter().zip(&wanted).map(entry).collect()
}
