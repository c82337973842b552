//! Sorts from the bottom up: in layers with the unconnected parts packed, where they were put by
//! hand, or as an outline.

mod layered;
mod pinned;

use std::collections::BTreeMap;

use super::board::Board;
use super::layers::{Flow, Layers, Placement};
use super::marks::Pen;
use super::outline::{self, Growth};
use super::plan::{self, Drawn, Plan};
use crate::drawing::{Arc, Diagram};
use crate::geometry::{Point, Rect, point};
use crate::room::{Form, Options};
use crate::scene::{Role, Scene};

/// From the highest sort up to ⊤, and from the lowest down to ⊥.
const TO_BOUND: f32 = 30.0;

/// The sorts of a lattice in their places, without ⊤ and ⊥.
struct Arrangement {
    pen: Pen,
    placement: Placement,
    merit: f32,
    /// Whether ⊤ can stand above it and ⊥ below, with a way to each sort.
    admits_bounds: bool,
}

/// How the sorts stood last time.
#[derive(Default)]
pub(super) struct Memory {
    places: BTreeMap<String, Point>,
    pen: Pen,
    had_bounds: bool,
}

impl Memory {
    pub(super) fn draw(
        &mut self,
        layers: &mut Layers,
        diagram: &Diagram,
        pins: &[Option<(i32, i32)>],
        options: &Options,
    ) -> Scene {
        let (sorts, kept) = without_bounds(diagram);
        let pins: Vec<Option<Point>> =
            kept.iter().map(|&node| pins[node].map(|(x, y)| point(x as f32, y as f32))).collect();
        let is_pinned = pins.iter().any(Option::is_some);
        let arrangements = match is_pinned {
            _ if !options.allows(Form::Graphs) && !kept.is_empty() => Vec::new(),
            true => pinned::arrangements(&sorts, &pins, options.keeps_places.then_some(self.pen)),
            false => layered::arrangements(layers, &sorts, &self.places, options.room),
        };
        let has_bounds = kept.len() < diagram.nodes.len();
        let shows_bounds = match options.shows_bounds {
            _ if kept.is_empty() || !has_bounds => Some(has_bounds),
            None if is_pinned && options.keeps_places && !self.had_bounds => Some(false),
            chosen => chosen,
        };
        let (mut plans, mut pens) = (Vec::new(), Vec::new());
        for arrangement in &arrangements {
            if shows_bounds != Some(false) && arrangement.admits_bounds {
                plans.push(arrangement.plan(diagram, &kept, true));
            }
            if shows_bounds != Some(true) {
                plans.push(arrangement.plan(diagram, &kept, false));
            }
            pens.resize(plans.len(), arrangement.pen);
        }
        // Places that were chosen by hand are given up only on request, and so are the bounds.
        let is_bound_to_graph = is_pinned || shows_bounds == Some(true);
        if !kept.is_empty() && (options.form == Some(Form::Rows) || !is_bound_to_graph) {
            plans.extend(outline::plans(&sorts, Growth::AgainstArcs, options));
        }
        let (chosen, scene) = plan::choose(plans, options.room);
        if let Some(&pen) = pens.get(chosen) {
            let nodes = scene.marks.iter().filter(|mark| mark.role == Role::Node);
            let places = nodes.map(|mark| (mark.nodes[0].clone(), mark.origin)).collect();
            *self = Memory { places, pen, had_bounds: scene.node("top").is_some() };
        }
        scene
    }
}

/// The proper sorts with the arcs between them, and where each is in the whole diagram.
fn without_bounds(diagram: &Diagram) -> (Diagram, Vec<usize>) {
    let is_proper = |&node: &usize| !matches!(diagram.nodes[node].id.as_str(), "top" | "bot");
    let kept: Vec<usize> = (0..diagram.nodes.len()).filter(is_proper).collect();
    let position = |node: usize| kept.binary_search(&node).ok();
    let arc =
        |arc: &Arc| Some(Arc { from: position(arc.from)?, to: position(arc.to)?, ..arc.clone() });
    let sorts = Diagram {
        nodes: kept.iter().map(|&node| diagram.nodes[node].clone()).collect(),
        arcs: diagram.arcs.iter().filter_map(arc).collect(),
        focus: Vec::new(),
        omitted: diagram.omitted.clone(),
    };
    (sorts, kept)
}

impl Arrangement {
    fn plan<'a>(&'a self, diagram: &'a Diagram, kept: &'a [usize], with_bounds: bool) -> Plan<'a> {
        let bounds = if with_bounds { 2.0 * (TO_BOUND + self.pen.height) } else { 0.0 };
        Plan {
            form: Some(Form::Graphs),
            merit: self.merit * if with_bounds { 1.0 } else { 0.97 },
            size: self.placement.extent().size() + point(0.0, bounds),
            draw: Box::new(move || self.draw(diagram, kept, with_bounds)),
        }
    }

    fn draw(&self, diagram: &Diagram, kept: &[usize], with_bounds: bool) -> Drawn {
        let (mut board, all) =
            (Board::new(self.pen, Flow::Down), Rect::hull(self.placement.nodes.iter().copied()));
        let beyond = point(0.0, all.size().y / 2.0 + TO_BOUND + self.pen.height / 2.0);
        let mut numbers = Vec::new();
        for (index, node) in diagram.nodes.iter().enumerate() {
            let place = match kept.binary_search(&index) {
                Ok(position) => Some(self.placement.nodes[position].centre()),
                Err(_) if !with_bounds => None,
                Err(_) if node.id == "top" => Some(all.centre() - beyond),
                Err(_) => Some(all.centre() + beyond),
            };
            numbers.push(place.map(|place| board.add_node(node, "", place)));
        }
        let mut lanes = self.placement.lanes.iter();
        for arc in &diagram.arcs {
            let is_proper = [arc.from, arc.to].iter().all(|end| kept.binary_search(end).is_ok());
            let own = if is_proper { lanes.next().cloned() } else { None };
            if let (Some(from), Some(to)) = (numbers[arc.from], numbers[arc.to]) {
                board.add_arc(arc, [from, to], own.unwrap_or_default());
            }
        }
        board.finish(&diagram.omitted, diagram.arcs.len())
    }
}
