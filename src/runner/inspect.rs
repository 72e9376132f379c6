//! What only the page asks of a session.

use super::session::Session;
use crate::{
    machine::Cell,
    program::{Instruction, Symbol},
};

impl Session {
    /// Whether a race to the end has had its answer: that there is no end. A search knows that
    /// before the first step, so there the run has to get as far as any other would.
    pub fn is_proven_endless(&self) -> bool {
        self.proof()
            .is_some_and(|proof| !self.program().has_choice() || self.steps() >= proof.since)
    }

    pub fn history_bytes(&self) -> usize {
        self.history.as_ref().map_or(0, |history| history.bytes())
    }

    /// By cell.
    pub fn symbols(&self) -> &[Symbol] {
        self.compiled().alphabet.symbols()
    }

    pub fn tape_kind(&self) -> &'static str {
        self.configuration().tape().kind()
    }

    /// `None` unless the tape has two ends.
    pub fn tape_length(&self) -> Option<usize> {
        self.configuration().tape().length()
    }

    /// A box around the marks and the head, on the plane.
    pub fn bounds(&self) -> Option<[i64; 4]> {
        Some(self.tape(0).plane()?.bounds())
    }

    /// As [`Self::window`], with one cell standing for a square of `span` on a side, on the plane.
    pub fn overview(
        &self,
        left: i64,
        top: i64,
        width: usize,
        height: usize,
        span: i64,
    ) -> Option<Vec<Cell>> {
        Some(self.tape(0).plane()?.overview(left, top, width, height, span.max(1)))
    }

    /// Configurations met and the depth reached, while the run waits for a search.
    pub fn search_progress(&self) -> Option<(usize, u64)> {
        if self.is_searching() { Some(self.navigator()?.search()?.progress()) } else { None }
    }

    /// The last move, right and down.
    pub fn heading(&self) -> (i64, i64) {
        self.configuration().heading()
    }

    /// The top is last.
    pub fn stack(&self) -> &[Cell] {
        self.configuration().stack()
    }

    /// In the order of the program's.
    pub fn variables(&self) -> &[Cell] {
        self.configuration().variables()
    }

    pub fn clipboard(&self) -> Cell {
        self.configuration().clipboard()
    }

    /// What the script is carrying out.
    pub fn instruction(&self) -> Option<&Instruction> {
        self.program().instructions().get(self.execution.script.as_ref()?.position())
    }
}
