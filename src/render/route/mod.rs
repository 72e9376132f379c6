//! The edge router, which the page's diagram and the TikZ export share.
//!
//! The router is given where the states are and how large the labels are. It chooses a curve for
//! each arrow and a place for each label, and never moves a state. Lengths are in pixels or in
//! points: the constants here suit any unit in which a line of text is 10 to 15 high.
//!
//! Arrows are routed one at a time, shortest first, because a short arrow has the fewest ways
//! around an obstacle. Each arrow tries a few shapes and takes the cheapest. A shape costs a little
//! for bending, more for crossing another curve, and most for hiding a label or a state. For
//! example, with three states in a row, a straight arrow from the first to the third would pass
//! through the second, at a cost of 60. Bent by 20 degrees it clears that state and costs 1.4.
//!
//! An early arrow cannot see the later ones, so a small diagram is routed three times over. In the
//! later passes, each arrow and its label avoid all the others.

pub mod geometry;
pub mod shapes;
#[cfg(test)]
mod tests;

use geometry::{Curve, Point, Rect};
use shapes::Label;

/// The bends that an arrow tries, gentlest first, in degrees to its left.
const BENDS: [i32; 19] =
    [0, 15, -15, 20, -20, 25, -25, 30, -30, 35, -35, 45, -45, 55, -55, 65, -65, 75, -75];
/// The directions that a loop tries, best first, in degrees anticlockwise from the right.
const LOOP_ANGLES: [i32; 8] = [90, 270, 0, 180, 45, 135, 315, 225];
/// The sides that a start mark tries, best first, in degrees anticlockwise from the right.
const START_ANGLES: [i32; 4] = [180, 90, 270, 0];
/// The points that a label tries along its curve, where 0 is the start and 1 is the end.
const LABEL_TIMES: [f64; 13] =
    [0.5, 0.45, 0.55, 0.4, 0.6, 0.35, 0.65, 0.3, 0.7, 0.25, 0.75, 0.2, 0.8];

/// A diagram with more arrows than this gets one quick pass, which lets curves cross freely.
const MOST_ARROWS_REFINED: usize = 100;
/// With more arrows or states than this, obstacles are ignored, since avoiding them takes
/// quadratic time.
const MOST_OBSTACLES: usize = 450;

/// What each flaw adds to the cost of a route.
mod cost {
    pub const OVER_STATE: f64 = 60.0;
    pub const LABEL_OVER_LABEL: f64 = 40.0;
    pub const CURVE_THROUGH_LABEL: f64 = 12.0;
    /// A label close to another arrow's curve could be taken for that arrow's label.
    pub const CURVE_NEAR_LABEL: f64 = 1.0;
    /// This is charged once for each other curve that a curve touches.
    pub const CROSSING: f64 = 3.0;
    /// This is charged for each sample point of a curve that touches another curve.
    pub const CONTACT: f64 = 0.4;
    pub const DEGREE_OF_BEND: f64 = 0.07;
    /// This is charged for each step down a list of sides that is sorted best first.
    pub const WORSE_SIDE: f64 = 0.4;
    /// This is multiplied by a label's distance from its arrow's middle, in arrow lengths.
    pub const OFF_CENTRE: f64 = 4.0;
}

/// What the router is asked to route.
pub struct Scene {
    pub states: Vec<Rect>,
    pub arrows: Vec<Arrow>,
    /// Whether labels are drawn with a background, which lets a label sit on its own curve.
    pub opaque_labels: bool,
}

/// An arrow to be routed. `from` and `to` are indices into the scene's states.
#[derive(Clone, Copy)]
pub struct Arrow {
    /// The source state, or `None` for the unlabelled mark that points at a start state.
    pub from: Option<usize>,
    pub to: usize,
    /// The label's width and height, including the margin around its text.
    pub label_size: Point,
}

impl Arrow {
    fn joins_two_states(&self) -> bool {
        self.from.is_some_and(|from| from != self.to)
    }
}

/// The shape that the router has chosen for one arrow.
pub struct Route {
    /// For an arrow between two states, this is its bend in degrees to the left. For a loop or a
    /// start mark, it is the side of the state, in degrees anticlockwise from the right.
    pub angle: i32,
    pub curve: Curve,
    /// The label's place. Only a start mark has no label.
    pub label: Option<Label>,
}

/// Routes a scene one arrow at a time, so that the caller can do other work in between.
pub struct Router {
    scene: Scene,
    /// The route of each arrow in the scene, or `None` until that arrow has been routed.
    routes: Vec<Option<Route>>,
    /// The sort key and the index of each arrow, sorted into the order of routing.
    order: Vec<(u32, u32)>,
    /// The source and target of every arrow, sorted so that a reverse arrow can be looked up.
    pairs: Vec<(u32, u32)>,
    /// How many arrows have been routed, counting an arrow once for each pass.
    progress: usize,
}

