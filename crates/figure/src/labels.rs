//! Finds a place for each label where it covers no node and no other label.

use crate::geometry::{Body, COMPASS, Curve, Point, Rect, point};
use crate::route::Track;

/// The free room kept around a label.
const CLEARANCE: f32 = 1.5;

/// What a new label must keep clear of.
#[derive(Default)]
pub(crate) struct Floor {
    pub(crate) taken: Vec<Rect>,
    /// Areas whose borders labels should avoid if they can.
    pub(crate) frames: Vec<Rect>,
}

impl Floor {
    pub(crate) fn is_free(&self, area: Rect) -> bool {
        let area = area.grown(CLEARANCE);
        !self.taken.iter().any(|taken| taken.overlaps(area))
    }

    /// The nearest free place to a point, found in widening rings. There always is one.
    pub(crate) fn nearest(&self, wanted: Point, size: Point) -> Rect {
        let rings =
            (0..u32::MAX).flat_map(|ring| COMPASS.map(|way| wanted + way * (ring as f32 * 6.0)));
        rings
            .map(|centre| Rect::around(centre, size))
            .find(|&area| self.is_free(area))
            .unwrap_or_default()
    }

    /// Takes the free candidate that covers the fewest lines; the earlier, the better.
    /// `own` is the track that the label may cover.
    pub(crate) fn claim(
        &mut self,
        candidates: &[Point],
        size: Point,
        tracks: &[Track],
        own: Option<usize>,
    ) -> Rect {
        let mut best: Option<(usize, Rect)> = None;
        for (rank, area) in candidates.iter().map(|&centre| Rect::around(centre, size)).enumerate()
        {
            if best.is_some_and(|best| best.0 <= rank) {
                break;
            }
            if self.is_free(area) {
                let is_covered = |&(index, track): &(usize, &Track)| {
                    Some(index) != own && track.hits(area.grown(2.0)) > 0
                };
                let frames = self
                    .frames
                    .iter()
                    .filter(|frame| own.is_some() && frame.overlaps(area))
                    .count();
                let cost =
                    rank + 40 * tracks.iter().enumerate().filter(is_covered).count() + 25 * frames;
                best = best.filter(|best| best.0 <= cost).or(Some((cost, area)));
            }
        }
        let area = best.map_or_else(|| self.nearest(candidates[0], size), |best| best.1);
        self.taken.push(area);
        area
    }
}

/// How far a box's centre must be from a line with this normal to stay clear of it.
fn standoff(size: Point, normal: Point) -> f32 {
    (normal.x.abs() * size.x + normal.y.abs() * size.y) / 2.0
}

/// Places on a curve from its middle outwards, then beside it; or beside it first.
pub(crate) fn along(curve: Curve, size: Point, is_on_line: bool) -> Vec<Point> {
    let shares = [0.5, 0.44, 0.56, 0.38, 0.62, 0.32, 0.68, 0.26, 0.74, 0.2, 0.8, 0.14, 0.86];
    let bulge = curve.at(0.5) - (curve.0[0] + curve.0[3]) * 0.5;
    let outwards = if bulge.length() > 2.0 { bulge } else { point(1.0, -1.1) };
    let beside = shares.into_iter().flat_map(|t| {
        let normal = curve.direction(t).normal();
        let sign = (normal.x * outwards.x + normal.y * outwards.y).signum();
        [sign, -sign].map(|sign| curve.at(t) + normal * (sign * (standoff(size, normal) + 4.0)))
    });
    let on_line = shares.into_iter().filter(|_| is_on_line).map(|t| curve.at(t));
    on_line.chain(beside).collect()
}

/// Places around a node.
pub(crate) fn around(body: Body, size: Point) -> Vec<Point> {
    let reach = (body.rect.size() + size) * 0.5 + point(4.0, 2.0);
    let ways = [
        (-1.0, 0.0),
        (1.0, 0.0),
        (-0.7, -1.0),
        (0.7, -1.0),
        (-0.7, 1.0),
        (0.7, 1.0),
        (-1.0, -0.7),
        (1.0, -0.7),
        (-1.0, 0.7),
        (1.0, 0.7),
        (0.0, -1.0),
        (0.0, 1.0),
    ];
    ways.map(|(x, y)| body.rect.centre() + point(x * reach.x, y * reach.y)).into()
}
