//! A program written against release 1. That it compiles shows that every public item is still
//! there, with its fields, variants, types and traits. Never change a use in it to make it compile.
#![allow(dead_code)]

/// Compiles only if a type has some traits.
macro_rules! implements {
    ($subject:ty: $($bound:path),+) => {
        const _: () = {
            const fn check<T: $($bound +)+>() {}
            check::<$subject>();
        };
    };
}

mod of_core;
mod of_document;

use std::rc::Rc;

use fuzzy_osf_core::{
    Definition, Degree, Edge, Feature, FullDefinition, Signature, SortId, Taxonomy, Term, Theory,
};

#[test]
fn a_theory_still_tells_what_is_inherited_and_counts_its_work() {
    let [movie, horror] = [1, 2].map(SortId::new);
    let edge = Edge {
        sub: horror,
        sup: movie,
        degree: Degree::ONE,
    };
    let signature = Signature::new(Taxonomy::new(3, &[edge]).0);
    let mut body = Term::of_sort(movie.into());
    body.push(0, Feature::new(0), None, Some(movie.into()));
    let theory = Theory::new(vec![Definition {
        sort: movie,
        body: body.clone(),
    }]);

    assert_eq!(theory.work(), 0);
    assert_eq!(theory.inherited(&signature, horror), [0]);
    assert_eq!(theory.work(), 2);
    let full: Rc<FullDefinition> = theory.full(&signature, horror.into()).unwrap().unwrap();
    assert_eq!(full.graph.term(), body);
    assert_eq!(theory.work(), 6);
}
