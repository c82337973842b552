//! Sorts from the bottom up: in layers, or where they were put by hand.

use std::collections::BTreeMap;

use fuzzy_osf_document::view::{Diagram, Relation};

use crate::Scene;
use crate::board::{Board, node_size};
use crate::geometry::{Point, Rect, point};
use crate::labels::Floor;
use crate::layers::{Flow, Layers, Problem};

/// From a sort to the layer above it.
const STOREY: f32 = 92.0;

/// Where the sorts stood last time.
#[derive(Default)]
pub(crate) struct Memory {
    places: BTreeMap<String, Point>,
}

impl Memory {
    pub(crate) fn draw(
        &mut self,
        layers: &mut Layers,
        diagram: &Diagram,
        pins: &[Option<(i32, i32)>],
    ) -> Scene {
        let mut places = match pins.iter().any(Option::is_some) {
            true => around_pins(diagram, pins),
            false => self.steadied(diagram, layered(layers, diagram)),
        };
        let is_proper = |index: &usize| !is_bound(diagram, *index);
        let proper = Rect::spanning(
            &(0..places.len()).filter(is_proper).map(|index| places[index]).collect::<Vec<_>>(),
        );
        for (node, place) in diagram.nodes.iter().zip(&mut places) {
            match node.id.as_str() {
                "top" => *place = point(proper.centre().x, proper.min.y - 0.76 * STOREY),
                "bot" => *place = point(proper.centre().x, proper.max.y + 0.76 * STOREY),
                _ => {}
            }
        }
        self.places =
            diagram.nodes.iter().map(|node| node.id.clone()).zip(places.iter().copied()).collect();
        let mut board = Board::default();
        diagram.nodes.iter().zip(places).for_each(|(node, at)| board.add_node(node, "", at));
        board.add_arcs(&diagram.arcs, 0);
        board.finish(&diagram.omitted)
    }

    /// The layout or its mirror image, whichever moves the known sorts less. Failing that, the
    /// one that has the sorts from left to right as they were declared.
    fn steadied(&self, diagram: &Diagram, mut places: Vec<Point>) -> Vec<Point> {
        let proper = (0..places.len()).filter(|&node| !is_bound(diagram, node));
        let known = proper
            .clone()
            .filter_map(|node| Some((self.places.get(&diagram.nodes[node].id)?.x, places[node].x)));
        let agreement = |pairs: Vec<(f32, f32)>| {
            let middle = pairs.iter().map(|pair| pair.0).sum::<f32>() / pairs.len().max(1) as f32;
            pairs.iter().map(|(before, now)| (before - middle) * now).sum::<f32>()
        };
        let declared = proper.map(|node| (node as f32, places[node].x));
        if agreement(known.collect()) + 1e-3 * agreement(declared.collect()) < 0.0 {
            places.iter_mut().for_each(|place| place.x = -place.x);
        }
        places
    }
}

fn is_bound(diagram: &Diagram, node: usize) -> bool {
    matches!(diagram.nodes[node].id.as_str(), "top" | "bot")
}

/// Labels get the same room whatever they say, so a change of degree moves nothing.
fn layered(layers: &mut Layers, diagram: &Diagram) -> Vec<Point> {
    let edges = diagram
        .arcs
        .iter()
        .filter(|arc| arc.relation == Relation::Order && !is_bound(diagram, arc.from));
    let arcs = edges.map(|arc| (arc.to, arc.from, point(26.0, 10.0))).collect();
    let sizes =
        diagram.nodes.iter().map(|node| point(node_size(node).x.max(100.0), 32.0)).collect();
    // A similarity runs between neighbours, and its label must leave some of it to see.
    let has_similarity = diagram.arcs.iter().any(|arc| arc.relation == Relation::Symmetric);
    let gaps = [if has_similarity { 80.0 } else { 26.0 }, STOREY - 42.0];
    let places = layers.place(Problem { flow: Flow::Down, gaps, sizes, arcs });
    let proper: Vec<Point> = (0..places.len())
        .filter(|&node| !is_bound(diagram, node))
        .map(|node| places[node])
        .collect();
    let middle = Rect::spanning(&proper).centre();
    places
        .into_iter()
        .map(|place| point((place.x - middle.x).round(), (place.y - middle.y).round()))
        .collect()
}

/// A sort without a place goes a storey from its neighbours, or beside the rest.
fn around_pins(diagram: &Diagram, pins: &[Option<(i32, i32)>]) -> Vec<Point> {
    let mut places: Vec<Option<Point>> =
        pins.iter().map(|pin| pin.map(|(x, y)| point(x as f32, y as f32))).collect();
    let room = |node: usize| node_size(&diagram.nodes[node]) + point(24.0, 44.0);
    let mut floor = Floor::default();
    floor.taken.extend(
        places.iter().enumerate().filter_map(|(node, &at)| Some(Rect::around(at?, room(node)))),
    );
    let mut open: Vec<usize> = (0..places.len())
        .filter(|&node| places[node].is_none() && !is_bound(diagram, node))
        .collect();
    while !open.is_empty() {
        let wishes = |node: usize| -> Vec<Point> {
            let arcs = diagram.arcs.iter().filter(|arc| arc.relation == Relation::Order);
            let wish = arcs.filter_map(|arc| match node {
                _ if node == arc.from => Some(places[arc.to]? + point(0.0, STOREY)),
                _ if node == arc.to => Some(places[arc.from]? - point(0.0, STOREY)),
                _ => None,
            });
            wish.collect()
        };
        let node = open.remove(open.iter().position(|&node| !wishes(node).is_empty()).unwrap_or(0));
        let all = Rect::hull(floor.taken.iter().copied());
        let wanted = match &wishes(node)[..] {
            [] => point(all.max.x + room(node).x / 2.0, all.min.y + room(node).y / 2.0),
            wishes => Rect::spanning(wishes).centre(),
        };
        let sideways = (0..40).flat_map(|step| {
            [1.0, -1.0].map(|sign| wanted + point(sign * 20.0 * step as f32, 0.0))
        });
        let area = floor.claim(&sideways.collect::<Vec<_>>(), room(node), &[], None);
        places[node] = Some(area.centre());
    }
    places.into_iter().map(Option::unwrap_or_default).collect()
}
