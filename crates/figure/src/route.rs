//! Routes an arc among nodes that have their places: straight if it can be, else by the gentlest
//! curve that passes no node and follows no other arc.

use crate::geometry::{Body, COMPASS, Curve, Point, Rect};

/// How far the curves that are tried bend, in pixels.
const BENDS: [f32; 11] = [0.0, 16.0, 30.0, 46.0, 64.0, 86.0, 112.0, 145.0, 190.0, 250.0, 330.0];
/// The distance between arcs that join the same two nodes, at their control points.
const FAN: f32 = 38.0;

/// An arc that has been routed.
pub(crate) struct Track {
    pub(crate) curve: Curve,
    pub(crate) samples: Vec<Point>,
    pub(crate) extent: Rect,
}

impl Track {
    fn new(curve: Curve) -> Track {
        let samples = curve.samples();
        Track { curve, extent: Rect::spanning(&samples).grown(5.0), samples }
    }

    /// Judged by three straight pieces of each, which leave out the ends.
    fn crosses(&self, other: &Track) -> bool {
        let corners = |track: &Track| [0.03, 0.3, 0.7, 0.97].map(|t| track.curve.at(t));
        let is_left = |line: &[Point], at: Point| {
            (line[1] - line[0]).x * (at - line[0]).y < (line[1] - line[0]).y * (at - line[0]).x
        };
        let parts =
            |line: &[Point], other: &[Point]| is_left(line, other[0]) != is_left(line, other[1]);
        self.extent.overlaps(other.extent) && {
            let (own, others) = (corners(self), corners(other));
            own.windows(2).any(|a| others.windows(2).any(|b| parts(a, b) && parts(b, a)))
        }
    }

    pub(crate) fn hits(&self, area: Rect) -> usize {
        if !self.extent.overlaps(area) {
            return 0;
        }
        self.samples.iter().filter(|&&at| area.contains(at)).count()
    }
}

pub(crate) struct Router<'a> {
    pub(crate) bodies: &'a [Body],
    pub(crate) tracks: &'a [Track],
}

impl Router<'_> {
    /// `lane` spreads arcs that join the same nodes: 0 for one alone, ±0.5 for two, and so on.
    pub(crate) fn join(&self, [from, to]: [usize; 2], lane: f32) -> Track {
        let (start, end) = (self.bodies[from], self.bodies[to]);
        let chord = end.rect.centre() - start.rect.centre();
        let side = chord.unit().normal();
        let shapes = BENDS.iter().flat_map(|&b| {
            [(b, b), (-b, -b), (b, -b), (-b, b)].into_iter().take(if b == 0.0 { 1 } else { 4 })
        });
        let candidates = shapes.map(|(first, second): (f32, f32)| {
            let control = |share: f32, bend: f32| {
                start.rect.centre() + chord * share + side * (bend + lane * FAN)
            };
            let (a, b) = (start.rim(control(0.3, first)), end.rim(control(0.7, second)));
            let inner =
                |share: f32, bend: f32| a + (b - a) * share + side * (bend + lane * FAN) * 0.8;
            (
                first.abs() * if first == second { 1.0 } else { 1.3 },
                Curve([a, inner(0.3, first), inner(0.7, second), b]),
            )
        });
        self.cheapest([from, to], candidates)
    }

    pub(crate) fn ring(&self, node: usize) -> Track {
        let body = self.bodies[node];
        let order = [2, 1, 0, 3, 5, 4, 7, 6];
        let candidates = (0..6u8).flat_map(|size| {
            order.into_iter().zip(0u8..).map(move |(way, rank)| (size, way, rank))
        });
        let candidates = candidates.map(|(size, way, rank)| {
            let (out, reach) = (COMPASS[way], 42.0 + 30.0 * f32::from(size));
            let (foot, spread) = (body.rim(body.rect.centre() + out), 7.0 + 4.0 * f32::from(size));
            let [a, b] = [1.0, -1.0].map(|sign| body.rim(foot + out.normal() * (sign * spread)));
            let [c, d] =
                [1.0, -1.0].map(|sign| foot + out * reach + out.normal() * (sign * reach * 0.6));
            (f32::from(size) * 40.0 + f32::from(rank), Curve([a, c, d, b]))
        });
        self.cheapest([node; 2], candidates)
    }

    fn cheapest(&self, ends: [usize; 2], candidates: impl Iterator<Item = (f32, Curve)>) -> Track {
        let mut best: Option<(f32, Track)> = None;
        for (effort, curve) in candidates {
            let bound = best.as_ref().map_or(f32::INFINITY, |best| best.0);
            if effort >= bound {
                continue;
            }
            let track = Track::new(curve);
            let mut cost = effort + 400.0 * self.nodes_passed(&track, ends) as f32;
            if cost < bound {
                cost += self.crowding(&track, ends[0] == ends[1]);
                // An arc that has to bend anyway takes the side with fewer crossings.
                let crossed =
                    self.tracks.iter().filter(|other| effort > 0.0 && other.crosses(&track));
                cost += (20.0 * crossed.count() as f32).min(60.0);
            }
            if cost < bound {
                best = Some((cost, track));
            }
        }
        best.expect("there is a candidate").1
    }

    fn nodes_passed(&self, track: &Track, ends: [usize; 2]) -> usize {
        let passes = |&(index, body): &(usize, &Body)| {
            let body = body.grown(if ends.contains(&index) { -2.0 } else { 7.0 });
            body.rect.overlaps(track.extent) && track.samples.iter().any(|&at| body.contains(at))
        };
        self.bodies.iter().enumerate().filter(passes).count()
    }

    /// The price of running along other arcs. A loop also pays for crossing them.
    fn crowding(&self, track: &Track, is_loop: bool) -> f32 {
        let probes = [0.15, 0.3, 0.5, 0.7, 0.85].map(|t| track.curve.at(t));
        let reach = if is_loop { 9.0 } else { 5.0 };
        let price = |other: &Track| match probes
            .iter()
            .filter(|&&at| other.hits(Rect { min: at, max: at }.grown(reach)) > 0)
            .count()
        {
            near if is_loop => 60.0 * near as f32,
            near @ 3.. => 40.0 * near as f32,
            _ => 0.0,
        };
        self.tracks.iter().filter(|other| other.extent.overlaps(track.extent)).map(price).sum()
    }
}
