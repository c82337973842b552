//! What the lattice editor can be told to do.

use fuzzy_osf_document::Degree;
use fuzzy_osf_figure::Point;

use super::{Direction, Pointer, Target};

#[derive(Clone)]
pub(crate) enum Command {
    Down(Pointer, Target),
    Move(Pointer),
    Up(Pointer),
    /// Ends a drag whose release was not heard of.
    Abandon,
    /// A click or its key. The flag extends the selection.
    Choose(Target, bool),
    SelectAll,
    ToggleSelectingMore,
    /// The focus has reached a sort.
    Visit(String),
    Cancel,
    NewSort,
    /// A new sort above or below the selected one.
    NewNeighbour(Direction),
    Rename,
    /// A name, and whether Enter has ended it.
    Name(String, bool),
    /// Something was typed into the name that was refused.
    ClearComplaint,
    Connect(Direction),
    /// Detaches the upper or the lower end of the selected edge.
    Reconnect(Direction),
    /// The first character of a degree, typed on an edge.
    StartDraft(String),
    Draft(String),
    Slide(String),
    Slid,
    Weigh,
    Nudge(Point),
    Delete,
    Tidy,
    Complete,
    ShowPair,
    NextNeighbours,
    ShowBounds(bool),
    ToggleCutting,
    Cut(Option<Degree>),
    ToggleMatrix,
    ToggleSimilarity,
    Search(Option<String>),
    Reveal(String),
    /// The first match of what has been typed, as soon as that is known.
    RevealBest,
}
