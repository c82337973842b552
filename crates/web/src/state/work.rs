//! Which document is open, and whether it is safe.

use std::rc::Rc;

use fuzzy_osf_document::view::{Focus, View};
use fuzzy_osf_document::{Form, Permalink};

use super::{Action, State};
use crate::protocol::{Layout, Question};

/// A document to open. `Opening::new(text).into()` is the action that opens a text as a new one.
#[derive(Default)]
pub(crate) struct Opening {
    pub(crate) text: Rc<str>,
    pub(crate) query: usize,
    pub(crate) focus: Focus,
    pub(crate) form: Option<Form>,
    pub(crate) without_similarity: bool,
    pub(crate) is_lesson: bool,
    /// For an example, the id of the copy that the user edited last.
    pub(crate) copy: Option<String>,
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
        // A link of the first release has no view for its trace, which was always on show.
        opening.focus.view = link.view.or((link.step > 0).then_some(View::Trace));
        (opening.focus.step, opening.form) = (link.step, link.form);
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
    /// Dismisses what the opening had to say.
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
    pub(crate) copy: Option<String>,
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
            News::RemarksRead => (self.work.remarks, self.work.copy) = (None, None),
        }
    }

    /// Everything starts afresh, except the window, the progress, and the lattice, which the worker
    /// sends only when it changes.
    fn open(&mut self, opening: Rc<Opening>) {
        let forms = Vec::from_iter(opening.focus.view.zip(opening.form));
        let question = Question {
            layout: Layout { rooms: self.question.layout.rooms, forms, ..Layout::default() },
            revealed: self.solved.to_vec(),
            version: self.question.version + 1,
            query: opening.query,
            focus: opening.focus.clone(),
            without_similarity: opening.without_similarity,
            ..Question::default()
        };
        let (fresh, opened) = (State::new(&opening.text), self.work.opened + 1);
        let (remarks, copy) = (opening.remarks.clone(), opening.copy.clone());
        let panes = self.panes.for_opening(opening.is_lesson);
        let work = Work { opening, opened, remarks, copy, refusal: None, ..self.work.clone() };
        let (lattice, solved) = (self.lattice.clone(), self.solved.clone());
        let drafts = std::mem::take(&mut self.drafts);
        *self = State { question, work, panes, lattice, solved, drafts, ..fresh };
    }

    /// The form of a link without a view is that of the view on which the document opens.
    pub(super) fn give_form_its_view(&mut self) {
        let form = self.work.opening.form.filter(|_| self.question.layout.forms.is_empty());
        self.question.layout.forms.extend(self.view().zip(form));
    }

    /// What is on show, as a link.
    pub(crate) fn permalink(&self) -> Permalink {
        let mut link = Permalink::new(&*self.text);
        (link.query, link.step) = (self.question.query, self.step());
        link.form = self.view().and_then(|view| self.question.layout.form(view));
        // A step without a view would open the trace, and a form is for one view.
        let needs_view = link.step > 0 || link.form.is_some();
        link.view = self.question.focus.view.or(self.view().filter(|_| needs_view));
        (link.branch, link.without_similarity) =
            (self.question.focus.branch, self.question.without_similarity);
        link
    }
}
