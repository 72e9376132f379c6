//! tau: a head that declares the symbols, then states that must cover them all.

mod editing;
mod grammar;
mod head;
mod input;
mod missing;
mod mistakes;
mod print;

use rustc_hash::FxHashMap;

use self::{
    grammar::{DIRECTIONS, Item},
    head::Symbols,
};
use super::{
    builder::{Builder, Role},
    definition::Definition,
    likeness::Likeness,
    syntax::Word,
};
use crate::{
    diagnostic::{Severity, quote, quote_list},
    program::{Move, Rule, StateId, Symbol, SymbolSet, Write},
    source::Span,
};

pub const DEFINITION: Definition = Definition {
    id: "tau",
    name: "tau",
    extensions: &["tau"],
    keywords: &["symbols", "blank", "tape", "start", "end", "RIGHT", "LEFT", "STAY"],
    sample: "symbols = x, a, b\nblank = x\nstart = go\n---\ngo {\n  a = b, RIGHT, go\n  _ = x, STAY, HALT\n}",
    is_lean: true,
    likeness,
    lower: |_, builder| lower(builder),
    mistakes: mistakes::CHECKS,
    read_input: input::read,
    target: &print::TARGET,
    editing: &editing::EDITING,
    ..Definition::USUAL
};

type StateText<'s> = (Word<'s>, Vec<Option<grammar::Rule<'s>>>);

fn likeness(text: &str) -> Likeness {
    let code = || text.lines().map(|line| line.split('#').next().unwrap_or_default());
    let has_entry = |key| {
        code().any(|line| line.split(key).skip(1).any(|rest| rest.trim_start().starts_with('=')))
    };
    Likeness::strong_if(
        has_entry("symbols")
            || (has_entry("start") && code().any(|line| line.trim_start().starts_with('-'))),
    )
}

fn lower(builder: &mut Builder) {
    builder.mark_comments('#');
    let items = builder.parse(
        grammar::program(),
        "a head entry looks like `start = A`, and a state like `A { 0 = 1, RIGHT, B }`",
    );
    let mut entries = Vec::new();
    let mut states: Vec<StateText> = Vec::new();
    let mut head_end = None;
    for item in items {
        match (item, head_end) {
            (Item::Entry(key, values), None) => {
                entries.push((key, values.into_iter().flatten().collect()))
            }
            (Item::Entry(key, _), Some(_)) => builder.error(
                key.span,
                "this stands outside any state",
                "rules go inside `name { … }`, and head entries above the dashes",
            ),
            (Item::Separator(dashes), None) => head_end = Some(dashes),
            (Item::Separator(dashes), Some(_)) => builder.error(
                dashes,
                "the head has already ended",
                "only one line of dashes divides a program; delete this one",
            ),
            (Item::State(name, rules), _) => {
                head_end = head_end.or_else(|| Some(report_missing_dashes(builder, name.span)));
                states.push((name, rules));
            }
            (Item::Stray, _) => {}
        }
    }
    let text_end = builder.source.text().trim_end().len();
    let head_end =
        head_end.unwrap_or_else(|| report_missing_dashes(builder, Span::new(text_end, text_end)));
    let head = head::lower(builder, &entries, head_end);
    let defined = declare_states(builder, &states, head.end);
    builder.program.start = head.start.and_then(|name| state(builder, name)).unwrap_or_default();
    for (id, state) in defined {
        lower_state(builder, &head.symbols, id, state);
    }
}

fn report_missing_dashes(builder: &mut Builder, span: Span) -> Span {
    builder.error(
        span,
        "the line of dashes after the head is missing",
        "put `---` between the head and the states",
    );
    span
}

/// Returns the definitions that count.
fn declare_states<'a, 's>(
    builder: &mut Builder,
    states: &'a [StateText<'s>],
    end: Option<Word>,
) -> Vec<(StateId, &'a StateText<'s>)> {
    let mut defined = Vec::new();
    for state @ (name, _) in states {
        builder.mark(name.span, Role::State);
        head::check_name(builder, *name);
        match builder.find_state(name.text) {
            Some(first) => builder.warn_defined_twice(*name, builder.program.states[first].span),
            None => defined.push((builder.state(name.text, name.span), state)),
        }
    }
    if let Some(end) = end {
        builder.mark(end.span, Role::State);
        head::check_name(builder, end);
    }
    builder.halting_state(
        end.map_or("HALT", |end| end.text),
        end.map(|end| end.span).unwrap_or_default(),
    );
    defined
}

fn state(builder: &mut Builder, name: Word) -> Option<StateId> {
    builder.mark(name.span, Role::State);
    let id = builder.find_state(name.text);
    if id.is_none() {
        builder.undefined(
            "state",
            name,
            "define it below the dashes, or name it as `end` in the head",
        );
    }
    id
}

fn lower_state(builder: &mut Builder, symbols: &Symbols, id: StateId, (name, rules): &StateText) {
    let mut seen: FxHashMap<&str, Symbol> = FxHashMap::default();
    let mut fallback = None;
    let mut all_read = rules.iter().all(Option::is_some);
    for rule in rules.iter().flatten() {
        let read = if rule.read.text == "_" {
            builder.mark(rule.read.span, Role::Special);
            Some(Symbol::NONE)
        } else {
            symbols.resolve(builder, rule.read)
        };
        all_read &= read.is_some();
        if read.is_some_and(|symbol| seen.insert(rule.read.text, symbol).is_some()) {
            let message =
                format!("state {} has two rules for {}", quote(name.text), quote(rule.read.text));
            builder.error(rule.read.span, &message, "delete one, or change the symbol it reads");
        }
        match lower_rule(builder, symbols, id, read, rule) {
            // The end state's rules are checked, but never fire.
            _ if builder.program.states[id].halts => {}
            Some(lowered) if lowered.read.negated => fallback = Some(lowered),
            lowered => builder.program.rules.extend(lowered),
        }
    }
    builder.program.rules.extend(fallback);
    let exempt = builder.program.states[id].halts && rules.is_empty();
    if all_read && !exempt && !seen.contains_key("_") && seen.len() < symbols.names.len() {
        let listed = if builder.has_room_for(Severity::Error) { &symbols.names[..] } else { &[] };
        let missing: Vec<_> =
            listed.iter().copied().filter(|symbol| !seen.contains_key(symbol)).collect();
        let message =
            format!("state {} has no rule for {}", quote(name.text), quote_list(&missing));
        builder.error(
            name.span,
            &message,
            "every state must cover every symbol; add the rules, or `_ = …` for all the rest",
        );
        builder.advise(|builder| {
            missing::rules(builder, *name, rules.iter().flatten().last(), &missing)
        });
    }
}

fn lower_rule(
    builder: &mut Builder,
    symbols: &Symbols,
    from: StateId,
    read: Option<Symbol>,
    rule: &grammar::Rule,
) -> Option<Rule> {
    let write = rule.write.and_then(|word| symbols.resolve(builder, word));
    let movement = rule.movement.and_then(|word| direction(builder, word));
    let next = rule.next.and_then(|word| state(builder, word));
    let read = if read? == Symbol::NONE { SymbolSet::any() } else { SymbolSet::one(read?) };
    Some(Rule::new(
        from,
        read,
        Write::Symbol(write?),
        movement?,
        next?,
        rule.read.span.to(rule.next?.span),
    ))
}

fn direction(builder: &mut Builder, word: Word) -> Option<Move> {
    builder.mark(word.span, Role::Move);
    let movement = grammar::direction(word.text);
    if movement.is_none() {
        builder.error(word.span, &format!("{} is not a direction", quote(word.text)), DIRECTIONS);
    }
    movement
}
