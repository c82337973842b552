//! The names that a program gives its constants and its variables.

use fuzzy_osf_syntax::Names;
use fuzzy_osf_syntax::ast::{SortExpr, Term};
use fuzzy_osf_syntax::lexer::{Kind, Token};

#[derive(Default)]
pub(crate) struct Vocabulary {
    /// The names and strings that stand somewhere without a tag or arguments.
    constants: Names,
    /// The tags that recur within some clause.
    pub(super) variables: Names,
}

impl Vocabulary {
    pub(super) fn add(&mut self, text: &str, term: &Term, is_call: bool) {
        for (_, word) in constants(term, is_call) {
            if word.kind.is_name() || word.kind == Kind::String {
                self.constants.add(&word.spelling(text));
            }
        }
    }

    pub(super) fn is_variable(&self, tag: &str) -> bool {
        self.variables.find(tag).is_some()
    }

    pub(super) fn has(&self, spelling: &str) -> bool {
        self.constants.find(spelling).is_some()
    }
}

/// The sorts that stand without a tag or arguments, each with its node's position.
pub(super) fn constants(term: &Term, is_call: bool) -> impl Iterator<Item = (usize, Token)> {
    let nodes = term.nodes.iter().enumerate().skip(is_call.into());
    nodes.filter_map(|(at, node)| {
        let next_parent = term.nodes.get(at + 1).and_then(|next| next.parent);
        let has_arguments = next_parent.is_some_and(|(parent, _)| parent as usize == at);
        match node.sort {
            Some(SortExpr::Named(word)) if node.tag.is_none() && !has_arguments => Some((at, word)),
            _ => None,
        }
    })
}
