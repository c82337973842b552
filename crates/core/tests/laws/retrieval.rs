//! `find` from indexes, against the best of all assignments (Definition 3.7).

use std::cmp::Reverse;
use std::collections::BTreeMap;

use fuzzy_osf_core::retrieval::{Question, Ranking, best_assignment};
use fuzzy_osf_core::*;
use proptest::{collection::vec, option, prelude::*};

use crate::generate::*;
use crate::skips::skip;

/// Null and four more.
const OBJECTS: usize = 5;
const NULL: NodeId = Interpretation::NULL;
const LIMIT: usize = 100_000;

/// Data that need not obey condition 4, and whose features may have several values.
#[derive(Clone, Debug)]
struct World {
    edges: Vec<Edge>,
    tnorm: TNorm,
    objects: Vec<Object>,
    /// Each feature's domain and range. None where features are total.
    ends: Option<Vec<[SortId; 2]>>,
}

fn object() -> impl Strategy<Value = Object> {
    let sorts = vec(((1..SORTS).prop_map(SortId::new), degree()), 0..4);
    let value = (
        (0..FEATURES).prop_map(Feature::new),
        (1..OBJECTS).prop_map(NodeId::new),
    );
    (sorts, vec(value, 0..10)).prop_map(|(sorts, mut values)| {
        values.sort();
        values.dedup();
        Object { sorts, values }
    })
}

fn world() -> impl Strategy<Value = World> {
    let end = || prop_oneof![2 => Just(SortId::TOP), 1 => (1..SORTS).prop_map(SortId::new)];
    let ends = option::weighted(0.7, vec([end(), end()], FEATURES));
    let parts = (edges(), tnorm(), vec(object(), OBJECTS - 1), ends);
    parts.prop_map(|(edges, tnorm, objects, ends)| World {
        edges,
        tnorm,
        objects: [vec![Object::default()], objects].concat(),
        ends,
    })
}

fn everyone() -> impl Iterator<Item = NodeId> {
    (1..OBJECTS).map(NodeId::new)
}

impl World {
    /// Each object with a sort that it is in as an owner or a value.
    fn implied(&self) -> Vec<(NodeId, SortId)> {
        let mut implied = Vec::new();
        for owner in everyone() {
            for &(feature, value) in &self.objects[owner.index()].values {
                let ends = self.ends.iter().flat_map(|ends| ends[feature.index()]);
                implied.extend([owner, value].into_iter().zip(ends));
            }
        }
        implied.retain(|it| it.1 != SortId::TOP);
        implied.sort();
        implied.dedup();
        implied
    }

    fn signature(&self) -> Signature {
        let mut signature = signature(&self.edges)
            .with_tnorm(self.tnorm)
            .with_partial_features(self.ends.is_some());
        let mut typing = Typing::default();
        for (feature, &[domain, range]) in self.ends.iter().flatten().enumerate() {
            typing.declare(Feature::new(feature), End::Domain, domain);
            typing.declare(Feature::new(feature), End::Range, range);
        }
        signature.set_typing(typing);
        let mut objects = self.objects.clone();
        for (object, sort) in self.implied() {
            objects[object.index()].sorts.push((sort, Degree::ONE));
        }
        signature.name_objects(objects.into(), Vec::new());
        signature
    }

    /// Every assignment of a term's tags that follows the features, with its degree.
    fn assignments(&self, term: &Term, root: NodeId) -> Vec<(Vec<NodeId>, Degree)> {
        let sorts = signature(&self.edges).with_tnorm(self.tnorm);
        let implied = self.implied();
        let member = |object: NodeId, sort: Sort| {
            let implied = implied.iter().filter(|it| it.0 == object);
            let full = implied.map(|it| it.1).chain([SortId::TOP]);
            let declared = self.objects[object.index()].sorts.iter().copied();
            let own = declared.chain(full.map(|own| (own, Degree::ONE)));
            Degree::any(own.map(|(own, to)| self.tnorm.compose(to, sorts.degree(own.into(), sort))))
        };
        let values = |owner: NodeId, feature| {
            let all = self.objects[owner.index()].values.iter();
            let own: Vec<NodeId> = all.filter(|it| it.0 == feature).map(|it| it.1).collect();
            match own[..] {
                [] if self.ends.is_none() => vec![NULL],
                _ => own,
            }
        };
        let mut found = vec![(vec![root], Degree::ONE)];
        for here in term.occurrences() {
            let mut next = Vec::new();
            for (objects, so_far) in found {
                let options = here.parent().map_or(vec![root], |(at, feature)| {
                    values(objects[term.occurrences()[at].tag.index()], feature)
                });
                for option in options {
                    let mut objects = objects.clone();
                    objects.resize(objects.len().max(here.tag.index() + 1), option);
                    if objects[here.tag.index()] == option {
                        let degree = member(option, here.sort.unwrap_or(Sort::TOP));
                        next.push((objects, so_far.min(degree)));
                    }
                }
            }
            found = next;
        }
        found
    }