impl Router {
    /// Every arrow of `scene` must refer to states that the scene has.
    pub fn new(scene: Scene) -> Self {
        let routes = scene.arrows.iter().map(|_| None).collect();
        let mut router = Self { scene, routes, order: Vec::new(), pairs: Vec::new(), progress: 0 };
        for (index, arrow) in router.scene.arrows.iter().enumerate() {
            router.order.push((router.sort_key(arrow), index as u32));
            router.pairs.extend(arrow.from.map(|from| (from as u32, arrow.to as u32)));
        }
        router.order.sort_unstable();
        router.pairs.sort_unstable();
        router
    }

    /// A number that sorts start marks first, then arrows from short to long, and loops last.
    fn sort_key(&self, arrow: &Arrow) -> u32 {
        let states = &self.scene.states;
        match arrow.from {
            None => 0,
            Some(from) if from == arrow.to => u32::MAX,
            Some(from) => states[from].middle.distance(states[arrow.to].middle) as u32,
        }
    }

    /// Routes one more arrow. Returns `true`, and does nothing, once the routing is complete.
    pub fn advance(&mut self) -> bool {
        let passes = if self.is_small() { 3 } else { 1 };
        if self.progress == passes * self.order.len() {
            return true;
        }
        let index = self.order[self.progress % self.order.len()].1 as usize;
        self.progress += 1;
        // The arrow's route from the last pass must not count as an obstacle.
        self.routes[index] = None;
        let arrow = self.scene.arrows[index];
        self.routes[index] = match arrow.from {
            Some(from) if from != arrow.to => self.best_arc(&arrow, from),
            _ => self.best_side(&arrow),
        };
        false
    }

    /// The routes chosen so far, in the order of the scene's arrows.
    pub fn routes(&self) -> impl Iterator<Item = &Route> {
        self.routes.iter().flatten()
    }

    /// The total cost of all that is hidden or hard to read, which is 0 for a clean diagram.
    /// A caller can compare it for several placements of the same states.
    pub fn clutter(&mut self) -> f64 {
        let mut total = 0.0;
        for (index, arrow) in self.scene.arrows.iter().enumerate() {
            // The route is taken out while it is measured, so that it does not collide with itself.
            let Some(route) = self.routes[index].take() else { continue };
            total += self.curve_cost(arrow, &route.curve);
            total += route.label.map_or(0.0, |label| self.label_cost(&route.curve, &label));
            self.routes[index] = Some(route);
        }
        let states = self.states_to_avoid();
        for (index, state) in states.iter().enumerate() {
            let crowding = states[..index].iter().filter(|other| state.gap(other) < 12.0).count();
            total += 2.0 * cost::OVER_STATE * crowding as f64;
        }
        total
    }

    /// Chooses the side of its state for a loop or a start mark.
    fn best_side(&self, arrow: &Arrow) -> Option<Route> {
        let (state, is_loop) = (&self.scene.states[arrow.to], arrow.from.is_some());
        let angles: &[i32] = match is_loop {
            false => &START_ANGLES,
            // A diagonal loop looks right only on a circle.
            true if state.size.x > state.size.y => &LOOP_ANGLES[..4],
            true => &LOOP_ANGLES,
        };
        let mut best = Cheapest::new();
        for (rank, &angle) in angles.iter().enumerate() {
            let direction = Point::direction(angle);
            let shape = if is_loop { shapes::self_loop } else { shapes::start_mark };
            let curve = shape(state, direction);
            let label = is_loop.then(|| Label::new(&curve, 0.5, direction, arrow.label_size));
            let cost = cost::WORSE_SIDE * rank as f64
                + self.curve_cost(arrow, &curve)
                + self.contact_cost(arrow, &curve)
                + label.map_or(0.0, |label| self.label_cost(&curve, &label));
            best.offer(cost, Route { angle, curve, label });
        }
        best.choice
    }

    /// Chooses the bend and the label's place for an arrow between two different states.
    fn best_arc(&self, arrow: &Arrow, from: usize) -> Option<Route> {
        let has_reverse = self.pairs.binary_search(&(arrow.to as u32, from as u32)).is_ok();
        let mut best = Cheapest::new();
        for angle in BENDS {
            let mut cost = cost::DEGREE_OF_BEND * f64::from(angle.abs());
            if cost >= best.cost {
                break;
            }
            // An arrow and its reverse stay apart if both bend to their left. A bend to the right
            // is
            // safe only in a small diagram, where contact between the two curves has a cost.
            if has_reverse && (angle == 0 || angle < 0 && !self.is_small()) {
                continue;
            }
            let curve = shapes::arc(&self.scene.states[from], &self.scene.states[arrow.to], angle);
            cost += self.curve_cost(arrow, &curve);
            if self.is_small() && cost < best.cost {
                cost += self.best_label(arrow, &curve, angle).cost;
            }
            if self.is_small() && cost < best.cost {
                cost += self.contact_cost(arrow, &curve);
            }
            best.offer(cost, Route { angle, curve, label: None });
        }
        let mut route = best.choice?;
        route.label = self.best_label(arrow, &route.curve, route.angle).choice;
        Some(route)
    }

