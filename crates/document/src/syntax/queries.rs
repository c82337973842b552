//! The grammar of queries, and of the facts and rules that begin like them.

use super::ast::{Body, Constraint, Declaration, Label, Node, Query, SortExpr, Term};
use super::lexer::{Kind, Token};
use super::parser::{Parsed, Parser};
use crate::Diagnostic;

const CLAUSE_HINT: &str = "A clause joins `X:sort`, `X.f = Y` and `X = Y` with `&`.";

/// The keyword that a statement starts with. Only a following term makes the word a keyword.
pub(super) fn keyword(text: &str, first: Token, second: Kind) -> Option<&str> {
    let word = first.span.of(text);
    let is_keyword = matches!(word, "solve" | "find" | "approx" | "describe");
    (is_keyword && second.starts_term()).then_some(word)
}

enum Conjunct {
    Term(Term),
    Equation(Constraint),
}

impl Term {
    /// The predicate, if the term is a plain name with arguments that have no feature names.
    pub(crate) fn predicate(&self) -> Option<Token> {
        let is_named = |node: &Node| matches!(node.parent, Some((0, Label::Named(_))));
        match &self.nodes[0] {
            Node { tag: None, sort: Some(SortExpr::Named(name)), .. } if name.kind.is_name() => {
                (!self.nodes.iter().any(is_named)).then_some(*name)
            }
            _ => None,
        }
    }
}

impl Parser<'_> {
    pub(super) fn query_or_rule(&mut self) -> Parsed<Body> {
        if self.eat(Kind::Ask) {
            return Ok(Body::Query(Query::Goal(self.list(Kind::Comma, Self::atom)?)));
        }
        let Some(keyword) = keyword(self.text, self.ahead(0), self.ahead(1).kind) else {
            return self.without_keyword();
        };
        self.advance();
        Ok(Body::Query(match keyword {
            "solve" => clause(self.list(Kind::And, Self::conjunct)?)?,
            "find" => Query::Find(self.list(Kind::And, Self::term)?),
            "describe" => Query::Describe(self.word("an object")?),
            _ => {
                let source = self.word("an object")?;
                self.expect(
                    Kind::Comma,
                    "`,`",
                    "`approx` compares two objects: `approx psycho, halloween.`",
                )?;
                Query::Approx(source, self.word("an object")?)
            }
        }))
    }

    fn without_keyword(&mut self) -> Parsed<Body> {
        let conjuncts = self.list(Kind::And, Self::conjunct)?;
        if conjuncts.iter().any(|conjunct| matches!(conjunct, Conjunct::Equation(_))) {
            return clause(conjuncts).map(Body::Query);
        }
        let terms = conjuncts.into_iter().filter_map(|conjunct| match conjunct {
            Conjunct::Term(term) => Some(term),
            Conjunct::Equation(_) => None,
        });
        let mut terms: Vec<Term> = terms.collect();
        if let [term] = &terms[..] {
            if self.eat(Kind::Subsumed) {
                return Ok(Body::Query(Query::Subsume(terms.remove(0), self.term()?)));
            }
            let is_fact = term.predicate().is_some() && term.nodes.len() > 1;
            if is_fact || self.peek() == Kind::If || self.is_at_weight() {
                return self.rule(as_atom(terms.remove(0))?).map(Body::Declaration);
            }
        }
        Ok(Body::Query(Query::Unify(terms)))
    }

    fn is_at_weight(&self) -> bool {
        self.ahead(0).span.of(self.text) == "with"
            && (!self.at_new_line() || self.ahead(1).kind == Kind::Number)
    }

    fn rule(&mut self, head: Term) -> Parsed<Declaration> {
        let body =
            if self.eat(Kind::If) { self.list(Kind::Comma, Self::atom)? } else { Vec::new() };
        let mut weight = None;
        if self.is_at_weight() {
            self.advance();
            weight = Some(if self.peek() == Kind::Open {
                self.bracketed_degree()?
            } else {
                self.degree(false)?
            });
        }
        Ok(Declaration::Rule { head, body, weight })
    }

    fn atom(&mut self) -> Parsed<Term> {
        as_atom(self.term()?)
    }

    fn conjunct(&mut self) -> Parsed<Conjunct> {
        let equation = match [0, 1].map(|n| self.ahead(n).kind) {
            [Kind::Tag, Kind::Select] => {
                let (owner, _) = (self.advance(), self.advance());
                let feature = self.word("a feature")?;
                self.expect(Kind::Equal, "`=`", CLAUSE_HINT)?;
                Constraint::Feature(owner, feature, self.equated_tag()?)
            }
            [Kind::Tag, Kind::Equal] => {
                let (left, _) = (self.advance(), self.advance());
                Constraint::Equal(left, self.equated_tag()?)
            }
            [_, Kind::Equal] => {
                return Err(self.expected(
                    "a tag",
                    "`=` stands between tags. To unify two terms, join them with `&`.",
                ));
            }
            _ => return self.term().map(Conjunct::Term),
        };
        Ok(Conjunct::Equation(equation))
    }

    fn equated_tag(&mut self) -> Parsed<Token> {
        self.expect(
            Kind::Tag,
            "a tag",
            "Give the value a tag and a constraint of its own: `X.f = Y & Y:sort`.",
        )
    }
}

fn as_atom(term: Term) -> Parsed<Term> {
    if term.predicate().is_some() {
        return Ok(term);
    }
    let hint = "Write a name and its arguments in order, as in `likes(ann, M)`. The arguments may be any terms.";
    Err(Diagnostic::error(term.span, "this is not a predicate with its arguments", hint).into())
}

fn clause(conjuncts: Vec<Conjunct>) -> Parsed<Query> {
    let constraint = |conjunct| match conjunct {
        Conjunct::Equation(constraint) => Ok(constraint),
        Conjunct::Term(Term { nodes, span }) => match &nodes[..] {
            [Node { tag: Some(tag), sort: Some(sort), .. }] => {
                Ok(Constraint::Sort(*tag, sort.clone()))
            }
            _ => {
                Err(Diagnostic::error(span, "this is a term, not a constraint", CLAUSE_HINT).into())
            }
        },
    };
    conjuncts.into_iter().map(constraint).collect::<Parsed<_>>().map(Query::Solve)
}