    fn degree(&self, term: &Term, root: NodeId) -> Degree {
        Degree::any(self.assignments(term, root).into_iter().map(|it| it.1))
    }
}

fn question<'a>(signature: &'a Signature, terms: &'a [Term], not: &'a [bool]) -> Question<'a> {
    Question {
        signature,
        terms,
        is_negated: not,
        limit: LIMIT,
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn each_object_has_the_degree_of_its_best_assignment(
        world in world(),
        parts in vec((term(), prop::bool::weighted(0.3)), 1..3),
    ) {
        let degree = |object| {
            Degree::all(parts.iter().map(|(term, is_negated)| match is_negated {
                true => world.degree(term, object).complement(),
                false => world.degree(term, object),
            }))
        };
        let mut wanted: Vec<_> = everyone().map(|object| (object, degree(object))).collect();
        wanted.retain(|it| it.1.is_positive());
        wanted.sort_by_key(|it| Reverse(it.1));

        let (terms, is_negated): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
        let ranking = Ranking::new(question(&world.signature(), &terms, &is_negated));
        prop_assert!(ranking.is_complete);
        prop_assert_eq!(ranking.objects, wanted);
    }

    #[test]
    fn a_row_is_the_best_assignment_of_some_tags(
        world in world(),
        term in term(),
        is_named in vec(any::<bool>(), 5),
        threshold in prop_oneof![Just(Degree::ZERO), degree()],
    ) {
        let tags: Vec<Tag> = (0..term.tag_count()).filter(|&it| is_named[it]).map(Tag::new).collect();
        let mut best = BTreeMap::<Vec<NodeId>, Degree>::new();
        for (objects, degree) in everyone().flat_map(|root| world.assignments(&term, root)) {
            let cells = [0].into_iter().chain(tags.iter().map(|tag| tag.index()));
            let known = best.entry(cells.map(|at| objects[at]).collect()).or_insert(degree);
            *known = degree.max(*known);
        }
        let mut wanted: Vec<_> = best.into_iter().collect();
        wanted.retain(|it| it.1.is_positive() && it.1 >= threshold);
        wanted.sort_by_key(|it| Reverse(it.1));

        let (signature, terms) = (world.signature(), [term]);
        let question = question(&signature, &terms, &[false]);
        let rows = Ranking::new(question).rows(question, &tags, threshold, LIMIT);
        let found: Vec<_> = rows.iter().map(|(cells, degree)| (cells.to_vec(), degree)).collect();
        prop_assert!(rows.is_complete);
        prop_assert_eq!(found, wanted);
    }

    #[test]
    fn the_assignment_that_is_shown_is_a_best_one(world in world(), term in term()) {
        let Some(root) = everyone().find(|&root| world.degree(&term, root).is_positive()) else {
            return skip("nothing matches");
        };
        let shown = best_assignment(&world.signature(), &term, &[(Tag::new(0), root)], LIMIT);
        let best = (shown.unwrap(), world.degree(&term, root));
        prop_assert!(world.assignments(&term, root).contains(&best));
    }

    #[test]
    fn rows_that_are_cut_short_say_so(world in world(), term in term(), most in 0..4usize) {
        let tags: Vec<Tag> = (0..term.tag_count()).map(Tag::new).collect();
        let (signature, terms) = (world.signature(), [term]);
        let question = question(&signature, &terms, &[false]);
        let ranking = Ranking::new(question);
        let [all, some] = [LIMIT, most].map(|most| ranking.rows(question, &tags, Degree::ZERO, most));
        prop_assert_eq!((some.len(), some.is_complete), (most.min(all.len()), all.len() <= most));
        prop_assert!(some.iter().all(|row| all.iter().any(|it| it == row)));
    }
}
