//! The keys that tie text to the pictures. All with a key in common light up together.

fn spaceless(kind: &str, name: &str) -> String {
    format!("{kind}:{}", name.replace(char::is_whitespace, "␣"))
}

pub(crate) fn sort(spelling: &str) -> String {
    spaceless("sort", spelling)
}

/// A sort as a node of the lattice alone, so that a path lights up nothing else.
pub(crate) fn stop(spelling: &str) -> String {
    spaceless("stop", spelling)
}

pub(crate) fn tag(name: &str) -> String {
    spaceless("tag", name)
}

pub(crate) fn object(spelling: &str) -> String {
    spaceless("object", spelling)
}

pub(crate) fn edge(sub: &str, sup: &str) -> String {
    spaceless("edge", &format!("{sub}<{sup}"))
}

pub(crate) fn similarity(left: &str, right: &str) -> String {
    spaceless("similarity", &format!("{left}~{right}"))
}

/// An edge as the weakest of a path.
pub(crate) fn weakest(sub: &str, sup: &str) -> String {
    spaceless("weakest", &format!("{sub}<{sup}"))
}
