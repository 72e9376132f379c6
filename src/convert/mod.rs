//! Converts a program to another language.
//!
//! A conversion has four stages. `flatten` (or `tapes`, for several tapes) expands the program into
//! a plain transition table. `fit` rewrites the table so that it needs nothing that the target
//! language lacks. `rename` gives the states and symbols names that the target can spell. Last, the
//! target language prints the table.

mod edit;
mod fit;
mod flatten;
mod halt_texts;
mod refusal;
mod rename;
mod report;
mod tapes;
mod unreachable;
mod variables;
mod verdicts;

pub use self::report::Conversion;
use self::{
    flatten::SymbolScope,
    refusal::{Refusal, too_large},
};
use crate::{
    diagnostic::Diagnostic,
    lang::{
        Language, Parsed,
        target::{Printing, Target},
    },
    limits,
    program::{InitialTape, Program, StateId},
    source::Span,
};

const DEFAULT_PADDING: u32 = 1000;

/// The options of [`convert`]. Start from the default and set what you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ConvertOptions {
    /// The input that the converted program is to run on. With `None`, it is the tape that the
    /// original program's text gives.
    pub input: Option<String>,
    /// How many blank cells to add at each end of the tape when converting to TuringLang, whose
    /// tape is bounded. `None` means 1,000.
    pub padding: Option<u32>,
}

/// Converts a program to another language. If the conversion is refused, the result has no
/// `source`, and its diagnostics give the reason.
pub fn convert(program: &Parsed, to: Language, options: &ConvertOptions) -> Conversion {
    let mut diagnostics = program.diagnostics().to_vec();
    let outcome = program.is_ok().then(|| convert_checked(program, to, options));
    let conversion = outcome.transpose().unwrap_or_else(|refusal| {
        diagnostics.push(refusal);
        None
    });
    Conversion { diagnostics, ..conversion.unwrap_or_default() }
}

/// Converts a program that has no errors. If the table is too large for the target, this function
/// tries again with fewer symbols.
fn convert_checked(
    parsed: &Parsed,
    to: Language,
    options: &ConvertOptions,
) -> Result<Conversion, Diagnostic> {
    let program = &parsed.program;
    let is_plain_source =
        !parsed.needs_settings && (to.definition().unpack)(program.source.text()).is_none();
    if parsed.language() == Some(to) && is_plain_source {
        return Ok(Conversion {
            source: Some(program.source.text().into()),
            input: options.input.clone(),
            same_steps: true,
            ..Conversion::default()
        });
    }
    let tape = parsed.initial_tape(options.input.as_deref())?;
    refusal::check(program, &tape, to.definition())?;
    let has_input = options.input.is_some() || !tape.first_row().is_empty();
    let mut narrower = narrower_scopes(program, &tape, has_input);
    let mut outcome = convert_with_scope(parsed, &tape, to, options, SymbolScope::Classes);
    while let Err(Refusal::Size { .. }) = outcome
        && let Some(scope) = narrower.next()
    {
        outcome = convert_with_scope(parsed, &tape, to, options, scope);
    }
    outcome.map_err(|refusal| refusal.into_diagnostic(program))
}

/// The scopes to try, in order, when the widest scope gives a table that is too large. A target
/// with room for few symbols may still hold the machine for this one input.
///
/// A scope that has as many symbols as the one before it is skipped, because it would only be
/// refused again.
fn narrower_scopes(
    program: &Program,
    tape: &InitialTape,
    has_input: bool,
) -> impl Iterator<Item = SymbolScope> {
    let count = move |scope| match program.tape_count() {
        1 => flatten::symbol_count(program, tape, scope),
        _ => tapes::symbol_count(program, tape, scope),
    };
    let to_input = has_input.then_some([SymbolScope::Literals, SymbolScope::Input]);
    [[SymbolScope::Classes, SymbolScope::Literals]]
        .into_iter()
        .chain(to_input)
        .filter_map(move |[wide, narrow]| (count(narrow) < count(wide)).then_some(narrow))
}

fn convert_with_scope(
    parsed: &Parsed,
    tape: &InitialTape,
    to: Language,
    options: &ConvertOptions,
    scope: SymbolScope,
) -> Result<Conversion, Refusal> {
    let definition = to.definition();
    let from = parsed.language().map_or(&Target::USUAL, |from| from.definition().target);
    let program = &parsed.program;
    let table_with = |unreachable: &[StateId]| {
        let mut report = Conversion { same_steps: true, ..Conversion::default() };
        let mut flat = match program.tape_count() {
            1 => flatten::flatten(program, tape, from, scope, unreachable, &mut report)?,
            _ => tapes::flatten(program, tape, scope, unreachable, &mut report)?,
        };
        fit::fit(&mut flat, definition, &mut report).map(|()| (flat, report))
    };
    let unreachable = unreachable::states_to_keep(program, [from, definition.target]);
    let (mut flat, mut report) = match table_with(&unreachable) {
        Err(Refusal::Size { .. }) if !unreachable.is_empty() => table_with(&[]),
        outcome => outcome,
    }?;
    rename::rename(&mut flat, definition.target, &mut report);
    let padding = options.padding.unwrap_or(DEFAULT_PADDING);
    if definition.target.is_bounded {
        report.notes.push(format!(
            "the tape has {padding} blank cells at each end, and a run that needs more fails"
        ));
    }
    let input = flat.tape_text("").replace(' ', definition.target.input_space);
    if !definition.target.holds_tape && !input.is_empty() {
        report.notes.push(if input.contains('\0') {
            format!("run it with the input `{}`, where \\0 is the character 0; the command takes that on standard input", input.replace('\0', "\\0"))
        } else {
            format!("run it with the input `{input}`")
        });
        report.input = Some(input);
    }
    let text = (definition.target.print)(&flat, Printing { padding });
    if text.len() > limits::SOURCE_BYTES {
        return Err(too_large(Span::default()));
    }
    Ok(Conversion { source: Some(text), ..report })
}

#[cfg(test)]
mod tests {
    use super::{SymbolScope::*, *};
    use crate::lang::parse;

    #[test]
    fn a_conversion_is_tried_again_only_with_fewer_symbols() {
        let two_tapes = "init: s\naccept: s\ns,a,_\ns,a,a,>,>\ns,_,b\ns,_,b,>,>";
        for (language, source, input, wanted) in [
            (Language::Bbchallenge, "1RB1LB_1LA1RZ", Some("1"), &[][..]),
            (Language::Tur, "0 'l x R 0", None, &[Literals]),
            (Language::Tur, "0 a x R 0", None, &[]),
            (Language::Tur, "0 a x R 0", Some("a"), &[]),
            (Language::Tur, "0 a x R 0  0 b x R 0", Some("a"), &[Input]),
            (Language::Tur, "0 'd x R 0  0 b x R 0", Some("1"), &[Literals, Input]),
            (Language::Tms, "init: s\naccept: s\ns,a,_\ns,a,a,>,>", Some("a"), &[]),
            (Language::Tms, two_tapes, Some("a"), &[Literals]),
        ] {
            let parsed = parse(source, &language.into());
            assert!(parsed.is_ok(), "{source}");
            let tape = parsed.initial_tape(input).unwrap();
            let tried: Vec<_> = narrower_scopes(&parsed.program, &tape, input.is_some()).collect();
            assert_eq!(tried, wanted, "{source}");
        }
    }
}
