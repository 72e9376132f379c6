//! Enumerates the small machines in tree normal form, and reports how many are proven never to
//! halt.
//!
//! `cargo bench --bench proofs` runs every part. Add `-- 4x2`, `halters` or `2x4` to run only those
//! parts. The expected counts come from the bbchallenge Collaboration's Coq proofs.

mod baseline;

use std::{hint::black_box, process::ExitCode};

use cpu_time::ProcessTime;
use turingdeck::{
    Language, Machine, Parsed, RunOptions, Status, parse, run, unstable::ask_every_decider,
};

const STEP_LIMIT: u64 = 100_000_000;
/// How many steps each machine is simulated here before the library is asked. Nearly all machines
/// that halt do so within this many.
const QUICK_CHECK_STEPS: u64 = 107;
/// The work, in plain steps, that each decider gets on a machine that halts. Every decider gives up
/// before using that much.
const DECIDER_BUDGET: u64 = 1 << 24;

struct Class {
    states: usize,
    symbols: usize,
    halters: usize,
    endless: usize,
    min_share: f64,
    max_time: Option<f64>,
}

const FOUR_STATES: Class = Class {
    states: 4,
    symbols: 2,
    halters: 249_693,
    endless: 609_216,
    min_share: 1.0,
    max_time: Some(300.0),
};
const FOUR_SYMBOLS: Class = Class {
    states: 2,
    symbols: 4,
    halters: 721_337,
    endless: 1_432_880,
    min_share: 0.999,
    max_time: None,
};

#[derive(Clone, Copy)]
struct Rule {
    write: usize,
    right: bool,
    next: usize,
}

#[derive(Default)]
struct Census {
    halters: Vec<String>,
    proven: usize,
    holdouts: Vec<String>,
}

fn parsed(text: &str) -> Parsed {
    parse(text, &Language::Bbchallenge.into())
}

impl Class {
    fn text(&self, rules: &[Option<Rule>]) -> String {
        let mut text = String::new();
        for (index, rule) in rules.iter().enumerate() {
            if index > 0 && index % self.symbols == 0 {
                text.push('_');
            }
            let triple = rule.map_or(*b"---", |Rule { write, right, next }| {
                [b'0' + write as u8, if right { b'R' } else { b'L' }, b'A' + next as u8]
            });
            text.extend(triple.map(char::from));
        }
        text
    }

    /// Runs the machine for up to `steps` steps, and returns the index of the missing rule at which
    /// it stops, if it does.
    fn missing_rule(&self, rules: &[Option<Rule>], steps: u64) -> Option<usize> {
        let mut tape = vec![0u8; 2 * steps as usize + 1];
        let (mut head, mut state) = (steps as usize, 0);
        for _ in 0..steps {
            let index = state * self.symbols + usize::from(tape[head]);
            let Some(Rule { write, right, next }) = rules[index] else { return Some(index) };
            (tape[head], state) = (write as u8, next);
            head = if right { head + 1 } else { head - 1 };
        }
        None
    }

    /// Adds this machine to `census`. If it halts because a rule is missing, also visits every
    /// machine that fills in that rule.
    fn visit(&self, rules: &mut [Option<Rule>], census: &mut Census) {
        let text = self.text(rules);
        let missing = self.missing_rule(rules, QUICK_CHECK_STEPS).or_else(|| {
            let mut options = RunOptions::default();
            (options.max_steps, options.no_output) = (Some(STEP_LIMIT.into()), true);
            let result = run(&parsed(&text), &options);
            match result.status {
                Status::Halted => return self.missing_rule(rules, result.steps.to_u64()?),
                Status::NonHalting => census.proven += 1,
                _ => census.holdouts.push(text.clone()),
            }
            None
        });
        let Some(missing) = missing else { return };
        census.halters.push(text);
        let defined = rules.iter().flatten().count();
        if defined + 1 == rules.len() {
            return;
        }
        // To avoid counting equivalent machines twice, states are named in the order of their first
        // use, and the first move is to the right.
        let last_used = rules.iter().flatten().map(|rule| rule.next).max().unwrap_or(0);
        for next in 0..self.states.min(last_used + 2) {
            for write in 0..self.symbols {
                for right in [true, false].into_iter().take(1 + usize::from(defined > 0)) {
                    rules[missing] = Some(Rule { write, right, next });
                    self.visit(rules, census);
                }
            }
        }
        rules[missing] = None;
    }

    /// Enumerates this class and prints its row of the table. `b` is the baseline's time in
    /// seconds. Returns the machines that halt, and whether the class met its targets.
    fn report(&self, b: f64) -> (Vec<String>, bool) {
        let mut census = Census::default();
        let time =
            seconds(|| self.visit(&mut vec![None; self.states * self.symbols], &mut census)) / b;
        let Census { halters, proven, holdouts } = census;
        holdouts.iter().for_each(|text| eprintln!("not proven: {text}"));
        // If a halting machine were wrongly proven endless, both of these counts would be off.
        assert_eq!((halters.len(), proven + holdouts.len()), (self.halters, self.endless));
        let share = proven as f64 / self.endless as f64;
        let is_met = share >= self.min_share && self.max_time.is_none_or(|most| time <= most);
        println!(
            "| {} states, {} symbols | {proven} of {} proven, {:.4}% | {time:.0} B{} |",
            self.states,
            self.symbols,
            self.endless,
            100.0 * share,
            if is_met { "" } else { " (missed)" }
        );
        (halters, is_met)
    }
}

/// Runs every decider on each machine in `halters`, and prints a row of the table. Returns whether
/// no decider called any of them endless.
fn report_halters(halters: &[String], b: f64) -> bool {
    let (mut wrong, mut deciders) = (0, 0);
    let time = seconds(|| {
        for text in halters {
            let machine = Machine::new(&parsed(text), &RunOptions::default());
            let verdicts = ask_every_decider(&machine, DECIDER_BUDGET);
            deciders = deciders.max(verdicts.len());
            for verdict in verdicts.into_iter().flatten() {
                eprintln!("{text} halts, but: {verdict}");
                wrong += 1;
            }
        }
    });
    let count = halters.len();
    println!(
        "| {deciders} deciders on the {count} 4-state halters | {wrong} verdicts | {:.0} B |",
        time / b
    );
    wrong == 0
}

fn seconds(work: impl FnOnce()) -> f64 {
    let start = ProcessTime::now();
    work();
    start.elapsed().as_secs_f64()
}

fn main() -> ExitCode {
    let named: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let wanted = |part: &str| named.is_empty() || named.iter().any(|name| name == part);
    let mut times = [(); 5].map(|()| seconds(|| _ = black_box(baseline::baseline())));
    times.sort_by(f64::total_cmp);
    let b = times[2];
    println!(
        "B is {:.0} ms of CPU time.\n\n| Machines | Result | CPU time |\n| --- | --- | ---: |",
        1000.0 * b
    );
    let mut is_met = true;
    if wanted("4x2") || wanted("halters") {
        let halters;
        (halters, is_met) = FOUR_STATES.report(b);
        is_met &= !wanted("halters") || report_halters(&halters, b);
    }
    is_met &= !wanted("2x4") || FOUR_SYMBOLS.report(b).1;
    if is_met { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
