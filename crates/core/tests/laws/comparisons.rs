//! Subsumption under definitions is a fuzzy preorder, and true of every model.

use fuzzy_osf_core::*;
use proptest::{collection::vec, prelude::*};

use crate::expansion::*;
use crate::generate::*;
use crate::objects::{domain, objects};
use crate::skips::skip;

const LIMIT: usize = 3_000;

/// The sorts above the three that one law takes as the members of a disjunction.
const VALUES: std::ops::Range<usize> = 4..SORTS;

/// For each step of a walk: where it goes on from, by which arc, and which supersort it writes.
pub(crate) type Walk = Vec<[usize; 3]>;

pub(crate) fn walk() -> impl Strategy<Value = Walk> {
    vec([0..60usize, 0..60usize, 0..60usize], 1..6)
}

/// A term that is likely to lie above another: a part of its expansion, with higher sorts.
pub(crate) fn generalized(
    signature: &Signature,
    theory: &Theory,
    term: &Term,
    walk: &Walk,
) -> Option<Term> {
    let graph = Expansion::new(signature, theory, term, 1)
        .expand()
        .ok()??
        .graph;
    let sort = |node: NodeId, choice: usize| {
        let own = graph.sort(node);
        let above = ids()
            .map(Sort::from)
            .filter(|&it| signature.is_below(own, it));
        // The own sort with one more member, so that disjunctions grow along a chain of terms.
        let other = SortId::new(1 + choice / SORTS % (SORTS - 1));
        let wider = signature.disjunction(&[&signature.members(own)[..], &[other]].concat());
        let choices: Vec<Sort> = above.chain([own, wider]).collect();
        Some(choices[choice % choices.len()])
    };
    let mut general = Term::new(sort(graph.root(), walk[0][2]));
    let mut nodes = vec![graph.root()];
    for &[from, arc, choice] in &walk[1..] {
        let (parent, arcs) = (from % nodes.len(), graph.arcs(nodes[from % nodes.len()]));
        if let Some(&(feature, node)) = arcs.get(arc % arcs.len().max(1)) {
            let earlier = nodes.iter().position(|&it| it == node && arc < 30);
            let tag = earlier.map(|at| general.occurrences()[at].tag);
            general.push(parent, feature, tag, sort(node, choice));
            nodes.push(node);
        }
    }
    Some(general)
}

fn normal(signature: &Signature, theory: &Theory, term: &Term) -> Option<Term> {
    let found = theory.unify(signature, std::slice::from_ref(term), LIMIT);
    Some(
        found
            .outcome
            .ok()
            .filter(|_| found.is_complete)?
            .graph
            .term(),
    )
}

