//! Finds cycles on any kind of deterministic machine: on the plane, a bounded tape or several
//! tapes, and with a stack or variables.
//!
//! A copy of the machine runs, and each step is compared with a snapshot that is renewed at
//! doubling intervals (Brent's method). The machine repeats for ever if its state and registers
//! equal the snapshot's, and so does everything that it can still read, relative to each head and
//! to the top of the stack.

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

/// The cost of taking one step and comparing it with the snapshot, as a multiple of an ordinary
/// step.
const STEP_WORK: usize = 16;
/// The most entries of the machine's stack that any one stack operation reads.
const STACK_REACH: usize = 3;

pub struct Loops;

impl Decider for Loops {
    fn begin(&self, subject: Subject, fuel: &mut Fuel) -> Option<Box<dyn Attempt>> {
        // `Cyclers` is faster on a one-dimensional tape, so this decider leaves those to it, except
        // in a script. There `Cyclers` gives up at a rule that any `RUN` forbids, even if the
        // current `RUN` allows it.
        (subject.line().is_none() || subject.run.is_some()).then_some(())?;
        fuel.pay(2 * copy_work(subject.stepper))?;
        let mut stepper = subject.stepper.clone();
        if let Some(line) = stepper.tape_mut().line_mut()
            && let Some(length) = line.length()
        {
            fuel.pay(length / 2)?;
            // The accelerator may have left the tape compressed. An empty edit expands it.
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
    /// The index and the alphabet of the script's current `RUN` command, if there is a script.
    run: Option<(usize, Arc<[Symbol]>)>,
    snapshot: Snapshot,
    /// How many steps after a snapshot the next one is taken.
    snapshot_interval: u64,
}

/// A copy of the configuration at one step, with which later steps are compared, and a record of
/// what the machine has touched since.
struct Snapshot {
    then: Configuration,
    /// How many steps have been taken since the snapshot.
    age: u64,
    /// For each tape, where its head has been since the snapshot.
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
                // These tapes and the stack are never compressed, so a cycle that keeps adding to
                // them will fill the memory.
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
    /// Takes one step. Returns `None` if the real run would stop there, at a halt, an error or a
    /// breakpoint.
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

    /// Whether the part of the stack that the machine has used since the snapshot is on top again.
    /// The stack may have grown, provided that the machine never came close enough to the bottom to
    /// notice.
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
