//! Panning and zooming by mouse, wheel and fingers.

use fuzzy_osf_figure::{Point, Scene};
use yew::prelude::*;

use super::viewport::ViewportControl;
use crate::page::{address, dom, keyboard};
use crate::state::Viewport;

/// The pixels that a press may slip and still be a click.
const SLACK: f32 = 5.0;

/// The pointers that are down on a picture.
struct PanGesture {
    pointers: Vec<(i32, Point)>,
    /// As the pointers have left it, which may be ahead of what is rendered.
    viewport: Viewport,
    /// Whether one pointer alone does something other than pan.
    is_held: bool,
    is_moving: bool,
}

impl PanGesture {
    /// The viewport in which what was under the pointers still is.
    fn follow(&mut self, id: i32, now: Point) -> Option<Viewport> {
        let position = self.pointers.iter().position(|pointer| pointer.0 == id)?;
        let before = self.pointers[position].1;
        match self.pointers.iter().find(|pointer| pointer.0 != id) {
            Some(&(_, resting)) => {
                let factor =
                    (now - resting).length().max(1.0) / (before - resting).length().max(1.0);
                let middle = (now + resting) * 0.5;
                self.viewport = self
                    .viewport
                    .dragged((now - before) * 0.5)
                    .zoomed(middle, factor);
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
    control: &ViewportControl,
    scene: &Scene,
    holds: &Callback<PointerEvent, bool>,
) -> Gestures {
    let pan = use_mut_ref(|| None::<PanGesture>);
    let down = {
        let pan = pan.clone();
        let holds = holds.clone();
        let viewport = control.viewport;
        move |event: PointerEvent| {
            let Some(at) = pixel(&event).filter(|_| keyboard::is_main_press(&event)) else {
                return;
            };
            let pointer = (event.pointer_id(), at);
            match &mut *pan.borrow_mut() {
                Some(pan) if !event.is_primary() => pan.pointers.push(pointer),
                pan => {
                    let is_held = holds.emit(event);
                    *pan = Some(PanGesture {
                        pointers: vec![pointer],
                        viewport,
                        is_held,
                        is_moving: false,
                    });
                }
            }
        }
    };
    let moved = {
        let (pan, control) = (pan.clone(), control.clone());
        move |event: PointerEvent| {
            // A button may have been let go outside the picture.
            pan.borrow_mut().take_if(|_| event.buttons() == 0);
            let followed = pan
                .borrow_mut()
                .as_mut()
                .and_then(|pan| pan.follow(event.pointer_id(), pixel(&event)?));
            if let (Some(viewport), Some(svg)) = (followed, dom::closest(&event, "svg.scene")) {
                // Captured only now, so that a click still reaches its mark.
                let _ = svg.set_pointer_capture(event.pointer_id());
                control.go_to(viewport);
            }
        }
    };
    let up = move |event: PointerEvent| {
        if let Some(pan) = &mut *pan.borrow_mut() {
            pan.pointers
                .retain(|pointer| pointer.0 != event.pointer_id());
        }
    };
    let is_tall = scene.bounds.size().y > control.viewport.size.y + 1.0;
    let (control, bounds) = (control.clone(), scene.bounds);
    let wheel = move |event: WheelEvent| {
        let asks_to_zoom = event.ctrl_key() || event.meta_key();
        // Inside another page, the wheel is that page's.
        let Some(at) = pixel(&event).filter(|_| asks_to_zoom || !address::is_embedded()) else {
            return;
        };
        let unit = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL {
            1.0
        } else {
            30.0
        };
        let turn = Point {
            x: event.delta_x() as f32,
            y: event.delta_y() as f32,
        } * unit;
        event.prevent_default();
        control.go_to(
            match !asks_to_zoom && (is_tall || turn.x.abs() > turn.y.abs()) {
                true => control.viewport.dragged(turn * -1.0).within(bounds),
                false => control
                    .viewport
                    .zoomed(at, 1.0 - (turn.y / 250.0).clamp(-0.2, 0.17)),
            },
        );
    };
    Gestures {
        down: down.into(),
        moved: moved.into(),
        up: up.into(),
        wheel: wheel.into(),
    }
}
