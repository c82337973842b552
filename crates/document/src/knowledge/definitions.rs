//! From declared definitions to the theory, with warnings about what cannot obey it.

use fuzzy_osf_core::{Clash, Definition, Interpretation, NodeId, Sort, Theory, denote};
use rustc_hash::FxHashSet;

use super::Knowledge;
use super::lower::Lowering;
use super::objects::Membership;
use crate::diagnostic::Diagnostics;
use crate::syntax::ast::Declaration;
use crate::text::text;
use crate::{Diagnostic, Text};

/// The work for checking the definitions, and likewise the objects. Queries check what they use.
const CHECK_WORK: usize = 3_000_000;

impl Knowledge {
    pub(crate) fn has_definitions(&self) -> bool {
        !self.theory.definitions().is_empty()
    }

    /// "the definition of a", or "the definitions of a and b".
    pub(crate) fn sources_text(&self, sources: &[usize]) -> Text {
        let mut sorts: Vec<_> =
            sources.iter().map(|&at| self.theory.definitions()[at].sort).collect();
        sorts.dedup();
        let names = Text::join(sorts.iter().map(|&sort| self.sort_text(sort)), " and ");
        text![if sorts.len() == 1 { "the definition of " } else { "the definitions of " }, names]
    }

    /// "at f.g, a and b have no common subsort", given the words for the place.
    pub(crate) fn clash_at(&self, place: Text, clash: &Clash) -> Text {
        let [left, right] = clash.sorts.map(|sort| self.sort_text(sort));
        if clash.sorts.contains(&Sort::BOT) {
            return text!["at ", place, " the sort is ⊥, which has no instances"];
        }
        text!["at ", place, ", ", left, " and ", right, " have no common subsort"]
    }

    /// Why nothing can have a sort, if that is so.
    pub(crate) fn fault_text(&self, sort: Sort) -> Option<Text> {
        let clash = self.theory.fault(&self.signature, sort)?;
        Some(self.clash_at(self.path_text(&clash.path), &clash))
    }

    pub(super) fn read_definitions(
        &mut self,
        text: &str,
        statements: &[Declaration],
        out: &mut Diagnostics,
    ) {
        let (mut lowering, mut definitions, mut places) =
            (Lowering::new(self, text, out), Vec::new(), Vec::new());
        for statement in statements {
            let Declaration::Definition { sort: word, body } = statement else { continue };
            let Some(sort) = self.declared(&word.spelling(text)) else {
                let hint = "Nothing is of sort `bot`, so there is nothing to demand.";
                lowering.diagnostics.push(Diagnostic::error(
                    word.span,
                    "`bot` cannot be defined",
                    hint,
                ));
                continue;
            };
            lowering.begin(word.span.to(body.span));
            definitions.push(Definition { sort, body: lowering.term(body).0 });
            places.push(word.span);
        }
        self.theory = Theory::new(definitions);
        for (definition, place) in self.theory.definitions().iter().zip(places) {
            if self.theory.work() > CHECK_WORK {
                break;
            }
            if let Some(fault) = self.fault_text(definition.sort.into()) {
                let message = format!(
                    "nothing can satisfy the definition of {}: {fault}",
                    self.sort_text(definition.sort)
                );
                let hint = "Definitions are inherited, and hold of inner nodes too. Every query with this sort is inconsistent.";
                out.push(Diagnostic::warning(place, message, hint));
            }
        }
    }

    /// Warns of the objects that break a definition of one of their sorts.
    pub(super) fn report_misfits(&self, memberships: &[Membership], out: &mut Diagnostics) {
        let (mut checked, begun, mut work) = (FxHashSet::default(), self.theory.work(), 0);
        for &(object, sort, _, place) in memberships.iter().filter(|_| self.has_definitions()) {
            for at in self.theory.inherited(&self.signature, sort) {
                work += self.theory.definitions()[at].body.occurrences().len();
                if work + self.theory.work().wrapping_sub(begun) > CHECK_WORK {
                    return;
                }
                if let Some(misfit) =
                    checked.insert((object, at)).then(|| self.misfit(object, at)).flatten()
                {
                    let message = format!(
                        "{} breaks {}: {misfit}",
                        self.object_text(object),
                        self.sources_text(&[at])
                    );
                    let hint = "Give it the values that the definition demands, or take it out of the sort.";
                    out.push(Diagnostic::warning(place, message, hint));
                }
            }
        }
    }

    fn misfit(&self, object: NodeId, definition: usize) -> Option<Text> {
        let body = &self.theory.definitions()[definition].body;
        let found = denote(&self.interpretation(), body, object);
        let path = |position| self.path_text(&body.path(position));
        let value = |position: usize| self.object_text(found.reached[position].0);
        if let Some(at) = found.reached.iter().position(|reached| !reached.1.is_positive()) {
            let sort = self.sort_text(body.occurrences()[at].sort?);
            return Some(match found.reached[at].0 {
                _ if at == 0 => text!["it is not in ", sort],
                Interpretation::NULL => text![path(at), " has no value, and must be in ", sort],
                _ => text![path(at), " is ", value(at), ", which is not in ", sort],
            });
        }
        let &later = found.broken.first()?;
        let first = found.first[body.occurrences()[later].tag.index()];
        Some(text![
            path(later),
            " is ",
            value(later),
            ", and must be ",
            value(first),
            " as at ",
            path(first)
        ])
    }
}
