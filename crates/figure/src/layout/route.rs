//! Routes arcs among nodes that have their places, and puts each label on its own arc.
//!
//! A label is centred on its arc, at a spot that no node, label or other arc touches. An arc without
//! such a spot takes another path, in the last resort a detour to free ground. So a label is always
//! nearer to its own arc than to any other, wherever the nodes were put.

use super::layers::Flow;
use super::shapes::{self, Candidate};
use super::track::Track;
use crate::geometry::{Body, COMPASS, Path, Point, Rect, point};

/// What a path pays, in pixels of bend.
const THROUGH_A_NODE: f32 = 400.0;
const THROUGH_A_LABEL: f32 = 300.0;
const WITHOUT_A_SPOT: f32 = 350.0;
const ALONG_ANOTHER: f32 = 14.0;
const ACROSS_ANOTHER: f32 = 6.0;
/// The ground that a label keeps free of every other arc, whatever that costs.
const CORE: Point = point(6.0, 6.0);

/// An arc to be routed.
pub(super) struct Wire {
    pub(super) ends: [usize; 2],
    /// Zero without a label.
    pub(super) label: Point,
    /// The room that the layers keep for it, that of the label first.
    pub(super) lanes: Vec<Rect>,
    /// Whether it runs with the layers, and not straight across the picture.
    pub(super) follows_flow: bool,
    /// Whether it is the dashed arrow of a map, which cannot be taken for the arc of a feature.
    pub(super) is_map: bool,
}

pub(super) struct Router<'a> {
    bodies: &'a [Body],
    /// Other things that labels keep off and arcs avoid.
    obstacles: &'a [Rect],
    wires: &'a [Wire],
    flow: Flow,
    pub(super) tracks: Vec<Option<Track>>,
    pub(super) labels: Vec<Option<Rect>>,
}

impl<'a> Router<'a> {
    pub(super) fn run(
        bodies: &'a [Body],
        obstacles: &'a [Rect],
        wires: &'a [Wire],
        flow: Flow,
    ) -> Self {
        let (tracks, labels) = (wires.iter().map(|_| None).collect(), vec![None; wires.len()]);
        let mut router = Router { bodies, obstacles, wires, flow, tracks, labels };
        // Short arcs have the least choice. Loops take the side that the others leave free.
        let mut order: Vec<usize> = (0..wires.len()).collect();
        tiny_sort::stable::sort_by_key(&mut order, |&index| {
            let [from, to] = wires[index].ends.map(|end| bodies[end].rect.centre());
            (from == to, wires[index].lanes.is_empty(), (to - from).length() as u32)
        });
        // A label can still move at first, so an arc does not bend far to spare it. One that cuts
        // across the layers would leave it nowhere to move to.
        let label_price = |index: usize| if wires[index].follows_flow { 10.0 } else { 90.0 };
        order.iter().for_each(|&index| router.lay(index, label_price(index)));
        router.labels.fill(None);
        order.retain(|&index| wires[index].label.x > 0.0);
        order.iter().for_each(|&index| router.place_label(index));
        for index in order {
            if router.labels[index].is_none() {
                router.lay(index, THROUGH_A_LABEL);
            }
            if router.labels[index].is_none() || router.spoils_a_label(router.track(index), index) {
                router.lay_detour(index);
            }
        }
        router
    }

    pub(super) fn track(&self, index: usize) -> &Track {
        self.tracks[index].as_ref().expect("the arc has been laid")
    }

    /// How often an arc crosses a node or another arc's label.
    pub(super) fn flaws(&self) -> usize {
        let flaws = |index| {
            self.nodes_passed(self.track(index), index)
                + self.labels_passed(self.track(index), index)
        };
        (0..self.wires.len()).map(flaws).sum()
    }

    pub(super) fn crossings(&self) -> usize {
        let crossed = |index| self.others(index).filter(|it| it.crosses(self.track(index))).count();
        (0..self.wires.len()).map(crossed).sum::<usize>() / 2
    }

    fn others(&self, index: usize) -> impl Iterator<Item = &Track> {
        except(&self.tracks, index)
    }

