//! The numbers that stand for sorts, features, tags and nodes.

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            /// The id with this number, which must be below 2³¹.
            #[inline]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The number of this id.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id! {
    /// A named sort. Bottom has no id: it is the empty disjunction,
    /// [`Sort::BOT`](crate::Sort::BOT).
    SortId
}
id! {
    /// A feature symbol.
    Feature
}
id! {
    /// A coreference tag. A term or a clause numbers its tags from 0.
    Tag
}
id! {
    /// A predicate's name together with its number of arguments.
    Predicate
}
id! {
    /// A node of a [`Graph`](crate::Graph).
    NodeId
}

impl SortId {
    /// The greatest sort.
    pub const TOP: SortId = SortId(0);
}
