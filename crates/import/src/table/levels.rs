//! Columns that are levels, and their order from the root down.

use rustc_hash::FxHashSet;

use super::body::Body;
use super::heading::{Kin, Meaning};
use super::words::DOUBTFUL_RANKS;

/// Whether columns are the ranks of biology, where an empty cell is a rank that a taxon lacks.
pub(super) fn are_ranks(body: &Body, columns: &[usize]) -> bool {
    let meanings = || columns.iter().map(|&column| &body.meanings[column]);
    let is_only_rank = |it: &Meaning| it.level.is_none() && it.kin == Kin::Unknown;
    meanings().all(|it| it.rank.is_some()) && meanings().any(is_only_rank)
}

/// The columns that are ranks of biology, from the root down. An `Order` of numbers is none.
pub(super) fn rank_columns(body: &Body) -> Vec<usize> {
    let mut ranks = body.headed(|it| it.rank.is_some());
    ranks.retain(|&column| body.is_text(column) || body.filled(column) == 0);
    ranks.sort_by_key(|&column| body.meanings[column].rank);
    let is_sure = |column: usize| body.meanings[column].rank >= Some(DOUBTFUL_RANKS);
    let first_sure = (ranks.iter().copied()).find(|&it| is_sure(it) && body.filled(it) > 0);
    ranks.retain(|&it| is_sure(it) || first_sure.is_some_and(|sure| divides(body, sure, it)));
    ranks
}

/// Whether a column divides another: its values are more, and each lies within about one of those.
pub(super) fn divides(body: &Body, fine: usize, coarse: usize) -> bool {
    let pairs = body
        .sample
        .iter()
        .map(|row| (row.cell(fine), row.cell(coarse)));
    let pairs: FxHashSet<_> = pairs
        .filter(|it| !it.0.is_empty() && !it.1.is_empty())
        .collect();
    let fines = pairs
        .iter()
        .map(|pair| pair.0)
        .collect::<FxHashSet<_>>()
        .len();
    let coarses = pairs
        .iter()
        .map(|pair| pair.1)
        .collect::<FxHashSet<_>>()
        .len();
    fines >= coarses && 3 * pairs.len() <= 4 * fines
}

/// By their headings if those tell. Else from the left, unless the values show the opposite.
pub(super) fn from_the_root(body: &Body, mut columns: Vec<usize>) -> Vec<usize> {
    let level = |column: usize| body.meanings[column].level;
    let (Some(&first), Some(&last)) = (columns.first(), columns.last()) else {
        return columns;
    };
    let noun = |column| level(column).map(|it| if it.is_numbered { "" } else { it.noun });
    if are_ranks(body, &columns) {
        columns.sort_by_key(|&column| body.meanings[column].rank);
    } else if columns
        .iter()
        .all(|&it| noun(it).is_some() && noun(it) == noun(first))
    {
        columns.sort_by_key(|&column| level(column).map(|level| level.step));
    } else if body.filled(last) == body.sample.len()
        && divides(body, first, last)
        && !divides(body, last, first)
    {
        columns.reverse();
    }
    columns
}
