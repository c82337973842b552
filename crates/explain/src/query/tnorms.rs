//! One query under each t-norm, with the path that wins under each.

use fuzzy_osf_core::{Degree, Edge, Sort, SortId, TNorm};
use fuzzy_osf_figure::{
    Arc, Block, Border, Diagram, Drawing, Link, Node, Relation, Row, Style, Text, Tone, text,
};
use fuzzy_osf_model::query::Evidence;
use fuzzy_osf_syntax::limits::PICTURE_NODES;
use fuzzy_osf_syntax::prose::counted;
use fuzzy_osf_syntax::settings::Setting;

use super::kind::Explain;
use crate::table::{self, table};
use crate::words::Words;
use crate::{Pick, composition, key, phrase};

/// The best answers of a ranking that are compared, and those among which they are looked up.
const COMPARED: usize = 12;
const SEARCHED: usize = 1_000;
/// The edges of each path that are drawn.
const DRAWN: usize = PICTURE_NODES / 4;

/// The query as one t-norm has it.
pub(super) struct Answered<'a> {
    pub(super) words: Words<'a>,
    pub(super) evidence: &'a Evidence,
    pub(super) kind: &'a dyn Explain,
}

impl Answered<'_> {
    fn deciding_sorts(&self) -> Option<(Sort, Sort)> {
        self.evidence.deciding_sorts(self.words.knowledge)
    }

    fn path(&self) -> Vec<Edge> {
        let path = |(sub, sup)| self.words.knowledge.deciding_path(sub, sup);
        self.deciding_sorts().map(path).unwrap_or_default()
    }

    /// Where a path is not all that there is to the degree, the answer's own reason is given.
    fn row(&self, chosen: TNorm) -> Row {
        let (words, degree) = (self.words, self.evidence.degree());
        let reason = || self.kind.verdict(words).reason;
        let (why, worked) = match self.deciding_sorts() {
            Some((sub, sup)) if words.knowledge.signature.degree(sub, sup) == degree => {
                (words.chain(sub, sup), words.worked_degree(sub, sup))
            }
            Some((sub, sup)) if self.path().len() > 1 => (
                phrase!("{}; the path is {}", reason(), words.chain(sub, sup)),
                words.degree_by(degree, (sub, sup)),
            ),
            _ => (reason(), text![degree]),
        };
        let tnorm = words.tnorm();
        let name = Pick::Use(Setting::TNorm(tnorm)).on(composition::title(tnorm).into());
        let tone = if tnorm == chosen {
            Tone::Selected
        } else {
            Tone::Normal
        };
        table::row(vec![name, why, worked], tone)
    }
}

/// `chosen` is the document's own.
pub(super) fn blocks(all: &[Answered; 3], chosen: TNorm) -> Vec<Block> {
    let rows = all.iter().map(|it| it.row(chosen));
    let mut blocks = vec![table(&["T-norm", "What wins", "Degree"], all.len(), rows)];
    blocks.extend(rankings(all));
    blocks.push(Block::Prose(
        "The paper has the minimum alone. Choose a t-norm to use it in the whole document.".into(),
    ));
    blocks.extend(picture(all).map(Block::Figure));
    blocks
}

/// The degree of each answer under each t-norm, where there are several answers.
fn rankings(all: &[Answered; 3]) -> Option<Block> {
    let rankings = all.each_ref().map(|it| it.kind.ranked(it.words, SEARCHED));
    let mut answers: Vec<&Text> = Vec::new();
    for (answer, _) in rankings.iter().flat_map(|it| it.iter().take(COMPARED)) {
        if !answers.contains(&answer) {
            answers.push(answer);
        }
    }
    let row = |answer: &&Text| {
        let cell = |ranking: &Vec<(Text, Degree)>| match ranking.iter().find(|it| it.0 == **answer)
        {
            Some(&(_, degree)) => text![degree],
            None if ranking.len() == SEARCHED => "far down".into(),
            None => Text::styled(Style::Comment, "none", Link::default()),
        };
        let cells = [Text::clone(answer)]
            .into_iter()
            .chain(rankings.iter().map(cell));
        table::row(cells.collect(), Tone::Normal)
    };
    let [minimum, product, lukasiewicz] = TNorm::ALL.map(composition::title);
    let head = ["The best answers", minimum, product, lukasiewicz];
    (answers.len() > 1).then(|| table(&head, answers.len(), answers.iter().map(row)))
}

/// An edge of the picture, with each t-norm whose path has it and the degree that it has there.
struct Stretch {
    arc: Arc,
    users: Vec<(TNorm, Degree)>,
}

/// The winning paths as one piece of the lattice. Where they part, each way names its t-norms.
fn picture(all: &[Answered; 3]) -> Option<Drawing> {
    let mut diagram = Diagram::default();
    let mut stretches: Vec<Stretch> = Vec::new();
    for answered in all {
        let (words, path) = (answered.words, answered.path());
        if path.len() > DRAWN {
            diagram.omitted = format!("and {}", counted(path.len() - DRAWN, "more edge"));
        }
        for edge in path.iter().take(DRAWN) {
            let ends = [edge.sub, edge.sup].map(|sort| place(words, sort, &mut diagram.nodes));
            let known = stretches
                .iter()
                .position(|it| [it.arc.from, it.arc.to] == ends);
            let at = known.unwrap_or_else(|| {
                let arc = arc(words, edge, ends);
                stretches.push(Stretch {
                    arc,
                    users: Vec::new(),
                });
                stretches.len() - 1
            });
            stretches[at].users.push((words.tnorm(), edge.degree));
        }
    }
    let mut named = Vec::new();
    for Stretch { mut arc, mut users } in stretches {
        let tnorms: Vec<TNorm> = users.iter().map(|user| user.0).collect();
        users.dedup_by_key(|user| user.1);
        arc.label = Text::join(users.iter().map(|user| text![user.1]), " / ");
        if tnorms.len() < all.len() && !named.contains(&tnorms) {
            let names = tnorms.iter().map(|&it| composition::title(it).into());
            arc.label.push(text![" ", Text::join(names, ", ")]);
            named.push(tnorms);
        }
        diagram.arcs.push(arc);
    }
    let places = vec![None; diagram.nodes.len()];
    (!places.is_empty()).then_some(Drawing::Lattice { diagram, places })
}

/// The position of a sort or an object among the nodes, to which it is added if it is new.
fn place(words: Words, sort: SortId, nodes: &mut Vec<Node>) -> usize {
    let spelling = words.knowledge.spelling(sort);
    let (key, border) = match words.knowledge.signature.object(sort.into()) {
        Some(_) => (key::object(&spelling), Border::Box),
        None => (key::sort(&spelling), Border::Round),
    };
    nodes
        .iter()
        .position(|node| node.id == key)
        .unwrap_or_else(|| {
            nodes.push(Node {
                link: Link::to(format!("{key} {}", key::stop(&spelling))),
                id: key,
                label: words.sort_label(sort),
                border,
                ..Node::default()
            });
            nodes.len() - 1
        })
}

fn arc(words: Words, edge: &Edge, [from, to]: [usize; 2]) -> Arc {
    let [sub, sup] = [edge.sub, edge.sup].map(|sort| words.knowledge.spelling(sort));
    Arc {
        from,
        to,
        relation: Relation::Order,
        link: Link::to(format!(
            "{} {}",
            key::edge(&sub, &sup),
            key::weakest(&sub, &sup)
        )),
        ..Arc::default()
    }
}
