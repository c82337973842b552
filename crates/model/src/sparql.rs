//! A `find` as SPARQL 1.1 that selects `?object` and `?degree`.
//!
//! Each feature becomes a triple pattern. Each sort becomes a subquery that gives its members with
//! their degrees, from a table of the classes below it and from the features whose domains and ranges
//! are. So the store needs neither the ontology nor a reasoner. The degree of a solution is the least
//! of those, and that of an object is the best of its solutions.

mod addresses;
mod grounds;
mod terms;

use fuzzy_osf_core::retrieval::{Pattern, Question};
use fuzzy_osf_core::{Degree, End, Sort};
use fuzzy_osf_syntax::Diagnostic;

use self::addresses::{Addresses, Refusal};
use self::grounds::Grounds;
use self::terms::decimal;
use crate::knowledge::Knowledge;
use crate::model::{Model, WrittenQuery};
use crate::query::Query;
use crate::tags::TagNames;

/// The error names what cannot be compiled.
pub fn compile(model: &Model, asked: &WrittenQuery) -> Result<String, Box<Diagnostic>> {
    let refuse = |(message, hint): Refusal| Box::new(Diagnostic::error(asked.span, message, hint));
    let Query::Find(terms, is_negated) = &asked.query else {
        let hint = "Write the query as in `find student(takes -> course).`";
        return Err(refuse((
            "only a `find` can be compiled to SPARQL".into(),
            hint.into(),
        )));
    };
    let knowledge = &model.knowledge;
    let mut writer = Writer {
        knowledge,
        addresses: Addresses::read(&model.text)?,
        names: TagNames::new(&terms.tags),
        text: String::new(),
        depth: 0,
        degrees: 0,
    };
    let question = Question {
        signature: &knowledge.signature,
        terms: &terms.terms,
        is_negated,
        limit: 0,
    };
    writer.query(question).map_err(refuse)?;
    Ok(writer.text)
}

struct Writer<'a> {
    knowledge: &'a Knowledge,
    addresses: Addresses<'a>,
    names: TagNames,
    text: String,
    /// The braces that are open.
    depth: usize,
    /// The variables for degrees so far.
    degrees: usize,
}

