//! Lowers a program's `table` of states and rules, and its `synonyms`, which are named
//! instructions.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    instruction::{INSTRUCTION_SHAPE, Instruction, Scope},
    keys::{is_lone_digit, symbols_read},
    scalars::text,
    yaml::{Node, Value},
};
use crate::{
    diagnostic::quote,
    lang::{
        builder::{Builder, Role},
        syntax::Word,
    },
    program::{Rule, StateId, Symbol, SymbolSet},
};

pub fn lower(builder: &mut Builder, table: &Node, synonyms: Option<&Node>, start: Option<&Node>) {
    let mut scope = Scope::default();
    let mut bodies: Vec<&Node> = Vec::new();
    for (key, body) in
        entries(builder, table, "indent each state under `table`, with a colon after its name")
    {
        builder.mark(key.span, Role::State);
        scope.first_state.get_or_insert(key.span.start);
        // A key that is a list belongs to a wrongly indented rule, which `has_rule_for_a_state`
        // reports below.
        let is_rule = key.text().is_none() && !body.is_null();
        let Some(name) = (!is_rule).then(|| text(builder, key, "a state's name")).flatten() else {
            continue;
        };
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
    // If the states could not be read, stop here, since every use of a state would be reported as
    // undefined.
    if table.entries().is_none() || has_rule_for_a_state(builder, table, synonyms.is_some()) {
        return;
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
        lower_state(builder, &mut scope, state, body);
    }
}

/// Reports the first rule that is indented at the level of the states, and returns whether there is
/// one.
fn has_rule_for_a_state(builder: &mut Builder, table: &Node, has_synonyms: bool) -> bool {
    let is_move = |node: &Node| matches!(node.text(), Some("L" | "R"));
    let is_instruction = |body: &Node| {
        let is_write = |(key, _): &(Node, Node)| key.text() == Some("write");
        let leads_on = |(key, next): &(Node, Node)| {
            is_move(key)
                && next.text().is_some_and(|next| {
                    builder.find_state(next).is_some() && !matches!(next, "L" | "R")
                })
        };
        is_move(body)
            || body.entries().is_some_and(|entries| {
                entries.iter().any(is_write)
                    || (entries.len() == 1 && leads_on(&entries[0]) && !has_synonyms)
            })
    };
    let rule = table
        .entries()
        .unwrap_or_default()
        .iter()
        .find(|(key, body)| is_instruction(body) || (key.text().is_none() && !body.is_null()));
    let Some((key, _)) = rule else { return false };
    let name = quote(&key.as_key().unwrap_or_default());
    builder.error(
        key.span,
        &format!("the rule for {name} stands where a state should"),
        "indent a state's rules further than its name",
    );
    true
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

fn lower_state(builder: &mut Builder, scope: &mut Scope, state: StateId, body: &Node) {
    let first_rule = builder.program.rules.len();
    let entries = entries(builder, body, "indent the state's rules under it, as in `0: R`");
    let (digits, others): (Vec<_>, Vec<_>) =
        entries.iter().rev().partition(|(key, _)| is_lone_digit(key));
    let mut winners = FxHashMap::default();
    // The keys are visited in order of precedence: later keys first, and single digits after all
    // others.
    for (key, value) in others.into_iter().chain(digits) {
        let (mut read, mut own) = (SymbolSet::default(), FxHashSet::default());
        for symbol in symbols_read(builder, key).into_iter().filter(|&symbol| own.insert(symbol)) {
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
            scope.instruction(builder, value)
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
