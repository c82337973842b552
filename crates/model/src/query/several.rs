//! Features with several values, in the queries that take each feature for a function.

use fuzzy_osf_core::{Clause, Constraint, Feature, NodeId, Several};
use fuzzy_osf_syntax::prose::shortened;
use fuzzy_osf_syntax::spelling::unquoted;
use fuzzy_osf_syntax::{Diagnostic, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::terms::shape;
use crate::Error;
use crate::knowledge::Knowledge;

pub const HINT: &str = "Ask with `find` or with a goal, which try the values in turn: \
                        `find ada(takes -> C).`";

pub fn error(knowledge: &Knowledge, Several { object, feature }: Several) -> Error {
    Error::SeveralValues {
        object: unquoted(knowledge.objects.spelling(object)).into(),
        feature: unquoted(&knowledge.feature_spelling(feature)).into(),
    }
}

/// The first feature with several values that a morphism follows. `is_image` tells whether its
/// images are objects.
pub(super) fn in_morphism(
    knowledge: &Knowledge,
    map: &fuzzy_osf_core::Morphism,
    has_objects_for_images: bool,
) -> Option<Several> {
    let own = |object: NodeId| &knowledge.objects.all[object.index()];
    let several_of = |object: NodeId| {
        let repeats = own(object)
            .values
            .windows(2)
            .filter(|it| it[0].0 == it[1].0);
        repeats.map(move |it| Several {
            object,
            feature: it[0].0,
        })
    };
    map.pairs.iter().find_map(|pair| {
        let is_followed = |it: &Several| {
            !knowledge.settings.has_partial_features
                || !own(pair.source).values_of(it.feature).is_empty()
        };
        let of_image = || several_of(pair.image).find(is_followed);
        several_of(pair.source)
            .next()
            .or_else(|| has_objects_for_images.then(of_image)?)
    })
}

/// The warning for constraints whose normal form merges two values of such a feature.
pub(super) fn merge_warning(
    knowledge: &Knowledge,
    clause: impl FnOnce() -> Clause,
    place: Span,
) -> Option<Diagnostic> {
    let clause = knowledge.objects.has_several.then(clause)?;
    let name = knowledge.feature_spelling(merged(knowledge, &clause)?);
    let message = format!(
        "this makes two values of `{}` one, though an object can have several",
        shortened(&name)
    );
    let hint = "Only in `find` does each occurrence of a feature pick a value of its own.";
    Some(Diagnostic::warning(place, message, hint))
}

fn merged(knowledge: &Knowledge, clause: &Clause) -> Option<Feature> {
    let arcs = clause.constraints().iter().filter_map(|&it| match it {
        Constraint::Feature(owner, feature, value) => Some((owner, feature, value)),
        _ => None,
    });
    let arcs: Vec<_> = arcs
        .filter(|arc| knowledge.signature.has_several(arc.1))
        .collect();
    let features: FxHashSet<Feature> = arcs.iter().map(|arc| arc.1).collect();
    if features.len() == arcs.len() {
        return None;
    }
    let image = shape(clause)?.witnesses.swap_remove(0).image;
    let mut values = FxHashMap::default();
    let mut clashing = arcs.into_iter().filter(|&(owner, feature, value)| {
        *values
            .entry((image[owner.index()], feature))
            .or_insert(value)
            != value
    });
    clashing.next().map(|arc| arc.1)
}
