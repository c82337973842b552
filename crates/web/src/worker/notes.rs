//! What the editor is to show in the text.

use std::rc::Rc;

use fuzzy_osf_document::{Diagnostic, Span, view};

use crate::offsets::Offsets;
use crate::protocol::{Completions, Fix, Fold, Highlight, Notes, Problem, ShortAnswer};

/// `chosen` is the query on show, with the keys of its tags.
pub(super) fn notes(
    session: &view::Session,
    offsets: &Offsets,
    short_answers: Vec<view::ShortAnswer>,
    cursor: Option<u32>,
    chosen: Option<(usize, &[(Span, String)])>,
) -> Rc<Notes> {
    let problem = |Diagnostic {
                       span,
                       line,
                       severity,
                       message,
                       hint,
                       fixes,
                       ..
                   }| {
        let (from, to) = offsets.range(span);
        let fixes = fixes.into_iter().map(|fix| Fix {
            title: fix.title,
            changes: offsets.changes(fix.edits),
        });
        Problem {
            from,
            to,
            line,
            severity,
            message,
            hint,
            fixes: fixes.collect(),
        }
    };
    let short_answer = |(index, view::ShortAnswer { span, text, tone })| {
        let (from, to) = offsets.range(span);
        ShortAnswer {
            from,
            to,
            text,
            tone: tone.name().into(),
            chosen: chosen.is_some_and(|chosen| chosen.0 == index),
        }
    };
    let tag = |(span, key): &(Span, String)| {
        let (from, to) = offsets.range(*span);
        Highlight {
            from,
            to,
            style: String::new(),
            key: key.clone(),
        }
    };
    let completions = cursor.map(|cursor| {
        let suggested = session.completions(cursor);
        let (from, to) = offsets.range(suggested.word);
        Completions {
            from,
            to,
            eager: suggested.is_eager,
            names: (suggested.names)
                .into_iter()
                .map(|(name, style)| (name, style.name().into()))
                .collect(),
        }
    });
    let fold = |(span, content): (Span, String)| {
        let (from, to) = offsets.range(span);
        let label = format!("{content} ▸");
        Fold { from, to, label }
    };
    Rc::new(Notes {
        length: offsets.units(session.document().text().len() as u32),
        folds: session.folds().into_iter().map(fold).collect(),
        problems: session.diagnostics().into_iter().map(problem).collect(),
        short_answers: short_answers
            .into_iter()
            .enumerate()
            .map(short_answer)
            .collect(),
        tags: chosen.iter().flat_map(|chosen| chosen.1).map(tag).collect(),
        completions: completions.unwrap_or_default(),
    })
}
