//! A machine as its text writes it.

use rustc_hash::FxHashSet;

use crate::{
    error::Error,
    lang::{
        Definition, ParseOptions, Parsed, parse,
        writing::{Context, Writer},
    },
    program::{Rule, State},
    source::Span,
};

/// A machine with the states and rules that its text has. It differs from the machine that runs in
/// that it may have errors, and that a JFLAP building block is one state. Offsets are bytes in
/// [`Self::text`].
#[derive(Clone)]
pub struct WrittenMachine {
    pub(super) parsed: Parsed,
    pub(super) options: ParseOptions,
    pub(super) language: &'static Definition,
    pub(super) writer: &'static dyn Writer,
    /// Which of a script's runs this is the machine of, from 0.
    pub(super) run: usize,
    /// How many runs the script has. A program that is no script has none.
    pub(super) runs: usize,
    scope: Span,
}

impl WrittenMachine {
    /// `run` picks the machine of one `RUN` in a script, from 0. The language must be given.
    pub fn new(source: &str, options: &ParseOptions, run: usize) -> Result<Self, Error> {
        let options = ParseOptions { as_written: true, ..options.clone() };
        let language =
            options.language.ok_or_else(|| Error::new("choose a language first"))?.definition();
        let writer =
            language.editing.writer.ok_or_else(|| Error::new("this build cannot edit machines"))?;
        let parsed = parse(source, &options);
        let scope = Span::new(0, parsed.program.source.text().len());
        let mut machine = Self { parsed, options, language, writer, run: 0, runs: 0, scope };
        let machines = writer.machines(&machine.context());
        (machine.runs, machine.run) = (machines.len(), run.min(machines.len().saturating_sub(1)));
        machine.scope = machines.get(machine.run).copied().unwrap_or(scope);
        Ok(machine)
    }

    /// The source, with its line ends unified.
    pub fn text(&self) -> &str {
        self.parsed.program.source.text()
    }

    #[cfg(feature = "wasm")]
    pub(crate) fn program(&self) -> &crate::program::Program {
        &self.parsed.program
    }

    /// For each state of the program, the run whose machine holds it. Outside a script, that is 0.
    #[cfg(feature = "wasm")]
    pub(crate) fn runs_of_states(&self) -> Vec<usize> {
        let machines = self.writer.machines(&self.context());
        let run_of = |state: &State| {
            machines
                .iter()
                .position(|machine| (machine.start..machine.end).contains(&state.span.start))
        };
        self.parsed.program.states.iter().map(|state| run_of(state).unwrap_or(self.run)).collect()
    }

    pub(super) fn context(&self) -> Context<'_> {
        Context::new(&self.parsed.program, self.options.settings(), self.scope, self.language.parse)
    }

    /// The machine's rules, in order of precedence.
    pub(super) fn rules<'c>(&self, context: &Context<'c>) -> Vec<&'c Rule> {
        context.rules().filter(|rule| !self.writer.is_placeholder(context, rule)).collect()
    }

    /// The states that the machine defines or mentions, each name once.
    pub(super) fn states<'c>(&self, context: &Context<'c>) -> Vec<&'c State> {
        let rules = self.rules(context);
        let mentioned: FxHashSet<_> =
            rules.iter().flat_map(|rule| [rule.state, rule.next]).flatten().collect();
        let is_listed = |(id, state): &(usize, &State)| {
            let is_start = self.runs == 0 && *id == context.program.start;
            mentioned.contains(id)
                || is_start
                || (context.is_in_scope(state.span) && state.span.start < state.span.end)
        };
        let mut names = FxHashSet::default();
        let states =
            context.program.states.iter().enumerate().filter(is_listed).map(|(_, state)| state);
        states.filter(|state| names.insert(&*state.name)).collect()
    }

    /// The language's smallest program, if this text is empty and that program is not.
    pub(crate) fn smallest_if_empty(&self) -> Option<Self> {
        let smallest = self.writer.empty_program();
        (self.text().trim().is_empty() && !smallest.is_empty())
            .then(|| Self::new(smallest, &self.options, 0).ok())?
    }

    pub(super) fn halts(&self, context: &Context, name: &str) -> bool {
        context.state(name).is_some_and(|state| state.halts)
            || self.writer.built_in_halt(context).is_some_and(|halt| halt == name)
    }

    pub(super) fn has_state(&self, context: &Context, name: &str) -> bool {
        self.lists_state(context, name) || self.halts(context, name) || name == "*"
    }

    /// Whether `name` is among [`Self::states`]. Most states have a rule, which is quicker to find.
    pub(super) fn lists_state(&self, context: &Context, name: &str) -> bool {
        let is_own = |rule: &Rule| {
            rule.state.is_some()
                && context.name(rule.state) == name
                && !self.writer.is_placeholder(context, rule)
        };
        context.rules().any(is_own) || self.states(context).iter().any(|state| state.name == name)
    }

    pub(super) fn start(&self) -> Option<&str> {
        let program = &self.parsed.program;
        let start = match program.script {
            Some(_) => program.runs().nth(self.run)?.start?,
            None => program.start,
        };
        program.states.get(start).map(|state| &*state.name)
    }
}
