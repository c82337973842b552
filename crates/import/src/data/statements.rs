//! The statements that may be about instances. Which are shows only once all files have been read.

use fuzzy_osf_syntax::prose::counted;
use fuzzy_osf_syntax::spelling::constant_kind;
use fuzzy_osf_syntax::{Diagnostic, Names, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::literals;
use super::model::{BLANK, Bound, Data, Property, Thing, Triple, id, is_literal};
use super::properties::Properties;
use crate::findings::Findings;
use crate::limits;
use crate::naming::{iri, iri_id};
use crate::rdf::{Node, OWL, RDF, RDFS, SKOS, XSD, is_numeric, split};

#[derive(Default)]
pub(crate) struct Statements {
    things: Names,
    /// Each thing with a class that is no part of RDF or OWL.
    types: Vec<(Thing, Thing)>,
    /// Those that are declared to be individuals.
    individuals: Vec<Thing>,
    /// The classes, restrictions, axioms and the like.
    schema: FxHashSet<Thing>,
    properties: Properties,
    /// The properties that only annotate, unless an instance has them.
    annotations: FxHashSet<Thing>,
    has_datatype_property: bool,
    triples: Vec<Triple>,
    /// The identifier that is being made, and the last subject's.
    scratch: String,
    subject: (String, Thing),
    broken_lines: usize,
}

/// Whether a predicate gives a value, and says nothing of classes or properties.
fn is_feature(predicate: &str) -> bool {
    match split(predicate) {
        (RDF, "type") | (RDFS, "subClassOf" | "subPropertyOf" | "domain" | "range") => false,
        (OWL, name) => matches!(
            name,
            "sameAs" | "differentFrom" | "deprecated" | "versionInfo"
        ),
        _ => true,
    }
}

impl Statements {
    fn thing(&mut self, node: Node, file: u32) -> Thing {
        self.scratch.clear();
        match node {
            Node::Iri(iri) => self.scratch.extend(["\n", iri]),
            Node::Blank(name) => self.scratch += &format!("{BLANK}{file} {name}"),
            Node::Literal(literal) => {
                self.broken_lines += usize::from(literal.text.contains('\n'));
                self.scratch = literals::spelling(literal);
            }
        }
        match self.scratch == self.subject.0 {
            true => self.subject.1,
            false => self.things.add(&self.scratch) as Thing,
        }
    }

    pub(crate) fn take(
        &mut self,
        subject: Node,
        predicate: &str,
        object: Node,
        findings: &mut Findings,
    ) {
        let own = self.thing(subject, findings.file);
        std::mem::swap(&mut self.scratch, &mut self.subject.0);
        self.subject.1 = own;
        let other = self.thing(object, findings.file);
        match (split(predicate), object) {
            ((RDF, "type"), Node::Iri(class)) => self.take_type(own, class, other, findings),
            ((RDF, "type"), _) => {
                self.individuals.push(own);
                findings.pass_over("type", " without a name");
            }
            ((RDFS, "domain"), _) => self.properties.add(own)[0].push(other),
            ((RDFS, "range"), _) => self.properties.add(own)[1].push(other),
            ((RDFS, "subPropertyOf"), _) => self.properties.imply(own, other, false),
            ((OWL, relation @ ("inverseOf" | "equivalentProperty")), _) => {
                self.properties.imply(own, other, relation == "inverseOf");
                self.properties.imply(other, own, relation == "inverseOf");
            }
            _ if !is_feature(predicate) => _ = self.schema.insert(own),
            _ => {
                let property = self.thing(Node::Iri(predicate), findings.file);
                self.triples.push([own, property, other]);
            }
        }
    }

    fn take_type(&mut self, own: Thing, class: &str, number: Thing, findings: &mut Findings) {
        match split(class) {
            (OWL, "AnnotationProperty" | "OntologyProperty") => _ = self.annotations.insert(own),
            (OWL, "SymmetricProperty") => self.properties.imply(own, own, true),
            (RDF | RDFS | OWL, name) if name.ends_with("Property") => {
                self.properties.add(own);
                self.has_datatype_property |= name == "DatatypeProperty";
                if name == "TransitiveProperty" {
                    findings.pass_over("declaration", " that a property is transitive");
                }
            }
            (OWL, "NamedIndividual" | "Thing")
            | (RDFS, "Resource")
            | (RDF, "Statement" | "Bag" | "Seq" | "Alt") => self.individuals.push(own),
            (RDF, "List") => {}
            (RDF | RDFS | OWL, _) | (SKOS, "Concept") => _ = self.schema.insert(own),
            _ => self.types.push((own, number)),
        }
    }

    fn iri(&self, thing: Thing) -> Option<&str> {
        iri(id(&self.things, thing))
    }

    /// The classes of instances, and those of domains and ranges, become sorts.
    pub(crate) fn finish(mut self, findings: &mut Findings) -> Result<Data, Diagnostic> {
        let mut sorts = FxHashMap::default();
        let mut sort = |class| {
            *sorts
                .entry(class)
                .or_insert_with(|| findings.sort(id(&self.things, class)))
        };
        let mut memberships: Vec<_> = self.types.iter().map(|it| (sort(it.1), it.0)).collect();
        memberships.sort_unstable();
        memberships.dedup();
        let bounds = self.bounds(findings);

        let mut is_object = vec![false; self.things.len()];
        let declared = self
            .individuals
            .iter()
            .chain(memberships.iter().map(|it| &it.1));
        declared.for_each(|&it| is_object[it as usize] = true);
        let mut values = self.values_of_instances(&is_object, findings);
        values.sort_unstable();
        values.dedup();
        let written = values.len();
        let properties = self.complete(&mut values, &bounds)?;

        let mut constant_sorts = Vec::new();
        if self.has_datatype_property {
            constant_sorts.extend(["number", "string"]);
        }
        for &[owner, _, value] in &values {
            let value_id = id(&self.things, value);
            is_object[owner as usize] = true;
            is_object[value as usize] = !is_literal(value_id);
            let kind = is_literal(value_id)
                .then(|| constant_kind(value_id))
                .flatten();
            constant_sorts.extend(kind.filter(|it| !constant_sorts.contains(it)));
        }
        if self.broken_lines > 0 {
            let literals = counted(self.broken_lines, "literal");
            findings.note(format!("The line breaks of {literals} have become spaces."));
        }
        Ok(Data {
            objects: (0..)
                .zip(is_object)
                .filter(|it| it.1)
                .map(|it| it.0)
                .collect(),
            things: self.things,
            memberships,
            implied: values.len() - written,
            values,
            properties,
            constant_sorts,
        })
    }

    /// What each domain and range stands for, unless it is top or has no name.
    fn bounds(&self, findings: &mut Findings) -> FxHashMap<Thing, Bound> {
        let mut bounds = FxHashMap::default();
        for &thing in self.properties.ends.values().flatten().flatten() {
            let Some(class) = self.iri(thing) else {
                findings.pass_over("domain", " or range without a name, such as a union");
                continue;
            };
            let id = iri_id(class);
            let is_sort = || {
                findings
                    .ids
                    .find(&id)
                    .is_some_and(|it| findings.terms[it].is_sort)
            };
            let bound = match split(class) {
                _ if is_numeric(class) => Bound::Constants("number"),
                (XSD, _) | (RDF, "langString" | "PlainLiteral" | "XMLLiteral" | "HTML") => {
                    Bound::Constants("string")
                }
                (RDF | RDFS | OWL, _) | (SKOS, "Concept") => continue,
                // A datatype of the ontology's own.
                _ if self.schema.contains(&thing) && !is_sort() => continue,
                _ => Bound::Sort(findings.sort(&id)),
            };
            bounds.insert(thing, bound);
        }
        bounds
    }

    /// Leaves out the statements about classes and properties, unless those are instances too, and
    /// about the lists that only axioms have.
    fn values_of_instances(
        &mut self,
        is_declared: &[bool],
        findings: &mut Findings,
    ) -> Vec<Triple> {
        let mut triples = std::mem::take(&mut self.triples);
        let mut is_schema = vec![false; self.things.len()];
        let sorts = (findings.ids.iter().zip(&findings.terms)).filter(|it| it.1.is_sort);
        let sorts = sorts.filter_map(|(id, _)| Some(self.things.find(id)? as Thing));
        let properties = self
            .properties
            .ends
            .keys()
            .chain(&self.annotations)
            .copied();
        let used = triples.iter().map(|it| it[1]);
        for thing in sorts
            .chain(properties)
            .chain(used)
            .chain(self.schema.iter().copied())
        {
            is_schema[thing as usize] = !is_declared[thing as usize];
        }

        let [first, rest] =
            ["first", "rest"].map(|it| self.things.find(&iri_id(&format!("{RDF}{it}"))));
        let is_of_list = |triple: &Triple| [first, rest].contains(&Some(triple[1] as usize));
        let mut cells = FxHashMap::<Thing, Vec<Triple>>::default();
        triples.retain(|triple| {
            if is_of_list(triple) {
                cells.entry(triple[0]).or_default().push(*triple);
            } else if is_schema[triple[0] as usize] {
                findings.pass_over("annotation", " of the ontology");
            }
            !is_of_list(triple) && !is_schema[triple[0] as usize]
        });
        let mut done = 0;
        while done < triples.len() && !cells.is_empty() {
            triples.extend(cells.remove(&triples[done][2]).unwrap_or_default());
            done += 1;
        }
        triples
    }

    /// Adds the implied values, and returns the properties with all their domains and ranges.
    fn complete(
        &mut self,
        values: &mut Vec<Triple>,
        bounds: &FxHashMap<Thing, Bound>,
    ) -> Result<Vec<Property>, Diagnostic> {
        let used: FxHashSet<Thing> = values.iter().map(|it| it[1]).collect();
        used.iter().for_each(|&it| _ = self.properties.add(it));
        let mut properties = Vec::new();
        let mut implied = FxHashMap::default();
        for thing in Vec::from_iter(self.properties.ends.keys().copied()) {
            let mut readings = self.properties.readings(thing)?;
            let mut ends = [Vec::new(), Vec::new()];
            for &(other, is_backwards) in &readings {
                for (end, classes) in self.properties.ends[&other].iter().enumerate() {
                    let own = classes
                        .iter()
                        .filter_map(|class| bounds.get(class).copied());
                    ends[end ^ usize::from(is_backwards)].extend(own);
                }
            }
            for own in &mut ends {
                let mut known = std::collections::BTreeSet::new();
                own.retain(|&bound| known.insert(bound));
            }
            let is_named_feature = |thing| self.iri(thing).is_some_and(is_feature);
            properties.extend(is_named_feature(thing).then_some(Property { thing, ends }));
            readings.retain(|&it| it != (thing, false) && is_named_feature(it.0));
            implied.extend((!readings.is_empty()).then_some((thing, readings)));
        }
        let written = values.len();
        for position in 0..written {
            let [owner, property, value] = values[position];
            for &(other, is_backwards) in implied.get(&property).into_iter().flatten() {
                if !is_backwards {
                    values.push([owner, other, value]);
                } else if !is_literal(id(&self.things, value)) {
                    values.push([value, other, owner]);
                }
            }
            if values.len() > limits::VALUES {
                let most = counted(limits::VALUES, "value");
                let message =
                    format!("the data, with what it implies, goes past the limit of {most}");
                return Err(Diagnostic::error(Span::default(), message, "Split it."));
            }
        }
        // The written ones are in order, of which a stable sort makes use.
        values.sort();
        values.dedup();
        Ok(properties)
    }
}
