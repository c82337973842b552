//! The API by names.

use std::mem::take;

use fuzzy_osf_core::{Degree, Several, Sort};
use fuzzy_osf_syntax::Diagnostics;
use fuzzy_osf_syntax::lexer::is_constant;
use fuzzy_osf_syntax::spelling::{spell, unquoted};

use crate::lower::{Context, Lowering};
use crate::model::Model;
use crate::parsed::without_errors;
use crate::print::{Traversal, sort_names};
use crate::query::goal::{Purpose, Search};
use crate::query::join::Join;
use crate::query::retrieval::Retrieval;
use crate::query::several;
use crate::query::subsumption::Subsumption;
use crate::query::terms::Terms;
use crate::query::unification::Unification;
use crate::{
    Clash, Error, Goal, Joined, Member, Proved, Retrieved, Subsumed, Term, Unified, Unifier,
    bodies, miscalculation,
};

/// Declarations that are loaded once and then asked about, by any number of threads.
///
/// Names are given and returned without single quotes. A name that is not declared is an error,
/// though a document only warns of it; in a goal it is a constant, unless it looks misspelt.
/// Each new constant and feature that is asked about is
/// remembered for as long as the reasoner lives.
///
/// The crate's [tutorial](crate) shows every method.
pub struct Reasoner {
    model: Model,
}

impl Reasoner {
    /// Reads the declarations of an `.osf` text, in time and memory proportional to its length.
    /// Its queries are not answered, and its warnings are passed over.
    pub fn load(text: &str) -> Result<Reasoner, Error> {
        let mut model = Model::new(text.into(), true);
        model.about_declarations.extend(&model.about_queries);
        without_errors(take(&mut model.about_declarations), &model.text)?;
        model.keep_knowledge_alone();
        Ok(Reasoner { model })
    }

    /// For the playground's own crates, which also draw the answers.
    #[doc(hidden)]
    pub fn of(model: Model) -> Reasoner {
        Reasoner { model }
    }

    #[doc(hidden)]
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The degree of `sub ≼ sup`: the weakest edge of the best path, unless the declarations `use`
    /// another t-norm.
    /// The cost follows the number of sorts above `sub`.
    pub fn degree(&self, sub: &str, sup: &str) -> Result<Degree, Error> {
        Ok(self
            .model
            .knowledge
            .signature
            .degree(self.sort(sub)?, self.sort(sup)?))
    }

    /// The maximal common subsorts, in alphabetical order: one in a lattice, and none for bottom.
    pub fn meet(&self, left: &str, right: &str) -> Result<Vec<String>, Error> {
        let meet = self
            .model
            .knowledge
            .signature
            .meet(self.sort(left)?, self.sort(right)?);
        Ok(sort_names(&self.model.knowledge, meet))
    }

    /// The unifier of terms under the definitions. That of one term is its normal form, and that
    /// of none is top.
    pub fn unify(&self, terms: &[&Term]) -> Result<Unified, Error> {
        let knowledge = &self.model.knowledge;
        if terms.is_empty() {
            return self.unify(&[&"top".parse()?]);
        }
        let unification =
            Unification::of_terms(knowledge, self.lower_terms(terms, Context::Terms)?);
        self.refuse(unification.several)?;
        Ok(match &unification.outcome {
            Ok(unifier) => {
                let traversal = Traversal::new(knowledge, &unifier.graph);
                Unified::Consistent(Unifier {
                    term: traversal.source(),
                    graph: traversal.nodes(),
                    degree: unification.degree(),
                    degrees: unification.degrees(),
                    is_complete: unification.is_complete,
                })
            }
            Err(clash) => {
                let name = |&feature| unquoted(&knowledge.feature_spelling(feature)).into_owned();
                Unified::Inconsistent(Clash {
                    path: clash.path.iter().map(name).collect(),
                    sorts: clash.sorts.map(|sort| sort_names(knowledge, sort)),
                })
            }
        })
    }

    /// How far `sub` is an instance of `sup`, under the definitions.
    pub fn subsume(&self, sub: &Term, sup: &Term) -> Result<Subsumed, Error> {
        let found = Subsumption::new(
            &self.model.knowledge,
            self.lower_terms(&[sub, sup], Context::Terms)?,
        );
        self.refuse(found.specific.several)?;
        Ok(Subsumed {
            degree: found.degree,
            is_equivalence: found.is_equivalence,
            is_complete: found.specific.is_complete,
        })
    }