impl Writer<'_> {
    fn line(&mut self, line: &str) {
        self.depth -= usize::from(line.starts_with('}'));
        self.text
            .extend(["  ".repeat(self.depth).as_str(), line, "\n"]);
        self.depth += usize::from(line.ends_with('{'));
    }

    fn new_degree(&mut self) -> String {
        self.degrees += 1;
        format!("?d{}", self.degrees)
    }

    /// Tags start with a capital or `_`, so none is taken for another variable.
    fn variable(&self, pattern: &Pattern, variable: usize) -> String {
        let tag = pattern.variables[variable].tag;
        match self.names.name(tag) {
            _ if variable == 0 => "?object".into(),
            name if name
                .bytes()
                .all(|it| it.is_ascii_alphanumeric() || it == b'_') =>
            {
                format!("?{name}")
            }
            _ => format!("?tag{}", tag.index()),
        }
    }

    fn query(&mut self, question: Question) -> Result<(), Refusal> {
        self.line("SELECT ?object (MAX(?least) AS ?degree) WHERE {");
        let mut degrees = self.solutions(&question.wanted())?;
        for (_, unwanted) in question.unwanted() {
            let (best, least, cap) = (self.new_degree(), self.new_degree(), self.new_degree());
            self.line(&format!(
                "OPTIONAL {{ SELECT ?object (MAX({least}) AS {best}) WHERE {{"
            ));
            let own = self.solutions(&unwanted)?;
            self.minimum(own, &least);
            self.line("} GROUP BY ?object }");
            self.line(&format!("BIND(1 - COALESCE({best}, 0.0) AS {cap})"));
            degrees.push(cap);
        }
        self.minimum(degrees, "?least");
        self.line(&match self.knowledge.settings.threshold {
            Degree::ZERO => "FILTER(?least > 0)".into(),
            least => format!("FILTER(?least >= {})", decimal(least)),
        });
        for line in ["}", "GROUP BY ?object", "ORDER BY DESC(?degree) ?object"] {
            self.line(line);
        }
        Ok(())
    }

    /// SPARQL has the minimum of a group, but not that of two numbers.
    fn minimum(&mut self, degrees: Vec<String>, result: &str) {
        let mut degrees = degrees.into_iter();
        let mut least = degrees.next().unwrap_or("1.0".into());
        while let Some(next) = degrees.next() {
            let lesser = format!("IF({least} < {next}, {least}, {next})");
            if degrees.len() == 0 {
                least = lesser;
            } else {
                least = self.new_degree();
                self.line(&format!("BIND({lesser} AS {least})"));
            }
        }
        self.line(&format!("BIND({least} AS {result})"));
    }

    /// Writes the patterns, and returns the variables of their degrees.
    fn solutions(&mut self, pattern: &Pattern) -> Result<Vec<String>, Refusal> {
        let (knowledge, mut degrees) = (self.knowledge, Vec::new());
        for &(owner, feature, value) in &pattern.arcs {
            let iri = self.addresses.feature(knowledge, feature)?;
            let [owner, value] = [owner, value].map(|it| self.variable(pattern, it));
            self.line(&format!("{owner} {iri} {value} ."));
        }
        for (variable, own) in pattern.variables.iter().enumerate() {
            let arcs = own.arcs.iter().map(|&arc| pattern.arcs[arc]);
            let ends = arcs.clone().flat_map(|(owner, feature, value)| {
                knowledge.signature.typing().sorts(owner, feature, value)
            });
            let typed: Vec<(usize, End, Sort)> = ends.filter(|it| it.0 == variable).collect();
            // The variable's own features may put it fully in a sort already.
            let is_implied = |sort| {
                (typed.iter()).any(|it| knowledge.signature.degree(it.2, sort) == Degree::ONE)
            };
            let sorts = own.requirements.iter().map(|it| it.sort);
            let mut sorts: Vec<Sort> = sorts.filter(|&it| !is_implied(it)).collect();
            sorts.extend((sorts.is_empty() && own.arcs.is_empty()).then_some(Sort::TOP));
            let incoming = arcs.clone().find(|arc| arc.2 == variable).map(|arc| arc.1);
            let name = self.variable(pattern, variable);
            for sort in sorts {
                let grounds = Grounds::of(knowledge, &self.addresses, sort, incoming)?;
                degrees.extend(self.members(&name, &grounds));
            }
        }
        Ok(degrees)
    }

    /// Confines a variable to a sort. Returns the variable of its degree, unless that is always 1.
    fn members(&mut self, variable: &str, grounds: &Grounds) -> Option<String> {
        if let Some(objects) = grounds.only_objects(variable) {
            self.line(&objects);
            return None;
        }
        let degree = (!grounds.is_crisp()).then(|| (self.new_degree(), self.new_degree()));
        self.line(&match &degree {
            Some((best, each)) => format!("{{ SELECT {variable} (MAX({each}) AS {best}) WHERE {{"),
            None => format!("{{ SELECT DISTINCT {variable} WHERE {{"),
        });
        let alternatives = grounds.alternatives(variable, degree.as_ref().map(|it| &it.1[..]));
        for (index, lines) in alternatives.iter().enumerate() {
            let union = if index > 0 { "UNION " } else { "" };
            match &lines[..] {
                [only] => self.line(&format!("{union}{{ {only} }}")),
                _ => {
                    self.line(&format!("{union}{{"));
                    lines.iter().for_each(|line| self.line(line));
                    self.line("}");
                }
            }
        }
        self.line(&match degree {
            Some(_) => format!("}} GROUP BY {variable} }}"),
            None => "} }".into(),
        });
        degree.map(|it| it.0)
    }
}
