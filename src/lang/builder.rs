//! What a language fills in as it lowers its text: the program, diagnostics and highlighting.

use chumsky::Parser;
use rustc_hash::FxHashMap;

use super::{
    advice::Advice,
    settings::Settings,
    syntax::{Extra, SyntaxError, Word, comments},
};
use crate::{
    build_kind::IS_WIDGET_BUILD,
    diagnostic::{Diagnostic, Severity, quote},
    limits,
    program::{Program, Rule, State, StateId},
    source::{Source, Span},
};

/// What a piece of text is. The editor knows these by their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Comment,
    Keyword,
    State,
    Symbol,
    /// Stands for several symbols, or for an operation.
    Special,
    Move,
    Text,
}

pub struct Builder<'s> {
    pub source: &'s Source,
    pub settings: Settings<'s>,
    pub program: Program,
    /// Where the run was probably meant to start, if that is not where it does.
    pub likely_start: Option<StateId>,
    state_ids: FxHashMap<String, StateId>,
    roles: Vec<(Span, Role)>,
    diagnostics: Vec<Diagnostic>,
    /// The last diagnostic was past the limit, and only counted.
    is_last_dropped: bool,
    errors: usize,
    warnings: usize,
}

impl<'s> Builder<'s> {
    pub fn new(source: &'s Source, settings: Settings<'s>) -> Self {
        Self {
            source,
            settings,
            likely_start: None,
            program: Program::default(),
            state_ids: FxHashMap::default(),
            roles: Vec::new(),
            diagnostics: Vec::new(),
            is_last_dropped: false,
            errors: 0,
            warnings: 0,
        }
    }

    /// Runs a grammar over the text and reports its errors, with `hint` where they bring none.
    pub fn parse<T: Default>(
        &mut self,
        grammar: impl Parser<'s, &'s str, T, Extra>,
        hint: &str,
    ) -> T {
        let (tree, errors) = grammar.parse(self.source.text()).into_output_errors();
        self.report_syntax(&errors, hint);
        tree.unwrap_or_default()
    }

    fn report_syntax(&mut self, errors: &[SyntaxError], general_hint: &str) {
        let text = self.source.text();
        let mut reported_at = None;
        for error in errors {
            // One gap often fails several expectations in a row; the first says it best.
            if reported_at.is_some_and(|at| {
                text.get(at..error.span.start)
                    .is_some_and(|gap| gap.trim_matches([' ', '\t']).is_empty())
            }) {
                continue;
            }
            reported_at = Some(error.span.end);
            // Finding the word to quote can take the rest of a long line.
            let is_shown = self.has_room_for(Severity::Error);
            let (message, hint) = if is_shown { error.explain(text) } else { Default::default() };
            self.error(error.span, &message, hint.unwrap_or(general_hint));
        }
    }

    pub fn error(&mut self, span: Span, message: &str, hint: &str) {
        self.errors += 1;
        self.report(Severity::Error, self.errors, span, message, hint);
    }

    pub fn warn(&mut self, span: Span, message: &str, hint: &str) {
        self.warnings += 1;
        self.report(Severity::Warning, self.warnings, span, message, hint);
    }

    /// A warning that offers another start state.
    pub fn suggest_start(&mut self, state: StateId, message: &str, hint: &str) {
        let State { ref name, span, .. } = self.program.states[state];
        let warning = Diagnostic::new(Severity::Warning, self.source, span, message, hint);
        self.diagnostics.push(Diagnostic { suggested_start: Some(name.clone()), ..warning });
        self.likely_start = Some(state);
    }

    fn report(&mut self, severity: Severity, number: usize, span: Span, message: &str, hint: &str) {
        self.is_last_dropped = number > limits::DIAGNOSTICS;
        if !self.is_last_dropped {
            self.diagnostics.push(Diagnostic::new(severity, self.source, span, message, hint));
        }
    }

