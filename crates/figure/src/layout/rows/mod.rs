//! A homomorphism that is read across: a node and its image stand in one row, with the degree
//! between them.

mod align;
mod band;
mod grid;

use std::rc::Rc;

use self::band::{Band, Grouping, bands};
use self::grid::{Grid, Style};
use super::cells::LineSpacing;
use super::marks::Arrows;
use super::plan::Plan;
use crate::drawing::{Arc, Panel};
use crate::geometry::{Point, point};
use crate::metrics::Wrap;
use crate::room::{Form, Options, Room};
use crate::scene::{MARGIN, Scene};

const BETWEEN_BANDS: f32 = 16.0;
/// The most that a gap between columns grows by where the room is wide.
const STRETCH: f32 = 50.0;
/// The pitch of rows that do not fit their room.
const PANNED_PITCH: f32 = 26.0;

pub(super) fn plans<'a>(
    panels: &'a [Panel],
    arrows: &'a [Arc],
    options: &Options,
) -> Vec<Plan<'a>> {
    if !options.allows(Form::Rows) {
        return Vec::new();
    }
    let room = options.room;
    let mut plans = plans_of(bands(panels, arrows, Grouping::Pairs), room);
    let has_several_maps = panels.len() > 2 && !arrows.is_empty();
    if has_several_maps && !plans.iter().any(|plan| plan.fits_across(room)) {
        plans.extend(plans_of(bands(panels, arrows, Grouping::Singles), room));
    }
    plans
}

fn plans_of(bands: Vec<Band>, room: Room) -> Vec<Plan> {
    let bands = Rc::new(bands);
    let mut plans = Vec::new();
    // Whether the features are written once for all columns, where names wrap, and the merit.
    let variants = [
        (false, Wrap::NEVER, 0.9),
        (true, Wrap::NEVER, 0.74),
        (true, Wrap(150.0), 0.68),
        (true, Wrap(125.0), 0.66),
        (true, Wrap(100.0), 0.62),
        (true, Wrap(60.0), 0.56),
    ];
    for (line_spacing, merit) in LineSpacing::all() {
        for (shares_features, wrap, own_merit) in variants {
            let style = Style {
                line_spacing: line_spacing.wrapping(wrap),
                shares_features,
            };
            let sizes: Vec<Point> = bands
                .iter()
                .map(|band| Grid::new(band, style, 0.0).size())
                .collect();
            let width = sizes.iter().map(|size| size.x).fold(0.0, f32::max);
            let height =
                sizes.iter().map(|size| size.y + BETWEEN_BANDS).sum::<f32>() - BETWEEN_BANDS;
            let (size, bands) = (point(width, height), bands.clone());
            let draw = Box::new(move || draw(&bands, style, spare_width(size, room)).into());
            let plan = Plan {
                form: Some(Form::Rows),
                merit: merit * own_merit,
                size,
                draw,
            };
            // Rows that must be panned anyway are set close only to spare the panning across.
            let is_needed_across = line_spacing.pitch < PANNED_PITCH
                && plan.fits_across(room)
                && !plans.iter().any(|other: &Plan| other.fits_across(room));
            if plan.fits(room) || line_spacing.pitch == PANNED_PITCH || is_needed_across {
                plans.push(plan);
            }
        }
    }
    plans
}

fn spare_width(size: Point, room: Room) -> f32 {
    let size = size + point(2.0 * MARGIN + 8.0, 2.0 * MARGIN);
    (room.size.x / room.fit(size).clamp(1.0, 1.2 * room.zoom) - size.x).max(0.0)
}

fn draw(bands: &[Band], style: Style, spare: f32) -> Scene {
    let mut marks = Vec::new();
    let mut arrows = Arrows::default();
    let mut top = 0.0;
    for (number, band) in bands.iter().enumerate() {
        let gaps = band.columns.len().saturating_sub(1).max(1);
        let grid = Grid::new(band, style, (spare / gaps as f32).min(STRETCH));
        marks.extend(
            grid.draw(number, &mut arrows)
                .into_iter()
                .map(|mark| mark.shifted(point(0.0, top))),
        );
        top += grid.size().y + BETWEEN_BANDS;
    }
    Scene::new(marks)
}
