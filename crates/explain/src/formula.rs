//! Long formulas for people: broken by their structure, or abridged to one line.

use fuzzy_osf_figure::{Block, Piece, Style, Text, latex};
use fuzzy_osf_syntax::lines::{self, Gap, Rule};

use crate::Verdict;

/// The width of a formula in LaTeX.
const PRINTED_COLUMNS: usize = 64;

/// The formula in lines of a width. It is never broken inside `f → s`.
pub fn in_lines(formula: &Text, columns: usize) -> Text {
    let words = words(formula);
    let widths: Vec<(Gap, usize)> = words
        .iter()
        .map(|it| (it.gap, it.piece.text.chars().count()))
        .collect();
    let mut broken = Text::default();
    for (space, word) in lines::spaces(&widths, columns).into_iter().zip(words) {
        broken.push(space.text());
        append(&mut broken, &word.piece);
    }
    broken
}

/// Whether the formula fits one line of a width.
pub fn fits(formula: &Text, columns: usize) -> bool {
    formula.to_string().chars().count() <= columns
}

/// The formula with `…` for what is deepest, and then for the last arguments, until it fits a
/// width.
/// None if it fits as it is.
pub fn abridged(formula: &Text, columns: usize) -> Option<Text> {
    if fits(formula, columns) {
        return None;
    }
    let words = words(formula);
    let by_depth = (1..=6).rev().map(|depth| (depth, usize::MAX));
    let by_arguments = (1..=12).rev().map(|arguments| (1, arguments));
    let shorter = by_depth
        .chain(by_arguments)
        .map(|(depth, arguments)| cut(&words, depth, arguments))
        .find(|shorter| fits(shorter, columns));
    Some(shorter.unwrap_or_else(|| cut(&words, 0, 0)))
}

/// An answer as a LaTeX file.
pub fn answer_latex(
    Verdict {
        caption,
        headline,
        outcome,
        reason,
        ..
    }: &Verdict,
) -> String {
    latex::answer(
        caption,
        &in_lines(headline, PRINTED_COLUMNS),
        outcome,
        reason,
    )
}

/// The formulas and tables of a view as a LaTeX file, if it has any.
pub fn formulas_latex<D>(blocks: &[Block<D>]) -> Option<String> {
    let printed = |block: &Block<D>| match block {
        Block::Formula { title, formula } => Some(Block::<()>::Formula {
            title: title.clone(),
            formula: in_lines(formula, PRINTED_COLUMNS),
        }),
        Block::Table(table) => Some(Block::Table(table.clone())),
        _ => None,
    };
    latex::formulas(&blocks.iter().filter_map(printed).collect::<Vec<_>>())
}

struct Word {
    gap: Gap,
    /// The brackets around it. A bracket is outside itself.
    depth: usize,
    piece: Piece,
}

/// Names have pieces of their own, so all punctuation in plain pieces is structure.
fn words(formula: &Text) -> Vec<Word> {
    let mut words = Vec::new();
    let mut depth = 0usize;
    let mut gap = Gap::None;
    for piece in &formula.pieces {
        if piece.style != Style::Plain {
            words.push(Word {
                gap: std::mem::replace(&mut gap, Gap::None),
                depth,
                piece: piece.clone(),
            });
            continue;
        }
        for character in piece.text.chars() {
            match (character, gap) {
                ('\n', _) => gap = Gap::nested(depth, Rule::Always),
                (' ', Gap::None) => gap = Gap::Space,
                (' ', _) => {}
                _ => {
                    depth = depth.saturating_sub(usize::from(matches!(character, ')' | '}' | ']')));
                    let before = match (character, gap) {
                        ('&', Gap::Space) => Gap::nested(depth, Rule::Argument),
                        ('≼' | '⋠' | '⊨' | '⊭', Gap::Space) => {
                            Gap::nested(depth, Rule::Whole)
                        }
                        _ => gap,
                    };
                    words.push(Word {
                        gap: before,
                        depth,
                        piece: Piece {
                            text: character.into(),
                            ..piece.clone()
                        },
                    });
                    depth += usize::from(matches!(character, '(' | '{' | '['));
                    gap = match character {
                        '(' => Gap::nested(depth, Rule::Bracket),
                        ',' => Gap::nested(depth, Rule::Argument),
                        _ => Gap::None,
                    };
                }
            }
        }
    }
    words
}

fn append(text: &mut Text, piece: &Piece) {
    if piece.style == Style::Plain && piece.link == Default::default() {
        text.push(piece.text.as_str());
    } else {
        text.pieces.push(piece.clone());
    }
}

/// The words within so many brackets, and of each bracket its first arguments.
fn cut(words: &[Word], deepest: usize, arguments: usize) -> Text {
    let mut text = Text::default();
    let mut count = 0;
    let mut is_skipping = false;
    for Word { gap, depth, piece } in words {
        let starts_argument = matches!(gap, Gap::Break { depth: 1, .. });
        count = if *depth == 0 {
            0
        } else {
            count + usize::from(starts_argument)
        };
        let is_left_out = *depth > deepest || count > arguments;
        if !is_left_out {
            text.push(gap.flat());
            append(&mut text, piece);
        } else if !is_skipping {
            text.push(gap.flat());
            text.push("…");
        }
        is_skipping = is_left_out;
    }
    text
}
