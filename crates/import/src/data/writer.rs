//! The data as statements, and the lines that keep the IRIs.

use std::collections::BTreeMap;

use fuzzy_osf_syntax::iris::{self, Role};
use fuzzy_osf_syntax::limits::DOCUMENT_BYTES;
use fuzzy_osf_syntax::prose::counted;
use fuzzy_osf_syntax::spelling::unquoted;
use rustc_hash::FxHashMap;

use super::model::{Bound, Data, Thing, id, is_literal};
use crate::Naming;
use crate::findings::{Findings, TOP};
use crate::naming::{Bearer, Spellings, iri};

/// A list goes on in the next line, or the next statement, once its line has so many bytes.
const LINE: usize = 200;

pub(crate) struct DataWriter {
    data: Data,
    /// The position of each object among the spellings, which have the sorts before them.
    positions: Vec<usize>,
    features: Spellings,
    /// The position of each property among those.
    properties: FxHashMap<Thing, usize>,
}

impl DataWriter {
    /// Names the objects after the sorts, so that a sort is called the same with any data.
    pub(crate) fn new(data: Data, findings: &Findings, names: &mut Spellings) -> DataWriter {
        let mut positions = vec![0; data.things.len()];
        for (position, &object) in (findings.terms.len()..).zip(&data.objects) {
            positions[object as usize] = position;
        }
        // A parser names blank nodes at random.
        let is_blank = |&&object: &&Thing| iri(id(&data.things, object)).is_none();
        let blanks = data.objects.iter().filter(is_blank).zip(1..);
        let blanks: FxHashMap<Thing, String> = blanks
            .map(|(&it, number)| (it, format!("_:{number}")))
            .collect();
        let naming = findings.options.naming;
        let object = |&object: &Thing| {
            let id = blanks
                .get(&object)
                .map_or(id(&data.things, object), String::as_str);
            let term = (naming == Naming::Label)
                .then(|| findings.ids.find(id))
                .flatten();
            let label = term.and_then(|term| findings.terms[term].label.as_ref());
            // Without a label, more of the IRI is the shortest that tells two apart.
            let naming = if label.is_some() { naming } else { Naming::Iri };
            Some(Bearer::new(id, label, naming))
        };
        names.reserve(&["null"]);
        names.add(&Vec::from_iter(data.objects.iter().map(object)));

        let feature = |property: &super::model::Property| {
            Some(Bearer::new(
                id(&data.things, property.thing),
                None,
                Naming::Iri,
            ))
        };
        let mut features = Spellings::new();
        features.add(&Vec::from_iter(data.properties.iter().map(feature)));
        DataWriter {
            properties: data.properties.iter().map(|it| it.thing).zip(0..).collect(),
            positions,
            features,
            data,
        }
    }

    pub(crate) fn summary(&self) -> String {
        let Data {
            objects,
            properties,
            values,
            implied,
            ..
        } = &self.data;
        let mut summary = format!(
            "Its data: {}, {} and {}",
            counted(objects.len(), "instance"),
            counted(properties.len(), "feature"),
            counted(values.len(), "value")
        );
        if *implied > 0 {
            summary += &format!(
                ", with {} that subproperties and inverses imply",
                counted(*implied, "value")
            );
        }
        summary + "."
    }

    fn name<'a>(&'a self, thing: Thing, names: &'a Spellings) -> &'a str {
        match id(&self.data.things, thing) {
            spelling if is_literal(spelling) => spelling,
            _ => names.get(self.positions[thing as usize]),
        }
    }

    /// Appends all that follows the sorts. None past the limit.
    pub(crate) fn write(
        &self,
        document: &mut String,
        findings: &mut Findings,
        names: &Spellings,
    ) -> Option<()> {
        if !self.data.constant_sorts.is_empty() {
            document.extend([&self.data.constant_sorts.join(", "), " < top.\n"]);
        }
        document.push('\n');
        self.write_features(document, names)?;
        document.push_str("\n% Ask below with find, as in: find top(feature -> X).\n\n\n");
        self.write_iris(document, findings, names);
        self.write_memberships(document, names)?;
        for values in self.data.values.chunk_by(|a, b| a[..2] == b[..2]) {
            let [owner, property, value] = values[0];
            let feature = self.features.get(self.properties[&property]);
            document.extend([self.name(owner, names), ".", feature, " = "]);
            if values.len() == 1 {
                document.push_str(self.name(value, names));
            } else {
                let all = values.iter().map(|it| self.name(it[2], names));
                write_list(document, all, ",\n  ")?;
            }
            end_statement(document)?;
            findings
                .progress
                .reach(owner as usize, self.positions.len());
        }
        Some(())
    }

