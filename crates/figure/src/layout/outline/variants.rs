//! The ways to set an outline, among which the room decides.

use super::forest::Limit;
use crate::layout::cells::LineSpacing;
use crate::metrics::Wrap;
use crate::room::Room;
use crate::scene::MARGIN;

/// What is left of the merit where a step hangs from the step before it, and not from its goals.
const NARROW: f32 = 0.92;

/// One way to set an outline.
pub(super) struct Variant {
    pub(super) line_spacing: LineSpacing,
    /// The width to which lines are filled.
    pub(super) fill: f32,
    /// Where it is cut into parts.
    pub(super) limit: Limit,
    pub(super) merit: f32,
}

impl Variant {
    pub(super) fn all(line_spacing: LineSpacing, room: Room) -> Vec<Variant> {
        let (width, height) = (room.size.x - 2.0 * MARGIN, room.size.y - 2.0 * MARGIN);
        let column = |zoom: f32| Limit {
            entries: ((height / zoom / line_spacing.pitch) as usize).max(4),
            ..Limit::NONE
        };
        let by_branches = |limit: Limit| Limit {
            whole_branch: limit.entries - 1,
            ..limit
        };
        let shallow = |depth: usize| Limit {
            depth,
            ..Limit::NONE
        };
        let wrapped = line_spacing.wrapping(Wrap(0.26 * width));
        let variants = [
            (line_spacing, 0.0, Limit::NONE, 0.6),
            (line_spacing, 0.0, by_branches(column(room.zoom)), 0.52),
            (line_spacing, 0.0, by_branches(column(1.0)), 0.52),
            (line_spacing, 0.0, column(1.0), 0.48),
            (line_spacing, width / room.zoom, Limit::NONE, 0.46),
            (line_spacing, width, Limit::NONE, 0.46),
            (line_spacing, width / 2.0 - 12.0, Limit::NONE, 0.45),
            (wrapped, 0.0, Limit::NONE, 0.42),
            (wrapped, width, Limit::NONE, 0.4),
            (line_spacing, width, shallow(6), 0.36),
            (line_spacing, width, shallow(4), 0.35),
            (line_spacing, width, shallow(3), 0.34),
            (line_spacing, width, shallow(2), 0.32),
            (line_spacing, 0.0, shallow(2), 0.31),
        ];
        variants
            .map(|(line_spacing, fill, limit, merit)| Variant {
                line_spacing,
                fill,
                limit,
                merit,
            })
            .into()
    }

    /// Those for a tree of steps, which may be deep.
    pub(super) fn of_steps(line_spacing: LineSpacing, room: Room) -> Vec<Variant> {
        let mut variants = Variant::all(line_spacing, room);
        variants.retain(Variant::is_plain);
        let narrow = variants.iter().map(|wide| Variant {
            line_spacing: wide.line_spacing.narrow(),
            merit: NARROW * wide.merit,
            ..*wide
        });
        variants.extend(narrow.collect::<Vec<_>>());
        variants
    }

    pub(super) fn is_plain(&self) -> bool {
        self.fill == 0.0 && self.limit == Limit::NONE
    }
}
