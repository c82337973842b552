//! What a layout is asked for: the room that it has, and the reader's choices.

use serde::{Deserialize, Serialize};

use crate::geometry::{Point, point};

/// The room for a picture, in CSS pixels.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Room {
    /// Width and height.
    pub size: Point,
    /// How much taller the room can become for a picture that needs it.
    pub spare_height: f32,
    /// The enlargement at which the picture's text is as large as the text around it.
    pub zoom: f32,
}

/// The stage of the page in a laptop's window.
impl Default for Room {
    fn default() -> Room {
        Room {
            size: point(900.0, 480.0),
            spare_height: 0.0,
            zoom: 14.0 / 12.0,
        }
    }
}

impl Room {
    /// The enlargement at which something of a size just fits. Below 1, it does not.
    pub fn fit(self, size: Point) -> f32 {
        (self.size.x / size.x).min(self.size.y / size.y)
    }
}

/// The two ways to draw a graph, a lattice or a homomorphism.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Form {
    /// Nodes in layers, with an arc drawn for each arc.
    Graphs,
    /// An indented outline. A node that is reached again is a reference to its own row.
    Rows,
}

impl Form {
    /// What links and the command line call it.
    pub fn name(self) -> &'static str {
        match self {
            Form::Graphs => "graphs",
            Form::Rows => "rows",
        }
    }

    /// The form that links call by a name.
    pub fn named(name: &str) -> Option<Form> {
        [Form::Graphs, Form::Rows]
            .into_iter()
            .find(|form| form.name() == name)
    }
}

/// How to lay a drawing out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Options {
    /// The room to fit.
    pub room: Room,
    /// None for the form that fits best.
    pub form: Option<Form>,
    /// Whether a lattice shows ⊤ and ⊥; none to show them where they cost no room.
    pub shows_bounds: Option<bool>,
    /// Whether sorts with places stay exactly there. Otherwise they may move closer to fit.
    pub keeps_places: bool,
}

impl Options {
    pub(crate) fn allows(&self, form: Form) -> bool {
        self.form.is_none_or(|chosen| chosen == form)
    }
}
