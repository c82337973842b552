//! The grammar of queries, and of the facts and rules that begin like them.

use super::complaints::{expect, expected, word};
use super::conditions::as_call;
use super::declarations::{bracketed_degree, degree};
use super::goals::goal;
use super::terms::term;
use crate::Diagnostic;
use crate::ast::{Body, Constraint, Declaration, Goal, Node, Query, Term};
use crate::lexer::{Kind, Token};
use crate::parser::{Parsed, Parser};

const CLAUSE_HINT: &str = "A clause joins `X:sort`, `X.f = Y` and `X = Y` with `&`.";

/// The keyword that a statement starts with. Only a following term makes the word a keyword.
pub fn keyword(text: &str, first: Token, second: Kind) -> Option<&str> {
    let word = first.span.of(text);
    let is_keyword = matches!(word, "solve" | "find" | "approx" | "describe");
    (is_keyword && second.starts_term()).then_some(word)
}

enum Conjunct {
    Term(Term),
    Equation(Constraint),
}

pub(super) fn query_or_rule(parser: &mut Parser) -> Parsed<Body> {
    if parser.eat(Kind::Ask) {
        return Ok(Body::Query(Query::Goal(goal(parser)?)));
    }
    let Some(keyword) = keyword(parser.text, parser.ahead(0), parser.ahead(1).kind) else {
        return without_keyword(parser);
    };
    parser.advance();
    Ok(Body::Query(match keyword {
        "solve" => clause(parser.list(Kind::And, conjunct)?)?,
        "find" => Query::Find(parser.list(Kind::And, term)?),
        "describe" => Query::Describe(word(parser, "an object")?),
        _ => {
            let source = word(parser, "an object")?;
            expect(
                parser,
                Kind::Comma,
                "`,`",
                "`approx` compares two objects: `approx psycho, halloween.`",
            )?;
            Query::Approx(source, word(parser, "an object")?)
        }
    }))
}

fn without_keyword(parser: &mut Parser) -> Parsed<Body> {
    let conjuncts = parser.list(Kind::And, conjunct)?;
    if conjuncts
        .iter()
        .any(|conjunct| matches!(conjunct, Conjunct::Equation(_)))
    {
        return clause(conjuncts).map(Body::Query);
    }
    let terms = conjuncts.into_iter().filter_map(|conjunct| match conjunct {
        Conjunct::Term(term) => Some(term),
        Conjunct::Equation(_) => None,
    });
    let mut terms: Vec<Term> = terms.collect();
    if let [only] = &terms[..] {
        if parser.eat(Kind::Subsumed) {
            return Ok(Body::Query(Query::Subsume(terms.remove(0), term(parser)?)));
        }
        let is_fact = only.predicate().is_some() && only.nodes.len() > 1;
        if is_fact || parser.peek() == Kind::If || is_at_weight(parser) {
            return rule(parser, as_call(terms.remove(0))?).map(Body::Declaration);
        }
    }
    Ok(Body::Query(Query::Unify(terms)))
}

fn is_at_weight(parser: &Parser) -> bool {
    parser.ahead(0).span.of(parser.text) == "with"
        && (!parser.at_new_line() || parser.ahead(1).kind == Kind::Number)
}

fn rule(parser: &mut Parser, head: Term) -> Parsed<Declaration> {
    let body = if parser.eat(Kind::If) {
        goal(parser)?
    } else {
        Goal::empty()
    };
    let mut weight = None;
    if is_at_weight(parser) {
        parser.advance();
        weight = Some(if parser.peek() == Kind::Open {
            bracketed_degree(parser)?
        } else {
            degree(parser, false)?
        });
    }
    Ok(Declaration::Rule { head, body, weight })
}

fn conjunct(parser: &mut Parser) -> Parsed<Conjunct> {
    let equation = match [0, 1].map(|n| parser.ahead(n).kind) {
        [Kind::Tag, Kind::Select] => {
            let (owner, _) = (parser.advance(), parser.advance());
            let feature = word(parser, "a feature")?;
            expect(parser, Kind::Equal, "`=`", CLAUSE_HINT)?;
            Constraint::Feature(owner, feature, equated_tag(parser)?)
        }
        [Kind::Tag, Kind::Equal] => {
            let (left, _) = (parser.advance(), parser.advance());
            Constraint::Equal(left, equated_tag(parser)?)
        }
        [_, Kind::Equal] => {
            return Err(expected(
                parser,
                "a tag",
                "`=` stands between tags. To unify two terms, join them with `&`.",
            ));
        }
        _ => return term(parser).map(Conjunct::Term),
    };
    Ok(Conjunct::Equation(equation))
}

fn equated_tag(parser: &mut Parser) -> Parsed<Token> {
    expect(
        parser,
        Kind::Tag,
        "a tag",
        "Give the value a tag and a constraint of its own: `X.f = Y & Y:sort`.",
    )
}

fn clause(conjuncts: Vec<Conjunct>) -> Parsed<Query> {
    let constraint = |conjunct| match conjunct {
        Conjunct::Equation(constraint) => Ok(constraint),
        Conjunct::Term(Term { nodes, span }) => match &nodes[..] {
            [
                Node {
                    tag: Some(tag),
                    sort: Some(sort),
                    ..
                },
            ] => Ok(Constraint::Sort(*tag, sort.clone())),
            _ => {
                Err(Diagnostic::error(span, "this is a term, not a constraint", CLAUSE_HINT).into())
            }
        },
    };
    conjuncts
        .into_iter()
        .map(constraint)
        .collect::<Parsed<_>>()
        .map(Query::Solve)
}
