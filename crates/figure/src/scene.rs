//! A picture after layout.

use serde::{Deserialize, Serialize};

use crate::drawing::{Border, Tone, Value};
use crate::export::Export;
use crate::geometry::Rect;
use crate::mark::{Mark, Role, Shape};
use crate::paint::Paint;
use crate::room::{Form, Room};
use crate::tex::{Paper, Tex};
use crate::{svg, tikz};

/// The free room around a scene's marks.
pub(crate) const MARGIN: f32 = 4.0;

/// A picture of plain shapes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Scene {
    /// A box around all marks, with a margin.
    pub bounds: Rect,
    /// The marks, from the back. Arcs and frames have their origin at zero.
    pub marks: Vec<Mark>,
    /// The room that it was laid out for.
    pub room: Room,
    /// Its form, if it has a choice of two.
    pub form: Option<Form>,
    /// Whether it shows several diagrams side by side.
    pub is_mapping: bool,
    /// What it opens on if it is too large for its room, the most telling first.
    pub focus: Vec<Rect>,
    /// The picture in words.
    pub description: String,
    /// The values, if it is an attribute-value matrix.
    pub matrix: Vec<Value>,
}

impl Scene {
    pub(crate) fn new(mut marks: Vec<Mark>) -> Scene {
        tiny_sort::stable::sort_by_key(&mut marks, |mark| mark.role.layer());
        let visible = marks.iter().filter(|mark| mark.role != Role::Ghost);
        let bounds = Rect::hull(visible.map(|mark| mark.extent)).grown(MARGIN);
        Scene {
            bounds,
            marks,
            ..Scene::default()
        }
    }

    /// The node with an id.
    pub fn node(&self, id: &str) -> Option<&Mark> {
        self.marks
            .iter()
            .find(|mark| mark.role == Role::Node && mark.nodes == [id])
    }

    /// A lattice as it looks while no sort is selected.
    pub fn unselected(&self) -> Scene {
        let mut scene = self.clone();
        for mark in scene
            .marks
            .iter_mut()
            .filter(|mark| mark.tone == Tone::Selected)
        {
            mark.tone = Tone::Normal;
            if let (Role::Node, Some(Shape::Box(.., paint))) = (mark.role, mark.shapes.first_mut())
            {
                *paint = Paint::node(Border::Round, Tone::Normal);
            }
        }
        scene
    }

    /// The width and height of its SVG, in pixels.
    pub fn pixels(&self) -> [u32; 2] {
        svg::pixels(self.bounds)
    }

    /// The picture in light colours on white, with every attribute on its element.
    pub fn svg(&self, title: &str) -> String {
        svg::write(&self.export(), title, &self.description)
    }

    /// A TeX file with the picture, which shrinks to fit a slide that it is pasted into.
    pub fn tikz(&self) -> String {
        self.tikz_body().file(Paper::Cropped)
    }

    pub(crate) fn tikz_body(&self) -> Tex {
        tikz::write(&self.export())
    }

    fn export(&self) -> Export<'_> {
        let marks = self
            .marks
            .iter()
            .filter(|mark| mark.role != Role::Ghost)
            .collect();
        Export {
            bounds: self.bounds,
            marks,
            is_matrix: !self.matrix.is_empty(),
        }
    }
}
