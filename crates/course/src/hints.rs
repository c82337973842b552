//! Hints in stages: first the method, then where to look, and last most of the way. They are read
//! from the evidence, so every exercise has them.

use fuzzy_osf_core::{Degree, Sort, TNorm};
use fuzzy_osf_explain::phrase;
use fuzzy_osf_explain::words::Words;
use fuzzy_osf_figure::Text;
use fuzzy_osf_model::model::Model;
use fuzzy_osf_model::query::Evidence;
use fuzzy_osf_model::query::subsumption::{Comparison, broken_coreference};
use fuzzy_osf_model::query::unification::Unification;
use fuzzy_osf_syntax::prose::counted;

use crate::{Exercise, Task};

/// Each hint says more than the one before it. None is the answer.
pub fn hints(model: &Model, exercise: &Exercise) -> Vec<Text> {
    let knowledge = &model.knowledge;
    let words = Words { knowledge };
    let evidence = model.queries[exercise.query].evidence(knowledge);
    let mut hints = vec![method(evidence, exercise).into()];
    if let Task::Reach(goal) = exercise.task {
        hints.push(Text::from(match evidence.degree() < goal {
            true => "For a degree to rise, one strong way is enough.",
            false => "For a degree to fall, every way that is too strong needs a weaker link.",
        }));
        return hints;
    }
    hints.extend(place(words, evidence, exercise));
    hints.extend(match exercise.task {
        Task::Term | Task::Clause => shape(words, evidence, exercise),
        _ => deciding_path(words, evidence),
    });
    hints
}

fn method(evidence: &Evidence, exercise: &Exercise) -> &'static str {
    let is_of_sorts = !exercise.has_graph;
    match evidence {
        Evidence::Subsumption(_) if is_of_sorts => {
            "Look for every path that leads up from the sort on the left to the one on the right."
        }
        Evidence::Subsumption(_) => {
            "Lay the right term over the left one, root on root, and compare the sorts that meet."
        }
        Evidence::Implication(_) => {
            "A tag of both clauses stays where it is. Choose the best place for each other one."
        }
        Evidence::Unification(_) if exercise.task == Task::Degree => {
            "Find the result first. Then ask how far each final sort is below the written ones."
        }
        Evidence::Unification(_) if is_of_sorts && exercise.task != Task::Clause => {
            "Go down from each sort, and list the sorts that you reach from all of them."
        }
        Evidence::Unification(_) => {
            "Find what must be one node: the values of one feature, and the places of one tag."
        }
        Evidence::Join(_) => "Walk down both terms in step, along the features that both have.",
        Evidence::Retrieval(_) => {
            "Put each object at the root in turn, follow the features, and look up each membership."
        }
        Evidence::Approximation(_) => {
            "Map the first object to the second, follow the features, and see which degrees fall."
        }
        Evidence::Description(_) => {
            "Draw a node for each object that the features reach, with the meet of its sorts."
        }
        Evidence::Search(_) | Evidence::Refusal(_) => {
            "Try each fact and rule on the first goal. Note every weight, and every pair of sorts."
        }
    }
}

/// Where the exercise is decided.
fn place(words: Words, evidence: &Evidence, exercise: &Exercise) -> Option<Text> {
    Some(match evidence {
        Evidence::Subsumption(_) if !exercise.has_graph => match words.knowledge.settings.tnorm {
            TNorm::Minimum => {
                "A path is as strong as its weakest arrow. Of several paths, the strongest counts."
                    .into()
            }
            _ => "Apply the t-norm along each path. Of several paths, the strongest counts.".into(),
        },
        Evidence::Subsumption(subsumption) => comparison(words, subsumption.comparison()?),
        Evidence::Unification(_) if !exercise.has_graph && exercise.task == Task::Term => {
            "Any arrow will do, however weak. ⊥ is below every sort.".into()
        }
        Evidence::Unification(unification) => meeting(words, unification)?,
        Evidence::Retrieval(found) => match (found.matches(), exercise.task) {
            ([], _) => "Does any object get past every constraint?".into(),
            ([best, ..], Task::Degree) => phrase!("The best object is {}.", words.object(best.0)),
            (all, _) => phrase!("The set has {}.", counted(all.len(), "object")),
        },
        Evidence::Approximation(morphism) => match morphism.weakest() {
            Some((pair, _)) => {
                let [source, image] = [pair.source, pair.image].map(|it| words.object(it));
                phrase!("Compare {} with {}, sort by sort.", source, image)
            }
            None => "Would some object need two images? If not, does any degree fall?".into(),
        },
        Evidence::Search(search) => {
            let count = search.found.solutions.len();
            phrase!("The goal has {}.", counted(count, "answer"))
        }
        _ => return None,
    })
}

