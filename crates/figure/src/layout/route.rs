//! Routes arcs among nodes that have their places, and puts each label on its own arc.
//!
//! A label is centred on its arc, at a spot that no node, label or other arc touches. An arc
//! without such a spot takes another path, in the last resort a detour to free ground. So a label
//! is always nearer to its own arc than to any other, wherever the nodes were put.

use super::layers::Flow;
use super::polyline::Polyline;
use super::shapes::{self, Candidate};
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
pub(super) struct Connection {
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
    connections: &'a [Connection],
    flow: Flow,
    pub(super) polylines: Vec<Option<Polyline>>,
    pub(super) labels: Vec<Option<Rect>>,
}

impl<'a> Router<'a> {
    pub(super) fn run(
        bodies: &'a [Body],
        obstacles: &'a [Rect],
        connections: &'a [Connection],
        flow: Flow,
    ) -> Self {
        let polylines = connections.iter().map(|_| None).collect();
        let labels = vec![None; connections.len()];
        let mut router = Router {
            bodies,
            obstacles,
            connections,
            flow,
            polylines,
            labels,
        };
        // Short arcs have the least choice. Loops take the side that the others leave free.
        let mut order: Vec<usize> = (0..connections.len()).collect();
        tiny_sort::stable::sort_by_key(&mut order, |&index| {
            let [from, to] = connections[index].ends.map(|end| bodies[end].rect.centre());
            (
                from == to,
                connections[index].lanes.is_empty(),
                (to - from).length() as u32,
            )
        });
        // A label can still move at first, so an arc does not bend far to spare it. One that cuts
        // across the layers would leave it nowhere to move to.
        let label_price = |index: usize| {
            if connections[index].follows_flow {
                10.0
            } else {
                90.0
            }
        };
        order
            .iter()
            .for_each(|&index| router.lay(index, label_price(index)));
        router.labels.fill(None);
        order.retain(|&index| connections[index].label.x > 0.0);
        order.iter().for_each(|&index| router.place_label(index));
        for index in order {
            if router.labels[index].is_none() {
                router.lay(index, THROUGH_A_LABEL);
            }
            if router.labels[index].is_none()
                || router.spoils_a_label(router.polyline(index), index)
            {
                router.lay_detour(index);
            }
        }
        router
    }

    pub(super) fn polyline(&self, index: usize) -> &Polyline {
        self.polylines[index]
            .as_ref()
            .expect("the arc has been laid")
    }

    /// How often an arc crosses a node or another arc's label.
    pub(super) fn flaws(&self) -> usize {
        let flaws = |index| {
            self.nodes_passed(self.polyline(index), index)
                + self.labels_passed(self.polyline(index), index)
        };
        (0..self.connections.len()).map(flaws).sum()
    }

    pub(super) fn crossings(&self) -> usize {
        let crossed = |index| {
            self.others(index)
                .filter(|it| it.crosses(self.polyline(index)))
                .count()
        };
        (0..self.connections.len()).map(crossed).sum::<usize>() / 2
    }

    fn others(&self, index: usize) -> impl Iterator<Item = &Polyline> {
        except(&self.polylines, index)
    }

    fn candidates(&self, index: usize) -> Vec<Candidate> {
        let Connection {
            ends,
            label,
            lanes,
            follows_flow,
            ..
        } = &self.connections[index];
        let [start, end] = ends.map(|end| self.bodies[end]);
        if ends[0] == ends[1] {
            return shapes::loops(start, *label, self.flow);
        }
        let is_twin = |other: &&Connection| other.ends == *ends || other.ends == [ends[1], ends[0]];
        let has_twin = self.connections.iter().filter(is_twin).count() > 1;
        let runs_level = *follows_flow && self.flow == Flow::Right;
        let mut candidates = shapes::bows(start, end);
        if runs_level || has_twin && !lanes.is_empty() {
            candidates
                .iter_mut()
                .for_each(|candidate| candidate.0 += 40.0);
        }
        if !lanes.is_empty() {
            let effort = if runs_level { -8.0 } else { 20.0 };
            candidates.push((effort, shapes::along(start, lanes, end, self.flow)));
        }
        if !runs_level && lanes.len() > 1 {
            candidates.push((
                12.0,
                shapes::along(start, &shapes::eased(lanes), end, self.flow),
            ));
        }
        if runs_level {
            let left = if start.rect.min.x < end.rect.min.x {
                start.rect
            } else {
                end.rect
            };
            let column = self.bodies.iter().filter(|it| it.rect.min.x < left.max.x);
            let edge = column.map(|it| it.rect.max.x).fold(left.max.x, f32::max);
            candidates.extend(shapes::level_runs(start, end, *label, edge));
        }
        tiny_sort::stable::sort_by(&mut candidates, |a, b| a.0.total_cmp(&b.0));
        candidates
    }

