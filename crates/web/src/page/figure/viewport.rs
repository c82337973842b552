//! What the buttons, keys and pointers of a picture act on.

use fuzzy_osf_figure::Scene;
use yew::Callback;

use crate::page::Store;
use crate::protocol::Picture;
use crate::state::{Action, Camera, Viewport};

/// One picture's viewport, and the way to move it.
#[derive(Clone)]
pub(super) struct Lookout {
    pub(super) viewport: Viewport,
    pub(super) look: Callback<Camera>,
}

impl Lookout {
    pub(super) fn new(store: &Store, picture: Picture, scene: &Scene) -> Lookout {
        let look = store.tell.reform(move |camera| Action::Look(picture, camera));
        Lookout { viewport: store.viewport(picture, scene), look }
    }

    pub(super) fn go_to(&self, viewport: Viewport) {
        self.look.emit(Camera::Fixed(viewport));
    }

    pub(super) fn zoom(&self, factor: f32) {
        self.go_to(self.viewport.zoomed(self.viewport.size * 0.5, factor));
    }
}
