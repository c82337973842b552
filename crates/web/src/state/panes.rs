//! How the window is divided, and what the browser remembers of that.

use std::rc::Rc;

use fuzzy_osf_document::view::View;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Theme {
    Light,
    Dark,
}

/// What outlasts a visit. None stands for the page's own choice.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Settings {
    /// The share of the window's width that the source has.
    pub(crate) source_share: Option<f32>,
    /// The share of the source's height that the sorts have.
    pub(crate) sorts_share: Option<f32>,
    /// The sorts or the document, if one of them shows its bar alone.
    pub(crate) folded: Option<Pane>,
    pub(crate) is_source_folded: bool,
    pub(crate) theme: Option<Theme>,
    pub(crate) is_welcomed: bool,
    /// Whether the user has dismissed the notice that saved work expires.
    pub(crate) knows_expiry: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pane {
    Lesson,
    Sorts,
    Document,
    Answer,
}

impl Pane {
    /// The pane that shows a view, where one is seen at a time.
    pub(crate) fn of(view: Option<View>) -> Pane {
        if view == Some(View::Sorts) {
            Pane::Sorts
        } else {
            Pane::Answer
        }
    }
}

/// What is open over the page.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Dialog {
    /// A page of Help, with the word of the glossary that led there.
    Help(&'static str, Option<String>),
    Practice,
    Worksheet,
    /// Counts how often files were added.
    Marks(u32),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Panes {
    pub(crate) settings: Settings,
    /// The address of the public playground, as it was typed.
    pub(crate) site: Rc<str>,
    /// Whether the window has room for one pane only.
    pub(crate) is_narrow: bool,
    /// The pane in front, where panes cover each other.
    pub(crate) chosen: Option<Pane>,
    pub(crate) is_lesson_closed: bool,
    /// The lesson's step, counted from 0, and the query of its exercise.
    pub(crate) step: usize,
    pub(crate) posed: Option<usize>,
    /// Whether the lesson shows its Markdown, to be changed.
    pub(crate) is_writing: bool,
    pub(crate) dialog: Option<Dialog>,
}

#[derive(Clone)]
pub(crate) enum Arrangement {
    Narrow(bool),
    Show(Pane),
    SourceShare(Option<f32>),
    SortsShare(Option<f32>),
    /// Folds the sorts or the document, or unfolds it.
    ToggleFold(Pane),
    FoldSource(bool),
    Theme(Theme),
    Welcomed,
    KnowsExpiry,
    Site(Rc<str>),
    CloseLesson,
    Step(usize),
    Pose(Option<usize>),
    Write(bool),
    Dialog(Option<Dialog>),
    /// Opens the marks, or has them made again.
    HandInsAdded,
}

impl Panes {
    pub(super) fn arrange(&mut self, arrangement: Arrangement) {
        let settings = &mut self.settings;
        match arrangement {
            Arrangement::Narrow(is_narrow) => self.is_narrow = is_narrow,
            Arrangement::Show(pane) => self.chosen = Some(pane),
            Arrangement::SourceShare(share) => {
                settings.source_share = share.map(|it| it.clamp(0.2, 0.7))
            }
            Arrangement::SortsShare(share) => {
                settings.sorts_share = share.map(|it| it.clamp(0.15, 0.85))
            }
            Arrangement::ToggleFold(pane) => {
                settings.folded = (settings.folded != Some(pane)).then_some(pane)
            }
            Arrangement::FoldSource(is_folded) => settings.is_source_folded = is_folded,
            Arrangement::Theme(theme) => settings.theme = Some(theme),
            Arrangement::Welcomed => settings.is_welcomed = true,
            Arrangement::KnowsExpiry => settings.knows_expiry = true,
            Arrangement::Site(site) => self.site = site,
            Arrangement::CloseLesson => self.is_lesson_closed = true,
            Arrangement::Step(step) => self.step = step,
            Arrangement::Pose(query) => self.posed = query,
            Arrangement::Write(is_writing) => self.is_writing = is_writing,
            Arrangement::Dialog(dialog) => self.dialog = dialog,
            Arrangement::HandInsAdded => {
                self.dialog = Some(Dialog::Marks(match self.dialog {
                    Some(Dialog::Marks(count)) => count + 1,
                    _ => 0,
                }))
            }
        }
    }

    /// The panes for a document that has just been opened. A lesson must be seen, so it unfolds the
    /// source.
    pub(super) fn for_opening(&self, is_lesson: bool) -> Panes {
        let is_source_folded = self.settings.is_source_folded && !is_lesson;
        let settings = Settings {
            is_source_folded,
            ..self.settings
        };
        Panes {
            settings,
            site: self.site.clone(),
            is_narrow: self.is_narrow,
            ..Panes::default()
        }
    }
}
