//! From a drawing to a scene. Text is never shrunk to fit: each kind of drawing offers plans in
//! several forms and spacings, and the one that suits the room best is drawn.

mod builder;
mod cells;
mod graph;
mod lattice;
mod layers;
mod mapping;
mod marks;
mod matrix;
mod notes;
mod outline;
mod packing;
mod plan;
mod polyline;
mod route;
mod rows;
mod shapes;
mod slots;
mod tree;

use self::layers::Layers;
use crate::describe::describe;
use crate::drawing::{Diagram, Drawing, Tone};
use crate::geometry::Rect;
use crate::mark::Role;
use crate::room::Options;
use crate::scene::Scene;

/// Lays drawings out. It remembers the layered layouts, which are the slow part, and where the
/// sorts stood, so that a small edit moves them little.
#[derive(Default)]
pub struct Layouts {
    layers: Layers,
    lattice: lattice::LatticeLayout,
}

impl Layouts {
    /// A scene in which no node or label covers another, and each label lies on its own arc.
    pub fn scene(&mut self, drawing: &Drawing, options: &Options) -> Scene {
        let layers = &mut self.layers;
        let best = |plans| plan::best(plans, options.room);
        let mut scene = match drawing {
            Drawing::Graph(diagram) => best(graph::plans(layers, diagram, options)),
            Drawing::Tree(diagram) => best(tree::plans(diagram, options)),
            Drawing::Step {
                skeleton,
                diagram,
                places,
            } => graph::step(layers, skeleton, diagram, places, options),
            Drawing::Lattice { diagram, places } => {
                self.lattice.draw(layers, diagram, places, options)
            }
            Drawing::Mapping { panels, arrows } => {
                let mut plans = mapping::plans(layers, panels, arrows, options);
                plans.extend(rows::plans(panels, arrows, options));
                // A map is read across, so it rather pans down, however far.
                plan::best_across(plans, options.room)
            }
            Drawing::Matrix(values) => best(matrix::plans(values)),
        };
        scene.focus = focus(&scene, drawing);
        scene.is_mapping = matches!(drawing, Drawing::Mapping { .. });
        scene.room = options.room;
        scene.description = describe(drawing);
        scene
    }
}

/// What the drawing asks for; failing that, what stands out; failing that, the first node.
fn focus(scene: &Scene, drawing: &Drawing) -> Vec<Rect> {
    let asked = |diagram: &Diagram| -> Vec<Rect> {
        let marks = diagram
            .focus
            .iter()
            .filter_map(|&node| scene.node(&diagram.nodes[node].id));
        marks.map(|mark| mark.extent).collect()
    };
    let asked = match drawing {
        Drawing::Graph(diagram) | Drawing::Tree(diagram) | Drawing::Lattice { diagram, .. } => {
            asked(diagram)
        }
        _ => Vec::new(),
    };
    if !asked.is_empty() {
        return asked;
    }
    // A degree goes before a node, which may be drawn again in rows that decide nothing.
    let standing_out = [Role::Label, Role::Node].into_iter().flat_map(|role| {
        scene.marks.iter().filter(move |mark| {
            mark.role == role && matches!(mark.tone, Tone::Bad | Tone::Weakest | Tone::Selected)
        })
    });
    let first = scene
        .marks
        .iter()
        .find(|mark| mark.role == Role::Node && scene.matrix.is_empty());
    standing_out.chain(first).map(|mark| mark.extent).collect()
}
