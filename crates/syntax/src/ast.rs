//! Statements as they are written. Words are tokens, so everything keeps its place in the text.

use fuzzy_osf_core::Degree;
pub use fuzzy_osf_core::resolution::arithmetic::{Comparison, Operator};

use crate::Span;
use crate::lexer::Token;
use crate::settings::Setting;

/// A written degree.
#[derive(Clone, Copy, Debug)]
pub struct Weight {
    pub degree: Degree,
    /// The number alone.
    pub number: Span,
    /// The number with its brackets or its slash.
    pub whole: Span,
}

/// A supersort or an object with its degree, if one is written.
#[derive(Clone, Copy, Debug)]
pub struct Weighted {
    pub word: Token,
    pub weight: Option<Weight>,
}

impl Weighted {
    pub fn degree(&self) -> Degree {
        self.weight.map_or(Degree::ONE, |weight| weight.degree)
    }

    pub fn span(&self) -> Span {
        let word = self.word.span;
        let weight = self.weight.map_or(self.word.span, |w| w.whole);
        Span {
            start: word.start.min(weight.start),
            end: word.end.max(weight.end),
        }
    }
}

#[derive(Clone, Debug)]
pub enum SortExpr {
    Named(Token),
    Disjunction(Vec<Token>),
}

impl SortExpr {
    pub fn words(&self) -> &[Token] {
        match self {
            SortExpr::Named(word) => std::slice::from_ref(word),
            SortExpr::Disjunction(words) => words,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Label {
    Named(Token),
    /// The nth argument without a name, from 1.
    Position(u32),
}

#[derive(Clone, Debug)]
pub struct Node {
    pub tag: Option<Token>,
    pub sort: Option<SortExpr>,
    pub parent: Option<(u32, Label)>,
}

/// The nodes in the order written, the root first. A list is a chain of cells.
#[derive(Clone, Debug)]
pub struct Term {
    pub nodes: Vec<Node>,
    pub span: Span,
}

impl Term {
    /// The number of the root's arguments.
    pub fn arity(&self) -> usize {
        let is_argument = |node: &&Node| matches!(node.parent, Some((0, _)));
        self.nodes.iter().filter(is_argument).count()
    }

    /// The predicate, if the term is a plain name with arguments that have no feature names.
    pub fn predicate(&self) -> Option<Token> {
        let is_named = |node: &Node| matches!(node.parent, Some((0, Label::Named(_))));
        match &self.nodes[0] {
            Node {
                tag: None,
                sort: Some(SortExpr::Named(name)),
                ..
            } if name.kind.is_name() => (!self.nodes.iter().any(is_named)).then_some(*name),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub enum Operation {
    Operand(Term),
    Apply(Operator),
}

#[derive(Clone, Debug)]
pub struct Expression {
    /// Each item has the span of the whole subexpression that it ends, brackets included.
    pub postfix: Vec<(Span, Operation)>,
}

impl Expression {
    /// The operands in the order written.
    pub fn operands(&self) -> impl Iterator<Item = &Term> {
        self.postfix.iter().filter_map(|(_, item)| match item {
            Operation::Operand(term) => Some(term),
            Operation::Apply(_) => None,
        })
    }
}

#[derive(Clone, Debug)]
pub enum ConditionKind {
    Call(Term),
    Unify(Term, Term),
    Differ(Term, Term),
    Is(Term, Expression),
    Compare(Comparison, Expression, Expression),
    /// The number of the negated block.
    Not(usize),
    /// The numbers of the blocks to choose from.
    Or(Vec<usize>),
}

#[derive(Clone, Debug)]
pub struct Condition {
    pub span: Span,
    pub kind: ConditionKind,
}

/// The body of a rule, or what `?-` asks.
#[derive(Clone, Debug)]
pub struct Goal {
    /// Conjunctions. Block 0 is the whole body, and a block comes after the one that holds it.
    pub blocks: Vec<Vec<Condition>>,
}

impl Goal {
    /// The body of a fact.
    pub fn empty() -> Goal {
        Goal {
            blocks: vec![Vec::new()],
        }
    }

    pub fn is_empty(&self) -> bool {
        self.blocks[0].is_empty()
    }

    /// Every term in the order written, and whether it is a call, whose root is a predicate.
    pub fn terms(&self) -> Vec<(&Term, bool)> {
        let mut terms = Vec::new();
        let plain = |term| (term, false);
        for condition in self.blocks.iter().flatten() {
            match &condition.kind {
                ConditionKind::Call(call) => terms.push((call, true)),
                ConditionKind::Unify(left, right) | ConditionKind::Differ(left, right) => {
                    terms.extend([left, right].map(plain));
                }
                ConditionKind::Is(result, value) => {
                    terms.extend([result].into_iter().chain(value.operands()).map(plain));
                }
                ConditionKind::Compare(_, left, right) => {
                    terms.extend(left.operands().chain(right.operands()).map(plain));
                }
                ConditionKind::Not(_) | ConditionKind::Or(_) => {}
            }
        }
        tiny_sort::stable::sort_by_key(&mut terms, |(term, _)| term.span.start);
        terms
    }
}

#[derive(Clone, Debug)]
pub enum Constraint {
    Sort(Token, SortExpr),
    Feature(Token, Token, Token),
    Equal(Token, Token),
}

/// What follows the `=` of `a.f = b`.
#[derive(Clone, Debug)]
pub enum Values {
    One(Token),
    /// In braces.
    Listed(Vec<Token>),
}

impl Values {
    pub fn words(&self) -> &[Token] {
        match self {
            Values::One(word) => std::slice::from_ref(word),
            Values::Listed(words) => words,
        }
    }
}

#[derive(Clone, Debug)]
pub enum Declaration {
    Edges {
        subs: Vec<Token>,
        sups: Vec<Weighted>,
    },
    Similarity {
        left: Token,
        right: Weighted,
    },
    Members {
        objects: Vec<Weighted>,
        sorts: Vec<Token>,
    },
    Value {
        object: Token,
        feature: Token,
        values: Values,
    },
    Feature {
        name: Token,
        domain: Token,
        range: Token,
    },
    Definition {
        sort: Token,
        body: Term,
    },
    Rule {
        head: Term,
        body: Goal,
        weight: Option<Weight>,
    },
    Use(Setting),
}

#[derive(Clone, Debug)]
pub enum Query {
    Unify(Vec<Term>),
    Subsume(Term, Term),
    Solve(Vec<Constraint>),
    /// A premise and a conclusion.
    Imply(Vec<Constraint>, Vec<Constraint>),
    Join(Term, Term),
    /// Each term with whether it follows `not`.
    Find(Vec<(Term, bool)>),
    Approx(Token, Token),
    Describe(Token),
    Goal(Goal),
}

#[derive(Clone, Debug)]
pub enum Body {
    Declaration(Declaration),
    Query(Query),
    /// Text that could not be read.
    Broken,
}

#[derive(Clone, Debug)]
pub struct Statement {
    /// From the first token to the full stop.
    pub span: Span,
    pub body: Body,
}
