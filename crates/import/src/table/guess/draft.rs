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

    pub(super) fn columns(&self, test: impl Fn(Role) -> bool) -> Vec<usize> {
        (0..self.roles.len())
            .filter(|&it| test(self.roles[it]))
            .collect()
    }

    pub(super) fn doubt_levels(&mut self, body: &Body, columns: impl Iterator<Item = usize>) {
        let titles: Vec<String> = columns.map(|column| body.title(column)).collect();
        if !titles.is_empty() {
            let titles = titles.join(", ");
            self.doubts.push(format!(
                "it is only by the cells that levels are seen in {titles}"
            ));
        }
    }

    /// The columns without a role that pass a test.
    pub(super) fn free(&self, test: impl Fn(usize) -> bool) -> Vec<usize> {
        (0..self.roles.len())
            .filter(|&it| self.roles[it] == Role::Ignored && test(it))
            .collect()
    }
}
