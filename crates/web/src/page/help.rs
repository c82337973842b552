//! Help: the syntax, the keys and gestures, and the glossary. Its pages are files under
//! `www/help/`.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::widgets::{Tab, button, tabs};
use super::{Props, dom, reading};
use crate::state::{Action, Arrangement};

const PAGES: [(&str, &str); 3] = [
    ("syntax", "Syntax"),
    ("keys", "Keys and gestures"),
    ("glossary", "Glossary"),
];

pub(super) fn open() -> Arrangement {
    Arrangement::Help(Some((PAGES[0].0, None)))
}

#[component]
pub(super) fn Help(Props { store }: &Props) -> Html {
    let (dialog, dispatch) = (use_node_ref(), store.dispatch.clone());
    // A technical word, wherever it stands, leads to its entry.
    use_memo((), |()| {
        dom::listen("click", move |event: &Event| {
            if let Some(word) = dom::closest(event, "[data-word]") {
                event.prevent_default();
                dispatch.emit(Action::Arrange(Arrangement::Help(Some((
                    "glossary",
                    word.get_attribute("data-word"),
                )))));
            }
        })
    });
    let text = reading::use_prose(store.panes.help.as_ref().map(|it| it.0.into()));
    use_effect_with(
        (store.panes.help.clone(), dialog.clone(), text.is_ok()),
        |(help, dialog, _)| {
            let (Some((_, word)), Some(dialog)) = (help, dialog.cast::<HtmlDialogElement>()) else {
                return;
            };
            if !dialog.open() {
                let _ = dialog.show_modal();
            }
            dom::all(&dialog, ".prose")
                .iter()
                .for_each(|page| page.set_scroll_top(0));
            let entries = dom::all(&dialog, "[data-entry]").into_iter();
            if let Some(entry) = entries
                .into_iter()
                .find(|it| word.is_some() && it.get_attribute("data-entry") == *word)
            {
                entry.scroll_into_view_with_bool(true);
                dom::focus_in_place(&entry);
            }
        },
    );
    let Some((page, _)) = store.panes.help else {
        return Html::default();
    };
    let tab = |(name, title): (&'static str, &'static str)| Tab {
        title: title.into(),
        is_selected: name == page,
        select: store.arrange(Arrangement::Help(Some((name, None)))),
    };
    let close = {
        let dialog = dialog.clone();
        Callback::from(move |_| dialog.cast().iter().for_each(HtmlDialogElement::close))
    };
    let onclick = dom::relay(&close, |event: MouseEvent| {
        dom::closest(&event, "dialog > *")
            .is_none()
            .then_some(event)
    });
    let title = PAGES.iter().find(|it| it.0 == page).map(|it| it.1);
    html! {
        <dialog class="help" aria-label="Help" ref={dialog}
            onclose={store.arrange(Arrangement::Help(None))} {onclick}>
            <div class="bar">{ tabs("Help", PAGES.map(tab)) }<span class="spacer" />
                { button("outlined", "Close", close) }</div>
            <div class="prose" role="tabpanel" aria-label={title} tabindex="0">
                { text.unwrap_or_else(|notice| notice) }</div>
        </dialog>
    }
}
