//! Runs a TuringLang script. The commands that edit or print the tape are carried out here, and
//! each `RUN` command is handed to the stepper.

use dashu_int::{IBig, UBig};

use crate::{
    diagnostic::quote,
    limits,
    machine::{BLANK, Cell, Compiled, Ending, Line, LongLine, Overflow, Stepper, Surface},
    program::{Command, Instruction, RunCommand, Side, StateId},
};

#[derive(Clone, Debug, Default)]
pub struct Script {
    /// The index of the instruction that is being carried out.
    position: usize,
    /// Whether the current instruction is a `RUN` that has already started.
    running: bool,
    /// The script's output so far: one line for each print command, with no line break after the
    /// last.
    printed: String,
    cells_copied: u64,
}

impl Script {
    /// Carries out the script's commands on a new stepper, up to the machine's first step. Returns
    /// `None` if the program has no script.
    pub fn start(stepper: &mut Stepper) -> Option<Self> {
        stepper.compiled().program.script.as_ref()?;
        let mut script = Self::default();
        script.settle(stepper, None);
        Some(script)
    }

    pub fn printed(&self) -> &str {
        &self.printed
    }

    pub fn position(&self) -> usize {
        self.position
    }

    /// Lets the script go on, and must be called after every batch of steps. In a script, a halt
    /// ends only the current `RUN`, and a missing rule is an error. `last_rule` is the rule that
    /// has just fired, if it was a guarded one.
    pub fn settle(&mut self, stepper: &mut Stepper, last_rule: Option<usize>) {
        if matches!(stepper.ending(), Some(Ending::Error(_))) {
            return;
        }
        let (compiled, mut state) = (stepper.compiled().clone(), stepper.configuration().state());
        let Some(tape) = stepper.tape_mut().line_mut() else { return };
        let outcome = self.go_on(&compiled, tape, &mut state, last_rule);
        stepper.resume(state, UBig::ZERO);
        if let Err(ending) = outcome {
            stepper.end(ending);
        }
    }

    /// Carries out commands until a rule can fire. If the script ends or fails first, the error
    /// says how.
    fn go_on(
        &mut self,
        compiled: &Compiled,
        tape: &mut LongLine,
        state: &mut StateId,
        last_rule: Option<usize>,
    ) -> Result<(), Ending> {
        let program = &compiled.program;
        while let Some(instruction) = program.instructions().get(self.position) {
            if let Command::Run(run) = &instruction.command {
                if !std::mem::replace(&mut self.running, true) {
                    *state = run.start.ok_or_else(|| {
                        Ending::error(
                            program,
                            instruction.span,
                            "there is no state to start in",
                            "a state above this `RUN` needs `INIT`, in a line that is not skipped",
                        )
                    })?;
                }
                if !program.states[*state].halts {
                    return check_step(compiled, tape, *state, last_rule, instruction, run);
                }
                self.running = false;
            } else {
                tape.edit_bounded(|line| self.execute(compiled, line, instruction))?;
            }
            self.position += 1;
        }
        Err(Ending::ScriptEnd)
    }

