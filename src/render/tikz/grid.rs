//! Assigns states that have no positions to the squares of a grid about as wide as a page.
//!
//! The states start in depth-first order, filling the rows alternately rightwards and leftwards,
//! which suits chains and rings. Simulated annealing then moves and swaps states, looking for short
//! arrows that neither cross each other nor pass through a state.

use super::sketch::Sketch;

/// A square of the grid, as its column and its row.
pub type Square = [i32; 2];

/// Annealing is skipped if the states and the connected pairs of states number more than this.
const MOST_ANNEALED: usize = 2000;
/// Annealing may compare an arrow with another arrow or with a state about this many times.
const COMPARISON_BUDGET: usize = 20_000_000;
/// The cost of two arrows that cross. For comparison, an arrow costs 1 for each square of its
/// length.
const CROSSING_COST: f64 = 1.2;
/// The cost of an arrow that passes through a state.
const PASSING_COST: f64 = 1.0;

/// Returns each state's square. Rows and columns are renumbered so that none is empty.
pub fn squares(sketch: &Sketch) -> Vec<Square> {
    let count = sketch.states.len();
    let columns = count.min(5).max((1.6 * count as f64).sqrt().ceil() as usize).max(1);
    let mut grid = Grid::new(sketch, columns);
    if count > 2 && count + grid.pairs.len() <= MOST_ANNEALED {
        grid.anneal([columns, count.div_ceil(columns) + if count <= 10 { 2 } else { 1 }]);
    }
    let mut squares = grid.squares;
    for axis in 0..2 {
        let mut used: Vec<_> = squares.iter().map(|square| square[axis]).collect();
        used.sort_unstable();
        used.dedup();
        for square in &mut squares {
            square[axis] = used.partition_point(|&other| other < square[axis]) as i32;
        }
    }
    squares
}

struct Grid {
    squares: Vec<Square>,
    /// The pairs of states that an arrow joins. Each pair is listed once, whichever way its arrows
    /// point.
    pairs: Vec<[usize; 2]>,
    start: usize,
}

impl Grid {
    fn new(sketch: &Sketch, columns: usize) -> Self {
        let count = sketch.states.len();
        let start = sketch.states.iter().position(|state| state.starts).unwrap_or(0);
        let mut targets = vec![Vec::new(); count];
        let mut pairs = Vec::new();
        for arrow in sketch.arrows.iter().filter(|arrow| arrow.from != arrow.to) {
            targets[arrow.from].push(arrow.to);
            pairs.push([arrow.from.min(arrow.to), arrow.from.max(arrow.to)]);
        }
        pairs.sort_unstable();
        pairs.dedup();
        let (mut squares, mut placed) = (vec![None; count], 0);
        let mut pending: Vec<_> = (0..count).rev().chain((count > 0).then_some(start)).collect();
        while let Some(state) = pending.pop() {
            if squares[state].is_none() {
                let (row, along) = (placed / columns, placed % columns);
                let column = if row % 2 == 0 { along } else { columns - 1 - along };
                squares[state] = Some([column as i32, row as i32]);
                placed += 1;
                pending.extend(targets[state].iter().rev());
            }
        }
        Self { squares: squares.into_iter().flatten().collect(), pairs, start }
    }

    /// Rearranges the states by simulated annealing, and keeps the cheapest arrangement that it
    /// meets.
    fn anneal(&mut self, [columns, rows]: [usize; 2]) {
        let (count, pairs) = (self.squares.len(), self.pairs.len());
        let rounds =
            (COMPARISON_BUDGET / ((count + pairs) * (1 + 8 * pairs / count))).min(2000 * count);
        // A high temperature scrambles the starting order, so it is used only when there are enough
        // rounds to find a better order.
        let heat = if rounds >= 500 * count { 1.0 } else { 0.05 };
        let mut seed = 1u64;
        let mut random = |below: usize| {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (seed >> 33) as usize % below
        };
        let (mut best, mut above_best) = (self.squares.clone(), 0.0);
        for round in 0..rounds {
            let (state, to) = (random(count), [random(columns) as i32, random(rows) as i32]);
            let other = self.squares.iter().position(|&square| square == to).unwrap_or(state);
            let (from, before) = (self.squares[state], self.cost([state, other]));
            (self.squares[other], self.squares[state]) = (from, to);
            let rise = self.cost([state, other]) - before;
            let temperature = heat * (1.0 - round as f64 / rounds as f64);
            if rise > -temperature * ((1 + random(1000)) as f64 / 1000.0).ln() {
                (self.squares[other], self.squares[state]) = (to, from);
                continue;
            }
            above_best += rise;
            if above_best < -1e-6 {
                (best, above_best) = (self.squares.clone(), 0.0);
            }
        }
        self.squares = best;
    }

    /// The part of the arrangement's cost that depends on where the two `moved` states are.
    fn cost(&self, moved: [usize; 2]) -> f64 {
        let ends = |pair: &[usize; 2]| pair.map(|state| self.squares[state]);
        let is_moved = |pair: &[usize; 2]| moved.contains(&pair[0]) || moved.contains(&pair[1]);
        let [column, row] = self.squares[self.start].map(f64::from);
        let mut cost = 1.5 * column + 0.1 * row;
        for pair in &self.pairs {
            let line = ends(pair);
            let passes = |state: &usize| lies_on(self.squares[*state], line);
            if !is_moved(pair) {
                let states = &moved[..1 + usize::from(moved[0] != moved[1])];
                cost += PASSING_COST * states.iter().filter(|state| passes(state)).count() as f64;
                continue;
            }
            let [across, down] = [0, 1].map(|axis| f64::from(line[0][axis] - line[1][axis]));
            cost += (across * across + down * down).sqrt();
            cost += PASSING_COST * (0..self.squares.len()).filter(passes).count() as f64;
            let others = self.pairs.iter().filter(|&other| other < pair || !is_moved(other));
            cost += CROSSING_COST * others.filter(|other| cross(line, ends(other))).count() as f64;
        }
        cost
    }
}

/// A number whose sign says on which side of the line from `a` to `b` the square lies; 0 is on it.
fn side([a, b]: [Square; 2], square: Square) -> i32 {
    (b[0] - a[0]) * (square[1] - a[1]) - (b[1] - a[1]) * (square[0] - a[0])
}

fn lies_on(square: Square, [a, b]: [Square; 2]) -> bool {
    let between = |axis: usize| (a[axis] - square[axis]) * (b[axis] - square[axis]);
    side([a, b], square) == 0 && between(0) + between(1) < 0
}

fn cross(one: [Square; 2], other: [Square; 2]) -> bool {
    let separates = |line, [a, b]: [Square; 2]| side(line, a).signum() * side(line, b).signum() < 0;
    separates(one, other) && separates(other, one)
}
