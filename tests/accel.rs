//! Checks that an accelerated run gives the same results as a plain one, and that no machine which
//! halts is called endless.

mod common;

use common::{Sample, Table, for_each_case, table, tally::Tally};
use proptest::{collection::vec, prelude::*, sample::select};
use turingdeck::{
    Count, Language, Machine, ParseOptions, RunOptions, RunResult, Status, parse, run,
};

/// Busy beaver champions by Marxen and Buntrock and by the Ligockis, followed by Antihydra and a
/// binary counter.
const SEEDS: &[&str] = &[
    "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA",
    "1RB2LA1LC_0LA2RB1LB_1RZ1RA1RC",
    "1RB2LA1RA1RA_1LB1LA3RB1RZ",
    "1RB2LA1RA2LB2LA_0LA2RB3RB4RA1RZ",
    "1RB0LE_1LC0RA_1LD0RC_1LE0LF_1LA1LC_1LE1RZ",
    "1RB1RA_0LC1LE_1LD1LC_1LA0LB_1LF1RE_1RZ0RA",
    "1RB1LA_0LA0RB",
];

/// Generates one of the `SEEDS` with up to two characters changed, on an input of long runs. Most
/// random machines halt or cycle within a few steps, whereas these exercise sweeps and proven
/// rules, and halt late.
fn mutated_champion() -> impl Strategy<Value = Sample> {
    let input = vec((0..2usize, 1..200usize), 0..4);
    (select(SEEDS), vec((any::<prop::sample::Index>(), any::<prop::sample::Index>()), 0..3), input)
        .prop_map(|(seed, changes, input)| {
            let mut text = seed.as_bytes().to_vec();
            for (place, other) in changes {
                let at = place.index(text.len());
                let kind = |byte: u8| (byte.is_ascii_digit(), b"LR".contains(&byte), byte == b'_');
                let alike: Vec<u8> =
                    seed.bytes().filter(|&byte| kind(byte) == kind(text[at])).collect();
                text[at] = *other.get(&alike);
            }
            let input =
                input.iter().map(|&(symbol, count)| symbol.to_string().repeat(count)).collect();
            Sample {
                language: Language::Bbchallenge,
                source: String::from_utf8(text).unwrap(),
                input,
            }
        })
}

/// Generates a machine that halts only where a rule is missing, on an input long enough that this
/// may happen late.
fn late_halter() -> impl Strategy<Value = Sample> {
    (table(&[-1, 1, 1, 1]), vec((0..2usize, 1..3000usize), 1..5)).prop_map(|(table, runs)| {
        let input = runs.iter().flat_map(|&(symbol, count)| vec![symbol; count]).collect();
        let mut sample = Table { input, ..table }.write_in(Language::Tur);
        sample.source = sample
            .source
            .lines()
            .filter(|rule| !rule.ends_with('H'))
            .collect::<Vec<_>>()
            .join("\n")
            + "\nH '. \"the end\"";
        sample
    })
}

/// Generates a TuringLang script that runs a machine twice, on a bounded tape that the head may
/// well fall off.
fn script() -> impl Strategy<Value = Sample> {
    let machine = prop_oneof![
        mutated_champion(),
        table(&[-1, 1]).prop_map(|table| table.write_in(Language::Bbchallenge))
    ];
    let between = select(&["", "HEAD 7", "ELONGATE L 1 50", "CUT 0", "ALPHABET [01]"][..]);
    (machine, 0..700usize, 0..700usize, between).prop_map(|(sample, left, right, between)| {
        let mut source = format!(
            "ALPHABET [01234]\nTAPE [0]\nELONGATE L 0 {left}\nELONGATE R 0 {right}\nHEAD {left}\n"
        );
        let rows: Vec<_> = sample.source.split('_').collect();
        for (state, row) in rows.iter().enumerate() {
            source += &format!("s{state}");
            for (read, rule) in row.as_bytes().chunks(3).enumerate() {
                let next = usize::from(rule[2] - b'A');
                let next = if next < rows.len() { format!("s{next}") } else { "H".into() };
                source += &format!(" {read}{}{}{next}", char::from(rule[0]), char::from(rule[1]));
            }
            source += if state == 0 { " INIT\n" } else { "\n" };
        }
        source += &format!("RUN\nREAD\n{between}\nRUN\nREAD");
        Sample { language: Language::TuringLang, source, input: sample.input + "0" }
    })
}

fn any_sample() -> impl Strategy<Value = Sample> {
    prop_oneof![
        table(&[-1, 1]).prop_map(|table| table.write_in(Language::Bbchallenge)),
        table(&[-1, -1, 0, 1, 1]).prop_map(|table| table.write_in(Language::Tau)),
        table(&[-5, -2, -1, 0, 1, 3]).prop_map(|table| table.write_in(Language::ScripTur)),
        mutated_champion(),
        late_halter(),
        script(),
    ]
}

