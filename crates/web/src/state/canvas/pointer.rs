//! A pointer on the lattice, and what it is on.

use fuzzy_osf_figure::{Point, Rect};

use super::{Edge, PendingEdge};
use crate::state::Viewport;

/// A pointer event.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pointer {
    pub(crate) id: i32,
    /// Where it is in the viewport.
    pub(crate) pixel: Point,
    pub(crate) viewport: Viewport,
    /// The pixels that this kind of pointer may slip during a tap.
    pub(crate) slack: f32,
    pub(crate) time: f64,
    /// Shift, Control or Command is held.
    pub(crate) extends: bool,
}

impl Pointer {
    /// Where it is in the scene.
    pub(crate) fn at(self) -> Point {
        self.viewport.point_at(self.pixel)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Target {
    Nothing,
    Sort(String),
    Handle(PendingEdge),
    Edge(Edge),
    Degree(Edge),
}

#[derive(Clone, Debug)]
pub(crate) struct Drag {
    pub(crate) target: Target,
    pub(crate) start: Pointer,
    /// None until the pointer has moved further than a tap does.
    pub(crate) now: Option<Point>,
    /// Where the sorts stood at the start.
    pub(crate) places: Vec<(String, (i32, i32))>,
}

impl Drag {
    /// The box that is being drawn around sorts.
    pub(crate) fn marquee(&self) -> Option<Rect> {
        self.now
            .filter(|_| self.target == Target::Nothing && self.start.extends)
            .map(|now| Rect::spanning(&[self.start.at(), now]))
    }
}
