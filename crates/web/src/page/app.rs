//! The root component, which owns the state and the worker.

use std::rc::Rc;

use yew::prelude::*;

use super::{
    Store, address, course, documents, export, focus, frame, header, help, import_preview, lights,
    marks, navigation, notices, practice, settings, worksheet,
};
use crate::engine::Engine;
use crate::state::{Action, Arrangement, Dialog, Failure, State, reduce};
use crate::{bridge, storage};

/// The state with which a visit starts.
fn first_state() -> State {
    let mut state = State {
        solved: storage::solved().into(),
        ..State::default()
    };
    (state.panes.settings, state.panes.site) = (storage::settings(), storage::site().into());
    if !state.panes.settings.is_welcomed {
        state.panes.settings.is_welcomed =
            !state.solved.is_empty() || !documents::recent().is_empty();
    }
    reduce(
        &mut state,
        Action::Arrange(Arrangement::Narrow(settings::is_narrow())),
    );
    navigation::visit().for_each(|event| reduce(&mut state, Action::Work(event)));
    state
}

fn dialog(store: &Store) -> Option<Html> {
    let store = store.clone();
    Some(match store.panes.dialog.clone()? {
        Dialog::Practice => html! { <practice::Practice {store} /> },
        Dialog::Worksheet => html! { <worksheet::Worksheet {store} /> },
        Dialog::Marks(_) => html! { <marks::Marks {store} /> },
        Dialog::Help(..) => return None,
    })
}

#[component]
pub(crate) fn App() -> Html {
    // Rendering may lag behind the state, but keys are held and an import is stopped at once.
    let (latest, render) = (use_mut_ref(|| Rc::new(first_state())), use_force_update());
    let dispatch = use_callback((), {
        let latest = latest.clone();
        move |action, ()| {
            let was_importing = latest.borrow().work.import.is_some();
            reduce(Rc::make_mut(&mut latest.borrow_mut()), action);
            if was_importing && latest.borrow().work.import.is_none() {
                bridge::stop_importer();
            }
            if latest.borrow().is_unready_for_keys() {
                bridge::hold_keys();
            }
            render.force_update();
        }
    });
    let state = latest.borrow().clone();
    let lesson = course::use_lesson(&state.text).filter(|_| !state.panes.is_lesson_closed);
    let store = Store {
        state,
        lesson,
        dispatch,
    };
    documents::use_autosave(&store);
    navigation::use_navigation(&store);
    settings::use_settings(&store);
    header::use_clicker(&store);
    export::use_csv(&store);
    focus::use_focus(
        &store,
        Callback::from(move |store: Store| Rc::ptr_eq(&store.state, &latest.borrow())),
    );
    let engine = use_memo((), |()| Engine::new(store.dispatch.clone()));
    use_effect_with((store.question.clone(), store.is_waiting()), {
        let (engine, text) = (engine.clone(), (store.text.clone(), store.recent.clone()));
        move |(question, is_waiting)| {
            if *is_waiting {
                engine.ask(text, question.clone());
            }
        }
    });
    lights::use_lights(
        store
            .answer
            .as_ref()
            .map(|answer| answer.lit.clone())
            .unwrap_or_default(),
    );
    let cancel = store.on(move || {
        engine.cancel();
        Action::Failed(Failure::Cancelled)
    });
    // Until the worker replies, a key leaves the pictures as they are.
    let deferred = (*use_memo((store.revision, lesson), |_| store.clone())).clone();
    let class = classes!(
        "page",
        store.is_presenting.then_some("presenting"),
        address::is_embedded().then_some("embedded"),
        if store.panes.is_narrow && !store.is_presenting {
            "narrow"
        } else {
            "wide"
        },
    );
    let is_waiting = store.is_waiting()
        || store.work.is_loading
        || store.work.import_progress().is_some()
        || store.focus_target.is_some();
    html! {
        <div {class} data-waiting={is_waiting.to_string()}>
            { header::header(&store) }
            { notices::notices(&store, cancel) }
            { frame::frame(&store, &deferred) }
            <import_preview::ImportPreview store={store.clone()} />
            { dialog(&deferred).unwrap_or_default() }
            <help::Help store={deferred} />
        </div>
    }
}
