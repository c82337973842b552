//! The page's state and its one reducer, which is pure.

mod camera;
mod canvas;
mod panes;
mod presenting;
mod question;
pub(crate) mod work;

use std::collections::BTreeMap;
use std::rc::Rc;

use fuzzy_osf_document::view::{Act, Explanation, Lattice, Moment, Pick, Verdict, View};
use fuzzy_osf_figure::{Form, Room, Scene};

pub(crate) use self::camera::{Camera, Viewport};
pub(crate) use self::canvas::{Command, Edge, Loose, Naming, Pointer, Target, Way};
pub(crate) use self::panes::{Arrangement, Pane, Settings, Theme};
use crate::protocol::{Change, Notes, Picture, Question, Quiz, Reply};

pub(crate) type Answer = Rc<Explanation<Rc<Scene>>>;

/// What the editor reports.
pub(crate) struct Typing {
    /// One replacement that covers all that has changed.
    pub(crate) change: Option<Change>,
    /// Set where the editor has the focus.
    pub(crate) cursor: Option<u32>,
    pub(crate) can_undo: bool,
    pub(crate) can_redo: bool,
}

/// Why there is no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trouble {
    TooSlow,
    Crashed,
    Cancelled,
    NoWorker,
}

/// What is to get the keyboard's focus next. Keys that are typed meanwhile wait for it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Wanted {
    /// A sort, or failing that the lattice.
    Sort(Option<String>),
    Edge(Edge),
    Name,
    Degree,
    Search,
    Member,
    Attempt,
}

#[derive(Clone, Copy)]
pub(crate) enum Move {
    To(usize),
    Back,
    Forward,
}

pub(crate) enum Action {
    Typed(Typing),
    /// The verdict of the reply that comes next.
    Foretold(Rc<Verdict>),
    Replied(Box<Reply>),
    Failed(Trouble),
    Retry,
    Work(work::News),
    Checked(Lattice),
    Canvas(Command),
    Pick(Pick),
    /// A gesture that is not made on the lattice.
    Act(Act),
    /// Shows a query, perhaps in a view.
    Ask(usize, Option<View>),
    /// Shows the answer to the exercise with this source.
    Reveal(String),
    /// What has been typed so far as the answer to an exercise.
    Draft {
        source: String,
        answer: String,
    },
    Arrange(Arrangement),
    /// The room of a picture has been measured.
    Resize(Picture, Room),
    Look(Picture, Camera),
    Form(View, Form),
    /// What was wanted has the focus, or will never exist.
    Focused,
    Present(bool),
    /// A clicker's button, forward or back.
    Advance(bool),
    Step(Move),
    TogglePlay,
    /// The next step of a trace that is playing.
    Tick,
}

#[derive(Clone, Default)]
pub(crate) struct State {
    /// A copy of the editor's text.
    pub(crate) text: Rc<str>,
    pub(crate) can_undo: bool,
    pub(crate) can_redo: bool,
    pub(crate) work: work::Work,
    pub(crate) question: Question,
    /// The question that the last reply was to.
    pub(crate) answered: Option<Question>,
    pub(crate) trouble: Option<Trouble>,
    pub(crate) notes: Rc<Notes>,
    pub(crate) lattice: Rc<Scene>,
    pub(crate) canvas: canvas::Canvas,
    pub(crate) answer: Option<Answer>,
    pub(crate) foretold: Option<Rc<Verdict>>,
    pub(crate) quiz: Rc<Quiz>,
    pub(crate) is_half_typed: bool,
    pub(crate) is_playing: bool,
    pub(crate) is_presenting: bool,
    pub(crate) panes: panes::Panes,
    /// For each [`Picture`].
    pub(crate) cameras: [Camera; 3],
    pub(crate) wanted: Option<Wanted>,
    /// The sources of the exercises that were solved in this browser.
    pub(crate) solved: Rc<Vec<String>>,
    /// What has been typed as the answers to exercises, by their sources.
    pub(crate) drafts: BTreeMap<String, String>,
    /// The presses of a clicker that wait for the view that they are about.
    pub(crate) presses: Vec<bool>,
    /// Counts the actions that may change more than the editor, the verdict, the header and the notices show.
    pub(crate) revision: u32,
}

