//! A picture after layout.

use fuzzy_osf_document::view::{Link, Text, Tone};
use serde::{Deserialize, Serialize};

use crate::{Paint, Point, Rect};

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

impl Shape {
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
}

impl Scene {
    pub(crate) fn new(mut marks: Vec<Mark>) -> Scene {
        // Ghosts keep their place among the nodes, so that the page can let them slide.
        marks.sort_by_key(|mark| if mark.role == Role::Ghost { Role::Node } else { mark.role });
        let bounds = Rect::hull(marks.iter().map(|mark| mark.extent)).grown(10.0);
        Scene { bounds, marks, description: String::new() }
    }
}
