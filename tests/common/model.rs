//! Random machines with several tapes, choice, variables or a one-way tape, and a naive simulator
//! of them that shares nothing with the library.

use std::collections::{BTreeMap, BTreeSet};

use proptest::{collection::vec, prelude::*, sample::select};
use turingdeck::{Language, Machine, ParseOptions, RunOptions, parse};

const BLANK: char = '_';
/// Read, it is any symbol; written, it keeps the cell.
const ANY: char = '~';
/// Read, it is `a` or `b`, which it stores; written, it is what was stored.
const VARIABLE: char = 'v';

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rule {
    state: usize,
    /// What it reads, writes and moves on each tape.
    tapes: Vec<(char, char, i64)>,
    next: usize,
}

/// State 0 starts, and the state past the last accepts.
#[derive(Clone, Debug)]
pub struct Model {
    states: usize,
    rules: Vec<Rule>,
    /// By tape.
    input: Vec<String>,
    one_way: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Configuration {
    pub state: usize,
    /// The head, and the cells that are not blank.
    tapes: Vec<(i64, BTreeMap<i64, char>)>,
    variable: char,
}

fn model(tapes: usize, symbols: &'static [char], one_way: bool) -> impl Strategy<Value = Model> {
    (1..=3usize).prop_flat_map(move |states| {
        let on_tape = (select(symbols), select(symbols), -1..=1i64);
        let next = prop_oneof![10 => 0..states, 1 => Just(states)];
        let rule = (0..states, vec(on_tape, tapes), next).prop_map(|(state, tapes, next)| Rule {
            state,
            tapes,
            next,
        });
        (vec(rule, 1..5 * states * tapes), vec("[ab_]{0,4}", tapes)).prop_map(
            move |(mut rules, input)| {
                rules.sort();
                rules.dedup();
                Model { states, rules, input, one_way }
            },
        )
    })
}

/// Most of these have choice.
pub fn any_model() -> impl Strategy<Value = Model> {
    prop_oneof![
        model(1, &[BLANK, 'a', 'b', ANY, VARIABLE], false),
        model(1, &[BLANK, 'a', 'b'], true),
        model(2, &[BLANK, 'a', ANY], false),
        model(3, &[BLANK, 'a', ANY, ANY], false),
    ]
}

/// A rule for all that the heads can meet, so that runs are long. Four tapes make more rules in a
/// state than one mask holds.
pub fn deterministic() -> impl Strategy<Value = Model> {
    const SYMBOLS: [char; 3] = [BLANK, 'a', 'b'];
    (1..=4usize, 1..=3usize).prop_flat_map(|(tapes, states)| {
        let reads = SYMBOLS.len().pow(tapes as u32);
        let next = prop_oneof![60 => 0..states, 1 => Just(states)];
        let effects = (vec((select(&[BLANK, 'a', 'b'][..]), -1..=1i64), tapes), next);
        (vec(effects, states * reads), vec("[ab_]{0,6}", tapes)).prop_map(
            move |(effects, input)| {
                let rule = |(index, (effects, next)): (usize, (Vec<(char, i64)>, usize))| {
                    let read = |tape| SYMBOLS[index / SYMBOLS.len().pow(tape) % SYMBOLS.len()];
                    let on_tapes =
                        (0..).zip(effects).map(|(tape, (write, shift))| (read(tape), write, shift));
                    Rule { state: index / reads, tapes: on_tapes.collect(), next }
                };
                let rules = effects.into_iter().enumerate().map(rule).collect();
                Model { states, rules, input, one_way: tapes == 1 }
            },
        )
    })
}

impl Model {
    pub fn machine(&self, configure: impl FnOnce(&mut RunOptions)) -> Machine {
        let mut options = RunOptions::default();
        let input = self.input.join("\n");
        let parsed = if self.one_way {
            let mut settings = ParseOptions::from(Language::Morphett);
            (settings.one_way, settings.nondeterministic) = (true, true);
            options.input = Some(input);
            parse(&self.morphett(), &settings)
        } else {
            options.input = Some(input.replace(BLANK, "□"));
            parse(&self.jflap(), &Language::Jflap.into())
        };
        assert!(parsed.is_ok(), "{:?}", parsed.diagnostics());
        configure(&mut options);
        Machine::new(&parsed, &options)
    }

