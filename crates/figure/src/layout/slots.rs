//! Slots in layers, linked from each layer to the next: orders them for few crossings, and centres
//! each on its neighbours, so that a symmetric order looks symmetric. Here x runs with the flow.

use crate::geometry::{Point, Rect, point};

/// The sweeps that reorder the layers, and those that move the slots.
const SWEEPS: [usize; 2] = [12, 60];

#[derive(Default)]
struct Slot {
    layer: usize,
    size: Point,
    /// The room that it keeps to its neighbours in the layer.
    gap: f32,
    /// The linked slots before and after.
    links: [Vec<usize>; 2],
}

#[derive(Default)]
pub(super) struct Slots {
    slots: Vec<Slot>,
}

impl Slots {
    /// Slots are numbered from 0 as they are added.
    pub(super) fn add(&mut self, layer: usize, size: Point, gap: f32) -> usize {
        self.slots.push(Slot {
            layer,
            size,
            gap,
            ..Slot::default()
        });
        self.slots.len() - 1
    }

    pub(super) fn link(&mut self, before: usize, after: usize) {
        self.slots[before].links[1].push(after);
        self.slots[after].links[0].push(before);
    }

    /// The room of each slot, as long as its layer. `gaps` follow the even and the odd layers. With
    /// `levels_labels`, a slot of an odd layer stands level with the one that it leads to.
    pub(super) fn arrange(&self, gaps: [f32; 2], levels_labels: bool) -> Vec<Rect> {
        let layers = self.order();
        let mut levels = vec![0.0; self.slots.len()];
        for sweep in 0..SWEEPS[1] {
            // One side at first, which carries a shift through all the layers at once.
            let sides = if sweep < 5 {
                sweep % 2..sweep % 2 + 1
            } else {
                0..2
            };
            for layer in in_turn(layers.len(), sweep) {
                self.settle(&layers[layer], sides.clone(), &mut levels);
            }
        }
        for layer in layers.iter().skip(1).step_by(2).filter(|_| levels_labels) {
            self.settle(layer, 1..2, &mut levels);
        }
        let mut rooms = vec![Rect::default(); self.slots.len()];
        let mut start = 0.0;
        for (index, layer) in layers.iter().enumerate() {
            let length = layer
                .iter()
                .map(|&slot| self.slots[slot].size.x)
                .fold(0.0, f32::max);
            for &slot in layer {
                let size = point(length, self.slots[slot].size.y);
                rooms[slot] = Rect::starting(point(start, levels[slot].round()), size);
            }
            start += length + gaps[index % 2];
        }
        rooms
    }

    /// Depth first at the start, which is right for a tree; then by barycentres, keeping the best.
    fn order(&self) -> Vec<Vec<usize>> {
        let mut layers = vec![
            Vec::new();
            self.slots
                .iter()
                .map(|slot| slot.layer + 1)
                .max()
                .unwrap_or(0)
        ];
        let mut positions = vec![usize::MAX; self.slots.len()];
        let mut todo: Vec<usize> = (0..self.slots.len())
            .rev()
            .filter(|&slot| self.slots[slot].links[0].is_empty())
            .collect();
        while let Some(index) = todo.pop() {
            let (slot, position) = (&self.slots[index], &mut positions[index]);
            if *position == usize::MAX {
                *position = layers[slot.layer].len();
                layers[slot.layer].push(index);
                todo.extend(slot.links[1].iter().rev());
            }
        }
        let mut best = (self.crossings(&layers, &positions), layers.clone());
        for sweep in 0..SWEEPS[0] {
            for layer in in_turn(layers.len(), sweep).filter(|_| best.0 > 0) {
                self.reorder(&mut layers[layer], sweep, &mut positions);
            }
            let crossings = self.crossings(&layers, &positions);
            if crossings < best.0 {
                best = (crossings, layers.clone());
            }
        }
        best.1
    }

    /// A slot with no link on the sweep's side stays. Ties turn round now and then, to get unstuck.
    fn reorder(&self, layer: &mut [usize], sweep: usize, positions: &mut [usize]) {
        let links = |slot: usize| &self.slots[slot].links[sweep % 2];
        let movable: Vec<usize> = (0..layer.len())
            .filter(|&at| !links(layer[at]).is_empty())
            .collect();
        let mut sorted: Vec<(usize, usize)> = Vec::new();
        for slot in movable.iter().map(|&at| layer[at]) {
            let centre = 1024
                * links(slot)
                    .iter()
                    .map(|&other| positions[other])
                    .sum::<usize>()
                / links(slot).len();
            sorted.insert(
                sorted.partition_point(|other| other.0 < centre + usize::from(sweep % 4 < 2)),
                (centre, slot),
            );
        }
        for (at, (_, slot)) in movable.into_iter().zip(sorted) {
            (layer[at], positions[slot]) = (slot, at);
        }
    }

    fn crossings(&self, layers: &[Vec<usize>], positions: &[usize]) -> usize {
        let below = |layer: &Vec<usize>| {
            let mut ends = Vec::new();
            let mut count = 0;
            for &slot in layer {
                let own = self.slots[slot].links[1]
                    .iter()
                    .map(|&other| positions[other]);
                count += own
                    .clone()
                    .map(|end| ends.len() - ends.partition_point(|&other| other <= end))
                    .sum::<usize>();
                own.for_each(|end| ends.insert(ends.partition_point(|&other| other <= end), end));
            }
            count
        };
        layers.iter().map(below).sum()
    }

    /// Puts a layer's slots as near to the means of their neighbours as order and sizes allow, by
    /// pooling adjacent violators.
    fn settle(&self, layer: &[usize], sides: std::ops::Range<usize>, levels: &mut [f32]) {
        // A pool's summed wishes for the layer's first edge, and its number of slots.
        let mut pools = Vec::<(f32, usize)>::new();
        let mut offsets = Vec::new();
        let mut edge = 0.0;
        for &index in layer {
            let slot = &self.slots[index];
            let pulls = slot.links[sides.clone()]
                .iter()
                .flatten()
                .map(|&other| levels[other]);
            let count = pulls.clone().count();
            let wish = if count == 0 {
                levels[index]
            } else {
                pulls.sum::<f32>() / count as f32
            };
            let offset = edge + (slot.size.y + slot.gap) / 2.0;
            let mut pool = (wish - offset, 1);
            while let Some(last) =
                pools.pop_if(|last| last.0 / last.1 as f32 > pool.0 / pool.1 as f32)
            {
                pool = (pool.0 + last.0, pool.1 + last.1);
            }
            pools.push(pool);
            offsets.push(offset);
            edge += slot.size.y + slot.gap;
        }
        let edges = pools
            .into_iter()
            .flat_map(|(sum, count)| std::iter::repeat_n(sum / count as f32, count));
        for ((&slot, edge), offset) in layer.iter().zip(edges).zip(offsets) {
            levels[slot] = edge + offset;
        }
    }
}

/// The layers forwards on an even sweep, and backwards on an odd one.
fn in_turn(count: usize, sweep: usize) -> impl Iterator<Item = usize> {
    (0..count).map(move |layer| {
        if sweep.is_multiple_of(2) {
            layer
        } else {
            count - 1 - layer
        }
    })
}
