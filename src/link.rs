//! Writes and reads permalinks. docs/formats.md describes the formats. Links that users have saved
//! must keep working, so the reader of an old format is never removed.

use base64::{Engine, engine::general_purpose::STANDARD_NO_PAD};
use miniz_oxide::{deflate, inflate};

use crate::{
    count::Count,
    error::Error,
    lang::{Language, SavedMachine},
    limits,
    source::unify_line_ends,
};

/// The contents of a permalink: a program, its input and its settings. Start from the default and
/// set what you need.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// The program's language. With `None`, the language is detected when the link is opened.
    pub language: Option<Language>,
    /// The program's text.
    pub source: String,
    /// The input. With `None`, the program runs on the tape that its text gives.
    pub input: Option<String>,
    /// tur's options, as in [`ParseOptions::config`](crate::ParseOptions::config).
    pub config: String,
    /// morphett's start state, as in [`ParseOptions::start`](crate::ParseOptions::start).
    pub start: Option<String>,
    /// Whether the tape has a left end, as in
    /// [`ParseOptions::one_way`](crate::ParseOptions::one_way).
    pub one_way: bool,
    /// Whether rules for the same state and symbol are alternatives, as in
    /// [`ParseOptions::nondeterministic`](crate::ParseOptions::nondeterministic).
    pub nondeterministic: bool,
    /// The step at which the link opens.
    pub step: Count,
    /// The document's name, or an empty string if it has none.
    pub name: String,
    pub(crate) setup: Setup,
}

/// The parts of a link that only the playground uses.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Setup {
    /// The playback speed: a number of steps a second, `max`, or an empty string for the default.
    pub speed: String,
    /// The line numbers of the breakpoints.
    pub breakpoints: Vec<u32>,
    pub tests: Vec<Test>,
    /// The positions that the user gave to the diagram's states, as JSON that only the page reads.
    /// The string is empty if no state was moved.
    pub positions: String,
}

/// One row of the playground's Tests tab, with every field as text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Test {
    pub input: String,
    /// The kind of test, such as `accept`. An empty string means `output-only`, the kind of every
    /// test in a link without this field.
    pub expects: String,
    pub expected: String,
    pub max_steps: String,
}

/// A link's format version, and its fields as one text that is not yet compressed.
pub struct Fields {
    pub version: u32,
    pub text: String,
}

/// These replacements remove `+` and `/` from Base64. The result has only letters and digits, so
/// Markdown, wikitext and chat programs do not break the link.
const ESCAPES: [(&str, &str); 3] = [("z", "z0"), ("+", "z1"), ("/", "z2")];

impl Link {
    /// Reads the program, the input and the settings from another simulator's save file, such as
    /// morphett.info's JSON. Returns `None` if `text` is not such a file.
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

    /// Encodes the link as a URL fragment, which is the part of the address after `#`.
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
                // A reader of version 1 would ignore this field, and run a different machine.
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
                // A reader of version 1 treats every test as a test of the output.
                version = if test.expects == "output" { version } else { 2 };
            }
        }
        Fields { version, text: fields }
    }

    /// Reads a link from a full URL or from its fragment, in the compressed or the plain form.
    /// Returns `None` if the URL holds no machine.
    ///
    /// # Errors
    /// If the link is cut off, damaged, too large or from a newer release.
    pub fn from_url(url: &str) -> Result<Option<Self>, Error> {
        let fragment = url.split_once('#').map_or(url, |(_, fragment)| fragment).trim();
        let (version, payload) = fragment.split_once('.').unwrap_or((fragment, ""));
        match version.strip_prefix('v').map(str::parse::<u32>) {
            Some(Ok(1 | 2)) => Self::from_compressed(payload).map(Some),
            Some(Ok(version)) if version > 2 => Err(Error::new(format!(
                "this link was made by a newer Turingdeck (link format {version}); reload the page, or open it where it was made"
            ))),
            _ => Self::from_plain(fragment),
        }
    }

    /// Reads the compressed form. Version 2 only adds tags to version 1, so this function reads
    /// both.
    fn from_compressed(payload: &str) -> Result<Self, Error> {
        // A URL that was copied from a sentence often ends with its full stop or bracket.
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

    /// Reads the plain form, such as `language=tau&code=…`.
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
            // A wiki template writes an empty value for each parameter that it was not given.
            if !value.is_empty() {
                link.set(tag, percent_decode(value).ok_or_else(damaged)?)?;
            }
        }
        // Fields without `code` suggest a link that was cut off. `name` is the exception, because a
        // fragment such as `#name=chapter` need not be a permalink at all.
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
            // An unknown tag is ignored, so that a later release can add optional fields.
            _ => {}
        }
        Ok(())
    }
}

/// Builds the URL fragment from a link's version and its zlib-compressed fields.
pub fn fragment(version: u32, compressed: &[u8]) -> String {
    let escape = |text: String, (plain, escaped): &(&str, &str)| text.replace(plain, escaped);
    format!("v{version}.{}", ESCAPES.iter().fold(STANDARD_NO_PAD.encode(compressed), escape))
}

/// Splits the first field off `text`. For `c5:hello…`, it returns the tag `c`, the value `hello`
/// and the remaining text.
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
