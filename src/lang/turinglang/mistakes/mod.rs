//! The mistakes that newcomers make in TuringLang.

mod branches;
mod commands;
mod lines;
mod meaning;

use self::lines::Line;
use crate::lang::{
    builder::Builder,
    mistakes::{Findings, Mistake, comments, typography},
    syntax::{Kind, Node},
};

pub fn check(tree: &Node, builder: &Builder, findings: &mut Findings) {
    let (text, lines) = (tree.text(), lines::all(tree));
    let blamed: Vec<_> =
        lines.iter().filter(|line| builder.has_diagnostic_in(line.whole.span)).collect();
    for comment in comments::starting_at(text, blamed.iter().filter_map(|line| comment_start(line)))
    {
        let line = &lines[lines.partition_point(|line| line.code.span.end < comment.mark.span.end)];
        findings.add(comment.restyled(text, "#").covering(line.code.span));
    }
    for line in &blamed {
        findings.extend_covering(line.code.span, odd_characters(line));
    }
    findings.extend(
        blamed.iter().filter(|line| !line.is_state()).filter_map(|line| commands::check(line)),
    );
    let known = branches::Known::new(&lines);
    findings.extend(branches::scattered(text, &lines, &known));
    findings.extend(
        blamed
            .iter()
            .filter(|line| !line.is_command())
            .filter_map(|line| branches::check(line, &lines, &known)),
    );
    findings.extend(meaning::listed_cells(builder, &lines));

    // If a mistake has been found, its line may be the very state or command that seems to be
    // missing, so those checks are held back.
    let is_read_as_meant = findings.is_empty();
    let is_unread = |name: &str| !is_read_as_meant && known.is_state(name);
    findings.extend(meaning::undefined_states(builder, &lines, is_unread));
    if is_read_as_meant {
        findings.extend(meaning::alphabet(builder, &lines));
        findings.extend(meaning::states_after_run(text, &lines));
        findings.extend(meaning::missing_commands(builder, &lines));
    }
}

/// Where another language's comment starts in the line, if a word starts like one and is no symbol.
fn comment_start(line: &Line) -> Option<usize> {
    let words = line
        .node
        .parts()
        .enumerate()
        .filter(|&(index, part)| index == 0 || part.kind == Kind::Stray);
    // A comment may follow a list's `]` without a space.
    let words = words.map(|(index, word)| {
        (index, word.word.after(word.text().rfind(']').map_or(0, |at| at + 1)))
    });
    let marks =
        words.filter_map(|(index, word)| Some((index, word.span, comments::mark_at(word.text)?)));
    let mut comments = marks.take(comments::MOST_MARKS_TRIED).filter(|&(index, span, mark)| {
        let before = &line.code.text[..span.start - line.code.span.start];
        let is_symbol = before.rfind('[') > before.rfind(']')
            || (mark.len() == 1 && span.start + 1 == line.code.span.end)
            || matches!((line.first.text, index), ("CUT", 1) | ("ELONGATE", 2));
        !is_symbol
    });
    comments.next().map(|(_, span, _)| span.start)
}

/// Finds invisible characters and full-width square brackets in `line`. Other typographic
/// characters are not reported, since they are valid symbols.
fn odd_characters(line: &Line) -> impl Iterator<Item = Mistake> {
    typography::odd_characters(line.code).filter(|mistake| {
        mistake.advice.changes.iter().all(|(_, plain)| matches!(&**plain, "" | "[" | "]"))
    })
}
