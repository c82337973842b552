//! The keys that every picture has: to go from mark to mark, to pan and to zoom.

use fuzzy_osf_figure::{Point, Role, Scene};
use yew::prelude::*;

use super::controls::ZOOM_STEP;
use super::viewport::ViewportControl;
use crate::page::{dom, keyboard};
use crate::state::Camera;

/// The share of the viewport that a key pans by.
const PAN_STEP: f32 = 0.2;

pub(in crate::page) fn direction(event: &KeyboardEvent) -> Option<Point> {
    let (x, y) = match event.key().as_str() {
        "ArrowLeft" => (-1.0, 0.0),
        "ArrowRight" => (1.0, 0.0),
        "ArrowUp" => (0.0, -1.0),
        "ArrowDown" => (0.0, 1.0),
        _ => return None,
    };
    Some(Point { x, y })
}

pub(super) fn handle(event: &KeyboardEvent, control: &ViewportControl, scene: &Scene) {
    let (is_control, size) = (event.ctrl_key() || event.meta_key(), control.viewport.size);
    match (direction(event), event.key().as_str()) {
        _ if event.default_prevented() || event.alt_key() && !keyboard::pans(event) => return,
        (Some(direction), _) if keyboard::pans(event) || event.shift_key() => {
            control.go_to(control.viewport.dragged(
                Point {
                    x: direction.x * size.x,
                    y: direction.y * size.y,
                } * -PAN_STEP,
            ))
        }
        (Some(direction), _) => move_focus(event, direction, control, scene),
        _ if is_control || event.alt_key() => return,
        (_, "+" | "=") => control.zoom(ZOOM_STEP),
        (_, "-") => control.zoom(1.0 / ZOOM_STEP),
        (_, "0") => control.set_camera.emit(Camera::Whole),
        _ => return,
    }
    event.prevent_default();
}

/// Takes the focus to the nearest mark in a direction, and brings that into view.
fn move_focus(event: &KeyboardEvent, direction: Point, control: &ViewportControl, scene: &Scene) {
    let Some(figure) = dom::closest(event, "figure") else {
        return;
    };
    let mark_of = |element: &web_sys::Element| {
        let id = element.get_attribute("data-mark")?;
        scene.marks.iter().find(|mark| mark.id == id)
    };
    let here = dom::closest(event, "g[tabindex]")
        .as_ref()
        .and_then(mark_of);
    let stops = dom::all(&figure, "g[tabindex]");
    let distances = stops.iter().filter_map(|stop| {
        let mark = mark_of(stop)?;
        let distance = match here {
            None => {
                u32::from(mark.role != Role::Node)
                    + 2 * u32::from(!control.viewport.area().holds(mark.extent))
            }
            Some(here) => {
                let offset = mark.extent.centre() - here.extent.centre();
                let ahead = offset.dot(direction);
                let aside = (offset.x * direction.y - offset.y * direction.x).abs();
                (ahead > 1.0).then_some((ahead + 2.0 * aside) as u32)?
            }
        };
        Some((distance, stop, mark))
    });
    if let Some((_, stop, mark)) = distances.min_by_key(|found| found.0) {
        dom::focus(stop);
        if !control.viewport.area().holds(mark.extent) {
            control.go_to(control.viewport.showing(mark.extent.grown(16.0)));
        }
    }
}
