//! Brackets that are read as an argument where none was meant: `a <= b (0.5)`, `find not(b)`.

use std::borrow::Cow;

use fuzzy_osf_syntax::ast::{Label, Node, Query, SortExpr, Term};
use fuzzy_osf_syntax::lexer::{Kind, Token};
use fuzzy_osf_syntax::prose::shortened;
use fuzzy_osf_syntax::{Diagnostic, Diagnostics, Span};

use super::degrees::{as_degree, with_decimal_comma};
use crate::knowledge::Knowledge;

/// A term that is a sort with nothing but a degree for its arguments.
struct Graded<'a> {
    sort: Token,
    /// From the end of the sort to the closing bracket.
    brackets: Span,
    meant: Cow<'a, str>,
    /// As in a declaration, and unlike in a term.
    is_spaced: bool,
}

fn named_sort(node: &Node) -> Option<Token> {
    match node.sort {
        Some(SortExpr::Named(word)) => Some(word),
        _ => None,
    }
}

fn graded<'a>(text: &'a str, term: &Term) -> Option<Graded<'a>> {
    let number = |node: &Node| {
        let is_plain = node.tag.is_none() && matches!(node.parent, Some((0, Label::Position(_))));
        let word = named_sort(node).filter(|word| is_plain && word.kind == Kind::Number)?;
        Some(word.spelling(text))
    };
    let meant = match &term.nodes[1..] {
        [only] => as_degree(number(only)?)?,
        [whole, fraction] => with_decimal_comma(&number(whole)?, &number(fraction)?)?,
        _ => return None,
    };
    let sort = named_sort(&term.nodes[0]).filter(|word| word.kind.is_word())?;
    let brackets = sort.span.after().to(term.span);
    Some(Graded {
        sort,
        brackets,
        meant,
        is_spaced: !brackets.of(text).starts_with('('),
    })
}

fn misread(graded: &Graded, hint: &str) -> Diagnostic {
    let message = format!(
        "{} is read as an argument, not as a degree",
        shortened(&graded.meant)
    );
    let place = graded.sort.span.to(graded.brackets);
    Diagnostic::warning(place, message, hint)
}

fn or_removed(warning: Diagnostic, graded: &Graded) -> Diagnostic {
    warning.fix("Remove the degree", graded.brackets, "")
}

pub(super) fn check_definition(text: &str, sort: Token, body: &Term, out: &mut Diagnostics) {
    if let Some(graded) = graded(text, body)
        && graded.is_spaced
        && graded.sort.spelling(text) != sort.spelling(text)
    {
        let hint = "A definition has no degree. An edge has: `a < b (0.5).`";
        out.push(or_removed(misread(&graded, hint), &graded));
    }
}

pub(super) fn check_query(knowledge: &Knowledge, text: &str, query: &Query, out: &mut Diagnostics) {
    match query {
        Query::Subsume(sub, sup) => {
            let hint = "`<=` asks for the degree, and `<` declares one: `a < b (0.5).`";
            let found = spaced(text, &[sub, sup]);
            let is_lone = found.len() < 2;
            for graded in found
                .into_iter()
                .chain(unanswerable(knowledge, text, sub, sup))
            {
                let mut warning = misread(&graded, hint);
                if let Some(edge) = edge(knowledge, text, [sub, sup], &graded).filter(|_| is_lone) {
                    let title = format!("Declare {}", shortened(&edge));
                    warning = warning.fix(title, sub.span.to(sup.span), &edge);
                }
                out.push(or_removed(warning, &graded));
            }
        }
        Query::Unify(terms) if terms.len() > 1 => check_graded(text, &Vec::from_iter(terms), out),
        Query::Join(left, right) => check_graded(text, &[left, right], out),
        Query::Find(terms) => {
            for (term, _) in terms {
                check_bracketed_not(knowledge, text, term, out);
            }
            let has_positions =
                (knowledge.objects.features.iter()).any(|&it| knowledge.is_position(it, 1));
            let hint = "`find` lists the objects of every degree, the best first.";
            for graded in spaced(text, &Vec::from_iter(terms.iter().map(|it| &it.0)))
                .iter()
                .filter(|_| !has_positions)
            {
                out.push(or_removed(misread(graded, hint), graded));
            }
        }
        _ => {}
    }
}

