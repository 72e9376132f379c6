//! Implements `turingdeck convert`, which prints a program in another language or as a diagram.

use std::io::{self, Write};

use turingdeck::ConvertOptions;

use crate::{
    args::{ConvertArgs, ConvertTarget},
    exit::{ERROR, Failure},
    files::{ProgramFile, read_input},
    report,
};

pub fn convert(args: &ConvertArgs) -> Result<u8, Failure> {
    let mut options = ConvertOptions::default();
    options.input = read_input(&args.program, args.input.as_deref())?;
    options.padding = args.padding;
    let file = ProgramFile::read(&args.program)?;
    let mut conversion = turingdeck::Conversion::default();
    conversion.diagnostics = file.parsed.diagnostics().to_vec();
    match args.to {
        ConvertTarget::Language(language) => {
            conversion = turingdeck::convert(&file.parsed, language, &options)
        }
        ConvertTarget::Diagram(format) if file.parsed.is_ok() => {
            let text = turingdeck::diagram(&file.parsed, format);
            conversion.source =
                Some(text.map_err(|error| Failure::Unreadable { name: file.name.clone(), error })?);
        }
        ConvertTarget::Diagram(_) => {}
    }
    if args.json {
        report::json(&conversion)?;
    } else {
        report::diagnostics(&file, options.input.as_deref(), &conversion.diagnostics);
        write!(
            io::stdout(),
            "{}",
            report::for_stdout(conversion.source.as_deref().unwrap_or_default())
        )?;
        for note in &conversion.notes {
            report::note(&format!("note: {note}"));
        }
    }
    Ok(if conversion.source.is_some() { 0 } else { ERROR })
}
