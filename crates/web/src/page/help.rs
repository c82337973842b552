//! Help: the syntax, the keys and gestures, the glossary, and the map of the paper. Its pages are
//! files under `www/help/`.

use web_sys::Element;
use yew::prelude::*;

use super::dialog::dialog;
use super::widgets::{Tab, tabs};
use super::{Props, dom, reading};
use crate::state::{Action, Arrangement, Dialog};

const PAGES: [(&str, &str); 4] = [
    ("syntax", "Syntax"),
    ("keys", "Keys and gestures"),
    ("glossary", "Glossary"),
    ("paper", "The paper"),
];

fn show(page: &'static str, word: Option<String>) -> Arrangement {
    Arrangement::Dialog(Some(Dialog::Help(page, word)))
}

pub(super) fn open() -> Arrangement {
    show(PAGES[0].0, None)
}

#[component]
pub(super) fn Help(Props { store }: &Props) -> Html {
    let (prose, dispatch) = (use_node_ref(), store.dispatch.clone());
    // A technical word, wherever it stands, leads to its entry.
    use_memo((), |()| {
        dom::listen("click", move |event: &Event| {
            if let Some(word) = dom::closest(event, "[data-word]") {
                event.prevent_default();
                dispatch.emit(Action::Arrange(show(
                    "glossary",
                    word.get_attribute("data-word"),
                )));
            }
        })
    });
    let (page, word) = match &store.panes.dialog {
        Some(Dialog::Help(page, word)) => (Some(*page), word.clone()),
        _ => (None, None),
    };
    let text = reading::use_prose(page.map(String::from));
    use_effect_with(
        (page, word, prose.clone(), text.is_ok()),
        |(_, word, prose, _)| {
            let Some(prose) = prose.cast::<Element>() else {
                return;
            };
            prose.set_scroll_top(0);
            let is_meant = |it: &Element| word.is_some() && it.get_attribute("data-entry") == *word;
            if let Some(entry) = dom::all(&prose, "[data-entry]").into_iter().find(is_meant) {
                entry.scroll_into_view_with_bool(true);
                dom::focus_in_place(&entry);
            }
        },
    );
    let Some(page) = page else {
        return Html::default();
    };
    let tab = |(name, title): (&'static str, &'static str)| Tab {
        title: title.into(),
        is_selected: name == page,
        select: store.arrange(show(name, None)),
    };
    let title = PAGES.iter().find(|it| it.0 == page).map(|it| it.1);
    let bar = html! { <>{ tabs("Help", PAGES.map(tab)) }<span class="spacer" /></> };
    let body = html! {
        <div class="prose" role="tabpanel" aria-label={title} tabindex="0" ref={prose}>
            { text.map_or_else(|notice| notice, |steps| reading::shown(&steps[0])) }
        </div>
    };
    dialog(store, ["help", "Help"], bar, body)
}
