//! Subsumption between written terms, under definitions.

use std::slice;

use rustc_hash::FxHashMap;

use crate::theory::inheritance::Inheritance;
use crate::unfolding::unfold;
use crate::unification::Input;
use crate::{Degree, Denotation, Subgraph, Term, Unfolding, subsumption, unify};

/// How far one term lies below another, with the evidence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Subsumption {
    /// The specific term. Under definitions it has gained the paths of the general one, after its
    /// own occurrences.
    pub specific: Term,
    /// Its normal form. The gained paths are among the added arcs, after those of the definitions.
    pub normal_form: Unfolding,
    /// The general term's denotation at that; none where the specific term is inconsistent.
    pub denotation: Option<Denotation<Subgraph>>,
    /// That of the denotation. An inconsistent term is fully below every other.
    pub degree: Degree,
    /// Whether each term is fully below the other.
    pub is_equivalence: bool,
}

pub(crate) fn subsume(theory: &Inheritance, sub: &Term, sup: &Term, limit: usize) -> Subsumption {
    let (specific, normal_form) = normalize_along(theory, sub, sup, limit);
    let unifier = normal_form.outcome.as_ref().ok();
    let denotation = unifier.map(|unifier| subsumption(theory.signature, &unifier.graph, sup));
    let degree = denotation
        .as_ref()
        .map_or(Degree::ONE, |found| found.degree);
    let is_equivalence = degree == Degree::ONE && is_fully_below(theory, sup, &specific, limit);
    Subsumption {
        specific,
        normal_form,
        denotation,
        degree,
        is_equivalence,
    }
}

/// Here `sup` counts by its normal form, so that the sorts of one of its tags are met first.
fn is_fully_below(theory: &Inheritance, sub: &Term, sup: &Term, limit: usize) -> bool {
    let Ok(sub) = normalize_along(theory, sub, sup, limit).1.outcome else {
        return true;
    };
    unify(theory.signature, slice::from_ref(sup)).is_ok_and(|sup| {
        subsumption(theory.signature, &sub.graph, &sup.graph.term()).degree == Degree::ONE
    })
}

/// A term with the paths of another, and its normal form.
fn normalize_along(
    theory: &Inheritance,
    term: &Term,
    other: &Term,
    limit: usize,
) -> (Term, Unfolding) {
    let grown = with_paths(theory, term, other);
    let mut normal_form = unfold(theory, Input::Terms(slice::from_ref(&grown)), limit);
    if let Ok(unifier) = &normal_form.outcome {
        let all = grown.occurrences();
        let node = |position: usize| unifier.witnesses[0].image[all[position].tag.index()];
        let gained = all[term.occurrences().len()..]
            .iter()
            .filter_map(|here| here.parent());
        normal_form
            .added
            .extend(gained.map(|(parent, feature)| (node(parent), feature)));
    }
    (grown, normal_form)
}

/// Definitions are applied along the paths that a term has, so under them it gains every path of
/// the term that it is compared with. Features are total, so it means the same.
fn with_paths(theory: &Inheritance, term: &Term, other: &Term) -> Term {
    let mut grown = term.clone();
    if theory.definitions.list.is_empty() {
        return grown;
    }
    let Ok(normal) = unify(theory.signature, slice::from_ref(term)) else {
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
        reached.push(
            *arcs
                .entry((from, feature))
                .or_insert_with(|| grown.push(from, feature, None, None)),
        );
    }
    grown
}
