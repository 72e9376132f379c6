//! The state of a run at one step: the stepper, and the script that drives it if there is one.

use std::sync::Arc;

use dashu_int::UBig;

use crate::{
    accel::Accelerator,
    machine::{Compiled, Stepper},
    script::Script,
    search::Navigator,
};

#[derive(Clone, Debug)]
pub struct Execution {
    pub stepper: Stepper,
    pub script: Option<Script>,
}

impl Execution {
    pub fn new(compiled: Arc<Compiled>) -> Self {
        let mut stepper = Stepper::new(compiled);
        Self { script: Script::start(&mut stepper), stepper }
    }

    /// Fires up to `budget` rules without acceleration. Returns how many fired, and whether a
    /// breakpoint stopped the run.
    pub fn run(&mut self, budget: u32, navigator: Option<&Navigator>) -> (u32, bool) {
        let mut steps = 0;
        while steps < budget && self.stepper.ending().is_none() {
            let Some((fired, paused)) = self.fire(budget - steps, navigator) else { break };
            steps += fired;
            if paused {
                return (steps, true);
            }
        }
        (steps, false)
    }

    /// Fires one batch of at most `budget` rules, and then lets any script go on. The run must not
    /// have ended. Returns how many rules fired and whether a breakpoint stopped the run, or `None`
    /// at a fork that `navigator` has not decided.
    #[inline(always)]
    pub fn fire(&mut self, budget: u32, navigator: Option<&Navigator>) -> Option<(u32, bool)> {
        let fired = match navigator {
            None => self.stepper.fire(budget),
            Some(navigator) => self.stepper.fire_choice(navigator.choice(self.stepper.fired())?),
        };
        Some((fired.steps, self.settle(fired.single_rule, navigator)))
    }

    /// Runs with `accelerator` for about one time slice and at most `max_steps` steps. Returns the
    /// work done, and whether a breakpoint stopped the run.
    pub fn accelerate(
        &mut self,
        accelerator: &mut Accelerator,
        max_steps: Option<&UBig>,
    ) -> (u32, bool) {
        let before = self.stepper.steps();
        let report = accelerator.advance(&mut self.stepper, max_steps);
        if self.stepper.steps() != before && self.settle(None, None) {
            return (report.work, true);
        }
        let (steps, paused) = self.run(report.plain_steps, None);
        accelerator.count_plain(steps);
        (report.work.saturating_add(steps), paused)
    }

    /// Lets any script go on after a batch of steps, and returns whether a breakpoint pauses the
    /// run here. `last_rule` is the rule that has just fired, if the batch was that single rule.
    fn settle(&mut self, last_rule: Option<usize>, navigator: Option<&Navigator>) -> bool {
        if let Some(script) = &mut self.script {
            script.settle(&mut self.stepper, last_rule);
        }
        let Some(breakpoints) = self.stepper.breakpoints() else { return false };
        self.next_rule(navigator).is_some_and(|next| breakpoints.pause_between(last_rule, next))
    }

    /// Returns the index of the rule that fires next, or `None` if the run has ended or is at a
    /// fork that `navigator` has not decided.
    pub fn next_rule(&self, navigator: Option<&Navigator>) -> Option<usize> {
        let first = self.stepper.next_rule()?;
        let Some(navigator) = navigator else { return Some(first) };
        let mut choices = self.stepper.choices();
        match navigator.choice(self.stepper.fired()) {
            Some(choice) => choices.nth(choice as usize),
            None => choices.nth(1).is_none().then_some(first),
        }
    }

    /// Estimates how many bytes a copy of this execution takes.
    pub fn bytes(&self) -> usize {
        self.stepper.bytes() + self.script.as_ref().map_or(0, |script| script.printed().len())
    }
}
