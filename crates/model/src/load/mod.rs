//! From a text's declarations to knowledge.

mod data;
mod definitions;
mod objects;
mod order;
mod removal;
mod rules;
mod settings;
mod similarities;
mod typing;

use fuzzy_osf_syntax::ast::{Body, Declaration, Statement};
use fuzzy_osf_syntax::lexer::Token;
use fuzzy_osf_syntax::sentences::Sentences;
use fuzzy_osf_syntax::settings::{Setting, Settings};
use fuzzy_osf_syntax::{Diagnostics, Span};

use self::data::Data;
pub use self::order::MOST_EDGES;
use self::order::Order;
use self::similarities::WrittenSimilarities;
use self::typing::WrittenTyping;
use crate::flaws::{self, Flaw};
use crate::knowledge::Knowledge;
use crate::similar::Added;

/// Takes the statements of a text one by one, so that a million edges need no syntax tree.
pub(crate) struct Loader<'a> {
    text: &'a str,
    order: Order,
    similarities: WrittenSimilarities,
    settings: Vec<(Setting, Span)>,
    data: Data,
    typings: Vec<WrittenTyping>,
    /// The sorts that memberships, definitions and features name.
    mentioned: Vec<Token>,
    /// The definitions and rules, which can be read only once the order is known.
    deferred: Vec<Declaration>,
    out: &'a mut Diagnostics,
}

impl<'a> Loader<'a> {
    pub(crate) fn new(text: &'a str, out: &'a mut Diagnostics) -> Self {
        Loader {
            text,
            order: Order::new(),
            similarities: WrittenSimilarities::default(),
            settings: Vec::new(),
            data: Data::new(),
            typings: Vec::new(),
            mentioned: Vec::new(),
            deferred: Vec::new(),
            out,
        }
    }

    pub(crate) fn add(&mut self, Statement { span, body }: Statement) {
        match body {
            Body::Declaration(Declaration::Edges { subs, sups }) => {
                self.order.queue_edges(self.text, subs, sups, self.out);
            }
            Body::Declaration(Declaration::Similarity { left, right }) => {
                self.order.add_queued(self.text, self.out);
                self.similarities
                    .add(&mut self.order, self.text, (left, right), span, self.out);
            }
            Body::Declaration(Declaration::Use(setting)) => self.settings.push((setting, span)),
            Body::Declaration(Declaration::Members { objects, sorts }) => {
                self.mentioned.extend(&sorts);
                self.data.add_members(self.text, &objects, sorts, self.out);
            }
            Body::Declaration(Declaration::Value {
                object,
                feature,
                values,
            }) => {
                self.data.add_values(self.text, object, feature, &values);
            }
            Body::Declaration(Declaration::Feature {
                name,
                domain,
                range,
            }) => {
                let ends = [domain, range];
                self.mentioned.extend(ends);
                self.typings.push(WrittenTyping { span, name, ends });
            }
            Body::Declaration(other) => {
                if let Declaration::Definition { sort, .. } = other {
                    self.mentioned.push(sort);
                }
                self.deferred.push(other);
            }
            Body::Query(_) | Body::Broken => {}
        }
    }

    /// `variation` holds as if it were the last statement.
    pub(crate) fn finish(
        self,
        sentences: &Sentences,
        uses_similarity: bool,
        variation: Option<Setting>,
    ) -> (Knowledge, Vec<(Span, Flaw)>) {
        let Loader {
            text,
            mut order,
            mut similarities,
            settings,
            data,
            typings,
            mentioned,
            deferred,
            out,
        } = self;
        let settings = variation
            .into_iter()
            .fold(settings::read(&settings, out), Settings::with);
        order.add_queued(text, out);
        order.declare_others(text, &mentioned, out);
        let declared = order.taxonomy(text, sentences, out);
        similarities.rank(&order, out);
        let list = similarities.list();
        let (taxonomy, added) = match uses_similarity && !list.is_empty() {
            true => similarities.extend(&mut order, declared, settings, out),
            false => (declared, Added::default()),
        };
        let mut knowledge = Knowledge::new(taxonomy, order.names, list, added, settings);

        data.features
            .iter()
            .for_each(|it| _ = knowledge.feature(it));
        let typing = typing::read(&knowledge, text, &typings, out);
        knowledge.signature.set_typing(typing);
        let (objects, memberships) = objects::read(&knowledge, text, data, out);
        knowledge.name_objects(objects);
        let (theory, places) = definitions::read(&knowledge, text, &deferred, out);
        knowledge.theory = theory;
        let flaws = flaws::all(&knowledge, &memberships, &places);
        rules::read(&mut knowledge, text, &deferred, out);
        (knowledge, flaws)
    }
}
