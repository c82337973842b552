//! Slots in rows, linked from each row to the next: orders them for few crossings, and centres
//! each on its neighbours, so that a symmetric order looks symmetric.

use crate::geometry::{Point, point};

/// The sweeps that reorder the rows, and those that move the slots.
const SWEEPS: [usize; 2] = [12, 60];

#[derive(Default)]
struct Slot {
    row: usize,
    size: Point,
    /// The linked slots above and below.
    links: [Vec<usize>; 2],
}

#[derive(Default)]
pub(crate) struct Rows {
    slots: Vec<Slot>,
}

impl Rows {
    /// Slots are numbered from 0 as they are added. The width includes the gap to the next.
    pub(crate) fn add(&mut self, row: usize, size: Point) -> usize {
        self.slots.push(Slot { row, size, ..Slot::default() });
        self.slots.len() - 1
    }

    pub(crate) fn link(&mut self, above: usize, below: usize) {
        self.slots[above].links[1].push(below);
        self.slots[below].links[0].push(above);
    }

    /// The centre of each slot, with a gap between the rows.
    pub(crate) fn arrange(&self, gap: f32) -> Vec<Point> {
        let (rows, mut places) = (self.order(), vec![Point::default(); self.slots.len()]);
        for sweep in 0..SWEEPS[1] {
            // One side at first, which carries a shift through all the rows at once.
            let sides = if sweep < 5 { sweep % 2..sweep % 2 + 1 } else { 0..2 };
            for row in in_turn(rows.len(), sweep) {
                self.settle(&rows[row], sides.clone(), &mut places);
            }
        }
        let mut top = 0.0;
        for row in rows {
            let height = row.iter().map(|&slot| self.slots[slot].size.y).fold(0.0, f32::max);
            row.iter()
                .for_each(|&slot| places[slot] = point(places[slot].x.round(), top + height / 2.0));
            top += height + gap;
        }
        places
    }

    /// Depth first at the start, which is right for a tree; then by barycentres, keeping the best.
    fn order(&self) -> Vec<Vec<usize>> {
        let mut rows =
            vec![Vec::new(); self.slots.iter().map(|slot| slot.row + 1).max().unwrap_or(0)];
        let mut positions = vec![usize::MAX; self.slots.len()];
        let mut todo: Vec<usize> = (0..self.slots.len())
            .rev()
            .filter(|&slot| self.slots[slot].links[0].is_empty())
            .collect();
        while let Some(index) = todo.pop() {
            let (slot, position) = (&self.slots[index], &mut positions[index]);
            if *position == usize::MAX {
                *position = rows[slot.row].len();
                rows[slot.row].push(index);
                todo.extend(slot.links[1].iter().rev());
            }
        }
        let mut best = (self.crossings(&rows, &positions), rows.clone());
        for sweep in 0..SWEEPS[0] {
            for row in in_turn(rows.len(), sweep).filter(|_| best.0 > 0) {
                self.reorder(&mut rows[row], sweep, &mut positions);
            }
            let crossings = self.crossings(&rows, &positions);
            if crossings < best.0 {
                best = (crossings, rows.clone());
            }
        }
        best.1
    }

    /// A slot with no link on the sweep's side stays. Ties turn round now and then, to get unstuck.
    fn reorder(&self, row: &mut [usize], sweep: usize, positions: &mut [usize]) {
        let links = |slot: usize| &self.slots[slot].links[sweep % 2];
        let movable: Vec<usize> = (0..row.len()).filter(|&at| !links(row[at]).is_empty()).collect();
        let mut sorted: Vec<(usize, usize)> = Vec::new();
        for slot in movable.iter().map(|&at| row[at]) {
            let centre = 1024 * links(slot).iter().map(|&other| positions[other]).sum::<usize>()
                / links(slot).len();
            sorted.insert(
                sorted.partition_point(|other| other.0 < centre + usize::from(sweep % 4 < 2)),
                (centre, slot),
            );
        }
        for (at, (_, slot)) in movable.into_iter().zip(sorted) {
            (row[at], positions[slot]) = (slot, at);
        }
    }

    fn crossings(&self, rows: &[Vec<usize>], positions: &[usize]) -> usize {
        let below = |row: &Vec<usize>| {
            let (mut ends, mut count) = (Vec::new(), 0);
            for &slot in row {
                let own = self.slots[slot].links[1].iter().map(|&other| positions[other]);
                count += own
                    .clone()
                    .map(|end| ends.len() - ends.partition_point(|&other| other <= end))
                    .sum::<usize>();
                own.for_each(|end| ends.insert(ends.partition_point(|&other| other <= end), end));
            }
            count
        };
        rows.iter().map(below).sum()
    }

    /// Puts a row's slots as near to the means of their neighbours as order and widths allow, by
    /// pooling adjacent violators.
    fn settle(&self, row: &[usize], sides: std::ops::Range<usize>, places: &mut [Point]) {
        // A pool's summed wishes for the row's left edge, and its number of slots.
        let (mut pools, mut offsets, mut edge) = (Vec::<(f32, usize)>::new(), Vec::new(), 0.0);
        for &index in row {
            let slot = &self.slots[index];
            let pulls = slot.links[sides.clone()].iter().flatten().map(|&other| places[other].x);
            let count = pulls.clone().count();
            let wish = if count == 0 { places[index].x } else { pulls.sum::<f32>() / count as f32 };
            let offset = edge + slot.size.x / 2.0;
            let mut pool = (wish - offset, 1);
            while let Some(last) =
                pools.pop_if(|last| last.0 / last.1 as f32 > pool.0 / pool.1 as f32)
            {
                pool = (pool.0 + last.0, pool.1 + last.1);
            }
            pools.push(pool);
            offsets.push(offset);
            edge += slot.size.x;
        }
        let edges = pools
            .into_iter()
            .flat_map(|(sum, count)| std::iter::repeat_n(sum / count as f32, count));
        row.iter()
            .zip(edges)
            .zip(offsets)
            .for_each(|((&slot, edge), offset)| places[slot].x = edge + offset);
    }
}

/// The rows downwards on an even sweep, and upwards on an odd one.
fn in_turn(count: usize, sweep: usize) -> impl Iterator<Item = usize> {
    (0..count).map(move |row| if sweep.is_multiple_of(2) { row } else { count - 1 - row })
}
