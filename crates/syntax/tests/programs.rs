//! The trees that lists, bodies and expressions are read into.

use fuzzy_osf_syntax::ast::{
    Body, ConditionKind, Declaration, Expression, Goal, Label, Operation, Query, SortExpr, Term,
};
use fuzzy_osf_syntax::grammar::{parse, parse_alone, parse_term};
use fuzzy_osf_syntax::limits::NESTING;

fn read(text: &str) -> Result<Goal, String> {
    let (body, remarks) = parse_alone(text);
    if let Some(remark) = remarks.finish(text).pop() {
        return Err(remark.message);
    }
    match body {
        Some(Body::Query(Query::Goal(goal))) => Ok(goal),
        Some(Body::Declaration(Declaration::Rule { body, .. })) => Ok(body),
        other => panic!("{text} is read as {other:?}"),
    }
}

/// A term with every sort and feature spelt out.
fn plain(text: &str, term: &Term, at: usize) -> String {
    let node = &term.nodes[at];
    let words = node.sort.iter().flat_map(SortExpr::words);
    let names: Vec<_> = (node.tag.iter().chain(words).map(|it| it.spelling(text))).collect();
    let argument = |index: usize| match term.nodes[index].parent? {
        (parent, _) if parent as usize != at => None,
        (_, Label::Position(n)) => Some(format!("{n} {}", plain(text, term, index))),
        (_, Label::Named(f)) => Some(format!("{} {}", f.span.of(text), plain(text, term, index))),
    };
    let arguments: Vec<String> = (0..term.nodes.len()).filter_map(argument).collect();
    match arguments.is_empty() {
        true => names.join(":"),
        false => format!("{}({})", names.join(":"), arguments.join(", ")),
    }
}

fn postfix(text: &str, expression: &Expression) -> String {
    let item = |(_, item): &(_, Operation)| match item {
        Operation::Operand(term) => term.span.of(text).to_string(),
        Operation::Apply(operator) => format!("{operator:?}"),
    };
    Vec::from_iter(expression.postfix.iter().map(item)).join(" ")
}

fn block(text: &str, goal: &Goal, number: usize) -> String {
    let nested = |&inner: &usize| {
        assert!(inner > number);
        block(text, goal, inner)
    };
    let conditions = goal.blocks[number].iter().map(|it| match &it.kind {
        ConditionKind::Call(call) => call.span.of(text).into(),
        ConditionKind::Unify(a, b) => format!("Unify {} {}", a.span.of(text), b.span.of(text)),
        ConditionKind::Differ(a, b) => format!("Differ {} {}", a.span.of(text), b.span.of(text)),
        ConditionKind::Is(a, b) => format!("Is {} <{}>", a.span.of(text), postfix(text, b)),
        ConditionKind::Compare(how, a, b) => {
            format!("{how:?} <{}> <{}>", postfix(text, a), postfix(text, b))
        }
        ConditionKind::Not(inner) => format!("Not{}", nested(inner)),
        ConditionKind::Or(all) => format!("Or{}", String::from_iter(all.iter().map(nested))),
    });
    format!("{{{}}}", Vec::from_iter(conditions).join(", "))
}

fn assert_shapes(cases: &[(&str, &str)]) {
    for (text, shape) in cases {
        assert_eq!(
            read(text).map(|it| block(text, &it, 0)).as_deref(),
            Ok(*shape),
            "{text}"
        );
    }
}

#[test]
fn a_list_is_a_chain_of_cells() {
    for (text, expected) in [
        ("[]", "[]"),
        ("[ ]", "[]"),
        ("'[]'", "'[]'"),
        ("[a, b]", "[|](1 a, 2 [|](1 b, 2 []))"),
        ("L:[X|_]", "L:[|](1 X, 2 _)"),
        ("[-1|T]", "[|](1 -1, 2 T)"),
        ("[.5]", "[|](1 0.5, 2 [])"),
        (
            "[[], f(g -> [a])]",
            "[|](1 [], 2 [|](1 f(g [|](1 a, 2 [])), 2 []))",
        ),
        ("[|](a, [], size -> 1)", "[|](1 a, 2 [], size 1)"),
        ("[](size -> 0)", "[](size 0)"),
        ("{[], [|]}", "[]:[|]"),
    ] {
        assert_eq!(plain(text, &parse_term(text).0.expect(text), 0), expected);
    }
}