    /// Gives an arc its cheapest path, and its label a spot if that path has one.
    fn lay(&mut self, index: usize, label_price: f32) {
        let mut best: Option<(f32, Polyline, Option<Rect>)> = None;
        for (effort, path) in self.candidates(index) {
            let bound = best.as_ref().map_or(f32::INFINITY, |best| best.0);
            if effort >= bound {
                break;
            }
            let polyline = Polyline::new(path);
            let mut cost = effort
                + THROUGH_A_NODE * self.nodes_passed(&polyline, index) as f32
                + label_price * self.labels_passed(&polyline, index) as f32;
            if cost >= bound {
                continue;
            }
            // Arcs in their own lanes run together only where they fan out.
            if effort >= 0.0 {
                cost += self.crowding(&polyline, index, effort > 0.0);
            }
            if cost >= bound {
                continue;
            }
            let spot = self.spot(&polyline, index, Router::is_free);
            if spot.is_none() && self.connections[index].label.x > 0.0 {
                cost += WITHOUT_A_SPOT;
            }
            if cost < bound {
                best = Some((cost, polyline, spot));
            }
        }
        let (_, polyline, spot) = best.expect("there is a candidate");
        (self.polylines[index], self.labels[index]) = (Some(polyline), spot);
    }

    fn place_label(&mut self, index: usize) {
        let polyline = self.polyline(index);
        let free = self.spot(polyline, index, Router::is_free);
        self.labels[index] =
            free.or_else(|| self.spot(polyline, index, Router::is_free_but_for_maps));
    }

    /// Takes the arc through the nearest free ground from which it spoils no other label.
    fn lay_detour(&mut self, index: usize) {
        const CHOICES: usize = 16;
        const PATIENCE: usize = 4_000;
        let Connection { ends, label, .. } = self.connections[index];
        let [start, end] = ends.map(|end| self.bodies[end]);
        let free = rings((start.rect.centre() + end.rect.centre()) * 0.5)
            .map(|via| Rect::around(via, label))
            .filter(|&area| self.is_free(area, index));
        let detours = free.map(|area| {
            (
                area,
                Polyline::new(shapes::detour(start, area.centre(), end)),
            )
        });
        let harmless = detours.enumerate().filter(|(tried, (_, polyline))| {
            *tried > PATIENCE || !self.spoils_a_label(polyline, index)
        });
        let best = harmless.take(CHOICES).min_by_key(|(tried, (_, polyline))| {
            (
                self.nodes_passed(polyline, index) + self.labels_passed(polyline, index),
                *tried,
            )
        });
        let (_, (area, polyline)) = best.expect("the rings never end");
        (self.polylines[index], self.labels[index]) = (Some(polyline), Some(area));
    }

    fn is_uncovered(&self, area: Rect, index: usize) -> bool {
        let is_taken = |taken: &Rect| taken.overlaps(area.grown(1.0));
        !self
            .bodies
            .iter()
            .any(|body| is_taken(&body.rect.grown(1.0)))
            && !self.obstacles.iter().any(is_taken)
            && !except(&self.labels, index).any(is_taken)
    }

    fn is_free(&self, area: Rect, index: usize) -> bool {
        self.is_uncovered(area, index)
            && !self
                .others(index)
                .any(|other| other.passes(area.grown(0.5)))
    }

