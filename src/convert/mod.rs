//! A machine in another language: flatten it to a table, fit that to the target, rename, print.

mod fit;
mod flatten;
mod refusal;
mod rename;
mod report;

pub use self::report::Conversion;
use self::{
    flatten::Breadth,
    refusal::{Refusal, too_large},
};
use crate::{
    diagnostic::Diagnostic,
    lang::{Language, Parsed, target::Printing},
    limits,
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
    let mut outcome = Err(None);
    // A target with few symbols may still take the machine for this one input.
    let has_input = options.input.is_some() || !program.program.tape.first_row().is_empty();
    for breadth in
        [Breadth::Classes, Breadth::Literals].into_iter().chain(has_input.then_some(Breadth::Input))
    {
        if outcome.is_err() && program.is_ok() {
            outcome = attempt(program, to, options, breadth).map_err(Some);
        }
    }
    let mut diagnostics = program.diagnostics().to_vec();
    let conversion = outcome.unwrap_or_else(|refusal| {
        diagnostics.extend(refusal);
        Conversion::default()
    });
    Conversion { diagnostics, ..conversion }
}

fn attempt(
    parsed: &Parsed,
    to: Language,
    options: &ConvertOptions,
    breadth: Breadth,
) -> Result<Conversion, Diagnostic> {
    let source = &parsed.program.source;
    let refuse = |refusal: Refusal| refusal.located_in(source);
    let mut report = Conversion { same_steps: true, ..Conversion::default() };
    if parsed.language() == Some(to) {
        return Ok(Conversion {
            source: Some(source.text().into()),
            input: options.input.clone(),
            ..report
        });
    }
    let definition = to.definition();
    let mut flat = flatten::flatten(parsed, options.input.as_deref(), breadth, &mut report)?;
    fit::fit(&mut flat, definition, &mut report).map_err(refuse)?;
    rename::rename(&mut flat, definition.target, &mut report);
    let padding = options.padding.unwrap_or(DEFAULT_PADDING);
    if definition.target.is_bounded {
        report.notes.push(format!(
            "the tape has {padding} blank cells at each end, and a run that needs more fails"
        ));
    }
    if !definition.target.holds_tape && !flat.tape.is_empty() {
        let input = flat.tape_text("").replace(' ', definition.target.input_space);
        report.notes.push(if input.contains('\0') {
            format!("run it with the input `{}`, where \\0 is the character 0; the command takes that on standard input", input.replace('\0', "\\0"))
        } else {
            format!("run it with the input `{input}`")
        });
        report.input = Some(input);
    }
    let text = (definition.target.print)(&flat, Printing { padding });
    if text.len() > limits::SOURCE_BYTES {
        return Err(refuse(too_large(Span::default())));
    }
    Ok(Conversion { source: Some(text), ..report })
}
