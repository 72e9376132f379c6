//! Finds mistakes in a program's YAML syntax. The YAML parser stops at its first error, which is
//! often several lines after the cause.

use super::print::quoted;
use crate::{
    diagnostic::quote,
    lang::{
        advice::Advice,
        builder::Builder,
        mistakes::{Findings, Mistake, comments, typography},
        syntax::{Word, is_curly_quote},
    },
    source::Span,
};

/// The checks of single lines. Each assumes that those before it have found nothing in the line.
const LINE_CHECKS: [fn(&Line) -> Vec<Mistake>; 8] = [
    curly_quotes,
    open_quote,
    other_separator,
    tight_colons,
    list_dash,
    brackets,
    missing_comma,
    missing_colon,
];

pub fn check(builder: &Builder, findings: &mut Findings) {
    findings.extend(bare_punctuation(builder));
    // A program that runs is left alone, because YAML has many spellings that look like mistakes.
    if !builder.has_errors() {
        return;
    }
    findings.extend(tabs(builder));
    findings.extend(other_comments(builder));
    let mut lines: Vec<_> =
        lines(builder).map(Line::new).filter(|line| !line.masked.is_empty()).collect();
    for index in 1..lines.len() {
        let next = (lines[index].indent, lines[index].code.text);
        (lines[index - 1].next_indent, lines[index - 1].next) = next;
    }
    for line in lines.iter().filter(|line| !line.masked.starts_with("name:")) {
        // The span reaches past the code, to include a `#` that was meant as a symbol and has
        // already been reported.
        if !findings.is_claimed(Span::new(line.code.span.start, line.code.span.end + " #".len())) {
            let mut found = LINE_CHECKS.iter().map(|check| check(line));
            findings.extend(found.find(|mistakes| !mistakes.is_empty()).unwrap_or_default());
        }
    }
}

struct Line<'s> {
    /// The line without its indentation, its comment and its trailing spaces.
    code: Word<'s>,
    /// A copy of `code` with `x` for each byte inside quotes, so that searches find only YAML's own
    /// punctuation.
    masked: String,
    /// The offset in `code` of a quote that the line does not close.
    open_quote: Option<usize>,
    indent: usize,
    /// The indentation of the next line that has code.
    next_indent: usize,
    next: &'s str,
}

impl<'s> Line<'s> {
    fn new(line: Word<'s>) -> Self {
        let indent = line.text.len() - line.text.trim_start().len();
        let text = &line.text[indent..];
        let (mut masked, mut open) = (String::new(), None::<(usize, char)>);
        let mut escapes = false;
        for (at, c) in text.char_indices() {
            let before = masked.trim_end().chars().next_back();
            match open {
                Some((_, quote)) if c == quote && !escapes => open = None,
                Some((_, quote)) => {
                    escapes = quote == '"' && c == '\\' && !escapes;
                    masked.extend(std::iter::repeat_n('x', c.len_utf8()));
                    continue;
                }
                None if c == '#' && (at == 0 || masked.ends_with([' ', '\t'])) => break,
                None if "'\"".contains(c)
                    && before.is_none_or(|b| b == c || ":=,[{(".contains(b)) =>
                {
                    open = Some((at, c));
                }
                None => {}
            }
            masked.push(c);
        }
        masked.truncate(masked.trim_end().len());
        let code = line.part(indent, indent + masked.len());
        Self { code, masked, open_quote: open.map(|(at, _)| at), indent, next_indent: 0, next: "" }
    }

    fn span(&self, start: usize, end: usize) -> Span {
        self.code.part(start, end).span
    }

    /// The offset at which the line's value starts, after the key and its colon.
    fn value(&self) -> Option<usize> {
        let colon = self.masked.find(": ")?;
        Some(self.masked.len() - self.masked[colon + 1..].trim_start().len())
    }
}

