//! The `table` and its `synonyms`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    keys::{is_lone_digit, symbols_read},
    scalars::{symbol, text},
    yaml::{Node, Value},
};
use crate::{
    diagnostic::{did_you_mean, quote},
    lang::{
        builder::{Builder, Role},
        syntax::Word,
    },
    program::{Move, Rule, StateId, Symbol, SymbolSet, Write},
};

const INSTRUCTION_SHAPE: &str =
    "write `L`, `R`, or a map such as `{write: x, R: next}`, with a space after each colon";

#[derive(Clone)]
struct Instruction {
    write: Write,
    movement: Move,
    next: Option<StateId>,
}

struct Scope<'n> {
    state_names: Vec<&'n str>,
    /// `None` for one with errors.
    synonyms: FxHashMap<&'n str, Option<Instruction>>,
}

pub fn lower(builder: &mut Builder, table: &Node, synonyms: Option<&Node>, start: Option<&Node>) {
    let mut scope = Scope { state_names: Vec::new(), synonyms: FxHashMap::default() };
    let mut bodies: Vec<&Node> = Vec::new();
    for (key, body) in
        entries(builder, table, "indent each state under `table`, with a colon after its name")
    {
        builder.mark(key.span, Role::State);
        let Some(name) = text(builder, key, "a state's name") else { continue };
        let id = builder.state(name, key.span);
        if id < bodies.len() {
            let first = std::mem::replace(&mut builder.program.states[id].span, key.span);
            builder.warn_defined_twice(Word { text: name, span: first }, key.span);
            bodies[id] = body;
        } else {
            scope.state_names.push(name);
            bodies.push(body);
        }
        builder.program.states[id].halts = is_empty(body);
    }
    builder.program.start = start.and_then(|name| scope.state(builder, name)).unwrap_or_default();
    for (key, value) in synonyms
        .map(|node| entries(builder, node, "indent each synonym, as in `accept: {R: yes}`"))
        .unwrap_or_default()
    {
        builder.mark(key.span, Role::Special);
        let instruction = scope.instruction(builder, value);
        scope.synonyms.insert(key.text().unwrap_or_default(), instruction);
    }
    for (state, body) in bodies.into_iter().enumerate() {
        scope.lower_state(builder, state, body);
    }
}

fn is_empty(node: &Node) -> bool {
    node.is_null() || matches!(&*node.value, Value::List(items) if items.is_empty())
}

fn entries<'n>(builder: &mut Builder, node: &'n Node, hint: &str) -> &'n [(Node, Node)] {
    if node.entries().is_none() && !is_empty(node) {
        builder.error(node.span, "expected keys with values here", hint);
    }
    node.entries().unwrap_or_default()
}

fn warn_of_overlap(builder: &mut Builder, key: &Node, winner: &Node, symbol: Symbol) {
    let symbol = builder.program.quote_symbol(symbol);
    let message = if is_lone_digit(key) && !is_lone_digit(winner) {
        format!("a list also covers {symbol}, and beats a lone digit wherever it stands")
    } else {
        format!("a later key also covers {symbol}, and wins")
    };
    let line = builder.source.line(winner.span.start);
    let hint = format!("take the symbol out of this key, or out of the one on line {line}");
    builder.warn(key.span, &message, &hint);
}

fn direction(text: &str) -> Option<Move> {
    match text {
        "L" => Some(Move::LEFT),
        "R" => Some(Move::RIGHT),
        _ => None,
    }
}

impl Scope<'_> {
    fn state(&self, builder: &mut Builder, node: &Node) -> Option<StateId> {
        builder.mark(node.span, Role::State);
        let name = Word { text: text(builder, node, "a state's name")?, span: node.span };
        let id = builder.find_state(name.text);
        if id.is_none() {
            builder.unknown(
                "state",
                name,
                self.state_names.iter().copied(),
                "add it to `table`; with nothing after its colon, it halts",
            );
        }
        id
    }

    fn lower_state(&self, builder: &mut Builder, state: StateId, body: &Node) {
        let first_rule = builder.program.rules.len();
        let entries = entries(builder, body, "indent the state's rules under it, as in `0: R`");
        let (digits, others): (Vec<_>, Vec<_>) =
            entries.iter().rev().partition(|(key, _)| is_lone_digit(key));
        let mut winners = FxHashMap::default();
        // Backwards, since the later key wins.
        for (key, value) in others.into_iter().chain(digits) {
            let (mut read, mut own) = (SymbolSet::default(), FxHashSet::default());
            for symbol in
                symbols_read(builder, key).into_iter().filter(|&symbol| own.insert(symbol))
            {
                let winner = *winners.entry(symbol).or_insert(key);
                if std::ptr::eq(winner, key) {
                    read.push_chars(symbol, symbol);
                } else {
                    warn_of_overlap(builder, key, winner, symbol.into());
                }
            }
            if value.is_null() {
                builder.error(key.span, "this symbol has no instruction", INSTRUCTION_SHAPE);
            } else if let Some(Instruction { write, movement, next }) =
                self.instruction(builder, value)
                && !read.ranges.is_empty()
            {
                let mut span = key.span.to(value.span);
                span.end = span.end.max(key.span.end);
                builder.program.rules.push(Rule::new(
                    state,
                    read,
                    write,
                    movement,
                    next.unwrap_or(state),
                    span,
                ));
            }
        }
        builder.program.rules[first_rule..].sort_by_key(|rule| rule.span.start);
    }

    fn instruction(&self, builder: &mut Builder, node: &Node) -> Option<Instruction> {
        if let Some(entries) = node.entries() {
            return self.instruction_map(builder, node, entries);
        }
        let name = text(builder, node, "the instruction")?;
        if let Some(movement) = direction(name) {
            builder.mark(node.span, Role::Move);
            return Some(Instruction { write: Write::Keep, movement, next: None });
        }
        builder.mark(node.span, Role::Special);
        if !self.synonyms.contains_key(name) {
            let known = self.synonyms.keys().copied().chain(["L", "R"]);
            builder.unknown(
                "instruction",
                Word { text: name, span: node.span },
                known,
                INSTRUCTION_SHAPE,
            );
        }
        self.synonyms.get(name)?.clone()
    }

    fn instruction_map(
        &self,
        builder: &mut Builder,
        node: &Node,
        entries: &[(Node, Node)],
    ) -> Option<Instruction> {
        let mut write = Some(Write::Keep);
        let mut moves = Vec::new();
        for (key, value) in entries {
            let name = key.text().unwrap_or_default();
            if let Some(movement) = direction(name) {
                builder.mark(key.span, Role::Move);
                moves.push((
                    movement,
                    if value.is_null() { None } else { self.state(builder, value) },
                ));
            } else if name == "write" {
                builder.mark(key.span, Role::Keyword);
                write = symbol(builder, value).map(Write::Symbol);
            } else {
                let hint = did_you_mean(name, &["write", "L", "R"]);
                builder.error(
                    key.span,
                    &format!("an instruction has no key {}", quote(name)),
                    hint.as_deref().unwrap_or(INSTRUCTION_SHAPE),
                );
                return None;
            }
        }
        let [(movement, next)] = moves[..] else {
            builder.error(
                node.span,
                "an instruction needs exactly one move, `L` or `R`",
                INSTRUCTION_SHAPE,
            );
            return None;
        };
        Some(Instruction { write: write?, movement, next })
    }
}
