//! Counts the cells that a run's heads visited. It replays the run, so the run itself pays nothing
//! for the count.
//!
//! A head that is n cells inside the visited area cannot reach a new cell within n single moves. So
//! the replay takes those steps at full speed, without recording them.

use dashu_int::{IBig, UBig};
use rustc_hash::FxHashMap;

use super::{execution::Execution, session::Session};
use crate::{count::Count, machine::SLICE};

/// The most work that a replay may take, in plain steps. That is a second or two.
const MAX_WORK: u64 = 1 << 28;
/// The cost of recording the heads' positions once, in plain steps.
const RECORD_WORK: u32 = 16;
const MAX_WORDS: usize = 1 << 20;

/// A replay that counts the cells visited by a run that has halted.
pub struct Visits {
    execution: Execution,
    /// A bitmap of the visited cells, in words of 32 columns. The key is the column divided by 32,
    /// and the row or the tape's index.
    seen: FxHashMap<(i64, i64), usize>,
    count: usize,
    /// For each tape, the first and last columns of a stretch around the head in which every cell
    /// has been visited.
    around: Vec<(i64, i64)>,
    work: u64,
}

#[derive(Debug, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "wasm-widget", derive(tsify::Tsify))]
pub struct Visited {
    cells: Count,
    /// Whether `cells` is the exact count. If the run is too long to replay, `cells` is only a
    /// lower bound.
    exact: bool,
}

impl Visits {
    pub fn new(session: &Session) -> Self {
        Self {
            execution: Execution::new(session.compiled().clone()),
            seen: FxHashMap::default(),
            count: 0,
            around: vec![(i64::MAX - 1, i64::MIN + 1); session.program().tape_count()],
            work: 0,
        }
    }

    /// Replays for one time slice. Returns the count when the replay is over.
    pub fn advance(&mut self, session: &Session) -> Option<Visited> {
        if session.steps() > MAX_WORK.into()
            && let Some(cells) = self.lower_bound(session)
        {
            return Some(Visited { cells: Count(cells), exact: false });
        }
        let end = self.work + u64::from(SLICE);
        while self.work < end {
            let safe = self.record_heads();
            let exact = self.execution.stepper.ending().is_some();
            if exact || self.work > MAX_WORK || self.seen.len() > MAX_WORDS {
                return Some(Visited { cells: Count(self.count.into()), exact });
            }
            let fired = self.execution.fire(safe, session.navigator());
            self.work += fired.map_or(MAX_WORK, |(steps, _)| (steps + RECORD_WORK).into());
        }
        None
    }

    /// Records the heads' cells as visited. Returns how many steps can be taken before the heads
    /// must be recorded again.
    fn record_heads(&mut self) -> u32 {
        let stepper = &self.execution.stepper;
        let mut room = u64::from(SLICE);
        for ((index, tape), (first, last)) in
            (0..).zip(stepper.configuration().tapes()).zip(&mut self.around)
        {
            let (column, row) = tape.head();
            let column = i64::try_from(column).unwrap_or_default();
            if tape.plane().is_some() || column < *first - 1 || column > *last + 1 {
                (*first, *last) = (column, column);
            }
            (*first, *last) = (column.min(*first), column.max(*last));
            room = room.min(column.abs_diff(*first)).min(column.abs_diff(*last));
            // Only a machine with one tape can have several rows, so adding the row to the tape's
            // index is unambiguous.
            let word = self.seen.entry((column >> 5, row + index)).or_default();
            self.count += usize::from(*word >> (column & 31) & 1 == 0);
            *word |= 1 << (column & 31);
        }
        (room / stepper.table().longest_move.max(1)) as u32 + 1
    }

    /// Returns a lower bound on the cells visited, without a replay. The head has been at its first
    /// and last positions, on each non-blank cell outside the input, and everywhere between those.
    /// Returns `None` if that may be untrue, as it is when a move can skip cells.
    fn lower_bound(&self, session: &Session) -> Option<UBig> {
        let (before, after) = (self.execution.stepper.classic_line()?, session.tape(0).line()?);
        if session.stepper().table().longest_move > 1 || !session.program().halt_texts.is_empty() {
            return None;
        }
        let mut places: Vec<IBig> = vec![before.head(), after.head()];
        let input = before.compressed().extent();
        if let Some((first, end)) = after.compressed().extent() {
            let is_new = |place: &IBig| input.as_ref().is_none_or(|(a, b)| place < a || place >= b);
            places.extend([first, end - 1].into_iter().filter(is_new));
        }
        (places.iter().max()? - places.iter().min()? + IBig::ONE).try_into().ok()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::{
        lang::{Language, parse},
        runner::{RunOptions, SliceEnd},
    };

    fn start(language: Language, source: &str, input: &str) -> Session {
        let input = (!input.is_empty()).then(|| input.into());
        let options = RunOptions { input, ..RunOptions::default() };
        Session::new(&parse(source, &language.into()), &options).unwrap()
    }

    fn count(mut session: Session) -> Visited {
        while session.advance(None) == SliceEnd::Unfinished {}
        let mut visits = Visits::new(&session);
        std::iter::repeat_with(|| visits.advance(&session)).flatten().next().unwrap()
    }

    fn count_step_by_step(mut session: Session) -> usize {
        let mut seen = HashSet::new();
        loop {
            seen.extend((0..session.program().tape_count()).map(|tape| (tape, session.head(tape))));
            if session.has_stopped() {
                return seen.len();
            }
            let next = session.steps() + UBig::ONE;
            while session.advance(Some(&next)) == SliceEnd::Unfinished {}
        }
    }

    #[test]
    fn it_agrees_with_a_count_at_every_step() {
        for (language, source, input) in [
            (Language::Bbchallenge, "1RB1LB_1LA0LC_1RZ1LD_1RD0RA", ""),
            (Language::Bbchallenge, "1RB2LA1RA1RA_1LB1LA3RB1RZ", "3"),
            (Language::Tur, "0 a b R 0  0 '_ c D 1  1 '_ c L 2  2 '_ c U 3  3 b a L 3", "aaaa"),
            (Language::ScripTur, "(97, 98, 3, 1)(0, 0, -1, 2)\n(97, 98, -1, 2)", "aaaaaa"),
            (Language::Tms, "init: p\naccept: p\np,a,_\np,a,b,>,<", "aaa"),
        ] {
            let cells = Count(count_step_by_step(start(language, source, input)).into());
            assert_eq!(count(start(language, source, input)), Visited { cells, exact: true });
        }
    }

    #[test]
    fn the_five_state_beaver_visits_its_known_space() {
        let beaver = start(Language::Bbchallenge, "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA", "");
        assert_eq!(count(beaver), Visited { cells: 12_289u64.into(), exact: true });
    }

    #[test]
    fn a_run_too_long_to_play_again_gets_a_lower_bound() {
        let visited = count(start(Language::Bbchallenge, "1RB2LA1LC_0LA2RB1LB_1RZ1RA1RC", ""));
        assert!(!visited.exact && visited.cells.0 >= 374_676_383u32.into(), "{visited:?}");
    }
}
