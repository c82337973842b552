//! Which file of a crate needs which. A path leads, through any re-exports, to the file that
//! defines its item.

use std::collections::{BTreeMap, BTreeSet};

use crate::modules::{self, Module, ROOT, Sources};

/// For a file and a file that it imports from, the items.
pub(crate) struct Imports(BTreeMap<(String, String), BTreeSet<String>>);

impl Imports {
    pub(crate) fn of(sources: &Sources) -> Imports {
        let mut imports = BTreeMap::<_, BTreeSet<_>>::new();
        for root in sources.keys().filter(|file| is_root(file)) {
            let modules = modules::read(sources, root);
            let mut resolver = Resolver {
                modules: &modules,
                under_way: Vec::new(),
            };
            for (index, module) in modules.iter().enumerate() {
                for path in &module.mentions {
                    for target in resolver.resolve(index, path) {
                        if let Target::Item { file, name } = target
                            && file != module.file
                        {
                            let files = (module.file.clone(), file.into());
                            imports.entry(files).or_default().insert(name.into());
                        }
                    }
                }
            }
        }
        Imports(imports)
    }

    /// For each largest set of files that all reach each other, the imports among them.
    pub(crate) fn circles(&self) -> Vec<Vec<String>> {
        let mut circles = BTreeMap::<_, Vec<_>>::new();
        for ((from, to), items) in &self.0 {
            let reached = self.reached_from(to);
            if reached.contains(from.as_str()) {
                let items = Vec::from_iter(items.iter().cloned()).join(", ");
                // Files on circles reach the same files exactly if they reach each other.
                circles
                    .entry(reached)
                    .or_default()
                    .push(format!("{from} -> {to}: {items}"));
            }
        }
        circles.into_values().collect()
    }

    fn reached_from<'a>(&'a self, start: &'a str) -> BTreeSet<&'a str> {
        let mut reached = BTreeSet::new();
        let mut pending = vec![start];
        while let Some(file) = pending.pop() {
            if reached.insert(file) {
                let imports = self.0.keys().filter(|(from, _)| from == file);
                pending.extend(imports.map(|(_, to)| to.as_str()));
            }
        }
        reached
    }
}

fn is_root(file: &str) -> bool {
    let parts: Vec<&str> = file.split('/').collect();
    matches!(
        parts[..],
        ["lib.rs" | "main.rs"] | ["bin", _] | ["bin", _, "main.rs"]
    )
}

#[derive(Clone, Copy)]
enum Target<'a> {
    Module(usize),
    Item { file: &'a str, name: &'a str },
}

struct Resolver<'a> {
    modules: &'a [Module],
    /// The look-ups that have begun. Globs and aliases can lead back to one.
    under_way: Vec<(usize, &'a str)>,
}

impl<'a> Resolver<'a> {
    /// Nothing for a path into another crate. A module and a function may share a name.
    fn resolve(&mut self, module: usize, path: &'a [String]) -> Vec<Target<'a>> {
        let mut targets = vec![Target::Module(module)];
        for name in path {
            let inner = targets.iter().find_map(|target| match target {
                Target::Module(module) => Some(*module),
                Target::Item { .. } => None,
            });
            // The rest of the path names a part of an item, such as a variant.
            let Some(inner) = inner else { break };
            targets = self.look_up(inner, name);
        }
        targets
    }

    fn look_up(&mut self, index: usize, name: &'a str) -> Vec<Target<'a>> {
        let module = &self.modules[index];
        match name {
            "crate" => return vec![Target::Module(ROOT)],
            "super" => return vec![Target::Module(module.parent)],
            "self" => return vec![Target::Module(index)],
            _ => {}
        }
        let mut targets = Vec::new();
        targets.extend(
            module
                .children
                .get(name)
                .map(|&child| Target::Module(child)),
        );
        targets.extend(
            module
                .items
                .get(name)
                .map(|file| Target::Item { file, name }),
        );
        if self.under_way.contains(&(index, name)) {
            return targets;
        }
        self.under_way.push((index, name));
        for (_, path) in module.aliases.iter().filter(|(alias, _)| alias == name) {
            targets.extend(self.resolve(index, path));
        }
        if targets.is_empty() {
            for glob in &module.globs {
                for target in self.resolve(index, glob) {
                    if let Target::Module(source) = target {
                        targets.extend(self.look_up(source, name));
                    }
                }
            }
        }
        self.under_way.pop();
        targets
    }
}
