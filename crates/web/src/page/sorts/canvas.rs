//! The lattice as a picture that takes pointers and keys.

use fuzzy_osf_document::view::EdgeKind;
use fuzzy_osf_figure::{Mark, Point, Rect, Role};
use web_sys::Element;
use yew::prelude::*;

use super::{fields, keys, overlay};
use crate::page::figure::{mark, view_box};
use crate::page::widgets::icon_button;
use crate::page::{Props, Store, dom};
use crate::state::{Action, Camera, Command, Edge, Loose, Pointer, State, Target, Wanted, Way};

#[component]
pub(super) fn Canvas(Props { store }: &Props) -> Html {
    let (svg, view) = (use_node_ref(), store.view());
    use_effect({
        let (store, svg) = (store.clone(), svg.clone());
        move || svg.cast().into_iter().for_each(|svg| hand_focus(&store, &svg))
    });
    let locate = |command: fn(&State, Pointer, &PointerEvent) -> Option<Command>| {
        let (store, svg) = (store.clone(), svg.clone());
        move |event: PointerEvent| {
            let Some(svg) = svg.cast() else { return };
            let (at, view, scale) = project(&svg, view, &event);
            let slack = if event.pointer_type() == "mouse" { 4.0 } else { 10.0 } * scale;
            let extends = event.shift_key() || event.ctrl_key() || event.meta_key();
            let pointer = Pointer {
                id: event.pointer_id(),
                at,
                view,
                slack,
                time: event.time_stamp(),
                extends,
            };
            if let Some(command) = command(&store, pointer, &event) {
                if matches!(command, Command::Down(..)) {
                    dom::closest(&event, "[tabindex]").inspect(dom::focus_quietly);
                    let _ = svg.set_pointer_capture(pointer.id);
                }
                store.tell.emit(Action::Canvas(command));
            }
        }
    };
    let onwheel = {
        let (tell, svg) = (store.tell.clone(), svg.clone());
        move |event: WheelEvent| {
            // Where the page itself scrolls, the wheel is the page's.
            let page_scrolls = dom::document()
                .document_element()
                .is_some_and(|page| page.scroll_height() > page.client_height());
            if let Some(svg) = svg.cast().filter(|_| event.ctrl_key() || !page_scrolls) {
                let (pivot, view, _) = project(&svg, view, &event);
                event.prevent_default();
                tell.emit(Action::Canvas(Command::Look(Camera::zoomed(
                    view,
                    pivot,
                    1.0 - (event.delta_y() as f32 / 250.0).clamp(-0.2, 0.17),
                ))));
            }
        }
    };
    let onfocusin = {
        let store = store.clone();
        move |event: FocusEvent| {
            if let (Target::Sort(sort), Some(_)) = (target(&store, &event), &store.canvas.loose) {
                store.tell.emit(Action::Canvas(Command::Visit(sort)));
            }
        }
    };
    let zoom = |factor| store.order(Command::Look(Camera::zoomed(view, view.centre(), factor)));
    html! {
        <div class="canvas">
            <figure tabindex="0" aria-label="Sort lattice" onkeydown={keys::handler(store)} {onfocusin}>
                <svg ref={svg.clone()} class="scene" viewBox={view_box(view)} {onwheel}
                    onpointerdown={locate(|state, pointer, event| (event.button() == 0).then(|| Command::Down(pointer, target(state, event))))}
                    onpointermove={locate(|state, pointer, _| state.canvas.drag.as_ref().map(|_| Command::Move(pointer)))}
                    onpointerup={locate(|_, pointer, _| Some(Command::Up(pointer)))}
                    onpointercancel={store.order(Command::Cancel)}
                    onmousedown={|event: MouseEvent| event.prevent_default()}>
                    <Marks store={store.clone()} />
                    { overlay::overlay(store) }
                </svg>
                <figcaption class="unseen">{ &store.lattice.description }</figcaption>
            </figure>
            if let Some(naming) = &store.canvas.naming {
                <fields::NameField store={store.clone()} naming={naming.clone()} />
            }
            if store.canvas.is_searching {
                { fields::search(store) }
            }
            <div class="lenses">
                { icon_button("Search", "M7 2a5 5 0 1 0 0 10A5 5 0 0 0 7 2m3.6 8.6L14 14", true, store.order(Command::Search(Some(String::new())))) }
                { icon_button("Zoom in", "M3 8h10M8 3v10", true, zoom(1.3)) }
                { icon_button("Zoom out", "M3 8h10", true, zoom(1.0 / 1.3)) }
                { icon_button("Fit", "M2 5V2h3m6 0h3v3m0 6v3h-3m-6 0H2v-3M6 6h4v4H6z", true, store.order(Command::Look(Camera::Fit))) }
            </div>
        </div>
    }
}

#[derive(Properties)]
struct MarksProps {
    store: Store,
}

