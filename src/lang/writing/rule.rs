//! A rule that is to be written, in terms that all languages share.

use crate::program::Move;

/// One of the parts of a rule. The number is that of a tape, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    State,
    Read(usize),
    Write(usize),
    Move(usize),
    Next,
}

/// What one field of a rule says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// One character, which may be the blank's. In tau, it is a symbol's name.
    Symbol(String),
    /// As something read, every symbol. As something written, the symbol that was read.
    Any,
    /// A class or an operation, in the language's own spelling.
    Spelt(String),
    Move(Move),
    /// A state's name, as the program has it.
    State(String),
}

#[derive(Clone, Debug)]
pub struct NewRule {
    pub state: String,
    /// For each tape: what the rule reads, what it writes, and how it moves.
    pub tapes: Vec<(Value, Value, Move)>,
    pub next: String,
}

impl NewRule {
    pub fn get(&self, field: Field) -> Value {
        match field {
            Field::State => Value::State(self.state.clone()),
            Field::Read(tape) => self.tapes[tape].0.clone(),
            Field::Write(tape) => self.tapes[tape].1.clone(),
            Field::Move(tape) => Value::Move(self.tapes[tape].2),
            Field::Next => Value::State(self.next.clone()),
        }
    }
}
