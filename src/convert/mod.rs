//! A machine in another language: flatten it to a table, fit that to the target, rename, print.

mod edit;
mod fit;
mod flatten;
mod halt_texts;
mod refusal;
mod rename;
mod report;
mod strays;
mod tapes;
mod variables;
mod verdicts;

pub use self::report::Conversion;
use self::{
    flatten::Breadth,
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

/// How to convert a program. Start from the default and set what you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ConvertOptions {
    /// The input to carry over. `None` carries over the program's own tape.
    pub input: Option<String>,
    /// Blank cells at each end of TuringLang's tape; 1,000 when `None`.
    pub padding: Option<u32>,
}

/// Prints a program in another language. This never fails: a refusal comes back as a diagnostic.
pub fn convert(program: &Parsed, to: Language, options: &ConvertOptions) -> Conversion {
    let mut diagnostics = program.diagnostics().to_vec();
    let outcome = program.is_ok().then(|| convert_checked(program, to, options));
    let conversion = outcome.transpose().unwrap_or_else(|refusal| {
        diagnostics.push(refusal);
        None
    });
    Conversion { diagnostics, ..conversion.unwrap_or_default() }
}

fn convert_checked(
    parsed: &Parsed,
    to: Language,
    options: &ConvertOptions,
) -> Result<Conversion, Diagnostic> {
    let program = &parsed.program;
    let is_bare =
        !parsed.needs_settings && (to.definition().unpack)(program.source.text()).is_none();
    if parsed.language() == Some(to) && is_bare {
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
    let mut narrower = narrowings(program, &tape, has_input);
    let mut outcome = attempt(parsed, &tape, to, options, Breadth::Classes);
    while let Err(Refusal::Size { .. }) = outcome
        && let Some(breadth) = narrower.next()
    {
        outcome = attempt(parsed, &tape, to, options, breadth);
    }
    outcome.map_err(|refusal| refusal.into_diagnostic(program))
}

/// The breadths after the widest that each leave out some symbol; any other would only be refused
/// again. A target with few symbols may still take the machine for this one input.
fn narrowings(
    program: &Program,
    tape: &InitialTape,
    has_input: bool,
) -> impl Iterator<Item = Breadth> {
    let count = move |breadth| match program.tape_count() {
        1 => flatten::symbol_count(program, tape, breadth),
        _ => tapes::symbol_count(program, tape, breadth),
    };
    let to_input = has_input.then_some([Breadth::Literals, Breadth::Input]);
    [[Breadth::Classes, Breadth::Literals]]
        .into_iter()
        .chain(to_input)
        .filter_map(move |[wide, narrow]| (count(narrow) < count(wide)).then_some(narrow))
}

fn attempt(
    parsed: &Parsed,
    tape: &InitialTape,
    to: Language,
    options: &ConvertOptions,
    breadth: Breadth,
) -> Result<Conversion, Refusal> {
    let definition = to.definition();
    let from = parsed.language().map_or(&Target::USUAL, |from| from.definition().target);
    let program = &parsed.program;
    let table_with = |strays: &[StateId]| {
        let mut report = Conversion { same_steps: true, ..Conversion::default() };
        let mut flat = match program.tape_count() {
            1 => flatten::flatten(program, tape, from, breadth, strays, &mut report)?,
            _ => tapes::flatten(program, tape, breadth, strays, &mut report)?,
        };
        fit::fit(&mut flat, definition, &mut report).map(|()| (flat, report))
    };
    let strays = strays::find(program, [from, definition.target]);
    let (mut flat, mut report) = match table_with(&strays) {
        Err(Refusal::Size { .. }) if !strays.is_empty() => table_with(&[]),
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
    use super::{Breadth::*, *};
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
            let tried: Vec<_> = narrowings(&parsed.program, &tape, input.is_some()).collect();
            assert_eq!(tried, wanted, "{source}");
        }
    }
}
