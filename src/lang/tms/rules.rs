//! Lowers the rules of tms. A rule has two lines: the first gives the state and what it reads, and
//! the second gives the next state, what it writes and its moves.

use rustc_hash::FxHashMap;

use super::grammar::{compact, count_tapes, ends_in_move};
use crate::{
    diagnostic::quote,
    lang::{
        builder::Builder,
        likeness::starts_like_a_comment,
        syntax::{Kind, Node, Word, encoding_hint, single_char, typography_hint},
    },
    limits,
    program::{Move, Rule, StateId, Symbol, SymbolSet, TapeRule, Write},
};

pub const SHAPE: &str = "a rule is two lines: the state and what it reads, as in `go,a`; then the next state, what it writes and its move, as in `go,b,>`";

/// The symbol for a character of a rule or an input. Both `_` and a space stand for the blank.
pub fn symbol(character: char) -> Symbol {
    if character == '_' { ' ' } else { character }.into()
}

pub struct Rules {
    tapes: usize,
    /// Maps a state and the symbols read to the index of the rule for them.
    indices: FxHashMap<(StateId, Vec<Symbol>), usize>,
}

impl Rules {
    pub fn lower(builder: &mut Builder, tree: &Node) {
        let mut rules = Self { tapes: count_tapes(tree.text()), indices: FxHashMap::default() };
        let mut items = tree.parts().peekable();
        while let Some(item) = items.next() {
            match item.kind {
                Kind::Entry => {}
                _ if rules.tapes > limits::TAPES => {
                    let message = format!(
                        "this machine has {} tapes; the limit is {}",
                        rules.tapes,
                        limits::TAPES
                    );
                    return builder.error(item.span(), &message, "use fewer tapes");
                }
                Kind::Rule => rules.lower_rule(builder, item),
                _ => {
                    let second = items.next_if(|next| {
                        next.kind == Kind::Unknown && rules.go_together(item, next)
                    });
                    rules.report_broken(builder, item, second);
                }
            }
        }
        builder.program.variant.other_tapes = rules.tapes - 1;
    }

    fn could_be_first(&self, line: &Node) -> bool {
        line.values().count() == 1 + self.tapes
    }

    /// Whether two lines that form no rule were still meant as the two lines of one.
    fn go_together(&self, first: &Node, second: &Node) -> bool {
        self.could_be_first(first) || (ends_in_move(second.text()) && !ends_in_move(first.text()))
    }

    fn report_broken(&self, builder: &mut Builder, first: &Node, second: Option<&Node>) {
        let wrong_count = |line: &Node, which: &str, wanted: usize| {
            let tapes =
                if self.tapes == 1 { "one tape".into() } else { format!("{} tapes", self.tapes) };
            format!(
                "with {tapes}, a rule's {which} line has {wanted} fields, but this has {}",
                line.values().count()
            )
        };
        let (blamed, message) = match second {
            Some(second) if self.could_be_first(first) => {
                (second, wrong_count(second, "second", 1 + 2 * self.tapes))
            }
            _ if self.could_be_first(first) => (first, "this rule lacks its second line".into()),
            _ if first.values().count() == 1 + 2 * self.tapes && ends_in_move(first.text()) => {
                (first, "this rule lacks its first line".into())
            }
            _ => (first, wrong_count(first, "first", 1 + self.tapes)),
        };
        builder.provisional_error(blamed.word.trim().span, &message, cause(blamed));
    }

    fn lower_rule(&mut self, builder: &mut Builder, rule: &Node) {
        let lines: Vec<Vec<_>> = rule.all(Kind::Line).map(|line| line.values().collect()).collect();
        let [first, second] = &lines[..] else { return };
        let [from, to] = [first, second].map(|line| state(builder, line[0]));
        let (mut read, mut tapes) = (Vec::new(), Vec::new());
        for tape in 1..=self.tapes {
            let symbols = [first, second].map(|line| cell(builder, line[tape]));
            let movement = movement(builder, second[self.tapes + tape]);
            if let ([Some(old), Some(new)], Some(movement)) = (symbols, movement) {
                read.push(old);
                tapes.push(TapeRule {
                    read: SymbolSet::one(old),
                    write: Write::Symbol(new),
                    movement,
                });
            }
        }
        let span = rule.span();
        let (Some(from), Some(to), true) = (from, to, tapes.len() == self.tapes) else { return };
        let Some(rule) = Rule::on_tapes(from, tapes, to, span) else { return };
        let rules = &mut builder.program.rules;
        let index = *self.indices.entry((from, read)).or_insert(rules.len());
        let Some(earlier) = rules.get_mut(index) else { return rules.push(rule) };
        let hidden = std::mem::replace(earlier, rule).span;
        builder.warn(
            hidden,
            "this rule never fires: a later rule reads the same",
            &format!("the rule on line {} wins; delete one", builder.source.line(span.start)),
        );
    }
}

/// A hint that names the likeliest reason why a line is part of no rule.
fn cause(line: &Node) -> &'static str {
    let (text, fields): (_, Vec<_>) = (line.text(), line.values().collect());
    let first_word = text.split_whitespace().next().unwrap_or_default().to_ascii_lowercase();
    typography_hint(text).unwrap_or(match &*first_word {
        _ if starts_like_a_comment(text) || text.starts_with("/*") => "a comment starts with `//`",
        "name" | "init" | "accept" if text.contains(' ') => {
            "a header's key ends with a colon, as in `init: first`"
        }
        _ if fields[0].text.contains(':') => "the only headers are `name:`, `init:` and `accept:`",
        _ if fields.iter().skip(1).any(|field| field.text.is_empty()) => {
            "a comma cannot be a symbol or end a line, and the blank is `_`"
        }
        _ if fields.len() == 1 => {
            "commas divide a rule's fields, as in `go,a`; a comment starts with `//`"
        }
        _ => SHAPE,
    })
}

fn state(builder: &mut Builder, name: Word) -> Option<StateId> {
    if name.text.is_empty() {
        builder.error(
            name.span,
            "this line names no state",
            "put a state's name before the first comma",
        );
        return None;
    }
    Some(builder.state(&compact(name.text), name.span))
}

fn cell(builder: &mut Builder, field: Word) -> Option<Symbol> {
    let character = single_char(field.text);
    if field.text.is_empty() {
        builder.error(field.span, "a symbol is missing here", "the blank is written `_`");
    } else if character.is_none() {
        let hint = typography_hint(field.text)
            .or(encoding_hint(field.text))
            .unwrap_or("a symbol is one character, without quotes; the blank is `_`");
        builder.error(field.span, &format!("{} is not one character", quote(field.text)), hint);
    }
    character.map(symbol)
}

fn direction(text: &str) -> Option<Move> {
    match text {
        "<" => Some(Move::LEFT),
        ">" => Some(Move::RIGHT),
        "-" => Some(Move::STAY),
        _ => None,
    }
}

fn movement(builder: &mut Builder, field: Word) -> Option<Move> {
    let movement = direction(field.text);
    if movement.is_none() {
        let hint = "the moves are `<` for left, `>` for right and `-` to stay";
        builder.error(field.span, &format!("{} is not a move", quote(field.text)), hint);
    }
    movement
}
