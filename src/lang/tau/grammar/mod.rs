//! tau's grammar.
//!
//! ```text
//! Program  [ Entry…, Divider [ "---" ], Block… ]
//! Entry    [ Keyword, "=", Symbol or State, ",", … ]
//! Block    [ Heading [ State ], "{", Rule…, "}" ]
//! Rule     [ Symbol or Special "_", "=", Symbol, ",", Move, ",", State ]
//! ```

mod statement;
mod tokens;

pub use self::tokens::{ASSIGNMENTS, is_name, is_name_char};
use self::{statement::statement, tokens::Tokens};
use crate::{
    lang::{
        settings::Settings,
        syntax::{Kind, Node, Word, parsers::*},
    },
    program::Move,
};

pub const DIRECTIONS: &str = "the directions are RIGHT, LEFT and STAY, or R, L and S";

pub fn direction(text: &str) -> Option<Move> {
    match text {
        "RIGHT" | "R" => Some(Move::RIGHT),
        "LEFT" | "L" => Some(Move::LEFT),
        "STAY" | "S" => Some(Move::STAY),
        _ => None,
    }
}

/// The name of the state that `block` defines.
pub fn state_name<'s>(block: &Node<'s>) -> Option<Word<'s>> {
    Some(block.first(Kind::Heading)?.first(Kind::State)?.word)
}

pub fn tree<'s>(text: &'s str, _: Settings) -> Node<'s> {
    parse(&program(&Tokens::new()), text)
}

fn program<'s>(tokens: &Tokens<'s>) -> Grammar<'s> {
    let Tokens { gap, line_gap, mark, assignment, word, head_word, .. } = tokens;
    let dashes = sequence(&[&not(mark), &repeated(&any_twin_of("-"), 1)]);
    let other_line = sequence(&[&chars_where(|&c| "=_*~".contains(c), 3), &spaces(), &line_end()]);
    let any_divider = either(&[&dashes, &other_line]);
    let plain_dashes =
        sequence(&[&not(mark), &chars_where(|&c| c == '-', 1), &not(&any_twin_of("-"))]);
    let divider = either(&[&token(Kind::Punctuation, &plain_dashes), &stray_mark(&any_divider)]);
    let close = any_twin_of("}");

    let entry = |key: &Grammar<'s>, kind| {
        let value = token(kind, head_word);
        sequence(&[key, &statement(tokens, head_word, Kind::Keyword, &[(kind, "a name")], &value)])
    };
    let names_state = sequence(&[&literals(&["start", "end"]), &not(&char_where(is_name_char))]);
    let entry =
        either(&[&entry(&peek(&names_state), Kind::State), &entry(&sequence(&[]), Kind::Symbol)]);
    let key_with_list =
        sequence(&[word, &repeated(&sequence(&[line_gap, mark]), 0), &tokens.list_in_braces]);
    let (block, heading) = block(tokens);
    let ends_head = either(&[&any_divider, &sequence(&[&not(&key_with_list), &heading])]);
    let in_head = sequence(&[
        gap,
        &not(&ends_head),
        &either(&[&node(Kind::Entry, &entry), &stray_mark(&close)]),
    ]);
    let dashes_on_top = sequence(&[
        gap,
        &stray_mark(&dashes),
        &peek(&sequence(&[gap, word, line_gap, assignment])),
    ]);

    let loose = statement(tokens, word, Kind::Stray, &[], &token(Kind::Stray, word));
    let in_body = either(&[
        &stray_mark(&any_divider),
        &block,
        &stray_mark(&close),
        &node(Kind::Unknown, &loose),
    ]);
    sequence(&[
        &optional(&dashes_on_top),
        &repeated(&in_head, 0),
        &node(
            Kind::Divider,
            &expect(&sequence(&[gap, &divider]), "a line of dashes after the head"),
        ),
        &repeated(&sequence(&[gap, &in_body]), 0),
        gap,
    ])
}

const USUAL_RULE: [Shape; 7] = {
    let comma = Shape::Char(Kind::Punctuation, |text| text == ",");
    let is_word: fn(&str) -> bool = |text| text != "_";
    let equals = Shape::Char(Kind::Punctuation, |text| text == "=");
    [
        Shape::Word(Kind::Symbol, is_word),
        equals,
        Shape::Word(Kind::Symbol, is_word),
        comma,
        Shape::Word(Kind::Move, is_word),
        comma,
        Shape::Word(Kind::State, is_word),
    ]
};

fn is_name_byte(&byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// Whether a rule plainly ends before `after`, which goes on with `}` or with a name on a later line.
fn ends_rule(after: &str) -> bool {
    let next = after.trim_ascii_start();
    next.starts_with('}')
        || (after.starts_with('\n') && next.as_bytes().first().is_some_and(is_name_byte))
}

/// Returns two parsers: one for a whole state with its rules, and one for just its heading and `{`.
fn block<'s>(tokens: &Tokens<'s>) -> (Grammar<'s>, Grammar<'s>) {
    let Tokens { gap, line_gap, mark, word, .. } = tokens;
    let (open, close) = (any_twin_of("{"), sequence(&[gap, &punctuation("}")]));
    let marks = repeated(&sequence(&[line_gap, &stray_mark(mark)]), 0);

    let words_before = sequence(&[&token(Kind::Stray, word), line_gap, &peek(word)]);
    let name = sequence(&[
        &marks,
        line_gap,
        &repeated(&words_before, 0),
        &token(Kind::State, word),
        &marks,
    ]);
    let heading = node(Kind::Heading, &expect(&name, "the state's name"));
    let usual_opening = sequence(&[
        &node(Kind::Heading, &plain_tokens(is_name_byte, &[Shape::Word(Kind::State, is_name)])),
        &plain_tokens(is_name_byte, &[Shape::Char(Kind::Punctuation, |text| text == "{")]),
    ]);
    let opening = either(&[&usual_opening, &sequence(&[&heading, gap, &punctuation("{")])]);

    let fields = [
        (Kind::Symbol, "the symbol to write"),
        (Kind::Move, "a direction"),
        (Kind::State, "the next state"),
    ];
    let rule = statement(tokens, word, Kind::Symbol, &fields, &token(Kind::Stray, word));
    let rule = sequence(&[&not(&opening), &node(Kind::Rule, &rule)]);
    let dashes = sequence(&[&not(mark), &repeated(&any_twin_of("-"), 2)]);
    let usual_rule = sequence(&[
        &node(Kind::Rule, &plain_tokens(is_name_byte, &USUAL_RULE)),
        &between(|_, after| ends_rule(after)),
    ]);
    let unusual = sequence(&[&not(&literal("}")), &either(&[&stray_mark(&dashes), &rule])]);
    let in_braces = sequence(&[
        &opening,
        &repeated(&sequence(&[gap, &stray_mark(&open)]), 0),
        &repeated(&sequence(&[gap, &either(&[&usual_rule, &unusual])]), 0),
    ]);

    // Without braces, a state is a name alone on its line, above lines of three words or more.
    let next_word = sequence(&[&marks, line_gap, word]);
    let long_rule =
        sequence(&[gap, &peek(&sequence(&[&next_word, &next_word, &next_word])), &rule]);
    let braceless =
        sequence(&[&heading, &missing("`{`"), line_gap, &line_end(), &repeated(&long_rule, 1)]);

    let block = sequence(&[&either(&[&in_braces, &braceless]), &expect(&close, "`}`")]);
    (node(Kind::Block, &block), opening)
}
