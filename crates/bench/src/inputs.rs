//! Seeded taxonomies, questions and terms.

use std::fmt::Write;

use fastrand::Rng;

/// Sorts `s0`, `s1`, …, each with its parents and their degrees in tenths.
pub(crate) struct Order(pub(crate) Vec<Vec<(usize, u8)>>);

const LAYERS: usize = 120;

impl Order {
    /// 44,000 sorts in 120 layers, and 58,000 edges between random sorts of neighbouring layers.
    pub(crate) fn layered() -> Order {
        let mut random = Rng::with_seed(1);
        let count = 44_000_usize;
        let width = count.div_ceil(LAYERS);
        let mut parents = vec![Vec::new(); count];
        let mut edges = 0;
        let mut firsts = width..count;
        while edges < 58_000 {
            let sub = firsts.next().unwrap_or_else(|| random.usize(width..count));
            let sup = (sub / width - 1) * width + random.usize(..width);
            if parents[sub].iter().all(|&(known, _)| known != sup) {
                parents[sub].push((sup, random.u8(1..=10)));
                edges += 1;
            }
        }
        Order(parents)
    }

    /// A tree with four children to a sort on average. One sort in twenty has a second parent.
    pub(crate) fn bushy(count: usize) -> Order {
        let mut random = Rng::with_seed(2);
        let parents = |sub: usize| {
            let wanted = usize::from(sub > 0) + usize::from(random.u8(..20) == 0 && sub > 0);
            let mut edge = |_| (random.usize(sub / 8..=sub * 3 / 8), random.u8(1..=10));
            let mut edges: Vec<_> = (0..wanted).map(&mut edge).collect();
            edges.dedup_by_key(|edge| edge.0);
            edges
        };
        Order((0..count).map(parents).collect())
    }

    /// Adds leaves below random sorts, which changes no sort's ancestors.
    pub(crate) fn padded(mut self, count: usize) -> Order {
        let mut random = Rng::with_seed(3);
        let known = self.0.len();
        self.0
            .resize_with(count, || vec![(random.usize(..known), 10)]);
        self
    }

    /// One line for each edge.
    pub(crate) fn lines(&self, line: impl Fn(usize, usize, f64) -> String) -> String {
        let edges = self.0.iter().enumerate().flat_map(|(sub, parents)| {
            parents
                .iter()
                .map(move |&(sup, tenths)| (sub, sup, f64::from(tenths) / 10.0))
        });
        edges
            .map(|(sub, sup, degree)| line(sub, sup, degree) + "\n")
            .collect()
    }

    pub(crate) fn document(&self) -> String {
        self.lines(|sub, sup, degree| format!("s{sub} < s{sup} ({degree})."))
    }

    /// The end of a random walk upwards.
    fn ancestor(&self, mut sort: usize, steps: usize, random: &mut Rng) -> usize {
        for _ in 0..steps {
            sort = random.choice(&self.0[sort]).map_or(sort, |parent| parent.0);
        }
        sort
    }

    /// Pairs of a random sort and one up to `reach` steps above it, or above another random sort.
    pub(crate) fn degree_pairs(&self, count: usize, reach: usize) -> Vec<[usize; 2]> {
        let mut random = Rng::with_seed(4);
        let pair = |index: usize| {
            let [sub, other] = [(); 2].map(|()| random.usize(..self.0.len()));
            let start = if index.is_multiple_of(2) { sub } else { other };
            [
                sub,
                self.ancestor(start, random.usize(1..=reach), &mut random),
            ]
        };
        (0..count).map(pair).collect()
    }

    /// Pairs of sorts up to three steps above two random sorts, or above one that has two parents.
    pub(crate) fn meet_pairs(&self, count: usize) -> Vec<[usize; 2]> {
        let mut random = Rng::with_seed(5);
        let forks: Vec<_> = self.0.iter().filter(|parents| parents.len() > 1).collect();
        let pair = |index: usize| {
            let starts = match random.choice(&forks).filter(|_| index.is_multiple_of(2)) {
                Some(parents) => [parents[0].0, parents[1].0],
                None => [(); 2].map(|()| random.usize(..self.0.len())),
            };
            starts.map(|start| self.ancestor(start, random.usize(..3), &mut random))
        };
        (0..count).map(pair).collect()
    }

