//! The mistakes that people make when they write or edit a JFLAP file by hand. JFLAP ignores
//! elements that it does not know, so most of these would otherwise go unreported.

use rustc_hash::FxHashMap;

use super::{
    print::escape,
    transition::BLANK,
    xml::{self, Element, tag},
};
use crate::{
    diagnostic::quote,
    lang::{
        advice::Advice,
        builder::{Builder, Role},
        mistakes::{
            Findings, Mistake, typography,
            vocabulary::{is_quote, means_blank, meant_key, meant_move, unquoted},
        },
        syntax::{Word, single_char},
    },
    source::Span,
};

pub fn check(builder: &Builder, findings: &mut Findings) {
    let text = builder.source.text();
    let Ok(root) = xml::parse(text) else { return findings.extend(markup(Word::whole(text))) };
    // These checks know only the elements of a Turing machine, so other kinds of JFLAP file are
    // skipped.
    let is_turing =
        root.child("type").is_none_or(|kind| kind.text.to_lowercase().contains("turing"));
    if root.name != "structure" || !is_turing {
        return;
    }
    let (mut pending, mut elements) = (vec![&root], Vec::new());
    while let Some(element) = pending.pop() {
        pending.extend(&element.children);
        elements.push(element);
    }
    for element in &elements {
        findings.extend(attributes(builder, element));
        // A misnamed element also explains why its parent seems to lack one.
        findings.extend_covering(element.start_tag, names(builder, element));
    }
    let has_unread_parts = !findings.is_empty();
    findings.extend(elements.iter().flat_map(|element| values(builder, element)));
    findings.extend(elements.iter().flat_map(|element| states(builder, element, has_unread_parts)));
    findings.extend(other_blank(builder));
}

/// Finds common XML syntax errors by scanning the raw text. The XML parser cannot do this, because
/// it stops at its first error.
fn markup(text: Word) -> Vec<Mistake> {
    let mut mistakes = Vec::new();
    let mut in_comment_until = 0;
    for (at, _) in text.text.match_indices('<') {
        let rest = text.after(at);
        if at < in_comment_until {
            continue;
        } else if rest.text.starts_with("<!--") {
            in_comment_until = rest.before("-->").span.end;
            continue;
        }
        let length = rest.text[1..].find(['<', '>']).map_or(rest.text.len(), |end| end + 1);
        let (inside, after) = (rest.part(1, length), rest.after(length));
        if after.text.starts_with('>') {
            mistakes.extend(unescaped(after.after(1)));
            mistakes.extend(unclosed(inside, after.after(1)));
            mistakes.extend(inside.words().filter_map(attribute_quotes));
        }
    }
    mistakes
}

/// Finds a bare `<` or `&` that is an element's whole content. `content` is the text after the
/// element's start tag.
fn unescaped(content: Word) -> Option<Mistake> {
    let (symbol, rest) = content.split_first()?;
    let escape =
        [("<", "&lt;"), ("&", "&amp;")].into_iter().find(|&(raw, _)| raw == symbol.text)?.1;
    let advice = Advice::hint(format!("write `{escape}` for the symbol {}", quote(symbol.text)))
        .replace(symbol.span, escape);
    let message = format!("XML keeps {} for itself", quote(symbol.text));
    rest.text.starts_with("</").then(|| Mistake::new(symbol.span, message, advice).grouped())
}

/// Finds a tag that lacks its slash, such as `<initial>` for `<initial/>`, or a second `<read>` for
/// `</read>`. `inside` is the text within a tag's brackets, and `after` is the text that follows
/// the tag.
fn unclosed(inside: Word, after: Word) -> Option<Mistake> {
    let (name, content) = (inside.text, after.before("<"));
    let next = after.after(content.text.len());
    let (open, close) = (format!("<{name}>"), format!("</{name}>"));
    let message = format!("{} is still open", tag(name));
    match name {
        "initial" | "final" if !next.text.starts_with(&close) => {
            let advice =
                Advice::hint(format!("an element with nothing in it is written `<{name}/>`"));
            Some(Mistake::new(inside.span, message, advice.insert(inside.span.end, "/")).grouped())
        }
        "type" | "from" | "to" | "read" | "write" | "move" if next.text.starts_with(&open) => {
            let advice = Advice::hint(format!("its end tag is `{close}`, with a slash"));
            Some(Mistake::new(
                next.part(0, open.len()).span,
                message,
                advice.insert(next.span.start + 1, "/"),
            ))
        }
        _ => None,
    }
}

