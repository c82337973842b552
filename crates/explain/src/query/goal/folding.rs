//! The choice of the steps of a search that are drawn, and the folds that stand for the rest.

use std::collections::{BTreeSet, VecDeque};

use fuzzy_osf_core::Ending;
use fuzzy_osf_core::resolution::tree::{Action, Step, Tree};
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_model::query::goal::Search;

/// The steps that are drawn, and those of them on the way to the selected one.
const DRAWN: usize = 44;
const WAY: usize = 24;
/// The steps that are replayed for the labels of one picture. Each label replays its whole way.
const REPLAYED: usize = 300_000;
/// The steps that are drawn of a branch that has no end, which is enough to see it repeat.
const OPEN_DEPTH: usize = 2;
/// The children that a step shows, and the siblings on each side of the selected one.
const CHILDREN: usize = 6;
const NEIGHBOURS: usize = 3;

/// A node of the picture.
pub(super) enum Shown {
    Step(usize),
    /// Steps that are left out.
    Fold {
        /// The first and the last of those that hang directly from the parent.
        ends: [usize; 2],
        /// The step that choosing the fold selects.
        opens: usize,
        count: usize,
        has_failed: bool,
    },
}

/// What lies under a step. The proof of a negated goal counts no further up than the start of its
/// own search.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Prospect {
    Failure,
    /// The search has stopped there.
    Open,
    Proof,
}

/// What is known of the subtree under each recorded step, by its position.
pub(super) struct Subtrees<'a> {
    knowledge: &'a Knowledge,
    search: &'a Search,
    tree: &'a Tree,
    sizes: Vec<usize>,
    prospects: Vec<Prospect>,
    /// The first child of the root and of each step, and the next sibling of each step.
    first_children: Vec<Option<u32>>,
    siblings: Vec<Option<u32>>,
}

