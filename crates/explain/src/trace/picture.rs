//! The clause of a trace as a graph, in which each node keeps its place from step to step.

use fuzzy_osf_core::{Clause, Constraint, Sort, Tag};
use fuzzy_osf_figure::{Drawing, Node, Text, Tone};
use fuzzy_osf_model::derivation::{Derivation, Move, Owed};
use fuzzy_osf_syntax::limits::PICTURE_NODES;
use fuzzy_osf_syntax::prose::counted;
use rustc_hash::FxHashMap;

use crate::diagram::{self, Drawn};
use crate::notation::Notation;

/// Every node that a trace ever has.
pub(super) struct Skeleton<'a> {
    notation: Notation<'a>,
    derivation: &'a Derivation,
    all: Drawn<Tag>,
}

impl<'a> Skeleton<'a> {
    pub(super) fn new(notation: Notation<'a>, derivation: &'a Derivation, owed: &[Owed]) -> Self {
        let owed = owed.iter().map(|owed| owed.constraint);
        let added = owed.filter(|constraint| matches!(constraint, Constraint::Feature(..)));
        let mut structure = derivation.start.constraints().to_vec();
        structure.retain(|constraint| !matches!(constraint, Constraint::Equal(..)));
        structure.extend(added.clone());
        let tags: Vec<Tag> = (0..derivation.start.tag_count() + added.count())
            .map(Tag::new)
            .collect();
        let all = diagram::constraints(
            notation,
            &structure,
            &tags,
            &derivation.roots,
            PICTURE_NODES,
        );
        Skeleton {
            notation,
            derivation,
            all,
        }
    }

    /// Gives each node the longest label that it has had so far. A long trace saves the work for
    /// nodes with one sort.
    pub(super) fn make_room(&mut self, clause: &Clause, is_short: bool) {
        let mut sorts: FxHashMap<usize, Vec<Sort>> = FxHashMap::default();
        for constraint in clause.constraints() {
            if let Constraint::Sort(tag, sort) = constraint
                && let Some(&at) = self.all.index.get(tag)
            {
                sorts.entry(at).or_default().push(*sort);
            }
        }
        sorts.retain(|_, sorts| sorts.len() > 1 || is_short);
        for (at, sorts) in sorts {
            let label = self.notation.words.sorts_label(&sorts);
            let node = &mut self.all.diagram.nodes[at];
            if label.to_string().len() > node.label.to_string().len() {
                node.label = label;
            }
        }
    }

    /// `clause` is the one after so many steps.
    pub(super) fn picture(self, step: usize, clause: &Clause) -> Drawing {
        let made = &self.derivation.moves[..step];
        let survivors = survivors(self.notation.names.count(), made);
        let mut drawn = self.draw(clause, &survivors);
        self.mark(&mut drawn, clause, made, &survivors);
        let mut places = vec![0; drawn.diagram.nodes.len()];
        for (tag, &at) in &drawn.index {
            places[at] = self.all.index[tag];
        }
        // An eliminated tag's node goes to the place of the one that is kept.
        for (gone, kept) in (0..).map(Tag::new).zip(survivors) {
            if gone != kept
                && drawn.index.contains_key(&kept)
                && let Some(&at) = self.all.index.get(&gone)
            {
                let node = self.all.diagram.nodes[at].clone();
                drawn.diagram.nodes.push(Node {
                    tone: Tone::Merged,
                    note: Text::default(),
                    ..node
                });
                places.push(self.all.index[&kept]);
            }
        }
        Drawing::Step {
            skeleton: self.all.diagram,
            diagram: drawn.diagram,
            places,
        }
    }

    /// The tags that are left, as far as they have a place.
    fn draw(&self, clause: &Clause, survivors: &[Tag]) -> Drawn<Tag> {
        let is_left = |tag: &Tag| survivors[tag.index()] == *tag;
        let is_placed = |tag: &Tag| is_left(tag) && self.all.index.contains_key(tag);
        let occurring = clause
            .constraints()
            .iter()
            .flat_map(|constraint| constraint.tags());
        let mut tags: Vec<Tag> = occurring.filter(is_left).collect();
        tags.sort_unstable();
        tags.dedup();
        let total = tags.len();
        tags.retain(is_placed);
        let mut shown = clause.constraints().to_vec();
        shown.retain(|constraint| constraint.tags().all(|tag| is_placed(&tag)));
        let roots: Vec<Tag> = self
            .derivation
            .roots
            .iter()
            .map(|root| survivors[root.index()])
            .collect();
        let mut drawn = diagram::constraints(self.notation, &shown, &tags, &roots, PICTURE_NODES);
        if total > tags.len() {
            drawn.diagram.omitted = format!("and {}", counted(total - tags.len(), "more node"));
        }
        drawn
    }

    /// Marks the features that definitions have added, the node of the last move, and bottom.
    fn mark(&self, drawn: &mut Drawn<Tag>, clause: &Clause, made: &[Move], survivors: &[Tag]) {
        let added = made.iter().filter_map(|made| match *made {
            Move::Definition(Owed {
                constraint: Constraint::Feature(x, feature, y),
                ..
            }) => Some((survivors[x.index()], feature, survivors[y.index()])),
            _ => None,
        });
        drawn.mark_added(self.notation.words, added);
        let touched = made.last().and_then(|last| last.conclusion().tags().next());
        if let Some(node) = touched.and_then(|tag| drawn.node(tag)) {
            node.tone = Tone::Selected;
        }
        for constraint in clause.constraints() {
            if let Constraint::Sort(tag, Sort::BOT) = *constraint
                && let Some(node) = drawn.node(tag)
            {
                node.tone = Tone::Bad;
            }
        }
    }
}

/// For each of so many tags, the one that stands for it after some moves.
fn survivors(count: usize, made: &[Move]) -> Vec<Tag> {
    let mut survivors: Vec<Tag> = (0..count).map(Tag::new).collect();
    for made in made {
        if let [Constraint::Equal(kept, gone)] = *made.premises() {
            survivors
                .iter_mut()
                .filter(|tag| **tag == gone)
                .for_each(|tag| *tag = kept);
        }
    }
    survivors
}
