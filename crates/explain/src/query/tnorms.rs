//! One query under each t-norm, with the path that wins under each.

use fuzzy_osf_core::{Degree, Edge, Sort, SortId, TNorm};
use fuzzy_osf_figure::{
    Arc, Block, Border, Diagram, Drawing, Link, Node, Relation, Row, Style, Text, Tone, text,
};
use fuzzy_osf_model::query::Evidence;
use fuzzy_osf_syntax::limits::PICTURE_NODES;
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
        table::row(vec![name, why, worked], self.tone(chosen))
    }

    fn tone(&self, chosen: TNorm) -> Tone {
        if self.words.tnorm() == chosen {
            Tone::Selected
        } else {
            Tone::Normal
        }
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
    blocks.extend(picture(all, chosen).map(Block::Figure));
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

/// The winning paths side by side, each under the name of its t-norm.
fn picture(all: &[Answered; 3], chosen: TNorm) -> Option<Drawing> {
    let mut diagram = Diagram::default();
    for answered in all {
        draw_path(answered, chosen, &mut diagram);
    }
    let places = vec![None; diagram.nodes.len()];
    (!places.is_empty()).then_some(Drawing::Lattice { diagram, places })
}

fn draw_path(answered: &Answered, chosen: TNorm, diagram: &mut Diagram) {
    let (words, path) = (answered.words, answered.path());
    let (Some(first), Some((sub, sup))) = (path.first(), answered.deciding_sorts()) else {
        return;
    };
    if path.len() > DRAWN {
        diagram.omitted = format!("Each path is drawn up to {DRAWN} edges");
    }
    diagram.nodes.push(node(words, first.sub));
    let mut climb = |arc: Arc, node: Node| {
        let to = diagram.nodes.len();
        let (from, relation) = (to - 1, Relation::Order);
        diagram.nodes.push(node);
        diagram.arcs.push(Arc {
            from,
            to,
            relation,
            ..arc
        });
    };
    for edge in path.iter().take(DRAWN) {
        climb(arc(words, edge), node(words, edge.sup));
    }
    let unseen = Arc {
        tone: Tone::Hidden,
        ..Arc::default()
    };
    let name = composition::title(words.tnorm());
    let degree = words.knowledge.signature.degree(sub, sup);
    // Weights, a membership or another constraint may take the answer lower than its path.
    let is_all = degree == answered.evidence.degree();
    let heading = Node {
        id: name.into(),
        label: text![name, if is_all { ": " } else { ": path " }, degree],
        border: Border::Box,
        tone: answered.tone(chosen),
        ..Node::default()
    };
    climb(unseen, heading);
}

fn node(words: Words, sort: SortId) -> Node {
    let spelling = words.knowledge.spelling(sort);
    let (key, border) = match words.knowledge.signature.object(sort.into()) {
        Some(_) => (key::object(&spelling), Border::Box),
        None => (key::sort(&spelling), Border::Round),
    };
    Node {
        id: format!("{}/{key}", composition::title(words.tnorm())),
        link: Link::to(key),
        label: words.sort_label(sort),
        border,
        ..Node::default()
    }
}

fn arc(words: Words, edge: &Edge) -> Arc {
    let [sub, sup] = [edge.sub, edge.sup].map(|sort| words.knowledge.spelling(sort));
    Arc {
        label: text![edge.degree],
        link: Link::to(key::edge(&sub, &sup)),
        ..Arc::default()
    }
}
