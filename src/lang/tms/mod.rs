//! turingmachinesimulator.com's programs: three headers, and rules of two lines for any number of tapes.

mod editing;
mod headers;
mod lines;
mod mistakes;
mod print;
mod rules;

use self::{
    headers::Headers,
    rules::{Rules, symbol},
};
use super::{
    builder::{Builder, place_states_at_their_rules},
    definition::{Definition, InputLines},
    likeness::Likeness,
    tapes,
};
use crate::source::Span;

pub const DEFINITION: Definition = Definition {
    id: "tms",
    name: "tms",
    extensions: &["tms"],
    keywords: &["name", "init", "accept"],
    sample: "init: go\naccept: done\n\ngo,a\ngo,b,>\n\ngo,_\ndone,!,-",
    input_lines: InputLines::Tapes,
    likeness,
    lower: |_, builder| lower(builder),
    mistakes: mistakes::CHECKS,
    read_input: |program, input| tapes::read_input(program, input, symbol),
    target: &print::TARGET,
    editing: &editing::EDITING,
    ..Definition::USUAL
};

/// It has three marks: `init:`, `accept:`, and a line that ends in a move.
fn likeness(text: &str) -> Likeness {
    let (mut has_init, mut has_accept, mut has_move) = (false, false, false);
    // Such as `start state:` or `final states:`.
    let mut has_other_header = false;
    for line in text.as_bytes().split(|&byte| byte == b'\n') {
        let code = line.iter().filter(|byte| !byte.is_ascii_whitespace());
        let code: Vec<_> = code.map(u8::to_ascii_lowercase).collect();
        let end = code.windows(2).position(|pair| pair == b"//").unwrap_or(code.len());
        let code = &code[..end];
        has_move |= matches!(code, [.., b',', b'<' | b'>' | b'-']);
        // Otherwise it would be a state or a synonym in YAML.
        if let (key, [_, first, ..]) =
            code.split_at(code.iter().take_while(|&&c| c != b':').count())
            && !b"{#&".contains(first)
        {
            has_init |= key == b"init";
            has_accept |= key == b"accept";
            has_other_header |= key.ends_with(b"state") || key.ends_with(b"states");
        }
    }
    match (has_init, has_accept, has_move) {
        (true, true, true) => Likeness::Certain,
        (true, true, _) | (true, _, true) | (_, true, true) => Likeness::Strong,
        _ => Likeness::strong_if(has_move && has_other_header),
    }
}

fn lower(builder: &mut Builder) {
    builder.program.blank = symbol('_');
    let lines = lines::read(builder);
    let (mut headers, mut rules) = (Headers::default(), Rules::new(&lines));
    let mut rest = &lines[..];
    while let Some(line) = rest.first() {
        let taken = if headers.take(builder, line) { 1 } else { rules.take(builder, rest) };
        rest = &rest[taken..];
    }
    if builder.program.rules.is_empty() && !builder.has_errors() {
        let end = builder.source.text().trim_end().len();
        builder.error(Span::new(end, end), "the program has no rules", rules::SHAPE);
    }
    rules.finish(builder);
    place_states_at_their_rules(&mut builder.program.states, &builder.program.rules);
    headers.apply(builder);
}
