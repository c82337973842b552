//! Statements as they are written. Words are tokens, so everything keeps its place in the text.

use fuzzy_osf_core::Degree;

use super::lexer::Token;
use crate::Span;

/// A written degree.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Weight {
    pub(crate) degree: Degree,
    /// The number alone.
    pub(crate) number: Span,
    /// The number with its brackets or its slash.
    pub(crate) whole: Span,
}

/// A supersort or an object with its degree, if one is written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Weighted {
    pub(crate) word: Token,
    pub(crate) weight: Option<Weight>,
}

impl Weighted {
    pub(crate) fn degree(&self) -> Degree {
        self.weight.map_or(Degree::ONE, |weight| weight.degree)
    }

    pub(crate) fn span(&self) -> Span {
        let (word, weight) = (self.word.span, self.weight.map_or(self.word.span, |w| w.whole));
        Span { start: word.start.min(weight.start), end: word.end.max(weight.end) }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum SortExpr {
    Named(Token),
    Disjunction(Vec<Token>),
}

impl SortExpr {
    pub(crate) fn words(&self) -> &[Token] {
        match self {
            SortExpr::Named(word) => std::slice::from_ref(word),
            SortExpr::Disjunction(words) => words,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Label {
    Named(Token),
    /// The nth argument without a name, from 1.
    Position(u32),
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub(crate) tag: Option<Token>,
    pub(crate) sort: Option<SortExpr>,
    pub(crate) parent: Option<(u32, Label)>,
}

/// The nodes in the order written, the root first.
#[derive(Clone, Debug)]
pub(crate) struct Term {
    pub(crate) nodes: Vec<Node>,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Constraint {
    Sort(Token, SortExpr),
    Feature(Token, Token, Token),
    Equal(Token, Token),
}

#[derive(Clone, Debug)]
pub(crate) enum Declaration {
    Edges { subs: Vec<Token>, sups: Vec<Weighted> },
    Similarity { left: Token, right: Weighted },
    Members { objects: Vec<Weighted>, sorts: Vec<Token> },
    Value { object: Token, feature: Token, value: Token },
    Definition { sort: Token, body: Term },
    Rule { head: Term, body: Vec<Term>, weight: Option<Weight> },
}

#[derive(Clone, Debug)]
pub(crate) enum Query {
    Unify(Vec<Term>),
    Subsume(Term, Term),
    Solve(Vec<Constraint>),
    Find(Vec<Term>),
    Approx(Token, Token),
    Describe(Token),
    Goal(Vec<Term>),
}

#[derive(Clone, Debug)]
pub(crate) enum Body {
    Declaration(Declaration),
    Query(Query),
    /// Text that could not be read.
    Broken,
}

#[derive(Clone, Debug)]
pub(crate) struct Statement {
    /// From the first token to the full stop.
    pub(crate) span: Span,
    pub(crate) body: Body,
}
