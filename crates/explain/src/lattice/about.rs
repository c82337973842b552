//! What is said about selected sorts, and the closure as a table.

use fuzzy_osf_core::{Degree, Sort, SortId};
use fuzzy_osf_figure::{Link, Row, Style, Table, Text, Tone};

use crate::phrase;
use crate::words::Words;

/// Sorts in a list, and along each side of the matrix.
const LISTED: usize = 12;
/// The supersorts that are named. The line lies over the picture.
const SUPERSORTS: usize = 5;
const MATRIX_SORTS: usize = 40;

pub(super) fn about(words: Words, selected: &[String]) -> Vec<Text> {
    let sorts = selected.iter().filter_map(|name| match &**name {
        "bot" => Some(Sort::BOT),
        _ => words.knowledge.declared(name).map(Sort::from),
    });
    match sorts.collect::<Vec<_>>()[..] {
        [only] => vec![about_one(words, only)],
        [left, right] => about_two(words, left, right),
        _ => Vec::new(),
    }
}

fn about_one(words: Words, sort: Sort) -> Text {
    let Some(id) = sort.named() else {
        return "⊥ is fully below every sort".into();
    };
    if sort == Sort::TOP {
        return "Every sort is fully below ⊤".into();
    }
    let above = words.knowledge.signature.supersorts(id);
    let entry = |&(sup, _): &(SortId, _)| {
        phrase!("{} ({})", words.sort(sup), words.degree(sort, sup.into()))
    };
    let more = above
        .len()
        .checked_sub(SUPERSORTS + 2)
        .map(|rest| phrase!("… {} more", rest + 1));
    let listed = above[1..].iter().take(SUPERSORTS).map(entry).chain(more);
    match above.len() {
        1 => phrase!(
            "{} is below {} alone",
            words.sort(sort),
            words.sort(Sort::TOP)
        ),
        _ => phrase!("{} is below {}", words.sort(sort), Text::join(listed, ", ")),
    }
}

fn about_two(words: Words, left: Sort, right: Sort) -> Vec<Text> {
    let signature = &words.knowledge.signature;
    let degree = |sub, sup| {
        phrase!(
            "{} to degree {}",
            words.below(sub, sup),
            words.worked_degree(sub, sup)
        )
    };
    let mut directions = [(left, right), (right, left)].into_iter();
    let order = match directions.find(|&(sub, sup)| signature.is_below(sub, sup)) {
        Some((sub, sup)) => phrase!("{}: {}", degree(sub, sup), words.chain(sub, sup)),
        None => phrase!("{}, and {}", degree(left, right), degree(right, left)),
    };
    let meet = signature.meet(left, right);
    let mut bounds = signature.members(meet).to_vec();
    let remark = match bounds.len() {
        0 => ", since they have no common subsort",
        1 => "",
        _ => ", since no common subsort is the greatest",
    };
    let mut opened = 0;
    while let Some(&sort) = bounds.get(opened).filter(|_| bounds.len() <= LISTED) {
        for child in signature.taxonomy().children(sort).iter().take(2 * LISTED) {
            if !bounds.contains(child) {
                bounds.push(*child);
            }
        }
        opened += 1;
    }
    let listed = bounds
        .iter()
        .map(|&sort| sort.into())
        .chain([Sort::BOT])
        .take(LISTED);
    let more = if bounds.len() >= LISTED { ", …" } else { "" };
    vec![
        order,
        phrase!(
            "Lower bounds: {}{}",
            Text::join(listed.map(|s| words.sort(s)), ", "),
            more
        ),
        phrase!(
            "Meet: {}{}. Join: {}",
            words.sort(meet),
            remark,
            words.sort(signature.join(left, right))
        ),
    ]
}

/// The degrees among the first of some sorts.
pub(super) fn matrix(words: Words, sorts: &[SortId], selected: &[SortId], cut: Degree) -> Table {
    let mut sorts = sorts[..sorts.len().min(MATRIX_SORTS)].to_vec();
    sorts.sort_unstable();
    let cell = |sub: Sort, sup: Sort| match words.knowledge.signature.degree(sub, sup) {
        degree if degree.is_positive() && degree >= cut => words.degree(sub, sup),
        _ => Text::styled(Style::Comment, "·", Link::default()),
    };
    let row = |&sub: &SortId| {
        let cells = sorts.iter().map(|&sup| cell(sub.into(), sup.into()));
        let tone = if selected.contains(&sub) {
            Tone::Selected
        } else {
            Tone::Normal
        };
        Row {
            cells: [words.sort_label(sub)].into_iter().chain(cells).collect(),
            tone,
            bar: None,
        }
    };
    let head = ["≼".into()]
        .into_iter()
        .chain(sorts.iter().map(|&sort| words.sort_label(sort)));
    Table {
        head: head.collect(),
        rows: sorts.iter().map(row).collect(),
    }
}
