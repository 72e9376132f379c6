//! A forgiving reading of tau: statements of values, with whatever marks stand between them.

use crate::{
    lang::{
        builder::Builder,
        mistakes::{Mistake, vocabulary::is_quote},
        syntax::Word,
    },
    source::Span,
};

/// What people put between a name and its value. Longer ones come first.
const ASSIGNMENTS: [&str; 8] = ["-->", "->", "=>", ":=", "==", "→", "=", ":"];
const OTHER_MARKS: [&str; 8] = [",", ";", "|", "/", "(", ")", "[", "]"];

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Value,
    Mark,
    Open,
    Close,
    Dashes,
}

#[derive(Clone, Copy)]
struct Token<'s> {
    word: Word<'s>,
    class: Class,
    starts_line: bool,
}

impl Token<'_> {
    fn is(&self, mark: &str) -> bool {
        self.class == Class::Mark && self.word.text == mark
    }

    fn assigns(&self) -> bool {
        ASSIGNMENTS.iter().any(|mark| self.is(mark))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// A line of the head.
    Entry,
    Dashes,
    /// A state's name, and its `{`, which the span includes.
    Heading,
    Rule,
    Close,
    /// Below the dashes, but in no state.
    Loose,
}

pub struct Statement<'s> {
    pub kind: Kind,
    pub span: Span,
    pub values: Vec<Word<'s>>,
    /// The marks before each value, and after the last.
    pub gaps: Vec<Vec<Word<'s>>>,
}

impl<'s> Statement<'s> {
    fn new(kind: Kind, tokens: &[Token<'s>]) -> Option<Self> {
        let span = tokens.first()?.word.span.to(tokens.last()?.word.span);
        let values = tokens.iter().filter(|token| token.class == Class::Value);
        let gaps = tokens.split(|token| token.class == Class::Value).map(|gap| {
            gap.iter().filter(|token| token.class == Class::Mark).map(|token| token.word).collect()
        });
        Some(Self {
            kind,
            span,
            values: values.map(|token| token.word).collect(),
            gaps: gaps.collect(),
        })
    }

    /// How many values stand before its `=`, or before what takes that mark's place.
    pub fn assigned(&self) -> Option<usize> {
        self.gaps.iter().position(|gap| gap.iter().any(|mark| ASSIGNMENTS.contains(&mark.text)))
    }
}

pub struct Outline<'s> {
    pub text: &'s str,
    pub statements: Vec<Statement<'s>>,
}

/// A program that tau takes has no mistakes, however it is laid out.
pub fn search(builder: &Builder, find: fn(&Outline) -> Vec<Mistake>) -> Vec<Mistake> {
    if builder.has_errors() { find(&Outline::new(builder.source.text())) } else { Vec::new() }
}

impl<'s> Outline<'s> {
    fn new(text: &'s str) -> Self {
        let tokens: Vec<_> =
            Word::whole(text).lines().flat_map(|line| tokens(line.before("#"))).collect();
        let (mut statements, mut kind, mut start) = (Vec::new(), Kind::Entry, 0);
        let mut assignment = None;
        for (at, token) in tokens.iter().enumerate() {
            let (so_far, rest) = (&tokens[start..at], &tokens[at..]);
            if starts_anew(so_far, assignment, rest) {
                statements.extend(Statement::new(kind, so_far));
                (start, assignment) = (at, None);
            }
            let (own, next) = match token.class {
                Class::Open => (Kind::Heading, Kind::Rule),
                Class::Close => (Kind::Close, if kind == Kind::Entry { kind } else { Kind::Loose }),
                Class::Dashes => {
                    (Kind::Dashes, if kind == Kind::Rule { kind } else { Kind::Loose })
                }
                _ => {
                    assignment = assignment.or(token.assigns().then_some(token.word.text));
                    continue;
                }
            };
            statements.extend(Statement::new(own, &tokens[start..=at]));
            (kind, start, assignment) = (next, at + 1, None);
        }
        statements.extend(Statement::new(kind, &tokens[start..]));
        Self { text, statements }
    }

    pub fn all(&self, kind: Kind) -> impl Iterator<Item = &Statement<'s>> {
        self.statements.iter().filter(move |statement| statement.kind == kind)
    }

    /// The values of a key in the head.
    pub fn entry(&self, key: &str) -> &[Word<'s>] {
        let mut entries = self.all(Kind::Entry).filter_map(|entry| entry.values.split_first());
        entries.find(|(first, _)| first.text == key).map_or(&[], |(_, values)| values)
    }

    pub fn end_state(&self) -> &'s str {
        self.entry("end").first().map_or("HALT", |end| end.text)
    }

    /// Those that are defined, and the end state.
    pub fn state_names(&self) -> Vec<&'s str> {
        let defined = self.all(Kind::Heading).filter_map(|heading| heading.values.first());
        defined.map(|name| name.text).chain([self.end_state()]).collect()
    }

    /// One field of every rule that has all four.
    pub fn fields(&self, index: usize) -> impl Iterator<Item = Word<'s>> {
        self.all(Kind::Rule)
            .filter(|rule| rule.values.len() == 4)
            .map(move |rule| rule.values[index])
    }

    /// Every use of a symbol, outside the list of them.
    pub fn symbols_used(&self) -> impl Iterator<Item = Word<'s>> {
        let head = self.entry("blank").iter().chain(self.entry("tape")).copied();
        head.chain(self.fields(0)).chain(self.fields(1))
    }

    /// Every use of a state, outside its definition.
    pub fn states_used(&self) -> impl Iterator<Item = Word<'s>> {
        self.entry("start").iter().copied().chain(self.fields(3))
    }

    /// Where a new line of the head goes, after a line end.
    pub fn head_end(&self) -> Option<usize> {
        Some(self.line_end(self.all(Kind::Entry).last()?.span.end))
    }

    /// Past any comment after `offset`, unless more code follows on that line.
    pub fn line_end(&self, offset: usize) -> usize {
        let rest = self.text[offset..].split('\n').next().unwrap_or_default();
        if rest.trim_start().starts_with('#') { offset + rest.len() } else { offset }
    }
}

