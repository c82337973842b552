//! Quick fixes that remove one declared edge.

use fuzzy_osf_syntax::ast::{Body, Declaration, Statement};
use fuzzy_osf_syntax::grammar::parse_sentence;
use fuzzy_osf_syntax::lexer::Tokens;
use fuzzy_osf_syntax::sentences::Sentences;
use fuzzy_osf_syntax::{Diagnostic, Diagnostics, Span, limits};
use rustc_hash::{FxHashMap, FxHashSet};

/// Diagnostics about edges, which wait for their fixes.
///
/// A large taxonomy keeps no syntax tree, so their sentences are read once more.
#[derive(Default)]
pub(super) struct Removals(Vec<(Diagnostic, &'static str, Span)>);

impl Removals {
    /// `edge` is where the supersort of the edge to remove is written.
    pub(super) fn push(
        &mut self,
        diagnostic: Diagnostic,
        title: &'static str,
        edge: Span,
        out: &mut Diagnostics,
    ) {
        if self.0.len() >= 2 * limits::DIAGNOSTICS {
            self.0.drain(..).for_each(|(waiting, ..)| out.push(waiting));
        }
        self.0.push((diagnostic, title, edge));
    }

    /// An edge gets no fix where several subsorts share its supersort: others would go with it.
    pub(super) fn finish(self, text: &str, sentences: &Sentences, out: &mut Diagnostics) {
        let mut removals: FxHashMap<u32, Option<Span>> =
            self.0.iter().map(|(.., edge)| (edge.start, None)).collect();
        let mut note = |statement: Statement| {
            let Body::Declaration(Declaration::Edges { subs, sups }) = statement.body else {
                return;
            };
            for (index, sup) in sups.iter().enumerate().filter(|_| subs.len() == 1) {
                removals.entry(sup.span().start).and_modify(|removal| {
                    *removal = Some(match (index, sups.get(1)) {
                        (0, None) => statement.span,
                        (0, Some(next)) => sup.span().to(next.span().before()),
                        _ => sups[index - 1].span().after().to(sup.span()),
                    })
                });
            }
        };
        let (mut tokens, mut read) = (Vec::new(), FxHashSet::default());
        for sentence in self
            .0
            .iter()
            .filter_map(|(.., edge)| sentences.around(edge.start))
        {
            if read.insert(sentence.start) {
                Tokens::new(text, sentence.start).sentence(&mut tokens);
                parse_sentence(text, &tokens, &mut note);
            }
        }
        for (diagnostic, title, edge) in self.0 {
            out.push(match removals[&edge.start] {
                Some(span) => diagnostic.fix(title, span, ""),
                None => diagnostic,
            });
        }
    }
}
