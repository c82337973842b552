//! What stands around a picture: prose, formulas, tables, and the steps of a derivation.

use fuzzy_osf_core::Degree;
use serde::{Deserialize, Serialize};

use crate::drawing::{Drawing, Tone};
use crate::text::Text;

/// A row of a table.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// Its cells, from the left.
    pub cells: Vec<Text>,
    /// How it stands out.
    pub tone: Tone,
    /// Drawn as a bar in the last column.
    pub bar: Option<Degree>,
}

/// Rows under a head.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Table {
    /// The titles of the columns.
    pub head: Vec<Text>,
    /// The rows.
    pub rows: Vec<Row>,
}

/// A part of a view. `D` is a [`Drawing`] until it has been laid out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Block<D = Drawing> {
    /// A paragraph.
    Prose(Text),
    /// A term or a clause.
    Formula {
        /// What it is.
        title: String,
        /// The formula itself.
        formula: Text,
    },
    /// A table.
    Table(Table),
    /// The view's picture. A view has at most one.
    Figure(D),
    /// A slider that sets the document's threshold.
    Threshold(Degree),
}

impl<D> Block<D> {
    /// The picture among some blocks.
    pub fn figure(blocks: &[Block<D>]) -> Option<&D> {
        blocks.iter().find_map(|block| match block {
            Block::Figure(figure) => Some(figure),
            _ => None,
        })
    }

    /// The same block with its picture replaced.
    pub fn map<E>(self, lay_out: &mut impl FnMut(D) -> E) -> Block<E> {
        match self {
            Block::Prose(text) => Block::Prose(text),
            Block::Formula { title, formula } => Block::Formula { title, formula },
            Block::Table(table) => Block::Table(table),
            Block::Figure(drawing) => Block::Figure(lay_out(drawing)),
            Block::Threshold(least) => Block::Threshold(least),
        }
    }
}

/// What a step did to a constraint.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Change {
    /// Nothing.
    Kept,
    /// It is a premise that stays.
    Used,
    /// It was removed.
    Went,
    /// It was added.
    Came,
}

/// A line in a list of steps.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct StepLine {
    /// The number of steps taken with this one.
    pub number: usize,
    /// The name of its rule.
    pub name: String,
    /// What it does, in a few symbols.
    pub gist: Text,
}

/// A step, and the clause after it.
pub type TranscriptEntry = (StepLine, Vec<(Text, Change)>);
