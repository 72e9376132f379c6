//! Scripts whose lines can all be read, but that lack something or have it in the wrong place.

use std::collections::BTreeSet;

use super::{commands, lines::Line};
use crate::{
    diagnostic::{meant, quote, quote_list},
    lang::{
        advice::{Advice, deletion_span, join_if_short},
        builder::{Builder, Role},
        mistakes::{Mistake, vocabulary::means_halt},
        syntax::{Kind, Word},
        turinglang::{
            grammar::COMMANDS,
            script::{UNDEFINED, UNDEFINED_HINT},
        },
    },
    limits,
    program::State,
};

/// The text between the brackets of a `TAPE` or an `ALPHABET` line.
fn cells<'s>(line: &Line<'_, 's>) -> Option<Word<'s>> {
    line.node.first(Kind::Punctuation).and(line.node.first(Kind::Symbol)).map(|cells| cells.word)
}

/// Finds cells with commas or spaces between them, as in `TAPE [0, 1, 1]`.
pub fn listed_cells(builder: &Builder, lines: &[Line]) -> Vec<Mistake> {
    let has_comma = lines.iter().flat_map(Line::branches).any(|branch| branch.read.text == ",");
    let mistake = |line: &Line| {
        let written = cells(line).filter(|cells| {
            cells.text.contains(", ") || builder.has_diagnostic_in(line.whole.span)
        })?;
        let cells = commands::listed_cells(written.text).filter(|cells| cells != written.text)?;
        let advice =
            Advice::hint("run the symbols together, as in `[0110]`").replace(written.span, cells);
        Some(
            Mistake::new(
                written.span,
                "every character in the brackets is a symbol, commas and spaces too",
                advice,
            )
            .warning()
            .grouped(),
        )
    };
    lines.iter().filter(|_| !has_comma).filter_map(mistake).collect()
}

/// Finds states that a branch leads to but no line defines. It skips a state for which `is_unread`
/// is true, because that state's line exists and has its own mistake reported.
pub fn undefined_states(
    builder: &Builder,
    lines: &[Line],
    is_unread: impl Fn(&str) -> bool,
) -> Vec<Mistake> {
    let states = &builder.program.states;
    let defined: Vec<_> = states
        .iter()
        .filter(|state| state.runs_before != UNDEFINED)
        .map(|state| &*state.name)
        .collect();
    // After a `WIPE`, one name can stand for several states.
    let has_wipe = lines.iter().any(|line| line.is("WIPE"));
    let mistake = |state: &State| {
        let name = &*state.name;
        let renamed = |new: &str, hint: String| {
            let mentions = builder
                .marked(Role::State)
                .filter(|word| word.text == name && (!has_wipe || word.span == state.span));
            Advice::hint(hint).replace_all(mentions.map(|word| word.span), new)
        };
        let advice = match meant(name, &defined) {
            _ if means_halt(name) && !defined.contains(&name) => {
                renamed("H", "the state that halts is `H`".into())
            }
            Some(near) if !has_wipe => renamed(near, format!("did you mean {}?", quote(near))),
            _ => definition(lines, name, state.span.start),
        };
        Mistake::new(state.span, format!("state {} is not defined", quote(name)), advice).warning()
    };
    states
        .iter()
        .filter(|state| state.runs_before == UNDEFINED && !is_unread(&state.name))
        .take(limits::DIAGNOSTICS)
        .map(mistake)
        .collect()
}

/// The fix that defines state `name` with branches that halt at once. It goes below the group of
/// states in which the name is first mentioned, at the offset `mention`.
fn definition(lines: &[Line], name: &str, mention: usize) -> Advice {
    let advice = Advice::hint(UNDEFINED_HINT);
    let (above, below) =
        lines.split_at(lines.partition_point(|line| line.whole.span.end < mention));
    let alphabet = above
        .iter()
        .rev()
        .find(|line| line.is("ALPHABET"))
        .and_then(cells)
        .map_or("01", |cells| cells.text);
    let branches = alphabet.chars().filter(|c| !c.is_whitespace()).map(|c| format!(" {c}{c}XH"));
    let branches = join_if_short(branches).unwrap_or_default();
    match below.iter().take_while(|line| !line.is_command()).last() {
        Some(last) if !branches.is_empty() && !COMMANDS.contains(&name) => advice
            .titled(format!("Define state {}", quote(name)))
            .insert(last.whole.span.end, format!("\n{name}{branches}")),
        _ => advice,
    }
}

