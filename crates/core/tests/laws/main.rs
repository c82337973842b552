//! The paper's laws as seeded property tests, against slow and obvious oracles.

mod generate;
mod objects;
mod sorts;
mod terms;
