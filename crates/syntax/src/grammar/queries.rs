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

const JOIN_HINT: &str = "`join` takes two terms, with a comma between them: `join cat, dog.`";

/// The words that start a query.
pub const KEYWORDS: [&str; 5] = ["solve", "find", "join", "approx", "describe"];

/// The keyword that a statement's tokens start with. Only a following term makes the word one.
pub fn keyword<'a>(text: &'a str, tokens: &[Token]) -> Option<&'a str> {
    let [first, second, rest @ ..] = tokens else {
        return None;
    };
    let word = first.span.of(text);
    // `join with 0.5` is a fact.
    let has_weight = second.span.of(text) == "with"
        && matches!(
            rest.iter().map(|it| it.kind).take(2).collect::<Vec<_>>()[..],
            [Kind::Number, ..] | [Kind::Open, Kind::Number]
        );
    (KEYWORDS.contains(&word) && second.kind.starts_term() && !has_weight).then_some(word)
}

/// Whether some tokens start with the keyword `not`, given that a term of a `find` starts there.
pub fn is_negation(text: &str, tokens: &[Token]) -> bool {
    matches!(tokens, [first, next, ..] if first.span.of(text) == "not" && next.kind.starts_term())
}

enum Conjunct {
    Term(Term),
    Equation(Constraint),
}

pub(super) fn query_or_rule(parser: &mut Parser) -> Parsed<Body> {
    if parser.eat(Kind::Ask) {
        return Ok(Body::Query(Query::Goal(goal(parser)?)));
    }
    let Some(keyword) = keyword(parser.text, &parser.tokens[parser.at..]) else {
        return without_keyword(parser);
    };
    parser.advance();
    Ok(Body::Query(match keyword {
        "solve" => {
            let conjuncts = parser.list(Kind::And, conjunct)?;
            about_clause(parser, conjuncts)?
        }
        "find" => Query::Find(parser.list(Kind::And, wanted)?),
        "join" => join(parser)?,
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

/// A term of a `find`, and whether it is negated.
fn wanted(parser: &mut Parser) -> Parsed<(Term, bool)> {
    let sign = parser.ahead(0).span;
    if matches!(parser.written(0), "\\+" | "¬" | "!" | "~") {
        let hint = "`find movie & not horror.` lists the movies as far as they are no horror.";
        let error = Diagnostic::error(sign, "in `find`, negation is written `not`", hint);
        let place = sign.to(parser.ahead(1).span.before());
        return Err(error.fix("Write not", place, "not ").into());
    }
    let is_negated = is_negation(parser.text, &parser.tokens[parser.at..]);
    parser.at += usize::from(is_negated);
    Ok((term(parser)?, is_negated))
}

fn join(parser: &mut Parser) -> Parsed<Query> {
    let left = term(parser)?;
    if parser.peek() == Kind::And {
        let place = left.span.after().to(parser.ahead(0).span);
        return Err(Box::new(expected(parser, "`,`", JOIN_HINT).fix(
            "Write a comma",
            place,
            ",",
        )));
    }
    expect(parser, Kind::Comma, "`,`", JOIN_HINT)?;
    let right = term(parser)?;
    if matches!(parser.peek(), Kind::Comma | Kind::And) {
        return Err(expected(parser, "a full stop", JOIN_HINT));
    }
    Ok(Query::Join(left, right))
}

fn without_keyword(parser: &mut Parser) -> Parsed<Body> {
    let conjuncts = parser.list(Kind::And, conjunct)?;
    let is_equation = |conjunct: &Conjunct| matches!(conjunct, Conjunct::Equation(_));
    if parser.peek() == Kind::Implies || conjuncts.iter().any(is_equation) {
        return about_clause(parser, conjuncts).map(Body::Query);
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

/// A clause to solve, or the premise of an implication.
fn about_clause(parser: &mut Parser, conjuncts: Vec<Conjunct>) -> Parsed<Query> {
    let first = clause(conjuncts)?;
    Ok(match parser.eat(Kind::Implies) {
        true => Query::Imply(first, clause(parser.list(Kind::And, conjunct)?)?),
        false => Query::Solve(first),
    })
}

fn clause(conjuncts: Vec<Conjunct>) -> Parsed<Vec<Constraint>> {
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
    conjuncts.into_iter().map(constraint).collect()
}
