//! The rows of a *hub*, which all arrows enter or all leave, and of the graphs on either side of
//! it, with the arrows in each row.

use super::align::{Mention, Row, align};
use crate::drawing::{Arc, Diagram, Node, Panel};

pub(super) struct Column<'a> {
    /// Its place among all the panels.
    pub(super) index: usize,
    pub(super) panel: &'a Panel,
    /// The panel's nodes, with a tag beside each that a reference names.
    pub(super) nodes: Vec<Node>,
    /// For each row, the arrow between this column and the hub.
    pub(super) arrows: Vec<Option<&'a Arc>>,
}

pub(super) struct Band<'a> {
    pub(super) columns: Vec<Column<'a>>,
    pub(super) hub: Option<usize>,
    /// Whether the arrows leave the hub, as those of a join do.
    pub(super) is_outward: bool,
    pub(super) rows: Vec<Row>,
}

/// How many of the other graphs share a band with the hub.
#[derive(Clone, Copy)]
pub(super) enum Grouping {
    /// One on either side.
    Pairs,
    /// One, on its left.
    Singles,
}

/// A band for each group of the graphs around the hub; without arrows, one for all.
pub(super) fn bands<'a>(
    panels: &'a [Panel],
    arrows: &'a [Arc],
    grouping: Grouping,
) -> Vec<Band<'a>> {
    let firsts: Vec<usize> = (0..=panels.len())
        .map(|end| panels[..end].iter().map(|it| it.diagram.nodes.len()).sum())
        .collect();
    let panel_of = |node: usize| firsts.partition_point(|&first| first <= node) - 1;
    let is_outward = arrows
        .iter()
        .any(|it| panel_of(it.to) != panel_of(arrows[0].to));
    let hub = arrows.first().map(|it| panel_of(ends(it, is_outward)[1]));
    let sides: Vec<usize> = (0..panels.len())
        .filter(|&index| Some(index) != hub)
        .collect();
    let band = |sides: &[usize]| {
        let mut members: Vec<usize> = sides.iter().copied().chain(hub).collect();
        if let Grouping::Pairs = grouping {
            tiny_sort::stable::sort_by_key(&mut members, |&index| panels[index].column);
        }
        let column = |&index: &usize| {
            let panel = &panels[index];
            Column {
                index,
                panel,
                nodes: panel.diagram.nodes.clone(),
                arrows: Vec::new(),
            }
        };
        let diagrams: Vec<&Diagram> = members
            .iter()
            .map(|&index| &panels[index].diagram)
            .collect();
        let is_target = members
            .iter()
            .map(|&index| (Some(index) == hub) != is_outward);
        let mut band = Band {
            columns: members.iter().map(column).collect(),
            hub: members.iter().position(|&index| Some(index) == hub),
            is_outward,
            rows: align(&diagrams, &is_target.collect::<Vec<_>>()),
        };
        band.add_arrows(arrows, &firsts);
        band.name_references();
        band
    };
    let group_size = match (hub, grouping) {
        (None, _) => sides.len().max(1),
        (Some(_), Grouping::Pairs) => 2,
        (Some(_), Grouping::Singles) => 1,
    };
    sides.chunks(group_size).map(band).collect()
}

/// The node of an arrow at the side, and that in the hub.
fn ends(arrow: &Arc, is_outward: bool) -> [usize; 2] {
    match is_outward {
        true => [arrow.to, arrow.from],
        false => [arrow.from, arrow.to],
    }
}

impl<'a> Band<'a> {
    /// Each arrow goes into the first row with both its ends, or else into a new one. `firsts` has
    /// the number of each panel's first node.
    fn add_arrows(&mut self, arrows: &'a [Arc], firsts: &[usize]) {
        let mut placed = Vec::new();
        for arrow in arrows {
            let [outer, inner] = ends(arrow, self.is_outward);
            let owns =
                |column: &Column| (firsts[column.index]..firsts[column.index + 1]).contains(&outer);
            let (Some(side), Some(hub)) = (self.columns.iter().position(owns), self.hub) else {
                continue;
            };
            let ends = [(side, outer), (hub, inner)]
                .map(|(column, node)| (column, node - firsts[self.columns[column].index]));
            let has_ends = |row: &Row| {
                ends.iter()
                    .all(|&(column, node)| row.mentions[column].is_some_and(|it| it.node == node))
            };
            let is_free = |row: &usize| {
                !placed
                    .iter()
                    .any(|&(column, taken, _)| (column, taken) == (side, *row))
            };
            let found = (0..self.rows.len())
                .filter(is_free)
                .find(|&row| has_ends(&self.rows[row]));
            let row = found.unwrap_or_else(|| {
                let mut mentions = vec![None; self.columns.len()];
                for (column, node) in ends {
                    mentions[column] = Some(Mention {
                        node,
                        arc: None,
                        is_reference: true,
                    });
                }
                self.rows.push(Row {
                    parent: None,
                    mentions,
                });
                self.rows.len() - 1
            });
            placed.push((side, row, arrow));
        }
        self.columns
            .iter_mut()
            .for_each(|column| column.arrows = vec![None; self.rows.len()]);
        for (column, row, arrow) in placed {
            self.columns[column].arrows[row] = Some(arrow);
        }
    }

    fn name_references(&mut self) {
        for row in &self.rows {
            for (column, mention) in self.columns.iter_mut().zip(&row.mentions) {
                if let Some(Mention {
                    node,
                    is_reference: true,
                    ..
                }) = *mention
                {
                    column.nodes[node].note = column.nodes[node].tag.clone();
                }
            }
        }
    }

    /// Whether an arrow starts or ends at a column's node in a row.
    pub(super) fn has_arrow(&self, column: usize, row: usize) -> bool {
        match Some(column) == self.hub {
            true => self.columns.iter().any(|side| side.arrows[row].is_some()),
            false => self.columns[column].arrows[row].is_some(),
        }
    }
}
