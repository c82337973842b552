//! Taxonomies in other formats, read by the import crate and put in order by the core.

use fuzzy_osf_core::{Edge, SortId, Taxonomy};
use fuzzy_osf_import::{self as import, Format, Import, Order};
pub use fuzzy_osf_import::{
    Caller, Column, ENCODINGS, FileOptions, NO_SEPARATOR, Naming, Options, Outcome, Reading,
    Refusal, Role, Source, TableStart,
};

/// Reads a taxonomy. Bytes become a text by [`decode`](crate::decode).
///
/// ```
/// use fuzzy_osf_document::{Format, import};
///
/// let imported = import("parent;child;degree\nPet animal;cat;0,9\n", Format::Table);
/// assert!(imported.document.ends_with("cat < 'Pet animal' (0.9).\n"));
/// ```
pub fn import(text: &str, format: Format) -> Import {
    import::import(text, format, make_order)
}

/// Reads files as one taxonomy, whatever their packing and encoding. `progress` hears of each new
/// percentage.
pub fn import_files(
    sources: Vec<Source>,
    options: &Options,
    progress: &mut dyn FnMut(u8),
) -> Outcome {
    import::import_files(sources, options, make_order, progress)
}

fn make_order(count: usize, edges: &[import::Edge]) -> Order {
    let numbered = |edge: &import::Edge| Edge {
        sub: SortId::new(edge.sub),
        sup: SortId::new(edge.sup),
        degree: edge.degree,
    };
    let edges: Vec<Edge> = edges.iter().map(numbered).collect();
    let (taxonomy, cycles) = Taxonomy::new(count, &edges);
    let mut order = Order::default();
    for sub in taxonomy.sorts() {
        let kept = |&(sup, degree): &(SortId, _)| import::Edge {
            sub: sub.index(),
            sup: sup.index(),
            degree,
        };
        order.edges.extend(taxonomy.parents(sub).iter().map(kept));
    }
    for cycle in cycles {
        let path = cycle.path.iter().map(|sort| sort.index());
        order.cycles.push((cycle.edge, path.collect()));
    }
    order
}
