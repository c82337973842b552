//! A scene as a TikZ picture.

use crate::export::Export;
use crate::mark::number;
use crate::metrics::{FONT_SIZE, measure};
use crate::tex::{IF_UNICODE, Tex, colour};
use crate::{Ink, Mark, Paint, Point, Shape, Text, Tone};

/// The points in a pixel.
const UNIT: f32 = 0.9;
/// In points. TeX's arithmetic ends at 16,383, and TikZ adds lengths.
const LONGEST_SIDE: f32 = 5_000.0;

pub(crate) fn write(export: &Export) -> Tex {
    let size = export.bounds.size();
    let unit = UNIT.min(LONGEST_SIDE / size.x.max(size.y));
    let [width, height] = [size.x, size.y].map(|side| number((side * unit).max(1.0)));
    let mut writer = Writer {
        export,
        unit,
        tex: Tex::default(),
    };
    writer.tex.raw(&format!(
        r"\pgfmathsetmacro\osfscale{{min(1, \linewidth/{width}, 0.8*\textheight/{height})}}%
\noindent\scalebox{{\osfscale}}{{\begin{{tikzpicture}}[x=1pt, y=-1pt, line join=round, inner sep=0pt,
  anchor=base, text=osftext, font=\fontsize{{10}}{{12}}\sffamily]
\useasboundingbox (0,0) rectangle ({width},{height});
"
    ));
    for mark in &export.marks {
        mark.shapes
            .iter()
            .for_each(|shape| writer.shape(mark, shape));
    }
    writer.tex.raw(r"\end{tikzpicture}}");
    writer.tex
}

struct Writer<'a> {
    export: &'a Export<'a>,
    unit: f32,
    tex: Tex,
}

impl Writer<'_> {
    fn length(&self, pixels: f32) -> String {
        number(pixels * self.unit) + "pt"
    }

    fn place(&self, mark: &Mark, at: Point) -> String {
        let at = (mark.origin + at - self.export.bounds.min) * self.unit;
        format!("({},{})", number(at.x), number(at.y))
    }

    fn shape(&mut self, mark: &Mark, shape: &Shape) {
        let place = |at: &Point| self.place(mark, *at);
        let (paint, path) = match shape {
            Shape::Box(rect, radius, paint) => {
                let radius = self.length(*radius);
                let from = place(&rect.min);
                let to = place(&rect.max);
                (
                    paint,
                    format!("[rounded corners={radius}] {from} rectangle {to}"),
                )
            }
            Shape::Curves(points, paint) => {
                let places: Vec<String> = points.iter().map(place).collect();
                let curve =
                    |it: &[String]| format!(" .. controls {} and {} .. {}", it[0], it[1], it[2]);
                (
                    paint,
                    places[0].clone() + &places[1..].chunks_exact(3).map(curve).collect::<String>(),
                )
            }
            Shape::Lines(points, paint) => (
                paint,
                points.iter().map(place).collect::<Vec<_>>().join(" -- "),
            ),
            Shape::Text(at, text) => return self.text(mark, *at, text),
        };
        let options = self.options(paint);
        self.tex.raw(&format!("\\path[{options}] {path};\n"));
    }

    fn options(
        &self,
        &Paint {
            stroke,
            fill,
            width,
            dashes: (dash, gap),
        }: &Paint,
    ) -> String {
        let mut options = String::new();
        for (key, ink) in [("draw", stroke), ("fill", fill)] {
            if ink != Ink::None {
                options += &format!("{key}={}, ", colour(ink));
            }
        }
        if dash > 0 {
            // A pattern of zeros is an error in PDF.
            let [on, off] =
                [dash, gap].map(|part| self.length(f32::from(part).max(0.1 / self.unit)));
            options += &format!("dash pattern=on {on} off {off}, ");
        }
        options + "line width=" + &self.length(width)
    }

    fn text(&mut self, mark: &Mark, at: Point, text: &Text) {
        let left = self.export.flush_left(mark);
        let mut words = Tex::default();
        let at = self.place(
            mark,
            Point {
                x: left.unwrap_or(at.x),
                y: Shape::baseline(at),
            },
        );
        let (ink, is_bold) = mark.lettering(Default::default());
        words.raw(if is_bold { r"\bfseries " } else { "" });
        if mark.tone == Tone::Faint {
            words
                .raw("\\")
                .raw(&colour(ink))
                .raw("{")
                .plain(&text.to_string())
                .raw("}");
        } else {
            words.text(text);
        }
        let anchor = if left.is_some() {
            ", anchor=base west"
        } else {
            ""
        };
        let scale = (FONT_SIZE * self.unit / 10.0).max(0.01);
        self.tex
            .raw(&format!("\\node[scale={scale:.2}{anchor}] at {at} {{"));
        // Code points take more room than the layout gave to their characters.
        if words.source().contains(IF_UNICODE) {
            self.tex.shrunk(
                &(number(measure(text).x * 10.0 / FONT_SIZE) + "pt"),
                words.source(),
            );
        } else {
            self.tex.raw(words.source());
        }
        self.tex.raw("};\n");
    }
}
