//! Mistakes in a program's outer shape: the dashes, the braces, and what stands where.

use super::declarations::{Declarations, words_on_left};
use crate::{
    diagnostic::quote,
    lang::{
        advice::{Advice, deletion_span, end_of_comment},
        mistakes::{Findings, Mistake},
        syntax::{Kind, Node},
        tau::{grammar::state_name, head::KEYS},
    },
};

const ONE_LINE: &str = "one line of dashes, such as `---`, stands between the head and the states";
const ONE_PAIR: &str = "each state has one `{` and one `}`";

pub fn check(program: &Declarations, findings: &mut Findings) {
    let Some(divider) = program.tree.first(Kind::Divider) else { return };
    let mut follows_doubled_brace = false;
    for part in program.tree.parts() {
        match part.kind {
            Kind::Divider => findings.extend(wrong_divider(program, part)),
            Kind::Block => check_block(program.text, part, findings),
            Kind::Unknown => findings.add(outside_states(program, part, divider.span().start)),
            Kind::StrayPunctuation => findings.add(match part.text() {
                "}" if follows_doubled_brace => doubled_brace(program.text, part),
                "}" => deleted(program.text, part, "this `}` closes nothing", ONE_PAIR),
                _ if part.span().start < divider.span().start => deleted(
                    program.text,
                    part,
                    "these dashes end the head before it begins",
                    ONE_LINE,
                ),
                _ => further_dashes(program.text, part),
            }),
            _ => {}
        }
        follows_doubled_brace = part.all(Kind::StrayPunctuation).any(|mark| mark.text() == "{");
    }
}

fn deleted(text: &str, node: &Node, message: &str, hint: &str) -> Mistake {
    Mistake::new(node.span(), message, Advice::hint(hint).delete(deletion_span(text, node.span())))
}

fn doubled_brace(text: &str, brace: &Node) -> Mistake {
    deleted(text, brace, "this brace is doubled", ONE_PAIR).grouped()
}

fn further_dashes(text: &str, dashes: &Node) -> Mistake {
    deleted(text, dashes, "the head has already ended", ONE_LINE).grouped()
}

fn wrong_divider(program: &Declarations, divider: &Node) -> Option<Mistake> {
    let advice = Advice::hint(ONE_LINE);
    match divider.children.first()?.kind {
        Kind::Missing => {
            let place =
                program.tree.first(Kind::Block).and_then(|block| block.first(Kind::Heading));
            let place = place.unwrap_or(divider).span();
            let advice = match program.head_end() {
                Some(end) => advice.insert(end, "\n---"),
                None => advice.insert(place.start, "---\n"),
            };
            Some(Mistake::new(place, "the line of dashes after the head is missing", advice))
        }
        Kind::StrayPunctuation => {
            let message = format!("{} does not end the head", quote(divider.text()));
            Some(Mistake::new(divider.span(), message, advice.replace(divider.span(), "---")))
        }
        _ => None,
    }
}

fn check_block(text: &str, block: &Node, findings: &mut Findings) {
    let parts: Vec<_> = block.parts().collect();
    let [heading, open, ref inside @ .., close] = parts[..] else { return };
    let name = state_name(block).map_or("", |name| name.text);
    let end = close.span().start;
    if open.kind == Kind::Missing {
        let advice = Advice::hint("a state's rules stand in braces, as in `go { … }`")
            .replace(heading.span(), format!("{name} {{"));
        return findings.add(if close.kind == Kind::Missing {
            let advice = advice.insert(end_of_comment(text, end, "#"), "\n}");
            let message = format!("state {} has no braces", quote(name));
            Mistake::new(heading.span(), message, advice.titled("Put the rules in braces"))
                .grouped_as("braces")
        } else {
            let message = format!("state {} lacks its `{{`", quote(name));
            Mistake::new(heading.span(), message, advice.titled("Insert `{`"))
        });
    }
    findings.extend(wrong_heading(heading, open, name));
    for mark in inside.iter().filter(|part| part.kind == Kind::StrayPunctuation) {
        let is_brace = mark.text() == "{";
        findings.add(if is_brace { doubled_brace(text, mark) } else { further_dashes(text, mark) });
    }
    if close.kind == Kind::Missing {
        // A rule that ends in a comma includes the white space after it, so that is trimmed to find
        // where the `}` belongs.
        let end = text[..end].trim_end().len();
        let advice = Advice::hint("a state's rules end with `}`, before the next state begins");
        let advice = match block.text().trim_end().contains('\n') {
            true => advice.insert(end_of_comment(text, end, "#"), "\n}"),
            false => advice.insert(end, " }"),
        };
        let message = format!("the `{{` of state {} is never closed", quote(name));
        findings.add(Mistake::new(open.span(), message, advice));
    }
}

fn wrong_heading(heading: &Node, open: &Node, name: &str) -> Option<Mistake> {
    let shape = Advice::hint("a state is its name and its rules in braces, as in `go { … }`");
    let is_keyword =
        |word: &str| matches!(&*word.to_lowercase(), "state" | "def" | "fn" | "function");
    let words: Vec<_> = heading.values().collect();
    Some(match (&words[..], heading.first(Kind::StrayPunctuation)) {
        ([_], None) => return None,
        ([], _) => Mistake::new(open.span(), "this state has no name", shape),
        ([only], Some(mark)) => {
            let message = format!("{} does not belong beside a state's name", quote(mark.text()));
            let advice = shape.titled(format!("Delete {}", quote(mark.text())));
            let advice = advice.replace(heading.span(), only.text);
            Mistake::new(mark.span(), message, advice).grouped()
        }
        ([keyword, _], _) if is_keyword(keyword.text) => {
            let message = format!("a state needs no {} before its name", quote(keyword.text));
            Mistake::new(keyword.span, message, shape.replace(heading.span(), name)).grouped()
        }
        _ => {
            let joined = words.iter().map(|word| word.text).collect::<Vec<_>>().join("_");
            let hint = format!("write {}, here and wherever it is used", quote(&joined));
            Mistake::new(heading.span(), "a state's name is one word", Advice::hint(hint))
        }
    })
}

/// The mistake in a statement that stands below the dashes, but in no state.
fn outside_states(program: &Declarations, statement: &Node, dashes: usize) -> Mistake {
    const OUTSIDE: &str = "this rule stands outside any state";
    let (span, written) = (statement.span(), statement.text().trim_end());
    let without_fix = |message, hint: &str| Mistake::new(span, message, Advice::hint(hint));
    match statement.values().collect::<Vec<_>>()[..] {
        [] => {
            let message = format!("{} does not belong after a state", quote(written));
            deleted(
                program.text,
                statement,
                &message,
                "nothing stands between one state and the next",
            )
            .grouped()
        }
        [key, ..] if KEYS.contains(&key.text) => {
            let advice = Advice::hint("the dashes end the head, so it belongs above them")
                .titled("Move it into the head")
                .insert(dashes, format!("{written}\n"))
                .delete(deletion_span(program.text, span));
            let message = format!("{} stands below the dashes", quote(key.text));
            Mistake::new(key.span, message, advice).grouped_as("below")
        }
        [_, _, _, _, _] if program.tree.first(Kind::Block).is_none() => {
            let hint = "group the rules by state, and leave the state out of each: `go { a = b, RIGHT, go }`";
            without_fix(OUTSIDE, hint).grouped()
        }
        _ if words_on_left(statement).is_some() => {
            without_fix(OUTSIDE, "put it between the `{` and `}` of its state").grouped()
        }
        _ => without_fix(
            "this is not a state",
            "a state looks like `go { … }`, and a comment starts with `#`",
        ),
    }
}
