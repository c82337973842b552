//! The sizes beyond which a message takes the place of an answer.

/// Bytes in a document, or in the RDF files of an import.
pub const DOCUMENT_BYTES: usize = 256 << 20;
/// Bytes in a permalink's content, inflated.
pub const PERMALINK_BYTES: usize = 1 << 20;
/// Characters in a link that is safe to paste into mail or chat. A longer one gets a warning.
pub const SAFE_LINK_CHARACTERS: usize = 2_000;
/// Brackets open at once in a written term.
pub const NESTING: usize = 10_000;
/// Constraints in a clause that is traced.
pub const TRACED_CONSTRAINTS: usize = 2_000;
/// Nodes and features in a join, together.
pub const JOIN_SIZE: usize = if cfg!(fuzzing) { 500 } else { 500_000 };
/// Rows of one `find`, unless it has more objects, and the cells of those rows.
pub const ROWS: usize = if cfg!(fuzzing) { 500 } else { 1_000_000 };
/// See [`ROWS`].
pub const CELLS: usize = 10 * ROWS;
/// Nodes in one picture.
pub const PICTURE_NODES: usize = 150;
/// Features in all the places that the answers of one goal list as shared.
pub const SHARED_FEATURES: usize = 2_000_000;
/// Errors that are listed, and likewise warnings.
pub const DIAGNOSTICS: usize = 500;
/// Steps of one goal, or of one query under definitions.
// Endless programs would take all of a fuzzer's time.
pub const STEPS: usize = if cfg!(fuzzing) { 500 } else { 100_000 };
/// The highest step limit that `use steps` can set.
pub const MOST_STEPS: usize = 10_000_000;
