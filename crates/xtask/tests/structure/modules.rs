//! The modules of one program or library, with the names that each defines, binds and mentions.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Attribute, Item, ItemMod, UseTree, Visibility};

/// The texts of a crate's files, by their paths below `src`.
pub(crate) type Sources = BTreeMap<String, String>;

/// A path such as `super::a::B`.
pub(crate) type Segments = Vec<String>;

/// The position of the root among the modules.
pub(crate) const ROOT: usize = 0;

#[derive(Default)]
pub(crate) struct Module {
    pub(crate) file: String,
    pub(crate) parent: usize,
    pub(crate) children: BTreeMap<String, usize>,
    /// Each item with its file, which is another than the module's only for an exported macro.
    pub(crate) items: BTreeMap<String, String>,
    /// The names that `use` binds. One inside a function counts for the whole module.
    pub(crate) aliases: Vec<(String, Segments)>,
    pub(crate) globs: Vec<Segments>,
    /// The paths in its code and in its private `use` declarations.
    pub(crate) mentions: BTreeSet<Segments>,
}

/// Reads the file `root` and the modules below it, except those under `#[cfg(test)]`.
pub(crate) fn read(sources: &Sources, root: &str) -> Vec<Module> {
    let mut reader = Reader {
        sources,
        modules: vec![Module {
            file: root.into(),
            ..Module::default()
        }],
        current: ROOT,
        folder: root[..root.rfind('/').map_or(0, |slash| slash + 1)].into(),
    };
    reader.read_items(&parse(sources, root));
    reader.modules
}

fn parse(sources: &Sources, file: &str) -> Vec<Item> {
    let text = sources
        .get(file)
        .unwrap_or_else(|| panic!("there is no {file}"));
    syn::parse_file(text)
        .unwrap_or_else(|error| panic!("{file}: {error}"))
        .items
}

fn is_for_tests(attributes: &[Attribute]) -> bool {
    let mut lists = attributes
        .iter()
        .filter_map(|attribute| attribute.meta.require_list().ok());
    lists.any(|list| list.path.is_ident("cfg") && list.tokens.to_string() == "test")
}

struct Reader<'a> {
    sources: &'a Sources,
    modules: Vec<Module>,
    current: usize,
    /// Where the files of the current module's children are: empty, or ending in a slash.
    folder: String,
}

impl Reader<'_> {
    fn module(&mut self) -> &mut Module {
        &mut self.modules[self.current]
    }

    fn read_items(&mut self, items: &[Item]) {
        for item in items {
            self.define(item);
            self.visit_item(item);
        }
    }

    fn define(&mut self, item: &Item) {
        let file = self.module().file.clone();
        let names = match item {
            Item::Const(item) => vec![&item.ident],
            Item::Enum(item) => vec![&item.ident],
            Item::Fn(item) => vec![&item.sig.ident],
            Item::Static(item) => vec![&item.ident],
            Item::Struct(item) => vec![&item.ident],
            Item::Trait(item) => vec![&item.ident],
            Item::Type(item) => vec![&item.ident],
            Item::ForeignMod(block) => {
                Vec::from_iter(block.items.iter().filter_map(|item| match item {
                    syn::ForeignItem::Fn(item) => Some(&item.sig.ident),
                    syn::ForeignItem::Type(item) => Some(&item.ident),
                    _ => None,
                }))
            }
            Item::Macro(item) => return self.define_by_macro(item, file),
            _ => Vec::new(),
        };
        self.module()
            .items
            .extend(names.iter().map(|name| (name.to_string(), file.clone())));
    }

    /// A macro's definition defines the macro. A call is taken to define its first identifier.
    fn define_by_macro(&mut self, item: &syn::ItemMacro, file: String) {
        let first = item
            .mac
            .tokens
            .clone()
            .into_iter()
            .find_map(|token| match token {
                TokenTree::Ident(name) => Some(name),
                _ => None,
            });
        let is_exported = item
            .attrs
            .iter()
            .any(|it| it.path().is_ident("macro_export"));
        let module = if is_exported { ROOT } else { self.current };
        if let Some(name) = item.ident.clone().or(first) {
            self.modules[module].items.insert(name.to_string(), file);
        }
    }

    fn read_use(&mut self, tree: &UseTree, mut path: Segments, is_reexport: bool) {
        let (name, alias) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.read_use(&step.tree, path, is_reexport);
            }
            UseTree::Group(group) => {
                let trees = group.items.iter();
                return trees.for_each(|tree| self.read_use(tree, path.clone(), is_reexport));
            }
            UseTree::Glob(_) => {
                if !is_reexport {
                    self.module().mentions.insert(path.clone());
                }
                return self.module().globs.push(path);
            }
            UseTree::Name(leaf) => (&leaf.ident, None),
            UseTree::Rename(leaf) => (&leaf.ident, Some(leaf.rename.to_string())),
        };
        if name != "self" {
            path.push(name.to_string());
        }
        if !is_reexport {
            self.module().mentions.insert(path.clone());
        }
        let alias = alias.unwrap_or_else(|| path[path.len() - 1].clone());
        self.module().aliases.push((alias, path));
    }

    /// A macro's input has no syntax tree, so any `a::b::c` counts that is no field or method.
    fn read_tokens(&mut self, tokens: TokenStream) {
        let mut paths: Vec<Segments> = Vec::new();
        let mut punctuation = String::new();
        let mut follows_name = false;
        for token in tokens {
            match &token {
                TokenTree::Punct(mark) => {
                    punctuation.push(mark.as_char());
                    continue;
                }
                TokenTree::Group(group) => self.read_tokens(group.stream()),
                TokenTree::Ident(name) => match (punctuation.as_str(), paths.last_mut()) {
                    ("::", Some(path)) if follows_name => path.push(name.to_string()),
                    (".", _) => {}
                    _ => paths.push(vec![name.to_string()]),
                },
                TokenTree::Literal(_) => {}
            }
            follows_name = matches!(token, TokenTree::Ident(_));
            punctuation.clear();
        }
        self.module().mentions.extend(paths);
    }
}

impl Visit<'_> for Reader<'_> {
    fn visit_item_mod(&mut self, item: &ItemMod) {
        if is_for_tests(&item.attrs) {
            return;
        }
        let stem = format!("{}{}", self.folder, item.ident);
        let file = match item.content {
            Some(_) => self.module().file.clone(),
            None if self.sources.contains_key(&format!("{stem}.rs")) => format!("{stem}.rs"),
            None => format!("{stem}/mod.rs"),
        };
        let (parent, child) = (self.current, self.modules.len());
        self.module().children.insert(item.ident.to_string(), child);
        self.modules.push(Module {
            file: file.clone(),
            parent,
            ..Module::default()
        });

        let folder = std::mem::replace(&mut self.folder, format!("{stem}/"));
        self.current = child;
        match &item.content {
            Some((_, items)) => self.read_items(items),
            None => self.read_items(&parse(self.sources, &file)),
        }
        (self.current, self.folder) = (parent, folder);
    }

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.read_use(
            &item.tree,
            Vec::new(),
            !matches!(item.vis, Visibility::Inherited),
        );
    }

    fn visit_path(&mut self, path: &syn::Path) {
        let segments = path
            .segments
            .iter()
            .map(|segment| segment.ident.to_string());
        self.module().mentions.insert(segments.collect());
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.visit_path(&call.path);
        self.read_tokens(call.tokens.clone());
    }

    fn visit_attribute(&mut self, _: &Attribute) {}
}
