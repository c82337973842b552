//! Rows that stand as in an outline: each is below the last one that is less deep, or whose code
//! it continues. The order is what tells `1.10` after `1.9` from `01.11` after `01.1`.

use super::grid::Row;
use super::layout::Layout;
use super::values::whole_number;
use crate::Role;

/// The bytes of a section's or a range's code, which is read again for each row below it.
const LONGEST_GROUP: usize = 40;

/// For each row of the grid, up to the last of the outline, the row that it is below.
pub(super) type Parents = Vec<Option<usize>>;

/// Empty unless a column has depths or codes.
pub(super) fn parents(layout: &Layout) -> Parents {
    let rows = layout
        .body
        .rows()
        .filter(|&row| !layout.own(row).is_empty());
    if let Some(&column) = layout.columns(Role::Depth).first() {
        let depths = rows.filter_map(|row| Some((row.index, depth(row.cell(column))?)));
        nest(depths, |_, above, own| above < own)
    } else if let Some(&column) = layout.columns(Role::Code).first() {
        by_codes(rows, column)
    } else {
        Parents::new()
    }
}

pub(super) fn depth(cell: &str) -> Option<i64> {
    whole_number(cell).filter(|&depth| depth >= 0)
}

pub(super) fn by_codes<'a>(rows: impl Iterator<Item = Row<'a>>, column: usize) -> Parents {
    let codes = rows.map(|row| (row.index, row.cell(column)));
    nest(codes.filter(|(_, code)| !code.is_empty()), covers)
}

/// `is_above` is asked of an open mark, after the one above that if there is any, and a new mark.
fn nest<Mark: Copy>(
    rows: impl Iterator<Item = (usize, Mark)>,
    is_above: impl Fn(Option<Mark>, Mark, Mark) -> bool,
) -> Parents {
    let (mut parents, mut open) = (Parents::new(), Vec::<(usize, Mark)>::new());
    for (row, mark) in rows {
        while let Some(((_, last), outer)) = open.split_last()
            && !is_above(outer.last().map(|it| it.1), *last, mark)
        {
            open.pop();
        }
        parents.resize(row, None);
        parents.push(open.last().map(|it| it.0));
        open.push((row, mark));
    }
    parents
}

/// `01` covers `011`, the range `31-33` covers `321`, and the section `A` covers `01`.
fn covers(outer: Option<&str>, above: &str, code: &str) -> bool {
    let is_continued = code.len() > above.len() && code.starts_with(above);
    if is_continued || above.len() > LONGEST_GROUP {
        return is_continued;
    }
    let is_section = outer.is_none()
        && above.bytes().all(|byte| byte.is_ascii_uppercase())
        && code.starts_with(|c: char| c.is_ascii_digit());
    // Below `01`, `01-02` is no range.
    let is_in_range = above.split_once('-').is_some_and(|(first, last)| {
        let start = code.get(..first.len());
        !first.is_empty()
            && first.len() == last.len()
            && outer != Some(first)
            && code != above
            && start.is_some_and(|start| (first..=last).contains(&start))
    });
    is_section || is_in_range
}
