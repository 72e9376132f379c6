//! Why a line is skipped, and rules that do not mean what they seem to.

use super::{
    course::Header,
    saved::is_saved_machine,
    words::{TAPE_MARK, direction, flaw, is_halt},
};
use crate::{
    diagnostic::quote,
    lang::{
        advice::Advice,
        builder::{Builder, Role},
        mistakes::{
            Check, Mistake, comments, states,
            vocabulary::{means_any, means_blank, meant_move, unquoted},
        },
        syntax::{Word, single_char},
    },
};

pub const CHECKS: &[Check] = &[
    |builder| unless_saved(builder, other_comments),
    |builder| in_skipped_lines(builder, layout),
    |builder| in_skipped_lines(builder, order),
    |builder| in_skipped_lines(builder, spelling),
    |builder| unless_saved(builder, meaning),
    |builder| unless_saved(builder, states::misspelt),
];

/// The lines of a saved machine are inside a string, where no edit is safe.
fn unless_saved(builder: &Builder, find: impl Fn(&Builder) -> Vec<Mistake>) -> Vec<Mistake> {
    let is_skipped = is_saved_machine(builder.source.text()) || builder.has_errors();
    if is_skipped { Vec::new() } else { find(builder) }
}

/// `find` gets each such line, and its words before any comment.
fn in_skipped_lines(
    builder: &Builder,
    find: fn(&Builder, Word, &[Word]) -> Vec<Mistake>,
) -> Vec<Mistake> {
    unless_saved(builder, |builder| {
        let lines = Word::whole(builder.source.text()).lines();
        let lines = lines.map(|line| (line, words_of(line.before(";"))));
        let skipped = lines.filter(|(_, words)| is_skipped(words));
        skipped.flat_map(|(line, words)| find(builder, line, &words)).map(as_skipped).collect()
    })
}

fn as_skipped(mistake: Mistake) -> Mistake {
    Mistake { message: format!("this line is skipped: {}", mistake.message), ..mistake }.warning()
}

fn words_of(text: Word) -> Vec<Word> {
    text.words().collect()
}

fn texts<'s>(words: &[Word<'s>]) -> Vec<&'s str> {
    words.iter().map(|word| word.text).collect()
}

fn is_rule(words: &[Word]) -> bool {
    !words.is_empty() && flaw(&texts(words)).is_none()
}

fn is_skipped(words: &[Word]) -> bool {
    !words.is_empty() && !is_rule(words) && Header::read(words).is_none()
}

fn own_move(word: &str) -> Option<&'static str> {
    meant_move(word, ["l", "*", "r"])
}

fn other_comments(builder: &Builder) -> Vec<Mistake> {
    let text = builder.source.text();
    let found = comments::find(text, Some(";"), |candidate| {
        let before = words_of(candidate.before);
        is_skipped(&words_of(candidate.line))
            && (before.is_empty() || (before.len() == 5 && own_move(before[3].text).is_some()))
    });
    found.iter().map(|comment| as_skipped(comment.restyled(text, ";"))).collect()
}

