//! Reads a text or a symbol from a YAML node, and reports a node that holds something else.

use super::{print::scalar, yaml::Node};
use crate::{
    diagnostic::quote,
    lang::{
        advice::Advice,
        builder::{Builder, Role},
        syntax::{is_curly_quote, single_char, typography_hint},
    },
    program::Symbol,
};

/// Returns the text of a scalar. Reports an error about `what` if the node is a list or a map, or
/// is in curly quotes, which YAML does not treat as quotes.
pub fn text<'n>(builder: &mut Builder, node: &'n Node, what: &str) -> Option<&'n str> {
    match node.text() {
        Some(text) if is_in_curly_quotes(text) => {
            builder.error(
                node.span,
                &format!("{what} is in curly quotes"),
                typography_hint(text).unwrap_or_default(),
            );
            None
        }
        None => {
            builder.error(
                node.span,
                &format!("{what} must be text, not a list or a map"),
                "put quotes round it",
            );
            None
        }
        text => text,
    }
}

fn is_in_curly_quotes(text: &str) -> bool {
    text.starts_with(is_curly_quote) && single_char(text).is_none()
}

pub fn symbol(builder: &mut Builder, node: &Node) -> Option<Symbol> {
    builder.mark(node.span, Role::Symbol);
    let text = text(builder, node, "the symbol")?;
    if single_char(text).is_none() {
        let message = format!(
            "a symbol is one character, but this is {}",
            if text.is_empty() { "none".into() } else { quote(text) }
        );
        builder.error(
            node.span,
            &message,
            "a cell holds one character, so write a longer text a step at a time",
        );
        builder.advise(|builder| {
            let advice = Advice::hint("a space is written `' '`, with one between the quotes");
            let is_written = node.span.start < node.span.end;
            match text {
                "" if is_written => Some(advice.replace(node.span, "' '")),
                "" => Some(advice),
                _ if text.eq_ignore_ascii_case("blank")
                    && builder.program.blank != Symbol::default() =>
                {
                    let blank = scalar(&builder.program.symbol_text(builder.program.blank));
                    Some(Advice::hint("write the blank's own character").replace(node.span, blank))
                }
                _ => None,
            }
        });
    }
    single_char(text).map(Symbol::from)
}
