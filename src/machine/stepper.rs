//! The stepper fires a machine's rules. Scripts, the accelerator and the search all drive it, and
//! it knows about none of them.
//!
//! Between calls, everything that is not a step has already happened, such as halting because no
//! rule matches, or writing the halt text. So either a rule can fire or the run has ended, and "the
//! machine at step n" means the same however the run was divided into calls.

use std::sync::Arc;

use dashu_int::UBig;

use super::{
    breakpoints::Breakpoints,
    compiled::Compiled,
    configuration::{Configuration, Interrupt},
    ending::Ending,
    matcher::Matcher,
    table::Table,
    tape::{LongLine, Overflow, Tape},
};
use crate::{program::StateId, source::Span};

/// The work in one time slice, counted in plain (unaccelerated) steps. It takes about a
/// millisecond.
pub const SLICE: u32 = 1 << 18;

/// The most cells that the head may travel in one batch of steps on a partly compressed tape. Every
/// cell within that reach must be expanded first.
const EXPANDED_REACH: u64 = 1 << 15;

#[derive(Clone, Debug)]
pub struct Stepper {
    compiled: Arc<Compiled>,
    configuration: Configuration,
    fired: u64,
    /// The steps that the accelerator took on this stepper's behalf.
    skipped: UBig,
    ending: Option<Ending>,
    /// The breakpoints that are in force, if any.
    breakpoints: Option<Arc<Breakpoints>>,
}

/// The result of one call of [`Stepper::fire`].
pub struct Fired {
    pub steps: u32,
    /// The index of the rule that fired, if the call fired just one because it was guarded or was
    /// chosen at a fork.
    pub single_rule: Option<usize>,
}

impl Stepper {
    pub fn new(compiled: Arc<Compiled>) -> Self {
        let program = &compiled.program;
        let (tape, ending) = match Tape::new(&compiled) {
            Ok(tape) => (tape, None),
            Err(overflow) => (
                Tape::plain(compiled.first_row()),
                Some(Ending::overflow(program, Span::default(), overflow)),
            ),
        };
        let configuration = Configuration::new(&compiled, tape);
        let mut stepper = Self {
            compiled,
            configuration,
            fired: 0,
            skipped: UBig::ZERO,
            ending,
            breakpoints: None,
        };
        stepper.settle(None);
        stepper
    }

    /// Returns a stepper for the same program and input at step 0, with the same breakpoints.
    pub fn restarted(&self) -> Self {
        Self { breakpoints: self.breakpoints.clone(), ..Self::new(self.compiled.clone()) }
    }

    pub fn compiled(&self) -> &Arc<Compiled> {
        &self.compiled
    }

    /// Returns the transition table, in which rules with breakpoints are guarded just as halting
    /// rules are. So the accelerator never passes a breakpoint, and no decider gives a verdict on a
    /// run that will reach one.
    pub fn table(&self) -> &Table {
        if let Some(breakpoints) = &self.breakpoints {
            breakpoints.table()
        } else {
            &self.compiled.table
        }
    }

    pub fn breakpoints(&self) -> Option<&Breakpoints> {
        self.breakpoints.as_deref()
    }

    /// Sets or clears the breakpoints. [`Self::fire`] stops before a rule that has one, and fires
    /// that rule in a call of its own.
    pub fn set_breakpoints(&mut self, breakpoints: Option<Arc<Breakpoints>>) {
        self.breakpoints = breakpoints;
    }

    pub fn configuration(&self) -> &Configuration {
        &self.configuration
    }

    /// Returns the tape if this is a textbook machine, which only writes and moves on a single
    /// one-dimensional tape. The packed table describes such a machine completely.
    pub fn classic_line(&self) -> Option<&LongLine> {
        self.configuration.tape().line().filter(|_| !self.table().packed.is_empty())
    }

    pub fn steps(&self) -> UBig {
        &self.skipped + self.fired
    }

    /// Returns how many steps the stepper took itself, not counting those that the accelerator
    /// skipped.
    pub fn fired(&self) -> u64 {
        self.fired
    }

    pub fn ending(&self) -> Option<&Ending> {
        self.ending.as_ref()
    }

    /// Returns the index of the first rule that matches, or `None` if the run has ended.
    pub fn next_rule(&self) -> Option<usize> {
        let rule = match self.compiled.matcher() {
            Some(matcher) => {
                self.configuration.choices(matcher).next().map(|entry| matcher.entry(entry).rule)
            }
            None => self.configuration.action(self.table()).rule(),
        };
        rule.filter(|_| self.ending.is_none())
    }

    /// Returns the next rule's place in the source, for reporting a limit that keeps the rule from
    /// firing.
    pub fn next_span(&self) -> Span {
        self.next_rule().map_or(Span::default(), |rule| self.compiled.program.rules[rule].span)
    }

    /// Fires the next rule, and then as many more as the fastest suitable loop can, up to `budget`
    /// in all. The run must not have ended.
    pub fn fire(&mut self, budget: u32) -> Fired {
        if let Some(matcher) = self.compiled.matcher() {
            let guarded = self.breakpoints.as_deref().map_or(&[][..], Breakpoints::guarded);
            let (fired, overflowed) =
                fire_matching(&mut self.configuration, matcher, budget, guarded);
            return self.conclude(fired, overflowed);
        }
        let Some(budget) = self.expand_for(budget) else {
            return Fired { steps: 0, single_rule: None };
        };
        let table = self.breakpoints.as_deref().map_or(&self.compiled.table, Breakpoints::table);
        let (from, action) = (self.configuration.state(), self.configuration.action(table));
        let guarded = action.rule().filter(|_| action.guarded);
        let (steps, interrupt) =
            self.configuration.fire(table, if action.guarded { 1 } else { budget });
        self.fired += u64::from(steps);
        match interrupt {
            None => self.settle(guarded.map(|_| from)),
            Some(Interrupt::EmptyStack { from }) => self.halt(Ending::EmptyStack, from),
            Some(Interrupt::Overflow(overflow, rule)) => {
                self.overflow(self.compiled.program.rules[rule].span, overflow)
            }
        }
        Fired { steps, single_rule: guarded }
    }

