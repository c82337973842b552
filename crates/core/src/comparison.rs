//! Subsumption between written terms, under definitions.

use std::slice;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::store::Store;
use crate::theory::inheritance::Inheritance;
use crate::theory::sharing::Sharing;
use crate::unfolding::frames::Unfolder;
use crate::unfolding::known::{self, Ground};
use crate::unfolding::{is_plain, presence, unfold, unfold_in};
use crate::unification::Input;
use crate::{
    Degree, Denotation, Graph, GraphAlgebra, Signature, Sort, Subgraph, Tag, Term, Unfolding,
    subsumption, unify,
};

/// How far one term lies below another, with the evidence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Subsumption {
    /// The specific term. Under definitions it has gained the paths of the general one, after its
    /// own occurrences.
    pub specific: Term,
    /// Its normal form. The gained paths are among the added arcs, after those of the definitions.
    pub normal_form: Unfolding,
    /// The general term's denotation at that; none where the specific term is inconsistent. Each of
    /// its degrees says how far a node is known to be in the sort that is written for it.
    pub denotation: Option<Denotation<Subgraph>>,
    /// What gives each of those degrees.
    #[doc(hidden)]
    pub grounds: Vec<Ground>,
    /// That of the denotation. An inconsistent term is fully below every other.
    pub degree: Degree,
    /// Whether each term is fully below the other.
    pub is_equivalence: bool,
    /// Whether the specific term is its own normal form.
    pub is_normal: bool,
}

pub(crate) fn subsume(theory: &Inheritance, sub: &Term, sup: &Term, limit: usize) -> Subsumption {
    let mut found = compare(theory, sub, sup, limit);
    // Here `sub` counts by its normal form, so that the sorts of one of its tags are met first.
    found.is_equivalence = found.degree == Degree::ONE
        && match unify(theory.signature, slice::from_ref(sub)) {
            Ok(sub) => compare(theory, sup, &sub.graph.term(), limit).degree == Degree::ONE,
            Err(_) => normalize(theory, sup, limit).outcome.is_err(),
        };
    found
}

pub(crate) fn normalize(theory: &Inheritance, term: &Term, limit: usize) -> Unfolding {
    unfold(theory, Input::Terms(slice::from_ref(term)), limit)
}

/// It does not tell whether the terms are equivalent.
pub(crate) fn compare(theory: &Inheritance, sub: &Term, sup: &Term, limit: usize) -> Subsumption {
    let signature = theory.signature;
    let own_form = normalize(theory, sub, limit);
    let mut found = Subsumption {
        specific: sub.clone(),
        is_normal: is_normal(sub, &own_form),
        normal_form: own_form,
        denotation: None,
        grounds: Vec::new(),
        degree: Degree::ONE,
        is_equivalence: false,
    };
    let Ok(own) = &found.normal_form.outcome else {
        return found;
    };
    let input = Input::Terms(slice::from_ref(sub));
    if is_plain(theory, input) && input.typed(signature).iter().all(Vec::is_empty) {
        let denotation = subsumption(signature, &own.graph, sup);
        let algebra = GraphAlgebra::new(signature, &own.graph);
        let reached = denotation.reached.iter();
        found.grounds = reached.map(|it| Ground::own(algebra.sort(it.0))).collect();
        found.denotation = Some(denotation);
    } else {
        compare_by_what_is_known(theory, &mut found, sup, limit);
    }
    found.degree = found
        .denotation
        .as_ref()
        .map_or(Degree::ONE, |it| it.degree);
    found
}

/// Gives the specific term the paths of the general one, and reads the degrees off what is known of
/// their nodes. The sorts that these nodes gain say nothing of how far they hold.
fn compare_by_what_is_known(
    theory: &Inheritance,
    found: &mut Subsumption,
    sup: &Term,
    limit: usize,
) {
    let signature = theory.signature;
    let written = found.specific.occurrences().len();
    let (has_path, is_certain) = match signature.has_partial_features() {
        true => presence::paths(theory, &found.specific, sup, limit),
        false => (vec![true; sup.occurrences().len()], true),
    };
    found.specific = with_paths(signature, &found.specific, sup, &has_path);
    let mut unfolder = Unfolder::new(theory, limit);
    unfolder.sharing = Sharing::Joined;
    let grown = unfold_in(
        &mut unfolder,
        Input::Terms(slice::from_ref(&found.specific)),
    );
    let own_form = std::mem::replace(&mut found.normal_form, grown);
    found.normal_form.several = own_form.several.or(found.normal_form.several);
    let (Ok(own), Ok(unifier)) = (&own_form.outcome, &found.normal_form.outcome) else {
        return;
    };
    let all = found.specific.occurrences();
    let node = |position: usize| unifier.witnesses[0].image[all[position].tag.index()];
    let gained = all[written..].iter().filter_map(|here| here.parent());
    let gained = gained.map(|(parent, feature)| (node(parent), feature));
    found.normal_form.added.extend(gained);

    let own_sorts = sorts_on_store(&own.graph, &unfolder.store);
    let asked = tags_on_store(sup, &unfolder.store);
    let present: Vec<Tag> = asked.iter().flatten().copied().collect();
    let mut all_grounds = known::grounds(&mut unfolder, &own_sorts, &present).into_iter();
    let mut denotation = subsumption(signature, &unifier.graph, sup);
    for (position, tag) in asked.iter().enumerate() {
        let Some(grounds) = tag.and_then(|_| all_grounds.next()) else {
            found.grounds.push(Ground::own(Sort::TOP));
            continue;
        };
        let sort = sup.occurrences()[position].sort.unwrap_or(Sort::TOP);
        let ground = best(signature, &grounds, sort);
        denotation.reached[position].1 = ground.degree(signature, sort);
        found.grounds.push(ground);
    }
    // Two nodes that stand for one object are one.
    let object = |position: usize| signature.object(unfolder.store.sort(asked[position]?));
    let Denotation { first, broken, .. } = &mut denotation;
    broken.retain(|&later| {
        let earlier = first[sup.occurrences()[later].tag.index()];
        object(later).is_none() || object(later) != object(earlier)
    });
    denotation.degree = match denotation.broken[..] {
        [] => Degree::all(denotation.reached.iter().map(|it| it.1)),
        _ => Degree::ZERO,
    };
    found.denotation = Some(denotation);
    found.normal_form.is_complete &= own_form.is_complete && is_certain && !unfolder.is_uncertain;
}

