//! The permalink codec. docs/formats.md describes the formats; every old decoder stays for good.

use base64::{Engine, engine::general_purpose::STANDARD_NO_PAD};
use miniz_oxide::{deflate, inflate};
use serde::Serialize;

use crate::{
    count::Count,
    error::Error,
    lang::{Language, SavedMachine},
    limits,
    source::unify_line_ends,
};

/// A machine as a permalink holds it. Start from the default and set what you need.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
// Only for the wasm boundary: as a public trait, it would make the page's shape a promise.
#[cfg_attr(feature = "wasm-widget", derive(Serialize), serde(rename_all = "camelCase"))]
#[non_exhaustive]
pub struct Link {
    /// Detected by whoever opens the link when `None`.
    pub language: Option<Language>,
    /// The program.
    pub source: String,
    /// `None` keeps the program's own tape.
    pub input: Option<String>,
    /// As [`ParseOptions::config`](crate::ParseOptions::config).
    pub config: String,
    /// As [`ParseOptions::start`](crate::ParseOptions::start).
    pub start: Option<String>,
    /// As [`ParseOptions::one_way`](crate::ParseOptions::one_way).
    pub one_way: bool,
    /// As [`ParseOptions::nondeterministic`](crate::ParseOptions::nondeterministic).
    pub nondeterministic: bool,
    /// The step at which the link opens.
    pub step: Count,
    /// The document's name; empty if it has none.
    pub name: String,
    pub(crate) setup: Setup,
}

/// What only the playground uses.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Setup {
    /// Steps a second, or `max`; empty for the default.
    pub speed: String,
    /// Lines.
    pub breakpoints: Vec<u32>,
    pub tests: Vec<Test>,
    /// Where the diagram's states were put, as the page writes it; empty if they were not.
    pub positions: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Test {
    pub input: String,
    /// The kind's name; empty for `output-only`, which is all that the first links had.
    pub expects: String,
    pub expected: String,
    pub max_steps: String,
}

/// A link before it is compressed.
pub struct Fields {
    pub version: u32,
    pub text: String,
}

/// Leaves only letters and digits, which no Markdown, wikitext or chat program acts on.
const ESCAPES: [(&str, &str); 3] = [("z", "z0"), ("+", "z1"), ("/", "z2")];

impl Link {
    /// What a simulator's save file holds, such as morphett.info's JSON: the program, its input
    /// and its settings. `None` for any other text.
    pub fn from_save_file(text: &str) -> Option<Self> {
        let text = text.trim_start_matches('\u{feff}');
        Language::ALL.iter().find_map(|&language| {
            let SavedMachine { source, input, start, one_way, nondeterministic } =
                (language.definition().unpack)(text)?;
            let (language, source) = (Some(language), unify_line_ends(&source));
            Some(Self {
                language,
                source,
                input,
                start,
                one_way,
                nondeterministic,
                ..Self::default()
            })
        })
    }

    /// The part of the address after `#`.
    pub fn to_fragment(&self) -> String {
        let Fields { version, text } = self.fields();
        fragment(version, &deflate::compress_to_vec_zlib(text.as_bytes(), 9))
    }

    pub(crate) fn fields(&self) -> Fields {
        let mut fields = String::new();
        let mut put = |tag: char, value: &str| fields += &format!("{tag}{}:{value}", value.len());
        put('c', &unify_line_ends(&self.source));
        if let Some(input) = &self.input {
            put('i', input);
        }
        let language = self.language.map(|language| language.to_string()).unwrap_or_default();
        let step =
            if self.step == Count::default() { String::new() } else { self.step.to_string() };
        for (tag, value) in [
            ('l', &language),
            ('o', &self.config),
            ('s', &step),
            ('v', &self.setup.speed),
            ('n', &self.name),
            ('p', &self.setup.positions),
        ] {
            if !value.is_empty() {
                put(tag, value);
            }
        }
        let switch = |is_on| if is_on { "1" } else { "" };
        let start = self.start.as_deref().unwrap_or_default();
        let mut version = 1;
        for (tag, value) in
            [('q', start), ('w', switch(self.one_way)), ('d', switch(self.nondeterministic))]
        {
            if !value.is_empty() {
                put(tag, value);
                // A reader of version 1 would skip the field, and run another machine.
                version = 2;
            }
        }
        for line in &self.setup.breakpoints {
            put('b', &line.to_string());
        }
        for test in &self.setup.tests {
            put('t', &test.input);
            put('e', &test.expected);
            put('m', &test.max_steps);
            if !test.expects.is_empty() {
                put('x', &test.expects);
                // A reader of version 1 takes every test for one of the output.
                version = if test.expects == "output" { version } else { 2 };
            }
        }
        Fields { version, text: fields }
    }

    /// Reads a whole address or its fragment, in the compressed or the plain form.
    /// `None` if it holds no machine.
    ///
    /// # Errors
    /// If the link is cut off, damaged, too large or from a newer release.
    pub fn from_url(url: &str) -> Result<Option<Self>, Error> {
        let fragment = url.split_once('#').map_or(url, |(_, fragment)| fragment).trim();
        let (version, payload) = fragment.split_once('.').unwrap_or((fragment, ""));
        match version.strip_prefix('v').map(str::parse::<u32>) {
            Some(Ok(1 | 2)) => Self::from_packed(payload).map(Some),
            Some(Ok(version)) if version > 2 => Err(Error::new(format!(
                "this link was made by a newer Turingdeck (link format {version}); reload the page, or open it where it was made"
            ))),
            _ => Self::from_plain(fragment),
        }
    }

