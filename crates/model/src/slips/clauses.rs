//! The checks of facts, rules and goals.

use std::borrow::Cow;

use fuzzy_osf_syntax::ast::{Goal, Term};
use fuzzy_osf_syntax::{Diagnostics, Span};
use rustc_hash::FxHashSet;

use super::bounds::{Tops, check_bottoms};
use super::capitals::{self, could_be_name, is_proper_name, spelt_individual, spelt_name};
use super::misspellings::{misspelt, unlinked};
use super::uses::{Place, is_usual, uses};
use super::vocabulary::Vocabulary;
use crate::knowledge::Knowledge;

/// A tag that occurs once in its clause, and could be a name.
struct LoneTag<'a> {
    name: Cow<'a, str>,
    span: Span,
    /// The predicate, if the tag is an argument of a fact.
    fact: Option<Cow<'a, str>>,
}

pub(super) struct Clauses<'a> {
    text: &'a str,
    vocabulary: Vocabulary,
    lone: Vec<LoneTag<'a>>,
    /// The predicates that call themselves or have a fact that repeats a tag. Their facts are the
    /// cases of a procedure, not the rows of a table.
    procedures: FxHashSet<Cow<'a, str>>,
    tops: Tops<'a>,
}

impl<'a> Clauses<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Clauses {
            text,
            vocabulary: Vocabulary::default(),
            lone: Vec::new(),
            procedures: FxHashSet::default(),
            tops: Tops::default(),
        }
    }

    pub(super) fn note(&mut self, head: &Term, body: &Goal, out: &mut Diagnostics) {
        let text = self.text;
        let terms = [vec![(head, true)], body.terms()].concat();
        for &(term, is_call) in &terms {
            self.vocabulary.add(text, term, is_call);
            check_bottoms(text, term, out);
            if is_call {
                self.tops.note(text, term);
            }
        }

        let tags = uses(text, &terms);
        let name = |call: &Term| call.predicate().map(|word| word.spelling(text));
        let predicate = name(head);
        let is_procedure = match body.is_empty() {
            true => tags.iter().any(|tag| tag.count > 1),
            false => terms[1..]
                .iter()
                .any(|&(term, is_call)| is_call && name(term) == predicate),
        };
        if is_procedure {
            self.procedures.extend(predicate.clone());
        }

        let mut explained = Vec::new();
        let mut slips = misspelt(text, &tags);
        if slips.is_empty() {
            slips.extend(unlinked(text, &terms, &tags));
        }
        for (pair, warning) in slips {
            explained.extend(pair);
            out.push(warning);
        }
        for (at, tag) in tags.into_iter().enumerate() {
            if tag.count > 1 {
                self.vocabulary.variables.add(&tag.name);
            }
            let is_of_fact = body.is_empty() && tag.place == Place::Argument;
            if could_be_name(&tag)
                && !explained.contains(&at)
                && (is_of_fact || !is_usual(&tag.name))
            {
                self.lone.push(LoneTag {
                    name: tag.name,
                    span: tag.span,
                    fact: predicate.clone().filter(|_| is_of_fact),
                });
            }
        }
    }

    pub(super) fn finish(self, knowledge: &Knowledge, out: &mut Diagnostics) -> Vocabulary {
        for LoneTag { name, span, fact } in self.lone {
            if fact.is_none() && self.vocabulary.is_variable(&name) {
                continue;
            }
            if let Some(meant) = spelt_name(knowledge, &self.vocabulary, &name) {
                out.push(capitals::known(span, &name, &meant));
            } else if fact.is_some_and(|it| !self.procedures.contains(&it)) && is_proper_name(&name)
            {
                out.push(capitals::unknown(span, &name));
            }
        }
        self.tops.finish(out);
        self.vocabulary
    }
}

/// A goal's tags are its answers, so one that occurs once is no misspelling.
pub(super) fn check_goal(
    knowledge: &Knowledge,
    vocabulary: &Vocabulary,
    text: &str,
    goal: &Goal,
    out: &mut Diagnostics,
) {
    let terms = goal.terms();
    for (term, _) in &terms {
        check_bottoms(text, term, out);
    }
    let tags = uses(text, &terms);
    // A whole side of `=` or `is` asks for its value.
    let is_side = |span: Span| {
        terms
            .binary_search_by_key(&span.start, |it| it.0.span.start)
            .is_ok()
    };
    for tag in tags
        .iter()
        .filter(|tag| could_be_name(tag) && !is_side(tag.span))
    {
        if let Some(meant) = spelt_individual(knowledge, vocabulary, &tag.name) {
            out.push(capitals::known(tag.span, &tag.name, &meant));
        }
    }
}
