//! Cycles on any kind of machine: on the plane, a bounded tape or several tapes, with a stack or
//! variables.
//!
//! A copy of the machine runs, and each step is compared with a mark, which is renewed at doubling
//! intervals (Brent's method). It does the same again if its registers are the same, and so is all
//! that it can come to, seen from each head and from the top of the stack.

use std::sync::Arc;

use super::{
    decider::{Attempt, Decider, Fuel, Progress, Subject},
    trail::Trail,
    verdict::Verdict,
};
use crate::{
    machine::{Configuration, Matcher, Stepper, Table},
    program::Symbol,
};

/// How many times dearer a step is when it is taken alone and compared.
const STEP_WORK: usize = 16;
/// The most entries that an operation on the stack looks at.
const STACK_REACH: usize = 3;

pub struct Loops;

impl Decider for Loops {
    fn begin(&self, subject: Subject, fuel: &mut Fuel) -> Option<Box<dyn Attempt>> {
        // `Cyclers` is faster on a line, but stops at any rule that one of a script's runs forbids.
        (subject.line().is_none() || subject.run.is_some()).then_some(())?;
        fuel.pay(2 * copy_work(subject.stepper))?;
        let mut stepper = subject.stepper.clone();
        if let Some(line) = stepper.tape_mut().line_mut()
            && let Some(length) = line.length()
        {
            fuel.pay(length / 2)?;
            // The accelerator may have left it as runs.
            line.edit_bounded(|_| {});
        }
        Some(Box::new(CycleSearch {
            snapshot: Snapshot::new(stepper.configuration())?,
            run: subject.run.map(|run| (run.index, run.alphabet.clone())),
            snapshot_interval: 16 + (copy_work(&stepper) / STEP_WORK) as u64,
            stepper,
        }))
    }
}

fn copy_work(stepper: &Stepper) -> usize {
    64 + stepper.bytes() / 8
}

struct CycleSearch {
    stepper: Stepper,
    /// The index and the alphabet of a script's run.
    run: Option<(usize, Arc<[Symbol]>)>,
    snapshot: Snapshot,
    /// The age at which the mark is renewed.
    snapshot_interval: u64,
}

/// A moment that later ones are compared with, and what the machine has touched since.
struct Snapshot {
    then: Configuration,
    /// In steps.
    age: u64,
    /// By tape.
    trails: Vec<Trail>,
    shallowest_stack: usize,
}

impl Attempt for CycleSearch {
    fn advance(&mut self, _: &Table, fuel: &mut Fuel) -> Progress {
        let usual_work = self.stepper.compiled().matcher().map_or(1, Matcher::step_work);
        while fuel.remains() {
            fuel.burn(STEP_WORK * usual_work as usize);
            if self.step().is_none() {
                return Progress::Failed;
            }
            let now = self.stepper.configuration();
            if self.snapshot.recurs_in(now, fuel) {
                // Nothing holds these tapes, or a stack, as runs.
                let fills_memory = self.snapshot.takes_more_memory(now);
                let verdict = self.snapshot.verdict(now);
                return if fills_memory {
                    Progress::FillsMemory(verdict)
                } else {
                    Progress::Proven(verdict)
                };
            }
            if self.snapshot.age == self.snapshot_interval {
                fuel.burn(copy_work(&self.stepper));
                let Some(snapshot) = Snapshot::new(now) else { return Progress::Failed };
                (self.snapshot, self.snapshot_interval) = (snapshot, 2 * self.snapshot_interval);
            }
        }
        Progress::Unfinished
    }
}

impl CycleSearch {
    /// `None` if the run would stop there: at a halt, an error or a breakpoint.
    fn step(&mut self) -> Option<()> {
        let last = self.stepper.fire(1).single_rule;
        let next = self.stepper.next_rule()?;
        let pauses = self
            .stepper
            .breakpoints()
            .is_some_and(|breakpoints| breakpoints.pause_between(last, next));
        let (compiled, now) = (self.stepper.compiled(), self.stepper.configuration());
        let script_allows = self.run.as_ref().is_none_or(|(index, alphabet)| {
            compiled.program.states[now.state()].runs_before <= *index
                && alphabet.binary_search(&compiled.alphabet.symbol(now.tape().read())).is_ok()
        });
        (script_allows && !pauses).then_some(())?;
        self.snapshot.age += 1;
        self.snapshot.shallowest_stack = self.snapshot.shallowest_stack.min(now.stack().len());
        self.snapshot
            .trails
            .iter_mut()
            .zip(now.tapes())
            .try_for_each(|(trail, tape)| trail.follow(tape))
    }
}

impl Snapshot {
    fn new(now: &Configuration) -> Option<Self> {
        let trails = now.tapes().iter().map(Trail::new).collect::<Option<_>>()?;
        Some(Self { then: now.clone(), age: 0, trails, shallowest_stack: now.stack().len() })
    }

    fn recurs_in(&self, now: &Configuration, fuel: &mut Fuel) -> bool {
        let then = &self.then;
        let registers = |at: &Configuration| (at.state(), at.heading(), at.clipboard());
        let tapes = || then.tapes().iter().zip(now.tapes());
        registers(then) == registers(now)
            && then.variables() == now.variables()
            && tapes().all(|(then, now)| then.read() == now.read())
            && self.stack_recurs_in(now, fuel)
            && tapes().zip(&self.trails).all(|((then, now), trail)| trail.recurs(then, now, fuel))
    }

    /// A stack may have grown, if the machine never came near enough to its bottom to tell.
    fn stack_recurs_in(&self, now: &Configuration, fuel: &mut Fuel) -> bool {
        let (then, now) = (self.then.stack(), now.stack());
        let touched = &then[self.shallowest_stack.saturating_sub(STACK_REACH)..];
        let may_differ = now.len() > then.len() && self.shallowest_stack >= STACK_REACH;
        (now.len() == then.len() || may_differ) && {
            fuel.burn(touched.len() / 32);
            now.ends_with(touched)
        }
    }

    fn takes_more_memory(&self, now: &Configuration) -> bool {
        now.stack().len() > self.then.stack().len() || self.trails.iter().any(Trail::spreads)
    }

    fn verdict(&self, now: &Configuration) -> Verdict {
        let period = self.age;
        match self.trails.iter().map(Trail::shift).zip(1..).find(|&(shift, _)| shift != (0, 0)) {
            Some(((right, down), tape)) => {
                let tape = (self.trails.len() > 1).then_some(tape);
                Verdict::Drift { period, right, down, tape }
            }
            None if now.stack().len() > self.then.stack().len() => Verdict::GrowingStack { period },
            None => Verdict::Cycle { period, shift: 0 },
        }
    }
}
