//! What newcomers write in place of tms.

use rustc_hash::FxHashSet;

use super::headers::{KEYS, SYNONYMS};
use crate::{
    diagnostic::quote,
    lang::{
        advice::Advice,
        builder::{Builder, Role},
        mistakes::{
            Check, Mistake, comments, states, typography,
            vocabulary::{means_blank, meant_key, meant_move, unquoted},
        },
        syntax::{Word, single_char},
    },
    source::Span,
};

pub const CHECKS: &[Check] = &[
    foreign_comments,
    |builder| typography::after_errors(builder, Some("//")),
    headers,
    |builder| in_rule_lines(builder, punctuation),
    |builder| in_rule_lines(builder, one_line),
    fields,
    states::misspelt,
];

const MOVES: [&str; 3] = ["<", "-", ">"];
const TWO_LINES: &str = "a rule is two lines, as in `go,a` and then `go,b,>`";

/// The code of each line that has any.
fn code<'s>(builder: &Builder<'s>) -> impl Iterator<Item = Word<'s>> {
    let lines = Word::whole(builder.source.text()).lines().map(|line| line.before("//").trim());
    lines.filter(|line| !line.text.is_empty())
}

fn is_header(line: &Word) -> bool {
    line.text
        .split_once(':')
        .is_some_and(|(key, _)| KEYS.iter().any(|known| known.eq_ignore_ascii_case(key.trim())))
}

/// The lines of rules, in a program with errors: one faulty line shifts the blame to the next.
fn rule_lines<'s>(builder: &Builder<'s>) -> impl Iterator<Item = Word<'s>> {
    let has_errors = builder.has_errors();
    code(builder).filter(move |line| has_errors && !is_header(line))
}

/// `find` gets each line of a rule with the one above it.
fn in_rule_lines(builder: &Builder, find: fn(Word, &str) -> Option<Mistake>) -> Vec<Mistake> {
    let above = std::iter::once("").chain(rule_lines(builder).map(|line| line.text));
    rule_lines(builder).zip(above).filter_map(|(line, above)| find(line, above)).collect()
}

fn foreign_comments(builder: &Builder) -> Vec<Mistake> {
    let text = builder.source.text();
    let comments = comments::find(text, Some("//"), |found| {
        let (before, after) = (found.before.text.trim_end(), found.after.trim_start());
        // A symbol has a comma before it, and a state's name one after its first word.
        let is_field = before.ends_with(',')
            || (before.is_empty()
                && after.split(' ').next().is_some_and(|word| word.contains(','))
                && !found.after.starts_with(' '));
        let is_title = before.to_lowercase().starts_with("name:");
        let is_apart =
            before.is_empty() || (found.before.text.ends_with([' ', '\t']) && !after.is_empty());
        builder.blames(found.line.span) && is_apart && !is_field && !is_title
    });
    comments.iter().map(|comment| comment.restyled(text, "//")).collect()
}

fn headers(builder: &Builder) -> Vec<Mistake> {
    let firsts = code(builder).filter_map(|line| Some(line.text.split_once(',')?.0.trim()));
    let states: FxHashSet<_> = firsts.collect();
    let mistake = |line: Word| {
        let key = line.part(0, line.text.find([':', '=']).or(line.text.find(' '))?);
        let plain = key.text.to_lowercase().replace([' ', '_'], "");
        let plain = plain.trim_end_matches("states").trim_end_matches("state");
        let meant = meant_key(plain, &KEYS, &SYNONYMS).filter(|_| {
            builder.blames(line.span)
                && !key.text.contains(',')
                && !states.contains(key.text.trim())
        })?;
        let mark = line.part(key.text.len(), key.text.len() + 1);
        let (written, span) = (key.trim(), key.span.to(mark.span));
        let mended = format!("{meant}:{}", if mark.text == " " { " " } else { "" });
        let advice = |hint: String| {
            Advice::hint(hint).titled(format!("Write `{meant}:`")).replace(span, mended)
        };
        if !written.text.replace(' ', "").eq_ignore_ascii_case(meant) {
            let message = format!("there is no header {}", quote(written.text));
            Some(Mistake::new(written.span, message, advice(format!("did you mean `{meant}:`?"))))
        } else if mark.text != ":" {
            let hint = "a header's key ends with a colon, as in `init: first`".into();
            Some(Mistake::new(span, "this header lacks its colon", advice(hint)).grouped())
        } else {
            (meant != "name")
                .then(|| state_list(line.after(key.text.len() + 1).trim(), meant, &states))?
        }
    };
    code(builder).filter_map(mistake).collect()
}

/// The value of `init:` or `accept:`, where that is known `states` with other marks than commas.
fn state_list(value: Word, key: &str, states: &FxHashSet<&str>) -> Option<Mistake> {
    let names = value.text.split(|c: char| c.is_whitespace() || ",;{}[]()\"'".contains(c));
    let names: Vec<_> = names.filter(|name| !name.is_empty()).collect();
    let is_plain = value
        .text
        .split(',')
        .map(str::trim)
        .filter(|name| !name.is_empty())
        .eq(names.iter().copied());
    if names.is_empty() || !names.iter().all(|name| states.contains(name)) {
        return None;
    } else if key == "init" && names.len() > 1 {
        let advice = Advice::hint("a machine starts in one state").replace(value.span, names[0]);
        return Some(
            Mistake::new(value.span, "`init:` names several states", advice).warning().guessed(),
        );
    }
    let advice = Advice::hint("names stand bare, with commas between them")
        .replace(value.span, names.join(", "));
    (!is_plain).then(|| {
        Mistake::new(
            value.span,
            format!("{} is read as it stands, marks and all", quote(value.text)),
            advice,
        )
        .warning()
    })
}

