//! What is probably wrong in a table, although it can be read.

use fuzzy_osf_syntax::Span;
use fuzzy_osf_syntax::prose::shortened;
use rustc_hash::FxHashMap;

use super::body::Body;
use super::grid::Row;
use super::heading::Kin;
use super::keys::Keys;
use super::layout::Layout;
use super::levels;
use super::values::{is_nothing, narrow};
use super::words::Facet;
use crate::Role;
use crate::findings::Findings;
use crate::naming::iri;

/// Tables are typed by hand: a name is spelt in two ways, or a total stands under the edges.
/// `places` are those of the terms from `first_term` on.
pub(super) fn warn_of_spellings(first_term: usize, places: &[Span], findings: &mut Findings) {
    let last = findings.terms.len() - 1;
    let is_last_alone = !(findings.edges.iter()).any(|edge| edge.sub == last || edge.sup == last);
    let mut known = FxHashMap::default();
    let mut slips = Vec::new();
    for (term, &place) in (first_term..).zip(places) {
        let name = findings.ids.get(term).unwrap_or_default();
        if iri(name).is_some() {
            continue;
        }
        let first = *known
            .entry(
                name.trim_end_matches('.')
                    .chars()
                    .map(narrow)
                    .collect::<String>()
                    .to_lowercase(),
            )
            .or_insert(name);
        if first != name {
            let message = format!(
                "`{}` and `{}` are two sorts",
                shortened(first),
                shortened(name)
            );
            slips.push((
                place,
                message,
                "If they are meant as one, spell them alike.",
            ));
        } else if term == last && is_last_alone {
            let hint = "It becomes a sort directly below `top`. If the row is \
                        a total or a note, delete it.";
            slips.push((place, format!("`{}` is in no edge", shortened(name)), hint));
        }
    }
    for (place, message, hint) in slips {
        findings.warn(place, message, hint);
    }
}

/// A separator in a name without quotes moves the cells after it.
pub(super) fn warn_of_long_rows(layout: &Layout, findings: &mut Findings) {
    let width = layout.body.header.headings.len();
    let has_degrees_last =
        layout.role(width) == Role::Degree || layout.role(width.max(1) - 1) == Role::Degree;
    if width == 0 || has_degrees_last {
        return;
    }
    for row in layout.body.rows() {
        if (width..row.len).any(|it| !row.cell(it).is_empty() && layout.role(it) == Role::Ignored) {
            let hint = "If a name has the separator in it, put the name in quotes.";
            findings.warn(row.place, "this row has more cells than the header", hint);
        }
    }
}

/// A list of edges may mix `is_a` with `part_of`.
pub(super) fn warn_of_relations(body: &Body, findings: &mut Findings) {
    let is_mixed = |&it: &usize| body.meanings[it].kin == Kin::Relation && body.distinct(it) > 1;
    if let Some(column) = body.columns().find(is_mixed) {
        let message = format!(
            "{} names several relations, and all become edges",
            body.title(column)
        );
        findings.warn(
            body.place(),
            message,
            "Delete the rows that do not give a supersort.",
        );
    }
}

/// The levels of a table that also names each row's parent.
pub(super) struct Tiers {
    columns: Vec<usize>,
    /// Whether the rows have identifiers, and no names but their last levels.
    pub(super) give_names: bool,
}

impl Tiers {
    pub(super) fn of(layout: &Layout) -> Tiers {
        let has_ids = (layout.columns(Role::Sort).iter())
            .any(|&it| layout.body.meanings[it].facet == Facet::Id);
        Tiers {
            columns: levels::from_the_root(&layout.body, layout.columns(Role::Level)),
            give_names: has_ids && layout.columns(Role::Name).is_empty(),
        }
    }

    fn upwards<'a>(&self, row: Row<'a>) -> impl Iterator<Item = &'a str> {
        let cells = self
            .columns
            .iter()
            .rev()
            .map(move |&column| row.cell(column));
        cells.filter(|cell| !cell.is_empty() && !is_nothing(cell))
    }

    pub(super) fn last<'a>(&self, row: Row<'a>) -> Option<&'a str> {
        self.upwards(row).next()
    }

    /// Warns of each row whose levels put it elsewhere than its parent does.
    pub(super) fn compare<'a>(
        &self,
        layout: &Layout<'a>,
        keys: &Keys<'a>,
        findings: &mut Findings,
    ) {
        let parents = layout.columns_where(Role::is_parent);
        if self.columns.is_empty() || parents.is_empty() {
            return;
        }
        let names = layout.columns(Role::Name);
        let name = |row: Row<'a>| {
            let tier = self.last(row).filter(|_| self.give_names);
            Some(row.first_of(&names))
                .filter(|it| !it.is_empty())
                .or(tier)
                .unwrap_or(layout.own(row))
        };
        let alike = |left: &str, right: &str| left.to_lowercase() == right.to_lowercase();
        let rows: FxHashMap<&str, Row> = layout
            .body
            .rows()
            .map(|row| (layout.own(row), row))
            .collect();
        // The levels end with the row itself, or else with its parent.
        let sample = layout.body.sample.iter();
        let ends = sample.filter(|&&row| self.last(row).is_some_and(|it| alike(it, name(row))));
        let own_levels = usize::from(2 * ends.count() >= layout.body.sample.len());
        for row in layout.body.rows() {
            let Some(expected) = self
                .upwards(row)
                .nth(own_levels)
                .or(self.is_root(row).then_some(""))
            else {
                continue;
            };
            let given = parents
                .iter()
                .flat_map(|&column| keys.members(row, column, false));
            let given: Vec<&str> = given.filter(|cell| !keys.is_root(cell)).collect();
            let row_of = |cell: &'a str| keys.find(cell).and_then(|key| rows.get(key).copied());
            let agrees = |cell: &&'a str| {
                row_of(cell).map_or(alike(cell, expected), |parent| {
                    let tier = self.last(parent).filter(|_| own_levels == 1);
                    alike(name(parent), expected) || tier.is_some_and(|it| alike(it, expected))
                })
            };
            if given.iter().any(agrees) || given.is_empty() && expected.is_empty() {
                continue;
            }
            let said = |parent: &str| match parent {
                "" => "at the top".into(),
                _ => format!("below `{}`", shortened(parent)),
            };
            let parent = given
                .first()
                .map_or("", |&cell| row_of(cell).map_or(cell, name));
            let (own, by_parent, by_levels) = (shortened(name(row)), said(parent), said(expected));
            let message =
                format!("`{own}` is {by_parent} by its parent, but {by_levels} by its levels");
            findings.warn(
                row.place,
                message,
                "The parent is taken. Correct the one that is wrong.",
            );
        }
    }

    fn is_root(&self, row: Row) -> bool {
        !row.cell(self.columns[0]).is_empty()
    }
}
