//! The page's state and its one reducer, which is pure.

mod action;
mod camera;
mod canvas;
mod panes;
mod reducer;
pub(crate) mod work;

use std::rc::Rc;

use fuzzy_osf_document::view::{self, Explanation, Snapshot, Verdict, View};
use fuzzy_osf_document::{Degree, Permalink};
use fuzzy_osf_figure::{Form, Mark, Point, Role, Scene};

pub(crate) use self::action::{Action, Move, Typing};
use self::camera::Framing;
pub(crate) use self::camera::{Camera, Viewport};
use self::canvas::whole;
pub(crate) use self::canvas::{Command, Direction, Edge, Naming, PendingEdge, Pointer, Target};
pub(crate) use self::panes::{Arrangement, Dialog, Pane, Settings, Theme};
pub(crate) use self::reducer::reduce;
use crate::offsets::Offsets;
use crate::protocol::{Notes, Picture, Question, Quiz};
use crate::recent::Recent;

pub(crate) type Answer = Rc<Explanation<Rc<Scene>>>;

/// Why a run of the worker gave no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    TooSlow,
    Crashed,
    Cancelled,
    NoWorker,
}

/// What is to get the keyboard's focus next. Keys that are typed meanwhile wait for it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum FocusTarget {
    /// A sort, or failing that the lattice.
    Sort(Option<String>),
    Edge(Edge),
    Name,
    Degree,
    Search,
    Member,
    Attempt,
}

#[derive(Clone, Default)]
pub(crate) struct State {
    /// A copy of the editor's text.
    pub(crate) text: Rc<str>,
    pub offsets: Rc<Offsets>,
    /// One change for each of the last versions.
    pub(crate) recent: Rc<Recent>,
    pub(crate) can_undo: bool,
    pub(crate) can_redo: bool,
    pub(crate) work: work::Work,
    pub(crate) question: Question,
    /// The question that the last reply was to.
    pub(crate) answered: Option<Question>,
    pub(crate) failure: Option<Failure>,
    pub(crate) notes: Rc<Notes>,
    pub(crate) lattice: Rc<Scene>,
    pub(crate) canvas: canvas::Canvas,
    pub(crate) answer: Option<Answer>,
    /// What the `use` statements of the answered text have set.
    pub(crate) logic: view::Settings,
    /// Where the slider stands, until the answer has caught up with it.
    pub(crate) slid_threshold: Option<Degree>,
    pub(crate) early_verdict: Option<Rc<Verdict>>,
    pub(crate) quiz: Rc<Quiz>,
    /// The rows, where the last reply has brought them.
    pub(crate) csv: Option<Rc<str>>,
    pub(crate) is_half_typed: bool,
    pub(crate) is_playing: bool,
    pub(crate) is_presenting: bool,
    pub(crate) panes: panes::Panes,
    /// For each [`Picture`].
    pub(crate) cameras: [Camera; 3],
    pub(crate) focus_target: Option<FocusTarget>,
    /// The sources of the exercises that were solved in this browser.
    pub(crate) solved: Rc<Vec<String>>,
    /// The sources of some exercises, each with an answer that has been typed and not checked.
    pub(crate) drafts: Vec<(String, String)>,
    /// The presses of a clicker that wait for the view that they are about.
    pub(crate) presses: Vec<bool>,
    /// Counts the actions that may change more than the editor, the verdict, the header and the
    /// notices show.
    pub(crate) revision: u32,
}

impl State {
    pub(crate) fn new(text: Rc<str>) -> State {
        State {
            offsets: Offsets::new(&text).into(),
            text,
            ..State::default()
        }
    }

    pub(crate) fn is_waiting(&self) -> bool {
        self.failure.is_none()
            && (self.answered.as_ref() != Some(&self.question) || self.question.gesture.is_some())
    }

    /// Whether the notes' offsets fit the text.
    pub(crate) fn has_current_notes(&self) -> bool {
        self.canvas.edit.is_none()
            && self
                .answered
                .as_ref()
                .is_some_and(|answered| answered.version == self.question.version)
    }

    /// Whether the pictures are the last good ones, and not those of the text.
    pub(crate) fn is_stale(&self) -> bool {
        self.is_half_typed || self.failure.is_some()
    }

    /// Whether a key that is typed now would reach the wrong thing.
    pub(crate) fn is_unready_for_keys(&self) -> bool {
        self.focus_target.is_some() || self.canvas.is_settling
    }

    /// The view on the stage.
    pub(crate) fn view(&self) -> Option<View> {
        let sorts = self.question.focus.view.filter(|&view| view == View::Sorts);
        sorts.or(self.answer.as_ref().map(|answer| answer.view))
    }

