//! The mistakes that newcomers make in tau.

mod declarations;
mod entries;
mod layout;
mod names;
mod punctuation;
mod rules;
mod undefined;

use self::declarations::Declarations;
use super::grammar::is_name;
use crate::lang::{
    builder::Builder,
    mistakes::{Findings, comments::Comment, typography},
    syntax::{Kind, Node},
};

/// Runs tau's checks for mistakes. They go from the program's layout down to single names, because
/// only the first mistake found in a piece of text is reported.
pub fn check<'s>(tree: &Node<'s>, builder: &Builder<'s>, findings: &mut Findings) {
    // A program that tau accepts has no mistakes, however it is laid out.
    if !builder.has_errors() {
        return;
    }
    for token in tree.tokens() {
        match token.kind {
            Kind::ForeignComment => {
                findings.add(Comment::new(token.word).restyled(tree.text(), "#"))
            }
            // Full-width letters are letters, and so are fine in a name.
            kind if kind == Kind::Comment || is_name(token.text()) => {}
            _ => findings.extend_covering(token.span(), typography::odd_characters(token.word)),
        }
    }
    let program = Declarations::new(tree);
    layout::check(&program, findings);
    entries::check(&program, findings);
    rules::check(&program, findings);
    names::check(&program, findings);
    undefined::check_symbols(&program, findings);
    undefined::check_states(&program, findings);
}
