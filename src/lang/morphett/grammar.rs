//! morphett's grammar.
//!
//! ```text
//! Program  [ Rule or Entry… ]    one for each line that has any code
//! Rule     [ State, Symbol, Symbol, Move, State, Keyword "!" ]    a `*` is Special, and `!` is optional
//! Entry    [ Keyword ]    a header of a course's format, such as `#q0 = start`
//! ```
//!
//! A field that is not valid in its position is a stray token, and the simulator skips its line.

use crate::{
    lang::syntax::{Kind, Node, parsers::*},
    program::Move,
};

pub const HEADERS: [&str; 7] = ["#Q", "#S", "#G", "#q0", "#B", "#F", "#N"];
pub const TAPE_MARK: &str = "$INITIAL_TAPE:";

pub fn is_halt(name: &str) -> bool {
    name.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("halt"))
}

pub fn direction(text: &str) -> Option<Move> {
    match text {
        "l" | "L" => Some(Move::LEFT),
        "r" | "R" => Some(Move::RIGHT),
        "*" => Some(Move::STAY),
        _ => None,
    }
}

const USUAL_RULE: [Shape; 5] = [
    Shape::Word(Kind::State, |_| true),
    Shape::Word(Kind::Symbol, |text| text.len() == 1),
    Shape::Word(Kind::Symbol, |text| text.len() == 1),
    Shape::Word(Kind::Move, |text| matches!(text, "l" | "L" | "r" | "R")),
    Shape::Word(Kind::State, |_| true),
];

pub fn tree(text: &str) -> Node<'_> {
    let is_word_char = |&c: &char| !c.is_whitespace() && c != ';';
    let (character, word) = (char_where(is_word_char), chars_where(is_word_char, 1));
    let whole_word =
        |kind, parser: &_| sequence(&[&spaces(), &token(kind, parser), &not(&character)]);
    let stray = whole_word(Kind::Stray, &word);
    let or_star = |kind, parser| {
        either(&[&whole_word(Kind::Special, &literal("*")), &whole_word(kind, parser)])
    };
    let field = |right, what| either(&[right, &stray, &missing(what)]);

    let (state, symbol) = (or_star(Kind::State, &word), or_star(Kind::Symbol, &character));
    let movement =
        whole_word(Kind::Move, &char_where(|c| matches!(c, 'l' | 'L' | 'r' | 'R' | '*')));
    let rule = sequence(&[
        &state,
        &field(&symbol, "the symbol to read"),
        &field(&symbol, "the symbol to write"),
        &field(&movement, "the move"),
        &expect(&state, "the next state"),
        &optional(&whole_word(Kind::Keyword, &literal("!"))),
        &repeated(&stray, 0),
    ]);
    let usual_rule =
        plain_tokens(|byte| byte.is_ascii_graphic() && !matches!(byte, b';' | b'*'), &USUAL_RULE);
    let rule = either(&[&sequence(&[&usual_rule, &line_end()]), &rule]);
    let words = repeated(&sequence(&[&spaces(), &word]), 1);
    let header =
        sequence(&[&between(|_, after| header(after).is_some()), &token(Kind::Keyword, &words)]);
    let code = either(&[&node(Kind::Entry, &header), &node(Kind::Rule, &rule)]);
    let comment = token(Kind::Comment, &sequence(&[&literal(";"), &rest_of_line()]));
    parse(&lines(&sequence(&[&spaces(), &optional(&code), &spaces(), &optional(&comment)])), text)
}

/// If `text` starts with a header of the course format, such as `#q0 = start`, returns the header's
/// name and its value without spaces.
pub fn header(text: &str) -> Option<(&'static str, String)> {
    let line = text.starts_with('#').then(|| text.split(['\n', ';']).next())??;
    let joined: String = line.split_whitespace().collect();
    let (name, value) = joined.split_once('=')?;
    // Five words such as `#Q = = r 0` are a rule for a state of that name.
    let is_rule = line.split_whitespace().count() == 5 && !value.contains('{');
    Some((HEADERS.into_iter().find(|&known| known == name && !is_rule)?, value.into()))
}
