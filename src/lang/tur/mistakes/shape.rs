//! Mistakes in the shape of a line: its quotes, its punctuation, and the number and order of its
//! fields.

use rustc_hash::FxHashSet;

use super::lines::{Line, Separator, is_unit};
use crate::{
    diagnostic::quote,
    lang::{
        advice::Advice,
        builder::Builder,
        mistakes::{
            Mistake, typography,
            vocabulary::{means_halt, meant_move, unquoted},
        },
        syntax::Word,
        tur::grammar::{RULE_SHAPE, direction},
    },
    source::Span,
};

const ORDER: &str = "this rule's fields are in another order";

pub fn quotes(builder: &Builder, lines: &[Line]) -> Vec<Mistake> {
    let mut mistakes = Vec::new();
    for (index, line @ Line { words, .. }) in lines.iter().enumerate() {
        // A string may go on in the next line, but that line would then not look like a rule.
        let stands_alone = lines.get(index + 1).is_none_or(|next| next.words.len() >= 3);
        if line.is_halt_text() && stands_alone && !line.is_whole {
            mistakes.extend(halt_text(builder, line.code, words));
            continue;
        }
        for word in words {
            if word.text.starts_with(['‘', '’', '“', '”']) && word.single_char().is_none() {
                mistakes.push(curly(*word));
            } else if builder.has_errors() && stands_alone && words.len() >= 4 {
                mistakes.extend(unclosed(*word).map(|mistake| mistake.covering(word.span)));
            }
        }
    }
    mistakes
}

fn curly(word: Word) -> Mistake {
    match unquoted(word.text) {
        Some(inside) => typography::mistake(word, &format!("\"{inside}\"")),
        None => {
            typography::mistake(word, &word.text.replace(['‘', '’'], "'").replace(['“', '”'], "\""))
        }
    }
}

fn unclosed(word: Word) -> Option<Mistake> {
    let rest = word.text.strip_prefix('"').filter(|rest| !rest.contains('"'))?;
    Some(if rest.is_empty() {
        let advice = Advice::hint("as a symbol, it is written `'\"`").replace(word.span, "'\"");
        Mistake::new(word.span, "this `\"` starts a string", advice).grouped()
    } else {
        let advice = Advice::hint("a string ends with `\"`").insert(word.span.end, "\"");
        Mistake::new(word.span, "this string is never closed", advice)
    })
}

fn halt_text(builder: &Builder, line: Word, words: &[Word]) -> Option<Mistake> {
    const SHAPE: &str = "write `H`, a state or `'.` for any, and the text, as in `H 0 \"done\"`";
    match *words {
        [_, text] if text.text.starts_with('"') && builder.find_state(text.text).is_none() => {
            let advice = Advice::hint(SHAPE).insert(text.span.start, "'. ");
            Some(Mistake::new(line.span, "this halt text names no state", advice))
        }
        // If the third word is one unit, the halt text is whole and further rules follow it.
        [_, _, first, ..] if !is_unit(first.text) => {
            let text = line.after(first.span.start - line.span.start);
            let inside = unquoted(text.text).or(text.text.strip_prefix('"')).unwrap_or(text.text);
            let (message, hint) = match text.text.chars().next()? {
                _ if inside.contains('"') => return None,
                '‘' | '’' | '“' | '”' => return Some(curly(text)),
                '"' => ("this string is never closed", "a string ends with `\"`"),
                '\'' => (
                    "single quotes make no string",
                    "`'` takes just the next character; a text stands in `\"`",
                ),
                _ => {
                    ("this halt text has no quotes", "a text of several characters stands in `\"`")
                }
            };
            let advice = Advice::hint(hint).replace(text.span, format!("\"{inside}\""));
            Some(Mistake::new(text.span, message, advice).grouped())
        }
        _ => None,
    }
}

/// The sets of punctuation that an author may have put between a rule's fields. Smaller sets are
/// tried first, so that the other characters can still be symbols.
const SEPARATORS: [Separator; 3] = [
    |text| usize::from(text == ";"),
    |text| usize::from(text.starts_with(',')),
    |text| {
        let marks = ["->", "=>", "→", ",", ";", ":", "(", ")", "|", "/", "= "];
        marks.into_iter().find(|mark| text.starts_with(mark)).map_or(0, str::len)
    },
];

fn is_clean_rule(fields: &[Word]) -> bool {
    let is_clean = |field: &Word| {
        is_unit(field.text)
            || unquoted(field.text).is_some()
            || !field.text.contains([',', ';', ':', '(', ')'])
    };
    (fields.len() == 5 || (fields.len() == 4 && means_halt(fields[3].text)))
        && fields.iter().all(is_clean)
}

