//! The methods of a session that give the deciders time to prove that its run never halts.

use super::{execution::Execution, session::Session};
use crate::{
    decide::{Schedule, Subject, WARM_UP, every_verdict},
    program::Command,
};

impl Execution {
    pub(super) fn subject(&self) -> Subject<'_> {
        let instructions = self.stepper.compiled().program.instructions();
        let run = self.script.as_ref().and_then(|script| {
            match &instructions.get(script.position())?.command {
                Command::Run(run) => Some(run),
                _ => None,
            }
        });
        Subject { run, ..Subject::new(&self.stepper) }
    }
}

impl Session {
    /// Returns the deciders' schedule, unless there is none, the run has ended, or it is already
    /// proven endless.
    fn open_schedule(&self) -> Option<&Schedule> {
        self.schedule
            .as_deref()
            .filter(|_| self.stepper().ending().is_none() && self.proof().is_none())
    }

    /// Whether the run is at its step limit but must not report that yet, because the deciders may
    /// still prove that it never halts.
    #[inline(always)]
    pub(super) fn awaits_final_proofs(&self) -> bool {
        !self.keeps_going
            && self.at_limit()
            && self.steps() >= WARM_UP.into()
            && self.open_schedule().is_some_and(Schedule::wants_final_slice)
    }

    /// Returns how much work the run may do before the deciders get their next time slice.
    #[inline(always)]
    pub(super) fn work_before_proofs(&self) -> u32 {
        self.open_schedule()
            .and_then(|schedule| schedule.work_until_due().try_into().ok())
            .unwrap_or(u32::MAX)
    }

    /// Runs the deciders for one time slice if that is due. Returns whether it was.
    #[inline(always)]
    pub(super) fn prove_if_due(&mut self) -> bool {
        let is_at_limit = self.awaits_final_proofs();
        let is_due = is_at_limit || self.work_before_proofs() == 0;
        if is_due && let Some(schedule) = &mut self.schedule {
            let take = if is_at_limit { Schedule::run_final_slice } else { Schedule::run_slice };
            take(schedule, self.execution.subject());
        }
        is_due
    }

    /// Runs each decider for `budget` work, and returns the wording of each one's verdict, if any.
    /// The list is empty if the run has ended or the machine is nondeterministic.
    pub fn ask_every_decider(&self, budget: u64) -> Vec<Option<String>> {
        if self.stepper().ending().is_some() || self.program().has_choice() {
            return Vec::new();
        }
        let subject = self.execution.subject();
        every_verdict(subject, budget).map(|verdict| Some(verdict?.to_string())).collect()
    }

    #[inline(always)]
    pub(super) fn credit_proofs(&mut self, work: u32) {
        if let Some(schedule) = &mut self.schedule {
            schedule.record_run_work(work);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::{
        lang::{Language, parse},
        runner::{RunOptions, Session, SliceEnd},
    };

    /// Runs with a breakpoint on `line` until the run pauses there or gets a verdict. Returns
    /// whether it paused.
    fn pauses(source: &str, input: &str, line: usize) -> bool {
        let options =
            RunOptions { input: Some(input.into()), keep_going: true, ..Default::default() };
        let mut session = Session::new(&parse(source, &Language::Tur.into()), &options).unwrap();
        session.set_breakpoints(&[line]);
        while session.verdict().is_none() {
            if session.play(None) == SliceEnd::Breakpoint {
                return true;
            }
        }
        false
    }

    #[test]
    fn a_verdict_waits_for_a_breakpoint_that_will_be_reached_and_for_no_other() {
        let counter = "1 # 1 R 0\n1 ! ! H\n0 '_ '_ L 1\n0 '. '= R 0\n1 1 0 L 1\n1 '. 1 R 0";
        let input = format!("#{}", "0".repeat(22));
        assert!(pauses(counter, &input, 1));
        assert!(!pauses(counter, &input, 2));
        // One period of this machine's cycle is longer than the wait before the deciders first run.
        let (sweeper, input) =
            ("0 '_ 'c L 1\n1 '_ '_ R 0\n0 a a R 0\n1 a a L 1\n0 ! ! H", "a".repeat(5000));
        assert!(pauses(sweeper, &input, 2));
        assert!(!pauses(sweeper, &input, 5));
    }
}
