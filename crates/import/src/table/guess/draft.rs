//! A guess in the making.

use crate::Role;
use crate::table::body::Body;

pub(in crate::table) struct Guess {
    pub(in crate::table) roles: Vec<Role>,
    /// Why it may be wrong, each in words that could start a warning.
    pub(in crate::table) doubts: Vec<String>,
}

impl Guess {
    pub(super) fn new(body: &Body) -> Guess {
        Guess {
            roles: vec![Role::Ignored; body.columns().len()],
            doubts: Vec::new(),
        }
    }

    pub(super) fn give(&mut self, columns: impl IntoIterator<Item = usize>, role: Role) {
        columns
            .into_iter()
            .for_each(|column| self.roles[column] = role);
    }

    pub(super) fn column(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|&own| own == role)
    }

    /// The columns without a role that pass a test.
    pub(super) fn free(&self, test: impl Fn(usize) -> bool) -> Vec<usize> {
        (0..self.roles.len())
            .filter(|&it| self.roles[it] == Role::Ignored && test(it))
            .collect()
    }
}