/// Returns the lines to check. There are none if the file is an export that holds its program in a
/// quoted string.
fn lines<'s>(builder: &Builder<'s>) -> impl Iterator<Item = Word<'s>> + use<'s> {
    /// A line with more bytes than this was probably not typed by hand, and is skipped.
    const LONGEST: usize = 400;
    let text = builder.source.text();
    let is_block = |rest: &str| rest.trim_start().starts_with('|');
    let is_quoted = text.split("source code:").nth(1).is_some_and(|rest| !is_block(rest));
    Word::whole(text).lines().filter(move |line| !is_quoted && line.text.len() <= LONGEST)
}

fn tabs(builder: &Builder) -> Vec<Mistake> {
    let has_code = |line: &Word| !Line::new(*line).masked.is_empty();
    let code: Vec<_> = lines(builder).filter(has_code).collect();
    // If other lines are indented with spaces, the intended width of a tab is unknown, so no fix is
    // offered.
    let is_mixed = code.iter().any(|line| line.text.starts_with(' '));
    let mistake = |line: &Word| {
        let count = line.text.len() - line.text.trim_start_matches('\t').len();
        let span = line.part(0, count).span;
        let advice = Advice::hint("use spaces, two for each level")
            .titled("Indent with spaces")
            .replace(span, " ".repeat(count * if is_mixed { 4 } else { 2 }));
        let mistake = Mistake::new(span, "YAML cannot be indented with tabs", advice).grouped();
        if is_mixed { mistake.without_fix() } else { mistake }
    };
    code.iter().filter(|line| line.text.starts_with('\t')).map(mistake).collect()
}

fn other_comments(builder: &Builder) -> Vec<Mistake> {
    let text = builder.source.text();
    let start = |line: Word| {
        let Line { code, masked, .. } = Line::new(line);
        let masked = Word::whole(&masked);
        let comment = masked.words().find(|word| {
            let Some(mark) = comments::mark_at(word.text) else { return false };
            let after = masked.after(word.span.start + mark.len()).text;
            let is_symbol = mark.len() == 1
                && (after.trim_start().starts_with([':', ',', ']', '}']) || after.is_empty());
            // `---` and `%YAML` look like comments, but they are valid YAML.
            !is_symbol && !after.starts_with(['-', 'Y'])
        })?;
        Some(code.span.start + comment.span.start)
    };
    let found = comments::starting_at(text, lines(builder).filter_map(start));
    found.iter().map(|comment| comment.restyled(text, "#")).collect()
}

fn curly_quotes(line: &Line) -> Vec<Mistake> {
    let found: Vec<_> = line.masked.match_indices(is_curly_quote).collect();
    let mistake = |&(at, curly): &(usize, &str)| {
        let straight = if "‘’".contains(curly) { "'" } else { "\"" };
        typography::mistake(line.code.part(at, at + curly.len()), straight)
    };
    found.iter().filter(|_| found.len().is_multiple_of(2)).map(mistake).collect()
}

fn open_quote(line: &Line) -> Vec<Mistake> {
    let Some(at) = line.open_quote else { return Vec::new() };
    let (mark, rest) = line.code.text[at..].split_at(1);
    // A long text may go on in the next line.
    if line.next_indent > line.indent && line.next.ends_with(mark) {
        return Vec::new();
    }
    let end = at + 1 + rest.find([':', ',', '}', ']']).unwrap_or(rest.len());
    let advice =
        Advice::hint(format!("end the text with `{mark}`")).insert(line.span(end, end).start, mark);
    let mistake = Mistake::new(line.span(at, at + 1), "this quote is never closed", advice);
    vec![if rest.trim().is_empty() || end == at + 1 { mistake.without_fix() } else { mistake }]
}

