//! Lowers tau's states and their rules.

use rustc_hash::FxHashSet;

use super::{
    grammar::{self, DIRECTIONS},
    head::{Head, Symbols, check_name},
};
use crate::{
    diagnostic::{Severity, quote, quote_list},
    lang::{
        advice::{Advice, end_of_comment, join_if_short},
        builder::Builder,
        syntax::{Kind, Node, Word},
    },
    program::{Move, Rule, StateId, SymbolSet, Write, verdict_in_name},
};

pub fn lower(builder: &mut Builder, tree: &Node, head: &Head) {
    let mut defined = Vec::new();
    for (block, name) in
        tree.all(Kind::Block).filter_map(|block| Some((block, grammar::state_name(block)?)))
    {
        check_name(builder, name);
        match builder.find_state(name.text) {
            Some(first) => builder.warn_defined_twice(name, builder.program.states[first].span),
            None => defined.push((builder.state(name.text, name.span), name, block)),
        }
    }
    let end = head.end.unwrap_or(Word { text: "HALT", ..Word::default() });
    check_name(builder, end);
    builder.halting_state(end.text, end.span);
    builder.program.start = head.start.and_then(|name| state(builder, name)).unwrap_or_default();
    for (id, name, block) in defined {
        let Some(reads) = lower_rules(builder, &head.symbols, id, name, block) else { continue };
        let is_bare_end = builder.program.states[id].halts && reads.is_empty();
        if !is_bare_end && !reads.contains("_") && reads.len() < head.symbols.names.len() {
            let is_shown = builder.has_room_for(Severity::Error);
            let symbols = if is_shown { &head.symbols.names[..] } else { &[] };
            let missing: Vec<_> =
                symbols.iter().copied().filter(|it| !reads.contains(it)).collect();
            builder.error(
                name.span,
                &format!("state {} has no rule for {}", quote(name.text), quote_list(&missing)),
                "every state must cover every symbol; add the rules, or `_ = …` for all the rest",
            );
            builder.advise(|builder| add_rules(builder.source.text(), block, &missing, end.text));
        }
    }
}

fn state(builder: &mut Builder, name: Word) -> Option<StateId> {
    let id = builder.find_state(name.text);
    if id.is_none() {
        let message = format!("state {} is not defined", quote(name.text));
        builder.provisional_error(name.span, &message, UNDEFINED_HINT);
    }
    id
}

pub const UNDEFINED_HINT: &str = "define it below the dashes, or name it as `end` in the head";

/// Returns the symbols that the state's rules read, `_` included, unless a fault leaves that
/// unclear.
fn lower_rules<'s>(
    builder: &mut Builder,
    symbols: &Symbols,
    id: StateId,
    name: Word,
    block: &Node<'s>,
) -> Option<FxHashSet<&'s str>> {
    let (mut reads, mut is_clear, mut fallback) = (FxHashSet::default(), true, None);
    for rule in block.all(Kind::Rule) {
        let Some(read) = rule.values().next() else { continue };
        let set = match read.text {
            "_" => Some(SymbolSet::any()),
            _ => symbols.resolve(builder, read).map(SymbolSet::one),
        };
        let reads_one =
            set.is_some() && rule.first(Kind::Stray).is_none() && rule.values().count() > 1;
        is_clear &= reads_one;
        if reads_one && !reads.insert(read.text) {
            let message =
                format!("state {} has two rules for {}", quote(name.text), quote(read.text));
            builder.error(read.span, &message, "delete one, or change the symbol it reads");
        }
        match lower_rule(builder, symbols, id, set, rule) {
            // The end state's rules are checked, but never fire.
            _ if builder.program.states[id].halts => {}
            // `_` loses to every other rule, wherever it stands.
            Some(lowered) if lowered.read.negated => fallback = Some(lowered),
            lowered => builder.program.rules.extend(lowered),
        }
    }
    builder.program.rules.extend(fallback);
    is_clear.then_some(reads)
}

fn lower_rule(
    builder: &mut Builder,
    symbols: &Symbols,
    from: StateId,
    read: Option<SymbolSet>,
    rule: &Node,
) -> Option<Rule> {
    // With a field too few or too many, it is unclear which is which.
    let [_, write, movement, next] = rule.exact_values()?;
    let write = symbols.resolve(builder, write);
    let (movement, next) = (direction(builder, movement), state(builder, next));
    Some(Rule::new(from, read?, Write::Symbol(write?), movement?, next?, rule.span()))
}

fn direction(builder: &mut Builder, word: Word) -> Option<Move> {
    let movement = grammar::direction(word.text);
    if movement.is_none() {
        let message = format!("{} is not a direction", quote(word.text));
        builder.provisional_error(word.span, &message, DIRECTIONS);
    }
    movement
}

/// The fix that adds a halting rule for each `missing` symbol, laid out like the state's last rule.
fn add_rules(text: &str, block: &Node, missing: &[&str], end: &str) -> Option<Advice> {
    let last = block.all(Kind::Rule).next_back().or(block.first(Kind::Punctuation))?;
    let indent = text[..last.span().start].rsplit('\n').next()?;
    let (at, gap) = match last.kind == Kind::Rule && indent.trim().is_empty() {
        true => (end_of_comment(text, last.span().end, "#"), format!("\n{indent}")),
        false => (last.span().end, "  ".into()),
    };
    let rules = missing.iter().map(|symbol| format!("{gap}{symbol} = {symbol}, STAY, {end}"));
    let mut title =
        format!("Add the missing {}", if missing.len() == 1 { "rule" } else { "rules" });
    // Filling every gap with a rule that accepts would quietly make the machine accept too much.
    if verdict_in_name(end) == Some(true) {
        title += " and accept there";
    }
    Some(Advice::default().titled(title).insert(at, join_if_short(rules)?))
}
