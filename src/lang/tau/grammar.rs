//! tau's head and states. No word is reserved, so what a name is shows in what follows it.

use chumsky::prelude::*;

use crate::{
    lang::syntax::{Grammar, Word, after, chars_where, expect, literal, rest_of_line, stray, word},
    program::Move,
    source::Span,
};

#[derive(Clone)]
pub enum Item<'s> {
    /// `key = value, value`
    Entry(Word<'s>, Vec<Option<Word<'s>>>),
    Separator(Span),
    /// A rule is `None` where the text was no rule at all.
    State(Word<'s>, Vec<Option<Rule<'s>>>),
    Stray,
}

#[derive(Clone)]
pub struct Rule<'s> {
    pub read: Word<'s>,
    pub write: Option<Word<'s>>,
    pub movement: Option<Word<'s>>,
    pub next: Option<Word<'s>>,
}

pub fn is_name_char(c: &char) -> bool {
    c.is_alphanumeric() || *c == '_'
}

pub fn is_name(text: &str) -> bool {
    !text.is_empty() && !text.starts_with('_') && text.chars().all(|c| is_name_char(&c))
}

pub const DIRECTIONS: &str = "the directions are RIGHT, LEFT and STAY, or R, L and S";

pub fn direction(text: &str) -> Option<Move> {
    match text {
        "RIGHT" | "R" => Some(Move::RIGHT),
        "LEFT" | "L" => Some(Move::LEFT),
        "STAY" | "S" => Some(Move::STAY),
        _ => None,
    }
}

pub fn program<'s>() -> Grammar<'s, Vec<Item<'s>>> {
    let comment = literal("#").then_ignore(rest_of_line());
    let gap = chars_where(|c| c.is_whitespace(), 1).or(comment).repeated().boxed();
    let sign = |text| after(&gap, word(literal(text)));
    let name = after(&gap, word(chars_where(is_name_char, 1)));
    let name_unless =
        |follower: Grammar<'s, Word<'s>>| name.clone().then_ignore(follower.not()).boxed();
    let value = name_unless(sign("=").or(sign("{")).boxed());
    let comma = expect(sign(","), "`,`");
    let skip = |text: Grammar<'s, ()>| gap.clone().ignore_then(stray(text)).boxed();

    let rule = name_unless(sign("{"))
        .then(group([
            expect(sign("="), "`=`"),
            expect(value.clone(), "the symbol to write"),
            comma.clone(),
            expect(value.clone(), "a direction"),
            comma,
            expect(value.clone(), "the next state"),
        ]))
        .map(|(read, [_, write, _, movement, _, next])| Some(Rule { read, write, movement, next }));
    let no_rule =
        name.clone().not().ignore_then(skip(chars_where(|c| !matches!(c, '\n' | '}'), 1))).to(None);
    let state = name
        .clone()
        .then_ignore(sign("{"))
        .then(rule.or(no_rule).repeated().collect())
        .then_ignore(expect(sign("}"), "`}`"))
        .map(|(name, rules)| Item::State(name, rules));
    let entry = name
        .then_ignore(sign("="))
        .then(expect(value, "a name").separated_by(sign(",")).at_least(1).collect())
        .map(|(key, values)| Item::Entry(key, values));
    let separator =
        after(&gap, word(chars_where(|&c| c == '-', 1))).map(|dashes| Item::Separator(dashes.span));
    let no_item = skip(chars_where(|&c| c != '\n', 1)).to(Item::Stray);

    choice([state.boxed(), entry.boxed(), separator.boxed(), no_item.boxed()])
        .repeated()
        .collect()
        .then_ignore(gap)
        .boxed()
}