    /// Gives the error or warning just reported a better hint, a fix, or both. `advice` is asked
    /// only if that will be shown, and is no part of the lean edition.
    #[inline(always)]
    pub fn advise(&mut self, advice: impl FnOnce(&Self) -> Option<Advice>) {
        if !IS_WIDGET_BUILD
            && !self.is_last_dropped
            && let Some(advice) = advice(self)
            && let Some(last) = self.diagnostics.last_mut()
        {
            advice.give_to(last, self.source);
        }
    }

    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether an error or warning starts on this line.
    pub fn blames(&self, line: Span) -> bool {
        self.diagnostics.iter().any(|found| (line.start..=line.end).contains(&found.span.start))
    }

    /// The pieces of text that have this role, in no order.
    pub fn marked(&self, role: Role) -> impl Iterator<Item = Word<'s>> {
        let pieces = self.roles.iter().filter(move |(_, other)| *other == role);
        pieces.map(|&(span, _)| Word { text: self.source.slice(span), span })
    }

    /// For a program inside a quoted string, where an edit would need escapes.
    pub fn withdraw_fixes(&mut self) {
        self.diagnostics.iter_mut().for_each(|diagnostic| diagnostic.fix = None);
    }

    pub fn clear_diagnostics(&mut self) {
        (self.diagnostics, self.errors, self.warnings) = (Vec::new(), 0, 0);
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// Whether another diagnostic would be shown, and so is worth a costly hint.
    pub fn has_room_for(&self, severity: Severity) -> bool {
        let count = if severity == Severity::Error { self.errors } else { self.warnings };
        count < limits::DIAGNOSTICS
    }

    pub fn undefined(&mut self, kind: &str, word: Word, hint: &str) {
        self.error(word.span, &format!("{kind} {} is not defined", quote(word.text)), hint);
    }

    pub fn warn_defined_twice(&mut self, name: Word, first: Span) {
        self.warn(
            name.span,
            &format!("state {} is defined twice", quote(name.text)),
            &format!(
                "the definition on line {} counts; rename or delete this one",
                self.source.line(first.start)
            ),
        );
    }

    pub fn mark(&mut self, span: Span, role: Role) {
        self.roles.push((span, role));
    }

    /// Marks the `marker` comments of a language that has no other use for that character.
    pub fn mark_comments(&mut self, marker: char) {
        comments(self.source.text(), marker).for_each(|span| self.mark(span, Role::Comment));
    }

    pub fn find_state(&self, name: &str) -> Option<StateId> {
        self.state_ids.get(name).copied()
    }

    /// The state of this name, which is made at its first mention.
    pub fn state(&mut self, name: &str, span: Span) -> StateId {
        self.find_state(name).unwrap_or_else(|| {
            let id = self.program.states.len();
            self.program.states.push(State::new(name, span));
            self.state_ids.insert(name.into(), id);
            id
        })
    }

    pub fn halting_state(&mut self, name: &str, span: Span) -> StateId {
        let id = self.state(name, span);
        self.program.states[id].halts = true;
        id
    }

    /// From here on, names stand for new states.
    pub fn forget_states(&mut self) {
        self.state_ids = FxHashMap::default();
    }

    pub fn finish(mut self) -> (Program, Vec<Diagnostic>, Vec<(Span, Role)>) {
        // Few enough for an insertion sort, which keeps a general one out of the wasm.
        let mut sorted: Vec<Diagnostic> = Vec::new();
        for diagnostic in self.diagnostics.drain(..) {
            let place = (diagnostic.line, diagnostic.column);
            sorted.insert(
                sorted.partition_point(|other| (other.line, other.column) <= place),
                diagnostic,
            );
        }
        let end = self.source.text().trim_end().len();
        for (severity, count, noun) in [
            (Severity::Error, self.errors, "errors"),
            (Severity::Warning, self.warnings, "warnings"),
        ] {
            if count > limits::DIAGNOSTICS {
                let message = format!("{} more {noun} are not shown", count - limits::DIAGNOSTICS);
                sorted.push(Diagnostic::new(
                    severity,
                    self.source,
                    Span::new(end, end),
                    &message,
                    "fix those above, and check that the language is right",
                ));
            }
        }
        (self.program, sorted, self.roles)
    }
}

/// A state without a heading is best shown where its rules begin. `rules` are in the text's order.
pub fn place_states_at_their_rules(states: &mut [State], rules: &[Rule]) {
    for rule in rules.iter().rev() {
        if let Some(state) = rule.state {
            states[state].span = rule.span;
        }
    }
}
