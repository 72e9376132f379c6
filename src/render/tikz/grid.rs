//! A layout for states that have no places: the squares of a grid about as wide as a page.
//!
//! They start in the order of a walk, winding through the rows, which suits chains and rings. Then
//! annealing swaps squares, for short arrows that neither cross nor pass through a state.

use super::sketch::Sketch;

/// Column and row.
pub type Square = [i32; 2];

/// Larger machines keep the winding order.
const MOST_ANNEALED: usize = 2000;
/// Comparisons of an arrow with another or with a state.
const WORK: usize = 20_000_000;
const CROSSING_PRICE: f64 = 1.2;
const PASSING_PRICE: f64 = 1.0;

/// By state. No row or column is empty.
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
    /// States that an arrow joins, each pair once.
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

    /// Ends with the best that it has seen.
    fn anneal(&mut self, [columns, rows]: [usize; 2]) {
        let (count, pairs) = (self.squares.len(), self.pairs.len());
        let rounds = (WORK / ((count + pairs) * (1 + 8 * pairs / count))).min(2000 * count);
        // Too few rounds would not mend what a hot start undoes.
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
            let (from, before) = (self.squares[state], self.price([state, other]));
            (self.squares[other], self.squares[state]) = (from, to);
            let rise = self.price([state, other]) - before;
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

    /// All of the price that depends on where these states are.
    fn price(&self, moved: [usize; 2]) -> f64 {
        let ends = |pair: &[usize; 2]| pair.map(|state| self.squares[state]);
        let is_moved = |pair: &[usize; 2]| moved.contains(&pair[0]) || moved.contains(&pair[1]);
        let [column, row] = self.squares[self.start].map(f64::from);
        let mut price = 1.5 * column + 0.1 * row;
        for pair in &self.pairs {
            let line = ends(pair);
            let passes = |state: &usize| lies_on(self.squares[*state], line);
            if !is_moved(pair) {
                let states = &moved[..1 + usize::from(moved[0] != moved[1])];
                price += PASSING_PRICE * states.iter().filter(|state| passes(state)).count() as f64;
                continue;
            }
            let [across, down] = [0, 1].map(|axis| f64::from(line[0][axis] - line[1][axis]));
            price += (across * across + down * down).sqrt();
            price += PASSING_PRICE * (0..self.squares.len()).filter(passes).count() as f64;
            let others = self.pairs.iter().filter(|&other| other < pair || !is_moved(other));
            price +=
                CROSSING_PRICE * others.filter(|other| cross(line, ends(other))).count() as f64;
        }
        price
    }
}

/// Its sign says on which side of the line the square is.
fn side([a, b]: [Square; 2], square: Square) -> i32 {
    (b[0] - a[0]) * (square[1] - a[1]) - (b[1] - a[1]) * (square[0] - a[0])
}

fn lies_on(square: Square, [a, b]: [Square; 2]) -> bool {
    let between = |axis: usize| (a[axis] - square[axis]) * (b[axis] - square[axis]);
    side([a, b], square) == 0 && between(0) + between(1) < 0
}

fn cross(one: [Square; 2], other: [Square; 2]) -> bool {
    let parts = |line, [a, b]: [Square; 2]| side(line, a).signum() * side(line, b).signum() < 0;
    parts(one, other) && parts(other, one)
}
