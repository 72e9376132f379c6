//! What lowering must remember from one line of a script to the next.

use std::sync::Arc;

use crate::{
    diagnostic::quote,
    lang::{builder::Builder, syntax::Word},
    program::{Instruction, StateId, Symbol},
    source::Span,
};

/// The value of `State::runs_before` for a state that a branch mentions, but no line has defined.
pub const UNDEFINED: usize = usize::MAX;
pub const UNDEFINED_HINT: &str =
    "a run that enters it fails; define it before the `RUN`, or use `H` to halt";

/// What the script's lines have set up so far. None of this depends on what a run does, so lowering
/// can work it out in advance.
pub struct Script<'b, 's> {
    pub builder: &'b mut Builder<'s>,
    pub instructions: Vec<Instruction>,
    /// The symbols of the last `ALPHABET` line, sorted.
    pub alphabet: Arc<[Symbol]>,
    /// Symbols that were not in the alphabet when they were used. An `ALPHABET` line before the
    /// next `RUN` may still add them.
    pub unlisted: Vec<(Symbol, Span)>,
    /// How many characters stand before the first cell in the last `TAPE` line. It is `None` before
    /// any such line, and `Some(None)` if a tab leaves the width unclear.
    pub tape_margin: Option<Option<usize>>,
    pub start: Option<StateId>,
    pub runs: usize,
}

impl Script<'_, '_> {
    pub fn note_symbol(&mut self, symbol: Symbol, word: Word) {
        if self.alphabet.binary_search(&symbol).is_err() {
            self.unlisted.push((symbol, word.span));
        }
    }

    pub fn warn_of_unlisted_symbols(&mut self) {
        let mut warned = rustc_hash::FxHashSet::default();
        for (symbol, span) in std::mem::take(&mut self.unlisted) {
            if self.alphabet.binary_search(&symbol).is_err() && warned.insert(symbol) {
                let message = format!(
                    "{} is not in the alphabet",
                    quote(&self.builder.program.symbol_text(symbol))
                );
                self.builder.provisional_warning(
                    span,
                    &message,
                    "a run that meets it fails; list it in `ALPHABET [...]`",
                );
            }
        }
    }
}
