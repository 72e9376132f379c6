//! tau's input: symbols with commas or spaces between them, or run together.

use rustc_hash::FxHashMap;

use crate::{
    diagnostic::{Diagnostic, did_you_mean, quote, quote_list},
    lang::syntax::Word,
    program::{InitialTape, Program, Symbol},
};

pub fn read(program: &Program, input: &str) -> Result<InitialTape, Diagnostic> {
    let names: Vec<&str> = program.symbol_names.iter().flatten().map(String::as_str).collect();
    let ids: FxHashMap<&str, Symbol> = names.iter().copied().zip((0..).map(Symbol)).collect();
    let long_names: Vec<_> = names.iter().filter(|name| name.chars().nth(1).is_some()).collect();
    let mut cells = Vec::new();
    for word in Word::whole(input).split(|c| c == ',' || c.is_whitespace()) {
        // A word is split into one-character symbols only if it is not a symbol itself and contains
        // no longer symbol's name.
        let splits = !ids.contains_key(word.text)
            && !long_names.iter().any(|&&name| word.text.contains(name));
        let mut rest = word;
        while let Some((first, after)) = rest.split_first() {
            let part = if splits { first } else { word };
            let Some(&symbol) = ids.get(part.text) else {
                // If the word starts as valid one-character symbols, the error points at the first
                // invalid character, and not at the whole word.
                let is_run = long_names.is_empty() || part.span.start > word.span.start;
                let is_misspelt = did_you_mean(word.text, &names).is_some();
                return Err(not_a_symbol(
                    input,
                    if is_run && !is_misspelt { part } else { word },
                    &names,
                ));
            };
            cells.push(symbol);
            rest = if splits { after } else { word.part(0, 0) };
        }
    }
    Ok(InitialTape::row(cells))
}

fn not_a_symbol(input: &str, blamed: Word, names: &[&str]) -> Diagnostic {
    let commas = if blamed.single_char().is_some() { "" } else { "; separate them with commas" };
    let hint = did_you_mean(blamed.text, names)
        .unwrap_or_else(|| format!("the symbols are {}{commas}", quote_list(names)));
    let message = format!("the input has {}, which is not a symbol", quote(blamed.text));
    Diagnostic::input_error(input, blamed.span, &message, &hint)
}
