//! Escapes users' text for LaTeX, so that pdfLaTeX, XeLaTeX and LuaLaTeX all show every character.

/// The characters that are set in math mode, each followed by the name of its LaTeX command. None
/// of these commands needs a package.
const MATH: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta \
    ιiota κkappa λlambda μmu νnu ξxi πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon \
    φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi \
    ΩOmega ⊔sqcup ⊓sqcap →to ←gets ↑uparrow ↓downarrow ↔leftrightarrow ⇒Rightarrow ⇐Leftarrow \
    ↦mapsto ⊢vdash ⊣dashv ⊤top ⊥bot ▷triangleright ⊳triangleright ▹triangleright ◁triangleleft \
    ⊲triangleleft ◃triangleleft △bigtriangleup ▽bigtriangledown ∆Delta ∇nabla ◇diamondsuit \
    ⋄diamond ○bigcirc ∘circ •bullet ·cdot ⋅cdot ∗ast ⋆star ×times ÷div ±pm ¬neg ∧wedge ∨vee ∩cap \
    ∪cup ⊕oplus ⊗otimes ⊙odot ∅emptyset ∞infty ∈in ∀forall ∃exists ≠neq ≤leq ≥geq ≡equiv ≈approx \
    ⊂subset ⊃supset ⟨langle ⟩rangle †dagger ‡ddagger ♠spadesuit ♣clubsuit ♡heartsuit ♢diamondsuit \
    ♯sharp ♭flat ♮natural ℓell ℵaleph ′prime";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// Defines `\character`, which prints a character that the current font may lack. If the document
/// defines `\otherfont`, the macro tries that font before it falls back to the code point.
const CHARACTER_MACRO: &str = r##"% This prints a character if the font has it, and otherwise its code point in a box.
% XeLaTeX and LuaLaTeX can print more characters than pdfLaTeX.
\def\codepoint#1{{\setlength{\fboxsep}{1pt}\fbox{\tiny U+#1}}}
\def\character#1#2{{%
  \ifdefined\Umathchar
    \iffontchar\font"#1 \else\csname otherfont\endcsname\fi
    \iffontchar\font"#1 #2\else\codepoint{#1}\fi
  \else\ifcsname u8:\detokenize{#2}\endcsname\fontencoding{T1}\selectfont#2%
  \else\codepoint{#1}\fi\fi}}
"##;
const SIGN_MACRO: &str = r"% A sign as wide as a letter, so that the cells stay in their columns.
\def\sign#1{\makebox[0.5em]{$#1$}}
";

/// Escapes the texts of one document, which is set in a typewriter font.
pub struct Latex {
    /// Whether the document uses `⊔` as a symbol. If so, the blank `□` is drawn as a box, and not
    /// as the `⊔` that textbooks use for it.
    has_cup: bool,
    is_aligned: bool,
    needs_sign: bool,
    pub needs_character: bool,
}

impl Latex {
    /// `texts` are all the texts of the document. With `is_aligned`, each mathematical sign is made
    /// as wide as a letter, so that columns of text line up.
    pub fn new<'a>(mut texts: impl Iterator<Item = &'a String>, is_aligned: bool) -> Self {
        let has_cup = texts.any(|text| text.contains('⊔'));
        Self { has_cup, is_aligned, needs_sign: false, needs_character: false }
    }

    /// The macro definitions that must come before the texts that have been escaped so far.
    pub fn definitions(&self) -> String {
        let wanted = [(self.needs_sign, SIGN_MACRO), (self.needs_character, CHARACTER_MACRO)];
        wanted.iter().filter(|(is_needed, _)| *is_needed).map(|(_, text)| *text).collect()
    }

    pub fn escape(&mut self, text: &str) -> String {
        let mut escaped = String::new();
        let mut last = None;
        for c in text.chars() {
            match c {
                '\\' => escaped += "\\textbackslash{}",
                '^' => escaped += "\\textasciicircum{}",
                '~' => escaped += "\\textasciitilde{}",
                '`' => escaped += "\\textasciigrave{}",
                '\'' => escaped += "\\textquotesingle{}",
                '␣' => escaped += "\\textvisiblespace{}",
                // Typewriter fonts lack the Dutch IJ ligature, so it is written as two letters.
                'Ĳ' => escaped += "IJ",
                'ĳ' => escaped += "ij",
                '…' => escaped += "\\dots{}",
                '{' | '}' | '#' | '$' | '%' | '&' | '_' => escaped.extend(['\\', c]),
                // TeX would merge two of these characters into one, so `{}` goes between them.
                '-' | '<' | '>' | ',' | ' ' if last == Some(c) => escaped.extend(['{', '}', c]),
                ' '..='~' => escaped.push(c),
                _ => escaped += &self.beyond_ascii(c),
            }
            last = Some(c);
        }
        escaped
    }

    fn beyond_ascii(&mut self, c: char) -> String {
        let sign = match c {
            '□' if self.has_cup => Some("\\framebox(4.5,4.5){}".into()),
            '□' => math('⊔'),
            _ => math(c),
        };
        self.needs_sign |= sign.is_some() && self.is_aligned;
        self.needs_character |= sign.is_none();
        let code = u32::from(c);
        match sign {
            Some(sign) if self.is_aligned => format!("\\sign{{{sign}}}"),
            Some(sign) => format!("${sign}$"),
            None if is_unprintable(c) => format!("\\codepoint{{{code:04X}}}"),
            None => format!("\\character{{{code:04X}}}{{{c}}}"),
        }
    }
}

fn math(c: char) -> Option<String> {
    let name = || MATH.split(' ').find_map(|entry| entry.strip_prefix(c));
    match SUBSCRIPTS.chars().position(|digit| digit == c) {
        Some(digit) => Some(format!("_{digit}")),
        None => name().map(|name| format!("\\{name}")),
    }
}

/// Whether `c` must be printed as its code point: it is invisible, or pdfLaTeX accepts it although
/// the typewriter font has no glyph for it.
fn is_unprintable(c: char) -> bool {
    "ẞ‱℠™".contains(c)
        || c.is_control()
        || c.is_whitespace()
        || matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{206f}' | '\u{feff}' | '\u{fffd}'..='\u{ffff}')
}

/// Estimates the printed width of `text`, in typewriter letters.
pub fn width(text: &str) -> f64 {
    let letters = |c: char| match c {
        '→' | '…' => 2.0,
        _ if c < '\u{180}' && !is_unprintable(c) || c == ' ' || c == '␣' => 1.0,
        _ if c == '□' || math(c).is_some() => 1.4,
        _ => 4.2,
    };
    text.chars().map(letters).sum()
}
