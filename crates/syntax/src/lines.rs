//! Breaks a formula into lines by its brackets, after Oppen's algorithm: in linear time, and
//! without recursion, since a term may be nested 10,000 deep.
//!
//! A bracket that fits stays on its line. One that does not starts a new line, and its arguments
//! fill lines from there. After an argument of several lines comes a new line.

/// What stands between a word and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    None,
    Space,
    /// A place where a line may end, within so many brackets.
    Break {
        depth: u32,
        indent: u32,
        rule: Rule,
    },
}

/// When a line ends at a break.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// If the next argument does not fit. Otherwise the break is a space.
    Argument,
    /// If the rest of the bracket does not fit. Otherwise the break is nothing.
    Bracket,
    /// If the whole formula does not fit on one line. Otherwise the break is a space.
    Whole,
    Always,
}

impl Gap {
    /// A break that is set in by two spaces for each bracket.
    pub fn nested(depth: usize, rule: Rule) -> Gap {
        Gap::Break {
            depth: depth as u32,
            indent: 2 * depth as u32,
            rule,
        }
    }

    /// What it is within a line.
    pub fn flat(self) -> &'static str {
        match self {
            Gap::None
            | Gap::Break {
                rule: Rule::Bracket,
                ..
            } => "",
            _ => " ",
        }
    }
}

/// What a gap becomes: so many spaces, within the line or at the start of a new one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Space {
    Within(u32),
    Line(u32),
}

impl Space {
    pub fn push_to(self, text: &mut String) {
        let (Space::Within(count) | Space::Line(count)) = self;
        if self == Space::Line(count) {
            text.push('\n');
        }
        (0..count).for_each(|_| text.push(' '));
    }

    pub fn text(self) -> String {
        let mut text = String::new();
        self.push_to(&mut text);
        text
    }
}

/// The white space for each gap. Each comes with the width of the word after it.
pub fn spaces(words: &[(Gap, usize)], columns: usize) -> Vec<Space> {
    // The column at which each gap would start on one endless line. A forced break never fits.
    let mut starts = Vec::with_capacity(words.len() + 1);
    starts.push(0);
    for (index, &(gap, width)) in words.iter().enumerate() {
        let is_forced = matches!(
            gap,
            Gap::Break {
                rule: Rule::Always,
                ..
            }
        );
        starts.push(
            starts[index]
                + if is_forced {
                    columns + 1
                } else {
                    gap.flat().len()
                }
                + width,
        );
    }
    let ends = reaches(words);
    let mut column = 0;
    let mut depth_of_line = 0;
    let space = |(index, &(gap, width)): (usize, &(Gap, usize))| {
        let rest = starts[ends[index]] - starts[index];
        if let Gap::Break {
            depth,
            indent,
            rule,
        } = gap
            && match rule {
                Rule::Argument => column + rest > columns || depth_of_line > depth,
                Rule::Bracket => column + rest > columns,
                Rule::Whole => starts[words.len()] > columns,
                Rule::Always => true,
            }
        {
            // Deep nesting would otherwise leave no room, and grow with the square.
            let indent = (indent as usize).min(columns / 2);
            (column, depth_of_line) = (indent + width, depth);
            return Space::Line(indent as u32);
        }
        column += gap.flat().len() + width;
        Space::Within(gap.flat().len() as u32)
    };
    words.iter().enumerate().map(space).collect()
}

/// For each break, the position of the gap up to which the text must fit for it not to be taken.
fn reaches(words: &[(Gap, usize)]) -> Vec<usize> {
    // The breaks whose end is not known yet, each with the least depth that leaves it open.
    let mut ends = vec![words.len(); words.len()];
    let mut open = Vec::<(usize, u32)>::new();
    for (index, &(gap, _)) in words.iter().enumerate() {
        if let Gap::Break { depth, rule, .. } = gap {
            while let Some((earlier, _)) = open.pop_if(|(_, least)| depth < *least) {
                ends[earlier] = index;
            }
            open.push((
                index,
                if rule == Rule::Bracket {
                    depth
                } else {
                    depth + 1
                },
            ));
        }
    }
    ends
}
