//! The SLD tree, and the unification that each of its steps makes.

use fuzzy_osf_core::{Atom, Constraint, Degree, Ending, Sort, Tag, Term, solve};

use super::Search;
use super::state::{Named, at_depth};
use super::steps::{Shown, Subtrees};
use crate::Text;
use crate::knowledge::label;
use crate::knowledge::lower::WrittenTags;
use crate::query::Terms;
use crate::query::tags::tag_text;
use crate::query::unification::Unification;
use crate::text::{counted, text};
use crate::view::{Arc, Block, Border, Diagram, Drawing, Node, Pick, Relation, Tone};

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
        let (knowledge, step) = (self.knowledge, self.step(branch));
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
        let (before, state) = self.state(self.step(branch).parent)?;
        let goal = before.atoms_text(&state.atoms[..1], SENTENCE_ROOM);
        Some(text![goal, " does not fit ", rules.clause_label(self.step(branch).clause), ": ", why])
    }

    /// Which goal meets which clause at a step.
    pub(super) fn step_text(&self, branch: usize) -> Option<Text> {
        let (rules, step) = (&self.knowledge.rules, self.step(branch));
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
        let link = branch.map(|at| Pick::Branch(at).link()).unwrap_or_default();
        let node = Node { id, border: Border::Box, link, ..Node::default() };
        let ending = branch.map_or(Ending::Goals, |at| self.step(at).ending);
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

    /// The node for steps that are left out.
    fn fold(opens: usize, count: usize, has_failed: bool) -> Node {
        let label = match has_failed {
            true => text!["✕ ", counted(count, "failed step"), " ▸"],
            false => text!["+ ", counted(count, "step"), " ▸"],
        };
        let (id, link) = (format!("fold {opens}"), Pick::Branch(opens).link());
        Node { id, label, border: Border::Box, tone: Tone::Faint, link, ..Node::default() }
    }

    fn diagram(&self, selected: Option<usize>, least: Degree) -> Diagram {
        let subtrees = Subtrees::new(&self.found, &self.knowledge.rules.program);
        let way = subtrees.way(selected);
        let name = |at: usize| label(self.knowledge.rules.clause_label(self.step(at).clause));
        let mut diagram =
            Diagram { nodes: vec![self.node(None, least)], focus: vec![0], ..Diagram::default() };
        for (parent, shown) in subtrees.shown(selected) {
            let (node, [first, last]) = match shown {
                Shown::Step(at) => (self.node(Some(at), least), [at; 2]),
                Shown::Fold { ends, opens, count, has_failed } => {
                    (Search::fold(opens, count, has_failed), ends)
                }
            };
            let (to, is_on_way) = (diagram.nodes.len(), way.contains(&first));
            diagram.focus.splice(..0, is_on_way.then_some(to));
            diagram.arcs.push(Arc {
                from: parent.map_or(0, |parent| parent + 1),
                to,
                label: if first == last {
                    name(first)
                } else {
                    text![name(first), " … ", name(last)]
                },
                relation: Relation::Order,
                tone: if is_on_way { Tone::Selected } else { Tone::Normal },
                link: node.link.clone(),
                ..Arc::default()
            });
            diagram.nodes.push(node);
        }
        diagram
    }

    pub(super) fn tree_blocks(&self, selected: Option<usize>, least: Degree) -> Vec<Block> {
        let diagram = self.diagram(selected, least);
        let caption = match selected {
            Some(branch) => {
                text![self.step_text(branch).unwrap_or_default(), self.outcome_text(branch)]
            }
            None => text!["No step can be taken: ", self.why_none(), "."],
        };
        vec![Block::Figure(Drawing::Tree(diagram)), Block::Prose(caption)]
    }
}
