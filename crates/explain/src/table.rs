//! Tables, and the rows and colours that all accounts of a degree share.

use fuzzy_osf_core::{Degree, Sort};
use fuzzy_osf_figure::{Block, Row, Table, Text, Tone};

use crate::phrase;
use crate::words::{Words, is_weakest};

/// A table on the page stops after this many rows.
pub(crate) const SHOWN_ROWS: usize = 200;

/// A table with the first rows of the `total` that there are, and a count of the rest.
pub(crate) fn table(head: &[&str], total: usize, rows: impl IntoIterator<Item = Row>) -> Block {
    let mut rows: Vec<Row> = rows.into_iter().take(SHOWN_ROWS).collect();
    if total > rows.len() {
        rows.push(row(
            vec![phrase!("… {} more", total - rows.len())],
            Tone::Normal,
        ));
    }
    let head = head.iter().map(|&title| Text::from(title)).collect();
    Block::Table(Table { head, rows })
}

pub(crate) fn row(cells: Vec<Text>, tone: Tone) -> Row {
    Row {
        cells,
        tone,
        bar: None,
    }
}

/// A subject, `sub ≼ sup`, its best path and its degree.
pub(crate) fn subsumption_row(
    words: Words,
    subject: Text,
    (sub, sup): (Sort, Sort),
    tone: Tone,
) -> Row {
    row(
        vec![
            subject,
            words.below(sub, sup),
            words.chain(sub, sup),
            words.worked_degree(sub, sup),
        ],
        tone,
    )
}

/// The formula below a table of degrees.
pub(crate) fn minimum(formula: Text) -> Block {
    Block::Formula {
        title: "The minimum".into(),
        formula,
    }
}

/// The colour of one among several degrees, whose minimum is `least`.
pub(crate) fn tone(degree: Degree, least: Degree) -> Tone {
    if !degree.is_positive() {
        Tone::Bad
    } else if is_weakest(degree, least) {
        Tone::Weakest
    } else {
        Tone::Normal
    }
}
