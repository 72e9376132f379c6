//! ScripTur: each line is a state, with conditions `(in, out, move, line)` in character codes.

mod editing;
mod grammar;
mod mistakes;
mod print;
mod writing;

use super::{
    advice::Advice,
    builder::Builder,
    definition::Definition,
    likeness::Likeness,
    syntax::{Kind, Node, Word},
};
use crate::{
    diagnostic::quote,
    limits,
    program::{Move, Rule, StateId, Symbol, SymbolSet, Write},
    source::Span,
};

pub const DEFINITION: Definition = Definition {
    id: "scriptur",
    name: "ScripTur",
    extensions: &["sct"],
    sample: "(97, 98, 1, 1) (0, 33, 0, 0)",
    in_widget_build: true,
    likeness,
    parse: grammar::tree,
    lower,
    check: mistakes::check,
    target: &print::TARGET,
    editing: &editing::EDITING,
    ..Definition::USUAL
};

fn likeness(text: &str) -> Likeness {
    /// Counts the fields in the brackets with which `text` starts, and those that are numbers.
    fn fields(text: &str) -> Option<(usize, usize)> {
        let (inside, _) = text.trim_start().strip_prefix('(')?.split_once(')')?;
        let numbers = inside.split(',').filter(|field| field.trim().parse::<i64>().is_ok());
        Some((inside.split(',').count(), numbers.count()))
    }
    match fields(text) {
        Some((all, numbers)) if all > 1 && all == numbers => Likeness::Strong,
        // The first condition may have a mistake in it, or a comment above it.
        _ if text.lines().any(|line| matches!(fields(line), Some((4, 2..)))) => Likeness::Fair,
        _ => Likeness::None,
    }
}

fn lower(tree: &Node, builder: &mut Builder) {
    let shape = "a condition is four numbers, as in `(48, 49, 1, 2)`: in, out, move, line; there are no comments";
    builder.report_faults(tree, shape);
    let source = builder.source;
    // A final line end starts no further line.
    let line_count = source.text().lines().count();
    builder.program.start = builder.state("1", Span::default());
    builder.program.writes_codes = true;
    if tree.children.first().is_none_or(|first| source.line(first.span().start) > 1) {
        builder.warn(
            Span::default(),
            "line 1 is empty, so the machine halts at once",
            "every line is a state, and line 1 is the start; delete the empty lines at the top",
        );
    }
    for line in tree.all(Kind::Block) {
        let Some(first) = line.first(Kind::Rule).map(Node::span) else { continue };
        let state = builder.state(&source.line(first.start).to_string(), first);
        builder.program.states[state].span = first;
        for condition in line.all(Kind::Rule) {
            let rule = lower_condition(builder, state, condition, line_count);
            builder.program.rules.extend(rule);
        }
    }
}

fn lower_condition(
    builder: &mut Builder,
    state: StateId,
    condition: &Node,
    line_count: usize,
) -> Option<Rule> {
    let [read, write, movement, jump] = condition.exact_values()?.map(|word| number(builder, word));
    let [read, write] = [read, write].map(|word| code(builder, word?));
    let movement = movement.and_then(|word| distance(builder, word));
    let next = jump.and_then(|word| target(builder, word, line_count));
    Some(Rule::new(
        state,
        SymbolSet::one(read?),
        Write::Symbol(write?),
        movement?,
        next?,
        condition.span(),
    ))
}

fn number<'s>(builder: &mut Builder, word: Word<'s>) -> Option<Word<'s>> {
    if !grammar::is_number(word.text) {
        let message = format!("{} is not a number", quote(word.text));
        builder.provisional_error(
            word.span,
            &message,
            "a symbol is written as its code, such as 97 for `a`",
        );
        return None;
    }
    Some(word)
}

fn code(builder: &mut Builder, word: Word) -> Option<Symbol> {
    let code =
        word.text.parse::<i64>().ok().and_then(|number| char::from_u32(number.try_into().ok()?));
    if code.is_none() {
        builder.error(
            word.span,
            &format!("{} is not a character code", quote(word.text)),
            "use 0 for the blank, or a Unicode code such as 65 for `A`",
        );
    }
    code.map(Symbol::from)
}

fn distance(builder: &mut Builder, word: Word) -> Option<Move> {
    let cells =
        word.text.parse::<i64>().ok().filter(|cells| cells.unsigned_abs() <= limits::HEAD_DISTANCE);
    if cells.is_none() {
        builder.error(word.span, "this move is too long", "the head can go 2^62 cells either way");
    }
    cells.map(Move::By)
}

fn target(builder: &mut Builder, word: Word, line_count: usize) -> Option<StateId> {
    let digits = word.text.trim_start_matches(['+', '-', '0']);
    if digits.is_empty() {
        return Some(builder.halting_state("0", word.span));
    }
    if word.text.starts_with('-') {
        builder.error(
            word.span,
            &format!("there is no line {}", quote(word.text)),
            "lines count from 1, and 0 halts",
        );
        return None;
    }
    if digits.parse().is_ok_and(|line: usize| line <= line_count) {
        return Some(builder.state(digits, word.span));
    }
    builder.warn(
        word.span,
        &format!("line {} is past the last line, so this jump halts", quote(digits)),
        "jump to 0 to halt on purpose",
    );
    builder.advise(|_| Some(Advice::default().replace(word.span, "0")));
    Some(builder.halting_state(digits, word.span))
}
