//! A table whose columns have their roles.

use super::body::Body;
use super::grid::Row;
use crate::Role;
use crate::findings::Findings;

pub(super) struct Layout<'a> {
    pub(super) body: Body<'a>,
    roles: Vec<Role>,
    /// The columns that give a row its sort: the first that has something in it.
    own: Vec<usize>,
}

impl<'a> Layout<'a> {
    pub(super) fn new(body: Body<'a>, roles: Vec<Role>) -> Self {
        let mut layout = Layout {
            body,
            roles,
            own: Vec::new(),
        };
        layout.own = [Role::Sort, Role::Code, Role::Name]
            .map(|it| layout.columns(it))
            .concat();
        layout
    }

    pub(super) fn role(&self, column: usize) -> Role {
        self.roles.get(column).copied().unwrap_or(Role::Ignored)
    }

    pub(super) fn columns(&self, role: Role) -> Vec<usize> {
        self.columns_where(|own| own == role)
    }

    pub(super) fn columns_where(&self, test: impl Fn(Role) -> bool) -> Vec<usize> {
        (0..self.roles.len())
            .filter(|&column| test(self.roles[column]))
            .collect()
    }

    /// The columns of names, each with the rank of its language.
    pub(super) fn ranked_names(&self, findings: &mut Findings) -> Vec<(usize, u8)> {
        let ranked = |column: usize| {
            let language = self.body.meanings[column].language.as_deref();
            (column, 3 * findings.language_rank(language))
        };
        self.columns(Role::Name).into_iter().map(ranked).collect()
    }

    /// The rows that have an identifier or a name.
    pub(super) fn named_rows(&self) -> impl Iterator<Item = Row<'a>> {
        self.body.rows().filter(|&row| !self.own(row).is_empty())
    }

    /// The identifier of a row's sort, or else its name. Empty if it has neither.
    pub(super) fn own(&self, row: Row<'a>) -> &'a str {
        row.first_of(&self.own)
    }
}