    /// Version 2 only adds tags to version 1.
    fn from_packed(payload: &str) -> Result<Self, Error> {
        // A sentence's full stop or bracket often clings to a pasted address.
        let payload = payload.trim_end_matches(|c: char| c.is_ascii_punctuation()).to_owned();
        let packed = ESCAPES
            .iter()
            .rev()
            .fold(payload, |text, (plain, escaped)| text.replace(escaped, plain));
        let bytes = STANDARD_NO_PAD.decode(packed).map_err(|_| damaged())?;
        let bytes = inflate::decompress_to_vec_zlib_with_limit(&bytes, limits::LINK_BYTES)
            .map_err(|error| match error.status {
                inflate::TINFLStatus::HasMoreOutput => Error::new(format!(
                    "this link is too large: it unpacks to more than {} MiB",
                    limits::LINK_BYTES >> 20
                )),
                _ => damaged(),
            })?;
        let mut rest = std::str::from_utf8(&bytes).map_err(|_| damaged())?;
        let mut link = Self::default();
        while !rest.is_empty() {
            let (tag, value, after) = split_field(rest).ok_or_else(damaged)?;
            link.set(tag, value.into())?;
            rest = after;
        }
        Ok(link)
    }

    fn from_plain(fragment: &str) -> Result<Option<Self>, Error> {
        let mut link = Self::default();
        let mut tags = String::new();
        for (key, value) in fragment.split('&').filter_map(|pair| pair.split_once('=')) {
            let tag = match key {
                "language" => "l",
                "code" => "c",
                "input" => "i",
                "config" => "o",
                "start" => "q",
                "one-way" => "w",
                "nondeterministic" => "d",
                "step" => "s",
                "name" => "n",
                _ => continue,
            };
            tags += tag;
            // A template leaves the parameters that it was not given empty.
            if !value.is_empty() {
                link.set(tag, percent_decode(value).ok_or_else(damaged)?)?;
            }
        }
        // A name alone is no sign of a machine that was cut off.
        match (tags.contains('c'), tags.chars().all(|tag| tag == 'n')) {
            (true, _) => Ok(Some(link)),
            (false, true) => Ok(None),
            (false, false) => Err(damaged()),
        }
    }

    fn set(&mut self, tag: &str, value: String) -> Result<(), Error> {
        let setup = &mut self.setup;
        let rows = if tag == "b" { setup.breakpoints.len() } else { setup.tests.len() };
        match (tag, setup.tests.last_mut()) {
            ("c", _) => self.source = value,
            ("i", _) => self.input = Some(value),
            ("l", _) => self.language = Some(value.parse()?),
            ("o", _) => self.config = value,
            ("q", _) => self.start = Some(value).filter(|start| !start.is_empty()),
            ("w", _) => self.one_way = is_on(&value)?,
            ("d", _) => self.nondeterministic = is_on(&value)?,
            ("n", _) => self.name = value,
            ("s", _) => self.step = value.parse()?,
            ("p", _) => setup.positions = value,
            ("v", _) => setup.speed = value,
            ("b" | "t", _) if rows == limits::LINK_ROWS => {
                return Err(Error::new(format!(
                    "this link is too large: it has more than {} tests or breakpoints",
                    limits::LINK_ROWS
                )));
            }
            ("b", _) => setup.breakpoints.push(value.parse().map_err(|_| damaged())?),
            ("t", _) => setup.tests.push(Test { input: value, ..Test::default() }),
            ("e", Some(test)) => test.expected = value,
            ("x", Some(test)) => test.expects = value,
            ("m", Some(test)) => test.max_steps = value,
            // A later release may add fields that this one can do without.
            _ => {}
        }
        Ok(())
    }
}

/// The part of the address after `#`, for fields that zlib has compressed.
pub fn fragment(version: u32, compressed: &[u8]) -> String {
    let escape = |text: String, (plain, escaped): &(&str, &str)| text.replace(plain, escaped);
    format!("v{version}.{}", ESCAPES.iter().fold(STANDARD_NO_PAD.encode(compressed), escape))
}

/// Splits `c5:hello…` into tag, value and the rest.
fn split_field(text: &str) -> Option<(&str, &str, &str)> {
    let (tag, rest) = text.split_at_checked(1)?;
    let (length, rest) = rest.split_once(':')?;
    let (value, rest) = rest.split_at_checked(length.parse().ok()?)?;
    Some((tag, value, rest))
}

fn is_on(value: &str) -> Result<bool, Error> {
    match &*value.to_ascii_lowercase() {
        "1" | "true" | "yes" | "on" => Ok(true),
        "0" | "false" | "no" | "off" => Ok(false),
        _ => Err(Error::new("in a link, `one-way` and `nondeterministic` are 1 or 0")),
    }
}

fn percent_decode(text: &str) -> Option<String> {
    let text = text.replace('+', " ");
    let mut pieces = text.split('%');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        let (hex, rest) = piece.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(hex, 16).ok()?);
        bytes.extend(rest.as_bytes());
    }
    String::from_utf8(bytes).ok()
}

fn damaged() -> Error {
    Error::new("this link is cut off or damaged; ask for it again, and copy all of it")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn breakpoints_and_tests_each_have_their_own_limit() {
        let opens = |breakpoints, tests| {
            let (breakpoints, tests) = (vec![1; breakpoints], vec![Test::default(); tests]);
            let setup = Setup { breakpoints, tests, ..Setup::default() };
            let link = Link { setup, ..Link::default() };
            Link::from_url(&link.to_fragment()) == Ok(Some(link))
        };
        let most = limits::LINK_ROWS;
        assert_eq!(
            [opens(most, most), opens(most + 1, 0), opens(0, most + 1)],
            [true, false, false]
        );
    }
}