/// Collects what two equal runs must agree on. The output shows the whole tape and the window is
/// centred on the head, so together they check the head's position.
fn observe(machine: &Machine) -> impl PartialEq + std::fmt::Debug + use<> {
    let result = machine.result();
    let tape = (result.non_blank, result.output, machine.tape(300));
    (result.status, result.steps, result.state, result.diagnostics, tape)
}

/// Runs `machine` until a time slice moves it, and returns how many steps that slice took.
fn steps_in_next_slice(machine: &mut Machine) -> u64 {
    let before = machine.steps();
    while machine.steps() == before && machine.run_slice() == Status::Running {}
    machine.steps().to_u64().map_or(u64::MAX, |after| after - before.to_u64().unwrap())
}

/// Compares accelerated runs with plain ones, and counts how many of them really were accelerated
/// or proven endless.
struct Comparison {
    /// How many steps the plain stepper takes in one time slice.
    plain_slice: u64,
    accelerated: Tally,
    proven: Tally,
}

impl Comparison {
    fn new() -> Self {
        let mut options = RunOptions::default();
        options.plain = true;
        let mut runaway = Machine::new(&parse("0 '_ x R 0", &Language::Tur.into()), &options);
        let plain_slice = steps_in_next_slice(&mut runaway);
        Self { plain_slice, accelerated: Tally::default(), proven: Tally::default() }
    }

    fn check(&self, language: Language, mut fast: Machine, mut plain: Machine, stops: &[u64]) {
        for &stop in stops {
            fast.go_to(stop);
            plain.go_to(stop);
            assert_eq!(observe(&fast), observe(&plain));
        }
        let is_proven = fast.result().reason.contains("never halts");
        if is_proven {
            assert_eq!(plain.run(100_000), Status::Running);
        }
        // Most scripts soon fall off their bounded tape, so they are not counted. Other tests in
        // this file check that scripts are accelerated.
        if language == Language::TuringLang {
            return;
        }
        self.proven.record(language, is_proven);
        // A machine does not tell which method it uses. But if its next slice goes further than a
        // plain slice can, then it had chosen an accelerated method by the last stop.
        self.accelerated.record(language, steps_in_next_slice(&mut fast) > self.plain_slice);
    }
}

#[test]
fn an_accelerated_run_equals_a_plain_one_and_no_halter_gets_a_verdict() {
    let comparison = Comparison::new();
    let stops = vec(prop_oneof![30 => 4000..40_000u64, 1 => 0..1_500_000u64], 1..4);
    for_each_case(1000, (any_sample(), stops), |(sample, stops)| {
        let fast = sample.machine(|options| options.keep_going = true);
        let plain = sample.machine(|options| options.plain = true);
        comparison.check(sample.language, fast, plain, &stops);
    });
    comparison.accelerated.assert_at_least(30);
    comparison.proven.assert_at_least(30);
}

#[test]
fn the_same_holds_on_a_one_way_tape() {
    let comparison = Comparison::new();
    let cases = (table(&[-1, -1, 0, 1, 1]), prop_oneof![0..4usize, 0..9000usize], 4000..40_000u64);
    for_each_case(1000, cases, |(table, lead, stop)| {
        let Sample { source, input, language } = table.write_in(Language::Morphett);
        let mut settings = ParseOptions::from(language);
        settings.one_way = true;
        let program = parse(&source, &settings);
        let [fast, plain] = [false, true].map(|plain| {
            let mut options = RunOptions::default();
            options.input = Some(format!("{}*{input}", "_".repeat(lead)));
            (options.plain, options.keep_going) = (plain, true);
            Machine::new(&program, &options)
        });
        comparison.check(language, fast, plain, &[stop]);
    });
    comparison.accelerated.assert_at_least(40);
    comparison.proven.assert_at_least(40);
}

#[test]
fn far_steps_are_the_same_by_any_route() {
    let champion = parse(SEEDS[1], &Default::default());
    let far: u64 = 1_000_000_000_000_000;
    let [mut direct, mut roundabout] =
        [(); 2].map(|()| Machine::new(&champion, &RunOptions::default()));
    direct.go_to(far);
    roundabout.go_to(u64::MAX);
    roundabout.go_to(far - 300);
    for _ in 0..300 {
        roundabout.step();
    }
    assert_eq!(direct.steps(), far.into());
    assert_eq!(observe(&direct), observe(&roundabout));
}

