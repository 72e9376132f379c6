//! The words in which a table shows a rule's fields, and in which a user types them.
//!
//! | Field | Words |
//! | --- | --- |
//! | a symbol | its character, or its name in tau; `blank`; `space`; `#10` for a character by its code |
//! | what is read | a symbol; `any`; a class, as the language spells it |
//! | what is written | a symbol; `same`; an operation, as the language spells it |
//! | the move | `L`, `R`, `S`; a number of cells such as `+3`; `U`, `D` and tur's turns |
//!
//! Outside tau a symbol is one character, so none of these words can be mistaken for one.

use serde::Serialize;

use super::written::WrittenMachine;
use crate::{
    diagnostic::quote,
    error::Error,
    lang::{
        editing::Names,
        meant_move, single_char,
        writing::{Context, Field, NewRule, Value, refuse},
    },
    program::{Move, Rule, Symbol, Write},
};

/// tur's moves that turn from the last one, by their number of quarter turns clockwise.
const TURNS: [&str; 4] = ["ahead", "clockwise", "back", "anticlockwise"];

/// A rule in the words of a table. `reads`, `writes` and `moves` have one entry for each tape.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "wasm", derive(serde::Deserialize, tsify::Tsify))]
#[expect(missing_docs, reason = "the fields are those of any rule")]
pub struct RuleText {
    pub state: String,
    pub reads: Vec<String>,
    pub writes: Vec<String>,
    pub moves: Vec<String>,
    pub next: String,
}

impl RuleText {
    pub(super) fn get(&self, field: Field) -> &str {
        match field {
            Field::State => &self.state,
            Field::Read(tape) => &self.reads[tape],
            Field::Write(tape) => &self.writes[tape],
            Field::Move(tape) => &self.moves[tape],
            Field::Next => &self.next,
        }
    }
}

impl WrittenMachine {
    pub(super) fn show_symbol(&self, context: &Context, symbol: Symbol) -> String {
        self.show_name(context, &context.symbol_name(symbol))
    }

    /// Shows the symbol that a [`Value::Symbol`] names.
    pub(super) fn show_name(&self, context: &Context, name: &str) -> String {
        match single_char(name).filter(|c| c.is_whitespace() || c.is_control()) {
            Some(_) if context.is_blank(name) => "blank".into(),
            Some(' ') => "space".into(),
            Some(c) => format!("#{}", u32::from(c)),
            None => name.into(),
        }
    }

    pub(super) fn show(&self, context: &Context, field: Field, value: &Value) -> String {
        match (field, value) {
            (_, Value::Symbol(name)) => self.show_name(context, name),
            (_, Value::State(text) | Value::Spelt(text)) => text.clone(),
            // `any` could be a symbol's name in tau.
            (Field::Read(_), Value::Any) if context.program.symbol_names.is_some() => "_".into(),
            (Field::Read(_), Value::Any) => "any".into(),
            (_, Value::Any) => "same".into(),
            (_, &Value::Move(movement)) => match movement {
                Move::By(cells @ -1..=1) => ["L", "S", "R"][(cells + 1) as usize].into(),
                Move::By(cells) => format!("{cells:+}"),
                Move::Up => "U".into(),
                Move::Down => "D".into(),
                Move::Turn(quarters) => TURNS[usize::from(quarters) % TURNS.len()].into(),
            },
        }
    }

    pub(super) fn show_new_rule(&self, context: &Context, rule: &NewRule) -> RuleText {
        let on_tapes = |field: fn(usize) -> Field| {
            (0..rule.tapes.len())
                .map(|tape| self.show(context, field(tape), &rule.get(field(tape))))
                .collect()
        };
        RuleText {
            state: rule.state.clone(),
            reads: on_tapes(Field::Read),
            writes: on_tapes(Field::Write),
            moves: on_tapes(Field::Move),
            next: rule.next.clone(),
        }
    }

    pub(super) fn show_rule(&self, context: &Context, rule: &Rule) -> RuleText {
        let symbol = |symbol| Value::Symbol(context.symbol_name(symbol));
        let spelt = |field| Value::Spelt(self.writer.own_spelling(context, rule, field));
        let tapes = rule.tapes().enumerate().map(|(tape, (read, write, movement))| {
            let only = read.only().filter(|_| rule.stores.is_none());
            let shown_read = match only {
                Some(only) => symbol(only),
                None if read.is_any() && rule.stores.is_none() => Value::Any,
                None => spelt(Field::Read(tape)),
            };
            let shown_write = match (write, only) {
                (&Write::Symbol(written), _) | (Write::Keep, Some(written)) => symbol(written),
                (Write::Keep, None) => Value::Any,
                _ => spelt(Field::Write(tape)),
            };
            (shown_read, shown_write, movement)
        });
        let [state, next] = [rule.state, rule.next].map(|state| context.name(state).into());
        self.show_new_rule(context, &NewRule { state, tapes: tapes.collect(), next })
    }

