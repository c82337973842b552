//! Rows that stand as in an outline: each is below the last one that is less deep, or whose code
//! it continues. The order is what tells `1.10` after `1.9` from `01.11` after `01.1`.

use super::grid::Row;
use super::layout::Layout;
use super::values::whole_number;
use crate::Role;
use crate::signs::unpadded;

/// The bytes of a section's or a range's code, which is read again for each row below it.
const LONGEST_GROUP: usize = 40;

/// For each row of the grid, up to the last of the outline, the row that it is below.
pub(super) type Parents = Vec<Option<usize>>;

/// Empty unless a column has depths or codes.
pub(super) fn parents(layout: &Layout) -> Parents {
    let rows = layout.named_rows();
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
    let codes: Vec<(usize, &str)> = rows
        .map(|row| (row.index, row.cell(column)))
        .filter(|(_, code)| !code.is_empty())
        .collect();
    // A spreadsheet turns all codes into `11.0`, or none.
    let whole: Option<Vec<(usize, &str)>> = codes
        .iter()
        .map(|&(row, code)| Some((row, without_zero_fraction(code)?)))
        .collect();
    // After `1.0` comes its child `1.1`, but after `A00.0` its sibling `A00.1`.
    let is_padded = matches!(codes[..], [(_, first), ..] if first != "1" && unpadded(first) == "1");
    let codes = whole.unwrap_or(codes).into_iter();
    if is_padded {
        nest(codes.map(|(row, code)| (row, unpadded(code))), covers)
    } else {
        nest(codes, covers)
    }
}

/// `11` for `11.0` or `11,00`.
fn without_zero_fraction(code: &str) -> Option<&str> {
    let (whole, _) = code.split_once(['.', ','])?;
    whole_number(code).map(|_| whole)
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
