//! The unifier of terms without coreference. Such terms are trees, and are simply laid over each
//! other: the occurrences at the end of one feature path are one node. No classes are needed.

use crate::lists::Lists;
use crate::recent::Recent;
use crate::{Feature, Graph, NodeId, Signature, Sort, Tag, Term};

/// The graph, and the node of each tag of the terms' conjunction. None where a tag is shared or
/// sorts clash; the union-find engine then has to say more.
pub(crate) fn overlay(signature: &Signature, terms: &[Term]) -> Option<(Graph, Vec<NodeId>)> {
    let is_tree = |term: &Term| term.tag_count() == term.occurrences().len();
    if terms.is_empty() || !terms.iter().all(is_tree) {
        return None;
    }
    let Forest {
        sorts,
        children,
        mut queue,
    } = Forest::new(terms);
    let mut nodes = vec![NodeId::new(0); sorts.len()];
    let mut meets = Recent::new(Sort::TOP);
    let mut graph = Graph::default();
    let (mut taken, mut count) = (0, 1);

    // The queue holds the occurrences breadth first, those of one node together.
    while let Some(&(_, first)) = queue.get(taken) {
        let (node, below) = (nodes[first.index()], queue.len());
        let mut sort = Sort::TOP;
        while taken < below && nodes[queue[taken].1.index()] == node {
            let occurrence = queue[taken].1.index();
            let written = sorts[occurrence];
            sort = meets.of(sort, written, || signature.meet(sort, written));
            queue.extend(children.of(occurrence).iter().copied());
            taken += 1;
        }
        if sort == Sort::BOT {
            return None;
        }
        queue[below..].sort_unstable();
        let arcs = queue[below..].chunk_by(|a, b| a.0 == b.0).map(|alike| {
            let target = NodeId::new(count);
            count += 1;
            alike.iter().for_each(|it| nodes[it.1.index()] = target);
            (alike[0].0, target)
        });
        graph.push(sort, arcs);
    }
    Some((graph, nodes))
}

/// The occurrences of all terms, each by its tag in their conjunction.
struct Forest {
    sorts: Vec<Sort>,
    children: Lists<(Feature, Tag)>,
    /// The roots, with room for all the rest.
    queue: Vec<(Feature, Tag)>,
}

impl Forest {
    fn new(terms: &[Term]) -> Forest {
        let count = terms.iter().map(Term::tag_count).sum();
        let (mut sorts, mut queue) = (Vec::with_capacity(count), Vec::with_capacity(count));
        for term in terms {
            queue.push((Feature::new(0), Tag::new(sorts.len())));
            let written = term.occurrences().iter();
            sorts.extend(written.map(|here| here.sort.unwrap_or(Sort::TOP)));
        }
        let arcs = terms.iter().zip(&queue).flat_map(|(term, &(_, root))| {
            term.occurrences().iter().filter_map(move |here| {
                let (parent, feature) = here.parent()?;
                let child = Tag::new(root.index() + here.tag.index());
                Some((root.index() + parent, (feature, child)))
            })
        });
        Forest {
            children: Lists::new(count, arcs),
            sorts,
            queue,
        }
    }
}
