//! Parts of results, by names. The report and the [`Reasoner`](crate::Reasoner) both give these.

use std::collections::BTreeMap;

use fuzzy_osf_core::Degree;
use serde::Serialize;

/// An answer to a goal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Answer {
    /// The term that each of the goal's tags has become. The tags within a term are its own.
    pub bindings: BTreeMap<String, String>,
    /// Each tag that is the very same node as an earlier one, with that one.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub same: BTreeMap<String, String>,
    /// The groups of places that are one node, such as `["Y", "Z.2"]`. What follows from another
    /// group, or shows in one binding, is not listed. None if the places are past the limit.
    pub shared: Option<Vec<Vec<String>>>,
    /// All of it as people read it, such as `Y = top, Z = [a | Y]`. The wording may change.
    pub text: String,
    /// The degree of its best proof.
    pub degree: Degree,
}

/// An object in a denotation.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Member {
    /// Its name, without single quotes.
    pub name: String,
    /// Its degree, which is positive.
    pub degree: Degree,
}

/// An object in a denotation, with one assignment of the named tags.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Row {
    /// Its name, without single quotes.
    pub object: String,
    /// The name of each tag's object.
    pub bindings: BTreeMap<String, String>,
    /// The best that any assignment of the other tags gives it, which is positive.
    pub degree: Degree,
}

/// A node of an OSF graph. Names have no single quotes here.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct GraphNode {
    /// One name, or the members of a disjunction.
    pub sort: Vec<String>,
    /// The position of the node that each feature leads to.
    pub features: BTreeMap<String, usize>,
}
