//! From written terms and clauses to the core's, with warnings about names that are not declared.

use std::borrow::Cow;

use fuzzy_osf_core::{Atom, Clause, Constraint, Feature, Goal, NodeId, Sort, SortId, Tag, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Knowledge;
use super::names::Names;
use crate::diagnostic::Diagnostics;
use crate::syntax::ast::{self, Label, SortExpr};
use crate::syntax::lexer::{Kind, Token};
use crate::syntax::spelling::{constant_kind, is_constant, spell, unquoted};
use crate::text::shortened;
use crate::{Diagnostic, Span};

/// Declared names that one pass over the queries may compare with misspelt ones.
const COMPARISONS: usize = 5_000_000;

/// The tags that the user wrote in one term or clause.
#[derive(Clone, Debug, Default)]
pub(crate) struct WrittenTags {
    pub(crate) count: usize,
    pub(crate) names: Vec<(Tag, String)>,
    pub(crate) places: Vec<(Span, Tag)>,
}

/// Gives one tag to each name, and a new one to each `_`.
#[derive(Default)]
struct Scope<'a> {
    known: FxHashMap<Cow<'a, str>, Tag>,
    tags: WrittenTags,
}

impl<'a> Scope<'a> {
    /// The tag, and whether it was there before.
    fn enter(&mut self, text: &'a str, word: Option<Token>) -> (Tag, bool) {
        let fresh = Tag::new(self.tags.count);
        let mut tag = fresh;
        if let Some(word) = word {
            let name = word.spelling(text);
            if name != "_" {
                tag = *self.known.entry(name).or_insert_with_key(|name| {
                    self.tags.names.push((fresh, name.to_string()));
                    fresh
                });
            }
            self.tags.places.push((word.span, tag));
        }
        self.tags.count += usize::from(tag == fresh);
        (tag, tag != fresh)
    }
}

pub(crate) struct Lowering<'a> {
    pub(crate) knowledge: &'a Knowledge,
    pub(crate) text: &'a str,
    pub(crate) diagnostics: &'a mut Diagnostics,
    /// The statement being lowered, before which a missing declaration can go.
    statement: Span,
    /// The name of an object stands for a leaf sort of its own, as in `find`.
    pub(crate) has_objects: bool,
    /// Set within facts and rules: their undeclared sorts, which are ordinary there.
    pub(super) constants: Option<FxHashSet<SortId>>,
    warned: FxHashSet<SortId>,
    comparisons: usize,
}

