//! One diagram on its own, and a clause on the stage of its trace.

use fuzzy_osf_document::view::Diagram;

use crate::Scene;
use crate::board::{Board, label_size, node_size};
use crate::geometry::{Point, Rect, point};
use crate::layers::{Flow, Layers, Problem};
use crate::metrics::{LABEL_SIZE, measure};

/// The room that each node takes with its note and its loops.
pub(crate) fn footprints(diagram: &Diagram, flow: Flow) -> Vec<Point> {
    let footprint = |(index, node)| {
        let (size, note) = (node_size(node), measure(&node.note, LABEL_SIZE));
        let loops = diagram.arcs.iter().filter(|arc| arc.from == index && arc.to == index);
        let rings = loops.map(|arc| label_size(arc).x + 40.0).fold(0.0, f32::max);
        match flow {
            Flow::Right => {
                point(size.x.max(note.x).max(rings), 40.0 + note.y + rings.min(1.0) * 56.0)
            }
            Flow::Down => point(size.x + 2.0 * rings.max(note.x + 4.0), 40.0),
        }
    };
    diagram.nodes.iter().enumerate().map(footprint).collect()
}

pub(crate) fn places(layers: &mut Layers, diagram: &Diagram, flow: Flow) -> Vec<Point> {
    let arcs = diagram
        .arcs
        .iter()
        .map(|arc| (arc.from, arc.to, point(label_size(arc).x + 8.0, 16.0)))
        .collect();
    let gaps = if flow == Flow::Right { [24.0, 56.0] } else { [10.0, 48.0] };
    layers.place(Problem { flow, gaps, sizes: footprints(diagram, flow), arcs })
}

fn scene(diagram: &Diagram, places: impl Iterator<Item = Point>) -> Scene {
    let mut board = Board::default();
    diagram.nodes.iter().zip(places).for_each(|(node, at)| board.add_node(node, "", at));
    board.add_arcs(&diagram.arcs, 0);
    board.finish(&diagram.omitted)
}

pub(crate) fn draw(layers: &mut Layers, diagram: &Diagram, flow: Flow) -> Scene {
    scene(diagram, places(layers, diagram, flow).into_iter())
}

/// The bounds are those of the whole stage, so the picture holds still from step to step.
pub(crate) fn step(
    layers: &mut Layers,
    stage: &Diagram,
    diagram: &Diagram,
    on_stage: &[usize],
) -> Scene {
    let places = places(layers, stage, Flow::Right);
    let rooms = places
        .iter()
        .zip(footprints(stage, Flow::Right))
        .map(|(&at, size)| Rect::around(at, size + point(70.0, 24.0)));
    let mut scene = scene(diagram, on_stage.iter().map(|&node| places[node]));
    scene.bounds = Rect::hull(rooms.chain([scene.bounds.grown(-8.0)]));
    // In one order at every step, or the page would move the elements and cut their slides short.
    let nodes = scene.marks.iter().position(|mark| mark.id.starts_with("node ")).unwrap_or(0);
    tiny_sort::stable::sort_by(&mut scene.marks[nodes..][..diagram.nodes.len()], |a, b| {
        a.id.cmp(&b.id)
    });
    scene
}
