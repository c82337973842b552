//! Drawings of sorts, graphs and homomorphisms: their types, their layout for a room of a given
//! size, and the writers of SVG and TeX.
//!
//! Nothing here knows the language, reasons, or touches the DOM. This crate follows the page and
//! is not covered by the compatibility promise.

mod blocks;
pub mod csv;
mod describe;
mod drawing;
mod export;
mod geometry;
pub mod latex;
mod layout;
mod mark;
mod metrics;
mod paint;
mod room;
mod scene;
mod svg;
mod tex;
mod text;
mod tikz;
pub mod worksheet;

pub use blocks::{Block, Change, Row, StepLine, Table, TranscriptEntry};
pub use drawing::{Arc, Border, Diagram, Drawing, Node, Panel, Relation, Tone, Value};
pub use geometry::{Point, Rect};
pub use layout::Layouts;
pub use mark::{Mark, Role, Shape};
pub use metrics::{FONT_SIZE, LEVEL_HEIGHT};
pub use paint::{Ink, Paint};
pub use room::{Form, Options, Room};
pub use scene::Scene;
pub use text::{Link, Part, Piece, Style, Text};
