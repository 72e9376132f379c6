//! tur: five units a rule, with classes, a stack, a clipboard and a two-dimensional tape.

mod editing;
mod grammar;
mod mistakes;
mod print;
mod units;

use chumsky::Parser;

use self::{
    grammar::{DIRECTIONS, RULE_SHAPE, Segment, direction},
    units::Unit,
};
use super::{
    advice::Advice,
    builder::{Builder, Role, place_states_at_their_rules},
    definition::{Definition, InputLines},
    likeness::{Likeness, starts_like_a_comment},
    settings::Setting,
    syntax::{Word, single_char},
};
use crate::{
    diagnostic::{Diagnostic, quote},
    program::{HaltText, InitialTape, Move, Program, Rule, StateId, Symbol, Write},
    source::Span,
};

pub const DEFINITION: Definition = Definition {
    id: "tur",
    name: "tur",
    extensions: &["tur"],
    sample: "0 a b R 0\n0 '_ ! H",
    settings: &[Setting::Config],
    input_lines: InputLines::Rows,
    is_lean: true,
    likeness,
    lower: |_, builder| lower(builder),
    mistakes: mistakes::CHECKS,
    read_input,
    target: &print::TARGET,
    editing: &editing::EDITING,
    ..Definition::USUAL
};

/// Nearly any text splits into units, so what tells is how many of them form rules.
fn likeness(text: &str) -> Likeness {
    let has_own_unit = text.split_whitespace().any(|word| matches!(word, "'_" | "'." | "'="));
    let at_least = if has_own_unit { Likeness::Faint } else { Likeness::None };
    if text.lines().any(is_another_formats_rule) {
        return at_least;
    }
    let (segments, errors) = grammar::program(false).parse(text).into_output_errors();
    let segments = segments.unwrap_or_default();
    let is_whole = |segment: &&Segment| matches!(segment, Segment::Rule(_) | Segment::HaltText(_));
    let whole = segments.iter().filter(is_whole).count();
    let flawless =
        errors.is_empty() && !segments.iter().any(|segment| matches!(segment, Segment::Broken(_)));
    let starts_in_columns = text.split_whitespace().take(3).all(|word| single_char(word).is_some());
    match segments.iter().position(is_for_the_start) {
        Some(_) if flawless && whole > 0 => Likeness::Fair,
        Some(0) if flawless || starts_in_columns || whole * 3 >= segments.len() * 2 => {
            Likeness::Faint
        }
        _ => at_least,
    }
}

/// Words in `H` and rows of digits split into rules too, so those are no evidence.
fn is_for_the_start(segment: &Segment) -> bool {
    match segment.units() {
        [halt, state, _] if halt.text == "H" => matches!(state.text, "0" | "'."),
        [state, rest @ ..] => {
            state.text == "0"
                && rest
                    .iter()
                    .any(|unit| unit.text.bytes().any(|byte| byte > b'9' || byte == b'\''))
        }
        [] => false,
    }
}

/// Five columns with a comment, or a bare word for a state as in `0 a b R done`, would split into other units.
fn is_another_formats_rule(line: &str) -> bool {
    let words: Vec<_> = line.split_whitespace().collect();
    let is_long = |word: &&str| word.chars().nth(1).is_some();
    let has_comment = words.get(5).is_some_and(|word| starts_like_a_comment(word));
    (has_comment
        || (words.len() > 5 && words[2] == "->")
        || (words.len() == 5 && words.iter().any(is_long)))
        && !line.contains(['\'', '"'])
        && !is_long(&words[1])
}

fn read_input(_: &Program, input: &str) -> Result<InitialTape, Diagnostic> {
    Ok(InitialTape {
        rows: input.split('\n').map(Symbol::all_of).collect(),
        ..InitialTape::default()
    })
}

