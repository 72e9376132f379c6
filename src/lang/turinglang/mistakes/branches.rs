//! Mistakes in a state's line.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::lines::{self, Line};
use crate::{
    diagnostic::quote,
    lang::{
        advice::{Advice, with_its_space},
        builder::Builder,
        mistakes::{
            Mistake,
            vocabulary::{means_halt, meant_key, meant_move},
        },
        syntax::Word,
        turinglang::branch::{BRANCH_SHAPE, Branch},
    },
    source::Span,
};

const MOVES: [&str; 3] = ["L", "X", "R"];
const ONE_LINE: &str = "a state is one line: its name, all its branches, then perhaps `INIT`";

/// What the whole script says of the words in one line.
struct Known<'s> {
    states: FxHashSet<&'s str>,
    targets: FxHashSet<&'s str>,
    symbols: FxHashSet<char>,
}

impl<'s> Known<'s> {
    fn new(lines: &[Line<'s>]) -> Self {
        let others = || lines.iter().filter(|line| !line.is_command());
        let alphabets = lines.iter().filter(|line| line.is("ALPHABET")).flat_map(|line| &line.rest);
        Self {
            states: others().map(|line| line.first.text.trim_end_matches(':')).collect(),
            targets: others().flat_map(Line::branches).map(|branch| branch.next.text).collect(),
            symbols: alphabets
                .flat_map(|word| word.text.trim_matches(['[', ']']).chars())
                .collect(),
        }
    }

    fn is_state(&self, name: &str) -> bool {
        self.states.contains(name) || means_halt(name)
    }

    fn is_punctuation(&self, c: char) -> bool {
        ",;:()[]{}/|=→".contains(c) && !self.symbols.contains(&c)
    }
}

/// A state's first line.
struct FirstLine<'s> {
    /// Where further branches go.
    end_of_branches: usize,
    has_init: bool,
    /// With those of the later lines.
    reads: FxHashSet<&'s str>,
}

/// A state spread over several lines.
pub fn scattered(builder: &Builder) -> Vec<Mistake> {
    let (text, lines) = (builder.source.text(), lines::all(builder));
    let known = Known::new(&lines);
    let mut definitions: FxHashMap<&str, FirstLine> = FxHashMap::default();
    let mut mistakes = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let above =
            index.checked_sub(1).map(|above| &lines[above]).filter(|above| !above.is_command());
        let is_nameless = !known.targets.contains(line.first.text)
            && Branch::split(line.first).is_some_and(|branch| known.is_state(branch.next.text));
        if line.is("WIPE") {
            definitions.clear();
        } else if is_nameless || line.code.text == "INIT" {
            mistakes.push(nameless(text, line, above));
        } else if line.is_state() {
            let reads: FxHashSet<_> = line.branches().map(|branch| branch.read.text).collect();
            if let Some(first) = definitions.get_mut(line.first.text) {
                if !reads.is_empty() && reads.is_disjoint(&first.reads) {
                    mistakes.push(second_definition(text, line, first));
                }
                first.reads.extend(reads);
            } else {
                let last = line.branches().last().map_or(line.first, |branch| branch.whole);
                let first =
                    FirstLine { end_of_branches: last.span.end, has_init: line.has_init(), reads };
                definitions.insert(line.first.text, first);
            }
        }
    }
    mistakes
}

fn nameless(text: &str, line: &Line, above: Option<&Line>) -> Mistake {
    let message = "this line names no state";
    let Some(above) = above else {
        let advice =
            Advice::hint(ONE_LINE).replace(line.code.span, format!("unnamed {}", line.code.text));
        return Mistake::new(line.first.span, message, advice).warning().guessed();
    };
    let gap = Span::new(above.code.span.end, line.code.span.start);
    let advice = Advice::hint(ONE_LINE).titled("Join it to the line above").replace(gap, " ");
    let mistake = Mistake::new(line.first.span, message, advice).warning().grouped();
    // Joining would lose a comment.
    if text[gap.start..gap.end].contains('#') { mistake.guessed() } else { mistake }
}

