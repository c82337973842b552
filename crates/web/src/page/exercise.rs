//! The card that poses an exercise, and the list of a document's exercises.

use fuzzy_osf_document::view::{Exercise, Pick, Task, Text};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::text::{rich, with_code};
use super::widgets::{button, icon_button};
use super::{Props, Store, dom};
use crate::state::Action;
use crate::storage;

fn is_solved(store: &Store, solved: &[String], exercise: &Exercise) -> bool {
    store.quiz.solved() == Some(exercise) || solved.contains(&exercise.source)
}

fn go_to(store: &Store, exercise: Option<&Exercise>) -> Callback<MouseEvent> {
    let query = exercise.map_or(store.question.query, |exercise| exercise.query);
    store.on(move || {
        dom::bring_into_view(".exercise, .verdict");
        Action::Ask(query, None)
    })
}

pub(super) fn list(store: &Store) -> Html {
    let solved = storage::solved();
    let item = |exercise: &Exercise| {
        html! {
            <li>
                <button type="button" onclick={go_to(store, Some(exercise))}>{ with_code(&exercise.prompt) }</button>
                if is_solved(store, &solved, exercise) { <span class="solved">{ "✓ solved" }</span> }
            </li>
        }
    };
    html! {
        if !store.quiz.exercises.is_empty() {
            <h3>{ "Exercises" }</h3>
            <ol class="exercises">{ for store.quiz.exercises.iter().map(item) }</ol>
        }
    }
}

/// Messages of the parser mark code with backticks.
fn advice(text: &Text) -> Html {
    match &text.pieces[..] {
        [only] => with_code(&only.text),
        _ => rich(text),
    }
}

#[component]
pub(super) fn Posed(Props { store }: &Props) -> Html {
    let (quiz, field) = (&store.quiz, use_node_ref());
    use_effect_with(quiz.solved().map(|exercise| exercise.source.clone()), |source| {
        source.as_deref().into_iter().for_each(storage::mark_solved)
    });
    let Some((at, exercise)) = quiz.shown.map(|at| (at, &quiz.exercises[at])) else {
        return Html::default();
    };
    let (previous, next) = (quiz.exercises.get(at.wrapping_sub(1)), quiz.exercises.get(at + 1));
    let onsubmit = store.tell.reform({
        let field = field.clone();
        move |event: SubmitEvent| {
            event.prevent_default();
            let typed = field.cast::<HtmlInputElement>().map(|field| field.value());
            Action::Pick(Pick::Attempt(typed.unwrap_or_default()))
        }
    });
    let (placeholder, inputmode) = match exercise.task {
        Task::Term => ("a term, or bot", "text"),
        _ => ("a degree from 0 to 1", "decimal"),
    };
    let (tone, said) = match &quiz.judgement {
        Some(Ok(praise)) => ("good", advice(praise)),
        Some(Err(hint)) => (if exercise.is_secret() { "bad" } else { "" }, advice(hint)),
        None if store.answer.is_none() => {
            ("", "The answer stays hidden until you have tried.".into())
        }
        None => ("", Html::default()),
    };
    let source = exercise.source.clone();
    html! {
        <section class={classes!("card", "exercise", store.is_stale().then_some("stale"))} aria-label="Exercise">
            <div class="bar">
                <h2>{ format!("Exercise {} of {}", at + 1, quiz.exercises.len()) }</h2>
                if is_solved(store, &storage::solved(), exercise) { <span class="solved">{ "✓ solved" }</span> }
                <span class="spacer" />
                { icon_button("Previous exercise", "M10 3 5 8l5 5", previous.is_some(), go_to(store, previous)) }
                { icon_button("Next exercise", "m6 3 5 5-5 5", next.is_some(), go_to(store, next)) }
            </div>
            <form key={format!("{} {at}", store.work.opened)} {onsubmit}>
                <p>{ with_code(&exercise.prompt) }</p>
                <p class="formula">{ &exercise.question }</p>
                <div class="row" hidden={!exercise.is_secret()}>
                    <input ref={field} aria-label="Your answer" {placeholder} {inputmode} required=true maxlength="20000"
                        autocomplete="off" autocapitalize="off" spellcheck="false" />
                    <button class="primary">{ "Check" }</button>
                    if store.answer.is_none() && quiz.judgement.is_some() {
                        { button("outlined", "Show the answer", store.on(move || Action::Reveal(source.clone()))) }
                    }
                </div>
                <p class={classes!("advice", tone)} aria-live="polite">{ said }</p>
            </form>
        </section>
    }
}