    pub(crate) fn snapshot(&self) -> Option<&Snapshot> {
        Some(&self.answer.as_ref()?.trace.as_ref()?.as_ref().ok()?.0)
    }

    pub(crate) fn last_step(&self) -> usize {
        self.snapshot().map_or(0, |snapshot| snapshot.last_step)
    }

    /// The trace keeps its step while another view is on show.
    pub(crate) fn step(&self) -> usize {
        self.question.focus.step.min(
            self.snapshot()
                .map_or(usize::MAX, |snapshot| snapshot.last_step),
        )
    }

    pub(crate) fn selected(&self) -> &[String] {
        &self.question.lattice_focus.selected
    }

    fn only_selected(&self) -> Option<String> {
        self.selected()
            .first()
            .filter(|_| self.selected().len() == 1)
            .cloned()
    }

    pub(crate) fn place(&self, sort: &str) -> Option<Point> {
        Some(self.lattice.node(sort)?.origin)
    }

    /// In an outline, sorts have no places of their own.
    pub(crate) fn is_outline(&self) -> bool {
        self.lattice.form == Some(Form::Rows)
    }

    /// The drawn sorts without top and bottom, which are not the user's to change.
    pub(crate) fn sort_marks(&self) -> impl Iterator<Item = &Mark> {
        self.lattice.marks.iter().filter(|mark| {
            mark.role == Role::Node && !matches!(mark.nodes[0].as_str(), "top" | "bot")
        })
    }

    /// Where every drawn sort stands, with the selected ones shifted.
    fn places(&self, shift: Point) -> Vec<(String, (i32, i32))> {
        let place = |mark: &Mark| {
            (
                mark.nodes[0].clone(),
                whole(mark.origin + shift * f32::from(self.selected().contains(&mark.nodes[0]))),
            )
        };
        self.sort_marks()
            .filter(|_| !self.is_outline())
            .map(place)
            .collect()
    }

    pub(crate) fn edge_mark(&self, edge: &Edge) -> Option<&Mark> {
        self.lattice
            .marks
            .iter()
            .find(|mark| mark.role == Role::Arc && Edge::of(mark).as_ref() == Some(edge))
    }

    /// Whether a drag from a target edits or selects, and so does not pan.
    pub(crate) fn holds_drag(&self, target: &Target, extends: bool) -> bool {
        match target {
            Target::Sort(_) => !self.is_outline(),
            Target::Handle(_) => true,
            Target::Nothing => extends,
            Target::Edge(_) | Target::Degree(_) => false,
        }
    }

    pub(crate) fn viewport(&self, picture: Picture, scene: &Scene) -> Viewport {
        let naming = self
            .canvas
            .naming
            .as_ref()
            .filter(|it| picture == Picture::Sorts && it.sort.is_none());
        let framing = Framing {
            room: self.question.layout.room(picture),
            new_sort: naming.map(|naming| naming.at),
            is_dragging: self.canvas.drag.is_some(),
            is_presenting: self.is_presenting,
        };
        self.cameras[picture as usize].viewport(scene, framing)
    }

    /// What is on show, as a link.
    pub(crate) fn permalink(&self) -> Permalink {
        let mut link = Permalink::new(&*self.text);
        (link.query, link.step) = (self.question.query, self.step());
        link.form = self.view().and_then(|view| self.question.layout.form(view));
        // A step without a view would open the trace, and a form is for one view.
        let needs_view = link.step > 0 || link.form.is_some();
        link.view = self
            .question
            .focus
            .view
            .or(self.view().filter(|_| needs_view));
        (link.branch, link.without_similarity) =
            (self.question.focus.branch, self.question.without_similarity);
        link
    }

    fn set_camera(&mut self, picture: Picture, camera: Camera) {
        self.cameras[picture as usize] = camera;
    }

    fn select(&mut self, sorts: Vec<String>, edge: Option<Edge>) {
        self.canvas.is_selecting_more &= !sorts.is_empty();
        if sorts != self.selected() {
            self.question.lattice_focus.turns = 0;
        }
        (
            self.question.lattice_focus.selected,
            self.canvas.edge,
            self.canvas.draft,
            self.canvas.complaint,
        ) = (sorts, edge, None, None);
    }

    fn start_naming(&mut self, naming: Naming) {
        (self.canvas.naming, self.canvas.complaint) = (Some(naming), None);
        (self.focus_target, self.question.lattice_focus.matrix) = (Some(FocusTarget::Name), false);
    }
}

#[cfg(test)]
mod tests;
