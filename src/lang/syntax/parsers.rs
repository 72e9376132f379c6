//! The parsers from which the grammars are built.
//!
//! No parser here returns a value. [`token`] and [`node`] push what they match onto a stack in the
//! parser's state, and chumsky cuts that stack back whenever it backtracks. So a grammar reads
//! like the language's own description, and whatever it names ends up in the tree.

use chumsky::{error::EmptyErr, input::InputRef, inspector::TruncateState, prelude::*};

use super::{
    tree::{Kind, Node},
    typography::{is_invisible, plain_twin},
    word::Word,
};
use crate::source::Span;

/// chumsky's error and state types. The error is empty, because the tree itself records what is
/// missing or stray, and the state is the stack of nodes built so far.
type Extra<'s> = extra::Full<EmptyErr, TruncateState<Node<'s>>, ()>;
type Input<'s, 'p> = InputRef<'s, 'p, &'s str, Extra<'s>>;

/// Every parser has this one type, so each combinator is compiled once. That keeps the wasm small.
pub type Grammar<'s> = Boxed<'s, 's, &'s str, (), Extra<'s>>;

/// Parses `text` into a tree. `grammar` must be able to match any text to its end.
pub fn parse<'s>(grammar: &Grammar<'s>, text: &'s str) -> Node<'s> {
    let mut stack = TruncateState(Vec::new());
    let is_parsed = grammar.parse_with_state(text, &mut stack).has_output();
    let word = Word::whole(text);
    let children = match is_parsed {
        true => stack.0,
        false => vec![Node { kind: Kind::Stray, word, ..Node::default() }],
    };
    let tree = Node { kind: Kind::Program, word, children: children.into() };
    debug_assert!(is_parsed && is_lossless(&tree), "the grammar loses part of {text:?}");
    tree
}

/// Whether the tokens are in order, and only white space lies outside them.
fn is_lossless(tree: &Node) -> bool {
    let (text, mut end) = (tree.text(), 0);
    let follows_space = |token: &Node| {
        let gap = std::mem::replace(&mut end, token.span().end)..token.span().start;
        text.get(gap).is_some_and(|gap| gap.trim().is_empty())
    };
    tree.tokens().all(follows_space) && text[end..].trim().is_empty()
}

fn offset(input: &mut Input) -> usize {
    input.span_since(&input.cursor()).end
}

/// Makes a token of the text that `parser` matches.
pub fn token<'s>(kind: Kind, parser: &Grammar<'s>) -> Grammar<'s> {
    token_by(move |_| kind, parser)
}

/// Like [`token`], where the kind depends on the text.
pub fn token_by<'s>(kind_of: impl Fn(&str) -> Kind + 's, parser: &Grammar<'s>) -> Grammar<'s> {
    fn inner<'s>(kind_of: Box<dyn Fn(&str) -> Kind + 's>, parser: Grammar<'s>) -> Grammar<'s> {
        custom(move |input: &mut Input<'s, '_>| {
            let start = offset(input);
            input.check(&parser)?;
            let word = Word::whole(input.full_slice()).part(start, offset(input));
            input.state().push(Node { kind: kind_of(word.text), word, ..Node::default() });
            Ok(())
        })
        .boxed()
    }
    inner(Box::new(kind_of), parser.clone())
}

/// Makes an inner node of the tokens and nodes that `parser` yields. Comments before the first of
/// them and after the last stay outside the node.
pub fn node<'s>(kind: Kind, parser: &Grammar<'s>) -> Grammar<'s> {
    let parser = parser.clone();
    custom(move |input: &mut Input<'s, '_>| {
        let older = input.state().len();
        input.check(&parser)?;
        let text = Word::whole(input.full_slice());
        let stack = &mut input.state().0;
        let mut parts = (older..stack.len()).filter(|&index| !stack[index].kind.is_trivia());
        if let Some(first) = parts.next() {
            let last = parts.next_back().unwrap_or(first);
            let word = text.part(stack[first].span().start, stack[last].span().end);
            let children = stack.drain(first..=last).collect();
            stack.insert(first, Node { kind, word, children });
        }
        Ok(())
    })
    .boxed()
}

/// Makes a token of punctuation that has no place here.
pub fn stray_mark<'s>(parser: &Grammar<'s>) -> Grammar<'s> {
    token(Kind::StrayPunctuation, parser)
}

