//! The memberships and values as they are written, in few bytes each: there may be millions.

use fuzzy_osf_core::{Degree, Feature, NodeId};
use fuzzy_osf_syntax::ast::{Values, Weighted};
use fuzzy_osf_syntax::lexer::Token;
use fuzzy_osf_syntax::{Diagnostic, Diagnostics, Names, Span};

use super::order::MOST_EDGES;
use crate::lower::feature_spelling;
use crate::objects::Objects;

pub(super) const TOO_MANY_MEMBERSHIPS: &str = "this goes past the limit of 20,000,000 memberships";

/// One statement's sorts, and where its objects end among the members.
pub(super) struct WrittenSorts {
    pub(super) sorts: Vec<Token>,
    pub(super) end: usize,
}

pub(super) struct WrittenMember {
    pub(super) object: NodeId,
    pub(super) degree: Degree,
    /// The object's name, and that with its degree.
    pub(super) name: Span,
    pub(super) place: Span,
}

#[derive(Clone, Copy)]
pub(super) struct WrittenValue {
    pub(super) owner: NodeId,
    pub(super) feature: Feature,
    pub(super) value: NodeId,
    /// That of the value.
    pub(super) place: Span,
    /// Whether it stands in braces.
    pub(super) is_listed: bool,
}

/// Objects and features are numbered in the order in which they are first named.
pub(super) struct Data {
    pub(super) objects: Names,
    pub(super) features: Names,
    pub(super) statements: Vec<WrittenSorts>,
    pub(super) members: Vec<WrittenMember>,
    pub(super) values: Vec<WrittenValue>,
    /// Where `null` is given a value.
    pub(super) null_owners: Vec<Span>,
    memberships: usize,
    /// The owner of the last value, which the next one often shares.
    last_owner: (Span, NodeId),
}

impl Data {
    pub(super) fn new() -> Data {
        Data {
            objects: Objects::default().names,
            features: Names::default(),
            statements: Vec::new(),
            members: Vec::new(),
            values: Vec::new(),
            null_owners: Vec::new(),
            memberships: 0,
            last_owner: (Span::default(), NodeId::new(0)),
        }
    }

    fn object(&mut self, text: &str, word: Token) -> NodeId {
        NodeId::new(self.objects.add(&word.spelling(text)))
    }

    pub(super) fn add_members(
        &mut self,
        text: &str,
        objects: &[Weighted],
        sorts: Vec<Token>,
        out: &mut Diagnostics,
    ) {
        let count = objects.len().saturating_mul(sorts.len());
        if count.saturating_add(self.memberships) >= MOST_EDGES {
            let hint = "Declare each object in its lowest sort alone.";
            out.push(Diagnostic::error(sorts[0].span, TOO_MANY_MEMBERSHIPS, hint));
        } else {
            self.memberships += count;
            for member in objects {
                let object = self.object(text, member.word);
                self.members.push(WrittenMember {
                    object,
                    degree: member.degree(),
                    name: member.word.span,
                    place: member.span(),
                });
            }
        }
        let end = self.members.len();
        self.statements.push(WrittenSorts { sorts, end });
    }

    pub(super) fn add_values(
        &mut self,
        text: &str,
        object: Token,
        feature: Token,
        values: &Values,
    ) {
        if object.span.of(text) != self.last_owner.0.of(text) {
            self.last_owner = (object.span, self.object(text, object));
        }
        let owner = self.last_owner.1;
        if owner.index() == 0 {
            return self.null_owners.push(object.span);
        }
        let feature = Feature::new(self.features.add(&feature_spelling(text, feature)));
        for &word in values.words() {
            let value = self.object(text, word);
            self.values.push(WrittenValue {
                owner,
                feature,
                value,
                place: word.span,
                is_listed: matches!(values, Values::Listed(_)),
            });
        }
    }
}
