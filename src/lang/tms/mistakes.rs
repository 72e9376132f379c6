//! The mistakes that newcomers make in tms.

use rustc_hash::FxHashSet;

use super::grammar::KEYS;
use crate::{
    diagnostic::quote,
    lang::{
        advice::Advice,
        builder::Builder,
        mistakes::{
            Findings, Mistake, comments, states, typography,
            vocabulary::{means_blank, meant_key, meant_move, unquoted},
        },
        syntax::{Kind, Node, Word, single_char},
    },
};

const MOVES: [&str; 3] = ["<", "-", ">"];
const TWO_LINES: &str = "a rule is two lines, as in `go,a` and then `go,b,>`";

/// What other simulators call the headers.
const SYNONYMS: [(&str, &str); 5] = [
    ("start", "init"),
    ("initial", "init"),
    ("final", "accept"),
    ("accepting", "accept"),
    ("title", "name"),
];

pub fn check(tree: &Node, builder: &Builder, findings: &mut Findings) {
    let text = tree.text();
    let is_line = |node: &&Node| matches!(node.kind, Kind::Entry | Kind::Line | Kind::Unknown);
    let lines: Vec<_> = tree.descendants().filter(is_line).collect();
    let blamed: Vec<_> = lines
        .iter()
        .map(|line| line.word.trim())
        .filter(|line| builder.has_diagnostic_in(line.span))
        .collect();
    for comment in
        comments::starting_at(text, blamed.iter().filter_map(|&line| comment_start(line)))
    {
        let line = blamed[blamed.partition_point(|line| line.span.end < comment.mark.span.end)];
        findings.add(comment.restyled(text, "//").covering(line.span));
    }
    if builder.has_errors() {
        for &line in &blamed {
            findings.extend_covering(line.span, typography::odd_characters(line));
        }
    }
    if !blamed.is_empty() {
        let states =
            lines.iter().filter_map(|line| Some(line.text().split_once(',')?.0.trim())).collect();
        findings.extend(blamed.iter().filter_map(|&line| header(line, &states)));
    }
    if builder.has_errors() {
        // One faulty line can cause an error on the next line instead, so all lines but the headers
        // are checked.
        let mut above = "";
        for line in lines.iter().filter(|line| line.first(Kind::Keyword).is_none()) {
            let code = line.word.trim();
            findings.extend(punctuation(code, above).or_else(|| one_line(code, above)));
            if line.kind == Kind::Line {
                findings.extend(fields(line));
            }
            above = code.text;
        }
    }
    if findings.is_empty() {
        findings.extend(states::misspelt(builder));
    }
}

/// Where another language's comment starts in the line, if a word starts like one and is no field.
fn comment_start(line: Word) -> Option<usize> {
    let marks = line.words().filter_map(|word| Some((word, comments::mark_at(word.text)?)));
    let mut comments = marks.take(comments::MOST_MARKS_TRIED).filter(|&(word, mark)| {
        let (before, after) = line.text.split_at(word.span.start - line.span.start);
        // A field has a comma or a header's colon before it, or else a comma after it.
        let is_field = before.trim_end().ends_with([',', ':'])
            || (before.is_empty() && word.text.contains(','));
        let is_title = before.to_lowercase().starts_with("name:");
        (before.is_empty() || after != mark) && !is_field && !is_title
    });
    comments.next().map(|(word, _)| word.span.start)
}

