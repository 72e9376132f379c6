//! What commands and states share as a script is read.

use std::sync::Arc;

use crate::{
    diagnostic::quote,
    lang::{builder::Builder, syntax::Word},
    program::{Instruction, StateId, Symbol},
    source::Span,
};

pub const COMMANDS: [&str; 8] =
    ["TAPE", "ALPHABET", "HEAD", "RUN", "WIPE", "READ", "CUT", "ELONGATE"];

/// The `runs_before` of a state that is only mentioned.
pub const UNDEFINED: usize = usize::MAX;
pub const UNDEFINED_HINT: &str =
    "a run that enters it fails; define it before the `RUN`, or use `H` to halt";

/// What the lines so far have set up. None of it depends on a run, so it is settled here.
pub struct Script<'b, 's> {
    pub builder: &'b mut Builder<'s>,
    pub instructions: Vec<Instruction>,
    /// Sorted.
    pub alphabet: Arc<[Symbol]>,
    /// Symbols used outside the alphabet of their time; a later `ALPHABET` may yet bring them in.
    pub strangers: Vec<(Symbol, Span)>,
    /// Of the last `TAPE` line, the width up to its first cell, unless a tab leaves that unclear.
    pub tape_margin: Option<Option<usize>>,
    pub start: Option<StateId>,
    pub runs: usize,
}

impl Script<'_, '_> {
    pub fn note_symbol(&mut self, symbol: Symbol, word: Word) {
        if self.alphabet.binary_search(&symbol).is_err() {
            self.strangers.push((symbol, word.span));
        }
    }

    pub fn warn_of_strangers(&mut self) {
        let mut warned = rustc_hash::FxHashSet::default();
        for (symbol, span) in std::mem::take(&mut self.strangers) {
            if self.alphabet.binary_search(&symbol).is_err() && warned.insert(symbol) {
                let message = format!(
                    "{} is not in the alphabet",
                    quote(&self.builder.program.symbol_text(symbol))
                );
                self.builder.warn(
                    span,
                    &message,
                    "a run that meets it fails; list it in `ALPHABET [...]`",
                );
            }
        }
    }
}
