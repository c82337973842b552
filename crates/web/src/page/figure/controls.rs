//! The buttons of a picture: its zoom, its form, and the signs that there is more of it.

use fuzzy_osf_document::view::View;
use fuzzy_osf_figure::{Form, Point, Scene};
use yew::prelude::*;

use super::viewport::ViewportControl;
use crate::page::Store;
use crate::page::widgets::{button, icon, icon_button, icons, toggle};
use crate::protocol::Picture;
use crate::state::{Action, Camera};

pub(super) const ZOOM_STEP: f32 = 1.3;

pub(in crate::page) fn zoom(store: &Store, picture: Picture, scene: &Scene) -> Html {
    let control = ViewportControl::new(store, picture, scene);
    let by = |factor: f32| {
        let control = control.clone();
        Callback::from(move |_| control.zoom(factor))
    };
    html! {
        <div class="zoom" role="group" aria-label="Zoom">
            { icon_button("Zoom out", icons::MINUS, true, by(1.0 / ZOOM_STEP)) }
            <span class="muted">{ format!("{:.0}%", 100.0 * control.viewport.scale) }</span>
            { icon_button("Zoom in", icons::PLUS, true, by(ZOOM_STEP)) }
            { button("", "Fit", control.set_camera.reform(|_| Camera::Whole)) }
        </div>
    }
}

/// Nothing for a picture that has one form only.
pub(in crate::page) fn form_switch(store: &Store, view: View, scene: &Scene) -> Option<Html> {
    let (shown, is_mapping) = (scene.form?, scene.is_mapping);
    let choice = |form: Form, label| {
        toggle(
            label,
            shown == form,
            store.on(move || Action::Form(view, form)),
        )
    };
    let [rows, graphs] = match view {
        _ if is_mapping => ["Rows", "Graphs"],
        View::Tree => ["Outline", "Tree"],
        _ => ["Outline", "Arcs"],
    };
    Some(html! {
        <div class="segments" role="group" aria-label="Form">
            { choice(Form::Rows, rows) }{ choice(Form::Graphs, graphs) }</div>
    })
}

/// A button on each side beyond which the picture goes on.
pub(super) fn signs_of_more(control: &ViewportControl, scene: &Scene) -> Html {
    let (seen, all) = (control.viewport.area().grown(5.0), scene.bounds);
    let sides = [
        (
            "left",
            "More to the left",
            icons::LEFT,
            all.min.x < seen.min.x,
            (1.0, 0.0),
        ),
        (
            "right",
            "More to the right",
            icons::RIGHT,
            all.max.x > seen.max.x,
            (-1.0, 0.0),
        ),
        (
            "up",
            "More above",
            icons::UP,
            all.min.y < seen.min.y,
            (0.0, 1.0),
        ),
        (
            "down",
            "More below",
            icons::DOWN,
            all.max.y > seen.max.y,
            (0.0, -1.0),
        ),
    ];
    let sign = |(side, label, path, _, (x, y)): (&'static str, &'static str, _, _, (f32, f32))| {
        let (control, size) = (control.clone(), control.viewport.size);
        let onclick = move |_| {
            control.go_to(
                control
                    .viewport
                    .dragged(
                        Point {
                            x: x * size.x,
                            y: y * size.y,
                        } * 0.7,
                    )
                    .within(all),
            )
        };
        html! {
            <div class={classes!("more", side)}>
                <button type="button" tabindex="-1" aria-label={label} title={label} {onclick}>
                    { icon(path) }
                </button>
            </div>
        }
    };
    sides.into_iter().filter(|side| side.3).map(sign).collect()
}
