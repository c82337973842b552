//! The places where a word names a sort.

use fuzzy_osf_syntax::ast::{Body, Constraint, Declaration, Goal, Query, Term};
use fuzzy_osf_syntax::grammar::parse;
use fuzzy_osf_syntax::iris::{self, Role};
use fuzzy_osf_syntax::lexer::Token;
use fuzzy_osf_syntax::spelling::is_word_char;

use crate::splice::Splice;

/// Respells a sort in every statement that can be read.
pub(crate) fn rename(splice: &mut Splice, old: &str, new: &str) {
    let text = splice.text;
    parse(text, |statement| {
        for word in sort_words(statement.body)
            .into_iter()
            .filter(|w| w.spelling(text) == old)
        {
            // A quote was all that parted it from a keyword.
            let touches = text[..word.span.start as usize].ends_with(is_word_char);
            splice.replace(
                word.span,
                &format!("{}{new}", if touches { " " } else { "" }),
            );
        }
    });
    keep_iri(splice, old, new);
}

/// The sort stays the same class of a store.
fn keep_iri(splice: &mut Splice, old: &str, new: &str) {
    let text = splice.text;
    for line in iris::lines(text)
        .flatten()
        .filter(|it| it.role == Some(Role::Sort))
    {
        let names: Vec<Token> = line.names(text).collect();
        let is_kept = |index: usize| names[index].spelling(text) != old;
        let own = iris::of_name(Role::Sort, new, &line.iri(old));
        match (0..names.len()).filter(|&index| is_kept(index)).count() {
            kept if kept == names.len() => {}
            0 => splice.replace(line.span, &own),
            _ => {
                splice.thin(&Vec::from_iter(names.iter().map(|it| it.span)), is_kept);
                splice.insert(line.span.end as usize, &format!("\n{own}"));
            }
        }
    }
}

fn sort_words(body: Body) -> Vec<Token> {
    // The first node of an atom is its predicate.
    let within = |terms: &[Term], skipped: usize| -> Vec<Token> {
        let nodes = terms.iter().flat_map(|term| &term.nodes[skipped..]);
        nodes
            .flat_map(|node| &node.sort)
            .flat_map(|sort| sort.words())
            .copied()
            .collect()
    };
    let in_goal = |goal: &Goal| -> Vec<Token> {
        let terms = goal.terms().into_iter();
        terms
            .flat_map(|(term, is_call)| within(std::slice::from_ref(term), is_call.into()))
            .collect()
    };
    let in_clause = |constraints: &[Constraint]| -> Vec<Token> {
        let words = constraints.iter().flat_map(|constraint| match constraint {
            Constraint::Sort(_, sort) => sort.words(),
            Constraint::Feature(..) | Constraint::Equal(..) => &[],
        });
        words.copied().collect()
    };
    match body {
        Body::Declaration(declaration) => match declaration {
            Declaration::Edges { mut subs, sups } => {
                subs.extend(sups.iter().map(|sup| sup.word));
                subs
            }
            Declaration::Similarity { left, right } => vec![left, right.word],
            Declaration::Members { sorts, .. } => sorts,
            Declaration::Feature { domain, range, .. } => vec![domain, range],
            Declaration::Value { .. } | Declaration::Use(_) => Vec::new(),
            Declaration::Definition { sort, body } => [vec![sort], within(&[body], 0)].concat(),
            Declaration::Rule { head, body, .. } => [within(&[head], 1), in_goal(&body)].concat(),
        },
        Body::Query(query) => match query {
            Query::Unify(terms) => within(&terms, 0),
            Query::Find(terms) => within(&Vec::from_iter(terms.into_iter().map(|it| it.0)), 0),
            Query::Subsume(left, right) | Query::Join(left, right) => within(&[left, right], 0),
            Query::Goal(goal) => in_goal(&goal),
            Query::Solve(constraints) => in_clause(&constraints),
            Query::Imply(premise, conclusion) => in_clause(&[premise, conclusion].concat()),
            Query::Approx(..) | Query::Describe(_) => Vec::new(),
        },
        Body::Broken => Vec::new(),
    }
}
