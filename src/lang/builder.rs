//! The builder that collects a program, its diagnostics and its highlighting while a language
//! lowers its text.

use rustc_hash::FxHashMap;

use super::{
    advice::Advice,
    report::Report,
    settings::Settings,
    syntax::{Kind, Node, Word, typography_hint},
};
use crate::{
    diagnostic::{Diagnostic, Severity, quote},
    program::{Program, Rule, State, StateId},
    source::{Source, Span},
};

/// How a piece of text is highlighted. The editor gets each role as its index in this list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Comment,
    Keyword,
    State,
    Symbol,
    /// A token that stands for several symbols or states, or for an operation.
    Special,
    Move,
    Text,
}

impl Role {
    /// The role of a token of this kind, or `None` if such a token is not highlighted.
    fn of(kind: Kind) -> Option<Self> {
        Some(match kind {
            Kind::Comment => Self::Comment,
            Kind::Keyword => Self::Keyword,
            Kind::State => Self::State,
            Kind::Symbol => Self::Symbol,
            Kind::Special => Self::Special,
            Kind::Move => Self::Move,
            Kind::Text => Self::Text,
            _ => return None,
        })
    }
}

#[derive(Clone, Copy)]
enum Certainty {
    Certain,
    Provisional,
}

pub struct Builder<'s> {
    pub source: &'s Source,
    pub settings: Settings<'s>,
    pub program: Program,
    /// The state in which the author probably meant the run to start, if that is not the actual
    /// start state.
    pub likely_start: Option<StateId>,
    /// The diagnostics that are true whatever else is wrong with the program.
    pub(super) certain: Report,
    /// The diagnostics that may be mere consequences of a mistake elsewhere. They are dropped if
    /// one of the language's checks finds such a mistake.
    pub(super) provisional: Report,
    state_ids: FxHashMap<String, StateId>,
    roles: Vec<(Span, Role)>,
    /// Which of the two reports holds the latest diagnostic, so that `advise` can find it. This is
    /// `None` if that diagnostic was over the limit and was not listed.
    last_listed: Option<Certainty>,
}

impl<'s> Builder<'s> {
    pub fn new(source: &'s Source, settings: Settings<'s>) -> Self {
        Self {
            source,
            settings,
            program: Program::default(),
            likely_start: None,
            certain: Report::default(),
            provisional: Report::default(),
            state_ids: FxHashMap::default(),
            roles: Vec::new(),
            last_listed: None,
        }
    }

    /// Reports what is missing or stray in `node` as provisional errors, each with this `hint`.
    pub fn report_faults(&mut self, node: &Node, hint: &str) {
        let mut follows_fault = false;
        for child in &node.children {
            // One syntax error often causes others right after it, so only the first is reported.
            if child.kind.is_fault() && !follows_fault {
                let message = match child.kind {
                    Kind::Missing => format!("expected {}", child.text()),
                    _ => format!("unexpected {}", quote(child.text())),
                };
                let hint = typography_hint(child.text()).unwrap_or(hint);
                self.provisional_error(child.span(), &message, hint);
            } else if !child.kind.is_fault() {
                self.report_faults(child, hint);
            }
            follows_fault = child.kind.is_fault() && child.children.is_empty();
        }
    }

    pub fn error(&mut self, span: Span, message: &str, hint: &str) {
        self.report(Certainty::Certain, Severity::Error, span, message, hint);
    }

    pub fn warn(&mut self, span: Span, message: &str, hint: &str) {
        self.report(Certainty::Certain, Severity::Warning, span, message, hint);
    }

    /// Reports an error that is shown only if the language's checks find no better explanation.
    pub fn provisional_error(&mut self, span: Span, message: &str, hint: &str) {
        self.report(Certainty::Provisional, Severity::Error, span, message, hint);
    }

    /// Reports a warning that is dropped if the language's checks find a mistake that changed the
    /// program's rules or states.
    pub fn provisional_warning(&mut self, span: Span, message: &str, hint: &str) {
        self.report(Certainty::Provisional, Severity::Warning, span, message, hint);
    }

    fn report(
        &mut self,
        certainty: Certainty,
        severity: Severity,
        span: Span,
        message: &str,
        hint: &str,
    ) {
        let diagnostic = Diagnostic::new(severity, self.source, span, message, hint);
        self.last_listed = self.list(certainty).add(diagnostic).then_some(certainty);
    }

