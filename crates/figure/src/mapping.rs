//! Framed diagrams side by side, with the arrows of a homomorphism between them.

use fuzzy_osf_document::view::{Arc, Panel, Text};

use crate::board::{Board, label_size};
use crate::geometry::{Point, Rect, point};
use crate::layers::{Flow, Layers};
use crate::metrics::{LABEL_SIZE, measure};
use crate::{Scene, graph};

const TITLE_ROOM: f32 = 38.0;
const MARGIN: f32 = 16.0;

/// A panel laid out on its own.
struct Content {
    places: Vec<Point>,
    /// What the nodes, arcs and labels cover.
    extent: Rect,
    size: Point,
}

impl Content {
    fn new(layers: &mut Layers, panel: &Panel) -> Content {
        let places = graph::places(layers, &panel.diagram, Flow::Down);
        let rooms = places
            .iter()
            .zip(graph::footprints(&panel.diagram, Flow::Down))
            .map(|(&at, size)| Rect::around(at, size));
        let extent = Rect::hull(
            rooms.chain([graph::draw(layers, &panel.diagram, Flow::Down).bounds.grown(-10.0)]),
        );
        let title = measure(&Text::from(panel.title.as_str()), LABEL_SIZE).x;
        let size = point(
            extent.size().x.max(title).max(100.0) + 2.0 * MARGIN,
            extent.size().y + TITLE_ROOM + MARGIN,
        );
        Content { places, extent, size }
    }
}

pub(crate) fn draw(layers: &mut Layers, panels: &[Panel], arrows: &[Arc]) -> Scene {
    let contents: Vec<Content> = panels.iter().map(|panel| Content::new(layers, panel)).collect();
    let gap = arrows
        .iter()
        .map(|arrow| label_size(arrow).x)
        .map(|width| width + 56.0 + width.min(76.0))
        .fold(24.0, f32::max);
    let columns = 0..=panels.iter().map(|panel| panel.column).max().unwrap_or(0);
    let stack =
        |column: usize| (0..panels.len()).filter(move |&index| panels[index].column == column);
    let stack_height =
        |column| stack(column).map(|index| contents[index].size.y + MARGIN).sum::<f32>() - MARGIN;
    let height = columns.clone().map(stack_height).fold(0.0, f32::max);
    // Roots stand level, so that the arrows between them are straight.
    let above_root = |index: usize| {
        contents[index].places.first().map_or(0.0, |root| root.y - contents[index].extent.min.y)
    };
    let headroom = (0..panels.len()).map(above_root).fold(0.0, f32::max).min(80.0);
    let (mut frames, mut left) = (vec![Rect::default(); panels.len()], 0.0);
    for column in columns.filter(|&column| stack(column).next().is_some()) {
        let width = stack(column).map(|index| contents[index].size.x).fold(0.0, f32::max);
        let (mut top, spare) =
            (0.0, (height - stack_height(column)) / stack(column).count() as f32);
        for index in stack(column) {
            let bottom = top + contents[index].size.y + spare + (headroom - 20.0).max(0.0);
            frames[index] = Rect { min: point(left, top), max: point(left + width, bottom) };
            top = bottom + MARGIN;
        }
        left += width + gap;
    }
    let (mut board, mut offset) = (Board::default(), 0);
    for (index, ((panel, content), frame)) in panels.iter().zip(&contents).zip(frames).enumerate() {
        let top = frame.min.y + TITLE_ROOM + (headroom - above_root(index)).max(0.0);
        let shift = point(frame.centre().x - content.extent.centre().x, top - content.extent.min.y);
        board.add_frame(index, frame, &panel.title.as_str().into());
        for (node, &at) in panel.diagram.nodes.iter().zip(&content.places) {
            board.add_node(node, &format!("{index} "), at + shift);
        }
        board.add_caption(
            format!("omitted {index}"),
            &panel.diagram.omitted.as_str().into(),
            point(frame.centre().x, frame.max.y - MARGIN),
        );
        board.add_arcs(&panel.diagram.arcs, offset);
        offset += panel.diagram.nodes.len();
    }
    board.add_arcs(arrows, 0);
    board.finish("")
}
