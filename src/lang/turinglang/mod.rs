//! TuringLang: a script that lays out a bounded tape, defines states and runs them.

mod commands;
mod print;
mod states;

use std::sync::Arc;

use super::{
    Builder, Definition, Likeness, read_characters,
    syntax::{Word, lines_of_words},
};
use crate::{
    diagnostic::quote,
    program::{Command, Instruction, StateId, Symbol},
    source::Span,
};

pub const DEFINITION: Definition = Definition {
    id: "turinglang",
    name: "TuringLang",
    extensions: &["turing"],
    likeness,
    lower,
    read_input: read_characters,
    target: &print::TARGET,
};

const COMMANDS: [&str; 8] = ["TAPE", "ALPHABET", "HEAD", "RUN", "WIPE", "READ", "CUT", "ELONGATE"];

/// The `runs_before` of a state that is only mentioned.
const UNDEFINED: usize = usize::MAX;

fn likeness(text: &str) -> Likeness {
    Likeness::strong_if(text.lines().any(|line| {
        let words: Vec<_> = line.split('#').next().unwrap_or_default().split_whitespace().collect();
        match words[..] {
            ["TAPE" | "ALPHABET", list, ..] => list.starts_with('['),
            ["RUN"] | [_, _, .., "INIT"] => true,
            _ => false,
        }
    }))
}

/// What the lines so far have set up. None of it depends on a run, so it is settled here.
struct Script<'b, 's> {
    builder: &'b mut Builder<'s>,
    instructions: Vec<Instruction>,
    /// Sorted.
    alphabet: Arc<[Symbol]>,
    /// Symbols used outside the alphabet of their time; a later `ALPHABET` may yet bring them in.
    strangers: Vec<(Symbol, Span)>,
    /// The last `TAPE` line up to its first cell.
    tape_prefix: Option<&'s str>,
    start: Option<StateId>,
    runs: usize,
}

fn lower(builder: &mut Builder) {
    builder.mark_comments('#');
    builder.program.blank = Symbol::NONE;
    builder.halting_state("H", Span::default());
    let lines = builder.parse(lines_of_words(|&c| !c.is_whitespace() && c != '#'), "");
    let mut script = Script {
        builder,
        instructions: Vec::new(),
        alphabet: Symbol::all_of("01").into(),
        strangers: Vec::new(),
        tape_prefix: None,
        start: None,
        runs: 0,
    };
    for line in &lines {
        match line.split_first() {
            Some((&keyword, arguments)) if COMMANDS.contains(&keyword.text) => {
                script.command(keyword, arguments)
            }
            Some((&name, branches)) => script.state(name, branches),
            None => {}
        }
    }
    script.finish();
}

impl Script<'_, '_> {
    fn note_symbol(&mut self, symbol: Symbol, word: Word) {
        if self.alphabet.binary_search(&symbol).is_err() {
            self.strangers.push((symbol, word.span));
        }
    }

    fn warn_of_strangers(&mut self) {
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

    fn finish(mut self) {
        self.warn_of_strangers();
        self.warn_of_undefined_states();
        if self.tape_prefix.is_none() {
            self.instructions
                .insert(0, Instruction { command: Command::FirstTape, span: Span::default() });
        }
        self.builder.program.script = Some(self.instructions);
    }
}
