//! A cell of the membership table while it is edited.

use fuzzy_osf_document::view::{Act, Pick, Piece, Style, View};
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

use super::dom;
use crate::state::Action;

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub(super) tell: Callback<Action>,
    pub(super) object: String,
    pub(super) sort: String,
    /// What the cell shows otherwise.
    pub(super) piece: Piece,
}

#[component]
pub(super) fn MemberField(Props { tell, object, sort, piece }: &Props) -> Html {
    let field = use_node_ref();
    let declared = if piece.style == Style::Degree { piece.text.clone() } else { String::new() };
    let before = declared.clone();
    use_effect_with((field.clone(), declared), |(field, declared)| {
        field.cast::<HtmlInputElement>().inspect(|field| field.set_value(declared));
    });
    use_effect_with(field.clone(), |field| {
        let field = field.cast::<Element>();
        field.iter().for_each(|field| [dom::focus, dom::select].iter().for_each(|act| act(field)));
    });
    let (label, object, sort) =
        (format!("Degree of {object} in {sort}"), object.clone(), sort.clone());
    let onchange = tell.reform(move |event: Event| {
        Action::Act(Act::Belong {
            object: object.clone(),
            sort: sort.clone(),
            degree: dom::value(&event),
        })
    });
    let (tell, shown) = (tell.clone(), piece.text.clone());
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            let field: HtmlInputElement = event.target_unchecked_into();
            field.set_value(&before);
            dom::closest(&event, "td").inspect(dom::focus);
            tell.emit(Action::Pick(Pick::View(View::Memberships)));
        }
    };
    html! { <input ref={field} class="degree-field" aria-label={label} placeholder={shown} inputmode="decimal" {onchange} {onkeydown} /> }
}