/// Finds unquoted symbols that have a special meaning in YAML. A `#` key turns its rule into a
/// comment without any error, so that case is reported even in a program that runs.
fn bare_punctuation(builder: &Builder) -> Vec<Mistake> {
    let mut mistakes = Vec::new();
    for line in lines(builder) {
        let code = Line::new(line).code.span;
        let in_code = |at: usize| line.span.start + at <= code.end + 1;
        for (at, mark) in line.text.match_indices(|c| "#*&!|>%@`,[]{}-?".contains(c)) {
            let (before, after) = (line.text[..at].trim(), line.text[at + 1..].trim_start());
            let is_key = before.is_empty()
                && !"-?".contains(mark)
                && after.strip_prefix(':').is_some_and(|rest| {
                    matches!(rest.trim_start().split([' ', '#']).next(), Some("L" | "R"))
                        || rest.trim_start().starts_with('{')
                });
            let is_written = before.ends_with("write:") && after.starts_with([',', '}']);
            let is_blank = before == "blank:" && (after.is_empty() || after.starts_with('#'));
            let is_listed = before.starts_with('[')
                && !before.contains(']')
                && before.ends_with(['[', ','])
                && !",]".contains(mark)
                && after.starts_with([',', ']']);
            let is_hidden_rule = is_key && mark == "#";
            if (is_key || is_written || is_blank || is_listed)
                && in_code(at)
                && (builder.has_errors() || is_hidden_rule)
            {
                let span = line.part(at, at + 1).span;
                let meaning =
                    if mark == "#" { "starts a comment" } else { "has a meaning of its own" };
                let advice =
                    Advice::hint("put quotes round the symbol").replace(span, quoted(mark));
                let mistake =
                    Mistake::new(span, format!("to YAML, `{mark}` {meaning}"), advice).grouped();
                mistakes.push(if is_hidden_rule { mistake.warning() } else { mistake });
            }
        }
    }
    mistakes
}

fn other_separator(line: &Line) -> Vec<Mistake> {
    let head = line.masked.split([':', '{']).next().unwrap_or_default();
    let found = [" = ", " -> ", " => "].into_iter().find_map(|mark| Some((head.find(mark)?, mark)));
    let tight =
        head.find('=').filter(|&at| at > 1 && !line.masked.contains(':')).map(|at| (at, "="));
    let Some((at, mark)) = found.or(tight) else { return Vec::new() };
    let span = line.span(at, at + mark.len());
    let message = format!("{} does not give a key its value", quote(mark.trim()));
    let advice = Advice::hint("write a colon and a space").replace(span, ": ");
    vec![Mistake::new(span, message, advice).grouped()]
}

fn tight_colons(line: &Line) -> Vec<Mistake> {
    let is_tight = |&at: &usize| {
        let (before, after) = (line.masked[..at].trim_end(), &line.masked[at + 1..]);
        let key = before.rsplit(['{', ',', ' ']).next().unwrap_or_default();
        let is_key = !before.contains([':', '{']) || matches!(key, "write" | "L" | "R");
        is_key && !before.is_empty() && after.starts_with(|c| !" \t:,}".contains(c))
    };
    let mistake = |at: usize| {
        let span = line.span(at, at + 1);
        let advice =
            Advice::hint("without one, the colon is part of the word").titled("Add the space");
        Mistake::new(span, "a colon needs a space after it", advice.insert(span.end, " ")).grouped()
    };
    line.masked.match_indices(':').map(|(at, _)| at).filter(is_tight).map(mistake).collect()
}

fn list_dash(line: &Line) -> Vec<Mistake> {
    if !line.masked.starts_with("- ") || !line.masked.contains(':') {
        return Vec::new();
    }
    let advice = Advice::hint("states and rules are keys, with no dash before them");
    let advice = advice.titled("Delete `-`").replace(line.span(0, 2), "  ");
    vec![Mistake::new(line.span(0, 1), "this dash makes a list", advice).grouped()]
}

