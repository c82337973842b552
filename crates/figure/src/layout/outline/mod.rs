//! A graph, a tree or a lattice as an indented outline. Nothing in it crosses, so it stays readable
//! where layers would not fit.

mod forest;
mod variants;

use self::forest::Entry;
pub(super) use self::forest::Growth;
use self::variants::Variant;
use super::cells::{Cell, LineSpacing};
use super::marks::{self, Arrows};
use super::packing::{self, Order};
use super::plan::Plan;
use crate::drawing::{Diagram, Relation, Tone};
use crate::geometry::{Path, Point, point};
use crate::mark::Mark;
use crate::room::{Form, Options, Room};
use crate::scene::{MARGIN, Scene};

/// Between leaves that share a line.
const BETWEEN_LEAVES: f32 = 10.0;
/// What such a line gains, so that the arcs above its leaves keep clear of the line before it.
const HEADROOM: f32 = 9.0;

pub(super) fn plans<'a>(diagram: &'a Diagram, growth: Growth, options: &Options) -> Vec<Plan<'a>> {
    plans_among(diagram, growth, options, Variant::all)
}

/// For a tree whose order matters and whose nodes have no names: in one piece, an entry to a line.
pub(super) fn plain_plans<'a>(diagram: &'a Diagram, options: &Options) -> Vec<Plan<'a>> {
    plans_among(diagram, Growth::AlongArcs, options, Variant::of_steps)
}

fn plans_among<'a>(
    diagram: &'a Diagram,
    growth: Growth,
    options: &Options,
    variants: fn(LineSpacing, Room) -> Vec<Variant>,
) -> Vec<Plan<'a>> {
    if !options.allows(Form::Rows) {
        return Vec::new();
    }
    let trees = forest::grow(diagram, growth);
    let room = options.room;
    let mut plans = Vec::new();
    let (width, height) = (room.size.x - 2.0 * MARGIN, room.size.y - 2.0 * MARGIN);
    for (line_spacing, merit) in LineSpacing::all() {
        for variant in variants(line_spacing, room) {
            let Variant {
                line_spacing,
                fill,
                limit,
                merit: own_merit,
            } = variant;
            let trees = forest::split(&trees, limit);
            let tagged = forest::referred_to(&trees);
            let outline = Outline {
                diagram,
                growth,
                line_spacing,
                fill,
                tagged,
            };
            let parts: Vec<Part> = trees.iter().map(|tree| outline.set(tree)).collect();
            let sizes: Vec<Point> = parts.iter().map(Part::size).collect();
            let gap = point(16.0, (line_spacing.pitch - 14.0) / 2.0);
            // A tree that was cut reads from its root on, if there is room for that.
            let is_cut = trees.iter().any(|tree| tree.is_reference);
            let in_order = is_cut.then(|| packing::pack(&sizes, Order::AsGiven, gap, room));
            let (corners, size) = in_order
                .filter(|(_, size)| size.x <= width && size.y <= height)
                .unwrap_or_else(|| packing::pack(&sizes, Order::TallestFirst, gap, room));
            let draw = Box::new(move || outline.draw(&parts, &corners).into());
            let plan = Plan {
                form: Some(Form::Rows),
                merit: merit * own_merit,
                size,
                draw,
            };
            // An outline that must be panned anyway is plain and roomy.
            if plan.fits(room) || variant.is_plain() && merit == 1.0 {
                plans.push(plan);
            }
        }
    }
    plans
}

/// How an entry is joined to its parent.
#[derive(Clone, Copy, PartialEq)]
enum Joint {
    /// It starts a line below the parent.
    Below,
    /// It goes on in the parent's line.
    After,
    /// It follows a sibling in that one's line, and its arc passes above.
    Beside,
}

struct Item {
    node: usize,
    arc: Option<usize>,
    is_reference: bool,
    parent: Option<(usize, Joint)>,
    line: usize,
    left: f32,
    right: f32,
}

/// A tree, set in lines.
#[derive(Default)]
struct Part {
    items: Vec<Item>,
    heights: Vec<f32>,
}

impl Part {
    fn size(&self) -> Point {
        let width = self.items.iter().map(|item| item.right).fold(0.0, f32::max);
        point(width, self.heights.iter().sum())
    }
}

struct Outline<'a> {
    diagram: &'a Diagram,
    growth: Growth,
    line_spacing: LineSpacing,
    /// Entries share lines up to this width.
    fill: f32,
    /// The nodes that show their tags, because a reference names them.
    tagged: Vec<usize>,
}

