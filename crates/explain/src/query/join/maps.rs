//! The two homomorphisms out of a join, as a picture and as a table.

use fuzzy_osf_core::{NodeId, Subgraph, Tag};
use fuzzy_osf_figure::{Block, Diagram, Drawing, Panel, Text, Tone, text};
use fuzzy_osf_model::query::join::Join;
use fuzzy_osf_model::query::subsumption::Comparison;
use fuzzy_osf_syntax::limits::PICTURE_NODES;

use crate::normal_form::NormalForm;
use crate::notation::Notation;
use crate::query::subsumption::grounds;
use crate::table::{self, minimum, table};
use crate::words::{Words, indexed};
use crate::{diagram, phrase};

/// The nodes of each of the three graphs that are drawn.
const DRAWN: usize = PICTURE_NODES / 3;

/// The map into one of the terms that is consistent.
struct Map<'a> {
    /// Which of the two terms it is.
    side: usize,
    comparison: Comparison<'a>,
    form: NormalForm<'a>,
    /// Each node of the join, the position at which its term has the node's sort, and its image.
    pairs: Vec<(NodeId, usize, NodeId)>,
}

fn maps<'a>(join: &'a Join, result: &NormalForm<'a>) -> impl Iterator<Item = Map<'a>> {
    let (words, graph) = (result.words, result.graph);
    (0..join.sides.len()).filter_map(move |side| {
        let comparison = join.sides[side].comparison()?;
        let mut nodes = Vec::<NodeId>::new();
        let mut pairs = Vec::new();
        for (position, here) in comparison.general.occurrences().iter().enumerate() {
            let followed = here.parent().and_then(|(at, f)| graph.follow(nodes[at], f));
            nodes.push(followed.unwrap_or(graph.root()));
            if let (Some(_), Subgraph::At(image)) =
                (here.sort, comparison.denotation.reached[position].0)
            {
                pairs.push((nodes[position], position, image));
            }
        }
        let form = normal_form(words, join, side)?;
        Some(Map {
            side,
            comparison,
            form,
            pairs,
        })
    })
}

/// That of one term, whose nodes go by the tags of the whole query.
fn normal_form<'a>(words: Words<'a>, join: &'a Join, side: usize) -> Option<NormalForm<'a>> {
    let specific = &join.sides[side].specific;
    let unifier = specific.outcome.as_ref().ok()?;
    let notation = Notation {
        words,
        names: &join.names,
    };
    let first: usize = join.terms.tags[..side].iter().map(|tags| tags.count).sum();
    let written = unifier.witnesses[0]
        .image
        .iter()
        .take(join.terms.tags[side].count);
    let mut tags: Vec<(NodeId, Tag)> = written.copied().zip((first..).map(Tag::new)).collect();
    tiny_sort::stable::sort_by_key(&mut tags, |&(_, tag)| join.names.typed(tag).is_none());
    let form = NormalForm::new(words, &unifier.graph, ["A", "B"][side], &specific.added);
    Some(
        form.with_tags(
            tags.into_iter()
                .map(|(node, tag)| (node, notation.tag(tag))),
        ),
    )
}

/// The join in the middle, and an arrow from each of its nodes into each term.
pub(super) fn picture(join: &Join, form: &NormalForm) -> Drawing {
    let mut result = form.draw(DRAWN);
    let mut panels = Vec::new();
    let mut arrows = Vec::new();
    let mut offset = result.diagram.nodes.len();
    for map in maps(join, form) {
        let mut drawn = map.form.draw(DRAWN);
        let mut images = vec![None; result.diagram.nodes.len()];
        for &(node, position, image) in &map.pairs {
            let (Some(&from), Some(&to)) = (result.index.get(&node), drawn.index.get(&image))
            else {
                continue;
            };
            images[from] = Some(to);
            let tone = table::tone(map.comparison.denotation.reached[position].1, join.degree());
            let mut arrow = grounds::arrow(
                form.words,
                map.comparison,
                position,
                [from, offset + to],
                tone,
            );
            let ends = [
                &mut result.diagram.nodes[from],
                &mut drawn.diagram.nodes[to],
            ];
            diagram::tie_ends(&mut arrow, ends);
            arrows.push(arrow);
        }
        if drawn.diagram.omitted.is_empty() && result.diagram.omitted.is_empty() {
            fade_rest(&mut drawn.diagram, &result.diagram, &images);
        }
        offset += drawn.diagram.nodes.len();
        drawn.diagram.keep_notes_of_shared();
        panels.push(Panel {
            title: diagram::written_title(map.side, join.sides.len()),
            degree: phrase!(
                "{} = {}",
                indexed("β", map.side),
                join.sides[map.side].degree
            ),
            column: 2 * map.side,
            diagram: drawn.diagram,
        });
    }
    result.diagram.keep_notes_of_shared();
    let middle = Panel {
        title: "G(ψ), the join".into(),
        column: 1,
        diagram: result.diagram,
        ..Panel::default()
    };
    panels.insert(0, middle);
    Drawing::Mapping { panels, arrows }
}

/// Fades what a term has and the join lacks. `images` has where each node of the join goes.
fn fade_rest(term: &mut Diagram, join: &Diagram, images: &[Option<usize>]) {
    for (at, node) in term.nodes.iter_mut().enumerate() {
        if !images.contains(&Some(at)) {
            node.tone = Tone::Faint;
        }
    }
    for arc in &mut term.arcs {
        let mut sources = (join.arcs.iter()).filter(|it| images[it.from] == Some(arc.from));
        if !sources.any(|it| it.label.to_string() == arc.label.to_string()) {
            arc.tone = Tone::Faint;
        }
    }
}

/// A row for each arrow, and the minima.
pub(super) fn degrees(join: &Join, form: &NormalForm) -> Vec<Block> {
    let maps: Vec<Map> = maps(join, form).collect();
    let pairs = maps
        .iter()
        .flat_map(|map| map.pairs.iter().map(move |pair| (map, pair)));
    let row = |(map, &(node, position, image)): (&Map, _)| {
        let name = indexed("h", map.side);
        let subject = phrase!("{}({}) = {}", name, form.tag(node), map.form.tag(image));
        grounds::row(form.words, map.comparison, position, subject, join.degree())
    };
    let line = |map: &Map| {
        let reached = &map.comparison.denotation.reached;
        let degrees = Text::join(map.pairs.iter().map(|pair| text![reached[pair.1].1]), ", ");
        let least = join.sides[map.side].degree;
        phrase!("{} = min({}) = {}", indexed("β", map.side), degrees, least)
    };
    let lines = Text::join(maps.iter().map(line), "\n");
    let head = [
        "Tag and its image",
        "Sort in the term ≼ sort in the join",
        "Best path",
        "Degree",
    ];
    vec![
        table(&head, pairs.clone().count(), pairs.map(row)),
        minimum(phrase!("{}\nβ = min(β₁, β₂) = {}", lines, join.degree())),
    ]
}
