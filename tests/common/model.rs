//! Generates random machines with several tapes, choice, variables or a one-way tape. A naive
//! simulator, which shares no code with the library, says what they should do.

use std::collections::{BTreeMap, BTreeSet};

use proptest::{collection::vec, prelude::*, sample::select};
use turingdeck::{Language, Machine, ParseOptions, RunOptions, parse};

const BLANK: char = '_';
/// A rule that reads `ANY` matches every symbol, and one that writes it leaves the cell unchanged.
const ANY: char = '~';
/// A rule that reads `VARIABLE` matches `a` or `b` and stores it. One that writes `VARIABLE` writes
/// the stored symbol.
const VARIABLE: char = 'v';

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rule {
    state: usize,
    /// For each tape, the symbol read, the symbol written and the move.
    tapes: Vec<(char, char, i64)>,
    next: usize,
}

/// A machine and its input. State 0 is the start state, and the state numbered `states` accepts.
#[derive(Clone, Debug)]
pub struct Model {
    states: usize,
    rules: Vec<Rule>,
    /// The input of each tape.
    input: Vec<String>,
    one_way: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Configuration {
    pub state: usize,
    /// For each tape, the head's position and the non-blank cells.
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

/// Generates machines with one to three tapes. Most of them are nondeterministic.
pub fn any_model() -> impl Strategy<Value = Model> {
    prop_oneof![
        model(1, &[BLANK, 'a', 'b', ANY, VARIABLE], false),
        model(1, &[BLANK, 'a', 'b'], true),
        model(2, &[BLANK, 'a', ANY], false),
        model(3, &[BLANK, 'a', ANY, ANY], false),
    ]
}

/// Generates deterministic machines with a rule for every combination of symbols, so that runs are
/// long. With four tapes a state has 81 rules, which is more than one of the stepper's bit masks
/// holds.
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

    /// Prints the machine in morphett's format. The rule at index n is on line n + 1, as it is in
    /// [`Self::jflap`].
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

    /// For each rule that matches `now`, its line number and the configuration that it leads to.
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

    /// The sets of configurations that the branches are in after 0, 1, 2, … steps. The list ends
    /// when a branch accepts, when no branch can go on, or after `most` steps. Unlike the library's
    /// search, this one does not skip a configuration that it has seen at an earlier step.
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
    /// The contents of each tape, printed as a `RunResult` prints them.
    pub fn outputs(&self) -> Vec<String> {
        let print = |(_, cells): &(i64, BTreeMap<i64, char>)| {
            let (Some(&first), Some(&last)) = (cells.keys().next(), cells.keys().last()) else {
                return String::new();
            };
            (first..=last).map(|place| cells.get(&place).copied().unwrap_or(' ')).collect()
        };
        self.tapes.iter().map(print).collect()
    }

    /// Whether `machine` has the same cells as this configuration around each head.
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
