//! The paths that an arc could take between two nodes, each with how far-fetched it is.

use super::layers::Flow;
use super::marks::HEAD_LENGTH;
use crate::geometry::{Body, COMPASS, Path, Point, Rect, point};

/// How far the curves that are tried bend, in pixels.
const BENDS: [f32; 10] = [
    14.0, 26.0, 40.0, 56.0, 76.0, 100.0, 130.0, 170.0, 230.0, 320.0,
];
/// From one lane to the next, which leaves room for a label.
const LANE: f32 = 17.0;
/// The length in which an arc swings from one lane to another.
const SWING: f32 = 22.0;

pub(super) type Candidate = (f32, Path);

/// A straight line, and ever wider bows and S-curves.
pub(super) fn bows(start: Body, end: Body) -> Vec<Candidate> {
    let chord = end.rect.centre() - start.rect.centre();
    let side = chord.unit().normal();
    let bends = BENDS
        .into_iter()
        .flat_map(|b| [(b, b), (-b, -b), (b, -b), (-b, b)]);
    let bow = |(first, second): (f32, f32)| {
        let aim = |share: f32, bend: f32| start.rect.centre() + chord * share + side * bend;
        let (from, to) = (start.rim(aim(0.3, first)), end.rim(aim(0.7, second)));
        let control = |share: f32, bend: f32| from + (to - from) * share + side * (bend * 0.8);
        let effort = first.abs() * if first == second { 1.0 } else { 1.3 };
        (
            effort,
            Path::new(from).curve_to(control(0.3, first), control(0.7, second), to),
        )
    };
    [(0.0, 0.0)].into_iter().chain(bends).map(bow).collect()
}

/// Loops on each side of a node, in growing sizes, with room for a label at the far end.
pub(super) fn loops(body: Body, label: Point, flow: Flow) -> Vec<Candidate> {
    let ring = |size: f32, rank: usize, out: Point| {
        let along = out.x.abs() * label.x + out.y.abs() * label.y;
        let reach = (18.0 + 16.0 * size + along / 2.0) / 0.75;
        let (foot, side) = (body.rim(body.rect.centre() + out), out.normal());
        let end = |sign: f32| body.rim(foot + side * (sign * (6.0 + 3.0 * size)));
        let control = |sign: f32| foot + out * reach + side * (sign * (24.0 + 12.0 * size));
        // Where the layers run down, arcs arrive from above.
        let is_in_the_way = flow == Flow::Down && out.x == 0.0;
        let effort = 30.0 * size + rank as f32 + if is_in_the_way { 6.0 } else { 0.0 };
        (
            effort,
            Path::new(end(1.0)).curve_to(control(1.0), control(-1.0), end(-1.0)),
        )
    };
    let ways = |size: u8| {
        COMPASS
            .into_iter()
            .enumerate()
            .map(move |(rank, out)| ring(f32::from(size), rank, out))
    };
    (0..5).flat_map(ways).collect()
}

/// A smooth path by way of a point.
pub(super) fn detour(start: Body, via: Point, end: Body) -> Path {
    let chord = end.rect.centre() - start.rect.centre();
    let is_loop = chord.length() < 1.0;
    let heading = if is_loop {
        (via - start.rect.centre()).normal()
    } else {
        chord
    };
    let pull = heading.unit() * (chord.length() / 4.0).max(24.0);
    let (from, to) = (start.rim(via - pull), end.rim(via + pull));
    let (before, after) = (via - pull, via + pull);
    let path = Path::new(from).curve_to((from + before) * 0.5, before, via);
    path.curve_to(after, (to + after) * 0.5, to)
}

