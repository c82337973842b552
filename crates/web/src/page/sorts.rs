//! The card with the lattice.

use yew::prelude::*;

use super::Props;
use super::figure::Figure;
use super::widgets::card;

#[component]
pub(super) fn Sorts(Props { store }: &Props) -> Html {
    let body = html! { <Figure scene={store.lattice.clone()} title="Sort lattice" /> };
    card(
        classes!("sorts", store.is_stale().then_some("stale")),
        "Sorts",
        html! { <h2>{ "Sorts" }</h2> },
        body,
    )
}
