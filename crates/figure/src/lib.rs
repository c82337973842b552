//! Drawings of sorts, graphs and homomorphisms: their types, their layout for a room of a given
//! size, and the writers of SVG and TeX.
//!
//! Nothing here knows the language, reasons, or touches the DOM. This crate follows the page and
//! is not covered by the compatibility promise.

mod blocks;
mod describe;
mod drawing;
mod geometry;
pub mod latex;
mod layout;
mod metrics;
mod paint;
mod room;
mod scene;
mod svg;
mod tex;
mod text;
mod tikz;

pub use blocks::{Block, Change, Row, Stanza, StepLine, Table};
pub use drawing::{Arc, Border, Diagram, Drawing, Node, Panel, Relation, Tone, Value};
pub use geometry::{Point, Rect};
pub use layout::Layouts;
pub use metrics::FONT_SIZE;
pub use paint::{Ink, Paint};
pub use room::{Form, Options, Room};
pub use scene::{Mark, Role, Scene, Shape};
pub use text::{Link, Part, Piece, Style, Text, grouped};
