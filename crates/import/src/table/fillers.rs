//! The words with which a table fills the levels that a row does not have.

use super::body::Body;
use super::levels;
use super::values::{is_nothing, whole_number};
use crate::findings::Findings;

/// Words for nothing that are also names: of a continent, a country, or an answer.
const DOUBTFUL: [&str; 6] = ["NA", "N/A", "n/a", "None", "none", "nil"];

#[derive(Default)]
pub(super) struct Fillers {
    /// The doubtful words that the levels have, each with whether it is a filler.
    doubtful: Vec<(&'static str, bool)>,
}

impl Fillers {
    /// A doubtful word is a filler if it ends rows of which none ends in an empty cell, and among
    /// the ranks of biology. The columns go from the root down.
    pub(super) fn of(body: &Body, columns: &[usize]) -> Fillers {
        let Some(&last) = columns.last() else {
            return Fillers::default();
        };
        let ends_with = |text| body.rows().any(|row| row.cell(last) == text);
        let (are_ranks, has_blanks) = (levels::are_ranks(body, columns), ends_with(""));
        let cells = body
            .rows()
            .flat_map(|row| columns.iter().map(move |&it| row.cell(it)));
        let mut doubtful = Vec::new();
        for word in cells.filter_map(|cell| DOUBTFUL.into_iter().find(|&word| word == cell)) {
            if doubtful.iter().all(|&(known, _)| known != word) {
                doubtful.push((word, are_ranks || !has_blanks && ends_with(word)));
            }
        }
        Fillers { doubtful }
    }

    pub(super) fn is_name(&self, cell: &str) -> bool {
        !cell.is_empty()
            && (!is_nothing(cell)
                || whole_number(cell).is_some()
                || self.doubtful.contains(&(cell, false)))
    }

    pub(super) fn note(&self, findings: &mut Findings) {
        for &(word, is_filler) in &self.doubtful {
            findings.note(if is_filler {
                format!("`{word}` is taken for an empty level. If it is a sort, rename it.")
            } else {
                format!("`{word}` is taken for a sort. If it marks an empty level, delete it.")
            });
        }
    }
}
