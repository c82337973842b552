//! The fields of the lattice editor: a name in place, and the search.

use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

use crate::page::widgets::button;
use crate::page::{Store, dom};
use crate::state::{Action, Command, Naming};

/// Enter gives the field's value to `commit`, unless it only ends an input method's composition.
pub(super) fn enter_or_escape(
    store: &Store,
    commit: impl Fn(String) -> Vec<Command> + 'static,
    cancel: Command,
) -> Callback<KeyboardEvent> {
    let tell = store.tell.clone();
    Callback::from(move |event: KeyboardEvent| {
        let commands = match event.key().as_str() {
            _ if dom::is_composing(&event) => return,
            "Enter" => commit(dom::value(&event)),
            "Escape" => vec![cancel.clone()],
            _ => return,
        };
        event.prevent_default();
        commands.into_iter().for_each(|command| tell.emit(Action::Canvas(command)));
    })
}

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub(super) store: Store,
    pub(super) naming: Naming,
}

#[component]
pub(super) fn NameField(Props { store, naming }: &Props) -> Html {
    let field = use_node_ref();
    let shown = naming
        .sort
        .clone()
        .and_then(|sort| store.lattice_mark(&[sort])?.words())
        .unwrap_or_default();
    use_effect_with((naming.clone(), field.clone()), move |(_, field)| {
        if let Some(field) = field.cast::<HtmlInputElement>() {
            field.set_value(&shown);
            dom::focus(&field);
            field.select();
        }
    });
    use_effect({
        let field = field.clone();
        move || field.cast().iter().for_each(place_on_anchor)
    });
    let onblur =
        store.tell.reform(|event: FocusEvent| Action::Canvas(Command::Name(dom::value(&event))));
    let commit = |name: String| {
        vec![if name.trim().is_empty() { Command::Cancel } else { Command::Name(name) }]
    };
    html! {
        <input ref={field} class="name-field" aria-label="Name of the sort" placeholder="name" autocapitalize="none" spellcheck="false"
            enterkeyhint="done" onkeydown={enter_or_escape(store, commit, Command::Cancel)} {onblur} />
    }
}

fn place_on_anchor(field: &Element) {
    let Some(canvas) = field.parent_element() else { return };
    if let Some(anchor) = dom::all(&canvas, ".anchor").first() {
        let (at, room) = (anchor.get_bounding_client_rect(), canvas.get_bounding_client_rect());
        let _ = field.set_attribute(
            "style",
            &format!("--x:{:.0}px;--y:{:.0}px", at.x() - room.x(), at.y() - room.y()),
        );
    }
}

pub(super) fn search(store: &Store) -> Html {
    let (typed, matches) = (store.question.lens.search.clone(), store.canvas.sorts.matches.clone());
    let onkeydown = enter_or_escape(store, |_| vec![Command::RevealBest], Command::Search(None));
    html! {
        <div class="search" role="search">
            <input aria-label="Search sorts" placeholder="Search sorts" autocapitalize="none" spellcheck="false" value={typed.clone()}
                oninput={store.order_with(|typed| Command::Search(Some(typed)))} {onkeydown} />
            <div>{ for matches.iter().map(|sort| button("sort", sort.clone(), store.order(Command::Reveal(sort.clone())))) }</div>
            if matches.is_empty() && !typed.is_empty() {
                <p class="muted">{ "No sort has such a name." }</p>
            }
            { button("", "Close", store.order(Command::Search(None))) }
        </div>
    }
}