    /// Returns the indices of the rules that could fire next in a nondeterministic machine.
    pub fn choices(&self) -> impl Iterator<Item = usize> {
        self.compiled.matcher().into_iter().flat_map(|matcher| {
            self.configuration.choices(matcher).map(|entry| matcher.entry(entry).rule)
        })
    }

    /// Fires the rule at index `choice` of [`Self::choices`].
    pub fn fire_choice(&mut self, choice: u32) -> Fired {
        let matcher = self.compiled.matcher().expect("a machine with choice has a matcher");
        let entry =
            self.configuration.choices(matcher).nth(choice as usize).expect("a choice that exists");
        let rule = matcher.entry(entry).rule;
        let overflowed = self.configuration.lockstep(matcher).fire(entry).is_err();
        let fired = Fired { steps: (!overflowed).into(), single_rule: Some(rule) };
        self.conclude(fired, overflowed.then_some(rule))
    }

    /// Counts the steps that were taken through the matcher, and ends the run if it is over.
    /// `overflowed` is the rule that could not fire because of the memory limit, if any.
    fn conclude(&mut self, fired: Fired, overflowed: Option<usize>) -> Fired {
        self.fired += u64::from(fired.steps);
        match overflowed {
            Some(rule) => self.overflow(self.compiled.program.rules[rule].span, Overflow::Tape),
            None => self.settle(None),
        }
        fired
    }

    /// Returns the first tape, for a script or the accelerator to change. The caller must then call
    /// [`Self::resume`].
    pub fn tape_mut(&mut self) -> &mut Tape {
        self.configuration.tape_mut()
    }

    /// Continues the run in `state` after the tape was changed from outside, and adds `skipped` to
    /// the step count.
    pub fn resume(&mut self, state: StateId, skipped: UBig) {
        self.configuration.set_state(state);
        self.skipped += skipped;
        self.ending = None;
        self.expand_for(0);
        self.settle(None);
    }

    /// Ends the run for a reason that the caller found, such as the end of a script.
    pub fn end(&mut self, ending: Ending) {
        self.ending = Some(ending);
    }

    /// Expands the compressed parts of the tape that the head could reach. Returns how many steps
    /// are then safe, which is at most `budget`. If the memory limit is passed, ends the run and
    /// returns `None`.
    #[inline(always)]
    fn expand_for(&mut self, budget: u32) -> Option<u32> {
        let line = self.configuration.tape_mut().line_mut();
        let Some(line) = line.filter(|line| line.has_far_runs()) else { return Some(budget) };
        let longest_move = self.compiled.table.longest_move.max(1);
        let budget = budget.min((EXPANDED_REACH / longest_move) as u32);
        let expanded = line.expand(u64::from(budget) * longest_move);
        expanded.map(|()| budget).map_err(|overflow| self.overflow(self.next_span(), overflow)).ok()
    }

    /// Ends the run if the machine is in a halt state or no rule matches. `from` is the state
    /// before the last step, if that step may have entered a halt state.
    fn settle(&mut self, from: Option<StateId>) {
        let state = self.configuration.state();
        if self.ending.is_some() {
        } else if self.compiled.program.states[state].halts {
            self.halt(Ending::HaltState, from.unwrap_or(state));
        } else if self.next_rule().is_none() {
            let symbol = self.compiled.alphabet.symbol(self.configuration.tape().read());
            self.halt(Ending::NoRule(symbol), state);
        }
    }

    /// Ends the run, and writes any halt text that belongs to the state in which the machine
    /// stopped. If the machine has entered a halt state, the text is chosen by the previous state,
    /// `from`.
    fn halt(&mut self, ending: Ending, from: StateId) {
        let Compiled { program, alphabet, .. } = &*self.compiled;
        let state = self.configuration.state();
        let halted_in = if program.states[state].halts { from } else { state };
        self.ending = Some(ending);
        if let Some(halt_text) =
            program.halt_texts.iter().find(|text| text.state.is_none_or(|state| state == halted_in))
            && let Err(overflow) =
                self.configuration.tape_mut().write_text(&alphabet.cells(&halt_text.text))
        {
            self.overflow(halt_text.span, overflow);
        }
    }

    fn overflow(&mut self, span: Span, overflow: Overflow) {
        self.ending = Some(Ending::overflow(&self.compiled.program, span, overflow));
    }

    /// Estimates how many bytes a copy of this stepper takes.
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.configuration.bytes() + size_of_val(self.skipped.as_words()) * 2
    }
}

fn fire_matching(
    configuration: &mut Configuration,
    matcher: &Matcher,
    budget: u32,
    guarded: &[bool],
) -> (Fired, Option<usize>) {
    let next = configuration.choices(matcher).next().map(|entry| matcher.entry(entry).rule);
    let single_rule = next.filter(|&rule| guarded.get(rule) == Some(&true));
    let (budget, guarded) = if single_rule.is_some() { (1, &[][..]) } else { (budget, guarded) };
    let (steps, overflowed) = configuration.lockstep(matcher).run(budget, guarded);
    (Fired { steps, single_rule }, overflowed)
}
