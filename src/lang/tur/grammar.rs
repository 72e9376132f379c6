//! tur's units, and the segments they form.

use chumsky::prelude::*;

use crate::{
    lang::syntax::{Grammar, Word, after, char_where, chars_where, expect, literal, word},
    program::Move,
};

pub const RULE_SHAPE: &str =
    "a rule is state, read, write, direction, next state, as in `0 a b R 0`";
pub const DIRECTIONS: &str = "use L, R, U, D, `_` to stay, or H to halt";

pub enum Segment<'s> {
    /// `H`, a state and a text.
    HaltText([Word<'s>; 3]),
    /// Five units, or four that end in `H`.
    Rule(Vec<Word<'s>>),
    /// Too few units at the end of the program.
    CutOff(Vec<Word<'s>>),
    /// Units that form no rule, up to the end of their line so that the next line starts afresh.
    Broken(Vec<Word<'s>>),
}

impl<'s> Segment<'s> {
    pub fn units(&self) -> &[Word<'s>] {
        match self {
            Self::HaltText(units) => units,
            Self::Rule(units) | Self::CutOff(units) | Self::Broken(units) => units,
        }
    }
}

/// Tabs and line ends are dropped everywhere, inside units too.
pub fn is_dropped(c: &char) -> bool {
    matches!(c, '\t' | '\n')
}

pub fn direction(text: &str) -> Option<Move> {
    Some(match text {
        "u" | "U" | "n" | "N" | "^" => Move::Up,
        "r" | "R" | "e" | "E" | ">" => Move::RIGHT,
        "d" | "D" | "s" | "S" | "v" => Move::Down,
        "l" | "L" | "o" | "O" | "w" | "W" | "<" => Move::LEFT,
        "_" | "=" | "0" => Move::STAY,
        "+" => Move::Turn(0),
        "c" => Move::Turn(1),
        "-" => Move::Turn(2),
        "a" => Move::Turn(3),
        _ => return None,
    })
}

fn bare_unit<'s>() -> Grammar<'s, Word<'s>> {
    let quoted = literal("'")
        .then_ignore(chars_where(is_dropped, 0))
        .then_ignore(expect(word(char_where(|_| true)), "a character after `'`"));
    let string =
        literal("\"").then_ignore(chars_where(|&c| c != '"', 0)).then_ignore(literal("\""));
    let unclosed = literal("\"")
        .then_ignore(chars_where(|&c| c != '\n', 0))
        .then_ignore(expect(word(literal("\"")), "a closing `\"`"));
    word(
        choice([quoted.boxed(), string.boxed(), unclosed.boxed(), char_where(|c| !is_dropped(c))])
            .boxed(),
    )
}

pub fn program<'s>(spaces_are_units: bool) -> Grammar<'s, Vec<Segment<'s>>> {
    let (gap, gap_in_line) = if spaces_are_units {
        (chars_where(is_dropped, 0), chars_where(|&c| c == '\t', 0))
    } else {
        (
            chars_where(|c| is_dropped(c) || *c == ' ', 0),
            chars_where(|c| matches!(c, '\t' | ' '), 0),
        )
    };
    let unit = after(&gap, bare_unit());
    let unit_where = |test: fn(&Word) -> bool| unit.clone().filter(test).boxed();
    let halt = unit_where(|unit| unit.text == "H");
    let movement = unit_where(|unit| direction(unit.text).is_some());
    let three = unit.clone().repeated().exactly(3).collect::<Vec<_>>();

    let halt_text = group([halt.clone(), unit.clone(), unit.clone()]).map(Segment::HaltText);
    let ending = halt.map(|halt| vec![halt]).or(group([movement, unit.clone()]).map(Vec::from));
    let rule = three.then(ending).map(|(start, ending)| Segment::Rule([start, ending].concat()));
    let cut_off = unit
        .clone()
        .repeated()
        .at_least(1)
        .at_most(4)
        .collect()
        .then_ignore(gap.clone().then(end()))
        .map(Segment::CutOff);
    let broken = unit
        .map(|first| vec![first])
        .then(after(&gap_in_line, bare_unit()).repeated().at_most(4).collect())
        .map(|(first, rest)| Segment::Broken([first, rest].concat()));

    choice([halt_text.boxed(), rule.boxed(), cut_off.boxed(), broken.boxed()])
        .repeated()
        .collect()
        .then_ignore(gap)
        .boxed()
}
