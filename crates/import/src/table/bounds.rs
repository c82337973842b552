//! A table's own `top` and `bot`.

use fuzzy_osf_syntax::Degree;

use crate::findings::{Findings, TOP};

/// `top` and `bot` are the bounds where the table uses them so. Elsewhere they are a garment and a
/// program, and get other names.
pub(crate) fn recognise_bounds(findings: &mut Findings) {
    let [top, bot] = ["top", "bot"].map(|name| findings.ids.find(name));
    let edges = || findings.edges.iter();
    let top = top
        .filter(|&top| edges().all(|e| e.sub != top && (e.sup != top || e.degree == Degree::ONE)));
    let bot = bot.filter(|&bot| {
        edges().all(|e| e.sup != bot && (e.sub != bot || e.degree == Degree::ONE))
            && (top.is_some() || edges().filter(|e| e.sub == bot).count() > 1)
    });
    for bound in top.into_iter().chain(bot) {
        findings.terms[bound].is_sort = false;
        let implicit = findings
            .edges
            .iter_mut()
            .filter(|e| e.sub == bound || e.sup == bound);
        implicit.for_each(|edge| edge.sup = TOP);
    }
}
