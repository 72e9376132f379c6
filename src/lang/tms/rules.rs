//! Rules: one line that reads, and the next that writes and moves.

use rustc_hash::FxHashMap;

use super::{
    headers::is_header,
    lines::{Field, Line},
};
use crate::{
    diagnostic::quote,
    lang::{
        builder::{Builder, Role},
        likeness::starts_like_a_comment,
        syntax::{encoding_hint, single_char, typography_hint},
    },
    limits,
    program::{Move, Rule, StateId, Symbol, SymbolSet, TapeRule, Write},
};

pub const SHAPE: &str = "a rule is two lines: the state and what it reads, as in `go,a`; then the next state, what it writes and its move, as in `go,b,>`";

/// No rule can hold a space, but in an input that is a blank too.
pub fn symbol(character: char) -> Symbol {
    if character == '_' { ' ' } else { character }.into()
}

pub struct Rules {
    tapes: usize,
    /// By state and symbols read, the rule's index.
    indices: FxHashMap<(StateId, Vec<Symbol>), usize>,
}

impl Rules {
    /// The first rule fixes the number of tapes. If it is faulty, the first sound one does, so that
    /// it alone is blamed.
    pub fn new(lines: &[Line]) -> Self {
        let lines: Vec<_> = lines.iter().filter(|line| !is_header(line)).collect();
        let tapes_of = |line: &Line| line.fields.len() - 1;
        let sound = lines
            .windows(2)
            .find(|pair| tapes_of(pair[0]) > 0 && tapes_of(pair[1]) == 2 * tapes_of(pair[0]));
        let first = sound.unwrap_or(&lines).first();
        Self { tapes: first.map_or(1, |line| tapes_of(line).max(1)), indices: FxHashMap::default() }
    }

    /// Reads the rule at the start of `lines`. Returns how many lines it took.
    pub fn take(&mut self, builder: &mut Builder, lines: &[Line]) -> usize {
        let (first, tapes) = (&lines[0], self.tapes);
        if tapes > limits::TAPES {
            let message = format!("this machine has {tapes} tapes; the limit is {}", limits::TAPES);
            builder.error(first.code.span, &message, "use fewer tapes");
            return lines.len();
        }
        let reads = |at: usize| lines.get(at).is_some_and(|line| line.fields.len() == 1 + tapes);
        let writes =
            |at: usize| lines.get(at).is_some_and(|line| line.fields.len() == 1 + 2 * tapes);
        let ends_in_move = |at: usize| {
            lines
                .get(at)
                .and_then(|line| line.fields.last())
                .is_some_and(|last| direction(&last.text).is_some())
        };
        let (taken, blamed, message) = match lines.get(1) {
            Some(second) if reads(0) && writes(1) && (!is_header(second) || ends_in_move(1)) => {
                self.lower(builder, first, second);
                return 2;
            }
            Some(second) if reads(0) && !is_header(second) && !(reads(1) && writes(2)) => {
                (2, second, self.wrong_count(second, "second", 1 + 2 * tapes))
            }
            _ if reads(0) => (1, first, "this rule lacks its second line".into()),
            _ if writes(0) && ends_in_move(0) => {
                (1, first, "this rule lacks its first line".into())
            }
            _ => {
                let has_second = ends_in_move(1) && !ends_in_move(0);
                (1 + usize::from(has_second), first, self.wrong_count(first, "first", 1 + tapes))
            }
        };
        lines[..taken].iter().for_each(|line| self.mark(builder, line));
        builder.error(blamed.code.span, &message, cause(blamed));
        taken
    }

    pub fn finish(self, builder: &mut Builder) {
        builder.program.variant.other_tapes = self.tapes - 1;
    }

    fn wrong_count(&self, line: &Line, which: &str, wanted: usize) -> String {
        let tapes =
            if self.tapes == 1 { "one tape".into() } else { format!("{} tapes", self.tapes) };
        format!(
            "with {tapes}, a rule's {which} line has {wanted} fields, but this has {}",
            line.fields.len()
        )
    }

