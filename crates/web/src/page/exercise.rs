//! The card that poses an exercise.

use fuzzy_osf_document::view::{Exercise, PracticeSheet, Task, Text, View, source_in_lines};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::text::{prose, with_code};
use super::widgets::{button, icon_button, icons};
use super::{Props, Store, dom, downloads, measure, practice};
use crate::state::{Action, Arrangement, Pane};
use crate::storage;

/// Shows a query. Where one pane is seen at a time, that is the one with its view.
pub(super) fn show(store: &Store, query: usize, view: Option<View>) {
    store.dispatch.emit(Action::Ask(query, view));
    if store.panes.is_narrow {
        store
            .dispatch
            .emit(Action::Arrange(Arrangement::Show(Pane::of(view))));
    }
}

/// Opens an exercise, with the data that it asks about in sight.
pub(super) fn go_to(store: &Store, exercise: &Exercise) {
    let has_sorts_beside = store.lesson.is_none() && !store.panes.is_narrow;
    let shows_graph = exercise.data == View::Sorts && exercise.has_graph && has_sorts_beside;
    show(
        store,
        exercise.query,
        (!shows_graph).then_some(exercise.data),
    );
}

/// Puts the worked solution on the stage.
fn reveal(store: &Store, exercise: &Exercise) {
    store.dispatch.emit(Action::Reveal(exercise.source.clone()));
    show(store, exercise.query, exercise.solution);
}

