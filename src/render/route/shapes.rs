//! The shapes that an arrow can take, and the places where its label can stand.
//!
//! TikZ has a keyword for each (`bend left`, `loop above`, `below right`), so an exported diagram
//! stays easy to edit by hand.

use super::geometry::{Curve, Point, Rect};

/// A bent arrow that is longer than this bulges no further, which keeps a long curve flat.
pub const LONGEST_BEND: f64 = 420.0;
/// How far TikZ's `bend` puts each control point from its end, as a share of the arrow's length.
const BEND_CONTROL_SHARE: f64 = 0.3915;
/// A start mark is as long as a loop, so that the two collide if they take the same side.
const START_MARK_LENGTH: f64 = 18.0;

/// An arrow between two states that leaves the straight line by `bend` degrees to its left.
pub fn arc(from: &Rect, to: &Rect, bend: i32) -> Curve {
    let directions = |from: Point, to: Point| {
        let heading = from.direction_to(to);
        (heading.rotated(bend), heading.rotated(180 - bend))
    };
    let (out, back) = directions(from.middle, to.middle);
    let (start, end) = (from.outline_point(out), to.outline_point(back));
    let ((out, back), length) = (directions(start, end), start.distance(end));
    let reach = match bend {
        0 => length / 3.0,
        _ => BEND_CONTROL_SHARE * length.min(LONGEST_BEND),
    };
    Curve::new([start, start + out * reach, end + back * reach, end])
}

/// An arrow from a state back to itself, which sticks out in `direction`.
pub fn self_loop(state: &Rect, direction: Point) -> Curve {
    let (foot, left) = (state.outline_point(direction) - direction, direction.left());
    let tip = foot + direction * 26.0;
    Curve::new([foot + left * 6.0, tip + left * 22.0, tip - left * 22.0, foot - left * 6.0])
}

/// The short arrow that points at a start state from the side that `direction` faces.
pub fn start_mark(state: &Rect, direction: Point) -> Curve {
    let tip = state.outline_point(direction);
    let tail = tip + direction * START_MARK_LENGTH;
    Curve::new([tail, tail, tip, tip])
}

/// Where an arrow's label stands.
#[derive(Clone, Copy)]
pub struct Label {
    /// The point of the curve that the label is attached to, from 0 at the start to 1 at the end.
    pub time: f64,
    /// Which way the label lies from that point, as steps right and down of -1, 0 or 1.
    /// With `[0, 0]`, the label is centred on the curve.
    pub side: [i32; 2],
    pub rect: Rect,
}

impl Label {
    /// A label that lies in `direction` from the curve, and touches the curve with a side or a
    /// corner. A zero `direction` centres the label on the curve.
    pub fn new(curve: &Curve, time: f64, direction: Point, size: Point) -> Self {
        // A wide label can be centred above a curve only if the curve is nearly level. Otherwise
        // the curve would cut through the label, so the label touches it with a corner instead.
        let step = |component: f64, length: f64| match component * length {
            ..-4.0 => -1,
            4.0.. => 1,
            _ => 0,
        };
        let side = [step(direction.x, size.x), step(direction.y, size.y)];
        let offset = Point::new(f64::from(side[0]) * size.x, f64::from(side[1]) * size.y) * 0.5;
        Self { time, side, rect: Rect { middle: curve.at(time) + offset, size } }
    }
}
