//! The union-find engine: classes of tags, each with one sort and one arc for each feature.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Clash, Constraint, Feature, Graph, NodeId, Signature, Sort, Tag, Term};

const NONE: u32 = u32::MAX;
/// A class with more arcs than this has them in the hash index too.
const SCANNED: u32 = 8;

#[derive(Clone, Copy)]
struct Node {
    parent: Tag,
    /// Tags and arcs that were merged into the class. The lighter class joins the heavier.
    weight: u32,
    sort: Sort,
    last_arc: u32,
    arc_count: u32,
}

#[derive(Clone, Copy)]
struct Arc {
    feature: Feature,
    target: Tag,
    previous: u32,
}

/// Two sorts without a common subsort, and the tags on which they met.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Conflict {
    pub(crate) tags: [Tag; 2],
    pub(crate) sorts: [Sort; 2],
}

/// What undoes one write.
#[derive(Clone, Copy)]
enum Change {
    /// A class as it was before it gained a sort, an arc or a member.
    Class(Tag, Node),
    /// A class that has joined another.
    Joined(Tag),
    Indexed(Tag, Feature),
}

impl Change {
    /// Whether it matters on returning to a store of so many tags. The index outlives its tags.
    #[inline]
    fn is_needed(self, tags: usize) -> bool {
        match self {
            Change::Class(class, _) | Change::Joined(class) => class.index() < tags,
            Change::Indexed(..) => true,
        }
    }
}

/// A state to which the store can return.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mark {
    pub(crate) tags: usize,
    arcs: usize,
    changes: usize,
}

/// Paths are not compressed, so `find` costs O(log n) and does not write, and a trail can undo
/// every union.
pub(crate) struct Store<'a> {
    pub(crate) signature: &'a Signature,
    nodes: Vec<Node>,
    arcs: Vec<Arc>,
    index: FxHashMap<(Tag, Feature), Tag>,
    pending: Vec<(Tag, Tag)>,
    trail: Option<Vec<Change>>,
    /// The classes from this tag on are written without a trail.
    untrailed: usize,
}

impl<'a> Store<'a> {
    pub(crate) fn new(signature: &'a Signature) -> Self {
        Store {
            signature,
            nodes: Vec::new(),
            arcs: Vec::new(),
            index: FxHashMap::default(),
            pending: Vec::new(),
            trail: None,
            untrailed: 0,
        }
    }

    /// A store that can undo.
    pub(crate) fn with_trail(signature: &'a Signature) -> Self {
        Store {
            trail: Some(Vec::new()),
            untrailed: usize::MAX,
            ..Store::new(signature)
        }
    }

    /// Keeps no trail for the tags that are made from now on, until the next call. That is for a
    /// caller that takes no mark while it makes them, and does not ask what has changed.
    #[inline]
    pub(crate) fn spare_new_tags(&mut self) {
        self.untrailed = self.nodes.len();
    }

    #[inline]
    pub(crate) fn mark(&self) -> Mark {
        let changes = self.trail.as_ref().map_or(0, Vec::len);
        Mark {
            tags: self.nodes.len(),
            arcs: self.arcs.len(),
            changes,
        }
    }

    /// Gives up the last mark, so that the trail since keeps only what the one before needs.
    #[inline]
    pub(crate) fn give_up(&mut self, last: Mark, before: Mark) {
        let Some(trail) = &mut self.trail else { return };
        let mut kept = last.changes;
        for at in last.changes..trail.len() {
            if trail[at].is_needed(before.tags) {
                trail[kept] = trail[at];
                kept += 1;
            }
        }
        trail.truncate(kept);
    }

    /// Takes back all that was told since a mark, at a cost that follows how much that is.
    pub(crate) fn undo(&mut self, mark: Mark) {
        for change in self
            .trail
            .iter_mut()
            .flat_map(|trail| trail.drain(mark.changes..).rev())
        {
            match change {
                Change::Class(class, before) => self.nodes[class.index()] = before,
                Change::Joined(class) => self.nodes[class.index()].parent = class,
                Change::Indexed(class, feature) => _ = self.index.remove(&(class, feature)),
            }
        }
        self.nodes.truncate(mark.tags);
        self.arcs.truncate(mark.arcs);
    }

    /// The classes that were made or changed since a mark, each with whether it joined another.
    pub(crate) fn changed_since(&self, mark: Mark) -> impl Iterator<Item = (Tag, bool)> {
        let changes = self
            .trail
            .iter()
            .flat_map(move |trail| &trail[mark.changes..]);
        let changed = changes.filter_map(|&change| match change {
            Change::Class(class, _) => Some((class, false)),
            Change::Joined(class) => Some((class, true)),
            Change::Indexed(..) => None,
        });
        (mark.tags..self.len())
            .map(|tag| (Tag::new(tag), false))
            .chain(changed)
    }

