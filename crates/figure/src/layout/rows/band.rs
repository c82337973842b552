//! The rows of a target and of the graphs on either side of it, with the arrows in each row.

use super::align::{Mention, Row, align};
use crate::drawing::{Arc, Diagram, Node, Panel};

pub(super) struct Column<'a> {
    /// Its place among all the panels.
    pub(super) index: usize,
    pub(super) panel: &'a Panel,
    /// The panel's nodes, with a tag beside each that a reference names.
    pub(super) nodes: Vec<Node>,
    /// For each row, the arrow from this column into the target.
    pub(super) arrows: Vec<Option<&'a Arc>>,
}

pub(super) struct Band<'a> {
    pub(super) columns: Vec<Column<'a>>,
    pub(super) target: Option<usize>,
    pub(super) rows: Vec<Row>,
}

/// How many of the graphs that are mapped into the target share a band with it.
#[derive(Clone, Copy)]
pub(super) enum Grouping {
    /// One on either side.
    Pairs,
    /// One, on its left.
    Singles,
}

/// A band for each group of graphs that is mapped into the target; without arrows, one for all.
pub(super) fn bands<'a>(
    panels: &'a [Panel],
    arrows: &'a [Arc],
    grouping: Grouping,
) -> Vec<Band<'a>> {
    let firsts: Vec<usize> = (0..=panels.len())
        .map(|end| panels[..end].iter().map(|it| it.diagram.nodes.len()).sum())
        .collect();
    let target = arrows
        .first()
        .map(|arrow| firsts.partition_point(|&first| first <= arrow.to) - 1);
    let sources: Vec<usize> = (0..panels.len())
        .filter(|&index| Some(index) != target)
        .collect();
    let band = |sources: &[usize]| {
        let mut members: Vec<usize> = sources.iter().copied().chain(target).collect();
        if let Grouping::Pairs = grouping {
            members.sort_by_key(|&index| panels[index].column);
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
        let target = members.iter().position(|&index| Some(index) == target);
        let mut band = Band {
            columns: members.iter().map(column).collect(),
            target,
            rows: align(&diagrams, target),
        };
        band.add_arrows(arrows, &firsts);
        band.name_references();
        band
    };
    let group_size = match (target, grouping) {
        (None, _) => sources.len().max(1),
        (Some(_), Grouping::Pairs) => 2,
        (Some(_), Grouping::Singles) => 1,
    };
    sources.chunks(group_size).map(band).collect()
}

impl<'a> Band<'a> {
    /// Each arrow goes into the first row with both its ends, or else into a new one. `firsts` has
    /// the number of each panel's first node.
    fn add_arrows(&mut self, arrows: &'a [Arc], firsts: &[usize]) {
        let mut placed = Vec::new();
        for arrow in arrows {
            let owns = |column: &Column| {
                (firsts[column.index]..firsts[column.index + 1]).contains(&arrow.from)
            };
            let (Some(source), Some(target)) = (self.columns.iter().position(owns), self.target)
            else {
                continue;
            };
            let ends = [(source, arrow.from), (target, arrow.to)]
                .map(|(column, node)| (column, node - firsts[self.columns[column].index]));
            let has_ends = |row: &Row| {
                ends.iter()
                    .all(|&(column, node)| row.mentions[column].is_some_and(|it| it.node == node))
            };
            let is_free = |row: &usize| {
                !placed
                    .iter()
                    .any(|&(column, taken, _)| (column, taken) == (source, *row))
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
            placed.push((source, row, arrow));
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
        match Some(column) == self.target {
            true => self
                .columns
                .iter()
                .any(|source| source.arrows[row].is_some()),
            false => self.columns[column].arrows[row].is_some(),
        }
    }
}
