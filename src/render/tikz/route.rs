//! Chooses among the shapes that TikZ has words for: each arrow's bend, each loop's side, and where
//! each label stands. Each takes the cheapest, where whatever it would touch has a price.

use std::collections::BTreeSet;

use super::{
    geometry::{Curve, Point, Rect},
    sketch::{Arrow, Sketch},
};

/// Degrees to the left.
const BENDS: [i32; 13] = [0, 15, -15, 25, -25, 35, -35, 45, -45, 60, -60, 75, -75];
/// Degrees against the clock from the right; the first four are the sides.
const LOOP_ANGLES: [i32; 8] = [90, 270, 0, 180, 45, 135, 315, 225];
const START_ANGLES: [i32; 4] = [180, 90, 270, 0];
const LABEL_TIMES: [f64; 7] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];
pub const LOOP_PULL: f64 = 24.0;
/// TikZ's `bend` overflows on a longer arrow.
pub const LONGEST_BENT: f64 = 600.0;
/// How far `bend` puts its control points, as a share of the arrow's length.
const PULL: f64 = 0.3915;
/// The work grows with the square of this. More arrows than this cross whatever is done.
const MOST_AVOIDED: usize = 300;
const MOST_MENDED: usize = 100;

/// Loops choose their sides after the arrows that are shorter than this.
const LOOP_RANK: u64 = 150;

const ON_A_STATE: f64 = 60.0;
const ON_A_LABEL: f64 = 40.0;
const THROUGH_A_LABEL: f64 = 12.0;
const ON_A_CURVE: f64 = 0.7;

pub struct Plan<'a> {
    sketch: &'a Sketch,
    pub states: Vec<Rect>,
    /// By arrow, and then for the marks of the start states.
    pub routes: Vec<Option<Route>>,
}

pub struct Route {
    /// An arrow's bend, or the direction of a loop or a start mark.
    pub angle: i32,
    pub curve: Curve,
    pub label: Option<Label>,
}

#[derive(Clone, Copy)]
pub struct Label {
    /// How far along the curve.
    pub time: f64,
    /// Right and down from there: each is -1, 0 or 1.
    pub side: [i32; 2],
    rect: Rect,
}

impl<'a> Plan<'a> {
    pub fn new(sketch: &'a Sketch, places: impl Iterator<Item = Point>) -> Self {
        let rects = sketch.states.iter().zip(places);
        let states = rects.map(|(state, middle)| Rect { middle, size: state.size() }).collect();
        let starts: Vec<_> = (0..).zip(&sketch.states).filter(|(_, state)| state.starts).collect();
        let arrows = &sketch.arrows;
        let routes = (0..arrows.len() + starts.len()).map(|_| None).collect();
        let mut plan = Self { sketch, states, routes };
        // Short arrows have the least freedom, so they go first.
        let length = |index: usize| {
            let [from, to] = plan.ends(&arrows[index]);
            if arrows[index].from == arrows[index].to {
                LOOP_RANK
            } else {
                from.middle.distance(to.middle) as u64
            }
        };
        let mut order: Vec<_> = (0..arrows.len()).map(|index| (length(index), index)).collect();
        order.sort_unstable();
        let pairs: BTreeSet<_> = arrows.iter().map(|arrow| (arrow.from, arrow.to)).collect();
        for _ in 0..if arrows.len() <= MOST_MENDED { 3 } else { 1 } {
            for (index, &(state, _)) in (arrows.len()..).zip(&starts) {
                plan.routes[index] = plan.start_mark(index, state);
            }
            for &(_, index) in &order {
                let Arrow { from, to, .. } = arrows[index];
                plan.routes[index] = match from == to {
                    true => plan.best_loop(index),
                    false => plan.best_arc(index, pairs.contains(&(to, from))),
                };
            }
        }
        plan
    }

    /// The price of all that is hidden or hard to read.
    pub fn clutter(&self) -> f64 {
        let route_price = |(index, route): (usize, &Option<Route>)| {
            let Route { curve, label, .. } = route.as_ref()?;
            let label = label.as_ref()?;
            Some(self.curve_price(index, curve) + self.label_price(index, curve, &label.rect))
        };
        let touching = |state: &Rect| {
            self.avoided(&self.states).iter().filter(|other| state.gap(other) < 12.0).count()
        };
        let crowded: usize =
            self.states.iter().map(|state| touching(state).saturating_sub(1)).sum();
        self.routes.iter().enumerate().filter_map(route_price).sum::<f64>()
            + ON_A_STATE * crowded as f64
    }

    fn ends(&self, arrow: &Arrow) -> [Rect; 2] {
        [self.states[arrow.from], self.states[arrow.to]]
    }

    fn start_mark(&self, index: usize, state: usize) -> Option<Route> {
        cheapest((0..).zip(START_ANGLES).map(|(rank, angle)| {
            let tip = self.states[state].rim(angle.into());
            let curve = Curve::new([0.0, 5.0, 10.0, 15.0].map(|out| tip.toward(angle.into(), out)));
            let price = 3.0 * self.contact_price(index, &curve) + f64::from(rank);
            (price, Route { angle, curve, label: None })
        }))
    }

    fn best_loop(&self, index: usize) -> Option<Route> {
        let arrow = &self.sketch.arrows[index];
        let (state, size) = (self.states[arrow.from], arrow.label_size());
        let angles = if self.sketch.states[arrow.from].is_round() { 8 } else { 2 };
        cheapest((0..angles).zip(LOOP_ANGLES).map(|(rank, angle)| {
            let [out, back] = [15, -15].map(|aside| f64::from(angle + aside));
            let (start, end) = (state.rim(out), state.rim(back));
            let curve =
                Curve::new([start, start.toward(out, LOOP_PULL), end.toward(back, LOOP_PULL), end]);
            let label = Label::new(&curve, 0.5, angle.into(), size);
            let price = self.curve_price(index, &curve)
                + 4.0 * self.contact_price(index, &curve)
                + self.label_price(index, &curve, &label.rect);
            (price + 0.4 * f64::from(rank), Route { angle, curve, label: Some(label) })
        }))
    }

