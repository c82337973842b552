//! The pane with a lesson's prose.

use fuzzy_osf_document::view::View;
use web_sys::Element;
use yew::prelude::*;

use super::course::{afresh, lessons, opening};
use super::widgets::{button, card, icon_button, icons};
use super::{Store, address, dom, exercise, reading};
use crate::state::{Action, Arrangement, Pane};

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub(super) store: Store,
    pub(super) index: usize,
}

#[component]
pub(super) fn Lesson(Props { store, index }: &Props) -> Html {
    let (prose, index) = (use_node_ref(), *index);
    use_effect_with((store.work.opened, index, prose.clone()), |(.., prose)| {
        prose
            .cast::<Element>()
            .iter()
            .for_each(|prose| prose.set_scroll_top(0))
    });
    let all = use_memo((), |()| lessons());
    let go = |to: usize| {
        let all = all.clone();
        dom::relay(&store.dispatch, move |_: MouseEvent| {
            Some(opening(all.get(to)?).into())
        })
    };
    let lesson = all[index].clone();
    let (has_next, is_edited) = (index + 1 < all.len(), lesson.text() != *store.text);
    let close = store.arrange(Arrangement::CloseLesson);
    let bar = html! {
        <>
            <h2>{ format!("Lesson {} of {}", index + 1, all.len()) }</h2>
            <span class="spacer" />
            { icon_button("Previous lesson", icons::LEFT, index > 0, go(index.wrapping_sub(1))) }
            { icon_button("Following lesson", icons::RIGHT, has_next, go(index + 1)) }
            <a href={address::link_to(&lesson.fragment())} title="The link to this lesson">
                { "Link" }
            </a>
            { icon_button("Close the lesson", icons::CLOSE, true, close) }
        </>
    };
    let text = reading::use_prose(Some(lesson.fragment()));
    let is_read = text.is_ok();
    let body = html! {
        <>
            if is_edited {
                <p class="edited muted">
                    { "This is your edited copy." }
                    { button("link", "Start afresh", store.on(move || afresh(&lesson).into())) }
                </p>
            }
            <div class="prose" tabindex="0" ref={prose} onclick={follow_link(store)}>
                { text.unwrap_or_else(|notice| notice) }
                if is_read {
                    { exercise::list(store) }
                }
                if is_read && has_next {
                    <p class="onwards">{ button("primary", "Next lesson", go(index + 1)) }</p>
                }
            </div>
        </>
    };
    card("lesson".into(), "Lesson", bar, body)
}

/// A link in the prose shows a query. Where one pane is seen at a time, that is the one with its
/// view.
fn follow_link(store: &Store) -> Callback<MouseEvent> {
    let (dispatch, is_narrow) = (store.dispatch.clone(), store.panes.is_narrow);
    Callback::from(move |event: MouseEvent| {
        let Some(link) = dom::closest(&event, "[data-query]") else {
            return;
        };
        let query: usize = link
            .get_attribute("data-query")
            .and_then(|it| it.parse().ok())
            .unwrap_or(1);
        let view = link
            .get_attribute("data-view")
            .and_then(|name| View::named(&name));
        event.prevent_default();
        dispatch.emit(Action::Ask(query.saturating_sub(1), view));
        if is_narrow {
            dispatch.emit(Action::Arrange(Arrangement::Show(Pane::of(view))));
        }
    })
}
