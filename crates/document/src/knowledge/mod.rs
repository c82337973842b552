//! What a document's declarations say, in the core's terms.

mod conditions;
mod definitions;
pub(crate) mod lower;
mod names;
mod objects;
mod order;
mod program;
mod removal;
pub(crate) mod similarity;
mod wording;

use std::{borrow::Cow, rc::Rc};

use fuzzy_osf_core::{Feature, Signature, SortId, Theory};

pub(crate) use self::names::Names;
use self::names::OpenNames;
use self::objects::Objects;
pub(crate) use self::order::MOST_EDGES;
use self::order::Order;
use self::program::Rules;
pub(crate) use self::wording::label;
use crate::diagnostic::Diagnostics;
use crate::syntax::ast::{Body, Declaration, Statement};
use crate::syntax::spelling::constant_kind;

/// Takes the statements of a text one by one, so that a million edges need no syntax tree.
pub(crate) struct Builder<'a> {
    text: &'a str,
    order: Order,
    /// The statements that can be read only once the order is known.
    deferred: Vec<Declaration>,
    diagnostics: Diagnostics,
}

impl<'a> Builder<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Builder {
            text,
            order: Order::new(),
            deferred: Vec::new(),
            diagnostics: Diagnostics::default(),
        }
    }

    pub(crate) fn add(&mut self, statement: Statement) {
        let Body::Declaration(declaration) = statement.body else { return };
        match declaration {
            Declaration::Similarity { left, right } => self.order.add_similarity(
                self.text,
                (left, right),
                statement.span,
                &mut self.diagnostics,
            ),
            Declaration::Edges { subs, sups } => {
                self.order.add_edges(self.text, &subs, &sups, &mut self.diagnostics)
            }
            other => self.deferred.push(other),
        }
    }

    pub(crate) fn finish(self, similarity: bool) -> Knowledge {
        let Builder { text, mut order, deferred, mut diagnostics } = self;
        objects::declare_sorts(text, &deferred, &mut order, &mut diagnostics);
        let taxonomy = order.taxonomy(text, &mut diagnostics);
        let (taxonomy, similarities) =
            order.with_similarities(taxonomy, similarity, &mut diagnostics);
        let mut knowledge = Knowledge {
            objects: Objects::default(),
            signature: Signature::new(taxonomy),
            sorts: order.names,
            similarities,
            leaves: OpenNames::default(),
            features: OpenNames::default(),
            theory: Theory::default(),
            rules: Rules::default(),
            declared_features: 0,
            diagnostics,
        };
        let mut diagnostics = std::mem::take(&mut knowledge.diagnostics);
        let memberships = knowledge.read_objects(text, &deferred, &mut diagnostics);
        knowledge.read_definitions(text, &deferred, &mut diagnostics);
        knowledge.report_misfits(&memberships, &mut diagnostics);
        knowledge.read_rules(text, &deferred, &mut diagnostics);
        (knowledge.diagnostics, knowledge.declared_features) =
            (diagnostics, knowledge.features.len());
        knowledge
    }
}

pub(crate) struct Knowledge {
    pub(crate) signature: Signature,
    /// The declared sorts, top first.
    pub(crate) sorts: Names,
    pub(crate) similarities: similarity::Similarities,
    pub(crate) objects: Objects,
    pub(crate) theory: Theory,
    pub(crate) rules: Rules,
    /// Constants and undeclared sorts, numbered on from the declared ones.
    leaves: OpenNames,
    features: OpenNames,
    declared_features: usize,
    pub(crate) diagnostics: Diagnostics,
}

impl Knowledge {
    pub(crate) fn declared(&self, spelling: &str) -> Option<SortId> {
        self.sorts.find(spelling).map(SortId::new)
    }

    /// The sort of a constant or an undeclared name.
    pub(crate) fn leaf(&self, spelling: &str) -> SortId {
        let (known, number) = (self.leaves.len(), self.leaves.add(spelling));
        if number == known {
            let parent = constant_kind(spelling).and_then(|kind| self.declared(kind));
            self.signature.add_leaf(parent.unwrap_or(SortId::TOP));
        }
        SortId::new(self.sorts.len() + number)
    }

    pub(crate) fn spelling(&self, sort: SortId) -> Cow<'_, str> {
        match self.sorts.get(sort.index()) {
            Some(spelling) => spelling.into(),
            None => self.leaves.get(sort.index() - self.sorts.len()).to_string().into(),
        }
    }

    pub(crate) fn feature(&self, spelling: &str) -> Feature {
        Feature::new(self.features.add(spelling))
    }

    pub(crate) fn feature_spelling(&self, feature: Feature) -> Rc<str> {
        self.features.get(feature.index())
    }

    /// Every feature that the document names.
    pub(crate) fn features(&self) -> impl Iterator<Item = Feature> + use<> {
        (0..self.features.len()).map(Feature::new)
    }

    pub(crate) fn forget_queries(&mut self) {
        self.features.truncate(self.declared_features);
    }
}
