//! `φ1 |= φ2`: how the graphs of one clause satisfy another.

use fuzzy_osf_core::{Degree, NodeId, Subgraph, Tag};
use fuzzy_osf_figure::{Block, Drawing, Text, Tone, text};
use fuzzy_osf_model::query::implication::Implication;
use fuzzy_osf_syntax::limits::PICTURE_NODES;

use super::kind::Explain;
use super::unification::clash;
use crate::notation::Notation;
use crate::table::{self, minimum, table};
use crate::words::Words;
use crate::{Focus, Verdict, View, diagram, phrase};

fn notation<'a>(words: Words<'a>, implication: &'a Implication) -> Notation<'a> {
    let names = &implication.premise.names;
    Notation { words, names }
}

impl Explain for Implication {
    fn verdict(&self, words: Words) -> Verdict {
        let (notation, clauses) = (notation(words, self), &self.clauses);
        let mut reason = match (&self.premise.outcome, self.weakest()) {
            (Err(clash), _) => {
                let why = clash::reason(words, &self.premise, clash);
                phrase!("φ₁ is inconsistent, and so implies every clause: {}", why)
            }
            (Ok(_), None) => "the graphs of φ₁ satisfy every constraint of φ₂ fully".into(),
            (Ok(_), Some(at)) => {
                let constraint = notation.constraint(clauses.conclusion.constraints()[at]);
                match self
                    .sorts_at(words.knowledge, at)
                    .filter(|_| self.degree().is_positive())
                {
                    Some((sub, sup)) => {
                        phrase!("{}, at {}", words.weakest_link(sub, sup), constraint)
                    }
                    None => phrase!("no values satisfy {} together with the rest", constraint),
                }
            }
        };
        if self.found.is_some() && clauses.premise.next_instance().is_some() {
            reason.push("; φ₁ is not solved, so its normal form was compared");
        }
        let (caption, sign) = match self.degree().is_positive() {
            true => ("φ₁ implies φ₂", "⊨"),
            false => ("φ₁ does not imply φ₂", "⊭"),
        };
        let [premise, conclusion] = [&clauses.premise, &clauses.conclusion]
            .map(|it| notation.typed_clause(it.constraints()));
        let headline = phrase!("{} {} {}", premise, sign, conclusion);
        Verdict::graded(caption, headline, None, self.degree(), reason)
            .limited(words, self.is_complete())
    }

    fn views(&self) -> Vec<View> {
        vec![View::Graph]
    }

    fn blocks(&self, words: Words, view: View, focus: &Focus) -> Vec<Block> {
        let (Ok(solved), Some(found)) = (&self.premise.outcome, &self.found) else {
            return self.premise.blocks(words, view, focus);
        };
        let notation = notation(words, self);
        let tags = self.premise.representatives(solved);
        let name = |node: NodeId| notation.names.name(tags[node.index()]).into();
        let mut drawn = diagram::graph(words, &solved.graph, None, &[], PICTURE_NODES, name);
        let own_tags = (self.clauses.shared..found.values.len()).map(Tag::new);
        let choice = |tag: Tag| {
            let value = match found.values[tag.index()] {
                Subgraph::At(node) => notation.tag(tags[node.index()]),
                Subgraph::Trivial(_) => "a new ⊤ node".into(),
            };
            phrase!("{} ↦ {}", notation.tag(tag), value)
        };
        for tag in own_tags.clone().take(PICTURE_NODES) {
            if let Subgraph::At(node) = found.values[tag.index()]
                && let Some(drawn) = drawn.node(node)
            {
                drawn.note.push(phrase!(" = {}", notation.tag(tag)));
                drawn.tone = Tone::Selected;
            }
        }
        let mut about =
            Text::from("The picture has the graphs of φ₁, whose tags stay as they are.");
        if own_tags.len() > 0 {
            let choices = Text::join(own_tags.map(choice), ", ");
            about.push(phrase!(" The best choice for the others is {}.", choices));
        }
        let constraints = self.clauses.conclusion.constraints();
        let row = |at: usize| {
            let (why, degree) = match self.sorts_at(words.knowledge, at) {
                Some((sub, sup)) => (words.below(sub, sup), words.degree(sub, sup)),
                None if found.degrees[at] == Degree::ONE => ("holds".into(), text![Degree::ONE]),
                None => ("fails".into(), text![Degree::ZERO]),
            };
            let cells = vec![notation.constraint(constraints[at]), why, degree];
            table::row(cells, table::tone(found.degrees[at], found.degree))
        };
        let count = constraints.len();
        vec![
            Block::Prose(about),
            table(
                &["In φ₂", "In the picture", "Degree"],
                count,
                (0..count).map(row),
            ),
            minimum(phrase!("β = {}", found.degree)),
            Block::Figure(Drawing::Graph(drawn.diagram)),
        ]
    }
}
