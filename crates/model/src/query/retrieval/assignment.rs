//! How one object meets the terms of a `find`. Only degrees are kept for the whole ranking.

use fuzzy_osf_core::retrieval::best_assignment;
use fuzzy_osf_core::{
    Algebra, Degree, Feature, Interpretation, NamedObjects, NodeId, Sort, Tag, Term,
};

use super::Retrieval;
use crate::knowledge::Knowledge;

/// The values of one feature among which the nearest miss is looked for.
const TRIED_VALUES: usize = 1_000;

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
    /// Whether the object is one of several values.
    pub is_chosen: bool,
    pub is_first: bool,
}

impl Retrieval {
    /// The best assignment with a root. Of a term that it is not in, one that fails.
    pub fn assignment(&self, knowledge: &Knowledge, root: NodeId) -> Assignment {
        self.assignment_of_row(knowledge, &[root])
    }

    /// The same where the objects of the columns follow the root.
    pub fn assignment_of_row(&self, knowledge: &Knowledge, row: &[NodeId]) -> Assignment {
        let mut assignment = Assignment {
            root: row[0],
            places: Vec::new(),
            terms: Vec::new(),
            degree: Degree::ONE,
        };
        let mut bindings = self.columns.iter().zip(&row[1..]).peekable();
        let mut first = 0;
        for (number, term) in self.terms.terms.iter().enumerate() {
            let mut given = vec![(Tag::new(0), row[0])];
            while let Some((tag, &object)) =
                bindings.next_if(|it| it.0.index() < first + term.tag_count())
            {
                given.push((Tag::new(tag.index() - first), object));
            }
            let places = places(knowledge, term, &given, number, first);
            let degree = Degree::all(places.iter().map(Place::counts_as));
            let counts_as = match self.is_negated[number] {
                true => degree.complement(),
                false => degree,
            };
            assignment.places.extend(places);
            assignment.terms.push(Fit { degree, counts_as });
            assignment.degree = assignment.degree.min(counts_as);
            first += term.tag_count();
        }
        assignment
    }
}

/// Those of the term with a number, whose first tag in the whole query is `first_tag`.
fn places(
    knowledge: &Knowledge,
    term: &Term,
    given: &[(Tag, NodeId)],
    number: usize,
    first_tag: usize,
) -> Vec<Place> {
    let (signature, algebra) = (&knowledge.signature, NamedObjects(&knowledge.signature));
    let mut features = term.occurrences().iter().filter_map(|here| here.parent());
    let best = features
        .any(|arc| signature.has_several(arc.1))
        .then(|| best_assignment(signature, term, given, knowledge.settings.steps))
        .flatten();
    let mut places = Vec::<Place>::new();
    let mut firsts = Vec::new();
    for (position, here) in term.occurrences().iter().enumerate() {
        firsts.extend((here.tag.index() == firsts.len()).then_some(position));
        let first = firsts[here.tag.index()];
        let earlier = places.get(first).map(|it| it.object);
        let fit = |object| match here.sort {
            _ if !algebra.is_value(object) => Degree::ZERO,
            Some(sort) => algebra.member(object, sort),
            None => Degree::ONE,
        };
        let via = (here.parent()).map(|(at, feature)| (places[at].tag, places[at].object, feature));
        let values = via.map_or(&[][..], |(_, owner, feature)| {
            knowledge.objects.all[owner.index()].values_of(feature)
        });
        let nearest = || {
            let tried = values.iter().take(TRIED_VALUES).map(|it| it.1);
            let same = earlier.filter(|&it| values.iter().any(|value| value.1 == it));
            same.or_else(|| tried.rev().max_by_key(|&it| fit(it)))
        };
        let object = match &best {
            _ if position == 0 => given[0].1,
            Some(objects) => objects[here.tag.index()],
            None => nearest().unwrap_or(Interpretation::NULL),
        };
        let has_value = algebra.is_value(object);
        places.push(Place {
            term: number,
            position,
            tag: Tag::new(first_tag + here.tag.index()),
            via,
            object,
            sort: here.sort,
            degree: fit(object),
            differs_from: (has_value && earlier.is_some_and(|it| it != object)).then_some(first),
            has_value,
            is_chosen: values.len() > 1,
            is_first: first == position,
        });
    }
    places
}

impl Place {
    /// Its degree, or 0 for a broken coreference.
    pub fn counts_as(&self) -> Degree {
        self.differs_from.map_or(self.degree, |_| Degree::ZERO)
    }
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
