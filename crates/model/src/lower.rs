//! From written terms and clauses to the core's, with warnings about names that are not declared.

use std::borrow::Cow;

use fuzzy_osf_core::{Clause, Constraint, Feature, NodeId, Sort, SortId, Tag, Term};
use fuzzy_osf_syntax::ast::{self, Label, SortExpr};
use fuzzy_osf_syntax::lexer::{Kind, Token, is_constant};
use fuzzy_osf_syntax::prose::{counted, shortened};
use fuzzy_osf_syntax::spelling::{constant_kind, spell, unquoted};
use fuzzy_osf_syntax::{Diagnostic, Diagnostics, Names, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Error;
use crate::knowledge::Knowledge;
use crate::library;
use crate::tags::{NamedTag, WrittenTags};

/// Declared names that one pass over the queries may compare with misspelt ones.
const COMPARISONS: usize = 5_000_000;

pub(crate) const NO_NULL: &str = "under `use partial_features` there is no `null`";

/// Gives one tag to each name, and a new one to each `_`.
#[derive(Default)]
pub(crate) struct Scope<'a> {
    known: FxHashMap<Cow<'a, str>, Tag>,
    pub(crate) tags: WrittenTags,
}

impl<'a> Scope<'a> {
    /// The tag, and whether it was there before.
    pub(crate) fn enter(&mut self, text: &'a str, word: Option<Token>) -> (Tag, bool) {
        let fresh = Tag::new(self.tags.count);
        let mut tag = fresh;
        if let Some(word) = word {
            let name = word.spelling(text);
            if name != "_" {
                tag = *self.known.entry(name).or_insert_with_key(|name| {
                    self.tags.names.push(NamedTag {
                        tag: fresh,
                        name: name.to_string(),
                        typed: Some(word.span.of(text).into()),
                    });
                    fresh
                });
            }
            self.tags.places.push((word.span, tag));
        }
        self.tags.count += usize::from(tag == fresh);
        (tag, tag != fresh)
    }
}

/// What a name means depends a little on where it stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Context {
    Terms,
    /// A name that is both an object and a sort means the object.
    Find,
    /// Here and in a goal, an undeclared sort is a constant as in Prolog.
    Clause,
    Goal,
}

/// Lowers the statements of one text, and collects the diagnostics about them.
pub struct Lowering<'a> {
    pub(crate) knowledge: &'a Knowledge,
    pub(crate) text: &'a str,
    pub(crate) diagnostics: &'a mut Diagnostics,
    /// The statement being lowered, before which a missing declaration can go.
    statement: Span,
    pub(crate) context: Context,
    /// The undeclared sorts of the facts and rules so far.
    pub(crate) constants: Names,
    warned: FxHashSet<SortId>,
    comparisons: usize,
    /// The first sort or predicate that is not declared, for a caller that cannot go on without it.
    pub(crate) unknown: Option<(Span, Error)>,
}

impl<'a> Lowering<'a> {
    pub fn new(knowledge: &'a Knowledge, text: &'a str, diagnostics: &'a mut Diagnostics) -> Self {
        Lowering {
            knowledge,
            text,
            diagnostics,
            statement: Span::default(),
            context: Context::Terms,
            constants: Names::default(),
            warned: FxHashSet::default(),
            comparisons: 0,
            unknown: None,
        }
    }

    /// Starts a statement. Each undeclared sort gets one warning in each.
    pub(crate) fn begin(&mut self, statement: Span) {
        (self.statement, self.context) = (statement, Context::Terms);
        self.warned.clear();
    }

    pub fn term(&mut self, written: &ast::Term) -> (Term, WrittenTags) {
        let mut scope = Scope::default();
        let mut term = Term::new(written.nodes[0].sort.as_ref().map(|sort| self.sort(sort)));
        for node in &written.nodes {
            let (tag, is_known) = scope.enter(self.text, node.tag);
            if let Some((parent, label)) = node.parent {
                let sort = node.sort.as_ref().map(|sort| self.sort(sort));
                term.push(
                    parent as usize,
                    feature(self.knowledge, self.text, label),
                    is_known.then_some(tag),
                    sort,
                );
            }
        }
        self.warn_of_capitals(written, &term);
        (term, scope.tags)
    }