/// A handler that does something with an exercise, if there is one.
fn on<E>(store: &Store, exercise: Option<&Exercise>, act: fn(&Store, &Exercise)) -> Callback<E> {
    let (store, exercise) = (store.clone(), exercise.cloned());
    Callback::from(move |_| exercise.iter().for_each(|it| act(&store, it)))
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

/// That of the query on the stage, or else that of the lesson's step, where there is room for it.
#[component]
pub(super) fn ExerciseCard(Props { store }: &Props) -> Html {
    let quiz = &store.quiz;
    use_effect_with(
        quiz.solved().map(|exercise| exercise.source.clone()),
        |source| source.as_deref().into_iter().for_each(storage::mark_solved),
    );
    let has_room = store.lesson.is_some() && !store.panes.is_narrow && !store.is_presenting;
    let posed = store
        .panes
        .posed
        .filter(|_| has_room && store.pane() == Pane::Lesson);
    let of_step = || quiz.exercises.iter().position(|it| Some(it.query) == posed);
    let Some(at) = quiz.shown.or_else(of_step) else {
        return Html::default();
    };
    let class = classes!("card", "exercise", store.is_stale().then_some("stale"));
    let key = format!("{} {at}", store.work.opened);
    html! {
        <section {class} aria-label="Exercise">
            <div class="bar">{ bar(store, at) }</div>
            <>{ for [html! { <Attempt {key} store={store.clone()} {at} /> }] }</>
        </section>
    }
}

fn bar(store: &Store, at: usize) -> Html {
    let (quiz, all) = (&store.quiz, &store.quiz.exercises);
    let turn = |label, icon, to: usize| {
        icon_button(label, icon, to < all.len(), on(store, all.get(to), go_to))
    };
    let has_room = !store.panes.is_narrow || at + 1 == all.len();
    let answered = all.iter().filter(|it| it.answer.is_some()).count();
    html! {
        <>
            <h2>{ format!("Exercise {} of {}", at + 1, all.len()) }</h2>
            if all[at].is_among(&store.solved) { <span class="solved">{ "✓ solved" }</span> }
            <span class="spacer" />
            if quiz.hides_answer && quiz.judgement.is_some() {
                { button("link", "Show the answer", on(store, all.get(at), reveal)) }
            }
            if answered > 0 && store.lesson.is_none() && has_room {
                { button("", format!("Save answers ({answered} of {})", all.len()), (|_| downloads::save()).into()) }
            }
            { turn("Previous exercise", icons::LEFT, at.wrapping_sub(1)) }
            { turn("Next exercise", icons::RIGHT, at + 1) }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct AttemptProps {
    store: Store,
    at: usize,
}

#[component]
fn Attempt(AttemptProps { store, at }: &AttemptProps) -> Html {
    let (field, hints_given) = (use_node_ref(), use_state(|| 0usize));
    let (quiz, exercise) = (&store.quiz, &store.quiz.exercises[*at]);
    // The field keeps its own text between answers, so that no rendering can undo a key.
    let draft = store.drafts.iter().find(|it| it.0 == exercise.source);
    let text = draft.map(|it| &it.1).or(exercise.answer.as_ref()).cloned();
    use_effect_with(exercise.answer.clone(), {
        let field = field.clone();
        move |_| {
            let text = text.unwrap_or_default();
            let field = field.cast::<HtmlInputElement>();
            field
                .filter(|it| it.value().trim() != text)
                .iter()
                .for_each(|it| it.set_value(&text))
        }
    });
    // The button that led here has gone with the last exercise. A phone would bring up its keys.
    let is_on_sheet = store.lesson.is_none() && !store.is_presenting;
    let takes_focus = is_on_sheet && *at > 0 && !store.panes.is_narrow;
    use_effect_with(field.clone(), move |field| {
        let is_lost = dom::first(":focus").is_none();
        let field = field.cast().filter(|_| takes_focus && is_lost);
        field.iter().for_each(dom::focus_in_place)
    });
    let onsubmit = store.dispatch.reform({
        let (field, exercise) = (field.clone(), exercise.clone());
        move |event: SubmitEvent| {
            event.prevent_default();
            let typed = field.cast::<HtmlInputElement>().map(|field| field.value());
            Action::Answer(exercise.clone().into(), typed.unwrap_or_default())
        }
    });
    let source = exercise.source.clone();
    let oninput = store
        .dispatch
        .reform(move |event: InputEvent| Action::Draft {
            source: source.clone(),
            answer: dom::value(&event),
        });
    // The card of a step stands there before its query is on the stage.
    let is_on_stage = quiz.shown.is_some();
    let waiting = Some(exercise).filter(|_| !is_on_stage);
    let (open, onfocus) = (
        on::<MouseEvent>(store, waiting, go_to),
        on::<FocusEvent>(store, waiting, go_to),
    );
    let (tone, said) = match &quiz.judgement {
        Some(Ok(praise)) => ("good", advice(praise)),
        Some(Err(hint)) => (if exercise.is_secret() { "bad" } else { "" }, advice(hint)),
        None => ("", Html::default()),
    };
    let is_right = quiz.solved().is_some();
    let hints = quiz
        .hints
        .iter()
        .take(if is_right { 0 } else { *hints_given });
    let hint = {
        let (given, open) = (hints_given.clone(), open.clone());
        Callback::from(move |event| {
            given.set(*given + 1);
            open.emit(event);
        })
    };
    let help = match (
        is_on_stage && *hints_given >= quiz.hints.len(),
        quiz.hides_answer,
    ) {
        _ if is_right => onwards(store, *at),
        (false, _) => Some(button(
            "link",
            if *hints_given == 0 {
                "Hint"
            } else {
                "Another hint"
            },
            hint,
        )),
        (true, true) => Some(button(
            "link",
            "Show the solution",
            on(store, Some(exercise), reveal),
        )),
        (true, false) => None,
    };
    let inputmode = if exercise.task == Task::Degree {
        "decimal"
    } else {
        "text"
    };
    html! {
        <form {onsubmit}>
            <Question prompt={exercise.prompt.clone()} query={exercise.question.clone()} />
            <div class="row">
                if exercise.is_secret() {
                    <input ref={field} aria-label="Your answer" placeholder={exercise.task.form()}
                        {inputmode} required=true maxlength="20000" {oninput} {onfocus}
                        autocomplete="off" autocapitalize="off" spellcheck="false" />
                    <button class="primary">{ "Check" }</button>
                } else if !is_on_stage {
                    { button("primary", "Start", open) }
                }
                { help.unwrap_or_default() }
            </div>
            <p class={classes!("advice", tone)} aria-live="polite">{ said }</p>
            <ol class="hints" aria-label="Hints" aria-live="polite">
                { for hints.map(|it| html! { <li>{ prose(it) }</li> }) }
            </ol>
        </form>
    }
}

/// The way on from a solved exercise. A lesson has its steps for that.
fn onwards(store: &Store, at: usize) -> Option<Html> {
    let next = store.quiz.exercises.get(at + 1);
    if next.is_some() {
        return (store.lesson.is_none())
            .then(|| button("outlined", "Next", on(store, next, go_to)));
    }
    let (sheet, dispatch) = (
        PracticeSheet::named_in(&store.text)?,
        store.dispatch.clone(),
    );
    Some(button(
        "outlined",
        "More exercises",
        (move |_| practice::more(sheet, &dispatch)).into(),
    ))
}
