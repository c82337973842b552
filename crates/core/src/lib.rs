//! Fuzzy order-sorted feature (OSF) logic, after Milanese and Pasi, *Fuzzy order-sorted feature
//! logic*, Fuzzy Sets and Systems 477 (2024) 108800.
//!
//! Sorts, features and tags are numbers here; names, parsing and wording belong to
//! `fuzzy-osf-document`. Nothing in this crate recurses over a term or a graph.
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
mod clause;
mod cycles;
mod degree;
mod graph;
mod ids;
mod interpretation;
mod lattice;
mod morphism;
mod resolution;
mod rules;
mod search;
mod signature;
mod store;
mod taxonomy;
mod term;
mod theory;
mod unfolding;
mod unification;

pub use algebra::{Algebra, Denotation, GraphAlgebra, Subgraph, denote, equivalent, subsumption};
pub use clause::{Clause, Constraint};
pub use cycles::Cycle;
pub use degree::Degree;
pub use graph::Graph;
pub use ids::{Feature, NodeId, Predicate, SortId, Tag};
pub use interpretation::{Interpretation, Object};
pub use lattice::{LatticeCheck, MissingMeet};
pub use morphism::{Limit, Morphism, Pair};
pub use resolution::{
    Answer, Atom, Branch, Ending, Goal, HornClause, Misfits, Program, Resolution, Resolvent,
    Weakest,
};
pub use rules::{Illegal, Instance, Rule, Step};
pub use signature::{Signature, Sort};
pub use taxonomy::{Edge, Taxonomy};
pub use term::{Occurrence, Term};
pub use theory::{Definition, FullDefinition, Theory};
pub use unfolding::{Demand, Owed, Unfolding};
pub use unification::{Clash, Unifier, Witness, solve, unify};
