//! TuringLang: a script that lays out a bounded tape, defines states and runs them.

mod branch;
mod commands;
mod editing;
mod mistakes;
mod print;
mod script;
mod states;

use self::script::{COMMANDS, Script};
use super::{builder::Builder, definition::Definition, likeness::Likeness, syntax::lines_of_words};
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
    is_lean: true,
    likeness,
    lower: |_, builder| lower(builder),
    mistakes: mistakes::CHECKS,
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

fn lower(builder: &mut Builder) {
    builder.mark_comments('#');
    builder.program.blank = Symbol::NONE;
    builder.halting_state("H", Span::default());
    let lines = builder.parse(lines_of_words(|&c| !c.is_whitespace() && c != '#'), "");
    let mut script = Script {
        builder,
        instructions: Vec::new(),
        alphabet: Symbol::all_of("01").into(),
        strangers: Vec::new(),
        tape_margin: None,
        start: None,
        runs: 0,
    };
    for line in &lines {
        match line.split_first() {
            Some((&keyword, arguments)) if COMMANDS.contains(&keyword.text) => {
                script.command(keyword, arguments)
            }
            Some((&name, branches)) => script.state(name, branches),
            None => {}
        }
    }
    finish(script);
}

fn finish(mut script: Script) {
    script.warn_of_strangers();
    script.warn_of_undefined_states();
    if script.tape_margin.is_none() {
        script
            .instructions
            .insert(0, Instruction { command: Command::FirstTape, span: Span::default() });
    }
    script.builder.program.script = Some(script.instructions);
}
