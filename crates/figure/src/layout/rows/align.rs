//! Lines up the nodes of several graphs by the paths that lead to them, so that a node and its
//! image share a row.

use crate::drawing::{Diagram, Relation};

/// The label of an arc, and how many arcs from the same node have had that label before it.
type Feature = (String, usize);

/// What a column has in a row.
#[derive(Clone, Copy)]
pub(super) struct Mention {
    pub(super) node: usize,
    /// The arc from the node in the parent's row.
    pub(super) arc: Option<usize>,
    /// Whether the node has had its own row already.
    pub(super) is_reference: bool,
}

pub(super) struct Row {
    pub(super) parent: Option<usize>,
    pub(super) mentions: Vec<Option<Mention>>,
}

/// Rows in which every node and every arc of each column occurs. A *target* is a column that
/// others are mapped into: it follows their paths even through a node that it has shown before.
pub(super) fn align(columns: &[&Diagram], is_target: &[bool]) -> Vec<Row> {
    let for_each_arc = |flag| {
        columns
            .iter()
            .map(|it| vec![flag; it.arcs.len()])
            .collect::<Vec<_>>()
    };
    // A first walk tells which of the targets' arcs need no row of their own.
    let mut is_covered = for_each_arc(false);
    for row in Walk::run(columns, is_target, &for_each_arc(true)) {
        for (mention, is_covered) in row.mentions.iter().zip(&mut is_covered) {
            let arc = mention.and_then(|it| it.arc);
            arc.into_iter().for_each(|arc| is_covered[arc] = true);
        }
    }
    Walk::run(columns, is_target, &is_covered)
}

struct Walk<'a> {
    columns: &'a [&'a Diagram],
    is_target: &'a [bool],
    is_covered: &'a [Vec<bool>],
    is_shown: Vec<Vec<bool>>,
    rows: Vec<Row>,
}

impl<'a> Walk<'a> {
    fn run(
        columns: &'a [&'a Diagram],
        is_target: &'a [bool],
        is_covered: &'a [Vec<bool>],
    ) -> Vec<Row> {
        let is_shown = columns
            .iter()
            .map(|column| vec![false; column.nodes.len()])
            .collect();
        let mut walk = Walk {
            columns,
            is_target,
            is_covered,
            is_shown,
            rows: Vec::new(),
        };
        let roots = columns
            .iter()
            .map(|column| (!column.nodes.is_empty()).then_some((0, None)));
        walk.visit(None, roots.collect());
        for column in 0..columns.len() {
            while let Some(node) = walk.is_shown[column].iter().position(|is_shown| !is_shown) {
                let alone =
                    (0..columns.len()).map(|other| (other == column).then_some((node, None)));
                walk.visit(None, alone.collect());
            }
        }
        walk.rows
    }

    /// The arcs that leave a node.
    fn leaving(&self, column: usize, node: usize) -> Vec<(usize, Feature)> {
        let mut found: Vec<(usize, Feature)> = Vec::new();
        for (index, arc) in self.columns[column]
            .arcs
            .iter()
            .enumerate()
            .filter(|it| it.1.from == node)
        {
            let label = arc.label.to_string();
            let repeats = found
                .iter()
                .filter(|(_, (other, _))| *other == label)
                .count();
            found.push((index, (label, repeats)));
        }
        found
    }

    /// Adds the row of some nodes, each with its arc, and the rows below it. It recurses no deeper
    /// than the pictures have nodes.
    fn visit(&mut self, parent: Option<usize>, reached: Vec<Option<(usize, Option<usize>)>>) {
        let mut mentions = Vec::new();
        let mut features = Vec::new();
        let mut leaving = Vec::new();
        for (column, reached) in reached.into_iter().enumerate() {
            let mut mention = None;
            let mut arcs = Vec::new();
            if let Some((node, arc)) = reached {
                let is_equality = arc.is_some_and(|arc| {
                    self.columns[column].arcs[arc].relation == Relation::Symmetric
                });
                let is_reference =
                    is_equality || std::mem::replace(&mut self.is_shown[column][node], true);
                let is_target = self.is_target[column];
                if is_target || !is_reference {
                    arcs = self.leaving(column, node);
                }
                let needs_row =
                    |arc: usize| !(is_reference || is_target && self.is_covered[column][arc]);
                features.extend(
                    arcs.iter()
                        .filter(|it| needs_row(it.0))
                        .map(|it| it.1.clone()),
                );
                mention = Some(Mention {
                    node,
                    arc,
                    is_reference,
                });
            }
            mentions.push(mention);
            leaving.push(arcs);
        }
        let own = self.rows.len();
        self.rows.push(Row { parent, mentions });
        tiny_sort::stable::sort_by_key(&mut features, |it| {
            (it.0.parse().unwrap_or(u32::MAX), it.clone())
        });
        features.dedup();
        for feature in features {
            let follow = |(column, arcs): (usize, &Vec<(usize, Feature)>)| {
                // In a target a feature is a function, so it serves every repeat.
                let serves = |other: &Feature| other.0 == feature.0 && self.is_target[column];
                let (arc, _) = arcs
                    .iter()
                    .find(|it| it.1 == feature)
                    .or_else(|| arcs.iter().find(|it| serves(&it.1)))?;
                Some((self.columns[column].arcs[*arc].to, Some(*arc)))
            };
            let reached = leaving.iter().enumerate().map(follow).collect();
            self.visit(Some(own), reached);
        }
    }
}
