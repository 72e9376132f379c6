//! The model of a program, which is the same for every language. Each language's parser builds one.

mod flat;
mod input;
mod model;
mod reach;
mod rule;
mod script;
mod state;
mod symbol;

pub use flat::{Flat, FlatState, ListedRule, TapeStep, Transition};
pub use input::InitialTape;
pub use model::{HaltText, Program};
pub use reach::{live_rules, reach, reachable};
pub use rule::{Move, Operation, Rule, TapeRule, VariableId, Write};
pub use script::{Command, Instruction, RunCommand, Side};
pub use state::{State, StateId, verdict_in_name};
pub use symbol::{CoveredSymbols, Symbol, SymbolSet};
