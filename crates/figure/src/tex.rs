//! What the TikZ and LaTeX writers share: text that stays text, and the file around a body.
//!
//! A body must survive being pasted into a beamer frame or a macro's argument, in any font
//! encoding. So it defines its own colours, and holds no parameter (`#1`), no blank line and
//! nothing verbatim.

use crate::paint::{Ink, LIGHT};
use crate::text::{Piece, Style, Text};

/// Each character, followed by what sets it in a formula.
const SYMBOLS: &str = r"↩\hookleftarrow ✓\checkmark ✕\times
    →\to ↦\mapsto ≐\doteq ≼\preccurlyeq ≽\succcurlyeq ⋠\npreceq ⪯\preceq ≤\leq ≥\geq
    ⊑\sqsubseteq ⊨\models ⊭\nvDash ∘\circ ⋏\curlywedge ∧\wedge ∨\vee ⊤\top ⊥\bot ∼\sim ∈\in ·\cdot ×\times ±\pm −- ′'
    α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu
    ξ\xi οo π\pi ρ\rho ς\varsigma σ\sigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta
    Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΥY ΧX
    ά\acute\alpha έ\acute\varepsilon ή\acute\eta ί\acute\iota ό\acute{o} ύ\acute\upsilon ώ\acute\omega";

/// The Latin characters that the default font encoding lacks and T1 has, and those that both lack.
const ONLY_T1: &str = "«»‹›„‚ÐÞðþĄąĐđĘęĮįŊŋŲų";
const NO_GLYPH: &str = "÷ĦħĸĿŀŉŦŧſ";

/// Starts the test for XeTeX and LuaTeX, which can set any script.
pub(crate) const IF_UNICODE: &str = r"\ifdefined\Umathchar ";

/// Lines are broken at a space past the first length, and anywhere past the second.
const LINE: [usize; 2] = [90, 2_000];

fn symbol(character: char) -> Option<&'static str> {
    SYMBOLS
        .split_ascii_whitespace()
        .find_map(|entry| entry.strip_prefix(character))
}

fn subscript(character: char) -> Option<char> {
    ('₀'..='₉')
        .contains(&character)
        .then(|| char::from((character as u32 - '₀' as u32) as u8 + b'0'))
}

/// Whether pdflatex sets a character as it stands, whatever the encoding.
fn is_native(character: char) -> bool {
    let is_latin =
        matches!(character, ' '..='~' | 'À'..='ſ' | '–' | '—' | '‘' | '’' | '“' | '”' | '…');
    is_latin && !ONLY_T1.contains(character) && !NO_GLYPH.contains(character)
}

fn is_foreign(character: char) -> bool {
    !is_native(character)
        && !character.is_whitespace()
        && !ONLY_T1.contains(character)
        && subscript(character).is_none()
        && symbol(character).is_none()
}

/// TeX source in the making.
#[derive(Default)]
pub(crate) struct Tex {
    source: String,
}

impl Tex {
    pub(crate) fn raw(&mut self, source: &str) -> &mut Tex {
        self.source += source;
        self
    }

    /// Text in the colours of its styles.
    pub(crate) fn text(&mut self, text: &Text) -> &mut Tex {
        for Piece { text, style, .. } in &text.pieces {
            match Ink::of(*style) {
                Ink::Text => self.characters(text, *style),
                ink => self
                    .raw(r"\osf")
                    .raw(ink.name())
                    .raw("{")
                    .characters(text, *style)
                    .raw("}"),
            };
        }
        self
    }

    pub(crate) fn plain(&mut self, text: &str) -> &mut Tex {
        self.characters(text, Style::Plain)
    }

