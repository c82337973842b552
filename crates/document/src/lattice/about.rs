//! What is said about selected sorts, and the closure as a table.

use fuzzy_osf_core::{Degree, Sort, SortId};

use crate::knowledge::Knowledge;
use crate::text::text;
use crate::view::{Row, Table, Tone};
use crate::{Link, Style, Text};

/// Sorts in a list, and along each side of the matrix.
const LISTED: usize = 12;
/// The supersorts that are named. The line lies over the picture.
const SUPERSORTS: usize = 5;
const MATRIX_SORTS: usize = 40;

impl Knowledge {
    pub(super) fn about(&self, selected: &[String]) -> Vec<Text> {
        let sorts = selected.iter().filter_map(|name| match &**name {
            "bot" => Some(Sort::BOT),
            _ => self.declared(name).map(Sort::from),
        });
        match sorts.collect::<Vec<_>>()[..] {
            [only] => vec![self.about_one(only)],
            [left, right] => self.about_two(left, right),
            _ => Vec::new(),
        }
    }

    fn about_one(&self, sort: Sort) -> Text {
        let Some(id) = sort.named() else { return "⊥ is fully below every sort".into() };
        if sort == Sort::TOP {
            return "Every sort is fully below ⊤".into();
        }
        let above = self.signature.supersorts(id);
        let entry = |&(sup, _): &(SortId, _)| {
            text![self.sort_text(sup), " (", self.degree_text(sort, sup.into()), ")"]
        };
        let more =
            above.len().checked_sub(SUPERSORTS + 2).map(|rest| text!["… ", rest + 1, " more"]);
        let listed = above[1..].iter().take(SUPERSORTS).map(entry).chain(more);
        match above.len() {
            1 => text![self.sort_text(sort), " is below ", self.sort_text(Sort::TOP), " alone"],
            _ => text![self.sort_text(sort), " is below ", Text::join(listed, ", ")],
        }
    }

    fn about_two(&self, left: Sort, right: Sort) -> Vec<Text> {
        let signature = &self.signature;
        let degree =
            |sub, sup| text![self.below_text(sub, sup), " to degree ", self.degree_text(sub, sup)];
        let mut directions = [(left, right), (right, left)].into_iter();
        let order = match directions.find(|&(sub, sup)| signature.is_below(sub, sup)) {
            Some((sub, sup)) => text![degree(sub, sup), ": ", self.chain_text(sub, sup)],
            None => text![degree(left, right), ", and ", degree(right, left)],
        };
        let meet = signature.meet(left, right);
        let mut bounds = signature.members(meet).to_vec();
        let remark = match bounds.len() {
            0 => ", since they have no common subsort",
            1 => "",
            _ => ", since no common subsort is the greatest",
        };
        let mut opened = 0;
        while let Some(&sort) = bounds.get(opened).filter(|_| bounds.len() <= LISTED) {
            for child in signature.taxonomy().children(sort).iter().take(2 * LISTED) {
                if !bounds.contains(child) {
                    bounds.push(*child);
                }
            }
            opened += 1;
        }
        let listed = bounds.iter().map(|&sort| sort.into()).chain([Sort::BOT]).take(LISTED);
        let more = if bounds.len() >= LISTED { ", …" } else { "" };
        vec![
            order,
            text!["Lower bounds: ", Text::join(listed.map(|s| self.sort_text(s)), ", "), more],
            text!["Meet: ", self.sort_text(meet), remark],
        ]
    }

    /// The degrees among the first of some sorts.
    pub(super) fn matrix(&self, sorts: &[SortId], selected: &[SortId], cut: Degree) -> Table {
        let mut sorts = sorts[..sorts.len().min(MATRIX_SORTS)].to_vec();
        tiny_sort::unstable::sort(&mut sorts);
        let cell = |sub: Sort, sup: Sort| match self.signature.degree(sub, sup) {
            degree if degree.is_positive() && degree >= cut => self.degree_text(sub, sup),
            _ => Text::styled(Style::Comment, "·", Link::default()),
        };
        let row = |&sub: &SortId| {
            let cells = sorts.iter().map(|&sup| cell(sub.into(), sup.into()));
            let tone = if selected.contains(&sub) { Tone::Selected } else { Tone::Normal };
            Row {
                cells: [self.sort_label(sub)].into_iter().chain(cells).collect(),
                tone,
                bar: None,
            }
        };
        let head = ["≼".into()].into_iter().chain(sorts.iter().map(|&sort| self.sort_label(sort)));
        Table { head: head.collect(), rows: sorts.iter().map(row).collect() }
    }
}
