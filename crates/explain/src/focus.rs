//! The choices that decide which part of an answer is on show.

use fuzzy_osf_core::{Instance, Rule};
use fuzzy_osf_figure::{Link, Text};
use fuzzy_osf_syntax::settings::Setting;
use serde::{Deserialize, Serialize};

use crate::View;

/// What a click on part of an explanation chooses.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Pick {
    View(View),
    /// An object of a ranking, by its spelling.
    Object(String),
    /// A statement to write into the document. It is no part of the focus.
    Use(Setting),
    /// The features to apply to a graph, by their spellings.
    Walk(Vec<String>),
    /// A cell of the membership table: an object and a sort, by their spellings.
    Member(String, String),
    Choice(Choice),
    /// A tag whose subclause is wanted, by its name.
    Tag(String),
    /// Whether every step of the trace is wanted.
    Transcript(bool),
    /// A sort whose full definition is wanted, by its spelling.
    Sort(String),
    /// A step of an SLD tree, by its number.
    Branch(usize),
    /// A row of a `find`, by its position, to be shown as its piece of the graph.
    Row(usize),
    /// The page of the table that has the row at a position.
    Page(usize),
}

impl Pick {
    /// The code that a [`Link`] carries for it.
    pub(crate) fn action(&self) -> Vec<u8> {
        postcard::to_allocvec(self).expect("a pick is plain data")
    }

    /// A link that does nothing but pick it.
    pub(crate) fn link(&self) -> Link {
        Link {
            action: self.action(),
            ..Link::default()
        }
    }

    /// The text with every piece picking it.
    pub(crate) fn on(&self, mut text: Text) -> Text {
        text.pieces
            .iter_mut()
            .for_each(|piece| piece.link.action = self.action());
        text
    }

    /// The pick in a link's action, if there is one.
    pub fn from_action(action: &[u8]) -> Option<Pick> {
        postcard::from_bytes(action).ok()
    }
}

/// Which part of an answer is wanted.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Focus {
    /// The first view that the answer has, if it lacks this one.
    pub view: Option<View>,
    /// The number of trace steps taken.
    pub step: usize,
    pub object: Option<String>,
    pub walk: Vec<String>,
    /// Set while the student chooses the rules.
    pub choices: Option<Choices>,
    pub member: Option<(String, String)>,
    pub tag: Option<String>,
    pub wants_transcript: bool,
    pub sort: Option<String>,
    pub branch: Option<usize>,
    /// The row that was opened last, and one of the page on show.
    pub row: Option<usize>,
    pub page: usize,
}

impl Focus {
    pub fn pick(&mut self, pick: Pick) {
        match pick {
            Pick::View(view) => (self.view, self.member) = (Some(view), None),
            Pick::Choice(Choice::Toggle) => {
                self.choices = self.choices.is_none().then(Choices::default)
            }
            Pick::Choice(choice) => self
                .choices
                .iter_mut()
                .for_each(|choices| choices.make(choice)),
            Pick::Tag(tag) => self.tag = Some(tag),
            Pick::Transcript(is_wanted) => self.wants_transcript = is_wanted,
            Pick::Sort(sort) => self.sort = Some(sort),
            Pick::Branch(branch) => {
                (self.branch, self.step, self.choices) = (Some(branch), 0, None);
                self.view = self
                    .view
                    .filter(|&view| view != View::Answers)
                    .or(Some(View::Tree));
            }
            Pick::Object(object) => self.object = Some(object),
            Pick::Row(row) => {
                (self.view, self.row, self.page) = (Some(View::Match), Some(row), row)
            }
            Pick::Page(row) => (self.view, self.page) = (Some(View::Table), row),
            Pick::Use(_) => {}
            Pick::Walk(features) => (self.view, self.walk) = (Some(View::Algebra), features),
            Pick::Member(object, sort) => self.member = Some((object, sort)),
        }
    }

    /// The chosen view if it is on offer, and else the first. The sorts always are.
    pub(crate) fn view_among(&self, views: &[View]) -> View {
        let chosen = self
            .view
            .filter(|view| *view == View::Sorts || views.contains(view));
        chosen.or(views.first().copied()).unwrap_or(View::Sorts)
    }

    /// The choices that carry over from one query to the next.
    pub fn for_another_query(&self) -> Focus {
        Focus {
            view: self.view,
            ..Focus::default()
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Choice {
    /// Starts choosing, or returns to the automatic order.
    Toggle,
    /// Picks the constraint at a position of the clause, or drops it.
    Constraint(usize),
    /// Tries a rule on the picked constraints.
    Rule(Rule),
    Hint,
    /// Keeps so many attempts.
    Keep(usize),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Choices {
    /// Legal or not.
    pub attempts: Vec<Instance>,
    pub picked: Vec<usize>,
    /// How often a hint was asked for since the last attempt.
    pub hints: u8,
}

impl Choices {
    fn make(&mut self, choice: Choice) {
        match choice {
            Choice::Toggle => {}
            Choice::Constraint(at) if self.picked.contains(&at) => {
                self.picked.retain(|&other| other != at)
            }
            Choice::Constraint(at) => self.picked.push(at),
            Choice::Hint => self.hints = self.hints.saturating_add(1),
            Choice::Rule(rule) => {
                self.attempts.push(Instance {
                    rule,
                    premises: std::mem::take(&mut self.picked),
                });
                self.hints = 0;
            }
            Choice::Keep(count) => {
                self.attempts.truncate(count);
                (self.picked, self.hints) = (Vec::new(), 0);
            }
        }
    }
}
