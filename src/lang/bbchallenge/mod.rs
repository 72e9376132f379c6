//! The busy beaver community's standard text: `1RB1LB_1LA1RZ`.

mod names;
mod print;

use chumsky::prelude::*;

use self::names::{LETTERS, MOST_SYMBOLS};
use super::{
    builder::{Builder, Role},
    definition::Definition,
    likeness::Likeness,
    syntax::{Grammar, Word, char_where, chars_where, literal, stray, typography_hint, word},
};
use crate::{
    diagnostic::{Diagnostic, quote},
    program::{InitialTape, Move, Program, Rule, StateId, Symbol, SymbolSet, Write},
    source::Span,
};

pub const DEFINITION: Definition = Definition {
    id: "bbchallenge",
    name: "bbchallenge",
    extensions: &["bb"],
    sample: "1RB1LB_1LA1RZ",
    likeness,
    lower,
    read_input,
    target: &print::TARGET,
    ..Definition::USUAL
};

const SITE: &str = "bbchallenge.org/";
const SHAPE: &str = "write one line such as `1RB1LB_1LA1RZ`: for each symbol a digit, `L` or `R` and a capital, with `_` between states";

fn likeness(text: &str) -> Likeness {
    let is_triple =
        |triple: &[u8]| matches!(triple, b"---" | [b'0'..=b'9', b'L' | b'R', b'A'..=b'Z']);
    let text = text.trim();
    let first_state = text.split('_').next().unwrap_or_default().as_bytes();
    let is_table = first_state.len() >= 6 && first_state.chunks(3).all(is_triple);
    Likeness::strong_if(is_table || (text.contains(SITE) && !text.contains(char::is_whitespace)))
}

/// Each state's triples.
fn grammar<'s>() -> Grammar<'s, Vec<Vec<Word<'s>>>> {
    let gap = chars_where(|c| c.is_whitespace(), 0);
    let part = char_where(|&c| !c.is_whitespace() && !"_&?#/".contains(c));
    let triple = word(part.repeated().at_least(1).at_most(3).boxed());
    let table = triple.repeated().collect().separated_by(literal("_")).collect().boxed();
    let before_site = char_where(|c| !c.is_whitespace()).and_is(literal(SITE).not()).repeated();
    let address = before_site
        .then(literal(SITE))
        .then(literal("wiki/").or_not())
        .ignore_then(table.clone())
        .then_ignore(chars_where(|c| !c.is_whitespace(), 0));
    let rest = stray(chars_where(|_| true, 1)).or_not();
    gap.clone().ignore_then(address.boxed().or(table)).then_ignore(gap).then_ignore(rest).boxed()
}

fn digit(value: usize) -> Symbol {
    Symbol(u32::from('0') + value as u32)
}

fn read_input(program: &Program, input: &str) -> Result<InitialTape, Diagnostic> {
    let symbols = program.rules.iter().filter(|rule| rule.state == Some(0)).count();
    match input.char_indices().find(|&(_, c)| !(digit(0)..digit(symbols)).contains(&c.into())) {
        None => Ok(InitialTape::row(Symbol::all_of(input))),
        Some((at, c)) => Err(Diagnostic::input_error(
            input,
            Span::new(at, at + c.len_utf8()),
            &format!("the input has {}, which is not a symbol", quote(&c.to_string())),
            &format!("this machine's symbols are the digits 0 to {}", symbols.saturating_sub(1)),
        )),
    }
}

fn lower(builder: &mut Builder) {
    builder.program.blank = digit(0);
    let rows = builder.parse(grammar(), SHAPE);
    let span_of = |row: &[Word]| Some(row.first()?.span.to(row.last()?.span));
    let Some(first) = rows.first().and_then(|row| span_of(row)) else {
        return builder.error(Span::default(), "there is no machine here", SHAPE);
    };
    if builder.source.text().contains(SITE)
        && !builder.source.slice(first).contains(['L', 'R', '-'])
    {
        return builder.error(
            first,
            "this address names a machine but does not hold it",
            "copy the machine's standard text from that page",
        );
    }
    let symbols = rows[0].len();
    if rows.len() > LETTERS.len() || symbols > MOST_SYMBOLS {
        return builder.error(first, "this format has at most 26 states and 10 symbols", SHAPE);
    }
    if rows.len() == 1 && symbols > 2 && rows[0].iter().any(|triple| triple.text.ends_with('B')) {
        builder.warn(
            first,
            "this is a single state, so going to `B` halts",
            "if the `_` between the states was lost, as in Markdown, put it back",
        );
    }
    let mut span = first;
    for (index, row) in rows.iter().enumerate() {
        span = span_of(row).unwrap_or(Span::new(span.end, span.end));
        let name = &LETTERS[index..=index];
        builder.state(name, span);
        if row.len() != symbols {
            let message = format!(
                "state `{name}` has {} {}, but `A` has {symbols}",
                row.len(),
                if row.len() == 1 { "triple" } else { "triples" }
            );
            builder.error(span, &message, "every state has one triple for each symbol");
        }
    }
    for (state, row) in rows.iter().enumerate() {
        for (read, &triple) in row.iter().enumerate().take(symbols) {
            lower_triple(builder, (state, read), triple, (rows.len(), symbols));
        }
    }
}

fn lower_triple(
    builder: &mut Builder,
    (state, read): (StateId, usize),
    triple: Word,
    (states, symbols): (usize, usize),
) {
    let (write, way, next) = match *triple.text.as_bytes() {
        [b'-', b'-', b'-'] => {
            builder.mark(triple.span, Role::Special);
            (1, b'R', if states < LETTERS.len() { "Z" } else { "halt" })
        }
        [write @ b'0'..=b'9', way @ (b'L' | b'R'), b'A'..=b'Z'] => {
            for (at, role) in [Role::Symbol, Role::Move, Role::State].into_iter().enumerate() {
                builder.mark(triple.part(at, at + 1).span, role);
            }
            (usize::from(write - b'0'), way, &triple.text[2..])
        }
        _ => {
            let hint = typography_hint(triple.text).unwrap_or(SHAPE);
            return builder.error(
                triple.span,
                &format!("{} is not a triple", quote(triple.text)),
                hint,
            );
        }
    };
    let next = builder.find_state(next).unwrap_or_else(|| builder.halting_state(next, triple.span));
    if write >= symbols && next < states {
        let hint = format!("each state has triples for the symbols 0 to {}", symbols - 1);
        builder.error(
            triple.span,
            &format!("this writes `{write}`, which no state can read"),
            &hint,
        );
    }
    let movement = if way == b'L' { Move::LEFT } else { Move::RIGHT };
    let rule = Rule::new(
        state,
        SymbolSet::one(digit(read)),
        Write::Symbol(digit(write)),
        movement,
        next,
        triple.span,
    );
    builder.program.rules.push(rule);
}
