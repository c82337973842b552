//! Which numbers and letters mark the items of an outline, and are not the starts of names such as
//! `3.5 mm jack` or `E. coli`.

use fuzzy_osf_syntax::Span;
use rustc_hash::FxHashSet;

use crate::signs::{split_marker, unpadded};

#[derive(Clone, Copy)]
pub(super) struct Markers {
    has_numbers: bool,
    /// Beside `1.2`, a number needs no full stop.
    has_decimals: bool,
    /// The outline starts with `1.0`, and has no `1` above it.
    is_padded: bool,
    has_letters: bool,
}

impl Markers {
    /// Numbers mark items if they start at 1 or most lines have one. Letters must start at A or I
    /// and go on, and most lines must have a marker. The lines come without their indentation.
    pub(super) fn of<'a>(lines: impl Iterator<Item = &'a str>) -> Markers {
        let (mut count, mut bullets) = (0, 0);
        let (mut numbers, mut letters) = (Vec::new(), Vec::new());
        let mut bare_start = None;
        for line in lines {
            count += 1;
            if numbers.is_empty() {
                bare_start = split_digits(line).map(|(digits, _)| digits).or(bare_start);
            }
            match split_marker(line) {
                Some((marker, _)) if is_number(marker) => numbers.push(marker),
                Some(_) => bullets += 1,
                None => letters.extend(split_letters(line).map(|(marker, _)| marker)),
            }
        }
        let is_first_number = |marker: &&str| marker.chars().all(|c| "01.)".contains(c));
        let has_letters = letters.first().is_some_and(|first| {
            ["A", "a", "I", "i"].contains(first) && letters.iter().any(|it| it != first)
        });
        let has_numbers = numbers.first().is_some_and(is_first_number) || 2 * numbers.len() > count;
        Markers {
            has_numbers,
            has_decimals: has_numbers && numbers.iter().any(|it| level(it) > 1),
            is_padded: numbers.first().is_some_and(|first| {
                level(first) > level(unpadded(first)) && bare_start != Some(unpadded(first))
            }),
            has_letters: has_letters && 2 * (bullets + numbers.len() + letters.len()) > count,
        }
    }

    /// The level that an item's marker gives, as `**` and `1.2` do, and what follows the marker.
    pub(super) fn split(self, line: &str) -> Option<(usize, &str)> {
        match split_marker(line) {
            Some((marker, rest)) if is_number(marker) => {
                self.has_numbers.then(|| (level(self.number(marker)), rest))
            }
            Some((bullets, rest)) => Some((bullets.chars().count(), rest)),
            None => {
                let lettered = split_letters(line).filter(|_| self.has_letters);
                let (_, rest) = lettered.or(split_digits(line).filter(|_| self.has_decimals))?;
                Some((1, rest))
            }
        }
    }

    /// The numbers that items continue but none has, as `1.3` where `1.3.1` follows `1.2`, each
    /// with the place of its first such item.
    pub(super) fn missing<'a>(
        self,
        lines: impl Iterator<Item = (&'a str, Span)>,
    ) -> Vec<(&'a str, Span)> {
        if !self.has_decimals {
            return Vec::new();
        }
        let (mut seen, mut missing) = (FxHashSet::default(), Vec::new());
        let mut shallowest = usize::MAX;
        for (line, place) in lines {
            let marked = split_marker(line).or(split_digits(line));
            let Some((marker, _)) = marked.filter(|(marker, _)| is_number(marker)) else {
                continue;
            };
            let number = self.number(marker);
            if let Some((parent, _)) = number.rsplit_once('.')
                && level(number) > shallowest
                && seen.insert(self.number(parent))
            {
                missing.push((parent, place));
            }
            shallowest = shallowest.min(level(number));
            seen.insert(number);
        }
        missing
    }

    fn number(self, marker: &str) -> &str {
        let number = marker.trim_end_matches(['.', ')']);
        if self.is_padded {
            unpadded(number)
        } else {
            number
        }
    }
}

fn is_number(marker: &str) -> bool {
    marker.starts_with(char::is_numeric)
}

fn level(number: &str) -> usize {
    number.trim_end_matches('.').split('.').count()
}

fn split_digits(line: &str) -> Option<(&str, &str)> {
    let (marker, rest) = line.split_once(char::is_whitespace)?;
    (marker.bytes().all(|byte| byte.is_ascii_digit())).then_some((marker, rest.trim()))
}

/// The letter or the Roman numeral in `b) Tea` or `IV. Tea`, and the name.
fn split_letters(line: &str) -> Option<(&str, &str)> {
    let (marker, rest) = line.split_once(char::is_whitespace)?;
    let letters = marker.strip_suffix(['.', ')'])?;
    let is_letter = matches!(letters.as_bytes(), [letter] if letter.is_ascii_alphabetic());
    let is_roman = !letters.is_empty() && letters.chars().all(|c| "IVXivx".contains(c));
    (is_letter || is_roman).then_some((letters, rest.trim()))
}
