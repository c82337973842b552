//! The pictures of documents: their layout, and their exports.

mod clashes;
mod clean;
mod documents;
mod export;
mod forms;
mod notes;
mod trees;

use fuzzy_osf_figure::{Drawing, Layouts, Mark, Options, Role, Scene};
use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2024),
        failure_persistence: None,
        ..Config::default()
    }
}

/// As on the stage of a laptop's window.
fn laid_out(drawing: &Drawing) -> Scene {
    Layouts::default().scene(drawing, &Options::default())
}

fn marks(scene: &Scene, role: Role) -> impl Iterator<Item = &Mark> {
    scene.marks.iter().filter(move |mark| mark.role == role)
}
