//! A diagram as trees: each node has one entry of its own, and a reference for every further arc.

use std::collections::VecDeque;

use crate::drawing::{Arc, Border, Diagram, Relation, Tone};

/// Which end of an arc is the child.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::layout) enum Growth {
    /// Features and steps lead to the children.
    AlongArcs,
    /// Subsorts point to their supersort.
    AgainstArcs,
}

impl Growth {
    /// The parent and the child.
    fn ends(self, arc: &Arc) -> (usize, usize) {
        if self == Growth::AgainstArcs && arc.relation == Relation::Order {
            (arc.to, arc.from)
        } else {
            (arc.from, arc.to)
        }
    }
}

/// A mention of a node, with the mentions below it.
#[derive(Clone)]
pub(super) struct Entry {
    pub(super) node: usize,
    /// The arc that joins it to its parent.
    pub(super) arc: Option<usize>,
    pub(super) is_reference: bool,
    pub(super) children: Vec<Entry>,
}

impl Entry {
    fn count(&self) -> usize {
        1 + self.children.iter().map(Entry::count).sum::<usize>()
    }
}

/// Each node stands under the arc that reaches it first, breadth first, which keeps trees shallow.
/// An arc that is implied, added or hidden is used for that only if no other will do.
pub(super) fn grow(diagram: &Diagram, growth: Growth) -> Vec<Entry> {
    let count = diagram
        .nodes
        .iter()
        .filter(|node| node.tone != Tone::Merged)
        .count();
    let mut leaving = vec![Vec::new(); count];
    let mut entering: Vec<Vec<&Arc>> = vec![Vec::new(); count];
    for (index, arc) in diagram.arcs.iter().enumerate() {
        let (parent, child) = growth.ends(arc);
        leaving[parent].push((index, child));
        entering[child].extend((arc.relation != Relation::Symmetric).then_some(arc));
    }
    let is_plain =
        |arc: &Arc| growth == Growth::AlongArcs || matches!(arc.tone, Tone::Normal | Tone::Bad);
    let may_hold = |arc: &Arc, child: usize| {
        arc.relation != Relation::Symmetric
            && (is_plain(arc) || !entering[child].iter().any(|it| is_plain(it)))
    };
    let is_root =
        |&node: &usize| diagram.nodes[node].border == Border::Root || entering[node].is_empty();
    let mut roots: Vec<usize> = (0..count).filter(is_root).collect();
    let mut is_reached = vec![false; count];
    let mut holds = vec![false; diagram.arcs.len()];
    roots.iter().for_each(|&root| is_reached[root] = true);
    let mut queue = VecDeque::from(roots.clone());
    loop {
        while let Some(parent) = queue.pop_front() {
            for &(arc, child) in &leaving[parent] {
                if !is_reached[child] && may_hold(&diagram.arcs[arc], child) {
                    (is_reached[child], holds[arc]) = (true, true);
                    queue.push_back(child);
                }
            }
        }
        // What is left hangs on cycles.
        let Some(root) = is_reached.iter().position(|is_reached| !is_reached) else {
            break;
        };
        is_reached[root] = true;
        roots.push(root);
        queue.push_back(root);
    }
    roots
        .into_iter()
        .map(|root| entry(root, None, &leaving, &holds))
        .collect()
}

/// Recurses no deeper than a picture has nodes.
fn entry(
    node: usize,
    arc: Option<usize>,
    leaving: &[Vec<(usize, usize)>],
    holds: &[bool],
) -> Entry {
    let is_reference = arc.is_some_and(|arc| !holds[arc]);
    let below = leaving[node].iter().filter(|_| !is_reference);
    let children = below
        .map(|&(arc, child)| entry(child, Some(arc), leaving, holds))
        .collect();
    Entry {
        node,
        arc,
        is_reference,
        children,
    }
}

/// How large a part of an outline may be.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Limit {
    pub(super) entries: usize,
    pub(super) depth: usize,
    /// A branch with up to this many entries is not cut, but moves whole to a later part.
    pub(super) whole_branch: usize,
}

impl Limit {
    pub(super) const NONE: Limit = Limit {
        entries: usize::MAX,
        depth: usize::MAX,
        whole_branch: 0,
    };
}

/// Cuts trees into parts within a limit. A later part is headed by a reference to the
/// node that it hangs from.
pub(super) fn split(trees: &[Entry], limit: Limit) -> Vec<Entry> {
    let mut parts = Vec::new();
    let mut rest = trees.to_vec();
    while !rest.is_empty() {
        let mut room = limit.entries;
        let mut later = Vec::new();
        parts.push(take(rest.remove(0), &mut room, limit, &mut later));
        rest.splice(..0, later);
    }
    parts
}

fn take(mut tree: Entry, room: &mut usize, limit: Limit, rest: &mut Vec<Entry>) -> Entry {
    *room = room.saturating_sub(1);
    let mut children = std::mem::take(&mut tree.children).into_iter().peekable();
    while *room > 0
        && limit.depth > 0
        && let Some(child) =
            children.next_if(|it| !(*room + 1..=limit.whole_branch).contains(&it.count()))
    {
        tree.children.push(take(
            child,
            room,
            Limit {
                depth: limit.depth - 1,
                ..limit
            },
            rest,
        ));
    }
    if children.len() > 0 {
        rest.push(Entry {
            node: tree.node,
            arc: None,
            is_reference: true,
            children: children.collect(),
        });
    }
    tree
}

/// The nodes to which some reference leads.
pub(super) fn referred_to(trees: &[Entry]) -> Vec<usize> {
    let in_tree = |tree: &Entry| {
        referred_to(&tree.children)
            .into_iter()
            .chain(tree.is_reference.then_some(tree.node))
    };
    trees.iter().flat_map(in_tree).collect()
}