    /// The sorts and coreferences that the classes of a mark have gained since.
    pub(crate) fn gained_since(&self, mark: Mark) -> Vec<Constraint> {
        let mut gains = Vec::new();
        let mut seen = FxHashSet::default();
        let mut firsts = FxHashMap::default();
        for &change in self.trail.iter().flat_map(|trail| &trail[mark.changes..]) {
            let (tag, before) = match change {
                Change::Class(class, before) => (class, before.sort),
                Change::Joined(class) => (class, self.nodes[class.index()].sort),
                Change::Indexed(..) => continue,
            };
            if tag.index() >= mark.tags || !seen.insert(tag) {
                continue;
            }
            let first = *firsts.entry(self.find(tag)).or_insert(tag);
            if first != tag {
                gains.push(Constraint::Equal(first, tag));
            } else if before != self.sort(tag) {
                gains.push(Constraint::Sort(tag, self.sort(tag)));
            }
        }
        gains
    }

    #[inline]
    fn record(&mut self, change: Change) {
        if let Some(trail) = &mut self.trail
            && change.is_needed(self.untrailed)
        {
            trail.push(change);
        }
    }

    /// A class's node, about to be written.
    #[inline]
    fn edit(&mut self, class: Tag) -> &mut Node {
        self.record(Change::Class(class, self.nodes[class.index()]));
        &mut self.nodes[class.index()]
    }

    #[inline]
    pub(crate) fn sort(&self, tag: Tag) -> Sort {
        self.nodes[self.find(tag).index()].sort
    }

    pub(crate) fn len(&self) -> usize {
        self.nodes.len()
    }

    /// Adds unconstrained tags, and returns the first of them.
    pub(crate) fn grow(&mut self, count: usize) -> Tag {
        let first = self.nodes.len();
        self.nodes.extend((first..first + count).map(|index| Node {
            parent: Tag::new(index),
            weight: 1,
            sort: Sort::TOP,
            last_arc: NONE,
            arc_count: 0,
        }));
        Tag::new(first)
    }

    /// The tag that stands for a tag's class.
    #[inline]
    pub(crate) fn find(&self, mut tag: Tag) -> Tag {
        while self.nodes[tag.index()].parent != tag {
            tag = self.nodes[tag.index()].parent;
        }
        tag
    }

    /// The arcs of a class, the newest first.
    fn arcs(&self, class: Tag) -> impl Iterator<Item = &Arc> {
        let arc = |at: u32| self.arcs.get(at as usize);
        std::iter::successors(arc(self.nodes[class.index()].last_arc), move |a| {
            arc(a.previous)
        })
    }

    #[inline]
    pub(crate) fn follow(&self, class: Tag, feature: Feature) -> Option<Tag> {
        if self.nodes[class.index()].arc_count > SCANNED {
            return self.index.get(&(class, feature)).copied();
        }
        self.arcs(class)
            .find(|arc| arc.feature == feature)
            .map(|arc| arc.target)
    }

    /// Gives a class an arc, or queues the two targets for merging where it has the feature.
    #[inline]
    fn attach(&mut self, class: Tag, feature: Feature, target: Tag) {
        if let Some(known) = self.follow(class, feature) {
            return self.pending.push((known, target));
        }
        let position = self.arcs.len() as u32;
        let node = self.edit(class);
        let previous = std::mem::replace(&mut node.last_arc, position);
        node.arc_count += 1;
        node.weight += 1;
        let node = *node;
        self.arcs.push(Arc {
            feature,
            target,
            previous,
        });
        if node.arc_count > SCANNED {
            let unindexed = if node.arc_count == SCANNED + 1 {
                node.arc_count
            } else {
                1
            };
            let mut at = node.last_arc;
            for _ in 0..unindexed {
                let arc = self.arcs[at as usize];
                self.index.insert((class, arc.feature), arc.target);
                self.record(Change::Indexed(class, arc.feature));
                at = arc.previous;
            }
        }
    }

    #[inline]
    fn narrow(&mut self, class: Tag, sorts: [Sort; 2], tags: [Tag; 2]) -> Result<(), Conflict> {
        let meet = self.signature.meet(sorts[0], sorts[1]);
        if meet == Sort::BOT {
            self.pending.clear();
            return Err(Conflict { tags, sorts });
        }
        self.edit(class).sort = meet;
        Ok(())
    }

    /// Merges the queued pairs. Sorts are met before classes are linked, so that a conflict
    /// leaves its two classes apart.
    fn settle(&mut self) -> Result<(), Conflict> {
        while let Some((left, right)) = self.pending.pop() {
            let (left, right) = (self.find(left), self.find(right));
            if left == right {
                continue;
            }
            let (a, b) = (self.nodes[left.index()], self.nodes[right.index()]);
            let (heavy, light, joining) = if a.weight >= b.weight {
                (left, right, b)
            } else {
                (right, left, a)
            };
            self.narrow(heavy, [a.sort, b.sort], [left, right])?;
            self.nodes[light.index()].parent = heavy;
            self.record(Change::Joined(light));
            self.nodes[heavy.index()].weight += joining.weight - joining.arc_count;
            let mut at = joining.last_arc;
            while let Some(&arc) = self.arcs.get(at as usize) {
                self.attach(heavy, arc.feature, arc.target);
                at = arc.previous;
            }
        }
        Ok(())
    }