/// Matches the ASCII character `plain` as punctuation, or its full-width form as stray punctuation.
pub fn punctuation<'s>(plain: &'static str) -> Grammar<'s> {
    either(&[&token(Kind::Punctuation, &literal(plain)), &stray_mark(&any_twin_of(plain))])
}

/// Consumes no text, and adds a token which records that `what` is missing here.
pub fn missing<'s>(what: &'static str) -> Grammar<'s> {
    custom(move |input: &mut Input<'s, '_>| {
        let at = offset(input);
        let word = Word { text: what, span: Span::new(at, at) };
        input.state().push(Node { kind: Kind::Missing, word, ..Node::default() });
        Ok(())
    })
    .boxed()
}

/// Matches `parser`, or else records that `what` is missing.
pub fn expect<'s>(parser: &Grammar<'s>, what: &'static str) -> Grammar<'s> {
    either(&[parser, &missing(what)])
}

/// Matches each of the parsers, one after another.
pub fn sequence<'s>(parsers: &[&Grammar<'s>]) -> Grammar<'s> {
    // Nested `then`s would make a call for every parser, even when the first one fails.
    let parsers: Vec<_> = parsers.iter().map(|&parser| parser.clone()).collect();
    custom(move |input: &mut Input<'s, '_>| {
        parsers.iter().try_for_each(|parser| input.check(parser))
    })
    .boxed()
}

/// Tries the parsers in order, and matches the first that succeeds.
pub fn either<'s>(parsers: &[&Grammar<'s>]) -> Grammar<'s> {
    choice(parsers.iter().map(|&parser| parser.clone()).collect::<Vec<_>>()).boxed()
}

pub fn optional<'s>(parser: &Grammar<'s>) -> Grammar<'s> {
    parser.clone().or_not().ignored().boxed()
}

/// Matches `parser` as often as it can, and at least `fewest` times.
pub fn repeated<'s>(parser: &Grammar<'s>, fewest: usize) -> Grammar<'s> {
    parser.clone().repeated().at_least(fewest).boxed()
}

/// Consumes no text, and succeeds only if `parser` would fail here.
pub fn not<'s>(parser: &Grammar<'s>) -> Grammar<'s> {
    parser.clone().not().boxed()
}

/// Consumes no text, and succeeds only if `parser` would succeed here.
pub fn peek<'s>(parser: &Grammar<'s>) -> Grammar<'s> {
    not(&not(parser))
}

/// Consumes no text, and succeeds if `test` accepts the text before this position and the text
/// after it.
pub fn between<'s>(test: fn(&str, &str) -> bool) -> Grammar<'s> {
    custom(move |input: &mut Input<'s, '_>| {
        let (before, after) = input.full_slice().split_at(offset(input));
        if test(before, after) { Ok(()) } else { Err(EmptyErr::default()) }
    })
    .boxed()
}

pub fn literal<'s>(text: &'static str) -> Grammar<'s> {
    literals(&[text])
}

/// Tries the texts in order, and matches the first that the input continues with.
pub fn literals<'s>(texts: &[&'static str]) -> Grammar<'s> {
    let texts = texts.to_vec();
    custom(move |input: &mut Input<'s, '_>| {
        let rest = input.slice_from(&input.cursor()..);
        let text =
            texts.iter().find(|&text| rest.starts_with(text)).ok_or_else(EmptyErr::default)?;
        text.chars().for_each(|_| input.skip());
        Ok(())
    })
    .boxed()
}

/// Matches one character that passes `test`.
pub fn char_where<'s>(test: fn(&char) -> bool) -> Grammar<'s> {
    any().filter(test).ignored().boxed()
}

/// Matches one of the ASCII characters in `plain`, or a typographic or full-width form of one.
pub fn any_twin_of<'s>(plain: &'static str) -> Grammar<'s> {
    any().filter(move |&c: &char| plain.contains(plain_twin(c).unwrap_or(c))).ignored().boxed()
}

/// Matches the longest run of characters that pass `test`, which must have at least `fewest`.
///
/// This is faster than chumsky's `repeated`, which saves a checkpoint before every character. Most
/// of a program's text is matched by this parser.
pub fn chars_where<'s>(test: fn(&char) -> bool, fewest: usize) -> Grammar<'s> {
    custom(move |input: &mut Input<'s, '_>| {
        let count = input.slice_from(&input.cursor()..).chars().take_while(test).count();
        (0..count).for_each(|_| input.skip());
        if count >= fewest { Ok(()) } else { Err(EmptyErr::default()) }
    })
    .boxed()
}

