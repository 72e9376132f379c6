//! Parse, then run and convert. The input follows the program, after a `§`.
#![no_main]

use turingdeck::{ConvertOptions, Language, ParseOptions, RunOptions, Status, convert, parse, run};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (source, input) = text
        .split_once('§')
        .map_or((text, None), |(source, input)| (source, Some(input.to_owned())));
    let parsed = parse(source, &ParseOptions::default());
    let mut options = RunOptions::default();
    (options.input, options.max_steps, options.keep_going) =
        (input.clone(), Some(9000.into()), true);
    let fast = run(&parsed, &options);
    options.plain = true;
    let plain = run(&parsed, &options);
    // Only the plain stepper has to hold every cell.
    if plain.status != Status::Error {
        assert_eq!(
            (fast.status, fast.steps, fast.state, fast.output),
            (plain.status, plain.steps, plain.state, plain.output)
        );
    }
    let to = Language::ALL[text.len() % Language::ALL.len()];
    let mut carried = ConvertOptions::default();
    carried.input = input;
    if let Some(converted) = convert(&parsed, to, &carried).source {
        assert!(parse(&converted, &to.into()).is_ok(), "{converted}");
    }
});
