//! The reasons for which a machine cannot be converted.

use crate::{
    diagnostic::Diagnostic,
    lang::Definition,
    program::{Command, InitialTape, Move, Program, Rule, Write},
    source::Span,
};

/// The reason why one attempt at a conversion failed.
pub enum Refusal {
    /// The table is too large. Another attempt with fewer symbols may succeed.
    Size { span: Span, message: String, hint: String },
    /// The conversion would fail with any set of symbols.
    Final(Diagnostic),
}

impl Refusal {
    pub fn size(span: Span, message: impl Into<String>, hint: &str) -> Self {
        Self::Size { span, message: message.into(), hint: hint.into() }
    }

    pub fn into_diagnostic(self, program: &Program) -> Diagnostic {
        match self {
            Self::Size { span, message, hint } => {
                Diagnostic::error(&program.source, span, &message, &hint)
            }
            Self::Final(diagnostic) => diagnostic,
        }
    }
}

pub fn too_large(span: Span) -> Refusal {
    Refusal::size(
        span,
        "the converted machine would exceed the size limit",
        "use fewer states, fewer symbols or shorter moves",
    )
}

/// Refuses a machine that uses a feature which the language `to` cannot express, such as tur's
/// stack or a second tape.
pub fn check(program: &Program, tape: &InitialTape, to: &Definition) -> Result<(), Diagnostic> {
    let refuse =
        |span, message: &str, hint| Err(Diagnostic::error(&program.source, span, message, hint));
    if let Some((span, feature)) =
        program.rules.iter().find_map(|rule| Some((rule.span, only_in_tur(rule)?)))
    {
        return refuse(
            span,
            &format!("this rule uses {feature}, which only tur has"),
            "rewrite it with plain writes and moves along one row",
        );
    }
    if tape.rows.len() > 1 {
        return refuse(
            Span::default(),
            "the input has several rows, which only tur has",
            "use an input of one line",
        );
    }
    if let Some([first, second]) = program.fork() {
        let [first, second] = [first, second].map(|rule| program.rules[rule].span);
        let message = format!(
            "this rule and the one on line {} can both fire, and a machine with choice cannot be converted",
            program.source.line(first.start)
        );
        return refuse(
            second,
            &message,
            "run it as it is, or change one rule so that they read different symbols",
        );
    }
    if program.is_one_way() {
        return refuse(
            Span::default(),
            "the tape is one-way, which is a setting that a converted program cannot include",
            "if the head never tries to leave the left end, convert it without that setting",
        );
    }
    let (tapes, most) = (program.tape_count(), to.target.most_tapes);
    if tapes > most {
        let span = program.rules.first().map(|rule| rule.span).unwrap_or_default();
        let (room, hint) = match most {
            1 => ("only one".into(), "several tapes convert only between JFLAP and tms"),
            _ => (format!("at most {most}"), "use fewer tapes"),
        };
        return refuse(
            span,
            &format!("this machine has {tapes} tapes, and {} has {room}", to.name),
            hint,
        );
    }
    let mut runs =
        program.instructions().iter().filter(|line| matches!(line.command, Command::Run(_)));
    let one_run = "convert a script with exactly one `RUN`";
    match (runs.next(), runs.next()) {
        (None, _) if program.script.is_some() => {
            refuse(Span::default(), "this script has no `RUN`", one_run)
        }
        (_, Some(second)) => {
            refuse(second.span, "this is a second `RUN`, and only TuringLang has scripts", one_run)
        }
        _ => Ok(()),
    }
}

/// Names the feature of `rule` that no language but tur has, if there is one.
fn only_in_tur(rule: &Rule) -> Option<&'static str> {
    match (rule.movement, &rule.write) {
        (_, Write::Operation(_)) => Some("the stack or the clipboard"),
        (Move::By(_), _) => None,
        (Move::Turn(_), _) => Some("a move relative to the last one"),
        (Move::Up | Move::Down, _) => Some("the two-dimensional tape"),
    }
}
