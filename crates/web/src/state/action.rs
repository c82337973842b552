//! Everything that can happen to the state.

use std::rc::Rc;

use fuzzy_osf_document::Degree;
use fuzzy_osf_document::view::{Exercise, Lattice, Operation, Pick, Verdict, View};
use fuzzy_osf_figure::{Form, Room};

use super::work::{Opening, WorkEvent};
use super::{Arrangement, Camera, Command, Failure};
use crate::protocol::{Change, Picture, Reply};

/// What the editor reports.
pub(crate) struct Typing {
    /// One replacement that covers all that has changed.
    pub(crate) change: Option<Change>,
    /// Set where the editor has the focus.
    pub(crate) cursor: Option<u32>,
    pub(crate) can_undo: bool,
    pub(crate) can_redo: bool,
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
    EarlyVerdict(Rc<Verdict>),
    Replied(Box<Reply>),
    Failed(Failure),
    Retry,
    Work(WorkEvent),
    Checked(Lattice),
    Canvas(Command),
    Pick(Pick),
    /// A gesture that is not made on the lattice.
    Operation(Operation),
    /// Asks for the rows as CSV; false once they have been saved.
    WantCsv(bool),
    SlideThreshold(Degree),
    /// The slider is let go.
    ThresholdSlid,
    /// Shows a query, perhaps in a view.
    Ask(usize, Option<View>),
    /// Shows the answer to the exercise with this source.
    Reveal(String),
    /// What has been typed so far as the answer to an exercise.
    Draft {
        source: String,
        answer: String,
    },
    /// Writes what has been typed below the query of an exercise.
    Answer(Box<Exercise>, String),
    Arrange(Arrangement),
    /// The room of a picture has been measured.
    Resize(Picture, Room),
    SetCamera(Picture, Camera),
    Form(View, Form),
    /// The [`FocusTarget`](super::FocusTarget) has the focus, or will never exist.
    Focused,
    Present(bool),
    /// A clicker's button, forward or back.
    Advance(bool),
    Step(Move),
    TogglePlay,
    /// The next step of a trace that is playing.
    Tick,
}

impl From<Opening> for Action {
    fn from(opening: Opening) -> Action {
        Action::Work(WorkEvent::Open(Rc::new(opening)))
    }
}
