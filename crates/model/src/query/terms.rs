//! The terms of one query.

use fuzzy_osf_core::{Clause, Constraint, Signature, Sort, Tag, Taxonomy, Term, Unifier, solve};
use fuzzy_osf_syntax::ast;

use crate::lower::Lowering;
use crate::tags::WrittenTags;

/// Terms that each have tags of their own.
#[derive(Clone, Debug, Default)]
pub struct Terms {
    pub terms: Vec<Term>,
    pub tags: Vec<WrittenTags>,
}

impl Terms {
    pub(crate) fn lower<'a>(
        lowering: &mut Lowering,
        written: impl IntoIterator<Item = &'a ast::Term>,
    ) -> Terms {
        let (terms, tags) = written.into_iter().map(|term| lowering.term(term)).unzip();
        Terms { terms, tags }
    }

    pub fn sorts(&self) -> impl Iterator<Item = Sort> {
        self.terms
            .iter()
            .flat_map(Term::occurrences)
            .filter_map(|here| here.sort)
    }
}

/// Each term's root and constraints, with the tags numbered as in their conjunction.
pub fn numbered(terms: &[Term]) -> Vec<(Tag, Vec<Constraint>)> {
    let mut next = 0;
    let number = |term: &Term| {
        let first = next;
        next += term.tag_count();
        let shifted = |c: &Constraint| c.rename(|tag| Tag::new(first + tag.index()));
        (
            Tag::new(first),
            term.clause().constraints().iter().map(shifted).collect(),
        )
    };
    terms.iter().map(number).collect()
}

/// The normal form of a clause without its sorts, which tells the tags that become one node.
pub(super) fn shape(clause: &Clause) -> Option<Unifier> {
    let without_sort = |&constraint: &Constraint| match constraint {
        Constraint::Sort(tag, _) => Constraint::Sort(tag, Sort::TOP),
        other => other,
    };
    let shape: Clause = clause.constraints().iter().map(without_sort).collect();
    solve(&Signature::new(Taxonomy::new(1, &[]).0), &shape).ok()
}
