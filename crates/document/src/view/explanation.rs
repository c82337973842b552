//! An answer with its reasons, and the choices that decide which part of it is on show.

use fuzzy_osf_core::Degree;
use serde::{Deserialize, Serialize};

use super::{Choice, Choices, Drawing, Guidance, Text, Tone};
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
    /// A step of an SLD tree, counted from 0 in the order tried.
    Branch(usize),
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

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub cells: Vec<Text>,
    pub tone: Tone,
    /// Drawn as a bar in the last column.
    pub bar: Option<Degree>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub head: Vec<Text>,
    pub rows: Vec<Row>,
}

/// A part of a view. `D` is a [`Drawing`] until it has been laid out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Block<D = Drawing> {
    Prose(Text),
    Formula {
        title: String,
        formula: Text,
    },
    Table(Table),
    Figure(D),
    /// A slider that picks the threshold.
    Threshold(Degree),
    /// Columns side by side, where there is room.
    Beside(Vec<Vec<Block<D>>>),
}

impl<D> Block<D> {
    /// The blocks in reading order, with each set of columns replaced by its contents.
    pub fn leaves(blocks: &[Block<D>]) -> Vec<&Block<D>> {
        let mut leaves = Vec::new();
        for block in blocks {
            match block {
                Block::Beside(columns) => {
                    columns.iter().for_each(|column| leaves.append(&mut Block::leaves(column)))
                }
                leaf => leaves.push(leaf),
            }
        }
        leaves
    }

    pub fn figures(blocks: &[Block<D>]) -> Vec<&D> {
        let leaves = Block::leaves(blocks).into_iter();
        leaves
            .filter_map(|leaf| if let Block::Figure(it) = leaf { Some(it) } else { None })
            .collect()
    }

    pub fn map<E>(self, lay_out: &mut impl FnMut(D) -> E) -> Block<E> {
        match self {
            Block::Prose(text) => Block::Prose(text),
            Block::Formula { title, formula } => Block::Formula { title, formula },
            Block::Table(table) => Block::Table(table),
            Block::Figure(drawing) => Block::Figure(lay_out(drawing)),
            Block::Threshold(least) => Block::Threshold(least),
            Block::Beside(columns) => Block::Beside(
                columns
                    .into_iter()
                    .map(|column| column.into_iter().map(|block| block.map(lay_out)).collect())
                    .collect(),
            ),
        }
    }
}

/// What a step did to a constraint.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Change {
    Kept,
    /// A premise that stays.
    Used,
    Went,
    Came,
}

/// A rule as the paper sets it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Schema {
    pub premise: String,
    pub conclusion: String,
    pub condition: String,
}

/// A line in the list of steps.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct StepLine {
    pub number: usize,
    pub name: String,
    pub gist: Text,
}

/// A step, and the clause after it.
pub type Stanza = (StepLine, Vec<(Text, Change)>);

/// One moment of a trace.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Moment {
    pub step: usize,
    pub last_step: usize,
    /// The steps near this one.
    pub lines: Vec<StepLine>,
    pub schema: Option<Schema>,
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
    pub views: Vec<View>,
    pub view: View,
    pub blocks: Vec<Block<D>>,
    /// The trace and its clause as a graph, or why there is none.
    pub trace: Option<Result<(Moment, D), String>>,
    /// The key of each tag written in the query.
    pub tags: Vec<(Span, String)>,
    /// The sorts that the answer is about.
    pub sorts: Vec<String>,
}

impl<D> Explanation<D> {
    pub fn map<E>(self, mut lay_out: impl FnMut(D) -> E) -> Explanation<E> {
        let Explanation { verdict, lit, views, view, blocks, trace, tags, sorts } = self;
        let blocks = blocks.into_iter().map(|block| block.map(&mut lay_out)).collect();
        let trace = trace.map(|trace| trace.map(|(moment, drawing)| (moment, lay_out(drawing))));
        Explanation { verdict, lit, views, view, blocks, trace, tags, sorts }
    }
}

/// A query's place and short answer.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Brief {
    pub span: Span,
    pub text: String,
    pub tone: Tone,
}