/// A token for [`plain_tokens`]: its kind, how far it reaches, and a test of its text.
#[derive(Clone, Copy)]
pub enum Shape {
    /// One character.
    Char(Kind, fn(&str) -> bool),
    /// The longest run of characters that pass `is_word_char`.
    Word(Kind, fn(&str) -> bool),
}

/// Matches ASCII tokens of these shapes, with any spaces before each.
///
/// A grammar tries its usual rule with this first. That is several times as fast as the forgiving
/// form of the rule, which must give the same tree.
pub fn plain_tokens<'s>(is_word_char: fn(&u8) -> bool, shapes: &'static [Shape]) -> Grammar<'s> {
    custom(move |input: &mut Input<'s, '_>| {
        let (text, first) = (Word::whole(input.full_slice()), offset(input));
        let (bytes, mut end) = (text.text.as_bytes(), first);
        for &shape in shapes {
            let start = end + bytes[end..].iter().take_while(|&&byte| byte == b' ').count();
            let rest = bytes[start..].iter();
            let (kind, test, length) = match shape {
                Shape::Char(kind, test) => {
                    (kind, test, rest.take(1).filter(|byte| byte.is_ascii()).count())
                }
                Shape::Word(kind, test) => (
                    kind,
                    test,
                    rest.take_while(|byte| byte.is_ascii() && is_word_char(byte)).count(),
                ),
            };
            end = start + length;
            let word = text.part(start, end);
            if start == end || !test(word.text) {
                return Err(EmptyErr::default());
            }
            input.state().push(Node { kind, word, ..Node::default() });
        }
        (first..end).for_each(|_| input.skip());
        Ok(())
    })
    .boxed()
}

/// Matches any white space, but no line end.
pub fn spaces<'s>() -> Grammar<'s> {
    chars_where(|&c| c.is_whitespace() && c != '\n', 0)
}

pub fn rest_of_line<'s>() -> Grammar<'s> {
    chars_where(|&c| c != '\n', 0)
}

/// Consumes no text, and succeeds at the end of a line or of the program.
pub fn line_end<'s>() -> Grammar<'s> {
    between(|_, after| matches!(after.as_bytes(), [] | [b'\n', ..]))
}

/// Matches `line` once for each line of the text.
pub fn lines<'s>(line: &Grammar<'s>) -> Grammar<'s> {
    sequence(&[line, &repeated(&sequence(&[&literal("\n"), line]), 0)])
}

/// Matches a zero-width character or a terminal's colour code, as a token.
pub fn invisible<'s>() -> Grammar<'s> {
    let parameters = chars_where(|c| matches!(c, '[' | ';' | '0'..='9'), 0);
    let colour = sequence(&[&literal("\x1b"), &optional(&sequence(&[&parameters, &literal("m")]))]);
    token(Kind::Invisible, &either(&[&colour, &char_where(|&c| is_invisible(c))]))
}

/// Matches a block comment in the style of C, HTML or Python. A comment that is never closed takes
/// the rest of the text.
pub fn block_comment<'s>() -> Grammar<'s> {
    let [c, html, python] = BLOCK_COMMENTS.map(|(open, close)| {
        let inside = sequence(&[&not(&literal(close)), &char_where(|_| true)]);
        sequence(&[&literal(open), &repeated(&inside, 0), &optional(&literal(close))])
    });
    either(&[&c, &html, &python])
}

/// What opens and what closes each kind of [`block_comment`].
pub const BLOCK_COMMENTS: [(&str, &str); 3] = [("/*", "*/"), ("<!--", "-->"), ("\"\"\"", "\"\"\"")];

/// Matches a short text in quotes of any kind, within one line. If several quotes come in a row,
/// the last one closes the text, so that `'''` is a quoted quote.
pub fn in_quotes<'s>() -> Grammar<'s> {
    const LONGEST: usize = 40;
    let quote = char_where(|&c| super::typography::is_quote(c));
    let closing = sequence(&[&quote, &not(&quote)]);
    let inside = sequence(&[&not(&closing), &char_where(|&c| c != '\n')]);
    sequence(&[&quote, &inside.repeated().at_most(LONGEST).boxed(), &closing])
}