/// Finds an instruction whose braces are missing, are never closed, or are another kind of bracket.
fn brackets(line: &Line) -> Vec<Mistake> {
    let Some(at) = line.value() else { return Vec::new() };
    let (value, end) = (&line.masked[at..], line.masked.len());
    let inside = value.trim_start_matches(['{', '(', '[', ' ']);
    let count = |brace| line.masked.matches(brace).count();
    let starts_map = ["write:", "L:", "R:"].iter().any(|key| inside.starts_with(key));
    let (first, last) = (line.span(at, at), line.span(end, end));
    let hint = Advice::hint("an instruction looks like `{write: x, R: next}`");
    let goes_on =
        line.next_indent > line.indent || line.next.starts_with('}') || value.ends_with([',', '{']);
    let mistake = match (value.as_bytes()[0], value.as_bytes()[value.len() - 1]) {
        _ if !starts_map => return Vec::new(),
        (b'(', b')') | (b'[', b']') => {
            let advice =
                hint.replace(line.span(at, at + 1), "{").replace(line.span(end - 1, end), "}");
            Mistake::new(
                line.span(at, at + 1),
                "an instruction stands in braces",
                advice.titled("Use braces"),
            )
            .grouped()
        }
        (b'{', _) if (count('{'), count('}')) == (1, 0) && !goes_on => {
            let wrong = usize::from(value.ends_with([')', ']']));
            Mistake::new(
                line.span(at, at + 1),
                "this `{` is never closed",
                hint.replace(line.span(end - wrong, end), "}"),
            )
        }
        (b'{' | b'(' | b'[', _) => return Vec::new(),
        _ if line.masked[..at].contains('{') || matches!(line.masked[..at].trim(), "write:") => {
            return Vec::new();
        }
        _ => {
            let close = if value.ends_with('}') { "" } else { "}" };
            let advice =
                hint.titled("Add the braces").insert(first.start, "{").insert(last.start, close);
            Mistake::new(line.span(at, end), "this instruction lacks its braces", advice).grouped()
        }
    };
    vec![mistake]
}

fn missing_comma(line: &Line) -> Vec<Mistake> {
    let Some(open) = line.masked.rfind('{') else { return Vec::new() };
    let starts_part = |&(at, key): &(usize, &str)| {
        let after = &line.masked[at + key.len()..];
        at > open && (after.trim_start().starts_with([':', '}']) || after.starts_with(','))
    };
    let keys = [" write", " L", " R"].into_iter().flat_map(|key| line.masked.match_indices(key));
    let mistake = |(at, _): (usize, &str)| {
        let before = line.masked[..at].trim_end();
        let wrong = usize::from(
            before.ends_with([';', '.']) && !before[..before.len() - 1].trim_end().ends_with(':'),
        );
        let span = line.span(before.len() - wrong, before.len());
        let advice =
            Advice::hint("the parts of an instruction have commas between them").replace(span, ",");
        (!before.ends_with([',', '{', ':']))
            .then(|| Mistake::new(span, "a comma is missing here", advice).grouped())
    };
    keys.filter(starts_part).filter_map(mistake).collect()
}

fn missing_colon(line: &Line) -> Vec<Mistake> {
    let head = line.masked.split('{').next().unwrap_or_default().trim_end();
    let is_name = |text: &str| text.chars().all(|c| c.is_alphanumeric() || "_-".contains(c));
    let rule = head.strip_suffix(" L").or(head.strip_suffix(" R")).filter(|_| head == line.masked);
    let heading = ["start state", "blank", "input"]
        .into_iter()
        .find(|key| head.starts_with(key) && head[key.len()..].starts_with(' '));
    let key = match (heading, rule) {
        _ if head.is_empty() || head.contains(':') || head.ends_with(',') => return Vec::new(),
        (Some(key), _) | (_, Some(key)) => key.trim_end(),
        _ if head.len() < line.masked.len() => head,
        _ if is_name(head) && !matches!(head, "L" | "R" | "---") => head,
        _ => return Vec::new(),
    };
    let advice = Advice::hint("every state, symbol and heading ends in one");
    let message = format!("{} lacks its colon", quote(&line.code.text[..key.len()]));
    let span = line.span(0, key.len());
    vec![Mistake::new(span, message, advice.insert(span.end, ":")).grouped_as("colon")]
}
