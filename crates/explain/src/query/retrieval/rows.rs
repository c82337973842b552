//! The rows of a `find`: a page of them as a table, and all of them as CSV.

use std::fmt::Write;

use fuzzy_osf_core::NodeId;
use fuzzy_osf_figure::csv::push_text;
use fuzzy_osf_figure::{Block, Row, Table, Text, Tone, text};
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_model::query::retrieval::Retrieval;
use fuzzy_osf_syntax::prose::counted;
use fuzzy_osf_syntax::spelling::{constant_kind, string_text, unquoted};

use crate::notation::Notation;
use crate::words::{Words, label};
use crate::{Focus, Pick, phrase};

/// The rows of one page, and the tags that have a column there.
const PAGE: usize = 50;
const SHOWN_COLUMNS: usize = 20;

/// The positions among a row's cells of those that are worth a column. A tag of the root is not.
fn columns(retrieval: &Retrieval) -> impl Iterator<Item = usize> + Clone {
    let is_own = |&at: &usize| {
        retrieval
            .ranking
            .pattern
            .variable(retrieval.columns[at - 1])
            != 0
    };
    (1..=retrieval.columns.len()).filter(is_own)
}

pub(super) fn blocks(words: Words, retrieval: &Retrieval, focus: &Focus) -> Vec<Block> {
    let rows = retrieval.rows(words.knowledge);
    let slider = Block::Threshold(words.knowledge.settings.threshold);
    if rows.is_empty() {
        return vec![slider, Block::Prose("There are no rows.".into())];
    }
    let notation = Notation {
        words,
        names: &retrieval.names,
    };
    let columns = columns(retrieval).take(SHOWN_COLUMNS);
    let mut head = vec![Text::from("Row"), "Object".into()];
    head.extend(
        columns
            .clone()
            .map(|at| notation.typed_tag(retrieval.columns[at - 1])),
    );
    head.push("Degree".into());

    let first = focus.page.min(rows.len() - 1) / PAGE * PAGE;
    let row = |position: usize| {
        let (objects, degree) = rows.get(position);
        let named = [0].into_iter().chain(columns.clone());
        let mut cells = vec![Pick::Row(position).on(text![position + 1])];
        cells.extend(named.map(|at| label(words.object(objects[at]))));
        cells.push(text![degree]);
        Row {
            cells,
            tone: if focus.row == Some(position) {
                Tone::Selected
            } else {
                Tone::Normal
            },
            bar: Some(degree),
        }
    };
    let shown = first..rows.len().min(first + PAGE);
    let mut blocks = vec![slider, Block::Prose(pager(shown.clone(), rows.len()))];
    if !retrieval.is_complete(words.knowledge) {
        let cut = phrase!("There may be more: {}.", why_cut(words, retrieval));
        blocks.push(Block::Prose(cut));
    }
    let rows = shown.map(row).collect();
    blocks.push(Block::Table(Table { head, rows }));
    blocks
}

/// Every button stays, so that the one with the focus is there on the next page too.
fn pager(shown: std::ops::Range<usize>, count: usize) -> Text {
    if shown.len() == count {
        return phrase!(
            "{}, best first. Choose one to see what it matches.",
            counted(count, "row")
        );
    }
    let last = count - 1;
    let turns = [
        ("First", 0),
        ("Previous", shown.start.saturating_sub(PAGE)),
        ("Next", last.min(shown.start + PAGE)),
        ("Last", last),
    ];
    let buttons = turns.map(|(title, row)| Pick::Page(row).on(title.into()));
    phrase!(
        "{} · {} to {} of {}, best first",
        Text::join(buttons, " "),
        shown.start + 1,
        shown.end,
        counted(count, "row")
    )
}

/// The limit that has cut the objects or the rows short.
pub(super) fn why_cut(words: Words, retrieval: &Retrieval) -> Text {
    let rows = retrieval.rows(words.knowledge);
    if retrieval.ranking.is_crowded {
        "the tags have more candidates than the limit of 20,000,000".into()
    } else if retrieval.ranking.is_complete && rows.is_full() {
        phrase!(
            "the rows stop at the limit of {}, and are those of the best objects",
            rows.len()
        )
    } else {
        words.stopped()
    }
}

/// Every row, under a header. A spreadsheet takes no cell for a formula.
pub fn csv(knowledge: &Knowledge, retrieval: &Retrieval) -> String {
    let mut csv = String::from("object");
    for at in columns(retrieval) {
        csv.push(',');
        push_text(&mut csv, retrieval.names.name(retrieval.columns[at - 1]));
    }
    csv.push_str(",degree\r\n");
    for (objects, degree) in retrieval.rows(knowledge).iter() {
        for at in [0].into_iter().chain(columns(retrieval)) {
            push_object(&mut csv, knowledge, objects[at]);
            csv.push(',');
        }
        _ = write!(csv, "{degree}\r\n");
    }
    csv
}

fn push_object(csv: &mut String, knowledge: &Knowledge, object: NodeId) {
    let spelling = knowledge.objects.spelling(object);
    match string_text(spelling) {
        Some(text) => push_text(csv, &text),
        None if constant_kind(spelling).is_some() => csv.push_str(spelling),
        None => push_text(csv, &unquoted(spelling)),
    }
}
