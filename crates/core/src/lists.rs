//! Many lists in one allocation.

/// One list for each number below a count, stored end to end.
#[derive(Debug)]
pub(crate) struct Lists<T> {
    pub(crate) starts: Vec<u32>,
    pub(crate) items: Vec<T>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Lists {
            starts: Vec::new(),
            items: Vec::new(),
        }
    }
}

impl<T: Copy> Lists<T> {
    /// Each item comes with the number of its list, and keeps its order within that.
    pub(crate) fn new(count: usize, entries: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut starts = vec![0u32; count + 2];
        entries.clone().for_each(|(list, _)| starts[list + 2] += 1);
        for i in 1..starts.len() {
            starts[i] += starts[i - 1];
        }
        let filler = entries.clone().next().map(|(_, item)| item);
        let mut items = filler.map_or(Vec::new(), |it| vec![it; starts[count + 1] as usize]);
        entries.for_each(|(list, item)| {
            let slot = &mut starts[list + 1];
            items[*slot as usize] = item;
            *slot += 1;
        });
        Lists { starts, items }
    }

    /// Empty past the count.
    #[inline]
    pub(crate) fn of(&self, list: usize) -> &[T] {
        match self.starts.get(list..list + 2) {
            Some(&[start, end]) => &self.items[start as usize..end as usize],
            _ => &[],
        }
    }
}
