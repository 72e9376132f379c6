//! Collects the mistakes that a language's checks find, and turns them into diagnostics.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::mistake::Mistake;
use crate::{
    diagnostic::{Diagnostic, Severity},
    lang::builder::Builder,
    source::{Source, Span},
};

/// The mistakes found so far. A mistake claims the text that it explains, and later mistakes in
/// claimed text are dropped, so that each problem is reported once.
#[derive(Default)]
pub struct Findings {
    mistakes: Vec<Mistake>,
    /// Maps the start of each claimed part of the text to its end. The parts do not overlap.
    claimed: BTreeMap<usize, usize>,
}

impl Findings {
    /// Adds `mistake`, unless an earlier one accounts for its place or for the text that its fix
    /// changes.
    pub fn add(&mut self, mistake: Mistake) {
        let start = mistake.span.start;
        let place = Span::new(start, mistake.span.end.min(start + 1));
        let changed = mistake.advice.changes.iter().map(|&(span, _)| span);
        if !changed.chain([place]).any(|span| self.is_claimed(span)) {
            mistake.claims().for_each(|span| self.claim(span));
            self.mistakes.push(mistake);
        }
    }

    pub fn extend(&mut self, mistakes: impl IntoIterator<Item = Mistake>) {
        mistakes.into_iter().for_each(|mistake| self.add(mistake));
    }

    /// Adds `mistakes`. If there are any, they together account for all that is wrong in `span`.
    pub fn extend_covering(&mut self, span: Span, mistakes: impl IntoIterator<Item = Mistake>) {
        let before = self.mistakes.len();
        self.extend(mistakes);
        if self.mistakes.len() > before {
            self.claim(span);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.mistakes.is_empty()
    }

    /// Whether a mistake accounts for any of the text in `span`. An empty span counts only if it
    /// lies inside such text, and not at its edge.
    pub fn is_claimed(&self, span: Span) -> bool {
        self.claimed.range(..span.end).next_back().is_some_and(|(_, &end)| end > span.start)
    }

    fn claim(&mut self, Span { mut start, mut end }: Span) {
        while let Some((&other_start, &other_end)) = self.claimed.range(..end).next_back()
            && other_end > start
        {
            self.claimed.remove(&other_start);
            (start, end) = (start.min(other_start), end.max(other_end));
        }
        if start < end {
            self.claimed.insert(start, end);
        }
    }

    /// Reports the mistakes, and removes the diagnostics from lowering that they explain.
    ///
    /// This never changes whether the program can run. In a program without errors, every mistake
    /// becomes a warning. An error from lowering is removed only if one of the mistakes is an error
    /// too.
    pub fn report(self, builder: &mut Builder) {
        let severity_in = |is_faulty| if is_faulty { Severity::Error } else { Severity::Warning };
        let highest = severity_in(builder.has_errors());
        let has_error = self.mistakes.iter().any(|mistake| mistake.severity == Severity::Error);
        if has_error {
            builder.provisional.clear(Severity::Error);
        }
        if self.mistakes.iter().any(|mistake| mistake.distorts_program) {
            builder.provisional.clear(Severity::Warning);
        }
        let places: FxHashSet<_> = self.mistakes.iter().map(|mistake| mistake.span.start).collect();
        let stays = |diagnostic: &Diagnostic| {
            let start = diagnostic.span.start;
            let is_explained =
                places.contains(&start) || self.is_claimed(Span::new(start, start + 1));
            !is_explained || (diagnostic.is_error() && !has_error)
        };
        builder.certain.retain(stays);
        builder.provisional.retain(stays);
        self.add_to(builder, highest);
    }

    /// Reports the mistakes without lowering their severity, for a language that finds its errors
    /// by such checks.
    pub fn report_as_errors(self, builder: &mut Builder) {
        self.add_to(builder, Severity::Error);
    }

    fn add_to(self, builder: &mut Builder, highest: Severity) {
        for mistake in merge_groups(self.mistakes, builder.source) {
            if highest == Severity::Error && mistake.severity == Severity::Error {
                builder.error(mistake.span, &mistake.message, "");
            } else {
                builder.warn(mistake.span, &mistake.message, "");
            }
            builder.advise(|_| Some(mistake.advice));
        }
    }
}

/// Merges each group of mistakes into one, which is located at the group's first mistake and has
/// the changes of them all.
fn merge_groups(mut mistakes: Vec<Mistake>, source: &Source) -> Vec<Mistake> {
    mistakes.sort_by_key(|mistake| mistake.span.start);
    let mut groups: Vec<Vec<Mistake>> = Vec::new();
    let mut indices = FxHashMap::default();
    for mistake in mistakes {
        // Mistakes without a fix are grouped apart from those with one, so that a group's fix
        // resolves every mistake in it.
        let key = mistake.group.clone().map(|group| (group, mistake.advice.changes.is_empty()));
        let index = key.map_or(groups.len(), |key| *indices.entry(key).or_insert(groups.len()));
        match groups.get_mut(index) {
            Some(group) => group.push(mistake),
            None => groups.push(vec![mistake]),
        }
    }
    groups.into_iter().map(|group| merge(group, source)).collect()
}

fn merge(mut group: Vec<Mistake>, source: &Source) -> Mistake {
    let others = group.split_off(1);
    let mut first = group.remove(0);
    let (title, count) = (first.advice.title(source), others.len());
    let are_alike = others.iter().all(|other| other.advice.title(source) == title);
    first.advice.title = match count {
        0 => title,
        _ if are_alike => format!("{title} in {} places", count + 1),
        _ => format!("{title}, and fix {count} more like it"),
    };
    if count > 0 {
        let places = if count == 1 { "place" } else { "places" };
        first.advice.hint += &format!(" (here and in {count} more {places})");
    }
    first.advice.changes.extend(others.into_iter().flat_map(|other| other.advice.changes));
    first.advice.changes.sort_by_key(|(span, _)| (span.start, span.end));
    first
}
