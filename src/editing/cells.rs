//! Lets the user type into the cells of the starting tape, by working out the input that gives the
//! edited tape.

use super::outline::Outline;
use crate::{
    error::Error,
    program::{Command, InitialTape, Side, Symbol},
};

/// The most cells that may lie between the input and a cell that is typed into. They become blanks
/// in the new input.
const LONGEST_GAP: usize = 10_000;

/// The outcome of typing into a cell.
#[derive(Debug, PartialEq, Eq)]
pub struct Typed {
    /// The new input.
    pub input: String,
    /// The column just after the typed cells, where the cursor goes next. It allows for any cells
    /// that were added on the left of the input.
    pub next: i32,
}

impl Outline {
    /// Writes the symbols of `text` on a tape, starting at `column`. An empty `text` erases that
    /// cell.
    ///
    /// Returns `None` if `text` is the beginning of a longer symbol's name, so that the user can go
    /// on typing. A space or a comma ends the name.
    pub fn type_cells(
        &self,
        input: Option<&str>,
        tape: usize,
        column: i32,
        text: &str,
    ) -> Result<Option<Typed>, Error> {
        let mut words = self.program().symbol_names.iter().flatten();
        if !text.is_empty() && words.any(|word| word != text && word.starts_with(text)) {
            return Ok(None);
        }
        let InitialTape { rows, mut head, other_tapes } = self.read_tape(input)?;
        if !self.parsed.is_ok() || rows.len() > 1 || tape >= self.program().tape_count() {
            return Err(Error::new("this tape cannot be typed into"));
        }
        let mut tapes = [vec![rows.concat()], other_tapes].concat();
        tapes.resize(self.program().tape_count(), Vec::new());
        let cells = &mut tapes[tape];
        let (margin, filler) = self.surroundings()?;
        let head_mark = self.language().editing.head_mark;
        let typed = self.read_tape(Some(text))?.first_row().to_vec();
        let offset = i64::from(column).saturating_sub(margin);
        let (at, before) = match usize::try_from(offset) {
            Ok(at) => (at, 0),
            Err(_) if text.is_empty() => (usize::MAX, 0),
            Err(_) if head_mark.is_some() && !self.program().is_one_way() => {
                (0, usize::try_from(offset.unsigned_abs()).unwrap_or(usize::MAX))
            }
            Err(_) => return Err(Error::new(format!("the input starts at cell {margin}"))),
        };
        let gap = before.max(at.saturating_sub(cells.len()));
        if text.is_empty() {
            erase(cells, at, self.program().blank);
        } else if gap > LONGEST_GAP || (gap > 0 && filler == Symbol::NONE) {
            return Err(Error::with_hint("this cell is too far from the input", "type next to it"));
        } else {
            cells.splice(..0, vec![filler; before]);
            cells.resize(cells.len().max(at + typed.len()), filler);
            cells[at..at + typed.len()].copy_from_slice(&typed);
            let marked = text.chars().position(|c| Some(c) == head_mark);
            head = marked.map_or(head + before, |marked| at + marked);
        }
        let next = column.saturating_add((before + typed.len()) as i32);
        Ok(Some(Typed { input: self.as_input(tapes, head), next }))
    }

    fn read_tape(&self, input: Option<&str>) -> Result<InitialTape, Error> {
        self.parsed.initial_tape(input).map_err(|fault| {
            Error::new([fault.message].into_iter().chain(fault.hint).collect::<Vec<_>>().join("; "))
        })
    }

    /// Returns how many cells a script adds on the left of the input before its first run, and the
    /// symbol that fills the tape on the right of the input.
    fn surroundings(&self) -> Result<(i64, Symbol), Error> {
        let (mut margin, mut filler) = (0_i64, self.program().blank);
        for instruction in self.program().instructions() {
            match instruction.command {
                Command::Run(_) => break,
                Command::FirstTape => (margin, filler) = (0, self.program().blank),
                Command::Extend(Side::Left, _, count) => {
                    margin = margin.saturating_add_unsigned(count);
                }
                Command::Extend(Side::Right, symbol, _) if filler == Symbol::NONE => {
                    filler = symbol
                }
                Command::Extend(..) | Command::Head(_) | Command::Print => {}
                Command::Tape(_) | Command::Cut(..) | Command::Trim(_) => {
                    let message = "the script changes this tape before its first run";
                    return Err(Error::with_hint(message, "type in Input instead"));
                }
            }
        }
        Ok((margin, filler))
    }

    fn as_input(&self, mut tapes: Vec<Vec<Symbol>>, head: usize) -> String {
        let (program, language) = (self.program(), self.language());
        let blank_text = program.symbol_text(program.blank);
        let reads_as_blank = |text: &&str| {
            self.read_tape(Some(text)).is_ok_and(|tape| tape.first_row() == [program.blank])
        };
        // Prefer `_` for the blank, because visible blanks are easier to count than spaces.
        let blank = ["_", &blank_text].into_iter().find(reads_as_blank);
        let blank = blank.unwrap_or(language.target.input_space);
        let mark = language.editing.head_mark.filter(|_| head > 0);
        if tapes[0].len() < head {
            tapes[0].resize(head, program.blank);
        }
        let line = |cells: &Vec<Symbol>| {
            let spell = |&cell: &Symbol| {
                if cell == program.blank { blank.into() } else { program.symbol_text(cell) }
            };
            let mut words: Vec<_> = cells.iter().map(spell).collect();
            if let Some(mark) = mark {
                words.insert(head.min(words.len()), mark.to_string().into());
            }
            words.join(program.separator())
        };
        tapes.iter().map(line).collect::<Vec<_>>().join("\n").trim_end_matches('\n').into()
    }
}

/// Makes the cell at `at` blank, and trims the blanks that this leaves at the end. If the language
/// has no blank, the cell is removed instead.
fn erase(cells: &mut Vec<Symbol>, at: usize, blank: Symbol) {
    let Some(cell) = cells.get_mut(at) else { return };
    *cell = blank;
    cells.retain(|&cell| cell != Symbol::NONE);
    if at + 1 == cells.len() {
        cells.truncate(cells.iter().rposition(|&cell| cell != blank).map_or(0, |last| last + 1));
    }
}