    /// Rule n is on line n + 1, here and in [`Self::jflap`].
    fn morphett(&self) -> String {
        let line = |Rule { state, tapes, next }: &Rule| {
            let (read, write, shift) = tapes[0];
            let way = ["l", "*", "r"][(shift + 1) as usize];
            let next = if *next == self.states { "halt-accept".into() } else { next.to_string() };
            format!("{state} {read} {write} {way} {next}\n")
        };
        self.rules.iter().map(line).collect()
    }

    fn jflap(&self) -> String {
        let mut text = format!("<structure><type>turing</type><tapes>{}</tapes>", self.input.len());
        for Rule { state, tapes, next } in &self.rules {
            text += &format!("<transition><from>{state}</from><to>{next}</to>");
            for (tape, &(read, write, shift)) in (1..).zip(tapes) {
                let [read, write] =
                    [read, write].map(|symbol| symbol.to_string().replace(BLANK, ""));
                let (read, way) =
                    (read.replace(VARIABLE, "a,b}v"), ["L", "S", "R"][(shift + 1) as usize]);
                for (tag, value) in [("read", &*read), ("write", &write), ("move", way)] {
                    text += &format!("<{tag} tape='{tape}'>{value}</{tag}>");
                }
            }
            text += "</transition>\n";
        }
        for state in 0..=self.states {
            let mark = match state {
                0 => "<initial/>",
                _ if state == self.states => "<final/>",
                _ => "",
            };
            text += &format!("<state id='{state}'>{mark}</state>");
        }
        text + "</structure>"
    }

    pub fn start(&self) -> Configuration {
        let lay =
            |text: &String| (0, (0..).zip(text.chars()).filter(|&(_, c)| c != BLANK).collect());
        Configuration { state: 0, tapes: self.input.iter().map(lay).collect(), variable: VARIABLE }
    }

    pub fn accepts(&self, now: &Configuration) -> bool {
        now.state == self.states
    }

    /// The line of each rule that can fire, and where it leads.
    pub fn successors(&self, now: &Configuration) -> Vec<(usize, Configuration)> {
        let fire = |rule: &Rule| {
            let mut next = Configuration { state: rule.next, ..now.clone() };
            for (&(read, write, shift), (head, cells)) in rule.tapes.iter().zip(&mut next.tapes) {
                let found = cells.remove(head).unwrap_or(BLANK);
                match read {
                    ANY => {}
                    VARIABLE => {
                        next.variable = Some(found).filter(|found| "ab".contains(*found))?
                    }
                    _ => (read == found).then_some(())?,
                }
                let written = match write {
                    ANY => found,
                    VARIABLE => next.variable,
                    _ => write,
                };
                cells.extend((written != BLANK).then_some((*head, written)));
                *head = (*head + shift).max(if self.one_way { 0 } else { i64::MIN });
            }
            Some(next)
        };
        let own = (1..).zip(&self.rules).filter(|(_, rule)| rule.state == now.state);
        own.filter_map(|(line, rule)| Some((line, fire(rule)?))).collect()
    }

    /// Where every branch is after 0, 1, 2, … steps, up to the first level that accepts, the last
    /// that is alive, or `most` steps. Nothing is remembered from one level to the next.
    pub fn levels(&self, from: Configuration, most: usize) -> Vec<BTreeSet<Configuration>> {
        let deeper = |level: &BTreeSet<Configuration>| {
            let next: BTreeSet<_> =
                level.iter().flat_map(|now| self.successors(now)).map(|(_, next)| next).collect();
            (!next.is_empty() && !level.iter().any(|now| self.accepts(now))).then_some(next)
        };
        std::iter::successors(Some([from].into()), deeper).take(most + 1).collect()
    }
}

impl Configuration {
    /// Each tape as a result shows it.
    pub fn outputs(&self) -> Vec<String> {
        let print = |(_, cells): &(i64, BTreeMap<i64, char>)| {
            let (Some(&first), Some(&last)) = (cells.keys().next(), cells.keys().last()) else {
                return String::new();
            };
            (first..=last).map(|place| cells.get(&place).copied().unwrap_or(' ')).collect()
        };
        self.tapes.iter().map(print).collect()
    }

    /// Whether `machine` has the same cells around each head.
    pub fn is_shown_by(&self, machine: &Machine) -> bool {
        const RADIUS: i64 = 20;
        let window = |(head, cells): &(i64, BTreeMap<i64, char>)| -> String {
            (head - RADIUS..=head + RADIUS)
                .map(|place| cells.get(&place).copied().unwrap_or(' '))
                .collect()
        };
        let shown = machine.tapes(RADIUS as u16).into_iter().map(|tape| tape.cells.concat());
        shown.eq(self.tapes.iter().map(window))
    }
}
