//! YAML as a tree with places, of bounded depth and size. Every scalar is text.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use saphyr_parser::{Event, Marker, Parser, ScalarStyle};

use crate::{lang::syntax::typography_hint, limits, source::Span};

#[derive(Clone)]
pub struct Node {
    pub span: Span,
    pub value: Rc<Value>,
    /// How many nodes it stands for, with its aliases expanded.
    weight: usize,
}

pub enum Value {
    Text(String, ScalarStyle),
    List(Vec<Node>),
    Map(Vec<(Node, Node)>),
}

pub struct Flaw {
    pub span: Span,
    pub message: String,
    pub hint: &'static str,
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

    /// Of a key given twice, the later counts.
    pub fn get(&self, key: &str) -> Option<&Node> {
        self.entries()?.iter().rfind(|(name, _)| name.text() == Some(key)).map(|(_, value)| value)
    }

    pub fn is_null(&self) -> bool {
        matches!(&*self.value, Value::Text(text, ScalarStyle::Plain) if matches!(&**text, "" | "~" | "null" | "Null" | "NULL"))
    }
}

/// `place` turns an offset in `text` into one in the program's source.
pub fn parse(text: &str, place: &dyn Fn(usize) -> usize) -> Result<Node, Flaw> {
    /// Each repair costs a fresh parse.
    const MOST_BYTES_PARSED: usize = 16 << 20;
    let mut text = text.to_owned();
    let mut parsed = 0;
    loop {
        let mut flaw = match TreeBuilder::new(&text, place).build() {
            Ok(root) => return Ok(root),
            Err(flaw) => flaw,
        };
        parsed += text.len();
        if parsed > MOST_BYTES_PARSED || !repair(&mut text, &flaw) {
            flaw.span = Span::new(place(flaw.span.start), place(flaw.span.start));
            return Err(flaw);
        }
    }
}

/// turingmachine.io takes a comment with no space before it, brackets that go on without
/// indentation, and a tab after a colon. Offsets stay as they are.
fn repair(text: &mut String, flaw: &Flaw) -> bool {
    let (before, after) = text.split_at(flaw.span.start);
    let range = if flaw.message.contains("comments must be separated") {
        before.len()..before.len() + after.find('\n').unwrap_or(after.len())
    } else if flaw.message.contains("invalid indentation")
        && before.rfind(['{', '[']) > before.rfind(['}', ']'])
    {
        // Joins the line to the one before, over any comment on that.
        let kept = before.trim_end();
        let line_start = kept.rfind('\n').map_or(0, |end| end + 1);
        let from = kept[line_start..].find(" #").map_or(kept.len(), |at| line_start + at);
        if before[from..].contains('\n') { from..before.len() } else { 0..0 }
    } else {
        let kept = before.trim_end_matches('\t');
        if kept.ends_with(':') { kept.len()..before.len() } else { 0..0 }
    };
    text.replace_range(range.clone(), &" ".repeat(range.len()));
    !range.is_empty()
}

struct Open {
    start: usize,
    anchor: usize,
    children: Vec<Node>,
}

struct TreeBuilder<'a> {
    text: &'a str,
    place: &'a dyn Fn(usize) -> usize,
    /// The parser counts characters: each one's byte offset, and each line's first character.
    offsets: Vec<u32>,
    lines: Vec<usize>,
    open: Vec<Open>,
    anchors: FxHashMap<usize, Node>,
    aliased: usize,
}

impl<'a> TreeBuilder<'a> {
    fn new(text: &'a str, place: &'a dyn Fn(usize) -> usize) -> Self {
        let (mut offsets, mut lines) = (Vec::new(), vec![0, 0]);
        for (offset, c) in text.char_indices() {
            offsets.push(offset as u32);
            lines.extend((c == '\n').then_some(offsets.len()));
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

    fn flaw(&self, at: usize, message: String, hint: &'static str) -> Flaw {
        let at = at.min(self.text.trim_end().len());
        let line = self.text[self.text[..at].rfind('\n').map_or(0, |end| end + 1)..]
            .lines()
            .next()
            .unwrap_or_default();
        let tabs = line
            .trim_start_matches(' ')
            .starts_with('\t')
            .then_some("YAML cannot be indented with tabs; use spaces");
        let cause = tabs.or_else(|| typography_hint(line.split(" #").next().unwrap_or_default()));
        Flaw { span: Span::new(at, at), message, hint: cause.unwrap_or(hint) }
    }

    fn build(mut self) -> Result<Node, Flaw> {
        for event in Parser::new_from_str(self.text) {
            let (event, marks) = event.map_err(|error| {
                let hint = "check the indentation and the brackets, and put quotes round a symbol such as ':' or '#'";
                self.flaw(self.offset(*error.marker()), format!("this is not valid YAML: {}", error.info()), hint)
            })?;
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

    /// The node that this event completes, with its anchor.
    fn take(&mut self, event: Event, span: Span) -> Result<Option<(Node, usize)>, Flaw> {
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
                Some((self.node(span, Value::Text(text, style), 1), anchor))
            }
            Event::Alias(anchor) => {
                let found = self.anchors.get(&anchor).cloned();
                self.aliased += found.as_ref().map_or(usize::MAX / 2, |node| node.weight);
                let Some(node) = found.filter(|_| self.aliased <= limits::YAML_ALIASED) else {
                    return Err(self.flaw(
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
                return Err(self.flaw(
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

    /// The parser's span of a missing value is the next token's, and that of a quoted one runs on.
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

/// Pairs keys with values. `<<: *other` brings in those entries of another map that this one lacks.
fn merge(children: Vec<Node>) -> Vec<(Node, Node)> {
    let (mut own, mut merged) = (Vec::new(), Vec::new());
    for [key, value] in children.as_chunks().0 {
        match (key.text(), &*value.value) {
            (Some("<<"), Value::Map(entries)) => merged.extend(entries.iter().cloned()),
            (Some("<<"), Value::List(maps)) => {
                merged.extend(maps.iter().rev().filter_map(Node::entries).flatten().cloned())
            }
            _ => own.push((key.clone(), value.clone())),
        }
    }
    if !merged.is_empty() {
        let keys: rustc_hash::FxHashSet<_> = own.iter().filter_map(|(key, _)| key.text()).collect();
        merged.retain(|(key, _)| key.text().is_none_or(|text| !keys.contains(text)));
    }
    merged.extend(own);
    merged
}
