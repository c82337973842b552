//! The roles that the user gives, laid over those that were guessed.

use fuzzy_osf_syntax::Diagnostic;
use fuzzy_osf_syntax::prose::shortened;

use super::body::Body;
use super::heading::Kin;
use super::words::Facet;
use crate::Role;
use crate::options::position_of;

/// Takes the choices in turn. The other columns keep their roles, but for those in the way.
pub(super) fn apply(
    choices: &[(String, Role)],
    body: &Body,
    roles: &mut [Role],
) -> Result<(), Diagnostic> {
    let mut headings = body.header.headings.clone();
    headings.resize(roles.len(), String::new());
    let mut is_chosen = vec![false; roles.len()];
    let had_links = roles.iter().any(|role| role.is_link());
    let had_roles = roles.iter().any(|&role| role != Role::Ignored);
    for (wanted, role) in choices {
        let column = position_of(wanted, &headings).ok_or_else(|| no_such_column(wanted, body))?;
        let former = std::mem::replace(&mut roles[column], *role);
        is_chosen[column] = true;
        for other in (0..roles.len()).filter(|&other| other != column) {
            let (held, is_guessed) = (roles[other], !is_chosen[other]);
            let is_swap = *role == Role::Sort && former.is_link() && held == Role::Sort
                || role.is_link() && former == Role::Sort && held.is_link();
            let is_in_the_way = match role {
                Role::Sort | Role::Name | Role::Degree => held == *role && !body.grid.is_json(),
                Role::Children if body.grid.is_json() => is_guessed && held.is_parent(),
                Role::Level => is_guessed && held.gives_edges() && held != Role::Level,
                Role::Path | Role::Code | Role::Depth => is_guessed && held.gives_edges(),
                _ => {
                    is_guessed
                        && role.is_link()
                        && (held.is_link() || !had_links && held.gives_edges())
                }
            };
            if is_swap {
                roles[other] = former;
            } else if is_in_the_way
                && held == Role::Code
                && (role.is_link() || *role == Role::Depth)
            {
                roles[other] = Role::Sort;
            } else if is_in_the_way {
                roles[other] = Role::Ignored;
            }
        }
    }
    let needs_sorts = roles.iter().any(|role| role.relates_sort());
    if needs_sorts && !roles.iter().any(|it| it.gives_sort()) {
        let free = (0..roles.len()).find(|&it| !is_chosen[it] && roles[it] == Role::Ignored);
        free.into_iter()
            .for_each(|column| roles[column] = Role::Sort);
    }
    if needs_sorts && !had_roles && !roles.contains(&Role::Name) {
        let names = body.headed(|it| it.kin == Kin::Own && it.facet == Facet::Name && !it.is_vague);
        if let Some(column) = names
            .into_iter()
            .find(|&it| !is_chosen[it] && roles[it] == Role::Ignored)
        {
            roles[column] = Role::Name;
        }
    }
    Ok(())
}

fn no_such_column(wanted: &str, body: &Body) -> Diagnostic {
    let titles: Vec<String> = body.columns().take(30).map(|it| body.title(it)).collect();
    let message = format!("there is no column `{}`", shortened(wanted));
    let hint = format!(
        "Name one by its heading or its number: {}.",
        titles.join(", ")
    );
    Diagnostic::error(body.place(), message, hint)
}
