//! The mistakes that newcomers make in morphett's format: lines that the simulator skips, and rules
//! that do not mean what they seem to.

use super::{
    grammar::{self, TAPE_MARK, direction, is_halt},
    saved::is_saved_machine,
};
use crate::{
    diagnostic::quote,
    lang::{
        advice::Advice,
        builder::{Builder, Role},
        mistakes::{
            Findings, Mistake, comments, states,
            vocabulary::{means_any, means_blank, meant_move, unquoted},
        },
        syntax::{Kind, Node, Word, single_char},
    },
};

pub fn check(tree: &Node, builder: &Builder, findings: &mut Findings) {
    let text = builder.source.text();
    // The lines of a saved machine are inside a JSON string, where no fix is safe.
    if is_saved_machine(text) || builder.has_errors() {
        return;
    }
    let skipped: Vec<_> = tree.all(Kind::Rule).filter(|line| !line.is_sound()).collect();
    let comments =
        comments::starting_at(text, skipped.iter().filter_map(|line| comment_start(line)));
    findings.extend(comments.iter().map(|comment| as_skipped(comment.restyled(text, ";"))));
    for line in skipped {
        let words: Vec<_> = line.values().filter(|word| !findings.is_claimed(word.span)).collect();
        if words.len() == line.values().count() {
            let with_comment = Word::whole(text).after(line.span().start).before("\n");
            let in_whole_line = layout(with_comment, &words).or_else(|| order(builder, &words));
            findings.extend(in_whole_line.map(|mistake| as_skipped(mistake).covering(line.span())));
        }
        // Each quoted space is two words, which puts the line's later fields out of place.
        findings.extend_covering(line.span(), quoted_spaces(line.word).into_iter().map(as_skipped));
        findings.extend(spelling(&words).into_iter().map(as_skipped));
    }
    findings.extend(meaning(builder));
    // A state that seems to have no rules may have them in a skipped line.
    if findings.is_empty() {
        findings.extend(states::misspelt(builder));
    }
}

fn as_skipped(mistake: Mistake) -> Mistake {
    Mistake { message: format!("this line is skipped: {}", mistake.message), ..mistake }.warning()
}

fn texts<'s>(words: &[Word<'s>]) -> Vec<&'s str> {
    words.iter().map(|word| word.text).collect()
}

/// Whether these words would be a rule, if they stood alone on a line and none started a comment.
fn is_rule(words: &[&str]) -> bool {
    grammar::tree(&words.join(" ").replace(';', "x")).is_sound()
}

fn own_move(word: &str) -> Option<&'static str> {
    meant_move(word, ["l", "*", "r"])
}

/// Where another language's comment starts in the line: at its first word, or after a whole rule.
fn comment_start(line: &Node) -> Option<usize> {
    let word = |index| line.values().nth(index);
    let after_rule = word(5).filter(|_| word(3).is_some_and(|way| own_move(way.text).is_some()));
    let comment = word(0)
        .into_iter()
        .chain(after_rule)
        .find(|word| comments::mark_at(word.text).is_some())?;
    Some(comment.span.start)
}

/// Explains a line that does not come apart into five words. `line` includes its comment.
fn layout(line: Word, words: &[Word]) -> Option<Mistake> {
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
    let with_semicolon = line.words().take(5).collect::<Vec<_>>();
    Some(match own[..] {
        _ if own[0].starts_with(TAPE_MARK) => Mistake::new(
            words[0].span,
            "the first tape is given in a comment",
            Advice::hint("put `;` before it").insert(span.start, "; "),
        ),
        _ if own.len() < 3 && with_semicolon.len() == 5 && is_rule(&texts(&with_semicolon)) => {
            Mistake::new(
                with_semicolon[own.len()].span,
                "`;` starts a comment, so it cannot be a symbol",
                Advice::hint("use another character"),
            )
        }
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
        _ if own.len() > 6 && own.len().is_multiple_of(5) && own.chunks(5).all(is_rule) => {
            let rules: Vec<_> = own.chunks(5).map(|rule| rule.join(" ")).collect();
            let advice = Advice::hint("give each rule a line of its own").titled("Split the line");
            Mistake::new(
                words[5].span,
                "it holds several rules",
                advice.replace(span, rules.join("\n")),
            )
            .grouped()
        }
        [_, read, third, fourth] if is_symbol(read) => {
            let (message, hint) = match (direction(third), direction(fourth)) {
                (_, Some(_)) if is_symbol(third) => {
                    ("it lacks the next state", "add it; `*` keeps the state")
                }
                (Some(_), None) => (
                    "it has one symbol, where a rule reads one and writes one",
                    "write `_` for a blank, and `*` to leave the cell as it is",
                ),
                _ if is_symbol(third) => (
                    "it lacks the move",
                    "put `l`, `r` or `*` before the next state; a rule that halts needs one too",
                ),
                _ => return None,
            };
            Mistake::new(span, message, Advice::hint(hint))
        }
        _ if own.len() > 5 && is_rule(&own[..5]) => Mistake::new(
            words[5].span,
            format!("{} is more than a rule has", quote(own[5])),
            Advice::hint("a state's name has no spaces, and a remark starts with `;`"),
        ),
        _ => return None,
    })
}

/// Finds a blank that is written as a space in quotes.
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

/// Finds a rule with its move last, as textbooks and other simulators have it.
fn order(builder: &Builder, words: &[Word]) -> Option<Mistake> {
    let [state, read, third, fourth, way] = texts(words)[..] else { return None };
    let is_move =
        |word: &str| !word.contains(|c: char| c.is_ascii_digit()) && own_move(word).is_some();
    let is_plain_move = |word: &str| matches!(&*word.to_lowercase(), "l" | "r" | "left" | "right");
    if !is_move(way) || is_plain_move(fourth) || (is_move(fourth) && !is_plain_move(way)) {
        return None;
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
    Some(if is_certain { mistake } else { mistake.without_fix() })
}

/// Finds symbols and moves that are spelt as in another language.
fn spelling(words: &[Word]) -> Vec<Mistake> {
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
            mistake("write a rule for each symbol, or `*` for all that have none", "").without_fix()
        }
        None => mistake("a cell holds one character, so write a longer text a step at a time", "")
            .without_fix(),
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
    mistakes
        .into_iter()
        .map(Mistake::warning)
        .chain(other_blank(builder).map(Mistake::remark))
        .collect()
}

/// Finds a textbook's sign for the blank, such as `□`, in a program that has no `_`.
fn other_blank(builder: &Builder) -> Option<Mistake> {
    let symbols: Vec<_> = builder.marked(Role::Symbol).collect();
    let sign = symbols.iter().find(|word| means_blank(word.text))?;
    let signs = symbols.iter().filter(|word| word.text == sign.text).map(|word| word.span);
    let advice = Advice::hint("the blank is `_`").replace_all(signs, "_");
    let message = format!("{} is a symbol like any other, not the blank", quote(sign.text));
    symbols.iter().all(|word| word.text != "_").then(|| Mistake::new(sign.span, message, advice))
}
