//! The fields of the lattice editor: a name in place, a degree, and the search.

use fuzzy_osf_figure::Point;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::page::widgets::button;
use crate::page::{Store, dom};
use crate::state::{Action, Command, Naming};

/// Enter gives the field's value to `commit`, unless it only ends an input method's composition.
fn enter_or_escape(
    store: &Store,
    commit: impl Fn(String) -> Vec<Command> + 'static,
    cancel: Command,
) -> Callback<KeyboardEvent> {
    let dispatch = store.dispatch.clone();
    Callback::from(move |event: KeyboardEvent| {
        let commands = match event.key().as_str() {
            _ if dom::is_composing(&event) => return,
            "Enter" => commit(dom::value(&event)),
            "Escape" => vec![cancel.clone()],
            _ => return,
        };
        event.prevent_default();
        commands
            .into_iter()
            .for_each(|command| dispatch.emit(Action::Canvas(command)));
    })
}

#[derive(PartialEq, Properties)]
pub(super) struct NameProps {
    pub(super) store: Store,
    pub(super) naming: Naming,
    /// Where it stands on the canvas.
    pub(super) pixel: Point,
}

#[component]
pub(super) fn NameField(
    NameProps {
        store,
        naming,
        pixel,
    }: &NameProps,
) -> Html {
    let field = use_node_ref();
    use_effect_with((naming.clone(), field.clone()), |(naming, field)| {
        field
            .cast::<HtmlInputElement>()
            .inspect(|field| field.set_value(&naming.text));
    });
    let onblur = store
        .dispatch
        .reform(|event: FocusEvent| Action::Canvas(Command::Name(dom::value(&event), false)));
    let commit = |name: String| {
        vec![if name.trim().is_empty() {
            Command::Cancel
        } else {
            Command::Name(name, true)
        }]
    };
    html! {
        <input ref={field} class="name-field" aria-label="Name of the sort" placeholder="name"
            autocapitalize="none" spellcheck="false"
            enterkeyhint="done" style={format!("--x:{:.0}px;--y:{:.0}px", pixel.x, pixel.y)}
            onkeydown={enter_or_escape(store, commit, Command::Cancel)}
            oninput={store.command(Command::ClearComplaint)} {onblur} />
    }
}

#[derive(PartialEq, Properties)]
pub(super) struct DegreeProps {
    pub(super) store: Store,
    pub(super) degree: String,
}

/// It follows the state only while nobody types in it, since a rendering may be older than a key.
#[component]
pub(super) fn DegreeField(DegreeProps { store, degree }: &DegreeProps) -> Html {
    let field = use_node_ref();
    use_effect({
        let (field, degree) = (field.clone(), degree.clone());
        move || {
            let idle = field
                .cast::<HtmlInputElement>()
                .filter(|field| !dom::has_focus(field));
            idle.inspect(|field| field.set_value(&degree));
        }
    });
    let commit = |typed| vec![Command::Draft(typed), Command::Weigh, Command::Cancel];
    html! {
        <input ref={field} class="degree-field" aria-label="Degree" inputmode="decimal"
            oninput={store.command_with(Command::Draft)}
            onblur={store.command(Command::Weigh)}
            onkeydown={enter_or_escape(store, commit, Command::Cancel)} />
    }
}

pub(super) fn search(store: &Store) -> Html {
    let typed = store.question.lattice_focus.search.clone();
    let matches = store.canvas.sorts.matches.clone();
    let onkeydown = enter_or_escape(store, |_| vec![Command::RevealBest], Command::Search(None));
    let found = |sort: &String| {
        let reveal = store.command(Command::Reveal(sort.clone()));
        button("sort", sort.clone(), reveal)
    };
    html! {
        <div class="search" role="search">
            <input
                aria-label="Search sorts"
                placeholder="Search sorts"
                autocapitalize="none"
                spellcheck="false"
                oninput={store.command_with(|typed| Command::Search(Some(typed)))}
                {onkeydown}
            />
            { button("", "Close", store.command(Command::Search(None))) }
            <div>{ for matches.iter().map(found) }</div>
            if matches.is_empty() && !typed.is_empty() {
                <p class="muted">{ "No sort has such a name." }</p>
            }
        </div>
    }
}
