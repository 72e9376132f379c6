//! Texts and symbols, from the nodes that should hold them.

use super::yaml::Node;
use crate::{
    diagnostic::quote,
    lang::{
        builder::{Builder, Role},
        syntax::{single_char, typography_hint},
    },
    program::Symbol,
};

/// To YAML, curly quotes are part of the text.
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
    text.starts_with(['‘', '’', '“', '”', '„']) && single_char(text).is_none()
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
            "put quotes round a space or a punctuation mark, as in `' '` or `'#'`",
        );
    }
    single_char(text).map(Symbol::from)
}
