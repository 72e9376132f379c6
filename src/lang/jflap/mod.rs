//! JFLAP's files: XML, read as automata, whose building blocks are then expanded to plain states.

mod automata;
mod editing;
mod expand;
mod highlight;
mod kind;
mod mistakes;
mod portability;
mod print;
mod transition;
mod writing;
mod xml;

use super::{
    builder::Builder,
    choice,
    definition::{Definition, InputLines},
    likeness::Likeness,
    tapes,
};

pub const DEFINITION: Definition = Definition {
    id: "jflap",
    name: "JFLAP",
    // `.jflap` is JFLAP 8's extension. Such files cannot be read, but recognising them gives a
    // clear error.
    extensions: &["jff", "jflap"],
    keywords: &["state", "initial", "final", "transition", "from", "to", "read", "write", "move"],
    sample: r#"<structure><type>turing</type>
<state id="0"><initial/></state>
<state id="1"><final/></state>
<transition><from>0</from><to>1</to>
<read/><write>!</write><move>S</move>
</transition>
</structure>"#,
    input_lines: InputLines::Tapes,
    edit_as: Some("tms"),
    likeness,
    lower: |_, builder| lower(builder),
    check: |_, builder, findings| mistakes::check(builder, findings),
    read_input: |program, input| tapes::read_input(program, input, transition::symbol),
    target: &print::TARGET,
    editing: &editing::EDITING,
    ..Definition::USUAL
};

fn likeness(text: &str) -> Likeness {
    let is_jflap = text.trim_start().starts_with('<') && text.contains("<structure");
    if is_jflap { Likeness::Certain } else { Likeness::None }
}

fn lower(builder: &mut Builder) {
    builder.program.blank = transition::BLANK;
    highlight::mark(builder);
    let root = match xml::parse(builder.source.text()) {
        Ok(root) => root,
        Err(error) => return builder.provisional_error(error.span, &error.message, error.hint),
    };
    let Some(tapes) = kind::tapes_of_turing_machine(builder, &root) else { return };
    builder.program.variant.other_tapes = tapes - 1;
    let automata = automata::read(builder, &root);
    if builder.settings.as_written {
        expand::keep_as_written(builder, &automata);
    } else if !builder.has_errors() {
        expand::expand(builder, &automata);
    }
    if !builder.has_errors() {
        builder.program.variant.fork = choice::find_fork(&builder.program);
        portability::check(builder, &automata);
    }
}
