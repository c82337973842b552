//! The page's state and its one reducer, which is pure.

mod canvas;
mod stage;
pub(crate) mod work;

use std::rc::Rc;

use fuzzy_osf_document::view::{Act, Choice, Explanation, Lattice, Pick, Verdict, View};
use fuzzy_osf_figure::Scene;

pub(crate) use self::canvas::{Camera, Command, Edge, Loose, Naming, Pointer, Target, Wanted, Way};
pub(crate) use self::stage::Stage;
use crate::protocol::{Change, Notes, Question, Quiz, Reply};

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
    Stage(Stage),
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
    pub(crate) stage: Stage,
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

    pub(crate) fn last_step(&self) -> usize {
        let trace = self.answer.as_ref().and_then(|answer| answer.trace.as_ref()?.as_ref().ok());
        trace.map_or(0, |(moment, _)| moment.last_step)
    }

    pub(crate) fn step(&self) -> usize {
        self.question.focus.step.min(self.last_step())
    }

    fn apply(&mut self, action: Action) {
        match action {
            Action::Typed(Typing { change, cursor, can_undo, can_redo }) => {
                (self.question.cursor, self.can_undo, self.can_redo, self.is_playing) =
                    (cursor, can_undo, can_redo, false);
                if let Some(change) = change {
                    (self.text, self.trouble) =
                        (crate::offsets::apply(&change, &self.text).into(), None);
                    self.question.focus.pick(Pick::Choice(Choice::Keep(0)));
                    self.question.version += 1;
                    if self.canvas.edit.is_some() {
                        self.next_gesture();
                    }
                }
            }
            Action::Foretold(verdict) => self.foretold = Some(verdict),
            Action::Replied(reply) => self.receive(*reply),
            Action::Failed(trouble) => (self.trouble, self.is_playing) = (Some(trouble), false),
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
                self.question.focus.pick(pick);
            }
            Action::Ask(query, view) => self.ask(query, view),
            Action::Reveal(source) => self.reveal(source),
            Action::Stage(stage) => self.stage = stage,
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
            if question.query == self.question.query {
                self.question.turn_to(sight.query);
            }
            question.turn_to(sight.query);
            (self.answer, self.canvas.sorts, self.canvas.check) =
                (sight.answer, sight.sorts, sight.check);
            if let Some(solved) = sight.quiz.solved().filter(|_| is_current) {
                self.reveal(solved.source.clone());
            }
            self.quiz = sight.quiz;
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
        if self.canvas.awaits_matches {
            self.command(Command::RevealBest);
        }
    }
}

impl Question {
    /// Another query starts from its beginning, in the same view.
    pub(crate) fn turn_to(&mut self, query: usize) {
        if std::mem::replace(&mut self.query, query) != query {
            self.focus = self.focus.for_another_query();
        }
    }
}

impl yew::Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut state = Rc::unwrap_or_clone(self);
        let is_quiet = match action {
            Action::Typed(_) => !state.is_playing && state.canvas.edit.is_none(),
            Action::Work(work::News::Saving(..)) | Action::Foretold(_) => true,
            _ => false,
        };
        let revision = state.revision + u32::from(!is_quiet);
        state.apply(action);
        state.revision = revision;
        Rc::new(state)
    }
}

#[cfg(test)]
mod tests;
