//! A table between spellings and numbers.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::spelling::is_namesake;

/// Names, numbered from 0 in the order added.
///
/// The table keeps each name's hash, which `string-interner` does not. A million names do not fit
/// the processor's cache, and growing would otherwise read them all again, in no order.
#[derive(Debug, Default)]
pub struct Names {
    /// All of them, end to end.
    text: String,
    ends: Vec<u32>,
    /// Each hash with its number.
    table: HashTable<(u32, u32)>,
}

fn hash(spelling: &str) -> u32 {
    FxBuildHasher.hash_one(spelling.as_bytes()) as u32
}

/// The table reads both ends of a hash.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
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
        let hash = hash(spelling);
        self.find_hashed(spelling, hash).unwrap_or_else(|| {
            let entry = (hash, self.len() as u32);
            self.table
                .insert_unique(widened(hash), entry, |it| widened(it.0));
            self.text.push_str(spelling);
            self.ends.push(self.text.len() as u32);
            self.len() - 1
        })
    }

    pub fn find(&self, spelling: &str) -> Option<usize> {
        self.find_hashed(spelling, hash(spelling))
    }

    fn find_hashed(&self, spelling: &str, hash: u32) -> Option<usize> {
        let is_it = |it: &(u32, u32)| it.0 == hash && self.get(it.1 as usize) == Some(spelling);
        Some(self.table.find(widened(hash), is_it)?.1 as usize)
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
        for index in kept..self.len() {
            let hash = widened(hash(self.get(index).unwrap_or_default()));
            if let Ok(entry) = self.table.find_entry(hash, |it| it.1 as usize == index) {
                entry.remove();
            }
        }
        self.ends.truncate(kept);
        (self.text).truncate(self.ends.last().map_or(0, |&end| end as usize));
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
