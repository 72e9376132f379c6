//! Parses tau's statements, which are the entries of the head and the rules. Both are words with
//! punctuation between them.
//!
//! Any word and any punctuation is accepted, and marked as stray if it is wrong. Line ends mean
//! nothing to tau, but they do show where a faulty statement was meant to stop. So a statement
//! continues on the next line only at a `,` or an `=`. No word is reserved, and a word before `=`
//! or `{` always starts a new statement or state.

use super::tokens::Tokens;
use crate::lang::syntax::{Kind, parsers::*};

/// Parses a word of kind `first`, an `=`, and then `fields` with commas between them. Each field
/// has its token kind, and a description for when it is missing. `extra` parses any further words.
pub fn statement<'s>(
    tokens: &Tokens<'s>,
    word: &Grammar<'s>,
    first: Kind,
    fields: &[(Kind, &'static str)],
    extra: &Grammar<'s>,
) -> Grammar<'s> {
    let Tokens { gap, line_gap, mark, assignment, list_in_braces, .. } = tokens;
    let own_mark = |text| sequence(&[&not(&literals(&["==", "=>"])), &literal(text)]);
    let (comma, equals) = (own_mark(","), own_mark("="));
    let starts_anew = |mark| sequence(&[word, gap, &either(&[mark, &any_twin_of("{")])]);

    // A punctuation character that stands alone in place of a name was meant as a symbol, as in
    // `symbols = x, (, )`.
    let follows_own_mark = between(|before, _| before.trim_end_matches(' ').ends_with([',', '=']));
    let ends_field = sequence(&[&spaces(), &either(&[&comma, &line_end()])]);
    let lone_mark = sequence(&[&follows_own_mark, &not(&comma), mark, &peek(&ends_field)]);
    let first_mark = sequence(&[&not(&comma), mark, &peek(&sequence(&[&spaces(), &equals]))]);

    let any_mark = either(&[
        &sequence(&[gap, &stray_mark(&either(&[&comma, &equals])), gap]),
        &sequence(&[line_gap, &stray_mark(mark)]),
    ]);
    let stray_marks =
        repeated(&sequence(&[&not(&sequence(&[line_gap, &lone_mark])), &any_mark]), 0);
    let separator = |wanted, what| {
        let right = sequence(&[gap, &token(Kind::Punctuation, wanted), gap]);
        sequence(&[&either(&[&right, &any_mark, &missing(what)]), &stray_marks])
    };
    let value = |kind| {
        let name = sequence(&[&not(&starts_anew(&equals)), word]);
        sequence(&[line_gap, &token(kind, &either(&[&name, &lone_mark]))])
    };

    let (first_kind, first_field) = fields.first().copied().unwrap_or((Kind::Stray, "a name"));
    let mut values = value(first_kind);
    for &(kind, what) in fields.iter().skip(1) {
        let field = sequence(&[&separator(&comma, "`,`"), &value(kind)]);
        values = sequence(&[&values, &expect(&field, what)]);
    }
    let extra = either(&[
        &sequence(&[&not(&starts_anew(assignment)), extra]),
        &token(first_kind, &lone_mark),
    ]);
    let values = sequence(&[
        &values,
        &repeated(&sequence(&[&separator(&comma, "`,`"), line_gap, &extra]), 0),
    ]);
    let [open, close] = ["{", "}"].map(|brace| sequence(&[line_gap, &stray_mark(&literal(brace))]));
    let values = either(&[&values, &sequence(&[&peek(list_in_braces), &open, &values, &close])]);

    let other_marks = repeated(&sequence(&[line_gap, &not(assignment), &stray_mark(mark)]), 0);
    let more_on_left = sequence(&[&other_marks, line_gap, &token(Kind::Stray, word)]);
    let more_on_left = sequence(&[
        &repeated(&more_on_left, 1),
        &peek(&sequence(&[&other_marks, line_gap, assignment])),
    ]);
    let leading_marks = repeated(&sequence(&[&not(&first_mark), &stray_mark(mark), line_gap]), 0);
    let kind_of_first =
        move |text: &str| if text == "_" && first == Kind::Symbol { Kind::Special } else { first };
    let with_words = sequence(&[
        &leading_marks,
        &token_by(kind_of_first, &either(&[word, &first_mark])),
        &optional(&more_on_left),
        &expect(&sequence(&[&separator(&equals, "`=`"), &values]), first_field),
        &repeated(&any_mark, 0),
    ]);
    either(&[&with_words, &repeated(&sequence(&[line_gap, &stray_mark(mark)]), 1)])
}
