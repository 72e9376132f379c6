//! tur: five units a rule, with classes, a stack, a clipboard and a two-dimensional tape.

mod editing;
mod grammar;
mod mistakes;
mod print;
mod units;
mod writing;

use self::{
    grammar::{DIRECTIONS, RULE_SHAPE, direction},
    units::Unit,
};
use super::{
    advice::Advice,
    builder::{Builder, place_states_at_their_rules},
    definition::{Definition, InputLines},
    likeness::{Likeness, starts_like_a_comment},
    settings::Setting,
    syntax::{Kind, Node, Word, parsers::parse, single_char},
};
use crate::{
    diagnostic::{Diagnostic, quote},
    program::{HaltText, InitialTape, Move, Program, Rule, StateId, Symbol},
    source::Span,
};

pub const DEFINITION: Definition = Definition {
    id: "tur",
    name: "tur",
    extensions: &["tur"],
    sample: "0 a b R 0\n0 '_ ! H",
    settings: &[Setting::Config],
    input_lines: InputLines::Rows,
    in_widget_build: true,
    likeness,
    parse: grammar::tree,
    lower,
    check: mistakes::check,
    read_input,
    target: &print::TARGET,
    editing: &editing::EDITING,
    ..Definition::USUAL
};

/// Scores how much `text` looks like tur. Nearly any text splits into tur's tokens, so the score
/// depends on how many of them form rules.
fn likeness(text: &str) -> Likeness {
    let has_own_unit = text.split_whitespace().any(|word| matches!(word, "'_" | "'." | "'="));
    let at_least = if has_own_unit { Likeness::Faint } else { Likeness::None };
    if text.lines().any(is_another_formats_rule) {
        return at_least;
    }
    let tree = parse(&grammar::program(false), text);
    let segments = &tree.children;
    let whole = segments.iter().filter(|segment| segment.is_sound()).count();
    let is_sound_or_cut_off =
        |segment: &Node| segment.is_sound() || segment.first(Kind::Missing).is_some();
    let has_no_errors = segments.iter().all(is_sound_or_cut_off)
        && tree.tokens().all(|unit| grammar::lacking(unit.text()).is_none());
    let starts_in_columns = text.split_whitespace().take(3).all(|word| single_char(word).is_some());
    match segments.iter().position(is_for_the_start) {
        Some(_) if has_no_errors && whole > 0 => Likeness::Fair,
        Some(0) if has_no_errors || starts_in_columns || whole * 3 >= segments.len() * 2 => {
            Likeness::Faint
        }
        _ => at_least,
    }
}

/// Whether a rule or a halt text is for state `0`. A row of digits would split into such a rule
/// too, so a rule must hold something else.
fn is_for_the_start(segment: &Node) -> bool {
    match &segment.values().collect::<Vec<_>>()[..] {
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

/// Whether `line` looks like a rule of another five-column format: it has a comment, an arrow, or
/// a bare word for a state as in `0 a b R done`.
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

fn lower(tree: &Node, builder: &mut Builder) {
    builder.program.blank = ' '.into();
    builder.program.start = builder.state("0", Span::default());
    let mut broken_line = 0;
    for segment in &tree.children {
        let units: Vec<_> = segment.values().collect();
        for unit in &units {
            let Some(lacking) = grammar::lacking(unit.text) else { continue };
            let hint = "strings end with `\"`, and `'` takes the next character";
            builder.provisional_error(unit.span, &format!("expected {lacking}"), hint);
        }
        let line = builder.source.line(segment.span().start);
        match (segment.kind, &units[..]) {
            // After a broken rule, the rest of its line is split into rules at the wrong places, so
            // further errors on that line are not reported.
            _ if line == broken_line && !segment.is_sound() => {}
            (Kind::Entry, &[_, halted_in, text]) => {
                let is_for_any = segment.first(Kind::Special).is_some();
                let state = (!is_for_any).then(|| state(builder, halted_in));
                let text = Unit::new(text.text).halt_text();
                builder.program.halt_texts.push(HaltText { state, text, span: segment.span() });
            }
            (Kind::Rule, _) if segment.is_sound() => lower_rule(builder, &units),
            (Kind::Rule, _) => {
                warn_of_cut_off(builder, segment.span(), units.get(3));
                lower_rule(builder, &units[..3]);
            }
            _ => {
                broken_line = line;
                report_broken(builder, segment.span(), &units);
            }
        }
    }
    place_states_at_their_rules(&mut builder.program.states, &builder.program.rules);
}

/// Warns that the program's last rule ends early. `fourth` is its fourth field, if it has more than
/// three.
fn warn_of_cut_off(builder: &mut Builder, span: Span, fourth: Option<&Word>) {
    builder.provisional_warning(
        span,
        "the last rule is cut off, so it moves right and halts",
        "write `R H` after its third unit, and nothing else, to say so",
    );
    builder.advise(|builder| {
        let (hint, ending) = match fourth {
            _ if builder.has_errors() => return None,
            None => ("finish it with `R H` to say so", " R H"),
            Some(way) => {
                direction(way.text)?;
                ("finish it with a next state; with `H`, it moves as written and halts", " H")
            }
        };
        let gap = if builder.settings.config.contains('w') { "" } else { " " };
        Some(Advice::hint(hint).insert(span.end, ending.replace(' ', gap)))
    });
}

fn report_broken(builder: &mut Builder, span: Span, units: &[Word]) {
    let (span, message, hint) = match units {
        [first, ..] if first.text == "H" => (
            span,
            "this halt text is cut off".into(),
            "write `H`, a state and the text, as in `H 0 \"done\"`",
        ),
        [_, _, _, movement, ..] if direction(movement.text).is_none() => {
            (movement.span, format!("{} is not a direction", quote(movement.text)), DIRECTIONS)
        }
        _ => (span, "this rule is cut off".into(), RULE_SHAPE),
    };
    builder.provisional_error(span, &message, hint);
}

fn state(builder: &mut Builder, unit: Word) -> StateId {
    match unit.text {
        "H" => builder.halting_state("H", unit.span),
        _ => builder.state(&Unit::new(unit.text).state_name(), unit.span),
    }
}

/// Lowers a rule of three, four or five units.
fn lower_rule(builder: &mut Builder, units: &[Word]) {
    let span = units[0].span.to(units[units.len() - 1].span);
    let from = state(builder, units[0]);
    let read = Unit::new(units[1].text).read();
    let write = Unit::new(units[2].text).write();
    for (unit, problem) in units[1..].iter().zip([read.as_ref().err(), write.as_ref().err()]) {
        if let Some(message) = problem {
            let hint =
                "a string lists characters and rising ranges, as in \"a-z_\"; `\\-` is a dash";
            builder.error(unit.span, message, hint);
        }
    }
    let (movement, next) = match units[3..] {
        [movement, next] => (direction(movement.text).unwrap_or(Move::STAY), state(builder, next)),
        [halt] => (Move::STAY, state(builder, halt)),
        _ => (Move::RIGHT, builder.halting_state("H", span)),
    };
    if let (Ok(read), Ok(write)) = (read, write) {
        builder.program.rules.push(Rule::new(from, read, write, movement, next, span));
    }
}
