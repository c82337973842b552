//! One moment of a trace: what went and what came, and the clause as a graph.

use fuzzy_osf_core::{Clause, Constraint, Owed, Sort, Tag};
use rustc_hash::FxHashMap;

use super::derivation::{Derivation, Move};
use super::diagrams::Drawn;
use crate::Text;
use crate::limits::PICTURE_NODES;
use crate::text::text;
use crate::view::{Change, Drawing, Focus, Moment, Node, Stanza, StepLine, Tone};

/// Steps listed on each side of the current one.
const LISTED: usize = 60;
/// A transcript repeats no longer clause at every step, or it would grow with the square.
const REPEATED: usize = 40;

impl Derivation<'_> {
    /// The moment, its clause as a graph, and the piece of the lattice that its step uses.
    pub(super) fn moment(&self, focus: &Focus) -> (Moment, Drawing, Option<Drawing>) {
        let last_step = self.steps.len();
        let step = if self.guidance.is_some() { last_step } else { focus.step.min(last_step) };
        let (mut before, mut after) = (self.start.clone(), self.start.clone());
        let mut stage = self.stage();
        self.replay(|done, clause| {
            self.make_room(&mut stage, clause);
            if done + 1 == step {
                before.clone_from(clause);
            } else if done == step {
                after.clone_from(clause);
            }
        });
        let current = step.checked_sub(1).map(|last| &self.steps[last]);
        let worded = current.map(|step| self.word(step));
        let mut sentence =
            worded.as_ref().map_or_else(|| self.opening(), |worded| worded.sentence.clone());
        if after.next_instance().is_none() && step == last_step {
            sentence.push(" No rule applies now: this is the normal form.");
        }
        let changes =
            changes(before.constraints(), after.constraints(), current.map_or(&[], Move::premises));
        let text =
            |constraint| self.knowledge.constraint_text(constraint, |tag| self.names.text(tag));
        let moment = Moment {
            step,
            last_step,
            lines: (step.saturating_sub(LISTED)..=last_step.min(step + LISTED))
                .map(|number| self.line(number))
                .collect(),
            rule: worded
                .zip(current)
                .map(|(worded, step)| (worded.rule.schema(), self.instance(step))),
            sentence,
            guidance: self.guidance.clone(),
            transcript: focus.wants_transcript.then(|| self.transcript()),
            constraints: changes
                .into_iter()
                .map(|(constraint, change)| (text(constraint), change))
                .collect(),
        };
        (
            moment,
            self.picture(stage, step, &after),
            current.and_then(|it| self.piece_of_lattice(it)),
        )
    }

    /// Between the first clause and the last, a long one is cut to what its step has made.
    fn transcript(&self) -> Vec<Stanza> {
        let (mut before, mut stanzas) = (self.start.clone(), Vec::new());
        self.replay(|done, clause| {
            let total = clause.constraints().len();
            let is_cut = total > REPEATED && done > 0 && done < self.steps.len();
            let mut shown = Vec::new();
            for (constraint, change) in changes(before.constraints(), clause.constraints(), &[]) {
                let has_room = change == Change::Came && shown.len() < REPEATED;
                if change != Change::Went && (has_room || !is_cut) {
                    let tag = |tag| self.names.text(tag);
                    shown.push((self.knowledge.constraint_text(constraint, tag), change));
                }
            }
            if shown.len() < total {
                shown.push((text!["… ", total - shown.len(), " more"], Change::Kept));
            }
            stanzas.push((self.line(done), shown));
            before.clone_from(clause);
        });
        stanzas
    }

    fn line(&self, number: usize) -> StepLine {
        match number.checked_sub(1).map(|last| self.word(&self.steps[last])) {
            Some(worded) => StepLine { number, name: worded.rule.name.into(), gist: worded.gist },
            None => StepLine { number, name: "Start".into(), gist: Text::default() },
        }
    }

    /// Every node of the trace, so that each keeps its place throughout.
    fn stage(&self) -> Drawn<Tag> {
        let is_structure = |c: &&Constraint| !matches!(c, Constraint::Equal(..));
        let added = self
            .owed
            .iter()
            .map(|owed| &owed.constraint)
            .filter(|c| matches!(c, Constraint::Feature(..)));
        let structure: Vec<Constraint> = self
            .start
            .constraints()
            .iter()
            .filter(is_structure)
            .chain(added.clone())
            .copied()
            .collect();
        let tags: Vec<Tag> = (0..self.start.tag_count() + added.count()).map(Tag::new).collect();
        self.knowledge.draw_constraints(&structure, &tags, &self.roots, &self.names, PICTURE_NODES)
    }

    /// Gives each node of the stage the longest label that it ever has.
    fn make_room(&self, stage: &mut Drawn<Tag>, clause: &Clause) {
        let mut sorts: FxHashMap<usize, Vec<Sort>> = FxHashMap::default();
        for constraint in clause.constraints() {
            if let Constraint::Sort(tag, sort) = constraint
                && let Some(&at) = stage.index.get(tag)
            {
                sorts.entry(at).or_default().push(*sort);
            }
        }
        for (at, sorts) in
            sorts.into_iter().filter(|(_, sorts)| sorts.len() > 1 || self.steps.len() < LISTED)
        {
            let (label, node) = (self.knowledge.sorts_label(&sorts), &mut stage.diagram.nodes[at]);
            if label.to_string().len() > node.label.to_string().len() {
                node.label = label;
            }
        }
    }

    fn picture(&self, stage: Drawn<Tag>, step: usize, clause: &Clause) -> Drawing {
        let mut survivor: Vec<Tag> = (0..self.names.len()).map(Tag::new).collect();
        for taken in &self.steps[..step] {
            if let [Constraint::Equal(kept, gone)] = *taken.premises() {
                survivor.iter_mut().filter(|tag| **tag == gone).for_each(|tag| *tag = kept);
            }
        }
        let mut occurs = vec![false; survivor.len()];
        clause
            .constraints()
            .iter()
            .flat_map(|c| c.tags())
            .for_each(|tag| occurs[tag.index()] = true);
        let live: Vec<Tag> = (0..survivor.len())
            .map(Tag::new)
            .filter(|&tag| survivor[tag.index()] == tag && occurs[tag.index()])
            .collect();
        let is_staged = |tag: Tag| stage.index.contains_key(&tag) && survivor[tag.index()] == tag;
        let shown: Vec<Constraint> =
            clause.constraints().iter().copied().filter(|c| c.tags().all(is_staged)).collect();
        let tags: Vec<Tag> = live.iter().copied().filter(|&tag| is_staged(tag)).collect();
        let roots: Vec<Tag> = self.roots.iter().map(|root| survivor[root.index()]).collect();
        let mut drawn =
            self.knowledge.draw_constraints(&shown, &tags, &roots, &self.names, PICTURE_NODES);
        if live.len() > tags.len() {
            drawn.diagram.omitted =
                format!("and {}", crate::text::counted(live.len() - tags.len(), "more node"));
        }
        let added = self.steps[..step].iter().filter_map(|taken| match taken {
            &Move::Definition(Owed { constraint: Constraint::Feature(x, feature, y), .. }) => {
                let [from, to] = [x, y].map(|tag| drawn.index.get(&survivor[tag.index()]).copied());
                Some((from?, to?, feature))
            }
            _ => None,
        });
        self.knowledge.mark_added(&mut drawn.diagram, &added.collect::<Vec<_>>());
        let touched =
            step.checked_sub(1).and_then(|last| self.steps[last].conclusion().tags().next());
        if let Some(node) = touched.and_then(|tag| drawn.node(tag)) {
            node.tone = Tone::Selected;
        }
        let mut places = vec![0; drawn.diagram.nodes.len()];
        drawn.index.iter().for_each(|(tag, &at)| places[at] = stage.index[tag]);
        for constraint in clause.constraints() {
            if let Constraint::Sort(tag, Sort::BOT) = *constraint
                && let Some(node) = drawn.node(tag)
            {
                node.tone = Tone::Bad;
            }
        }
        for (gone, kept) in survivor.iter().enumerate().map(|(gone, &kept)| (Tag::new(gone), kept))
        {
            if gone != kept
                && let (Some(&at), true) = (stage.index.get(&gone), drawn.index.contains_key(&kept))
            {
                drawn.diagram.nodes.push(Node {
                    tone: Tone::Merged,
                    note: Text::default(),
                    ..stage.diagram.nodes[at].clone()
                });
                places.push(stage.index[&kept]);
            }
        }
        Drawing::Step { stage: stage.diagram, diagram: drawn.diagram, places }
    }
}

/// The constraints of both clauses in order, each marked with what the step did to it.
fn changes(
    before: &[Constraint],
    after: &[Constraint],
    premises: &[Constraint],
) -> Vec<(Constraint, Change)> {
    let mut surplus: FxHashMap<Constraint, isize> = FxHashMap::default();
    before.iter().for_each(|&c| *surplus.entry(c).or_default() += 1);
    after.iter().for_each(|&c| *surplus.entry(c).or_default() -= 1);
    let (mut old, mut new, mut all) =
        (before.iter().copied().peekable(), after.iter().copied().peekable(), Vec::new());
    loop {
        let differ = old.peek() != new.peek();
        if let Some(went) = old.next_if(|c| differ && surplus[c] > 0) {
            *surplus.entry(went).or_default() -= 1;
            all.push((went, Change::Went));
        } else if let Some(came) = new.next_if(|c| differ && surplus[c] < 0) {
            *surplus.entry(came).or_default() += 1;
            all.push((came, Change::Came));
        } else if let Some(kept) = new.next() {
            old.next();
            all.push((kept, if premises.contains(&kept) { Change::Used } else { Change::Kept }));
        } else {
            return all;
        }
    }
}
