//! The features that fit where the cursor is in a `find`.

use std::cmp::Reverse;

use fuzzy_osf_core::retrieval::features_of;
use fuzzy_osf_core::{End, Feature, Sort};
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_syntax::lexer::{Kind, Token, Tokens};

/// Where a feature may follow a text within the brackets of a sort in a `find`: those that the
/// sort's objects have, the most common first, and then those whose domain is above or below it.
pub(super) fn after(knowledge: &Knowledge, before: &str) -> Option<Vec<Feature>> {
    let start = before.rmatch_indices("find").map(|it| it.0).find(|&at| {
        let line = before[..at].trim_end_matches([' ', '\t']);
        line.is_empty() || line.ends_with(['\n', '.'])
    })?;
    let tokens = Tokens::new(before, start as u32).filter(|it| it.kind != Kind::Comment);
    let tokens: Vec<Token> = tokens.collect();
    let is_over = tokens.iter().any(|it| it.kind == Kind::Stop);
    if is_over || !matches!(tokens.last()?.kind, Kind::Open | Kind::Comma) {
        return None;
    }
    let sort = owner(knowledge, before, &tokens)?;
    let signature = &knowledge.signature;
    let mut counted = features_of(signature, sort);
    tiny_sort::stable::sort_by_key(&mut counted, |&(feature, count)| (Reverse(count), feature));
    let mut features: Vec<Feature> = counted.iter().map(|it| it.0).collect();
    let is_related = |feature: &Feature| {
        let domains = signature.typing().sorts((), *feature, ());
        let mut domains = domains.filter(|it| it.1 == End::Domain).peekable();
        domains.peek().is_some()
            && domains.all(|it| signature.is_below(sort, it.2) || signature.is_below(it.2, sort))
    };
    let declared: Vec<Feature> = knowledge.features().filter(is_related).collect();
    for feature in declared {
        features.extend((!features.contains(&feature)).then_some(feature));
    }
    Some(features).filter(|it| !it.is_empty())
}

/// The sort before the bracket that is open. Where that is top or a tag, the range of the feature
/// that leads there.
fn owner(knowledge: &Knowledge, text: &str, tokens: &[Token]) -> Option<Sort> {
    let mut depth = 0;
    let open = tokens.iter().rposition(|token| {
        depth += i32::from(token.kind.closes()) - i32::from(token.kind.opens());
        depth < 0
    })?;
    let [head @ .., last] = &tokens[..open] else {
        return None;
    };
    if tokens[open].kind != Kind::Open {
        return None;
    }
    if !matches!(last.kind, Kind::Top | Kind::Tag) {
        return knowledge.find_sort(&last.spelling(text));
    }
    let arrow = head
        .iter()
        .rposition(|it| !matches!(it.kind, Kind::Tag | Kind::Colon));
    let range = arrow
        .filter(|&at| at > 0 && head[at].kind == Kind::Arrow)
        .and_then(|at| {
            let feature = knowledge.find_feature(&head[at - 1].spelling(text))?;
            let mut ends = knowledge.signature.typing().sorts((), feature, ());
            ends.find(|it| it.1 == End::Range)
        });
    Some(range.map_or(Sort::TOP, |it| it.2))
}