fn comparison(words: Words, comparison: Comparison) -> Text {
    let path = |position| words.path(&comparison.general.path(position));
    if let Some([first, later]) = broken_coreference(comparison.general, comparison.denotation) {
        let question = "Are they on the left?";
        let [first, later] = [first, later].map(path);
        return phrase!(
            "On the right, {} and {} are one node. {}",
            first,
            later,
            question
        );
    }
    let weakest = comparison.weakest();
    let (sub, sup) = comparison.sorts_at(weakest);
    let [sub, sup] = [sub, sup].map(|it| words.sort(it));
    phrase!(
        "Look at {}: how far is {} below {}?",
        path(weakest),
        sub,
        sup
    )
}

/// The sorts of the node that has the most, or of the one that clashes.
fn meeting(words: Words, unification: &Unification) -> Option<Text> {
    let sorts: Vec<Sort> = match &unification.outcome {
        Err(clash) => clash.sorts.into(),
        Ok(unifier) => {
            let mut asked = vec![Vec::new(); unifier.graph.nodes().len()];
            let written = unification.written.iter().map(|it| it.demand);
            for demand in written.chain(unification.defined.iter().map(|it| it.demand)) {
                let sorts = &mut asked[demand.node.index()];
                // More sorts than a hint lists would only take time.
                if demand.sup != Sort::TOP && sorts.len() < 12 && !sorts.contains(&demand.sup) {
                    sorts.push(demand.sup);
                }
            }
            asked.into_iter().max_by_key(Vec::len)?
        }
    };
    let listed = Text::join(sorts.iter().map(|&it| words.sort(it)), " and ");
    (sorts.len() > 1).then(|| phrase!("One node gets the sorts {}. What is their meet?", listed))
}

/// How the result looks, without its sorts.
fn shape(words: Words, evidence: &Evidence, exercise: &Exercise) -> Option<Text> {
    let Some(graph) = evidence.graph() else {
        return Some("Is there any sort but ⊥ below them all?".into());
    };
    if !exercise.has_graph && exercise.task == Task::Term && evidence.traced().is_some() {
        let below = words.knowledge.signature.subsorts(graph.sort(graph.root()));
        let count = counted(below.len(), "common subsort");
        return Some(phrase!("Besides ⊥, you find {}. Take the greatest.", count));
    }
    let nodes = graph.nodes().len();
    let arcs: usize = graph.nodes().map(|node| graph.arcs(node).len()).sum();
    let sharing = match arcs >= nodes {
        true => ", so it needs a tag",
        false => "",
    };
    let [nodes, arcs] = [counted(nodes, "node"), counted(arcs, "arrow")];
    Some(phrase!("The result has {} and {}{}.", nodes, arcs, sharing))
}

/// The sorts along the path that gives the degree, without their degrees.
fn deciding_path(words: Words, evidence: &Evidence) -> Option<Text> {
    let knowledge = words.knowledge;
    let Some((sub, sup)) = evidence.deciding_sorts(knowledge) else {
        return Some(Text::from(match evidence.degree() {
            _ if evidence.is_inconsistent() => "How far is ⊥ below any sort?",
            Degree::ZERO => "One demand that cannot be met at all is enough. Arrows only lead up.",
            Degree::ONE => "Is there a way on which nothing is lost?",
            _ => return None,
        }));
    };
    let path = knowledge.deciding_path(sub, sup);
    let stops = [path.first()?.sub]
        .into_iter()
        .chain(path.iter().map(|it| it.sup));
    let stops = Text::join(stops.map(|it| words.sort(it)), " ≼ ");
    Some(phrase!("The way that counts is {}.", stops))
}
