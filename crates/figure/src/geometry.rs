//! Points, boxes, outlines and cubic curves. The y axis points down.

use std::ops::{Add, Mul, Sub};

use serde::{Deserialize, Serialize};

/// A place or a displacement, in CSS pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[allow(missing_docs)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

pub(crate) const fn point(x: f32, y: f32) -> Point {
    Point { x, y }
}

impl Add for Point {
    type Output = Point;
    fn add(self, other: Point) -> Point {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;
    fn sub(self, other: Point) -> Point {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f32> for Point {
    type Output = Point;
    fn mul(self, factor: f32) -> Point {
        point(self.x * factor, self.y * factor)
    }
}

impl Point {
    /// The distance from the origin.
    pub fn length(self) -> f32 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    pub(crate) fn unit(self) -> Point {
        if self.length() < 1e-3 { point(1.0, 0.0) } else { self * (1.0 / self.length()) }
    }

    /// Turned a quarter to the left, as seen on the screen.
    pub(crate) fn normal(self) -> Point {
        point(self.y, -self.x)
    }
}

/// Eight directions: left, right, up, down, then the diagonals.
pub(crate) const COMPASS: [Point; 8] = {
    let d = std::f32::consts::FRAC_1_SQRT_2;
    [
        point(-1.0, 0.0),
        point(1.0, 0.0),
        point(0.0, -1.0),
        point(0.0, 1.0),
        point(-d, -d),
        point(d, -d),
        point(-d, d),
        point(d, d),
    ]
};

/// An upright box.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Rect {
    /// The top left corner.
    pub min: Point,
    /// The bottom right corner.
    pub max: Point,
}

impl Rect {
    /// The box of a size about a centre.
    pub fn around(centre: Point, size: Point) -> Rect {
        Rect { min: centre - size * 0.5, max: centre + size * 0.5 }
    }

    /// The smallest box that holds all the boxes.
    pub fn hull(boxes: impl IntoIterator<Item = Rect>) -> Rect {
        let union = |a: Rect, b: Rect| Rect {
            min: point(a.min.x.min(b.min.x), a.min.y.min(b.min.y)),
            max: point(a.max.x.max(b.max.x), a.max.y.max(b.max.y)),
        };
        boxes.into_iter().reduce(union).unwrap_or_default()
    }

    /// The smallest box that holds all the points.
    pub fn spanning(points: &[Point]) -> Rect {
        Rect::hull(points.iter().map(|&at| Rect { min: at, max: at }))
    }

    /// Width and height.
    pub fn size(self) -> Point {
        self.max - self.min
    }

    /// The middle.
    pub fn centre(self) -> Point {
        (self.min + self.max) * 0.5
    }

    /// The box with a margin on every side.
    pub fn grown(self, margin: f32) -> Rect {
        Rect { min: self.min - point(margin, margin), max: self.max + point(margin, margin) }
    }

    /// Whether the boxes share an inner point.
    pub fn overlaps(self, other: Rect) -> bool {
        self.min.x < other.max.x
            && other.min.x < self.max.x
            && self.min.y < other.max.y
            && other.min.y < self.max.y
    }

    /// Whether a point lies inside.
    pub fn contains(self, at: Point) -> bool {
        self.overlaps(Rect { min: at, max: at })
    }
}

/// The outline of a node: its box, or the ellipse in it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Body {
    pub(crate) rect: Rect,
    pub(crate) is_round: bool,
}

impl Body {
    pub(crate) fn contains(self, at: Point) -> bool {
        let (offset, half) = (at - self.rect.centre(), self.rect.size() * 0.5);
        self.rect.contains(at)
            && (!self.is_round || point(offset.x / half.x, offset.y / half.y).length() < 1.0)
    }

    pub(crate) fn grown(self, margin: f32) -> Body {
        Body { rect: self.rect.grown(margin), ..self }
    }

    /// Where the ray from the centre towards a point leaves the outline.
    pub(crate) fn rim(self, towards: Point) -> Point {
        let (ray, half) = ((towards - self.rect.centre()).unit(), self.rect.size() * 0.5);
        let scaled = point(ray.x / half.x, ray.y / half.y);
        let reach =
            if self.is_round { scaled.length() } else { scaled.x.abs().max(scaled.y.abs()) };
        self.rect.centre() + ray * (1.0 / reach)
    }
}

/// A cubic Bézier curve.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Curve(pub(crate) [Point; 4]);

impl Curve {
    pub(crate) fn at(self, t: f32) -> Point {
        let ([a, b, c, d], s) = (self.0, 1.0 - t);
        a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
    }

    pub(crate) fn direction(self, t: f32) -> Point {
        (self.at(t + 0.01) - self.at(t - 0.01)).unit()
    }

    /// Points along the curve, about eight pixels apart unless it is very long.
    pub(crate) fn samples(self) -> Vec<Point> {
        let length: f32 = self.0.windows(2).map(|pair| (pair[1] - pair[0]).length()).sum();
        let count = ((length / 8.0) as usize).clamp(4, 120);
        (0..=count).map(|step| self.at(step as f32 / count as f32)).collect()
    }
}
