//! The queries on a session that only the web page and the widget need, mostly to draw the machine.

use super::session::Session;
use crate::{
    machine::Cell,
    program::{Instruction, Symbol},
};

impl Session {
    /// Whether "Run to end" can stop because the machine is proven never to halt. A
    /// nondeterministic search can know that before the first step, so such a run must also have
    /// reached the step at which the proof is reported.
    pub fn is_proven_endless(&self) -> bool {
        self.proof()
            .is_some_and(|proof| !self.program().has_choice() || self.steps() >= proof.since)
    }

    pub fn history_bytes(&self) -> usize {
        self.history.as_ref().map_or(0, |history| history.bytes())
    }

    /// Returns the run's symbols, each at the index of the cell value that stands for it.
    pub fn symbols(&self) -> &[Symbol] {
        self.compiled().alphabet.symbols()
    }

    pub fn tape_kind(&self) -> &'static str {
        self.configuration().tape().kind()
    }

    /// Returns the number of cells of a bounded tape, or `None` if the tape is infinite.
    pub fn tape_length(&self) -> Option<usize> {
        self.configuration().tape().length()
    }

    /// Returns the left, top, right and bottom of a box around the head and all non-blank cells, or
    /// `None` unless the tape is two-dimensional.
    pub fn bounds(&self) -> Option<[i64; 4]> {
        Some(self.tape(0).plane()?.bounds())
    }

    /// Returns a zoomed-out [`Self::window`], in which each value stands for `span` by `span`
    /// cells. Returns `None` unless the tape is two-dimensional.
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

    /// Returns how many configurations the search has found and the depth that it has reached, or
    /// `None` unless the run is waiting for a search.
    pub fn search_progress(&self) -> Option<(usize, u64)> {
        if self.is_searching() { Some(self.navigator()?.search()?.progress()) } else { None }
    }

    /// Returns the head's last move, as cells to the right and cells down.
    pub fn heading(&self) -> (i64, i64) {
        self.configuration().heading()
    }

    /// Returns the machine's stack, with its top last.
    pub fn stack(&self) -> &[Cell] {
        self.configuration().stack()
    }

    /// Returns the variables' current values, in the order in which the program lists the
    /// variables.
    pub fn variables(&self) -> &[Cell] {
        self.configuration().variables()
    }

    pub fn clipboard(&self) -> Cell {
        self.configuration().clipboard()
    }

    /// Returns the script's current command, or `None` if there is no script or it has ended.
    pub fn instruction(&self) -> Option<&Instruction> {
        self.program().instructions().get(self.execution.script.as_ref()?.position())
    }
}
