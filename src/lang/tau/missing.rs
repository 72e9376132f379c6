//! The fix for a state that does not cover every symbol.

use super::grammar::Rule;
use crate::lang::{
    advice::{Advice, written_out},
    builder::Builder,
    syntax::Word,
};

/// Rules that leave each of the `missing` symbols and halt, laid out like the state's last rule.
pub fn rules(
    builder: &Builder,
    state: Word,
    last: Option<&Rule>,
    missing: &[&str],
) -> Option<Advice> {
    let text = builder.source.text();
    let end = &builder.program.states.iter().find(|state| state.halts)?.name;
    let (mut at, mut gap) =
        (state.span.end + text[state.span.end..].find('{')? + 1, "  ".to_owned());
    if let Some(last) = last {
        at = last.next?.span.end;
        let indent = text[..last.read.span.start].rsplit('\n').next()?;
        let rest = text[at..].split('\n').next()?;
        if indent.trim().is_empty() {
            gap = format!("\n{indent}");
            at += if rest.trim_start().starts_with('#') { rest.len() } else { 0 };
        }
    }
    let rules =
        written_out(missing.iter().map(|symbol| format!("{gap}{symbol} = {symbol}, STAY, {end}")))?;
    let title = if missing.len() == 1 { "Add the missing rule" } else { "Add the missing rules" };
    Some(Advice::default().titled(title).insert(at, rules))
}