/// Equal while the picture is, so that an edit to a query does not draw it again.
impl PartialEq for MarksProps {
    fn eq(&self, other: &MarksProps) -> bool {
        let (ours, theirs) = (&self.store.canvas, &other.store.canvas);
        std::rc::Rc::ptr_eq(&self.store.lattice, &other.store.lattice)
            && ours.edge == theirs.edge
            && ours.sorts.edges == theirs.sorts.edges
    }
}

#[component]
fn Marks(MarksProps { store }: &MarksProps) -> Html {
    html! { <g>{ for store.lattice.marks.iter().flat_map(|each| dressed(store, each)) }</g> }
}

/// A mark, and after a sort its handles. Sorts, edges and similarities take the focus.
fn dressed(store: &Store, each: &Mark) -> impl Iterator<Item = Html> + use<> {
    let edge = Edge::of(each);
    let is_chosen = edge.is_some() && edge == store.canvas.edge;
    let edge = edge.and_then(|edge| store.drawn(&edge));
    let is_sort = each.role == Role::Node && !matches!(each.nodes[0].as_str(), "top" | "bot");
    let name = match edge {
        Some(edge) if each.role == Role::Arc => {
            let sign = if edge.kind == EdgeKind::Similarity { '~' } else { '<' };
            let comma = if edge.origin.is_empty() { "" } else { ", " };
            Some(format!(
                "{} {sign} {} ({}){comma}{}",
                edge.sub, edge.sup, edge.degree, edge.origin
            ))
        }
        _ => each.words().filter(|_| is_sort),
    };

    let class = if is_chosen { Some("chosen") } else { edge.map(|_| "editable") };
    std::iter::once(mark(each, class, name)).chain(is_sort.then(|| overlay::handles(each)))
}

/// Where an event is in the scene, all that is visible, and the scene's units in a pixel.
fn project(svg: &Element, view: Rect, event: &MouseEvent) -> (Point, Rect, f32) {
    let rect = svg.get_bounding_client_rect();
    let size = Point { x: rect.width() as f32, y: rect.height() as f32 };
    let scale = (view.size().x / size.x).max(view.size().y / size.y);
    let visible = Rect::around(view.centre(), size * scale);
    let offset = Point {
        x: event.client_x() as f32 - rect.x() as f32,
        y: event.client_y() as f32 - rect.y() as f32,
    };
    (visible.min + offset * scale, visible, scale)
}

pub(super) fn target(state: &State, event: &Event) -> Target {
    let attribute = |name: &str| dom::closest(event, &format!("[{name}]"))?.get_attribute(name);
    if let Some(way) = attribute("data-way") {
        let way = match &*way {
            "up" => Way::Up,
            "down" => Way::Down,
            _ => Way::Aside,
        };
        let fresh = attribute("data-sort").map(|anchor| Loose::new(anchor, way));
        return fresh.or_else(|| state.loose_end(way)).map_or(Target::Nothing, Target::Handle);
    }
    let id = attribute("data-mark");
    let Some(mark) = state.lattice.marks.iter().find(|mark| Some(&mark.id) == id.as_ref()) else {
        return Target::Nothing;
    };
    match &mark.nodes[..] {
        [sort] if state.sort_marks().any(|node| node.nodes == mark.nodes) => {
            Target::Sort(sort.clone())
        }
        _ => match Edge::of(mark).filter(|edge| state.drawn(edge).is_some()) {
            Some(edge) if mark.role == Role::Label => Target::Degree(edge),
            edge => edge.map_or(Target::Nothing, Target::Edge),
        },
    }
}

/// Moves the focus where the last command wants it, once that exists.
fn hand_focus(store: &Store, svg: &Element) {
    let (Some(wanted), Ok(Some(card))) = (&store.canvas.wanted, svg.closest(".card")) else {
        return;
    };
    let first = |selector| dom::all(&card, selector).into_iter().next();
    let element = |mark: Option<&Mark>| {
        let id = Some(mark?.id.clone());
        dom::all(svg, "[data-mark]").into_iter().find(|it| it.get_attribute("data-mark") == id)
    };
    let found = match wanted {
        Wanted::Degree => first(".degree-field"),
        Wanted::Search => first(".search input"),
        Wanted::Mark(nodes) => element(store.lattice_mark(nodes)),
        Wanted::Edge(edge) => element(store.edge_mark(edge)),
    };
    match found.or_else(|| first("figure").filter(|_| !store.is_waiting())) {
        Some(element) => {
            dom::focus(&element);
            if store.canvas.draft.is_none() && *wanted == Wanted::Degree {
                dom::select(&element);
            }
            store.tell.emit(Action::Canvas(Command::Focused));
        }
        // Keys that come before the picture must not be lost.
        None if dom::all(&card, ":focus").is_empty() => first("figure").iter().for_each(dom::focus),
        None => {}
    }
}
