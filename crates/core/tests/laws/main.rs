//! The paper's laws as seeded property tests, against slow and obvious oracles.

mod definitions;
mod generate;
mod objects;
mod programs;
mod skips;
mod sorts;
mod terms;
mod theorems;