    /// An arrow and its reverse both bend to their left, unless that has a price.
    fn best_arc(&self, index: usize, has_reverse: bool) -> Option<Route> {
        let arrow = &self.sketch.arrows[index];
        let ([from, to], size) = (self.ends(arrow), arrow.label_size());
        let bends = if self.avoids() { &BENDS } else { &BENDS[..2] };
        cheapest(bends.iter().filter(|&&bend| bend != 0 || !has_reverse).filter_map(|&angle| {
            let curve = arc(&from, &to, angle.into());
            // The outer side of the bend, or else the upper one, comes first.
            let is_left = if angle == 0 { from.middle.x <= to.middle.x } else { angle > 0 };
            let hands = if is_left { [90.0, -90.0] } else { [-90.0, 90.0] };
            let places = LABEL_TIMES.iter().flat_map(|&time| hands.map(|hand| (time, hand)));
            let (label_price, label) = cheapest((0..).zip(places).map(|(rank, (time, hand))| {
                let heading = curve.at(time - 0.01).angle_to(curve.at(time + 0.01));
                let label = Label::new(&curve, time, heading + hand, size);
                let price = self.label_price(index, &curve, &label.rect) + 0.2 * f64::from(rank);
                (price, (price, label))
            }))?;
            let price = self.curve_price(index, &curve) + self.contact_price(index, &curve);
            let route = Route { angle, curve, label: Some(label) };
            Some((price + label_price + 0.05 * f64::from(angle.abs()), route))
        }))
    }

    fn avoids(&self) -> bool {
        self.routes.len().max(self.states.len()) <= MOST_AVOIDED
    }

    /// All of them, or none in a picture too large for that.
    fn avoided<'b, T>(&self, obstacles: &'b [T]) -> &'b [T] {
        if self.avoids() { obstacles } else { &[] }
    }

    fn others(&self, index: usize) -> impl Iterator<Item = &Route> {
        let routes = self.avoided(&self.routes).iter().enumerate();
        routes.filter(move |&(other, _)| other != index).filter_map(|(_, route)| route.as_ref())
    }

    fn curve_price(&self, index: usize, curve: &Curve) -> f64 {
        let Arrow { from, to, .. } = self.sketch.arrows[index];
        let states = self.avoided(&self.states).iter().enumerate();
        let passed =
            states.filter(|&(at, state)| at != from && at != to && curve.enters(state, 5.0));
        let labels = self.others(index).filter_map(|other| other.label);
        let struck = labels.filter(|label| curve.enters(&label.rect, 1.0));
        ON_A_STATE * passed.count() as f64 + THROUGH_A_LABEL * struck.count() as f64
    }

    fn contact_price(&self, index: usize, curve: &Curve) -> f64 {
        ON_A_CURVE
            * self.others(index).map(|other| curve.contact(&other.curve)).sum::<usize>() as f64
    }

    fn label_price(&self, index: usize, own: &Curve, rect: &Rect) -> f64 {
        let covered = self.avoided(&self.states).iter().filter(|state| rect.gap(state) < 0.0);
        let mut price = ON_A_STATE * covered.count() as f64;
        price += if own.enters(rect, -2.5) { THROUGH_A_LABEL } else { 0.0 };
        for Route { curve, label, .. } in self.others(index) {
            price += if label.is_some_and(|label| rect.gap(&label.rect) < 2.0) {
                ON_A_LABEL
            } else {
                0.0
            };
            // Near another curve, it would be unclear whose label it is.
            if curve.enters(rect, 7.0) {
                price += if curve.enters(rect, 1.0) { THROUGH_A_LABEL } else { 2.0 };
            }
        }
        price
    }
}

impl Label {
    /// With a side or a corner on the curve, as `above` and `below left` put it.
    fn new(curve: &Curve, time: f64, direction: f64, size: Point) -> Self {
        let Point { x, y } = Point::default().toward(direction, 1.0);
        // Only a nearly level curve stays clear of a wide label that is centred on it.
        let sign = |part: f64, length: f64| {
            if part.abs() * length < 4.0 { 0 } else { part.signum() as i32 }
        };
        let side = [sign(x, size.x), sign(y, size.y)];
        let on = curve.at(time);
        let [right, down] = side.map(f64::from);
        let middle = Point::new(on.x + right * size.x / 2.0, on.y + down * size.y / 2.0);
        Self { time, side, rect: Rect { middle, size } }
    }
}

/// As TikZ draws `bend left`.
fn arc(from: &Rect, to: &Rect, bend: f64) -> Curve {
    let heading = from.middle.angle_to(to.middle);
    let (start, end) = (from.rim(heading + bend), to.rim(heading + 180.0 - bend));
    let heading = start.angle_to(end);
    let length = start.distance(end);
    let pull = if bend == 0.0 { length / 3.0 } else { PULL * length.min(LONGEST_BENT) };
    Curve::new([
        start,
        start.toward(heading + bend, pull),
        end.toward(heading + 180.0 - bend, pull),
        end,
    ])
}

/// The first, of those with the lowest price.
fn cheapest<T>(options: impl Iterator<Item = (f64, T)>) -> Option<T> {
    options.min_by(|(a, _), (b, _)| a.total_cmp(b)).map(|(_, option)| option)
}
