//! The ways of looking at an answer.

use serde::{Deserialize, Serialize};

/// One table of each view's name and title.
macro_rules! views {
    ($($view:ident: $name:literal, $title:literal;)*) => {
        /// A way of looking at an answer: one of the page's tabs, which a permalink can name.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum View {
            $(#[doc = $title] $view,)*
        }

        impl View {
            /// Every view.
            pub const ALL: &[View] = &[$(View::$view),*];

            /// What links, exported files and the command line call it.
            pub fn name(self) -> &'static str {
                match self { $(View::$view => $name,)* }
            }

            /// The view that links call by a name.
            pub fn named(name: &str) -> Option<View> {
                View::ALL.iter().copied().find(|view| view.name() == name)
            }

            /// What its tab says.
            pub fn title(self) -> &'static str {
                match self { $(View::$view => $title,)* }
            }
        }
    };
}

// Links in the wild hold these names: add to them, and never change one.
views! {
    Homomorphism: "homomorphism", "Homomorphisms";
    Graph: "graph", "Graph";
    Matrix: "matrix", "Matrix (AVM)";
    Term: "term", "Term and clause";
    Degrees: "degrees", "Degrees";
    Ranking: "ranking", "Ranking";
    Morphism: "morphism", "β-morphism";
    Algebra: "algebra", "Graph algebra";
    Readings: "readings", "Three readings";
    Objects: "objects", "Objects";
    Memberships: "memberships", "Memberships";
    Definitions: "definitions", "Definitions";
    Answers: "answers", "Answers";
    Tree: "tree", "SLD tree";
    Trace: "trace", "Trace";
    Sorts: "sorts", "Sorts";
    Program: "program", "Program";
    TNorms: "tnorms", "T-norms";
    Table: "table", "Table";
    Match: "match", "Match";
    Narrowing: "narrowing", "Narrowing";
    Subalgebra: "subalgebra", "Subalgebra";
    Canonical: "canonical", "Canonical solution";
    Composition: "composition", "Composition";
    Order: "order", "Order";
    Solutions: "solutions", "Solutions";
    Crisp: "crisp", "Crisp";
    Cost: "cost", "Cost";
}
