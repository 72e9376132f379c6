//! Parses YAML into a tree of limited depth and size, whose nodes know their spans. Every scalar is
//! kept as text.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use saphyr_parser::{Event, Marker, Parser, ScalarStyle};

use super::dialect;
use crate::{
    lang::syntax::{SyntaxError, typography_hint},
    limits,
    source::Span,
};

const BYTES_PER_WEIGHT: usize = 16;

#[derive(Clone)]
pub struct Node {
    pub span: Span,
    pub value: Rc<Value>,
    /// The size of this node with its aliases expanded, counted in nodes. A long text counts as
    /// several.
    weight: usize,
}

pub enum Value {
    Text(String, ScalarStyle),
    List(Vec<Node>),
    Map(Vec<(Node, Node)>),
}

impl Node {
    pub fn text(&self) -> Option<&str> {
        match &*self.value {
            Value::Text(text, _) => Some(text),
            _ => None,
        }
    }

    pub fn entries(&self) -> Option<&[(Node, Node)]> {
        match &*self.value {
            Value::Map(entries) => Some(entries),
            _ => None,
        }
    }

    /// Returns the value of `key` in a map. If the key is given twice, the later value counts.
    pub fn get(&self, key: &str) -> Option<&Node> {
        self.entries()?.iter().rfind(|(name, _)| name.text() == Some(key)).map(|(_, value)| value)
    }

    /// The string that this node becomes as a key of a JavaScript object. A list becomes its items
    /// with commas between them.
    pub fn as_key(&self) -> Option<String> {
        match &*self.value {
            Value::List(items) => {
                Some(items.iter().map(Node::text).collect::<Option<Vec<_>>>()?.join(","))
            }
            _ => self.text().map(String::from),
        }
    }

    pub fn is_null(&self) -> bool {
        matches!(&*self.value, Value::Text(text, ScalarStyle::Plain) if matches!(&**text, "" | "~" | "null" | "Null" | "NULL"))
    }
}

/// Parses the first YAML document in `text`. `place` maps an offset in `text` to an offset in the
/// program's source, which differs when `text` is embedded in an export.
pub fn parse(text: &str, place: &dyn Fn(usize) -> usize) -> Result<Node, SyntaxError> {
    let (strict, places) = dialect::to_strict(text);
    let place = |offset: usize| place(places.in_original(offset));
    TreeBuilder::new(&strict, &place).build()
}

struct Open {
    start: usize,
    anchor: usize,
    children: Vec<Node>,
}

struct TreeBuilder<'a> {
    text: &'a str,
    place: &'a dyn Fn(usize) -> usize,
    /// The byte offset of each character. The parser gives positions as lines and characters, so
    /// `lines` holds the index of each line's first character.
    offsets: Vec<u32>,
    lines: Vec<usize>,
    open: Vec<Open>,
    anchors: FxHashMap<usize, Node>,
    aliased: usize,
}

impl<'a> TreeBuilder<'a> {
    fn new(text: &'a str, place: &'a dyn Fn(usize) -> usize) -> Self {
        let (mut offsets, mut lines) = (Vec::with_capacity(text.len()), vec![0, 0]);
        for (offset, c) in text.char_indices() {
            offsets.push(offset as u32);
            if c == '\n' {
                lines.push(offsets.len());
            }
        }
        Self {
            text,
            place,
            offsets,
            lines,
            open: Vec::new(),
            anchors: FxHashMap::default(),
            aliased: 0,
        }
    }

    fn offset(&self, marker: Marker) -> usize {
        let character =
            self.lines.get(marker.line()).and_then(|first| self.offsets.get(first + marker.col()));
        character.map_or(self.text.len(), |&offset| offset as usize)
    }

    fn syntax_error(&self, at: usize, message: String, hint: &'static str) -> SyntaxError {
        let at = at.min(self.text.trim_end().len());
        let line = self.text[self.text[..at].rfind('\n').map_or(0, |end| end + 1)..]
            .lines()
            .next()
            .unwrap_or_default();
        let cause = typography_hint(line.split(" #").next().unwrap_or_default());
        let at = (self.place)(at);
        SyntaxError { span: Span::new(at, at), message, hint: cause.unwrap_or(hint) }
    }

    /// Makes an error from the parser's message `words`. If the line's indentation matches no line
    /// above it, the error says that instead, since the parser's message would not.
    fn parser_error(&self, at: usize, words: &str) -> SyntaxError {
        let indent = |line: &str| line.len() - line.trim_start_matches(' ').len();
        let start = self.text[..at].rfind('\n').map_or(0, |end| end + 1);
        let own = indent(&self.text[start..]);
        let codes = self.text[..start]
            .lines()
            .rev()
            .map(|line| line.split('#').next().unwrap_or_default().trim_end());
        let mut above = codes.filter(|code| !code.is_empty()).peekable();
        let opens = above.peek().is_none_or(|code| {
            code.ends_with(['{', ',']) || (code.ends_with([':', '|']) && indent(code) < own)
        });
        let lines_up =
            above.find(|code| indent(code) <= own).is_some_and(|code| indent(code) == own);
        if opens || lines_up || start + own >= self.text.trim_end().len() {
            let hint = "check the indentation and the brackets, and put quotes round a symbol such as ':' or '#'";
            return self.syntax_error(at, format!("this is not valid YAML: {words}"), hint);
        }
        let hint = "all states line up under `table`, and so do the rules under each state";
        self.syntax_error(start + own, "this line's indentation matches none above it".into(), hint)
    }

