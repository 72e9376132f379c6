//! A machine's configuration (all that it holds at one step), and the general loop that can fire
//! any kind of rule on a single tape.

use super::{
    cell::{BLANK, Cell},
    compiled::Compiled,
    lockstep::Lockstep,
    matcher::Matcher,
    table::{Action, Table},
    tape::{Overflow, Surface, Tape},
};
use crate::{
    limits,
    program::{Move, Operation, StateId},
};

#[derive(Clone, Debug)]
pub struct Configuration {
    /// The machine's tapes. There is always at least one.
    tapes: Vec<Tape>,
    registers: Registers,
    variables: Vec<Cell>,
}

#[derive(Clone, Debug)]
struct Registers {
    state: StateId,
    /// The head's last move, as cells to the right and cells down.
    heading: (i64, i64),
    /// The machine's stack, with its top last.
    stack: Vec<Cell>,
    clipboard: Cell,
}

/// An event that ends the run in the middle of a batch of steps.
#[derive(Clone, Copy, Debug)]
pub enum Interrupt {
    /// A rule of the state `from` popped the empty stack. The step counts, and the machine halts.
    EmptyStack { from: StateId },
    /// The rule with this index could not fire, because it would have passed a limit.
    Overflow(Overflow, usize),
}

impl Configuration {
    /// Builds the configuration at step 0, with `first` as its first tape.
    pub(super) fn new(compiled: &Compiled, first: Tape) -> Self {
        let state = compiled.program.start;
        let registers = Registers { state, heading: (1, 0), stack: Vec::new(), clipboard: BLANK };
        let mut configuration = Self { tapes: vec![first], registers, variables: Vec::new() };
        if compiled.matcher().is_some() {
            // The two-tape loop needs each head to be inside its tape's buffer. One extra blank
            // ensures that, even for an empty tape that is never written to.
            let padded = |cells: &Vec<Cell>| Tape::plain([cells, &[BLANK][..]].concat());
            configuration.tapes.extend(compiled.other_tapes.iter().map(padded));
            configuration.variables = compiled.alphabet.cells(compiled.program.variables());
        }
        configuration
    }

    #[inline(always)]
    pub fn state(&self) -> StateId {
        self.registers.state
    }

    pub(super) fn set_state(&mut self, state: StateId) {
        self.registers.state = state;
    }

    pub fn tapes(&self) -> &[Tape] {
        &self.tapes
    }

    pub fn variables(&self) -> &[Cell] {
        &self.variables
    }

    /// Returns the machine's first tape.
    #[inline(always)]
    pub fn tape(&self) -> &Tape {
        &self.tapes.as_slice()[0]
    }

    #[inline(always)]
    pub(super) fn tape_mut(&mut self) -> &mut Tape {
        &mut self.tapes.as_mut_slice()[0]
    }

    /// Returns the indices of the matcher's entries that could fire now.
    pub(super) fn choices(&self, matcher: &Matcher) -> impl Iterator<Item = usize> {
        matcher.choices(self.state(), |tape| self.tapes[tape].read())
    }

    pub(super) fn lockstep<'a>(&'a mut self, matcher: &'a Matcher) -> Lockstep<'a> {
        Lockstep::new(matcher, &mut self.registers.state, &mut self.tapes, &mut self.variables)
    }

    /// Returns the table's action for the current state and the symbol under the head.
    pub(super) fn action(&self, table: &Table) -> Action {
        table.action(self.state(), self.tape().read())
    }

    /// Fires the next rule even if it is guarded, and goes on for up to `budget` steps in all,
    /// stopping before any further guarded rule. Returns the number of steps, and the event that
    /// ended the run, if any.
    pub(super) fn fire(&mut self, table: &Table, budget: u32) -> (u32, Option<Interrupt>) {
        // `general_steps` is how long the general loop may run before the hot loop is tried again.
        // The general loop ignores the left end of a one-way tape, so there it takes single steps.
        let (line, general_steps) = match &mut self.tapes.as_mut_slice()[0] {
            Tape::Plane(plane) => return self.registers.fire(plane, table, budget),
            Tape::Line(line) => (line.near_mut(), if table.edge.exists() { 1 } else { 64 }),
        };
        if table.packed.is_empty() {
            return self.registers.fire(line, table, budget);
        }
        let mut row = self.registers.state * table.width;
        let fired = line.run(&table.packed, &mut row, budget);
        if fired == 0 {
            // The head is put back here if it moved off the left end of a one-way tape, so that the
            // general loop need not test for that at every step.
            let edge = table.edge.is_at(line.read()).then_some(line.head);
            let outcome = self.registers.fire(line, table, budget.min(general_steps));
            line.head = edge.map_or(line.head, |edge| edge.max(line.head));
            return outcome;
        }
        self.registers.state = row / table.width;
        (fired, None)
    }