/// A term without the sorts and coreferences that keep some objects from being in it so far.
fn weakened(world: Interpretation, term: &Term, wanted: &[(NodeId, Degree)]) -> Term {
    let found: Vec<_> = wanted
        .iter()
        .map(|it| (denote(&world, term, it.0), it.1))
        .collect();
    let sort = |position: usize| {
        let holds = found
            .iter()
            .all(|(it, least)| it.reached[position].1 >= *least);
        term.occurrences()[position].sort.filter(|_| holds)
    };
    let mut copy = Term::new(sort(0));
    for (position, here) in term.occurrences().iter().enumerate() {
        if let Some((parent, feature)) = here.parent() {
            let first = term.occurrences().iter().position(|it| it.tag == here.tag);
            let is_kept = found.iter().all(|(it, _)| !it.broken.contains(&position));
            let first = first.filter(|&first| first < position && is_kept);
            let tag = first.map(|first| copy.occurrences()[first].tag);
            copy.push(parent, feature, tag, sort(position));
        }
    }
    copy
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn subsumption_under_definitions_is_reflexive_and_transitive_on_normal_terms(
        edges in edges(), drafts in drafts(), first in draft(), walks in [walk(), walk()],
        tnorm in tnorm(), is_partial in any::<bool>(),
    ) {
        let signature = signature(&edges).with_tnorm(tnorm).with_partial_features(is_partial);
        let theory = Theory::new(definitions(&signature, &drafts));
        let above = |term: &Term, walk| {
            normal(&signature, &theory, &generalized(&signature, &theory, term, walk)?)
        };
        let chain = normal(&signature, &theory, &first.term(&signature)).and_then(|first| {
            let second = above(&first, &walks[0])?;
            Some([first, above(&second, &walks[1])?, second])
        });
        let Some([first, third, second]) = chain else {
            return skip("the first term has no normal form");
        };
        let degree = |sub, sup| theory.subsume(&signature, sub, sup, LIMIT).degree;
        for term in [&first, &second, &third] {
            let itself = theory.subsume(&signature, term, term, LIMIT);
            prop_assert!(itself.degree == Degree::ONE && itself.is_normal);
        }
        let through = tnorm.compose(degree(&first, &second), degree(&second, &third));
        prop_assume!(through.is_positive());
        prop_assert!(reaches(degree(&first, &third), through));
    }

    #[test]
    fn lukasiewicz_gives_at_most_the_product_and_that_at_most_the_minimum(
        edges in edges(), drafts in drafts(), kept in 0..3usize, first in draft(), walk in walk(),
    ) {
        let under = |tnorm| {
            let signature = signature(&edges).with_tnorm(tnorm);
            let theory = Theory::new(definitions(&signature, &drafts[..kept.min(drafts.len())]));
            let specific = first.term(&signature);
            let general = generalized(&signature, &theory, &specific, &walk)?;
            Some(theory.subsume(&signature, &specific, &general, LIMIT).degree)
        };
        let [Some(minimum), Some(product), Some(lukasiewicz)] = TNorm::ALL.map(under) else {
            return skip("the first term has no normal form");
        };
        prop_assume!(minimum.is_positive());
        prop_assert!(lukasiewicz <= product && product <= minimum && product.is_positive());
    }

    #[test]
    fn a_partial_feature_has_a_value_exactly_where_the_expansion_has_it(
        edges in edges(), drafts in drafts(), first in draft(), path in vec(0..FEATURES, 1..3),
    ) {
        let signature = signature(&edges).with_partial_features(true);
        let theory = Theory::new(definitions(&signature, &drafts));
        let specific = first.term(&signature);
        let Ok(Some(Unifier { graph, .. })) = Expansion::new(&signature, &theory, &specific, 3).expand() else {
            return skip("the expansion clashes or is too large");
        };
        prop_assume!(graph.nodes().all(|node| graph.sort(node).named().is_some()));
        let mut general = Term::new(None);
        for (parent, &feature) in path.iter().enumerate() {
            general.push(parent, Feature::new(feature), None, None);
        }
        let found = theory.subsume(&signature, &specific, &general, LIMIT);
        prop_assume!(found.normal_form.is_complete && found.normal_form.outcome.is_ok());
        let end = path.iter().try_fold(graph.root(), |node, &it| graph.follow(node, Feature::new(it)));
        prop_assert_eq!(found.degree, end.map_or(Degree::ZERO, |_| Degree::ONE));
    }

    #[test]
    fn fewer_members_of_a_disjunction_are_below_all_that_more_are_below(
        edges in edges(),
        values in [VALUES, VALUES, VALUES],
        drafts in vec((VALUES, draft()), 2..6),
        is_sorted in vec(any::<bool>(), 4),
    ) {
        let members = [1, 2, 3].map(SortId::new);
        let edges: Vec<Edge> = edges.into_iter().filter(|it| !members.contains(&it.sub)).collect();
        let signature = signature(&edges);
        let mut definitions = definitions(&signature, &drafts);
        for (sort, value) in members.into_iter().zip(values) {
            let mut body = Term::new(None);
            body.push(0, Feature::new(0), None, Some(SortId::new(value).into()));
            definitions.push(Definition { sort, body });
        }
        let theory = Theory::new(definitions);
        let either = |members| Term::of_sort(signature.disjunction(members));
        let mut expansion = Expansion::new(&signature, &theory, &either(&members), 1);
        let Ok(Some(expanded)) = expansion.expand() else {
            return skip("the expansion clashes or is too large");
        };
        let kept = |at, sort: Option<Sort>| sort.filter(|_| is_sorted.get(at) == Some(&true));
        let general = resorted(&expanded.graph.term(), kept);
        let degree = |members| theory.subsume(&signature, &either(members), &general, LIMIT).degree;
        let of_all = degree(&members);
        prop_assume!(of_all.is_positive());
        for fewer in [&members[1..], &members[..2], &members[1..2]] {
            prop_assert!(degree(fewer) >= of_all);
        }
    }

    #[test]
    fn a_subsumption_holds_in_each_model_that_obeys_the_definitions(
        edges in edges(),
        recipes in vec((1..SORTS, vec(degree(), 1..4), vec(0..4usize, FEATURES)), 3),
        drafts in drafts(),
        specific in draft(),
        walk in walk(),
        tnorm in proptest::sample::select(&TNorm::ALL[..2]),
    ) {
        let signature = signature(&edges).with_tnorm(tnorm);
        let objects = objects(&signature, recipes);
        let world = Interpretation { signature: &signature, objects: &objects };
        let mut definitions = definitions(&signature, &drafts);
        for Definition { sort, body } in &mut definitions {
            let members = domain().map(|it| (it, world.member(it, (*sort).into())));
            let members: Vec<_> = members.filter(|it| it.1.is_positive()).collect();
            *body = weakened(world, body, &members);
            prop_assert!(members.iter().all(|it| denote(&world, body, it.0).degree >= it.1));
        }
        let theory = Theory::new(definitions);
        let some = [(NodeId::new(1), Degree::new(1e-6).unwrap())];
        let specific = weakened(world, &specific.term(&signature), &some);
        let specific = normal(&signature, &theory, &specific);
        prop_assert!(specific.is_some(), "a term with an instance is consistent");
        let specific = specific.unwrap();
        prop_assert!(denote(&world, &specific, some[0].0).degree.is_positive());
        let Some(general) = generalized(&signature, &theory, &specific, &walk) else {
            return skip("the expansion is too large");
        };
        let degree = theory.subsume(&signature, &specific, &general, LIMIT).degree;
        prop_assume!(degree.is_positive());
        for object in domain() {
            let [below, above] = [&specific, &general].map(|it| denote(&world, it, object).degree);
            prop_assert!(reaches(above, tnorm.compose(below, degree)));
        }
    }
}
