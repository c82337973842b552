//! `find`: the denotation of terms, best object first.

use std::cmp::Reverse;

use fuzzy_osf_core::{
    Algebra, Degree, Feature, Interpretation, NamedObjects, NodeId, Sort, Tag, Term, denote,
};
use fuzzy_osf_syntax::spelling::unquoted;

use super::terms::Terms;
use super::unification::Unification;
use crate::Member;
use crate::knowledge::Knowledge;
use crate::tags::TagNames;

pub struct Retrieval {
    pub terms: Terms,
    /// For each term, whether an object is wanted as far as it is not in it.
    pub is_negated: Vec<bool>,
    pub names: TagNames,
    /// Every object but null, best first and ties in the order declared.
    pub ranking: Vec<(NodeId, Degree)>,
    /// How many of them have a positive degree that reaches the threshold.
    match_count: usize,
    /// Under definitions, the terms that are not negated, unified, with any sort in the place of an
    /// object's name.
    pub unification: Option<Box<Unification>>,
}

impl Retrieval {
    /// The cost is that of one denotation for each object.
    pub(crate) fn new(knowledge: &Knowledge, terms: Terms, is_negated: Vec<bool>) -> Retrieval {
        let algebra = NamedObjects(&knowledge.signature);
        let degree = |object| {
            let each = terms
                .terms
                .iter()
                .map(|term| denote(&algebra, term, object).degree);
            Degree::all(
                each.zip(&is_negated)
                    .map(|(it, &is_negated)| counted(it, is_negated)),
            )
        };
        let objects = knowledge.objects.declared();
        let mut ranking: Vec<_> = objects.map(|object| (object, degree(object))).collect();
        ranking.sort_unstable_by_key(|&(object, degree)| (Reverse(degree), object));
        let is_match =
            |degree: Degree| degree.is_positive() && degree >= knowledge.settings.threshold;
        let unification = (knowledge.has_definitions() && is_negated.contains(&false)).then(|| {
            let wanted = (0..is_negated.len()).filter(|&term| !is_negated[term]);
            let general = |term: usize| {
                (
                    without_names(knowledge, &terms.terms[term]),
                    terms.tags[term].clone(),
                )
            };
            let (terms, tags) = wanted.map(general).unzip();
            Box::new(Unification::of_terms(knowledge, Terms { terms, tags }))
        });
        Retrieval {
            names: TagNames::new(&terms.tags),
            terms,
            is_negated,
            match_count: ranking.partition_point(|found| is_match(found.1)),
            ranking,
            unification,
        }
    }

    /// The objects with a positive degree that reaches the threshold.
    pub fn matches(&self) -> &[(NodeId, Degree)] {
        &self.ranking[..self.match_count]
    }

    /// The sort of the object at the place that decides the best degree, and the sort written there.
    pub(super) fn deciding_sorts(&self, knowledge: &Knowledge) -> Option<(Sort, Sort)> {
        let best = self.assignment(knowledge, self.ranking.first()?.0);
        let place = best.weakest_place(best.deciding_term());
        let sort = place.sort.filter(|_| place.differs_from.is_none())?;
        Some((knowledge.signature.sort_of(place.object).into(), sort))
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
            terms: Vec::new(),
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
                let has_value = knowledge.interpretation().is_value(object);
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
                    differs_from: (has_value && found.reached[first].0 != object).then_some(first),
                    has_value,
                    is_first: first == position,
                });
            }
            offset += written.tag_count();
            let counts_as = counted(found.degree, self.is_negated[term]);
            assignment.terms.push(Fit {
                degree: found.degree,
                counts_as,
            });
            assignment.degree = assignment.degree.min(counts_as);
        }
        assignment
    }
}

fn counted(degree: Degree, is_negated: bool) -> Degree {
    if is_negated {
        degree.complement()
    } else {
        degree
    }
}

/// How far an object is in one term.
#[derive(Clone, Copy)]
pub struct Fit {
    pub degree: Degree,
    /// The same, or for a negated term 1 minus that.
    pub counts_as: Degree,
}

/// The objects that the terms reach from one root.
pub struct Assignment {
    pub root: NodeId,
    /// The occurrences of all the terms, in order.
    pub places: Vec<Place>,
    pub terms: Vec<Fit>,
    pub degree: Degree,
}

impl Assignment {
    /// The first term that counts least.
    pub fn deciding_term(&self) -> usize {
        let is_least = |fit: &Fit| fit.counts_as == self.degree;
        self.terms.iter().position(is_least).unwrap_or(0)
    }

    /// The first place that gives a term its degree: a missing value, or else a broken coreference,
    /// or else the least membership.
    pub fn weakest_place(&self, term: usize) -> &Place {
        let own = self.places.iter().filter(|place| place.term == term);
        let weakest = own.min_by_key(|it| (it.has_value, it.differs_from.is_none(), it.degree));
        weakest.expect("a term has a root")
    }

    /// Whether a term holds by a coreference only because both of its paths lead to null.
    pub fn leans_on_null(&self) -> bool {
        self.places.iter().any(|place| {
            let holds = self.terms[place.term].degree.is_positive();
            holds && !place.is_first && place.object == Interpretation::NULL
        })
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
    /// False where a partial feature has none. The object is then null.
    pub has_value: bool,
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
