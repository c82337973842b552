//! Panning and zooming by mouse, wheel and fingers.

use fuzzy_osf_figure::{Point, Scene};
use yew::prelude::*;

use super::viewport::Lookout;
use crate::page::{address, dom};
use crate::state::Viewport;

/// The pixels that a press may slip and still be a click.
const SLACK: f32 = 5.0;

/// The pointers that are down on a picture.
struct Grip {
    pointers: Vec<(i32, Point)>,
    /// As the pointers have left it, which may be ahead of what is rendered.
    viewport: Viewport,
    /// Whether one pointer alone does something other than pan.
    is_held: bool,
    is_moving: bool,
}

impl Grip {
    /// The viewport in which what was under the pointers still is.
    fn follow(&mut self, id: i32, now: Point) -> Option<Viewport> {
        let position = self.pointers.iter().position(|pointer| pointer.0 == id)?;
        let before = self.pointers[position].1;
        match self.pointers.iter().find(|pointer| pointer.0 != id) {
            Some(&(_, resting)) => {
                let factor =
                    (now - resting).length().max(1.0) / (before - resting).length().max(1.0);
                let middle = (now + resting) * 0.5;
                self.viewport = self.viewport.dragged((now - before) * 0.5).zoomed(middle, factor);
            }
            None if self.is_held || !self.is_moving && (now - before).length() < SLACK => {
                return None;
            }
            None => self.viewport = self.viewport.dragged(now - before),
        }
        (self.pointers[position].1, self.is_moving) = (now, true);
        Some(self.viewport)
    }
}

pub(super) struct Gestures {
    pub(super) down: Callback<PointerEvent>,
    pub(super) moved: Callback<PointerEvent>,
    pub(super) up: Callback<PointerEvent>,
    pub(super) wheel: Callback<WheelEvent>,
}

/// Where an event is in its picture's viewport.
pub(in crate::page) fn pixel(event: &MouseEvent) -> Option<Point> {
    let rect = dom::closest(event, "svg.scene")?.get_bounding_client_rect();
    Some(Point {
        x: event.client_x() as f32 - rect.x() as f32,
        y: event.client_y() as f32 - rect.y() as f32,
    })
}

#[hook]
pub(super) fn use_gestures(
    lookout: &Lookout,
    scene: &Scene,
    holds: &Callback<PointerEvent, bool>,
) -> Gestures {
    let grip = use_mut_ref(|| None::<Grip>);
    let down = {
        let (grip, holds, viewport) = (grip.clone(), holds.clone(), lookout.viewport);
        move |event: PointerEvent| {
            let Some(at) = pixel(&event).filter(|_| event.button() == 0) else { return };
            let pointer = (event.pointer_id(), at);
            match &mut *grip.borrow_mut() {
                Some(grip) if !event.is_primary() => grip.pointers.push(pointer),
                grip => {
                    let is_held = holds.emit(event);
                    *grip =
                        Some(Grip { pointers: vec![pointer], viewport, is_held, is_moving: false });
                }
            }
        }
    };
    let moved = {
        let (grip, lookout) = (grip.clone(), lookout.clone());
        move |event: PointerEvent| {
            // A button may have been let go outside the picture.
            grip.borrow_mut().take_if(|_| event.buttons() == 0);
            let followed = grip
                .borrow_mut()
                .as_mut()
                .and_then(|grip| grip.follow(event.pointer_id(), pixel(&event)?));
            if let (Some(viewport), Some(svg)) = (followed, dom::closest(&event, "svg.scene")) {
                // Captured only now, so that a click still reaches its mark.
                let _ = svg.set_pointer_capture(event.pointer_id());
                lookout.go_to(viewport);
            }
        }
    };
    let up = move |event: PointerEvent| {
        if let Some(grip) = &mut *grip.borrow_mut() {
            grip.pointers.retain(|pointer| pointer.0 != event.pointer_id());
        }
    };
    let is_tall = scene.bounds.size().y > lookout.viewport.size.y + 1.0;
    let (lookout, bounds) = (lookout.clone(), scene.bounds);
    let wheel = move |event: WheelEvent| {
        let asks_to_zoom = event.ctrl_key() || event.meta_key();
        // Inside another page, the wheel is that page's.
        let Some(at) = pixel(&event).filter(|_| asks_to_zoom || !address::is_embedded()) else {
            return;
        };
        let unit = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
        let turn = Point { x: event.delta_x() as f32, y: event.delta_y() as f32 } * unit;
        event.prevent_default();
        lookout.go_to(match !asks_to_zoom && (is_tall || turn.x.abs() > turn.y.abs()) {
            true => lookout.viewport.dragged(turn * -1.0).within(bounds),
            false => lookout.viewport.zoomed(at, 1.0 - (turn.y / 250.0).clamp(-0.2, 0.17)),
        });
    };
    Gestures { down: down.into(), moved: moved.into(), up: up.into(), wheel: wheel.into() }
}
