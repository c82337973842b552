//! The sizes of elements, for what must be laid out to fit them.

use fuzzy_osf_figure::Point;
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use super::dom;

/// The advance of the monospaced font, in ems.
const ADVANCE: f32 = 0.6;

/// Reports an element before it is first painted, and whenever it or a child changes its size.
#[hook]
pub(super) fn use_resize(node: &NodeRef, report: Callback<Element>) {
    let latest = use_mut_ref(|| report.clone());
    *latest.borrow_mut() = report;
    use_effect_with(node.clone(), move |node| {
        let watch = |element: Element| {
            let watched = dom::all(&element, ":scope > div")
                .into_iter()
                .chain([element.clone()]);
            let report = move || {
                let report = latest.borrow().clone();
                report.emit(element.clone());
            };
            report();
            let listener = Closure::<dyn Fn()>::new(report);
            let observer = ResizeObserver::new(listener.as_ref().unchecked_ref()).ok()?;
            watched.for_each(|element| observer.observe(&element));
            Some((observer, listener))
        };
        let watching = node.cast().and_then(watch);
        || {
            watching
                .into_iter()
                .for_each(|(observer, _listener)| observer.disconnect())
        }
    });
}

pub(super) fn size(element: &Element) -> Point {
    let rect = element.get_bounding_client_rect();
    Point {
        x: rect.width().floor() as f32,
        y: rect.height().floor() as f32,
    }
}

/// In pixels.
pub(super) fn font_size(element: &Element) -> f32 {
    let style = dom::window().get_computed_style(element).ok().flatten();
    let size = style.and_then(|style| style.get_property_value("font-size").ok());
    size.map_or(14.0, |size| js_sys::parse_float(&size) as f32)
}

/// How many characters of the monospaced font fit across an element.
#[hook]
pub(super) fn use_columns(node: &NodeRef) -> usize {
    let columns = use_state_eq(|| 60);
    let setter = columns.setter();
    let report = move |element: Element| {
        let fitting = (size(&element).x / (ADVANCE * font_size(&element))) as usize;
        // The signs that the font lacks are a little wider than its own.
        setter.set((fitting - fitting / 16).max(12));
    };
    use_resize(node, report.into());
    *columns
}