impl State {
    pub(crate) fn new(text: &str) -> State {
        State { text: text.into(), ..State::default() }
    }

    pub(crate) fn is_waiting(&self) -> bool {
        self.trouble.is_none()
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
        self.is_half_typed || self.trouble.is_some()
    }

    /// Whether a key that is typed now would reach the wrong thing.
    pub(crate) fn is_unready_for_keys(&self) -> bool {
        self.wanted.is_some() || self.canvas.is_settling
    }

    /// The view on the stage.
    pub(crate) fn view(&self) -> Option<View> {
        let sorts = self.question.focus.view.filter(|&view| view == View::Sorts);
        sorts.or(self.answer.as_ref().map(|answer| answer.view))
    }

    pub(crate) fn moment(&self) -> Option<&Moment> {
        Some(&self.answer.as_ref()?.trace.as_ref()?.as_ref().ok()?.0)
    }

    pub(crate) fn last_step(&self) -> usize {
        self.moment().map_or(0, |moment| moment.last_step)
    }

    /// The trace keeps its step while another view is on show.
    pub(crate) fn step(&self) -> usize {
        self.question.focus.step.min(self.moment().map_or(usize::MAX, |moment| moment.last_step))
    }

    /// The one way in which the state changes.
    pub(crate) fn reduce(&mut self, action: Action) {
        let is_quiet = match action {
            Action::Typed(_) => {
                !self.is_playing
                    && self.canvas.edit.is_none()
                    && self.panes.chosen == Some(Pane::Document)
            }
            Action::Work(work::News::Saving(..)) | Action::Foretold(_) | Action::Draft { .. } => {
                true
            }
            _ => false,
        };
        let revision = self.revision + u32::from(!is_quiet);
        self.apply(action);
        self.revision = revision;
    }

    fn apply(&mut self, action: Action) {
        match action {
            Action::Typed(Typing { change, cursor, can_undo, can_redo }) => {
                (self.question.cursor, self.can_undo, self.can_redo, self.is_playing) =
                    (cursor, can_undo, can_redo, false);
                if cursor.is_some() {
                    self.panes.chosen = Some(Pane::Document);
                }
                if let Some(change) = change {
                    self.canvas.complaint = None;
                    let text: Rc<str> = crate::offsets::apply(&change, &self.text).into();
                    self.question.outdate_choices(&self.text, &text);
                    (self.text, self.trouble) = (text, None);
                    self.question.version += 1;
                    if self.canvas.edit.is_some() {
                        self.next_gesture();
                    }
                }
            }
            Action::Foretold(verdict) => self.foretold = Some(verdict),
            Action::Replied(reply) => self.receive(*reply),
            Action::Failed(trouble) => {
                self.foretold = None;
                (self.trouble, self.is_playing, self.canvas.is_settling) =
                    (Some(trouble), false, false)
            }
            Action::Work(news) => self.hear(news),
            Action::Checked(check) => self.canvas.check = Some(check),
            Action::Canvas(command) => self.command(command),
            Action::Retry => {
                self.trouble = None;
                self.question.version += 1;
            }
            Action::Act(act) => self.act(act, Vec::new()),
            Action::Pick(pick) => {
                (self.question.cursor, self.work.refusal) = (None, None);
                match pick {
                    Pick::Member(..) => self.wanted = Some(Wanted::Member),
                    Pick::View(_)
                    | Pick::Branch(_)
                    | Pick::Walk(_)
                    | Pick::Object(_)
                    | Pick::Sort(_) => {
                        self.look(Picture::Stage, Camera::Auto);
                        self.is_playing = false;
                    }
                    _ => {}
                }
                self.question.focus.pick(pick);
            }
            Action::Ask(query, view) => self.ask(query, view),
            Action::Reveal(source) => self.reveal(source),
            Action::Draft { source, answer } => {
                self.drafts.insert(source, answer);
            }
            Action::Arrange(arrangement) => self.panes.arrange(arrangement),
            Action::Resize(picture, room) => self.resize(picture, room),
            Action::Look(picture, camera) => self.look(picture, camera),
            Action::Form(view, form) => self.choose_form(view, form),
            Action::Focused => self.wanted = None,
            Action::Present(is_presenting) => {
                (self.is_presenting, self.cameras) = (is_presenting, Default::default())
            }
            Action::Advance(is_forward) => self.advance(is_forward),
            Action::Step(to) => {
                self.is_playing = false;
                self.go(to);
            }
            Action::TogglePlay => {
                self.is_playing = !self.is_playing && self.last_step() > 0;
                if self.is_playing {
                    self.go(if self.step() == self.last_step() {
                        Move::To(0)
                    } else {
                        Move::Forward
                    });
                }
            }
            Action::Tick if self.is_playing => self.go(Move::Forward),
            Action::Tick => {}
        }
    }

