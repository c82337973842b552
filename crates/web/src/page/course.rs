//! The lessons, the gallery and the syntax card, all of which are content files under `www/`.

use fuzzy_osf_document::view::View;
use yew::prelude::*;

use super::menu::{Item, Menu};
use super::widgets::{button, card};
use super::{Props, Store, address, dom, exercise};
use crate::bridge::{self, Entry};
use crate::state::Action;
use crate::state::work::{News, Opening};
use crate::storage;

/// The document that `lesson.NAME` or `example.NAME` names.
pub(super) fn document(fragment: &str) -> Option<Opening> {
    bridge::library()
        .iter()
        .find(|entry| entry.fragment() == fragment)
        .map(|entry| Opening::new(&entry.text()))
}

/// Opens an entry as a new document, with its link in the address bar.
fn open(tell: &Callback<Action>, entry: &Entry) {
    let opening = Opening { fragment: Some(entry.fragment()), ..Opening::new(&entry.text()) };
    tell.emit(Action::Work(News::Open(opening.into())));
}

fn lessons() -> Vec<Entry> {
    bridge::library().into_iter().filter(|entry| entry.html().is_some()).collect()
}

/// How many of a text's exercises are solved, once one is.
fn progress(text: &str, solved: &[String]) -> Option<String> {
    let done = solved.iter().filter(|source| text.contains(*source)).count();
    let all = text.matches("\n%?").count();
    (done > 0).then(|| format!("{}{done} of {all} solved", if done == all { "✓ " } else { "" }))
}

pub(super) fn menu(store: &Store, label: &'static str, has_lessons: bool) -> Html {
    let tell = store.tell.clone();
    let items = Callback::from(move |()| {
        let solved = storage::solved();
        let item = |entry: Entry| {
            let (tell, heading, title) = (tell.clone(), entry.heading(), entry.title());
            let detail = progress(&entry.text(), &solved).unwrap_or_else(|| entry.detail());
            Item { heading, ..Item::new(&title, &detail, move || open(&tell, &entry)) }
        };
        bridge::library()
            .into_iter()
            .filter(|entry| entry.html().is_some() == has_lessons)
            .map(item)
            .collect()
    });
    html! { <Menu {label} {items} /> }
}

pub(super) fn syntax() -> Html {
    html! {
        <>
            <button type="button" popovertarget="syntax">{ "Syntax" }</button>
            <section id="syntax" class="prose" popover="auto" aria-label="Syntax" tabindex="0">
                <button type="button" class="outlined" popovertarget="syntax">{ "Close" }</button>
                { Html::from_html_unchecked(bridge::syntax_card().into()) }
            </section>
        </>
    }
}

/// A document whose first line is that of a lesson's has the lesson beside it. So saved work and
/// links keep their lesson, and the text stays the only state.
#[component]
pub(super) fn Lesson(Props { store }: &Props) -> Html {
    let first_line: String =
        store.text.chars().take(200).take_while(|&character| character != '\n').collect();
    let found = use_memo(first_line, |line| {
        lessons().iter().position(|lesson| lesson.text().lines().next() == Some(line))
    });
    let closed = use_state(|| None);
    let Some(index) = found.filter(|_| *closed != Some(store.work.opened)) else {
        return Html::default();
    };
    let (all, opened, tell) = (lessons(), store.work.opened, store.tell.clone());
    let go = |label: &'static str, class, index: usize| {
        let tell = store.tell.clone();
        all.get(index).cloned().map(|lesson| {
            button(
                class,
                label,
                (move |_| {
                    open(&tell, &lesson);
                    dom::bring_into_view(".top");
                })
                .into(),
            )
        })
    };
    let onclick = move |event: MouseEvent| {
        let Some(link) = dom::closest(&event, "[data-query]") else { return };
        let query = link
            .get_attribute("data-query")
            .and_then(|number| number.parse::<usize>().ok())
            .unwrap_or(1);
        event.prevent_default();
        tell.emit(Action::Ask(
            query.saturating_sub(1),
            link.get_attribute("data-view").and_then(|name| View::named(&name)),
        ));
        // A degree shows best in the lattice, which is below the verdict.
        let is_view = link.get_attribute("data-view").is_some_and(|name| name != "degrees");
        dom::bring_into_view(if is_view { ".views" } else { ".exercise, .verdict" });
    };
    let bar = html! {
        <>
            <h2>{ format!("Lesson {} of {}", index + 1, all.len()) }</h2>
            <span class="spacer" />
            <a href={address::link_to(&all[index].fragment())} title="This lesson as it was written">{ "Link" }</a>
            { button("", "Close", (move |_| closed.set(Some(opened))).into()) }
        </>
    };
    let body = html! {
        <div key={index} class="prose" tabindex="0" {onclick}>
            { Html::from_html_unchecked(all[index].html().unwrap_or_default().into()) }
            { exercise::list(store) }
            <nav class="row" aria-label="Lessons">
                { go("Previous", "", index.wrapping_sub(1)) }{ go("Start afresh", "", index) }<span class="spacer" />{ go("Next lesson", "primary", index + 1) }
            </nav>
        </div>
    };
    card("lesson".into(), "Lesson", bar, body)
}
