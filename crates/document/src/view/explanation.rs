//! An answer with its reasons, and the choices that decide which part of it is on show.

use fuzzy_osf_core::Degree;
use serde::{Deserialize, Serialize};

use super::{
    Block, Change, Choice, Choices, Drawing, Guidance, Link, Stanza, StepLine, Text, Tone,
};
use crate::Span;

/// A way of looking at an answer: one of the page's tabs, which a [`Permalink`](crate::Permalink) can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum View {
    Homomorphism,
    Graph,
    Matrix,
    Term,
    Degrees,
    Ranking,
    Morphism,
    Algebra,
    Readings,
    Objects,
    Memberships,
    Definitions,
    Answers,
    Tree,
    Trace,
    Sorts,
    Program,
}

impl View {
    pub fn title(self) -> &'static str {
        match self {
            View::Homomorphism => "Homomorphisms",
            View::Graph => "Graph",
            View::Matrix => "Matrix (AVM)",
            View::Term => "Term and clause",
            View::Degrees => "Degrees",
            View::Ranking => "Ranking",
            View::Morphism => "β-morphism",
            View::Algebra => "Graph algebra",
            View::Readings => "Three readings",
            View::Objects => "Objects",
            View::Memberships => "Memberships",
            View::Definitions => "Definitions",
            View::Answers => "Answers",
            View::Tree => "SLD tree",
            View::Trace => "Trace",
            View::Sorts => "Sorts",
            View::Program => "Program",
        }
    }
}

/// What a click on part of an explanation chooses.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Pick {
    View(View),
    /// An object of a ranking, by its spelling.
    Object(String),
    /// The least degree that a ranking lists.
    Threshold(Degree),
    /// The features to apply to a graph, by their spellings.
    Walk(Vec<String>),
    /// A cell of the membership table: an object and a sort, by their spellings.
    Member(String, String),
    Choice(Choice),
    /// An answer to an exercise.
    Attempt(String),
    /// Whether every step of the trace is wanted.
    Transcript(bool),
    /// A sort whose full definition is wanted, by its spelling.
    Sort(String),
    /// A step of an SLD tree, by its number.
    Branch(usize),
}

impl Pick {
    /// The code that a [`Link`] carries for it.
    pub(crate) fn action(&self) -> Vec<u8> {
        postcard::to_allocvec(self).expect("a pick is plain data")
    }

    /// A link that does nothing but pick it.
    pub(crate) fn link(&self) -> Link {
        Link { action: self.action(), ..Link::default() }
    }

    /// The text with every piece picking it.
    pub(crate) fn on(&self, mut text: Text) -> Text {
        text.pieces.iter_mut().for_each(|piece| piece.link.action = self.action());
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
    pub threshold: Option<Degree>,
    pub walk: Vec<String>,
    /// Set while the student chooses the rules.
    pub choices: Option<Choices>,
    pub member: Option<(String, String)>,
    pub attempt: Option<String>,
    pub wants_transcript: bool,
    pub sort: Option<String>,
    pub branch: Option<usize>,
}

impl Focus {
    pub fn pick(&mut self, pick: Pick) {
        match pick {
            Pick::View(view) => (self.view, self.member) = (Some(view), None),
            Pick::Choice(Choice::Toggle) => {
                self.choices = self.choices.is_none().then(Choices::default)
            }
            Pick::Choice(choice) => {
                self.choices.iter_mut().for_each(|choices| choices.make(choice))
            }
            Pick::Attempt(attempt) => self.attempt = Some(attempt),
            Pick::Transcript(is_wanted) => self.wants_transcript = is_wanted,
            Pick::Sort(sort) => self.sort = Some(sort),
            Pick::Branch(branch) => {
                (self.branch, self.step, self.choices) = (Some(branch), 0, None);
                self.view = self.view.filter(|&view| view != View::Answers).or(Some(View::Tree));
            }
            Pick::Object(object) => self.object = Some(object),
            Pick::Threshold(least) => self.threshold = Some(least),
            Pick::Walk(features) => (self.view, self.walk) = (Some(View::Algebra), features),
            Pick::Member(object, sort) => self.member = Some((object, sort)),
        }
    }