/// A path along the middles of some lanes, which lie between the nodes in the direction of flow.
pub(super) fn along(start: Body, lanes: &[Rect], end: Body, flow: Flow) -> Path {
    let turned = |body: Body| Body {
        rect: flow.turn_rect(body.rect),
        ..body
    };
    let (start, end) = (turned(start), turned(end));
    let is_forward = start.rect.centre().x <= end.rect.centre().x;
    let (left, right) = if is_forward {
        (start, end)
    } else {
        (end, start)
    };
    let mut lanes: Vec<Rect> = lanes.iter().map(|&lane| flow.turn_rect(lane)).collect();
    tiny_sort::stable::sort_by(&mut lanes, |a, b| a.min.x.total_cmp(&b.min.x));

    // Arcs spread over the side of a node, by where they are heading.
    let port = |body: Body, lane: Option<&Rect>, sign: f32| {
        let (centre, reach) = (body.rect.centre(), 0.36 * body.rect.size().y);
        let offset = lane.map_or(0.0, |lane| 0.3 * (lane.centre().y - centre.y));
        body.exit(
            centre + point(0.0, offset.clamp(-reach, reach)),
            point(sign, 0.0),
        )
    };
    let from = port(left, lanes.first(), 1.0);
    let to = port(right, lanes.last(), -1.0);
    let swing = |path: Path, to: Point| {
        let (from, pull) = (path.end(), point((to.x - path.end().x).max(0.0) / 2.0, 0.0));
        if (to.y - from.y).abs() < 0.1 {
            path.line_to(to)
        } else {
            path.curve_to(from + pull, to - pull, to)
        }
    };
    let [lead, tail] = if is_forward {
        [0.0, HEAD_LENGTH]
    } else {
        [HEAD_LENGTH, 0.0]
    };
    let mut path = Path::new(from).line_to(from + point(lead, 0.0));
    for lane in lanes {
        let level = lane.centre().y;
        path = swing(path, point(lane.min.x, level)).line_to(point(lane.max.x, level));
    }
    path = swing(path, to - point(tail, 0.0)).line_to(to);
    path.0.iter_mut().for_each(|at| *at = flow.turn(*at));
    if is_forward { path } else { path.reversed() }
}

/// Of the lanes of a long arc that runs down, the middles of those between nodes. They leave it
/// room to swing gently.
pub(super) fn eased(lanes: &[Rect]) -> Vec<Rect> {
    let mut lanes = lanes.to_vec();
    tiny_sort::stable::sort_by(&mut lanes, |a, b| a.min.y.total_cmp(&b.min.y));
    let middle = |lane: &Rect| Rect::around(lane.centre(), lane.size() * 0.4);
    lanes.iter().skip(1).step_by(2).map(middle).collect()
}

/// Where the layers run to the right: level runs between two nodes, each with room for a label.
/// `edge` is where the column of the left node ends.
pub(super) fn level_runs(start: Body, end: Body, label: Point, edge: f32) -> Vec<Candidate> {
    let is_forward = start.rect.centre().x <= end.rect.centre().x;
    let (left, right) = if is_forward {
        (start.rect, end.rect)
    } else {
        (end.rect, start.rect)
    };
    let mut candidates = Vec::new();
    for (anchor, distance) in [(right.centre().y, 0.0), (left.centre().y, 4.0)] {
        for step in [
            0.0, 1.0, -1.0, 2.0, -2.0, 3.0, -3.0, 4.0, -4.0, 6.0, -6.0f32,
        ] {
            let level = anchor + step * LANE;
            let is_level = (level - right.centre().y).abs() < 0.5;
            let last = right.min.x - if is_level { HEAD_LENGTH + 2.0 } else { SWING };
            let run = |from: f32, to: f32| Rect::spanning(&[point(from, level), point(to, level)]);
            let effort = distance + 7.0 * step.abs();
            let (early, late) = (left.max.x + SWING, last - label.x - 4.0);
            if late < left.max.x + HEAD_LENGTH + 3.0 {
                continue;
            }
            let mut add = |extra: f32, lanes: &[Rect]| {
                candidates.push((effort + extra, along(start, lanes, end, Flow::Right)));
            };
            add(0.0, &[run(late.min(edge + SWING), last)]);
            if edge > left.max.x + 4.0 && edge + 10.0 < late {
                let own = left.centre().y;
                let lead =
                    Rect::spanning(&[point(left.max.x + HEAD_LENGTH, own), point(edge + 2.0, own)]);
                add(2.0, &[lead, run(late.min(edge + SWING), last)]);
            }
            if late > edge + 3.0 * SWING {
                add(3.0, &[run(early.max(late), last)]);
            }
        }
    }
    candidates
}
