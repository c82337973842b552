//! Tables between spellings and the core's numbers.

use std::{cell::RefCell, hash::BuildHasher, rc::Rc};

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// Many names, stored end to end and numbered from 0.
#[derive(Debug, Default)]
pub(crate) struct Names {
    letters: String,
    ends: Vec<u32>,
    table: HashTable<Entry>,
}

/// Among a million names each step through memory misses the cache, so an entry has all that is
/// needed to move it, or to find its letters.
#[derive(Clone, Copy, Debug)]
struct Entry {
    hash: u32,
    index: u32,
    start: u32,
}

/// The table takes its position from the low bits and its tag from the high ones.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Names {
    /// A table in which one name has the number 0.
    pub(crate) fn starting_with(first: &str) -> Names {
        let mut names = Names::default();
        names.add(first);
        names
    }

    /// The name's hash, and its number if it has one.
    #[inline]
    fn look_up(&self, spelling: &str) -> (u32, Option<usize>) {
        let hash = FxBuildHasher.hash_one(spelling.as_bytes()) as u32;
        let letters =
            |entry: &Entry| entry.start as usize..self.ends[entry.index as usize] as usize;
        let is_it = |entry: &Entry| {
            entry.hash == hash && self.letters.as_bytes()[letters(entry)] == *spelling.as_bytes()
        };
        (hash, self.table.find(widened(hash), is_it).map(|entry| entry.index as usize))
    }

    pub(crate) fn add(&mut self, spelling: &str) -> usize {
        let (hash, known) = self.look_up(spelling);
        known.unwrap_or_else(|| {
            let entry =
                Entry { hash, index: self.ends.len() as u32, start: self.letters.len() as u32 };
            self.table.insert_unique(widened(hash), entry, |entry| widened(entry.hash));
            self.letters.push_str(spelling);
            self.ends.push(self.letters.len() as u32);
            entry.index as usize
        })
    }

    pub(crate) fn find(&self, spelling: &str) -> Option<usize> {
        self.look_up(spelling).1
    }

    pub(crate) fn get(&self, index: usize) -> Option<&str> {
        let end = *self.ends.get(index)?;
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        Some(&self.letters[start as usize..end as usize])
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).filter_map(|index| self.get(index))
    }

    /// The name that a misspelling most likely meant, if one is close.
    pub(crate) fn nearest(&self, misspelt: &str) -> Option<&str> {
        let letters =
            |name: &str| name.bytes().fold(0u64, |set, byte| set | 1 << ((byte | 32) % 64));
        let (length, wanted) = (misspelt.chars().count(), letters(misspelt));
        let allowed = (length / 3).clamp(1, 3);
        if !(2..=200).contains(&length) {
            return None;
        }
        // An import tells namesakes apart as in `'bank (b1)'`.
        let namesake = format!("'{} (", misspelt.trim_matches('\''));
        if let Some(found) = self.iter().find(|name| name.starts_with(&namesake)) {
            return Some(found);
        }
        let plain = |name: &str| name.trim_matches('\'').to_lowercase();
        let plausible = self.iter().filter(|name| {
            name.len().abs_diff(misspelt.len()) <= 4 * allowed
                && (letters(name) ^ wanted).count_ones() as usize <= 2 * allowed + 1
        });
        let target = plain(misspelt);
        let scored = plausible.map(|name| (strsim::osa_distance(&plain(name), &target), name));
        scored.min_by_key(|found| found.0).filter(|found| found.0 <= allowed).map(|found| found.1)
    }
}

/// Names that queries add while the rest of the knowledge is shared.
#[derive(Debug, Default)]
pub(crate) struct OpenNames {
    spellings: RefCell<Vec<Rc<str>>>,
    numbers: RefCell<FxHashMap<Rc<str>, usize>>,
}

impl OpenNames {
    pub(crate) fn add(&self, spelling: &str) -> usize {
        if let Some(&known) = self.numbers.borrow().get(spelling) {
            return known;
        }
        let (shared, number): (Rc<str>, _) = (spelling.into(), self.len());
        self.spellings.borrow_mut().push(shared.clone());
        self.numbers.borrow_mut().insert(shared, number);
        number
    }

    pub(crate) fn get(&self, index: usize) -> Rc<str> {
        self.spellings.borrow()[index].clone()
    }

    pub(crate) fn len(&self) -> usize {
        self.spellings.borrow().len()
    }

    /// Forgets all but the first names.
    pub(crate) fn truncate(&mut self, kept: usize) {
        for spelling in self.spellings.get_mut().drain(kept..) {
            self.numbers.get_mut().remove(&spelling);
        }
    }
}
