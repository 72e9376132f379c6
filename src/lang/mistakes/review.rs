//! Runs a language's checks, and puts what they find in place of the grammar's diagnostics.

use super::{
    draft::Draft,
    findings::merge_groups,
    mistake::{Check, Mistake},
};
use crate::{
    build_kind::IS_WIDGET_BUILD,
    diagnostic::{Diagnostic, Severity},
    lang::{advice::Advice, builder::Builder, definition::Definition, lint, syntax::Node},
    limits,
    source::Source,
};

/// Adds the shared warnings to a lowered program, and names the mistakes in it.
/// The lean edition does neither: a widget shows only the first error.
pub fn review(builder: &mut Builder, definition: &Definition, skip_explanations: bool) {
    if IS_WIDGET_BUILD {
        return;
    }
    let is_short = builder.source.text().len() <= limits::CHECKED_SOURCE_BYTES;
    let checks = if is_short && !skip_explanations { definition.mistakes } else { &[] };
    lint::check(builder);
    let Some(mistakes) = find(builder, definition.lower, checks, !builder.has_errors()) else {
        return;
    };
    // Whether a program runs is for its grammar alone to say.
    let is_faulty = builder.has_errors();
    if is_faulty && mistakes.iter().all(|mistake| mistake.severity == Severity::Warning) {
        return;
    }
    builder.clear_diagnostics();
    for mistake in mistakes {
        if is_faulty && mistake.severity == Severity::Error {
            builder.error(mistake.span, &mistake.message, "");
        } else {
            builder.warn(mistake.span, &mistake.message, "");
        }
        builder.advise(|_| Some(mistake.advice));
    }
}

/// The mistakes of the first check that finds any, then all that is wrong once those are mended.
/// The shared warnings would mislead unless the text `is_whole`: no error or guess has cost it a rule.
fn find(
    builder: &Builder,
    lower: for<'s> fn(&Node<'s>, &mut Builder<'s>),
    checks: &[Check],
    is_whole: bool,
) -> Option<Vec<Mistake>> {
    let mut later = checks.iter();
    let mut mistakes =
        later.by_ref().map(|find| find(builder)).find(|mistakes| !mistakes.is_empty())?;
    let (draft, mended) = Draft::new(builder.source.text(), &mut mistakes);
    if mended.len() > 2 * limits::CHECKED_SOURCE_BYTES {
        return None;
    }
    let source = Source::new(&mended);
    let is_whole = is_whole
        && mistakes.iter().all(|mistake| mistake.is_certain || mistake.advice.changes.is_empty());
    for mistake in mistakes.iter_mut().filter(|mistake| !mistake.is_certain) {
        mistake.advice.changes.clear();
    }
    let mut mistakes = merge_groups(mistakes, builder.source);
    // A mend that brings a byte-order mark to the front would shift every place.
    if source.text() != mended {
        return Some(mistakes);
    }
    let mut reread = Builder::new(&source, builder.settings);
    lower(&Node::default(), &mut reread);
    if is_whole {
        lint::check(&mut reread);
    }
    let rest = match find(&reread, lower, later.as_slice(), is_whole) {
        Some(rest) => rest,
        // With more than can be listed, only the plain reading has the right count.
        None if !reread.has_room_for(Severity::Error) => return None,
        // Mends that break a sound program have mistaken it.
        None if is_whole && reread.has_errors() => return None,
        None => reread.diagnostics().map(as_mistake).collect(),
    };
    mistakes.extend(rest.into_iter().filter_map(|mistake| trace_back(mistake, &draft)));
    Some(mistakes)
}

fn as_mistake(diagnostic: &Diagnostic) -> Mistake {
    let mut advice = Advice::hint(diagnostic.hint.clone().unwrap_or_default());
    advice.start.clone_from(&diagnostic.suggested_start);
    if let Some(fix) = &diagnostic.fix {
        advice.title.clone_from(&fix.title);
        advice.changes = fix.edits.iter().map(|edit| (edit.span, edit.text.clone())).collect();
    }
    Mistake {
        severity: diagnostic.severity,
        ..Mistake::new(diagnostic.span, &diagnostic.message, advice)
    }
}

fn trace_back(mut mistake: Mistake, draft: &Draft) -> Option<Mistake> {
    mistake.span = draft.place(mistake.span)?;
    let changes =
        mistake.advice.changes.into_iter().map(|(span, text)| Some((draft.part(span)?, text)));
    mistake.advice.changes = changes.collect::<Option<_>>().unwrap_or_default();
    Some(mistake)
}
