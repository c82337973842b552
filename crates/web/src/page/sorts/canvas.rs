//! The lattice as a picture that takes pointers and keys.

use fuzzy_osf_document::view::EdgeKind;
use fuzzy_osf_figure::{Mark, Role};
use yew::prelude::*;

use super::target::target;
use super::{fields, keys, overlay};
use crate::page::figure::{self, Figure, mark};
use crate::page::{Props, Store, dom, keyboard};
use crate::protocol::Picture;
use crate::state::{Action, Command, Edge, Pointer, State, Target};

#[component]
pub(super) fn Canvas(Props { store }: &Props) -> Html {
    let viewport = store.viewport(Picture::Sorts, &store.lattice);
    let on_pointer = |command: fn(&State, Pointer, &PointerEvent) -> Command| {
        let store = store.clone();
        dom::relay(&store.dispatch.clone(), move |event: PointerEvent| {
            let pointer = Pointer {
                id: event.pointer_id(),
                pixel: figure::pixel(&event).filter(|_| event.button() <= 0)?,
                viewport,
                slack: if event.pointer_type() == "mouse" {
                    4.0
                } else {
                    10.0
                },
                time: event.time_stamp(),
                extends: extends(&event),
            };
            Some(Action::Canvas(command(&store, pointer, &event)))
        })
    };
    let onpointerdown = on_pointer(|state, pointer, event| {
        dom::closest(event, "[tabindex]").inspect(dom::focus_quietly);
        dom::closest(event, "svg").map(|svg| svg.set_pointer_capture(pointer.id));
        Command::Down(pointer, target(state, event))
    });
    let onpointerdown = dom::relay(&onpointerdown, |event: PointerEvent| {
        keyboard::is_main_press(&event).then_some(event)
    });
    // A menu or another window may have taken the release.
    let is_dragging = store.canvas.drag.is_some();
    let onpointermove = dom::relay(
        &on_pointer(|_, pointer, event| match event.buttons() {
            0 => Command::Abandon,
            _ => Command::Move(pointer),
        }),
        move |event: PointerEvent| (event.buttons() != 0 || is_dragging).then_some(event),
    );
    // The browser would move the focus, and select text.
    let onmousedown = |event: MouseEvent| {
        if dom::closest(&event, "svg.scene").is_some() {
            event.prevent_default();
        }
    };
    let onfocusin = {
        let store = store.clone();
        move |event: FocusEvent| {
            if let (Target::Sort(sort), Some(_)) =
                (target(&store, &event), &store.canvas.pending_edge)
            {
                store.dispatch.emit(Action::Canvas(Command::Visit(sort)));
            }
        }
    };
    let holds = {
        let store = store.clone();
        move |event: PointerEvent| store.holds_drag(&target(&store, &event), extends(&event))
    };
    let content = html! { <><Marks store={store.clone()} />{ overlay::overlay(store) }</> };
    html! {
        <div
            class="canvas"
            {onpointerdown}
            {onpointermove}
            onpointerup={on_pointer(|_, pointer, _| Command::Up(pointer))}
            onpointercancel={store.command(Command::Cancel)}
            {onmousedown}
            {onfocusin}
        >
            <Figure
                store={store.clone()}
                picture={Picture::Sorts}
                scene={store.lattice.clone()}
                title="Sort lattice"
                {content}
                onkeydown={keys::handler(store)}
                holds={Callback::from(holds)}
            />
            if let Some(naming) = &store.canvas.naming {
                <fields::NameField store={store.clone()} naming={naming.clone()}
                    pixel={(naming.at - viewport.corner) * viewport.scale} />
            }
        </div>
    }
}

fn extends(event: &MouseEvent) -> bool {
    event.shift_key() || event.ctrl_key() || event.meta_key()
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
    html! {
        <g>{ for store.lattice.marks.iter().flat_map(|each| mark_with_handles(store, each)) }</g>
    }
}

/// A mark, and after a sort its handles. Sorts, edges and similarities take the focus.
fn mark_with_handles(store: &Store, each: &Mark) -> impl Iterator<Item = Html> + use<> {
    let edge = Edge::of(each);
    let is_chosen = edge.is_some() && edge == store.canvas.edge;
    let edge = edge.and_then(|edge| store.canvas.drawn(&edge));
    let is_sort = each.role == Role::Node && !matches!(each.nodes[0].as_str(), "top" | "bot");
    let name = match edge {
        Some(edge) if each.role == Role::Arc => {
            let sign = if edge.kind == EdgeKind::Similarity {
                '~'
            } else {
                '<'
            };
            let comma = if edge.origin.is_empty() { "" } else { ", " };
            Some(format!(
                "{} {sign} {} ({}){comma}{}",
                edge.sub, edge.sup, edge.degree, edge.origin
            ))
        }
        _ => is_sort.then(|| each.name.clone()),
    };

    let class = if is_chosen {
        Some("chosen")
    } else {
        edge.map(|_| "editable")
    };
    std::iter::once(mark(each, class, name))
        .chain((is_sort && !store.is_outline()).then(|| overlay::handles(each)))
}
