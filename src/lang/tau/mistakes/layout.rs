//! Mistakes in the outer shape: the dashes, the braces, and what stands where.

use super::outline::{Kind, Outline, Statement};
use crate::{
    diagnostic::quote,
    lang::{
        advice::{Advice, with_its_space},
        mistakes::Mistake,
        tau::head::KEYS,
    },
    source::Span,
};

/// Stands in for rules that cannot be read, so that no symbol is said to lack one.
pub const UNREADABLE_RULE: &str = "?\n";
const ONE_LINE: &str = "one line of dashes, such as `---`, stands between the head and the states";
const ONE_PAIR: &str = "each state has one `{` and one `}`";

pub fn find(outline: &Outline) -> Vec<Mistake> {
    let mut mistakes = dashes(outline);
    let (mut rest, mut open) = (&outline.statements[..], None);
    let mut end = 0;
    let dashes_at = outline.all(Kind::Dashes).next().map(|dashes| dashes.span.start);
    let has_states = outline.all(Kind::Heading).next().is_some();
    while let [statement, later @ ..] = rest {
        let mut taken = 1;
        match statement.kind {
            Kind::Heading => {
                mistakes
                    .extend(open.replace(statement).map(|heading| unclosed(outline, heading, end)));
                mistakes.extend(heading(statement));
            }
            Kind::Close if open.take().is_none() => {
                let advice = Advice::hint(ONE_PAIR);
                let advice = advice.delete(with_its_space(outline.text, statement.span));
                mistakes.push(Mistake::new(statement.span, "this `}` closes nothing", advice));
            }
            Kind::Loose if is_bare_heading(statement, later) => {
                let (mistake, body) = without_braces(outline, statement, later);
                mistakes.push(mistake);
                taken += body;
            }
            Kind::Loose => mistakes.extend(loose(outline, statement, dashes_at, has_states)),
            _ => {}
        }
        (end, rest) = (rest[taken - 1].span.end, &rest[taken..]);
    }
    mistakes.extend(open.map(|heading| unclosed(outline, heading, end)));
    mistakes
}

/// As YAML has them.
pub fn leading_dashes(outline: &Outline) -> Vec<Mistake> {
    let mut lines = outline.all(Kind::Dashes).map(|dashes| dashes.span);
    match (lines.next(), lines.next()) {
        (Some(span), Some(_)) if outline.statements[0].span == span => {
            let advice = Advice::hint(ONE_LINE).delete(with_its_space(outline.text, span));
            vec![Mistake::new(span, "these dashes end the head before it begins", advice)]
        }
        _ => Vec::new(),
    }
}

/// Each would otherwise open a state without a name, or close one that is not there.
pub fn doubled_braces(outline: &Outline) -> Vec<Mistake> {
    let repeated = |kind: Kind| {
        let is_repeat = move |pair: &&[Statement]| {
            pair[0].kind == kind
                && pair[1].kind == kind
                && pair[1].span.end == pair[1].span.start + 1
        };
        outline.statements.windows(2).filter(is_repeat).map(|pair| pair[1].span)
    };
    if repeated(Kind::Heading).next().is_none() {
        return Vec::new();
    }
    let mistake = |span: Span| {
        let advice = Advice::hint(ONE_PAIR).delete(with_its_space(outline.text, span));
        Mistake::new(span, "this brace is doubled", advice).grouped()
    };
    repeated(Kind::Heading).chain(repeated(Kind::Close)).map(mistake).collect()
}

fn dashes(outline: &Outline) -> Vec<Mistake> {
    let mut mistakes = Vec::new();
    let mut lines: Vec<_> = outline.all(Kind::Dashes).map(|dashes| dashes.span).collect();
    let removal = |span| Advice::hint(ONE_LINE).delete(with_its_space(outline.text, span));
    let first_state = outline.all(Kind::Heading).next().map(|heading| heading.span);
    if let Some(state) =
        first_state.filter(|state| lines.first().is_none_or(|line| line.start > state.start))
    {
        let advice = match outline.head_end() {
            Some(end) => Advice::hint(ONE_LINE).insert(end, "\n---"),
            None => Advice::hint(ONE_LINE).insert(state.start, "---\n"),
        };
        mistakes.push(Mistake::new(state, "the line of dashes after the head is missing", advice));
    } else if !lines.is_empty() {
        let span = lines.remove(0);
        let written = &outline.text[span.start..span.end];
        if !written.starts_with('-') {
            let message = format!("{} does not end the head", quote(written));
            mistakes.push(Mistake::new(span, message, Advice::hint(ONE_LINE).replace(span, "---")));
        }
    }
    let extra = |span| Mistake::new(span, "the head has already ended", removal(span)).grouped();
    mistakes.extend(lines.into_iter().map(extra));
    mistakes
}

fn name_of<'s>(heading: &Statement<'s>) -> &'s str {
    heading.values.last().map_or("", |name| name.text)
}