    fn ask(&mut self, query: usize, view: Option<View>) {
        (self.question.cursor, self.is_playing) = (None, false);
        self.question.turn_to(query);
        self.question.focus.view = view;
        self.look(Picture::Stage, Camera::Auto);
        self.want_attempt(query);
    }

    /// An exercise that is opened, and not merely passed by the editor's cursor, takes the focus.
    fn want_attempt(&mut self, query: usize) {
        let is_posed = self.quiz.exercises.iter().any(|it| it.query == query && it.is_secret());
        if is_posed && self.question.cursor.is_none() && !self.is_presenting {
            self.wanted = Some(Wanted::Attempt);
        }
    }

    fn choose_form(&mut self, view: View, form: Form) {
        let forms = &mut self.question.layout.forms;
        forms.retain(|chosen| chosen.0 != view);
        forms.push((view, form));
        self.look(Picture::of(view), Camera::Auto);
    }

    fn reveal(&mut self, source: String) {
        if !self.question.revealed.contains(&source) {
            self.question.revealed.push(source);
        }
    }

    fn go(&mut self, to: Move) {
        let step = match to {
            Move::To(step) => step,
            Move::Back => self.step().saturating_sub(1),
            Move::Forward => self.step() + 1,
        };
        self.question.cursor = None;
        self.question.focus.step = step.min(self.last_step());
        self.is_playing &= step < self.last_step();
    }

    /// A reply to an earlier question still shows its pictures, so that they follow a slider.
    fn receive(&mut self, Reply { mut question, notes, is_half_typed, sight, outcome }: Reply) {
        (self.notes, self.is_half_typed, self.foretold) = (notes, is_half_typed, None);
        let is_current =
            question.version == self.question.version && question.gesture == self.question.gesture;
        if let Some(sight) = sight {
            if self.answered.as_ref().is_none_or(|last| last.query != sight.query) {
                self.look(Picture::Stage, Camera::Auto);
            }
            if question.query == self.question.query {
                self.question.turn_to(sight.query);
            }
            question.turn_to(sight.query);
            (self.answer, self.canvas.sorts, self.canvas.check) =
                (sight.answer, sight.sorts, sight.check);
            if let Some(solved) = sight.quiz.solved().filter(|_| is_current) {
                self.reveal(solved.source.clone());
                if !solved.is_among(&self.solved) {
                    Rc::make_mut(&mut self.solved).push(solved.source.clone());
                }
            }
            self.quiz = sight.quiz;
            if self.answered.is_none() {
                self.want_attempt(sight.query);
                self.give_form_its_view();
            }
            if let Some(lattice) = sight.lattice {
                self.lattice = lattice;
            }
            if question == self.question && question.gesture.is_none() {
                self.prune_selection();
            }
        }
        if let Some(outcome) = outcome.filter(|_| is_current) {
            self.settle(outcome);
        }
        self.answered = Some(question);
        std::mem::take(&mut self.presses).into_iter().for_each(|press| self.advance(press));
        self.canvas.is_settling &= self.is_waiting();
        if self.canvas.awaits_matches {
            self.command(Command::RevealBest);
        }
    }
}

#[cfg(test)]
mod tests;
