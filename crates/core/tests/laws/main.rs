//! The paper's laws as seeded property tests, against slow and obvious oracles.

mod definitions;
mod generate;
mod objects;
mod programs;
mod sorts;
mod terms;