impl<'a> Outline<'a> {
    fn cell(&self, node: usize, arc: Option<usize>, is_reference: bool) -> Cell<'a> {
        let shows_tag = self.tagged.contains(&node);
        let node = &self.diagram.nodes[node];
        let arc = arc.map(|arc| &self.diagram.arcs[arc]);
        Cell::new(
            self.line_spacing,
            node,
            arc,
            is_reference,
            self.growth == Growth::AgainstArcs,
        )
        .showing_tag(shows_tag)
    }

    fn cell_of(&self, entry: &Entry) -> Cell<'a> {
        self.cell(entry.node, entry.arc, entry.is_reference)
    }

    /// The width of a tree in which every entry starts a line.
    fn plain_width(&self, entry: &Entry) -> f32 {
        let cell = self.cell_of(entry);
        let below = entry
            .children
            .iter()
            .map(|child| cell.hang() + self.plain_width(child));
        below.fold(cell.size().x, f32::max)
    }

    fn set(&self, tree: &Entry) -> Part {
        let mut part = Part {
            heights: vec![0.0],
            ..Part::default()
        };
        self.set_entry(tree, None, 0.0, &mut part);
        part
    }

    /// Sets an entry in the last line, and its children after it.
    fn set_entry(&self, entry: &Entry, parent: Option<(usize, Joint)>, left: f32, part: &mut Part) {
        let cell = self.cell_of(entry);
        let own = part.items.len();
        let line = part.heights.len() - 1;
        let &Entry {
            node,
            arc,
            is_reference,
            ..
        } = entry;
        let right = left + cell.size().x;
        part.items.push(Item {
            node,
            arc,
            is_reference,
            parent,
            line,
            left,
            right,
        });
        let headroom = if matches!(parent, Some((_, Joint::Beside))) {
            HEADROOM
        } else {
            0.0
        };
        part.heights[line] = part.heights[line].max(cell.size().y + headroom);

        let mut children: Vec<&Entry> = entry.children.iter().collect();
        if self.fill > 0.0 {
            tiny_sort::stable::sort_by_key(&mut children, |child| !child.children.is_empty());
            let follower = children
                .iter()
                .position(|it| right + self.plain_width(it) <= self.fill);
            if let Some(position) = follower {
                self.set_entry(
                    children.remove(position),
                    Some((own, Joint::After)),
                    right,
                    part,
                );
            }
        }
        while !children.is_empty() {
            let first = children.remove(0);
            part.heights.push(0.0);
            self.set_entry(first, Some((own, Joint::Below)), left + cell.hang(), part);
            while first.children.is_empty() {
                let next = part.items[part.items.len() - 1].right + BETWEEN_LEAVES;
                let fits = |it: &&Entry| {
                    it.children.is_empty() && next + self.plain_width(it) <= self.fill
                };
                let Some(position) = children.iter().position(fits) else {
                    break;
                };
                self.set_entry(
                    children.remove(position),
                    Some((own, Joint::Beside)),
                    next,
                    part,
                );
            }
        }
    }

    fn draw(&self, parts: &[Part], corners: &[Point]) -> Scene {
        let mut marks = Vec::new();
        let mut arrows = Arrows::default();
        for (index, (part, &corner)) in parts.iter().zip(corners).enumerate() {
            let own = self.draw_part(part, index, &mut arrows);
            marks.extend(own.into_iter().map(|mark| mark.shifted(corner)));
        }
        marks::scene(marks, &self.diagram.omitted)
    }

    fn draw_part(&self, part: &Part, number: usize, arrows: &mut Arrows) -> Vec<Mark> {
        let level =
            |line: usize| part.heights[..line].iter().sum::<f32>() + part.heights[line] / 2.0;
        let cell = |item: &Item| self.cell(item.node, item.arc, item.is_reference);
        let mut marks = Vec::new();
        for (index, item) in part.items.iter().enumerate() {
            let (own, start) = (cell(item), point(item.left, level(item.line)));
            let is_hidden = own.arc.is_some_and(|arc| arc.tone == Tone::Hidden);
            if !(is_hidden && item.is_reference) {
                marks.extend(own.node_marks("", &format!("{number} {index}"), start));
            }
            let (Some(arc), Some((parent, joint)), false) = (own.arc, item.parent, is_hidden)
            else {
                continue;
            };
            let (above, tip) = (&part.items[parent], own.tip(start));
            let foot = cell(above).foot(point(above.left, level(above.line)));
            let path = match joint {
                Joint::After => Path::new(start),
                Joint::Below => Path::new(foot).round(start, tip),
                Joint::Beside => {
                    let top = start.y - part.heights[item.line] / 2.0 + 2.5;
                    let [turn, drop] = [foot.x, start.x].map(|x| point(x, top));
                    Path::new(foot)
                        .round(turn, drop)
                        .round(drop, start)
                        .round(start, tip)
                }
            };
            let is_reversed = self.growth == Growth::AgainstArcs && arc.relation == Relation::Order;
            let ends = [arc.from, arc.to].map(|end| ("", &self.diagram.nodes[end]));
            let path = path.line_to(tip);
            let line = arrows.draw(arc, ends, if is_reversed { path.reversed() } else { path });
            marks.extend(own.label_mark(&line, start));
            marks.push(line);
        }
        marks
    }
}
