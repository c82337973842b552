//! What RDF's statements say about a taxonomy, whatever their syntax.

use fuzzy_osf_syntax::prose::shortened;
use fuzzy_osf_syntax::{Degree, Diagnostic, Names, Span};
use oxrdf::{NamedNode, NamedOrBlankNode, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use super::transitive;
use crate::data::Statements;
use crate::findings::{Findings, Omission, Place};
use crate::limits;
use crate::naming::{iri, iri_id};
use crate::rdf::{Literal, Node, OWL, RDF, RDFS, SKOS, split};

/// What relative IRIs are resolved against.
pub(super) const BASE: &str = "file:///";

const SKOS_XL: &str = "http://www.w3.org/2008/05/skos-xl#";

/// The kinds of label, the preferred first.
#[derive(Clone, Copy)]
enum Label {
    Skos,
    Rdfs,
    SkosXl,
}

/// A statement between two nodes, by their numbers.
struct Link {
    subject: usize,
    object: usize,
    place: Place,
}

/// The statements that mean something only with others, which may come later or in another file.
#[derive(Default)]
pub(crate) struct Ontology {
    nodes: Names,
    /// Classes with the blank nodes that they are below, and with those that they equal.
    bounds: Vec<Link>,
    definitions: Vec<Link>,
    /// From a class to a list, and from a list to its first member and to its rest.
    intersections: FxHashMap<usize, usize>,
    firsts: FxHashMap<usize, usize>,
    rests: FxHashMap<usize, usize>,
    /// Concepts with their SKOS-XL labels, and the texts of those with their languages.
    labelled: Vec<Link>,
    forms: FxHashMap<usize, (String, Option<String>)>,
    ancestors: Vec<Link>,
    ontologies: FxHashSet<usize>,
    imported: Vec<usize>,
    /// Those that may be about instances, if they are wanted, and how many give one a type.
    pub(crate) statements: Statements,
    pub(crate) instances: usize,
}

fn add_label(findings: &mut Findings, id: &str, kind: Label, text: &str, language: Option<&str>) {
    let (term, rank) = (findings.term(id), findings.language_rank(language));
    findings.label(term, 3 * rank + kind as u8, text);
}

impl Ontology {
    /// Takes a statement from one of Oxigraph's parsers.
    pub(super) fn take_triple(
        &mut self,
        (subject, predicate, object): (&NamedOrBlankNode, &NamedNode, &Term),
        span: Span,
        findings: &mut Findings,
    ) -> Result<(), Diagnostic> {
        let subject = match subject {
            NamedOrBlankNode::NamedNode(node) => Node::Iri(node.as_str()),
            NamedOrBlankNode::BlankNode(node) => Node::Blank(node.as_str()),
        };
        let object = match object {
            Term::NamedNode(node) => Node::Iri(node.as_str()),
            Term::BlankNode(node) => Node::Blank(node.as_str()),
            Term::Literal(literal) => Node::Literal(Literal {
                text: literal.value(),
                language: literal.language(),
                datatype: literal.datatype().as_str(),
            }),
        };
        let bytes = |node| {
            if let Node::Iri(iri) = node {
                iri.len()
            } else {
                0
            }
        };
        findings.spell(
            bytes(subject) + predicate.as_str().len() + bytes(object),
            span,
        )?;
        self.take(subject, predicate.as_str(), object, span, findings);
        Ok(())
    }

    pub(super) fn take(
        &mut self,
        subject: Node,
        predicate: &str,
        object: Node,
        span: Span,
        findings: &mut Findings,
    ) {
        use Node::{Blank, Iri};
        if findings.options.has_data {
            self.statements.take(subject, predicate, object, findings);
        }
        let place = findings.place(span);
        let mut link = |subject, object| Link {
            subject: number(&mut self.nodes, subject, place.file),
            object: number(&mut self.nodes, object, place.file),
            place,
        };
        match (subject, split(predicate), object) {
            (Iri(class), (RDFS, "subClassOf"), Blank(_)) => {
                findings.sort(&iri_id(class));
                self.bounds.push(link(subject, object));
            }
            (_, (RDFS, "subClassOf") | (SKOS, "broader"), _) => {
                edge(subject, object, span, findings)
            }
            (_, (SKOS, "narrower"), _) => edge(object, subject, span, findings),
            (Iri(_), (SKOS, "broaderTransitive"), Iri(_)) => {
                self.ancestors.push(link(subject, object))
            }
            (Iri(_), (SKOS, "narrowerTransitive"), Iri(_)) => {
                self.ancestors.push(link(object, subject))
            }
            (Iri(own), (SKOS, "prefLabel"), Node::Literal(Literal { text, language, .. })) => {
                add_label(findings, &iri_id(own), Label::Skos, text, language);
            }
            (Iri(own), (RDFS, "label"), Node::Literal(Literal { text, language, .. })) => {
                add_label(findings, &iri_id(own), Label::Rdfs, text, language);
            }
            (Iri(_), (SKOS_XL, "prefLabel"), Iri(_) | Blank(_)) => {
                self.labelled.push(link(subject, object))
            }
            (_, (SKOS_XL, "literalForm"), Node::Literal(Literal { text, language, .. })) => {
                let form = (text.into(), language.map(String::from));
                self.forms
                    .entry(link(subject, subject).subject)
                    .or_insert(form);
            }
            (Iri(own), (RDF, "type"), Iri(class)) => match split(class) {
                (RDFS | OWL, "Class") | (SKOS, "Concept") => _ = findings.sort(&iri_id(own)),
                (OWL, "Ontology") => _ = self.ontologies.insert(link(subject, subject).subject),
                (RDF | RDFS | OWL | SKOS, _) => {}
                _ => self.instances += 1,
            },
            (Iri(_), (OWL, "equivalentClass"), Blank(_)) => {
                self.definitions.push(link(subject, object))
            }
            (Blank(_), (OWL, "equivalentClass"), Iri(_)) => {
                self.definitions.push(link(object, subject))
            }
            (Iri(_), (OWL, "equivalentClass"), Iri(_)) => pass_over_equivalence(findings),
            (_, (OWL, "intersectionOf"), Iri(_) | Blank(_)) => {
                let list = link(subject, object);
                if matches!(subject, Iri(_)) {
                    self.definitions.push(link(subject, subject));
                }
                self.intersections.insert(list.subject, list.object);
            }
            (_, (RDF, part @ ("first" | "rest")), Iri(_) | Blank(_)) => {
                let Link {
                    subject, object, ..
                } = link(subject, object);
                let parts = if part == "first" {
                    &mut self.firsts
                } else {
                    &mut self.rests
                };
                parts.insert(subject, object);
            }
            (_, (OWL, "versionIRI"), Iri(_)) => {
                _ = self.ontologies.insert(link(object, object).object)
            }
            (_, (OWL, "imports"), Iri(_)) => self.imported.push(link(object, object).object),
            _ => {}
        }
    }

    fn id(&self, node: usize) -> &str {
        self.nodes.get(node).unwrap_or_default()
    }

    /// Adds what the statements that were kept say together.
    pub(crate) fn finish(self, findings: &mut Findings) -> Result<(), Diagnostic> {
        let mut steps = 0;
        for bound in &self.bounds {
            if !self.link_to_conjuncts(bound, &mut steps, findings)? {
                findings.omit(Omission::BlankNode);
            }
        }
        for definition in &self.definitions {
            self.link_to_conjuncts(definition, &mut steps, findings)?;
        }
        let ancestors = self.ancestors.iter();
        transitive::add_unimplied(
            ancestors.map(|link| (self.id(link.subject), self.id(link.object), link.place)),
            findings,
        );
        for Link {
            subject, object, ..
        } in &self.labelled
        {
            if let Some((text, language)) = self.forms.get(object) {
                add_label(
                    findings,
                    self.id(*subject),
                    Label::SkosXl,
                    text,
                    language.as_deref(),
                );
            }
        }
        let missing = self
            .imported
            .iter()
            .filter(|node| !self.ontologies.contains(node));
        note_imports(missing.filter_map(|&node| iri(self.id(node))), findings);
        Ok(())
    }

    /// Puts a class below the named classes of an intersection, and of those within it. Tells
    /// whether there were any. Lists can be shared or circular, so the steps are counted.
    fn link_to_conjuncts(
        &self,
        class: &Link,
        steps: &mut usize,
        findings: &mut Findings,
    ) -> Result<bool, Diagnostic> {
        let edges_before = findings.edges.len();
        let mut lists = Vec::from_iter(self.intersections.get(&class.object));
        let mut seen = FxHashSet::default();
        while let Some(list) = lists.pop() {
            *steps += 1;
            if *steps > limits::PARTS {
                return Err(limits::too_many(0, "the ontology", "conjunct"));
            }
            if !seen.insert(list) {
                continue;
            }
            lists.extend(self.rests.get(list));
            match self.firsts.get(list) {
                Some(&member) if iri(self.id(member)).is_some() => {
                    let [sub, sup] =
                        [class.subject, member].map(|node| findings.sort(self.id(node)));
                    findings.link(sub, sup, Degree::ONE, class.place);
                }
                Some(member) => lists.extend(self.intersections.get(member)),
                None => {}
            }
        }
        Ok(findings.edges.len() > edges_before)
    }
}

/// A blank node belongs to its file.
fn number(nodes: &mut Names, node: Node, file: u32) -> usize {
    match node {
        Node::Iri(iri) => nodes.add(&iri_id(iri)),
        Node::Blank(name) | Node::Literal(Literal { text: name, .. }) => {
            nodes.add(&format!("{file} {name}"))
        }
    }
}

fn edge(sub: Node, sup: Node, span: Span, findings: &mut Findings) {
    if let (Node::Iri(sub), Node::Iri(sup)) = (sub, sup) {
        return findings.edge(&iri_id(sub), &iri_id(sup), span);
    }
    let mut why = Omission::BlankNode;
    for end in [sub, sup] {
        match end {
            Node::Iri(iri) => _ = findings.sort(&iri_id(iri)),
            Node::Literal(..) => why = Omission::Literal,
            Node::Blank(_) => {}
        }
    }
    findings.omit(why);
}

pub(super) fn pass_over_equivalence(findings: &mut Findings) {
    findings.pass_over(
        "equivalence",
        " of named classes, since sorts cannot be equal",
    );
}

pub(super) fn note_imports<'a>(addresses: impl Iterator<Item = &'a str>, findings: &mut Findings) {
    let addresses: Vec<_> = addresses.take(20).map(shortened).collect();
    if !addresses.is_empty() {
        findings.note(format!(
            "Not fetched, although the ontology imports them: {}. \
             To have their sorts, import their files together with this one.",
            addresses.join(", ")
        ));
    }
}
