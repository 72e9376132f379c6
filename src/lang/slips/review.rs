//! Runs a language's finders, and puts what they find in place of the grammar's diagnostics.

use rustc_hash::FxHashMap;

use super::{
    draft::Draft,
    slip::{Finder, Slip},
};
use crate::{
    build_kind::IS_WIDGET_BUILD,
    diagnostic::{Diagnostic, Severity},
    lang::{advice::Advice, builder::Builder, definition::Definition, lint},
    limits,
    source::Source,
};

/// Adds the shared warnings to a lowered program, and names the slips in it.
/// The lean edition does neither: a widget shows only the first error.
pub fn review(builder: &mut Builder, definition: &Definition, skip_explanations: bool) {
    if IS_WIDGET_BUILD {
        return;
    }
    let is_short = builder.source.text().len() <= limits::SLIP_SOURCE_BYTES;
    let finders = if is_short && !skip_explanations { definition.slips } else { &[] };
    lint::check(builder);
    let Some(slips) = find(builder, definition.lower, finders, !builder.has_errors()) else {
        return;
    };
    // Whether a program runs is for its grammar alone to say.
    let is_faulty = builder.has_errors();
    if is_faulty && slips.iter().all(|slip| slip.severity == Severity::Warning) {
        return;
    }
    builder.clear_diagnostics();
    for slip in slips {
        if is_faulty && slip.severity == Severity::Error {
            builder.error(slip.span, &slip.message, "");
        } else {
            builder.warn(slip.span, &slip.message, "");
        }
        builder.advise(|_| Some(slip.advice));
    }
}

/// For a language that meets its slips as it reads: reports them as errors, one for each habit.
pub fn report_errors(builder: &mut Builder, slips: Vec<Slip>) {
    for slip in merge_habits(slips, builder.source) {
        builder.error(slip.span, &slip.message, "");
        builder.advise(|_| Some(slip.advice));
    }
}

/// The slips of the first finder that finds any, then all that is wrong once those are mended.
/// The shared warnings would mislead unless the text `is_whole`: no error or guess has cost it a rule.
fn find(
    builder: &Builder,
    lower: fn(&mut Builder),
    finders: &[Finder],
    is_whole: bool,
) -> Option<Vec<Slip>> {
    let mut later = finders.iter();
    let mut slips = later.by_ref().map(|find| find(builder)).find(|slips| !slips.is_empty())?;
    let (draft, mended) = Draft::new(builder.source.text(), &mut slips);
    if mended.len() > 2 * limits::SLIP_SOURCE_BYTES {
        return None;
    }
    let source = Source::new(&mended);
    let is_whole =
        is_whole && slips.iter().all(|slip| slip.is_certain || slip.advice.changes.is_empty());
    let mut slips = merge_habits(slips, builder.source);
    // A mend that brings a byte-order mark to the front would shift every place.
    if source.text() != mended {
        return Some(slips);
    }
    let mut reread = Builder::new(&source, builder.settings);
    lower(&mut reread);
    if is_whole {
        lint::check(&mut reread);
    }
    let rest = match find(&reread, lower, later.as_slice(), is_whole) {
        Some(rest) => rest,
        // With more than can be listed, only the plain reading has the right count.
        None if !reread.has_room_for(Severity::Error) => return None,
        // Mends that break a sound program have mistaken it.
        None if is_whole && reread.has_errors() => return None,
        None => reread.diagnostics().iter().map(as_slip).collect(),
    };
    slips.extend(rest.into_iter().filter_map(|slip| trace_back(slip, &draft)));
    Some(slips)
}

/// What remains of the changes is what is offered, under its final title.
fn merge_habits(mut slips: Vec<Slip>, source: &Source) -> Vec<Slip> {
    slips.sort_by_key(|slip| slip.span.start);
    let mut merged: Vec<(Slip, usize)> = Vec::new();
    let mut firsts = FxHashMap::default();
    for slip in slips {
        let habit = slip.habit.clone().map(|habit| (habit, slip.is_certain));
        let first =
            habit.map_or(merged.len(), |habit| *firsts.entry(habit).or_insert(merged.len()));
        match merged.get_mut(first) {
            Some((first, others)) => {
                first.advice.changes.extend(slip.advice.changes);
                *others += 1;
            }
            None => merged.push((slip, 0)),
        }
    }
    let finish = |(mut slip, others): (Slip, usize)| {
        slip.advice.title = slip.advice.title(source);
        if others > 0 {
            let places = if others == 1 { "place" } else { "places" };
            slip.advice.hint += &format!(" (here and in {others} more {places})");
            let is_example = slip.advice.title.contains('`');
            slip.advice.title += &if is_example {
                ", and the like".into()
            } else {
                format!(" ({} places)", others + 1)
            };
        }
        if !slip.is_certain {
            slip.advice.changes.clear();
        }
        slip
    };
    merged.into_iter().map(finish).collect()
}

fn as_slip(diagnostic: &Diagnostic) -> Slip {
    let mut advice = Advice::hint(diagnostic.hint.clone().unwrap_or_default());
    advice.start.clone_from(&diagnostic.suggested_start);
    if let Some(fix) = &diagnostic.fix {
        advice.title.clone_from(&fix.title);
        advice.changes = fix.edits.iter().map(|edit| (edit.span, edit.text.clone())).collect();
    }
    Slip {
        severity: diagnostic.severity,
        ..Slip::new(diagnostic.span, &diagnostic.message, advice)
    }
}

fn trace_back(mut slip: Slip, draft: &Draft) -> Option<Slip> {
    slip.span = draft.place(slip.span)?;
    let changes =
        slip.advice.changes.into_iter().map(|(span, text)| Some((draft.part(span)?, text)));
    slip.advice.changes = changes.collect::<Option<_>>().unwrap_or_default();
    Some(slip)
}
