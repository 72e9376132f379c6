//! Generators of random programs, and helpers that the property tests share.
#![allow(dead_code, reason = "each test file uses some of these")]

pub mod model;
pub mod tally;
pub mod wild;

use proptest::{
    collection::vec,
    prelude::*,
    sample::select,
    test_runner::{Config, RngSeed, TestRunner},
};
use turingdeck::{ConvertOptions, Language, Machine, Parsed, RunOptions, convert, parse};

/// A proptest configuration with a fixed seed, so that every run tries the same cases. The variable
/// `PROPTEST_CASES` overrides the number of cases, and `PROPTEST_RNG_SEED` the seed.
pub fn seeded(cases: u32) -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |cases| cases.parse().unwrap());
    let seed = std::env::var("PROPTEST_RNG_SEED").map_or(1936, |seed| seed.parse().unwrap());
    Config { cases, rng_seed: RngSeed::Fixed(seed), failure_persistence: None, ..Config::default() }
}

/// Runs `check` on seeded random values, and shrinks a value that makes it panic. Unlike the
/// `proptest!` macro, this function lets a test go on after the last case, to check a
/// [`tally::Tally`].
#[track_caller]
pub fn for_each_case<S: Strategy>(cases: u32, strategy: S, check: impl Fn(S::Value)) {
    let outcome = TestRunner::new(seeded(cases)).run(&strategy, |value| {
        check(value);
        Ok(())
    });
    if let Err(error) = outcome {
        panic!("{error}");
    }
}

#[derive(Clone, Debug)]
pub struct Sample {
    pub language: Language,
    pub source: String,
    pub input: String,
}

impl Sample {
    pub fn parsed(&self) -> Parsed {
        let parsed = parse(&self.source, &self.language.into());
        assert!(parsed.is_ok(), "{}\n{:?}", self.source, parsed.diagnostics());
        parsed
    }

    pub fn machine(&self, configure: impl FnOnce(&mut RunOptions)) -> Machine {
        let mut options = RunOptions::default();
        options.input = Some(self.input.clone());
        configure(&mut options);
        Machine::new(&self.parsed(), &options)
    }
}

/// What one state of a [`Table`] does on one symbol. Symbol 0 is the blank, and a `next` equal to
/// the number of states means halt.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub write: usize,
    pub shift: i64,
    pub next: usize,
}

/// A complete transition table and an input, which [`Table::write_in`] prints in any language.
#[derive(Clone, Debug)]
pub struct Table {
    pub rows: Vec<Vec<Entry>>,
    pub input: Vec<usize>,
}

/// Generates tables with 1 to 5 states and 2 or 3 symbols, whose moves are drawn from `shifts`.
pub fn table(shifts: &'static [i64]) -> impl Strategy<Value = Table> {
    (1..=5usize, 2..=3usize).prop_flat_map(move |(states, symbols)| {
        let next = prop_oneof![12 => 0..states, 1 => Just(states)];
        let entry = (0..symbols, select(shifts), next).prop_map(|(write, shift, next)| Entry {
            write,
            shift,
            next,
        });
        let input = prop_oneof![Just(Vec::new()), vec(0..symbols, 0..12)];
        (vec(vec(entry, symbols), states), input).prop_map(|(rows, input)| Table { rows, input })
    })
}

impl Table {
    /// Prints the table. `rule` prints one entry from its state and the symbol read, and `row`
    /// prints one state from its number and its printed rules.
    fn print(
        &self,
        rule: impl Fn(usize, usize, Entry) -> String,
        row: impl Fn(usize, String) -> String,
    ) -> String {
        let rules = |state, entries: &[Entry]| {
            entries.iter().enumerate().map(|(read, &entry)| rule(state, read, entry)).collect()
        };
        self.rows
            .iter()
            .enumerate()
            .map(|(state, entries)| row(state, rules(state, entries)))
            .collect()
    }