    fn build(mut self) -> Result<Node, SyntaxError> {
        for event in Parser::new_from_str(self.text) {
            let (event, marks) = event
                .map_err(|error| self.parser_error(self.offset(*error.marker()), error.info()))?;
            let (start, end) = (self.offset(marks.start), self.offset(marks.end));
            let Some((node, anchor)) = self.take(event, Span::new(start, end.max(start)))? else {
                continue;
            };
            if anchor > 0 {
                self.anchors.insert(anchor, node.clone());
            }
            match self.open.last_mut() {
                Some(parent) => parent.children.push(node),
                None => return Ok(node),
            }
        }
        Ok(self.node(Span::default(), Value::Map(Vec::new()), 1))
    }

    fn node(&self, span: Span, value: Value, weight: usize) -> Node {
        Node {
            span: Span::new((self.place)(span.start), (self.place)(span.end)),
            value: Rc::new(value),
            weight,
        }
    }

    /// Handles one event of the parser. If the event completes a node, returns that node and the id
    /// of its anchor, which is 0 for none.
    fn take(&mut self, event: Event, span: Span) -> Result<Option<(Node, usize)>, SyntaxError> {
        let too_much =
            |what: &str, most: usize| format!("the YAML passes the limit of {most} {what}");
        Ok(match event {
            Event::Scalar(text, style, anchor, _) => {
                let span = self.own_text(span, &text, style);
                let text = if span.start == span.end && style == ScalarStyle::Plain {
                    String::new()
                } else {
                    text.into()
                };
                let weight = 1 + text.len() / BYTES_PER_WEIGHT;
                Some((self.node(span, Value::Text(text, style), weight), anchor))
            }
            Event::Alias(anchor) => {
                let found = self.anchors.get(&anchor).cloned();
                self.aliased += found.as_ref().map_or(usize::MAX / 2, |node| node.weight);
                let Some(node) = found.filter(|_| self.aliased <= limits::YAML_ALIASED) else {
                    return Err(self.syntax_error(
                        span.start,
                        too_much("values repeated by aliases", limits::YAML_ALIASED),
                        "use fewer aliases, and none inside what it stands for",
                    ));
                };
                Some((
                    Node {
                        span: Span::new((self.place)(span.start), (self.place)(span.end)),
                        ..node
                    },
                    0,
                ))
            }
            Event::SequenceStart(..) | Event::MappingStart(..)
                if self.open.len() == limits::YAML_DEPTH =>
            {
                return Err(self.syntax_error(
                    span.start,
                    too_much("levels of nesting", limits::YAML_DEPTH),
                    "a machine needs four; look for brackets that are not closed",
                ));
            }
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                self.open.push(Open { start: span.start, anchor, children: Vec::new() });
                None
            }
            Event::SequenceEnd | Event::MappingEnd => {
                self.open.pop().map(|open| self.close(open, event == Event::MappingEnd, span))
            }
            _ => None,
        })
    }

    /// Corrects the parser's span for a scalar. The parser gives a missing value the span of the
    /// next token, and lets a quoted value's span run past its closing quote.
    fn own_text(&self, span: Span, text: &str, style: ScalarStyle) -> Span {
        let raw = &self.text[span.start..span.end];
        let length = match style {
            ScalarStyle::Plain if text.is_empty() || (text == "~" && raw != "~") => 0,
            ScalarStyle::SingleQuoted | ScalarStyle::DoubleQuoted => quoted_length(raw),
            _ => raw.len(),
        };
        Span::new(span.start, span.start + length)
    }

    fn close(
        &self,
        Open { start, anchor, children }: Open,
        is_map: bool,
        end: Span,
    ) -> (Node, usize) {
        let weight = children.iter().fold(1, |sum, child| child.weight.saturating_add(sum));
        let last = children
            .iter()
            .rfind(|child| child.span.start < child.span.end)
            .map(|child| child.span.end);
        let value = if is_map { Value::Map(merge(children)) } else { Value::List(children) };
        let bracketed = self.text[end.start..].starts_with([']', '}']);
        let mut node = self.node(
            Span::new(start, if bracketed { end.start + 1 } else { start }),
            value,
            weight,
        );
        node.span.end = node.span.end.max(last.unwrap_or(0));
        (node, anchor)
    }
}

fn quoted_length(raw: &str) -> usize {
    let bytes = raw.as_bytes();
    let mut at = 1;
    while let Some(&byte) = bytes.get(at) {
        match (bytes[0], byte, bytes.get(at + 1)) {
            (b'"', b'\\', _) | (b'\'', b'\'', Some(b'\'')) => at += 2,
            (open, close, _) if open == close => return at + 1,
            _ => at += 1,
        }
    }
    raw.len()
}

/// Pairs a map's children into keys and values, and expands YAML's merge key. `<<: *other` adds the
/// entries of another map whose keys this map does not have yet, and a later key overrides such an
/// entry.
fn merge(children: Vec<Node>) -> Vec<(Node, Node)> {
    let mut entries: Vec<(Node, Node)> = Vec::new();
    // This maps each key seen so far to the index of its entry, if the entry was merged in and so
    // can still be overridden.
    let mut places: FxHashMap<Option<String>, Option<usize>> = FxHashMap::default();
    let merges = children.iter().step_by(2).any(|key| key.text() == Some("<<"));
    for [key, value] in children.as_chunks().0 {
        let maps = match (key.text(), &*value.value) {
            (Some("<<"), Value::Map(_)) => std::slice::from_ref(value),
            (Some("<<"), Value::List(maps)) => maps,
            _ => {
                let entry = (key.clone(), value.clone());
                match merges.then(|| places.insert(key.as_key(), None)) {
                    Some(Some(Some(place))) => entries[place] = entry,
                    _ => entries.push(entry),
                }
                continue;
            }
        };
        for entry in maps.iter().filter_map(Node::entries).flatten() {
            places.entry(entry.0.as_key()).or_insert_with(|| {
                entries.push(entry.clone());
                Some(entries.len() - 1)
            });
        }
    }
    entries
}