fn is_move(word: &str) -> bool {
    MOVES.contains(&word)
}

/// Other marks than commas between the fields, or at the end.
fn punctuation(line: Word, above: &str) -> Option<Mistake> {
    let mended = |message: &str, hint: &str, title: &str, text: String| {
        Some(
            Mistake::new(
                line.span,
                message,
                Advice::hint(hint).titled(title).replace(line.span, text),
            )
            .grouped(),
        )
    };
    let words: Vec<_> = line.text.split_whitespace().collect();
    let body = line
        .text
        .strip_suffix([';', ','])
        .filter(|body| body.contains(',') && !body.trim_end().ends_with(','));
    // A second line that stops at a comma lacks a move instead.
    let commas = |text: &str| text.matches(',').count();
    let body = body.filter(|_| line.text.ends_with(';') || commas(line.text) != 2 * commas(above));
    let arrow = ["->", "=>", "→"].into_iter().find_map(|arrow| line.text.split_once(arrow));
    match (body, arrow, line.text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'))) {
        (_, Some((read, write)), _) if read.contains(',') && write.contains(',') => {
            let [read, write] =
                [read, write].map(|half| half.trim().trim_start_matches('(').trim_end_matches(')'));
            mended(
                "a rule has no arrow",
                TWO_LINES,
                "Write it on two lines",
                format!("{read}\n{write}"),
            )
        }
        (Some(body), ..) => {
            let message =
                format!("{} does not belong at the end of a line", quote(&line.text[body.len()..]));
            mended(
                &message,
                "a comma cannot be a symbol, and a line needs no mark to end it",
                "Delete it",
                body.into(),
            )
        }
        (.., Some(inside)) => {
            mended("a rule has no brackets", TWO_LINES, "Delete the brackets", inside.into())
        }
        _ if !line.text.contains(',')
            && words.len() > 1
            && words[1..].iter().all(|word| single_char(word).is_some()) =>
        {
            mended(
                "spaces do not divide fields",
                "commas divide them, as in `go,a`",
                "Put commas between the fields",
                words.join(","),
            )
        }
        _ => None,
    }
}

/// One tape's rule on one line, in either of the usual orders.
fn one_line(line: Word, above: &str) -> Option<Mistake> {
    // With two tapes, a second line has five fields too.
    if above.matches(',').count() == 2 && !above.ends_with(['<', '-', '>']) {
        return None;
    }
    let fields: Vec<_> = line.text.split(',').map(str::trim).collect();
    let is_symbol = |field: &str| single_char(field).is_some();
    let is_way = |field: &str| meant_move(field, MOVES).is_some();
    let text = match fields[..] {
        [state, read, next, write, way] | [state, read, write, way, next]
            if !is_symbol(next)
                && next.starts_with(char::is_alphanumeric)
                && is_symbol(write)
                && is_way(way) =>
        {
            format!("{state},{read}\n{next},{write},{way}")
        }
        _ => return None,
    };
    let advice = Advice::hint(TWO_LINES).titled("Write it on two lines").replace(line.span, text);
    Some(Mistake::new(line.span, "this rule is on one line", advice).grouped())
}

/// The symbols and moves that the lowering has blamed.
fn fields(builder: &Builder) -> Vec<Mistake> {
    let blamed: Vec<Span> =
        builder.diagnostics().filter(|found| found.is_error()).map(|found| found.span).collect();
    let moves: FxHashSet<_> = builder.marked(Role::Move).map(|word| word.span.start).collect();
    let mut mistakes = Vec::new();
    for line in rule_lines(builder) {
        let fields: Vec<_> = line.split(|c| c == ',').map(Word::trim).collect();
        if let [_, way, write] = fields[..]
            && matches!(way.text, "<" | ">")
            && !is_move(write.text)
            && blamed.contains(&write.span)
        {
            let advice = Advice::hint(
                "the second line is the next state, the symbol to write, then the move",
            );
            let advice = advice
                .titled("Swap them")
                .replace(way.span, write.text)
                .replace(write.span, way.text);
            mistakes.push(
                Mistake::new(way.span.to(write.span), "the move stands before the symbol", advice)
                    .grouped(),
            );
            continue;
        }
        let faulty = fields[1..].iter().filter(|field| blamed.contains(&field.span));
        mistakes.extend(faulty.filter_map(|&field| {
            if moves.contains(&field.span.start) { movement(field) } else { symbol(field) }
        }));
    }
    mistakes
}

fn movement(field: Word) -> Option<Mistake> {
    let meant = meant_move(field.text, MOVES)?;
    let hint = match meant {
        "<" => "left is written `<`",
        ">" => "right is written `>`",
        _ => "to stay is written `-`",
    };
    let advice = Advice::hint(hint).replace(field.span, meant);
    Some(
        Mistake::new(field.span, format!("{} is not a move", quote(field.text)), advice)
            .grouped_as("move"),
    )
}

fn symbol(field: Word) -> Option<Mistake> {
    let inside = unquoted(field.text).unwrap_or(field.text);
    let (message, hint, meant) = if field.text.is_empty() {
        ("a symbol is missing here".into(), "the blank is written `_`", "_")
    } else if means_blank(inside.trim()) {
        (format!("{} is not the blank", quote(field.text)), "the blank is written `_`", "_")
    } else {
        single_char(inside)?;
        (
            format!("{} is not one character", quote(field.text)),
            "a symbol stands without quotes",
            inside,
        )
    };
    Some(
        Mistake::new(field.span, message, Advice::hint(hint).replace(field.span, meant))
            .grouped_as(hint),
    )
}
