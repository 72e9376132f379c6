//! The mistakes that newcomers make in ScripTur.

mod numbering;
mod punctuation;
mod values;

use crate::lang::{
    builder::Builder,
    mistakes::{Findings, typography},
    syntax::Node,
};

pub fn check(tree: &Node, builder: &Builder, findings: &mut Findings) {
    if builder.has_errors() {
        findings.extend(numbering::comments(tree, builder.source));
        for token in tree.tokens() {
            findings.extend_covering(token.span(), typography::odd_characters(token.word));
        }
        findings.extend(numbering::labels(tree, builder.source));
        punctuation::check(tree, findings);
        values::check(tree, findings);
    } else {
        findings.extend(numbering::empty_lines(tree, builder));
        findings.extend(values::digits_as_codes(tree));
    }
}
