//! What the buttons, keys and pointers of a picture act on.

use fuzzy_osf_figure::Scene;
use yew::Callback;

use crate::page::Store;
use crate::protocol::Picture;
use crate::state::{Action, Camera, Viewport};

/// One picture's viewport, and the way to move it.
#[derive(Clone)]
pub(super) struct ViewportControl {
    pub(super) viewport: Viewport,
    pub(super) set_camera: Callback<Camera>,
}

impl ViewportControl {
    pub(super) fn new(store: &Store, picture: Picture, scene: &Scene) -> ViewportControl {
        let set_camera = store
            .dispatch
            .reform(move |camera| Action::SetCamera(picture, camera));
        ViewportControl {
            viewport: store.viewport(picture, scene),
            set_camera,
        }
    }

    pub(super) fn go_to(&self, viewport: Viewport) {
        self.set_camera.emit(Camera::Fixed(viewport));
    }

    pub(super) fn zoom(&self, factor: f32) {
        self.go_to(self.viewport.zoomed(self.viewport.size * 0.5, factor));
    }
}
