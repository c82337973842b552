//! A scene as an SVG file that needs no style sheet and no particular font.

use crate::export::Export;
use crate::geometry::Rect;
use crate::mark::{Shape, number};
use crate::metrics::FONT_SIZE;
use crate::paint::{Ink, LIGHT, Paint};

const FONTS: &str = "Inter, Arial, Helvetica, 'Liberation Sans', 'DejaVu Sans', sans-serif";

/// Layout measures text in Inter, and DejaVu Sans, the widest of the fonts, needs this much less.
/// `textLength` would be exact, but librsvg ignores it.
const FONT_SHARE: f32 = 0.93;

/// The pixels of a file for each of the scene, which gives its text a size for slides.
const ENLARGEMENT: f32 = 1.25;

pub(crate) fn pixels(bounds: Rect) -> [u32; 2] {
    let size = bounds.size();
    [size.x, size.y].map(|side| (side * ENLARGEMENT).ceil() as u32)
}

pub(crate) fn write(export: &Export, title: &str, description: &str) -> String {
    let [width, height] = pixels(export.bounds);
    let title = escaped(title);
    let words = escaped(description);
    let [across, down] = [width, height].map(|side| number(side as f32 / ENLARGEMENT));
    let mut svg = format!(
        r##"<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {across} {down}" role="img">
<title>{title}</title>
<desc>{words}</desc>
<rect id="background" width="{across}" height="{down}" fill="#ffffff"/>
"##
    );
    for mark in &export.marks {
        let at = mark.origin - export.bounds.min;
        svg += &format!(
            r#"<g transform="translate({} {})">"#,
            number(at.x),
            number(at.y)
        );
        let left = export.flush_left(mark);
        let anchor = if left.is_some() { "start" } else { "middle" };
        for shape in &mark.shapes {
            let (name, mut attributes) = shape.element();
            let mut content = String::new();
            match shape {
                Shape::Text(_, text) => {
                    attributes
                        .iter_mut()
                        .for_each(|(name, value)| match (*name, left) {
                            ("x", Some(left)) => *value = number(left),
                            ("font-size", _) => *value = number(FONT_SIZE * FONT_SHARE),
                            _ => {}
                        });
                    attributes.push(("font-family", FONTS.into()));
                    attributes.push(("text-anchor", anchor.into()));
                    attributes.push(("xml:space", "preserve".into()));
                    for piece in &text.pieces {
                        let (ink, is_bold) = mark.lettering(piece.style);
                        let weight = if is_bold {
                            r#" font-weight="bold""#
                        } else {
                            ""
                        };
                        let (fill, text) = (colour(ink), escaped(&piece.text));
                        content += &format!(r#"<tspan fill="{fill}"{weight}>{text}</tspan>"#);
                    }
                }
                Shape::Box(.., paint) | Shape::Curves(_, paint) | Shape::Lines(_, paint) => {
                    painted(paint, &mut attributes)
                }
            }
            svg += &format!("<{name}");
            for (name, value) in &attributes {
                svg += &format!(r#" {name}="{value}""#);
            }
            svg += &if content.is_empty() {
                "/>".into()
            } else {
                format!(">{content}</{name}>")
            };
        }
        svg += "</g>\n";
    }
    svg + "</svg>\n"
}

fn painted(paint: &Paint, attributes: &mut Vec<(&str, String)>) {
    attributes.push(("fill", colour(paint.fill)));
    if paint.stroke != Ink::None {
        attributes.push(("stroke", colour(paint.stroke)));
        attributes.push(("stroke-width", number(paint.width)));
        attributes.push(("stroke-linejoin", "round".into()));
    }
    if let (dash @ 1.., gap) = paint.dashes {
        attributes.push(("stroke-dasharray", format!("{dash} {gap}")));
    }
}

fn colour(ink: Ink) -> String {
    LIGHT
        .iter()
        .find(|known| known.0 == ink)
        .map_or("none".into(), |(_, rgb)| format!("#{rgb:06x}"))
}

/// XML has no way to write most control characters, so they become U+FFFD.
fn escaped(text: &str) -> String {
    let mut xml = String::new();
    for character in text.chars() {
        match character {
            '&' => xml += "&amp;",
            '<' => xml += "&lt;",
            '>' => xml += "&gt;",
            '\t' | '\n' | '\r' => xml.push(' '),
            '\0'..' ' | '\u{7F}'..='\u{9F}' | '\u{FFFE}' | '\u{FFFF}' => xml.push('\u{FFFD}'),
            _ => xml.push(character),
        }
    }
    xml
}
