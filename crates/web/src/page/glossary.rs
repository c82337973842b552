//! Finds the words of the glossary in a sentence.

use std::ops::Range;

use crate::bridge;

thread_local! {
    /// Each form of each word, the longest first, with the name of its entry.
    static FORMS: Vec<(String, String)> = {
        let forms = |entry: String| {
            let name = entry.split(", ").next().unwrap_or_default();
            entry
                .split(", ")
                .map(|form| (form.into(), name.into()))
                .collect::<Vec<(String, String)>>()
        };
        let mut all: Vec<_> = bridge::glossary_words().into_iter().flat_map(forms).collect();
        tiny_sort::stable::sort_by_key(&mut all, |(form, _)| std::cmp::Reverse(form.len()));
        all
    };
}

/// The place and the entry of each word that is not among the `known` entries, which it then joins.
pub(super) fn words(sentence: &str, known: &mut Vec<String>) -> Vec<(Range<usize>, String)> {
    let mut found = Vec::new();
    let mut next = 0;
    for (start, _) in sentence.char_indices() {
        if start < next || sentence[..start].ends_with(char::is_alphanumeric) {
            continue;
        }
        let stands_here = |(form, _): &&(String, String)| {
            let end = start + form.len();
            sentence
                .get(start..end)
                .is_some_and(|word| word.eq_ignore_ascii_case(form))
                && !sentence[end..].starts_with(char::is_alphanumeric)
        };
        let Some((form, entry)) = FORMS.with(|forms| forms.iter().find(stands_here).cloned())
        else {
            continue;
        };
        next = start + form.len();
        if !known.contains(&entry) {
            known.push(entry.clone());
            found.push((start..next, entry));
        }
    }
    found
}
