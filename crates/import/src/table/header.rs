//! Where a table's headings stand: under titles, perhaps, and perhaps in two rows.

use rustc_hash::FxHashSet;

use super::body::{Header, SAMPLED_ROWS};
use super::grid::{Grid, Row};
use super::heading::{Kin, Meaning};
use super::values::{is_degree, is_number, whole_number};
use super::words::Facet;

/// The rows of several cells among which a header is looked for.
const CANDIDATES: usize = 12;

/// The cells of a row of edges, with a degree and a note.
const FEW_HEADINGS: usize = 4;

/// How plainly headings say where the edges are.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    None,
    /// They name columns, but none with edges.
    Headings,
    /// They might be the names of two sorts.
    Vague,
    /// So might these, but hardly in the first row.
    Likely,
    Plain,
}

fn evidence<'a>(headings: impl Iterator<Item = &'a str>) -> Evidence {
    let headings: Vec<&str> = headings.filter(|it| !it.is_empty()).collect();
    // An edge with its degree, whatever its sorts are called.
    if matches!(headings[..], [_, _, last] if is_degree(last)) {
        return Evidence::None;
    }
    let meanings = Meaning::of_all(headings.into_iter());
    let count = |test: &dyn Fn(&Meaning) -> bool| meanings.iter().filter(|it| test(it)).count();
    let has = |kin| count(&|it| it.kin == kin) > 0;
    let has_plain = |kin| count(&|it| it.kin == kin && !it.is_vague) > 0;
    let known = count(&Meaning::is_known);
    let faceted = count(&|it| it.facet != Facet::Plain && it.is_known());
    let levels = count(&|it| it.level.is_some() || it.rank.is_some());
    let has_subsorts = count(&|it| it.kin == Kin::Child && it.is_plural) > 0;
    let tells_edges = has(Kin::Parent) && known > 1
        || has_plain(Kin::Parent) && meanings.len() > 1
        || has(Kin::Path)
        || levels > 1
        || (levels > 0 || has_subsorts || has_plain(Kin::Child)) && has(Kin::Own) && known > 1;
    let is_plain = has_plain(Kin::Parent) && has_plain(Kin::Child)
        || count(&|it| it.level.is_some_and(|level| level.is_numbered)) > 1
        || known > 2
        || faceted > 1;
    let is_likely = has_plain(Kin::Parent) && known > 1 || has(Kin::Parent) && has(Kin::Child);
    match (tells_edges, is_plain) {
        (true, true) => Evidence::Plain,
        (true, false) if is_likely => Evidence::Likely,
        (true, false) => Evidence::Vague,
        _ if known + count(&|it| it.is_remark) > 1 && faceted > 0 => Evidence::Headings,
        _ => Evidence::None,
    }
}

/// Whether a line that looks like a comment is a header all the same.
pub(super) fn tells_edges<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    evidence(cells) >= Evidence::Vague
}

pub(super) fn at(row: Row) -> Header {
    Header {
        headings: row.cells().map(String::from).collect(),
        first_row: row.index + 1,
    }
}

/// The header whose words are understood, if there is one.
pub(super) fn find(grid: &Grid) -> Option<Header> {
    let rows = grid.rows_from(0).take(SAMPLED_ROWS);
    let widest = rows.clone().map(Row::filled).max()?;
    let wide = rows.clone().filter(|row| row.filled() >= widest.min(2));
    let mut fallback = None;
    for (position, row) in wide.take(CANDIDATES).enumerate() {
        let below = grid.rows_from(row.index + 1).next();
        let above = row.index.checked_sub(1).map(|index| grid.row(index));
        let header = (below.and_then(|lower| of_two_rows(row, lower)))
            .or_else(|| above.and_then(|upper| of_two_rows(upper, row)))
            .unwrap_or_else(|| at(row));
        // Under a title that has a comma, the header is the first row to be so wide.
        let is_first = position == 0
            || rows
                .clone()
                .take(row.index)
                .all(|it| it.len < row.len || it.filled() < row.filled());
        match evidence(header.headings.iter().map(String::as_str)) {
            Evidence::Plain if is_first || !recurs(&header, grid) => return Some(header),
            Evidence::Likely if position == 0 => return Some(header),
            Evidence::Vague | Evidence::Likely if is_first && !recurs(&header, grid) => {
                return Some(header);
            }
            Evidence::Headings if is_first && !recurs(&header, grid) => {
                _ = fallback.get_or_insert(header)
            }
            _ => {}
        }
    }
    fallback
}

/// Whether a header that was found could as well be an edge.
pub(super) fn is_doubtful(header: &Header, grid: &Grid) -> bool {
    let headings = header.headings.iter().map(String::as_str);
    !grid.is_json() && evidence(headings) == Evidence::Likely && recurs(header, grid)
}

/// Whether a heading stands in another row too, as the name of a sort would. Of many headings half
/// must, since a vocabulary may list the very terms that head its columns.
fn recurs(header: &Header, grid: &Grid) -> bool {
    let headings = header.headings.iter().map(String::as_str);
    let names: FxHashSet<&str> = headings.clone().filter(|it| !it.is_empty()).collect();
    let rows = grid.rows_from(header.first_row).take(SAMPLED_ROWS);
    let rows = rows.filter(|row| !row.cells().eq(headings.clone()));
    let cells = rows.flat_map(Row::cells);
    let recurring: FxHashSet<&str> = cells.filter(|cell| names.contains(cell)).collect();
    match names.len() {
        ..=FEW_HEADINGS => !recurring.is_empty(),
        many => 2 * recurring.len() >= many,
    }
}

/// The header that two rows make: the lower one if it is enough, and else both, where a heading of
/// the upper one spans the empty cells to its right.
fn of_two_rows(upper: Row, lower: Row) -> Option<Header> {
    let filled = || lower.cells().filter(|cell| !cell.is_empty());
    let has_gaps = (0..lower.len).any(|it| upper.cell(it).is_empty() && !lower.cell(it).is_empty());
    let counts_up = filled()
        .enumerate()
        .all(|(at, cell)| whole_number(cell) == Some(at as i64 + 1));
    let is_words = filled().all(|cell| Meaning::of(cell).is_known());
    let is_repeat = !filled().any(is_number)
        && 2 * filled().filter(|cell| Meaning::of(cell).is_known()).count() > lower.filled()
        && evidence(upper.cells()).min(evidence(lower.cells())) == Evidence::Plain;
    if lower.filled() < 2 || !(is_repeat || has_gaps && (is_words || counts_up)) {
        return None;
    }
    let is_whole = |column| upper.cell(column).is_empty() || !lower.cell(column).is_empty();
    if evidence(lower.cells()) >= Evidence::Vague && (0..upper.len).all(is_whole) {
        return Some(at(lower));
    }
    let mut spanning = "";
    let joined = (0..upper.len.max(lower.len)).map(|column| {
        let (own, under) = (upper.cell(column), lower.cell(column));
        if !own.is_empty() || under.is_empty() {
            spanning = own;
        }
        let both = format!("{spanning} {under}").trim().to_owned();
        let is_apt =
            under.is_empty() || Meaning::of(&both).is_known() || !Meaning::of(under).is_known();
        if is_apt { both } else { under.into() }
    });
    let headings: Vec<String> = joined.collect();
    tells_edges(headings.iter().map(String::as_str)).then_some(Header {
        headings,
        first_row: lower.index + 1,
    })
}