    pub fn clause(&mut self, written: &[ast::Constraint]) -> (Clause, WrittenTags) {
        let mut scope = Scope::default();
        (self.clause_in(&mut scope, written), scope.tags)
    }

    /// A clause that shares the tags of a scope.
    pub(crate) fn clause_in(
        &mut self,
        scope: &mut Scope<'a>,
        written: &[ast::Constraint],
    ) -> Clause {
        let text = self.text;
        let mut tag = |word: &Token| scope.enter(text, Some(*word)).0;
        let constraints = written.iter().map(|constraint| match constraint {
            ast::Constraint::Sort(x, sort) => Constraint::Sort(tag(x), self.sort(sort)),
            ast::Constraint::Feature(x, f, y) => Constraint::Feature(
                tag(x),
                feature(self.knowledge, text, Label::Named(*f)),
                tag(y),
            ),
            ast::Constraint::Equal(x, y) => Constraint::Equal(tag(x), tag(y)),
        });
        constraints.collect()
    }

    /// Warns of a call that no fact or rule can answer.
    pub(crate) fn check_call(&mut self, call: &ast::Term) {
        let Some(word) = call.predicate() else { return };
        let rules = &self.knowledge.rules;
        let name = word.spelling(self.text);
        let arity = call.arity();
        let shown = shortened(&name);
        let mut similar = self.knowledge.similar_names(&name);
        let warning = match rules.arities(&name) {
            Some(arities) if arities.contains(&arity) => return,
            _ if similar.any(|(other, _)| rules.defines(other, arity)) => return,
            Some(arities) => {
                let message = format!(
                    "`{shown}` takes {}, not {arity}",
                    counted(arities[0], "argument")
                );
                let hint = "No fact or rule fits this call, so it fails. \
                            Write `_` for an argument that may be anything.";
                Diagnostic::warning(call.span, message, hint)
            }
            None => {
                let message = format!("there is no fact or rule for `{shown}`");
                let hint = match arity {
                    0 => format!("A fact without arguments needs a weight: `{shown} with 1.`"),
                    _ => "This call fails. A fact is written as in `likes(ann, thriller).`".into(),
                };
                let warning = Diagnostic::warning(word.span, message, hint);
                match library::advice(&name, arity) {
                    Some(advice) => advice.added_to(warning, self.statement),
                    None => warning.or_meant(self.nearest(&rules.defined, &name)),
                }
            }
        };
        let name = unquoted(&name).into();
        let error = Error::UnknownPredicate { name, arity };
        self.unknown.get_or_insert((warning.span, error));
        self.diagnostics.push(warning);
    }

    pub(crate) fn sort(&mut self, written: &SortExpr) -> Sort {
        match written {
            SortExpr::Named(word) => self.named(*word).map_or(Sort::BOT, Sort::from),
            SortExpr::Disjunction(words) => {
                let members: Vec<SortId> =
                    words.iter().filter_map(|&word| self.named(word)).collect();
                self.knowledge.signature.disjunction(&members)
            }
        }
    }

    fn named(&mut self, word: Token) -> Option<SortId> {
        let spelling = word.spelling(self.text);
        if spelling == "bot" {
            return None;
        }
        let knowledge = self.knowledge;
        let means_object = self.context == Context::Find
            && (spelling != "null" || knowledge.declared("null").is_none());
        let object = means_object.then(|| knowledge.object_sort(&spelling));
        if let Some(known) = object.flatten().or_else(|| knowledge.known(&spelling)) {
            return Some(known);
        }
        let leaf = knowledge.leaf(&spelling);
        let is_expected = constant_kind(&spelling).is_some()
            || matches!(word.kind, Kind::Cell | Kind::Nil)
            || knowledge.rules.constants.find(&spelling).is_some();
        let is_new = match self.context {
            _ if is_expected => false,
            Context::Clause => self.constants.len() == self.constants.add(&spelling),
            _ => self.warned.insert(leaf),
        };
        if is_new {
            self.warn_undeclared(word.span, &spelling);
        }
        Some(leaf)
    }

