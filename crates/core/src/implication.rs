//! How far one clause implies another, where neither needs a root.

use crate::{Algebra, Constraint, Degree, GraphAlgebra, Signature, Subgraph, Tag, Unifier};

/// The best assignment of a conclusion's tags in the canonical graph algebra of a premise.
#[derive(Clone, Debug)]
pub struct Implication {
    /// The graph of each tag, those of the premise too.
    pub values: Vec<Subgraph>,
    /// How far that satisfies each constraint of the conclusion.
    pub degrees: Vec<Degree>,
    /// The least of them.
    pub degree: Degree,
    /// False if the limit has stopped the search, so that a better assignment may exist.
    pub is_complete: bool,
}

/// The looks at a constraint or a node that one step of the limit allows.
const WORK_OF_A_STEP: usize = 50;

/// The degree to which a solved premise implies a conclusion. The tags of the premise keep their
/// numbers in the conclusion, and its other tags follow them, up to `tag_count`.
///
/// Definition 5.10 speaks of all interpretations. By Theorem 4.8 every solution of the premise is
/// an image of the canonical one, and by Proposition 4.5 the conclusion carries over, so the
/// canonical graph algebra decides. Tags that no feature reaches from the premise's take a search.
pub fn implication(
    signature: &Signature,
    premise: &Unifier,
    conclusion: &[Constraint],
    tag_count: usize,
    limit: usize,
) -> Implication {
    let mut search = Search {
        algebra: GraphAlgebra::new(signature, &premise.graph),
        nodes: premise.graph.nodes().map(Subgraph::At).collect(),
        about: vec![Vec::new(); tag_count],
        values: vec![None; tag_count],
        trail: Vec::new(),
        work: 0,
        most_work: limit.saturating_mul(WORK_OF_A_STEP),
        is_complete: true,
    };
    for &constraint in conclusion {
        (constraint.tags()).for_each(|tag| search.about[tag.index()].push(constraint));
    }
    for (tag, &node) in premise.witnesses[0].image.iter().enumerate() {
        search.set(Tag::new(tag), Subgraph::At(node));
    }
    search.propagate(0);
    let mut is_grouped = vec![false; tag_count];
    for tag in (0..tag_count).map(Tag::new) {
        if search.values[tag.index()].is_none() {
            let group = search.group(tag, &mut is_grouped);
            search.settle(&group);
        }
    }
    let degrees: Vec<Degree> = conclusion
        .iter()
        .filter_map(|&it| search.degree(it))
        .collect();
    Implication {
        degree: Degree::all(degrees.iter().copied()),
        degrees,
        values: search.values.into_iter().flatten().collect(),
        is_complete: search.is_complete,
    }
}

struct Search<'a> {
    algebra: GraphAlgebra<'a>,
    nodes: Vec<Subgraph>,
    /// The constraints on each tag.
    about: Vec<Vec<Constraint>>,
    values: Vec<Option<Subgraph>>,
    /// The tags with a value, in the order in which they got it.
    trail: Vec<Tag>,
    work: usize,
    most_work: usize,
    is_complete: bool,
}

