//! Finds out which rules a run fired. The accelerator does not record that, so the run is replayed
//! one step at a time.

use super::{execution::Execution, session::Session};
use crate::{machine::SLICE, source::Span};

/// The most steps that are replayed to find the rules that fired, which is about a second's work.
const MAX_STEPS: u64 = 5_000_000;

pub struct RuleCoverage {
    execution: Execution,
    /// For each rule, whether it has fired in the replay so far.
    has_fired: Vec<bool>,
    unfired: usize,
}

impl RuleCoverage {
    pub fn new(session: &Session) -> Self {
        let rules = session.program().rules.len();
        let execution = Execution::new(session.compiled().clone());
        Self { execution, has_fired: vec![false; rules], unfired: rules }
    }

    /// Replays the run of `session` for one time slice. Returns `None` while there is more to do,
    /// and then whether the result is complete. It is incomplete if the run was too long to replay.
    pub fn advance(&mut self, session: &Session) -> Option<bool> {
        // A rule that ends the run with an error may not count as a step, so a run that has ended
        // is replayed to its end and not to its step count.
        let end = match session.stepper().ending() {
            Some(_) => u64::MAX,
            None => session.steps().try_into().unwrap_or(u64::MAX),
        };
        for _ in 0..SLICE / 32 {
            let steps = self.execution.stepper.fired();
            let next = self.execution.next_rule(session.navigator());
            let Some(rule) = next.filter(|_| steps < end && self.unfired > 0) else {
                return Some(true);
            };
            if steps >= MAX_STEPS {
                return Some(false);
            }
            self.unfired -= usize::from(!std::mem::replace(&mut self.has_fired[rule], true));
            self.execution.fire(1, session.navigator());
        }
        None
    }

    /// Returns the places of the rules that never fired, in source order. Where one piece of source
    /// stands for several rules, it counts as fired if any of them fired.
    pub fn unfired(&self) -> Vec<Span> {
        let rules = &self.execution.stepper.compiled().program.rules;
        let places = rules.iter().map(|rule| rule.span);
        let mut spans: Vec<_> = places.zip(self.has_fired.iter().copied()).collect();
        spans.sort_unstable_by_key(|&(span, has_fired)| (span.start, span.end, !has_fired));
        spans.dedup_by_key(|(span, _)| (span.start, span.end));
        let is_wanted = |&(span, has_fired): &(Span, bool)| !has_fired && span.start < span.end;
        spans.into_iter().filter(is_wanted).map(|(span, _)| span).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        lang::{Language, ParseOptions, parse},
        runner::{options::RunOptions, session::SliceEnd},
    };

    /// Returns the text of each rule that never fired, or `None` if the run is too long to replay.
    fn unfired(
        options: ParseOptions,
        source: &str,
        input: &str,
        limit: u64,
    ) -> Option<Vec<String>> {
        let parsed = parse(source, &options);
        let (input, max_steps) = (Some(input.into()), Some(limit.into()));
        let options = RunOptions { input, max_steps, keep_going: true, ..RunOptions::default() };
        let mut session = Session::new(&parsed, &options).unwrap();
        while session.advance(None) == SliceEnd::Unfinished {}
        let mut coverage = RuleCoverage::new(&session);
        let is_complete = std::iter::repeat_with(|| coverage.advance(&session)).flatten().next()?;
        let text = |span| parsed.program.source.slice(span).into();
        is_complete.then(|| coverage.unfired().into_iter().map(text).collect())
    }

    #[test]
    fn only_rules_within_the_run_have_fired() {
        let source = "0 a x r 0\n0 b y r 0\n0 c z r 0";
        let run = |input, limit| unfired(Language::Morphett.into(), source, input, limit).unwrap();
        assert_eq!(run("ab", 9), ["0 c z r 0"]);
        assert_eq!(run("ab", 1), ["0 b y r 0", "0 c z r 0"]);
        assert!(run("abc", 9).is_empty());
    }

    #[test]
    fn with_choice_the_branch_that_is_played_counts() {
        let options = ParseOptions { nondeterministic: true, ..Language::Morphett.into() };
        let source = "0 a a r stuck\n0 a b r halt";
        assert_eq!(unfired(options, source, "a", 9).unwrap(), ["0 a a r stuck"]);
    }

    #[test]
    fn a_very_long_run_is_not_judged_by_its_start() {
        let source = "0 _ x r 0\n0 a a r halt";
        assert_eq!(unfired(Language::Morphett.into(), source, "", 1 << 40), None);
    }
}
