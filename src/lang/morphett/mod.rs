//! morphett.info's format: five words a line, with `*` for any state or symbol.

mod course;
mod editing;
mod mistakes;
mod print;
mod saved;
mod start;
mod words;

use chumsky::Parser;

use self::{
    course::Header,
    words::{TAPE_MARK, direction, flaw, is_halt},
};
use super::{
    builder::{Builder, Role, place_states_at_their_rules},
    choice,
    definition::Definition,
    likeness::{Likeness, starts_like_a_comment},
    settings::{Setting, Settings},
    syntax::{Word, comments, lines_of_words, typography_hint},
};
use crate::{
    diagnostic::{Diagnostic, quote},
    program::{InitialTape, Program, Rule, StateId, Symbol, SymbolSet, Write},
    source::Span,
};

pub const DEFINITION: Definition = Definition {
    id: "morphett",
    name: "morphett",
    extensions: &["tm", "morphett"],
    keywords: &["halt"],
    sample: "0 a b r 0\n0 _ ! * halt",
    settings: &[Setting::Start, Setting::OneWay, Setting::Nondeterministic],
    likeness,
    lower: |_, builder| lower(builder),
    mistakes: mistakes::CHECKS,
    read_input,
    unpack: |text| Some(saved::read(text).ok()?.0),
    target: &print::TARGET,
    editing: &editing::EDITING,
    ..Definition::USUAL
};

const RULE_SHAPE: &str =
    "a rule is state, read, write, move, next state, as in `0 a b r 0`; a comment starts with `;`";

/// Many simulators use five columns, so this asks for `_`, `*` or `halt` too.
fn likeness(text: &str) -> Likeness {
    if saved::is_saved_machine(text) {
        return Likeness::Certain;
    }
    let (mut rules, mut flawed) = (0, 0);
    let (mut has_marks, mut halts) = (false, false);
    let mut unlike_tur = text.contains(';');
    for line in text.lines() {
        let words: Vec<_> = line.split(';').next().unwrap_or_default().split_whitespace().collect();
        match words[..] {
            [_, read, write, movement, next, ..] if flaw(&words).is_none() => {
                rules += 1;
                has_marks |= [read, write, movement].iter().any(|word| matches!(*word, "_" | "*"));
                halts |= next.starts_with("halt") && movement.contains(['l', 'r']);
                unlike_tur |= movement == "*" || (next.len() > 1 && !next.starts_with(['"', '\'']));
            }
            // A course's format, which is refused by name where it means something else.
            ["#q0" | "#q0=", ..] if line.contains('=') => return Likeness::Good,
            [first, ..] if starts_like_a_comment(first) => {}
            _ => {
                flawed += usize::from(words.iter().any(|word| word.contains(char::is_alphanumeric)))
            }
        }
    }
    match rules > 0 && rules >= 3 * flawed {
        true if halts || text.contains(TAPE_MARK) || (has_marks && unlike_tur) => Likeness::Strong,
        true if has_marks => Likeness::Fair,
        _ => Likeness::None,
    }
}

fn symbol(character: char) -> Symbol {
    if character == '_' { ' ' } else { character }.into()
}

fn read_tape(text: &str) -> InitialTape {
    InitialTape {
        rows: vec![text.chars().filter(|&c| c != '*').map(symbol).collect()],
        head: text.chars().position(|c| c == '*').unwrap_or(0),
        other_tapes: Vec::new(),
    }
}

fn read_input(_: &Program, input: &str) -> Result<InitialTape, Diagnostic> {
    Ok(read_tape(input))
}

fn lower(builder: &mut Builder) {
    let (text, given) = (builder.source.text(), builder.settings);
    if !saved::is_saved_machine(text) {
        return lower_program(builder, text, &|offset| offset, given);
    }
    let (machine, places) = match saved::read(text) {
        Ok(saved) => saved,
        Err(span) => {
            return builder.error(
                span,
                "this saved machine is cut off or damaged",
                "save it again, or copy the program's text from the site",
            );
        }
    };
    let settings = Settings {
        start: given.start.or(machine.start.as_deref()),
        one_way: given.one_way || machine.one_way,
        nondeterministic: given.nondeterministic || machine.nondeterministic,
        ..given
    };
    lower_program(builder, &machine.source.replace('\r', "\n"), &|offset| places[offset], settings);
    if let Some(input) = &machine.input {
        builder.program.tape = read_tape(input);
    }
}

