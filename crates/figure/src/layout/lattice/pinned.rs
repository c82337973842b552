//! The sorts where they were put by hand, and the rest around them.

use super::arrangement::Arrangement;
use crate::drawing::{Diagram, Relation};
use crate::geometry::{Point, Rect, point};
use crate::layout::layers::Placement;
use crate::layout::marks::Pen;
use crate::metrics::{LEVEL_HEIGHT, Wrap};

/// The shares to which distances may shrink, across and down, for a drawing to fit.
const SHARES: [f32; 5] = [1.0, 0.85, 0.72, 0.6, 0.5];

/// With the pen of a drawing that is being edited, just the places as they are. Otherwise also the
/// same drawing with shorter distances, as far as no two sorts come too close.
pub(super) fn arrangements(
    sorts: &Diagram,
    pins: &[Option<Point>],
    editing: Option<Pen>,
) -> Vec<Arrangement> {
    let arrange = |pen: Pen, shares: Point, merit: f32| {
        let pins = pins
            .iter()
            .map(|pin| pin.map(|at| point((at.x * shares.x).round(), (at.y * shares.y).round())));
        let nodes = around_pins(sorts, pins.collect(), pen);
        Arrangement {
            pen,
            placement: Placement {
                nodes,
                lanes: Vec::new(),
            },
            merit,
            admits_bounds: true,
        }
    };
    let as_written = point(1.0, 1.0);
    if let Some(pen) = editing {
        return vec![arrange(pen, as_written, 1.0)];
    }
    let pens = [Wrap::NEVER, Wrap(96.0), Wrap(60.0)].map(Pen::wrapping);
    let mut plain = pens.into_iter().map(|pen| arrange(pen, as_written, 1.0));
    let plain = plain.find(|it| is_spaced(&it.placement, point(0.0, 0.0)));
    let plain = plain.unwrap_or_else(|| arrange(Pen::default(), as_written, 1.0));
    let shares = SHARES
        .into_iter()
        .flat_map(|x| SHARES.map(|y| point(x, y)))
        .skip(1);
    let closer =
        shares.map(|shares| arrange(plain.pen, shares, 0.7 + 0.05 * (shares.x + shares.y)));
    let closer: Vec<Arrangement> = closer
        .filter(|it| is_spaced(&it.placement, point(6.0, 24.0)))
        .collect();
    [plain].into_iter().chain(closer).collect()
}

/// Whether every two sorts have a gap between them, across or down.
fn is_spaced(placement: &Placement, gap: Point) -> bool {
    let rooms: Vec<Rect> = placement
        .nodes
        .iter()
        .map(|it| Rect::around(it.centre(), it.size() + gap))
        .collect();
    (0..rooms.len()).all(|index| {
        !rooms[..index]
            .iter()
            .any(|other| other.overlaps(rooms[index]))
    })
}

/// A sort without a place goes a level from its neighbours, or beside the rest.
fn around_pins(sorts: &Diagram, mut places: Vec<Option<Point>>, pen: Pen) -> Vec<Rect> {
    let body = |node: usize, at: Point| Rect::around(at, pen.node_size(&sorts.nodes[node]));
    let mut taken: Vec<Rect> = places
        .iter()
        .enumerate()
        .filter_map(|(node, &at)| Some(body(node, at?)))
        .collect();
    let mut open: Vec<usize> = (0..places.len())
        .filter(|&node| places[node].is_none())
        .collect();
    while !open.is_empty() {
        let proposals = |node: usize| -> Vec<Point> {
            let edges = sorts
                .arcs
                .iter()
                .filter(|arc| arc.relation == Relation::Order);
            let beside = edges.filter_map(|arc| match node {
                _ if node == arc.from => Some(places[arc.to]? + point(0.0, LEVEL_HEIGHT)),
                _ if node == arc.to => Some(places[arc.from]? - point(0.0, LEVEL_HEIGHT)),
                _ => None,
            });
            beside.collect()
        };
        let node = open.remove(
            open.iter()
                .position(|&node| !proposals(node).is_empty())
                .unwrap_or(0),
        );
        let all = Rect::hull(taken.iter().copied());
        let size = pen.node_size(&sorts.nodes[node]);
        let wanted = match &proposals(node)[..] {
            [] => point(all.max.x + 14.0, all.min.y) + size * 0.5,
            proposals => Rect::spanning(proposals).centre(),
        };
        let sideways = (0u32..).flat_map(|step| {
            [1.0, -1.0].map(|sign| wanted + point(sign * 20.0 * step as f32, 0.0))
        });
        let mut areas = sideways.map(|at| body(node, at));
        let area = areas
            .find(|area| !taken.iter().any(|other| other.overlaps(area.grown(12.0))))
            .unwrap_or_default();
        places[node] = Some(area.centre());
        taken.push(area);
    }
    places
        .into_iter()
        .enumerate()
        .map(|(node, at)| body(node, at.unwrap_or_default()))
        .collect()
}
