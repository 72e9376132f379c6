//! The lines of a script, as the checks look at them.

use crate::{
    diagnostic::Severity,
    lang::{
        advice::{Advice, end_of_comment},
        mistakes::Mistake,
        syntax::{Kind, Node, Word},
        turinglang::grammar::Branch,
    },
    source::Span,
};

pub struct Line<'t, 's> {
    pub node: &'t Node<'s>,
    /// The line with its indentation and its comment.
    pub whole: Word<'s>,
    /// The line without its indentation and its comment.
    pub code: Word<'s>,
    /// The command's or the state's name.
    pub first: Word<'s>,
    /// What follows the name: branches, `INIT`, arguments and stray words.
    pub rest: Vec<&'t Node<'s>>,
}

/// The lines that hold any code.
pub fn all<'t, 's>(tree: &'t Node<'s>) -> Vec<Line<'t, 's>> {
    let line = |node: &'t Node<'s>| {
        let start = tree.text()[..node.span().start].trim_end_matches([' ', '\t']).len();
        let whole = tree.word.part(start, end_of_comment(tree.text(), node.span().end, "#"));
        let mut parts = node.parts().filter(|part| part.kind != Kind::Missing);
        Some(Line {
            node,
            whole,
            code: node.word,
            first: parts.next()?.word,
            rest: parts.collect(),
        })
    };
    tree.parts().filter_map(line).collect()
}

impl<'s> Line<'_, 's> {
    pub fn is(&self, command: &str) -> bool {
        self.first.text == command
    }

    pub fn is_command(&self) -> bool {
        self.node.kind == Kind::Entry
    }

    pub fn is_state(&self) -> bool {
        self.node.kind == Kind::Block
    }

    pub fn branches(&self) -> impl Iterator<Item = Branch<'s>> {
        self.node.parts().filter_map(Branch::of)
    }

    pub fn has_init(&self) -> bool {
        self.rest.iter().any(|part| part.text() == "INIT")
    }

    /// A mistake that accounts for the whole line. In a command it is an error. In any other line
    /// it is a warning, since TuringLang skips a line that it cannot read.
    pub fn mistake(&self, span: Span, message: &str, advice: Advice) -> Mistake {
        let is_skipped = !self.is_command() && !self.is_state();
        let message =
            format!("{message}{}", if is_skipped { ", so the line is skipped" } else { "" });
        let severity = if self.is_command() { Severity::Error } else { Severity::Warning };
        Mistake { severity, ..Mistake::new(span, message, advice) }.covering(self.code.span)
    }
}
