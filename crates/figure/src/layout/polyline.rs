//! An arc's path as straight pieces, which tell what it passes.

use crate::geometry::{Path, Point, Rect};

pub(super) struct Polyline {
    pub(super) path: Path,
    corners: Vec<Point>,
    extent: Rect,
}

impl Polyline {
    pub(super) fn new(path: Path) -> Polyline {
        let corners = path.flattened();
        Polyline {
            path,
            extent: Rect::spanning(&corners).grown(0.5),
            corners,
        }
    }

    fn pieces(&self) -> impl Iterator<Item = (Point, Point)> + Clone {
        self.corners.windows(2).map(|pair| (pair[0], pair[1]))
    }

    pub(super) fn length(&self) -> f32 {
        self.pieces().map(|(from, to)| (to - from).length()).sum()
    }

    /// Whether it goes so far round that the eye loses it.
    pub(super) fn meanders(&self) -> bool {
        self.length() > 1.5 * (self.path.end() - self.corners[0]).length() + 24.0
    }

    /// Points along it, a distance apart.
    pub(super) fn samples(&self, distance: f32) -> Vec<Point> {
        let mut samples = Vec::new();
        let mut ahead = distance / 2.0;
        for (from, to) in self.pieces() {
            let length = (to - from).length();
            while ahead < length {
                samples.push(from + (to - from) * (ahead / length));
                ahead += distance;
            }
            ahead -= length;
        }
        samples
    }

    /// The point at half its length.
    pub(super) fn middle(&self) -> Point {
        self.samples(self.length().max(1.0))
            .first()
            .copied()
            .unwrap_or(self.corners[0])
    }

    pub(super) fn passes(&self, area: Rect) -> bool {
        self.extent.overlaps(area) && self.pieces().any(|(from, to)| area.is_cut_by(from, to))
    }

    pub(super) fn is_near(&self, other: &Polyline) -> bool {
        self.extent.overlaps(other.extent.grown(4.0))
    }

    /// Whether the two cross, other than close to where this one starts or ends.
    pub(super) fn crosses(&self, other: &Polyline) -> bool {
        let side = |from: Point, to: Point, at: Point| (to - from).normal().dot(at - from);
        let is_inner = |at: Point| {
            [self.corners[0], self.path.end()]
                .iter()
                .all(|&end| (at - end).length() > 9.0)
        };
        let cross = |(a, b): (Point, Point), (c, d): (Point, Point)| {
            let (before, after) = (side(c, d, a), side(c, d, b));
            before * after < 0.0
                && side(a, b, c) * side(a, b, d) < 0.0
                && is_inner(a + (b - a) * (before / (before - after)))
        };
        let mut near = self
            .pieces()
            .filter(|&(from, to)| other.extent.is_cut_by(from, to));
        near.any(|own| other.pieces().any(|theirs| cross(own, theirs)))
    }
}