/// Checks the worked example that opens `src/accel/mod.rs` and `src/accel/prover.rs`.
#[test]
fn a_bouncer_has_2k_ones_after_2k_squared_plus_k_steps() {
    let bouncer = parse("1RB1LA_1LA1RB", &Default::default());
    for (k, plain) in [(1u64, true), (2, true), (50, true), (1_000_000, false)] {
        let mut options = RunOptions::default();
        (options.plain, options.keep_going) = (plain, true);
        let mut machine = Machine::new(&bouncer, &options);
        machine.go_to(2 * k * k + k);
        assert_eq!((machine.state(), machine.result().non_blank), (Some("A"), (2 * k).into()));
        assert_eq!(machine.tape(1).cells, ["0", "0", "1"]);
    }
}

#[test]
fn keep_going_passes_a_verdict_and_prints_runs() {
    let mut options = RunOptions::default();
    options.max_steps = Some("1e30".parse::<Count>().unwrap());
    for (source, output) in [
        ("0 '_ x R 0", "x^1000000000000000000000000000000"),
        ("0 '_ x R 1  1 '_ '_ L 0  0 x x R 1", "x"),
    ] {
        let program = parse(source, &Language::Tur.into());
        options.keep_going = false;
        assert_eq!(run(&program, &options).status, Status::NonHalting);
        options.keep_going = true;
        let result = run(&program, &options);
        assert!(result.reason.contains("never halts"));
        assert_eq!(
            (result.status, Some(result.steps), result.output.as_deref()),
            (Status::StepLimit, options.max_steps.clone(), Some(output))
        );
    }
}

#[test]
fn a_verdict_comes_at_the_same_step_under_any_limit() {
    let bouncer = parse("1RB1LA_1LA1RC_---1RB", &Default::default());
    let mut options = RunOptions::default();
    let unlimited = run(&bouncer, &options);
    options.max_steps = Some("1e20000".parse().unwrap());
    assert_eq!((unlimited.status, &run(&bouncer, &options)), (Status::NonHalting, &unlimited));
    options.keep_going = true;
    assert_eq!(Some(run(&bouncer, &options).steps), options.max_steps);
}

/// Returns a script that runs the 5-state busy beaver on a tape with `left` and `right` cells on
/// either side of its starting cell.
fn beaver_script(left: u32, right: u32) -> String {
    format!(
        "TAPE [0]\nELONGATE L 0 {left}\nELONGATE R 0 {right}\nHEAD {left}
        A 01RB 11LC INIT\nB 01RC 11RB\nC 01RD 10LE\nD 01LA 11LD\nE 01RH 10LA\nRUN\nCUT 0\nREAD"
    )
}

/// Runs `source` to its end, and returns how many time slices that took, and the result.
fn count_slices(source: &str, language: Language) -> (usize, RunResult) {
    let mut machine = Machine::new(&parse(source, &language.into()), &RunOptions::default());
    let slices = (1..).find(|_| machine.run_slice() != Status::Running).unwrap();
    (slices, machine.result())
}

#[test]
fn a_script_is_accelerated_to_its_end_or_to_the_end_of_its_tape() {
    for (left, right, status) in [
        (12_243, 45, Status::Halted),
        (12_242, 45, Status::Error),
        (12_243, 44, Status::Error),
        (9000, 9000, Status::Error),
    ] {
        let source = beaver_script(left, right);
        let (slices, result) = count_slices(&source, Language::TuringLang);
        let mut options = RunOptions::default();
        options.plain = true;
        assert_eq!(result, run(&parse(&source, &Language::TuringLang.into()), &options));
        assert!(result.status == status && slices < 20, "{slices} slices: {}", result.reason);
    }
}

#[test]
fn a_run_is_accelerated_whatever_the_alphabets_of_other_runs() {
    let other = "ALPHABET [x]\nTAPE [x]\nHEAD 0\nstop xxXH INIT\nRUN\nWIPE\nALPHABET [01]\n";
    let source = format!("{other}{}\nWIPE\n{other}", beaver_script(13_000, 50));
    let (slices, result) = count_slices(&source, Language::TuringLang);
    assert_eq!((result.status, result.steps), (Status::Halted, 47_176_872.into()));
    assert!(slices < 20, "{slices} slices");
}

#[test]
fn long_margins_do_not_hide_the_block_size() {
    let (slices, result) = count_slices(&beaver_script(1_000_000, 1_000_000), Language::TuringLang);
    assert_eq!((result.status, result.steps), (Status::Halted, 47_176_870.into()));
    assert!(slices < 20, "{slices} slices");
}

#[test]
fn a_cycle_at_the_end_of_a_long_input_is_skipped() {
    let mut options = RunOptions::default();
    options.input = Some("1".repeat(500_000));
    (options.keep_going, options.max_steps) = (true, Some("1e30".parse().unwrap()));
    let mut machine = Machine::new(&parse("0RB1RA_0LA---", &Default::default()), &options);
    assert!((0..1000).any(|_| machine.run_slice() == Status::StepLimit));
}
