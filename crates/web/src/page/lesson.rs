//! The pane with a lesson, one step at a time.

use fuzzy_osf_document::view::lesson::Lesson as OwnLesson;
use fuzzy_osf_document::view::{Exercise, View, differ_in_answers_alone};
use web_sys::Element;
use yew::prelude::*;

use super::course::{afresh, lessons, open, opening};
use super::lesson_editor::LessonEditor;
use super::widgets::{button, card, icon_button, icons};
use super::{LessonSource, Store, dom, exercise, reading, site};
use crate::bridge::{LibraryEntry, Step};
use crate::state::work::Opening;
use crate::state::{Action, Arrangement};

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub(super) store: Store,
    pub(super) source: LessonSource,
}

#[component]
pub(super) fn Lesson(Props { store, source }: &Props) -> Html {
    let (all, prose) = (use_memo((), |()| lessons()), use_node_ref());
    let index = match *source {
        LessonSource::Course(index) => Some(index),
        LessonSource::Document => None,
    };
    let is_writing = index.is_none() && store.panes.is_writing;
    let text = reading::use_prose(match index {
        Some(index) => Some(all[index].fragment()),
        None if is_writing => None,
        None => OwnLesson::of(&store.text).map(|it| format!("# {}\n{}", it.title, it.prose)),
    });
    let steps = text.clone().unwrap_or_default();
    let at = store.panes.step.min(steps.len().saturating_sub(1));
    use_effect_with((store.work.opened, at, prose.clone()), |(.., prose)| {
        prose
            .cast::<Element>()
            .iter()
            .for_each(|it| it.set_scroll_top(0))
    });
    let arrange = store.dispatch.reform(Action::Arrange);
    use_effect_with(
        (store.work.opened, steps.get(at).and_then(Step::exercise)),
        {
            let arrange = arrange.clone();
            move |&(_, query)| arrange.emit(Arrangement::Pose(query))
        },
    );
    // However an exercise comes on show, its step comes with it.
    let shown = store.quiz.shown.map(|it| store.quiz.exercises[it].query);
    let its_step = steps
        .iter()
        .position(|it| shown.is_some() && it.exercise() == shown);
    use_effect_with(its_step, move |step| {
        step.iter()
            .for_each(|&it| arrange.emit(Arrangement::Step(it)))
    });

    let following = index.and_then(|index| all.get(index + 1));
    let bar = html! {
        <>
            if let Some(index) = index {
                { tools_of_course(store, &all, index) }
            } else {
                <h2>{ "Lesson" }</h2>
                <span class="spacer" />
                { button("", if is_writing { "Read it" } else { "Edit" }, store.arrange(Arrangement::Write(!is_writing))) }
            }
            { icon_button("Close the lesson", icons::CLOSE, true, store.arrange(Arrangement::CloseLesson)) }
        </>
    };
    let body = html! {
        <>
            { index.and_then(|index| edited(store, &all[index])) }
            if is_writing {
                <LessonEditor store={store.clone()} />
            } else {
                { navigation(store, &steps, at, following) }
                <div class="prose" tabindex="0" ref={prose} onclick={follow_link(store)}>
                    { text.map_or_else(|notice| notice, |steps| reading::shown(&steps[at])) }
                </div>
            }
        </>
    };
    card("lesson".into(), "Lesson", bar, body)
}

fn opener(
    store: &Store,
    lesson: Option<&LibraryEntry>,
    way: fn(&LibraryEntry) -> Opening,
) -> Callback<MouseEvent> {
    let (lesson, dispatch) = (lesson.cloned(), store.dispatch.clone());
    Callback::from(move |_| lesson.iter().for_each(|it| open(it, way, &dispatch)))
}

fn tools_of_course(store: &Store, all: &[LibraryEntry], index: usize) -> Html {
    let turn = |label, icon, to: usize| {
        icon_button(
            label,
            icon,
            to < all.len(),
            opener(store, all.get(to), opening),
        )
    };
    html! {
        <>
            <h2>{ format!("Lesson {} of {}", index + 1, all.len()) }</h2>
            <span class="spacer" />
            { turn("Previous lesson", icons::LEFT, index.wrapping_sub(1)) }
            { turn("Following lesson", icons::RIGHT, index + 1) }
            <a href={site::link_to(store, &all[index].fragment())} title="The link to this lesson">
                { "Link" }
            </a>
        </>
    }
}

fn edited(store: &Store, lesson: &LibraryEntry) -> Option<Html> {
    (!differ_in_answers_alone(&lesson.text()?, &store.text)).then(|| {
        html! {
            <p class="edited muted">
                { "This is your edited copy." }
                { button("link", "Start afresh", opener(store, Some(lesson), afresh)) }
            </p>
        }
    })
}

fn exercise_of(store: &Store, query: Option<usize>) -> Option<&Exercise> {
    store
        .quiz
        .exercises
        .iter()
        .find(|it| Some(it.query) == query)
}

/// A step starts with the query of its first link on the stage, or else with its exercise.
fn go(store: &Store, steps: &[Step], at: usize) -> Callback<MouseEvent> {
    let step = &steps[at];
    let linked =
        (step.query()).map(|it| (it, step.view_name().and_then(|name| View::named(&name))));
    let posed = exercise_of(store, step.exercise()).filter(|_| !store.panes.is_narrow);
    let shown = linked.or(posed.map(|it| (it.query, Some(it.data))));
    let dispatch = store.dispatch.clone();
    Callback::from(move |_| {
        dispatch.emit(Action::Arrange(Arrangement::Step(at)));
        shown
            .into_iter()
            .for_each(|(query, view)| dispatch.emit(Action::Ask(query, view)));
    })
}

fn navigation(store: &Store, steps: &[Step], at: usize, following: Option<&LibraryEntry>) -> Html {
    let chip = |(index, step): (usize, &Step)| {
        let is_solved =
            exercise_of(store, step.exercise()).is_some_and(|it| it.is_among(&store.solved));
        let label = format!(
            "Step {}{}",
            index + 1,
            if is_solved { ", solved" } else { "" }
        );
        html! {
            <button type="button" class={if is_solved { "chip done" } else { "chip" }} aria-label={label}
                aria-current={(index == at).then_some("step")} onclick={go(store, steps, index)}>
                { if is_solved { "✓".into() } else { (index + 1).to_string() } }
            </button>
        }
    };
    let onwards = match following {
        _ if at + 1 < steps.len() => Some(("Next step", go(store, steps, at + 1))),
        Some(_) if !steps.is_empty() => Some(("Next lesson", opener(store, following, opening))),
        _ => None,
    };
    html! {
        <nav class="lesson-steps" aria-label="Steps of the lesson">
            <div>{ for steps.iter().enumerate().map(chip) }</div>
            { onwards.map(|(label, go)| button("primary", label, go)).unwrap_or_default() }
        </nav>
    }
}

/// A link in the prose shows a query, or opens its exercise.
fn follow_link(store: &Store) -> Callback<MouseEvent> {
    let store = store.clone();
    Callback::from(move |event: MouseEvent| {
        let Some(link) = dom::closest(&event, "[data-query]") else {
            return;
        };
        let query = link
            .get_attribute("data-query")
            .and_then(|it| it.parse().ok());
        let view = link
            .get_attribute("data-view")
            .and_then(|it| View::named(&it));
        event.prevent_default();
        match exercise_of(&store, query).filter(|_| view.is_none()) {
            Some(exercise) => exercise::go_to(&store, exercise),
            None => exercise::show(&store, query.unwrap_or(0), view),
        }
    })
}