/// The first ground that puts a node furthest in a sort. One for top says least.
fn best(signature: &Signature, grounds: &[Ground], sort: Sort) -> Ground {
    let strength = |it: &Ground| {
        let is_below = signature.is_below(it.sort, sort);
        (it.degree(signature, sort), is_below, it.sort != Sort::TOP)
    };
    let strongest = grounds.iter().copied().rev().max_by_key(strength);
    strongest.unwrap_or(Ground::own(Sort::TOP))
}

/// The sorts of a graph, on the tags that its paths lead to from the store's first.
fn sorts_on_store(graph: &Graph, store: &Store) -> Vec<(Tag, Sort)> {
    let mut sorts = Vec::new();
    let mut seen = FxHashSet::default();
    let mut open = vec![(graph.root(), Tag::new(0))];
    while let Some((node, tag)) = open.pop() {
        if seen.insert(node) {
            sorts.push((tag, graph.sort(node)));
            let follow = |&(feature, next)| Some((next, store.follow(store.find(tag), feature)?));
            open.extend(graph.arcs(node).iter().filter_map(follow));
        }
    }
    sorts
}

/// The tag at each occurrence of a term whose path the store has.
fn tags_on_store(term: &Term, store: &Store) -> Vec<Option<Tag>> {
    let mut tags = vec![Some(Tag::new(0))];
    for (parent, feature) in term.occurrences().iter().filter_map(|here| here.parent()) {
        tags.push(tags[parent].and_then(|owner| store.follow(store.find(owner), feature)));
    }
    tags
}

/// Whether normalizing a term has merged, added and narrowed nothing, and no tag has two sorts.
fn is_normal(term: &Term, found: &Unfolding) -> bool {
    let Ok(unifier) = &found.outcome else {
        return false;
    };
    let (graph, image) = (&unifier.graph, &unifier.witnesses[0].image);
    let mut written = vec![None; term.tag_count()];
    for here in term.occurrences() {
        if here
            .sort
            .is_some_and(|sort| *written[here.tag.index()].get_or_insert(sort) != sort)
        {
            return false;
        }
    }
    let keeps_sort =
        |(sort, &node): (&Option<Sort>, _)| sort.unwrap_or(Sort::TOP) == graph.sort(node);
    found.steps.is_empty()
        && graph.nodes().len() == term.tag_count()
        && written.iter().zip(image).all(keeps_sort)
}

/// Definitions and objects are applied along the paths that a term has, so it gains those of the
/// term that it is compared with. `has_path` tells which are sure to have a value, so that the term
/// means the same.
fn with_paths(signature: &Signature, term: &Term, other: &Term, has_path: &[bool]) -> Term {
    let mut grown = term.clone();
    let Ok(normal) = unify(signature, slice::from_ref(term)) else {
        return grown;
    };
    // One occurrence stands for each node of the normal form.
    let mut standing = vec![0; normal.graph.nodes().len()];
    for (position, here) in term.occurrences().iter().enumerate().rev() {
        standing[normal.witnesses[0].image[here.tag.index()].index()] = position;
    }
    let mut arcs = FxHashMap::default();
    for node in normal.graph.nodes() {
        let own = normal.graph.arcs(node).iter();
        arcs.extend(own.map(|&(feature, target)| {
            ((standing[node.index()], feature), standing[target.index()])
        }));
    }
    let mut reached = vec![0];
    for (parent, feature) in other.occurrences().iter().filter_map(|here| here.parent()) {
        let from = reached[parent];
        let gain = || grown.push(from, feature, None, None);
        reached.push(match has_path[reached.len()] {
            true => *arcs.entry((from, feature)).or_insert_with(gain),
            false => from,
        });
    }
    grown
}
