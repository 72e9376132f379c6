//! The parse options that only some languages accept, and that cannot be written in a program's
//! text.

use serde::Serialize;

/// Identifies one of the settings. It is serialized as the option's name in the JavaScript API.
#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Setting {
    Config,
    Start,
    OneWay,
    Nondeterministic,
}

#[derive(Clone, Copy)]
pub struct Settings<'s> {
    pub config: &'s str,
    /// The name of the start state, which is a single word.
    pub start: Option<&'s str>,
    pub one_way: bool,
    pub nondeterministic: bool,
    /// Skips the checks for common mistakes. Users cannot set this.
    pub skip_explanations: bool,
    /// Keeps the states and rules as the text has them, for editing. Users cannot set this.
    pub as_written: bool,
}

impl Settings<'_> {
    /// Returns the settings that are set, each with its command-line flag. It leaves out `config`,
    /// which other languages ignore without a warning.
    pub fn given(self) -> impl Iterator<Item = (Setting, &'static str)> {
        [
            (self.start.is_some(), Setting::Start, "--start"),
            (self.one_way, Setting::OneWay, "--one-way"),
            (self.nondeterministic, Setting::Nondeterministic, "--nondeterministic"),
        ]
        .into_iter()
        .filter_map(|(is_set, setting, flag)| is_set.then_some((setting, flag)))
    }
}
