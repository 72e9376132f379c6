//! The methods of a session that set breakpoints, and run until one is reached.

use std::sync::Arc;

use dashu_int::UBig;

use super::session::{Session, SliceEnd};
use crate::{accel::Accelerator, machine::Breakpoints};

impl Session {
    /// Starts keeping checkpoints, and sets breakpoints for [`Self::play`] on these lines, which
    /// must be sorted.
    pub fn set_breakpoints(&mut self, breakpoint_lines: &[usize]) {
        self.history.get_or_insert_default();
        self.breakpoints = Breakpoints::on_lines(self.compiled(), breakpoint_lines).map(Arc::new);
        if let Some(schedule) = &mut self.schedule {
            schedule.drop_attempt();
        }
        if let [Some(without_breakpoints), with_breakpoints] = &mut self.accelerators {
            let former = with_breakpoints.replace(Accelerator::default());
            without_breakpoints.take_proof_from(former);
        }
    }

    /// Runs like [`Self::advance`], but pauses at breakpoints.
    pub fn play(&mut self, goal: Option<&UBig>) -> SliceEnd {
        self.slice(goal, true)
    }
}

#[cfg(test)]
mod tests {
    use proptest::{
        collection::vec,
        prelude::*,
        sample::{Index, select},
        test_runner::{Config, RngSeed},
    };

    use super::*;
    use crate::{
        lang::{Language, parse},
        runner::{RunOptions, Status},
    };

    const BEAVER: &str = "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA";
    /// Busy beaver champions by Marxen and Buntrock, the Ligockis and Pavel Kropitz, followed by a
    /// binary counter and a machine that cycles.
    const MACHINES: &[&str] = &[
        BEAVER,
        "1RB2LA1RA1RA_1LB1LA3RB1RZ",
        "1RB2LA1LC_0LA2RB1LB_1RZ1RA1RC",
        "1RB0LD_1RC0RF_1LC1LA_0LE1RZ_1LF0RB_0RC0RE",
        "1RB1LE_1RC1RF_1LD0RB_1RE0LC_1LA0RD_1RZ1RC",
        "1RB1LA_0LA0RB",
        "0RB1RA_0LA1LB",
    ];

    /// Starts a session for `machine`, rewritten with one rule on each line so that each rule can
    /// have its own breakpoint.
    fn session(machine: &str, input: &str, plain: bool) -> Session {
        let mut source = String::new();
        for (state, row) in ('A'..).zip(machine.split('_')) {
            for (read, rule) in row.as_bytes().chunks(3).enumerate() {
                let [write, way, next] = [0, 1, 2].map(|index| char::from(rule[index]));
                source += &format!("{state} {read} {write} {way} {next}\n");
            }
        }
        let spell = |text: &str| text.replace('0', "_").replace('A', "0").replace('Z', "halt");
        let options =
            RunOptions { input: Some(spell(input)), plain, keep_going: true, ..Default::default() };
        Session::new(&parse(&spell(&source), &Language::Morphett.into()), &options).unwrap()
    }

    fn play_to(session: &mut Session, goal: u64) -> (SliceEnd, UBig) {
        loop {
            match session.play(Some(&goal.into())) {
                SliceEnd::Unfinished => {}
                pause => return (pause, session.steps()),
            }
        }
    }

    fn go_to(session: &mut Session, step: u64) {
        session.jump_towards(&step.into());
        while session.advance(Some(&step.into())) == SliceEnd::Unfinished {}
    }

    proptest! {
        #![proptest_config(Config {
            rng_seed: RngSeed::Fixed(1936),
            failure_persistence: None,
            ..Config::default()
        })]

        #[test]
        fn acceleration_pauses_where_the_plain_stepper_does(
            machine in select(MACHINES),
            input in vec((select(&["0", "1"][..]), 1..6000usize), 0..3),
            rounds in vec((vec(any::<Index>(), 0..3), 0..300_000u64, 1..60usize), 1..4),
        ) {
            let input: String = input.iter().map(|(cell, count)| cell.repeat(*count)).collect();
            let [mut fast, mut plain] = [false, true].map(|plain| session(machine, &input, plain));
            for (rules, start, pauses) in rounds {
                let count = fast.program().rules.len();
                let mut lines: Vec<_> = rules.iter().map(|rule| rule.index(count) + 1).collect();
                lines.sort_unstable();
                for session in [&mut fast, &mut plain] {
                    go_to(session, start);
                    session.set_breakpoints(&lines);
                }
                for _ in 0..pauses {
                    prop_assert_eq!(play_to(&mut fast, 400_000), play_to(&mut plain, 400_000));
                    prop_assert_eq!((fast.state(), fast.head(0)), (plain.state(), plain.head(0)));
                }
                let [fast, plain] = [&fast, &plain].map(|run| run.output(0, usize::MAX).unwrap().text);
                prop_assert_eq!(fast, plain);
            }
        }
    }

    #[test]
    fn a_breakpoint_on_the_halting_rule_keeps_acceleration() {
        let mut beaver = session(BEAVER, "", false);
        beaver.set_breakpoints(&[9]);
        assert_eq!(play_to(&mut beaver, u64::MAX), (SliceEnd::Breakpoint, 47_176_869u32.into()));
        assert!(beaver.stepper().fired() < 100_000);
        assert_eq!(play_to(&mut beaver, u64::MAX), (SliceEnd::Arrived, 47_176_870u32.into()));
        assert_eq!(beaver.status(), Status::Halted);
    }

    #[test]
    fn no_verdict_comes_while_a_breakpoint_lies_ahead() {
        // This machine has no halting rule. It passes over the ones, and then goes back and forth
        // on the blanks.
        let mut endless = session("0RB1RA_0LA1LB", &"1".repeat(50_000), false);
        endless.set_breakpoints(&[1]);
        assert_eq!(play_to(&mut endless, u64::MAX), (SliceEnd::Breakpoint, 50_000u32.into()));
        assert!(endless.verdict().is_none());
        endless.set_breakpoints(&[2]);
        assert_eq!(play_to(&mut endless, 1 << 60), (SliceEnd::Arrived, (1u64 << 60).into()));
        endless.set_breakpoints(&[1]);
        assert!(endless.verdict().is_some());
        assert_eq!(
            play_to(&mut endless, u64::MAX),
            (SliceEnd::Breakpoint, ((1u64 << 60) + 2).into())
        );
    }
}
