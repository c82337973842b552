//! What the lattice editor draws over the picture: handles, the pending edge, the marquee.

use fuzzy_osf_figure::{Mark, Point, Shape};
use yew::prelude::*;

use crate::state::{Direction, State};

/// How far a handle reaches from its centre, with its line.
const RING: f32 = 8.0;

fn handle(at: Point, direction: &'static str) -> Html {
    html! {
        // The style sheet undoes the zoom, so a handle always has the same size on the screen.
        <g
            class="handle"
            data-direction={direction}
            style={format!("translate:{}px {}px", at.x, at.y)}
        >
            <circle class="hit-area" r="12" /><circle r="6.5" />
        </g>
    }
}

/// The upper handle starts an edge to a supersort, the lower one to a subsort, and the one at
/// the side a similarity.
pub(super) fn handles(sort: &Mark) -> Html {
    let (x, [top, bottom]) = (sort.origin.x, [sort.extent.min.y, sort.extent.max.y]);
    html! {
        <g key={format!("handles {}", sort.id)} class="handles" data-sort={sort.nodes[0].clone()}>
            { handle(Point { x, y: top }, "up") }{ handle(Point { x, y: bottom }, "down") }
            { handle(Point { x: sort.extent.max.x, ..sort.origin }, "aside") }
        </g>
    }
}

fn line(class: &'static str, points: Vec<Point>) -> Html {
    html! { <path {class} d={Shape::Lines(points, Default::default()).path()} /> }
}

pub(super) fn overlay(state: &State) -> Html {
    let (canvas, dragged_edge) = (&state.canvas, &state.question.lattice_focus.dragged_edge);
    let mut parts = Vec::new();
    let arc = state
        .canvas
        .detached_edge(Direction::Up)
        .and_then(|_| state.edge_mark(canvas.edge.as_ref()?));
    let shape = arc
        .filter(|_| canvas.pending_edge.is_none() && !state.is_outline())
        .map(|arc| &arc.shapes[0]);
    if let Some(Shape::Curves(points, _)) = shape
        && let [start, after, .., before, end] = points[..]
    {
        // Short of the ends, where the sorts have their own handles.
        let inset = ((end - start).length() / 4.0).min(22.0);
        let along = |from: Point, to: Point, far: f32| {
            from + (to - from) * (far / (to - from).length().max(1.0))
        };
        let degree = arc.map(Mark::label_id);
        let degree = state
            .lattice
            .marks
            .iter()
            .find(|mark| Some(&mark.id) == degree.as_ref());
        // On a short edge a ring backs off from the degree, onto the rim of its sort if need be.
        let ring = |from: Point, to: Point, far: f32| {
            let mut places = (0..16u8).map(|back| along(from, to, far - 2.0 * f32::from(back)));
            let is_clear =
                |at: &Point| degree.is_none_or(|it| !it.extent.grown(RING).contains(*at));
            places.find(is_clear).unwrap_or(from)
        };
        // The curve ends at the back of its arrowhead.
        parts.extend([
            handle(ring(start, after, inset), "down"),
            handle(ring(end, before, inset - 4.0), "up"),
        ]);
    }
    let naming = canvas.naming.as_ref();
    if let Some(pending) = canvas
        .pending_edge
        .as_ref()
        .or(naming.and_then(|naming| naming.edge.as_ref()))
    {
        let aimed_at = dragged_edge.as_ref().and_then(|dragged_edge| {
            state.place(if pending.direction == Direction::Down {
                &dragged_edge.sub
            } else {
                &dragged_edge.sup
            })
        });
        let end = naming
            .map(|naming| naming.at)
            .or(canvas.drag.as_ref().and_then(|drag| drag.now))
            .or(aimed_at);
        let class = if dragged_edge.is_some() && canvas.sorts.refusal.is_some() {
            "pending refused"
        } else {
            "pending"
        };
        parts.extend(state.place(&pending.anchor).zip(end).map(|(start, end)| {
            let rim = (end - start) * (13.0 / (end - start).length().max(13.0));
            line(class, vec![start + rim, end])
        }));
    }
    if let Some(area) = canvas.drag.as_ref().and_then(|drag| drag.marquee()) {
        let [across, down] = [
            Point {
                y: area.min.y,
                ..area.max
            },
            Point {
                y: area.max.y,
                ..area.min
            },
        ];
        parts.push(line(
            "pending",
            vec![area.min, across, area.max, down, area.min],
        ));
    }
    html! { <g aria-hidden="true">{ for parts }</g> }
}
