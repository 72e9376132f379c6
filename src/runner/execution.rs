//! A run at one step: the stepper, and the script that drives it if there is one.

use std::sync::Arc;

use crate::{
    machine::{Breakpoints, Compiled, Stepper},
    script::Script,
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

    /// Fires up to `budget` rules one by one. Returns how many, and whether a breakpoint stopped it.
    pub fn run(&mut self, budget: u32, breakpoints: Option<&Breakpoints>) -> (u32, bool) {
        let mut steps = 0;
        while steps < budget && self.stepper.ending().is_none() {
            let fired = self.stepper.fire(budget - steps, breakpoints);
            steps += fired.steps;
            if let Some(script) = &mut self.script {
                script.settle(&mut self.stepper, fired.guarded);
            }
            if let Some(breakpoints) = breakpoints
                && let Some(next) = self.stepper.next_rule()
                && breakpoints.pause_between(fired.guarded, next)
            {
                return (steps, true);
            }
        }
        (steps, false)
    }

    /// Roughly what a copy costs.
    pub fn bytes(&self) -> usize {
        self.stepper.bytes() + self.script.as_ref().map_or(0, |script| script.printed().len())
    }
}
