//! A scene as SVG, in a viewport that pans and zooms.

mod controls;
mod gestures;
pub(super) mod keys;
mod marks;
mod viewport;

use std::rc::Rc;

use fuzzy_osf_figure::{FONT_SIZE, Role, Room, Scene};
use web_sys::Element;
use yew::prelude::*;

pub(super) use self::controls::{form_switch, zoom};
pub(super) use self::gestures::pixel;
pub(super) use self::marks::mark;
use self::viewport::ViewportControl;
use super::{Store, dom, measure};
use crate::protocol::Picture;
use crate::state::{Action, Viewport};

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub(super) store: Store,
    pub(super) picture: Picture,
    pub(super) scene: Rc<Scene>,
    pub(super) title: &'static str,
    /// What is drawn in place of the scene's plain marks.
    #[prop_or_default]
    pub(super) content: Option<Html>,
    /// Gets each key first, and prevents its default to keep it.
    #[prop_or_default]
    pub(super) onkeydown: Callback<KeyboardEvent>,
    /// Tells whether a press starts something other than a pan.
    #[prop_or(Callback::from(|_| false))]
    pub(super) holds: Callback<PointerEvent, bool>,
}

#[component]
pub(super) fn Figure(
    Props {
        store,
        picture,
        scene,
        title,
        content,
        onkeydown,
        holds,
    }: &Props,
) -> Html {
    let (room_ref, room) = (use_node_ref(), store.question.layout.room(*picture));
    let reported = use_mut_ref(|| None);
    measure::use_resize(&room_ref, {
        let dispatch = store.dispatch.clone();
        let picture = *picture;
        let reported = reported.clone();
        Callback::from(move |room_ref: Element| {
            let room = room_of(&room_ref);
            if room.size.x >= 1.0
                && room.size.y >= 1.0
                && reported.replace(Some(room)) != Some(room)
            {
                dispatch.emit(Action::Resize(picture, room));
            }
        })
    });
    // A picture that was laid out for another room would flash up in the wrong form.
    let was_shown = use_mut_ref(|| None);
    let is_measured = *reported.borrow() == Some(room);
    if is_measured && (scene.room == room || !store.is_waiting()) {
        *was_shown.borrow_mut() = Some(*title);
    }
    let is_shown = *was_shown.borrow() == Some(*title);

    let control = ViewportControl::new(store, *picture, scene);
    let Viewport {
        corner,
        scale,
        size,
    } = control.viewport;
    let gestures = gestures::use_gestures(&control, scene, holds);
    let onkeydown = {
        let first = onkeydown.clone();
        let control = control.clone();
        let scene = scene.clone();
        move |event: KeyboardEvent| {
            first.emit(event.clone());
            keys::handle(&event, &control, &scene);
        }
    };
    let grown = if size.y > room.size.y { size.y } else { 0.0 };
    let camera = format!("scale({scale}) translate({} {})", -corner.x, -corner.y);
    html! {
        <figure tabindex="0" aria-label={*title} class={(!is_shown).then_some("unready")}
            style={format!("--grown:{grown}px;--scale:{scale}")} {onkeydown}>
            <div class="room" ref={room_ref}><div class="spare" /></div>
            <svg
                class="scene"
                onwheel={gestures.wheel}
                onpointerdown={gestures.down}
                onpointermove={gestures.moved}
                onpointerup={gestures.up.clone()}
                onpointercancel={gestures.up}
            >
                <g transform={camera}>
                    { content.clone().unwrap_or_else(|| html! { <Marks scene={scene.clone()} /> }) }
                </g>
            </svg>
            { controls::signs_of_more(&control, scene) }
            <figcaption class="unseen">{ &scene.description }</figcaption>
        </figure>
    }
}

/// The style sheet sizes the room_ref as the room, and its child as the height to spare.
fn room_of(room_ref: &Element) -> Room {
    let spare = room_ref
        .first_element_child()
        .map_or(0.0, |spare| measure::size(&spare).y);
    let text = dom::document()
        .document_element()
        .map_or(FONT_SIZE, |root| measure::font_size(&root));
    Room {
        size: measure::size(room_ref),
        spare_height: spare,
        zoom: (text / FONT_SIZE).max(1.0),
    }
}

#[derive(Properties)]
struct MarksProps {
    scene: Rc<Scene>,
}

/// Equal while the scene is the very same, so that panning draws nothing again.
impl PartialEq for MarksProps {
    fn eq(&self, other: &MarksProps) -> bool {
        Rc::ptr_eq(&self.scene, &other.scene)
    }
}

#[component]
fn Marks(MarksProps { scene }: &MarksProps) -> Html {
    let marks = scene.marks.iter().map(|each| {
        let takes_focus = matches!(each.role, Role::Node | Role::Label);
        mark(each, None, takes_focus.then(|| each.name.clone()))
    });
    html! { <g>{ for marks }</g> }
}