/// Lines that do not come apart into five words.
fn layout(_: &Builder, line: Word, words: &[Word]) -> Vec<Mistake> {
    let span = words[0].span.to(words[words.len() - 1].span);
    let rewrite = |hint: &str, parts: &[&str]| Advice::hint(hint).replace(span, parts.join(" "));
    let own = texts(words);
    let parts = line.before(";").text.split(|c: char| c.is_whitespace() || "(),".contains(c));
    let mut unpunctuated: Vec<_> = parts.collect();
    unpunctuated.retain(|word| !matches!(*word, "" | "->" | "=>" | "→" | "δ"));
    if unpunctuated.len() == 6 && matches!(unpunctuated[2], "=" | ":") {
        unpunctuated.remove(2);
    }
    let has_move = |parts: &[&str]| parts[3..].iter().any(|part| own_move(part).is_some());
    let characters: Vec<_> = own[0].split_inclusive(|_| true).take(6).collect();
    let is_symbol = |word: &str| single_char(word).is_some();
    let with_semicolon = words_of(line);
    let mistake = match own[..] {
        _ if own[0].starts_with(TAPE_MARK) => Mistake::new(
            words[0].span,
            "the first tape is given in a comment",
            Advice::hint("put `;` before it").insert(span.start, "; "),
        ),
        _ if own.len() < 3 && with_semicolon.get(..5).is_some_and(is_rule) => Mistake::new(
            with_semicolon[own.len()].span,
            "`;` starts a comment, so it cannot be a symbol",
            Advice::hint("use another character").replace(line.span, format!("{} * * * *", own[0])),
        )
        .guessed(),
        _ if unpunctuated.len() == 5 && unpunctuated != own && has_move(&unpunctuated) => {
            Mistake::new(
                span,
                "it has punctuation between its parts",
                rewrite("a rule is five words with spaces between them", &unpunctuated),
            )
            .grouped()
        }
        [_] if characters.len() == 5 && direction(characters[3]).is_some() => Mistake::new(
            span,
            "its parts are run together",
            rewrite("put spaces between them", &characters),
        )
        .grouped(),
        _ if own.len() > 6 && own.len().is_multiple_of(5) && words.chunks(5).all(is_rule) => {
            let rules: Vec<_> = own.chunks(5).map(|rule| rule.join(" ")).collect();
            let advice = Advice::hint("give each rule a line of its own").titled("Split the line");
            Mistake::new(
                words[5].span,
                "it holds several rules",
                advice.replace(span, rules.join("\n")),
            )
            .grouped()
        }
        [state, read, third, fourth] if is_symbol(read) => {
            let (message, hint, guess) = match (direction(third), direction(fourth)) {
                (_, Some(_)) if is_symbol(third) => (
                    "it lacks the next state",
                    "add it; `*` keeps the state",
                    [state, read, third, fourth, "*"],
                ),
                (Some(_), None) => (
                    "it has one symbol, where a rule reads one and writes one",
                    "write `_` for a blank, and `*` to leave the cell as it is",
                    [state, read, "*", third, fourth],
                ),
                _ if is_symbol(third) => (
                    "it lacks the move",
                    "put `l`, `r` or `*` before the next state; a rule that halts needs one too",
                    [state, read, third, "*", fourth],
                ),
                _ => return Vec::new(),
            };
            Mistake::new(span, message, rewrite(hint, &guess)).guessed()
        }
        _ if own.len() > 5 && is_rule(&words[..5]) => Mistake::new(
            words[5].span,
            format!("{} is more than a rule has", quote(own[5])),
            rewrite("a state's name has no spaces, and a remark starts with `;`", &own[..5]),
        )
        .guessed(),
        _ => return quoted_spaces(line.before(";")),
    };
    vec![mistake]
}

fn quoted_spaces(code: Word) -> Vec<Mistake> {
    let found = ["' '", "\" \""].into_iter().flat_map(|space| code.text.match_indices(space));
    let apart = |&(at, _): &(usize, &str)| code.text[..at].ends_with([' ', '\t']);
    let mistake = |(at, _)| {
        let span = code.part(at, at + 3).span;
        let advice = Advice::hint("the blank is `_`").replace(span, "_");
        Mistake::new(span, "a space cannot be quoted", advice).grouped()
    };
    found.filter(apart).map(mistake).collect()
}

/// Textbooks and other simulators put the move last.
fn order(builder: &Builder, _: Word, words: &[Word]) -> Vec<Mistake> {
    let [state, read, third, fourth, way] = texts(words)[..] else { return Vec::new() };
    let is_move =
        |word: &str| !word.contains(|c: char| c.is_ascii_digit()) && own_move(word).is_some();
    let is_plain_move = |word: &str| matches!(&*word.to_lowercase(), "l" | "r" | "left" | "right");
    if !is_move(way) || is_plain_move(fourth) || (is_move(fourth) && !is_plain_move(way)) {
        return Vec::new();
    }
    let is_long = |word| single_char(word).is_none();
    let is_state = |word| word == state || builder.find_state(word).is_some();
    let is_certain = is_long(third) != is_long(fourth);
    let has_state_first = if is_certain { is_long(third) } else { is_state(third) };
    let (write, next) = if has_state_first { (fourth, third) } else { (third, fourth) };
    let span = words[0].span.to(words[4].span);
    let advice = Advice::hint("the order is state, read, write, move, next state")
        .replace(span, [state, read, write, way, next].join(" "));
    let mistake = Mistake::new(words[4].span, "the move comes last", advice).grouped();
    vec![if is_certain { mistake } else { mistake.guessed() }]
}

