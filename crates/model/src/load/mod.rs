//! From a text's declarations to knowledge.

mod definitions;
mod objects;
mod order;
mod removal;
mod rules;
mod settings;
mod similarities;

use fuzzy_osf_syntax::ast::{Body, Declaration, Statement};
use fuzzy_osf_syntax::{Diagnostics, Span};

pub use self::order::MOST_EDGES;
use self::order::Order;
use self::similarities::WrittenSimilarities;
use crate::flaws::{self, Flaw};
use crate::knowledge::Knowledge;

/// Takes the statements of a text one by one, so that a million edges need no syntax tree.
pub(crate) struct Loader<'a> {
    text: &'a str,
    order: Order,
    similarities: WrittenSimilarities,
    /// The declarations that can be read only once the order is known.
    deferred: Vec<Declaration>,
    out: &'a mut Diagnostics,
}

impl<'a> Loader<'a> {
    pub(crate) fn new(text: &'a str, out: &'a mut Diagnostics) -> Self {
        Loader {
            text,
            order: Order::new(),
            similarities: WrittenSimilarities::default(),
            deferred: Vec::new(),
            out,
        }
    }

    pub(crate) fn add(&mut self, Statement { span, body }: Statement) {
        match body {
            Body::Declaration(Declaration::Edges { subs, sups }) => {
                self.order.add_edges(self.text, &subs, &sups, self.out);
            }
            Body::Declaration(Declaration::Similarity { left, right }) => {
                self.similarities
                    .add(&mut self.order, self.text, (left, right), span, self.out);
            }
            Body::Declaration(other) => self.deferred.push(other),
            Body::Query(_) | Body::Broken => {}
        }
    }

    pub(crate) fn finish(self, uses_similarity: bool) -> (Knowledge, Vec<(Span, Flaw)>) {
        let Loader {
            text,
            mut order,
            mut similarities,
            deferred,
            out,
        } = self;
        objects::declare_sorts(text, &deferred, &mut order, out);
        let declared = order.taxonomy(text, out);
        similarities.rank(&order, out);
        let list = similarities.list();
        let mut knowledge = if uses_similarity && !list.is_empty() {
            let (taxonomy, extended) = similarities.extend(&mut order, declared, out);
            Knowledge::new(taxonomy, order.names, list, Some(extended))
        } else {
            Knowledge::new(declared, order.names, list, None)
        };

        let (objects, memberships) = objects::read(&knowledge, text, &deferred, out);
        knowledge.name_objects(objects);
        knowledge.steps = settings::steps(&deferred, out);
        let (theory, places) = definitions::read(&knowledge, text, &deferred, out);
        knowledge.theory = theory;
        let flaws = flaws::all(&knowledge, &memberships, &places);
        rules::read(&mut knowledge, text, &deferred, out);
        (knowledge, flaws)
    }
}
