//! What a rule does: `R`, a synonym, or a map such as `{write: x, R: next}`.

use rustc_hash::FxHashMap;

use super::{
    print::scalar,
    scalars::{symbol, text},
    yaml::Node,
};
use crate::{
    diagnostic::quote,
    lang::{
        advice::Advice,
        builder::{Builder, Role},
        mistakes::vocabulary::{means_halt, meant_key, meant_move},
        syntax::{Word, single_char},
    },
    program::{Move, StateId, Write},
    source::Span,
};

pub const INSTRUCTION_SHAPE: &str =
    "write `L`, `R`, or a map such as `{write: x, R: next}`, with a space after each colon";

#[derive(Clone)]
pub struct Instruction {
    pub write: Write,
    pub movement: Move,
    pub next: Option<StateId>,
}

/// The names that an instruction can use.
#[derive(Default)]
pub struct Scope<'n> {
    pub state_names: Vec<&'n str>,
    /// Maps each synonym's name to its instruction, or to `None` if that instruction has errors.
    pub synonyms: FxHashMap<&'n str, Option<Instruction>>,
    /// The byte offset of the first state's name in the table.
    pub first_state: Option<usize>,
    /// The state names that have been reported as undefined, so that each is reported once.
    unknown_states: Vec<String>,
}

fn direction(text: &str) -> Option<Move> {
    match text {
        "L" => Some(Move::LEFT),
        "R" => Some(Move::RIGHT),
        _ => None,
    }
}

/// Reports an error if `word` is another language's spelling of a move, or means staying in place.
/// Returns whether it did.
fn report_other_move(builder: &mut Builder, word: Word) -> bool {
    let is_plain = !word.text.contains(|c: char| c.is_ascii_digit()) && word.text != "x";
    match meant_move(word.text, ["L", "", "R"]).filter(|_| is_plain) {
        None => return false,
        Some("") => builder.error(
            word.span,
            "the head cannot stay in place",
            "every rule moves `L` or `R`; come back through another state",
        ),
        Some(own) => {
            let message = format!("{} is not a move", quote(word.text));
            builder.error(word.span, &message, "the moves are `L` and `R`, in capitals");
            builder.advise(|_| Some(Advice::default().replace(word.span, own)));
        }
    }
    true
}

impl Scope<'_> {
    pub fn state(&mut self, builder: &mut Builder, node: &Node) -> Option<StateId> {
        builder.mark(node.span, Role::State);
        let name = text(builder, node, "a state's name")?;
        let id = builder.find_state(name);
        if id.is_some() || self.unknown_states.iter().any(|other| other == name) {
            return id;
        }
        let hint = if means_halt(name) {
            "no name halts by itself; add it to `table`, with nothing after its colon"
        } else {
            "add it to `table`; with nothing after its colon, it halts"
        };
        builder.undefined("state", Word { text: name, span: node.span }, hint);
        builder.advise(|builder| {
            self.unknown_states.push(name.into());
            let mut near = Advice::spelling(name, node.span, &self.state_names);
            for (_, meant) in near.iter_mut().flat_map(|near| &mut near.changes) {
                *meant = scalar(meant);
            }
            match near {
                Some(near) if !near.changes.is_empty() => Some(near),
                _ => self.definition(builder.source.text(), name).or(near),
            }
        });
        None
    }

    /// Returns a fix that adds `name` as a halt state after the table's last line. There is none
    /// unless the table is an indented block with a line for each state.
    fn definition(&self, text: &str, name: &str) -> Option<Advice> {
        let first = self.first_state?;
        let start = text[..first].rfind('\n')? + 1;
        let indent = &text[start..first];
        let opens_table = text[..start].lines().rev().find(|line| line.contains("table"))?;
        if indent.is_empty() || !indent.trim().is_empty() || opens_table.contains('{') {
            return None;
        }
        let (mut at, mut end) = (start, start);
        for line in text[start..].split('\n') {
            let is_code = !line.trim().is_empty() && !line.trim_start().starts_with('#');
            if is_code && !line.starts_with(indent) && !line.trim_start().starts_with('}') {
                break;
            }
            end = if is_code { at + line.len() } else { end };
            at += line.len() + 1;
        }
        let title = format!("Define {} as a halt state", quote(name));
        Some(Advice::default().titled(title).insert(end, format!("\n{indent}{}:", scalar(name))))
    }

    pub fn instruction(&mut self, builder: &mut Builder, node: &Node) -> Option<Instruction> {
        if let Some(entries) = node.entries() {
            return self.instruction_map(builder, node, entries);
        }
        let Some(name) = node.text() else {
            builder.error(node.span, "an instruction is not a list", INSTRUCTION_SHAPE);
            return None;
        };
        if let Some(movement) = direction(name) {
            builder.mark(node.span, Role::Move);
            return Some(Instruction { write: Write::Keep, movement, next: None });
        }
        builder.mark(node.span, Role::Special);
        if let Some(synonym) = self.synonyms.get(name) {
            return synonym.clone();
        }
        let word = Word { text: name, span: node.span };
        if builder.find_state(name).is_some() {
            let hint = format!("every rule moves; write {}", quote(&format!("{{R: {name}}}")));
            builder.error(
                node.span,
                &format!("{} is a state, not an instruction", quote(name)),
                &hint,
            );
        } else if !report_other_move(builder, word) {
            builder.undefined("instruction", word, INSTRUCTION_SHAPE);
            let known = self.synonyms.keys().copied();
            builder.advise(|_| Advice::spelling(name, node.span, &Vec::from_iter(known)));
        }
        None
    }

    fn instruction_map(
        &mut self,
        builder: &mut Builder,
        node: &Node,
        entries: &[(Node, Node)],
    ) -> Option<Instruction> {
        let mut write = Some(Write::Keep);
        let mut moves = Vec::new();
        for (index, (key, value)) in entries.iter().enumerate() {
            let name = key.text().unwrap_or_default();
            if let Some(movement) = direction(name) {
                builder.mark(key.span, Role::Move);
                let next = if value.is_null() { None } else { self.state(builder, value) };
                moves.push((movement, next));
            } else if name == "write" {
                builder.mark(key.span, Role::Keyword);
                write = symbol(builder, value).map(Write::Symbol);
            } else {
                report_key(builder, entries, index);
                return None;
            }
        }
        let (message, hint) = match moves[..] {
            [(movement, next)] => return Some(Instruction { write: write?, movement, next }),
            [] => (
                "this instruction has no move",
                "add `L` or `R`: every rule moves, even one that halts",
            ),
            _ => ("this instruction has two moves", "a rule moves one cell; keep one of them"),
        };
        builder.error(node.span, message, hint);
        None
    }
}

