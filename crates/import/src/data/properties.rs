//! What subproperties and inverses imply: more values, and more domains and ranges.

use std::collections::BTreeMap;

use fuzzy_osf_syntax::Diagnostic;
use rustc_hash::{FxHashMap, FxHashSet};

use super::model::Thing;
use crate::limits;

/// A property, and whether it is read backwards.
pub(super) type Reading = (Thing, bool);

#[derive(Default)]
pub(super) struct Properties {
    /// Every property, with its own domains and its own ranges.
    pub(super) ends: BTreeMap<Thing, [Vec<Thing>; 2]>,
    /// What each implies at once.
    implies: FxHashMap<Thing, Vec<Reading>>,
    steps: usize,
}

impl Properties {
    pub(super) fn add(&mut self, property: Thing) -> &mut [Vec<Thing>; 2] {
        self.ends.entry(property).or_default()
    }

    pub(super) fn imply(&mut self, sub: Thing, sup: Thing, is_inverse: bool) {
        self.add(sub);
        self.add(sup);
        self.implies.entry(sub).or_default().push((sup, is_inverse));
    }

    /// All that a statement with a property says, that statement first. A short file can have long
    /// chains of properties, so the steps are counted.
    pub(super) fn readings(&mut self, property: Thing) -> Result<Vec<Reading>, Diagnostic> {
        let mut readings = vec![(property, false)];
        let mut known = FxHashSet::from_iter([(property, false)]);
        let mut done = 0;
        while let Some(&(own, is_backwards)) = readings.get(done) {
            done += 1;
            let implied = self.implies.get(&own).map_or(&[][..], Vec::as_slice);
            self.steps += implied.len() + self.ends[&own].iter().map(Vec::len).sum::<usize>();
            if self.steps > limits::PARTS {
                return Err(limits::too_many(0, "the order of the properties", "step"));
            }
            let next = implied
                .iter()
                .map(|&(sup, is_inverse)| (sup, is_inverse != is_backwards));
            readings.extend(next.filter(|&it| known.insert(it)));
        }
        Ok(readings)
    }
}
