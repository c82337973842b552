//! What the page and the worker say to each other. Offsets count UTF-16 units, as the editor does.

use std::rc::Rc;

use fuzzy_osf_document::Edit;
use fuzzy_osf_document::view::{
    Choice, Choices, DrawnEdge, Exercise, Explanation, Focus, Gesture, Lattice, LatticeFocus, Pick,
    Settings, Table, Text, Verdict, View, says_the_same,
};
use fuzzy_osf_figure::{Form, Room, Scene};
use serde::{Deserialize, Serialize};

/// A place where the page shows a picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Picture {
    Sorts,
    /// That of the view on show.
    Stage,
    /// The piece of the lattice that a step of the trace uses.
    Piece,
}

impl Picture {
    /// The one that shows a view.
    pub(crate) fn of(view: View) -> Picture {
        if view == View::Sorts {
            Picture::Sorts
        } else {
            Picture::Stage
        }
    }
}

/// How the pictures are to be laid out.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Layout {
    /// For each [`Picture`].
    pub(crate) rooms: [Room; 3],
    /// The forms that the user has chosen.
    pub(crate) forms: Vec<(View, Form)>,
    pub(crate) shows_bounds: Option<bool>,
    /// Set once the user has moved a sort.
    pub(crate) keeps_places: bool,
}

impl Layout {
    pub(crate) fn room(&self, picture: Picture) -> Room {
        self.rooms[picture as usize]
    }

    pub(crate) fn form(&self, view: View) -> Option<Form> {
        self.forms
            .iter()
            .find(|chosen| chosen.0 == view)
            .map(|chosen| chosen.1)
    }
}

/// What the page wants to see of a text.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Question {
    /// Counts the changes of the text.
    pub(crate) version: u32,
    /// Set while the user is in the editor; a query there takes the place of `query`.
    pub(crate) cursor: Option<u32>,
    pub(crate) query: usize,
    pub(crate) focus: Focus,
    /// The steps that were chosen by hand for other queries.
    pub(crate) choices_elsewhere: Vec<(usize, Choices)>,
    pub(crate) lattice_focus: LatticeFocus,
    pub(crate) layout: Layout,
    pub(crate) without_similarity: bool,
    /// The sources of the exercises whose answers may be shown.
    pub(crate) revealed: Vec<String>,
    /// Where the sorts stand during a drag, which changes the text only at its end.
    pub(crate) moved: Vec<(String, (i32, i32))>,
    /// A gesture to make text edits of, with its step in the history.
    pub(crate) gesture: Option<(u32, Gesture)>,
    /// Whether the rows of the query are wanted as CSV.
    pub(crate) wants_csv: bool,
}

impl Question {
    /// Another query starts from its beginning, in the same view. Steps that were chosen by hand
    /// wait for the return to their query.
    pub(crate) fn turn_to(&mut self, query: usize) {
        let left = std::mem::replace(&mut self.query, query);
        if left == query {
            return;
        }
        let begun = self
            .focus
            .choices
            .take()
            .filter(|choices| !choices.attempts.is_empty());
        self.focus = self.focus.for_another_query();
        let waiting = self.choices_elsewhere.iter().position(|it| it.0 == query);
        self.focus.choices = waiting.map(|at| self.choices_elsewhere.remove(at).1);
        self.choices_elsewhere
            .extend(begun.map(|choices| (left, choices)));
    }

    /// Steps that were chosen by hand outlast an edit only if that leaves every statement as it
    /// was.
    pub(crate) fn outdate_choices(&mut self, before: &str, after: &str) {
        let has_choices = self.focus.choices.is_some() || !self.choices_elsewhere.is_empty();
        if has_choices && !says_the_same(before, after) {
            self.focus.pick(Pick::Choice(Choice::Keep(0)));
            self.choices_elsewhere.clear();
        }
    }
}

