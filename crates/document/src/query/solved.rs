//! The result of `solve` as a clause over the tags that were written.

use super::unification::Unification;
use fuzzy_osf_core::{Clash, Clause, Constraint, Sort, Tag, Unifier};

impl Unification<'_> {
    /// For a clause, the first tag of each node.
    pub(super) fn representatives(&self, unifier: &Unifier) -> Vec<Tag> {
        let mut tags = vec![Tag::new(0); unifier.graph.nodes().len()];
        let image = [&unifier.witnesses[0].image[..], &self.found.nodes].concat();
        image.iter().enumerate().rev().for_each(|(tag, node)| tags[node.index()] = Tag::new(tag));
        tags
    }

    /// A clause's normal form: the solved part, then the equalities.
    pub(super) fn solved_clause(&self) -> Vec<Constraint> {
        let unifier = match &self.found.outcome {
            Ok(unifier) => unifier,
            Err(clash) => return vec![Constraint::Sort(self.clashing_tag(clash), Sort::BOT)],
        };
        let tags = self.representatives(unifier);
        let mut is_sorted = vec![false; tags.len()];
        self.demands(unifier).iter().for_each(|demand| is_sorted[demand.node.index()] = true);
        let says_something =
            |c: &Constraint| !matches!(c, Constraint::Sort(x, Sort::TOP) if !is_sorted[x.index()]);
        let solved = unifier.graph.clause();
        let solved = solved
            .constraints()
            .iter()
            .copied()
            .filter(says_something)
            .map(|c| c.rename(|node| tags[node.index()]));
        let image = unifier.witnesses[0].image.iter().enumerate();
        let equalities =
            image.map(|(tag, node)| Constraint::Equal(tags[node.index()], Tag::new(tag)));
        solved.chain(equalities).collect::<Clause>().constraints().to_vec()
    }

    fn clashing_tag(&self, clash: &Clash) -> Tag {
        let constraints = self.inputs().swap_remove(0).1;
        super::homomorphism::reached(&constraints, clash.from, &clash.path).unwrap_or(clash.from)
    }
}
