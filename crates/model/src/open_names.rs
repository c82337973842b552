//! Names that queries add while the rest of the knowledge is shared.

use fuzzy_osf_syntax::Names;
use parking_lot::{Mutex, MutexGuard};

#[derive(Debug, Default)]
pub(crate) struct OpenNames(Mutex<Names>);

impl OpenNames {
    pub(crate) fn add(&self, spelling: &str) -> usize {
        self.0.lock().add(spelling)
    }

    /// Calls `if_new` before any other thread can see or add a name.
    pub(crate) fn add_with(&self, spelling: &str, if_new: impl FnOnce()) -> usize {
        let mut names = self.0.lock();
        let (count, number) = (names.len(), names.add(spelling));
        if number == count {
            if_new();
        }
        number
    }

    pub(crate) fn find(&self, spelling: &str) -> Option<usize> {
        self.0.lock().find(spelling)
    }

    pub(crate) fn get(&self, index: usize) -> String {
        self.0.lock().get(index).unwrap_or_default().into()
    }

    /// For reading many at once. No other method may be called meanwhile.
    pub(crate) fn all(&self) -> MutexGuard<'_, Names> {
        self.0.lock()
    }

    pub(crate) fn len(&self) -> usize {
        self.0.lock().len()
    }

    /// Forgets all but the first names.
    pub(crate) fn truncate(&mut self, kept: usize) {
        self.0.get_mut().truncate(kept);
    }
}
