//! What to do without the predicates that Prolog systems come with.

use fuzzy_osf_syntax::{Diagnostic, Span};

pub(crate) enum Advice {
    /// These clauses do the same.
    Define(&'static str),
    /// It has another name here.
    Write(&'static str),
    Lacking(&'static str),
}

pub(crate) fn advice(name: &str, arity: usize) -> Option<Advice> {
    Some(match (name, arity) {
        ("member", 2) => Advice::Define(
            "member(X, [X | _]).\n\
             member(X, [_ | T]) :- member(X, T).\n",
        ),
        ("append", 3) => Advice::Define(
            "append([], L, L).\n\
             append([H | T], L, [H | R]) :- append(T, L, R).\n",
        ),
        ("select", 3) => Advice::Define(
            "select(X, [X | T], T).\n\
             select(X, [H | T], [H | R]) :- select(X, T, R).\n",
        ),
        ("length", 2) => Advice::Define(
            "length([], 0).\n\
             length([_ | T], N) :- length(T, M), N is M + 1.\n",
        ),
        ("between", 3) => Advice::Define(
            "between(L, H, L) :- L =< H.\n\
             between(L, H, X) :- L < H, M is L + 1, between(M, H, X).\n",
        ),
        ("false", 0) => Advice::Write("fail"),
        ("not", 1) => Advice::Lacking("Negation is written `\\+`, as in `\\+ likes(ann, M)`."),
        ("dif", 2) => Advice::Lacking("Write `A \\= B`, after the goals that bind both."),
        ("write" | "writeln" | "print", 1) | ("format", 1 | 2) | ("nl", 0) => Advice::Lacking(
            "Nothing is printed. An answer shows the value of each tag of the goal.",
        ),
        ("findall" | "bagof" | "setof", 3) => Advice::Lacking(
            "Answers cannot be collected into a list. A goal lists all that it has.",
        ),
        ("assert" | "asserta" | "assertz" | "retract", 1) => {
            Advice::Lacking("A program cannot change itself. Pass the state as an argument.")
        }
        _ => return None,
    })
}

impl Advice {
    /// `warning` is at the name of a call within the statement.
    pub(crate) fn added_to(self, mut warning: Diagnostic, statement: Span) -> Diagnostic {
        match self {
            Advice::Define(clauses) => {
                warning.hint = "There is no library, so a program defines what it uses.".into();
                warning.fix("Add its clauses", statement.before(), clauses)
            }
            Advice::Write(name) => warning.or_meant(Some(name)),
            Advice::Lacking(hint) => {
                warning.hint = hint.into();
                warning
            }
        }
    }
}