fn attribute_quotes(attribute: Word) -> Option<Mistake> {
    let value = attribute.after(attribute.text.find('=')? + 1);
    let value = value.part(0, value.text.trim_end_matches(['/', '?']).len());
    if value.text.is_empty() || value.text.starts_with(['"', '\'']) {
        return None;
    } else if value.text.starts_with(is_quote) {
        return Some(typography::mistake(value, &format!("\"{}\"", unquoted(value.text)?)));
    }
    let advice = Advice::hint("an attribute looks like `id=\"0\"`")
        .replace(value.span, format!("\"{}\"", value.text));
    (!value.text.contains(is_quote))
        .then(|| Mistake::new(value.span, "this value has no quotes", advice).grouped())
}

/// The span between an element's start tag and its end tag, or `None` if the element closes itself.
fn content(builder: &Builder, element: &Element) -> Option<Span> {
    let end = element.span.start + builder.source.slice(element.span).rfind("</")?;
    (end >= element.start_tag.end).then(|| Span::new(element.start_tag.end, end))
}

fn names(builder: &Builder, parent: &Element) -> Vec<Mistake> {
    const SYNONYMS: [(&str, &str); 10] = [
        ("start", "initial"),
        ("init", "initial"),
        ("accept", "final"),
        ("accepting", "final"),
        ("halt", "final"),
        ("source", "from"),
        ("target", "to"),
        ("next", "to"),
        ("direction", "move"),
        ("dir", "move"),
    ];
    let known: &[&str] = match parent.name {
        "structure" | "automaton" => {
            &["type", "tapes", "automaton", "state", "block", "transition", "note"]
        }
        "state" | "block" => &["initial", "final", "label", "tag", "x", "y"],
        "transition" => &["from", "to", "read", "write", "move"],
        _ => return Vec::new(),
    };
    // A building block's automaton may have any name.
    let is_block = |child: &Element| {
        child.child("state").or(child.child("block")).is_some()
            && !child.name.eq_ignore_ascii_case("automaton")
    };
    let mistake = |child: &Element| {
        let meant =
            meant_key(child.name, known, &SYNONYMS).filter(|meant| known.contains(meant))?;
        let name_at = |start: usize| Span::new(start, start + child.name.len());
        let start = name_at(child.span.start + 1);
        let mut advice = Advice::hint(format!("did you mean `<{meant}>`?")).replace(start, meant);
        if let Some(content) = content(builder, child) {
            advice = advice.replace(name_at(content.end + 2), meant);
        }
        let message = format!("JFLAP has no element {}, and passes over it", tag(child.name));
        (builder.source.slice(Span::new(start.start, child.span.end)).starts_with(child.name))
            .then(|| Mistake::new(start, message, advice).grouped())
    };
    parent
        .children
        .iter()
        .filter(|child| !known.contains(&child.name) && !is_block(child))
        .filter_map(mistake)
        .collect()
}

/// Finds attributes that JFLAP expects as child elements, as in `<transition from="0">`.
fn attributes(builder: &Builder, element: &Element) -> Vec<Mistake> {
    let parts: &[&str] = match element.name {
        "state" => &["initial", "final"],
        "transition" => &["from", "to", "read", "write", "move"],
        _ => return Vec::new(),
    };
    let is_part = |key: &str| parts.contains(&key) && element.child(key).is_none();
    let Some((first, _)) = element.attributes.iter().find(|(key, _)| is_part(key)) else {
        return Vec::new();
    };
    let (mut kept, mut children) = (String::new(), String::new());
    for (key, value) in &element.attributes {
        let value = escape(value);
        match (is_part(key), element.name) {
            (false, _) => kept += &format!(" {key}=\"{value}\""),
            (true, "state") if value == "false" => {}
            (true, "state") => children += &format!("<{key}/>"),
            (true, _) => children += &format!("<{key}>{value}</{key}>"),
        }
    }
    let name = element.name;
    let end =
        if content(builder, element).is_none() { format!("</{name}>") } else { String::new() };
    let advice = Advice::hint(format!("it is an element inside `<{name}>`"))
        .titled("Turn the attributes into elements")
        .replace(element.start_tag, format!("<{name}{kept}>{children}{end}"));
    vec![
        Mistake::new(
            element.start_tag,
            format!("JFLAP has no attribute `{first}`, and passes over it"),
            advice,
        )
        .grouped_as(name),
    ]
}

