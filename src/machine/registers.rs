//! What a machine holds besides its tape, and the loop that can fire any rule.

use super::{
    alphabet::{BLANK, Cell},
    table::Table,
    tape::{Overflow, Surface},
};
use crate::{
    limits,
    program::{Move, Operation, StateId},
};

#[derive(Clone, Debug)]
pub struct Registers {
    pub state: StateId,
    /// The last move, right and down.
    pub heading: (i64, i64),
    /// The top is last.
    pub stack: Vec<Cell>,
    pub clipboard: Cell,
}

#[derive(Clone, Copy, Debug)]
pub enum Interrupt {
    /// The rule has fired, and the machine halts.
    EmptyStack { from: StateId },
    /// The rule could not fire.
    Overflow(Overflow, usize),
}

impl Registers {
    pub fn new(state: StateId) -> Self {
        Self { state, heading: (1, 0), stack: Vec::new(), clipboard: BLANK }
    }

    /// Fires up to `budget` rules, stopping before a guarded one unless it is the first.
    /// Returns the number of steps.
    #[inline(never)]
    pub fn fire(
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

    /// Returns what the cell holds afterwards. With too few entries on the stack, nothing changes.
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