    /// None where an error has been reported.
    pub(crate) fn object(&mut self, word: Token) -> Option<NodeId> {
        let (spelling, objects) = (word.spelling(self.text), &self.knowledge.objects);
        self.knowledge.object(&spelling).or_else(|| {
            let nearest = self.nearest(&objects.names, &spelling);
            let nearest = nearest.filter(|name| self.knowledge.object(name).is_some());
            let message = format!("there is no object `{}`", shortened(&spelling));
            let hint = "Objects are declared as in `{psycho, 0.7/alien} < horror.`";
            self.diagnostics
                .push(Diagnostic::error(word.span, message, hint).or_meant(nearest));
            None
        })
    }

    /// The name that was probably meant, while the search can be afforded.
    fn nearest<'n>(&mut self, names: &'n Names, misspelt: &str) -> Option<&'n str> {
        self.comparisons = self.comparisons.saturating_add(names.len());
        (self.comparisons <= COMPARISONS)
            .then(|| names.nearest(misspelt))
            .flatten()
    }

    fn warn_undeclared(&mut self, place: Span, spelling: &str) {
        let mut nearest = self.nearest(&self.knowledge.sorts, spelling);
        if let Context::Clause | Context::Goal = self.context {
            let of_program = &self.knowledge.rules.constants;
            nearest = nearest.filter(|&name| name != "top");
            nearest = nearest.or_else(|| self.nearest(of_program, spelling));
            if nearest.is_none() {
                return;
            }
        }
        self.unknown
            .get_or_insert_with(|| (place, Error::unknown_sort(spelling, nearest)));
        if spelling == "null" && self.knowledge.settings.has_partial_features {
            let hint =
                "To ask for the objects without a value, write `find top & not top(f -> top).`";
            return self
                .diagnostics
                .push(Diagnostic::warning(place, NO_NULL, hint));
        }
        let message = format!("the sort `{}` is not declared", shortened(spelling));
        let hint = "It counts as directly below `top`. Declare it to say so, or to place it.";
        let warning = Diagnostic::warning(place, message, hint).or_meant(nearest);
        let title = format!("Declare {}", shortened(spelling));
        self.diagnostics.push(warning.fix(
            title,
            self.statement.before(),
            &format!("{spelling} < top.\n"),
        ));
    }

    /// A tag that stands alone, once, and spells a declared sort was probably meant as that sort.
    fn warn_of_capitals(&mut self, written: &ast::Term, term: &Term) {
        let mut uses = vec![0usize; term.tag_count()];
        term.occurrences()
            .iter()
            .for_each(|here| uses[here.tag.index()] += 1);
        for (node, here) in written.nodes.iter().zip(term.occurrences()) {
            let Some(tag) = node
                .tag
                .filter(|_| node.sort.is_none() && uses[here.tag.index()] == 1)
            else {
                continue;
            };
            let name = tag.spelling(self.text);
            let meant = [spell(&name), name.to_lowercase()]
                .into_iter()
                .find(|s| self.knowledge.declared(s).is_some());
            if let Some(sort) =
                meant.filter(|_| name.chars().filter(|c| c.is_alphabetic()).count() > 1)
            {
                let message =
                    format!("`{name}` starts with a capital, so it is a tag and matches anything");
                let hint = format!("Did you mean the sort `{sort}`?");
                self.diagnostics
                    .push(Diagnostic::warning(tag.span, message, hint).or_write(&sort));
            }
        }
    }
}

pub(crate) fn feature(knowledge: &Knowledge, text: &str, label: Label) -> Feature {
    match label {
        Label::Position(position) => knowledge.feature(&position.to_string()),
        Label::Named(word) => knowledge.feature(&feature_spelling(text, word)),
    }
}

/// Constants are sorts; as features, `2` and `'2'` are one.
pub(crate) fn feature_spelling(text: &str, word: Token) -> Cow<'_, str> {
    let spelling = word.spelling(text);
    match word.kind == Kind::Quoted && is_constant(&unquoted(&spelling)) {
        true => unquoted(&spelling).into_owned().into(),
        false => spelling,
    }
}
