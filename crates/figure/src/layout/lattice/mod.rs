//! Sorts from the bottom up: in layers with the unconnected parts packed, where they were put by
//! hand, or as an outline.

mod arrangement;
mod layered;
mod pinned;

use std::collections::BTreeMap;

use super::layers::Layers;
use super::marks::Pen;
use super::outline::{self, Growth};
use super::plan;
use crate::drawing::{Arc, Diagram};
use crate::geometry::{Point, point};
use crate::mark::Role;
use crate::room::{Form, Options};
use crate::scene::Scene;

/// Lays a lattice out. It remembers how the sorts stood last time, so that they move little.
#[derive(Default)]
pub(super) struct LatticeLayout {
    places: BTreeMap<String, Point>,
    pen: Pen,
    had_bounds: bool,
}

impl LatticeLayout {
    pub(super) fn draw(
        &mut self,
        layers: &mut Layers,
        diagram: &Diagram,
        pins: &[Option<(i32, i32)>],
        options: &Options,
    ) -> Scene {
        let (sorts, kept) = without_bounds(diagram);
        let pins: Vec<Option<Point>> = kept
            .iter()
            .map(|&node| pins[node].map(|(x, y)| point(x as f32, y as f32)))
            .collect();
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
        let mut plans = Vec::new();
        let mut pens = Vec::new();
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
            let places = nodes
                .map(|mark| (mark.nodes[0].clone(), mark.origin))
                .collect();
            *self = LatticeLayout {
                places,
                pen,
                had_bounds: scene.node("top").is_some(),
            };
        }
        scene
    }
}

/// The proper sorts with the arcs between them, and where each is in the whole diagram.
fn without_bounds(diagram: &Diagram) -> (Diagram, Vec<usize>) {
    let is_proper = |&node: &usize| !matches!(diagram.nodes[node].id.as_str(), "top" | "bot");
    let kept: Vec<usize> = (0..diagram.nodes.len()).filter(is_proper).collect();
    let position = |node: usize| kept.binary_search(&node).ok();
    let arc = |arc: &Arc| {
        Some(Arc {
            from: position(arc.from)?,
            to: position(arc.to)?,
            ..arc.clone()
        })
    };
    let sorts = Diagram {
        nodes: kept
            .iter()
            .map(|&node| diagram.nodes[node].clone())
            .collect(),
        arcs: diagram.arcs.iter().filter_map(arc).collect(),
        focus: Vec::new(),
        omitted: diagram.omitted.clone(),
    };
    (sorts, kept)
}
