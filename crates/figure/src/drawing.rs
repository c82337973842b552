//! Pictures before layout.

use serde::{Deserialize, Serialize};

use crate::text::{Link, Text};

/// How a node, an arc, a row or an answer stands out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Tone {
    /// It does not.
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
    /// Chosen by the user, or by the step on show.
    Selected,
    /// A tag that has merged into another node and is kept so that it can slide there.
    Merged,
    /// An arc of the lattice that is laid out but not drawn.
    Hidden,
}

impl Tone {
    /// Its class in the page's style sheet.
    pub fn name(self) -> &'static str {
        [
            "", "faint", "added", "weakest", "bad", "good", "selected", "merged", "hidden",
        ][self as usize]
    }
}

/// The line around a node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Border {
    /// A sort.
    #[default]
    Round,
    /// The double line of a root.
    Root,
    /// An object or a goal.
    Box,
}

/// A sort, a node of an OSF graph, an object or a goal.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Node {
    /// Unique in its diagram, and the same from one step or edit to the next.
    pub id: String,
    /// What stands inside it.
    pub label: Text,
    /// What a reference to it says, if not its label.
    pub tag: Text,
    /// What stands beside it: its tag, its sorts, or nothing.
    pub note: Text,
    /// The line around it.
    pub border: Border,
    /// How it stands out.
    pub tone: Tone,
    /// What it is tied to.
    pub link: Link,
}

/// What an arc stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Relation {
    /// A feature.
    #[default]
    Feature,
    /// An edge of the lattice, or of a tree of goals.
    Order,
    /// A pair of a homomorphism.
    Map,
    /// An equality or a similarity, which has no direction.
    Symmetric,
}

/// A line between two nodes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Arc {
    /// The position of the node that it leaves.
    pub from: usize,
    /// The position of the node that it enters.
    pub to: usize,
    /// What stands on it.
    pub label: Text,
    /// What the label is read with where both ends are in plain sight: `s ≼ v` for a degree.
    pub context: Text,
    /// What it stands for.
    pub relation: Relation,
    /// How it stands out.
    pub tone: Tone,
    /// What it is tied to.
    pub link: Link,
}

impl Arc {
    /// The label after its context.
    pub fn full_label(&self) -> Text {
        if self.context.is_empty() {
            self.label.clone()
        } else {
            crate::text![self.context, "  ", self.label]
        }
    }
}

/// Nodes and arcs.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Diagram {
    /// The nodes, a root first and merged ones last.
    pub nodes: Vec<Node>,
    /// The arcs, in reading order.
    pub arcs: Vec<Arc>,
    /// The nodes that a picture too large for its room opens on, the most telling first.
    pub focus: Vec<usize>,
    /// A count of what did not fit, or nothing.
    pub omitted: String,
}

impl Diagram {
    /// Makes all but some nodes faint, with the arcs that leave them. The first of the rest is
    /// selected.
    pub fn emphasize(&mut self, kept: impl Iterator<Item = usize>) {
        self.nodes.iter_mut().for_each(|it| it.tone = Tone::Faint);
        for (rank, node) in kept.enumerate() {
            self.nodes[node].tone = if rank == 0 {
                Tone::Selected
            } else {
                Tone::Normal
            };
        }
        for arc in &mut self.arcs {
            if self.nodes[arc.from].tone == Tone::Faint {
                arc.tone = Tone::Faint;
            }
        }
    }

    /// Leaves a note only beside the nodes that are reached twice.
    pub fn keep_notes_of_shared(&mut self) {
        let mut reached: Vec<usize> = self
            .nodes
            .iter()
            .map(|node| usize::from(node.border == Border::Root))
            .collect();
        self.arcs.iter().for_each(|arc| reached[arc.to] += 1);
        for (node, _) in self
            .nodes
            .iter_mut()
            .zip(reached)
            .filter(|(_, count)| *count < 2)
        {
            node.note = Text::default();
        }
    }
}

/// A diagram with a title.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Panel {
    /// What stands above it.
    pub title: String,
    /// The degree of the map that leaves it, such as `β₁ = 0.5`, or nothing.
    pub degree: Text,
    /// Panels of one column are stacked.
    pub column: usize,
    /// Its content.
    pub diagram: Diagram,
}

/// One value of an attribute-value matrix. Values come in reading order, each after its parent.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Value {
    /// The position of the value that has it.
    pub parent: Option<usize>,
    /// The feature that leads to it.
    pub feature: Text,
    /// The boxed number of a shared value, or nothing.
    pub tag: Text,
    /// Nothing where a shared value recurs.
    pub sort: Text,
}

/// A picture without coordinates.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Drawing {
    /// An OSF graph or an interpretation.
    Graph(Diagram),
    /// A tree, from the top down. Each node but the first is entered by one arc, from an earlier
    /// node.
    Tree(Diagram),
    /// Sorts, from the bottom up. The nodes `top` and `bot` are the bounds.
    Lattice {
        /// Each arc leads to a supersort.
        diagram: Diagram,
        /// Where each node was put by hand, if anywhere.
        places: Vec<Option<(i32, i32)>>,
    },
    /// Maps between diagrams.
    Mapping {
        /// The diagrams.
        panels: Vec<Panel>,
        /// Their ends count the nodes of all panels in order. All enter one panel, or all leave one.
        arrows: Vec<Arc>,
    },
    /// An attribute-value matrix.
    Matrix(Vec<Value>),
    /// A clause during a trace.
    Step {
        /// Every node of the trace at its widest, which decides the places.
        skeleton: Diagram,
        /// The clause at this step.
        diagram: Diagram,
        /// For each node of the diagram, the node of the skeleton where it stands.
        places: Vec<usize>,
    },
}
