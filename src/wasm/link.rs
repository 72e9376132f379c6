//! Encoding and decoding permalinks.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::{
    boundary::to_js,
    options::{from_js, options},
};
use crate::link::{self, Fields, Link, Setup};

/// A link leaves out the name of this kind of test, since the first links had no other kind.
const UNNAMED_KIND: &str = "output-only";

options! {
    /// An input, and what the machine is expected to do with it.
    #[derive(Serialize)]
    pub struct Test {
        pub input: String,
        #[tsify(type = "Expects")]
        pub expects: String,
        /// The expected output or state name. A test that expects the machine to accept or reject
        /// may leave this empty to allow any output.
        pub expected: String,
        /// The step limit as the user wrote it, or an empty string for the default.
        pub max_steps: String,
    }
}

options! {
    /// Everything that a permalink holds.
    #[derive(Serialize)]
    pub struct LinkContents {
        #[tsify(type = "Language | undefined")]
        language: Option<String>,
        source: String,
        input: Option<String>,
        config: String,
        start: Option<String>,
        one_way: bool,
        nondeterministic: bool,
        /// The step at which the link opens, in decimal.
        step: String,
        /// The document's name, or an empty string if it has none.
        name: String,
        speed: String,
        breakpoints: Vec<u32>,
        /// The positions of the diagram's states as JSON, or an empty string if none was moved.
        positions: String,
        tests: Vec<Test>,
    }
}

impl From<Link> for LinkContents {
    fn from(link: Link) -> Self {
        let Setup { speed, breakpoints, positions, tests } = link.setup;
        let test = |link::Test { input, expects, expected, max_steps }| {
            let expects = if expects.is_empty() { UNNAMED_KIND.into() } else { expects };
            Test { input, expects, expected, max_steps }
        };
        Self {
            language: link.language.map(|language| language.to_string()),
            source: link.source,
            input: link.input,
            config: link.config,
            start: link.start,
            one_way: link.one_way,
            nondeterministic: link.nondeterministic,
            step: link.step.to_string(),
            name: link.name,
            speed,
            breakpoints,
            positions,
            tests: tests.into_iter().map(test).collect(),
        }
    }
}

impl LinkContents {
    fn into_link(self) -> Result<Link, JsError> {
        let Self { speed, breakpoints, positions, tests, .. } = self;
        let test = |Test { input, expects, expected, max_steps }| {
            let expects = if expects == UNNAMED_KIND { String::new() } else { expects };
            link::Test { input, expects, expected, max_steps }
        };
        let tests = tests.into_iter().map(test).collect();
        Ok(Link {
            language: self.language.map(|id| id.parse()).transpose()?,
            source: self.source,
            input: self.input,
            config: self.config,
            start: self.start,
            one_way: self.one_way,
            nondeterministic: self.nondeterministic,
            step: self.step.parse()?,
            name: self.name,
            setup: Setup { speed, breakpoints, positions, tests },
        })
    }
}

/// A link's format version, and its text before compression.
#[derive(Serialize, Tsify)]
pub struct LinkFields {
    version: u32,
    text: String,
}

/// Does the first half of encoding a link. The caller compresses the text and passes it to
/// `linkFragment`, because a compressor of our own would add 7 KB to every download.
#[wasm_bindgen(js_name = linkFields)]
pub fn link_fields(contents: Ts<LinkContents>) -> Result<Ts<LinkFields>, JsError> {
    let Fields { version, text } = from_js(contents).into_link()?.fields();
    to_js(&LinkFields { version, text })
}

/// Returns the part of a link after `#`, given the text from `linkFields` compressed with zlib.
#[wasm_bindgen(js_name = linkFragment)]
pub fn link_fragment(version: u32, compressed: &[u8]) -> String {
    link::fragment(version, compressed)
}

/// Returns `undefined` if the address holds no machine, and throws if the link is damaged.
#[wasm_bindgen(js_name = decodeLink)]
pub fn decode_link(url: &str) -> Result<Option<Ts<LinkContents>>, JsError> {
    Link::from_url(url)?.map(|link| to_js(&link.into())).transpose()
}
