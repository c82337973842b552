//! Why an object has a degree in a sort, and breaches of conditions 3 and 4 of an interpretation.

use fuzzy_osf_core::{Algebra, Degree, NodeId, Sort, SortId};

use super::Knowledge;
use super::objects::Membership;
use crate::diagnostic::Diagnostics;
use crate::lattice::membership_edits;
use crate::text::text;
use crate::{Diagnostic, Fix, Text};

/// Breaches that get fixes, each of which costs a pass over the text.
const FIXED: usize = 20;

impl Knowledge {
    pub(crate) fn declared_degree(&self, object: NodeId, sort: SortId) -> Degree {
        Degree::any(
            self.objects.all[object.index()]
                .sorts
                .iter()
                .filter(|own| own.0 == sort)
                .map(|own| own.1),
        )
    }

    /// The declared membership that gives an object its degree in a sort.
    fn ground(&self, object: NodeId, sort: Sort) -> Option<(SortId, Degree)> {
        let strength = |&(own, degree): &(SortId, Degree)| {
            (degree.min(self.signature.degree(own.into(), sort)), Sort::from(own) == sort)
        };
        self.objects.all[object.index()]
            .sorts
            .iter()
            .copied()
            .max_by_key(strength)
            .filter(|best| strength(best).0.is_positive())
    }

    /// An object's degree in a sort, which lights up the path that gives it.
    pub(crate) fn member_text(&self, object: NodeId, sort: Sort, degree: Degree) -> Text {
        let mut text = text![degree];
        let path = self.ground(object, sort).map(|(own, _)| self.degree_text(own.into(), sort));
        text.pieces[0].link.lights = path.unwrap_or_default().lights();
        text
    }

    /// A sentence without its full stop.
    pub(crate) fn membership_reason(&self, object: NodeId, sort: Sort) -> Text {
        let (name, target, degree) = (
            self.object_text(object),
            self.sort_text(sort),
            self.interpretation().member(object, sort),
        );
        match self.ground(object, sort) {
            _ if sort == Sort::TOP => text!["every object is fully in ", target],
            None => text![
                name,
                " is not in ",
                target,
                ", since it is declared in no sort at or below it"
            ],
            Some((own, _)) if Sort::from(own) == sort => {
                text![name, " is declared in ", target, " to degree ", degree]
            }
            Some((own, declared)) => {
                let (chain, path) =
                    (self.chain_text(own.into(), sort), self.degree_text(own.into(), sort));
                text![
                    name,
                    " is in ",
                    self.sort_text(own),
                    " to degree ",
                    declared,
                    ", and ",
                    chain,
                    ", so it is in ",
                    target,
                    " to min(",
                    declared,
                    ", ",
                    path,
                    ") = ",
                    degree
                ]
            }
        }
    }

    /// Where a declared degree is lower than the others imply.
    pub(crate) fn raised(&self, object: NodeId, sort: SortId, declared: Degree) -> Option<Text> {
        let degree = self.interpretation().member(object, sort.into());
        (degree > declared).then(|| {
            text![
                self.object_text(object),
                " is in ",
                self.sort_text(sort),
                " to degree ",
                degree,
                ", not ",
                declared,
                " (condition 3)"
            ]
        })
    }

    pub(crate) fn outside_meet(&self, object: NodeId) -> Option<([SortId; 2], Text)> {
        let [left, right] = self.interpretation().breach(object)?;
        let meet = self.sort_text(self.signature.meet(left.into(), right.into()));
        let sorts = text![self.sort_text(left), " and in ", self.sort_text(right)];
        Some((
            [left, right],
            text![
                self.object_text(object),
                " is in ",
                sorts,
                ", but not in their meet ",
                meet,
                " (condition 4)"
            ],
        ))
    }

    pub(super) fn report_breaches(
        &self,
        text: &str,
        memberships: &[Membership],
        out: &mut Diagnostics,
    ) {
        let (mut is_seen, mut count) = (vec![false; self.objects.all.len()], 0);
        let mut warn =
            |place, message: Text, hint: String, object, changes: Vec<(SortId, Degree)>| {
                let mut warning = Diagnostic::warning(place, message.to_string(), hint);
                count += 1;
                for (sort, degree) in changes.into_iter().take(if count <= FIXED { 3 } else { 0 }) {
                    let (object, sort) = (self.object_spelling(object), self.spelling(sort));
                    let title = if degree.is_positive() {
                        format!("Put {object} in {sort} ({degree})")
                    } else {
                        format!("Take {object} out of {sort}")
                    };
                    warning
                        .fixes
                        .push(Fix { title, edits: membership_edits(text, object, &sort, degree) });
                }
                out.push(warning);
            };
        for &(object, sort, declared, place) in memberships.iter().rev() {
            let member = |sort: SortId| self.interpretation().member(object, sort.into());
            if let Some(message) = self.raised(object, sort, declared) {
                let hint = format!(
                    "The higher degree counts: {}.",
                    self.membership_reason(object, sort.into())
                );
                warn(place, message, hint, object, vec![(sort, member(sort))]);
            }
            let is_first = !std::mem::replace(&mut is_seen[object.index()], true);
            if let Some(([left, right], message)) =
                is_first.then(|| self.outside_meet(object)).flatten()
            {
                let meet = self.signature.members(self.signature.meet(left.into(), right.into()));
                let (hint, changes) = match meet.is_empty() {
                    true => (
                        "They have no common subsort. Declare one, or take the object out of one of them.",
                        vec![(right, Degree::ZERO), (left, Degree::ZERO)],
                    ),
                    false => (
                        "What is in two sorts is in their meet to some degree.",
                        meet.iter().map(|&sort| (sort, member(left).min(member(right)))).collect(),
                    ),
                };
                warn(place, message, hint.into(), object, changes);
            }
        }
    }
}
