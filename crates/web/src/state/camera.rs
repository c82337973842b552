//! Which part of each picture is in view. Unless the user zooms out, no picture is shown below its
//! own size, at which text has 12 pixels.

use fuzzy_osf_figure::{Point, Rect, Room, Scene};

/// How far the user can zoom out and in.
const SCALES: [f32; 2] = [0.02, 8.0];
/// How much larger than the text around it a small picture becomes, and the same on a projector.
const ENLARGEMENT: [f32; 2] = [1.2, 2.4];

/// What a picture keeps free around it before it is enlarged.
const BREATHING_ROOM: f32 = 5.0;

/// The part of a scene that is on the screen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Viewport {
    /// The point of the scene at the top left.
    pub(crate) corner: Point,
    /// The pixels for each unit of the scene.
    pub(crate) scale: f32,
    /// In pixels.
    pub(crate) size: Point,
}

impl Viewport {
    fn around(centre: Point, scale: f32, size: Point) -> Viewport {
        Viewport {
            corner: centre - size * (0.5 / scale),
            scale,
            size,
        }
    }

    /// The point of the scene at a pixel.
    pub(crate) fn point_at(self, pixel: Point) -> Point {
        self.corner + pixel * (1.0 / self.scale)
    }

    pub(crate) fn area(self) -> Rect {
        Rect {
            min: self.corner,
            max: self.point_at(self.size),
        }
    }

    /// With the picture moved by some pixels.
    pub(crate) fn dragged(self, by: Point) -> Viewport {
        Viewport {
            corner: self.point_at(by * -1.0),
            ..self
        }
    }

    /// A factor above 1 zooms in. What is at the pixel stays there.
    pub(crate) fn zoomed(self, pixel: Point, factor: f32) -> Viewport {
        let scale = (self.scale * factor).clamp(SCALES[0].min(self.scale), SCALES[1]);
        Viewport {
            corner: self.point_at(pixel) - pixel * (1.0 / scale),
            scale,
            ..self
        }
    }

    /// Moved as little as brings a box into view.
    pub(crate) fn showing(self, wanted: Rect) -> Viewport {
        let area = self.area();
        let shift = |min: f32, max: f32, low: f32, high: f32| (max - high).max(0.0).min(min - low);
        let x = shift(wanted.min.x, wanted.max.x, area.min.x, area.max.x);
        let y = shift(wanted.min.y, wanted.max.y, area.min.y, area.max.y);
        Viewport {
            corner: self.corner + Point { x, y },
            ..self
        }
    }

    /// Centred on a box along each axis on which the box fits, and otherwise within it.
    pub(crate) fn within(self, bounds: Rect) -> Viewport {
        let span = self.area().size();
        let start = |own: f32, span: f32, min: f32, max: f32| match max - min <= span {
            true => (min + max - span) / 2.0,
            false => own.max(min).min(max - span),
        };
        let x = start(self.corner.x, span.x, bounds.min.x, bounds.max.x);
        let y = start(self.corner.y, span.y, bounds.min.y, bounds.max.y);
        Viewport {
            corner: Point { x, y },
            ..self
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Camera {
    /// The whole picture if that can be read, and otherwise what matters most in it.
    #[default]
    Auto,
    /// The whole picture, however small.
    Whole,
    /// Holds still while the user draws, for as long as everything stays in view.
    Steady(Viewport),
    /// Where the user has panned or zoomed to.
    Fixed(Viewport),
}

/// What a viewport depends on, besides its camera and its scene.
pub(super) struct Framing {
    pub(super) room: Room,
    /// Where the name of a new sort is being typed, which must be in view.
    pub(super) new_sort: Option<Point>,
    pub(super) is_dragging: bool,
    pub(super) is_presenting: bool,
}

impl Camera {
    pub(super) fn viewport(self, scene: &Scene, framing: Framing) -> Viewport {
        let Framing {
            room,
            new_sort,
            is_dragging,
            is_presenting,
        } = framing;
        let sized = |height: f32| Point {
            y: height.clamp(room.size.y, room.size.y + room.spare_height),
            ..room.size
        };
        let kept = |viewport: Viewport| Viewport {
            size: sized(viewport.size.y),
            ..viewport
        };
        let field = new_sort.map(|at| Rect::around(at, Point { x: 100.0, y: 30.0 }));
        let bounds = Rect::hull(field.into_iter().chain([scene.bounds]));
        match self {
            Camera::Fixed(viewport) => return kept(viewport),
            Camera::Steady(viewport)
                if is_dragging || kept(viewport).area().holds(scene.bounds) =>
            {
                return kept(viewport);
            }
            _ => {}
        }
        // A room grows only for a picture that it can then hold.
        let can_hold = room.size.y + room.spare_height >= bounds.size().y;
        let size = sized(if can_hold {
            bounds.size().y.ceil()
        } else {
            0.0
        });
        let most = room.zoom * ENLARGEMENT[usize::from(is_presenting)];
        let fit_with = |margin: f32| Room { size, ..room }.fit(bounds.grown(margin).size());
        let fit = fit_with(0.0).min(fit_with(BREATHING_ROOM).clamp(1.0, most));
        if fit >= 1.0 || self == Camera::Whole {
            return Viewport::around(bounds.centre(), fit, size);
        }
        // At the size of the text around it, if that costs no panning across.
        let scale = (size.x / bounds.size().x).clamp(1.0, room.zoom.max(1.0));
        let opening = Viewport::around(bounds.min, scale, size).within(bounds);
        let mut wanted = field
            .into_iter()
            .chain(scene.focus.iter().map(|rect| rect.grown(12.0)));
        let Some(mut seen) = wanted.next() else {
            return opening;
        };
        for more in wanted {
            let both = Rect::hull([seen, more]);
            seen = if (Room { size, ..room }).fit(both.size()) >= scale {
                both
            } else {
                seen
            };
        }
        match opening.area().holds(seen) {
            true => opening,
            false => Viewport::around(seen.centre(), scale, size).within(bounds),
        }
    }
}
