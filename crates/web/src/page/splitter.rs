//! The bar between two panes, which is dragged or moved with the arrow keys.

use web_sys::Element;
use yew::prelude::*;

use super::{dom, keyboard, measure};

/// The share that a key moves it by.
const STEP: f32 = 0.03;

/// The axis along which a splitter moves.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Axis {
    Across,
    Down,
}

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub(super) axis: Axis,
    pub(super) share: Option<f32>,
    /// Gets the share of the parent that lies before the splitter, or none for the page's own
    /// choice.
    pub(super) change: Callback<Option<f32>>,
}

impl Axis {
    /// The share of an element that lies before a pixel of the window.
    fn share(self, element: &Element, x: f64, y: f64) -> f32 {
        let rect = element.get_bounding_client_rect();
        let share = if self == Axis::Across {
            (x - rect.x()) / rect.width()
        } else {
            (y - rect.y()) / rect.height()
        };
        share as f32
    }

    /// The share at which a splitter stands.
    fn share_of(self, splitter: &Element) -> Option<f32> {
        let (rect, size) = (splitter.get_bounding_client_rect(), measure::size(splitter));
        Some(self.share(
            &splitter.parent_element()?,
            rect.x() + f64::from(size.x) / 2.0,
            rect.y() + f64::from(size.y) / 2.0,
        ))
    }
}

#[component]
pub(super) fn Splitter(
    Props {
        axis,
        share,
        change,
    }: &Props,
) -> Html {
    let (axis, own) = (*axis, |event: &Event| dom::closest(event, ".splitter"));
    let onpointerdown = move |event: PointerEvent| {
        if keyboard::is_main_press(&event) {
            event.prevent_default();
            own(&event).map(|splitter| splitter.set_pointer_capture(event.pointer_id()));
        }
    };
    let onpointermove = dom::relay(change, move |event: PointerEvent| {
        let parent = own(&event)
            .filter(|it| it.has_pointer_capture(event.pointer_id()))?
            .parent_element()?;
        Some(Some(axis.share(
            &parent,
            event.client_x().into(),
            event.client_y().into(),
        )))
    });
    let onkeydown = dom::relay(change, move |event: KeyboardEvent| {
        let step = match (event.key().as_str(), axis) {
            ("ArrowLeft", Axis::Across) | ("ArrowUp", Axis::Down) => Some(-STEP),
            ("ArrowRight", Axis::Across) | ("ArrowDown", Axis::Down) => Some(STEP),
            ("Enter", _) => None,
            _ => return None,
        };
        event.prevent_default();
        let now = axis.share_of(&own(&event)?)?;
        Some(step.map(|step| now + step))
    });
    let (label, orientation, usual) = match axis {
        Axis::Across => ("Width of the source", "vertical", 0.33),
        Axis::Down => ("Height of the sorts", "horizontal", 0.58),
    };
    html! {
        <div
            class={classes!("splitter", orientation)}
            role="separator"
            tabindex="0"
            aria-label={label}
            aria-orientation={orientation}
            aria-valuenow={format!("{:.0}", 100.0 * share.unwrap_or(usual))}
            title="Drag to resize; double-click to reset"
            {onpointerdown}
            {onpointermove}
            {onkeydown}
            ondblclick={change.reform(|_| None)}
        />
    }
}
