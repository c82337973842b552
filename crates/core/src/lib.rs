//! Fuzzy order-sorted feature (OSF) logic, after Milanese and Pasi, *Fuzzy order-sorted feature
//! logic*, Fuzzy Sets and Systems 477 (2024) 108800.
//!
//! Sorts, features and tags are numbers here; `fuzzy-osf-model` has the same logic by
//! names. Nothing in this crate recurses over a term or a graph.
//!
//! ```
//! use fuzzy_osf_core::{Degree, Edge, Signature, SortId, Taxonomy, Term, unify};
//!
//! let [slasher, horror, thriller] = [1, 2, 3].map(SortId::new);
//! let half = Degree::new(0.5).unwrap();
//! let edges = [
//!     Edge { sub: slasher, sup: horror, degree: Degree::ONE },
//!     Edge { sub: slasher, sup: thriller, degree: half },
//! ];
//! let (taxonomy, _cycles) = Taxonomy::new(4, &edges);
//! let signature = Signature::new(taxonomy);
//!
//! let terms = [Term::of_sort(horror.into()), Term::of_sort(thriller.into())];
//! let unifier = unify(&signature, &terms).unwrap();
//! assert_eq!(unifier.graph.sort(unifier.graph.root()), slasher.into());
//! assert_eq!(unifier.degree(), half);
//! ```

mod algebra;
mod ancestry;
mod clash;
mod clause;
mod comparison;
mod completion;
mod constraint;
mod cycles;
mod degree;
mod edge;
mod graph;
mod horn;
mod ids;
#[doc(hidden)]
pub mod implication;
mod interpretation;
mod join;
mod lattice;
mod leaves;
mod lists;
mod morphism;
mod object;
mod overlay;
mod population;
#[doc(hidden)]
pub mod recent;
#[doc(hidden)]
pub mod resolution;
#[doc(hidden)]
pub mod retrieval;
mod rules;
mod search;
mod signature;
mod similarity;
mod sort;
mod store;
mod taxonomy;
mod term;
mod theory;
mod tnorm;
mod typing;
mod unfolding;
mod unification;
mod work;

pub use algebra::{
    Algebra, Denotation, GraphAlgebra, NamedObjects, Subgraph, denote, equivalent, subsumption,
};
pub use clash::Clash;
pub use clause::Clause;
pub use comparison::Subsumption;
pub use completion::{Completion, CompletionLimit, complete, complete_under};
pub use constraint::Constraint;
pub use cycles::Cycle;
pub use degree::Degree;
pub use edge::Edge;
pub use graph::Graph;
pub use horn::results::{Answer, Branch, Resolution, Resolvent, Weakest};
pub use horn::{Goal, HornClause, Program};
pub use ids::{Feature, NodeId, Predicate, SortId, Tag};
pub use interpretation::Interpretation;
pub use join::Join;
pub use lattice::{LatticeCheck, MissingMeet};
pub use morphism::{Limit, Morphism, Pair};
pub use object::{Object, Several};
pub use resolution::body::Atom;
pub use resolution::tree::Ending;
pub use rules::{Illegal, Instance, Rule, Step};
pub use signature::Signature;
pub use similarity::{Omission, Origin, Similarities, Similarity};
pub use sort::Sort;
pub use taxonomy::Taxonomy;
pub use term::{Occurrence, Term};
pub use theory::definition::{Definition, FullDefinition};
pub use theory::{Theory, Violation};
pub use tnorm::TNorm;
pub use typing::{End, Typing};
pub use unfolding::known::{Ground, Source};
pub use unfolding::steps::{Cause, Owed};
pub use unfolding::{Demand, Unfolding};
pub use unification::{Unifier, Witness, solve, unify};