/// `place` turns an offset in `text` into one in the source.
fn lower_program(
    builder: &mut Builder,
    text: &str,
    place: &dyn Fn(usize) -> usize,
    settings: Settings,
) {
    let in_source = |span: Span| Span::new(place(span.start), place(span.end));
    builder.program.blank = ' '.into();
    builder.program.start = named_state(builder, settings.start.unwrap_or("0"), Span::default());
    builder.program.variant.is_one_way = settings.one_way;
    comments(text, ';').for_each(|span| builder.mark(in_source(span), Role::Comment));
    let mut remarks = comments(text, ';').map(|span| &text[span.start..span.end]);
    if let Some((_, tape)) = remarks.find_map(|remark| remark.split_once(TAPE_MARK)) {
        builder.program.tape = read_tape(tape.trim());
    }
    let grammar = lines_of_words(|&c| !c.is_whitespace() && c != ';');
    let mut lines = grammar.parse(text).into_output().unwrap_or_default();
    lines.iter_mut().flatten().for_each(|word| word.span = in_source(word.span));
    let mut headers = Vec::new();
    lines.retain(|words| Header::read(words).map(|header| headers.push(header)).is_none());
    course::check_tapes(builder, &headers);
    if builder.has_errors() {
        return;
    }
    let mut rules: Vec<_> = lines.iter().filter_map(|words| lower_line(builder, words)).collect();
    place_states_at_their_rules(&mut builder.program.states, &rules);
    if settings.nondeterministic {
        keep_alternatives(&mut builder.program, &rules);
    } else {
        // An exact symbol beats `*`, and of duplicates the last wins.
        rules.reverse();
        let for_any_symbol: Vec<_> = rules.extract_if(.., |rule| rule.read.negated).collect();
        rules.extend(for_any_symbol);
        builder.program.rules = rules;
    }
    course::check(builder, &headers);
    if !builder.has_errors() {
        start::check(builder);
    }
}

/// Rules that are equally exact tie, and a branch succeeds in any halt state that does not reject.
fn keep_alternatives(program: &mut Program, rules: &[Rule]) {
    let rank_of = |rule: &Rule| 2 * u32::from(rule.state.is_none()) + u32::from(rule.read.negated);
    for rank in 0..4 {
        let tied = rules.iter().filter(|rule| rank_of(rule) == rank);
        program.rules.extend(tied.map(|rule| Rule { rank: Some(rank), ..rule.clone() }));
    }
    for state in &mut program.states {
        state.accepts = Some(state.halts && state.accepts != Some(false));
    }
    program.variant.fork = choice::find_fork(program);
}

fn lower_line(builder: &mut Builder, words: &[Word]) -> Option<Rule> {
    let span = words.first()?.span.to(words.last()?.span);
    let roles = [Role::State, Role::Symbol, Role::Symbol, Role::Move, Role::State, Role::Keyword];
    for (word, role) in words.iter().zip(roles) {
        builder.mark(
            word.span,
            if word.text == "*" && role != Role::Move { Role::Special } else { role },
        );
    }
    let texts: Vec<_> = words.iter().map(|word| word.text).collect();
    if let Some((index, fault)) = flaw(&texts) {
        let hint = typography_hint(builder.source.slice(span)).unwrap_or(RULE_SHAPE);
        let message = format!("this line is skipped: {} {fault}", quote(texts[index]));
        builder.warn(words[index].span, &message, hint);
        return None;
    }
    let [read, write] =
        [words[1], words[2]].map(|word| word.single_char().filter(|&c| c != '*').map(symbol));
    Some(Rule {
        state: state(builder, words[0]),
        read: read.map_or_else(SymbolSet::any, SymbolSet::one),
        write: write.map_or(Write::Keep, Write::Symbol),
        movement: direction(texts[3])?,
        other_tapes: Vec::new(),
        rank: None,
        stores: None,
        next: state(builder, words[4]),
        span,
        pauses: words.len() == 6,
    })
}

fn state(builder: &mut Builder, name: Word) -> Option<StateId> {
    (name.text != "*").then(|| named_state(builder, name.text, name.span))
}

fn named_state(builder: &mut Builder, name: &str, span: Span) -> StateId {
    if is_halt(name) { builder.halting_state(name, span) } else { builder.state(name, span) }
}
