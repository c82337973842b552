//! The colour code and the line styles. Colour is never the only signal: tones differ in width or
//! dashes too.

use serde::{Deserialize, Serialize};

use crate::drawing::{Border, Relation, Tone};
use crate::text::Style;

/// A colour by its purpose. The page's style sheet has a light and a dark value for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[allow(missing_docs)]
pub enum Ink {
    #[default]
    None,
    Paper,
    Shade,
    Rule,
    Faint,
    Line,
    Muted,
    Text,
    Sort,
    SortTint,
    Feature,
    FeatureTint,
    Tag,
    Degree,
    DegreeTint,
    Object,
    Bad,
    BadTint,
}

/// The light colours of `www/style/theme.css`, which exports have whatever the page's theme.
pub(crate) const LIGHT: [(Ink, u32); 17] = [
    (Ink::Paper, 0xffffff),
    (Ink::Shade, 0xf7f9fc),
    (Ink::Rule, 0xdfe4ec),
    (Ink::Faint, 0xa3adbd),
    (Ink::Line, 0x64748b),
    (Ink::Muted, 0x535f73),
    (Ink::Text, 0x1a2233),
    (Ink::Sort, 0x1e40af),
    (Ink::SortTint, 0xeaf0ff),
    (Ink::Feature, 0x0b7434),
    (Ink::FeatureTint, 0xdcf8e5),
    (Ink::Tag, 0xb8124a),
    (Ink::Degree, 0xa34a05),
    (Ink::DegreeTint, 0xfff4d1),
    (Ink::Object, 0x7227c2),
    (Ink::Bad, 0xb91c1c),
    (Ink::BadTint, 0xfee7e7),
];

impl Ink {
    pub(crate) fn of(style: Style) -> Ink {
        match style {
            Style::Plain | Style::Predicate | Style::Keyword => Ink::Text,
            Style::Sort => Ink::Sort,
            Style::Feature => Ink::Feature,
            Style::Tag => Ink::Tag,
            Style::Degree => Ink::Degree,
            Style::Object => Ink::Object,
            Style::Comment => Ink::Muted,
        }
    }

    /// The name of its custom property in the style sheet.
    pub fn name(self) -> &'static str {
        match self {
            Ink::None => "none",
            Ink::Paper => "paper",
            Ink::Shade => "shade",
            Ink::Rule => "rule",
            Ink::Faint => "faint",
            Ink::Line => "line",
            Ink::Muted => "muted",
            Ink::Text => "text",
            Ink::Sort => "sort",
            Ink::SortTint => "sort-tint",
            Ink::Feature => "feature",
            Ink::FeatureTint => "feature-tint",
            Ink::Tag => "tag",
            Ink::Degree => "degree",
            Ink::DegreeTint => "degree-tint",
            Ink::Object => "object",
            Ink::Bad => "bad",
            Ink::BadTint => "bad-tint",
        }
    }
}

/// How a shape is stroked and filled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[allow(missing_docs)]
pub struct Paint {
    pub stroke: Ink,
    pub fill: Ink,
    pub width: f32,
    /// The length of dashes and of gaps; zeros for a solid line.
    pub dashes: (u8, u8),
}

impl Paint {
    pub(crate) fn solid(stroke: Ink, fill: Ink, width: f32) -> Paint {
        Paint {
            stroke,
            fill,
            width,
            dashes: (0, 0),
        }
    }

    pub(crate) fn node(border: Border, tone: Tone) -> Paint {
        let own = if border == Border::Box {
            Ink::Object
        } else {
            Ink::Sort
        };
        match tone {
            Tone::Normal | Tone::Merged | Tone::Hidden => Paint::solid(own, Ink::Paper, 1.1),
            Tone::Faint => Paint::solid(Ink::Faint, Ink::Paper, 0.9),
            Tone::Added => Paint {
                dashes: (4, 3),
                ..Paint::solid(own, Ink::Paper, 1.1)
            },
            Tone::Weakest => Paint::solid(Ink::Degree, Ink::DegreeTint, 1.8),
            Tone::Bad => Paint::solid(Ink::Bad, Ink::BadTint, 1.8),
            Tone::Good => Paint::solid(Ink::Feature, Ink::FeatureTint, 1.8),
            Tone::Selected => Paint::solid(own, Ink::SortTint, 2.0),
        }
    }

    pub(crate) fn arc(relation: Relation, tone: Tone) -> Paint {
        let (own, dashes) = match relation {
            Relation::Feature => (Ink::Feature, (0, 0)),
            Relation::Order => (Ink::Line, (0, 0)),
            Relation::Map => (Ink::Line, (4, 3)),
            Relation::Symmetric => (Ink::Object, (2, 4)),
        };
        let (stroke, width, dashes) = match tone {
            Tone::Normal | Tone::Merged | Tone::Hidden => (own, 1.1, dashes),
            Tone::Faint => (Ink::Faint, 0.9, (3, 3)),
            Tone::Added => (Ink::Object, 1.1, (7, 3)),
            Tone::Weakest => (Ink::Degree, 1.8, dashes),
            Tone::Bad => (Ink::Bad, 1.8, dashes),
            Tone::Good => (Ink::Feature, 1.8, dashes),
            Tone::Selected => (Ink::Sort, 1.8, dashes),
        };
        Paint {
            stroke,
            fill: Ink::None,
            width,
            dashes,
        }
    }

    /// The box behind a label, which hides its arc there.
    pub(crate) fn label(relation: Relation, tone: Tone) -> Paint {
        match tone {
            _ if relation == Relation::Feature => Paint::solid(Ink::None, Ink::Paper, 0.0),
            Tone::Weakest => Paint::solid(Ink::Degree, Ink::DegreeTint, 1.1),
            Tone::Bad => Paint::solid(Ink::Bad, Ink::BadTint, 1.1),
            _ => Paint::solid(Ink::None, Ink::Paper, 0.0),
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn exports_have_the_light_colours_of_the_page() {
        let theme = include_str!("../../../www/style/theme.css");
        for (ink, rgb) in super::LIGHT {
            assert!(
                theme.contains(&format!("--{}: light-dark(#{rgb:06x},", ink.name())),
                "{ink:?}"
            );
        }
    }
}