    fn execute(
        &mut self,
        compiled: &Compiled,
        tape: &mut Line,
        instruction: &Instruction,
    ) -> Result<(), Ending> {
        let (program, alphabet) = (&compiled.program, &compiled.alphabet);
        let fail = |message: &str, hint: &str| {
            Err(Ending::error(program, instruction.span, message, hint))
        };
        let cells = &mut tape.cells;
        let length = cells.len() as u64;
        match instruction.command {
            Command::FirstTape => *cells = compiled.first_row(),
            Command::Tape(ref symbols) => *cells = alphabet.cells(symbols),
            Command::Head(index) if index < length => tape.head = index as i64,
            Command::Head(_) => {
                return fail("this puts the head outside the tape", &cell_numbers(cells.len()));
            }
            Command::Cut(first, last) if first > last => {
                return fail("this range runs backwards", "give the first cell, then the last");
            }
            Command::Cut(_, last) if last >= length => {
                return fail("this range reaches outside the tape", &cell_numbers(cells.len()));
            }
            Command::Cut(first, last) => {
                cells.drain(first as usize..=last as usize);
                self.cells_copied += length - first;
            }
            Command::Trim(symbol) => {
                let kept = |&cell: &Cell| alphabet.symbol(cell) != symbol;
                cells.truncate(cells.iter().rposition(kept).map_or(0, |last| last + 1));
                cells.drain(..cells.iter().position(kept).unwrap_or(0));
                self.cells_copied += length;
            }
            Command::Extend(_, _, count) if count > limits::TAPE_CELLS as u64 - length => {
                return Err(Ending::overflow(program, instruction.span, Overflow::Tape));
            }
            Command::Extend(side, symbol, count) => {
                let at = if side == Side::Left { 0 } else { cells.len() };
                self.cells_copied += count + length - at as u64;
                cells.splice(at..at, std::iter::repeat_n(alphabet.cell(symbol), count as usize));
            }
            Command::Print if self.printed.len() + cells.len() > limits::OUTPUT_BYTES => {
                return fail(
                    &format!(
                        "the output would pass the limit of {} MiB",
                        limits::OUTPUT_BYTES >> 20
                    ),
                    "`CUT` the tape first, or `READ` it less often",
                );
            }
            Command::Print => {
                self.printed.push_str(if self.printed.is_empty() { "[" } else { "\n[" });
                self.printed
                    .extend(cells.iter().filter_map(|&cell| alphabet.symbol(cell).to_char()));
                self.printed.push(']');
            }
            Command::Run(_) => {}
        }
        if self.cells_copied > limits::SCRIPT_COPIES {
            return fail(
                "the script has passed the limit of 2^31 cells copied",
                "use fewer `CUT` and `ELONGATE` commands on so long a tape",
            );
        }
        Ok(())
    }
}

fn cell_numbers(length: usize) -> String {
    match length {
        0 => "the tape is empty; give it cells with `TAPE [...]`".into(),
        length => format!("the tape's cells are 0 to {}", length - 1),
    }
}

/// Checks that a `RUN` can take its next step: the state is defined, the head is on the tape, its
/// symbol is in the alphabet, and a rule matches.
fn check_step(
    compiled: &Compiled,
    tape: &LongLine,
    state: StateId,
    last_rule: Option<usize>,
    instruction: &Instruction,
    run: &RunCommand,
) -> Result<(), Ending> {
    let program = &compiled.program;
    let fail =
        |span, message: String, hint: &str| Err(Ending::error(program, span, &message, hint));
    let definition = &program.states[state];
    let name = || quote(&definition.name);
    if definition.runs_before > run.index {
        let span = last_rule.map_or(instruction.span, |rule| program.rules[rule].span);
        return fail(
            span,
            format!("state {} is not defined", name()),
            "define it before the `RUN`, or use `H` to halt",
        );
    }
    let cell = tape.near().read();
    if cell == BLANK {
        let side = if tape.head() < IBig::ZERO { "left" } else { "right" };
        let hint = format!(
            "{}; the tape does not grow by itself, so `ELONGATE` it before the `RUN`",
            cell_numbers(tape.length().unwrap_or(0))
        );
        return fail(
            instruction.span,
            format!("the head is off the {side} end of the tape, in state {}", name()),
            &hint,
        );
    }
    let symbol = compiled.alphabet.symbol(cell);
    if run.alphabet.binary_search(&symbol).is_err() {
        return fail(
            instruction.span,
            format!(
                "cell {} holds {}, which is not in the alphabet",
                tape.head(),
                program.quote_symbol(symbol)
            ),
            "list it in `ALPHABET [...]` before the `RUN`",
        );
    }
    if compiled.table.action(state, cell).rule().is_none() {
        return fail(
            definition.span,
            format!("state {} has no branch for {}", name(), program.quote_symbol(symbol)),
            "add one; to stop there, let it lead to `H`",
        );
    }
    Ok(())
}
