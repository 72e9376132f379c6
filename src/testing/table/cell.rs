//! Reads and writes the single cells of a table of tests.
//!
//! A spreadsheet would evaluate `=1+1`, and turn `0011` into 11. So such a text is written with an
//! apostrophe before it, called a guard here. The spreadsheet keeps the guard when it saves the
//! file, and reading the cell removes it.

use super::rows::{Row, quoted};
use crate::{count::Count, diagnostic::quote, error::Error, testing::test::Expects};

const EMPTY_WORDS: [&str; 5] = ["ε", "ϵ", "λ", "(empty)", "<empty>"];
/// A spreadsheet saves a number with more digits than this in scientific notation, which loses
/// digits.
const MOST_DIGITS: usize = 11;

/// Reads a cell as an input or an output. A leading apostrophe that [`write()`] added is removed,
/// `="0011"` gives `0011`, and a word such as `ε` gives the empty text.
pub fn text(row: &Row, column: usize) -> Result<String, Error> {
    let cell = row.cell(column);
    if is_scientific(cell) {
        return Err(row.error(
            &format!("{} looks like digits that a spreadsheet has rounded", quote(cell)),
            "format the column as text and type them again, or put `'` before the cell if it is right as it is",
        ));
    }
    let formula = cell.strip_prefix("=\"").and_then(|cell| cell.strip_suffix('"'));
    let plain = if EMPTY_WORDS.contains(&cell) { "" } else { cell };
    Ok(unguarded(cell).or(formula).unwrap_or(plain).into())
}

/// Rewrites a step limit that a spreadsheet has formatted, such as `1 000` or `1.5E+06`, so that
/// [`Count`] can parse it. Any other cell is returned as it is.
pub fn limit(cell: &str) -> String {
    if cell.starts_with('\'') {
        return unguarded(cell).unwrap_or(cell).into();
    }
    let digits = cell.replace(|c: char| c.is_whitespace() || c == '\'' || c == '’', "");
    let (mantissa, exponent) = digits.split_once("E+").unwrap_or((&digits, "0"));
    let decimal_separators: &[char] = if is_scientific(cell) { &['.', ','] } else { &['.'] };
    let (integer, fraction) = mantissa.split_once(decimal_separators).unwrap_or((mantissa, ""));
    // `1.000` is one in some countries and a thousand in others.
    let is_ambiguous = fraction.len() == 3 && !is_scientific(cell);
    let fraction = fraction.trim_end_matches('0');
    let zeros = exponent.parse::<usize>().ok().and_then(|zeros| zeros.checked_sub(fraction.len()));
    let power = zeros.map(|zeros| format!("{integer}{fraction}e{zeros}")).unwrap_or_default();
    match power.parse::<Count>() {
        // A huge number keeps its exponent, since in full it could take 100,000 digits.
        Ok(number) if !is_ambiguous && cell.parse::<Count>().is_err() => {
            number.to_u64().map_or(power, |number| number.to_string())
        }
        _ => cell.into(),
    }
}

/// Writes `text` as a CSV cell that a spreadsheet will neither evaluate nor reformat.
pub fn write(text: &str) -> String {
    let cell = format!("{}{text}", if needs_guard(text) { "'" } else { "" });
    let needs_quotes = cell.contains(|c: char| c.is_whitespace() || "\",;".contains(c));
    if needs_quotes { quoted(&cell) } else { cell }
}

fn unguarded(cell: &str) -> Option<&str> {
    cell.strip_prefix('\'').filter(|text| needs_guard(text))
}

/// Whether `text` needs an apostrophe before it, because a spreadsheet or [`text`] would otherwise
/// change it.
fn needs_guard(text: &str) -> bool {
    let text = text.trim_start_matches('\'');
    let is_plain_number = text.len() <= MOST_DIGITS
        && text.parse::<u64>().is_ok_and(|number| number.to_string() == text);
    let looks_numeric = text.contains(|c: char| c.is_ascii_digit())
        && text.chars().all(|c| !c.is_alphabetic() || matches!(c, 'e' | 'E'));
    text.starts_with(|c: char| c.is_whitespace() || "=+-@＝＋－＠\u{feff}".contains(c))
        || (looks_numeric && !is_plain_number)
        || EMPTY_WORDS.contains(&text)
        || ["true", "false"].contains(&&*text.to_lowercase())
}

/// Whether the cell is a number in a spreadsheet's scientific notation, such as `1.01E+11`.
fn is_scientific(cell: &str) -> bool {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    cell.split_once("E+").is_some_and(|(mantissa, exponent)| {
        mantissa.splitn(2, ['.', ',']).all(is_digits) && is_digits(exponent) && exponent.len() > 1
    })
}

/// Reads a word such as `accept` or `rejected`, which can only be a verdict. `true` means accept.
pub fn verdict(cell: &str) -> Option<bool> {
    match &*cell.trim().to_lowercase() {
        "accept" | "accepts" | "accepted" | "acceptance" => Some(true),
        "reject" | "rejects" | "rejected" | "rejection" => Some(false),
        _ => None,
    }
}

/// Reads a verdict, or a word such as `yes` or `false` that may be either a verdict or a machine's
/// output. `true` means accept.
pub fn answer(cell: &str) -> Option<bool> {
    match &*cell.trim().to_lowercase() {
        "yes" | "true" | "wahr" | "vrai" | "verdadero" => Some(true),
        "no" | "false" | "falsch" | "faux" | "falso" => Some(false),
        _ => verdict(cell),
    }
}

/// Reads a cell in a column that is known to hold verdicts, where short forms such as `Y` and `0`
/// are allowed too. `true` means accept.
pub fn flag(cell: &str) -> Option<bool> {
    match &*cell.trim().to_lowercase() {
        "y" | "t" | "a" | "1" | "✓" | "✔" => Some(true),
        "n" | "f" | "r" | "0" | "✗" | "✘" => Some(false),
        _ => answer(cell),
    }
}

/// Reads a kind of test, either by its id or by its label in the playground, such as `Final state`.
pub fn kind(cell: &str) -> Result<Expects, Error> {
    match &*cell.trim().to_lowercase().replace([' ', '_'], "-") {
        "final-state" => Ok(Expects::State),
        "none" => Ok(Expects::Nothing),
        id => verdict(id).map(Expects::verdict).map_or_else(|| id.parse(), Ok),
    }
}
