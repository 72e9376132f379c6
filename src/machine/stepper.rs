//! Fires rules, and knows nothing of what drives it.
//!
//! Between calls a stepper is settled: all that is not a step (the want of a rule, the halt text)
//! has happened, so either a rule can fire or the run has ended. That makes "the machine at step n"
//! mean one thing, however the run was sliced.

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

/// The work in one slice, in plain steps: a millisecond or so.
pub const SLICE: u32 = 1 << 18;

/// How far the head may go at once on a line with far runs.
const EXPANDED_REACH: u64 = 1 << 15;

#[derive(Clone, Debug)]
pub struct Stepper {
    compiled: Arc<Compiled>,
    configuration: Configuration,
    fired: u64,
    /// Steps that were taken by other means.
    skipped: UBig,
    ending: Option<Ending>,
    /// Those that it heeds for now.
    breakpoints: Option<Arc<Breakpoints>>,
}

/// What [`Stepper::fire`] did.
pub struct Fired {
    pub steps: u32,
    /// The rule, if it fired alone, as a guarded or a chosen one does.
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

    /// At step 0, with the same breakpoints.
    pub fn restarted(&self) -> Self {
        Self { breakpoints: self.breakpoints.clone(), ..Self::new(self.compiled.clone()) }
    }

    pub fn compiled(&self) -> &Arc<Compiled> {
        &self.compiled
    }

    /// A rule with a breakpoint is guarded in it, as a halt is. So whatever works from this table
    /// neither passes a breakpoint nor proves anything of a run that meets one.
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

    /// From now on, the rules with these breakpoints fire alone.
    pub fn set_breakpoints(&mut self, breakpoints: Option<Arc<Breakpoints>>) {
        self.breakpoints = breakpoints;
    }

    pub fn configuration(&self) -> &Configuration {
        &self.configuration
    }

    /// The tape, if this is the textbook's machine: the packed table says all that it does.
    pub fn classic_line(&self) -> Option<&LongLine> {
        self.configuration.tape().line().filter(|_| !self.table().packed.is_empty())
    }

    pub fn steps(&self) -> UBig {
        &self.skipped + self.fired
    }

    /// The steps that it took itself, which are all unless it is accelerated.
    pub fn fired(&self) -> u64 {
        self.fired
    }

    pub fn ending(&self) -> Option<&Ending> {
        self.ending.as_ref()
    }

    /// The first rule that matches, unless the run has ended.
    pub fn next_rule(&self) -> Option<usize> {
        let rule = match self.compiled.matcher() {
            Some(matcher) => {
                self.configuration.choices(matcher).next().map(|entry| matcher.entry(entry).rule)
            }
            None => self.configuration.action(self.table()).rule(),
        };
        rule.filter(|_| self.ending.is_none())
    }

    /// The next rule's place, for a limit that keeps it from firing.
    pub fn next_span(&self) -> Span {
        self.next_rule().map_or(Span::default(), |rule| self.compiled.program.rules[rule].span)
    }

    /// Fires the next rule, and then as many as the fastest loop that fits can, up to `budget`.
    /// The run must not have ended.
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

    /// The rules that could fire next in a machine with choice.
    pub fn choices(&self) -> impl Iterator<Item = usize> {
        self.compiled.matcher().into_iter().flat_map(|matcher| {
            self.configuration.choices(matcher).map(|entry| matcher.entry(entry).rule)
        })
    }

    /// Fires one of [`Self::choices`], counted from 0.
    pub fn fire_choice(&mut self, choice: u32) -> Fired {
        let matcher = self.compiled.matcher().expect("a machine with choice has a matcher");
        let entry =
            self.configuration.choices(matcher).nth(choice as usize).expect("a choice that exists");
        let rule = matcher.entry(entry).rule;
        let overflowed = self.configuration.lockstep(matcher).fire(entry).is_err();
        let fired = Fired { steps: (!overflowed).into(), single_rule: Some(rule) };
        self.conclude(fired, overflowed.then_some(rule))
    }

    /// Accounts for a matcher's steps. `overflowed` is a rule that could not fire.
    fn conclude(&mut self, fired: Fired, overflowed: Option<usize>) -> Fired {
        self.fired += u64::from(fired.steps);
        match overflowed {
            Some(rule) => self.overflow(self.compiled.program.rules[rule].span, Overflow::Tape),
            None => self.settle(None),
        }
        fired
    }

    /// The first tape, for a driver to change. It then calls [`Self::resume`].
    pub fn tape_mut(&mut self) -> &mut Tape {
        self.configuration.tape_mut()
    }

    /// Goes on in `state`, after `skipped` steps that were taken by other means.
    pub fn resume(&mut self, state: StateId, skipped: UBig) {
        self.configuration.set_state(state);
        self.skipped += skipped;
        self.ending = None;
        self.expand_for(0);
        self.settle(None);
    }

    /// Ends the run for a reason of the driver's.
    pub fn end(&mut self, ending: Ending) {
        self.ending = Some(ending);
    }

    /// Brings in the far runs that the head can reach. Returns for how many steps, at most
    /// `budget`, that is enough; `None` if it ends the run.
    #[inline(always)]
    fn expand_for(&mut self, budget: u32) -> Option<u32> {
        let line = self.configuration.tape_mut().line_mut();
        let Some(line) = line.filter(|line| line.has_far_runs()) else { return Some(budget) };
        let longest_move = self.compiled.table.longest_move.max(1);
        let budget = budget.min((EXPANDED_REACH / longest_move) as u32);
        let expanded = line.expand(u64::from(budget) * longest_move);
        expanded.map(|()| budget).map_err(|overflow| self.overflow(self.next_span(), overflow)).ok()
    }

    /// `from` is the state before the last step, if that may have led to a halt state.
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

    /// `from` counts as the state that the machine halted in when it is now in a halt state.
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

    /// Roughly what a copy costs.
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
