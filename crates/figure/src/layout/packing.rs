//! Packs the unconnected parts of a picture into its room.

use crate::geometry::{Point, Rect, point};
use crate::room::Room;
use crate::scene::MARGIN;

/// Which part gets its place first.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Order {
    /// Leaves the fewest gaps.
    TallestFirst,
    /// For parts that are read one after another.
    AsGiven,
}

/// The top left corner of each part, and the size of the whole. Of several widths, this takes the
/// one that allows the largest text, and then the widest.
pub(super) fn pack(sizes: &[Point], order: Order, gap: Point, room: Room) -> (Vec<Point>, Point) {
    let margins = point(2.0 * MARGIN, 2.0 * MARGIN);
    let widths =
        [1.0, 0.92, 0.84, 0.72, 0.6, 0.48, 0.36].map(|share| share * room.size.x - margins.x);
    let packings = widths
        .into_iter()
        .map(|width| in_strip(sizes, order, gap, width));
    let zoom = |packing: &(Vec<Point>, Point)| room.fit(packing.1 + margins).min(room.zoom);
    packings
        .reduce(|best, next| {
            if zoom(&next) > zoom(&best) {
                next
            } else {
                best
            }
        })
        .unwrap_or_default()
}

/// Each part in turn goes as high and then as far left as it can in a strip.
pub(super) fn in_strip(
    sizes: &[Point],
    order: Order,
    gap: Point,
    width: f32,
) -> (Vec<Point>, Point) {
    let mut parts: Vec<usize> = (0..sizes.len()).collect();
    if order == Order::TallestFirst {
        tiny_sort::stable::sort_by(&mut parts, |&a, &b| sizes[b].y.total_cmp(&sizes[a].y));
    }
    let width = sizes.iter().map(|size| size.x).fold(width, f32::max);
    // Where each step of the skyline starts, and how low it is. A step lasts until the next.
    let mut skyline = vec![Point::default()];
    let mut corners = vec![Point::default(); sizes.len()];
    for part in parts {
        let size = sizes[part] + gap;
        let under = |first: usize, skyline: &[Point]| {
            skyline[first..].partition_point(|step| step.x < skyline[first].x + size.x) + first
        };
        let corner = |first: usize| {
            let steps = &skyline[first..under(first, &skyline).max(first + 1)];
            (
                first,
                point(
                    steps[0].x,
                    steps.iter().map(|step| step.y).fold(0.0, f32::max),
                ),
            )
        };
        let fitting = (0..skyline.len()).filter(|&first| skyline[first].x + sizes[part].x <= width);
        let (first, at) = fitting
            .map(corner)
            .min_by(|a, b| a.1.y.total_cmp(&b.1.y))
            .unwrap_or_default();
        let end = under(first, &skyline).max(first + 1);
        let rest = point(at.x + size.x, skyline[end - 1].y);
        skyline.splice(first..end, [point(at.x, at.y + size.y), rest]);
        corners[part] = at;
    }
    let parts = corners.iter().zip(sizes).map(|(&min, &size)| Rect {
        min,
        max: min + size,
    });
    let size = Rect::hull(parts).size();
    (corners, size)
}