/// Finds a header with a misspelt key, without its colon, or with odd marks in its list of states.
fn header(line: Word, states: &FxHashSet<&str>) -> Option<Mistake> {
    let key = line.part(0, line.text.find([':', '=']).or(line.text.find(' '))?);
    let plain = key.text.to_lowercase().replace([' ', '_'], "");
    let plain = plain.trim_end_matches("states").trim_end_matches("state");
    let meant = meant_key(plain, &KEYS, &SYNONYMS)
        .filter(|_| !key.text.contains(',') && !states.contains(key.text.trim()))?;
    let mark = line.part(key.text.len(), key.text.len() + 1);
    let (written, span) = (key.trim(), key.span.to(mark.span));
    let rewritten = format!("{meant}:{}", if mark.text == " " { " " } else { "" });
    let advice = |hint: String| {
        Advice::hint(hint).titled(format!("Write `{meant}:`")).replace(span, rewritten)
    };
    if !written.text.replace(' ', "").eq_ignore_ascii_case(meant) {
        let message = format!("there is no header {}", quote(written.text));
        Some(Mistake::new(written.span, message, advice(format!("did you mean `{meant}:`?"))))
    } else if mark.text != ":" {
        let hint = "a header's key ends with a colon, as in `init: first`".into();
        Some(Mistake::new(span, "this header lacks its colon", advice(hint)).grouped())
    } else {
        (meant != "name")
            .then(|| state_list(line.after(key.text.len() + 1).trim(), meant, states))?
    }
}

/// Finds a value of `init:` or `accept:` that names known `states`, but has other marks than commas
/// around or between them.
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
        let advice = Advice::hint("a machine starts in one state");
        return Some(Mistake::new(value.span, "`init:` names several states", advice).warning());
    }
    let advice = Advice::hint("names stand bare, with commas between them")
        .replace(value.span, names.join(", "));
    (!is_plain).then(|| {
        Mistake::new(
            value.span,
            format!("{} is read with all its punctuation and spaces", quote(value.text)),
            advice,
        )
        .warning()
    })
}

fn is_move(word: &str) -> bool {
    MOVES.contains(&word)
}

/// Finds other marks than commas between a line's fields, or a mark at its end. `above` is the line
/// before it.
fn punctuation(line: Word, above: &str) -> Option<Mistake> {
    let rewritten = |message: &str, hint: &str, title: &str, text: String| {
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
    // If a rule's second line ends in a comma and is one field short, its move is missing, and the
    // comma is not the mistake.
    let commas = |text: &str| text.matches(',').count();
    let body = body.filter(|_| line.text.ends_with(';') || commas(line.text) != 2 * commas(above));
    let arrow = ["->", "=>", "→"].into_iter().find_map(|arrow| line.text.split_once(arrow));
    match (body, arrow, line.text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'))) {
        (_, Some((read, write)), _) if read.contains(',') && write.contains(',') => {
            let [read, write] =
                [read, write].map(|half| half.trim().trim_start_matches('(').trim_end_matches(')'));
            rewritten(
                "a rule has no arrow",
                TWO_LINES,
                "Write it on two lines",
                format!("{read}\n{write}"),
            )
        }
        (Some(body), ..) => {
            let message =
                format!("{} does not belong at the end of a line", quote(&line.text[body.len()..]));
            rewritten(
                &message,
                "a comma cannot be a symbol, and a line needs no mark to end it",
                "Delete it",
                body.into(),
            )
        }
        (.., Some(inside)) => {
            rewritten("a rule has no brackets", TWO_LINES, "Delete the brackets", inside.into())
        }
        _ if !line.text.contains(',')
            && words.len() > 1
            && words[1..].iter().all(|word| single_char(word).is_some()) =>
        {
            rewritten(
                "spaces do not divide fields",
                "commas divide them, as in `go,a`",
                "Put commas between the fields",
                words.join(","),
            )
        }
        _ => None,
    }
}

/// Finds a rule for one tape that is written on one line, in either of the usual orders.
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

/// Finds wrong symbols and moves in a line that has the right number of fields.
fn fields(line: &Node) -> Vec<Mistake> {
    if let Some([_, way, write]) = line.exact_values()
        && matches!(way.text, "<" | ">")
        && !is_move(write.text)
    {
        let advice =
            Advice::hint("the second line is the next state, the symbol to write, then the move")
                .titled("Swap them")
                .replace(way.span, write.text)
                .replace(write.span, way.text);
        return vec![
            Mistake::new(way.span.to(write.span), "the move stands before the symbol", advice)
                .grouped(),
        ];
    }
    let mistake = |field: &Node| match field.kind {
        Kind::Move if !is_move(field.text()) => movement(field.word),
        Kind::Symbol if single_char(field.text()).is_none() => symbol(field.word),
        _ => None,
    };
    line.parts().filter_map(mistake).collect()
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