fn second_definition(text: &str, line: &Line, first: &FirstLine) -> Mistake {
    let words = line.rest.iter().filter(|word| word.text != "INIT" || !first.has_init);
    let words: String = words.map(|word| format!(" {}", word.text)).collect();
    let advice = Advice::hint(ONE_LINE)
        .titled("Move the branches to the state's first line")
        .insert(first.end_of_branches, words)
        .delete(with_its_space(text, line.code.span));
    let message = format!(
        "state {} is defined twice, so these branches do not count",
        quote(line.first.text)
    );
    Mistake::new(line.first.span, message, advice).warning().grouped_as("twice")
}

pub fn find(builder: &Builder) -> Vec<Mistake> {
    let lines = lines::all(builder);
    let known = Known::new(&lines);
    let suspects =
        lines.iter().filter(|line| !line.is_command() && builder.blames(line.whole.span));
    suspects.filter_map(|line| early_init(line, &lines).or_else(|| check(line, &known))).collect()
}

fn means_init(word: &str) -> bool {
    meant_key(word, &["INIT"], &[("start", "INIT"), ("initial", "INIT")]).is_some()
}

/// `INIT flip`, with or without the state's branches.
fn early_init(line: &Line, lines: &[Line]) -> Option<Mistake> {
    let (name, branches) =
        line.rest.split_first().filter(|_| means_init(line.first.text.trim_end_matches(':')))?;
    let advice = Advice::hint("`INIT` goes at the end of the start state's own line")
        .titled("Move `INIT` there");
    let advice = match lines.iter().find(|other| other.first.text == name.text) {
        Some(state) if branches.is_empty() => {
            advice.delete(line.code.span).insert(state.code.span.end, " INIT")
        }
        None if !branches.is_empty()
            && Branch::split(*name).is_none()
            && branches.iter().all(|&word| Branch::split(word).is_some()) =>
        {
            advice
                .delete(Span::new(line.code.span.start, name.span.start))
                .insert(line.code.span.end, " INIT")
        }
        _ => return None,
    };
    Some(line.mistake(
        line.first.span,
        &format!("{} stands before the state's name", quote(line.first.text)),
        advice,
    ))
}

