//! ScripTur: each line is a state, with conditions `(in, out, move, line)` in character codes.

mod editing;
mod mistakes;
mod print;

use chumsky::prelude::*;

use super::{
    advice::Advice,
    builder::{Builder, Role},
    definition::Definition,
    likeness::Likeness,
    syntax::{Grammar, Word, after, chars_where, expect, literal, spaces, stray, word},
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
    is_lean: true,
    likeness,
    lower: |_, builder| lower(builder),
    mistakes: mistakes::CHECKS,
    target: &print::TARGET,
    editing: &editing::EDITING,
    ..Definition::USUAL
};

/// The words after `(`, punctuation included.
type Condition<'s> = (Word<'s>, [Option<Word<'s>>; 8]);

fn likeness(text: &str) -> Likeness {
    /// How many fields the first brackets hold, and how many of them are numbers.
    fn fields(text: &str) -> Option<(usize, usize)> {
        let (inside, _) = text.trim_start().strip_prefix('(')?.split_once(')')?;
        let numbers = inside.split(',').filter(|field| field.trim().parse::<i64>().is_ok());
        Some((inside.split(',').count(), numbers.count()))
    }
    match fields(text) {
        Some((all, numbers)) if all > 1 && all == numbers => Likeness::Strong,
        // With a mistake in its first condition, or a comment above that.
        _ if text.lines().any(|line| matches!(fields(line), Some((4, 2..)))) => Likeness::Fair,
        _ => Likeness::None,
    }
}

fn grammar<'s>() -> Grammar<'s, Vec<Vec<Option<Condition<'s>>>>> {
    let gap = spaces();
    let sign = |text| after(&gap, word(literal(text)));
    let digits = one_of("+-").or_not().ignore_then(chars_where(char::is_ascii_digit, 1));
    let number = |what| expect(after(&gap, word(digits.clone().boxed())), what);
    let comma = expect(sign(","), "`,`");
    let condition = sign("(").then(group([
        number("the code to read"),
        comma.clone(),
        number("the code to write"),
        comma.clone(),
        number("the move"),
        comma,
        number("the line to jump to"),
        expect(sign(")"), "`)`"),
    ]));
    let no_condition = gap.clone().ignore_then(stray(chars_where(|c| !matches!(c, '(' | '\n'), 1)));
    let line =
        condition.map(Some).or(no_condition.to(None)).repeated().collect().then_ignore(gap.clone());
    line.separated_by(literal("\n")).collect().boxed()
}

fn lower(builder: &mut Builder) {
    let lines = builder.parse(grammar(), "a condition is four numbers, as in `(48, 49, 1, 2)`: in, out, move, line; there are no comments");
    // A final line end starts no further line.
    let line_count = builder.source.text().lines().count();
    builder.program.start = builder.state("1", Span::default());
    builder.program.writes_codes = true;
    if lines.first().is_none_or(Vec::is_empty) {
        builder.warn(
            Span::default(),
            "line 1 is empty, so the machine halts at once",
            "every line is a state, and line 1 is the start; delete the empty lines at the top",
        );
    }
    for (index, conditions) in lines.iter().enumerate() {
        for (position, condition) in conditions.iter().flatten().enumerate() {
            let state = builder.state(&(index + 1).to_string(), condition.0.span);
            if let Some(rule) = lower_condition(builder, state, condition, line_count) {
                if position == 0 {
                    builder.program.states[state].span = rule.span;
                }
                builder.program.rules.push(rule);
            }
        }
    }
}

fn lower_condition(
    builder: &mut Builder,
    state: StateId,
    condition: &Condition,
    line_count: usize,
) -> Option<Rule> {
    let &(open, [read, _, write, _, movement, _, jump, close]) = condition;
    let read = read.and_then(|word| code(builder, word));
    let write = write.and_then(|word| code(builder, word));
    let movement = movement.and_then(|word| distance(builder, word));
    let next = jump.and_then(|word| target(builder, word, line_count));
    Some(Rule::new(
        state,
        SymbolSet::one(read?),
        Write::Symbol(write?),
        movement?,
        next?,
        open.span.to(close?.span),
    ))
}

fn code(builder: &mut Builder, word: Word) -> Option<Symbol> {
    builder.mark(word.span, Role::Symbol);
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
    builder.mark(word.span, Role::Move);
    let cells =
        word.text.parse::<i64>().ok().filter(|cells| cells.unsigned_abs() <= limits::HEAD_DISTANCE);
    if cells.is_none() {
        builder.error(word.span, "this move is too long", "the head can go 2^62 cells either way");
    }
    cells.map(Move::By)
}

fn target(builder: &mut Builder, word: Word, line_count: usize) -> Option<StateId> {
    builder.mark(word.span, Role::State);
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
