//! Fuzzes running and converting. The fuzzer's text is a program, optionally followed by `§` and an
//! input. An accelerated run must equal a plain one, and a converted program must parse.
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
    // The plain stepper stores every cell, so it can run out of memory where an accelerated run
    // does not.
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