    fn candidates(&self, index: usize) -> Vec<Candidate> {
        let Wire { ends, label, lanes, follows_flow, .. } = &self.wires[index];
        let [start, end] = ends.map(|end| self.bodies[end]);
        if ends[0] == ends[1] {
            return shapes::loops(start, *label, self.flow);
        }
        let is_twin = |other: &&Wire| other.ends == *ends || other.ends == [ends[1], ends[0]];
        let has_twin = self.wires.iter().filter(is_twin).count() > 1;
        let runs_level = *follows_flow && self.flow == Flow::Right;
        let mut candidates = shapes::bows(start, end);
        if runs_level || has_twin && !lanes.is_empty() {
            candidates.iter_mut().for_each(|candidate| candidate.0 += 40.0);
        }
        if !lanes.is_empty() {
            let effort = if runs_level { -8.0 } else { 20.0 };
            candidates.push((effort, shapes::along(start, lanes, end, self.flow)));
        }
        if !runs_level && lanes.len() > 1 {
            candidates.push((12.0, shapes::along(start, &shapes::eased(lanes), end, self.flow)));
        }
        if runs_level {
            let left = if start.rect.min.x < end.rect.min.x { start.rect } else { end.rect };
            let column = self.bodies.iter().filter(|it| it.rect.min.x < left.max.x);
            let edge = column.map(|it| it.rect.max.x).fold(left.max.x, f32::max);
            candidates.extend(shapes::level_runs(start, end, *label, edge));
        }
        tiny_sort::stable::sort_by(&mut candidates, |a, b| a.0.total_cmp(&b.0));
        candidates
    }

    /// Gives an arc its cheapest path, and its label a spot if that path has one.
    fn lay(&mut self, index: usize, label_price: f32) {
        let mut best: Option<(f32, Track, Option<Rect>)> = None;
        for (effort, path) in self.candidates(index) {
            let bound = best.as_ref().map_or(f32::INFINITY, |best| best.0);
            if effort >= bound {
                break;
            }
            let track = Track::new(path);
            let mut cost = effort
                + THROUGH_A_NODE * self.nodes_passed(&track, index) as f32
                + label_price * self.labels_passed(&track, index) as f32;
            if cost >= bound {
                continue;
            }
            // Arcs in their own lanes run together only where they fan out.
            if effort >= 0.0 {
                cost += self.crowding(&track, index, effort > 0.0);
            }
            if cost >= bound {
                continue;
            }
            let spot = self.spot(&track, index, Router::is_free);
            if spot.is_none() && self.wires[index].label.x > 0.0 {
                cost += WITHOUT_A_SPOT;
            }
            if cost < bound {
                best = Some((cost, track, spot));
            }
        }
        let (_, track, spot) = best.expect("there is a candidate");
        (self.tracks[index], self.labels[index]) = (Some(track), spot);
    }

    fn place_label(&mut self, index: usize) {
        let track = self.track(index);
        let free = self.spot(track, index, Router::is_free);
        self.labels[index] = free.or_else(|| self.spot(track, index, Router::is_free_but_for_maps));
    }

    /// Takes the arc through the nearest free ground from which it spoils no other label.
    fn lay_detour(&mut self, index: usize) {
        const CHOICES: usize = 16;
        const PATIENCE: usize = 4_000;
        let Wire { ends, label, .. } = self.wires[index];
        let [start, end] = ends.map(|end| self.bodies[end]);
        let free = rings((start.rect.centre() + end.rect.centre()) * 0.5)
            .map(|via| Rect::around(via, label))
            .filter(|&area| self.is_free(area, index));
        let detours =
            free.map(|area| (area, Track::new(shapes::detour(start, area.centre(), end))));
        let harmless = detours
            .enumerate()
            .filter(|(tried, (_, track))| *tried > PATIENCE || !self.spoils_a_label(track, index));
        let best = harmless.take(CHOICES).min_by_key(|(tried, (_, track))| {
            (self.nodes_passed(track, index) + self.labels_passed(track, index), *tried)
        });
        let (_, (area, track)) = best.expect("the rings never end");
        (self.tracks[index], self.labels[index]) = (Some(track), Some(area));
    }

    fn is_uncovered(&self, area: Rect, index: usize) -> bool {
        let is_taken = |taken: &Rect| taken.overlaps(area.grown(1.0));
        !self.bodies.iter().any(|body| is_taken(&body.rect.grown(1.0)))
            && !self.obstacles.iter().any(is_taken)
            && !except(&self.labels, index).any(is_taken)
    }

