//! Finds cycles and translated cycles on a one-dimensional tape, by running a copy of the machine.
//!
//! Take two moments at which the machine is in the same state, and the cells that the head visited
//! between them. If those cells look the same relative to the head at both moments, the machine
//! repeats what it did. If the head is back in the same place, it repeats for ever. If the head has
//! shifted, it also repeats for ever, provided that only blanks lay ahead of it at both moments.

use super::{
    decider::{Attempt, Decider, Fuel, Progress, Subject},
    verdict::Verdict,
};
use crate::machine::{Line, PackedAction, Surface, Table};

pub struct Cyclers;

impl Decider for Cyclers {
    fn begin(&self, subject: Subject, fuel: &mut Fuel) -> Option<Box<dyn Attempt>> {
        let line = subject.line().filter(|line| !line.has_far_runs())?.near();
        fuel.pay(line.bytes() / 4)?;
        let (stepper, used) = (subject.stepper, line.used());
        Some(Box::new(CycleSearch {
            line: line.clone(),
            row: stepper.configuration().state() * stepper.table().width,
            step: 0,
            bounds: (
                line.head.min(line.start + used.start as i64),
                line.head.max(line.start + used.end as i64),
            ),
            snapshots: [None, None, None],
        }))
    }
}

struct CycleSearch {
    line: Line,
    row: usize,
    step: u64,
    /// The leftmost and rightmost positions that the head or the starting tape has reached. All
    /// cells outside them are blank.
    bounds: (i64, i64),
    /// Snapshots from three moments: the start, the first time that the head passed the left bound,
    /// and the first time that it passed the right bound.
    snapshots: [Option<Snapshot>; 3],
}

/// A copy of the machine at one step, with which later steps are compared.
struct Snapshot {
    line: Line,
    row: usize,
    step: u64,
    /// The leftmost and rightmost positions of the head since the snapshot was taken.
    visited: (i64, i64),
}

impl Attempt for CycleSearch {
    fn advance(&mut self, table: &Table, fuel: &mut Fuel) -> Progress {
        let Self { line, bounds, snapshots, .. } = self;
        while fuel.remains() {
            let (head, row, step, mut compared) = (line.head, self.row, self.step, 0);
            let is_due_by_snapshot = [
                step == 0
                    || snapshots[0].as_ref().is_some_and(|snapshot| snapshot.line.head == head),
                head < bounds.0,
                head > bounds.1,
            ];
            *bounds = (bounds.0.min(head), bounds.1.max(head));
            for (snapshot, is_due) in snapshots.iter_mut().zip(is_due_by_snapshot) {
                match snapshot {
                    Some(snapshot) => {
                        snapshot.visited =
                            (snapshot.visited.0.min(head), snapshot.visited.1.max(head));
                        if is_due && snapshot.row == row && snapshot.recurs_in(line, &mut compared)
                        {
                            return Progress::Proven(Verdict::Cycle {
                                period: step - snapshot.step,
                                shift: head - snapshot.line.head,
                            });
                        }
                    }
                    None if is_due => {
                        *snapshot =
                            Some(Snapshot { line: line.clone(), row, step, visited: (head, head) })
                    }
                    None => {}
                }
            }
            let entry = table.packed[row + usize::from(line.read())];
            if entry.next_row == PackedAction::EXIT
                || line.write(entry.write).and_then(|()| line.shift(entry.shift.into(), 0)).is_err()
            {
                return Progress::Failed;
            }
            (self.row, self.step) = (entry.next_row as usize, step + 1);
            fuel.burn(2 + compared / 2);
        }
        Progress::Unfinished
    }
}

impl Snapshot {
    fn recurs_in(&self, now: &Line, compared: &mut usize) -> bool {
        let shift = now.head - self.line.head;
        (self.visited.0..=self.visited.1).all(|position| {
            *compared += 1;
            self.line.get(position) == now.get(position + shift)
        })
    }
}