fn lower(builder: &mut Builder) {
    builder.program.blank = ' '.into();
    builder.program.start = builder.state("0", Span::default());
    let segments = builder.parse(
        grammar::program(builder.settings.config.contains('w')),
        "strings end with `\"`, and `'` takes the next character",
    );
    let mut broken_line = 0;
    for segment in &segments {
        let line = builder.source.line(segment.units()[0].span.start);
        match segment {
            // The units after a broken rule are out of step, up to the end of its line.
            Segment::CutOff(_) | Segment::Broken(_) if line == broken_line => {}
            Segment::HaltText(units) => lower_halt_text(builder, units),
            Segment::Rule(units) => lower_rule(builder, units),
            Segment::CutOff(units) if units.len() >= 3 && units[0].text != "H" => {
                warn_of_cut_off(builder, units);
                lower_rule(builder, &units[..3]);
            }
            Segment::CutOff(units) | Segment::Broken(units) => {
                broken_line = line;
                report_broken(builder, units);
            }
        }
    }
    place_states_at_their_rules(&mut builder.program.states, &builder.program.rules);
}

fn span_of(units: &[Word]) -> Span {
    units[0].span.to(units[units.len() - 1].span)
}

/// For a last rule of three units or four.
fn warn_of_cut_off(builder: &mut Builder, units: &[Word]) {
    builder.warn(
        span_of(units),
        "the last rule is cut off, so it moves right and halts",
        "write `R H` after its third unit, and nothing else, to say so",
    );
    builder.advise(|builder| {
        let (hint, ending) = match units.get(3) {
            _ if builder.has_errors() => return None,
            None => ("finish it with `R H` to say so", " R H"),
            Some(way) => {
                direction(way.text)?;
                ("finish it with a next state; with `H`, it moves as written and halts", " H")
            }
        };
        let gap = if builder.settings.config.contains('w') { "" } else { " " };
        Some(Advice::hint(hint).insert(span_of(units).end, ending.replace(' ', gap)))
    });
}

fn report_broken(builder: &mut Builder, units: &[Word]) {
    match units {
        [first, ..] if first.text == "H" => builder.error(
            span_of(units),
            "this halt text is cut off",
            "write `H`, a state and the text, as in `H 0 \"done\"`",
        ),
        [_, _, _, movement, ..] if direction(movement.text).is_none() => builder.error(
            movement.span,
            &format!("{} is not a direction", quote(movement.text)),
            DIRECTIONS,
        ),
        _ => builder.error(span_of(units), "this rule is cut off", RULE_SHAPE),
    }
}

fn state(builder: &mut Builder, unit: Word) -> StateId {
    if unit.text == "H" {
        builder.mark(unit.span, Role::Keyword);
        return builder.halting_state("H", unit.span);
    }
    builder.mark(unit.span, Role::State);
    builder.state(&Unit::new(unit.text).state_name(), unit.span)
}

fn lower_halt_text(builder: &mut Builder, units: &[Word; 3]) {
    let [keyword, halted_in, text] = *units;
    builder.mark(keyword.span, Role::Keyword);
    builder.mark(text.span, Role::Text);
    let state = if matches!(Unit::new(halted_in.text), Unit::Quoted('.')) {
        builder.mark(halted_in.span, Role::Special);
        None
    } else {
        Some(state(builder, halted_in))
    };
    builder.program.halt_texts.push(HaltText {
        state,
        text: Unit::new(text.text).halt_text(),
        span: span_of(units),
    });
}

fn lower_rule(builder: &mut Builder, units: &[Word]) {
    let span = span_of(units);
    let from = state(builder, units[0]);
    let read = Unit::new(units[1].text).read();
    let write = Unit::new(units[2].text).write();
    let is_literal = [
        read.as_ref().is_ok_and(|set| set.only().is_some()),
        matches!(write, Ok(Write::Symbol(_))),
    ];
    for ((unit, is_literal), problem) in
        units[1..3].iter().zip(is_literal).zip([read.as_ref().err(), write.as_ref().err()])
    {
        builder.mark(unit.span, if is_literal { Role::Symbol } else { Role::Special });
        if let Some(message) = problem {
            builder.error(
                unit.span,
                message,
                "a string lists characters and rising ranges, as in \"a-z_\"; `\\-` is a dash",
            );
        }
    }
    let (movement, next) = match units[3..] {
        [movement, next] => {
            builder.mark(movement.span, Role::Move);
            (direction(movement.text).unwrap_or(Move::STAY), state(builder, next))
        }
        [halt] => (Move::STAY, state(builder, halt)),
        _ => (Move::RIGHT, builder.halting_state("H", span)),
    };
    if let (Ok(read), Ok(write)) = (read, write) {
        builder.program.rules.push(Rule::new(from, read, write, movement, next, span));
    }
}
