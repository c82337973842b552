//! A tag that occurs once, and looks like a misspelling of another in its clause.

use fuzzy_osf_syntax::Diagnostic;
use fuzzy_osf_syntax::ast::Term;
use fuzzy_osf_syntax::prose::shortened;
use rustc_hash::FxHashSet;

use super::uses::{Place, Use, is_usual, uses};

/// Each pair of tags is compared, so a clause with more than this is not checked.
const MOST_TAGS: usize = 100;
const LONGEST_TAG: usize = 64;

/// A tag and the one that it was probably meant as, by their positions.
pub(super) fn misspelt(text: &str, tags: &[Use]) -> Vec<([usize; 2], Diagnostic)> {
    let mut found = Vec::new();
    if tags.len() > MOST_TAGS {
        return found;
    }
    for (at, tag) in tags.iter().enumerate().filter(|it| it.1.is_lone()) {
        // Two that both occur once are reported at the second.
        let others = (0..tags.len()).filter(|&other| other < at || tags[other].count > 1);
        let alike = others.filter(|&other| is_slip(tag, &tags[other]));
        if let Some(other) = alike.min_by_key(|&other| tags[other].count) {
            found.push(([at, other], warning(text, tag, &tags[other])));
        }
    }
    found
}

/// The only two tags of a rule that occur once, if they are single letters, and arguments of goals
/// that have no tag in common. They were probably meant to link those. The head is the first term.
pub(super) fn unlinked(
    text: &str,
    terms: &[(&Term, bool)],
    tags: &[Use],
) -> Option<([usize; 2], Diagnostic)> {
    let lone = (0..tags.len()).filter(|&at| tags[at].is_lone() && !tags[at].has_sort);
    let pair @ [first, second] = <[usize; 2]>::try_from(Vec::from_iter(lone)).ok()?;
    // The term that holds a tag, its tags, and the tag's position among its arguments.
    let around = |tag: &Use| {
        let at = terms
            .iter()
            .rposition(|it| it.0.span.start <= tag.span.start)?;
        let nodes = terms[at].0.nodes.iter();
        let mut arguments = nodes.filter(|node| matches!(node.parent, Some((0, _))));
        let position = arguments.position(|node| node.tag.is_some_and(|it| it.span == tag.span))?;
        let is_suspect = tag.place == Place::Argument && tag.name.chars().count() == 1;
        is_suspect.then(|| (at, uses(text, &terms[at..=at]), position))
    };
    let (holder, before, position) = around(&tags[first])?;
    let (_, after, later_position) = around(&tags[second])?;
    let names: FxHashSet<&str> = before.iter().map(|it| &*it.name).collect();
    let is_linked = after.iter().any(|it| names.contains(&*it.name));
    // `p(X, A), q(Y, B)` passes over the same column twice.
    let is_parallel = holder > 0 && position == later_position;
    (!is_linked && !is_parallel).then(|| (pair, warning(text, &tags[second], &tags[first])))
}

fn warning(text: &str, tag: &Use, other: &Use) -> Diagnostic {
    let (typed, meant) = (tag.span.of(text), other.span.of(text));
    let message = format!(
        "the tag `{}` occurs only once, so it matches anything",
        shortened(typed)
    );
    let hint =
        format!("Did you mean `{meant}`? A tag that is meant to stand alone starts with `_`.");
    let warning = Diagnostic::warning(tag.span, message, hint).or_write(meant);
    match other.count {
        1 => warning.fix(format!("Write {typed} for {meant}"), other.span, typed),
        _ => warning,
    }
}

/// Whether a tag that occurs once differs from another as slips of the hand do, and not as the
/// names of two related things do.
fn is_slip(tag: &Use, other: &Use) -> bool {
    let [a, b] = [&*tag.name, &*other.name];
    if b.starts_with('_') || a.len().max(b.len()) > LONGEST_TAG || tag.has_sort && other.has_sort {
        return false;
    }
    let are_both_lone = other.count == 1;
    if as_it_looks(a) == as_it_looks(b) {
        // `X` and `X_` are two.
        return !a.ends_with('_') && !b.ends_with('_');
    }
    let [a, b] = [a, b].map(|name| Vec::from_iter(name.chars()));
    let (short, long) = if a.len() <= b.len() {
        (&a, &b)
    } else {
        (&b, &a)
    };
    let (start, in_short, in_long) = difference(short, long);
    let is_in_list = |it: &Use| matches!(it.place, Place::Element | Place::Rest);
    let is_close = match (in_short, in_long) {
        // `Mid` and `MMid`
        ([], [capital]) if start == 1 && *capital == short[0] => are_both_lone && short.len() > 2,
        // `Xs` and `Ys`, `X1` and `X2`, `ListA` and `ListB`, `Acc` and `Acc'`
        _ if start == 0 || !in_short.iter().chain(in_long).all(|c| c.is_lowercase()) => false,
        // `Item` and `Items`
        ([], ['s']) if start == short.len() => {
            are_both_lone && short.len() > 2 && !is_in_list(tag) && !is_in_list(other)
        }
        // `Merge` and `Merged`
        ([], ['d' | 'r']) if start == short.len() && short.ends_with(&['e']) => false,
        // `Employer` and `Employee`
        (['e'], ['r']) | (['r'], ['e']) if short[start - 1] == 'e' => false,
        ([], [_]) => {
            short.len() > 2 || short.len() == 2 && (are_both_lone || long[start] == long[start - 1])
        }
        ([_], [_]) => short.len() > 3 || short.len() == 3 && are_both_lone,
        _ if is_swap(in_short, in_long) => true,
        _ => {
            are_both_lone
                && short.len() > 4
                && long.len() - short.len() < 2
                && letters(short) == letters(long)
        }
    };
    is_close && !(is_usual(&tag.name) && is_usual(&other.name) && !in_long.ends_with(&['s']))
}

/// A name without what the eye misses: case, `_`, and a letter for a digit.
fn as_it_looks(name: &str) -> String {
    let plain = name.replace('_', "").to_lowercase();
    plain.replace('1', "l").replace('0', "o")
}

/// Where two names start to differ, and what each has up to their common end.
fn difference<'n>(short: &'n [char], long: &'n [char]) -> (usize, &'n [char], &'n [char]) {
    let start = short.iter().zip(long).take_while(|(a, b)| a == b).count();
    let (short, long) = (&short[start..], &long[start..]);
    let pairs = short.iter().rev().zip(long.iter().rev());
    let end = pairs.take_while(|(a, b)| a == b).count();
    (
        start,
        &short[..short.len() - end],
        &long[..long.len() - end],
    )
}

fn is_swap(left: &[char], right: &[char]) -> bool {
    matches!((left, right), ([a, b], [c, d]) if a == d && b == c)
}

fn letters(name: &[char]) -> Vec<char> {
    let mut letters = name.to_vec();
    letters.sort_unstable();
    letters.dedup();
    letters
}
