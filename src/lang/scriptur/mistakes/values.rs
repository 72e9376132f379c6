//! Characters, letters and words where ScripTur has numbers.

use crate::{
    diagnostic::quote,
    lang::{
        advice::Advice,
        mistakes::{
            Findings, Mistake,
            vocabulary::{means_any, means_blank, means_halt, meant_move, unquoted},
        },
        scriptur::grammar::{conditions, is_number},
        syntax::{Node, Word, single_char},
    },
};

pub fn check(tree: &Node, findings: &mut Findings) {
    for [read, write, way, line] in conditions(tree).filter_map(Node::exact_values) {
        findings.extend([code(read), code(write), movement(way), jump(line)].into_iter().flatten());
    }
}

/// The mistake of writing `word` where a number should stand. `noun` says what that number is for,
/// and the fix, if there is one, writes `number`.
fn mistake(word: Word, noun: &str, group: &str, hint: &str, number: Option<&str>) -> Mistake {
    let mut advice = Advice::hint(hint);
    advice.changes.extend(number.map(|number| (word.span, number.into())));
    Mistake::new(word.span, format!("{} is not {noun}", quote(word.text)), advice).grouped_as(group)
}

fn code(word: Word) -> Option<Mistake> {
    let inside = unquoted(word.text).unwrap_or(word.text);
    let hex =
        ["0x", "0X", "U+", "\\x", "\\u"].iter().find_map(|prefix| inside.strip_prefix(prefix));
    let hex =
        hex.and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?)).map(u32::from);
    let (group, hint, number) =
        match (single_char(inside).or((inside == "\\n").then_some('\n')), hex) {
            _ if is_number(word.text) => return None,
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
    // A lone `-` may mean left or stay, so it gets no fix.
    let meant = meant_move(word.text, ["-1", "0", "1"]).filter(|_| word.text != "-");
    (!is_number(word.text)).then(|| mistake(word, "a move", "move", hint, meant))
}

fn jump(word: Word) -> Option<Mistake> {
    let noun = "a line's number";
    if word.text == "-1" || means_halt(unquoted(word.text).unwrap_or(word.text)) {
        return Some(mistake(word, noun, "halt", "to halt, jump to 0", Some("0")));
    }
    let hint = "states have no names: jump to the number of a line, from 1, or to 0 to halt";
    (!is_number(word.text)).then(|| mistake(word, noun, "name", hint, None))
}

/// Warns of a program whose codes are all single digits, as if code 1 were the character `1`.
pub fn digits_as_codes(tree: &Node) -> Option<Mistake> {
    let codes = || conditions(tree).map(|condition| condition.values().take(2));
    if codes().flatten().any(|code| code.text.len() > 1) {
        return None;
    }
    let read = codes().filter_map(|mut codes| codes.next()).find(|read| read.text != "0")?;
    let code = read.text.bytes().next()?;
    let hint = format!(
        "the digit `{}` is code {code}, and the digit `0` is 48; code 0 is the blank",
        read.text
    );
    let message = format!("code {} is a control character, not the digit", read.text);
    Some(Mistake::new(read.span, message, Advice::hint(hint)).remark())
}
