//! The IRIs that a document's comment lines give its names.

use std::borrow::Cow;

use fuzzy_osf_core::Feature;
use fuzzy_osf_syntax::Diagnostic;
use fuzzy_osf_syntax::iris::{self, Line, Role};
use fuzzy_osf_syntax::prose::shortened;
use rustc_hash::FxHashMap;

use crate::knowledge::Knowledge;
use crate::lower::feature_spelling;

/// A message and a hint.
pub(super) type Refusal = (String, String);

pub(super) struct Addresses<'a> {
    lines: Vec<Line<'a>>,
    /// The position of the last line for each name, and of the last for all others.
    of_names: FxHashMap<(Role, Cow<'a, str>), usize>,
    of_others: Option<usize>,
}

impl<'a> Addresses<'a> {
    pub(super) fn read(text: &'a str) -> Result<Addresses<'a>, Box<Diagnostic>> {
        let lines = iris::lines(text).collect::<Result<Vec<_>, _>>()?;
        let mut of_names = FxHashMap::default();
        for (position, line) in lines.iter().enumerate() {
            for (role, name) in line.role.into_iter().cycle().zip(line.names(text)) {
                let spelling = match role {
                    Role::Feature => feature_spelling(text, name),
                    _ => name.spelling(text),
                };
                of_names.insert((role, spelling), position);
            }
        }
        Ok(Addresses {
            of_others: lines.iter().rposition(|line| line.role.is_none()),
            lines,
            of_names,
        })
    }

    /// In angle brackets.
    pub(super) fn find(&self, role: Role, spelling: &str) -> Option<String> {
        let of_names: &FxHashMap<(Role, Cow<str>), usize> = &self.of_names;
        let line = of_names
            .get(&(role, spelling.into()))
            .copied()
            .or(self.of_others)?;
        Some(format!("<{}>", self.lines[line].iri(spelling)))
    }

    pub(super) fn require(&self, role: Role, spelling: &str) -> Result<String, Refusal> {
        self.find(role, spelling)
            .ok_or_else(|| missing(role, spelling))
    }

    /// That of a feature which a query names.
    pub(super) fn feature(
        &self,
        knowledge: &Knowledge,
        feature: Feature,
    ) -> Result<String, Refusal> {
        let spelling = knowledge.feature_spelling(feature);
        let iri = self.require(Role::Feature, &spelling)?;
        if !knowledge.settings.has_partial_features {
            let message = format!(
                "the feature `{}` is total here, but partial in a store",
                shortened(&spelling)
            );
            return Err((
                message,
                "Add `use partial_features.` A store has no `null`.".into(),
            ));
        }
        Ok(iri)
    }
}

pub(super) fn missing(role: Role, spelling: &str) -> Refusal {
    let (word, name) = (role.word(), shortened(spelling));
    let hint = format!(
        "`import --data` keeps the IRIs. Or add a line such as `{}`, or for all names \
         `%^ in <http://example.org/>`.",
        iris::of_name(role, &name, "http://example.org/name")
    );
    (format!("the {word} `{name}` has no IRI"), hint)
}
