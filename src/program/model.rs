//! The `Program` type, which holds a machine's states, rules and starting tape.

use std::borrow::Cow;

use super::{
    input::InitialTape,
    rule::Rule,
    script::{Command, Instruction, RunCommand},
    state::{State, StateId},
    symbol::Symbol,
};
use crate::{
    diagnostic::quote,
    source::{Source, Span},
};

#[derive(Debug, Default)]
pub struct Program {
    pub source: Source,
    pub states: Vec<State>,
    /// All rules, in order of precedence. The first rule that matches fires. In a nondeterministic
    /// machine, other matching rules of the same rank are alternatives to it.
    pub rules: Vec<Rule>,
    pub start: StateId,
    pub blank: Symbol,
    /// The name of each symbol, in a language whose symbols are words. If this is `None`, each
    /// symbol is a character.
    pub symbol_names: Option<Vec<String>>,
    /// Whether the source writes symbols as numeric character codes, so that messages should give
    /// the code too.
    pub writes_codes: bool,
    /// The starting tape for a run that is given no input.
    pub tape: InitialTape,
    /// Texts that are written from the head rightwards when the machine halts. Only the first text
    /// that matches the state is written.
    pub halt_texts: Vec<HaltText>,
    /// The commands that drive the machine, if the language has them. A scripted machine runs on a
    /// bounded tape that has no blank symbol.
    pub script: Option<Vec<Instruction>>,
    pub variant: Variant,
}

/// The ways in which a machine differs from a deterministic one with one two-way tape. None of them
/// is ever combined with a script, a two-dimensional tape, a stack or a halt text.
#[derive(Debug, Default)]
pub struct Variant {
    pub other_tapes: usize,
    /// The indices of two rules that can match at once and have different effects, if the machine
    /// is nondeterministic.
    pub fork: Option<[usize; 2]>,
    pub is_one_way: bool,
    pub variables: Vec<Symbol>,
}

#[derive(Debug)]
pub struct HaltText {
    /// The state whose halt writes this text, or `None` for every state.
    pub state: Option<StateId>,
    pub text: Vec<Symbol>,
    pub span: Span,
}

impl Program {
    pub fn tape_count(&self) -> usize {
        1 + self.variant.other_tapes
    }

    /// Whether the machine is nondeterministic, which means that some reachable state has a choice
    /// of rules. If it is not, only the first matching rule ever matters, whatever the rules'
    /// ranks.
    pub fn has_choice(&self) -> bool {
        self.fork().is_some()
    }

    /// Returns the indices of two rules that show the machine to be nondeterministic, if it is.
    pub fn fork(&self) -> Option<[usize; 2]> {
        self.variant.fork
    }

    /// Whether the tape has a left end, which is at the input's first cell wherever the head
    /// starts. A move left from that cell counts as a step, but leaves the head in place. Only a
    /// one-tape machine can have such a tape.
    pub fn is_one_way(&self) -> bool {
        self.variant.is_one_way
    }

    /// Returns each variable's letter, which is also the symbol that the variable holds until a
    /// rule stores another. Values last for the whole run, and each nondeterministic branch has its
    /// own.
    pub fn variables(&self) -> &[Symbol] {
        &self.variant.variables
    }

    /// Returns `symbol` as a run's output shows it.
    pub fn symbol_text(&self, symbol: Symbol) -> Cow<'_, str> {
        match &self.symbol_names {
            Some(names) => names.get(symbol.0 as usize).map_or("", String::as_str).into(),
            None if symbol == self.blank && symbol.0 == 0 => " ".into(),
            None => symbol.to_char().map(String::from).unwrap_or_default().into(),
        }
    }

    /// Returns `symbol` as a message names it: in quotes, or as "a blank" or "a space".
    pub fn quote_symbol(&self, symbol: Symbol) -> String {
        match &*self.symbol_text(symbol) {
            " " if symbol == self.blank => "a blank".into(),
            " " => "a space".into(),
            text => quote(text),
        }
    }

    /// Returns the text that separates two symbols in a run's output.
    pub fn separator(&self) -> &'static str {
        if self.symbol_names.is_some() { "," } else { "" }
    }

    pub fn instructions(&self) -> &[Instruction] {
        self.script.as_deref().unwrap_or_default()
    }

    pub fn runs(&self) -> impl Iterator<Item = &RunCommand> {
        self.instructions().iter().filter_map(|instruction| match &instruction.command {
            Command::Run(run) => Some(run),
            _ => None,
        })
    }

    /// Returns the indices of each state's own rules, and then the indices of the rules that apply
    /// in every state.
    pub fn rules_by_state(&self) -> (Vec<Vec<usize>>, Vec<usize>) {
        let mut own = vec![Vec::new(); self.states.len()];
        let mut shared = Vec::new();
        for (index, rule) in self.rules.iter().enumerate() {
            rule.state.map_or(&mut shared, |state| &mut own[state]).push(index);
        }
        (own, shared)
    }
}
