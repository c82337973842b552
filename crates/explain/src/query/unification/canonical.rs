//! The subclause that is rooted in a tag (Definition 2.8), and the solution that gives each tag the
//! graph of its own (Definition 3.19 and Proposition 3.20).

use fuzzy_osf_core::{Constraint, NodeId, Tag, Unifier};
use fuzzy_osf_figure::{Block, Drawing, Tone};
use fuzzy_osf_model::print::Traversal;
use fuzzy_osf_model::query::unification::Unification;
use fuzzy_osf_syntax::limits::PICTURE_NODES;

use crate::notation::{self, Notation};
use crate::table::{self, table};
use crate::words::Words;
use crate::{Focus, Pick, diagram, formula};

/// Each row takes a pass over the graph.
const SHOWN_TAGS: usize = 20;
const TERM_COLUMNS: usize = 60;

pub(super) fn blocks(
    words: Words,
    unification: &Unification,
    unifier: &Unifier,
    focus: &Focus,
) -> Vec<Block> {
    let names = &unification.names;
    let notation = Notation { words, names };
    let (graph, tags) = (&unifier.graph, unification.representatives(unifier));
    let name = |node: NodeId| names.name(tags[node.index()]);
    let is_chosen = |&node: &NodeId| focus.tag.as_deref() == Some(name(node));
    let Some(chosen) = graph.nodes().find(is_chosen).or(graph.nodes().next()) else {
        return vec![Block::Prose(
            "No tag is left, so any values are a solution.".into(),
        )];
    };

    let row = |node: NodeId| {
        let (own, nodes) = graph.rooted_at(node);
        let tag = |at: NodeId| notation.tag(tags[nodes[at.index()].index()]);
        let term = notation::graph(words, &Traversal::new(words.knowledge, &own), tag);
        let term = formula::abridged(&term, TERM_COLUMNS).unwrap_or(term);
        let tone = if node == chosen {
            Tone::Selected
        } else {
            Tone::Normal
        };
        table::row(
            vec![Pick::Tag(name(node).into()).on(tag(own.root())), term],
            tone,
        )
    };
    let (own, nodes) = graph.rooted_at(chosen);
    let written = |it: &Constraint| it.rename(|at: Tag| tags[nodes[at.index()].index()]);
    let subclause: Vec<Constraint> = own.clause().constraints().iter().map(written).collect();

    let mut drawn = diagram::graph(words, graph, None, &[], PICTURE_NODES, |it| name(it).into());
    drawn
        .diagram
        .emphasize(nodes.iter().filter_map(|it| drawn.index.get(it).copied()));
    let about = "Give each tag the graph of all that it reaches. This canonical solution satisfies \
                 the solved clause to degree 1. Choose a tag to see its graph.";
    let algebra = "These graphs, and the trivial ones that missing features lead to, \
                   are the canonical graph algebra.";
    vec![
        Block::Prose(about.into()),
        table(
            &["Tag", "Its graph, as a term"],
            graph.nodes().len(),
            graph.nodes().take(SHOWN_TAGS).map(row),
        ),
        Block::Formula {
            title: format!("φ({0}), the subclause rooted in {0}", name(chosen)),
            formula: notation.clause(&subclause),
        },
        Block::Prose(algebra.into()),
        Block::Figure(Drawing::Graph(drawn.diagram)),
    ]
}
