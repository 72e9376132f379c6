//! A script's lines, for the checks.

use crate::{
    diagnostic::Severity,
    lang::{
        advice::Advice,
        builder::Builder,
        mistakes::Mistake,
        syntax::Word,
        turinglang::{branch::Branch, script::COMMANDS},
    },
    source::Span,
};

pub struct Line<'s> {
    /// With its comment.
    pub whole: Word<'s>,
    pub code: Word<'s>,
    pub first: Word<'s>,
    pub rest: Vec<Word<'s>>,
}

/// Those that hold any code.
pub fn all<'s>(builder: &Builder<'s>) -> Vec<Line<'s>> {
    let line = |whole: Word<'s>| {
        let code = whole.before("#").trim();
        Some(Line {
            whole,
            code,
            first: code.words().next()?,
            rest: code.words().skip(1).collect(),
        })
    };
    Word::whole(builder.source.text()).lines().filter_map(line).collect()
}

impl<'s> Line<'s> {
    pub fn is(&self, command: &str) -> bool {
        self.first.text == command
    }

    pub fn is_command(&self) -> bool {
        COMMANDS.contains(&self.first.text)
    }

    pub fn branches(&self) -> impl Iterator<Item = Branch<'s>> {
        self.rest.iter().filter_map(|&word| Branch::split(word))
    }

    pub fn has_init(&self) -> bool {
        self.rest.iter().any(|word| word.text == "INIT")
    }

    pub fn is_state(&self) -> bool {
        let is_part = |word: &Word| word.text == "INIT" || Branch::split(*word).is_some();
        !self.is_command() && !self.rest.is_empty() && self.rest.iter().all(is_part)
    }

    /// A faulty command is an error, but any other line is only skipped.
    pub fn mistake(&self, span: Span, message: &str, advice: Advice) -> Mistake {
        let is_skipped = !self.is_command() && !self.is_state();
        let message =
            format!("{message}{}", if is_skipped { ", so the line is skipped" } else { "" });
        let severity = if self.is_command() { Severity::Error } else { Severity::Warning };
        Mistake { severity, ..Mistake::new(span, message, advice) }
    }
}
