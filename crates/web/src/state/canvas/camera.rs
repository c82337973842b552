//! Which part of the lattice is in view.

use fuzzy_osf_figure::{Point, Rect};

use crate::state::State;

/// The least that is in view unless the user zooms in, so that a small lattice is not blown up.
const LEAST: Point = Point { x: 400.0, y: 330.0 };

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Camera {
    #[default]
    Fit,
    /// Holds still while the user draws, and widens only to keep everything in view.
    Steady(Rect),
    /// Where the user has panned or zoomed to.
    Fixed(Rect),
    /// Close to a sort, if the whole would be too small to read.
    On(String),
}

impl Camera {
    /// A factor above 1 zooms in. The pivot stays where it is on the screen.
    pub(crate) fn zoomed(view: Rect, pivot: Point, factor: f32) -> Camera {
        let scale = (1.0 / factor).clamp(120.0 / view.size().x, 40_000.0 / view.size().x);
        Camera::Fixed(Rect {
            min: pivot + (view.min - pivot) * scale,
            max: pivot + (view.max - pivot) * scale,
        })
    }

    pub(crate) fn shifted(view: Rect, shift: Point) -> Camera {
        Camera::Fixed(Rect { min: view.min + shift, max: view.max + shift })
    }
}

impl State {
    pub(crate) fn view(&self) -> Rect {
        let naming = self
            .canvas
            .naming
            .as_ref()
            .map(|naming| Rect::around(naming.at, Point { x: 120.0, y: 40.0 }));
        let all = Rect::hull(naming.into_iter().chain([self.lattice.bounds]));
        match &self.canvas.camera {
            Camera::Fixed(view) => *view,
            Camera::Steady(view) if self.canvas.drag.is_some() => *view,
            Camera::Steady(view) => Rect::hull([*view, self.lattice.bounds]),
            Camera::On(sort) if all.size().x.max(all.size().y) > 2.0 * LEAST.x => {
                Rect::around(self.place(sort).unwrap_or(all.centre()), LEAST * 1.5)
            }
            Camera::Fit | Camera::On(_) => Rect::hull([all, Rect::around(all.centre(), LEAST)]),
        }
    }
}
