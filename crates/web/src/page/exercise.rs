//! The card that poses an exercise, and the list of a document's exercises.

use fuzzy_osf_document::view::{Exercise, Pick, Task, Text, View, source_in_lines};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::text::{prose, with_code};
use super::widgets::{button, icon_button, icons};
use super::{Props, Store, dom, measure};
use crate::state::{Action, Arrangement, Pane};
use crate::storage;

/// Opens an exercise, with the data that it asks about in sight.
fn go_to(store: &Store, exercise: Option<&Exercise>) -> Callback<MouseEvent> {
    let Some(&Exercise { query, data, .. }) = exercise else {
        return Callback::noop();
    };
    let (dispatch, is_narrow) = (store.dispatch.clone(), store.panes.is_narrow);
    let is_in_sight = data == View::Sorts && !store.has_sorts_on_stage();
    Callback::from(move |_| {
        dispatch.emit(Action::Ask(query, (!is_in_sight).then_some(data)));
        if is_narrow {
            dispatch.emit(Action::Arrange(Arrangement::Show(Pane::of(Some(data)))));
        }
    })
}

pub(super) fn list(store: &Store) -> Html {
    let item = |exercise: &Exercise| {
        html! {
            <li>
                <button type="button" onclick={go_to(store, Some(exercise))}>
                    { with_code(&exercise.prompt) }
                </button>
                if exercise.is_among(&store.solved) { <span class="solved">{ "✓ solved" }</span> }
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
        _ => prose(text),
    }
}

#[derive(PartialEq, Properties)]
struct QuestionProps {
    prompt: String,
    query: String,
}

/// The query stands as its author wrote it, unless a line of it is too long.
#[component]
fn Question(QuestionProps { prompt, query }: &QuestionProps) -> Html {
    let room = use_node_ref();
    let columns = measure::use_columns(&room);
    let fits = query.lines().all(|line| line.chars().count() <= columns);
    html! {
        <div class="question" tabindex="0" ref={room}>
            <p>{ with_code(prompt) }</p>
            <p class="formula">
                { if fits { query.clone() } else { source_in_lines(query, columns) } }
            </p>
        </div>
    }
}

#[component]
pub(super) fn ExerciseCard(Props { store }: &Props) -> Html {
    let (quiz, field) = (&store.quiz, use_node_ref());
    use_effect_with(
        quiz.solved().map(|exercise| exercise.source.clone()),
        |source| source.as_deref().into_iter().for_each(storage::mark_solved),
    );
    // The field keeps its own text while it exists, so that no rendering can undo a key.
    let shown = quiz.shown.map(|at| &quiz.exercises[at]);
    let draft = shown
        .and_then(|exercise| store.drafts.get(&exercise.source))
        .cloned();
    use_effect_with((store.work.opened, quiz.shown), {
        let field = field.clone();
        move |_| {
            if let Some((field, draft)) = field.cast::<HtmlInputElement>().zip(draft) {
                field.set_value(&draft);
            }
        }
    });
    let Some((at, exercise)) = quiz.shown.map(|at| (at, &quiz.exercises[at])) else {
        return Html::default();
    };
    let previous = quiz.exercises.get(at.wrapping_sub(1));
    let next = quiz.exercises.get(at + 1);
    let onsubmit = store.dispatch.reform({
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
        None => ("", Html::default()),
    };
    let source = exercise.source.clone();
    let oninput = store.dispatch.reform({
        let source = source.clone();
        move |event: InputEvent| Action::Draft {
            source: source.clone(),
            answer: dom::value(&event),
        }
    });
    let class = classes!("card", "exercise", store.is_stale().then_some("stale"));
    let reveal = move || Action::Reveal(source.clone());
    let turn =
        |label, icon, to: Option<_>| icon_button(label, icon, to.is_some(), go_to(store, to));
    html! {
        <section {class} aria-label="Exercise">
            <div class="bar">
                <h2>{ format!("Exercise {} of {}", at + 1, quiz.exercises.len()) }</h2>
                if exercise.is_among(&store.solved) { <span class="solved">{ "✓ solved" }</span> }
                <span class="spacer" />
                if quiz.hides_answer && quiz.judgement.is_some() {
                    { button("link", "Show the answer", store.on(reveal)) }
                }
                { turn("Previous exercise", icons::LEFT, previous) }
                { turn("Next exercise", icons::RIGHT, next) }
            </div>
            <>{ for [html! { <form key={format!("{} {at}", store.work.opened)} {onsubmit}>
                <Question prompt={exercise.prompt.clone()} query={exercise.question.clone()} />
                <div class="row" hidden={!exercise.is_secret()}>
                    <input
                        ref={field}
                        aria-label="Your answer"
                        {placeholder}
                        {inputmode}
                        required=true
                        maxlength="20000"
                        {oninput}
                        autocomplete="off"
                        autocapitalize="off"
                        spellcheck="false"
                    />
                    <button class="primary">{ "Check" }</button>
                </div>
                <p class={classes!("advice", tone)} aria-live="polite">{ said }</p>
            </form> }] }</>
        </section>
    }
}