    fn is_free(&self, area: Rect, index: usize) -> bool {
        self.is_uncovered(area, index)
            && !self.others(index).any(|other| other.passes(area.grown(0.5)))
    }

    /// Where maps are dense, they may pass behind the edge of a feature's label.
    fn is_free_but_for_maps(&self, area: Rect, index: usize) -> bool {
        let is_in_the_way = |other: usize| {
            let may_pass = self.wires[other].is_map && !self.wires[index].is_map;
            self.track(other)
                .passes(if may_pass { Rect::around(area.centre(), CORE) } else { area }.grown(0.5))
        };
        self.is_uncovered(area, index)
            && !(0..self.wires.len()).filter(|&other| other != index).any(is_in_the_way)
    }

    /// The free spot on a track that is nearest to where its label is best read.
    fn spot(
        &self,
        track: &Track,
        index: usize,
        is_free: fn(&Self, Rect, usize) -> bool,
    ) -> Option<Rect> {
        let Wire { label, lanes, follows_flow, ends, .. } = &self.wires[index];
        if label.x == 0.0 {
            return None;
        }
        let tip = track.path.end();
        let best = match lanes.first() {
            Some(lane) if self.flow == Flow::Right => lane.centre(),
            None if *follows_flow && self.flow == Flow::Right && ends[0] != ends[1] => {
                let back = (track.path.0[0].x - tip.x).signum();
                tip + point(back * (label.x / 2.0 + 14.0), 0.0)
            }
            _ => track.middle(),
        };
        let mut stations = track.stations((track.length() / 150.0).max(2.0));
        stations.push(track.middle());
        tiny_sort::unstable::sort_by_key(&mut stations, |&at| (4.0 * (at - best).length()) as u32);
        let head = Rect::around(tip, point(14.0, 14.0));
        let mut areas = stations.into_iter().map(|at| Rect::around(at, *label));
        areas.find(|&area| !area.overlaps(head) && is_free(self, area, index))
    }

    fn nodes_passed(&self, track: &Track, index: usize) -> usize {
        let ends = self.wires[index].ends;
        let is_passed = |&(position, body): &(usize, &Body)| match ends.contains(&position) {
            true => track.passes(body.rect.grown(-0.3 * body.radius - 1.0)),
            false => {
                track.passes(body.rect.grown(2.0))
                    && track.stations(3.0).iter().any(|&at| body.distance(at) < 2.0)
            }
        };
        self.bodies.iter().enumerate().filter(is_passed).count()
            + self.obstacles.iter().filter(|obstacle| track.passes(obstacle.grown(-2.0))).count()
    }

    fn labels_passed(&self, track: &Track, index: usize) -> usize {
        except(&self.labels, index).filter(|&&label| track.passes(label)).count()
    }

    fn spoils_a_label(&self, track: &Track, index: usize) -> bool {
        except(&self.labels, index).any(|label| track.passes(Rect::around(label.centre(), CORE)))
    }

    /// The price of running along other arcs. An arc that bends anyway pays for crossing them too.
    fn crowding(&self, track: &Track, index: usize, is_bent: bool) -> f32 {
        let probes = track.stations(track.length().max(1.0) / 10.0);
        let inner = probes.get(1..9).unwrap_or_default();
        let price = |other: &Track| {
            let is_close = |at: &&Point| other.passes(Rect::around(**at, point(6.0, 6.0)));
            let along = inner.iter().filter(is_close).count().saturating_sub(2);
            let across = is_bent && other.crosses(track);
            ALONG_ANOTHER * along as f32 + if across { ACROSS_ANOTHER } else { 0.0 }
        };
        self.others(index).filter(|other| other.is_near(track)).map(price).sum()
    }

    pub(super) fn path(&self, index: usize) -> Path {
        self.track(index).path.clone()
    }
}

/// What is there, but for one position.
fn except<T>(all: &[Option<T>], index: usize) -> impl Iterator<Item = &T> {
    all[..index].iter().chain(&all[index + 1..]).flatten()
}

/// A point, and then points around it without end, the nearest first.
pub(super) fn rings(centre: Point) -> impl Iterator<Item = Point> {
    let ring = move |ring: u32| COMPASS.map(|way| centre + way * (6.0 * ring as f32));
    [centre].into_iter().chain((1..).flat_map(ring))
}
