//! Levels beside a column of parents, which give no edges but are compared with it.

use fuzzy_osf_syntax::prose::shortened;
use rustc_hash::FxHashMap;

use super::fillers::Fillers;
use super::grid::Row;
use super::keys::Keys;
use super::layout::Layout;
use super::levels;
use super::words::Facet;
use crate::Role;
use crate::findings::Findings;

pub(super) struct Tiers {
    columns: Vec<usize>,
    fillers: Fillers,
    /// Whether the rows have identifiers, and no names but their last levels.
    pub(super) give_names: bool,
}

impl Tiers {
    pub(super) fn of(layout: &Layout) -> Tiers {
        let has_ids = (layout.columns(Role::Sort).iter())
            .any(|&it| layout.body.meanings[it].facet == Facet::Id);
        let columns = levels::from_the_root(&layout.body, layout.columns(Role::Level));
        Tiers {
            fillers: Fillers::of(&layout.body, &columns),
            columns,
            give_names: has_ids && layout.columns(Role::Name).is_empty(),
        }
    }

    fn upwards<'a>(&self, row: Row<'a>) -> impl Iterator<Item = &'a str> {
        let cells = self
            .columns
            .iter()
            .rev()
            .map(move |&column| row.cell(column));
        cells.filter(|cell| self.fillers.is_name(cell))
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