    /// A statement has one domain and one range, so a feature may need several.
    fn write_features(&self, document: &mut String, names: &Spellings) -> Option<()> {
        for (position, property) in self.data.properties.iter().enumerate() {
            let [domains, ranges] = &property.ends;
            for at in 0..domains.len().max(ranges.len()).max(1) {
                let [domain, range] = [domains, ranges].map(|bounds| match bounds.get(at) {
                    Some(&Bound::Constants(kind)) => kind,
                    Some(&Bound::Sort(sort)) => names.get(sort),
                    None => "top",
                });
                document.extend([
                    "feature ",
                    self.features.get(position),
                    " : ",
                    domain,
                    " -> ",
                    range,
                ]);
                end_statement(document)?;
            }
        }
        Some(())
    }

    fn write_memberships(&self, document: &mut String, names: &Spellings) -> Option<()> {
        let mut is_named = vec![false; self.positions.len()];
        let owners = self.data.values.iter().flat_map(|it| [it[0], it[2]]);
        let members = self.data.memberships.iter().map(|it| it.1);
        owners
            .chain(members)
            .for_each(|it| is_named[it as usize] = true);
        let bare = self
            .data
            .objects
            .iter()
            .filter(|&&it| !is_named[it as usize]);
        let bare: Vec<(usize, Thing)> = bare.map(|&it| (TOP, it)).collect();
        for members in self
            .data
            .memberships
            .chunk_by(|a, b| a.0 == b.0)
            .chain(bare.chunks(usize::MAX))
        {
            let sort = names.get(members[0].0);
            let all = members.iter().map(|it| self.name(it.1, names));
            write_list(document, all, &format!("}} < {sort}.\n{{"))?;
            document.extend([" < ", sort]);
            end_statement(document)?;
        }
        Some(())
    }

    fn write_iris(&self, document: &mut String, findings: &Findings, names: &Spellings) {
        let things = &self.data.things;
        let terms = findings.ids.iter().zip(&findings.terms).enumerate();
        let sorts = terms
            .filter(|(_, it)| it.1.is_sort)
            .map(|(at, it)| (names.get(at), it.0));
        let properties = self.data.properties.iter().enumerate();
        let features = properties.map(|(at, it)| (self.features.get(at), id(things, it.thing)));
        let objects = self
            .data
            .objects
            .iter()
            .map(|&it| (self.name(it, names), id(things, it)));
        write_iris(document, Role::Sort, sorts);
        write_iris(document, Role::Feature, features);
        write_iris(document, Role::Object, objects);
    }
}

fn end_statement(document: &mut String) -> Option<()> {
    document.push_str(".\n");
    (document.len() <= DOCUMENT_BYTES).then_some(())
}

/// Names in braces. `turn` stands between two where a line is full.
fn write_list<'a>(
    document: &mut String,
    names: impl Iterator<Item = &'a str>,
    turn: &str,
) -> Option<()> {
    let mut start = document.len();
    for (index, name) in names.enumerate() {
        if index > 0 && document.len() - start > LINE {
            document.push_str(turn);
            start = document.len();
        } else {
            document.push_str(if index == 0 { "{" } else { ", " });
        }
        document.push_str(name);
        if document.len() > DOCUMENT_BYTES {
            return None;
        }
    }
    document.push('}');
    Some(())
}

/// Each spelling comes with its identifier. Those that end their IRIs share a line.
fn write_iris<'a>(
    document: &mut String,
    role: Role,
    named: impl Iterator<Item = (&'a str, &'a str)>,
) {
    let mut namespaces = BTreeMap::<&str, Vec<&str>>::new();
    for (spelling, iri) in named.filter_map(|(spelling, id)| Some((spelling, iri(id)?))) {
        match iri
            .strip_suffix(&*unquoted(spelling))
            .filter(|it| it.contains(':'))
        {
            Some(namespace) => namespaces.entry(namespace).or_default().push(spelling),
            None => document.extend([&iris::of_name(role, spelling, iri), "\n"]),
        }
    }
    for (namespace, spellings) in namespaces {
        let each = spellings.iter().map(|it| it.len() + 2).sum::<usize>() / spellings.len();
        for line in spellings.chunks(LINE.div_ceil(each)) {
            document.extend([&iris::in_namespace(role, line, namespace), "\n"]);
        }
    }
}