    /// The chosen view if it is on offer, and else the first. The sorts always are.
    pub(crate) fn view_among(&self, views: &[View]) -> View {
        let chosen = self.view.filter(|view| *view == View::Sorts || views.contains(view));
        chosen.or(views.first().copied()).unwrap_or(View::Sorts)
    }

    /// The choices that carry over from one query to the next.
    pub fn for_another_query(&self) -> Focus {
        Focus { view: self.view, ..Focus::default() }
    }
}

/// An answer in one line.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    /// What was asked: "Unifier of ψ₁ and ψ₂".
    pub caption: String,
    /// The result.
    pub headline: Text,
    /// "degree 0.4", or "no unifier".
    pub outcome: String,
    pub tone: Tone,
    pub reason: Text,
    /// The few characters at the end of the query's line.
    pub brief: String,
}

/// A rule as the paper sets it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Schema {
    pub premise: String,
    pub conclusion: String,
    pub condition: String,
}

/// A rule with the constraints of one step in the place of its variables.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Instance {
    pub premises: Vec<Text>,
    pub conclusion: Vec<Text>,
}

/// One moment of a trace.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Moment {
    pub step: usize,
    pub last_step: usize,
    /// The steps near this one.
    pub lines: Vec<StepLine>,
    pub rule: Option<(Schema, Instance)>,
    pub sentence: Text,
    pub constraints: Vec<(Text, Change)>,
    pub guidance: Option<Guidance>,
    /// The start and every step, where the focus wants them.
    pub transcript: Option<Vec<Stanza>>,
}

impl Moment {
    /// What its picture is called.
    pub fn title(&self) -> String {
        format!("The clause at step {} of {}", self.step, self.last_step)
    }
}

/// Everything on show about one query.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Explanation<D = Drawing> {
    pub verdict: Verdict,
    /// The keys that are lit while the user points at nothing.
    pub lit: String,
    /// The main one first, and without the sorts.
    pub views: Vec<View>,
    pub view: View,
    pub blocks: Vec<Block<D>>,
    /// In the view of the trace: its moment and its clause as a graph, or why it cannot be shown.
    pub trace: Option<Result<(Moment, D), String>>,
    /// The piece of the lattice that the moment's step uses.
    pub piece: Option<D>,
    /// The key of each tag written in the query.
    pub tags: Vec<(Span, String)>,
    /// The sorts that the answer is about.
    pub sorts: Vec<String>,
}

impl<D> Explanation<D> {
    pub(crate) fn empty(view: View) -> Explanation<D> {
        let (verdict, lit, views, blocks, trace, piece, tags, sorts) = Default::default();
        Explanation { verdict, lit, views, view, blocks, trace, piece, tags, sorts }
    }

    /// The view's picture.
    pub fn figure(&self) -> Option<&D> {
        let step = self.trace.as_ref().and_then(|trace| Some(&trace.as_ref().ok()?.1));
        step.or_else(|| Block::figure(&self.blocks))
    }

    /// The same with its pictures laid out. The flag is true for the piece of the lattice.
    pub fn map<E>(self, mut lay_out: impl FnMut(D, bool) -> E) -> Explanation<E> {
        let Explanation { verdict, lit, views, view, blocks, trace, piece, tags, sorts } = self;
        let piece = piece.map(|drawing| lay_out(drawing, true));
        let mut lay_out = |drawing| lay_out(drawing, false);
        let blocks = blocks.into_iter().map(|block| block.map(&mut lay_out)).collect();
        let trace = trace.map(|trace| trace.map(|(moment, drawing)| (moment, lay_out(drawing))));
        Explanation { verdict, lit, views, view, blocks, trace, piece, tags, sorts }
    }
}

/// A query's place and short answer.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Brief {
    pub span: Span,
    pub text: String,
    pub tone: Tone,
}