    /// In a name, every character stands for itself. In plain text some are notation.
    pub(crate) fn characters(&mut self, text: &str, style: Style) -> &mut Tex {
        let mut rest = text.chars().peekable();
        let is_plain = style == Style::Plain;
        while let Some(character) = rest.next() {
            let next = rest.peek().copied().unwrap_or_default();
            let column = self.source.len() - self.source.rfind('\n').unwrap_or(0);
            if column > LINE[1] && !character.is_whitespace() {
                self.raw("%\n");
            }
            let own = String::from(character);
            match character {
                '\n' if is_plain => {
                    let indent = std::iter::from_fn(|| rest.next_if_eq(&' ')).count();
                    self.raw("\\newline\n");
                    match indent {
                        0 => self.raw(""),
                        _ => self.raw(&format!(r"\hspace*{{{}em}}", indent as f32 / 2.0)),
                    }
                }
                ' ' if matches!(next, '≐' | '→' | '&') || self.source.ends_with(r"\doteq$") => {
                    self.raw("~")
                }
                _ if character.is_whitespace() => match self.source.ends_with([' ', '\n']) {
                    true => self.raw("~"),
                    false => self.raw(if column > LINE[0] { "\n" } else { " " }),
                },
                '#' | '%' | '&' | '_' => self.raw("\\").raw(&own),
                '\\' => self.raw(r"$\backslash$"),
                '{' | '}' => self.raw("$\\").raw(&own).raw("$"),
                '<' | '>' | '|' => self.raw("$").raw(&own).raw("$"),
                '^' => self.raw(r"\textasciicircum{}"),
                '~' => self.raw(if is_plain {
                    r"$\sim$"
                } else {
                    r"\textasciitilde{}"
                }),
                // `\$` and `\textquotedbl` need fonts that a small installation lacks.
                '$' => self.raw(r"\symbol{36}"),
                '"' => self.raw(r"\texttt{\symbol{34}}"),
                // Braces stop a ligature, and the look ahead of `\\`.
                '`' | '[' | '*' => self.raw("{").raw(&own).raw("}"),
                '-' | '\'' | ',' if next == character => self.raw(&own).raw("{}"),
                '₀'..='₉' => {
                    self.raw(r"\textsubscript{")
                        .source
                        .extend(subscript(character));
                    while let Some(digit) = rest.peek().copied().and_then(subscript) {
                        self.source.push(digit);
                        rest.next();
                    }
                    self.raw("}")
                }
                ' '..='~' => self.raw(&own),
                _ if is_foreign(character) => {
                    let more = std::iter::from_fn(|| rest.next_if(|&next| is_foreign(next)));
                    self.foreign(
                        &[character]
                            .into_iter()
                            .chain(more.take(40))
                            .collect::<String>(),
                    )
                }
                _ => match symbol(character) {
                    Some(symbol) => self.raw("$").raw(symbol).raw("$"),
                    None if is_native(character) => self.raw(&own),
                    None => self
                        .raw(r"{\ifdefined\Umathchar\else\fontencoding{T1}\selectfont\fi ")
                        .raw(&own)
                        .raw("}"),
                },
            };
        }
        self
    }

    /// Characters without a glyph in pdflatex, which prints their code points.
    fn foreign(&mut self, run: &str) -> &mut Tex {
        self.raw(IF_UNICODE)
            .source
            .extend(run.chars().filter(|character| !character.is_control()));
        self.raw(r"\else");
        for character in run.chars() {
            self.raw(&format!("{{[U+{:04X}]}}", character as u32));
        }
        self.raw(r"\fi{}")
    }

    /// TeX source in a box, which is shrunk if it is wider than `width`.
    pub(crate) fn shrunk(&mut self, width: &str, content: &str) -> &mut Tex {
        self.raw(&format!(
            r"\resizebox{{\ifdim\width>{width} {width}\else\width\fi}}{{!}}{{{content}}}"
        ))
    }

    pub(crate) fn source(&self) -> &str {
        &self.source
    }

    /// A file that compiles alone, with the source as its body.
    pub(crate) fn file(&self, paper: Paper) -> String {
        let mut colours = String::new();
        for (ink, rgb) in LIGHT {
            let name = colour(ink);
            let has_command = self.source.contains(&format!("\\{name}{{"));
            if has_command || self.source.contains(&format!("={name},")) {
                colours += &format!("\\providecolor{{{name}}}{{HTML}}{{{rgb:06X}}}%\n");
            }
            if has_command {
                colours += &format!("\\providecommand\\{name}{{\\textcolor{{{name}}}}}%\n");
            }
        }
        let note = if self.source.contains("{[U+") {
            FOREIGN
        } else {
            ""
        };
        let [before, after] = if paper == Paper::Cropped {
            CROP
        } else {
            [""; 2]
        };
        let margins = match paper {
            Paper::Handout => "\\usepackage[margin=2cm]{geometry}\n",
            _ => "",
        };
        let body = &self.source;
        format!(
            r"% Compiles alone with pdflatex. For slides or notes, load the packages amssymb and tikz,
% and paste the lines between the two marks.
{note}\documentclass{{article}}
\usepackage{{amssymb,tikz}}
{margins}\begin{{document}}
{before}% ---- paste from here
{colours}{body}%
% ---- to here
{after}\end{{document}}
"
        )
    }
}

/// The name of an ink's colour, and of the command that sets text in it.
pub(crate) fn colour(ink: Ink) -> String {
    format!("osf{}", ink.name())
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Paper {
    /// One page of the body's own size, for `\includegraphics`.
    Cropped,
    Pages,
    /// Pages with narrow margins.
    Handout,
}

const FOREIGN: &str =
    "% pdflatex prints code points for the characters that it lacks. To see the characters,
% use lualatex or xelatex, and choose a font that has them with fontspec's \\setsansfont.
";

/// What the `standalone` class would do; a small installation lacks it.
const CROP: [&str; 2] = [
    "\\setbox0=\\hbox{\\linewidth=16000pt \\textheight=16000pt\n",
    r"}
\ifdefined\pagewidth \let\pdfpagewidth\pagewidth \let\pdfpageheight\pageheight \fi
\pdfpagewidth=\dimexpr\wd0+8pt\relax \pdfpageheight=\dimexpr\ht0+\dp0+8pt\relax
\hoffset=\dimexpr4pt-1in\relax \voffset=\hoffset \shipout\box0
",
];
