//! The views that every resulting graph has.

use fuzzy_osf_core::{Feature, NodeId, Sort, SortId};
use fuzzy_osf_figure::{Block, Diagram, Drawing, Row, Text, Tone, text};
use fuzzy_osf_syntax::limits::PICTURE_NODES;

use crate::diagram::{trivial_node, with_legend};
use crate::normal_form::NormalForm;
use crate::table::table;
use crate::words::Words;
use crate::{Focus, Pick, View, phrase};

pub(crate) const VIEWS: [View; 4] = [View::Graph, View::Matrix, View::Term, View::Algebra];

/// Up to this many sorts, those in which a graph has degree 0 are listed too.
const ALL_SORTS: usize = 30;
/// Features that are offered of each kind.
const OFFERED: usize = 12;

pub(crate) fn blocks(form: &NormalForm, view: View, focus: &Focus) -> Vec<Block> {
    match view {
        View::Algebra => algebra(form, &focus.walk),
        View::Matrix => vec![Block::Figure(form.matrix())],
        View::Term => vec![
            Block::Formula {
                title: "ψ-term".into(),
                formula: form.term(),
            },
            Block::Formula {
                title: "Solved clause".into(),
                formula: form.clause(),
            },
        ],
        _ => {
            let mut diagram = form.draw(PICTURE_NODES).diagram;
            diagram.keep_notes_of_shared();
            with_legend(diagram)
        }
    }
}

/// The graph algebra by hand: features applied to a graph, one after the other.
fn algebra(form: &NormalForm, walk: &[String]) -> Vec<Block> {
    let (words, graph) = (form.words, form.graph);
    let named = |spelling: &String| {
        let is_it = |&feature: &Feature| *words.knowledge.feature_spelling(feature) == **spelling;
        words.knowledge.features().find(is_it)
    };
    let applied: Vec<Feature> = walk.iter().map_while(named).collect();
    let walk = &walk[..applied.len()];
    let reached = applied
        .iter()
        .try_fold(graph.root(), |node, &feature| graph.follow(node, feature));

    let mut trail = phrase!(
        "From {}",
        Pick::Walk(Vec::new()).on("the whole graph".into())
    );
    for (index, &feature) in applied.iter().enumerate() {
        let back = Pick::Walk(walk[..=index].to_vec());
        trail.push(phrase!(" → {}", back.on(words.feature(feature))));
    }
    if reached.is_none() && words.knowledge.settings.has_partial_features {
        trail.push(": no graph, since features are partial here, and this one has no value.");
        return vec![Block::Prose(trail)];
    }
    trail.push(match reached {
        Some(_) if applied.is_empty() => text![", a feature leads to a subgraph."],
        Some(node) => phrase!(": the subgraph rooted at {}.", form.tag(node)),
        None => text![
            ": the trivial graph, a new node of sort ⊤, which is where a missing feature leads."
        ],
    });
    let diagram = match reached {
        Some(node) => form.draw_from(node, walk, PICTURE_NODES).diagram,
        None => Diagram {
            nodes: vec![trivial_node(words, "trivial", true)],
            ..Diagram::default()
        },
    };
    vec![
        Block::Prose(trail),
        Block::Prose(offers(form, walk, reached)),
        Block::Figure(Drawing::Graph(diagram)),
        degrees(words, reached.map_or(Sort::TOP, |node| graph.sort(node))),
    ]
}

/// The features that could be applied next: those that the node has, and those that it lacks.
fn offers(form: &NormalForm, walk: &[String], reached: Option<NodeId>) -> Text {
    let knowledge = form.words.knowledge;
    let has = |feature| reached.is_some_and(|node| form.graph.follow(node, feature).is_some());
    let offer = |feature| {
        let mut longer = walk.to_vec();
        longer.push(knowledge.feature_spelling(feature).to_string());
        Pick::Walk(longer).on(form.words.feature(feature))
    };
    let mut offers = Text::default();
    for (lead, is_present) in [("Apply ", true), ("Missing here: ", false)] {
        let features = knowledge
            .features()
            .filter(|&feature| has(feature) == is_present);
        let features = Text::join(features.take(OFFERED).map(offer), " ");
        if !features.is_empty() {
            offers.push(text![lead, features, " "]);
        }
    }
    offers
}

/// A graph belongs to a sort as far as its root's sort is below it.
fn degrees(words: Words, root: Sort) -> Block {
    let signature = &words.knowledge.signature;
    let has_graph = |sort: &SortId| signature.is_below(root, (*sort).into());
    let mut sorts = Vec::new();
    if let Some(&member) = signature.members(root).first() {
        let above = signature
            .supersorts(member)
            .into_iter()
            .map(|found| found.0);
        sorts.extend(above.filter(has_graph));
    }
    sorts.push(SortId::TOP);
    if signature.taxonomy().sort_count() <= ALL_SORTS {
        sorts.extend(signature.taxonomy().sorts().filter(|sort| !has_graph(sort)));
    }
    let row = |sort: &SortId| Row {
        cells: vec![words.sort(*sort), words.degree(root, (*sort).into())],
        tone: if has_graph(sort) {
            Tone::Normal
        } else {
            Tone::Faint
        },
        bar: Some(signature.degree(root, (*sort).into())),
    };
    table(
        &["Sort", "The graph's degree in it"],
        sorts.len(),
        sorts.iter().map(row),
    )
}