    pub fn write_in(&self, language: Language) -> Sample {
        let halt = self.rows.len();
        let name = |state: usize| if state == halt { "H".into() } else { state.to_string() };
        let way = |entry: Entry, words: [&'static str; 3]| words[(entry.shift + 1) as usize];
        let spell = |symbols: &str| {
            self.input.iter().map(|&symbol| &symbols[symbol..=symbol]).collect::<String>()
        };
        let (source, input) = match language {
            Language::Tur => {
                let unit = |symbol: usize| ["'_", "1", "2"][symbol];
                let rule = |state, read, entry: Entry| {
                    format!(
                        "{state} {} {} {} {}\n",
                        unit(read),
                        unit(entry.write),
                        way(entry, ["L", "_", "R"]),
                        name(entry.next)
                    )
                };
                (self.print(rule, |_, rules| rules), spell(" 12"))
            }
            Language::Tau => {
                let rule = |_, read, entry: Entry| {
                    format!(
                        " {read} = {}, {}, {}",
                        entry.write,
                        way(entry, ["L", "S", "R"]),
                        name(entry.next)
                    )
                };
                let states = self.print(rule, |state, rules| format!("{state} {{{rules} }}\n"));
                (
                    format!(
                        "symbols = {}\nstart = 0\nend = H\n---\n{states}",
                        &"0,1,2"[..2 * self.rows[0].len() - 1]
                    ),
                    spell("012"),
                )
            }
            Language::ScripTur => {
                let code = |symbol: usize| [0, 49, 50][symbol];
                let rule = |_, read, entry: Entry| {
                    format!(
                        "({},{},{},{})",
                        code(read),
                        code(entry.write),
                        entry.shift,
                        (entry.next + 1) % (halt + 1)
                    )
                };
                (self.print(rule, |_, rules| rules + "\n"), spell(concat!("\0", "12")))
            }
            Language::TuringLang => {
                let rule = |_, read, entry: Entry| {
                    format!(
                        " {read}{}{}{}",
                        entry.write,
                        way(entry, ["L", "X", "R"]),
                        name(entry.next)
                    )
                };
                let states = self.print(rule, |state, rules| {
                    format!("{state}{rules}{}\n", if state == 0 { " INIT" } else { "" })
                });
                (
                    format!(
                        "ALPHABET [012]\nTAPE [0]\nELONGATE L 0 40\nELONGATE R 0 41\nHEAD 40\n{states}RUN\nCUT 0\nREAD\n"
                    ),
                    spell("012"),
                )
            }
            Language::Morphett => {
                let unit = |symbol: usize| ["_", "1", "2"][symbol];
                let rule = |state, read, entry: Entry| {
                    let next = name(entry.next).replace('H', "halt");
                    format!(
                        "{state} {} {} {} {next}\n",
                        unit(read),
                        unit(entry.write),
                        way(entry, ["l", "*", "r"])
                    )
                };
                (self.print(rule, |_, rules| rules), spell("_12"))
            }
            Language::TuringmachineIo => {
                let rule = |_, read, entry: Entry| {
                    format!(
                        "    {read}: {{write: {}, {}: {}}}\n",
                        entry.write,
                        way(entry, ["L", "?", "R"]),
                        name(entry.next)
                    )
                };
                let states = self.print(rule, |state, rules| format!("  {state}:\n{rules}"));
                (format!("blank: 0\nstart state: 0\ntable:\n{states}  H:"), spell("012"))
            }
            Language::Bbchallenge => {
                let rule = |_, _, entry: Entry| {
                    format!(
                        "{}{}{}",
                        entry.write,
                        way(entry, ["L", "?", "R"]),
                        char::from(b'A' + entry.next as u8)
                    )
                };
                (
                    self.print(
                        rule,
                        |state, rules| if state == 0 { rules } else { format!("_{rules}") },
                    ),
                    spell("012"),
                )
            }
            Language::Jflap => {
                let unit = |symbol: usize| ["", "1", "2"][symbol];
                let rule = |state, read, entry: Entry| {
                    format!(
                        "<transition><from>{state}</from><to>{}</to><read>{}</read><write>{}</write><move>{}</move></transition>",
                        entry.next,
                        unit(read),
                        unit(entry.write),
                        way(entry, ["L", "S", "R"])
                    )
                };
                let states = self.print(rule, |state, rules| {
                    format!(
                        "<state id='{state}'>{}</state>{rules}",
                        if state == 0 { "<initial/>" } else { "" }
                    )
                });
                (
                    format!(
                        "<structure><type>turing</type>{states}<state id='{halt}'><final/></state></structure>"
                    ),
                    spell("_12").replace('_', "□"),
                )
            }
            Language::Tms => {
                let unit = |symbol: usize| ["_", "1", "2"][symbol];
                let rule = |state, read, entry: Entry| {
                    let (write, way) = (unit(entry.write), way(entry, ["<", "-", ">"]));
                    format!("{state},{}\n{},{write},{way}\n", unit(read), name(entry.next))
                };
                (self.print(rule, |_, rules| rules) + "init: 0\naccept: H", spell("_12"))
            }
            // A language that has no printer in this file is printed by the library's converter.
            other => {
                let (tur, mut options) = (self.write_in(Language::Tur), ConvertOptions::default());
                options.input = Some(tur.input);
                let converted =
                    convert(&parse(&tur.source, &Language::Tur.into()), other, &options);
                (converted.source.unwrap(), converted.input.unwrap_or_default())
            }
        };
        Sample { language, source, input }
    }
}

/// Generates tur programs that use the stack, the clipboard, the two-dimensional tape and a halt
/// text.
pub fn rich_tur() -> impl Strategy<Value = Sample> {
    let writes = select(
        &[
            "a", "b", "'_", "'=", "\"ba\"", "'x", "'c", "'v", "',", "',", "'.", "';", "':", "'\\",
            "'/", "'@", "'#",
        ][..],
    );
    let moves = select(&["L", "R", "U", "D", "_", "+", "-", "c", "a"][..]);
    (vec((writes, moves, 0..3), 9), "[ab \n]{0,8}").prop_map(|(rules, input)| {
        let rule = |(index, (write, movement, next)): (usize, &(&str, &str, i32))| {
            format!(
                "{} {} {write} {movement} {next}\n",
                index / 3,
                ["'_", "a", "\"ab\""][index % 3]
            )
        };
        Sample {
            language: Language::Tur,
            source: rules.iter().enumerate().map(rule).collect::<String>() + "H '. \"end\"",
            input,
        }
    })
}
