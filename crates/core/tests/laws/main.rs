//! The paper's laws as seeded property tests, against slow and obvious oracles.

mod comparisons;
mod definitions;
mod expansion;
mod generate;
mod implications;
mod joins;
mod objects;
mod programs;
mod resolver;
mod retrieval;
mod skips;
mod sorts;
mod terms;
mod theorems;
mod tnorms;
