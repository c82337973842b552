//! A picture after layout.

use fuzzy_osf_document::view::{Link, Outline, Style, Text, Tone, Value};
use serde::{Deserialize, Serialize};

use crate::{Ink, Paint, Point, Rect};

/// Coordinates count from the origin of the shape's mark.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Shape {
    /// The ellipse in a box.
    Ellipse(Rect, Paint),
    /// A box with corners of a radius.
    Box(Rect, f32, Paint),
    /// A cubic Bézier curve.
    Curve([Point; 4], Paint),
    /// Straight lines through the points.
    Lines(Vec<Point>, Paint),
    /// One line of text of a font size, centred on a point.
    Text(Point, f32, Text),
}

/// A coordinate to a tenth, without a trailing zero.
pub(crate) fn number(value: f32) -> String {
    // Adding zero turns -0 into 0.
    ((value * 10.0).round() / 10.0 + 0.0).to_string()
}

impl Shape {
    /// Where text stands that is centred on a point.
    pub(crate) fn baseline(centre: Point, size: f32) -> f32 {
        centre.y + 0.35 * size
    }

    /// The name of its SVG element, and the attributes that give its place and size.
    pub fn element(&self) -> (&'static str, Vec<(&'static str, String)>) {
        let numbers = |all: &[(&'static str, f32)]| {
            all.iter().map(|&(name, value)| (name, number(value))).collect()
        };
        match *self {
            Shape::Ellipse(rect, _) => {
                let (at, half) = (rect.centre(), rect.size() * 0.5);
                ("ellipse", numbers(&[("cx", at.x), ("cy", at.y), ("rx", half.x), ("ry", half.y)]))
            }
            Shape::Box(rect, radius, _) => {
                let (Point { x, y }, Point { x: width, y: height }) = (rect.min, rect.size());
                let all =
                    [("x", x), ("y", y), ("width", width), ("height", height), ("rx", radius)];
                ("rect", numbers(&all))
            }
            Shape::Curve(..) | Shape::Lines(..) => ("path", vec![("d", self.path())]),
            Shape::Text(at, size, _) => {
                let y = Shape::baseline(at, size);
                ("text", numbers(&[("x", at.x), ("y", y), ("font-size", size)]))
            }
        }
    }

    /// The data of an SVG path, for curves and lines.
    pub fn path(&self) -> String {
        let (command, points) = match self {
            Shape::Curve(points, _) => ('C', &points[..]),
            Shape::Lines(points, _) => ('L', &points[..]),
            _ => return String::new(),
        };
        let pair = |(index, at): (usize, &Point)| {
            format!("{}{:.1} {:.1}", ['M', command, ' '][index.min(2)], at.x, at.y)
        };
        points.iter().enumerate().map(pair).collect()
    }
}

/// What a mark is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Role {
    /// A frame or a bracket, behind all else.
    Frame,
    /// A line with its arrowhead.
    Arc,
    /// The remains of a node that has slid into another. It is invisible at rest.
    Ghost,
    /// An outline with its text.
    Node,
    /// The text of an arc.
    Label,
    /// Any other text.
    #[default]
    Note,
}

/// Shapes that move and light up together.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    /// Unique in its scene, and the same from one step or edit to the next.
    pub id: String,
    /// What it is.
    pub role: Role,
    /// How it stands out.
    pub tone: Tone,
    /// What it is tied to.
    pub link: Link,
    /// The id of its node, or those of the two ends of its arc.
    pub nodes: Vec<String>,
    /// Where its shapes' coordinates count from.
    pub origin: Point,
    /// What it covers, in the scene's coordinates.
    pub extent: Rect,
    /// Its shapes, from the back.
    pub shapes: Vec<Shape>,
}

impl Mark {
    /// The colour of its text in a style, and whether that is bold, as in `www/style/figure.css`.
    pub(crate) fn lettering(&self, style: Style) -> (Ink, bool) {
        let is_bold = matches!(style, Style::Predicate | Style::Keyword)
            || (self.role, self.tone) == (Role::Label, Tone::Weakest);
        (if self.tone == Tone::Faint { Ink::Muted } else { Ink::of(style) }, is_bold)
    }

    /// Its text, if it has any.
    pub fn words(&self) -> Option<String> {
        self.shapes.iter().find_map(|shape| {
            if let Shape::Text(_, _, text) = shape { Some(text.to_string()) } else { None }
        })
    }
}

/// A picture of plain shapes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Scene {
    /// A box around all marks, with a margin.
    pub bounds: Rect,
    /// The marks, from the back.
    pub marks: Vec<Mark>,
    /// The picture in words.
    pub description: String,
    /// The values, if it is an attribute-value matrix.
    pub matrix: Vec<Value>,
}

impl Scene {
    pub(crate) fn new(mut marks: Vec<Mark>) -> Scene {
        // Ghosts keep their place among the nodes, so that the page can let them slide.
        tiny_sort::stable::sort_by_key(&mut marks, |mark| {
            if mark.role == Role::Ghost { Role::Node } else { mark.role }
        });
        let bounds = Rect::hull(marks.iter().map(|mark| mark.extent)).grown(10.0);
        Scene { bounds, marks, ..Scene::default() }
    }

    /// A lattice as it looks while no sort is selected.
    pub fn unselected(&self) -> Scene {
        let mut scene = self.clone();
        for mark in scene.marks.iter_mut().filter(|mark| mark.tone == Tone::Selected) {
            mark.tone = Tone::Normal;
            if let Some(Shape::Ellipse(_, paint)) = mark.shapes.first_mut() {
                *paint = Paint::node(Outline::Ellipse, Tone::Normal);
            }
        }
        scene
    }

    pub(crate) fn visible(&self) -> impl Iterator<Item = &Mark> {
        self.marks.iter().filter(|mark| mark.role != Role::Ghost)
    }

    /// Where a mark's text starts, if it stands in a column that must stay straight in any font.
    pub(crate) fn flush_left(&self, mark: &Mark) -> Option<f32> {
        let is_entry = !self.matrix.is_empty() && mark.role == Role::Note;
        is_entry.then_some(mark.extent.min.x - mark.origin.x)
    }
}