/// One mistake for all the symbols that the alphabet lacks, in a script with at most one
/// `ALPHABET`.
pub fn alphabet(builder: &Builder, lines: &[Line]) -> Vec<Mistake> {
    let alphabets: Vec<_> =
        lines.iter().filter(|line| line.is("ALPHABET")).filter_map(cells).collect();
    let listed: BTreeSet<_> =
        alphabets.first().map_or("01", |cells| cells.text).split_inclusive(|_| true).collect();
    let symbols = builder.marked(Role::Symbol).flat_map(Word::characters);
    let is_blamed = |word: &Word| builder.diagnostics().any(|found| found.span == word.span);
    let mut unlisted: Vec<_> =
        symbols.filter(|word| !listed.contains(word.text) && is_blamed(word)).collect();
    unlisted.sort_by_key(|word| word.span.start);
    let (Some(first), 0 | 1) = (unlisted.first(), alphabets.len()) else { return Vec::new() };
    let names: Vec<_> =
        unlisted.iter().map(|word| word.text).collect::<BTreeSet<_>>().into_iter().collect();
    let advice = match alphabets.first() {
        Some(cells) => Advice::hint("a run fails on a symbol that `ALPHABET` does not list")
            .insert(cells.span.end, names.concat()),
        None => Advice::hint("without an `ALPHABET` line, a run knows only `0` and `1`")
            .insert(lines[0].whole.span.start, format!("ALPHABET [01{}]\n", names.concat())),
    };
    let (verb, them) = if names.len() == 1 { ("is", "it") } else { ("are", "them") };
    let message = format!("{} {verb} not in the alphabet", quote_list(&names));
    vec![
        Mistake::new(first.span, message, advice.titled(format!("Add {them} to the alphabet")))
            .warning(),
    ]
}

/// Finds states that are defined below the last `RUN`, and so never run.
pub fn states_after_run(text: &str, lines: &[Line]) -> Vec<Mistake> {
    let Some(at) = lines.iter().rposition(|line| line.is("RUN")) else { return Vec::new() };
    let late: Vec<_> = lines[at..]
        .iter()
        .take_while(|line| !line.is("WIPE"))
        .filter(|line| line.is_state())
        .collect();
    let Some(first) = late.first() else { return Vec::new() };
    let moved: String = late.iter().map(|line| format!("{}\n", line.whole.text)).collect();
    let advice =
        Advice::hint("a script runs from top to bottom, so states come before their `RUN`")
            .titled("Move the states above the `RUN`")
            .insert(lines[at].whole.span.start, moved);
    let advice = late
        .iter()
        .fold(advice, |advice, line| advice.delete(deletion_span(text, line.whole.span)));
    let message = format!("state {} is defined after the last `RUN`", quote(first.first.text));
    vec![Mistake::new(first.first.span, message, advice).warning()]
}

/// Finds a script that has states, but no `INIT`, no `RUN` or no `READ`.
pub fn missing_commands(builder: &Builder, lines: &[Line]) -> Vec<Mistake> {
    let states: Vec<_> = lines.iter().filter(|line| line.is_state()).collect();
    let ([first, ..], [.., last], false) = (&states[..], &states[..], builder.has_errors()) else {
        return Vec::new();
    };
    let find = |command| lines.iter().find(|line| line.is(command));
    let mut mistakes = Vec::new();
    if let Some(run) = find("RUN").filter(|_| !states.iter().any(|state| state.has_init())) {
        let advice = Advice::hint("add `INIT` to the end of the start state's line")
            .titled(format!("Start in state {}", quote(first.first.text)))
            .insert(first.code.span.end, " INIT");
        mistakes.push(
            Mistake::new(run.code.span, "this `RUN` will fail: no state has `INIT`", advice)
                .warning(),
        );
    }
    let end = &lines[lines.len() - 1];
    match (find("RUN"), find("READ")) {
        (None, read) => {
            let commands = if read.is_none() { "\nRUN\nREAD" } else { "\nRUN" };
            let advice = Advice::hint("`RUN` runs the states above it, and `READ` prints the tape")
                .titled("Add `RUN`");
            mistakes.push(
                Mistake::new(
                    last.first.span,
                    "the states are never run",
                    advice.insert(last.whole.span.end, commands),
                )
                .warning(),
            );
        }
        (_, None) => {
            let advice =
                Advice::hint("`READ` prints the tape").insert(end.whole.span.end, "\nREAD");
            mistakes
                .push(Mistake::new(end.code.span, "the script prints nothing", advice).remark());
        }
        _ => {}
    }
    mistakes
}
