//! The breadth-first search for an accepting branch, which never visits a configuration twice.

use std::{fmt, sync::Arc};

use super::{
    branch::{Branch, Outcome, Search},
    graph::Graph,
    interner::Id,
    longest::Longest,
    space::Space,
};
use crate::{
    limits,
    machine::{Cell, Compiled, Matcher, SLICE, Stepper},
};

/// The cost of a hash look-up that misses the processor's cache, in plain steps.
const LOOKUP_WORK: usize = 64;

pub struct BreadthFirst {
    compiled: Arc<Compiled>,
    space: Space,
    graph: Graph,
    depth: u64,
    max_depth: Option<u64>,
    /// The number of the first configuration beyond the current depth. Configurations are numbered
    /// in the order in which they are found.
    level_end: Id,
    /// The first accepting configuration. The search still finishes that depth, to compare the
    /// tapes of any others that accept.
    accepting: Option<Accepting>,
    /// The first configuration whose successors were not explored because of the step limit or the
    /// memory limit, and the outcome to report for it.
    cut_off: Option<(Id, Outcome)>,
    /// The search for the longest branch, which starts when every configuration has been visited
    /// and none accepts.
    longest: Option<Longest>,
    /// A buffer for the matcher's entries that could fire in the configuration being visited.
    entries: Vec<usize>,
}

struct Accepting {
    id: Id,
    /// The contents of this configuration's tapes, up to the first tape on which another accepting
    /// configuration differs.
    tapes: Vec<Vec<Cell>>,
}

impl BreadthFirst {
    /// Starts a search from the stepper's current configuration, which looks at most `max_depth`
    /// steps ahead.
    pub fn start(stepper: &Stepper, max_depth: Option<u64>) -> Box<dyn Search> {
        Box::new(Self {
            compiled: stepper.compiled().clone(),
            space: Space::new(stepper.configuration()),
            graph: Graph::default(),
            depth: 0,
            max_depth,
            level_end: 1,
            accepting: None,
            cut_off: None,
            longest: None,
            entries: Vec::new(),
        })
    }

    #[inline(always)]
    fn is_full(&self) -> bool {
        self.space.bytes() + self.graph.bytes() > limits::SEARCH_BYTES
    }

    fn visit(&mut self, matcher: &Matcher, work: &mut usize) {
        let id = self.graph.open();
        self.space.choices(matcher, id, &mut self.entries);
        *work += matcher.step_work() as usize + self.entries.len();
        if self.entries.is_empty() {
            if self.compiled.program.states[self.space.state(id)].accepts == Some(true) {
                self.accept(matcher, id, work);
            }
        } else if self.accepting.is_some() || self.cut_off.is_some() {
            // The search ends at this depth, so no successors are needed.
        } else if self.max_depth == Some(self.depth) {
            self.cut_off = Some((id, Outcome::StepLimit));
        } else {
            for choice in 0..self.entries.len() {
                if self.is_full() {
                    self.cut_off = Some((id, Outcome::Undecided));
                    break;
                }
                self.graph.add(self.space.successor(matcher, id, self.entries.as_slice()[choice]));
                *work += LOOKUP_WORK * (1 + self.space.width() / 3);
            }
        }
        self.graph.close();
    }

    fn accept(&mut self, matcher: &Matcher, id: Id, work: &mut usize) {
        let mut contents = |tape| self.space.contents(matcher, id, tape, work);
        match &mut self.accepting {
            Some(Accepting { tapes, .. }) => {
                let agreed =
                    (0..tapes.len()).take_while(|&tape| tapes[tape] == contents(tape)).count();
                tapes.truncate(agreed);
            }
            None => {
                let tapes = (0..self.compiled.program.tape_count()).map(contents).collect();
                self.accepting = Some(Accepting { id, tapes });
            }
        }
    }

    fn end_level(&mut self) -> Option<Branch> {
        let accepting = self
            .accepting
            .as_ref()
            .map(|Accepting { id, tapes }| (*id, Outcome::Accepts { agreed_tapes: tapes.len() }));
        if let Some((id, outcome)) = accepting.or(self.cut_off) {
            return Some(Branch { choices: self.graph.path_to(id), outcome });
        }
        if self.space.len() == self.level_end as usize {
            self.longest = Some(Longest::new(self.space.len()));
        } else {
            (self.depth, self.level_end) = (self.depth + 1, self.space.len() as Id);
        }
        None
    }
}

impl Search for BreadthFirst {
    fn progress(&self) -> (usize, u64) {
        (self.space.len(), self.depth)
    }

    fn advance(&mut self) -> Option<Branch> {
        let (compiled, budget) = (self.compiled.clone(), SLICE as usize);
        let matcher = compiled.matcher().expect("a machine with choice has a matcher");
        let mut work = 0;
        while work < budget {
            if let Some(longest) = &mut self.longest {
                return longest.advance(&self.graph, (budget - work) / LOOKUP_WORK);
            } else if self.space.len() == 0 {
                if self.is_full() {
                    return Some(Branch { choices: Vec::new(), outcome: Outcome::Undecided });
                }
                self.space.load();
                work += LOOKUP_WORK;
            } else if self.graph.open() < self.level_end {
                self.visit(matcher, &mut work);
            } else if let Some(branch) = self.end_level() {
                return Some(branch);
            }
        }
        None
    }
}

impl fmt::Debug for BreadthFirst {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("BreadthFirst").field("depth", &self.depth).finish_non_exhaustive()
    }
}
