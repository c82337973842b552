//! What is probably wrong in a table, although it can be read.

use fuzzy_osf_syntax::Span;
use fuzzy_osf_syntax::prose::shortened;
use rustc_hash::FxHashMap;

use super::heading::Kin;
use super::layout::Layout;
use super::outlined;
use super::values::{self, narrow};
use super::words::Facet;
use crate::Role;
use crate::findings::Findings;
use crate::naming::iri;
use crate::options::Setting;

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
pub(super) fn warn_of_relations(layout: &Layout, findings: &mut Findings) {
    let body = &layout.body;
    let is_of_triples = body.columns().len() == 3
        && layout.role(1) == Role::Ignored
        && body.values(1).all(|cell| values::iri(cell).is_some())
        && !body.tells_rows_apart(1);
    let is_mixed = |&it: &usize| {
        (body.meanings[it].kin == Kin::Relation || it == 1 && is_of_triples)
            && body.distinct(it) > 1
    };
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

pub(super) fn warn_of_depths(layout: &Layout, findings: &mut Findings) {
    let Some(&column) = layout.columns(Role::Depth).first() else {
        return;
    };
    let rows = layout.named_rows();
    for row in rows.filter(|row| outlined::depth(row.cell(column)).is_none()) {
        let message = format!(
            "`{}` has no depth, and is in no edge",
            shortened(layout.own(row))
        );
        findings.warn(row.place, message, "Give it a whole number.");
    }
}

/// Parents win over children, which might say more.
pub(super) fn note_unread_children(layout: &Layout, findings: &mut Findings) {
    let body = &layout.body;
    if layout.columns_where(Role::is_parent).is_empty() {
        return;
    }
    for column in body.headed(|it| it.kin == Kin::Child && it.is_plural && it.facet != Facet::Name)
    {
        if layout.role(column) == Role::Ignored && body.filled(column) > 0 {
            let (title, control) = (body.title(column), findings.options.control(Setting::Roles));
            findings.note(format!(
                "{title} is not read, since parents win over children. Choose otherwise {control}."
            ));
        }
    }
}
