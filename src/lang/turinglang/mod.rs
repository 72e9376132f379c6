//! TuringLang: a script that lays out a bounded tape, defines states and runs them.

mod commands;
mod editing;
mod grammar;
mod mistakes;
mod print;
mod script;
mod states;
mod writing;

use self::script::Script;
use super::{
    builder::Builder,
    definition::Definition,
    likeness::Likeness,
    syntax::{Kind, Node},
};
use crate::{
    program::{Command, Instruction, Symbol},
    source::Span,
};

pub const DEFINITION: Definition = Definition {
    id: "turinglang",
    name: "TuringLang",
    extensions: &["turing"],
    keywords: &["TAPE", "ALPHABET", "HEAD", "RUN", "WIPE", "READ", "CUT", "ELONGATE", "INIT"],
    sample: "TAPE [001]\nflip 01Rflip 10XH INIT\nRUN\nREAD",
    in_widget_build: true,
    likeness,
    parse: grammar::tree,
    lower,
    check: mistakes::check,
    target: &print::TARGET,
    editing: &editing::EDITING,
    ..Definition::USUAL
};

fn likeness(text: &str) -> Likeness {
    Likeness::strong_if(text.lines().any(|line| {
        let words: Vec<_> = line.split('#').next().unwrap_or_default().split_whitespace().collect();
        match words[..] {
            ["TAPE" | "ALPHABET", list, ..] => list.starts_with('['),
            ["RUN"] | [_, _, .., "INIT"] => true,
            _ => false,
        }
    }))
}

fn lower<'s>(tree: &Node<'s>, builder: &mut Builder<'s>) {
    builder.program.blank = Symbol::NONE;
    builder.halting_state("H", Span::default());
    let mut script = Script {
        builder,
        instructions: Vec::new(),
        alphabet: Symbol::all_of("01").into(),
        unlisted: Vec::new(),
        tape_margin: None,
        start: None,
        runs: 0,
    };
    for line in tree.parts() {
        match line.kind {
            Kind::Entry => script.command(line),
            Kind::Block => script.state(line),
            _ => script.builder.warn(
                line.span(),
                "this line is neither a command nor a state, so it is skipped",
                grammar::BRANCH_SHAPE,
            ),
        }
    }
    finish(script);
}

fn finish(mut script: Script) {
    script.warn_of_unlisted_symbols();
    script.warn_of_undefined_states();
    if script.tape_margin.is_none() {
        script
            .instructions
            .insert(0, Instruction { command: Command::FirstTape, span: Span::default() });
    }
    script.builder.program.script = Some(script.instructions);
}
