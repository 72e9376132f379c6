//! Characters, letters and words where ScripTur has numbers.

use super::outline;
use crate::{
    diagnostic::quote,
    lang::{
        advice::Advice,
        builder::Builder,
        mistakes::{
            Mistake,
            vocabulary::{means_any, means_blank, means_halt, meant_move, unquoted},
        },
        syntax::{Word, single_char},
    },
};

pub fn find(builder: &Builder) -> Vec<Mistake> {
    let text = if builder.has_errors() { builder.source.text() } else { "" };
    let mistakes = |group: outline::Group| match group.values[..] {
        [read, write, way, line] => [code(read), code(write), movement(way), jump(line)],
        _ => [None, None, None, None],
    };
    outline::groups(text).flat_map(mistakes).flatten().collect()
}

fn is_number(word: Word) -> bool {
    let digits = word.text.strip_prefix(['+', '-']).unwrap_or(word.text);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// Without a `number`, there is no fix.
fn mistake(word: Word, kind: &str, group: &str, hint: &str, number: Option<&str>) -> Mistake {
    let advice = Advice::hint(hint).replace(word.span, number.unwrap_or("0"));
    let mistake = Mistake::new(word.span, format!("{} is not {kind}", quote(word.text)), advice)
        .grouped_as(group);
    if number.is_some() { mistake } else { mistake.guessed() }
}

fn code(word: Word) -> Option<Mistake> {
    let inside = unquoted(word.text).unwrap_or(word.text);
    let hex =
        ["0x", "0X", "U+", "\\x", "\\u"].iter().find_map(|prefix| inside.strip_prefix(prefix));
    let hex =
        hex.and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?)).map(u32::from);
    let (group, hint, number) =
        match (single_char(inside).or((inside == "\\n").then_some('\n')), hex) {
            _ if is_number(word) => return None,
            _ if means_blank(word.text) && word.text != "'_'" => {
                ("blank", "the blank is 0".into(), Some(0))
            }
            _ if means_any(word.text) => (
                "any",
                "there is no wildcard, so write a condition for each code; `*` itself is 42".into(),
                None,
            ),
            (Some(' '), _) => {
                ("space", "the blank is 0, and a space in the input is 32".into(), None)
            }
            (Some(c), _) => {
                let hint = format!(
                    "a symbol is written as its code: {} is {}",
                    quote(&c.to_string()),
                    u32::from(c)
                );
                ("character", hint, Some(c.into()))
            }
            (_, Some(number)) => {
                ("hex", format!("codes are decimal: this one is {number}"), Some(number))
            }
            _ => (
                "text",
                "a cell holds one character, written as its code, such as 97 for `a`".into(),
                None,
            ),
        };
    Some(mistake(
        word,
        "a character code",
        group,
        &hint,
        number.map(|number| number.to_string()).as_deref(),
    ))
}

fn movement(word: Word) -> Option<Mistake> {
    let hint = "a move counts cells: 1 is right, -1 is left, and 0 stays";
    // `-` may be left or stay.
    let meant = meant_move(word.text, ["-1", "0", "1"]).filter(|_| word.text != "-");
    (!is_number(word)).then(|| mistake(word, "a move", "move", hint, meant))
}

fn jump(word: Word) -> Option<Mistake> {
    let kind = "a line's number";
    if word.text == "-1" || means_halt(unquoted(word.text).unwrap_or(word.text)) {
        return Some(mistake(word, kind, "halt", "to halt, jump to 0", Some("0")));
    }
    let hint = "states have no names: jump to the number of a line, from 1, or to 0 to halt";
    (!is_number(word)).then(|| mistake(word, kind, "name", hint, None))
}

/// A program that reads a code such as 1, and knows no character that can be typed.
pub fn digits_as_codes(builder: &Builder) -> Vec<Mistake> {
    let groups = || outline::groups(builder.source.text());
    let mut codes = groups().flat_map(|group| group.values.into_iter().take(2));
    if builder.has_errors() || codes.any(|code| code.text.len() > 1) {
        return Vec::new();
    }
    let mistake = |read: Word| {
        let code = read.text.bytes().next().unwrap_or_default();
        let hint = format!(
            "the digit `{}` is code {code}, and the digit `0` is 48; code 0 is the blank",
            read.text
        );
        let message = format!("code {} is a control character, not the digit", read.text);
        Mistake::new(read.span, message, Advice::hint(hint)).warning()
    };
    groups()
        .filter_map(|group| group.values.first().copied())
        .filter(|read| read.text != "0")
        .take(1)
        .map(mistake)
        .collect()
}
