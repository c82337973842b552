//! Approximation as an order of the objects (Proposition 5.3), and the composition of morphisms that
//! makes it transitive (Proposition 4.3).

use fuzzy_osf_core::{Degree, Interpretation, NodeId, Pair};
use fuzzy_osf_figure::{Arc, Block, Diagram, Drawing, Relation, Table, Text, Tone, text};
use fuzzy_osf_model::query::morphism::{Morphism, approximation};

use crate::declarations::objects::{choice, node};
use crate::table::{self, table};
use crate::words::Words;
use crate::{Focus, composition, phrase};

/// The objects of the order that are shown.
const SHOWN: usize = 6;

fn ends(morphism: &Morphism) -> [NodeId; 2] {
    [morphism.map.pairs[0].source, morphism.map.pairs[0].image]
}

fn degree(words: Words, source: NodeId, target: NodeId) -> Degree {
    approximation(words.knowledge, source, target).degree
}

/// Each arc is a source, a target and a degree, with its tone.
fn picture(words: Words, objects: &[NodeId], arcs: &[(usize, usize, Degree, Tone)]) -> Block {
    let arc = |&(from, to, degree, tone): &(usize, usize, Degree, Tone)| Arc {
        from,
        to,
        label: text![degree],
        relation: Relation::Order,
        tone,
        ..Arc::default()
    };
    Block::Figure(Drawing::Graph(Diagram {
        nodes: objects.iter().map(|&it| node(words, it)).collect(),
        arcs: arcs.iter().map(arc).collect(),
        ..Diagram::default()
    }))
}

/// The two objects, and the first that are comparable with either.
pub(super) fn order(words: Words, morphism: &Morphism) -> Vec<Block> {
    let asked = ends(morphism);
    let mut objects = Vec::from(asked);
    objects.dedup();
    let is_related = |other| {
        let is_tied = |it| {
            degree(words, it, other)
                .max(degree(words, other, it))
                .is_positive()
        };
        !asked.contains(&other) && asked.into_iter().any(is_tied)
    };
    let related = words
        .knowledge
        .objects
        .declared()
        .filter(|&it| is_related(it));
    objects.extend(related.take(SHOWN - objects.len()));
    let from = |&source: &NodeId| {
        objects
            .iter()
            .map(|&it| degree(words, source, it))
            .collect()
    };
    let mut degrees: Vec<Vec<Degree>> = objects.iter().map(from).collect();

    let name = |&object: &NodeId| words.object(object);
    let row = |(object, own): (&NodeId, &Vec<Degree>)| {
        let cells = [name(object)]
            .into_iter()
            .chain(own.iter().map(|&it| text![it]));
        table::row(cells.collect(), Tone::Normal)
    };
    let matrix = Block::Table(Table {
        head: ["⊑".into()]
            .into_iter()
            .chain(objects.iter().map(name))
            .collect(),
        rows: objects.iter().zip(&degrees).map(row).collect(),
    });
    let (count, mut arcs) = (objects.len(), Vec::new());
    for (from, to) in (0..count * count).map(|it| (it / count, it % count)) {
        let others = (0..count).filter(|&it| it != from && it != to);
        let through = |it: usize| words.tnorm().compose(degrees[from][it], degrees[it][to]);
        if from == to || Degree::any(others.map(through)) >= degrees[from][to] {
            degrees[from][to] = Degree::ZERO;
        } else {
            arcs.push((from, to, degrees[from][to], Tone::Normal));
        }
    }
    let about = "How far each object on the left approximates each one above. This is a fuzzy \
                 preorder: two objects may approximate each other. The picture leaves out the \
                 arrows that follow from others.";
    vec![
        Block::Prose(about.into()),
        matrix,
        picture(words, &objects, &arcs),
    ]
}

/// The map by way of a third object.
pub(super) fn composition(words: Words, morphism: &Morphism, focus: &Focus) -> Vec<Block> {
    let (knowledge, [source, target]) = (words.knowledge, ends(morphism));
    let halves = |middle| {
        let halves = [(source, middle), (middle, target)];
        (
            middle,
            halves.map(|(from, to)| approximation(knowledge, from, to)),
        )
    };
    let others = knowledge
        .objects
        .declared()
        .filter(|it| ![source, target].contains(it));
    let both_hold = |way: &(NodeId, [Morphism; 2])| way.1.iter().all(|it| it.degree.is_positive());
    let ways: Vec<_> = others.map(halves).filter(both_hold).collect();
    let chosen = focus
        .object
        .as_ref()
        .and_then(|it| knowledge.objects.find(it));
    let way = ways.iter().find(|way| Some(way.0) == chosen);
    let Some((middle, [first, second])) = way.or(ways.first()) else {
        let [source, target] = [source, target].map(|it| words.object(it));
        let none = phrase!("No third object lies between {} and {}.", source, target);
        return vec![Block::Prose(none)];
    };

    let is_telling = |pair: &&Pair| pair.image != Interpretation::NULL;
    let pairs = first.map.pairs.iter().filter(is_telling);
    let row = |pair: &Pair| {
        let onwards = second.map.pairs.iter().find(|it| it.source == pair.image);
        let stops = [pair.source, pair.image]
            .into_iter()
            .chain(onwards.map(|it| it.image));
        table::row(stops.map(|it| words.object(it)).collect(), Tone::Normal)
    };
    let degrees = vec![text![first.degree], text![second.degree]];
    let promised = words.tnorm().compose(first.degree, second.degree);
    let calculation = composition::calculation(words.tnorm(), degrees, promised);
    let choices = Text::join(ways.iter().map(|way| choice(words, way.0)), " ");
    let arcs = [
        (0, 1, first.degree, Tone::Normal),
        (1, 2, second.degree, Tone::Normal),
        (0, 2, morphism.degree, Tone::Selected),
    ];
    let mut blocks = vec![
        Block::Prose(phrase!("By way of {}", choices)),
        table(
            &["d", "γ(d)", "γ′(γ(d))"],
            pairs.clone().count(),
            pairs.map(row),
        ),
        Block::Prose(phrase!(
            "One morphism after the other is a morphism, with β at least {} = {}. Its greatest β is {}.",
            calculation,
            promised,
            morphism.degree
        )),
    ];
    blocks.extend((source != target).then(|| picture(words, &[source, *middle, target], &arcs)));
    blocks
}