impl<'a> Lowering<'a> {
    pub(crate) fn new(
        knowledge: &'a Knowledge,
        text: &'a str,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        Lowering {
            knowledge,
            text,
            diagnostics,
            statement: Span::default(),
            has_objects: false,
            constants: None,
            warned: FxHashSet::default(),
            comparisons: 0,
        }
    }

    /// Starts a statement. Each undeclared sort gets one warning in each.
    pub(crate) fn begin(&mut self, statement: Span) {
        (self.statement, self.has_objects) = (statement, false);
        self.warned.clear();
    }

    pub(crate) fn term(&mut self, written: &ast::Term) -> (Term, WrittenTags) {
        let mut scope = Scope::default();
        let mut term = Term::new(written.nodes[0].sort.as_ref().map(|sort| self.sort(sort)));
        for node in &written.nodes {
            let (tag, is_known) = scope.enter(self.text, node.tag);
            if let Some((parent, label)) = node.parent {
                let sort = node.sort.as_ref().map(|sort| self.sort(sort));
                term.push(parent as usize, self.label(label), is_known.then_some(tag), sort);
            }
        }
        self.warn_of_capitals(written, &term);
        (term, scope.tags)
    }

    pub(crate) fn clause(&mut self, written: &[ast::Constraint]) -> (Clause, WrittenTags) {
        let (mut scope, text) = (Scope::default(), self.text);
        let mut tag = |word: &Token| scope.enter(text, Some(*word)).0;
        let constraints = written.iter().map(|constraint| match constraint {
            ast::Constraint::Sort(x, sort) => Constraint::Sort(tag(x), self.sort(sort)),
            ast::Constraint::Feature(x, f, y) => {
                Constraint::Feature(tag(x), self.label(Label::Named(*f)), tag(y))
            }
            ast::Constraint::Equal(x, y) => Constraint::Equal(tag(x), tag(y)),
        });
        (constraints.collect(), scope.tags)
    }

    /// Atoms that share their tags.
    pub(super) fn atoms<'w>(
        &mut self,
        written: impl IntoIterator<Item = &'w ast::Term>,
    ) -> (Goal, WrittenTags) {
        let (mut scope, mut goal) = (Scope::default(), Goal::default());
        for atom in written {
            let (mut arguments, mut tags) = (Vec::new(), Vec::new());
            for node in &atom.nodes {
                let Some((parent, label)) = node.parent else { continue };
                let tag = scope.enter(self.text, node.tag).0;
                tags.push(tag);
                let feature = self.label(label);
                match (parent as usize).checked_sub(1) {
                    Some(owner) => {
                        goal.constraints.push(Constraint::Feature(tags[owner], feature, tag))
                    }
                    None => arguments.push(tag),
                }
                if let Some(sort) = &node.sort {
                    goal.constraints.push(Constraint::Sort(tag, self.sort(sort)));
                }
            }
            let name = atom.predicate().map(|word| word.spelling(self.text)).unwrap_or_default();
            goal.atoms.push(Atom {
                predicate: self.knowledge.rules.predicate(&name, arguments.len()),
                arguments,
            });
        }
        (Goal { tag_count: scope.tags.count, ..goal }, scope.tags)
    }

    pub(crate) fn label(&self, label: Label) -> Feature {
        match label {
            Label::Position(position) => self.knowledge.feature(&position.to_string()),
            Label::Named(word) => {
                let spelling = word.spelling(self.text);
                // Constants are sorts; as features, `2` and `'2'` are one.
                let bare = unquoted(&spelling);
                self.knowledge.feature(if word.kind == Kind::Quoted && is_constant(&bare) {
                    &bare
                } else {
                    &spelling
                })
            }
        }
    }

    fn sort(&mut self, written: &SortExpr) -> Sort {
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
        let object = self.knowledge.objects.find(&spelling).filter(|_| self.has_objects);
        if object
            .is_some_and(|object| object.index() > 0 || self.knowledge.declared("null").is_none())
        {
            return Some(self.knowledge.leaf(&spelling));
        }
        self.knowledge.declared(&spelling).or_else(|| {
            let leaf = self.knowledge.leaf(&spelling);
            let is_known = constant_kind(&spelling).is_some()
                || self.knowledge.rules.constants.contains(&leaf);
            if !is_known && self.constants.as_mut().unwrap_or(&mut self.warned).insert(leaf) {
                self.warn_undeclared(word.span, &spelling);
            }
            Some(leaf)
        })
    }

    /// None where an error has been reported.
    pub(crate) fn object(&mut self, word: Token) -> Option<NodeId> {
        let (spelling, objects) = (word.spelling(self.text), &self.knowledge.objects);
        objects.find(&spelling).or_else(|| {
            let nearest = self.nearest(&objects.names, &spelling);
            let message = format!("there is no object `{}`", shortened(&spelling));
            self.diagnostics.push(match nearest {
                Some(name) => {
                    Diagnostic::error(word.span, message, format!("Did you mean `{name}`?"))
                        .or_write(name)
                }
                None => Diagnostic::error(
                    word.span,
                    message,
                    "Objects are declared as in `{psycho, 0.7/alien} < horror.`",
                ),
            });
            None
        })
    }

    /// The name that was probably meant, while the search can be afforded.
    pub(super) fn nearest<'n>(&mut self, names: &'n Names, misspelt: &str) -> Option<&'n str> {
        self.comparisons = self.comparisons.saturating_add(names.len());
        (self.comparisons <= COMPARISONS).then(|| names.nearest(misspelt)).flatten()
    }

    fn warn_undeclared(&mut self, place: Span, spelling: &str) {
        let nearest = self.nearest(&self.knowledge.sorts, spelling);
        if self.constants.is_some() && nearest.is_none_or(|name| name == "top") {
            return;
        }
        let message = format!("the sort `{}` is not declared", shortened(spelling));
        let warning = match nearest {
            Some(name) => Diagnostic::warning(place, message, format!("Did you mean `{name}`?"))
                .or_write(name),
            None => Diagnostic::warning(
                place,
                message,
                "It counts as directly below `top`. Declare it to say so, or to place it.",
            ),
        };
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
        term.occurrences().iter().for_each(|here| uses[here.tag.index()] += 1);
        for (node, here) in written.nodes.iter().zip(term.occurrences()) {
            let Some(tag) = node.tag.filter(|_| node.sort.is_none() && uses[here.tag.index()] == 1)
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
                self.diagnostics.push(Diagnostic::warning(tag.span, message, hint).or_write(&sort));
            }
        }
    }
}
