//! The state diagram as Graphviz DOT and as TikZ.

use std::{collections::VecDeque, str::FromStr};

use super::graph::Graph;
use crate::{diagnostic::quote, error::Error, lang::Parsed, limits, program::Program};

/// A text format for state diagrams. It parses from `dot` and `tikz`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DiagramFormat {
    /// For Graphviz.
    Dot,
    /// A LaTeX document.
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
/// If the program has errors, or its diagram would pass the size limit.
pub fn diagram(program: &Parsed, format: DiagramFormat) -> Result<String, Error> {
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
        DiagramFormat::Tikz => tikz(&program.program, &graph),
    })
}

fn escape(texts: &[String], line_end: &str, special: fn(char) -> Option<&'static str>) -> String {
    let mut escaped = String::new();
    for (index, text) in texts.iter().enumerate() {
        escaped += if index == 0 { "" } else { line_end };
        for c in text.chars() {
            match special(c) {
                Some(spelling) => escaped += spelling,
                None => escaped.push(if c.is_control() { char::REPLACEMENT_CHARACTER } else { c }),
            }
        }
    }
    escaped
}

fn dot(program: &Program, graph: &Graph) -> String {
    let label = |texts: &[String]| {
        escape(texts, "\\n", |c| match c {
            '\\' => Some("\\\\"),
            '"' => Some("\\\""),
            '&' => Some("&amp;"),
            _ => None,
        })
    };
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

fn latex(texts: &[String]) -> String {
    // The braces keep a line that starts with `[` or `*` from being an argument.
    escape(texts, "\\\\{}", |c| {
        Some(match c {
            '\\' => "\\textbackslash{}",
            '^' => "\\textasciicircum{}",
            '~' => "\\textasciitilde{}",
            '{' => "\\{",
            '}' => "\\}",
            '#' => "\\#",
            '$' => "\\$",
            '%' => "\\%",
            '&' => "\\&",
            '_' => "\\_",
            '→' => "$\\to$",
            '□' => "$\\sqcup$",
            '␣' => "\\textvisiblespace{}",
            _ => return None,
        })
    })
}

/// By state: how many rules it is from a start. Halt states come after all others.
fn depths(program: &Program, graph: &Graph) -> Vec<usize> {
    let mut depths = vec![None; program.states.len()];
    let mut queue: VecDeque<_> =
        graph.nodes.iter().filter(|node| node.starts).map(|node| (node.state, 0)).collect();
    while let Some((state, depth)) = queue.pop_front() {
        if depths[state].is_none() {
            depths[state] = Some(depth);
            let leaving =
                graph.edges[graph.edges.partition_point(|edge| edge.from < state)..].iter();
            queue.extend(
                leaving.take_while(|edge| edge.from == state).map(|edge| (edge.to, depth + 1)),
            );
        }
    }
    let mut depths: Vec<_> = depths.into_iter().map(Option::unwrap_or_default).collect();
    let working = graph.nodes.iter().filter(|node| !node.halts);
    let last = working.map(|node| depths[node.state] + 1).max().unwrap_or(0);
    graph.nodes.iter().filter(|node| node.halts).for_each(|node| depths[node.state] = last);
    depths
}

fn tikz(program: &Program, graph: &Graph) -> String {
    let mut text = String::from(concat!(
        "\\documentclass[tikz, border=8pt]{standalone}\n\\usepackage[T1]{fontenc}\n\\usetikzlibrary{automata}\n\\begin{document}\n",
        "\\begin{tikzpicture}[->, >=stealth, auto, align=center, initial text=, font=\\ttfamily\\small, x=4.5cm, y=-3.5cm]\n",
    ));
    let depths = depths(program, graph);
    let (mut filled, mut rows) = (vec![0; depths.len() + 1], vec![0; depths.len()]);
    for node in &graph.nodes {
        let (id, column) = (node.state, depths[node.state]);
        let kinds = [
            if node.starts { ", initial" } else { "" },
            if node.is_final { ", accepting" } else { "" },
        ]
        .concat();
        let name = latex(std::slice::from_ref(&program.states[id].name));
        text += &format!(
            "  \\node[state{kinds}] (s{id}) at ({column}, {}) {{{name}}};\n",
            filled[column]
        );
        rows[id] = filled[column];
        filled[column] += 1;
    }
    for edge in &graph.edges {
        // A long edge swings wide of the states between its ends, away from the other rows.
        let wide = if (rows[edge.from] == 0) == (depths[edge.from] < depths[edge.to]) {
            "bend left=45"
        } else {
            "bend right=45"
        };
        let (bend, place) = match depths[edge.from].abs_diff(depths[edge.to]) {
            _ if edge.from == edge.to => ("loop above", ""),
            1 => ("bend left=12", "[sloped, pos=0.35]"),
            _ => (wide, if rows[edge.from] == 0 { "[sloped]" } else { "[sloped, below]" }),
        };
        text += &format!(
            "  \\path (s{}) edge[{bend}] node{place} {{{}}} (s{});\n",
            edge.from,
            latex(&edge.labels),
            edge.to
        );
    }
    text + "\\end{tikzpicture}\n\\end{document}\n"
}
