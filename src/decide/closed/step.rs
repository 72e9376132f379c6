//! Presents the machine as one that moves at most one cell per step, by splitting each longer move
//! into single moves.

use crate::machine::{Cell, PackedAction, Stepper, Table};

/// A side of the head, [`LEFT`] or [`RIGHT`], used as an index into an array of two.
pub type Side = usize;
pub const LEFT: Side = 0;
pub const RIGHT: Side = 1;

/// The machine's state, together with the rest of any long move that is under way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Control {
    /// The machine's state, as the index at which its row starts in the transition table.
    pub row: u32,
    /// How many cells the head must still move before the state reads a symbol. A negative number
    /// means left.
    pub pending_move: i16,
}

pub struct Step {
    pub write: Cell,
    /// The side to which the head moves, or `None` if the head stays.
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

    /// Returns the step that the machine takes on reading `read`, or `None` if it may halt or pause
    /// there.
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
