//! The states and edges of a program's state diagram.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::{
    boundary::{Range, range, to_js},
    options::{from_js, options},
    program::ProgramHandle,
};
use crate::{
    program::Program,
    render::graph::{self, Edge},
};

options! {
    /// The size of the largest diagram that the caller will draw.
    pub struct GraphLimits {
        most_rules: usize,
        most_states: Option<usize>,
    }
}

#[derive(Serialize, Tsify)]
pub struct Graph {
    nodes: Vec<GraphNode>,
    /// Each edge, with the place of its first rule in the program's text.
    edges: Vec<(Edge, Range)>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct GraphNode {
    state: usize,
    name: String,
    starts: bool,
    is_final: bool,
    accepts: Option<bool>,
    /// Where the program's file places the state, if its format stores positions.
    position: Option<[i32; 2]>,
    range: Range,
}

impl Graph {
    /// Returns `None` if the diagram is larger than `limits` allow.
    pub fn of(program: &Program, limits: Ts<GraphLimits>) -> Option<Self> {
        let GraphLimits { most_rules, most_states } = from_js(limits);
        let node = |node: &graph::Node| {
            let state = &program.states[node.state];
            GraphNode {
                state: node.state,
                name: state.name.to_string(),
                starts: node.starts,
                is_final: node.is_final,
                accepts: state.accepts,
                position: state.position,
                range: range(&program.source, state.span),
            }
        };
        let edge = |edge: Edge| {
            let first = range(&program.source, program.rules[edge.rules[0]].span);
            (edge, first)
        };
        let fits = most_states.is_none_or(|most| program.states.len() <= most);
        let graph = fits.then(|| graph::Graph::new(program, most_rules)).flatten();
        graph.map(|graph| Self {
            nodes: graph.nodes.iter().map(node).collect(),
            edges: graph.edges.into_iter().map(edge).collect(),
        })
    }
}

#[wasm_bindgen(js_class = Program)]
impl ProgramHandle {
    /// Returns the state diagram, or `undefined` if it is larger than `limits` allow.
    pub fn graph(&self, limits: Ts<GraphLimits>) -> Result<Option<Ts<Graph>>, JsError> {
        Graph::of(&self.parsed.program, limits).as_ref().map(to_js).transpose()
    }
}
