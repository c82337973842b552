//! The declared names and the keywords that could complete a word.

mod features;

use fuzzy_osf_core::Feature;
use fuzzy_osf_figure::Style;
use fuzzy_osf_model::model::Model;
use fuzzy_osf_syntax::Span;
use fuzzy_osf_syntax::grammar::{FUNCTIONS, KEYWORDS};
use fuzzy_osf_syntax::settings::Setting;
use fuzzy_osf_syntax::spelling::{is_word_char, unquoted};

use crate::highlight::highlight;

/// Names of each kind that are offered at once.
const OFFERED: usize = 50;
/// Bytes before the cursor in which the start of its statement is looked for.
const CONTEXT: usize = 4_000;

/// What could complete a word.
pub struct Suggestions {
    /// The word that ends at the cursor.
    pub word: Span,
    /// The names that it could be the start of: the likeliest first, or else the shortest.
    pub names: Vec<(String, Style)>,
    /// Whether they are worth showing before a letter is typed.
    pub is_eager: bool,
}

pub fn suggestions(
    Model {
        text, knowledge, ..
    }: &Model,
    offset: u32,
) -> Suggestions {
    let before = text.get(..offset as usize).unwrap_or_default();
    let stem = before.trim_end_matches(is_word_char);
    let typed = &before[stem.len()..];
    let word = Span::new(stem.strip_suffix('\'').unwrap_or(stem).len(), before.len());
    let is_comment = before
        .rsplit('\n')
        .next()
        .is_some_and(|line| line.contains(['%', '#']));
    let offered = |names, is_eager| Suggestions {
        word,
        names,
        is_eager,
    };
    // After a quote, a capital starts a name.
    let is_tag = word.range().len() == typed.len() && typed.starts_with(char::is_uppercase);
    if is_comment || is_tag || typed.starts_with(|c: char| c.is_ascii_digit()) {
        return offered(Vec::new(), false);
    }
    let fits = |spelling: &&str| {
        let start = spelling.trim_start_matches('\'').get(..typed.len());
        start.is_some_and(|start| start.eq_ignore_ascii_case(typed))
            && unquoted(spelling).parse::<u32>().is_err()
    };
    let mut names = Vec::new();
    let mut offer = |spellings: &mut dyn Iterator<Item = &str>, style| {
        names.extend(
            spellings
                .filter(fits)
                .take(OFFERED)
                .map(|name| (name.to_string(), style)),
        );
    };
    let mut offer_features = |features: Vec<Feature>| {
        let spellings = features
            .into_iter()
            .map(|it| knowledge.feature_spelling(it));
        let spellings: Vec<_> = spellings.collect();
        offer(&mut spellings.iter().map(|it| &**it), Style::Feature);
        spellings.iter().any(|it| fits(&&**it))
    };
    if let Some(own) = features::after(knowledge, context(&text[..word.start as usize]))
        && offer_features(own)
    {
        return offered(names, !stem.ends_with(','));
    }
    offer_features(knowledge.features().collect());
    offer(&mut knowledge.sorts.iter(), Style::Sort);
    offer(&mut knowledge.objects.names.iter().skip(1), Style::Object);
    offer(&mut knowledge.rules.defined.iter(), Style::Predicate);
    for keyword in keywords(stem, typed) {
        if names.iter().all(|(name, _)| name != keyword) {
            names.push((keyword.into(), Style::Keyword));
        }
    }
    tiny_sort::stable::sort_by_key(&mut names, |(name, _)| name.len());
    offered(names, false)
}

/// The last lines of a text.
fn context(before: &str) -> &str {
    let cut = before.floor_char_boundary(before.len().saturating_sub(CONTEXT));
    match before[cut..].split_once('\n') {
        Some((_, lines)) if cut > 0 => lines,
        _ => &before[cut..],
    }
}

/// The words that start as typed and would be keywords after a text.
fn keywords(before: &str, typed: &str) -> Vec<&'static str> {
    let context = context(before);
    let is_keyword = |word: &str, rest: &str| {
        let place = Span::new(context.len(), context.len() + word.len());
        let colours = highlight(&format!("{context}{word}{rest}"));
        (colours.iter()).any(|it| it.span == place && it.style == Style::Keyword)
    };
    let after_use = context.trim_end().ends_with("use");
    let settings = Setting::examples().map(|it| (it.word(), ""));
    let before_terms = KEYWORDS.into_iter().chain(["not", "use"]);
    let in_bodies = ["is", "mod", "true", "fail"]
        .into_iter()
        .filter(|_| !after_use);
    let functions = FUNCTIONS.iter().filter(|it| it.0 != "mod" && !after_use);
    (in_bodies.map(|word| (word, "")))
        .chain(functions.map(|it| (it.0, "(0) > 0")))
        .chain(
            before_terms
                .filter(|_| !after_use && !typed.is_empty())
                .map(|word| (word, " t")),
        )
        .chain(
            [("feature", " f : s -> s")]
                .into_iter()
                .filter(|_| !typed.is_empty()),
        )
        .chain(settings.into_iter().filter(|_| after_use))
        .filter(|(word, rest)| word.starts_with(typed) && is_keyword(word, rest))
        .map(|(word, _)| word)
        .collect()
}
