//! Exports the state diagram as Graphviz DOT or as TikZ.

use std::str::FromStr;

use rustc_hash::FxHashMap;

use super::{
    graph::{Edge, Graph, Node},
    tikz::{self, Arrow, Sketch, State},
};
use crate::{diagnostic::quote, error::Error, lang::Parsed, limits, program::Program};

/// A text format for state diagrams. It parses from `dot` and `tikz`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DiagramFormat {
    /// A graph in the DOT language, which Graphviz draws.
    Dot,
    /// A LaTeX document that draws the diagram with TikZ.
    Tikz,
}

impl FromStr for DiagramFormat {
    type Err = Error;

    fn from_str(id: &str) -> Result<Self, Error> {
        match &*id.to_ascii_lowercase() {
            "dot" => Ok(Self::Dot),
            "tikz" => Ok(Self::Tikz),
            _ => Err(Error::new(format!("there is no format {}; choose dot or tikz", quote(id)))),
        }
    }
}

/// Prints a program's state diagram.
///
/// # Errors
/// Fails if the program has errors, or if its diagram would pass the size limit.
pub fn diagram(program: &Parsed, format: DiagramFormat) -> Result<String, Error> {
    diagram_at(program, format, &[])
}

/// Prints a state diagram as [`diagram`] does, with the named states at `positions`, in pixels.
/// Unless `positions` is empty, any positions in the program's file are ignored.
pub fn diagram_at(
    program: &Parsed,
    format: DiagramFormat,
    positions: &[(String, [i32; 2])],
) -> Result<String, Error> {
    if let Some(error) = program.diagnostics().iter().find(|diagnostic| diagnostic.is_error()) {
        return Err(Error::new(format!(
            "the program has an error on line {}: {}",
            error.line, error.message
        )));
    }
    let graph = Graph::new(&program.program, limits::CONVERTED_ENTRIES).ok_or_else(|| {
        Error::new(format!(
            "the diagram would pass the limit of {} rules",
            limits::CONVERTED_ENTRIES
        ))
    })?;
    Ok(match format {
        DiagramFormat::Dot => dot(&program.program, &graph),
        DiagramFormat::Tikz => tikz::document(&sketch(&program.program, graph, positions)),
    })
}

/// Joins and escapes lines of text for use inside a quoted DOT string.
fn label(lines: &[String]) -> String {
    let escape = |line: &String| {
        let line = line.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
        line.replace(char::is_control, "\u{fffd}")
    };
    lines.iter().map(escape).collect::<Vec<_>>().join("\\n")
}

fn dot(program: &Program, graph: &Graph) -> String {
    let mut text = String::from("digraph machine {\n  rankdir=LR;\n  node [shape=circle];\n");
    for node in &graph.nodes {
        let (id, shape) = (node.state, if node.is_final { ", shape=doublecircle" } else { "" });
        text += &format!(
            "  s{id} [label=\"{}\"{shape}];\n",
            label(std::slice::from_ref(&program.states[id].name))
        );
        if node.starts {
            text += &format!("  start{id} [shape=point];\n  start{id} -> s{id};\n");
        }
    }
    for edge in &graph.edges {
        text += &format!("  s{} -> s{} [label=\"{}\"];\n", edge.from, edge.to, label(&edge.labels));
    }
    text + "}\n"
}

fn sketch(program: &Program, graph: Graph, positions: &[(String, [i32; 2])]) -> Sketch {
    // Several states can share a name. They take that name's positions in the order given.
    let mut places: FxHashMap<&str, Vec<[i32; 2]>> = FxHashMap::default();
    for (name, place) in positions.iter().rev() {
        places.entry(name).or_default().push(*place);
    }
    let state = |node: &Node| {
        let state = &program.states[node.state];
        let position = match positions {
            [] => state.position,
            _ => places.get_mut(&*state.name).and_then(Vec::pop),
        };
        State { name: state.name.clone(), starts: node.starts, is_final: node.is_final, position }
    };
    let index = |state| graph.nodes.partition_point(|node| node.state < state);
    let arrow =
        |edge: Edge| Arrow { from: index(edge.from), to: index(edge.to), lines: edge.labels };
    Sketch::new(
        graph.nodes.iter().map(state).collect(),
        graph.edges.into_iter().map(arrow).collect(),
    )
}
