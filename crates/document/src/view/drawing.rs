//! Pictures before layout.

use serde::{Deserialize, Serialize};

use super::{Link, Text};

/// How a node, an arc, a row or an answer stands out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Tone {
    #[default]
    Normal,
    /// Implicit, or beside the point.
    Faint,
    /// Not written by the user: owed to a definition or a similarity.
    Added,
    /// The weakest link, which decides a degree.
    Weakest,
    /// A clash or a failure.
    Bad,
    /// A success, or what a step has just made.
    Good,
    Selected,
    /// A tag that has merged into another node and is kept so that it can slide there.
    Merged,
    /// An arc of the lattice that is laid out but not drawn.
    Hidden,
}

impl Tone {
    /// Its class in the page's style sheet.
    pub fn name(self) -> &'static str {
        ["", "faint", "added", "weakest", "bad", "good", "selected", "merged", "hidden"]
            [self as usize]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Outline {
    #[default]
    Ellipse,
    /// The double ellipse of a root.
    Root,
    /// An object or a goal.
    Box,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Node {
    /// Unique in its diagram, and the same from one step or edit to the next.
    pub id: String,
    pub label: Text,
    /// Set beside the node: its tag, or its sorts.
    pub note: Text,
    pub outline: Outline,
    pub tone: Tone,
    pub link: Link,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Relation {
    #[default]
    Feature,
    /// An edge of the lattice, or of a tree of goals.
    Order,
    /// A pair of a homomorphism.
    Map,
    /// An equality or a similarity, which has no direction.
    Symmetric,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Arc {
    pub from: usize,
    pub to: usize,
    pub label: Text,
    pub relation: Relation,
    pub tone: Tone,
    pub link: Link,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Diagram {
    pub nodes: Vec<Node>,
    pub arcs: Vec<Arc>,
    /// A count of what did not fit, or nothing.
    pub omitted: String,
}

/// A diagram in a titled frame.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Panel {
    pub title: String,
    /// Panels of one column are stacked.
    pub column: usize,
    pub diagram: Diagram,
}

/// One value of an attribute-value matrix. Values come in reading order, each after its parent.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Value {
    pub parent: Option<usize>,
    pub feature: Text,
    /// The boxed number of a shared value, or nothing.
    pub tag: Text,
    /// Nothing where a shared value recurs.
    pub sort: Text,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Drawing {
    /// An OSF graph or an interpretation, from left to right.
    Graph(Diagram),
    /// A tree, from the top down.
    Tree(Diagram),
    /// Sorts, from the bottom up. A node with a place stays there.
    Lattice {
        diagram: Diagram,
        places: Vec<Option<(i32, i32)>>,
    },
    /// Panels and arrows between them, whose ends count the nodes of all panels in order.
    Mapping {
        panels: Vec<Panel>,
        arrows: Vec<Arc>,
    },
    Matrix(Vec<Value>),
    /// A clause during a trace. `stage` has every node of the trace at its widest and decides the
    /// places; node `i` of `diagram` stands where node `places[i]` of `stage` does.
    Step {
        stage: Diagram,
        diagram: Diagram,
        places: Vec<usize>,
    },
}
