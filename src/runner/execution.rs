//! A run at one step: the stepper, and the script that drives it if there is one.

use std::sync::Arc;

use crate::{
    machine::{Breakpoints, Compiled, Stepper},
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

    /// Fires up to `budget` rules one by one. Returns how many, and whether a breakpoint stopped it.
    pub fn run(
        &mut self,
        budget: u32,
        breakpoints: Option<&Breakpoints>,
        navigator: Option<&Navigator>,
    ) -> (u32, bool) {
        let mut steps = 0;
        while steps < budget && self.stepper.ending().is_none() {
            let fired = match navigator {
                None => self.stepper.fire(budget - steps, breakpoints),
                Some(navigator) => match navigator.choice(self.stepper.fired()) {
                    Some(choice) => self.stepper.fire_choice(choice),
                    None => break,
                },
            };
            steps += fired.steps;
            if let Some(script) = &mut self.script {
                script.settle(&mut self.stepper, fired.alone);
            }
            if let Some(breakpoints) = breakpoints
                && let Some(next) = self.next_rule(navigator)
                && breakpoints.pause_between(fired.alone, next)
            {
                return (steps, true);
            }
        }
        (steps, false)
    }

    /// `None` if the run has ended, or is at a fork that `navigator` has not decided.
    pub fn next_rule(&self, navigator: Option<&Navigator>) -> Option<usize> {
        let first = self.stepper.next_rule()?;
        let Some(navigator) = navigator else { return Some(first) };
        let mut choices = self.stepper.choices();
        match navigator.choice(self.stepper.fired()) {
            Some(choice) => choices.nth(choice as usize),
            None => choices.nth(1).is_none().then_some(first),
        }
    }

    /// Roughly what a copy costs.
    pub fn bytes(&self) -> usize {
        self.stepper.bytes() + self.script.as_ref().map_or(0, |script| script.printed().len())
    }
}
