//! The paper's laws as seeded property tests, against slow and obvious oracles.

mod generate;
mod sorts;
mod terms;