/// Finds punctuation between a rule's fields. If there is any, the line's words become those
/// fields.
pub fn punctuation(line: &mut Line) -> Option<Mistake> {
    if line.is_whole || is_clean_rule(&line.words) {
        return None;
    }
    let fields = SEPARATORS
        .into_iter()
        .map(|separator| line.split(separator))
        .find(|it| is_clean_rule(it))?;
    let Span { start: line_start, end: line_end } = line.code.span;
    let starts = [line_start].into_iter().chain(fields.iter().map(|field| field.span.end));
    let ends = fields.iter().map(|field| field.span.start).chain([line_end]);
    let mut advice = Advice::hint(format!("only spaces stand between units: {RULE_SHAPE}"))
        .titled("Delete the punctuation");
    let mut first = None;
    for (start, end) in starts.zip(ends) {
        let gap = line.code.part(start - line_start, end - line_start);
        if !gap.trim().text.is_empty() {
            first.get_or_insert(gap.trim());
            advice = advice
                .replace(gap.span, if start > line_start && end < line_end { " " } else { "" });
        }
    }
    let first = first?;
    line.words = fields;
    let message = format!("{} is read as part of the rule, not as punctuation", quote(first.text));
    Some(Mistake::new(first.span, message, advice).grouped_as("punctuation"))
}

fn is_direction(word: &Word) -> bool {
    direction(word.text).is_some() || meant_move(word.text, [""; 3]).is_some()
}

/// Whether `word` is one of the spellings of a direction that are seldom a symbol or a state.
fn is_clearly_direction(word: &Word) -> bool {
    matches!(&*word.text.to_lowercase(), "l" | "r" | "<" | ">" | "left" | "right")
}

/// Finds rules with a field too few or too many, or with their fields in another order.
pub fn fields(lines: &[Line]) -> Vec<Mistake> {
    let states: FxHashSet<_> = lines.iter().map(|line| line.words[0].text).collect();
    let is_long = |index: usize| {
        lines.get(index).is_none_or(|line| line.words.len() >= 4 || line.is_halt_text())
    };
    let mistake = |(index, line): (usize, &Line)| {
        // Beside a short line, this line may be one part of a rule that is spread over both.
        let stands_alone = is_long(index + 1) && index.checked_sub(1).is_none_or(is_long);
        (stands_alone && !line.is_halt_text())
            .then(|| rule(line, &states, index + 1 == lines.len()))?
    };
    lines.iter().enumerate().filter_map(mistake).collect()
}

fn rule(whole: &Line, states: &FxHashSet<&str>, is_last: bool) -> Option<Mistake> {
    let (line, words) = (whole.code, &whole.words[..]);
    let is_state = |word: &Word| states.contains(word.text) || means_halt(word.text);
    let unclear = |span: Span, message: &str| {
        Mistake::new(span, message, Advice::hint(RULE_SHAPE)).covering(line.span)
    };
    let reordered = |order: [&Word; 3]| {
        let swap = |advice: Advice, (old, new): (&Word, &Word)| advice.replace(old.span, new.text);
        let advice = words[2..].iter().zip(order).fold(Advice::hint(RULE_SHAPE), swap);
        Mistake::new(line.span, ORDER, advice.titled("Put the fields in order")).grouped()
    };
    Some(match words {
        [_, _, _, _, _, extra]
            if words[1..].iter().all(|word| is_unit(word.text)) && !whole.is_whole =>
        {
            unclear(extra.span, &format!("{} is a unit too many", quote(extra.text)))
        }
        _ if !whole.is_one_rule() => return None,
        [_, _, a, b, way]
            if is_clearly_direction(way) && !is_state(way) && !is_clearly_direction(b) =>
        {
            match (is_state(a), is_state(b)) {
                (false, true) => reordered([a, way, b]),
                (true, false) => reordered([b, way, a]),
                _ if is_direction(b) => return None,
                _ => unclear(line.span, ORDER).grouped(),
            }
        }
        [_, _, way, write, next] if is_clearly_direction(way) && !is_direction(write) => {
            reordered([write, way, next])
        }
        [_, _, _, halt] if halt.text == "H" => return None,
        [_, _, way, next] if is_clearly_direction(way) && is_state(next) => {
            let advice =
                Advice::hint("`'=` leaves the cell as it is").insert(way.span.start, "'= ");
            Mistake::new(line.span, "this rule lacks the symbol to write", advice).grouped()
        }
        [_, _, _, halt] if means_halt(halt.text) => {
            let advice = Advice::hint("the state that halts is `H`").replace(halt.span, "H");
            Mistake::new(halt.span, format!("{} does not halt", quote(halt.text)), advice).grouped()
        }
        [_, _, _, next] if is_state(next) => unclear(line.span, "this rule lacks its direction"),
        // tur lets the last rule end early, and lowering has warned of that.
        [_, _, _, way] if is_direction(way) && !is_last => {
            unclear(line.span, "this rule lacks its next state")
        }
        _ => return None,
    })
}
