//! The grammar of tms.
//!
//! ```text
//! Program  [ Entry or Rule… ]
//! Entry    [ Keyword, ":", State or Text, ",", … ]    a header
//! Rule     [ Line [ State, ",", Symbol… ], Line [ State, ",", Symbol…, ",", Move… ] ]
//! ```
//!
//! A rule has a symbol for each tape in both its lines, and a move for each. So the tapes are
//! counted first, and the grammar is made for that number. A line that is part of no rule becomes
//! an unknown node. The simulator ignores all white space, so a field may have spaces inside, or be
//! empty.

use crate::{
    lang::{
        likeness::starts_like_a_comment,
        settings::Settings,
        syntax::{Kind, Node, parsers::*},
    },
    limits,
};

pub const KEYS: [&str; 3] = ["name", "init", "accept"];

/// A field as the simulator sees it, without any white space.
pub fn compact(field: &str) -> String {
    field.split_whitespace().collect()
}

/// The first line of `text`, without its comment.
fn first_line(text: &str) -> &str {
    let line = text.split('\n').next().unwrap_or_default();
    line.split("//").next().unwrap_or_default().trim()
}

/// The key before the colon in the first line of `text`, in lower case, whether tms knows it or
/// not.
pub fn key_of(text: &str) -> Option<String> {
    Some(compact(first_line(text).split_once(':')?.0).to_ascii_lowercase())
}

fn is_header(text: &str) -> bool {
    key_of(text).is_some_and(|key| KEYS.contains(&&*key))
}

/// Whether the last field in the first line of `text` is a move.
pub fn ends_in_move(text: &str) -> bool {
    matches!(first_line(text).rsplit(',').next().map(str::trim), Some("<" | ">" | "-"))
}

/// Returns the number of tapes, from the number of fields in the first rule. If that rule is
/// malformed, the first well-formed rule decides, so that only the malformed one gets an error.
pub fn count_tapes(text: &str) -> usize {
    let lines =
        text.split('\n').map(first_line).filter(|line| !line.is_empty() && !is_header(line));
    let commas = lines.map(|line| line.matches(',').count());
    let sound = commas
        .clone()
        .zip(commas.clone().skip(1))
        .find(|&(first, second)| first > 0 && second == 2 * first);
    sound.map(|(first, _)| first).or_else(|| commas.clone().next()).unwrap_or(1).max(1)
}

pub fn tree<'s>(text: &'s str, _: Settings) -> Node<'s> {
    let tapes = count_tapes(text).min(limits::TAPES + 1);
    let comment = token(Kind::Comment, &sequence(&[&literal("//"), &rest_of_line()]));
    let white_space = chars_where(|c| c.is_whitespace(), 0);
    let gap = sequence(&[&white_space, &repeated(&sequence(&[&comment, &white_space]), 0)]);
    let end = peek(&sequence(&[&spaces(), &either(&[&literal("//"), &line_end()])]));
    let sign = |text| sequence(&[&spaces(), &token(Kind::Punctuation, &literal(text))]);

    let value = |kind| field(kind, |&c| is_field_char(c) && c != ',');
    let next = |kind| sequence(&[&sign(","), &value(kind)]);
    let for_each_tape = |parser: &Grammar<'s>| sequence(&vec![parser; tapes]);
    let reading = sequence(&[&value(Kind::State), &for_each_tape(&next(Kind::Symbol))]);
    let writing = sequence(&[&reading, &for_each_tape(&next(Kind::Move))]);
    // A rule's second line may look like a header, if its state has a name such as `init:2`.
    let can_be_second = between(|_, after| !is_header(after) || ends_in_move(after));
    let rule = sequence(&[
        &node(Kind::Line, &reading),
        &end,
        &gap,
        &can_be_second,
        &node(Kind::Line, &writing),
        &end,
    ]);
    let symbols = for_each_tape(&optional(&next(Kind::Symbol)));
    let other_line = sequence(&[&value(Kind::State), &symbols, &repeated(&next(Kind::Move), 0)]);

    // A header's value ends at a second colon, and the simulator ignores the rest.
    let up_to_colon = |kind| field(kind, |&c| is_field_char(c) && c != ':');
    let listed = field(Kind::State, |&c| is_field_char(c) && !matches!(c, ':' | ','));
    let ignored = optional(&sequence(&[&sign(":"), &field(Kind::Text, |&c| is_field_char(c))]));
    let header = |test, key, values: &Grammar<'s>| {
        sequence(&[&between(test), &up_to_colon(key), &sign(":"), values, &ignored])
    };
    let headers = either(&[
        &header(|_, after| has_key(after, "init"), Kind::Keyword, &up_to_colon(Kind::State)),
        &header(
            |_, after| has_key(after, "accept"),
            Kind::Keyword,
            &sequence(&[&listed, &repeated(&sequence(&[&sign(","), &listed]), 0)]),
        ),
        &header(|_, after| has_key(after, "name"), Kind::Keyword, &up_to_colon(Kind::Text)),
        &header(|_, after| is_unknown_header(after), Kind::Stray, &up_to_colon(Kind::Text)),
    ]);
    let has_colon = between(|_, after| first_line(after).contains(':'));
    let item = either(&[
        &sequence(&[&has_colon, &node(Kind::Entry, &headers)]),
        &node(Kind::Rule, &rule),
        &node(Kind::Unknown, &other_line),
    ]);
    parse(&sequence(&[&gap, &repeated(&sequence(&[&not(&line_end()), &item, &gap]), 0)]), text)
}

/// Whether `c` can be part of a field. `/` is handled separately, since `//` starts a comment.
fn is_field_char(c: char) -> bool {
    !c.is_whitespace() && c != '/'
}

/// Matches a field whose characters pass `test`, as a token. It may be empty, or have spaces
/// inside.
fn field<'s>(kind: Kind, test: fn(&char) -> bool) -> Grammar<'s> {
    let slash = sequence(&[&literal("/"), &not(&literal("/"))]);
    let piece = sequence(&[&spaces(), &either(&[&chars_where(test, 1), &slash])]);
    sequence(&[&spaces(), &token(kind, &repeated(&piece, 0))])
}

fn has_key(text: &str, key: &str) -> bool {
    key_of(text).is_some_and(|found| found == key)
}

/// Whether the first line of `text` looks like a header with any key. A line with a comma does not
/// count, since it may be a rule for a state with a colon in its name.
fn is_unknown_header(text: &str) -> bool {
    key_of(text).is_some_and(|key| !starts_like_a_comment(&key)) && !first_line(text).contains(',')
}
