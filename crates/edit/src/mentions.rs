//! Changes to the declarations other than edges that name a sort: similarities, objects,
//! definitions and features.

use fuzzy_osf_core::Degree;
use fuzzy_osf_syntax::Span;
use fuzzy_osf_syntax::ast::Declaration;
use fuzzy_osf_syntax::lexer::Token;
use rustc_hash::FxHashSet;

use crate::changes::Changes;
use crate::splice::Splice;
use crate::statements::{orphans, reweigh};

/// `settle` is told of each sort that stays declared, and answers whether that is news.
/// Sorts and objects that lose their last declaration get one below top.
pub(crate) fn write(
    changes: &Changes,
    declarations: &[(Span, Declaration)],
    settle: &mut dyn FnMut(&str) -> bool,
    splice: &mut Splice,
) {
    let text = splice.text;
    let is_deleted = |word: &Token| changes.deleted.iter().any(|it| *it == word.spelling(text));
    // Each statement that goes, with its sorts and its objects.
    let mut removed: Vec<(Span, Vec<Token>, &[_])> = Vec::new();
    let mut known_objects = FxHashSet::default();
    for (span, declaration) in declarations {
        match declaration {
            Declaration::Similarity { left, right } => {
                let [a, b] = [left, &right.word].map(|word| word.spelling(text));
                let degree = match changes.similarity {
                    _ if is_deleted(left) || is_deleted(&right.word) => Degree::ZERO,
                    Some((x, y, new)) if (a == x && b == y) || (a == y && b == x) => new,
                    _ => right.degree(),
                };
                if degree.is_positive() {
                    reweigh(splice, right, degree);
                    settle(&a);
                    settle(&b);
                } else {
                    removed.push((*span, vec![*left, right.word], &[]));
                }
            }
            Declaration::Members { objects, sorts } if sorts.iter().all(is_deleted) => {
                removed.push((*span, Vec::new(), objects));
            }
            Declaration::Members { objects, sorts } => {
                let spans: Vec<Span> = sorts.iter().map(|word| word.span).collect();
                splice.thin(&spans, |index| !is_deleted(&sorts[index]));
                known_objects.extend(objects.iter().map(|it| it.word.spelling(text)));
            }
            Declaration::Definition { sort, body } if is_deleted(sort) => {
                let sorts = body.nodes.iter().flat_map(|node| &node.sort);
                removed.push((
                    *span,
                    sorts.flat_map(|it| it.words()).copied().collect(),
                    &[],
                ));
            }
            Declaration::Feature { domain, range, .. } => {
                for end in [domain, range].into_iter().filter(|end| is_deleted(end)) {
                    splice.replace(end.span, "top");
                }
            }
            _ => {}
        }
    }
    for (span, sorts, objects) in removed {
        let mut rest = orphans(text, sorts, settle);
        let words = objects.iter().map(|object| object.word);
        let lost = words.filter(|word| known_objects.insert(word.spelling(text)));
        let lost: Vec<&str> = lost.map(|word| word.span.of(text)).collect();
        rest.extend((!lost.is_empty()).then(|| format!("{{{}}} < top.", lost.join(", "))));
        splice.replace_statement(span, &rest);
    }
}
