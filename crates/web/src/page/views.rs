//! The card with an answer's pictures and tables.

use fuzzy_osf_document::view::{Pick, View};
use yew::prelude::*;

use super::blocks::blocks;
use super::widgets::card;
use super::{Props, dom};
use crate::state::Action;

#[component]
pub(super) fn Views(Props { store }: &Props) -> Html {
    let Some(answer) = &store.answer else { return Html::default() };
    let tab = |&view: &View| {
        let is_shown = view == answer.view;
        html! {
            <button type="button" role="tab" aria-selected={is_shown.to_string()} tabindex={if is_shown { "0" } else { "-1" }}
                onclick={store.on(move || Action::Pick(Pick::View(view)))}>{ view.title() }</button>
        }
    };
    let (views, tell) = (answer.views.clone(), store.tell.clone());
    let onkeydown = move |event: KeyboardEvent| {
        let turn = match event.key().as_str() {
            "ArrowRight" => 1,
            "ArrowLeft" => views.len() - 1,
            _ => return,
        };
        let tabs = dom::closest(&event, "[role=tablist]")
            .map(|list| dom::all(&list, "[role=tab]"))
            .unwrap_or_default();
        let here =
            tabs.iter().position(|tab| Some(tab) == dom::closest(&event, "[role=tab]").as_ref());
        let next = (here.unwrap_or(0) + turn) % views.len();
        event.prevent_default();
        tabs.get(next).into_iter().for_each(dom::focus);
        tell.emit(Action::Pick(Pick::View(views[next])));
    };
    let bar = html! { <><div role="tablist" aria-label="Views" {onkeydown}>{ for answer.views.iter().map(tab) }</div>{ super::export::view(store) }</> };
    let (title, (onclick, onkeydown)) = (answer.view.title(), super::picks::listeners(store));
    let body = html! { <div class="blocks" role="tabpanel" aria-label={title} tabindex="0" {onclick} {onkeydown}>{ blocks(store, &answer.blocks, title) }</div> };
    card(classes!("views", store.is_stale().then_some("stale")), "Answer", bar, body)
}