    fn mark(&self, builder: &mut Builder, line: &Line) {
        for (index, field) in line.fields.iter().enumerate() {
            let role = match index {
                0 => Role::State,
                _ if index <= self.tapes => Role::Symbol,
                _ => Role::Move,
            };
            builder.mark(field.span, role);
        }
    }

    fn lower(&mut self, builder: &mut Builder, first: &Line, second: &Line) {
        self.mark(builder, first);
        self.mark(builder, second);
        let [from, to] = [first, second].map(|line| state(builder, &line.fields[0]));
        let (mut read, mut tapes) = (Vec::new(), Vec::new());
        for tape in 1..=self.tapes {
            let symbols = [first, second].map(|line| cell(builder, &line.fields[tape]));
            let movement = movement(builder, &second.fields[self.tapes + tape]);
            if let ([Some(old), Some(new)], Some(movement)) = (symbols, movement) {
                read.push(old);
                tapes.push(TapeRule {
                    read: SymbolSet::one(old),
                    write: Write::Symbol(new),
                    movement,
                });
            }
        }
        let span = first.code.span.to(second.code.span);
        let (Some(from), Some(to), true) = (from, to, tapes.len() == self.tapes) else { return };
        let Some(rule) = Rule::on_tapes(from, tapes, to, span) else { return };
        let rules = &mut builder.program.rules;
        let index = *self.indices.entry((from, read)).or_insert(rules.len());
        let Some(earlier) = rules.get_mut(index) else { return rules.push(rule) };
        let hidden = std::mem::replace(earlier, rule).span;
        builder.warn(
            hidden,
            "this rule never fires: a later rule reads the same",
            &format!("the rule on line {} wins; delete one", builder.source.line(span.start)),
        );
    }
}

/// The likeliest reason why a line has no place in a rule.
fn cause(line: &Line) -> &'static str {
    let text = line.code.text;
    let first_word = text.split_whitespace().next().unwrap_or_default().to_ascii_lowercase();
    typography_hint(text).unwrap_or(match &*first_word {
        _ if starts_like_a_comment(text) || text.starts_with("/*") => "a comment starts with `//`",
        "name" | "init" | "accept" if text.contains(' ') => {
            "a header's key ends with a colon, as in `init: first`"
        }
        _ if line.fields[0].text.contains(':') => {
            "the only headers are `name:`, `init:` and `accept:`"
        }
        _ if line.fields.iter().skip(1).any(|field| field.text.is_empty()) => {
            "a comma cannot be a symbol or end a line, and the blank is `_`"
        }
        _ if line.fields.len() == 1 => {
            "commas divide a rule's fields, as in `go,a`; a comment starts with `//`"
        }
        _ => SHAPE,
    })
}

fn state(builder: &mut Builder, name: &Field) -> Option<StateId> {
    if name.text.is_empty() {
        builder.error(
            name.span,
            "this line names no state",
            "put a state's name before the first comma",
        );
        return None;
    }
    Some(builder.state(&name.text, name.span))
}

fn cell(builder: &mut Builder, field: &Field) -> Option<Symbol> {
    let character = single_char(&field.text);
    if field.text.is_empty() {
        builder.error(field.span, "a symbol is missing here", "the blank is written `_`");
    } else if character.is_none() {
        let hint = typography_hint(&field.text)
            .or(encoding_hint(&field.text))
            .unwrap_or("a symbol is one character, without quotes; the blank is `_`");
        builder.error(field.span, &format!("{} is not one character", quote(&field.text)), hint);
    }
    character.map(symbol)
}

fn direction(text: &str) -> Option<Move> {
    match text {
        "<" => Some(Move::LEFT),
        ">" => Some(Move::RIGHT),
        "-" => Some(Move::STAY),
        _ => None,
    }
}

fn movement(builder: &mut Builder, field: &Field) -> Option<Move> {
    let movement = direction(&field.text);
    if movement.is_none() {
        let hint = "the moves are `<` for left, `>` for right and `-` to stay";
        builder.error(field.span, &format!("{} is not a move", quote(&field.text)), hint);
    }
    movement
}