    /// What a user means by typing a symbol, or what stands in place of one.
    pub(super) fn read_symbol(&self, context: &Context, field: Field, typed: &str) -> Value {
        let (program, typed) = (context.program, if typed == " " { "" } else { typed.trim() });
        let is_read = matches!(field, Field::Read(_));
        let character = |c: char| Value::Symbol(c.into());
        let blank = || Value::Symbol(context.symbol_name(program.blank));
        // In the place of the symbol to write, tur's wildcard is an operation on the stack instead.
        let is_operation = || {
            !is_read && self.writer.spell(context, field, &Value::Spelt(typed.into()), None).is_ok()
        };
        let means_any = typed == if is_read { "any" } else { "same" }
            || (Some(typed) == self.writer.wildcard() && !is_operation());
        if program.symbol_names.is_some() {
            return match typed {
                "" => blank(),
                _ if means_any && context.symbol(typed).is_none() => Value::Any,
                _ => Value::Symbol(typed.into()),
            };
        }
        let has_blank = program.blank != Symbol::NONE;
        let has_underscore = || {
            program.rules.iter().any(|rule| {
                rule.read.only() == Some('_'.into()) || rule.write == Write::Symbol('_'.into())
            })
        };
        // In ScripTur, a number of several digits is a code even without its `#`.
        let code = typed.strip_prefix('#').or(Some(typed).filter(|_| program.writes_codes));
        match (typed, single_char(typed), code.and_then(|code| char::from_u32(code.parse().ok()?)))
        {
            _ if means_any => Value::Any,
            ("" | "blank" | "␣" | "□", ..) if has_blank => blank(),
            ("_", ..) if has_blank && !has_underscore() => blank(),
            ("space", ..) => character(' '),
            (_, Some(c), _) | (_, _, Some(c)) => character(c),
            _ => Value::Spelt(typed.into()),
        }
    }

    /// The name of the state that a user means by typing this. It need not exist yet.
    pub(super) fn read_state(&self, context: &Context, typed: &str) -> Result<String, Error> {
        let halt = self.writer.built_in_halt(context);
        let is_known =
            |name: &str| self.lists_state(context, name) || halt.as_deref() == Some(name);
        let name = if is_known(typed) { typed } else { typed.trim() };
        match (&halt, &self.language.editing.states) {
            _ if is_known(name) || (name == "*" && self.writer.wildcard() == Some(name)) => {
                Ok(name.into())
            }
            _ if name.is_empty() || name.contains(char::is_control) => {
                refuse("type the state's name, on one line")
            }
            (Some(halt), _) if name.eq_ignore_ascii_case("halt") => Ok(halt.clone()),
            (_, &Names::Chosen { read, rule }) => read(name).ok_or_else(|| {
                Error::with_hint(format!("{} cannot name a state", quote(name)), rule)
            }),
            (_, Names::Fixed(_)) => Ok(name.to_uppercase()),
        }
    }

    pub(super) fn read_rule(&self, context: &Context, typed: &RuleText) -> Result<NewRule, Error> {
        let tapes = context.program.tape_count();
        if [&typed.reads, &typed.writes, &typed.moves].iter().any(|fields| fields.len() != tapes) {
            return refuse(format!(
                "a rule needs a symbol to read, a symbol to write and a move for each tape, and there are {tapes}"
            ));
        }
        let on_tape = |tape: usize| {
            let read = self.read_symbol(context, Field::Read(tape), &typed.reads[tape]);
            let write =
                match (&read, self.read_symbol(context, Field::Write(tape), &typed.writes[tape])) {
                    (Value::Symbol(_), Value::Any) => read.clone(),
                    (_, write) => write,
                };
            Ok((read, write, read_move(&typed.moves[tape])?))
        };
        Ok(NewRule {
            state: self.read_state(context, &typed.state)?,
            tapes: (0..tapes).map(on_tape).collect::<Result<_, Error>>()?,
            next: self.read_state(context, &typed.next)?,
        })
    }
}

fn read_move(typed: &str) -> Result<Move, Error> {
    let word = typed.trim().to_lowercase();
    let turn =
        TURNS.iter().position(|turn| *turn == word).map(|quarters| Move::Turn(quarters as u8));
    let cells = meant_move(&word, ["-1", "0", "1"]).unwrap_or(&word).parse().ok().map(Move::By);
    match &*word {
        "u" | "up" => Ok(Move::Up),
        "d" | "down" => Ok(Move::Down),
        _ => turn.or(cells).ok_or_else(|| {
            Error::with_hint(
                format!("{} is not a move", quote(typed)),
                "type `L` for left, `R` for right or `S` to stay",
            )
        }),
    }
}
