//! The machine as one that moves a cell at most: a long move is so many short ones.

use crate::machine::{Cell, PackedAction, Stepper, Table};

/// An index into a pair.
pub type Side = usize;
pub const LEFT: Side = 0;
pub const RIGHT: Side = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Control {
    /// Where the state's entries start in the table.
    pub row: u32,
    /// The cells that a long move has yet to go to the right, before the state reads one.
    pub pending_move: i16,
}

pub struct Step {
    pub write: Cell,
    /// `None` if the head stays.
    pub side: Option<Side>,
    pub next: Control,
}

impl Control {
    pub fn of(stepper: &Stepper) -> Self {
        Self {
            row: (stepper.configuration().state() * stepper.table().width) as u32,
            pending_move: 0,
        }
    }

    /// `None` if the machine may halt.
    #[inline(always)]
    pub fn step(self, table: &Table, read: Cell) -> Option<Step> {
        let PackedAction { next_row, write, shift } = match self.pending_move {
            0 => table.packed[self.row as usize + usize::from(read)],
            shift => PackedAction { next_row: self.row, write: read, shift },
        };
        (next_row != PackedAction::EXIT).then_some(Step {
            write,
            side: (shift != 0).then_some(if shift < 0 { LEFT } else { RIGHT }),
            next: Self { row: next_row, pending_move: shift - shift.signum() },
        })
    }
}
