//! How often, and where, a clause or a goal uses each of its tags.

use std::borrow::Cow;

use fuzzy_osf_syntax::Span;
use fuzzy_osf_syntax::ast::{Label, Node, SortExpr, Term};
use fuzzy_osf_syntax::lexer::Kind;
use rustc_hash::FxHashMap;

/// Where a tag stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    /// An argument of a predicate.
    Argument,
    Element,
    /// After the `|` of a list.
    Rest,
    Other,
}

/// A tag, and its first occurrence.
pub(super) struct Use<'a> {
    pub(super) name: Cow<'a, str>,
    pub(super) span: Span,
    pub(super) place: Place,
    pub(super) has_sort: bool,
    pub(super) count: usize,
}

impl Use<'_> {
    /// Whether it occurs once, and does not say by a `_` that this is meant.
    pub(super) fn is_lone(&self) -> bool {
        self.count == 1 && !self.name.starts_with('_')
    }
}

/// The named tags in the order written. Each term comes with whether its root is a predicate.
pub(super) fn uses<'a>(text: &'a str, terms: &[(&Term, bool)]) -> Vec<Use<'a>> {
    let mut uses = Vec::<Use>::new();
    let mut known = FxHashMap::default();
    for &(term, is_call) in terms {
        for node in &term.nodes {
            let Some(tag) = node.tag.filter(|tag| tag.span.of(text) != "_") else {
                continue;
            };
            let at = *known.entry(tag.spelling(text)).or_insert_with_key(|name| {
                uses.push(Use {
                    name: name.clone(),
                    span: tag.span,
                    place: place(term, is_call, node),
                    has_sort: node.sort.is_some(),
                    count: 0,
                });
                uses.len() - 1
            });
            uses[at].count += 1;
        }
    }
    uses
}

fn place(term: &Term, is_call: bool, node: &Node) -> Place {
    let Some((parent, label)) = node.parent else {
        return Place::Other;
    };
    let owner = &term.nodes[parent as usize].sort;
    let is_in_list = matches!(owner, Some(SortExpr::Named(word)) if word.kind == Kind::Cell);
    match label {
        Label::Position(2) if is_in_list => Place::Rest,
        _ if is_in_list => Place::Element,
        _ if parent == 0 && is_call => Place::Argument,
        _ => Place::Other,
    }
}

/// What programmers call their variables. Such a word is no misspelling of another, and is taken
/// for a name only as the argument of a fact that spells a known one.
const USUAL: &str = "acc accumulator accu after age all amount animal answer any anybody anyone \
    anything anytime anywhere arg args arity atom bag base before best board body book bound \
    candidate card case cell char chars child children city class clause code col color colour \
    column cond condition context cost count country course current data date day default depth \
    dest destination dir direction dist distance dontcare dummy edge elem element elements elt \
    empty end entity entry env event every everybody everyone everything everywhere exp exponent \
    expr expression father field file film final first flag food formula friend from front goal \
    graph head heap height high human idx ignore ignored index individual init initial input int \
    item items key keys kind label last leaf left len length level limit line list lists location \
    low lst map max mid middle min mod mode month mother move movie name new next node nodes noun \
    num number obj object odd old one other others out output pair parent part path pattern \
    people person pivot place player point pos position pred prev price product queue rest res \
    result right root row rule score second seen seq set size some somebody someone something \
    somewhere sort source stack start state step string student subject sum tail target temp term \
    test text thing third time title tmp total tree type unused user val value var verb visited \
    weight what whatever when where which who whoever whom width word world year";

pub(super) fn is_usual(tag: &str) -> bool {
    USUAL.split(' ').any(|word| word.eq_ignore_ascii_case(tag))
}