fn unclosed(outline: &Outline, heading: &Statement, end: usize) -> Mistake {
    let advice = Advice::hint("a state's rules end with `}`, before the next state begins");
    let advice = if outline.text[heading.span.start..end].contains('\n') {
        advice.insert(outline.line_end(end), "\n}")
    } else {
        advice.insert(end, " }")
    };
    let message = format!("the `{{` of state {} is never closed", quote(name_of(heading)));
    Mistake::new(Span::new(heading.span.end - 1, heading.span.end), message, advice)
}

fn has_keyword(heading: &Statement) -> bool {
    matches!(heading.values[..], [first, _] if matches!(&*first.text.to_lowercase(), "state" | "def" | "fn" | "function"))
}

fn heading(heading: &Statement) -> Option<Mistake> {
    let shape = Advice::hint("a state is its name and its rules in braces, as in `go { … }`");
    let rewritten = |name: &str| shape.replace(heading.span, format!("{name} {{"));
    Some(match (&heading.values[..], heading.gaps.iter().flatten().next()) {
        ([_], None) => return None,
        ([], _) => {
            Mistake::new(heading.span, "this state has no name", rewritten("unnamed")).guessed()
        }
        ([name], Some(mark)) => {
            let message = format!("{} does not belong beside a state's name", quote(mark.text));
            Mistake::new(mark.span, message, rewritten(name.text)).grouped()
        }
        ([keyword, name], _) if has_keyword(heading) => {
            let message = format!("a state needs no {} before its name", quote(keyword.text));
            Mistake::new(keyword.span, message, rewritten(name.text)).grouped()
        }
        (words, _) => {
            let joined = words.iter().map(|word| word.text).collect::<Vec<_>>().join("_");
            let hint = format!("write {}, here and wherever it is used", quote(&joined));
            let advice = Advice { hint, ..rewritten(&joined) };
            Mistake::new(heading.span, "a state's name is one word", advice).guessed()
        }
    })
}

fn is_rule(statement: &Statement) -> bool {
    statement.kind == Kind::Loose && statement.values.len() >= 3
}

fn is_bare_heading(statement: &Statement, later: &[Statement]) -> bool {
    (statement.values.len() == 1 || has_keyword(statement)) && later.first().is_some_and(is_rule)
}

/// Also returns how many of the `later` statements belong to the state.
fn without_braces(outline: &Outline, heading: &Statement, later: &[Statement]) -> (Mistake, usize) {
    let rules = later.iter().take_while(|statement| is_rule(statement)).count();
    let advice = Advice::hint("a state's rules stand in braces, as in `go { … }`")
        .replace(heading.span, format!("{} {{", name_of(heading)));
    if later.get(rules).is_some_and(|next| next.kind == Kind::Close) {
        let message = format!("state {} lacks its `{{`", quote(name_of(heading)));
        return (Mistake::new(heading.span, message, advice.titled("Insert `{`")), rules + 1);
    }
    let advice = advice.insert(outline.line_end(later[rules - 1].span.end), "\n}");
    let message = format!("state {} has no braces", quote(name_of(heading)));
    (
        Mistake::new(heading.span, message, advice.titled("Put the rules in braces"))
            .grouped_as("braces"),
        rules,
    )
}

fn loose(
    outline: &Outline,
    statement: &Statement,
    dashes_at: Option<usize>,
    has_states: bool,
) -> Option<Mistake> {
    let (span, place) = (statement.span, with_its_space(outline.text, statement.span));
    let written = &outline.text[span.start..span.end];
    Some(match statement.values[..] {
        [] => {
            let advice =
                Advice::hint("nothing stands between one state and the next").delete(place);
            Mistake::new(span, format!("{} does not belong after a state", quote(written)), advice)
                .grouped()
        }
        [key, ..] if KEYS.contains(&key.text) && dashes_at < Some(span.start) => {
            let advice = Advice::hint("the dashes end the head, so it belongs above them")
                .titled("Move it into the head")
                .insert(dashes_at?, format!("{written}\n"))
                .delete(place);
            Mistake::new(key.span, format!("{} stands below the dashes", quote(key.text)), advice)
                .grouped_as("below")
        }
        [state, _, _, _, _] if !has_states => {
            let hint = "group the rules by state, and leave the state out of each: `go { a = b, RIGHT, go }`";
            let advice =
                Advice::hint(hint).replace(span, format!("{} {{{UNREADABLE_RULE}}}", state.text));
            Mistake::new(span, "this rule stands outside any state", advice).guessed().grouped()
        }
        _ if statement.assigned().is_some() => {
            let advice = Advice::hint("put it between the `{` and `}` of its state").delete(span);
            Mistake::new(span, "this rule stands outside any state", advice).guessed().grouped()
        }
        _ => {
            let advice =
                Advice::hint("a state looks like `go { … }`, and a comment starts with `#`");
            Mistake::new(span, "this is not a state", advice.delete(span)).guessed()
        }
    })
}
