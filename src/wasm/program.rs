//! A parsed program, and what the editor and the diagram ask of it.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::boundary::{range, to_js};
use crate::{
    diagnostic::Diagnostic,
    lang::{Language, ParseOptions, Parsed, Role, parse_with_roles},
    render::{
        explain::explain,
        graph::{Edge, Graph},
    },
    source::Span,
};

#[wasm_bindgen(js_name = Program)]
pub struct ProgramHandle {
    pub(super) parsed: Parsed,
    pub(super) roles: Vec<(Span, Role)>,
}

#[wasm_bindgen(js_class = Program)]
impl ProgramHandle {
    #[wasm_bindgen(constructor)]
    #[expect(clippy::too_many_arguments, reason = "an object would cost the widget a deserializer")]
    pub fn new(
        source: &str,
        language: Option<String>,
        filename: Option<String>,
        config: String,
        start: Option<String>,
        one_way: Option<bool>,
        nondeterministic: Option<bool>,
        skip_explanations: Option<bool>,
    ) -> Result<Self, JsError> {
        let language = language.map(|id| id.parse()).transpose()?;
        let (one_way, nondeterministic) = (one_way == Some(true), nondeterministic == Some(true));
        let skip_explanations = skip_explanations == Some(true);
        let options = ParseOptions {
            language,
            filename,
            config,
            start,
            one_way,
            nondeterministic,
            skip_explanations,
        };
        let (parsed, roles) = parse_with_roles(source, &options);
        Ok(Self { parsed, roles })
    }

    pub fn summary(&self) -> Result<JsValue, JsError> {
        #[derive(Serialize)]
        struct Summary<'a> {
            ok: bool,
            #[serde(skip_serializing_if = "Option::is_none")]
            language: Option<Language>,
            diagnostics: &'a [Diagnostic],
        }
        to_js(&Summary {
            ok: self.parsed.is_ok(),
            language: self.parsed.language(),
            diagnostics: self.parsed.diagnostics(),
        })
    }

    /// For each of the summary's diagnostics, the changes that its fix makes; none without one.
    #[cfg(feature = "wasm")]
    pub fn fixes(&self) -> Result<JsValue, JsError> {
        #[derive(Serialize)]
        struct Change<'a> {
            from: usize,
            to: usize,
            insert: &'a str,
        }
        let changes = self.parsed.diagnostics().iter().map(|diagnostic| {
            let edits = diagnostic.fix.iter().flat_map(|fix| &fix.edits);
            let changes = edits.map(|edit| {
                let [from, to] = range(&self.parsed.program.source, edit.span);
                Change { from, to, insert: &edit.text }
            });
            changes.collect::<Vec<_>>()
        });
        to_js(&changes.collect::<Vec<_>>())
    }

    /// From, to and role, for each highlighted piece, in no order.
    pub fn highlights(&self) -> Vec<u32> {
        let triple = |&(span, role): &(Span, Role)| {
            let [from, to] = range(&self.parsed.program.source, span);
            [from as u32, to as u32, role as u32]
        };
        self.roles.iter().flat_map(triple).collect()
    }

    /// The program's own tape, written as an input.
    #[wasm_bindgen(js_name = ownInput)]
    pub fn own_input(&self) -> String {
        let program = &self.parsed.program;
        let cells: Vec<_> =
            program.tape.first_row().iter().map(|&symbol| program.symbol_text(symbol)).collect();
        cells.join(program.separator())
    }

    /// The range of the rule or command at `offset`, and what it does.
    pub fn explain(&self, offset: usize) -> Result<JsValue, JsError> {
        let program = &self.parsed.program;
        let found = explain(program, |span| {
            let [from, to] = range(&program.source, span);
            (from..to).contains(&offset)
        });
        to_js(&found.map(|(span, text)| (range(&program.source, span), text)))
    }

    /// Nothing if it would be larger than this.
    pub fn graph(&self, most_rules: usize, most_states: Option<usize>) -> Result<JsValue, JsError> {
        #[derive(Serialize)]
        #[serde(rename_all = "camelCase")]
        struct Node<'a> {
            state: usize,
            name: &'a str,
            starts: bool,
            is_final: bool,
            accepts: Option<bool>,
            position: Option<[i32; 2]>,
            range: [usize; 2],
        }
        #[derive(Serialize)]
        struct Drawn<'a> {
            nodes: Vec<Node<'a>>,
            edges: Vec<(Edge, [usize; 2])>,
        }
        let program = &self.parsed.program;
        let node = |node: &crate::render::graph::Node| {
            let state = &program.states[node.state];
            Node {
                state: node.state,
                name: &state.name,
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
        to_js(&fits.then(|| Graph::new(program, most_rules)).flatten().map(|graph| Drawn {
            nodes: graph.nodes.iter().map(node).collect(),
            edges: graph.edges.into_iter().map(edge).collect(),
        }))
    }
}
