//! What OWL's axioms say about a taxonomy. Its functional and XML syntaxes share their structure.

use fuzzy_osf_syntax::prose::shortened;
use fuzzy_osf_syntax::{Diagnostic, Span};
use oxiri::Iri;
use rustc_hash::FxHashMap;

use super::statements::{BASE, Ontology, pass_over_equivalence};
use crate::findings::{Findings, Omission};
use crate::limits;
use crate::naming::iri_id;
use crate::rdf::{Literal, Node, OWL, RDF, RDFS, XSD};

/// An axiom, or a piece of one. It is at most [`limits::NESTING`] deep.
pub(super) enum Part {
    /// `SubClassOf(…)`, or an element.
    Call(String, Vec<Part>),
    Iri(String),
    /// `prefix:name`.
    Abbreviated(String),
    /// With its language and its datatype.
    Literal(String, Option<String>, Option<Box<Part>>),
}

/// The calls that only say what kind of thing a name stands for.
const ENTITIES: [&str; 6] = [
    "Datatype",
    "Class",
    "NamedIndividual",
    "AnnotationProperty",
    "ObjectProperty",
    "DataProperty",
];

impl Part {
    fn call(&self) -> Option<(&str, &[Part])> {
        match self {
            Part::Call(name, parts) => Some((name, parts)),
            _ => None,
        }
    }

    /// The members of an intersection, and of those within it; else the class itself.
    fn conjuncts(&self) -> Vec<&Part> {
        match self.call() {
            Some(("ObjectIntersectionOf", parts)) => {
                parts.iter().flat_map(Part::conjuncts).collect()
            }
            _ => vec![self],
        }
    }
}

pub(super) struct Axioms<'a, 'b> {
    ontology: &'a mut Ontology,
    pub(super) findings: &'a mut Findings<'b>,
    prefixes: FxHashMap<String, String>,
    base: Iri<String>,
    /// The place of the axiom that is being taken.
    place: Span,
}

impl<'a, 'b> Axioms<'a, 'b> {
    pub(super) fn new(ontology: &'a mut Ontology, findings: &'a mut Findings<'b>) -> Self {
        let known = [("rdf", RDF), ("rdfs", RDFS), ("owl", OWL), ("xsd", XSD)];
        Axioms {
            ontology,
            findings,
            prefixes: known
                .map(|(name, iri)| (name.into(), iri.into()))
                .into_iter()
                .collect(),
            base: Iri::parse_unchecked(BASE.into()),
            place: Span::default(),
        }
    }

    pub(super) fn declare_prefix(&mut self, name: &str, iri: &str) {
        self.prefixes.insert(name.into(), self.resolved(iri));
    }

    pub(super) fn set_base(&mut self, iri: &str) {
        self.base = Iri::parse_unchecked(self.resolved(iri));
    }

    /// Notes an IRI of the ontology itself, so that importing it is not taken for a lack.
    pub(super) fn name_ontology(&mut self, iri: &str) {
        let (own, predicate) = (Node::Iri(iri), format!("{OWL}versionIRI"));
        self.ontology
            .take(own, &predicate, own, self.place, self.findings);
    }

    fn resolved(&self, iri: &str) -> String {
        self.base.resolve_unchecked(iri).into_inner()
    }

    /// The IRI of a part that names something.
    fn iri(&mut self, part: &Part) -> Result<Option<String>, Diagnostic> {
        let iri = match part {
            Part::Iri(iri) => self.resolved(iri),
            Part::Abbreviated(name) if !name.starts_with("_:") => {
                let (prefix, rest) = name.split_once(':').unwrap_or(("", name));
                let namespace = self.prefixes.get(prefix).ok_or_else(|| {
                    let message = format!("the prefix of `{}` is not declared", shortened(name));
                    Diagnostic::error(self.place, message, "Declare it before the axioms.")
                })?;
                format!("{namespace}{}", rest.replace('\\', ""))
            }
            Part::Call(kind, parts) if ENTITIES.contains(&&kind[..]) && parts.len() == 1 => {
                return self.iri(&parts[0]);
            }
            _ => return Ok(None),
        };
        self.findings.spell(iri.len(), self.place)?;
        Ok(Some(iri))
    }

    fn sort(&mut self, part: &Part) -> Result<Option<String>, Diagnostic> {
        let id = self.iri(part)?.map(|iri| iri_id(&iri));
        Ok(id.inspect(|id| _ = self.findings.sort(id)))
    }

    pub(super) fn take(&mut self, axiom: &Part, place: Span) -> Result<(), Diagnostic> {
        self.place = place;
        let Some((kind, parts)) = axiom.call() else {
            return Ok(());
        };
        let is_annotation = |part: &&Part| matches!(part.call(), Some(("Annotation", _)));
        let parts: Vec<&Part> = parts.iter().skip_while(is_annotation).collect();
        match (kind, &parts[..]) {
            ("Declaration", [entity]) if matches!(entity.call(), Some(("Class", _))) => {
                self.sort(entity)?;
            }
            ("SubClassOf", [sub, sup]) => {
                let has_edges = self.put_below(sub, &sup.conjuncts())?;
                if !has_edges {
                    self.sort(sup)?;
                    self.findings.omit(Omission::BlankNode);
                }
            }
            ("SubClassOf", _) => {
                let hint = "Give it a subclass and a superclass.";
                (self.findings).reject(place, "this SubClassOf does not have two classes", hint);
            }
            ("EquivalentClasses", classes) => self.take_equivalence(classes)?,
            ("ClassAssertion", [class, own]) => self.state(own, &format!("{RDF}type"), class)?,
            ("Import", [other]) => self.state(other, &format!("{OWL}imports"), other)?,
            (
                "AnnotationAssertion" | "ObjectPropertyAssertion" | "DataPropertyAssertion",
                [property, subject, object],
            ) => {
                if let Some(predicate) = self.iri(property)? {
                    self.state(subject, &predicate, object)?;
                }
            }
            _ if self.findings.options.has_data => self.take_about_data(kind, &parts)?,
            _ => {}
        }
        Ok(())
    }

