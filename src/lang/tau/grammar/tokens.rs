//! tau's words, punctuation and comments, together with what newcomers write in their place.

use crate::lang::syntax::{Kind, parsers::*, plain_twin};

/// The operators that people write between a name and its value, of which tau allows only `=`.
/// Longer ones come first, so that they match before their prefixes.
pub const ASSIGNMENTS: [&str; 10] = ["-->", "->", "=>", ":=", "==", "→", "=", ":", "＝", "："];
const SEPARATORS: &str = ",;|/()[]";

pub fn is_name_char(c: &char) -> bool {
    c.is_alphanumeric() || *c == '_'
}

pub fn is_name(text: &str) -> bool {
    !text.is_empty() && !text.starts_with('_') && text.chars().all(|c| is_name_char(&c))
}

/// The parsers for the smallest pieces of tau. They add nothing to the tree themselves, except that
/// `gap` and `line_gap` add the comments that they skip.
pub struct Tokens<'s> {
    /// White space and comments.
    pub gap: Grammar<'s>,
    /// White space and comments, up to the end of the line.
    pub line_gap: Grammar<'s>,
    /// Any punctuation but a brace.
    pub mark: Grammar<'s>,
    pub assignment: Grammar<'s>,
    /// A name, or what was meant as one, such as `'a'`, `go-on` or `+`.
    pub word: Grammar<'s>,
    /// Like `word`, but it stops before a dash that ends the program's head, as in `start=A-A{`.
    pub head_word: Grammar<'s>,
    /// A list of words in braces, such as `{x, a}`.
    pub list_in_braces: Grammar<'s>,
}

impl<'s> Tokens<'s> {
    pub fn new() -> Self {
        let white_space = chars_where(|c| c.is_whitespace(), 0);
        let comment = sequence(&[&literal("#"), &rest_of_line()]);
        let opens_state = sequence(&[
            &chars_where(is_name_char, 1),
            &white_space,
            &repeated(&sequence(&[&comment, &white_space]), 0),
            &literal("{"),
        ]);
        let dashes_before_state = sequence(&[&literal("--"), &spaces(), &opens_state]);
        let foreign = sequence(&[
            &between(starts_foreign_comment),
            &not(&dashes_before_state),
            &rest_of_line(),
        ]);
        let foreign = token(Kind::ForeignComment, &either(&[&block_comment(), &foreign]));
        let trivia = either(&[&token(Kind::Comment, &comment), &foreign, &invisible()]);
        // The parser tries a gap several times for each word, so this quick test first rules out a
        // comment in the usual case.
        let may_be_trivia =
            between(|_, after| !after.starts_with(|c| is_name_char(&c) || "=,{}\n".contains(c)));
        let gap_of =
            |space| sequence(&[space, &repeated(&sequence(&[&may_be_trivia, &trivia, space]), 0)]);

        let may_be_mark = between(|_, after| !after.starts_with(|c| is_name_char(&c)));
        let assignment = sequence(&[&may_be_mark, &literals(&ASSIGNMENTS)]);
        let mark = either(&[&assignment, &any_twin_of(SEPARATORS)]);
        let letters = chars_where(is_word_char, 1);
        let dash = sequence(&[
            &peek(&any_twin_of("-")),
            &not(&mark),
            &any_twin_of("-"),
            &not(&any_twin_of("-")),
        ]);
        let word = either(&[&in_quotes(), &repeated(&either(&[&letters, &dash]), 1)]);
        let follows_mark = between(|before, _| before.trim_end_matches(' ').ends_with([',', '=']));
        let joined =
            sequence(&[&letters, &repeated(&sequence(&[&dash, &not(&opens_state), &letters]), 0)]);
        let head_word = either(&[&in_quotes(), &joined, &sequence(&[&follows_mark, &word])]);

        let item = sequence(&[&spaces(), &word, &spaces(), &optional(&literal(","))]);
        let list_in_braces =
            sequence(&[&spaces(), &literal("{"), &repeated(&item, 1), &spaces(), &literal("}")]);
        Self {
            gap: gap_of(&white_space),
            line_gap: gap_of(&spaces()),
            mark,
            assignment,
            word,
            head_word,
            list_in_braces,
        }
    }
}

fn is_word_char(&c: &char) -> bool {
    let is_mark = |c| SEPARATORS.contains(c) || "{}=:→-".contains(c);
    is_name_char(&c) || !(c.is_whitespace() || c == '#' || is_mark(plain_twin(c).unwrap_or(c)))
}

/// Whether another language's line comment starts here. Most of their marks could also be stray
/// punctuation, so they count only before something that reads like a sentence.
fn starts_foreign_comment(before: &str, after: &str) -> bool {
    const LONGEST_SENTENCE: usize = 200;
    let is_sentence = |text: &str| {
        let line = text.chars().take(LONGEST_SENTENCE).take_while(|c| !matches!(c, '\n' | '#'));
        let mut line = line.skip_while(|c| c.is_whitespace());
        line.next().is_some_and(char::is_alphanumeric) && !line.any(|c| "={};".contains(c))
    };
    let stands_apart = before.is_empty() || before.ends_with(char::is_whitespace);
    after.starts_with("//")
        || after.strip_prefix("-- ").or(after.strip_prefix('%')).is_some_and(is_sentence)
        || (stands_apart && after.strip_prefix(';').is_some_and(is_sentence))
}
