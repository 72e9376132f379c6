//! ScripTur's grammar.
//!
//! ```text
//! Program  [ Block… ]    one for each line that is not empty
//! Block    [ Rule… ]
//! Rule     [ "(", Symbol, ",", Symbol, ",", Move, ",", State, ")" ]
//! ```
//!
//! A field may be any word, and lowering decides whether it is a number. A label before a line's
//! first condition becomes a heading of stray tokens.

use crate::lang::{
    settings::Settings,
    syntax::{Kind, Node, parsers::*, plain_twin},
};

const OPENING: &str = "([{";
const CLOSING: &str = ")]}";
const SEPARATORS: &str = ",;:|";

const USUAL_CONDITION: [Shape; 9] = {
    let comma = Shape::Char(Kind::Punctuation, |text| text == ",");
    [
        Shape::Char(Kind::Punctuation, |text| text == "("),
        Shape::Word(Kind::Symbol, is_number),
        comma,
        Shape::Word(Kind::Symbol, is_number),
        comma,
        Shape::Word(Kind::Move, is_number),
        comma,
        Shape::Word(Kind::State, is_number),
        Shape::Char(Kind::Punctuation, |text| text == ")"),
    ]
};

pub fn tree<'s>(text: &'s str, _: Settings) -> Node<'s> {
    let gap = sequence(&[&spaces(), &repeated(&sequence(&[&invisible(), &spaces()]), 0)]);
    let arrow = literals(&["->", "=>"]);
    let separator = either(&[&arrow, &any_twin_of(SEPARATORS)]);
    let (opening, closing) = (any_twin_of(OPENING), any_twin_of(CLOSING));
    let sign = sequence(&[&not(&arrow), &literals(&["-", "="])]);
    let word =
        either(&[&in_quotes(), &repeated(&either(&[&chars_where(is_word_char, 1), &sign]), 1)]);
    let line_comment = sequence(&[&between(starts_line_comment), &rest_of_line()]);
    let comment = token(Kind::ForeignComment, &either(&[&block_comment(), &line_comment]));

    // This parses a condition's four fields and the separators between them. The parser `guard`
    // must succeed before each separator and each later field.
    let fields = |guard: &Grammar<'s>| {
        let strays = repeated(&sequence(&[&gap, guard, &stray_mark(&separator)]), 0);
        let comma = either(&[&punctuation(","), &stray_mark(&separator), &missing("`,`")]);
        let next =
            |kind| sequence(&[&gap, guard, &comma, &strays, &gap, guard, &token(kind, &word)]);
        sequence(&[
            &strays,
            &gap,
            &token(Kind::Symbol, &word),
            &expect(&next(Kind::Symbol), "the code to write"),
            &expect(&next(Kind::Move), "the move"),
            &expect(&next(Kind::State), "the line to jump to"),
            &repeated(&next(Kind::Stray), 0),
            &strays,
        ])
    };
    let open = either(&[&punctuation("("), &stray_mark(&opening)]);
    let close =
        expect(&sequence(&[&gap, &either(&[&punctuation(")"), &stray_mark(&closing)])]), "`)`");
    let inside = expect(&fields(&sequence(&[])), "the code to read");
    let in_brackets = sequence(&[&open, &not(&sequence(&[&gap, &opening])), &inside, &close]);
    // Only outside brackets does a mark such as `#` start a comment.
    let bare = sequence(&[&peek(&word), &missing("`(`"), &fields(&not(&comment)), &close]);
    let condition = node(Kind::Rule, &either(&[&in_brackets, &bare]));

    let mark = stray_mark(&either(&[&separator, &opening, &closing]));
    let usual = node(
        Kind::Rule,
        &plain_tokens(|byte| matches!(byte, b'0'..=b'9' | b'-'), &USUAL_CONDITION),
    );
    let unusual = sequence(&[&gap, &not(&line_end()), &either(&[&comment, &condition, &mark])]);
    let part = either(&[&usual, &unusual]);
    let line = sequence(&[&gap, &optional(&label()), &repeated(&part, 0), &gap]);
    parse(&lines(&node(Kind::Block, &line)), text)
}

/// Matches a label such as `go:`, `state 2:`, `1.` or `1)` before a line's first condition.
fn label<'s>() -> Grammar<'s> {
    let name = token(Kind::Stray, &chars_where(|&c| c.is_alphanumeric() || c == '_', 1));
    let names = sequence(&[&name, &spaces(), &optional(&name), &spaces()]);
    let marks = optional(&stray_mark(&chars_where(|&c| ":.)=".contains(c), 1)));
    sequence(&[&node(Kind::Heading, &sequence(&[&names, &marks])), &spaces(), &peek(&literal("("))])
}

/// Whether a character can be part of a field. `-` and `=` are handled separately, since they may
/// start an arrow.
fn is_word_char(&c: &char) -> bool {
    let is_mark = |c| [OPENING, CLOSING, SEPARATORS].iter().any(|marks| marks.contains(c));
    c.is_ascii_digit()
        || !(c.is_whitespace() || "-=".contains(c) || is_mark(plain_twin(c).unwrap_or(c)))
}

/// Whether another language's line comment starts at `after`. A `;` counts only before a word, and
/// is otherwise a stray separator.
fn starts_line_comment(_: &str, after: &str) -> bool {
    let is_word = |text: &str| text.trim_start_matches(' ').starts_with(char::is_alphabetic);
    ["//", "--", "#", "%"].iter().any(|mark| after.starts_with(mark))
        || after.strip_prefix(';').is_some_and(is_word)
}

pub fn is_number(text: &str) -> bool {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// Every condition of the program, in the order of the text.
pub fn conditions<'t, 's>(tree: &'t Node<'s>) -> impl Iterator<Item = &'t Node<'s>> {
    tree.all(Kind::Block).flat_map(|line| line.all(Kind::Rule))
}
