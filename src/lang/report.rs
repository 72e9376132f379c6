//! The errors and warnings that are found while a program is read.

use crate::{
    diagnostic::{Diagnostic, Severity},
    limits,
    source::{Source, Span},
};

/// A list of diagnostics that stops growing at a limit, and from then on only counts them.
#[derive(Default)]
pub struct Report {
    listed: Vec<Diagnostic>,
    /// How many errors and how many warnings were reported, listed or not.
    counts: [usize; 2],
}

impl Report {
    pub fn count(&self, severity: Severity) -> usize {
        self.counts[severity as usize]
    }

    pub fn has_room_for(&self, severity: Severity) -> bool {
        self.count(severity) < limits::DIAGNOSTICS
    }

    pub fn listed(&self) -> &[Diagnostic] {
        &self.listed
    }

    pub fn listed_mut(&mut self) -> &mut [Diagnostic] {
        &mut self.listed
    }

    /// Adds the diagnostic, and returns whether there was room to list it.
    pub fn add(&mut self, diagnostic: Diagnostic) -> bool {
        let has_room = self.has_room_for(diagnostic.severity);
        self.counts[diagnostic.severity as usize] += 1;
        if has_room {
            self.listed.push(diagnostic);
        }
        has_room
    }

    /// Adds every diagnostic of `other`, and its count of those that were not listed.
    pub fn append(&mut self, mut other: Self) {
        for diagnostic in other.listed {
            other.counts[diagnostic.severity as usize] -= 1;
            self.add(diagnostic);
        }
        self.counts = [0, 1].map(|index| self.counts[index] + other.counts[index]);
    }

    /// Drops the listed diagnostics that fail `keep`.
    pub fn retain(&mut self, keep: impl Fn(&Diagnostic) -> bool) {
        self.listed.retain(|diagnostic| {
            let is_kept = keep(diagnostic);
            self.counts[diagnostic.severity as usize] -= usize::from(!is_kept);
            is_kept
        });
    }

    /// Drops every diagnostic of one severity, listed or not.
    pub fn clear(&mut self, severity: Severity) {
        self.listed.retain(|diagnostic| diagnostic.severity != severity);
        self.counts[severity as usize] = 0;
    }

    /// The diagnostics in the order of the text, followed by a note of how many were not listed.
    pub fn finish(self, source: &Source) -> Vec<Diagnostic> {
        let mut unlisted = self.counts;
        // The list is short enough for an insertion sort, which keeps a general sort out of the
        // wasm.
        let mut sorted: Vec<Diagnostic> = Vec::new();
        for diagnostic in self.listed {
            unlisted[diagnostic.severity as usize] -= 1;
            let start = diagnostic.span.start;
            sorted.insert(sorted.partition_point(|other| other.span.start <= start), diagnostic);
        }
        let end = source.text().trim_end().len();
        for (severity, noun) in [(Severity::Error, "errors"), (Severity::Warning, "warnings")] {
            let count = unlisted[severity as usize];
            if count > 0 {
                let message = format!("{count} more {noun} are not shown");
                let hint = "fix those above, and check that the language is right";
                sorted.push(Diagnostic::new(severity, source, Span::new(end, end), &message, hint));
            }
        }
        sorted
    }
}
