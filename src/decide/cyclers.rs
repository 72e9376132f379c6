//! Cycles and translated cycles, found by running a copy of the machine.
//!
//! Take two moments in the same state. If the cells that the head visited between them look the
//! same from the head at both, the machine does the same again. In place, that goes on for ever.
//! With a shift it does too, if at both moments there were only blanks ahead of the head.

use super::{decider::Decider, verdict::Verdict};
use crate::{
    machine::{Line, PackedAction, Stepper, Surface, Table},
    program::StateId,
};

pub struct Cyclers;

impl Decider for Cyclers {
    fn decide(&self, stepper: &Stepper, budget: u64) -> Option<Verdict> {
        let line = stepper.classic_line().filter(|line| !line.has_far_runs())?;
        find(stepper.table(), stepper.configuration().state(), line.near(), budget)
    }
}

/// A moment that later ones are compared with.
struct Mark {
    line: Line,
    row: usize,
    step: u64,
    /// The leftmost and rightmost places of the head since.
    visited: (i64, i64),
}

fn find(table: &Table, state: StateId, line: &Line, budget: u64) -> Option<Verdict> {
    let (mut line, mut row) = (line.clone(), state * table.width);
    let used = line.used();
    // Beyond these, all is blank.
    let mut bounds = (
        line.head.min(line.start + used.start as i64),
        line.head.max(line.start + used.end as i64),
    );
    // The first moment, and the first at which the head broke new ground to the left and to the right.
    let mut marks: [Option<Mark>; 3] = [None, None, None];
    let (mut step, mut compared) = (0, 0);
    while step + compared / 4 < budget {
        let head = line.head;
        let occasions = [
            step == 0 || marks[0].as_ref().is_some_and(|mark| mark.line.head == head),
            head < bounds.0,
            head > bounds.1,
        ];
        bounds = (bounds.0.min(head), bounds.1.max(head));
        for (mark, is_occasion) in marks.iter_mut().zip(occasions) {
            match mark {
                Some(mark) => {
                    mark.visited = (mark.visited.0.min(head), mark.visited.1.max(head));
                    if is_occasion && mark.row == row && mark.recurs_in(&line, &mut compared) {
                        return Some(Verdict::Cycle {
                            period: step - mark.step,
                            shift: head - mark.line.head,
                        });
                    }
                }
                None if is_occasion => {
                    *mark = Some(Mark { line: line.clone(), row, step, visited: (head, head) })
                }
                None => {}
            }
        }
        let entry = table.packed[row + usize::from(line.read())];
        (entry.next_row != PackedAction::EXIT).then_some(())?;
        line.write(entry.write).and_then(|()| line.shift(entry.shift.into(), 0)).ok()?;
        row = entry.next_row as usize;
        step += 1;
    }
    None
}

impl Mark {
    fn recurs_in(&self, now: &Line, compared: &mut u64) -> bool {
        let shift = now.head - self.line.head;
        (self.visited.0..=self.visited.1).all(|position| {
            *compared += 1;
            self.line.get(position) == now.get(position + shift)
        })
    }
}
