//! What every component is given.

use std::ops::Deref;
use std::rc::Rc;

use fuzzy_osf_document::view::View;
use yew::prelude::*;

use super::dom;
use crate::state::{Action, Arrangement, Command, Pane, State};

/// Where a lesson's prose comes from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum LessonSource {
    /// By its position in the course.
    Course(usize),
    Document,
}

/// The state as one rendering sees it, and the way to change it.
#[derive(Clone)]
pub(super) struct Store {
    pub(super) state: Rc<State>,
    /// The lesson that stands beside the document.
    pub(super) lesson: Option<LessonSource>,
    pub(super) dispatch: Callback<Action>,
}

impl Deref for Store {
    type Target = State;

    fn deref(&self) -> &State {
        &self.state
    }
}

impl PartialEq for Store {
    fn eq(&self, other: &Store) -> bool {
        Rc::ptr_eq(&self.state, &other.state)
    }
}

impl Store {
    /// A click handler.
    pub(super) fn on(&self, action: impl Fn() -> Action + 'static) -> Callback<MouseEvent> {
        self.dispatch.reform(move |_| action())
    }

    /// Whether the sorts are among the stage's views, having no pane of their own.
    pub(super) fn has_sorts_on_stage(&self) -> bool {
        let has_no_pane = self.lesson.is_some()
            || self.panes.settings.is_source_folded
            || self.view() == Some(View::Sorts);
        self.is_presenting || has_no_pane && !self.panes.is_narrow
    }

    /// The pane in front. A wide window shows only whether it is the lesson or the document.
    pub(super) fn pane(&self) -> Pane {
        let chosen = self
            .panes
            .chosen
            .filter(|&pane| pane != Pane::Lesson || self.lesson.is_some());
        chosen.unwrap_or(match self.lesson {
            Some(_) => Pane::Lesson,
            None if self.text.is_empty() => Pane::Document,
            None => Pane::of(self.view()),
        })
    }

    pub(super) fn arrange<E: 'static>(&self, arrangement: Arrangement) -> Callback<E> {
        self.dispatch
            .reform(move |_| Action::Arrange(arrangement.clone()))
    }

    /// A handler that gives the lattice editor a command.
    pub(super) fn command<E: 'static>(&self, command: Command) -> Callback<E> {
        self.dispatch
            .reform(move |_| Action::Canvas(command.clone()))
    }

    /// A handler that makes a command of what an input holds.
    pub(super) fn command_with(&self, command: fn(String) -> Command) -> Callback<InputEvent> {
        self.dispatch
            .reform(move |event: InputEvent| Action::Canvas(command(dom::value(&event))))
    }
}

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub(super) store: Store,
}
