//! The marks in an entry or a rule: `=` after the first value, and commas between the others.

use super::outline::{Outline, Statement};
use crate::{
    diagnostic::quote,
    lang::{advice::Advice, mistakes::Mistake},
    source::Span,
};

/// One mistake for all the gaps that are wrong. `shape` shows what is right.
pub fn check(outline: &Outline, statement: &Statement, shape: &str) -> Option<Mistake> {
    let Statement { values, gaps, .. } = statement;
    let wanted = |gap: usize| match gap {
        _ if gap == 0 || gap == values.len() => "",
        1 => "=",
        _ => ",",
    };
    let is_wrong = |&gap: &usize| match gaps[gap][..] {
        [] => !wanted(gap).is_empty(),
        [mark] => mark.text != wanted(gap),
        _ => true,
    };
    let wrong: Vec<_> = (0..gaps.len()).filter(is_wrong).collect();
    let mut advice = Advice::hint(shape);
    for &gap in &wrong {
        let start = gap.checked_sub(1).map_or(statement.span.start, |last| values[last].span.end);
        let end = values.get(gap).map_or(statement.span.end, |next| next.span.start);
        let (before, after) = match wanted(gap) {
            "=" => (" =", " "),
            "," => (",", " "),
            _ => ("", ""),
        };
        advice = match gaps[gap][..] {
            [] => advice.insert(start, before),
            // A line end, and any comment before it, stay.
            [first, ..] if outline.text[start..end].contains('\n') => {
                advice.replace(first.span.to(gaps[gap].last()?.span), wanted(gap))
            }
            _ => advice.replace(Span::new(start, end), format!("{before}{after}")),
        };
    }
    let gap = *wrong.first()?;
    let (wanted, marks) = (wanted(gap), &gaps[gap]);
    let Some(odd) = marks.iter().find(|mark| mark.text != wanted).or(marks.last()) else {
        let last = values[gap - 1];
        let missing = if wanted == "," { "a comma" } else { "`=`" };
        let message = format!("{missing} is missing after {}", quote(last.text));
        let mistake = Mistake::new(Span::new(last.span.end, last.span.end), message, advice);
        return Some(if wrong.len() > 1 || gap == 1 {
            mistake.grouped_as(missing)
        } else {
            mistake
        });
    };
    let message = match (odd.text, wanted) {
        ("(" | "[" | "{", _) => {
            advice = advice.titled("Delete the brackets");
            "tau puts no brackets round a list".into()
        }
        (";", "") => {
            advice.hint = "rules and entries need no mark at their end".into();
            "tau has no `;`".into()
        }
        (",", "") if gap > 0 => "nothing follows this comma".into(),
        (odd, "") => format!("{} does not belong here", quote(odd)),
        (odd, _) if odd == wanted => format!("{} is doubled", quote(odd)),
        (odd, _) => format!("{} stands where tau has `{wanted}`", quote(odd)),
    };
    Some(Mistake::new(odd.span, message, advice).grouped())
}

/// A `#` in place of the value after `statement`, which has made a comment of the rest.
pub fn hash_as_symbol(outline: &Outline, statement: &Statement, stand_in: &str) -> Option<Mistake> {
    let last = statement.gaps.last()?.last().filter(|mark| matches!(mark.text, "," | "="))?;
    let rest = outline.text[last.span.end..].trim_start_matches([' ', '\t']);
    let after = rest.strip_prefix('#')?.trim_start_matches(' ');
    let start = outline.text.len() - rest.len();
    let advice = Advice::hint("a symbol is a name of letters and digits, such as `hash`");
    let advice = advice.replace(Span::new(statement.span.start, start), stand_in);
    (after.is_empty() || after.starts_with([',', '\n'])).then(|| {
        Mistake::new(
            Span::new(start, start + 1),
            "`#` starts a comment, so it cannot be a symbol",
            advice,
        )
        .guessed()
        .grouped()
    })
}