impl<'a> Subtrees<'a> {
    pub(super) fn new(knowledge: &'a Knowledge, search: &'a Search) -> Subtrees<'a> {
        let (found, tree) = (&search.found, &search.found.tree);
        let steps = tree.recorded();
        let position = |number: Option<usize>| tree.position(number?);
        let mut sizes = vec![1; steps.len()];
        let prospect = |step: &Step| match step.ending {
            Ending::Proof(_) => Prospect::Proof,
            Ending::Clash | Ending::Goals => Prospect::Failure,
        };
        let mut prospects: Vec<Prospect> = steps.iter().map(prospect).collect();
        for (_, run) in tree.misfits() {
            position(run.parent).inspect(|&parent| sizes[parent] += run.clauses.len());
        }
        let stop = match found.error {
            Some((_, step)) => step,
            None if found.is_complete && !found.is_fair => None,
            None => tree
                .last_of_depth_first()
                .and_then(|last| match steps[last].ending {
                    Ending::Clash => steps[last].parent,
                    _ => Some(last),
                }),
        };
        for open in search.way(knowledge, stop) {
            position(Some(open))
                .inspect(|&open| prospects[open] = prospects[open].max(Prospect::Open));
        }
        let mut first_children = vec![None; steps.len() + 1];
        let mut siblings = vec![None; steps.len()];
        for (at, step) in steps.iter().enumerate().rev() {
            let parent = position(step.parent);
            siblings[at] = first_children[parent.map_or(0, |it| it + 1)].replace(at as u32);
            if let Some(parent) = parent {
                sizes[parent] += sizes[at];
                if step.action != Action::Suppose {
                    prospects[parent] = prospects[parent].max(prospects[at]);
                }
            }
        }
        Subtrees {
            knowledge,
            search,
            tree,
            sizes,
            prospects,
            first_children,
            siblings,
        }
    }

    fn size(&self, number: usize) -> usize {
        self.tree.position(number).map_or(1, |at| self.sizes[at])
    }

    fn prospect(&self, number: usize) -> Prospect {
        let position = self.tree.position(number);
        position.map_or(Prospect::Failure, |at| self.prospects[at])
    }

    fn is_alive(&self, number: usize) -> bool {
        self.prospect(number) != Prospect::Failure
    }

    /// In the order tried.
    fn children(&self, parent: Option<usize>) -> Vec<usize> {
        let first = match parent.map(|number| self.tree.position(number)) {
            None => self.first_children[0],
            Some(position) => position.and_then(|at| self.first_children[at + 1]),
        };
        let recorded = std::iter::successors(first, |&at| self.siblings[at as usize]);
        let ranked = |at: u32| {
            let step = self.tree.recorded()[at as usize];
            (step.action.rank(), self.tree.number(at as usize))
        };
        let mut children: Vec<(usize, usize)> = recorded.map(ranked).collect();
        for (number, run) in self.tree.misfits().filter(|it| it.1.parent == parent) {
            let clauses = self.knowledge.rules.program.clauses_of(run.predicate);
            children.extend(clauses[run.clauses.clone()].iter().copied().zip(number..));
        }
        children.sort_unstable();
        children.into_iter().map(|child| child.1).collect()
    }

    /// The nodes below the goal, each with the position of its parent among them, parents first.
    /// Every step is either among them or counted in exactly one fold.
    pub(super) fn shown(&self, selected: Option<usize>) -> Vec<(Option<usize>, Shown)> {
        let way = self.search.way(self.knowledge, selected);
        let most = (REPLAYED / way.len().max(1)).clamp(3, DRAWN);
        let (near, far) = way.split_at(way.len().min(most).min(WAY));
        let top = near.last().copied().filter(|_| !far.is_empty());
        let chosen = self.choose(near, top, most);
        let mut shown = Vec::new();
        if let Some(top) = top {
            let (first, count) = (way[way.len() - 1], self.tree.count() - self.size(top));
            shown.push((
                None,
                Shown::Fold {
                    ends: [first; 2],
                    opens: far[0],
                    count,
                    has_failed: false,
                },
            ));
            shown.push((Some(0), Shown::Step(top)));
        }
        self.list(top, top.map(|_| 1), &chosen, &mut shown);
        shown
    }

    /// The way to the selected step and what lies around it; then the proofs, the best first.
    fn choose(&self, way: &[usize], top: Option<usize>, most: usize) -> BTreeSet<usize> {
        let mut chosen: BTreeSet<usize> = way.iter().copied().collect();
        if let Some(&selected) = way.first() {
            let has_failed = !self.is_alive(selected);
            let siblings = self.children(self.search.step(self.knowledge, selected).parent);
            let own = siblings.iter().position(|&it| it == selected).unwrap_or(0);
            let neighbours = siblings
                .iter()
                .skip(own.saturating_sub(NEIGHBOURS))
                .take(2 * NEIGHBOURS + 1);
            chosen.extend(neighbours.filter(|&&it| has_failed || self.is_alive(it)));
            let mut open = VecDeque::from_iter(has_failed.then_some(selected));
            let limit = (chosen.len() + 2 * CHILDREN).min(most);
            while let Some(parent) = open.pop_front().filter(|_| chosen.len() < limit) {
                let children = self.children(Some(parent));
                chosen.extend(children.iter().take(CHILDREN));
                open.extend(children.into_iter().take(CHILDREN));
            }
        }
        let best = self.search.way(
            self.knowledge,
            self.search.best().and_then(|best| best.step),
        );
        if top.is_none() && best.len() <= WAY {
            chosen.extend(best);
        }
        // From the selected step down first, and then from each step above it.
        let starts = way
            .iter()
            .copied()
            .map(Some)
            .chain(top.is_none().then_some(None));
        let mut open: Vec<(Option<usize>, usize)> = starts.rev().map(|start| (start, 0)).collect();
        while let Some((parent, depth)) = open.pop().filter(|_| chosen.len() < most) {
            chosen.extend(parent);
            let alive = self
                .children(parent)
                .into_iter()
                .filter(|&it| self.is_alive(it))
                .take(CHILDREN);
            let later: Vec<usize> = alive
                .filter(|&it| depth < self.shown_depth(it) && !way.contains(&it))
                .collect();
            open.extend(
                later
                    .into_iter()
                    .rev()
                    .map(|child| (Some(child), depth + 1)),
            );
        }
        chosen
    }

    /// How far from the selected way a step may be, and still be drawn.
    fn shown_depth(&self, number: usize) -> usize {
        match self.prospect(number) {
            Prospect::Proof => WAY / 2,
            Prospect::Open | Prospect::Failure => OPEN_DEPTH,
        }
    }

    /// Adds the children of a step. It recurses no deeper than there are chosen steps.
    fn list(
        &self,
        parent: Option<usize>,
        position: Option<usize>,
        chosen: &BTreeSet<usize>,
        shown: &mut Vec<(Option<usize>, Shown)>,
    ) {
        let children = self.children(parent);
        for run in children.chunk_by(|a, b| !chosen.contains(a) && !chosen.contains(b)) {
            let count = run.iter().map(|&it| self.size(it)).sum();
            if chosen.contains(&run[0]) || count == 1 {
                shown.push((position, Shown::Step(run[0])));
                self.list(Some(run[0]), Some(shown.len() - 1), chosen, shown);
                continue;
            }
            // A long run opens in its middle, so any step of it is a few clicks away.
            let opens = run[if run.len() > NEIGHBOURS + 1 {
                run.len() / 2
            } else {
                0
            }];
            let has_failed = !run.iter().any(|&it| self.is_alive(it));
            shown.push((
                position,
                Shown::Fold {
                    ends: [run[0], run[run.len() - 1]],
                    opens,
                    count,
                    has_failed,
                },
            ));
        }
    }
}
