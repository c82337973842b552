//! Lays the playground's drawings out as scenes of plain shapes, and writes them as SVG or TeX.
//!
//! Nothing here reasons or touches the DOM. Like the drawings that it takes, this crate follows
//! the page and is not covered by the compatibility promise.

mod board;
mod describe;
mod geometry;
mod graph;
mod labels;
pub mod latex;
mod lattice;
mod layers;
mod mapping;
mod matrix;
mod metrics;
mod paint;
mod route;
mod rows;
mod scene;
mod svg;
mod tex;
mod tikz;

use fuzzy_osf_document::view::Drawing;

pub use geometry::{Point, Rect};
pub use paint::{Ink, Paint};
pub use scene::{Mark, Role, Scene, Shape};

/// Lays drawings out, and remembers the layered layouts, which are the slow part.
#[derive(Default)]
pub struct Studio {
    layers: layers::Layers,
    lattice: lattice::Memory,
}

impl Studio {
    /// A scene in which no node or label covers another.
    pub fn scene(&mut self, drawing: &Drawing) -> Scene {
        let layers = &mut self.layers;
        let mut scene = match drawing {
            Drawing::Graph(diagram) => graph::draw(layers, diagram, layers::Flow::Right),
            Drawing::Tree(diagram) => graph::draw(layers, diagram, layers::Flow::Down),
            Drawing::Step { stage, diagram, places } => graph::step(layers, stage, diagram, places),
            Drawing::Lattice { diagram, places } => self.lattice.draw(layers, diagram, places),
            Drawing::Mapping { panels, arrows } => mapping::draw(layers, panels, arrows),
            Drawing::Matrix(values) => matrix::draw(values),
        };
        scene.description = describe::describe(drawing);
        scene
    }
}