    /// Estimates how many bytes a copy of this configuration takes.
    pub fn bytes(&self) -> usize {
        let tapes = self.tapes.iter().map(|tape| size_of::<Tape>() + tape.bytes());
        tapes.sum::<usize>()
            + size_of_val(&self.registers.stack[..])
            + size_of_val(&self.variables[..])
    }
}

impl Configuration {
    /// Returns the head's last move, as cells to the right and cells down.
    pub fn heading(&self) -> (i64, i64) {
        self.registers.heading
    }

    /// Returns the machine's stack, with its top last.
    pub fn stack(&self) -> &[Cell] {
        &self.registers.stack
    }

    pub fn clipboard(&self) -> Cell {
        self.registers.clipboard
    }
}

impl Registers {
    /// Fires up to `budget` rules, and stops before a guarded rule unless it is the first. Returns
    /// the number of steps, and the event that ended the run, if any.
    #[inline(never)]
    fn fire(
        &mut self,
        tape: &mut impl Surface,
        table: &Table,
        budget: u32,
    ) -> (u32, Option<Interrupt>) {
        let (mut state, mut heading) = (self.state, self.heading);
        let (actions, moves) = (&table.actions[..], &table.moves[..]);
        let mut fired = 0;
        let mut interrupt = None;
        while fired < budget && interrupt.is_none() {
            let read = tape.read();
            let action = &actions[state * table.width + usize::from(read)];
            let Some(rule) = action.rule().filter(|_| !action.guarded || fired == 0) else { break };
            let write = match action.operation {
                None => Ok(action.write),
                Some(Operation::Pop) if self.stack.is_empty() => {
                    interrupt = Some(Interrupt::EmptyStack { from: state });
                    Ok(read)
                }
                Some(operation) => self.operate(operation, read),
            };
            let (right, down) = heading;
            heading = match moves[rule] {
                Move::By(cells) => (cells, 0),
                Move::Up => (0, -1),
                Move::Down => (0, 1),
                Move::Turn(0) => (right, down),
                Move::Turn(1) => (-down, right),
                Move::Turn(2) => (-right, -down),
                Move::Turn(_) => (down, -right),
            };
            if let Err(overflow) = write_and_shift(tape, write, heading) {
                interrupt = Some(Interrupt::Overflow(overflow, rule));
                break;
            }
            state = action.next as usize;
            fired += 1;
        }
        (self.state, self.heading) = (state, heading);
        (fired, interrupt)
    }

    /// Carries out a stack or clipboard operation, and returns the symbol that the cell holds
    /// afterwards. If the stack has too few entries for the operation, nothing changes.
    #[inline(always)]
    fn operate(&mut self, operation: Operation, read: Cell) -> Result<Cell, Overflow> {
        use Operation::{
            Copy, Cut, Duplicate, Paste, Peek, Pop, Push, Rotate, RotatePop, Swap, SwapPop,
        };
        match (operation, &mut self.stack[..]) {
            (Cut | Copy, _) => self.clipboard = read,
            (Paste, _) => return Ok(self.clipboard),
            (Push, _) => self.push(read)?,
            (Duplicate, &mut [.., top]) => self.push(top)?,
            (Peek, &mut [.., top]) => return Ok(top),
            (Pop, [.., _]) => {}
            (Swap | SwapPop, [.., second, top]) => (*second, *top) = (*top, *second),
            (Rotate | RotatePop, [.., third, second, top]) => {
                (*third, *second, *top) = (*second, *top, *third)
            }
            _ => return Ok(read),
        }
        Ok(match operation {
            Cut => BLANK,
            Pop | SwapPop | RotatePop => self.stack.pop().unwrap_or(read),
            _ => read,
        })
    }

    #[inline(always)]
    fn push(&mut self, cell: Cell) -> Result<(), Overflow> {
        if self.stack.len() == limits::TAPE_CELLS {
            return Err(Overflow::Stack);
        }
        self.stack.push(cell);
        Ok(())
    }
}

#[inline(always)]
fn write_and_shift(
    tape: &mut impl Surface,
    write: Result<Cell, Overflow>,
    (right, down): (i64, i64),
) -> Result<(), Overflow> {
    tape.write(write?)?;
    tape.shift(right, down)
}
