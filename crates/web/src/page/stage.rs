//! The stage: the tabs of an answer's views, and one view with its picture.

use std::rc::Rc;

use fuzzy_osf_document::view::{Block, Pick, View};
use fuzzy_osf_figure::Scene;
use yew::prelude::*;

use super::blocks::blocks;
use super::figure::{self, Figure};
use super::menu::{Item, Menu};
use super::sorts::Sorts;
use super::text::with_code;
use super::trace::Trace;
use super::widgets::{Tab, card, icon_button, icons, tabs};
use super::{Props, Store, export, picks};
use crate::protocol::Picture;
use crate::state::{Action, Arrangement};

/// The views that have a tab, in a wide window and in a narrow one. The others are under More.
const TABS: [usize; 2] = [4, 2];

#[component]
pub(super) fn Stage(Props { store }: &Props) -> Html {
    let has_sorts = store.has_sorts_on_stage();
    let view = store.view().or(has_sorts.then_some(View::Sorts));
    let answer = store
        .answer
        .as_ref()
        .filter(|answer| Some(answer.view) == view);
    let scene = match view {
        Some(View::Sorts) => Some(&store.lattice).filter(|_| store.is_presenting),
        _ => answer.and_then(|answer| answer.figure()),
    };
    let bar = html! {
        <>
            { view_tabs(store, view) }
            <div class="tools-of-view">
                if let Some((view, scene)) = view.zip(scene) {
                    { figure::form_switch(store, view, scene) }
                    { figure::zoom(store, Picture::of(view), scene) }
                }
                if answer.is_some_and(|answer| answer.view != View::Sorts) && !store.is_presenting {
                    { export::stage(store) }
                }
                if !store.panes.is_narrow && !store.is_presenting {
                    { fold_source(store) }
                }
            </div>
        </>
    };
    let content = match (view, answer) {
        (Some(View::Sorts), _) if has_sorts => html! { <Sorts store={store.clone()} /> },
        (Some(View::Trace), Some(answer)) => {
            html! { <>{ captions(store, &answer.blocks) }<Trace store={store.clone()} /></> }
        }
        (Some(view), Some(answer)) if view != View::Sorts => {
            shown(store, view, &answer.blocks, scene)
        }
        (Some(_), _) => {
            html! {
                <p class="empty">{ "Choose a view above. The sorts have a pane of their own." }</p>
            }
        }
        (None, _) if store.answered.is_some() => html! {
            <p class="empty">
                { with_code("Declare sorts with `cat < pet (0.9).` Then unify two terms with \
                             `cat & pet.` or compare them with `cat <= pet.`") }
            </p>
        },
        (None, _) => Html::default(),
    };
    let (onclick, onkeydown) = picks::listeners(store);
    let body = html! {
        <div
            class="view"
            role={view.map(|_| "tabpanel")}
            aria-label={view.map(View::title)}
            {onclick}
            {onkeydown}
        >
            { content }
        </div>
    };
    card(
        classes!("stage", store.is_stale().then_some("stale")),
        "Answer",
        bar,
        body,
    )
}

fn fold_source(store: &Store) -> Html {
    let is_folded = store.panes.settings.is_source_folded;
    let (label, path) = if is_folded {
        ("Show the source", icons::SHRINK)
    } else {
        ("Hide the source", icons::ENLARGE)
    };
    icon_button(
        label,
        path,
        true,
        store.arrange(Arrangement::FoldSource(!is_folded)),
    )
}

/// The sorts and the trace come first, and the view on show always has a tab.
fn view_tabs(store: &Store, shown: Option<View>) -> Html {
    let mut views = store
        .answer
        .as_ref()
        .map(|answer| answer.views.clone())
        .unwrap_or_default();
    tiny_sort::stable::sort_by_key(&mut views, |&view| view != View::Trace);
    let room = TABS[usize::from(store.panes.is_narrow)];
    let mut more = views.split_off(if views.len() > room + 1 {
        room
    } else {
        views.len()
    });
    views.extend(more.iter().filter(|&&view| Some(view) == shown));
    more.retain(|&view| Some(view) != shown);
    if store.has_sorts_on_stage() || shown == Some(View::Sorts) {
        views.insert(0, View::Sorts);
    }
    let tab = |&view: &View| Tab {
        title: view.title().into(),
        is_selected: Some(view) == shown,
        select: store.on(move || Action::Pick(Pick::View(view))),
    };
    let (dispatch, has_more) = (store.dispatch.clone(), !more.is_empty());
    let items = move |()| {
        let item = |&view: &View| {
            let dispatch = dispatch.clone();
            Item::new(view.title(), "", move || {
                dispatch.emit(Action::Pick(Pick::View(view)))
            })
        };
        more.iter().map(item).collect()
    };
    html! {
        <div class="views">
            if !views.is_empty() {
                { tabs("Views", views.iter().map(tab)) }
            }
            if has_more {
                <Menu label="More" items={Callback::from(items)} />
            }
        </div>
    }
}

/// Sentences that stand above a picture.
fn captions(store: &Store, all: &[Block<Rc<Scene>>]) -> Html {
    let has_prose = all.iter().any(|block| matches!(block, Block::Prose(_)));
    html! { if has_prose { <div class="captions" tabindex="0">{ blocks(store, all) }</div> } }
}

/// Tables and formulas stand beside the picture. Beside those without one, a lesson has the sorts.
fn shown(store: &Store, view: View, all: &[Block<Rc<Scene>>], scene: Option<&Rc<Scene>>) -> Html {
    let has_details = scene.is_none()
        || all
            .iter()
            .any(|block| !matches!(block, Block::Prose(_) | Block::Figure(_)));
    let has_sorts = store.has_sorts_on_stage() && !store.is_presenting;
    // The key gives each view and each query a scroll position of its own.
    let key = format!(
        "{} {} {}",
        store.work.opened,
        store.question.query,
        view.name()
    );
    html! {
        <>
            if !has_details {
                { captions(store, all) }
            }
            <div class="beside">
                if has_details {
                    <>
                        { for [html! {
                            <div {key} class="details" tabindex="0">{ blocks(store, all) }</div>
                        }] }
                    </>
                }
                if let Some(scene) = scene {
                    <Figure store={store.clone()} picture={Picture::Stage} scene={scene.clone()}
                        title={view.title()} />
                } else if has_sorts {
                    <Sorts store={store.clone()} />
                }
            </div>
        </>
    }
}
