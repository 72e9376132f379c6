//! TuringLang's grammar.
//!
//! ```text
//! Program  [ Entry or Block… ]    one for each line that has any code
//! Entry    [ Keyword, arguments… ]    a command
//! Block    [ State, Rule or Keyword "INIT"… ]
//! Rule     [ Symbol, Symbol, Move, State ]    a branch such as `01Rnext`, without spaces
//! ```
//!
//! A command with the wrong arguments ends in a missing token. A line that is neither a command nor
//! a state becomes an unknown node. Both keep their branches, with stray tokens for the other
//! words.

use crate::{
    lang::{
        settings::Settings,
        syntax::{Kind, Node, Word, parsers::*},
    },
    program::Move,
};

pub const COMMANDS: [&str; 8] =
    ["TAPE", "ALPHABET", "HEAD", "RUN", "WIPE", "READ", "CUT", "ELONGATE"];

pub const BRANCH_SHAPE: &str = "write the symbol to read, the symbol to write, the move (L, R or X) and the next state, run together as in `01Rnext`";

pub fn direction(letter: &str) -> Option<Move> {
    match letter {
        "L" => Some(Move::LEFT),
        "R" => Some(Move::RIGHT),
        "X" => Some(Move::STAY),
        _ => None,
    }
}

const USUAL_BRANCH: [Shape; 4] = [
    Shape::Char(Kind::Symbol, |_| true),
    Shape::Char(Kind::Symbol, |_| true),
    Shape::Char(Kind::Move, |text| matches!(text.as_bytes(), [b'L' | b'R' | b'X'])),
    Shape::Word(Kind::State, |_| true),
];

fn is_word_byte(&byte: &u8) -> bool {
    byte.is_ascii_graphic() && byte != b'#'
}

/// Whether the next word is long enough for a branch, whose four parts have no spaces between them.
fn starts_long_word(text: &str) -> bool {
    let word = text.as_bytes().iter().skip_while(|&&byte| byte == b' ');
    word.take(USUAL_BRANCH.len()).filter(|byte| is_word_byte(byte)).count() == USUAL_BRANCH.len()
}

pub fn tree<'s>(text: &'s str, _: Settings) -> Node<'s> {
    let is_word_char = |&c: &char| !c.is_whitespace() && c != '#';
    let (character, word) = (char_where(is_word_char), chars_where(is_word_char, 1));
    let whole_word =
        |kind, parser: &Grammar<'s>| sequence(&[&spaces(), &token(kind, parser), &not(&character)]);
    let end = peek(&sequence(&[&spaces(), &either(&[&literal("#"), &line_end()])]));

    let symbol = token(Kind::Symbol, &character);
    let movement = token(Kind::Move, &char_where(|c| matches!(c, 'L' | 'R' | 'X')));
    let branch = node(
        Kind::Rule,
        &sequence(&[&spaces(), &symbol, &symbol, &movement, &token(Kind::State, &word)]),
    );
    let usual_branch = sequence(&[
        &between(|_, after| starts_long_word(after)),
        &node(Kind::Rule, &plain_tokens(is_word_byte, &USUAL_BRANCH)),
        &between(|_, after| matches!(after.as_bytes(), [] | [b' ' | b'\n', ..])),
    ]);
    let other_part = either(&[&branch, &whole_word(Kind::Keyword, &literal("INIT"))]);
    let part = either(&[&usual_branch, &sequence(&[&not(&line_end()), &other_part])]);
    let state = sequence(&[&whole_word(Kind::State, &word), &repeated(&part, 1), &end]);
    let stray = whole_word(Kind::Stray, &word);
    let any_words = repeated(&either(&[&part, &stray]), 0);

    // Between the brackets, every character is a symbol, spaces and `]` too.
    let cell = sequence(&[
        &not(&sequence(&[&literal("]"), &end])),
        &char_where(|c| !matches!(c, '#' | '\n')),
    ]);
    let [open, close] = ["[", "]"].map(|bracket| token(Kind::Punctuation, &literal(bracket)));
    let list = sequence(&[&spaces(), &open, &token(Kind::Symbol, &repeated(&cell, 0)), &close]);
    let number = whole_word(Kind::Text, &chars_where(char::is_ascii_digit, 1));
    let (symbol, side) =
        (whole_word(Kind::Symbol, &character), whole_word(Kind::Move, &literals(&["L", "R"])));
    let command = |names: &[&'static str], arguments: &[&Grammar<'s>]| {
        sequence(&[&whole_word(Kind::Keyword, &literals(names)), &sequence(arguments), &end])
    };
    let commands = either(&[
        &command(&["TAPE", "ALPHABET"], &[&list]),
        &command(&["HEAD"], &[&either(&[&number, &whole_word(Kind::Special, &literal("^"))])]),
        &command(&["CUT"], &[&number, &number]),
        &command(&["CUT"], &[&symbol]),
        &command(&["ELONGATE"], &[&side, &symbol, &number]),
        &command(&["RUN", "WIPE", "READ"], &[]),
        &command(&COMMANDS, &[&any_words, &missing("other arguments")]),
    ]);

    let code = either(&[
        &sequence(&[
            &peek(&whole_word(Kind::Keyword, &literals(&COMMANDS))),
            &node(Kind::Entry, &commands),
        ]),
        &node(Kind::Block, &state),
        &node(Kind::Unknown, &sequence(&[&stray, &any_words])),
    ]);
    let comment = token(Kind::Comment, &sequence(&[&literal("#"), &rest_of_line()]));
    parse(&lines(&sequence(&[&optional(&code), &spaces(), &optional(&comment)])), text)
}

/// The fields of a branch, such as `01Rnext`.
pub struct Branch<'s> {
    pub whole: Word<'s>,
    pub read: Word<'s>,
    pub write: Word<'s>,
    pub movement: Word<'s>,
    pub next: Word<'s>,
}

impl<'s> Branch<'s> {
    /// Returns the fields of `node`, if it is a branch.
    pub fn of(node: &Node<'s>) -> Option<Self> {
        let [read, write, movement, next] =
            node.exact_values().filter(|_| node.kind == Kind::Rule)?;
        Some(Self { whole: node.word, read, write, movement, next })
    }
}
