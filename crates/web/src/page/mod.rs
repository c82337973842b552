//! The page: small components over the one state.

mod address;
mod blocks;
mod course;
mod dom;
mod editor;
mod exercise;
mod export;
mod figure;
mod files;
mod focus;
mod frame;
mod glossary;
mod header;
mod help;
mod import;
mod keeper;
mod lesson;
mod lights;
mod measure;
mod member;
mod menu;
mod notices;
mod picks;
mod problems;
mod settings;
mod share;
mod sorts;
mod splitter;
mod stage;
mod text;
mod trace;
mod verdict;
mod widgets;

use std::ops::Deref;
use std::rc::Rc;

use yew::prelude::*;

use crate::engine::Engine;
use crate::state::{Action, Arrangement, State};
use crate::{bridge, storage};

/// The state as one rendering sees it, and the way to change it.
#[derive(Clone)]
struct Store {
    state: Rc<State>,
    /// The lesson that stands beside the document.
    lesson: Option<usize>,
    tell: Callback<Action>,
}

impl Deref for Store {
    type Target = State;

    fn deref(&self) -> &State {
        &self.state
    }
}

impl PartialEq for Store {
    fn eq(&self, other: &Store) -> bool {
        Rc::ptr_eq(&self.state, &other.state)
    }
}

impl Store {
    /// A click handler.
    fn on(&self, action: impl Fn() -> Action + 'static) -> Callback<MouseEvent> {
        self.tell.reform(move |_| action())
    }
}

#[derive(PartialEq, Properties)]
struct Props {
    store: Store,
}

/// The state with which a visit starts.
fn first_state() -> State {
    let mut state = State { solved: storage::solved().into(), ..State::default() };
    state.panes.settings = storage::settings();
    if !state.panes.settings.is_welcomed {
        state.panes.settings.is_welcomed = !state.solved.is_empty() || !keeper::recent().is_empty();
    }
    state.reduce(Action::Arrange(Arrangement::Narrow(settings::is_narrow())));
    address::visit().for_each(|news| state.hear(news));
    state
}

#[component]
pub(crate) fn App() -> Html {
    // Rendering may lag behind the state, but whether keys must wait is known at once.
    let (latest, render) = (use_mut_ref(|| Rc::new(first_state())), use_force_update());
    let tell = use_callback((), {
        let latest = latest.clone();
        move |action, ()| {
            Rc::make_mut(&mut latest.borrow_mut()).reduce(action);
            if latest.borrow().is_unready_for_keys() {
                bridge::hold_keys();
            }
            render.force_update();
        }
    });
    let state = latest.borrow().clone();
    let lesson = course::use_lesson(&state.text).filter(|_| !state.panes.is_lesson_closed);
    let store = Store { state, lesson, tell };
    keeper::use_keeper(&store);
    address::use_address(&store);
    settings::use_settings(&store);
    header::use_clicker(&store);
    focus::use_focus(
        &store,
        Callback::from(move |store: Store| Rc::ptr_eq(&store.state, &latest.borrow())),
    );
    let engine = use_memo((), |()| Engine::new(store.tell.clone()));
    use_effect_with((store.question.clone(), store.is_waiting()), {
        let (engine, text) = (engine.clone(), store.text.clone());
        move |(question, is_waiting)| {
            if *is_waiting {
                engine.ask(text, question.clone());
            }
        }
    });
    lights::use_lights(store.answer.as_ref().map(|answer| answer.lit.clone()).unwrap_or_default());
    let cancel = store.on(move || {
        engine.cancel();
        Action::Failed(crate::state::Trouble::Cancelled)
    });
    // Until the worker replies, a key leaves the pictures as they are.
    let calm = (*use_memo((store.revision, lesson), |_| store.clone())).clone();
    let class = classes!(
        "page",
        store.is_presenting.then_some("presenting"),
        address::is_embedded().then_some("embedded"),
        if store.panes.is_narrow && !store.is_presenting { "narrow" } else { "wide" },
    );
    let is_waiting = store.is_waiting() || store.work.is_importing || store.wanted.is_some();
    html! {
        <div {class} data-waiting={is_waiting.to_string()}>
            { header::header(&store) }
            { notices::notices(&store, cancel) }
            { frame::frame(&store, &calm) }
            <help::Help store={calm} />
        </div>
    }
}
