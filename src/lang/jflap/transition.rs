//! Reads a `<transition>` element: the symbol to read, the symbol to write and the move, for each
//! tape.

use super::xml::Element;
use crate::{
    diagnostic::quote,
    lang::{
        builder::Builder,
        syntax::{encoding_hint, single_char, typography_hint},
    },
    program::{Move, Symbol, SymbolSet, TapeRule, Write},
};

/// JFLAP's blank. It is NUL, which XML cannot contain, so that a space can be an ordinary symbol.
pub const BLANK: Symbol = Symbol(0);

pub fn symbol(character: char) -> Symbol {
    if character == '□' { BLANK } else { character.into() }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Action {
    pub tapes: Vec<TapeRule>,
    /// The letter of the variable in which the symbol read is stored, such as `w` in `a,b}w`.
    pub stores: Option<Symbol>,
}

impl Action {
    /// Whether the transition reads a negation such as `!x`. It then fires only if no other
    /// transition of its state matches.
    pub fn is_fallback(&self) -> bool {
        self.tapes.iter().any(|tape| tape.read.negated && !tape.read.is_any())
    }
}

/// Reads what `transition` does on each tape. An invalid part is reported as an error, and then
/// treated as if it were absent.
pub fn action(builder: &mut Builder, transition: &Element) -> Action {
    let only_reads = transition.attribute("block") == Some("true");
    let (write, movement) =
        if only_reads { (Write::Keep, Move::STAY) } else { (Write::Symbol(BLANK), Move::RIGHT) };
    let missing = TapeRule { read: SymbolSet::one(BLANK), write, movement };
    let mut action = Action { tapes: vec![missing; builder.program.tape_count()], stores: None };
    for part in
        transition.children.iter().filter(|part| matches!(part.name, "read" | "write" | "move"))
    {
        let Some(tape) = tape_of(builder, part) else { continue };
        let tape = &mut action.tapes[tape];
        let outcome = match part.name {
            "read" => read(builder, part).map(|read| (tape.read, action.stores) = read),
            _ if only_reads => Ok(()),
            "write" => written(&part.text).map(|write| tape.write = write),
            _ => direction(part.text.trim()).map(|movement| tape.movement = movement),
        };
        if let Err((fault, hint)) = outcome {
            let message = format!("{} {fault}", quote(&part.text));
            let cause = typography_hint(&part.text).or(encoding_hint(&part.text));
            builder.error(part.span, &message, cause.unwrap_or(hint));
        }
    }
    action
}

/// Returns the index, from 0, of the tape that a `<read>`, `<write>` or `<move>` is for. Reports an
/// error if there is no such tape.
fn tape_of(builder: &mut Builder, part: &Element) -> Option<usize> {
    let (number, count) = (part.attribute("tape").unwrap_or("1"), builder.program.tape_count());
    let tape = number.trim().parse().ok().filter(|tape| (1..=count).contains(tape));
    if tape.is_none() {
        builder.error(
            part.start_tag,
            &format!("there is no tape {}", quote(number)),
            &format!("tapes count from 1, and this machine has {count}; `<tapes>` sets that"),
        );
    }
    tape.map(|tape: usize| tape - 1)
}

/// What is wrong with an element's text, such as "is not a move", and a hint.
type Fault = (&'static str, &'static str);

fn too_long(text: &str, hint: &'static str) -> Fault {
    let is_padded = text.trim().chars().nth(1).is_none();
    (
        "is not one character",
        if is_padded {
            "white space counts here, and a space is a symbol; delete it"
        } else {
            hint
        },
    )
}

/// Parses a `<read>` element. Returns the symbols that it matches, and the letter of the variable
/// that stores the matched symbol, if there is one.
fn read(builder: &mut Builder, part: &Element) -> Result<(SymbolSet, Option<Symbol>), Fault> {
    let characters: Vec<_> = part.text.chars().collect();
    let except = |symbol| SymbolSet { negated: true, ..SymbolSet::one(symbol) };
    let has_one_tape = builder.program.tape_count() == 1;
    let set = match characters[..] {
        [] => SymbolSet::one(BLANK),
        ['~'] => SymbolSet::any(),
        ['!'] if has_one_tape => except(BLANK),
        [only] => SymbolSet::one(symbol(only)),
        _ if !has_one_tape => {
            return Err(too_long(
                &part.text,
                "with several tapes, read one character or `~`; `!` and variables need a single tape",
            ));
        }
        _ if characters.contains(&'!') && characters.contains(&'}') => {
            return Err(("mixes `!` with a variable", "list the symbols to store, as in `a,b}w`"));
        }
        ['!', excluded, ref ignored @ ..] => {
            if !ignored.is_empty() {
                let message = format!(
                    "this reads anything but {}; the rest is ignored",
                    quote(&excluded.to_string())
                );
                builder.warn(
                    part.span,
                    &message,
                    "`!` takes one symbol; give the others transitions of their own",
                );
            }
            except(symbol(excluded))
        }
        ['~', '}', variable] => return Ok((SymbolSet::any(), Some(symbol(variable)))),
        [ref list @ .., '}', variable] if is_list(list) => {
            let ranges = list.iter().step_by(2).map(|&member| (symbol(member), symbol(member)));
            return Ok((
                SymbolSet { ranges: ranges.collect(), negated: false },
                Some(symbol(variable)),
            ));
        }
        _ if characters.contains(&'}') => {
            return Err((
                "is not a list with a variable",
                "write single symbols with commas and no spaces, then `}` and one letter, as in `a,b}w`",
            ));
        }
        _ => {
            return Err(too_long(
                &part.text,
                "a transition reads one symbol; use one transition for each",
            ));
        }
    };
    Ok((set, None))
}

/// Whether `characters` are a list such as `a,b,c`. A comma can be a symbol too, so only every
/// second character must be a separator.
fn is_list(characters: &[char]) -> bool {
    characters.len() % 2 == 1 && characters.iter().skip(1).step_by(2).all(|&c| c == ',')
}

fn written(text: &str) -> Result<Write, Fault> {
    match single_char(text) {
        Some('~') => Ok(Write::Keep),
        Some(character) => Ok(Write::Symbol(symbol(character))),
        None if text.is_empty() => Ok(Write::Symbol(BLANK)),
        None => Err(too_long(text, "a transition writes one symbol; leave it empty for the blank")),
    }
}

fn direction(text: &str) -> Result<Move, Fault> {
    match text {
        "L" => Ok(Move::LEFT),
        "R" | "" => Ok(Move::RIGHT),
        "S" => Ok(Move::STAY),
        _ => Err(("is not a move", "the moves are `L`, `R`, and `S` to stay, in capitals")),
    }
}