    /// Adds a constraint and all that follows from it.
    #[inline]
    pub(crate) fn tell(&mut self, constraint: Constraint) -> Result<(), Conflict> {
        match constraint {
            Constraint::Sort(tag, sort) => {
                let class = self.find(tag);
                return self.narrow(class, [self.nodes[class.index()].sort, sort], [class; 2]);
            }
            Constraint::Feature(tag, feature, target) => {
                self.attach(self.find(tag), feature, target)
            }
            Constraint::Equal(left, right) => self.pending.push((left, right)),
        }
        if self.pending.is_empty() {
            Ok(())
        } else {
            self.settle()
        }
    }

    /// Adds a term's constraints over the tags from `root` on, which must exist.
    pub(crate) fn tell_term(&mut self, term: &Term, root: Tag) -> Result<(), Conflict> {
        let shifted = |tag: Tag| Tag::new(root.index() + tag.index());
        self.arcs.reserve(term.occurrences().len());
        for here in term.occurrences() {
            if let Some((parent, feature)) = here.parent() {
                let owner = shifted(term.occurrences()[parent].tag);
                self.tell(Constraint::Feature(owner, feature, shifted(here.tag)))?;
            }
            if let Some(sort) = here.sort {
                self.tell(Constraint::Sort(shifted(here.tag), sort))?;
            }
        }
        Ok(())
    }

    /// A class's sort; appends its arcs, the oldest first.
    #[inline]
    pub(crate) fn describe(&self, class: Tag, arcs: &mut Vec<(Feature, Tag)>) -> Sort {
        arcs.extend(
            self.arcs(class)
                .map(|arc| (arc.feature, self.find(arc.target))),
        );
        arcs.reverse();
        self.nodes[class.index()].sort
    }

    /// The graph of the classes that some tags and their features lead to, and each tag's node.
    /// Isomorphic parts of the store give equal results.
    pub(crate) fn reach(&self, tags: &[Tag]) -> (Graph, Vec<NodeId>) {
        let mut nodes = FxHashMap::default();
        let classes = tags.iter().map(|&tag| self.find(tag));
        let number = |class, next| *nodes.entry(class).or_insert(next);
        let (graph, _) = Graph::collect(classes.clone(), number, |class, arcs| {
            let sort = self.describe(class, arcs);
            arcs.sort_unstable();
            sort
        });
        (graph, classes.map(|class| nodes[&class]).collect())
    }

    /// The graph of all classes, rooted at that of tag 0, and each tag's node.
    pub(crate) fn graph(&self) -> (Graph, Vec<NodeId>) {
        let unset = NodeId::new(NONE as usize);
        let mut nodes = vec![unset; self.len()];
        let classes = (0..self.len()).map(|tag| self.find(Tag::new(tag)));
        let number = |class: Tag, next| {
            let slot = &mut nodes[class.index()];
            if *slot == unset {
                *slot = next;
            }
            *slot
        };
        let (graph, _) = Graph::collect(classes.clone(), number, |c, arcs| self.describe(c, arcs));
        for (tag, class) in classes.enumerate() {
            nodes[tag] = nodes[class.index()];
        }
        (graph, nodes)
    }

    /// Locates a conflict by a shortest feature path from the first root that reaches it.
    pub(crate) fn clash(&self, conflict: Conflict, roots: impl IntoIterator<Item = Tag>) -> Clash {
        let goals = conflict.tags.map(|tag| self.find(tag));
        let mut reached_by = FxHashMap::default();
        let mut arcs = Vec::new();
        for root in roots {
            let mut queue = VecDeque::from([(self.find(root), None)]);
            while let Some((class, arc)) = queue.pop_front() {
                if reached_by.contains_key(&class) {
                    continue;
                }
                reached_by.insert(class, arc);
                if goals.contains(&class) {
                    let backwards = std::iter::successors(arc, |(from, _)| reached_by[from]);
                    let mut path: Vec<Feature> = backwards.map(|(_, feature)| feature).collect();
                    path.reverse();
                    return Clash {
                        sorts: conflict.sorts,
                        from: root,
                        path,
                    };
                }
                self.describe(class, &mut arcs);
                queue.extend(
                    arcs.drain(..)
                        .map(|(feature, to)| (to, Some((class, feature)))),
                );
            }
        }
        Clash {
            sorts: conflict.sorts,
            from: conflict.tags[0],
            path: Vec::new(),
        }
    }
}
