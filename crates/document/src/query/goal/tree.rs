//! The SLD tree, and the unification that each of its steps makes.

use fuzzy_osf_core::{Atom, Constraint, Degree, Ending, Sort, Tag, Term, solve};

use super::Search;
use super::state::{Named, at_depth};
use crate::knowledge::lower::WrittenTags;
use crate::query::Terms;
use crate::query::tags::tag_text;
use crate::query::unification::Unification;
use crate::text::{counted, text};
use crate::view::{Arc, Block, Diagram, Drawing, Node, Outline, Pick, Relation, Tone};
use crate::{Link, Text};

/// The nodes of terms that are written in a node of the tree, and in a sentence.
const LABEL_ROOM: usize = 9;
const SENTENCE_ROOM: usize = 40;

impl Search<'_> {
    pub(super) fn goal_text(&self) -> Text {
        let text =
            self.state(None).map(|(named, state)| named.atoms_text(&state.atoms, SENTENCE_ROOM));
        text.unwrap_or_else(|| self.knowledge.sort_text(Sort::BOT))
    }

    /// The first goal before a step, and the head of the step's clause.
    pub(super) fn step_terms(&self, branch: usize) -> Option<Terms> {
        let (knowledge, step) = (self.knowledge, self.found.tree[branch]);
        let (before, state) = self.state(step.parent)?;
        let (clause, depth) =
            (&knowledge.rules.program.clauses()[step.clause], self.used(Some(branch)).len());
        let mut constraints = clause.body.constraints.clone();
        constraints.push(Constraint::Sort(Tag::new(clause.body.tag_count), Sort::TOP));
        let head = match solve(&knowledge.signature, &constraints) {
            Err(_) => {
                (Term::of_sort(Sort::BOT), WrittenTags { count: 1, ..WrittenTags::default() })
            }
            Ok(solved) => {
                let node = |tag: &Tag| solved.witnesses[0].image[tag.index()];
                let written = knowledge.rules.written[step.clause].1.names.iter().rev();
                let names = written.map(|(tag, name)| (node(tag), at_depth(name, depth))).collect();
                let atom = Atom {
                    predicate: clause.head.predicate,
                    arguments: clause.head.arguments.iter().map(node).collect(),
                };
                Named { knowledge, graph: solved.graph, names, asked: Default::default() }
                    .term(&atom)
            }
        };
        let (terms, tags) = [before.term(state.atoms.first()?), head].into_iter().unzip();
        Some(Terms { terms, tags })
    }

    /// Why nothing follows at a branch or at the root, if that is a failure.
    pub(super) fn failure(&self, branch: Option<usize>) -> Option<Text> {
        let rules = &self.knowledge.rules;
        if let Some((_, state)) = self.state(branch) {
            let next = state
                .atoms
                .first()
                .filter(|next| rules.program.clauses_of(next.predicate).is_empty())?;
            return Some(text![
                "there is no fact or rule for ",
                rules.predicate_text(next.predicate),
                " with ",
                counted(next.arguments.len(), "argument")
            ]);
        }
        let Some(branch) = branch else {
            return Some("the goal's own terms are inconsistent".into());
        };
        let terms = self.step_terms(branch)?;
        let unified = Unification::of_terms(self.knowledge, &terms);
        let why = match &unified.found.outcome {
            Err(clash) => {
                let (argument, rest) = clash.path.split_at(clash.path.len().min(1));
                let dot = if rest.is_empty() {
                    Text::default()
                } else {
                    text![".", self.knowledge.path_text(rest)]
                };
                let place = if argument.is_empty() {
                    "its own terms".into()
                } else {
                    text!["argument ", self.knowledge.path_text(argument), dot]
                };
                self.knowledge.clash_at(place, clash)
            }
            Ok(_) => "the definitions then clash elsewhere in the proof".into(),
        };
        let (before, state) = self.state(self.found.tree[branch].parent)?;
        let goal = before.atoms_text(&state.atoms[..1], SENTENCE_ROOM);
        Some(text![
            goal,
            " does not fit ",
            rules.clause_label(self.found.tree[branch].clause),
            ": ",
            why
        ])
    }

    /// Which goal meets which clause at a step.
    pub(super) fn step_text(&self, branch: usize) -> Option<Text> {
        let (rules, step) = (&self.knowledge.rules, self.found.tree[branch]);
        let (before, state) = self.state(step.parent)?;
        let goal = before.atoms_text(&state.atoms[..1], SENTENCE_ROOM);
        Some(text![
            "This step unifies ψ₁ = ",
            goal,
            " with ψ₂, the head of ",
            rules.clause_label(step.clause),
            ": ",
            rules.clause_text(step.clause),
            "."
        ])
    }

    fn outcome_text(&self, branch: usize) -> Text {
        let degree = self
            .state(Some(branch))
            .map(|(_, state)| (state.atoms.is_empty(), state.degree, state.weakest));
        match (self.failure(Some(branch)), degree) {
            (Some(failure), _) => text![" It fails, since ", failure, "."],
            (_, Some((true, degree, weakest))) => text![
                " That ends a proof of degree ",
                degree,
                ": ",
                self.weakest_text(weakest),
                "."
            ],
            (_, Some((_, degree, _))) => text![" So far the degree is ", degree, "."],
            _ => Text::default(),
        }
    }

    fn node(&self, branch: Option<usize>, least: Degree) -> Node {
        let id = branch.map_or("goal".into(), |at| format!("step {at}"));
        let link = Link { pick: branch.map(Pick::Branch), ..Link::default() };
        let node = Node { id, outline: Outline::Box, link, ..Node::default() };
        let ending = branch.map_or(Ending::Goals, |at| self.found.tree[at].ending);
        let Some((mut named, state)) =
            (ending != Ending::Clash).then(|| self.state(branch)).flatten()
        else {
            return Node { label: "✕".into(), tone: Tone::Bad, ..node };
        };
        let Ending::Proof(degree) = ending else {
            let is_stuck =
                self.knowledge.rules.program.clauses_of(state.atoms[0].predicate).is_empty();
            let (label, tone) = (
                named.atoms_text(&state.atoms, LABEL_ROOM),
                if is_stuck { Tone::Bad } else { Tone::Normal },
            );
            return Node {
                label: if is_stuck { text!["✕ ", label] } else { label }, tone, ..node
            };
        };
        named.asked.clear();
        let binding = |(tag, name): &(Tag, String)| {
            text![
                tag_text(name),
                " = ",
                named.value_text(state.tags[0][tag.index()], LABEL_ROOM / 2)
            ]
        };
        let mut label = text!["✓ ", Text::join(self.tags.names.iter().take(2).map(binding), ", ")];
        label.push(text![["", " ", " ", ", … "][self.tags.names.len().min(3)], " ", degree]);
        Node { label, tone: if degree < least { Tone::Faint } else { Tone::Good }, ..node }
    }

    pub(super) fn tree_blocks(&self, selected: Option<usize>, least: Degree) -> Vec<Block> {
        let tree = &self.found.tree;
        let nodes = [None]
            .into_iter()
            .chain((0..tree.len()).map(Some))
            .map(|branch| self.node(branch, least))
            .collect();
        let way: Vec<usize> = std::iter::successors(selected, |&at| tree[at].parent).collect();
        let arc = |at: usize| {
            let label = crate::knowledge::label(self.knowledge.rules.clause_label(tree[at].clause));
            let tone = if way.contains(&at) { Tone::Selected } else { Tone::Normal };
            let link = Link { pick: Some(Pick::Branch(at)), ..Link::default() };
            Arc {
                from: tree[at].parent.map_or(0, |parent| parent + 1),
                to: at + 1,
                label,
                relation: Relation::Order,
                tone,
                link,
            }
        };
        let more = self.found.attempts - tree.len();
        let omitted =
            if more > 0 { format!("and {}", counted(more, "more step")) } else { String::new() };
        let diagram = Diagram { nodes, arcs: (0..tree.len()).map(arc).collect(), omitted };
        let caption = match selected {
            Some(branch) => {
                text![self.step_text(branch).unwrap_or_default(), self.outcome_text(branch)]
            }
            None => text!["No step can be taken: ", self.why_none(), "."],
        };
        vec![Block::Figure(Drawing::Tree(diagram)), Block::Prose(caption)]
    }
}
