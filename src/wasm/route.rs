//! The edge router, for the state diagram on a page. Lengths are in pixels.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::{
    boundary::{to_js, within},
    options::{from_js, options},
};
use crate::render::route::{
    Arrow, Route, Router, Scene,
    geometry::{Point, Rect},
};

options! {
    /// A rectangle whose `x` and `y` are those of its middle.
    #[derive(Serialize)]
    pub struct DiagramBox {
        x: f64,
        y: f64,
        width: f64,
        height: f64,
    }
}

options! {
    /// An arrow to be routed. `from` and `to` are indices into the scene's states.
    pub struct SceneArrow {
        /// The source state. The mark that points at a start state has none.
        from: Option<usize>,
        to: usize,
        label_width: f64,
        label_height: f64,
    }
}

options! {
    /// The placed states of a diagram, and the arrows to route between them.
    pub struct DiagramScene {
        states: Vec<DiagramBox>,
        arrows: Vec<SceneArrow>,
    }
}

#[derive(Serialize, Tsify)]
pub struct Routing {
    /// The route of each arrow, in the scene's order.
    routes: Vec<ArrowRoute>,
    /// How much is hidden or hard to read. It is 0 for a clean diagram.
    clutter: f64,
}

#[derive(Serialize, Tsify)]
struct ArrowRoute {
    /// The start, the two control points and the end of a cubic Bézier curve.
    curve: [Point; 4],
    /// The smallest box that contains the curve.
    bounds: DiagramBox,
    /// The middle of the label. A start mark has no label, and gives the origin here.
    label: Point,
}

#[wasm_bindgen(js_name = Router)]
pub struct RouterHandle(Router);

#[wasm_bindgen(js_class = Router)]
impl RouterHandle {
    /// Throws if an arrow refers to a state that the scene lacks.
    #[wasm_bindgen(constructor)]
    pub fn new(scene: Ts<DiagramScene>) -> Result<Self, JsError> {
        let DiagramScene { states, arrows } = from_js(scene);
        if arrows.iter().any(|arrow| arrow.to.max(arrow.from.unwrap_or(0)) >= states.len()) {
            return Err(JsError::new("an arrow refers to a state that the diagram lacks"));
        }
        let rect = |&DiagramBox { x, y, width, height }: &DiagramBox| Rect {
            middle: Point::new(x, y),
            size: Point::new(width, height),
        };
        let arrow = |&SceneArrow { from, to, label_width, label_height }: &SceneArrow| Arrow {
            from,
            to,
            label_size: Point::new(label_width, label_height),
        };
        Ok(Self(Router::new(Scene {
            states: states.iter().map(rect).collect(),
            arrows: arrows.iter().map(arrow).collect(),
            opaque_labels: true,
        })))
    }

    /// Routes arrows for about `milliseconds`. Returns whether the routing is complete.
    pub fn advance(&mut self, milliseconds: f64) -> bool {
        within(milliseconds, || self.0.advance().then_some(())).is_some()
    }

    /// Returns the routes. Call this once `advance` has returned true.
    pub fn result(&mut self) -> Result<Ts<Routing>, JsError> {
        let route = |Route { curve, label, .. }: &Route| {
            let Rect { middle, size } = curve.bounds;
            ArrowRoute {
                curve: curve.controls,
                bounds: DiagramBox { x: middle.x, y: middle.y, width: size.x, height: size.y },
                label: label.map(|label| label.rect.middle).unwrap_or_default(),
            }
        };
        to_js(&Routing { routes: self.0.routes().map(route).collect(), clutter: self.0.clutter() })
    }
}