    /// What the normal forms of two terms have in common.
    pub fn join(&self, left: &Term, right: &Term) -> Result<Joined, Error> {
        let terms = self.lower_terms(&[left, right], Context::Terms)?;
        let join = Join::new(&self.model.knowledge, terms).map_err(|_| Error::LargeJoin)?;
        self.refuse(join.several())?;
        let traversal = join
            .graph
            .as_ref()
            .map(|it| Traversal::new(&self.model.knowledge, it));
        Ok(Joined {
            term: traversal.as_ref().map_or("bot".into(), Traversal::source),
            graph: traversal.as_ref().map_or(Vec::new(), Traversal::nodes),
            degree: join.degree(),
            degrees: join.degrees(),
            is_complete: join.is_complete(),
        })
    }

    /// The objects that match a term to a positive degree, and at least to that of a `use
    /// threshold`, best first and ties in the order declared. In the term, an object's name stands
    /// for that object. The search starts from the most selective constraint.
    pub fn find(&self, term: &Term) -> Result<Vec<Member>, Error> {
        self.find_except(term, &[])
    }

    /// The same, with no degree above 1 minus the object's in one of the `unwanted` terms.
    pub fn find_except(&self, term: &Term, unwanted: &[&Term]) -> Result<Vec<Member>, Error> {
        let retrieval = self.retrieval(term, unwanted)?;
        match retrieval.ranking.is_complete {
            true => Ok(retrieval.members(&self.model.knowledge)),
            false => Err(Error::LongSearch),
        }
    }

    /// The same with the rows: the objects that the named tags of `term` stand for. Where a limit
    /// stops the search, it gives what was found.
    pub fn retrieve(&self, term: &Term, unwanted: &[&Term]) -> Result<Retrieved, Error> {
        let (knowledge, retrieval) = (&self.model.knowledge, self.retrieval(term, unwanted)?);
        Ok(Retrieved {
            objects: retrieval.members(knowledge),
            rows: retrieval.named_rows(knowledge),
            is_complete: retrieval.is_complete(knowledge),
        })
    }

    /// The answers to a goal by the facts and rules, within the step limit: 100,000, or what the
    /// declarations set with `use steps`.
    pub fn prove(&self, goal: &Goal) -> Result<Proved, Error> {
        let knowledge = &self.model.knowledge;
        let (body, written) = self.lower(&goal.text, |it| bodies::goal(it, &goal.atoms))?;
        let search = Search::new(knowledge, body, written, Purpose::Report);
        if let Some((error, _)) = search.found.error {
            let text = error.place.clause.map_or(&goal.text, |_| &self.model.text);
            let mut found = Diagnostics::default();
            found.push(miscalculation::diagnostic(
                knowledge,
                &search.written,
                error,
                text,
            ));
            return Err(Error::Arithmetic(Box::new(found.finish(text).remove(0))));
        }
        Ok(Proved {
            answers: search.named_answers(knowledge),
            is_complete: search.found.is_complete,
        })
    }

    fn retrieval(&self, term: &Term, unwanted: &[&Term]) -> Result<Retrieval, Error> {
        let terms = self.lower_terms(&[&[term], unwanted].concat(), Context::Find)?;
        let is_negated = (0..=unwanted.len()).map(|position| position > 0).collect();
        Ok(Retrieval::new(&self.model.knowledge, terms, is_negated))
    }

    fn refuse(&self, met: Option<Several>) -> Result<(), Error> {
        met.map_or(Ok(()), |it| Err(several::error(&self.model.knowledge, it)))
    }

    fn sort(&self, name: &str) -> Result<Sort, Error> {
        let knowledge = &self.model.knowledge;
        let spelling = spell(name);
        match knowledge.known(&spelling) {
            Some(sort) => Ok(sort.into()),
            None if name == "bot" => Ok(Sort::BOT),
            None if is_constant(name) => Ok(knowledge
                .known(name)
                .unwrap_or_else(|| knowledge.leaf(name))
                .into()),
            None => Err(Error::unknown_sort(
                &spelling,
                knowledge.sorts.nearest(&spelling),
            )),
        }
    }

    fn lower_terms(&self, written: &[&Term], context: Context) -> Result<Terms, Error> {
        let mut all = Terms::default();
        for term in written {
            let (term, tags) = self.lower(&term.text, |lowering| {
                lowering.context = context;
                lowering.term(&term.tree)
            })?;
            all.terms.push(term);
            all.tags.push(tags);
        }
        Ok(all)
    }

    fn lower<T>(&self, text: &str, lower: impl FnOnce(&mut Lowering) -> T) -> Result<T, Error> {
        let mut warnings = Diagnostics::default();
        let mut lowering = Lowering::new(&self.model.knowledge, text, &mut warnings);
        let lowered = lower(&mut lowering);
        lowering
            .unknown
            .map_or(Ok(lowered), |(_, error)| Err(error))
    }
}

impl std::fmt::Debug for Reasoner {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Reasoner").finish_non_exhaustive()
    }
}
