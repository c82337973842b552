//! Rows that name their supersorts or their subsorts, or that stand within another row.

use fuzzy_osf_syntax::Diagnostic;
use fuzzy_osf_syntax::prose::shortened;
use rustc_hash::FxHashSet;

use super::degrees::Degrees;
use super::grid::Row;
use super::keys::Keys;
use super::layout::Layout;
use super::nesting::Nesting;
use super::outlined;
use super::slips;
use super::tiers::Tiers;
use super::values::{iri, is_nothing, number, whole_number};
use crate::findings::{Findings, TOP, tidy};
use crate::naming::{iri_id, local_id};
use crate::options::Setting;
use crate::{Naming, Role};

/// The ranks of the names that only stand in where no column of names has one.
const TIER_RANK: u8 = 100;
const PARENT_NAME_RANK: u8 = 101;
const IRI_RANK: u8 = 102;

struct Links<'a> {
    layout: &'a Layout<'a>,
    keys: Keys<'a>,
    degrees: Degrees,
    nesting: Nesting,
    outline: outlined::Parents,
    tiers: Tiers,
    links: Vec<usize>,
    parent_names: Vec<usize>,
    /// The columns of names, each with its rank.
    names: Vec<(usize, u8)>,
    /// Whether the identifiers are this file's own.
    is_local: bool,
    /// The words for a root, and the parents without a row, that have been met.
    root_words: Vec<&'a str>,
    rowless: FxHashSet<usize>,
}

pub(super) fn read<'a>(layout: &'a Layout<'a>, findings: &mut Findings) -> Result<(), Diagnostic> {
    let mut links = Links::new(layout, findings);
    let first_term = findings.terms.len();
    // The row in which each new term first stands.
    let mut places = Vec::new();
    for row in layout.body.rows() {
        let owner = links.owner(row);
        findings.spell(owner.map_or(0, |(key, _)| key.len()), row.place)?;
        if owner.is_some() && layout.own(row).is_empty() {
            findings.pass_over("object", " without a name");
        } else if links.nesting.is_sort(row) {
            links.take(row, findings);
        }
        places.resize(findings.terms.len() - first_term, row.place);
        findings.progress.reach(row.index, layout.body.grid.len());
    }
    links.tiers.compare(layout, &links.keys, findings);
    if links.names.is_empty() {
        slips::warn_of_spellings(first_term, &places, findings);
    }
    links.note_decisions(first_term, findings);
    Ok(())
}

impl<'a> Links<'a> {
    fn new(layout: &'a Layout<'a>, findings: &mut Findings) -> Self {
        let names = layout.columns(Role::Name);
        let mut links = Links {
            layout,
            keys: Keys::default(),
            degrees: Degrees::of(layout),
            nesting: Nesting::of(layout),
            outline: outlined::parents(layout),
            tiers: Tiers::of(layout),
            links: layout.columns_where(Role::is_link),
            parent_names: layout.columns(Role::ParentName),
            names: layout.ranked_names(findings),
            is_local: false,
            root_words: Vec::new(),
            rowless: FxHashSet::default(),
        };
        for row in layout.body.rows().filter(|&row| links.nesting.is_sort(row)) {
            let (own, name) = (layout.own(row), row.first_of(&names));
            if own.is_empty() {
                continue;
            }
            links.keys.add(own, name);
            // A root has no edge, so a `0` with a degree is a sort.
            let parent = row.first_of(&links.links);
            let is_partial = |degree: f64| 0.0 < degree && degree < 1.0;
            if is_nothing(parent) && number(&links.degrees.written(row)).is_some_and(is_partial) {
                links.keys.add(parent, "");
            }
            let earlier = findings
                .ids
                .find(own)
                .and_then(|it| findings.terms[it].label.as_ref());
            links.is_local |= earlier
                .is_some_and(|(_, label)| !name.is_empty() && !row.cells().any(|it| it == label));
        }
        links
    }

    fn sort(&self, key: &str, findings: &mut Findings) -> usize {
        let key = tidy(key);
        match iri(&key) {
            Some(iri) => {
                let sort = findings.sort(&iri_id(iri));
                if self.names.is_empty() {
                    findings.label(sort, IRI_RANK, &key);
                }
                sort
            }
            None if self.is_local && !key.is_empty() => {
                findings.sort(&local_id(findings.file, &key))
            }
            None => findings.sort(&key),
        }
    }

    /// The key of the row within which another stands, and whether it lies above.
    fn owner(&self, row: Row) -> Option<(&'a str, bool)> {
        let outlined = self.outline.get(row.index).copied().flatten();
        let (owner, is_above) = outlined.map(|it| (it, true)).or_else(|| {
            let (owner, column) = self.nesting.owner(row)?;
            let role = self.layout.role(column);
            role.is_link().then_some((owner, role == Role::Children))
        })?;
        Some((self.layout.own(self.layout.body.grid.row(owner)), is_above))
    }

