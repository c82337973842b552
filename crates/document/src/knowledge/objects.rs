//! From declared memberships and feature values to the interpretation.

use fuzzy_osf_core::{Degree, Feature, Interpretation, NodeId, Object, SortId};
use rustc_hash::FxHashMap;

use super::lower::Lowering;
use super::names::Names;
use super::order::Order;
use super::{Knowledge, MOST_EDGES};
use crate::diagnostic::Diagnostics;
use crate::syntax::ast::{Declaration, Label};
use crate::syntax::lexer::{Kind, Token};
use crate::syntax::spelling::constant_kind;
use crate::text::{key, shortened};
use crate::{Diagnostic, Link, Span, Style, Text};

/// New sorts of which it is asked whether they are misspelt.
const SPELL_CHECKS: usize = 20;

/// A declared membership, with its place.
pub(super) type Membership = (NodeId, SortId, Degree, Span);

pub(crate) struct Objects {
    /// `null` first.
    pub(crate) names: Names,
    pub(crate) all: Vec<Object>,
    /// Those that have a declared value.
    pub(crate) features: Vec<Feature>,
}

impl Default for Objects {
    fn default() -> Objects {
        Objects {
            names: Names::starting_with("null"),
            all: vec![Object::default()],
            features: Vec::new(),
        }
    }
}

impl Objects {
    pub(crate) fn find(&self, spelling: &str) -> Option<NodeId> {
        self.names.find(spelling).map(NodeId::new)
    }

    /// Every object but null.
    pub(crate) fn declared(&self) -> impl ExactSizeIterator<Item = NodeId> + use<> {
        (1..self.all.len()).map(NodeId::new)
    }

    fn add(&mut self, spelling: &str) -> usize {
        let index = self.names.add(spelling);
        self.all.resize_with(self.names.len(), Object::default);
        index
    }
}

/// Declares the sorts that no edge has, and warns of those that look misspelt.
pub(super) fn declare_sorts(
    text: &str,
    statements: &[Declaration],
    order: &mut Order,
    out: &mut Diagnostics,
) {
    let known = order.names.len();
    for statement in statements {
        let sorts = match statement {
            Declaration::Members { sorts, .. } => sorts,
            Declaration::Definition { sort, .. } => std::slice::from_ref(sort),
            _ => continue,
        };
        for &word in sorts {
            let spelling = word.spelling(text);
            let is_checked =
                order.names.find(&spelling).is_none() && order.names.len() < known + SPELL_CHECKS;
            if let Some(meant) = is_checked
                .then(|| order.names.nearest(&spelling))
                .flatten()
                .filter(|_| word.kind != Kind::Bot)
            {
                let message = format!("the sort `{}` is in no edge", shortened(&spelling));
                out.push(
                    Diagnostic::warning(word.span, message, format!("Did you mean `{meant}`?"))
                        .or_write(meant),
                );
            }
            order.declare(text, word);
        }
    }
}

impl Knowledge {
    pub(crate) fn interpretation(&self) -> Interpretation<'_> {
        Interpretation { signature: &self.signature, objects: &self.objects.all }
    }

    pub(crate) fn object_spelling(&self, object: NodeId) -> &str {
        self.objects.names.get(object.index()).unwrap_or_default()
    }

    pub(crate) fn object_text(&self, object: NodeId) -> Text {
        let spelling = self.object_spelling(object);
        Text::styled(Style::Object, spelling, Link::to(key::object(spelling)))
    }

    pub(super) fn read_objects(
        &mut self,
        text: &str,
        statements: &[Declaration],
        diagnostics: &mut Diagnostics,
    ) -> Vec<Membership> {
        let mut objects = Objects::default();
        let lowering = Lowering::new(self, text, diagnostics);
        let (mut memberships, mut values) = (Vec::<Membership>::new(), FxHashMap::default());
        let error =
            |word: Token, message: &str, hint: &str| Diagnostic::error(word.span, message, hint);
        let about_null = |word| {
            error(
                word,
                "`null` is in top alone, and its features lead to itself",
                "It stands for every missing value. Choose another name.",
            )
        };
        for statement in statements {
            match statement {
                Declaration::Members { objects: members, sorts }
                    if memberships.len()
                        + members.len().saturating_mul(sorts.len()).min(MOST_EDGES)
                        >= MOST_EDGES =>
                {
                    lowering.diagnostics.push(error(
                        sorts[0],
                        "this goes past the limit of 20,000,000 memberships",
                        "Declare each object in its lowest sort alone.",
                    ));
                }
                Declaration::Members { objects: members, sorts } => {
                    for (member, &word) in members
                        .iter()
                        .flat_map(|member| sorts.iter().map(move |sort| (member, sort)))
                    {
                        match (
                            objects.add(&member.word.spelling(text)),
                            self.declared(&word.spelling(text)),
                        ) {
                            (0, _) => lowering.diagnostics.push(about_null(member.word)),
                            (_, None) => lowering.diagnostics.push(error(
                                word,
                                "no object is in `bot`",
                                "Name the sort that the object is in.",
                            )),
                            (object, Some(sort)) => {
                                objects.all[object].sorts.push((sort, member.degree()));
                                memberships.push((
                                    NodeId::new(object),
                                    sort,
                                    member.degree(),
                                    member.span(),
                                ));
                            }
                        }
                    }
                }
                Declaration::Value { object, .. } if object.spelling(text) == "null" => {
                    lowering.diagnostics.push(about_null(*object))
                }
                Declaration::Value { object, feature, value } => {
                    let [owner, target] =
                        [object, value].map(|word| objects.add(&word.spelling(text)));
                    let (feature, target) =
                        (lowering.label(Label::Named(*feature)), NodeId::new(target));
                    match values.insert((owner, feature), target) {
                        None => objects.all[owner].values.push((feature, target)),
                        Some(first) if first != target => {
                            values.insert((owner, feature), first);
                            let hint = format!(
                                "A feature has one value, and the first counts: `{}`.",
                                shortened(objects.names.get(first.index()).unwrap_or_default())
                            );
                            lowering.diagnostics.push(error(
                                *value,
                                "this feature has a value already",
                                &hint,
                            ));
                        }
                        Some(_) => {}
                    }
                }
                _ => {}
            }
        }
        for (object, spelling) in objects.all.iter_mut().zip(objects.names.iter()) {
            tiny_sort::unstable::sort(&mut object.values);
            let implied = constant_kind(spelling)
                .filter(|_| object.sorts.is_empty())
                .and_then(|kind| self.declared(spelling).or(self.declared(kind)));
            object.sorts.extend(implied.map(|sort| (sort, Degree::ONE)));
        }
        objects.features = self.features().collect();
        self.objects = objects;
        self.report_breaches(text, &memberships, diagnostics);
        memberships
    }
}
