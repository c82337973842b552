//! An answer as people read it: `Y = top, Z = [a | Y]`.

use fuzzy_osf_core::NodeId;
use fuzzy_osf_core::resolution::answers::Solution;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::knowledge::Knowledge;
use crate::print::{Part, Sharing, Traversal};
use crate::tags::WrittenTags;

/// The values of an answer, written with what they share. One of the goal's tags is written by its
/// name wherever else it stands.
pub struct Reading<'a> {
    pub traversal: Traversal<'a>,
    /// The name of each shared node, and how it is typed.
    names: FxHashMap<NodeId, (String, String)>,
}

impl<'a> Reading<'a> {
    pub(super) fn new(
        knowledge: &'a Knowledge,
        tags: &WrittenTags,
        solution: &'a Solution,
        sharing: Sharing,
    ) -> Self {
        let traversal = Traversal::of_values(knowledge, &solution.graph, &solution.roots, sharing);
        let mut names = FxHashMap::default();
        for (&root, named) in solution.roots.iter().zip(&tags.names) {
            let (name, typed) = named.spellings();
            names
                .entry(root)
                .or_insert_with(|| (name.into(), typed.into()));
        }
        let is_free = |name: &String| tags.names.iter().all(|taken| taken.name != *name);
        let mut free = (1..).map(|number| format!("_{number}")).filter(is_free);
        for &node in &traversal.order {
            if traversal.is_shared[node.index()] {
                names.entry(node).or_insert_with(|| {
                    let name = free.next().unwrap_or_default();
                    (name.clone(), name)
                });
            }
        }
        Reading { traversal, names }
    }

    /// The name of a shared node, and how it is typed.
    pub fn name(&self, node: NodeId) -> (&str, &str) {
        let (name, typed) = &self.names[&node];
        (name, typed)
    }

    /// What is written for the value of each of the goal's tags.
    pub fn values(&self) -> impl Iterator<Item = impl Iterator<Item = Part>> {
        self.traversal.values()
    }

    /// All values as they are typed, or `yes` for a goal without tags.
    pub(super) fn source(&self, tags: &WrittenTags) -> String {
        let mut source = String::new();
        for (named, parts) in tags.names.iter().zip(self.values()) {
            let (_, typed) = named.spellings();
            source.extend([if source.is_empty() { "" } else { ", " }, typed, " = "]);
            let name = |node| self.name(node).1.into();
            self.traversal.write(parts, name, &mut source);
        }
        if source.is_empty() {
            "yes".into()
        } else {
            source
        }
    }
}

/// How each answer is read, with its text. A constant that two places share reads best as itself,
/// and is tagged only in answers that would otherwise read the same.
pub(super) fn texts(
    knowledge: &Knowledge,
    tags: &WrittenTags,
    solutions: &[Solution],
) -> Vec<(Sharing, String)> {
    let text = |solution, sharing| {
        (
            sharing,
            Reading::new(knowledge, tags, solution, sharing).source(tags),
        )
    };
    let short = solutions.iter().map(|it| text(it, Sharing::ButConstants));
    let mut texts: Vec<(Sharing, String)> = short.collect();
    let mut seen = FxHashSet::default();
    let repeats = texts.iter().filter(|it| !seen.insert(&it.1));
    let repeats: FxHashSet<String> = repeats.map(|it| it.1.clone()).collect();
    for (known, solution) in texts.iter_mut().zip(solutions) {
        if repeats.contains(&known.1) {
            *known = text(solution, Sharing::All);
        }
    }
    texts
}
