//! Tables between spellings and the core's numbers.

use std::{cell::RefCell, rc::Rc};

use rustc_hash::{FxBuildHasher, FxHashMap};
use string_interner::{StringInterner, Symbol, backend::StringBackend, symbol::SymbolU32};

/// Many names, stored end to end and numbered from 0.
#[derive(Debug)]
pub(crate) struct Names(StringInterner<StringBackend<SymbolU32>, FxBuildHasher>);

impl Names {
    /// A table in which one name has the number 0.
    pub(crate) fn starting_with(first: &str) -> Names {
        let mut names = Names(StringInterner::with_hasher(FxBuildHasher));
        names.add(first);
        names
    }

    pub(crate) fn add(&mut self, spelling: &str) -> usize {
        self.0.get_or_intern(spelling).to_usize()
    }

    pub(crate) fn find(&self, spelling: &str) -> Option<usize> {
        self.0.get(spelling).map(Symbol::to_usize)
    }

    pub(crate) fn get(&self, index: usize) -> Option<&str> {
        self.0.resolve(SymbolU32::try_from_usize(index)?)
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(_, spelling)| spelling)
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