/// How the worker comes by the text.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum Update {
    Whole(Rc<str>),
    /// Of the text that it has, in bytes.
    Edit(Edit),
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Request {
    /// Left out where the worker has this version.
    pub(crate) text: Option<Update>,
    pub(crate) question: Question,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum Message {
    /// After a key, the answer's line goes ahead of the reply, which waits for the layout.
    Verdict(Verdict),
    Reply(Box<Reply>),
    /// The end of a check that outlasted the last reply.
    Checked(Lattice),
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Reply {
    pub(crate) question: Question,
    pub(crate) notes: Rc<Notes>,
    pub(crate) is_half_typed: bool,
    /// None while the cursor is in a half-typed statement, and for a text that is about to change.
    pub(crate) results: Option<Results>,
    /// What the question's gesture comes to, or why it is refused.
    pub(crate) outcome: Option<Result<Outcome, String>>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Outcome {
    pub(crate) changes: Vec<Change>,
    /// The sort that was added or renamed.
    pub(crate) named: Option<String>,
}

/// What goes with the lattice's picture; see
/// [`LatticeView`](fuzzy_osf_document::view::LatticeView).
#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Sorts {
    pub(crate) edges: Vec<DrawnEdge>,
    pub(crate) about: Vec<Text>,
    pub(crate) matrix: Option<Table>,
    pub(crate) matches: Vec<String>,
    pub(crate) is_crowded: bool,
    pub(crate) has_similarity: bool,
    pub(crate) refusal: Option<Text>,
}

/// The pictures and the answer.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Results {
    /// None where it has not changed.
    pub(crate) lattice: Option<Rc<Scene>>,
    pub(crate) sorts: Rc<Sorts>,
    pub(crate) logic: Settings,
    /// None while the check is under way.
    pub(crate) check: Option<Lattice>,
    pub(crate) query: usize,
    /// None without a query. While an exercise keeps the answer hidden, only its data.
    pub(crate) answer: Option<Rc<Explanation<Rc<Scene>>>>,
    pub(crate) quiz: Rc<Quiz>,
    /// None unless it is wanted, and the query is a `find`.
    pub(crate) csv: Option<Rc<str>>,
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Quiz {
    pub(crate) exercises: Vec<Exercise>,
    /// The position of the one on show.
    pub(crate) shown: Option<usize>,
    /// Praise for its answer, or what is wrong with that.
    pub(crate) judgement: Option<Result<Text, Text>>,
    pub(crate) hints: Vec<Text>,
    /// Whether its answer is kept from the page.
    pub(crate) hides_answer: bool,
}

impl Quiz {
    pub(crate) fn solved(&self) -> Option<&Exercise> {
        self.exercises
            .get(self.shown?)
            .filter(|_| matches!(self.judgement, Some(Ok(_))))
    }
}

/// What the editor shows in the text; `www/bridge/notes.ts` has the same types.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Notes {
    /// Of the text that the notes are about.
    pub(crate) length: u32,
    pub(crate) problems: Vec<Problem>,
    #[serde(rename = "shortAnswers")]
    pub(crate) short_answers: Vec<ShortAnswer>,
    pub(crate) tags: Vec<Highlight>,
    pub(crate) folds: Vec<Fold>,
    pub(crate) completions: Completions,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Problem {
    pub(crate) from: u32,
    pub(crate) to: u32,
    pub(crate) line: usize,
    pub(crate) severity: fuzzy_osf_document::Severity,
    pub(crate) message: String,
    pub(crate) hint: String,
    pub(crate) fixes: Vec<Fix>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Fix {
    pub(crate) title: String,
    pub(crate) changes: Vec<Change>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Change {
    pub(crate) from: u32,
    pub(crate) to: u32,
    pub(crate) insert: String,
}

/// A query's answer as it stands beside the query in the editor.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ShortAnswer {
    pub(crate) from: u32,
    pub(crate) to: u32,
    pub(crate) text: String,
    pub(crate) tone: String,
    pub(crate) chosen: bool,
}

/// A range of the text with its colour, and the key by which it lights up.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Highlight {
    pub(crate) from: u32,
    pub(crate) to: u32,
    pub(crate) style: String,
    pub(crate) key: String,
}

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Completions {
    pub(crate) from: u32,
    pub(crate) to: u32,
    /// Each name with its style.
    pub(crate) names: Vec<(String, String)>,
    /// Whether they are shown before a letter is typed.
    pub(crate) eager: bool,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Fold {
    pub(crate) from: u32,
    pub(crate) to: u32,
    pub(crate) label: String,
}
