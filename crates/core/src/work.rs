//! The work that a step limit allows besides its steps.

/// The classes, arcs and candidates that may be looked at for each step of the limit.
pub(crate) const WORK_PER_STEP: usize = 100;