    /// The axioms that matter only to instances and their values.
    fn take_about_data(&mut self, kind: &str, parts: &[&Part]) -> Result<(), Diagnostic> {
        let (namespace, name) = match kind.replace("ObjectP", "P").replace("DataP", "P").as_str() {
            "PropertyDomain" => (RDFS, "domain"),
            "PropertyRange" => (RDFS, "range"),
            "SubPropertyOf" => (RDFS, "subPropertyOf"),
            "InverseProperties" => (OWL, "inverseOf"),
            "EquivalentProperties" => (OWL, "equivalentProperty"),
            "SameIndividual" => (OWL, "sameAs"),
            _ => {
                let class = match (kind, parts.first().and_then(|it| it.call())) {
                    ("Declaration", Some(("DataProperty", _))) => "DatatypeProperty",
                    ("Declaration", Some((entity, _))) if ENTITIES[1..].contains(&entity) => entity,
                    ("SymmetricObjectProperty", _) => "SymmetricProperty",
                    ("TransitiveObjectProperty", _) => "TransitiveProperty",
                    _ => return Ok(()),
                };
                let class = Part::Iri(format!("{OWL}{class}"));
                return parts
                    .iter()
                    .try_for_each(|own| self.state(own, &format!("{RDF}type"), &class));
            }
        };
        let predicate = format!("{namespace}{name}");
        (parts.windows(2)).try_for_each(|pair| self.state(pair[0], &predicate, pair[1]))
    }

    fn take_equivalence(&mut self, classes: &[&Part]) -> Result<(), Diagnostic> {
        let (mut named, mut conjuncts) = (Vec::new(), Vec::new());
        for &class in classes {
            match self.iri(class)? {
                Some(_) => named.push(class),
                None => conjuncts.extend(class.conjuncts()),
            }
        }
        if named.len().saturating_mul(conjuncts.len()) > limits::PARTS {
            return Err(limits::too_many(
                self.place.start as usize,
                "this axiom",
                "part",
            ));
        }
        (1..named.len()).for_each(|_| pass_over_equivalence(self.findings));
        for class in named.into_iter().filter(|_| !conjuncts.is_empty()) {
            self.put_below(class, &conjuncts)?;
        }
        Ok(())
    }

    /// Puts a named class below those of the others that are named, and tells whether any are.
    fn put_below(&mut self, sub: &Part, others: &[&Part]) -> Result<bool, Diagnostic> {
        let Some(sub) = self.sort(sub)? else {
            return Ok(false);
        };
        let edges_before = self.findings.edges.len();
        for other in others {
            if let Some(sup) = self.sort(other)? {
                self.findings.edge(&sub, &sup, self.place);
            }
        }
        Ok(self.findings.edges.len() > edges_before)
    }

    /// Passes an assertion on as the statement that it is in RDF.
    fn state(&mut self, subject: &Part, predicate: &str, object: &Part) -> Result<(), Diagnostic> {
        let (subject, other) = (self.iri(subject)?, self.iri(object)?);
        let datatype = match object {
            Part::Literal(.., Some(datatype)) if self.findings.options.has_data => {
                self.iri(datatype)?
            }
            _ => None,
        };
        let object = match object {
            Part::Literal(text, language, _) => Some(Node::Literal(Literal {
                text,
                language: language.as_deref(),
                datatype: datatype.as_deref().unwrap_or_default(),
            })),
            _ => other.as_deref().map(Node::Iri),
        };
        match subject.as_deref().zip(object) {
            Some((subject, object)) => {
                (self.ontology).take(
                    Node::Iri(subject),
                    predicate,
                    object,
                    self.place,
                    self.findings,
                );
            }
            None if self.findings.options.has_data => {
                self.findings
                    .pass_over("axiom", " about something without a name");
            }
            None => {}
        }
        Ok(())
    }
}

/// Builds one axiom after another from the brackets or elements that open and close.
#[derive(Default)]
pub(super) struct Builder {
    open: Vec<(String, Vec<Part>)>,
    /// Where the outermost starts.
    start: usize,
    parts: usize,
}

impl Builder {
    pub(super) fn is_empty(&self) -> bool {
        self.open.is_empty()
    }

    pub(super) fn start(&self) -> Span {
        Span::new(self.start, self.start)
    }

    pub(super) fn open(&mut self, name: String, at: usize) -> Result<(), Diagnostic> {
        match self.open.len() {
            0 => (self.start, self.parts) = (at, 0),
            limits::NESTING => return Err(limits::too_deep(at, limits::NESTING)),
            _ => {}
        }
        self.open.push((name, Vec::new()));
        Ok(())
    }

    pub(super) fn add(&mut self, part: Part) -> Result<(), Diagnostic> {
        self.parts += 1;
        if self.parts > limits::PARTS {
            return Err(limits::too_many(self.start, "this axiom", "part"));
        }
        if let Some((_, parts)) = self.open.last_mut() {
            parts.push(part);
        }
        Ok(())
    }

    /// The axiom, if it is the outermost that closes.
    pub(super) fn close(&mut self) -> Result<Option<Part>, Diagnostic> {
        let Some((name, mut parts)) = self.open.pop() else {
            return Ok(None);
        };
        parts.shrink_to_fit();
        let call = Part::Call(name, parts);
        if self.open.is_empty() {
            return Ok(Some(call));
        }
        self.add(call).map(|()| None)
    }
}
