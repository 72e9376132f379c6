//! TuringLang's commands.

use super::script::Script;
use crate::{
    lang::syntax::{Node, Word},
    program::{Command, InitialTape, Instruction, RunCommand, Side, Symbol},
    source::Span,
};

/// The hint for a command that cannot be read, which says how that command is written.
type Usage = &'static str;

const NO_TAPE: Usage = "`^` points into the last `TAPE` line, so put one above it";

fn usage(command: &str) -> Usage {
    match command {
        "TAPE" => "list the cells in brackets, as in `TAPE [0110]`; `#` cannot be one",
        "ALPHABET" => "list the symbols in brackets, as in `ALPHABET [01AB]`; `#` cannot be one",
        "HEAD" => {
            "write `HEAD 3`, counting cells from 0, or put a `^` under a cell of the `TAPE` line"
        }
        "CUT" => "write `CUT 2 4` to remove cells 2 to 4, or `CUT A` to trim `A` from both ends",
        "ELONGATE" => "write a side, a symbol and a length, as in `ELONGATE R 0 8`",
        _ => "it takes nothing after it, and a state cannot have a command's name",
    }
}

impl Script<'_, '_> {
    pub(super) fn command(&mut self, line: &Node) {
        let (words, span): (Vec<_>, _) = (line.values().collect(), line.span());
        let Some((&keyword, arguments)) = words.split_first() else { return };
        let command = match line.is_sound() {
            true => self.lower_command(keyword, arguments, span),
            false => Err(usage(keyword.text)),
        };
        match command {
            Ok(command) => {
                self.instructions.extend(command.map(|command| Instruction { command, span }))
            }
            Err(usage) => {
                let message = format!("this `{}` cannot be read", keyword.text);
                match usage {
                    // This error is provisional, because the `TAPE` line may exist but have a
                    // mistake that the checks will explain.
                    NO_TAPE => self.builder.provisional_error(span, &message, usage),
                    _ => self.builder.error(span, &message, usage),
                }
            }
        }
    }

    /// Lowers one command. Returns `None` for `ALPHABET` and `WIPE`, which only affect how later
    /// lines are lowered.
    fn lower_command(
        &mut self,
        keyword: Word,
        arguments: &[Word],
        span: Span,
    ) -> Result<Option<Command>, Usage> {
        let symbol = |word: Word| Symbol::from(word.single_char().unwrap_or_default());
        // A number that overflows becomes `u64::MAX`, so that the run reports it as too large.
        let number = |word: Word| word.text.parse().unwrap_or(u64::MAX);
        Ok(Some(match (keyword.text, arguments) {
            ("TAPE", &[listed]) => self.tape(keyword, listed),
            ("ALPHABET", &[listed]) => {
                let mut symbols = Symbol::all_of(listed.text);
                symbols.sort_unstable();
                self.alphabet = symbols.into();
                return Ok(None);
            }
            ("HEAD", &[caret]) if caret.text == "^" => {
                Command::Head(self.caret_index(keyword, caret)?)
            }
            ("HEAD", &[index]) => Command::Head(number(index)),
            ("CUT", &[word]) => Command::Trim(symbol(word)),
            ("CUT", &[first, last]) => Command::Cut(number(first), number(last)),
            ("ELONGATE", &[side, word, length]) => {
                self.note_symbol(symbol(word), word);
                Command::Extend(
                    if side.text == "L" { Side::Left } else { Side::Right },
                    symbol(word),
                    number(length),
                )
            }
            ("RUN", []) => self.run(span),
            ("READ", []) => Command::Print,
            ("WIPE", []) => {
                self.builder.forget_states();
                self.start = None;
                return Ok(None);
            }
            _ => return Err(usage(keyword.text)),
        }))
    }

    fn tape(&mut self, keyword: Word, listed: Word) -> Command {
        let margin = self.width_between(keyword, listed);
        let cells = Symbol::all_of(listed.text);
        for (&symbol, cell) in cells.iter().zip(listed.characters()) {
            self.note_symbol(symbol, cell);
        }
        if self.tape_margin.replace(margin).is_some() {
            return Command::Tape(cells);
        }
        self.builder.program.tape = InitialTape::row(cells);
        Command::FirstTape
    }

    /// Counts the characters from the start of `first` to the start of `second`. Returns `None` if
    /// one of them is a tab, which has no fixed width.
    fn width_between(&self, first: Word, second: Word) -> Option<usize> {
        let text = self.builder.source.slice(Span::new(first.span.start, second.span.start));
        (!text.contains('\t')).then(|| text.chars().count())
    }

    fn caret_index(&mut self, keyword: Word, caret: Word) -> Result<u64, Usage> {
        let margin = self.tape_margin.ok_or(NO_TAPE)?;
        let (margin, width) = margin.zip(self.width_between(keyword, caret)).ok_or(
            "a tab has no fixed width, so the cell that `^` points at is unclear; line it up with spaces, or write `HEAD 3`",
        )?;
        width
            .checked_sub(margin)
            .map(|index| index as u64)
            .ok_or("the `^` is left of the tape; move it under a cell of the last `TAPE` line")
    }

    fn run(&mut self, span: Span) -> Command {
        self.warn_of_unlisted_symbols();
        if self.start.is_none() {
            self.builder.provisional_warning(
                span,
                "this `RUN` will fail: no state before it has `INIT`",
                "add `INIT` to the end of the start state's line",
            );
        }
        self.runs += 1;
        Command::Run(RunCommand {
            index: self.runs - 1,
            start: self.start,
            alphabet: self.alphabet.clone(),
        })
    }
}
