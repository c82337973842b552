//! Framed graphs side by side, with the arrows of a homomorphism between them.

use super::builder::SceneBuilder;
use super::graph::{DOWNWARDS, Spacing};
use super::layers::{Layers, Placement};
use super::marks;
use super::plan::{Drawn, Plan};
use crate::drawing::{Arc, Panel};
use crate::geometry::{Rect, point};
use crate::mark::{Mark, Role, Shape};
use crate::metrics::{LINE_HEIGHT, measure};
use crate::paint::{Ink, Paint};
use crate::room::{Form, Options};
use crate::text;
use crate::text::{Link, Style, Text};

const TITLE_ROOM: f32 = 44.0;
const PADDING: f32 = 16.0;

/// The arrows say what they compare where there is room for that, and else their degrees alone.
pub(super) fn plans<'a>(
    layers: &mut Layers,
    panels: &'a [Panel],
    arrows: &'a [Arc],
    options: &Options,
) -> Vec<Plan<'a>> {
    if !options.allows(Form::Graphs) {
        return Vec::new();
    }
    let in_full = |arrow: &Arc| Arc {
        label: arrow.full_label(),
        context: Text::default(),
        ..arrow.clone()
    };
    let variants = [
        (DOWNWARDS[0], arrows.iter().map(in_full).collect(), 1.25),
        (DOWNWARDS[0], arrows.to_vec(), 1.05),
        (DOWNWARDS[1], arrows.to_vec(), 0.9),
    ];
    let plan = |(spacing, arrows, merit): (Spacing, Vec<Arc>, f32)| {
        let placements: Vec<Placement> = panels
            .iter()
            .map(|it| spacing.place(layers, &it.diagram))
            .collect();
        let widest = arrows.iter().map(|arrow| spacing.pen().label_size(arrow).x);
        let gap = widest.map(|width| width + 44.0).fold(20.0, f32::max);
        let frames = frames(panels, &placements, gap);
        let size = Rect::hull(frames.iter().copied()).size();
        let draw = Box::new(move || draw(spacing, panels, &arrows, placements, frames));
        Plan {
            form: Some(Form::Graphs),
            merit,
            size,
            draw,
        }
    };
    // Graphs that must be panned anyway are not set close.
    let plans = variants.into_iter().map(plan);
    plans
        .filter(|plan| plan.merit > 1.0 || plan.fits(options.room))
        .collect()
}

pub(super) fn title(panel: &Panel) -> Text {
    Text::styled(Style::Keyword, &panel.title, Link::default())
}

fn heading(panel: &Panel) -> Text {
    if panel.degree.is_empty() {
        title(panel)
    } else {
        text![title(panel), "   ", panel.degree]
    }
}

/// Panels of a column are stacked, and all columns are equally tall.
fn frames(panels: &[Panel], placements: &[Placement], gap: f32) -> Vec<Rect> {
    let size = |index: usize| {
        let (panel, content) = (&panels[index], placements[index].extent().size());
        let captions = measure(&heading(panel))
            .x
            .max(measure(&panel.diagram.omitted.as_str().into()).x);
        let footer = if panel.diagram.omitted.is_empty() {
            0.0
        } else {
            LINE_HEIGHT
        };
        // A node has half of its note's width on either side, but the note stands on one.
        let notes = panel.diagram.nodes.iter().map(|it| measure(&it.note).x);
        let overhang = notes.fold(PADDING, f32::max) - PADDING;
        point(
            (content.x + overhang).max(captions) + 2.0 * PADDING,
            TITLE_ROOM + content.y + footer + PADDING,
        )
    };
    let stack =
        |column: usize| (0..panels.len()).filter(move |&index| panels[index].column == column);
    let stack_height = |column| {
        stack(column)
            .map(|index| size(index).y + PADDING)
            .sum::<f32>()
            - PADDING
    };
    let columns = 0..=panels.iter().map(|panel| panel.column).max().unwrap_or(0);
    let height = columns.clone().map(stack_height).fold(0.0, f32::max);
    let mut frames = vec![Rect::default(); panels.len()];
    let mut left = 0.0;
    for column in columns.filter(|&column| stack(column).next().is_some()) {
        let width = stack(column).map(|index| size(index).x).fold(0.0, f32::max);
        let spare = (height - stack_height(column)) / stack(column).count() as f32;
        let mut top = 0.0;
        for index in stack(column) {
            let bottom = top + size(index).y + spare;
            frames[index] = Rect {
                min: point(left, top),
                max: point(left + width, bottom),
            };
            top = bottom + PADDING;
        }
        left += width + gap;
    }
    frames
}

fn draw(
    spacing: Spacing,
    panels: &[Panel],
    arrows: &[Arc],
    placements: Vec<Placement>,
    frames: Vec<Rect>,
) -> Drawn {
    let mut builder = SceneBuilder::new(spacing.pen(), spacing.flow);
    let mut numbers = Vec::new();
    for (index, ((panel, placement), frame)) in
        panels.iter().zip(placements).zip(frames).enumerate()
    {
        let shapes = vec![Shape::Box(
            frame,
            8.0,
            Paint::solid(Ink::Rule, Ink::None, 1.0),
        )];
        builder.add_mark(Mark {
            id: format!("frame {index}"),
            role: Role::Frame,
            extent: frame,
            shapes,
            ..Mark::default()
        });
        let start = point(
            frame.centre().x - measure(&heading(panel)).x / 2.0,
            frame.min.y + 14.0,
        );
        builder.add_mark(marks::caption(
            format!("title {index}"),
            &heading(panel),
            start,
        ));
        let content = placement.extent();
        let shift = point(
            frame.centre().x - content.centre().x,
            frame.min.y + TITLE_ROOM - content.min.y,
        );
        let above = Rect {
            min: frame.min + point(PADDING, 0.0),
            max: content.max + shift,
        };
        if let Some(mark) = marks::omission(&index.to_string(), &panel.diagram.omitted, above) {
            builder.add_mark(mark);
        }
        let placement = placement.map(|room| room.shifted(shift));
        numbers.extend(spacing.add(
            &mut builder,
            &panel.diagram,
            &format!("{index} "),
            placement,
        ));
    }
    for arrow in arrows {
        builder.add_arc(arrow, [numbers[arrow.from], numbers[arrow.to]], Vec::new());
    }
    // Arrows that cross much are read more easily in rows.
    builder.finish("", 3 + arrows.len() / 2)
}
