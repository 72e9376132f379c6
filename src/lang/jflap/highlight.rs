//! Highlights a JFLAP file from its XML tokens and not from its tree, so that broken XML is
//! highlighted too.

use xmlparser::{ElementEnd, StrSpan, Token, Tokenizer};

use crate::{
    lang::builder::{Builder, Role},
    limits,
    source::Span,
};

pub fn mark(builder: &mut Builder) {
    let text = builder.source.text();
    let mut from = 0;
    // After an error, highlighting restarts at the next tag. The number of restarts is limited
    // because each may scan to the end of the text, as it does for an unclosed comment.
    for _ in 0..=limits::SOURCE_BYTES / (text.len() + 1) {
        let Some(failed_at) = mark_until_error(builder, from) else { return };
        let next_tag = text.as_bytes()[failed_at..].iter().skip(1).position(|&byte| byte == b'<');
        let Some(distance) = next_tag else { return };
        from = failed_at + 1 + distance;
    }
}

/// Highlights the tokens from offset `from` onwards. Returns the offset of the first token that
/// cannot be read, or `None` at the end of the text.
fn mark_until_error(builder: &mut Builder, from: usize) -> Option<usize> {
    let text = &builder.source.text()[from..];
    let mut tokens = Tokenizer::from_fragment(text, 0..text.len());
    let mut inside = "";
    loop {
        let at = from + tokens.stream().pos();
        let mut mark = |piece: StrSpan, role| {
            builder.mark(Span::new(from + piece.start(), from + piece.end()), role)
        };
        match tokens.next()? {
            Err(_) => return Some(at),
            Ok(Token::Comment { span, .. }) => mark(span, Role::Comment),
            Ok(Token::ElementStart { local, .. }) => {
                inside = local.as_str();
                mark(local, Role::Keyword);
            }
            Ok(Token::ElementEnd { end: ElementEnd::Close(_, name), .. }) => {
                inside = "";
                mark(name, Role::Keyword);
            }
            Ok(Token::ElementEnd { end: ElementEnd::Empty, .. }) => inside = "",
            Ok(Token::Attribute { local, value, .. }) => {
                mark(
                    value,
                    if matches!(&*local, "id" | "name") { Role::State } else { Role::Text },
                );
            }
            Ok(Token::Text { text }) => {
                role_of(inside, &text).into_iter().for_each(|role| mark(text, role))
            }
            Ok(_) => {}
        }
    }
}

fn role_of(element: &str, text: &str) -> Option<Role> {
    let is_special = text == "~" || text.len() > 1 && text.contains(['!', '}']);
    Some(match element {
        "from" | "to" => Role::State,
        "read" | "write" if is_special => Role::Special,
        "read" | "write" => Role::Symbol,
        "move" => Role::Move,
        "type" | "tag" | "label" | "text" => Role::Text,
        _ => return None,
    })
}