/// Why a line must be written anew, as a message and a hint.
type Cause = (String, &'static str);

fn check(line: &Line, known: &Known) -> Option<Mistake> {
    let name = line.first.text.trim_end_matches(':');
    let colon = (name != line.first.text && !known.targets.contains(line.first.text)).then(|| {
        (
            line.first.span,
            ("a state's name takes no colon".into(), "write the name, a space, and the branches"),
        )
    });
    let (mut first_fault, mut written) = (colon, vec![name.to_owned()]);
    let mut rest = &line.rest[..];
    while let [word, ..] = rest {
        let Some((taken, parts, cause)) = next_parts(rest, known) else {
            return unreadable(line, *word, known);
        };
        first_fault =
            first_fault.or(cause.map(|cause| (word.span.to(rest[taken - 1].span), cause)));
        written.extend(parts);
        rest = &rest[taken..];
    }
    let (span, (message, hint)) = first_fault.filter(|_| written.len() > 1 && !name.is_empty())?;
    let written = written.join(" ");
    let advice = Advice::hint(hint)
        .titled(format!("Write {}", quote(&written)))
        .replace(line.code.span, written);
    Some(line.mistake(span, &message, advice).grouped_as(hint))
}

/// The fewest of `words` that make whole branches, or `INIT`: how many, and how they should be written.
fn next_parts(words: &[Word], known: &Known) -> Option<(usize, Vec<String>, Option<Cause>)> {
    const MOST_WORDS: usize = 8;
    let word = words[0];
    let is_whole = |branch: Branch| {
        known.is_state(branch.next.text) || !word.text.contains(|c| known.is_punctuation(c))
    };
    if word.text == "INIT" || Branch::split(word).is_some_and(is_whole) {
        return Some((1, vec![word.text.into()], None));
    } else if means_init(word.text.trim_matches(|c| known.is_punctuation(c))) {
        let cause = (
            format!("{} is not `INIT`", quote(word.text)),
            "the start state is marked `INIT`, in capitals",
        );
        return Some((1, vec!["INIT".into()], Some(cause)));
    }
    (1..=words.len().min(MOST_WORDS)).find_map(|taken| {
        let text = words[..taken].iter().map(|word| word.text).collect::<Vec<_>>().join(" ");
        let spaced =
            text.replace("->", " ").replace("=>", " ").replace(|c| known.is_punctuation(c), " ");
        let mut pieces: VecDeque<_> = spaced.split_whitespace().collect();
        let mut branches = Vec::new();
        while !pieces.is_empty() {
            branches.push(branch(&mut pieces, known)?);
        }
        let cause = if spaced != text {
            ("this branch has punctuation".into(), BRANCH_SHAPE)
        } else if taken > 1 {
            ("this branch is written with spaces".into(), BRANCH_SHAPE)
        } else {
            (
                format!("the move in {} is not `L`, `R` or `X`", quote(&text)),
                "a move is one capital: `L` for left, `R` for right, and `X` to stay",
            )
        };
        Some((taken, branches, Some(cause)))
    })
}

/// Takes a branch off the front of `pieces`, wherever they divide it.
fn branch(pieces: &mut VecDeque<&str>, known: &Known) -> Option<String> {
    let mut take_char = || {
        let (first, rest) = Word::whole(pieces.pop_front()?).split_first()?;
        if !rest.text.is_empty() {
            pieces.push_front(rest.text);
        }
        Some(first.text)
    };
    let (read, write) = (take_char()?, take_char()?);
    let rest = pieces.pop_front()?;
    let way = |word: &str| meant_move(word, MOVES).filter(|_| !word.starts_with(['0', '1']));
    let joined = rest.char_indices().skip(1).take("RIGHT".len()).find_map(|(at, _)| {
        Some((way(&rest[..at])?, &rest[at..])).filter(|(_, next)| known.is_state(next))
    });
    let (way, next) = joined.or_else(|| Some((way(rest)?, pieces.pop_front()?)))?;
    (known.is_state(next) || MOVES.contains(&rest))
        .then(|| format!("{read}{write}{way}{next}"))
        .filter(|_| next != "INIT")
}

/// A line that was surely meant as a state, though `word` is no branch.
fn unreadable(line: &Line, word: Word, known: &Known) -> Option<Mistake> {
    let (read, after_read) = word.split_first()?;
    let (second, after_second) = after_read.split_first().unwrap_or((after_read, after_read));
    // If another branch reads its symbol, that was the one to write.
    let is_read_twice = line.branches().any(|branch| branch.read.text == read.text);
    if MOVES.contains(&second.text) && known.is_state(after_second.text) && !is_read_twice {
        let advice = Advice::hint("to leave the cell as it is, write its symbol again")
            .titled("Write back the symbol read")
            .insert(read.span.end, read.text);
        let message = format!("{} lacks the symbol to write", quote(word.text));
        return Some(line.mistake(word.span, &message, advice));
    }
    let lack = match after_second.text {
        rest if MOVES.contains(&rest) => "lacks its next state",
        rest if known.is_state(rest) => "lacks its move",
        _ if line.has_init()
            || line.branches().next().is_some()
            || known.targets.contains(line.first.text) =>
        {
            "is not a branch"
        }
        _ => return None,
    };
    let stand_in =
        format!("{} 00XH{}", line.first.text, if line.has_init() { " INIT" } else { "" });
    let advice = Advice::hint(BRANCH_SHAPE).replace(line.code.span, stand_in);
    Some(line.mistake(word.span, &format!("{} {lack}", quote(word.text)), advice).guessed())
}
