//! Mistakes in a command's name and in its arguments.

use super::lines::Line;
use crate::{
    diagnostic::quote,
    lang::{
        advice::Advice,
        mistakes::{
            Mistake,
            vocabulary::{meant_key, meant_move, unquoted},
        },
        syntax::{Word, single_char},
        turinglang::grammar::COMMANDS,
    },
    source::Span,
};

const SYNONYMS: [(&str, &str); 12] = [
    ("input", "TAPE"),
    ("symbols", "ALPHABET"),
    ("start", "RUN"),
    ("execute", "RUN"),
    ("print", "READ"),
    ("show", "READ"),
    ("output", "READ"),
    ("write", "READ"),
    ("clear", "WIPE"),
    ("trim", "CUT"),
    ("extend", "ELONGATE"),
    ("grow", "ELONGATE"),
];

/// A command's arguments as they should be written, and what was wrong with them, if anything.
type Corrected = (String, Option<&'static str>);

/// Finds a misspelt command, or one with its arguments in another form.
pub fn check(line: &Line) -> Option<Mistake> {
    let length = line.code.text.find(|c: char| !c.is_alphabetic()).unwrap_or(line.code.text.len());
    let (keyword, rest) = (line.code.part(0, length), line.code.after(length));
    let command = meant_key(keyword.text, &COMMANDS, &SYNONYMS)?;
    let Some((arguments, fault)) = arguments(command, rest.text.trim()) else {
        return line.is_command().then(|| without_fix(line))?;
    };
    if line.is_command()
        && arguments.starts_with('[')
        && !rest.text.contains(']')
        && line.whole.text.trim_end().ends_with(']')
    {
        let hash = Span::new(line.code.span.end, line.code.span.end + 1);
        let message = "`#` starts a comment, so it cannot be a symbol";
        return Some(line.mistake(hash, message, Advice::hint("use another character")));
    }
    let is_joined = !arguments.is_empty() && !rest.text.starts_with(char::is_whitespace);
    let fault = fault.or(is_joined.then_some("a space must follow the command's name"));
    let written = format!("{command} {arguments}");
    let mut advice = Advice::default()
        .titled(format!("Write {}", quote(written.trim_end())))
        .replace(keyword.span, command);
    if fault.is_some() && arguments == "^" {
        // The column of the `^` says which cell it points at, so it must not move.
        advice = advice.replace(rest.span, rest.text.replace(|c| c != '^', " ").trim_end());
    } else if fault.is_some() {
        advice = advice.replace(rest.span, written[command.len()..].trim_end());
    }
    if keyword.text == command {
        advice.hint = format!("it should read {}", quote(written.trim_end()));
        return Some(line.mistake(line.code.span, fault?, advice).grouped());
    }
    let is_case = keyword.text.eq_ignore_ascii_case(command);
    advice.hint = format!(
        "{}did you mean `{command}`?",
        if is_case { "commands are in capitals; " } else { "" }
    );
    let mistake =
        line.mistake(keyword.span, &format!("{} is not a command", quote(keyword.text)), advice);
    Some(if is_case { mistake.grouped_as("case") } else { mistake.grouped() })
}

fn without_fix(line: &Line) -> Option<Mistake> {
    let command = line.first.text;
    let (message, hint) = match (command, line.rest.first().map(|word| word.text())) {
        _ if line.branches().next().is_some() => {
            let advice = Advice::hint("give the state another name");
            let message = format!("`{command}` is a command, so it cannot name a state");
            return Some(line.mistake(line.first.span, &message, advice));
        }
        ("RUN", Some(_)) => (
            "`RUN` takes nothing after it",
            "it starts in the state with `INIT`, on the tape that `TAPE` laid, and goes on until `H`",
        ),
        ("READ", Some(_)) => {
            ("`READ` takes nothing after it", "it prints the whole tape; `CUT` removes cells first")
        }
        ("HEAD", Some(index)) if index.starts_with('-') => (
            "there is no cell left of 0",
            "cells count from 0 at the left end; `ELONGATE L` adds more there",
        ),
        _ => return None,
    };
    Some(line.mistake(line.code.span, message, Advice::hint(hint)))
}

fn arguments(command: &str, written: &str) -> Option<Corrected> {
    let is_symbol = command == "CUT" && single_char(written).is_some();
    let (text, fault) =
        match (written.strip_suffix([';', ',', '.']), written.strip_prefix([':', '=', ',', ';'])) {
            _ if is_symbol => (written, None),
            (Some(text), _) => {
                (text.trim_start_matches([':', '=']), Some("a command takes no mark at its end"))
            }
            (_, Some(text)) => (text, Some("only a space stands after a command's name")),
            _ => (written, None),
        };
    let text = text.trim();
    let (arguments, inner) =
        if matches!(command, "TAPE" | "ALPHABET") { list(text)? } else { values(command, text)? };
    Some((arguments, fault.or(inner)))
}

fn between(text: &str, open: char, close: char) -> Option<&str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

/// Runs together the characters of a list such as `0, 1, x` or `0 1 x`.
pub fn listed_cells(inside: &str) -> Option<String> {
    let cells = inside.split([',', ' ']).filter(|cell| !cell.is_empty());
    let cells: String =
        cells.map(|cell| single_char(unquoted(cell).unwrap_or(cell))).collect::<Option<_>>()?;
    (cells.chars().count() > 1).then_some(cells)
}

fn list(text: &str) -> Option<Corrected> {
    if between(text, '[', ']').is_some() {
        return Some((text.into(), None));
    }
    let wrapped = between(text, '(', ')').or(between(text, '{', '}')).or(unquoted(text));
    let (inside, fault) = match (text.strip_prefix('['), text.strip_suffix(']'), wrapped) {
        (Some(inside), ..) if !inside.contains(']') => (inside, "this list lacks its `]`"),
        (_, Some(inside), _) if !inside.contains('[') => (inside, "this list lacks its `[`"),
        _ if text.is_empty() || text.contains(['[', ']']) => return None,
        (.., wrapped) => (wrapped.unwrap_or(text), "the symbols must stand in square brackets"),
    };
    let cells = listed_cells(inside).or((!inside.contains(' ')).then(|| inside.into()))?;
    Some((format!("[{cells}]"), Some(fault)))
}

fn values(command: &str, text: &str) -> Option<Corrected> {
    const PLAIN: &str = "arguments stand bare, with only spaces between them";
    let inside = between(text, '(', ')').or(between(text, '[', ']')).unwrap_or(text);
    let words =
        Word::whole(inside).split(|c| c == ' ' || c == '\t' || (c == ',' && inside.len() > 1));
    let words: Vec<_> = words
        .filter(|word| !word.text.is_empty())
        .map(|word| unquoted(word.text).unwrap_or(word.text))
        .collect();
    let is_number = |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    let is_symbol = |word: &str| single_char(word).is_some();
    let (corrected, fault) = match (command, &words[..]) {
        ("RUN" | "READ" | "WIPE", []) => (String::new(), "a command has no round brackets"),
        ("HEAD", &[index]) if is_number(index) || index == "^" => (index.into(), PLAIN),
        ("CUT", &[symbol]) if is_symbol(symbol) => (symbol.into(), PLAIN),
        ("CUT", &[range]) => {
            let (first, last) = range.split_once("..").or(range.split_once(['-', ':']))?;
            (is_number(first) && is_number(last)).then(|| {
                (format!("{first} {last}"), "a range is two numbers with a space between them")
            })?
        }
        ("CUT", &[first, last] | &[first, "to" | "TO", last])
            if is_number(first) && is_number(last) =>
        {
            (format!("{first} {last}"), PLAIN)
        }
        ("ELONGATE", &[written, a, b]) => {
            let side = meant_move(written, ["L", "", "R"]).filter(|side| !side.is_empty())?;
            match (is_symbol(a) && is_number(b), is_number(a) && is_symbol(b)) {
                (true, _) => (
                    format!("{side} {a} {b}"),
                    if side == written { PLAIN } else { "the side is `L` or `R`" },
                ),
                (_, true) => (format!("{side} {b} {a}"), "the symbol comes before the length"),
                _ => return None,
            }
        }
        _ => return None,
    };
    let is_same = text.split_whitespace().eq(corrected.split_whitespace());
    Some((corrected, (!is_same).then_some(fault)))
}
