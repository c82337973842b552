//! What a scene is made of: marks, each of a few shapes.

use serde::{Deserialize, Serialize};

use crate::drawing::Tone;
use crate::geometry::{Point, Rect};
use crate::metrics::FONT_SIZE;
use crate::paint::{Ink, Paint};
use crate::text::{Link, Style, Text};

/// Coordinates count from the origin of the shape's mark.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Shape {
    /// A box with corners of a radius.
    Box(Rect, f32, Paint),
    /// Cubic Bézier curves: a start, then two controls and an end for each.
    Curves(Vec<Point>, Paint),
    /// Straight lines through the points.
    Lines(Vec<Point>, Paint),
    /// One line of text, centred on a point.
    Text(Point, Text),
}

/// A coordinate to a tenth, without a trailing zero.
pub(crate) fn number(value: f32) -> String {
    // Adding zero turns -0 into 0.
    ((value * 10.0).round() / 10.0 + 0.0).to_string()
}

impl Shape {
    /// Where text stands that is centred on a point.
    pub(crate) fn baseline(centre: Point) -> f32 {
        centre.y + 0.35 * FONT_SIZE
    }

    /// The name of its SVG element, and the attributes that give its place and size.
    pub fn element(&self) -> (&'static str, Vec<(&'static str, String)>) {
        let numbers = |all: &[(&'static str, f32)]| {
            all.iter()
                .map(|&(name, value)| (name, number(value)))
                .collect()
        };
        match *self {
            Shape::Box(rect, radius, _) => {
                let Point { x, y } = rect.min;
                let Point {
                    x: width,
                    y: height,
                } = rect.size();
                let all = [
                    ("x", x),
                    ("y", y),
                    ("width", width),
                    ("height", height),
                    ("rx", radius),
                ];
                ("rect", numbers(&all))
            }
            Shape::Curves(..) | Shape::Lines(..) => ("path", vec![("d", self.path())]),
            Shape::Text(at, _) => {
                let all = [
                    ("x", at.x),
                    ("y", Shape::baseline(at)),
                    ("font-size", FONT_SIZE),
                ];
                ("text", numbers(&all))
            }
        }
    }

    /// The data of an SVG path, for curves and lines.
    pub fn path(&self) -> String {
        let (command, points) = match self {
            Shape::Curves(points, _) => ('C', points),
            Shape::Lines(points, _) => ('L', points),
            _ => return String::new(),
        };
        let pair = |(index, at): (usize, &Point)| {
            format!(
                "{}{:.1} {:.1}",
                ['M', command, ' '][index.min(2)],
                at.x,
                at.y
            )
        };
        points.iter().enumerate().map(pair).collect()
    }
}

/// What a mark is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Role {
    /// A frame, a band or a bracket, behind all else.
    Frame,
    /// A line with its arrowhead.
    Arc,
    /// The remains of a node that has slid into another. It is invisible at rest.
    Ghost,
    /// A border with its text.
    Node,
    /// A further mention of a node, in an outline.
    Reference,
    /// The text of an arc.
    Label,
    /// Any other text.
    #[default]
    Note,
}

impl Role {
    /// The role among whose marks it is drawn. Ghosts keep their place among the nodes, so that the
    /// page can let them slide.
    pub(crate) fn layer(self) -> Role {
        if self == Role::Ghost {
            Role::Node
        } else {
            self
        }
    }
}

/// Shapes that move and light up together.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    /// Unique in its scene, and the same from one step or edit to the next. Those of an arc and
    /// its label differ in their first word alone.
    pub id: String,
    /// What it is.
    pub role: Role,
    /// How it stands out.
    pub tone: Tone,
    /// What it is tied to.
    pub link: Link,
    /// What it is called when it is read out; empty where its text says nothing of its own.
    pub name: String,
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
        (
            if self.tone == Tone::Faint {
                Ink::Muted
            } else {
                Ink::of(style)
            },
            is_bold,
        )
    }

    /// For an arc, the id of its label.
    pub fn label_id(&self) -> String {
        self.id.replacen("arc", "label", 1)
    }

    pub(crate) fn shifted(mut self, by: Point) -> Mark {
        if self.role == Role::Arc || self.role == Role::Frame {
            for shape in &mut self.shapes {
                match shape {
                    Shape::Curves(points, _) | Shape::Lines(points, _) => {
                        points.iter_mut().for_each(|at| *at = *at + by)
                    }
                    Shape::Box(rect, ..) => *rect = rect.shifted(by),
                    Shape::Text(at, _) => *at = *at + by,
                }
            }
        } else {
            self.origin = self.origin + by;
        }
        Mark {
            extent: self.extent.shifted(by),
            ..self
        }
    }
}
