//! A parsed program, with its diagnostics and highlighting.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::{
    boundary::{range, to_js},
    options::{from_js, options},
};
use crate::{
    diagnostic::Diagnostic,
    lang::{Language, ParseOptions, Parsed, Role, parse_with_roles},
    source::Span,
};

options! {
    /// How to read a program. The fields mean the same as those of the public `ParseOptions`.
    pub struct ProgramOptions {
        language: Option<String>,
        filename: Option<String>,
        config: String,
        start: Option<String>,
        one_way: bool,
        nondeterministic: bool,
        /// Whether to skip the search for the cause of each error, which is slow in a long text.
        skip_explanations: bool,
    }
}

impl ProgramOptions {
    /// Fails if there is no language with the given id.
    pub fn resolve(self) -> Result<ParseOptions, JsError> {
        let Self { filename, config, start, one_way, nondeterministic, skip_explanations, .. } =
            self;
        Ok(ParseOptions {
            language: self.language.map(|id| id.parse()).transpose()?,
            filename,
            config,
            start,
            one_way,
            nondeterministic,
            skip_explanations,
            as_written: false,
        })
    }
}

/// Whether a program can run, and what is wrong with it.
#[derive(Serialize, Tsify)]
pub struct Summary {
    ok: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    language: Option<Language>,
    diagnostics: Vec<Diagnostic>,
}

#[wasm_bindgen(js_name = Program)]
pub struct ProgramHandle {
    pub(super) parsed: Parsed,
    pub(super) roles: Vec<(Span, Role)>,
}

#[wasm_bindgen(js_class = Program)]
impl ProgramHandle {
    #[wasm_bindgen(constructor)]
    pub fn new(source: &str, options: Ts<ProgramOptions>) -> Result<Self, JsError> {
        let (parsed, roles) = parse_with_roles(source, &from_js(options).resolve()?);
        Ok(Self { parsed, roles })
    }

    pub fn summary(&self) -> Result<Ts<Summary>, JsError> {
        to_js(&Summary {
            ok: self.parsed.is_ok(),
            language: self.parsed.language(),
            diagnostics: self.parsed.diagnostics().to_vec(),
        })
    }

    /// Returns three numbers for each highlighted piece of text: its start, its end and its role.
    /// The pieces are not sorted.
    pub fn highlights(&self) -> Vec<u32> {
        let triple = |&(span, role): &(Span, Role)| {
            let [from, to] = range(&self.parsed.program.source, span);
            [from as u32, to as u32, role as u32]
        };
        self.roles.iter().flat_map(triple).collect()
    }

    /// Returns the tape that the program itself starts with, written as a user would type an input.
    #[wasm_bindgen(js_name = ownInput)]
    pub fn own_input(&self) -> String {
        let program = &self.parsed.program;
        let cells: Vec<_> =
            program.tape.first_row().iter().map(|&symbol| program.symbol_text(symbol)).collect();
        cells.join(program.separator())
    }
}
