//! TuringLang's commands.

use super::script::Script;
use crate::{
    lang::{builder::Role, syntax::Word},
    program::{Command, InitialTape, Instruction, Run, Side, Symbol},
    source::Span,
};

/// How a command is written, for when it is not.
type Usage = &'static str;

impl<'s> Script<'_, 's> {
    pub(super) fn command(&mut self, keyword: Word<'s>, arguments: &[Word<'s>]) {
        self.builder.mark(keyword.span, Role::Keyword);
        let span = keyword.span.to(arguments.last().unwrap_or(&keyword).span);
        match self.lower_command(keyword, arguments, span) {
            Ok(command) => {
                self.instructions.extend(command.map(|command| Instruction { command, span }))
            }
            Err(usage) => {
                self.builder.error(span, &format!("this `{}` cannot be read", keyword.text), usage)
            }
        }
    }

    fn lower_command(
        &mut self,
        keyword: Word<'s>,
        arguments: &[Word<'s>],
        span: Span,
    ) -> Result<Option<Command>, Usage> {
        const CUT: Usage =
            "write `CUT 2 4` to remove cells 2 to 4, or `CUT A` to trim `A` from both ends";
        const ELONGATE: Usage = "write a side, a symbol and a length, as in `ELONGATE R 0 8`";
        const HEAD: Usage =
            "write `HEAD 3`, counting cells from 0, or put a `^` under a cell of the `TAPE` line";
        let command = match (keyword.text, arguments) {
            ("TAPE", _) => self.tape(keyword, arguments)?,
            ("ALPHABET", _) => {
                let mut symbols = Symbol::all_of(self.bracketed(arguments).ok_or("list the symbols in brackets, as in `ALPHABET [01AB]`; `#` cannot be one")?.text);
                symbols.sort_unstable();
                self.alphabet = symbols.into();
                return Ok(None);
            }
            ("HEAD", [caret]) if caret.text == "^" => {
                Command::Head(self.caret_index(keyword, *caret)?)
            }
            ("HEAD", [index]) => Command::Head(number(*index).ok_or(HEAD)?),
            ("HEAD", _) => return Err(HEAD),
            ("CUT", [symbol]) => Command::Trim(self.symbol(*symbol).ok_or(CUT)?),
            ("CUT", [first, last]) => {
                Command::Cut(number(*first).ok_or(CUT)?, number(*last).ok_or(CUT)?)
            }
            ("CUT", _) => return Err(CUT),
            ("ELONGATE", [side, word, length]) => {
                self.builder.mark(side.span, Role::Move);
                let side = match side.text {
                    "L" => Side::Left,
                    "R" => Side::Right,
                    _ => return Err(ELONGATE),
                };
                let symbol = self.symbol(*word).ok_or(ELONGATE)?;
                self.note_symbol(symbol, *word);
                Command::Extend(side, symbol, number(*length).ok_or(ELONGATE)?)
            }
            ("ELONGATE", _) => return Err(ELONGATE),
            ("RUN", []) => self.run(span),
            ("READ", []) => Command::Print,
            ("WIPE", []) => {
                self.builder.forget_states();
                self.start = None;
                return Ok(None);
            }
            _ => return Err("it takes nothing after it, and a state cannot have a command's name"),
        };
        Ok(Some(command))
    }

    fn symbol(&mut self, word: Word) -> Option<Symbol> {
        self.builder.mark(word.span, Role::Symbol);
        word.single_char().map(Symbol::from)
    }

    /// What stands between `[` and `]`, spaces too.
    fn bracketed(&mut self, arguments: &[Word]) -> Option<Word<'s>> {
        let span = arguments.first()?.span.to(arguments.last()?.span);
        let text = self.builder.source.slice(span).strip_prefix('[')?.strip_suffix(']')?;
        let span = Span::new(span.start + 1, span.end - 1);
        self.builder.mark(span, Role::Symbol);
        Some(Word { text, span })
    }

    fn tape(&mut self, keyword: Word, arguments: &[Word]) -> Result<Command, Usage> {
        let listed = self
            .bracketed(arguments)
            .ok_or("list the cells in brackets, as in `TAPE [0110]`; `#` cannot be one")?;
        let margin = self.width_between(keyword, listed);
        let cells = Symbol::all_of(listed.text);
        for (&symbol, cell) in cells.iter().zip(listed.characters()) {
            self.note_symbol(symbol, cell);
        }
        if self.tape_margin.replace(margin).is_some() {
            return Ok(Command::Tape(cells));
        }
        self.builder.program.tape = InitialTape::row(cells);
        Ok(Command::FirstTape)
    }

    /// From the start of one word to that of another. `None` if there is a tab on the way.
    fn width_between(&self, first: Word, second: Word) -> Option<usize> {
        let text = self.builder.source.slice(Span::new(first.span.start, second.span.start));
        (!text.contains('\t')).then(|| text.chars().count())
    }

    fn caret_index(&mut self, keyword: Word, caret: Word) -> Result<u64, Usage> {
        self.builder.mark(caret.span, Role::Special);
        let margin =
            self.tape_margin.ok_or("`^` points into the last `TAPE` line, so put one above it")?;
        let (margin, width) = margin.zip(self.width_between(keyword, caret)).ok_or(
            "a tab has no fixed width, so the cell that `^` points at is unclear; line it up with spaces, or write `HEAD 3`",
        )?;
        width
            .checked_sub(margin)
            .map(|index| index as u64)
            .ok_or("the `^` is left of the tape; move it under a cell of the last `TAPE` line")
    }

    fn run(&mut self, span: Span) -> Command {
        self.warn_of_strangers();
        if self.start.is_none() {
            self.builder.warn(
                span,
                "this `RUN` will fail: no state before it has `INIT`",
                "add `INIT` to the end of the start state's line",
            );
        }
        self.runs += 1;
        Command::Run(Run {
            index: self.runs - 1,
            start: self.start,
            alphabet: self.alphabet.clone(),
        })
    }
}

/// A number too large to hold is still a number, which the run then finds too large.
fn number(word: Word) -> Option<u64> {
    word.text
        .bytes()
        .all(|byte| byte.is_ascii_digit())
        .then(|| word.text.parse().unwrap_or(u64::MAX))
}