#[test]
fn bodies_have_the_precedence_of_prolog() {
    assert_shapes(&[
        ("p(a).", "{}"),
        ("?- a, b ; c ; d.", "{Or{a, b}{c}{d}}"),
        (
            "?- a, ((b), c), (d ; e, (f ; g)).",
            "{a, b, c, Or{d}{e, Or{f}{g}}}",
        ),
        ("?- (a ; b), c ; d.", "{Or{Or{a}{b}, c}{d}}"),
        (r"?- \+ a, \+(b), \+ (c, d).", "{Not{a}, Not{b}, Not{c, d}}"),
        (
            r"?- \+ \+ A = B ; A \= [].",
            "{Or{Not{Not{Unify A B}}}{Differ A []}}",
        ),
        ("?- X=[a|T], (X) = (b).", "{Unify X [a|T], Unify X b}"),
        ("?- (X + 1) * 2 > Y.", "{Greater <X 1 Add 2 Multiply> <Y>}"),
        ("?- ((X) > 1).", "{Greater <X> <1>}"),
        ("p(N) :-1 < N.", "{Less <1> <N>}"),
        ("p(X, Y) :- X is Y with 0.5.", "{Is X <Y>}"),
        (
            "?- max(A, B, C), max(A, B) = C.",
            "{max(A, B, C), Unify max(A, B) C}",
        ),
        (
            "?- max(A - 1, B) =< C.",
            "{AtMost <A 1 Subtract B Max> <C>}",
        ),
        (
            r"?- A>=B, A=:=-1, A=\=.5.",
            "{AtLeast <A> <B>, Equal <A> <-1>, Unequal <A> <.5>}",
        ),
    ]);
}

#[test]
fn expressions_associate_to_the_left() {
    assert_shapes(&[
        (
            "?- X is N-1 -2 - -3.",
            "{Is X <N 1 Subtract 2 Subtract -3 Subtract>}",
        ),
        (
            "?- X is -1 + 2 * 3 mod -4.",
            "{Is X <-1 2 3 Multiply -4 Modulo Add>}",
        ),
        (
            "?- X is -A // +B / .5.",
            "{Is X <A Negate B Quotient .5 Divide>}",
        ),
        (
            "?- X is -(A - (B - C)).",
            "{Is X <A B C Subtract Subtract Negate>}",
        ),
        (
            "?- X is mod(abs(A)-1, min(B, 2)).",
            "{Is X <A Abs 1 Subtract B 2 Min Modulo>}",
        ),
    ]);
}

#[test]
fn an_item_spans_its_subexpression() {
    let text = "?- X is (A + 1) * -abs(B).";
    let goal = read(text).unwrap();
    let ConditionKind::Is(_, value) = &goal.blocks[0][0].kind else {
        panic!("{goal:?}");
    };
    assert_eq!(
        Vec::from_iter(value.postfix.iter().map(|it| it.0.of(text))),
        [
            "A",
            "1",
            "(A + 1)",
            "B",
            "abs(B)",
            "-abs(B)",
            "(A + 1) * -abs(B)"
        ]
    );
}

#[test]
fn the_terms_of_a_goal_come_in_the_order_written() {
    let text = r"?- (p(a) ; \+ X = b), Y is Z + 1, q.";
    let goal = read(text).unwrap();
    let terms = goal.terms().into_iter();
    let shown =
        terms.map(|(term, is_call)| term.span.of(text).to_string() + ["", "!"][is_call as usize]);
    assert_eq!(Vec::from_iter(shown).join(" "), "p(a)! X b Y Z 1 q!");
}

#[test]
fn new_keywords_are_names_wherever_a_name_could_stand() {
    assert_shapes(&[
        ("is(cat, pet).", "{}"),
        ("use(a).", "{}"),
        ("use with 0.5.", "{}"),
        (
            "p(X) :- is(X, mod), mod, abs(X), not(p(X)), not.",
            "{is(X, mod), mod, abs(X), not(p(X)), not}",
        ),
        ("p(X:-1) :- is with.5.", "{is}"),
        ("?- is is mod mod mod.", "{Is is <mod mod Modulo>}"),
    ]);
}

#[test]
fn a_full_stop_needs_no_space_after_it() {
    for text in [
        "p(X) :- X = Y.q(a).",
        "p(X) :- X = Y.q :- r.",
        "?- X = Y.a < b.",
        "?- X is 1.use < top.",
        "a < is.5 < b.",
        "use steps 10.{0.5//**/x} < s.",
    ] {
        let mut bodies = Vec::new();
        parse(text, |statement| bodies.push(statement.body));
        assert_eq!(bodies.len(), 2, "{text}");
        assert!(
            !bodies.iter().any(|it| matches!(it, Body::Broken)),
            "{text}"
        );
    }
}

#[test]
fn length_is_no_nesting_and_nesting_has_a_limit() {
    let list = format!("[{}a]", "a, ".repeat(99_999));
    assert_eq!(parse_term(&list).0.unwrap().nodes.len(), 200_001);
    assert!(read(&format!("?- X is {}1.", "- 1 + ".repeat(100_000))).is_ok());
    assert!(read(&format!("?- {}a.", "a, b ; ".repeat(100_000))).is_ok());
    for (start, open, close) in [
        ("", "(a ; ", ")"),
        ("", r"\+ ", ""),
        ("X is ", "abs(", ")"),
        ("X = ", "[", "]"),
    ] {
        let nested = |n: usize| {
            read(&format!(
                "?- {start}{}a{}.",
                open.repeat(n),
                close.repeat(n)
            ))
        };
        assert!(nested(NESTING).is_ok(), "{open}");
        assert!(
            nested(NESTING + 1).unwrap_err().contains("10,000 levels"),
            "{open}"
        );
    }
}
