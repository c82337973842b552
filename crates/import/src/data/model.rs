//! The data of an import, before its things have names.

use fuzzy_osf_syntax::Names;

/// The number of an IRI, a blank node or a literal.
pub(super) type Thing = u32;

/// An owner, a property and a value.
pub(super) type Triple = [Thing; 3];

/// What starts the identifier of a blank node. That of an IRI is the importer's own, and that of a
/// literal is its spelling.
pub(super) const BLANK: char = '\t';

/// A domain or a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Bound {
    /// By its number among the findings' terms.
    Sort(usize),
    /// `string` or `number`.
    Constants(&'static str),
}

pub(super) struct Property {
    pub(super) thing: Thing,
    /// Its domains, and its ranges.
    pub(super) ends: [Vec<Bound>; 2],
}

pub(crate) struct Data {
    pub(super) things: Names,
    /// Those that are no literals, in ascending order.
    pub(super) objects: Vec<Thing>,
    /// A sort among the findings' terms, and an object of it. In ascending order, each once.
    pub(super) memberships: Vec<(usize, Thing)>,
    /// Likewise.
    pub(super) values: Vec<Triple>,
    /// How many of those no statement gives.
    pub(super) implied: usize,
    pub(super) properties: Vec<Property>,
    /// Those of `number` and `string` that are needed.
    pub(super) constant_sorts: Vec<&'static str>,
}

impl Data {
    pub(crate) fn is_empty(&self) -> bool {
        self.objects.is_empty() && self.properties.is_empty()
    }
}

pub(super) fn id(things: &Names, thing: Thing) -> &str {
    things.get(thing as usize).unwrap_or_default()
}

pub(super) fn is_literal(id: &str) -> bool {
    !id.starts_with(['\n', BLANK])
}
