//! turingmachinesimulator.com's programs: three headers, and rules of two lines for any number of tapes.

mod editing;
mod headers;
mod lines;
mod print;
mod rules;
mod slips;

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
    lower,
    slips: slips::FINDERS,
    read_input: |program, input| tapes::read_input(program, input, symbol),
    target: &print::TARGET,
    editing: &editing::EDITING,
    ..Definition::USUAL
};

/// It has three marks: `init:`, `accept:`, and a line that ends in a move.
fn likeness(text: &str) -> Likeness {
    let mut marks = 0u8;
    for line in text.as_bytes().split(|&byte| byte == b'\n') {
        let code = line.iter().filter(|byte| !byte.is_ascii_whitespace());
        let code: Vec<_> = code.map(u8::to_ascii_lowercase).collect();
        let end = code.windows(2).position(|pair| pair == b"//").unwrap_or(code.len());
        marks |= match code[..end] {
            // In YAML, these would be states or synonyms.
            [b'i', b'n', b'i', b't', b':', first, ..] if !b"{#&".contains(&first) => 1,
            [b'a', b'c', b'c', b'e', b'p', b't', b':', first, ..] if !b"{#&".contains(&first) => 2,
            [.., b',', b'<' | b'>' | b'-'] => 4,
            _ => 0,
        };
    }
    match marks.count_ones() {
        3 => Likeness::Certain,
        count => Likeness::strong_if(count == 2),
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
