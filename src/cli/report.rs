//! Prints the command's diagnostics with their source lines, its notes and its JSON.

use std::{
    borrow::Cow,
    io::{self, IsTerminal, Write},
};

use annotate_snippets::{AnnotationKind, Group, Level, Patch, Renderer, Snippet};
use turingdeck::{Diagnostic, Edit, Fix, Severity};

use crate::files::ProgramFile;

/// A long source line is cut off this many characters after a diagnostic's start. A fix shows no
/// line of more than twice as many bytes.
const CONTEXT_CHARS: usize = 120;
/// The most source lines that the diff of a suggested fix shows.
const PATCHED_LINES: usize = 12;

/// Replaces control characters with visible signs such as `␛`, because a terminal would obey them
/// as commands. Line breaks and tabs are kept.
pub fn printable(text: &str) -> String {
    let picture = |c: char| match c {
        '\n' | '\t' => c,
        '\0'..='\x1f' => char::from_u32(0x2400 + u32::from(c)).unwrap_or(c),
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.chars().map(picture).collect()
}

/// Makes `text` [`printable`] if standard output is a terminal. A pipe or a file gets the exact
/// text.
pub fn for_stdout(text: &str) -> Cow<'_, str> {
    if io::stdout().is_terminal() { printable(text).into() } else { text.into() }
}

/// Writes a line to standard error. A failure is ignored, because there is nowhere left to report
/// it.
pub fn note(line: &str) {
    let _ = writeln!(io::stderr(), "{}", printable(line));
}

pub fn json(value: &impl serde::Serialize) -> io::Result<()> {
    // JSON lets DEL and the C1 controls stand unescaped, but terminals act on them.
    let mut text = String::new();
    for c in serde_json::to_string(value)?.chars() {
        if c.is_control() {
            text += &format!("\\u{:04x}", u32::from(c));
        } else {
            text.push(c);
        }
    }
    writeln!(io::stdout(), "{text}")
}

pub fn diagnostics(file: &ProgramFile, input: Option<&str>, diagnostics: &[Diagnostic]) {
    if diagnostics.is_empty() {
        return;
    }
    let coloured = io::stderr().is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let renderer = if coloured { Renderer::styled() } else { Renderer::plain() };
    let lines = |text: &str| -> Vec<String> {
        text.replace("\r\n", "\n").split(['\n', '\r']).map(printable).collect()
    };
    let (program_lines, input_lines) = (lines(&file.text), lines(input.unwrap_or_default()));
    for diagnostic in diagnostics {
        let (name, lines) = if diagnostic.in_input {
            ("<input>", &input_lines)
        } else {
            (&*file.name, &program_lines)
        };
        let (name, line) = (printable(name), lines.get(diagnostic.line - 1));
        let mut groups = vec![problem(diagnostic, &name, line.map_or("", String::as_str))];
        groups.extend(diagnostic.fix.as_ref().map(|fix| patch(fix, &name, lines)));
        let _ = writeln!(io::stderr(), "{}\n", renderer.render(&groups));
    }
}

fn offset_in(line: &str, column: usize) -> usize {
    line.char_indices().nth(column - 1).map_or(line.len(), |(at, _)| at)
}

fn problem<'a>(diagnostic: &Diagnostic, name: &'a str, line: &str) -> Group<'a> {
    let offset = |column| offset_in(line, column);
    let shown = &line[..offset(diagnostic.column + CONTEXT_CHARS)];
    let end = if diagnostic.end_line == diagnostic.line {
        offset(diagnostic.end_column).min(shown.len())
    } else {
        shown.len()
    };
    // The extra space lets the caret point at the end of a line, or at an empty line.
    let snippet = Snippet::source(format!("{shown} "))
        .line_start(diagnostic.line)
        .path(name)
        .annotation(AnnotationKind::Primary.span(offset(diagnostic.column)..end));
    let level = if diagnostic.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
    let hint = diagnostic
        .hint
        .as_deref()
        .map(|hint| Level::HELP.with_name("hint").message(printable(hint)));
    level.primary_title(printable(&diagnostic.message)).element(snippet).elements(hint)
}

/// Shows a fix: its title, and a diff of the first lines that it changes. The diff is left out if
/// those lines are too long.
fn patch<'a>(fix: &Fix, name: &'a str, lines: &[String]) -> Group<'a> {
    let title = Level::HELP.with_name("fix").secondary_title(printable(&fix.title));
    let first = fix.edits.first().map_or(1, |edit| edit.line);
    let edits: Vec<&Edit> =
        fix.edits.iter().take_while(|edit| edit.end_line < first + PATCHED_LINES).collect();
    let shown = edits.last().and_then(|last| lines.get(first - 1..last.end_line));
    let Some(shown) =
        shown.filter(|shown| shown.iter().all(|line| line.len() <= 2 * CONTEXT_CHARS))
    else {
        return Group::with_title(title);
    };
    let offset = |line: usize, column| {
        let above: usize = shown[..line - first].iter().map(|line| line.len() + 1).sum();
        above + offset_in(&shown[line - first], column)
    };
    let text = shown.join("\n");
    let mut changes: Vec<_> = edits
        .iter()
        .map(|edit| {
            (
                offset(edit.line, edit.column)..offset(edit.end_line, edit.end_column),
                printable(&edit.text),
            )
        })
        .collect();
    // annotate-snippets misplaces the edits that follow a removed line break. So in that case it
    // gets one edit that replaces all the shown lines.
    if edits.iter().any(|edit| edit.end_line > edit.line) {
        let mut fixed = text.clone();
        changes.into_iter().rev().for_each(|(span, new)| fixed.replace_range(span, &new));
        changes = vec![(0..text.len(), fixed)];
    }
    let patches = changes.into_iter().map(|(span, new)| Patch::new(span, new));
    title.element(Snippet::source(text + "\n").line_start(first).path(name).patches(patches))
}
