//! A generated university in N-Triples, and three shapes of query about it.

use std::fmt::Write;

use fastrand::Rng;

const VOCABULARY: &str = "http://university.example/ontology/";
const TYPE: &str = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>";
const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";

/// In each department.
const PROFESSORS: usize = 30;
const COURSES: usize = 3 * PROFESSORS;
const STUDENTS: usize = 600;
const PAPERS: usize = 400;

pub(crate) struct Query {
    pub(crate) shape: &'static str,
    pub(crate) term: &'static str,
    /// The same in SPARQL. It names only types that the data states, so it needs no reasoner.
    pattern: &'static str,
}

pub(crate) const QUERIES: [Query; 3] = [
    Query {
        shape: "star",
        term: "'Graduate'(name -> A, email -> B, memberOf -> C, takes -> D)",
        pattern: "?x a :Graduate ; :name ?a ; :email ?b ; :memberOf ?c ; :takes ?d",
    },
    Query {
        shape: "chain",
        term: "'Paper'(author -> A:'Graduate'(adviser -> B(teaches -> C:'Seminar')))",
        pattern: "?x a :Paper ; :author ?a . ?a a :Graduate ; :adviser ?b . \
                  ?b :teaches ?c . ?c a :Seminar",
    },
    Query {
        shape: "triangle",
        term: "top(adviser -> A(teaches -> B), takes -> B)",
        pattern: "?x :adviser ?a . ?a :teaches ?b . ?x :takes ?b",
    },
];

impl Query {
    pub(crate) fn sparql(&self) -> String {
        let pattern = self.pattern;
        format!("PREFIX : <{VOCABULARY}> SELECT * WHERE {{ {pattern} }}")
    }
}

/// Exactly so many triples: the ontology, and departments up to the cut.
pub(crate) fn triples(count: usize) -> String {
    let mut writer = Writer {
        text: String::new(),
        left: count,
        department: 0,
    };
    let mut random = Rng::with_seed(1);
    writer.ontology();
    while writer.left > 0 {
        writer.staff();
        writer.students(&mut random);
        writer.papers(&mut random);
        writer.department += 1;
    }
    writer.text
}

struct Writer {
    text: String,
    left: usize,
    department: usize,
}

fn word(name: &str) -> String {
    format!("<{VOCABULARY}{name}>")
}

impl Writer {
    fn triple(&mut self, subject: &str, predicate: &str, object: &str) {
        if self.left > 0 {
            self.left -= 1;
            writeln!(self.text, "{subject} {predicate} {object} .").expect("a string grows");
        }
    }

    fn link(&mut self, subject: &str, property: &str, object: &str) {
        self.triple(subject, &word(property), object);
    }

    fn thing(&self, kind: &str, number: usize) -> String {
        let department = self.department;
        format!("<http://department{department}.university.example/{kind}{department}_{number}>")
    }

    /// A new thing with its type and its name.
    fn named(&mut self, kind: &str, number: usize, class: &str) -> String {
        let thing = self.thing(kind, number);
        self.triple(&thing, TYPE, &word(class));
        self.link(&thing, "name", &format!("\"{class} {number}\""));
        thing
    }

    fn person(&mut self, kind: &str, number: usize, class: &str) -> String {
        let person = self.named(kind, number, class);
        let address = format!("\"{kind}{number}@department{}.example\"", self.department);
        self.link(&person, "email", &address);
        self.link(&person, "memberOf", &self.thing("department", 0));
        person
    }

    fn ontology(&mut self) {
        let schema = |name: &str| format!("<{RDFS}{name}>");
        for (sub, sup) in [
            ("Professor", "Person"),
            ("Student", "Person"),
            ("Graduate", "Student"),
            ("Undergraduate", "Student"),
            ("Lecture", "Course"),
            ("Seminar", "Course"),
            ("Course", "Work"),
            ("Paper", "Work"),
            ("Department", "Organization"),
        ] {
            self.triple(&word(sub), &schema("subClassOf"), &word(sup));
        }
        for (property, domain, range) in [
            ("adviser", "Student", "Professor"),
            ("author", "Paper", "Person"),
            ("memberOf", "Person", "Organization"),
            ("takes", "Student", "Course"),
            ("teaches", "Professor", "Course"),
        ] {
            self.triple(&word(property), &schema("domain"), &word(domain));
            self.triple(&word(property), &schema("range"), &word(range));
        }
    }

    fn staff(&mut self) {
        self.named("department", 0, "Department");
        for number in 0..PROFESSORS {
            self.person("professor", number, "Professor");
        }
        for number in 0..COURSES {
            let class = ["Lecture", "Lecture", "Seminar"][number % 3];
            let course = self.named("course", number, class);
            self.link(&self.thing("professor", number / 3), "teaches", &course);
        }
    }

    fn students(&mut self, random: &mut Rng) {
        for number in 0..STUDENTS {
            let is_graduate = number % 4 == 0;
            let class = ["Undergraduate", "Graduate"][usize::from(is_graduate)];
            let student = self.person("student", number, class);
            let count = random.usize(2..=4);
            for course in random.choose_multiple(0..COURSES, count) {
                self.link(&student, "takes", &self.thing("course", course));
            }
            if is_graduate || random.usize(..5) == 0 {
                let adviser = self.thing("professor", random.usize(..PROFESSORS));
                self.link(&student, "adviser", &adviser);
            }
        }
    }

    fn papers(&mut self, random: &mut Rng) {
        for number in 0..PAPERS {
            let paper = self.named("paper", number, "Paper");
            let professor = self.thing("professor", random.usize(..PROFESSORS));
            self.link(&paper, "author", &professor);
            let count = random.usize(..3);
            for graduate in random.choose_multiple(0..STUDENTS / 4, count) {
                self.link(&paper, "author", &self.thing("student", 4 * graduate));
            }
        }
    }
}