/// Reports that the entry at `index` has a key which is not allowed in an instruction, and suggests
/// what was meant.
fn report_key(builder: &mut Builder, entries: &[(Node, Node)], index: usize) {
    let (key, value) = &entries[index];
    let name = key.text().unwrap_or_default();
    let is_bare = value.is_null();
    let is_state = is_bare && builder.find_state(name).is_some();
    if !is_state && report_other_move(builder, Word { text: name, span: key.span }) {
        return;
    }
    builder.error(
        key.span,
        &format!("an instruction has no key {}", quote(name)),
        INSTRUCTION_SHAPE,
    );
    builder.advise(|builder| {
        let source = |node: &Node| builder.source.slice(node.span);
        let entry = |names: &[&str]| {
            entries.iter().find(|(key, _)| key.text().is_some_and(|key| names.contains(&key)))
        };
        let (moves, nexts) =
            (["move", "dir", "direction"], ["next", "state", "goto", "to", "next state"]);
        let is_in_place = entries.iter().all(|(other, _)| {
            builder.source.line(other.span.start) == builder.source.line(key.span.start)
        });
        if moves.contains(&name) || nexts.contains(&name) {
            let advice = Advice::hint(
                "the move is itself the key, with the next state as its value, as in `{R: next}`",
            );
            let way = entry(&moves).and_then(|(_, way)| meant_move(way.text()?, ["L", "", "R"]));
            let way = way.or(entry(&["L", "R"]).and_then(|(key, _)| key.text()));
            let Some(way) = way.filter(|way| !way.is_empty() && is_in_place) else {
                return Some(advice);
            };
            let write = entry(&["write"]).map(|(_, symbol)| format!("write: {}, ", source(symbol)));
            let next = entry(&nexts).map(|(_, state)| format!(": {}", source(state)));
            let (first, last) = (&entries[0].0, &entries[entries.len() - 1]);
            let end = if last.1.is_null() { last.0.span.end } else { last.1.span.end };
            let text = [&write.unwrap_or_default(), way, &next.unwrap_or_default()].concat();
            let is_braced = builder.source.text()[..first.span.start].trim_end().ends_with('{');
            return Some(if is_braced && first.span.start <= end {
                advice.replace(Span::new(first.span.start, end), text)
            } else {
                advice
            });
        }
        let previous = index.checked_sub(1).map(|index| &entries[index]);
        let bare_move = previous
            .filter(|(way, next)| next.is_null() && way.text().and_then(direction).is_some());
        match bare_move {
            Some((way, _)) if is_state && is_in_place && way.span.end <= key.span.start => {
                let advice = Advice::hint("the next state follows the move after a colon");
                Some(advice.replace(Span::new(way.span.end, key.span.start), ": "))
            }
            _ if is_bare && index == 0 && single_char(name).is_some() => Some(
                Advice::hint("a symbol to write follows `write:`")
                    .insert(key.span.start, "write: "),
            ),
            _ => {
                let synonyms = [("print", "write"), ("w", "write"), ("symbol", "write")];
                let meant = meant_key(name, &["write"], &synonyms)?;
                Some(Advice::hint("did you mean `write`?").replace(key.span, meant))
            }
        }
    });
}
