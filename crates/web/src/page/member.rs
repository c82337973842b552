//! A cell of the membership table while it is edited.

use fuzzy_osf_document::view::{Operation, Pick, Piece, Style, View};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::dom;
use crate::state::Action;

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub(super) dispatch: Callback<Action>,
    pub(super) object: String,
    pub(super) sort: String,
    /// What the cell shows otherwise.
    pub(super) piece: Piece,
}

#[component]
pub(super) fn MemberField(
    Props {
        dispatch,
        object,
        sort,
        piece,
    }: &Props,
) -> Html {
    let field = use_node_ref();
    let declared = if piece.style == Style::Degree {
        piece.text.clone()
    } else {
        String::new()
    };
    // The degree that the document has, or has been sent.
    let known = use_mut_ref(String::new);
    use_effect_with((field.clone(), declared.clone()), {
        let known = known.clone();
        move |(field, declared)| {
            known.replace(declared.clone());
            field
                .cast::<HtmlInputElement>()
                .inspect(|field| field.set_value(declared));
        }
    });
    let commit = dom::relay(dispatch, {
        let known = known.clone();
        let object = object.clone();
        let sort = sort.clone();
        move |event: Event| {
            let degree = dom::value(&event);
            let is_new = known.replace(degree.clone()) != degree;
            is_new.then(|| {
                Action::Operation(Operation::Belong {
                    object: object.clone(),
                    sort: sort.clone(),
                    degree,
                })
            })
        }
    });
    let (dispatch, onblur) = (dispatch.clone(), commit.reform(FocusEvent::into));
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Enter" && !dom::is_composing(&event) {
            commit.emit(event.into());
        } else if event.key() == "Escape" {
            known.replace(dom::value(&event));
            dom::closest(&event, "td").inspect(dom::focus);
            dispatch.emit(Action::Pick(Pick::View(View::Memberships)));
        }
    };
    html! {
        <input ref={field} class="degree-field" aria-label={format!("Degree of {object} in {sort}")}
            placeholder={piece.text.clone()} inputmode="decimal" {onblur} {onkeydown} />
    }
}