/// Whether the first of `rest` ends the statement `so_far`, which has had this `assignment`.
fn starts_anew(so_far: &[Token], assignment: Option<&str>, rest: &[Token]) -> bool {
    let ([.., last], [token, later @ ..]) = (so_far, rest) else { return false };
    let opens = |is_its_mark: &dyn Fn(&Token) -> bool| {
        token.class == Class::Value
            && later.first().is_some_and(|next| next.class == Class::Open || is_its_mark(next))
    };
    match token.class {
        Class::Close | Class::Dashes => true,
        Class::Open => assignment.is_some() && !last.assigns(),
        Class::Mark => token.starts_line && !token.is(",") && !token.is("="),
        Class::Value if token.starts_line => {
            !(last.is(",") || last.is("=")) || opens(&|next| next.assigns())
        }
        Class::Value => assignment.is_some_and(|mark| {
            opens(&|next| next.is("=") || (next.is(mark) && so_far.len() >= 7))
        }),
    }
}

fn tokens(line: Word) -> Vec<Token> {
    let mut rest = line.trim();
    if rest.text.len() >= 3 && rest.text.chars().all(|c| "=_*~".contains(c)) {
        return vec![Token { word: rest, class: Class::Dashes, starts_line: true }];
    }
    let mut tokens: Vec<Token> = Vec::new();
    while !rest.text.is_empty() {
        let (class, length) = first_token(rest.text, tokens.is_empty());
        tokens.push(Token { word: rest.part(0, length), class, starts_line: tokens.is_empty() });
        rest = rest.after(length).trim();
    }
    for at in 0..tokens.len() {
        reclassify(&mut tokens, at);
    }
    tokens
}

fn mark_at(text: &str) -> Option<&'static str> {
    ASSIGNMENTS.into_iter().chain(OTHER_MARKS).find(|mark| text.starts_with(mark))
}

fn first_token(text: &str, starts_line: bool) -> (Class, usize) {
    const LONGEST_QUOTED: usize = 40;
    let dashes = text.len() - text.trim_start_matches('-').len();
    let later = || text.char_indices().skip(1);
    let closing_quote = || later().take(LONGEST_QUOTED).find(|&(_, c)| is_quote(c));
    if let Some(mark) = mark_at(text) {
        (Class::Mark, mark.len())
    } else if text.starts_with(['{', '}']) {
        (if text.starts_with('{') { Class::Open } else { Class::Close }, 1)
    } else if dashes > 1 || (dashes == 1 && starts_line && !text.contains('=')) {
        (Class::Dashes, dashes)
    } else if let Some((at, c)) = text.starts_with(is_quote).then(closing_quote).flatten() {
        (Class::Value, at + c.len_utf8())
    } else {
        let ends = |&(at, c): &(usize, char)| {
            c.is_whitespace()
                || "{}".contains(c)
                || text[at..].starts_with("--")
                || mark_at(&text[at..]).is_some()
        };
        (Class::Value, later().find(ends).map_or(text.len(), |(at, _)| at))
    }
}

/// A mark that stands alone in a list is a value, and braces round a list are marks.
fn reclassify(line: &mut [Token], at: usize) {
    let (previous, next) = (line[..at].last().copied(), line.get(at + 1).copied());
    let is_either = |token: Token| token.is(",") || token.is("=");
    let takes_list =
        |token: Token| token.assigns() || matches!(token.word.text, "symbols" | "tape");
    let stands_alone = match (previous, next) {
        (Some(previous), Some(next)) => is_either(previous) && next.is(","),
        (Some(previous), None) => previous.is(","),
        (None, next) => next.is_some_and(|next| next.is("=")),
    };
    if line[at].class == Class::Mark && !line[at].is(",") && stands_alone {
        line[at].class = Class::Value;
    } else if line[at].class == Class::Open && previous.is_some_and(takes_list) {
        let list =
            line[at + 1..].iter().take_while(|token| token.class == Class::Value || token.is(","));
        let close = at + 1 + list.count();
        if close > at + 1 && line.get(close).is_some_and(|token| token.class == Class::Close) {
            (line[at].class, line[close].class) = (Class::Mark, Class::Mark);
        }
    }
}
