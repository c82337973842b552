//! Places what is written beside a node: its tag, or the sorts of an object.

use super::route::{Router, rings};
use crate::geometry::{Body, Point, Rect, point};

/// The places of a note, as shares of its reach from the node's centre, the best first.
const BESIDE: [(f32, f32); 10] = [
    (0.0, -1.0),
    (1.0, 0.0),
    (-1.0, 0.0),
    (-0.6, -1.0),
    (0.6, -1.0),
    (0.0, 1.0),
    (-0.6, 1.0),
    (0.6, 1.0),
    (-0.95, -0.7),
    (0.95, -0.7),
];

/// Nearer than this to another node, across and down, a note could be read as that node's.
const CLEARANCE: Point = point(12.0, 3.0);

/// What a place pays. A note that is misread is worse than one with a line through it.
const AT_ANOTHER_NODE: usize = 5;
const UNDER_AN_ARC: usize = 2;

/// The cheapest free place beside a node, which is one of `bodies`.
pub(super) fn area(
    node: Rect,
    size: Point,
    bodies: &[Body],
    taken: &[Rect],
    router: &Router,
) -> Rect {
    let reach = (node.size() + size) * 0.5 + point(3.0, 0.5);
    let is_free = |area: &Rect| !taken.iter().any(|taken| taken.overlaps(*area));
    let beside =
        BESIDE.map(|(x, y)| Rect::around(node.centre() + point(x * reach.x, y * reach.y), size));
    let price = |area: &Rect| {
        let surroundings = Rect::around(area.centre(), size + CLEARANCE * 2.0);
        let is_at_another_node = bodies
            .iter()
            .any(|body| body.rect != node && body.rect.overlaps(surroundings));
        let arcs = router.polylines.iter().flatten();
        let passing = arcs.filter(|arc| arc.passes(area.grown(1.0))).count();
        AT_ANOTHER_NODE * usize::from(is_at_another_node) + UNDER_AN_ARC * passing
    };
    let further = || {
        rings(beside[0].centre())
            .map(|at| Rect::around(at, size))
            .find(is_free)
    };
    beside
        .into_iter()
        .filter(is_free)
        .min_by_key(price)
        .or_else(further)
        .unwrap_or(beside[0])
}
