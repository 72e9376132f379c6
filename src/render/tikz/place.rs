//! Places the states of a TikZ diagram.
//!
//! States keep the positions that they were given, or else go on a grid. If the router then finds
//! no room for some label, the states are moved further apart.

use std::collections::BTreeSet;

use super::{
    grid,
    sketch::{DIAMETER, Sketch},
};
use crate::render::route::{
    Arrow, Router, Scene,
    geometry::{Point, Rect},
};

/// At this scale, a letter in the playground's diagram is about as wide as a letter in TikZ.
const POINTS_PER_PIXEL: f64 = 0.7;
/// The factors by which the distances between states may be enlarged, to make room for labels.
const SPREADS: [f64; 5] = [1.2, 1.45, 1.75, 2.1, 2.6];
/// The cost of doubling the picture's size. It is a little less than that of one unreadable label.
const SPREAD_COST: f64 = 10.0;
/// A diagram with more arrows is not spread, because routing it again for each factor is too slow.
const MOST_ARROWS_SPREAD: usize = 80;
/// A larger picture is shrunk to this diagonal. TeX cannot measure more than 16,384 points, and
/// curves and labels reach beyond the states.
const LONGEST_DIAGONAL: f64 = 10_000.0;

/// Returns the middle of each state, and a router that has routed the arrows between them.
/// The router's routes are those of the sketch's arrows, followed by those of the start marks.
pub fn lay_out(sketch: &Sketch) -> (Vec<Point>, Router) {
    let places = given_places(sketch).unwrap_or_else(|| on_grid(sketch));
    let Rect { middle, size } = Rect::around(&places);
    let (corner, largest_scale) = (middle - size * 0.5, LONGEST_DIAGONAL / size.length().max(1.0));
    let spread = |factor: f64| {
        let scaled = places.iter().map(|&place| (place - corner) * factor.min(largest_scale));
        let middles: Vec<_> = scaled.map(|at| Point::new(at.x.round(), at.y.round())).collect();
        let mut router = route(sketch, &middles);
        (SPREAD_COST * (factor - 1.0) + router.clutter(), (middles, router))
    };
    let (mut lowest_cost, mut best) = spread(1.0);
    for factor in SPREADS {
        if SPREAD_COST * (factor - 1.0) >= lowest_cost || sketch.arrows.len() > MOST_ARROWS_SPREAD {
            break;
        }
        let (cost, layout) = spread(factor);
        if cost < lowest_cost {
            (lowest_cost, best) = (cost, layout);
        }
    }
    best
}

fn route(sketch: &Sketch, middles: &[Point]) -> Router {
    let states = sketch.states.iter().zip(middles);
    let arrows = sketch.arrows.iter().map(|arrow| Arrow {
        from: Some(arrow.from),
        to: arrow.to,
        label_size: arrow.label_size(),
    });
    let starts = (0..sketch.states.len()).filter(|&state| sketch.states[state].starts);
    let start_marks = starts.map(|to| Arrow { from: None, to, label_size: Point::default() });
    let mut router = Router::new(Scene {
        states: states.map(|(state, &middle)| Rect { middle, size: state.size() }).collect(),
        arrows: arrows.chain(start_marks).collect(),
        opaque_labels: false,
    });
    while !router.advance() {}
    router
}

/// The states' given positions, with any state that lacks one put in rows below the rest. Returns
/// `None` unless more than half of the states have distinct positions.
fn given_places(sketch: &Sketch) -> Option<Vec<Point>> {
    let mut taken = BTreeSet::new();
    let own = sketch.states.iter().map(|state| state.position.filter(|&at| taken.insert(at)));
    let scaled = |at: [i32; 2]| at.map(|pixels| POINTS_PER_PIXEL * f64::from(pixels));
    let places: Vec<_> = own.map(|at| at.map(scaled).map(|[x, y]| Point::new(x, y))).collect();
    (2 * taken.len() > places.len()).then_some(())?;
    let Rect { middle, size } = Rect::around(&places.iter().flatten().copied().collect::<Vec<_>>());
    let pitch = 60.0 + sketch.states.iter().map(|state| state.size().x).fold(0.0, f64::max);
    let columns = (size.x / pitch) as u32 + 1;
    let mut below = (0..).map(|index: u32| {
        let x = middle.x - size.x / 2.0 + pitch * f64::from(index % columns);
        Point::new(x, middle.y + size.y / 2.0 + 80.0 * f64::from(1 + index / columns))
    });
    places.into_iter().map(|place| place.or_else(|| below.next())).collect()
}

/// Places the states on a grid, making each gap between rows or columns as wide as its labels need.
fn on_grid(sketch: &Sketch) -> Vec<Point> {
    let squares = grid::squares(sketch);
    let lengths = |point: Point| [point.x, point.y];
    let [xs, ys] = [0, 1].map(|axis| {
        let line = |state: usize| squares[state][axis] as usize;
        let count = (0..squares.len()).map(line).max().unwrap_or(0) + 1;
        let (mut widths, mut gaps) = (vec![DIAMETER; count], vec![44.0f64; count]);
        for (index, state) in sketch.states.iter().enumerate() {
            widths[line(index)] = widths[line(index)].max(lengths(state.size())[axis]);
        }
        for arrow in &sketch.arrows {
            let (from, to, label) = (line(arrow.from), line(arrow.to), arrow.label_size());
            if from.abs_diff(to) == 1 || (axis == 1 && arrow.from == arrow.to) {
                let gap = &mut gaps[from.max(to)];
                *gap = gap.max(lengths(label)[axis] + [18.0, 36.0][axis]);
            }
        }
        let mut end = 0.0;
        let middle = |(gap, width): (&f64, &f64)| {
            end += gap + width;
            end - width / 2.0
        };
        gaps.iter().zip(&widths).map(middle).collect::<Vec<_>>()
    });
    squares.iter().map(|&[column, row]| Point::new(xs[column as usize], ys[row as usize])).collect()
}
