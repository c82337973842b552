//! The dialog that shows how files are read, before they become a document.

use std::rc::Rc;

use fuzzy_osf_web::preview::{Choice, FilePreview, Preview};
use web_sys::{HtmlDialogElement, HtmlInputElement};
use yew::prelude::*;

use super::import::{action, list, use_choices};
use super::widgets::button;
use super::{Props, Store, dom, files};
use crate::state::work::{ImportEvent, ImportReport, Opening};

/// A browser keeps the user's pick while the options stay, so they are new with each chosen value.
fn menu(choice: &Choice, label: Option<String>, store: &Store) -> Html {
    let key = choice.key.clone();
    let onchange = (store.dispatch)
        .reform(move |event| action(ImportEvent::Choose([key.clone(), dom::value(&event)])));
    let option = |[value, text]: &[String; 2]| {
        let key = format!("{value} {}", choice.chosen);
        html! { <option {key} value={value.clone()} selected={*value == choice.chosen}>{ text }</option> }
    };
    html! { <select aria-label={label} {onchange}>{ for choice.options.iter().map(option) }</select> }
}

fn switch(choice: &Choice, store: &Store) -> Html {
    let key = choice.key.clone();
    let onchange = store.dispatch.reform(move |event: Event| {
        let is_on = event.target_unchecked_into::<HtmlInputElement>().checked();
        action(ImportEvent::Choose([
            key.clone(),
            if is_on { "on" } else { "off" }.into(),
        ]))
    });
    // The preview lags behind the switch while the files are read again.
    let mut made = store.work.import.iter().flat_map(|import| &import.chosen);
    let chosen = made
        .rfind(|it| it[0] == choice.key)
        .map_or(&choice.chosen, |it| &it[1]);
    html! { <input type="checkbox" role="switch" checked={chosen == "on"} {onchange} /> }
}

fn setting(choice: &Choice, store: &Store) -> Html {
    if choice.options.iter().map(|it| &it[0]).eq(["off", "on"]) {
        return html! { <label key={choice.key.clone()}>{ switch(choice, store) }{ &choice.label }</label> };
    }
    html! { <label key={choice.key.clone()}>{ &choice.label }{ menu(choice, Some(choice.label.clone()), store) }</label> }
}

fn first_rows(file: &FilePreview, store: &Store) -> Html {
    let class = |index: usize| Some(file.columns.get(index.checked_sub(1)?)?.chosen.clone());
    let heading = |(index, column): (usize, &Choice)| {
        let menu = menu(column, Some(format!("Role of {}", column.label)), store);
        html! { <th data-role={class(index + 1)}>{ menu }<div>{ &column.label }</div></th> }
    };
    let row = |cells: &Vec<String>| {
        let cell = |(index, cell)| html! { <td data-role={class(index)}>{ cell }</td> };
        html! { <tr>{ for cells.iter().enumerate().map(cell) }</tr> }
    };
    html! {
        <section class="rows" aria-label="First rows" tabindex="0">
            <table class={classes!(file.columns.is_empty().then_some("lines"))}>
                if !file.columns.is_empty() {
                    <thead><tr><td />{ for file.columns.iter().enumerate().map(heading) }</tr></thead>
                }
                <tbody>{ for file.rows.iter().map(row) }</tbody>
            </table>
        </section>
    }
}

fn result(preview: &Preview) -> Html {
    let edge = |[sub, sup, degree]: &[String; 3]| {
        html! {
            <li>
                <span class="sort">{ sub }</span>{ " < " }<span class="sort">{ sup }</span>
                <span class="degree">{ degree }</span>
            </li>
        }
    };
    html! {
        <>
            <section class="edges" aria-label="First edges" tabindex="0">
                <h3>{ "First edges" }</h3>
                <ul>{ for preview.edges.iter().map(edge) }</ul>
            </section>
            <section class="findings" aria-label="Report" aria-live="polite" tabindex="0">
                <h3>{ if preview.document.is_empty() { "Nothing can be imported" } else { "Report" } }</h3>
                <ul>{ list(&preview.summary) }</ul>
                <ul class="doubts">{ list(&preview.problems) }</ul>
                <ul>{ list(&preview.notes) }</ul>
            </section>
        </>
    }
}

fn opening(preview: &Preview) -> Opening {
    let report = ImportReport {
        summary: preview.report.clone(),
        problems: preview.reported.clone(),
    };
    let opening = Opening {
        import_report: Some(Rc::new(report)),
        ..Opening::new(&preview.document)
    };
    files::named(opening, preview.files[0].name.trim_end_matches(".gz"))
}

#[component]
pub(super) fn ImportPreview(Props { store }: &Props) -> Html {
    let (dialog, shown) = (use_node_ref(), use_state(|| 0));
    use_choices(store);
    let import = store.work.import.as_ref();
    let preview = import.and_then(|import| import.preview.clone());
    use_effect_with((preview.is_some(), dialog.clone()), |(_, dialog)| {
        drop(dialog.cast().as_ref().map(HtmlDialogElement::show_modal));
    });
    let (Some(import), Some(preview)) = (import, preview) else {
        return Html::default();
    };
    let index = (*shown).min(preview.files.len() - 1);
    let tab = |(own, file): (usize, &FilePreview)| {
        let shown = shown.setter();
        html! {
            <button type="button" aria-pressed={(own == index).to_string()} onclick={move |_| shown.set(own)}>
                { &file.name }
            </button>
        }
    };
    let file = &preview.files[index];
    let is_ready = import.progress.is_none() && !preview.document.is_empty();
    let accept = {
        let preview = preview.clone();
        store.on(move || opening(&preview).into())
    };
    let close = {
        let dialog = dialog.clone();
        Callback::from(move |_| dialog.cast().iter().for_each(HtmlDialogElement::close))
    };
    html! {
        <dialog class="preview" aria-label="Import preview" ref={dialog}
            onclose={store.dispatch.reform(|_| action(ImportEvent::Cancel))}>
            <div class="row">
                <h2>{ "Import " }if preview.files.len() == 1 { { &file.name } }</h2>
                if preview.files.len() > 1 { { for preview.files.iter().enumerate().map(tab) } }
            </div>
            <div class="row settings">
                { for file.choices.iter().chain(&preview.choices).map(|it| setting(it, store)) }
            </div>
            { first_rows(file, store) }
            { result(&preview) }
            <div class="row actions">
                if let Some(percent) = import.progress {
                    <progress aria-label="Importing" max="100" value={percent.to_string()} />
                }
                { button("outlined", "Cancel", close) }
                <button type="button" class="primary" autofocus=true aria-disabled={(!is_ready).then_some("true")}
                    onclick={is_ready.then_some(accept)}>{ "Import" }</button>
            </div>
        </dialog>
    }
}
