//! The degree that a row gives its edge.

use std::borrow::Cow;

use fuzzy_osf_syntax::Degree;
use fuzzy_osf_syntax::prose::shortened;

use super::grid::Row;
use super::layout::Layout;
use super::values::number;
use crate::Role;
use crate::findings::{Findings, Omission};

pub(super) struct Degrees {
    column: Option<usize>,
    /// Whether no heading follows that of the degrees.
    is_last: bool,
}

impl Degrees {
    pub(super) fn of(layout: &Layout) -> Degrees {
        let column = layout.columns(Role::Degree).first().copied();
        let is_last = column.is_some_and(|it| layout.body.header.headings.len() <= it + 1);
        Degrees { column, is_last }
    }

    /// A decimal comma without quotes splits the last cell of a comma-separated row in two.
    pub(super) fn written<'a>(&self, row: Row<'a>) -> Cow<'a, str> {
        let Some(column) = self.column else {
            return "".into();
        };
        let (cell, next) = (row.cell(column), row.cell(column + 1));
        let is_digits = !next.is_empty() && next.bytes().all(|byte| byte.is_ascii_digit());
        if self.is_last && cell == "0" && is_digits {
            format!("0.{next}").into()
        } else {
            cell.into()
        }
    }

    /// None, with a report, where the edge is to be left out.
    pub(super) fn of_row(&self, row: Row, findings: &mut Findings) -> Option<Degree> {
        let written = self.written(row);
        let degree = match &written[..] {
            "" => Some(Degree::ONE),
            written => number(written).and_then(Degree::new),
        };
        match degree {
            Some(Degree::ZERO) => {
                findings.omit(Omission::ZeroDegree);
                let hint = "Degree 0 says that the sort is not below the other.";
                findings.warn(row.place, "this edge has degree 0, and is left out", hint);
            }
            Some(_) => return degree,
            None => findings.reject(
                row.place,
                format!(
                    "`{}` is not a degree, so this edge is left out",
                    shortened(&written)
                ),
                "A degree is above 0 and at most 1, such as 0.5 or 50%. An empty cell means 1.",
            ),
        }
        None
    }
}
