//! Describes rules and script commands in English sentences.

use crate::{
    diagnostic::quote,
    program::{Command, Move, Operation, Program, Rule, Side, StateId, Symbol, SymbolSet, Write},
    source::Span,
};

/// Finds the first rule, halt text or command whose span `wanted` accepts, and returns that span
/// with a sentence that describes the item.
#[cfg_attr(not(feature = "wasm"), allow(dead_code, reason = "a widget explains no text"))]
pub fn explain(program: &Program, wanted: impl Fn(Span) -> bool) -> Option<(Span, String)> {
    if let Some(found) = program.rules.iter().find(|rule| wanted(rule.span)) {
        return Some((found.span, rule(program, found)));
    }
    if let Some(found) = program.halt_texts.iter().find(|text| wanted(text.span)) {
        let text: String = found.text.iter().map(|&symbol| program.symbol_text(symbol)).collect();
        return Some((
            found.span,
            format!(
                "After a halt in {}: write {} from the head rightwards.",
                state(program, found.state),
                quote(&text)
            ),
        ));
    }
    let found = program.instructions().iter().find(|instruction| wanted(instruction.span))?;
    Some((found.span, command(program, &found.command)))
}

fn state(program: &Program, state: Option<StateId>) -> String {
    state
        .map_or("any state".into(), |state| format!("state {}", quote(&program.states[state].name)))
}

pub fn rule(program: &Program, rule: &Rule) -> String {
    let next = match rule.next.filter(|_| rule.next != rule.state) {
        None => "keep this state".into(),
        Some(next) if program.states[next].halts => match program.states[next].accepts {
            Some(true) => "accept".into(),
            Some(false) => "reject".into(),
            None => "halt".into(),
        },
        next => format!("go to {}", state(program, next)),
    };
    let from = state(program, rule.state);
    if program.tape_count() > 1 {
        let mut text = format!("In {from}:");
        for (index, (read, write, way)) in rule.tapes().enumerate() {
            text += &format!(
                " where tape {} has {}, {} and {};",
                index + 1,
                reading(program, read, true),
                writing(program, read, write),
                movement(way)
            );
        }
        return format!("{text} then {next}.");
    }
    let store = match rule.stores.and_then(|id| program.variables().get(id)) {
        Some(&variable) => format!("store it in {}, ", program.quote_symbol(variable)),
        None => String::new(),
    };
    format!(
        "In {from}, on {}: {store}{}, {}, and {next}.",
        reading(program, &rule.read, rule.rank.is_some()),
        writing(program, &rule.read, &rule.write),
        movement(rule.movement)
    )
}

/// Describes the symbols that a rule reads. `can_tie` says that a wildcard applies alongside the
/// other rules, instead of only when none of them does.
fn reading(program: &Program, read: &SymbolSet, can_tie: bool) -> String {
    match read {
        _ if read.is_any() && can_tie => "any symbol".into(),
        _ if read.is_any() => "any symbol that no other rule takes".into(),
        _ if read.negated => format!("anything but {}", members(program, read)),
        _ => members(program, read),
    }
}

fn writing(program: &Program, read: &SymbolSet, write: &Write) -> String {
    match write {
        Write::Symbol(symbol) if read.only() != Some(*symbol) => {
            format!("write {}", program.quote_symbol(*symbol))
        }
        Write::Symbol(_) | Write::Keep => "leave it".into(),
        Write::Translate(set) => format!("write its counterpart in {}", members(program, set)),
        Write::Variable(id) => {
            format!("write what {} holds", program.quote_symbol(program.variables()[*id]))
        }
        Write::Operation(found) => operation(*found).into(),
    }
}

fn members(program: &Program, set: &SymbolSet) -> String {
    const MOST: usize = 8;
    let range = |&(first, last): &(Symbol, Symbol)| {
        let name = program.quote_symbol(first);
        if first == last { name } else { format!("{name} to {}", program.quote_symbol(last)) }
    };
    let mut parts: Vec<_> = set.ranges.iter().take(MOST).map(range).collect();
    if set.ranges.len() > MOST {
        parts.push("more".into());
    }
    match parts.split_last() {
        None => "nothing".into(),
        Some((only, [])) => only.clone(),
        Some((last, rest)) => format!("{} or {last}", rest.join(", ")),
    }
}

fn operation(operation: Operation) -> &'static str {
    match operation {
        Operation::Cut => "cut it to the clipboard",
        Operation::Copy => "copy it to the clipboard",
        Operation::Paste => "paste the clipboard over it",
        Operation::Push => "push it on the stack",
        Operation::Pop => "pop the stack over it (an empty stack halts)",
        Operation::Duplicate => "duplicate the top of the stack",
        Operation::Peek => "write the top of the stack without popping",
        Operation::Swap => "swap the top two of the stack",
        Operation::SwapPop => "swap the top two of the stack, then pop over it",
        Operation::Rotate => "bring the third of the stack to the top",
        Operation::RotatePop => "bring the third of the stack to the top, then pop over it",
    }
}

fn movement(movement: Move) -> String {
    match movement {
        Move::By(0) => "stay",
        Move::By(1) => "move right",
        Move::By(-1) => "move left",
        Move::By(cells) => {
            return format!(
                "move {} cells {}",
                cells.unsigned_abs(),
                if cells < 0 { "left" } else { "right" }
            );
        }
        Move::Up => "move up",
        Move::Down => "move down",
        Move::Turn(0) => "move ahead",
        Move::Turn(1) => "turn clockwise and move",
        Move::Turn(2) => "turn back and move",
        Move::Turn(_) => "turn anticlockwise and move",
    }
    .into()
}

fn command(program: &Program, command: &Command) -> String {
    match *command {
        Command::FirstTape => "Lay the tape. An input replaces these cells.".into(),
        Command::Tape(_) => "Lay a new tape. The head keeps its index.".into(),
        Command::Head(index) => format!("Put the head on cell {index}, counting from 0."),
        Command::Run(ref run) if run.start.is_some() => {
            format!("Run from {} until it halts.", state(program, run.start))
        }
        Command::Run(_) => "Run the machine; but it has no start state yet.".into(),
        Command::Print => "Print the tape.".into(),
        Command::Cut(first, last) => format!("Remove cells {first} to {last}."),
        Command::Trim(symbol) => {
            format!("Remove every {} from both ends of the tape.", program.quote_symbol(symbol))
        }
        Command::Extend(side, symbol, count) => {
            format!(
                "Add {count} × {} to the {} end of the tape.",
                program.quote_symbol(symbol),
                if side == Side::Left { "left" } else { "right" }
            )
        }
    }
}