    fn take(&mut self, row: Row<'a>, findings: &mut Findings) {
        let own = self.sort(self.layout.own(row), findings);
        if own == TOP && self.layout.body.grid.is_json() {
            return;
        }
        // Each with whether it lies above.
        let mut others = Vec::new();
        for position in 0..self.links.len() {
            let is_above = self.layout.role(self.links[position]).is_parent();
            let referred = self.referred(row, self.links[position], findings);
            others.extend(referred.into_iter().map(|other| (other, is_above)));
        }
        if let [(parent, true)] = others[..] {
            findings.label(parent, PARENT_NAME_RANK, row.first_of(&self.parent_names));
        }
        if let Some((owner, is_above)) = self.owner(row) {
            others.push((self.sort(owner, findings), is_above));
        }
        if own == TOP {
            if !self.degrees.written(row).is_empty() {
                let hint = "Fill the cell, or delete the row.";
                findings.reject(row.place, "this row has a degree but no subsort", hint);
            }
            return;
        }
        self.name(own, row, findings);
        if others.is_empty() {
            return;
        }
        if let Some(degree) = self.degrees.of_row(row, findings) {
            for (other, is_above) in others {
                let (sub, sup) = if is_above { (own, other) } else { (other, own) };
                findings.link(sub, sup, degree, findings.place(row.place));
            }
        }
    }

    /// The sorts that a cell names.
    fn referred(&mut self, row: Row<'a>, column: usize, findings: &mut Findings) -> Vec<usize> {
        let is_json = self.layout.body.grid.is_json();
        let members = match self.layout.role(column) {
            Role::Parent if !is_json => vec![row.cell(column)],
            _ => self.keys.members(row, column, is_json),
        };
        let mut sorts = Vec::new();
        for member in members.into_iter().filter(|member| !member.is_empty()) {
            let is_leaf = is_json && self.layout.role(column) == Role::Children;
            if let Some(key) = self.keys.find(member) {
                sorts.push(self.sort(key, findings));
            } else if !self.keys.is_root(member) || is_leaf {
                let is_id = !self.names.is_empty();
                let plain = whole_number(member)
                    .filter(|_| is_id)
                    .map(|it| it.to_string());
                let sort = self.sort(plain.as_deref().unwrap_or(member), findings);
                let is_nameless = row.first_of(&self.parent_names).is_empty() && !is_leaf;
                if is_id && is_nameless && self.rowless.insert(sort) {
                    let message = format!("`{}` has no row of its own", shortened(member));
                    findings.warn(
                        row.place,
                        message,
                        "It is kept as a sort. Give it a row to name it.",
                    );
                }
                sorts.push(sort);
            } else if self.root_words.len() < 5 && !self.root_words.contains(&member) {
                self.root_words.push(member);
            }
        }
        sorts
    }

    fn name(&self, sort: usize, row: Row, findings: &mut Findings) {
        for (position, &(column, rank)) in self.names.iter().enumerate() {
            let (name, known) = (row.cell(column), &findings.terms[sort].label);
            let known = known
                .as_ref()
                .filter(|known| position == 0 && known.0 == rank);
            if let Some((_, first)) = known.filter(|known| !name.is_empty() && known.1 != name) {
                let [id, first, name] = [self.layout.own(row), first, name].map(shortened);
                let message = format!("`{id}` stands for both `{first}` and `{name}`");
                let hint =
                    "They become one sort with the first name. Give each its own identifier.";
                findings.warn(row.place, message, hint);
            }
            findings.label(sort, rank, name);
        }
        if let Some(tier) = self.tiers.last(row).filter(|_| self.tiers.give_names) {
            findings.label(sort, TIER_RANK, tier);
        }
    }

    fn note_decisions(&self, first_term: usize, findings: &mut Findings) {
        for word in &self.root_words {
            findings.note(format!(
                "`{word}` is taken for no sort. If it is one, give it a row."
            ));
        }
        if self.is_local {
            findings.note(format!(
                "File {} uses the identifiers of an earlier one for other names, so its sorts are kept apart.",
                findings.file + 1
            ));
        }
        let mut labels = findings.terms[first_term..]
            .iter()
            .flat_map(|term| &term.label);
        if findings.options.naming == Naming::Label && labels.any(|label| label.0 == IRI_RANK) {
            let control = findings.options.control(Setting::Naming);
            findings.note(format!(
                "The names are whole IRIs. Choose their ends {control}."
            ));
        }
    }
}