    /// Chooses where an arrow's label stands along `curve`, which bends left by `bend` degrees.
    fn best_label(&self, arrow: &Arrow, curve: &Curve, bend: i32) -> Cheapest<Label> {
        let ([start, .., end], middle) = (curve.controls, curve.at(0.5));
        let (heading, length) = (start.direction_to(end), start.distance(end).max(1.0));
        // The label prefers the outer side of a bent arrow, and the upper side of a straight one.
        let prefers_left = if bend == 0 { start.x <= end.x } else { bend > 0 };
        let outer = if prefers_left { 1.0 } else { -1.0 };
        let size = arrow.label_size;
        let hidden_length = size.x * heading.x.abs() + size.y * heading.y.abs();
        // A label on the curve must leave enough of it in sight. A tall label would hide a bend.
        let may_sit_on_curve = self.scene.opaque_labels
            && length > hidden_length + 24.0
            && (bend == 0 || size.y < 25.0);
        let sides = &[0.0, outer, -outer][usize::from(!may_sit_on_curve)..];
        let mut best = Cheapest::new();
        for time in LABEL_TIMES {
            let left = curve.at(time - 0.01).direction_to(curve.at(time + 0.01)).left();
            for (rank, &side) in sides.iter().enumerate() {
                let label = Label::new(curve, time, left * side, size);
                // A label on the curve must leave both ends of the arrow in sight.
                if side == 0.0 && label.rect.gap_to(start).min(label.rect.gap_to(end)) < 10.0 {
                    continue;
                }
                let off_centre = (label.rect.middle - middle).dot(heading).abs() / length;
                let cost = cost::WORSE_SIDE * rank as f64 + cost::OFF_CENTRE * off_centre;
                if cost < best.cost {
                    best.offer(cost + self.label_cost(curve, &label), label);
                }
            }
        }
        best
    }

    /// The cost of the states and labels that `curve` would pass through.
    fn curve_cost(&self, arrow: &Arrow, curve: &Curve) -> f64 {
        let mut total = 0.0;
        for (index, state) in self.states_to_avoid().iter().enumerate() {
            if curve.gap(state, 6.0) < 6.0 && index != arrow.to && Some(index) != arrow.from {
                total += cost::OVER_STATE;
            }
        }
        for other in self.routes_to_avoid() {
            if let Some(Route { label: Some(label), .. }) = other {
                total += cost_of_gap_to_label(curve, label);
            }
        }
        total
    }

    /// The cost of the curves that `curve` would cross or run along.
    fn contact_cost(&self, arrow: &Arrow, curve: &Curve) -> f64 {
        let mut total = 0.0;
        for (other, route) in self.scene.arrows.iter().zip(self.routes_to_avoid()) {
            let samples = route.as_ref().map_or(0, |route| curve.contact(&route.curve));
            if samples > 0 {
                // A loop or a start mark is so small that one crossing spoils it.
                let weight =
                    if arrow.joins_two_states() && other.joins_two_states() { 1.0 } else { 3.0 };
                total += weight * (cost::CROSSING + cost::CONTACT * samples as f64);
            }
        }
        total
    }

    /// The cost of the states, labels and curves that `label` would cover. It belongs to `curve`.
    fn label_cost(&self, curve: &Curve, label: &Label) -> f64 {
        let mut total = 0.0;
        if label.side != [0, 0] && curve.gap(&label.rect, 0.0) < -2.5 {
            total += cost::CURVE_THROUGH_LABEL;
        }
        for state in self.states_to_avoid() {
            if label.rect.gap(state) < 0.0 {
                total += cost::OVER_STATE;
            }
        }
        for other in self.routes_to_avoid() {
            let Some(other) = other else { continue };
            if other.label.as_ref().is_some_and(|other| label.rect.gap(&other.rect) < 2.0) {
                total += cost::LABEL_OVER_LABEL;
            }
            total += cost_of_gap_to_label(&other.curve, label);
        }
        total
    }

    fn is_small(&self) -> bool {
        self.routes.len() <= MOST_ARROWS_REFINED
    }

    fn avoids_obstacles(&self) -> bool {
        self.routes.len().max(self.scene.states.len()) <= MOST_OBSTACLES
    }

    fn states_to_avoid(&self) -> &[Rect] {
        if self.avoids_obstacles() { &self.scene.states } else { &[] }
    }

    fn routes_to_avoid(&self) -> &[Option<Route>] {
        if self.avoids_obstacles() { &self.routes } else { &[] }
    }
}

/// The cost of a curve that passes through another arrow's label, or close to it.
fn cost_of_gap_to_label(curve: &Curve, label: &Label) -> f64 {
    match curve.gap(&label.rect, 5.0) {
        ..0.5 => cost::CURVE_THROUGH_LABEL,
        ..5.0 => cost::CURVE_NEAR_LABEL,
        _ => 0.0,
    }
}

/// Keeps the cheapest of the choices that it is offered, and the first among equals.
struct Cheapest<T> {
    cost: f64,
    choice: Option<T>,
}

impl<T> Cheapest<T> {
    fn new() -> Self {
        Self { cost: f64::INFINITY, choice: None }
    }

    fn offer(&mut self, cost: f64, choice: T) {
        if cost < self.cost || self.choice.is_none() {
            *self = Self { cost, choice: Some(choice) };
        }
    }
}
