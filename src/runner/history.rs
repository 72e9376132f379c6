//! Checkpoints of a run. Going back to an earlier step restores the checkpoint before that step,
//! and replays from there.

use dashu_int::UBig;

use super::execution::Execution;
use crate::machine::SLICE;

const MAX_BYTES: usize = 48 << 20;
const MAX_CHECKPOINTS: usize = 4096;

#[derive(Debug)]
pub struct History {
    /// Copies of the run, sorted by step. Step 0 is not stored, because starting again gives that.
    checkpoints: Vec<Execution>,
    bytes: usize,
    /// How much work the run does between two checkpoints. This doubles whenever half of the
    /// checkpoints are dropped.
    interval: u64,
    /// How much work the run has done since a checkpoint was last due.
    work: u64,
}

impl Default for History {
    fn default() -> Self {
        Self { checkpoints: Vec::new(), bytes: 0, interval: SLICE.into(), work: 0 }
    }
}

impl History {
    /// Records that `execution` has done more work, and stores a copy of it if a checkpoint is due.
    pub fn record(&mut self, execution: &Execution, work: u32) {
        self.work += u64::from(work);
        // A large tape is copied less often, so that checkpoints take only a small share of the
        // running time.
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

    /// Drops the checkpoints after `step`, because the run now takes a different branch from there.
    pub fn forget_after(&mut self, step: &UBig) {
        self.checkpoints.retain(|execution| execution.stepper.steps() <= *step);
        self.bytes = self.checkpoints.iter().map(Execution::bytes).sum();
    }

    /// Returns the latest checkpoint at or before `step`.
    pub fn latest(&self, step: &UBig) -> Option<&Execution> {
        self.checkpoints
            [..self.checkpoints.partition_point(|execution| execution.stepper.steps() <= *step)]
            .last()
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }
}
