//! The groups of places that an answer lists as one node.

use crate::run;

fn shared(goal: &str) -> String {
    let mut report = run(&format!("?- {goal}."));
    let answer = report.results.remove(0).answers.unwrap().remove(0);
    let groups = answer.shared.unwrap();
    groups
        .iter()
        .map(|it| it.join(" = "))
        .collect::<Vec<_>>()
        .join(", ")
}

#[test]
fn the_shortest_place_comes_first_and_then_the_order_of_the_goal() {
    assert_eq!(shared("Z = [a | Y]"), "Y = Z.2");
    assert_eq!(shared("B = A, C = A"), "B = A = C");
    assert_eq!(shared("B = f(g(N)), A = top(k -> N)"), "N = A.k = B.1.1");
    assert_eq!(shared("A = f(X, Y), B = f(Y)"), "X = A.1, Y = A.2 = B.1");
}

#[test]
fn what_one_binding_shows_is_not_listed() {
    assert_eq!(shared("A = f(A), B = b"), "");
    assert_eq!(shared("A = f(X, X)"), "X = A.1");
}

#[test]
fn what_follows_from_a_listed_group_is_not_listed() {
    assert_eq!(shared("A = f(g(a)), B = A"), "A = B");
    assert_eq!(shared("A = f(M), M = g(N)"), "M = A.1, N = M.1");
    assert_eq!(shared("X = f(Y), Y = g(X)"), "X = Y.1");
}
