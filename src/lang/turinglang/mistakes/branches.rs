//! Mistakes in a state's line.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::lines::Line;
use crate::{
    diagnostic::quote,
    lang::{
        advice::{Advice, deletion_span},
        mistakes::{
            Mistake,
            vocabulary::{means_halt, meant_key, meant_move},
        },
        syntax::{Kind, Node, Word},
        turinglang::grammar::{BRANCH_SHAPE, Branch},
    },
    source::Span,
};

const MOVES: [&str; 3] = ["L", "X", "R"];
const ONE_LINE: &str = "a state is one line: its name, all its branches, then perhaps `INIT`";

/// The names in the whole script, which help to make sense of a faulty line.
pub struct Known<'s> {
    /// The first word of each line that is not a command.
    states: FxHashSet<&'s str>,
    /// The states that branches lead to.
    targets: FxHashSet<&'s str>,
    symbols: FxHashSet<char>,
}

impl<'s> Known<'s> {
    pub fn new(lines: &[Line<'_, 's>]) -> Self {
        let others = || lines.iter().filter(|line| !line.is_command());
        let alphabets = lines.iter().filter(|line| line.is("ALPHABET")).flat_map(|line| &line.rest);
        Self {
            states: others().map(|line| line.first.text.trim_end_matches(':')).collect(),
            targets: others().flat_map(Line::branches).map(|branch| branch.next.text).collect(),
            symbols: alphabets
                .flat_map(|word| word.text().trim_matches(['[', ']']).chars())
                .collect(),
        }
    }

    pub fn is_state(&self, name: &str) -> bool {
        self.states.contains(name) || means_halt(name)
    }

    fn is_punctuation(&self, c: char) -> bool {
        ",;:()[]{}/|=→".contains(c) && !self.symbols.contains(&c)
    }
}

/// What the check for scattered states remembers of a state's first line.
struct FirstLine<'s> {
    /// The offset at which further branches can be inserted.
    end_of_branches: usize,
    has_init: bool,
    /// The symbols that the state's branches read, in this line and in its later ones.
    reads: FxHashSet<&'s str>,
}

/// Finds states whose branches are spread over several lines.
pub fn scattered(text: &str, lines: &[Line], known: &Known) -> Vec<Mistake> {
    let mut definitions: FxHashMap<&str, FirstLine> = FxHashMap::default();
    let mut mistakes = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let above =
            index.checked_sub(1).map(|above| &lines[above]).filter(|above| !above.is_command());
        let is_nameless = !known.targets.contains(line.first.text)
            && next_state_if_branch(line.first.text).is_some_and(|next| known.is_state(next));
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

/// The state that a line's first word would lead to, if that word were read as a branch.
fn next_state_if_branch(name: &str) -> Option<&str> {
    let (at, _) = name.char_indices().nth(2)?;
    name[at..].strip_prefix(['L', 'R', 'X']).filter(|next| !next.is_empty())
}

fn nameless(text: &str, line: &Line, above: Option<&Line>) -> Mistake {
    let mut mistake =
        Mistake::new(line.first.span, "this line names no state", Advice::hint(ONE_LINE));
    if let Some(above) = above {
        let gap = Span::new(above.code.span.end, line.code.span.start);
        // Joining the lines would lose a comment between them.
        if !text[gap.start..gap.end].contains('#') {
            mistake.advice = mistake.advice.titled("Join it to the line above").replace(gap, " ");
        }
        mistake = mistake.covering(above.code.span).grouped();
    }
    mistake.warning()
}

fn second_definition(text: &str, line: &Line, first: &FirstLine) -> Mistake {
    let words = line.rest.iter().filter(|word| word.text() != "INIT" || !first.has_init);
    let words: String = words.map(|word| format!(" {}", word.text())).collect();
    let advice = Advice::hint(ONE_LINE)
        .titled("Move the branches to the state's first line")
        .insert(first.end_of_branches, words)
        .delete(deletion_span(text, line.code.span));
    let message = format!(
        "state {} is defined twice, so these branches do not count",
        quote(line.first.text)
    );
    Mistake::new(line.first.span, message, advice).warning().grouped_as("twice")
}

/// Finds the reason why a line that was meant as a state has drawn a warning.
pub fn check(line: &Line, lines: &[Line], known: &Known) -> Option<Mistake> {
    early_init(line, lines).or_else(|| wrong_branches(line, known))
}

fn means_init(word: &str) -> bool {
    meant_key(word, &["INIT"], &[("start", "INIT"), ("initial", "INIT")]).is_some()
}

/// Finds an `INIT` before the state's name, as in `INIT flip`, with or without branches after it.
fn early_init(line: &Line, lines: &[Line]) -> Option<Mistake> {
    let (name, branches) =
        line.rest.split_first().filter(|_| means_init(line.first.text.trim_end_matches(':')))?;
    let advice = Advice::hint("`INIT` goes at the end of the start state's own line")
        .titled("Move `INIT` there");
    let advice = match lines.iter().find(|other| other.first.text == name.text()) {
        Some(state) if branches.is_empty() => {
            advice.delete(line.code.span).insert(state.code.span.end, " INIT")
        }
        None if !branches.is_empty()
            && name.kind != Kind::Rule
            && branches.iter().all(|word| word.kind == Kind::Rule) =>
        {
            advice
                .delete(Span::new(line.code.span.start, name.span().start))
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

/// The message and the hint that say why a line must be rewritten.
type Cause = (String, &'static str);

fn wrong_branches(line: &Line, known: &Known) -> Option<Mistake> {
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
            return unreadable(line, word.word, known);
        };
        first_fault =
            first_fault.or(cause.map(|cause| (word.span().to(rest[taken - 1].span()), cause)));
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

/// Takes from the start of `words` as few as make whole branches, or `INIT`. Returns how many it
/// took, how they should be written, and what was wrong with them.
fn next_parts(words: &[&Node], known: &Known) -> Option<(usize, Vec<String>, Option<Cause>)> {
    const MOST_WORDS: usize = 8;
    let word = words[0].word;
    let is_whole = |branch: Branch| {
        known.is_state(branch.next.text) || !word.text.contains(|c| known.is_punctuation(c))
    };
    if word.text == "INIT" || Branch::of(words[0]).is_some_and(is_whole) {
        return Some((1, vec![word.text.into()], None));
    } else if means_init(word.text.trim_matches(|c| known.is_punctuation(c))) {
        let cause = (
            format!("{} is not `INIT`", quote(word.text)),
            "the start state is marked `INIT`, in capitals",
        );
        return Some((1, vec!["INIT".into()], Some(cause)));
    }
    (1..=words.len().min(MOST_WORDS)).find_map(|taken| {
        let text = words[..taken].iter().map(|word| word.text()).collect::<Vec<_>>().join(" ");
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

/// Takes one branch off the front of `pieces` and writes it properly. The pieces may split the
/// branch anywhere, as `0`, `1R` and `next` do.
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

/// Says what `word` lacks to be a branch, if its line was surely meant as a state.
fn unreadable(line: &Line, word: Word, known: &Known) -> Option<Mistake> {
    let (read, after_read) = word.split_first()?;
    let (second, after_second) = after_read.split_first().unwrap_or((after_read, after_read));
    // If another branch reads the word's first symbol, that symbol was more likely the one to
    // write.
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
    Some(line.mistake(
        word.span,
        &format!("{} {lack}", quote(word.text)),
        Advice::hint(BRANCH_SHAPE),
    ))
}
