//! A table between spellings and numbers.

use rustc_hash::FxBuildHasher;
use string_interner::backend::StringBackend;
use string_interner::symbol::SymbolU32;
use string_interner::{StringInterner, Symbol};

use crate::spelling::is_namesake;

/// Names, numbered from 0 in the order added.
#[derive(Debug)]
pub struct Names(StringInterner<StringBackend<SymbolU32>, FxBuildHasher>);

impl Default for Names {
    fn default() -> Names {
        Names(StringInterner::new())
    }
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
        self.0.get_or_intern(spelling).to_usize()
    }

    pub fn find(&self, spelling: &str) -> Option<usize> {
        self.0.get(spelling).map(Symbol::to_usize)
    }

    pub fn get(&self, index: usize) -> Option<&str> {
        self.0.resolve(SymbolU32::try_from_usize(index)?)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(_, spelling)| spelling)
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
