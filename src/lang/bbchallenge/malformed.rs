//! Explains why a cell is not a valid triple, and what to write in its place.

use crate::{
    diagnostic::quote,
    lang::{advice::Advice, syntax::is_long_dash},
    source::Span,
};

pub const SHAPE: &str = "write one line such as `1RB1LB_1LA1RZ`: for each symbol a digit, `L` or `R` and a capital, with `_` between states";

/// Pairs of letters: a Cyrillic or Greek capital, followed by the Latin capital that it looks like.
const LOOK_ALIKES: &str = "АAВBСCЕEНHКKМMΑAΒBΕEΗHΖZ";

/// Returns what is wrong with the malformed cell `text`, and advice on fixing it. Cells with the
/// same description are reported together.
pub fn explain(text: &str, span: Span) -> (&'static str, Advice) {
    let upper: Vec<_> = text.chars().take(8).map(|c| c.to_ascii_uppercase()).collect();
    let with_fix =
        |hint: &str, parts: &[char]| Advice::hint(hint).replace(span, String::from_iter(parts));
    let latin = |c: char| LOOK_ALIKES.chars().skip_while(|&other| other != c).nth(1);
    let ordered = upper[..].try_into().ok().and_then(in_order);
    match upper[..] {
        ['A', 'L', 'T'] => (
            "is the rest of a word, but a state's name is one letter",
            Advice::hint("a letter past the last state halts, as in `1RH` or `1RZ`").delete(span),
        ),
        ['H' | 'Z'] | ['H', 'A', 'L', 'T'] => (
            "is a halt without a triple",
            with_fix("write `1RZ` to halt, or `---` for no rule", &['-'; 3]),
        ),
        ['-', '-'] | ['.', '.'] => {
            ("is too short to stand for no rule", with_fix("write three hyphens", &['-'; 3]))
        }
        _ if text.contains(is_long_dash) => (
            "has typographic dashes, as word processors type them",
            Advice::hint("write `---` for each rule that is missing"),
        ),
        ['O', way @ ('L' | 'R'), next @ 'A'..='Z'] => {
            ("has the letter O for a zero", with_fix("the symbols are digits", &['0', way, next]))
        }
        ['I' | 'L', way @ ('L' | 'R'), next @ 'A'..='Z'] => {
            ("has a letter for the digit 1", with_fix("the symbols are digits", &['1', way, next]))
        }
        _ if ordered.is_some() => (
            "has its parts in another order",
            with_fix(
                "the digit to write comes first, then the move, then the next state",
                &ordered.unwrap_or_default(),
            ),
        ),
        [_, 'L' | 'R', 'A'..='Z'] => (
            "writes a symbol that is not a digit",
            Advice::hint("number the symbols from 0, which is the blank"),
        ),
        [write @ '0'..='9', way @ ('<' | '←' | '>' | '→'), next @ 'A'..='Z'] => (
            "has an arrow for its move",
            with_fix(
                "write `L` or `R`",
                &[write, if "<←".contains(way) { 'L' } else { 'R' }, next],
            ),
        ),
        ['0'..='9', 'S' | 'N', 'A'..='Z'] => (
            "stays in place, which this format cannot",
            Advice::hint("move with `L` or `R`, and come back through another state"),
        ),
        ['0'..='9', 'L' | 'R', '0'..='9'] => (
            "has a number for its next state",
            Advice::hint("the states are `A`, `B` and so on, and `Z` halts"),
        ),
        [write @ '0'..='9', way @ ('L' | 'R'), next] if latin(next).is_some() => (
            "has a letter of another alphabet for its next state",
            with_fix(
                "it only looks like the Latin one",
                &[write, way, latin(next).unwrap_or(next)],
            ),
        ),
        ['0'..='9', way, 'A'..='Z'] => (
            "has a move that is neither `L` nor `R`",
            Advice::hint(format!("write `L` or `R` in place of {}", quote(&way.to_string()))),
        ),
        ['0'..='9', 'L' | 'R'] => {
            ("lacks its next state", Advice::hint("add the state's letter, or `Z` to halt"))
        }
        ['L' | 'R', 'A'..='Z'] => (
            "lacks the digit to write",
            Advice::hint("every rule writes, even if it is the symbol that it read"),
        ),
        ['0'..='9', 'A'..='Z'] => {
            ("lacks its move", Advice::hint("put `L` or `R` between the digit and the state"))
        }
        ['0'..='9'] => (
            "is a digit too many",
            Advice::hint("a triple has one digit, the one to write; its place tells what it reads"),
        ),
        ['A'..='Z'] => {
            ("is a letter too many", Advice::hint("a move is one letter, and so is a state's name"))
        }
        _ => ("is not a triple", Advice::hint(SHAPE)),
    }
}

/// Sorts three characters into the order digit, move, state. Returns `None` unless there is exactly
/// one of each.
fn in_order(parts: [char; 3]) -> Option<[char; 3]> {
    let only = |test: fn(&char) -> bool| parts.into_iter().find(test);
    Some([
        only(char::is_ascii_digit)?,
        only(|c| matches!(c, 'L' | 'R'))?,
        only(|c| c.is_ascii_uppercase() && !matches!(c, 'L' | 'R'))?,
    ])
}
