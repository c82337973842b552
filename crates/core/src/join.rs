//! The join of two terms: what their normal forms have in common.

use rustc_hash::FxHashMap;

use crate::comparison::{compare, normalize};
use crate::theory::inheritance::Inheritance;
use crate::{Degree, Graph, Signature, Sort, Subsumption, Term};

/// A generalization of two terms, which is dual to their unifier.
///
/// Under partial features no term without disjunctions lies between it and the two. With total ones
/// a coreference can hold in both through a feature that only one has, and the join lacks that.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Join {
    /// None where both terms are inconsistent. Where one is, it is the other's normal form.
    pub graph: Option<Graph>,
    /// The graph as a term, or bottom.
    pub term: Term,
    /// How each of the two terms lies below that one. Neither tells of an equivalence.
    pub sides: [Subsumption; 2],
}

impl Join {
    /// The lesser of the degrees to which the two terms lie below it.
    pub fn degree(&self) -> Degree {
        Degree::all(self.sides.iter().map(|side| side.degree))
    }
}

/// None if it has more than `most` nodes and arcs.
pub(crate) fn join(
    theory: &Inheritance,
    terms: [&Term; 2],
    limit: usize,
    most: usize,
) -> Option<Join> {
    let normal_form = |term| Some(normalize(theory, term, limit).outcome.ok()?.graph);
    let graph = match terms.map(normal_form) {
        [Some(left), Some(right)] => Some(product(theory.signature, &left, &right, most)?),
        [left, right] => left.or(right),
    };
    let term = graph.as_ref().map_or(Term::of_sort(Sort::BOT), Graph::term);
    Some(Join {
        sides: terms.map(|side| compare(theory, side, &term, limit)),
        graph,
        term,
    })
}

/// The pairs of nodes that the same paths reach. Cycles of n and m nodes can give n × m of them.
fn product(signature: &Signature, left: &Graph, right: &Graph, most: usize) -> Option<Graph> {
    let mut joins = FxHashMap::default();
    let mut size = 0;
    let (graph, _) = Graph::explore([(left.root(), right.root())], |(one, other), arcs| {
        if size > most {
            return Sort::TOP;
        }
        // From the node with fewer arcs, since the other may be in very many pairs.
        let fewer = std::cmp::min_by_key(left.arcs(one), right.arcs(other), |it| it.len());
        arcs.extend(fewer.iter().filter_map(|&(feature, _)| {
            let targets = (left.follow(one, feature)?, right.follow(other, feature)?);
            Some((feature, targets))
        }));
        size += 1 + arcs.len();
        let sorts = (left.sort(one), right.sort(other));
        let join = || signature.join(sorts.0, sorts.1);
        *joins.entry(sorts).or_insert_with(join)
    });
    (size <= most).then_some(graph)
}
