//! `bot` and `top` as constants of a program, where they are the least and the greatest sort.

use std::borrow::Cow;

use fuzzy_osf_syntax::ast::{Label, SortExpr, Term};
use fuzzy_osf_syntax::lexer::Token;
use fuzzy_osf_syntax::{Diagnostic, Diagnostics, Span};
use rustc_hash::FxHashSet;

use super::vocabulary::constants;

/// Warns of each `bot` in letters. Who writes `⊥` or `{}` means the sort.
pub(super) fn check_bottoms(text: &str, term: &Term, out: &mut Diagnostics) {
    let sorts = term.nodes.iter().flat_map(|node| &node.sort);
    let is_bot = |word: &&Token| word.span.of(text) != "⊥" && word.spelling(text) == "bot";
    for word in sorts.flat_map(SortExpr::words).filter(is_bot) {
        let hint = "That holds in quotes too. For a constant, choose another name, such as \
                    `'Bot'`. Write `⊥` if you mean the sort.";
        let warning = Diagnostic::warning(
            word.span,
            "`bot` is the least sort, so nothing fits here",
            hint,
        );
        out.push(warning.or_write("'Bot'"));
    }
}

/// A predicate's name and number of arguments, and the position of one of them.
type Column<'a> = (Cow<'a, str>, usize, u32);

/// `top` is the usual way to say “anything”. It is suspect only in an argument where another
/// clause has its opposite.
#[derive(Default)]
pub(super) struct Tops<'a> {
    tops: Vec<(Column<'a>, Span)>,
    opposed: FxHashSet<Column<'a>>,
}

impl<'a> Tops<'a> {
    pub(super) fn note(&mut self, text: &'a str, call: &Term) {
        let mut predicate = None;
        for (at, word) in constants(call, true) {
            let name = word.span.of(text).trim_matches('\'');
            if let Some((0, Label::Position(position))) = call.nodes[at].parent
                && matches!(name, "top" | "bot" | "Bot" | "bottom")
                && let Some((word_of_call, arity)) =
                    *predicate.get_or_insert_with(|| Some((call.predicate()?, call.arity())))
            {
                let column = (word_of_call.spelling(text), arity, position);
                match name {
                    "top" => self.tops.push((column, word.span)),
                    _ => drop(self.opposed.insert(column)),
                }
            }
        }
    }

    pub(super) fn finish(self, out: &mut Diagnostics) {
        for (_, place) in self.tops.iter().filter(|it| self.opposed.contains(&it.0)) {
            let hint = "That holds in quotes too. For a constant, choose another name, such as \
                        `'Top'`. Write `_` if you mean anything.";
            let warning = Diagnostic::warning(
                *place,
                "`top` is the greatest sort, so everything fits here",
                hint,
            );
            out.push(warning.or_write("'Top'").or_write("_"));
        }
    }
}