impl Search<'_> {
    fn set(&mut self, tag: Tag, value: Subgraph) {
        if self.values[tag.index()].is_none() {
            self.values[tag.index()] = Some(value);
            self.trail.push(tag);
        }
    }

    /// None while one of its tags has no value.
    fn degree(&self, constraint: Constraint) -> Option<Degree> {
        let value = |tag: Tag| self.values[tag.index()];
        let holds = match constraint {
            Constraint::Sort(x, sort) => return Some(self.algebra.member(value(x)?, sort)),
            Constraint::Equal(x, y) => value(x)? == value(y)?,
            Constraint::Feature(x, feature, y) => {
                self.algebra.apply(value(x)?, feature) == value(y)?
                    && self.algebra.is_value(value(y)?)
            }
        };
        Some(if holds { Degree::ONE } else { Degree::ZERO })
    }

    /// Sets all that follows from the trail from a position on, and returns the least degree of the
    /// constraints that this decides.
    fn propagate(&mut self, mut position: usize) -> Degree {
        let mut least = Degree::ONE;
        while let Some(&tag) = self.trail.get(position) {
            let value = self.values[tag.index()].expect("a tag on the trail has a value");
            for at in 0..self.about[tag.index()].len() {
                let constraint = self.about[tag.index()][at];
                match constraint {
                    Constraint::Feature(x, feature, y) if x == tag => {
                        self.set(y, self.algebra.apply(value, feature))
                    }
                    Constraint::Equal(x, y) => self.set(if x == tag { y } else { x }, value),
                    _ => {}
                }
                least = least.min(self.degree(constraint).unwrap_or(Degree::ONE));
                self.work += 1;
            }
            position += 1;
        }
        least
    }

    /// The tags without a value that constraints tie to one. No other tag depends on their values.
    fn group(&self, first: Tag, is_grouped: &mut [bool]) -> Vec<Tag> {
        let (mut group, mut open) = (Vec::new(), vec![first]);
        while let Some(tag) = open.pop() {
            let is_open = self.values[tag.index()].is_none();
            if is_open && !std::mem::replace(&mut is_grouped[tag.index()], true) {
                group.push(tag);
                open.extend(self.about[tag.index()].iter().flat_map(|it| it.tags()));
            }
        }
        group
    }

    /// The ways to go on with a group; none once all of it has values. A tag with a feature to a
    /// known value can only be an owner of that. In a group without any known value, some tag can
    /// be a node of the premise.
    fn choices(&mut self, group: &[Tag]) -> Vec<(Tag, Subgraph)> {
        let open = group
            .iter()
            .filter(|tag| self.values[tag.index()].is_none());
        let Some(&first) = open.clone().next() else {
            return Vec::new();
        };
        let mut constraints = open.clone().flat_map(|tag| &self.about[tag.index()]);
        let owner = constraints.find_map(|&constraint| match constraint {
            Constraint::Feature(x, feature, y) => Some((x, feature, self.values[y.index()]?)),
            _ => None,
        });
        let mut choices = Vec::new();
        if let Some((tag, feature, value)) = owner {
            let owners = self.algebra.owners(value, feature);
            choices.extend(owners.into_iter().map(|it| (tag, it)));
        } else {
            let pairs = open.flat_map(|&tag| self.nodes.iter().map(move |&node| (tag, node)));
            choices.extend(pairs.take(self.most_work));
        }
        self.work += group.len() + self.nodes.len() + choices.len();
        // Any value shows that the constraint fails.
        choices.extend(choices.is_empty().then_some((first, self.nodes[0])));
        choices
    }

    fn undo(&mut self, length: usize) {
        for tag in self.trail.drain(length..) {
            self.values[tag.index()] = None;
        }
    }

    /// Gives a group its best values, by branch and bound.
    fn settle(&mut self, group: &[Tag]) {
        let start = self.trail.len();
        let (mut best, mut best_values) = (None, vec![self.nodes[0]; group.len()]);
        let mut open = vec![(start, Degree::ONE, None)];
        while let Some((length, before, choice)) = open.pop().filter(|_| best < Some(Degree::ONE)) {
            if self.work > self.most_work {
                self.is_complete = false;
                break;
            }
            self.undo(length);
            choice
                .into_iter()
                .for_each(|(tag, value)| self.set(tag, value));
            let degree = before.min(self.propagate(length));
            if Some(degree) <= best {
                continue;
            }
            let choices = self.choices(group);
            if choices.is_empty() {
                best_values = group
                    .iter()
                    .filter_map(|tag| self.values[tag.index()])
                    .collect();
                best = Some(degree);
            }
            let branch = |choice| (self.trail.len(), degree, Some(choice));
            open.extend(choices.into_iter().rev().map(branch));
        }
        self.undo(start);
        group
            .iter()
            .zip(best_values)
            .for_each(|(&tag, value)| self.set(tag, value));
    }
}