    /// The order of an imported document, and its sorts' spellings.
    pub(crate) fn of_import(document: &str) -> (Order, Vec<&str>) {
        let mut numbers = std::collections::HashMap::new();
        let mut names = Vec::new();
        let mut parents = Vec::new();
        let mut number = |name| {
            *numbers.entry(name).or_insert_with(|| {
                names.push(name);
                names.len() - 1
            })
        };
        for (sub, sups) in document
            .lines()
            .filter_map(|line| line.strip_suffix('.')?.split_once(" < "))
        {
            let sub = number(sub);
            let sups = sups.split(", ").map(|sup| (number(sup), 10)).collect();
            parents.resize(parents.len().max(sub + 1), Vec::new());
            parents[sub] = sups;
        }
        parents.resize(names.len(), Vec::new());
        (Order(parents), names)
    }
}

/// Two terms of a shape and a size, to be unified.
pub(crate) fn shaped(shape: &str, size: usize) -> String {
    let chain = |sort: &str, links: usize, end: &str| {
        format!(
            "X:{}{end}{}",
            format!("{sort}(f -> ").repeat(links),
            ")".repeat(links)
        )
    };
    let wide = |sort: &str| {
        let mut term = format!("{sort}(f0 -> {sort}");
        (1..size).for_each(|feature| _ = write!(term, ", f{feature} -> {sort}"));
        term + ")"
    };
    let [left, right] = match shape {
        "deep" => ["u", "v"].map(|sort| chain(sort, size, sort)),
        "wide" => ["u", "v"].map(wide),
        _ => [chain("u", size, "X"), chain("v", size - 1, "X")],
    };
    format!("s < u (0.7), v (0.4).\n{left} & {right}.\n")
}

/// Two predicates of so many facts, each of which fits one of the other, in Prolog's syntax too.
pub(crate) fn join(count: usize) -> String {
    let mut keys: Vec<usize> = (0..count).collect();
    fastrand::Rng::with_seed(1).shuffle(&mut keys);
    let left = keys.iter().enumerate();
    let left = left.map(|(row, key)| format!("left({row}, key{key}).\n"));
    let right = (0..count).map(|key| format!("right(key{key}, {}).\n", count + key));
    let rule = "answer([X, Y]) :- left(X, Key), right(Key, Y).\n".into();
    left.chain(right).chain([rule]).collect()
}

/// The trees that the engine alone is measured on, as a document.
pub(crate) fn trees() -> String {
    fn write(number: usize, side: usize, text: &mut String) {
        if number >= 1 << 16 {
            return text.push_str(match (side, number % 6) {
                (_, 0) | (0, 3) => "a",
                (1, 1 | 4) => "b",
                _ => "top",
            });
        }
        text.extend([["u", "v"][(number + side) % 2], "(l -> "]);
        write(2 * number, side, text);
        text.push_str(", r -> ");
        write(2 * number + 1, side, text);
        text.push(')');
    }
    let mut text = String::from("s < u (0.7), v (0.4). a, b < top.\n");
    for (side, end) in [" & ", ".\n"].into_iter().enumerate() {
        write(1, side, &mut text);
        text.push_str(end);
    }
    text
}

/// Two terms with the same features, each in an order of its own.
pub(crate) fn shuffled_features(count: usize) -> String {
    let mut random = Rng::with_seed(6);
    let [left, right] = ["u", "v"].map(|sort| {
        let mut arcs: Vec<_> = (0..count).map(|it| format!("f{it} -> {sort}")).collect();
        random.shuffle(&mut arcs);
        format!("{sort}({})", arcs.join(", "))
    });
    format!("s < u (0.7), v (0.4).\n{left} & {right}.\n")
}

/// Sorts below each other, each with a definition, and a query about the lowest.
pub(crate) fn chained_definitions(count: usize) -> String {
    let link = |it: usize| format!("s{} < s{it}. s{it} := s{it}(f{it} -> v).\n", it + 1);
    let chain: String = (0..count).map(link).collect();
    format!("v < top.\n{chain}s{count}(f0 -> top) & s1(f2 -> top).\n")
}

/// Each sort is below the one before it in its row, and in its column.
pub(crate) fn grid(side: usize) -> String {
    let parents = |sort: usize| {
        let left = (!sort.is_multiple_of(side)).then(|| sort - 1);
        let both = left.into_iter().chain(sort.checked_sub(side));
        both.map(|parent| (parent, 10)).collect()
    };
    Order((0..side * side).map(parents).collect()).document()
}
