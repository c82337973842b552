//! The page: small components over the one state.

mod address;
mod blocks;
mod by_hand;
mod course;
mod dom;
mod editor;
mod exercise;
mod export;
mod figure;
mod files;
mod header;
mod import;
mod keeper;
mod lights;
mod member;
mod menu;
mod notices;
mod picks;
mod problems;
mod share;
mod sorts;
mod text;
mod trace;
mod verdict;
mod views;
mod widgets;

use std::ops::Deref;
use std::rc::Rc;

use yew::prelude::*;

use crate::engine::Engine;
use crate::state::{Action, Stage, State};

/// The state as one rendering sees it, and the way to change it.
#[derive(Clone)]
struct Store {
    state: Rc<State>,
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

#[component]
pub(crate) fn App() -> Html {
    let state = use_reducer(|| {
        let mut state = State::default();
        address::visit().for_each(|news| state.hear(news));
        state
    });
    let tell = use_callback(state.dispatcher(), |action, dispatcher| dispatcher.dispatch(action));
    let store = Store { state: Rc::new((*state).clone()), tell };
    keeper::use_keeper(&store);
    address::use_address(&store);
    header::use_clicker(&store);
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
    let shown = (*use_memo(store.revision, |_| store.clone())).clone();
    let mode = match store.stage {
        Stage::Off => address::is_embedded().then_some("embedded"),
        Stage::Trace => Some("presenting on-trace"),
        Stage::Views => Some("presenting on-views"),
    };
    html! {
        <div class={classes!("page", mode)} data-waiting={(store.is_waiting() || store.work.is_importing).to_string()}>
            { header::header(&store) }
            { notices::notices(&store, cancel) }
            <main>
                <course::Lesson store={shown.clone()} />
                <div class="column">
                    <sorts::Sorts store={shown.clone()} />
                    <editor::Editor store={store.clone()} />
                </div>
                <div class="column">
                    <exercise::Posed store={shown.clone()} />
                    { verdict::verdict(&store) }
                    <views::Views store={shown.clone()} />
                    <trace::Trace store={shown} />
                </div>
            </main>
        </div>
    }
}
