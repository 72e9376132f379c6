//! turingmachinesimulator.com's programs: three headers, and rules of two lines for any number of
//! tapes.

mod editing;
mod grammar;
mod headers;
mod mistakes;
mod print;
mod rules;
mod writing;

use self::rules::{Rules, symbol};
use super::{
    builder::{Builder, place_states_at_their_rules},
    definition::{Definition, InputLines},
    likeness::Likeness,
    syntax::{Kind, Node},
    tapes,
};
use crate::{diagnostic::quote, source::Span};

pub const DEFINITION: Definition = Definition {
    id: "tms",
    name: "tms",
    extensions: &["tms"],
    keywords: &["name", "init", "accept"],
    sample: "init: go\naccept: done\n\ngo,a\ngo,b,>\n\ngo,_\ndone,!,-",
    input_lines: InputLines::Tapes,
    likeness,
    parse: grammar::tree,
    lower,
    check: mistakes::check,
    read_input: |program, input| tapes::read_input(program, input, symbol),
    target: &print::TARGET,
    editing: &editing::EDITING,
    ..Definition::USUAL
};

/// Scores how much `text` looks like tms, by three signs: `init:`, `accept:`, and a line that ends
/// in a move.
fn likeness(text: &str) -> Likeness {
    let (mut has_init, mut has_accept, mut has_move) = (false, false, false);
    // This records whether the text has another simulator's header, such as `start state:` or
    // `final states:`.
    let mut has_other_header = false;
    for line in text.as_bytes().split(|&byte| byte == b'\n') {
        let code = line.iter().filter(|byte| !byte.is_ascii_whitespace());
        let code: Vec<_> = code.map(u8::to_ascii_lowercase).collect();
        let end = code.windows(2).position(|pair| pair == b"//").unwrap_or(code.len());
        let code = &code[..end];
        has_move |= matches!(code, [.., b',', b'<' | b'>' | b'-']);
        // A YAML program may have a state or a synonym named `init`. Its colon is followed by
        // nothing or by `{`, `#` or `&`, so such a line is not counted as a header.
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

fn lower(tree: &Node, builder: &mut Builder) {
    builder.program.blank = symbol('_');
    Rules::lower(builder, tree);
    for key in tree.all(Kind::Entry).filter_map(|header| header.first(Kind::Stray)) {
        let message = format!("there is no header {}", quote(key.text()));
        builder.error(
            key.span(),
            &message,
            "the only headers are `name:`, `init:` and `accept:`; delete this line",
        );
    }
    if builder.program.rules.is_empty() && !builder.has_errors() {
        let end = builder.source.text().trim_end().len();
        builder.error(Span::new(end, end), "the program has no rules", rules::SHAPE);
    }
    place_states_at_their_rules(&mut builder.program.states, &builder.program.rules);
    headers::lower(builder, tree);
}
