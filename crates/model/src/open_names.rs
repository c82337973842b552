//! Names that queries add while the rest of the knowledge is shared.

use std::sync::Arc;

use parking_lot::Mutex;
use rustc_hash::FxHashMap;

#[derive(Debug, Default)]
pub(crate) struct OpenNames(Mutex<Table>);

#[derive(Debug, Default)]
struct Table {
    spellings: Vec<Arc<str>>,
    numbers: FxHashMap<Arc<str>, usize>,
}

impl OpenNames {
    pub(crate) fn add(&self, spelling: &str) -> usize {
        self.add_with(spelling, || {})
    }

    /// Calls `if_new` before any other thread can see or add a name.
    pub(crate) fn add_with(&self, spelling: &str, if_new: impl FnOnce()) -> usize {
        let mut table = self.0.lock();
        if let Some(&known) = table.numbers.get(spelling) {
            return known;
        }
        if_new();
        let shared: Arc<str> = spelling.into();
        let number = table.spellings.len();
        table.spellings.push(shared.clone());
        table.numbers.insert(shared, number);
        number
    }

    pub(crate) fn find(&self, spelling: &str) -> Option<usize> {
        self.0.lock().numbers.get(spelling).copied()
    }

    pub(crate) fn get(&self, index: usize) -> Arc<str> {
        self.0.lock().spellings[index].clone()
    }

    pub(crate) fn len(&self) -> usize {
        self.0.lock().spellings.len()
    }

    /// Forgets all but the first names.
    pub(crate) fn truncate(&mut self, kept: usize) {
        let Table { spellings, numbers } = self.0.get_mut();
        for spelling in spellings.drain(kept..) {
            numbers.remove(&spelling);
        }
    }
}
