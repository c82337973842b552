//! Which document is open, and whether it is safe.

use std::rc::Rc;

use fuzzy_osf_document::view::{Focus, View};
use fuzzy_osf_document::{Form, Permalink};
use fuzzy_osf_web::preview::Preview;

/// A document to open. `Opening::new(text).into()` is the action that opens a text as a new one.
#[derive(Default)]
pub(crate) struct Opening {
    pub(crate) text: Rc<str>,
    pub(crate) query: usize,
    pub(crate) focus: Focus,
    pub(crate) form: Option<Form>,
    pub(crate) without_similarity: bool,
    pub(crate) is_lesson: bool,
    /// Whether its lesson is to be written at once.
    pub(crate) is_writing: bool,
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
    pub(crate) import_report: Option<Rc<ImportReport>>,
}

/// Files on their way to becoming a document.
#[derive(Clone, Default)]
pub(crate) struct Import {
    /// The percentage, while the importer is at work.
    pub(crate) progress: Option<u8>,
    pub(crate) preview: Option<Rc<Preview>>,
    /// The keys and values of the choices made in the preview, in order.
    pub(crate) chosen: Vec<[String; 2]>,
}

pub(crate) enum ImportEvent {
    /// Starts an import if none is under way.
    Progress(u8),
    Show(Rc<Preview>),
    Choose([String; 2]),
    Cancel,
}

/// What an import kept and left out.
pub(crate) struct ImportReport {
    pub(crate) summary: String,
    pub(crate) problems: Vec<String>,
}

impl Opening {
    pub(crate) fn new(text: &str) -> Opening {
        Opening {
            text: text.into(),
            ..Opening::default()
        }
    }
}

impl From<Permalink> for Opening {
    fn from(link: Permalink) -> Opening {
        let mut opening = Opening {
            query: link.query,
            ..Opening::new(&link.text)
        };
        // A link of the first release has no view for its trace, which was always on show.
        opening.focus.view = link.view.or((link.step > 0).then_some(View::Trace));
        (opening.focus.step, opening.form) = (link.step, link.form);
        (opening.focus.branch, opening.without_similarity) = (link.branch, link.without_similarity);
        opening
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

/// What can happen to the [`Work`].
pub(crate) enum WorkEvent {
    Open(Rc<Opening>),
    /// Whether a document is being fetched or made.
    Loading(bool),
    /// Opens that, unless it was cancelled or another was opened meanwhile.
    Loaded(Rc<Opening>),
    /// How the open document stands, and the id of an earlier one that could not be saved.
    Saving(Saving, Option<String>),
    /// Why a link or a file did not open; none dismisses the message.
    Refusal(Option<String>),
    Import(ImportEvent),
    /// A file's work has been added: a sentence about that, and its solved exercises.
    Restored(String, Vec<String>),
    /// The browser will delete the saved work after some days without a visit.
    Expires,
    /// Dismisses the reports of an import and a restoration, and the notice about an edited copy.
    DismissNotices,
}

#[derive(Clone, Default)]
pub(crate) struct Work {
    pub(crate) opening: Rc<Opening>,
    /// Counts the openings.
    pub(crate) opened: u32,
    pub(crate) is_loading: bool,
    pub(crate) saving: Saving,
    pub(crate) unsaved: Option<String>,
    pub(crate) refusal: Option<String>,
    /// Whatever clears this stops the importer: Cancel, or the opening of a document.
    pub(crate) import: Option<Import>,
    pub(crate) import_report: Option<Rc<ImportReport>>,
    pub(crate) copy: Option<String>,
    pub(crate) restored: Option<String>,
    pub(crate) expires: bool,
}

impl Work {
    /// The percentage, while the importer is at work.
    pub(crate) fn import_progress(&self) -> Option<u8> {
        self.import.as_ref()?.progress
    }
}