fn values(builder: &Builder, element: &Element) -> Vec<Mistake> {
    let (text, Some(place)) = (&*element.text, content(builder, element)) else {
        return Vec::new();
    };
    let with_fix = |fault: &str, hint: &str, span: Span, new: &str| {
        let title = if new == text.trim() { "Delete the white space" } else { "" };
        let advice = Advice::hint(hint).titled(title).replace(span, new);
        vec![
            Mistake::new(element.span, format!("{} {fault}", quote(text)), advice).grouped_as(hint),
        ]
    };
    let (written, is_long) = (builder.source.slice(place), text.chars().nth(1).is_some());
    match (element.name, meant_move(text.trim(), ["L", "S", "R"])) {
        ("move", Some(meant)) if meant != text.trim() => with_fix(
            "is not a move",
            "the moves are `L`, `R`, and `S` to stay, in capitals",
            place,
            meant,
        ),
        ("read" | "write", _) if is_long && means_blank(text.trim()) => with_fix(
            "is not the blank",
            "the blank is an empty element, as in `<read/>`",
            place,
            "",
        ),
        ("read" | "write", _) if is_long && single_char(text.trim()).is_some() => with_fix(
            "is not one character",
            "white space counts here, and a space is a symbol; delete it",
            place,
            written.trim(),
        ),
        ("read" | "write", _)
            if unquoted(text).and_then(single_char).is_some() && unquoted(written).is_some() =>
        {
            with_fix(
                "is not one character",
                "a symbol stands without quotes",
                place,
                unquoted(written).unwrap_or(written),
            )
        }
        ("type", _)
            if text.to_lowercase().contains("turing")
                && !matches!(text.trim(), "turing" | "turingbb") =>
        {
            with_fix(
                "is not a type of JFLAP's",
                "a Turing machine's type is `turing`",
                place,
                "turing",
            )
        }
        ("initial" | "final", _) if text.trim() == "false" => with_fix(
            "counts as true here",
            "the element counts whatever it holds, so delete it",
            element.span,
            "",
        ),
        _ => Vec::new(),
    }
}

/// Finds transitions that refer to a state by its name instead of its id, and a machine without an
/// initial state.
fn states(builder: &Builder, automaton: &Element, has_unread_parts: bool) -> Vec<Mistake> {
    let states: Vec<_> =
        automaton.children.iter().filter(|child| matches!(child.name, "state" | "block")).collect();
    let Some(first) = states.first().filter(|_| builder.has_errors()) else { return Vec::new() };
    let ids: FxHashMap<_, _> = states
        .iter()
        .filter_map(|state| state.attribute("name").zip(state.attribute("id")?.parse::<i64>().ok()))
        .collect();
    let transitions = automaton.children.iter().filter(|child| child.name == "transition");
    let ends = transitions
        .flat_map(|transition| &transition.children)
        .filter(|end| matches!(end.name, "from" | "to"));
    let by_name = |end: &Element| {
        let name = end.text.trim();
        let id = ids.get(name).filter(|_| name.parse::<i64>().is_err())?;
        let advice = Advice::hint(format!("use the number in its `id`, which is {id}"))
            .replace(content(builder, end)?, id.to_string());
        Some(
            Mistake::new(
                end.span,
                format!("{} is a state's name, not its id", quote(name)),
                advice,
            )
            .grouped_as("name"),
        )
    };
    let mut mistakes: Vec<_> = ends.filter_map(by_name).collect();
    if !has_unread_parts
        && matches!(automaton.name, "structure" | "automaton")
        && states.iter().all(|state| state.child("initial").is_none())
    {
        let end = first.start_tag.end;
        let advice = Advice::hint("in JFLAP, right-click a state and choose Initial; in the text, put `<initial/>` inside one").titled("Start in the first state");
        let advice = match content(builder, first) {
            Some(_) => advice.insert(end, "<initial/>"),
            None => advice
                .replace(Span::new(end - "/>".len(), end), format!("><initial/></{}>", first.name)),
        };
        mistakes.push(Mistake::new(
            automaton.start_tag,
            "the machine has no initial state",
            advice,
        ));
    }
    mistakes
}

/// Finds a textbook's sign for the blank, such as `_` or `B`, in a machine that reads that sign and
/// never reads the real blank.
fn other_blank(builder: &Builder) -> Vec<Mistake> {
    let program = &builder.program;
    let reads = |symbol| {
        program.rules.iter().flat_map(|rule| rule.tapes()).any(|(read, ..)| read.contains(symbol))
    };
    if builder.has_errors() || reads(BLANK) || !program.variables().is_empty() {
        return Vec::new();
    }
    let spelt = |text| builder.marked(Role::Symbol).filter(move |word| word.text == text);
    // If the machine also uses `A` or `b`, then `B` is an ordinary letter and not a blank.
    let is_letter = |sign| sign == "B" && spelt("A").chain(spelt("b")).next().is_some();
    let is_meant = |&sign: &&'static str| sign.chars().all(|c| reads(c.into())) && !is_letter(sign);
    let mistake = |word: Word| {
        let message = format!("{} is a symbol like any other, not the blank", quote(word.text));
        let advice = Advice::hint(
            "no transition reads the blank; in JFLAP leave the field empty, and in the text write `<read/>`",
        );
        Mistake::new(word.span, message, advice.titled("Make it the blank").delete(word.span))
            .remark()
            .grouped()
    };
    let sign = ["_", "⊔", "␣", "☐", "B"].into_iter().find(is_meant);
    sign.into_iter().flat_map(spelt).map(mistake).collect()
}
