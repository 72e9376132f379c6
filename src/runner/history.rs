//! Checkpoints from which any earlier step is a short replay away.

use dashu_int::UBig;

use super::execution::Execution;
use crate::machine::SLICE;

const MAX_BYTES: usize = 48 << 20;
const MAX_CHECKPOINTS: usize = 4096;

#[derive(Debug)]
pub struct History {
    /// By rising step. Step 0 is not among them, since a fresh run gives that.
    checkpoints: Vec<Execution>,
    bytes: usize,
    /// The work between checkpoints. It doubles whenever they are thinned.
    interval: u64,
    /// The work since the last checkpoint that was taken or passed.
    work: u64,
}

impl Default for History {
    fn default() -> Self {
        Self { checkpoints: Vec::new(), bytes: 0, interval: SLICE.into(), work: 0 }
    }
}

impl History {
    /// Notes that `execution` did some more work, and keeps a copy if one is due.
    pub fn record(&mut self, execution: &Execution, work: u32) {
        self.work += u64::from(work);
        // Copying must stay cheap beside running, however large the tape is.
        let size = execution.bytes();
        if self.work < self.interval.max(size as u64 / 16) || size > MAX_BYTES / 2 {
            return;
        }
        self.work = 0;
        if self
            .checkpoints
            .last()
            .is_some_and(|last| last.stepper.steps() >= execution.stepper.steps())
        {
            return;
        }
        while self.bytes + size > MAX_BYTES || self.checkpoints.len() == MAX_CHECKPOINTS {
            self.thin();
        }
        self.bytes += size;
        self.checkpoints.push(execution.clone());
    }

    fn thin(&mut self) {
        let mut keep = true;
        self.checkpoints.retain(|_| {
            keep = !keep;
            keep
        });
        self.bytes = self.checkpoints.iter().map(Execution::bytes).sum();
        self.interval = self.interval.saturating_mul(2);
    }

    /// Drops the checkpoints past `step`, where the run now goes another way.
    pub fn forget_after(&mut self, step: &UBig) {
        self.checkpoints.retain(|execution| execution.stepper.steps() <= *step);
        self.bytes = self.checkpoints.iter().map(Execution::bytes).sum();
    }

    /// The last checkpoint that is not past `step`.
    pub fn latest(&self, step: &UBig) -> Option<&Execution> {
        self.checkpoints
            [..self.checkpoints.partition_point(|execution| execution.stepper.steps() <= *step)]
            .last()
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }
}
