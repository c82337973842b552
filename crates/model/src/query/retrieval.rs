//! `find`: the denotation of terms, best object first.

use std::cmp::Reverse;

use fuzzy_osf_core::{
    Degree, Feature, Interpretation, NamedObjects, NodeId, Sort, Tag, Term, denote,
};
use fuzzy_osf_syntax::spelling::unquoted;

use super::terms::Terms;
use super::unification::Unification;
use crate::Member;
use crate::knowledge::Knowledge;
use crate::tags::TagNames;

pub struct Retrieval {
    pub terms: Terms,
    pub names: TagNames,
    /// Every object but null, best first and ties in the order declared.
    pub ranking: Vec<(NodeId, Degree)>,
    /// Under definitions, the terms unified, with any sort in the place of an object's name.
    pub unification: Option<Box<Unification>>,
}

impl Retrieval {
    /// The cost is that of one denotation for each object.
    pub(crate) fn new(knowledge: &Knowledge, terms: Terms) -> Retrieval {
        let algebra = NamedObjects(&knowledge.signature);
        let degree = |object| {
            Degree::all(
                terms
                    .terms
                    .iter()
                    .map(|term| denote(&algebra, term, object).degree),
            )
        };
        let objects = knowledge.objects.declared();
        let mut ranking: Vec<_> = objects.map(|object| (object, degree(object))).collect();
        ranking.sort_unstable_by_key(|&(object, degree)| (Reverse(degree), object));
        let unification = knowledge.has_definitions().then(|| {
            let general = terms
                .terms
                .iter()
                .map(|term| without_names(knowledge, term));
            let general = Terms {
                terms: general.collect(),
                tags: terms.tags.clone(),
            };
            Box::new(Unification::of_terms(knowledge, general))
        });
        Retrieval {
            names: TagNames::new(&terms.tags),
            terms,
            ranking,
            unification,
        }
    }

    /// The objects with a positive degree.
    pub fn matches(&self) -> &[(NodeId, Degree)] {
        &self.ranking[..self.ranking.partition_point(|found| found.1.is_positive())]
    }

    /// The matches by their names.
    pub fn members(&self, knowledge: &Knowledge) -> Vec<Member> {
        let member = |&(object, degree): &(NodeId, Degree)| Member {
            name: unquoted(knowledge.objects.spelling(object)).into(),
            degree,
        };
        self.matches().iter().map(member).collect()
    }

    /// Whether something that obeys the definitions can match; none without definitions.
    pub fn is_consistent(&self) -> Option<bool> {
        Some(self.unification.as_ref()?.outcome.is_ok())
    }

    /// How one object meets the terms. Only degrees are kept for the whole ranking.
    pub fn assignment(&self, knowledge: &Knowledge, root: NodeId) -> Assignment {
        let mut assignment = Assignment {
            root,
            places: Vec::new(),
            degree: Degree::ONE,
        };
        let mut offset = 0;
        for (term, written) in self.terms.terms.iter().enumerate() {
            let found = denote(&NamedObjects(&knowledge.signature), written, root);
            let tag =
                |position: usize| Tag::new(offset + written.occurrences()[position].tag.index());
            for (position, here) in written.occurrences().iter().enumerate() {
                let (object, degree) = found.reached[position];
                let first = found.first[here.tag.index()];
                let via = |(parent, feature): (usize, Feature)| {
                    (tag(parent), found.reached[parent].0, feature)
                };
                assignment.places.push(Place {
                    term,
                    position,
                    tag: tag(position),
                    via: here.parent().map(via),
                    object,
                    sort: here.sort,
                    degree,
                    differs_from: (found.reached[first].0 != object).then_some(first),
                    is_first: first == position,
                });
            }
            offset += written.tag_count();
            assignment.degree = assignment.degree.min(found.degree);
        }
        assignment
    }
}

/// The objects that the terms reach from one root.
pub struct Assignment {
    pub root: NodeId,
    /// The occurrences of all the terms, in order.
    pub places: Vec<Place>,
    pub degree: Degree,
}

impl Assignment {
    /// Whether a coreference holds only because both of its paths lead to null.
    pub fn leans_on_null(&self) -> bool {
        self.places
            .iter()
            .any(|place| !place.is_first && place.object == Interpretation::NULL)
    }
}

/// What an occurrence of a term comes to.
pub struct Place {
    pub term: usize,
    pub position: usize,
    pub tag: Tag,
    /// The tag and the object above, and the feature from there.
    pub via: Option<(Tag, NodeId, Feature)>,
    pub object: NodeId,
    pub sort: Option<Sort>,
    pub degree: Degree,
    /// The tag's first position, where the object there is another.
    pub differs_from: Option<usize>,
    pub is_first: bool,
}

fn without_names(knowledge: &Knowledge, term: &Term) -> Term {
    let is_sort = |sort: &Sort| {
        let members = knowledge.signature.members(*sort);
        members
            .iter()
            .all(|&member| knowledge.signature.object(member.into()).is_none())
    };
    let mut copy = Term::new(term.occurrences()[0].sort.filter(is_sort));
    for here in term.occurrences() {
        if let Some((parent, feature)) = here.parent() {
            let known = (here.tag.index() < copy.tag_count()).then_some(here.tag);
            copy.push(parent, feature, known, here.sort.filter(is_sort));
        }
    }
    copy
}