/// Other spellings of a symbol or a move.
fn spelling(_: &Builder, _: Word, words: &[Word]) -> Vec<Mistake> {
    let [_, read, write, way, _, ..] = *words else { return Vec::new() };
    let way = match (direction(way.text), own_move(way.text)) {
        (Some(_), _) => None,
        (None, Some(own)) => {
            let advice =
                Advice::hint("the moves are `l`, `r`, and `*` to stay").replace(way.span, own);
            let message = format!("{} is not a move", quote(way.text));
            Some(Mistake::new(way.span, message, advice).grouped_as("move"))
        }
        (None, None) => return Vec::new(),
    };
    let long = [read, write].into_iter().filter(|word| word.single_char().is_none());
    long.map(long_symbol).chain(way).collect()
}

fn long_symbol(word: Word) -> Mistake {
    let mistake = |hint: &str, symbol: &str| {
        let message = format!("{} is not one character", quote(word.text));
        Mistake::new(word.span, message, Advice::hint(hint).replace(word.span, symbol))
    };
    let bare = unquoted(word.text).filter(|bare| single_char(bare).is_some());
    match bare {
        Some(bare) => mistake("a symbol stands without quotes", bare).grouped_as("quotes"),
        None if means_blank(word.text) => mistake("the blank is `_`", "_").grouped_as("blank"),
        None if means_any(word.text) => mistake("`*` reads any symbol", "*").grouped_as("any"),
        None if word.text.contains([',', '|', '/']) => {
            mistake("write a rule for each symbol, or `*` for all that have none", "\u{fffd}")
                .guessed()
        }
        None => mistake(
            "a cell holds one character, so write a longer text a step at a time",
            "\u{fffd}",
        )
        .guessed(),
    }
}

fn meaning(builder: &Builder) -> Vec<Mistake> {
    let program = &builder.program;
    let (own, _) = program.rules_by_state();
    let has_rules = |name: &str| builder.find_state(name).is_some_and(|id| !own[id].is_empty());
    let mut mistakes = Vec::new();
    for word in builder.marked(Role::State) {
        let name = word.text.strip_suffix('!').filter(|_| !has_rules(word.text));
        if name.is_some_and(|name| has_rules(name) || is_halt(name)) {
            let advice = Advice::hint("to pause after the rule, put a space before it");
            let message = format!("`!` is part of the state's name in {}", quote(word.text));
            mistakes.push(Mistake::new(word.span, message, advice.insert(word.span.end - 1, " ")));
        }
    }
    for (state, _) in
        program.states.iter().zip(&own).filter(|(state, own)| state.halts && !own.is_empty())
    {
        let message = format!("the rules of {} never fire", quote(&state.name));
        let advice =
            Advice::hint("a state whose name starts with `halt` halts; rename it, or delete them");
        mistakes.push(Mistake::new(state.span, message, advice));
    }
    mistakes.extend(other_blank(builder));
    mistakes.into_iter().map(Mistake::warning).collect()
}

/// A textbook's sign for the blank, in a program that has no `_`.
fn other_blank(builder: &Builder) -> Option<Mistake> {
    let symbols: Vec<_> = builder.marked(Role::Symbol).collect();
    let sign = symbols.iter().find(|word| means_blank(word.text))?;
    let signs = symbols.iter().filter(|word| word.text == sign.text).map(|word| word.span);
    let advice = Advice::hint("the blank is `_`").replace_all(signs, "_");
    let message = format!("{} is a symbol like any other, not the blank", quote(sign.text));
    symbols.iter().all(|word| word.text != "_").then(|| Mistake::new(sign.span, message, advice))
}
