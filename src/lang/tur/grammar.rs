//! tur's grammar.
//!
//! ```text
//! Program  [ Rule or Entry… ]
//! Rule     [ State, Symbol or Special, Symbol or Special, Move, State or Keyword "H" ]
//! Rule     [ State, Symbol or Special, Symbol or Special, Keyword "H" ]
//! Entry    [ Keyword "H", State or Special, Text ]    a halt text
//! ```
//!
//! Every token is one unit. A last rule that is cut off ends in a missing token. Units that form no
//! rule become an unknown node, which stops at the end of its line so that the next starts afresh.

use super::units::{Unit, is_dropped};
use crate::{
    lang::{
        settings::Settings,
        syntax::{Kind, Node, parsers::*},
    },
    program::{Move, Write},
};

pub const RULE_SHAPE: &str =
    "a rule is state, read, write, direction, next state, as in `0 a b R 0`";
pub const DIRECTIONS: &str = "use L, R, U, D, `_` to stay, or H to halt";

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

pub fn tree<'s>(text: &'s str, settings: Settings) -> Node<'s> {
    parse(&program(settings.config.contains('w')), text)
}

pub fn program<'s>(spaces_are_units: bool) -> Grammar<'s> {
    let (gap, line_gap) = match spaces_are_units {
        true => (chars_where(is_dropped, 0), chars_where(|&c| c == '\t', 0)),
        false => (
            chars_where(|c| is_dropped(c) || *c == ' ', 0),
            chars_where(|c| matches!(c, '\t' | ' '), 0),
        ),
    };
    let quoted =
        sequence(&[&literal("'"), &chars_where(is_dropped, 0), &optional(&char_where(|_| true))]);
    let closed = sequence(&[&chars_where(|&c| c != '"', 0), &literal("\"")]);
    let string = sequence(&[&literal("\""), &either(&[&closed, &rest_of_line()])]);
    let unit =
        either(&[&char_where(|c| !is_dropped(c) && !matches!(c, '\'' | '"')), &quoted, &string]);
    let next = |kind_of: fn(&str) -> Kind| sequence(&[&gap, &token_by(kind_of, &unit)]);

    let halt = sequence(&[&gap, &token(Kind::Keyword, &literal("H"))]);
    let state = either(&[&halt, &next(|_| Kind::State)]);
    let is_direction = |c: &char| direction(c.encode_utf8(&mut [0; 4])).is_some();
    let movement = sequence(&[&gap, &token(Kind::Move, &char_where(is_direction))]);
    let stray = next(|_| Kind::Stray);
    let cut_off = sequence(&[&missing("the rest"), &gap, &not(&unit)]);

    let halted_in = either(&[&halt, &next(kind_of_halting_state)]);
    let halt_text = sequence(&[&halt, &halted_in, &next(|_| Kind::Text)]);
    let ending = either(&[
        &halt,
        &sequence(&[&movement, &state]),
        &sequence(&[&optional(&either(&[&movement, &stray])), &cut_off]),
    ]);
    let rule = sequence(&[&state, &next(kind_of_read), &next(kind_of_write), &ending]);
    let too_short = sequence(&[&stray, &optional(&stray), &cut_off]);
    let in_line = optional(&sequence(&[&line_gap, &token(Kind::Stray, &unit)]));
    let broken = sequence(&[&stray, &in_line, &in_line, &in_line, &in_line]);
    let segment = either(&[
        &node(Kind::Entry, &halt_text),
        &node(Kind::Rule, &rule),
        &node(Kind::Unknown, &either(&[&too_short, &broken])),
    ]);
    sequence(&[&repeated(&segment, 0), &gap])
}

fn kind_of_halting_state(unit: &str) -> Kind {
    if matches!(Unit::new(unit), Unit::Quoted('.')) { Kind::Special } else { Kind::State }
}

fn kind_of_read(unit: &str) -> Kind {
    let is_literal =
        unit.len() == 1 || Unit::new(unit).read().is_ok_and(|set| set.only().is_some());
    if is_literal { Kind::Symbol } else { Kind::Special }
}

fn kind_of_write(unit: &str) -> Kind {
    if matches!(Unit::new(unit).write(), Ok(Write::Symbol(_))) {
        Kind::Symbol
    } else {
        Kind::Special
    }
}

/// What a unit at the end of the program lacks: the character after its `'`, or its closing `"`.
pub fn lacking(unit: &str) -> Option<&'static str> {
    match (unit.strip_prefix('\''), unit.strip_prefix('"')) {
        (Some(rest), _) if rest.chars().all(|c| is_dropped(&c)) => Some("a character after `'`"),
        (_, Some(rest)) if !rest.ends_with('"') => Some("a closing `\"`"),
        _ => None,
    }
}

/// Whether `tree` is whole rules and halt texts, and nothing else.
pub fn is_whole(tree: &Node) -> bool {
    tree.is_sound() && tree.tokens().all(|unit| lacking(unit.text()).is_none())
}
