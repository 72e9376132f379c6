//! A whole program.

use std::borrow::Cow;

use super::{
    input::InitialTape,
    rule::Rule,
    script::{Command, Instruction, Run},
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
    /// In order of precedence: the first rule that matches fires, with any that tie with it.
    pub rules: Vec<Rule>,
    pub start: StateId,
    pub blank: Symbol,
    /// Set where symbols are words; otherwise a symbol is a character.
    pub symbol_names: Option<Vec<String>>,
    /// The text writes each symbol as its character's code.
    pub writes_codes: bool,
    /// The tape when no input is given.
    pub tape: InitialTape,
    /// Written from the head rightwards after the halt; the first that matches counts.
    pub halt_texts: Vec<HaltText>,
    /// A script drives the machine, on a tape with two ends and no blank.
    pub script: Option<Vec<Instruction>>,
    pub variant: Variant,
}

/// How a machine differs from the usual one. None of it comes with a script, a plane, a stack or a
/// halt text.
#[derive(Debug, Default)]
pub struct Variant {
    pub other_tapes: usize,
    /// Two rules that can both fire, to different effect.
    pub fork: Option<[usize; 2]>,
    pub is_one_way: bool,
    pub variables: Vec<Symbol>,
}

#[derive(Debug)]
pub struct HaltText {
    /// `None` stands for every state.
    pub state: Option<StateId>,
    pub text: Vec<Symbol>,
    pub span: Span,
}

impl Program {
    pub fn tape_count(&self) -> usize {
        1 + self.variant.other_tapes
    }

    /// Whether a state that the start leads to can fork. If not, the first rule that matches is
    /// all there is to try, whatever the ranks.
    pub fn has_choice(&self) -> bool {
        self.fork().is_some()
    }

    /// Two rules that show that it has choice.
    pub fn fork(&self) -> Option<[usize; 2]> {
        self.variant.fork
    }

    /// Whether the tape begins at the input's first cell, wherever the head starts. A move left
    /// from there leaves the head in place, and is a step like any other. Only with one tape.
    pub fn is_one_way(&self) -> bool {
        self.variant.is_one_way
    }

    /// Each variable's letter, which is also what it holds until a rule stores in it. A branch has
    /// its own values, and they last the whole run.
    pub fn variables(&self) -> &[Symbol] {
        &self.variant.variables
    }

    /// The symbol as the output shows it.
    pub fn symbol_text(&self, symbol: Symbol) -> Cow<'_, str> {
        match &self.symbol_names {
            Some(names) => names.get(symbol.0 as usize).map_or("", String::as_str).into(),
            None if symbol == self.blank && symbol.0 == 0 => " ".into(),
            None => symbol.to_char().map(String::from).unwrap_or_default().into(),
        }
    }

    /// The symbol as a message names it.
    pub fn quote_symbol(&self, symbol: Symbol) -> String {
        match &*self.symbol_text(symbol) {
            " " if symbol == self.blank => "a blank".into(),
            " " => "a space".into(),
            text => quote(text),
        }
    }

    /// What stands between two symbols in the output.
    pub fn separator(&self) -> &'static str {
        if self.symbol_names.is_some() { "," } else { "" }
    }

    pub fn instructions(&self) -> &[Instruction] {
        self.script.as_deref().unwrap_or_default()
    }

    pub fn runs(&self) -> impl Iterator<Item = &Run> {
        self.instructions().iter().filter_map(|instruction| match &instruction.command {
            Command::Run(run) => Some(run),
            _ => None,
        })
    }

    /// The indices of each state's own rules, and of the rules for every state.
    pub fn rules_by_state(&self) -> (Vec<Vec<usize>>, Vec<usize>) {
        let mut own = vec![Vec::new(); self.states.len()];
        let mut shared = Vec::new();
        for (index, rule) in self.rules.iter().enumerate() {
            rule.state.map_or(&mut shared, |state| &mut own[state]).push(index);
        }
        (own, shared)
    }
}
