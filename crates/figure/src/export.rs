//! What the writers of SVG and TikZ need of a scene.

use crate::geometry::Rect;
use crate::mark::{Mark, Role};

pub(crate) struct Export<'a> {
    pub(crate) bounds: Rect,
    /// The visible marks, from the back.
    pub(crate) marks: Vec<&'a Mark>,
    pub(crate) is_matrix: bool,
}

impl Export<'_> {
    /// Where a mark's text starts, if it stands in a column that must stay straight in any font.
    pub(crate) fn flush_left(&self, mark: &Mark) -> Option<f32> {
        let is_entry = self.is_matrix && mark.role == Role::Note;
        is_entry.then_some(mark.extent.min.x - mark.origin.x)
    }
}
