//! Options that only some languages take, and that no program's text can hold.

use serde::Serialize;

/// It serializes to its name in the JavaScript API.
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
    /// One word.
    pub start: Option<&'s str>,
    pub one_way: bool,
    pub nondeterministic: bool,
}

impl Settings<'_> {
    /// Those that change the machine and are set, each with the command's flag for it.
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