/// The terms of a query that has a degree of its own.
fn check_graded(text: &str, terms: &[&Term], out: &mut Diagnostics) {
    let hint = "A query works its degree out. Degrees are declared with the sorts: \
                `a < b (0.5).` or `a ~ b (0.5).`";
    for graded in spaced(text, terms) {
        out.push(or_removed(misread(&graded, hint), &graded));
    }
}

/// `find t & not(u)`, which asks for a sort `not`.
fn check_bracketed_not(knowledge: &Knowledge, text: &str, term: &Term, out: &mut Diagnostics) {
    let Some(word) = term.predicate().filter(|it| it.span.of(text) == "not") else {
        return;
    };
    if term.arity() == 1 && knowledge.declared("not").is_none() {
        let brackets = word.span.after().to(term.span).of(text).trim();
        let inside = brackets
            .strip_prefix('(')
            .and_then(|it| it.strip_suffix(')'));
        let message = "with brackets, `not` is read as a sort";
        let warning = Diagnostic::warning(term.span, message, "Negation is written `not horror`.");
        out.push(match inside {
            Some(inside) => warning.fix("Remove the brackets", term.span, &format!("not {inside}")),
            None => warning,
        });
    }
}

fn has_positions(term: &Term) -> bool {
    (term.nodes.iter()).any(|node| matches!(node.parent, Some((0, Label::Position(_)))))
}

/// The degrees that are set off as in a declaration, unless the other terms show that the query is
/// about arguments.
fn spaced<'a>(text: &'a str, terms: &[&Term]) -> Vec<Graded<'a>> {
    let with_positions = terms.iter().filter(|term| has_positions(term));
    let found = with_positions.map(|term| graded(text, term).filter(|it| it.is_spaced));
    let found: Vec<Graded> = found.collect::<Option<_>>().unwrap_or_default();
    match &found[..] {
        [first, second, ..] if first.sort.spelling(text) == second.sort.spelling(text) => {
            Vec::new()
        }
        _ => found,
    }
}

/// `a <= b(0.5)` between two sorts, which is 0 unless a definition gives `a` that argument.
fn unanswerable<'a>(
    knowledge: &Knowledge,
    text: &'a str,
    sub: &Term,
    sup: &Term,
) -> Option<Graded<'a>> {
    let graded = graded(text, sup).filter(|it| !it.is_spaced && sup.nodes.len() == 2)?;
    let left = named_sort(&sub.nodes[0])
        .filter(|_| sub.nodes.len() == 1)?
        .spelling(text);
    let is_defined = |sort| !matches!(knowledge.theory.full(&knowledge.signature, sort), Ok(None));
    let is_question = graded.meant == "1"
        || left == graded.sort.spelling(text)
        || knowledge.objects.find(&left).is_some()
        || (knowledge.declared(&left)).is_some_and(|sort| is_defined(sort.into()));
    (!is_question).then_some(graded)
}

/// The edge that a query between two names would be, if it can be declared.
fn edge(knowledge: &Knowledge, text: &str, terms: [&Term; 2], graded: &Graded) -> Option<String> {
    let name = |term: &Term| {
        let is_plain = term.nodes[0].tag.is_none()
            && (term.nodes.len() == 1 || term.span.end == graded.brackets.end);
        let word = named_sort(&term.nodes[0]).filter(|word| is_plain && word.kind.is_name())?;
        Some(word.spelling(text)).filter(|name| !matches!(&**name, "top" | "bot"))
    };
    let (sub, sup) = (name(terms[0])?, name(terms[1])?);
    if let Some((sub, sup)) = knowledge.declared(&sub).zip(knowledge.declared(&sup))
        && (knowledge.signature.is_below(sup.into(), sub.into())
            || knowledge.declared_taxonomy().edge(sub, sup).is_some())
    {
        return None;
    }
    (sub != sup).then(|| format!("{sub} < {sup} ({})", graded.meant))
}
