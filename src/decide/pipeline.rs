//! The deciders, in the order in which they are tried.

use super::{
    closed::{NGrams, WordLists},
    cyclers::Cyclers,
    decider::{Attempt, Decider, Fuel, Progress, Subject},
    loops::Loops,
    reachability::HaltUnreachable,
    verdict::{Proof, Verdict},
};
use crate::{build_kind::IS_WIDGET_BUILD, machine::Stepper};

/// How many steps a run takes before any proof of non-halting is tried. A run with a lower step
/// limit just reports that limit.
pub const WARM_UP: u64 = 4096;

/// The deciders that this build runs beside a machine. The widget build leaves them out to stay
/// small, and has only the [`QUICK`] deciders that the accelerator tries.
pub const PIPELINE: &[&dyn Decider] = if IS_WIDGET_BUILD { &[] } else { ALL };

/// Every decider, with the cheapest first.
const ALL: &[&dyn Decider] = &[
    &Cyclers,
    &HaltUnreachable,
    &Loops,
    &FromStart(Loops),
    &NGrams { width: 1, history: 0 },
    &NGrams { width: 2, history: 0 },
    &FromStart(NGrams { width: 2, history: 2 }),
    &FromStart(NGrams { width: 2, history: 4 }),
    &NGrams { width: 3, history: 0 },
    &NGrams { width: 2, history: 2 },
    &WordLists { length: 2, repeat_limit: 3 },
    &WordLists { length: 1, repeat_limit: 3 },
    &FromStart(NGrams { width: 3, history: 4 }),
    &WordLists { length: 3, repeat_limit: 2 },
    &WordLists { length: 4, repeat_limit: 2 },
    &NGrams { width: 5, history: 0 },
    &FromStart(NGrams { width: 3, history: 8 }),
    &NGrams { width: 3, history: 8 },
    &WordLists { length: 3, repeat_limit: 3 },
    &WordLists { length: 4, repeat_limit: 3 },
    &WordLists { length: 5, repeat_limit: 2 },
    &WordLists { length: 6, repeat_limit: 2 },
    &FromStart(NGrams { width: 5, history: 2 }),
    &FromStart(NGrams { width: 4, history: 6 }),
    &NGrams { width: 8, history: 0 },
    &WordLists { length: 2, repeat_limit: 4 },
    &WordLists { length: 8, repeat_limit: 2 },
];

/// The deciders that the accelerator tries before it chooses a method. The cycle decider comes
/// first, because its verdict says more and lets the accelerator skip whole periods.
const QUICK: [&dyn Decider; 2] = [&Cyclers, &HaltUnreachable];

/// Tries to prove non-halting with the [`QUICK`] deciders, and gives each about `budget` work.
pub fn prove(stepper: &Stepper, budget: u64) -> Option<Proof> {
    let verdict =
        QUICK.iter().find_map(|&decider| decide(decider, Subject::new(stepper), budget))?;
    Some(Proof { since: stepper.steps(), verdict })
}

/// Returns the verdict, if any, of each decider in the pipeline when it is given `budget` work.
pub fn every_verdict(subject: Subject, budget: u64) -> impl Iterator<Item = Option<Verdict>> {
    PIPELINE.iter().map(move |&decider| decide(decider, subject, budget))
}

/// Runs one decider for `budget` work without pausing. Reading the tape does not count against the
/// budget.
fn decide(decider: &dyn Decider, subject: Subject, budget: u64) -> Option<Verdict> {
    match decider
        .begin(subject, &mut Fuel::new(u64::MAX))?
        .advance(subject.stepper.table(), &mut Fuel::new(budget))
    {
        Progress::Proven(verdict) | Progress::FillsMemory(verdict) => Some(verdict),
        Progress::Failed | Progress::Unfinished => None,
    }
}

/// Wraps a decider so that it starts from the machine's input instead of the current tape. The
/// current tape may be too large to copy, and its cells lack the history that the n-gram decider
/// can use.
struct FromStart<D>(D);

impl<D: Decider> Decider for FromStart<D> {
    fn begin(&self, subject: Subject, fuel: &mut Fuel) -> Option<Box<dyn Attempt>> {
        // A script replaces and edits the tape, so its current run does not follow from the input
        // alone.
        subject.run.is_none().then_some(())?;
        fuel.pay(32 + subject.stepper.compiled().input_cells() / 4)?;
        self.0.begin(Subject::new(&subject.stepper.restarted()), fuel)
    }
}
