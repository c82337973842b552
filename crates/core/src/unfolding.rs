//! Unification under sort definitions, which are unfolded no further than a query needs.

mod approach;
mod chase;
mod choices;
pub(crate) mod closure;
pub(crate) mod faults;
pub(crate) mod frames;
mod hidden;
pub(crate) mod known;
mod meetings;
mod members;
mod openings;
pub(crate) mod presence;
mod states;
pub(crate) mod steps;

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use self::frames::{Stop, Unfolder};
use self::steps::{Cause, Owed, Step};
use crate::theory::inheritance::Inheritance;
use crate::unification::Input;
use crate::{
    Clash, Constraint, Degree, Feature, FullDefinition, NodeId, Several, Sort, Term, Unifier,
};

/// A sort that a full definition demands of a node of the result.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Demand {
    /// The node of the result.
    pub node: NodeId,
    /// The demanded sort.
    pub sort: Sort,
    /// The full definition, and its node that makes the demand.
    pub place: (Rc<FullDefinition>, NodeId),
    /// The degree of *final sort ≼ demanded sort*.
    pub degree: Degree,
}

/// A result under definitions.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Unfolding {
    /// Each witness's degree is at most that of every demand.
    pub outcome: Result<Unifier, Clash>,
    /// What the definitions added, in order. New tags are numbered on from the query's.
    pub steps: Vec<Owed>,
    /// The reason for each step.
    #[doc(hidden)]
    pub causes: Vec<Cause>,
    /// The demands on a consistent result, other than for top.
    pub demands: Vec<Demand>,
    /// The arcs of a consistent result that the query did not have, in ascending order.
    pub added: Vec<(NodeId, Feature)>,
    /// The node of a consistent result for each new tag.
    pub nodes: Vec<NodeId>,
    /// False if the limit stopped it. The result then holds, but may be too general or hide a
    /// clash.
    pub is_complete: bool,
    /// The first feature with several values that it has met. It then took their disjunction.
    #[doc(hidden)]
    pub several: Option<Several>,
}

fn plain(outcome: Result<Unifier, Clash>) -> Unfolding {
    Unfolding {
        outcome,
        steps: Vec::new(),
        causes: Vec::new(),
        demands: Vec::new(),
        added: Vec::new(),
        nodes: Vec::new(),
        is_complete: true,
        several: None,
    }
}

/// Whether neither a definition nor an object can add to an input.
pub(crate) fn is_plain(theory: &Inheritance, input: Input) -> bool {
    theory.definitions.list.is_empty() && !input.names_object(theory.signature)
}

/// Normalizes an input, with every node obeying the full definition of its sort.
pub(crate) fn unfold(theory: &Inheritance, input: Input, limit: usize) -> Unfolding {
    if is_plain(theory, input) {
        return plain(input.normalize(theory.signature));
    }
    unfold_in(&mut Unfolder::new(theory, limit), input)
}

/// The same in an empty unfolder, whose first tags are then those of the input.
pub(crate) fn unfold_in(unfolder: &mut Unfolder, input: Input) -> Unfolding {
    let signature = unfolder.store.signature;
    let told = input.tell(&mut unfolder.store).map_err(Stop::from);
    let stop = told.and_then(|()| closure::finish(unfolder)).err();
    let steps: Vec<Owed> = unfolder.steps.iter().map(Step::owed).collect();
    let causes = unfolder.steps.iter().map(|step| step.cause).collect();
    let is_complete = stop.is_none() && !unfolder.is_uncertain;
    if let Some(clash) = stop.and_then(|stop| unfolder.clash(stop, input.roots())) {
        return Unfolding {
            steps,
            causes,
            several: unfolder.several,
            ..plain(Err(clash))
        };
    }
    let (graph, nodes) = unfolder.store.graph();
    let mut copies = FxHashMap::default();
    let demands: Vec<Demand> = unfolder
        .demands(0)
        .map(|(tag, full, own)| {
            let (node, sort) = (nodes[tag.index()], full.graph.sort(own));
            let copy = copies
                .entry(Arc::as_ptr(full))
                .or_insert_with(|| full.copy());
            Demand {
                node,
                sort,
                degree: signature.degree(graph.sort(node), sort),
                place: (Rc::clone(copy), own),
            }
        })
        .collect();
    let least = Degree::all(demands.iter().map(|demand| demand.degree));
    let mut witnesses = input.witnesses(signature, &graph, &nodes);
    witnesses
        .iter_mut()
        .for_each(|witness| witness.degree = witness.degree.min(least));
    let added = added_arcs(input, &steps, &nodes);
    let new = steps
        .iter()
        .filter(|step| matches!(step.constraint, Constraint::Feature(..)))
        .count();
    let nodes = nodes[nodes.len() - new..].to_vec();
    Unfolding {
        outcome: Ok(Unifier { graph, witnesses }),
        steps,
        causes,
        demands,
        added,
        nodes,
        is_complete,
        several: unfolder.several,
    }
}

/// An added feature may since have merged with one that was written.
fn added_arcs(input: Input, steps: &[Owed], nodes: &[NodeId]) -> Vec<(NodeId, Feature)> {
    let arc = |constraint: &Constraint| match *constraint {
        Constraint::Feature(owner, feature, _) => Some((nodes[owner.index()], feature)),
        _ => None,
    };
    let mut added: Vec<_> = steps
        .iter()
        .filter_map(|step| arc(&step.constraint))
        .collect();
    if !added.is_empty() {
        let written: FxHashSet<_> = match input {
            Input::Terms(terms) => Term::conjunction(terms)
                .constraints()
                .iter()
                .filter_map(arc)
                .collect(),
            Input::Clause(clause) => clause.constraints().iter().filter_map(arc).collect(),
        };
        added.retain(|arc| !written.contains(arc));
        added.sort_unstable();
        added.dedup();
    }
    added
}