    /// Where maps are dense, they may pass behind the edge of a feature's label.
    fn is_free_but_for_maps(&self, area: Rect, index: usize) -> bool {
        let is_in_the_way = |other: usize| {
            let may_pass = self.connections[other].is_map && !self.connections[index].is_map;
            self.polyline(other).passes(
                if may_pass {
                    Rect::around(area.centre(), CORE)
                } else {
                    area
                }
                .grown(0.5),
            )
        };
        self.is_uncovered(area, index)
            && !(0..self.connections.len())
                .filter(|&other| other != index)
                .any(is_in_the_way)
    }

    /// The free spot on a polyline that is nearest to where its label is best read.
    fn spot(
        &self,
        polyline: &Polyline,
        index: usize,
        is_free: fn(&Self, Rect, usize) -> bool,
    ) -> Option<Rect> {
        let Connection {
            label,
            lanes,
            follows_flow,
            ends,
            ..
        } = &self.connections[index];
        if label.x == 0.0 {
            return None;
        }
        let tip = polyline.path.end();
        let best = match lanes.first() {
            Some(lane) if self.flow == Flow::Right => lane.centre(),
            None if *follows_flow && self.flow == Flow::Right && ends[0] != ends[1] => {
                let back = (polyline.path.0[0].x - tip.x).signum();
                tip + point(back * (label.x / 2.0 + 14.0), 0.0)
            }
            _ => polyline.middle(),
        };
        let mut samples = polyline.samples((polyline.length() / 150.0).max(2.0));
        // The middle wins over a sample that is as near, to a quarter of a pixel.
        samples.insert(0, polyline.middle());
        tiny_sort::stable::sort_by_key(&mut samples, |&at| (4.0 * (at - best).length()) as u32);
        let head = Rect::around(tip, point(14.0, 14.0));
        let mut areas = samples.into_iter().map(|at| Rect::around(at, *label));
        areas.find(|&area| !area.overlaps(head) && is_free(self, area, index))
    }

    fn nodes_passed(&self, polyline: &Polyline, index: usize) -> usize {
        let ends = self.connections[index].ends;
        let is_passed = |&(position, body): &(usize, &Body)| match ends.contains(&position) {
            true => polyline.passes(body.rect.grown(-0.3 * body.radius - 1.0)),
            false => {
                polyline.passes(body.rect.grown(2.0))
                    && polyline
                        .samples(3.0)
                        .iter()
                        .any(|&at| body.distance(at) < 2.0)
            }
        };
        self.bodies.iter().enumerate().filter(is_passed).count()
            + self
                .obstacles
                .iter()
                .filter(|obstacle| polyline.passes(obstacle.grown(-2.0)))
                .count()
    }

    fn labels_passed(&self, polyline: &Polyline, index: usize) -> usize {
        except(&self.labels, index)
            .filter(|&&label| polyline.passes(label))
            .count()
    }

    fn spoils_a_label(&self, polyline: &Polyline, index: usize) -> bool {
        except(&self.labels, index).any(|label| polyline.passes(Rect::around(label.centre(), CORE)))
    }

    /// The price of running along other arcs. An arc that bends anyway pays for crossing them too.
    fn crowding(&self, polyline: &Polyline, index: usize, is_bent: bool) -> f32 {
        let probes = polyline.samples(polyline.length().max(1.0) / 10.0);
        let inner = probes.get(1..9).unwrap_or_default();
        let price = |other: &Polyline| {
            let is_close = |at: &&Point| other.passes(Rect::around(**at, point(6.0, 6.0)));
            let along = inner.iter().filter(is_close).count().saturating_sub(2);
            let across = is_bent && other.crosses(polyline);
            ALONG_ANOTHER * along as f32 + if across { ACROSS_ANOTHER } else { 0.0 }
        };
        self.others(index)
            .filter(|other| other.is_near(polyline))
            .map(price)
            .sum()
    }

    pub(super) fn path(&self, index: usize) -> Path {
        self.polyline(index).path.clone()
    }
}

/// What is there, but for one position.
fn except<T>(all: &[Option<T>], index: usize) -> impl Iterator<Item = &T> {
    all[..index].iter().chain(&all[index + 1..]).flatten()
}

/// A point, and then points around it without end, the nearest first.
pub(super) fn rings(centre: Point) -> impl Iterator<Item = Point> {
    let ring = move |ring: u32| COMPASS.map(|direction| centre + direction * (6.0 * ring as f32));
    [centre].into_iter().chain((1..).flat_map(ring))
}