    fn list(&mut self, certainty: Certainty) -> &mut Report {
        match certainty {
            Certainty::Certain => &mut self.certain,
            Certainty::Provisional => &mut self.provisional,
        }
    }

    /// Warns that the run was probably meant to start in `state`, and offers to start there.
    pub fn suggest_start(&mut self, state: StateId, message: &str, hint: &str) {
        let State { ref name, span, .. } = self.program.states[state];
        let warning = Diagnostic::new(Severity::Warning, self.source, span, message, hint);
        self.certain.add(Diagnostic { suggested_start: Some(name.clone()), ..warning });
        self.likely_start = Some(state);
    }

    /// Gives a better hint, a fix, or both to the error or warning that has just been reported.
    /// `advice` is called only if that diagnostic will be shown.
    pub fn advise(&mut self, advice: impl FnOnce(&Self) -> Option<Advice>) {
        let source = self.source;
        if let Some(certainty) = self.last_listed
            && let Some(advice) = advice(self)
            && let Some(last) = self.list(certainty).listed_mut().last_mut()
        {
            advice.give_to(last, source);
        }
    }

    /// The diagnostics listed so far, in no order.
    pub fn diagnostics(&self) -> impl Iterator<Item = &Diagnostic> {
        self.certain.listed().iter().chain(self.provisional.listed())
    }

    /// Whether an error or a warning starts within `line`.
    pub fn has_diagnostic_in(&self, line: Span) -> bool {
        self.diagnostics().any(|found| (line.start..=line.end).contains(&found.span.start))
    }

    /// The pieces of text that are highlighted with this role, in no order.
    pub fn marked(&self, role: Role) -> impl Iterator<Item = Word<'s>> {
        let pieces = self.roles.iter().filter(move |(_, other)| *other == role);
        pieces.map(|&(span, _)| Word { text: self.source.slice(span), span })
    }

    /// Drops the fixes offered so far. This is for a program that is embedded in a quoted string,
    /// where the text of a fix would need escapes.
    pub fn withdraw_fixes(&mut self) {
        self.certain.listed_mut().iter_mut().for_each(|diagnostic| diagnostic.fix = None);
    }

    /// Makes every diagnostic so far provisional, so that it is dropped if the language's checks
    /// find a mistake that explains it.
    pub fn make_all_provisional(&mut self) {
        self.provisional.append(std::mem::take(&mut self.certain));
    }

    pub fn has_errors(&self) -> bool {
        self.certain.count(Severity::Error) + self.provisional.count(Severity::Error) > 0
    }

    /// Whether another diagnostic of this severity would still be listed. Callers use this to skip
    /// computing a costly hint.
    pub fn has_room_for(&self, severity: Severity) -> bool {
        self.certain.has_room_for(severity) && self.provisional.has_room_for(severity)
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

    /// Highlights every token of `tree` according to its kind.
    pub fn highlight(&mut self, tree: &Node) {
        let highlight = |token: &Node| Some((token.span(), Role::of(token.kind)?));
        self.roles.extend(tree.tokens().filter_map(highlight));
    }

    /// Highlights one piece of text, in a language that has no syntax tree.
    pub fn mark(&mut self, span: Span, role: Role) {
        self.roles.push((span, role));
    }

    pub fn find_state(&self, name: &str) -> Option<StateId> {
        self.state_ids.get(name).copied()
    }

    /// Returns the state with this name. If there is none yet, it creates one that is located at
    /// `span`.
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

    /// Forgets all states' names, so that a name which is used again makes a new state.
    pub fn forget_states(&mut self) {
        self.state_ids = FxHashMap::default();
    }

    pub fn finish(mut self) -> (Program, Vec<Diagnostic>, Vec<(Span, Role)>) {
        self.certain.append(self.provisional);
        (self.program, self.certain.finish(self.source), self.roles)
    }
}

/// Moves each state's span to its first rule, for a language in which states have no headings.
/// `rules` must be in the order of the text.
pub fn place_states_at_their_rules(states: &mut [State], rules: &[Rule]) {
    for rule in rules.iter().rev() {
        if let Some(state) = rule.state {
            states[state].span = rule.span;
        }
    }
}
