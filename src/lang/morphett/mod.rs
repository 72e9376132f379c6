//! morphett.info's format: five words a line, with `*` for any state or symbol.

mod course;
mod editing;
mod grammar;
mod mistakes;
mod print;
mod saved;
mod start;
mod writing;

use self::{
    course::Header,
    grammar::{TAPE_MARK, direction, is_halt},
};
use super::{
    builder::{Builder, place_states_at_their_rules},
    choice,
    definition::Definition,
    likeness::{Likeness, starts_like_a_comment},
    settings::{Setting, Settings},
    syntax::{Kind, Node, Word, typography_hint},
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
    parse: |text, _| tree(text),
    lower,
    check: mistakes::check,
    read_input,
    unpack: |text| Some(saved::read(text).ok()?.0),
    target: &print::TARGET,
    editing: &editing::EDITING,
    ..Definition::USUAL
};

const RULE_SHAPE: &str =
    "a rule is state, read, write, move, next state, as in `0 a b r 0`; a comment starts with `;`";

/// Scores how much `text` looks like morphett's format. Many simulators use five columns, so the
/// text must also have morphett's `_`, `*` or `halt`.
fn likeness(text: &str) -> Likeness {
    if saved::is_saved_machine(text) {
        return Likeness::Certain;
    }
    let (mut rules, mut malformed) = (0, 0);
    let (mut has_marks, mut halts) = (false, false);
    let mut unlike_tur = text.contains(';');
    for line in grammar::tree(text).parts() {
        let words: Vec<_> = line.text().split_whitespace().collect();
        match words[..] {
            [_, read, write, movement, next, ..] if line.kind == Kind::Rule && line.is_sound() => {
                rules += 1;
                has_marks |= [read, write, movement].iter().any(|word| matches!(*word, "_" | "*"));
                halts |= next.starts_with("halt") && movement.contains(['l', 'r']);
                unlike_tur |= movement == "*" || (next.len() > 1 && !next.starts_with(['"', '\'']));
            }
            // A `#q0` header belongs to a course format with morphett's rules. Lowering refuses
            // such a file if morphett would run it differently.
            ["#q0" | "#q0=", ..] if line.text().contains('=') => return Likeness::Good,
            [first, ..] if starts_like_a_comment(first) => {}
            _ => {
                malformed +=
                    usize::from(words.iter().any(|word| word.contains(char::is_alphanumeric)))
            }
        }
    }
    match rules > 0 && rules >= 3 * malformed {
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

/// Parses `text`. For a JSON file that the site saved, returns the tree of the program inside it,
/// with spans that refer to the JSON text.
fn tree(text: &str) -> Node<'_> {
    if !saved::is_saved_machine(text) {
        return grammar::tree(text);
    }
    let Ok((machine, places)) = saved::read(text) else { return Node::default() };
    let in_file =
        |word: Word| Word::whole(text).part(places[word.span.start], places[word.span.end]);
    relocated(&grammar::tree(&machine.source.replace('\r', "\n")), &in_file)
}

/// A copy of `node` in which each word is replaced by what `relocate` gives for it.
fn relocated<'a, 'b>(node: &Node<'a>, relocate: &dyn Fn(Word<'a>) -> Word<'b>) -> Node<'b> {
    let children = node.children.iter().map(|child| relocated(child, relocate)).collect();
    Node { kind: node.kind, word: relocate(node.word), children }
}

fn lower(tree: &Node, builder: &mut Builder) {
    let (text, given) = (builder.source.text(), builder.settings);
    if !saved::is_saved_machine(text) {
        return lower_program(builder, tree, given);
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
    // The words of `tree` still contain JSON escapes, so the decoded program is parsed again to get
    // the real words.
    let program = machine.source.replace('\r', "\n");
    let in_file =
        |Word { text, span }| Word { text, span: Span::new(places[span.start], places[span.end]) };
    lower_program(builder, &relocated(&grammar::tree(&program), &in_file), settings);
    if let Some(input) = &machine.input {
        builder.program.tape = read_tape(input);
    }
}

fn lower_program(builder: &mut Builder, tree: &Node, settings: Settings) {
    builder.program.blank = ' '.into();
    let start = settings.start.unwrap_or("0");
    builder.program.start = named_state(builder, start, Span::default());
    builder.program.variant.is_one_way = settings.one_way;
    if let Some((_, tape)) =
        tree.all(Kind::Comment).find_map(|comment| comment.text().split_once(TAPE_MARK))
    {
        builder.program.tape = read_tape(tape.trim());
    }
    let headers: Vec<_> = tree.all(Kind::Entry).filter_map(Header::of).collect();
    course::check_tapes(builder, &headers);
    if builder.has_errors() {
        return;
    }
    let mut rules: Vec<_> =
        tree.all(Kind::Rule).filter_map(|line| lower_line(builder, line)).collect();
    place_states_at_their_rules(&mut builder.program.states, &rules);
    if settings.nondeterministic {
        keep_alternatives(&mut builder.program, &rules);
    } else {
        // Put the rules in order of precedence: an exact symbol beats `*`, and the last of two
        // equal rules wins.
        rules.reverse();
        let for_any_symbol: Vec<_> = rules.extract_if(.., |rule| rule.read.negated).collect();
        rules.extend(for_any_symbol);
        builder.program.rules = rules;
    }
    course::check(builder, &headers);
    // If a skipped line starts with the start state's name, that line explains why the state has no
    // rules, and no other start state is suggested.
    let is_for_start = |line: &Node| line.text().trim_start_matches(['δ', '(']).starts_with(start);
    if !builder.has_errors()
        && !tree.all(Kind::Rule).any(|line| !line.is_sound() && is_for_start(line))
    {
        start::check(builder);
    }
}

/// Lowers the rules of a nondeterministic machine. Rules with wildcards in the same fields get the
/// same rank, and so are alternatives. A branch accepts in any halt state whose name does not say
/// that it rejects.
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

/// Warns that the simulator skips `line`, at the first word that keeps it from being a rule.
fn warn_of_skipped(builder: &mut Builder, line: &Node) {
    let stray = line.children.iter().position(|field| field.kind == Kind::Stray);
    let last = line.values().next_back().unwrap_or_default();
    let (word, fault) = match stray {
        Some(index @ (1 | 2)) => (line.children[index].word, "is not one character"),
        Some(3) => (line.children[3].word, "is not a move (`l`, `r` or `*`)"),
        Some(_) => (last, "is more than a rule has"),
        None => (last, "ends the line too early"),
    };
    let hint = typography_hint(line.text()).unwrap_or(RULE_SHAPE);
    builder.warn(word.span, &format!("this line is skipped: {} {fault}", quote(word.text)), hint);
}

fn lower_line(builder: &mut Builder, line: &Node) -> Option<Rule> {
    if !line.is_sound() {
        warn_of_skipped(builder, line);
        return None;
    }
    let (words, span): (Vec<_>, _) = (line.values().collect(), line.span());
    let [read, write] =
        [words[1], words[2]].map(|word| word.single_char().filter(|&c| c != '*').map(symbol));
    Some(Rule {
        state: state(builder, words[0]),
        read: read.map_or_else(SymbolSet::any, SymbolSet::one),
        write: write.map_or(Write::Keep, Write::Symbol),
        movement: direction(words[3].text)?,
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
