//! Tracks where a head has been since a snapshot, to decide whether it will repeat its path for
//! ever.
//!
//! Suppose that the head has shifted to the right. Take the leftmost cell that it visited, and all
//! cells to the right of that. If those cells look the same relative to the head now as they did at
//! the snapshot, the head repeats its path without leaving them, and then they look the same once
//! more. Other directions work alike. The end of a bounded tape is among the cells compared, so a
//! head that drifts towards an end never passes the test.

use super::decider::Fuel;
use crate::machine::{BLANK, Cell, Line, LongLine, Tape};

/// A cell's column and row.
type Place = (i64, i64);

/// The most cells of a one-dimensional tape that one test for a repeat may compare.
const LONGEST_COMPARISON: u64 = 1 << 21;

pub struct Trail {
    start: Place,
    head: Place,
    /// `low` and `high` are opposite corners of the smallest rectangle around all cells that the
    /// head has visited.
    low: Place,
    high: Place,
    /// Whether any step has left a non-blank symbol in the cell that it read.
    has_left_non_blank: bool,
    /// The outermost non-blank cells at the time of the snapshot. On the plane they are compared
    /// first, because most false repeats already differ there. On a line they bound the comparison.
    outermost: Vec<Place>,
}

impl Trail {
    /// Starts a trail at the tape's head. Returns `None` if part of the tape is compressed.
    pub fn new(tape: &Tape) -> Option<Self> {
        let start = head(tape)?;
        let (head, low, high) = (start, start, start);
        Some(Self { start, head, low, high, has_left_non_blank: false, outermost: outermost(tape) })
    }

    /// Extends the trail by the step that has just been taken on `tape`.
    pub fn follow(&mut self, tape: &Tape) -> Option<()> {
        self.has_left_non_blank |= cell(tape, self.head) != BLANK;
        let (x, y) = head(tape)?;
        self.head = (x, y);
        self.low = (self.low.0.min(x), self.low.1.min(y));
        self.high = (self.high.0.max(x), self.high.1.max(y));
        Some(())
    }

    pub fn shift(&self) -> Place {
        (self.head.0.saturating_sub(self.start.0), self.head.1 - self.start.1)
    }

    /// Whether repeating this trail for ever would leave non-blank cells ever further out.
    pub fn spreads(&self) -> bool {
        self.has_left_non_blank && self.head != self.start
    }

    /// Whether the head, given the same writes and moves, repeats for ever the path that led from
    /// the tape `then` to the tape `now`.
    pub fn recurs(&self, then: &Tape, now: &Tape, fuel: &mut Fuel) -> bool {
        match (then, now) {
            (Tape::Plane(earlier), Tape::Plane(later)) => {
                let (right, down) = self.shift();
                let along = |(x, y): Place| {
                    i128::from(x) * i128::from(right) + i128::from(y) * i128::from(down)
                };
                let Self { low, high, .. } = *self;
                let rear =
                    (if right < 0 { high.0 } else { low.0 }, if down < 0 { high.1 } else { low.1 });
                let agrees = |(x, y): Place| {
                    along((x, y)) < along(rear)
                        || earlier.get(x, y) == later.get(x + right, y + down)
                };
                self.outermost.iter().copied().all(agrees) && {
                    fuel.burn(later.bytes() / 4);
                    earlier.non_blank_cells().all(|(x, y, _)| agrees((x, y)))
                        && later.non_blank_cells().all(|(x, y, _)| agrees((x - right, y - down)))
                }
            }
            _ => line(then)
                .zip(line(now))
                .is_some_and(|(then, now)| self.line_recurs(then, now, fuel)),
        }
    }

    fn line_recurs(&self, then: &Line, now: &Line, fuel: &mut Fuel) -> bool {
        let (shift, low, high) = (self.shift().0, self.low.0, self.high.0);
        // `front` is the furthest cell in the direction of the shift that was visited or non-blank.
        // The comparison runs backwards from there.
        let non_blank_cells = self.outermost.iter().map(|&(x, _)| x);
        let (front, rear, backwards) = match shift {
            ..0 => (non_blank_cells.fold(low, i64::min), high, 1),
            0 => (high, low, -1),
            1.. => (non_blank_cells.fold(high, i64::max), low, -1),
        };
        let length = front.abs_diff(rear);
        length < LONGEST_COMPARISON
            && (0..=length as i64).map(|passed| front + backwards * passed).all(|x| {
                fuel.burn(1);
                then.get(x) == now.get(x + shift)
            })
    }
}

fn line(tape: &Tape) -> Option<&Line> {
    tape.line().filter(|line| !line.has_far_runs()).map(LongLine::near)
}

fn head(tape: &Tape) -> Option<Place> {
    if let Tape::Plane(plane) = tape { Some(plane.head()) } else { Some((line(tape)?.head, 0)) }
}

fn cell(tape: &Tape, (x, y): Place) -> Cell {
    if let Tape::Plane(plane) = tape {
        plane.get(x, y)
    } else {
        line(tape).map_or(BLANK, |line| line.get(x))
    }
}

fn outermost(tape: &Tape) -> Vec<Place> {
    if let Tape::Plane(plane) = tape {
        let places: Vec<_> = plane.non_blank_cells().map(|(x, y, _)| (x, y)).collect();
        let furthest =
            |(right, down): Place| places.iter().max_by_key(|(x, y)| x * right + y * down);
        return [(-1, 0), (1, 0), (0, -1), (0, 1)]
            .into_iter()
            .filter_map(furthest)
            .copied()
            .collect();
    }
    let ends = |line: &Line| {
        let used = line.used();
        let indices = used.clone().next().into_iter().chain(used.last());
        indices.map(|index| (line.start + index as i64, 0)).collect()
    };
    line(tape).map(ends).unwrap_or_default()
}
