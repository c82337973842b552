//! A name with a capital in a clause or a goal, which is read as a tag.

use fuzzy_osf_core::SortId;
use fuzzy_osf_syntax::prose::shortened;
use fuzzy_osf_syntax::spelling::spell;
use fuzzy_osf_syntax::{Diagnostic, Span};

use super::uses::{Place, Use, is_usual};
use super::vocabulary::Vocabulary;
use crate::knowledge::Knowledge;

/// Whether a tag stands as a name would: once, without a sort, and with more than one letter.
pub(super) fn could_be_name(tag: &Use) -> bool {
    let letters = tag.name.chars().filter(|c| c.is_alphabetic()).count();
    tag.is_lone() && !tag.has_sort && tag.place != Place::Rest && letters > 1
}

/// Whether a tag is more like the name of an individual than of a variable.
pub(super) fn is_proper_name(tag: &str) -> bool {
    let first_word = snake_case(tag);
    let first_word = first_word.split('_').next().unwrap_or_default();
    tag.chars().count() > 2
        && tag.chars().all(|c| c.is_alphabetic() || c == '_')
        && !is_usual(tag)
        && !is_usual(tag.trim_end_matches('s'))
        && !matches!(first_word, "any" | "some" | "every")
        && !tag.ends_with(|c: char| c.is_uppercase() && tag.chars().any(char::is_lowercase))
}

/// `new_york` for `NewYork`.
fn snake_case(tag: &str) -> String {
    let mut name = String::new();
    let mut follows_small = false;
    for c in tag.chars() {
        name.extend((follows_small && c.is_uppercase()).then_some('_'));
        name.extend(c.to_lowercase());
        follows_small = c.is_lowercase();
    }
    name
}

/// The names that a tag could have been meant as, in their spellings.
fn readings(tag: &str) -> impl Iterator<Item = String> {
    let mut rest = tag.chars();
    let first = rest.next().into_iter().flat_map(char::to_lowercase);
    let names = [
        tag.into(),
        first.chain(rest).collect(),
        snake_case(tag),
        tag.to_lowercase(),
    ];
    let spellings = names.into_iter().map(|name: String| spell(&name));
    (spellings.chain([format!("\"{tag}\"")])).filter(|it| !matches!(&**it, "top" | "bot" | "null"))
}

/// The sort, object or constant that a tag spells.
pub(super) fn spelt_name(
    knowledge: &Knowledge,
    vocabulary: &Vocabulary,
    tag: &str,
) -> Option<String> {
    readings(tag).find(|name| {
        knowledge.declared(name).is_some()
            || knowledge.objects.find(name).is_some()
            || vocabulary.has(name)
    })
}

/// The individual that a tag spells. A goal may well ask for a `Movie`, where `movie` is a kind.
pub(super) fn spelt_individual(
    knowledge: &Knowledge,
    vocabulary: &Vocabulary,
    tag: &str,
) -> Option<String> {
    let name = spelt_name(knowledge, vocabulary, tag)
        .filter(|_| !is_usual(tag) && !vocabulary.is_variable(tag))?;
    let Some(sort) = knowledge.declared(&name) else {
        return Some(name);
    };
    let taxonomy = knowledge.signature.taxonomy();
    let is_placed = taxonomy.parents(sort).iter().any(|it| it.0 != SortId::TOP);
    let is_kind = !taxonomy.children(sort).is_empty()
        || knowledge
            .theory
            .definitions()
            .iter()
            .any(|it| it.sort == sort)
        || knowledge
            .objects
            .all
            .iter()
            .any(|object| object.sorts.iter().any(|it| it.0 == sort));
    (!is_kind && (is_placed || vocabulary.has(&name))).then_some(name)
}

fn misread(place: Span, tag: &str, hint: String) -> Diagnostic {
    let message = format!(
        "`{}` starts with a capital, so it is a tag and matches anything",
        shortened(tag)
    );
    Diagnostic::warning(place, message, hint)
}

/// The warning about a tag that spells a known name.
pub(super) fn known(place: Span, tag: &str, name: &str) -> Diagnostic {
    let hint = format!(
        "Did you mean `{}`? A tag that is meant to stand alone starts with `_`.",
        shortened(name)
    );
    misread(place, tag, hint)
        .or_write(name)
        .or_write(&format!("_{tag}"))
}

/// The warning about a tag of a fact that looks like a name.
pub(super) fn unknown(place: Span, tag: &str) -> Diagnostic {
    let hint = "A name starts with a small letter, or stands in single quotes. \
                A tag that is meant to stand alone starts with `_`.";
    let mut warning = misread(place, tag, hint.into());
    let small = spell(&snake_case(tag));
    if !matches!(&*small, "top" | "bot") {
        warning = warning.or_write(&small);
    }
    warning.or_write(&spell(tag)).or_write(&format!("_{tag}"))
}
