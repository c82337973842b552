//! Which document is open, and whether it is safe.

use std::rc::Rc;

use fuzzy_osf_document::Permalink;
use fuzzy_osf_document::view::Focus;

use super::{Action, State};
use crate::protocol::Question;

/// A document to open. `Opening::new(text).into()` is the action that opens a text as a new one.
#[derive(Default)]
pub(crate) struct Opening {
    pub(crate) text: Rc<str>,
    pub(crate) query: usize,
    pub(crate) focus: Focus,
    pub(crate) without_similarity: bool,
    /// The name of the file that it comes from. Such a document is saved before any edit.
    pub(crate) file: Option<String>,
    /// The link of a lesson or an example, to put in the address bar.
    pub(crate) fragment: Option<String>,
    /// Set for a document that was open or saved before.
    pub(crate) id: Option<String>,
    /// Whether the browser has gone to it already, so that it needs no new place in the history.
    pub(crate) is_visited: bool,
    pub(crate) remarks: Option<Rc<Remarks>>,
}

/// What an import has to say.
pub(crate) struct Remarks {
    pub(crate) summary: String,
    pub(crate) problems: Vec<String>,
}

impl Opening {
    pub(crate) fn new(text: &str) -> Opening {
        Opening { text: text.into(), ..Opening::default() }
    }
}

impl From<Permalink> for Opening {
    fn from(link: Permalink) -> Opening {
        let mut opening = Opening { query: link.query, ..Opening::new(&link.text) };
        (opening.focus.view, opening.focus.step) = (link.view, link.step);
        (opening.focus.branch, opening.without_similarity) = (link.branch, link.without_similarity);
        opening
    }
}

impl From<Opening> for Action {
    fn from(opening: Opening) -> Action {
        Action::Work(News::Open(Rc::new(opening)))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Saving {
    /// A link or an example as it was opened, which needs no entry.
    #[default]
    Unedited,
    Due,
    Saved,
    Failed,
}

pub(crate) enum News {
    Open(Rc<Opening>),
    /// How the open document stands, and the id of an earlier one that could not be saved.
    Saving(Saving, Option<String>),
    /// Why a link or a file did not open; none dismisses the message.
    Refusal(Option<String>),
    /// Whether an import is under way.
    Importing(bool),
    RemarksRead,
}

#[derive(Clone, Default)]
pub(crate) struct Work {
    pub(crate) opening: Rc<Opening>,
    /// Counts the openings.
    pub(crate) opened: u32,
    pub(crate) saving: Saving,
    pub(crate) unsaved: Option<String>,
    pub(crate) refusal: Option<String>,
    pub(crate) is_importing: bool,
    pub(crate) remarks: Option<Rc<Remarks>>,
}

impl State {
    pub(crate) fn hear(&mut self, news: News) {
        match news {
            News::Open(opening) => self.open(opening),
            News::Saving(saving, unsaved) => {
                (self.work.saving, self.work.unsaved) = (saving, unsaved);
            }
            News::Refusal(refusal) => self.work.refusal = refusal,
            News::Importing(is_importing) => self.work.is_importing = is_importing,
            News::RemarksRead => self.work.remarks = None,
        }
    }

    /// Everything starts afresh, except the lattice, which the worker sends only when it changes.
    fn open(&mut self, opening: Rc<Opening>) {
        let question = Question {
            version: self.question.version + 1,
            query: opening.query,
            focus: opening.focus.clone(),
            without_similarity: opening.without_similarity,
            ..Question::default()
        };
        let (fresh, opened) = (State::new(&opening.text), self.work.opened + 1);
        let remarks = opening.remarks.clone();
        let work = Work { opening, opened, remarks, refusal: None, ..self.work.clone() };
        *self = State { question, work, lattice: self.lattice.clone(), ..fresh };
    }

    /// What is on show, as a link.
    pub(crate) fn permalink(&self) -> Permalink {
        let mut link = Permalink::new(&*self.text);
        (link.query, link.view, link.step) =
            (self.question.query, self.question.focus.view, self.step());
        (link.branch, link.without_similarity) =
            (self.question.focus.branch, self.question.without_similarity);
        link
    }
}
