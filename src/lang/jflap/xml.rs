//! Parses XML into a tree of limited depth, whose elements know their spans. Only XML's predefined
//! entities and character references are expanded.

use xmlparser::{ElementEnd, Error, Reference, StrSpan, Stream, StreamError, Token, Tokenizer};

use crate::{
    diagnostic::quote,
    lang::syntax::{SyntaxError, typography_hint},
    limits,
    source::Span,
};

pub struct Element<'s> {
    pub name: &'s str,
    /// The whole element, from its start tag to its end tag.
    pub span: Span,
    pub start_tag: Span,
    pub attributes: Vec<(&'s str, String)>,
    /// All the text directly inside the element, decoded but not trimmed.
    pub text: String,
    pub children: Vec<Self>,
}

impl Element<'_> {
    pub fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.name == name)
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| *key == name).map(|(_, value)| &**value)
    }
}

fn syntax_error<T>(
    span: Span,
    message: impl Into<String>,
    hint: &'static str,
) -> Result<T, SyntaxError> {
    Err(SyntaxError { span, message: message.into(), hint })
}

/// Returns the root element of `text`, or its first syntax error.
pub fn parse(text: &str) -> Result<Element<'_>, SyntaxError> {
    // XML allows nothing before its declaration, but a pasted text often has a line end there.
    let indent = text.len() - text.trim_start().len();
    let mut tokens = Tokenizer::from(text.trim());
    let mut tree = Tree { indent, open: Vec::new(), root: None };
    loop {
        let at = indent + tokens.stream().pos();
        match tokens.next() {
            Some(Ok(token)) => tree.take(token)?,
            Some(Err(error)) => return parser_error(text, at, error),
            None => break,
        }
    }
    match (tree.open.last(), tree.root) {
        (Some(open), _) => syntax_error(
            open.start_tag,
            format!("the file ends before {} is closed", tag(open.name)),
            "the file may be cut off; copy or save it again",
        ),
        (None, Some(root)) => Ok(root),
        (None, None) => syntax_error(Span::default(), "there is no machine here", WHOLE_FILE),
    }
}

const WHOLE_FILE: &str = "a JFLAP file is one `<structure>` element, with no other text round it";

/// Formats an element's name for a message, as `<name>` in backticks.
pub fn tag(name: &str) -> String {
    quote(&format!("<{name}>"))
}

struct Tree<'s> {
    /// How many bytes of leading white space the tokenizer did not see. This is added to each
    /// token's offset.
    indent: usize,
    open: Vec<Element<'s>>,
    root: Option<Element<'s>>,
}

impl<'s> Tree<'s> {
    fn take(&mut self, token: Token<'s>) -> Result<(), SyntaxError> {
        let span = Span::new(self.indent + token.span().start(), self.indent + token.span().end());
        let (indent, is_full) = (self.indent, self.open.len() == limits::XML_DEPTH);
        match (token, self.open.last_mut()) {
            (Token::EntityDeclaration { .. }, _) => {
                return syntax_error(
                    span,
                    "this file defines an entity, which is never expanded",
                    "JFLAP writes none; put its text where it is used, and delete the `<!DOCTYPE>`",
                );
            }
            (Token::ElementStart { .. }, _) if is_full => {
                let message = format!("the XML nests deeper than {} levels", limits::XML_DEPTH);
                return syntax_error(span, message, "close each element before the next begins");
            }
            (Token::ElementStart { local, .. }, _) => self.open.push(Element {
                name: local.as_str(),
                span,
                start_tag: span,
                attributes: Vec::new(),
                text: String::new(),
                children: Vec::new(),
            }),
            (Token::Attribute { local, value, .. }, Some(open)) => {
                open.attributes.push((local.as_str(), decode(value, indent)?));
            }
            (Token::Text { text }, Some(open)) => open.text += &decode(text, indent)?,
            (Token::Cdata { text, .. }, Some(open)) => open.text += text.as_str(),
            (Token::ElementEnd { end, .. }, Some(open)) => {
                match end {
                    ElementEnd::Close(_, name) if name.as_str() != open.name => {
                        let message = format!(
                            "{} ends here, but {} is still open",
                            tag(name.as_str()),
                            tag(open.name)
                        );
                        return syntax_error(
                            span,
                            message,
                            "each element needs an end tag of its own name, or `/>`",
                        );
                    }
                    ElementEnd::Close(..) => {}
                    ElementEnd::Open | ElementEnd::Empty => open.start_tag.end = span.end,
                }
                open.span.end = span.end;
                if end != ElementEnd::Open {
                    self.close();
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self) {
        let closed = self.open.pop();
        match self.open.last_mut() {
            Some(parent) => parent.children.extend(closed),
            None => self.root = closed,
        }
    }
}

fn decode(raw: StrSpan, indent: usize) -> Result<String, SyntaxError> {
    let (mut rest, mut decoded) = (raw.as_str(), String::new());
    while let Some(at) = rest.find('&') {
        let mut stream = Stream::from(&rest[at..]);
        let Ok(Reference::Char(character)) = stream.consume_reference() else {
            let start = indent + raw.end() - rest.len() + at;
            return syntax_error(
                Span::new(start, start + 1),
                "this `&` starts no character that XML knows",
                "write `&amp;` for the symbol `&`, and any other character as itself",
            );
        };
        decoded += &rest[..at];
        decoded.push(character);
        rest = &rest[at + stream.pos()..];
    }
    Ok(decoded + rest)
}

/// Turns the tokenizer's `error` into a plainer message with a hint. `at` is the end of the last
/// valid token.
fn parser_error<T>(text: &str, at: usize, error: Error) -> Result<T, SyntaxError> {
    let rest = text.get(at..).unwrap_or_default().trim_start();
    let found = rest.split(char::is_whitespace).next().unwrap_or_default();
    let start = text.len() - rest.len();
    let (message, hint) = match error {
        Error::InvalidElement(StreamError::UnexpectedEndOfStream, _)
        | Error::InvalidAttribute(StreamError::UnexpectedEndOfStream, _) => {
            ("the file ends inside a tag".into(), "the file may be cut off; copy or save it again")
        }
        Error::InvalidElement(..) => (
            format!("{} is not a tag", quote(found)),
            "a tag looks like `<read>` or `</read>`; write `&lt;` for the symbol `<`",
        ),
        Error::InvalidAttribute(..) => (
            format!("expected an attribute or `>`, found {}", quote(found)),
            "an attribute looks like `id=\"0\"`, with its quotes",
        ),
        Error::InvalidComment(..) => (
            "this comment cannot be read".into(),
            "a comment ends with `-->`, and has no `--` inside",
        ),
        Error::InvalidCharData(..) => (
            "this text has characters that XML forbids".into(),
            "delete any control character, and write `]]>` as `]]&gt;`",
        ),
        Error::InvalidDeclaration(..) => (
            "the XML declaration cannot be read".into(),
            "write `<?xml version=\"1.0\"?>`, or delete it",
        ),
        _ => (format!("unexpected {}", quote(found)), WHOLE_FILE),
    };
    let tag = rest.split(['>', '\n']).next().unwrap_or_default();
    syntax_error(
        Span::new(start, start + found.len()),
        message,
        typography_hint(tag).unwrap_or(hint),
    )
}
