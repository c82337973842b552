//! Points, boxes, the bodies of nodes, and paths of cubic curves. The y axis points down.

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
        self.dot(self).sqrt()
    }

    /// The scalar product.
    pub fn dot(self, other: Point) -> f32 {
        self.x * other.x + self.y * other.y
    }

    pub(crate) fn unit(self) -> Point {
        if self.length() < 1e-3 {
            point(1.0, 0.0)
        } else {
            self * (1.0 / self.length())
        }
    }

    /// Turned a quarter to the left, as seen on the screen.
    pub(crate) fn normal(self) -> Point {
        point(self.y, -self.x)
    }
}

/// Eight directions: up, right, left, down, then the diagonals.
pub(crate) const COMPASS: [Point; 8] = {
    let d = std::f32::consts::FRAC_1_SQRT_2;
    [
        point(0.0, -1.0),
        point(1.0, 0.0),
        point(-1.0, 0.0),
        point(0.0, 1.0),
        point(d, -d),
        point(-d, -d),
        point(d, d),
        point(-d, d),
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
        Rect {
            min: centre - size * 0.5,
            max: centre + size * 0.5,
        }
    }

    /// The box of a size whose left side has its middle at a point.
    pub(crate) fn starting(left: Point, size: Point) -> Rect {
        Rect::around(left + point(size.x / 2.0, 0.0), size)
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
        Rect {
            min: self.min - point(margin, margin),
            max: self.max + point(margin, margin),
        }
    }

    pub(crate) fn shifted(self, by: Point) -> Rect {
        Rect {
            min: self.min + by,
            max: self.max + by,
        }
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

    /// Whether another box lies inside, give or take half a pixel.
    pub fn holds(self, other: Rect) -> bool {
        self.grown(0.5).contains(other.min) && self.grown(0.5).contains(other.max)
    }

    /// Whether the straight line between two points passes through.
    pub fn is_cut_by(self, from: Point, to: Point) -> bool {
        let (normal, half) = ((to - from).normal(), self.size() * 0.5);
        let reach = normal.x.abs() * half.x + normal.y.abs() * half.y;
        self.overlaps(Rect::spanning(&[from, to]))
            && normal.dot(self.centre() - from).abs() <= reach
    }
}

/// The shape of a node: a box with round corners.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Body {
    pub(crate) rect: Rect,
    pub(crate) radius: f32,
}

impl Body {
    /// How far a point is outside; negative within.
    pub(crate) fn distance(self, at: Point) -> f32 {
        let offset = at - self.rect.centre();
        let core = self.rect.grown(-self.radius).size() * 0.5;
        let beyond = point(offset.x.abs() - core.x, offset.y.abs() - core.y);
        let outside = point(beyond.x.max(0.0), beyond.y.max(0.0)).length();
        outside + beyond.x.max(beyond.y).min(0.0) - self.radius
    }

    /// Where a ray from an inner point leaves the body.
    pub(crate) fn exit(self, inner: Point, direction: Point) -> Point {
        let direction = direction.unit();
        let mut inside = 0.0;
        let mut outside = self.rect.size().length();
        for _ in 0..12 {
            let middle = (inside + outside) / 2.0;
            if self.distance(inner + direction * middle) < 0.0 {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        inner + direction * outside
    }

    /// Where the ray from the centre towards a point leaves the body.
    pub(crate) fn rim(self, towards: Point) -> Point {
        self.exit(self.rect.centre(), towards - self.rect.centre())
    }
}

/// Cubic Bézier curves end to end: a start, then two controls and an end for each.
#[derive(Clone, Debug)]
pub(crate) struct Path(pub(crate) Vec<Point>);

impl Path {
    pub(crate) fn new(start: Point) -> Path {
        Path(vec![start])
    }

    pub(crate) fn end(&self) -> Point {
        self.0[self.0.len() - 1]
    }

    pub(crate) fn curve_to(mut self, first: Point, second: Point, end: Point) -> Path {
        self.0.extend([first, second, end]);
        self
    }

    pub(crate) fn line_to(self, end: Point) -> Path {
        let start = self.end();
        if (end - start).length() < 0.1 {
            return self;
        }
        self.curve_to(
            start + (end - start) * 0.3,
            start + (end - start) * 0.7,
            end,
        )
    }

    /// Goes straight towards a corner, and turns it in a small bend towards the next point.
    pub(crate) fn round(self, corner: Point, next: Point) -> Path {
        let towards = |other: Point| {
            corner + (other - corner).unit() * ((other - corner).length() / 2.0).min(5.0)
        };
        let (before, after) = (towards(self.end()), towards(next));
        self.line_to(before).curve_to(corner, corner, after)
    }

    pub(crate) fn reversed(mut self) -> Path {
        self.0.reverse();
        self
    }

    /// Corners of straight lines that follow the path to within a pixel or so.
    pub(crate) fn flattened(&self) -> Vec<Point> {
        let mut corners = vec![self.0[0]];
        for curve in self.0.windows(4).step_by(3) {
            let [a, b, c, d] = [curve[0], curve[1], curve[2], curve[3]];
            let side = (d - a).unit().normal();
            let bulge = side.dot(b - a).abs().max(side.dot(c - a).abs());
            // Enough for no piece to be over half a pixel from the curve.
            let bend = (a - b * 2.0 + c).length().max((b - c * 2.0 + d).length());
            let pieces = if bulge < 0.2 {
                1
            } else {
                2 + (1.5 * bend).sqrt() as usize
            };
            corners.extend((1..=pieces).map(|piece| {
                let t = piece as f32 / pieces as f32;
                let s = 1.0 - t;
                a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
            }));
        }
        corners
    }
}
