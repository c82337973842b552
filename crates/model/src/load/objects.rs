//! From declared memberships and feature values to the objects.

use fuzzy_osf_core::{Degree, Feature, NodeId, Object};
use fuzzy_osf_syntax::ast::{Declaration, Label, Weighted};
use fuzzy_osf_syntax::lexer::{Kind, Token};
use fuzzy_osf_syntax::prose::shortened;
use fuzzy_osf_syntax::{Diagnostic, Diagnostics, Names};
use rustc_hash::FxHashMap;

use super::order::{MOST_EDGES, Order};
use crate::flaws::Membership;
use crate::knowledge::Knowledge;
use crate::lower;
use crate::objects::{Loan, Objects};

/// New sorts of which it is asked whether they are misspelt.
const SPELL_CHECKS: usize = 20;
const TOO_MANY_MEMBERSHIPS: &str = "this goes past the limit of 20,000,000 memberships";

/// Declares the sorts that no edge has, and warns of those that look misspelt.
pub(super) fn declare_sorts(
    text: &str,
    declarations: &[Declaration],
    order: &mut Order,
    out: &mut Diagnostics,
) {
    let last_checked = order.names.len() + SPELL_CHECKS;
    for declaration in declarations {
        let sorts = match declaration {
            Declaration::Members { sorts, .. } => sorts,
            Declaration::Definition { sort, .. } => std::slice::from_ref(sort),
            _ => continue,
        };
        for &word in sorts {
            let spelling = word.spelling(text);
            if !matches!(word.kind, Kind::Bot | Kind::Number)
                && order.names.len() < last_checked
                && order.names.find(&spelling).is_none()
                && let Some(meant) = order.names.nearest(&spelling)
            {
                let message = format!("the sort `{}` is in no edge", shortened(&spelling));
                out.push(Diagnostic::warning(word.span, message, "").or_meant(Some(meant)));
            }
            order.declare(text, word);
        }
    }
}

/// The objects, and their memberships in the order written.
pub(super) fn read(
    knowledge: &Knowledge,
    text: &str,
    declarations: &[Declaration],
    out: &mut Diagnostics,
) -> (Objects, Vec<Membership>) {
    let mut reader = Reader {
        knowledge,
        text,
        out,
        names: Objects::default().names,
        objects: vec![Object::default()],
        memberships: Vec::new(),
        values: FxHashMap::default(),
    };
    for declaration in declarations {
        match *declaration {
            Declaration::Members {
                ref objects,
                ref sorts,
            } => reader.members(objects, sorts),
            Declaration::Value {
                object,
                feature,
                value,
            } => reader.value(object, feature, value),
            _ => {}
        }
    }
    let Reader {
        names,
        mut objects,
        memberships,
        ..
    } = reader;
    for (object, spelling) in objects.iter_mut().zip(names.iter()) {
        object.values.sort_unstable();
        if object.sorts.is_empty() {
            let sort = knowledge.sort_of_constant(spelling);
            object.sorts.extend(sort.map(|sort| (sort, Degree::ONE)));
        }
    }
    let objects = Objects {
        loans: lend(knowledge, &memberships, &mut objects, out),
        names,
        all: objects.into(),
        features: knowledge.features().collect(),
    };
    (objects, memberships)
}

/// Puts each object in the sorts that are fully similar to those that it is declared in.
fn lend(
    knowledge: &Knowledge,
    memberships: &[Membership],
    objects: &mut [Object],
    out: &mut Diagnostics,
) -> FxHashMap<NodeId, Vec<Loan>> {
    let mut loans = FxHashMap::<NodeId, Vec<Loan>>::default();
    let mut count = memberships.len();
    for &Membership {
        object,
        sort,
        degree,
        place,
    } in memberships
    {
        let similarities = knowledge.added.of_sort(sort);
        count += similarities.len();
        if count > MOST_EDGES {
            let hint = "Full similarity lends each object to the similar sorts. \
                        This one and the later ones are not lent.";
            out.push(Diagnostic::error(place, TOO_MANY_MEMBERSHIPS, hint));
            break;
        }
        for &similarity in similarities {
            let lent = knowledge.settings.tnorm.compose(degree, similarity.degree);
            let sorts = &mut objects[object.index()].sorts;
            sorts.extend(similarity.other(sort).map(|other| (other, lent)));
            let source = (sort, degree);
            loans
                .entry(object)
                .or_default()
                .push(Loan { source, similarity });
        }
    }
    loans
}

struct Reader<'a> {
    knowledge: &'a Knowledge,
    text: &'a str,
    out: &'a mut Diagnostics,
    names: Names,
    objects: Vec<Object>,
    memberships: Vec<Membership>,
    values: FxHashMap<(usize, Feature), NodeId>,
}

impl Reader<'_> {
    fn members(&mut self, members: &[Weighted], sorts: &[Token]) {
        let count = members.len().saturating_mul(sorts.len());
        if count.saturating_add(self.memberships.len()) >= MOST_EDGES {
            return self.reject(
                sorts[0],
                TOO_MANY_MEMBERSHIPS,
                "Declare each object in its lowest sort alone.",
            );
        }
        for member in members {
            for &sort in sorts {
                self.member(member, sort);
            }
        }
    }

    fn member(&mut self, member: &Weighted, sort: Token) {
        let object = self.add(member.word);
        if object == 0 {
            return self.reject_null(member.word);
        }
        let Some(sort) = self.knowledge.declared(&sort.spelling(self.text)) else {
            return self.reject(
                sort,
                "no object is in `bot`",
                "Name the sort that the object is in.",
            );
        };
        let degree = member.degree();
        self.objects[object].sorts.push((sort, degree));
        self.memberships.push(Membership {
            object: NodeId::new(object),
            sort,
            degree,
            place: member.span(),
        });
    }

    fn value(&mut self, object: Token, feature: Token, value: Token) {
        let owner = self.add(object);
        if owner == 0 {
            return self.reject_null(object);
        }
        let target = NodeId::new(self.add(value));
        if target.index() == 0 && self.knowledge.settings.has_partial_features {
            let hint = "The feature has no value, as it would without this statement.";
            self.out
                .push(Diagnostic::warning(value.span, lower::NO_NULL, hint));
        }
        let feature = lower::feature(self.knowledge, self.text, Label::Named(feature));
        let first = *self.values.entry((owner, feature)).or_insert_with(|| {
            self.objects[owner].values.push((feature, target));
            target
        });
        if first != target {
            let first = shortened(self.names.get(first.index()).unwrap_or_default());
            let hint = format!("A feature has one value, and the first counts: `{first}`.");
            self.reject(value, "this feature has a value already", &hint);
        }
    }

    fn add(&mut self, word: Token) -> usize {
        let index = self.names.add(&word.spelling(self.text));
        self.objects.resize_with(self.names.len(), Object::default);
        index
    }

    fn reject_null(&mut self, word: Token) {
        if self.knowledge.settings.has_partial_features {
            return self.reject(word, lower::NO_NULL, "Choose another name.");
        }
        let message = "`null` is in top alone, and its features lead to itself";
        self.reject(
            word,
            message,
            "It stands for every missing value. Choose another name.",
        );
    }

    fn reject(&mut self, word: Token, message: &str, hint: &str) {
        self.out.push(Diagnostic::error(word.span, message, hint));
    }
}
