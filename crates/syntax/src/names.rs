//! A table between spellings and numbers.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::Span;
use crate::spelling::is_namesake;

/// So many names fit the cache anyway.
const CACHED: usize = 10_000;

/// Names, numbered from 0 in the order added.
///
/// A million names do not fit the processor's cache, so what counts is the waits for memory. With
/// `string-interner` a name took four, one after the other. Here its hash stands in its slot, and
/// the slots of many names can be [fetched together](Names::warm).
#[derive(Debug, Default)]
pub struct Names {
    /// All of them, end to end.
    text: String,
    ends: Vec<u32>,
    /// A power of two, and at most two thirds full. A name is in the first free one from that of
    /// its hash on.
    slots: Vec<Slot>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Slot {
    /// 0 in a free slot.
    hash: u32,
    number: u32,
}

fn hash(spelling: &str) -> u32 {
    (FxBuildHasher.hash_one(spelling.as_bytes()) as u32).max(1)
}

impl Names {
    /// A table in which one name has the number 0.
    pub fn starting_with(first: &str) -> Names {
        let mut names = Names::default();
        names.add(first);
        names
    }

    /// The name's number, which is the next one if the name is new.
    pub fn add(&mut self, spelling: &str) -> usize {
        if 3 * self.len() >= 2 * self.slots.len() {
            self.rebuild((2 * self.slots.len()).max(8));
        }
        let hash = hash(spelling);
        self.search(spelling, hash).unwrap_or_else(|free| {
            let number = self.len() as u32;
            self.slots[free] = Slot { hash, number };
            self.text.push_str(spelling);
            self.ends.push(self.text.len() as u32);
            number as usize
        })
    }

    pub fn find(&self, spelling: &str) -> Option<usize> {
        self.search(spelling, hash(spelling)).ok()
    }

    /// Brings what is known of some names into the processor's cache. In loops without branches,
    /// the waits for memory overlap.
    pub fn warm(&self, text: &str, names: &[Span]) {
        if self.len() < CACHED {
            return;
        }
        let mut numbers: Vec<u32> = names.iter().map(|name| hash(name.of(text))).collect();
        for number in &mut numbers {
            let slot = self.slots[self.position(*number as usize)];
            *number = slot.number * u32::from(slot.hash == *number);
        }
        numbers
            .iter_mut()
            .for_each(|it| *it = self.ends[*it as usize]);
        let byte_before = |end: &u32| self.text.as_bytes()[end.saturating_sub(1) as usize];
        std::hint::black_box(numbers.iter().map(byte_before).fold(0, u8::wrapping_add));
    }

    /// Wraps around.
    fn position(&self, number: usize) -> usize {
        number & self.slots.len().wrapping_sub(1)
    }

    /// The name's number, or else the position of the free slot that it would take.
    fn search(&self, spelling: &str, hash: u32) -> Result<usize, usize> {
        let mut position = self.position(hash as usize);
        while let Some(slot) = self.slots.get(position).filter(|it| it.hash != 0) {
            if slot.hash == hash && self.get(slot.number as usize) == Some(spelling) {
                return Ok(slot.number as usize);
            }
            position = self.position(position + 1);
        }
        Err(position)
    }

    /// Makes so many slots for the names that there are now.
    fn rebuild(&mut self, size: usize) {
        let old = std::mem::replace(&mut self.slots, vec![Slot::default(); size]);
        let count = self.len() as u32;
        for &slot in old.iter().filter(|it| it.hash != 0 && it.number < count) {
            let mut position = self.position(slot.hash as usize);
            while self.slots[position].hash != 0 {
                position = self.position(position + 1);
            }
            self.slots[position] = slot;
        }
    }

    pub fn get(&self, index: usize) -> Option<&str> {
        let end = *self.ends.get(index)?;
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        Some(&self.text[start as usize..end as usize])
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).filter_map(|index| self.get(index))
    }

    /// Forgets all but the first names.
    pub fn truncate(&mut self, kept: usize) {
        if kept < self.len() {
            self.ends.truncate(kept);
            (self.text).truncate(self.ends.last().map_or(0, |&end| end as usize));
            self.rebuild(self.slots.len());
        }
    }

    /// The name that a misspelling most likely meant, if one is close. Linear in the table.
    pub fn nearest(&self, misspelt: &str) -> Option<&str> {
        let letters = |name: &str| {
            name.bytes()
                .fold(0u64, |set, byte| set | 1 << ((byte | 32) % 64))
        };
        let (length, wanted) = (misspelt.chars().count(), letters(misspelt));
        let allowed = (length / 3).clamp(1, 3);
        if !(2..=200).contains(&length) {
            return None;
        }
        let stem = format!("'{}", misspelt.trim_matches('\''));
        if let Some(found) = self.iter().find(|name| is_namesake(name, &stem)) {
            return Some(found);
        }
        let plain = |name: &str| name.trim_matches('\'').to_lowercase();
        let plausible = self.iter().filter(|name| {
            name.len().abs_diff(misspelt.len()) <= 4 * allowed
                && (letters(name) ^ wanted).count_ones() as usize <= 2 * allowed + 1
        });
        let target = plain(misspelt);
        let scored = plausible.map(|name| (strsim::osa_distance(&plain(name), &target), name));
        scored
            .min_by_key(|found| found.0)
            .filter(|found| found.0 <= allowed)
            .map(|found| found.1)
    }
}

#[test]
fn names_are_numbered_as_in_a_plain_list() {
    let name = |number: usize| (number * 7919 % 30_011).to_string().repeat(number % 3);
    let (mut names, mut numbers) = (Names::default(), std::collections::HashMap::new());
    assert_eq!(names.find(""), None);
    for round in 0..60_000 {
        if round % 25_000 == 24_999 {
            names.truncate(round / 7);
            numbers.retain(|_, number| *number < round / 7);
        }
        let (name, next) = (name(round), numbers.len());
        names.warm(&name, &[Span::new(0, name.len())]);
        assert_eq!(names.find(&name), numbers.get(&name).copied());
        let number = names.add(&name);
        assert_eq!(names.get(number), Some(&name[..]));
        assert_eq!(number, *numbers.entry(name).or_insert(next));
    }
    assert!(names.len() > CACHED);
}
