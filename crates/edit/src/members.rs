//! A cell of the membership table, as edits of the statements that declare objects.

use fuzzy_osf_core::Degree;
use fuzzy_osf_syntax::Span;
use fuzzy_osf_syntax::ast::{Body, Declaration, Weighted};
use fuzzy_osf_syntax::grammar::parse;
use fuzzy_osf_syntax::lexer::Token;
use fuzzy_osf_syntax::places::block_start;

use crate::splice::Splice;

fn member(object: &str, degree: Degree) -> String {
    if degree == Degree::ONE {
        object.into()
    } else {
        format!("{degree}/{object}")
    }
}

/// Declares an object in a sort to a degree, of which 0 removes the declaration. The object and
/// its other memberships stay.
pub(crate) fn belong(splice: &mut Splice, object: &str, sort: &str, degree: Degree) {
    let text = splice.text;
    let is_object = |written: &Weighted| written.word.spelling(text) == object;
    let is_sort = |word: &Token| word.spelling(text) == sort;
    let mut found = Vec::new();
    let mut has_other = false;
    let mut home = None;
    let mut last = None;
    parse(text, |statement| {
        let Body::Declaration(declaration) = statement.body else {
            return;
        };
        let Declaration::Members { objects, sorts } = declaration else {
            last = Some(statement.span);
            return;
        };
        let is_mentioned = objects.iter().any(is_object);
        has_other |= is_mentioned && !sorts.iter().all(is_sort);
        home = Some(statement.span).filter(|_| is_mentioned).or(home);
        if is_mentioned && sorts.iter().any(is_sort) {
            found.push((statement.span, objects, sorts));
        }
    });
    let mut added = match degree.is_positive() {
        true => vec![format!("{{{}}} < {sort}.", member(object, degree))],
        false => Vec::from_iter(
            (!has_other && !found.is_empty()).then(|| format!("{{{object}}} < top.")),
        ),
    };
    for (span, objects, sorts) in &found {
        let own = objects.iter().filter(|written| is_object(written));
        if degree.is_positive() && own.clone().all(|written| written.degree() == degree) {
            added.clear();
            continue;
        }
        if degree.is_positive() && sorts.iter().all(is_sort) {
            added.clear();
            for written in own {
                let weight = Span {
                    end: written.word.span.start,
                    ..written.span()
                };
                splice.replace(weight, &member("", degree));
            }
            continue;
        }
        let others: Vec<&str> = sorts
            .iter()
            .filter(|word| !is_sort(word))
            .map(|word| word.span.of(text))
            .collect();
        let mut following = std::mem::take(&mut added);
        if !objects.iter().all(is_object) {
            let kept = own.filter(|_| !others.is_empty());
            following.splice(
                ..0,
                kept.map(|written| {
                    format!("{{{}}} < {}.", written.span().of(text), others.join(", "))
                }),
            );
            splice.thin(
                &objects.iter().map(Weighted::span).collect::<Vec<_>>(),
                |index| !is_object(&objects[index]),
            );
        } else if !others.is_empty() {
            splice.thin(
                &sorts.iter().map(|word| word.span).collect::<Vec<_>>(),
                |index| !is_sort(&sorts[index]),
            );
        } else {
            splice.replace_statement(*span, &following);
            continue;
        }
        splice.follow_statement(*span, &following);
    }
    match home.or(last) {
        Some(statement) => splice.follow_statement(statement, &added),
        None => added
            .iter()
            .for_each(|line| splice.insert(block_start(text), &format!("\n{line}\n"))),
    }
}
