//! The window: the source on the left, and on the right the answer and the stage.

use yew::prelude::*;

use super::editor::Editor;
use super::exercise::ExerciseCard;
use super::lesson::Lesson;
use super::sorts::Sorts;
use super::splitter::{Axis, Splitter};
use super::stage::Stage;
use super::verdict::Verdict;
use super::widgets::{Tab, tabs};
use super::{LessonSource, Store};
use crate::state::{Action, Arrangement, Pane};

/// The tabs of the panes that cover each other.
pub(super) fn pane_tabs(store: &Store) -> Html {
    let (is_narrow, front) = (store.panes.is_narrow, store.pane());
    let lesson = store.lesson.map(|source| match source {
        LessonSource::Course(index) if !is_narrow => {
            (Pane::Lesson, format!("Lesson {}", index + 1))
        }
        _ => (Pane::Lesson, "Lesson".into()),
    });
    let others = [
        (Pane::Sorts, "Sorts"),
        (Pane::Document, "Document"),
        (Pane::Answer, "Answer"),
    ];
    let others = others
        .into_iter()
        .filter(|it| is_narrow || it.0 == Pane::Document)
        .map(|(pane, title)| (pane, title.into()));
    let front = if is_narrow || front == Pane::Document {
        front
    } else {
        Pane::Lesson
    };
    let tab = |(pane, title): (Pane, String)| Tab {
        title: title.into(),
        is_selected: pane == front,
        select: store.arrange(Arrangement::Show(pane)),
    };
    tabs("Panes", lesson.into_iter().chain(others).map(tab))
}

/// `deferred` is the store as it was before the keys that the worker has not answered yet.
pub(super) fn frame(store: &Store, deferred: &Store) -> Html {
    let (settings, is_narrow) = (store.panes.settings, store.panes.is_narrow);
    let is_source_shown = is_narrow || !(settings.is_source_folded || store.is_presenting);
    let has_tabs = store.lesson.is_some() && !is_narrow;
    let is_split = !is_narrow && !store.has_sorts_on_stage();
    let folded = settings.folded.filter(|_| is_split);
    let class = classes!(
        ["on-lesson", "on-sorts", "on-document", "on-answer"][store.pane() as usize],
        (!is_source_shown).then_some("without-source"),
        has_tabs.then_some("with-lesson"),
        match folded {
            Some(Pane::Sorts) => Some("sorts-folded"),
            Some(_) => Some("document-folded"),
            None => is_split.then_some("split"),
        },
    );
    let shares = [
        ("--source", settings.source_share),
        ("--sorts", settings.sorts_share),
        ("--spare", settings.sorts_share.map(|_| 0.0)),
    ];
    let style: String = shares
        .iter()
        .filter_map(|(name, share)| Some(format!("{name}:{:.3};", (*share)?)))
        .collect();
    let is_exercise_docked = has_tabs && is_source_shown;
    let arrange =
        |share: fn(_) -> Arrangement| store.dispatch.reform(move |it| Action::Arrange(share(it)));
    html! {
        <main {class} {style}>
            <div class="source">
                if has_tabs {
                    { pane_tabs(store) }
                }
                if let Some(source) = store.lesson {
                    <Lesson store={deferred.clone()} {source} />
                }
                if !store.has_sorts_on_stage() {
                    <Sorts store={deferred.clone()} />
                }
                if is_split && folded.is_none() {
                    <Splitter axis={Axis::Down} share={settings.sorts_share}
                        change={arrange(Arrangement::SortsShare)} />
                }
                <Editor store={store.clone()} />
                if is_exercise_docked {
                    <ExerciseCard store={deferred.clone()} />
                }
            </div>
            if is_source_shown && !is_narrow {
                <Splitter axis={Axis::Across} share={settings.source_share}
                    change={arrange(Arrangement::SourceShare)} />
            }
            <div class="results">
                if !is_exercise_docked {
                    <ExerciseCard store={deferred.clone()} />
                }
                <Verdict store={store.clone()} />
                <Stage store={deferred.clone()} />
            </div>
        </main>
    }
}
