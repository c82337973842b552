//! The sorts in layers, each connected part on its own.

use std::collections::BTreeMap;

use super::arrangement::Arrangement;
use crate::drawing::{Diagram, Relation};
use crate::geometry::{Point, Rect, point};
use crate::layout::layers::{Flow, Gaps, Layers, Placement, Problem};
use crate::layout::marks::Pen;
use crate::layout::packing::{self, Order};
use crate::metrics::Wrap;
use crate::room::Room;

/// The gap between neighbours, that on each side of the degrees, where names wrap, and the merit.
const SPACINGS: [(f32, f32, Wrap, f32); 6] = [
    (34.0, 18.0, Wrap::NEVER, 1.0),
    (20.0, 11.0, Wrap::NEVER, 0.98),
    (12.0, 9.0, Wrap::NEVER, 0.93),
    (6.0, 8.0, Wrap::NEVER, 0.88),
    (8.0, 8.0, Wrap(96.0), 0.8),
    (6.0, 8.0, Wrap(60.0), 0.72),
];
/// Every edge gets this room for its degree, so that a change of degree moves nothing.
const DEGREE: Point = point(16.0, 14.0);

/// The parts side by side, and packed into the room, in each spacing. `before` has the places that
/// the sorts had last.
pub(super) fn arrangements(
    layers: &mut Layers,
    sorts: &Diagram,
    before: &BTreeMap<String, Point>,
    room: Room,
) -> Vec<Arrangement> {
    let parts = parts(sorts);
    let mut all = Vec::new();
    for (across, along, wrap, merit) in SPACINGS {
        let pen = Pen::wrapping(wrap);
        let place = |part: &Vec<usize>| {
            let placement = layers.place(problem(
                sorts,
                part,
                pen,
                Gaps {
                    across,
                    along: [along; 2],
                },
            ));
            steadied(
                placement,
                part.iter().map(|&node| before.get(&sorts.nodes[node].id)),
            )
        };
        let placed: Vec<Placement> = parts.iter().map(place).collect();
        let sizes: Vec<Point> = placed.iter().map(|part| part.extent().size()).collect();
        let gap = point(across.max(10.0), 2.0 * along);
        let side_by_side = packing::in_strip(&sizes, Order::TallestFirst, gap, f32::MAX).0;
        let packed = packing::pack(&sizes, Order::TallestFirst, gap, room).0;
        let mut add = |corners: &[Point], merit: f32, admits_bounds: bool| {
            all.push(Arrangement {
                pen,
                placement: joined(sorts, &parts, &placed, corners),
                merit,
                admits_bounds,
            });
        };
        add(&side_by_side, merit, true);
        if packed != side_by_side {
            add(&packed, 0.98 * merit, false);
        }
    }
    all
}

/// The sorts that edges and similarities connect, each part in ascending order.
fn parts(sorts: &Diagram) -> Vec<Vec<usize>> {
    let mut leaders: Vec<usize> = (0..sorts.nodes.len()).collect();
    for arc in &sorts.arcs {
        let (one, other) = (leaders[arc.from], leaders[arc.to]);
        leaders
            .iter_mut()
            .filter(|it| **it == one.max(other))
            .for_each(|it| *it = one.min(other));
    }
    let members = |leader: usize| {
        (0..leaders.len())
            .filter(|&node| leaders[node] == leader)
            .collect()
    };
    (0..leaders.len())
        .filter(|&node| leaders[node] == node)
        .map(members)
        .collect()
}

fn problem(sorts: &Diagram, part: &[usize], pen: Pen, mut gaps: Gaps) -> Problem {
    let position = |node: usize| part.binary_search(&node).ok();
    let mut arcs = Vec::new();
    for arc in &sorts.arcs {
        let (Some(sub), Some(sup)) = (position(arc.from), position(arc.to)) else {
            continue;
        };
        if arc.relation == Relation::Order {
            arcs.push((sup, sub, DEGREE));
        } else {
            // A similarity runs between neighbours, and its label must leave some of it to see.
            arcs.push((sub, sub, DEGREE));
            gaps.across = gaps.across.max(64.0);
        }
    }
    let size = |&node: &usize| {
        let node = &sorts.nodes[node];
        pen.node_size(node) + point(pen.wrap.measure(&node.note).x, 0.0)
    };
    Problem {
        flow: Flow::Down,
        gaps,
        sizes: part.iter().map(size).collect(),
        arcs,
    }
}

/// The placement or its mirror image, whichever moves the known sorts less. Failing that, the one
/// that has the sorts from left to right as they were declared.
fn steadied<'a>(
    placement: Placement,
    before: impl Iterator<Item = Option<&'a Point>>,
) -> Placement {
    let now = placement.nodes.iter().map(|room| room.centre().x);
    let agreement = |pairs: Vec<(f32, f32)>| {
        let middle = pairs.iter().map(|pair| pair.0).sum::<f32>() / pairs.len().max(1) as f32;
        pairs
            .iter()
            .map(|(before, now)| (before - middle) * now)
            .sum::<f32>()
    };
    let known = before
        .zip(now.clone())
        .filter_map(|(before, now)| Some((before?.x, now)));
    let declared = now
        .enumerate()
        .map(|(position, now)| (position as f32, now));
    if agreement(known.collect()) + 1e-3 * agreement(declared.collect()) >= 0.0 {
        return placement;
    }
    placement.map(|room| Rect::around(point(-room.centre().x, room.centre().y), room.size()))
}

/// One placement of all the sorts, about the origin, with each part at its corner.
fn joined(
    sorts: &Diagram,
    parts: &[Vec<usize>],
    placed: &[Placement],
    corners: &[Point],
) -> Placement {
    let mut whole = Placement {
        nodes: vec![Rect::default(); sorts.nodes.len()],
        lanes: vec![Vec::new(); sorts.arcs.len()],
    };
    for ((part, placement), &corner) in parts.iter().zip(placed).zip(corners) {
        let shift = corner - placement.extent().min;
        let Placement { nodes, lanes } = placement.clone().map(|room| room.shifted(shift));
        part.iter()
            .zip(nodes)
            .for_each(|(&node, room)| whole.nodes[node] = room);
        let own =
            (0..sorts.arcs.len()).filter(|&arc| part.binary_search(&sorts.arcs[arc].from).is_ok());
        own.zip(lanes)
            .for_each(|(arc, lanes)| whole.lanes[arc] = lanes);
    }
    // Whole numbers, which the first drag writes down as they are.
    let middle = whole.extent().centre();
    whole.map(|room| {
        let centre = room.centre() - middle;
        Rect::around(point(centre.x.round(), centre.y.round()), room.size())
    })
}
