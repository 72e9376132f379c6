//! Which language a text is in. Where that is unclear, the answer says so.

use super::Language;
use crate::source::Span;

/// How much a text, errors and all, looks like one language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Likeness {
    None,
    /// Could be, but only a file's extension can settle it.
    Faint,
    /// Reads as this language, though it has no mark that only this language has.
    Fair,
    /// Has marks that only this language has.
    Strong,
}

impl Likeness {
    pub fn strong_if(marked: bool) -> Self {
        if marked { Self::Strong } else { Self::None }
    }
}

/// The language, or why it is unclear.
pub fn detect(text: &str, filename: Option<&str>) -> Result<Language, String> {
    let extension = filename
        .and_then(|name| name.rsplit_once('.'))
        .map(|(_, extension)| extension.to_ascii_lowercase());
    let named = Language::ALL.iter().copied().find(|language| {
        extension
            .as_deref()
            .is_some_and(|extension| language.definition().extensions.contains(&extension))
    });
    let scores: Vec<_> = Language::ALL
        .iter()
        .map(|&language| (language, (language.definition().likeness)(text)))
        .collect();
    let with = |wanted: &[Likeness]| -> Vec<Language> {
        scores
            .iter()
            .filter(|(_, likeness)| wanted.contains(likeness))
            .map(|&(language, _)| language)
            .collect()
    };
    let strong = with(&[Likeness::Strong]);
    let likely = if strong.is_empty() { with(&[Likeness::Fair]) } else { strong.clone() };
    let possible = if likely.is_empty() { with(&[Likeness::Faint]) } else { likely.clone() };
    match (named, &likely[..]) {
        (Some(named), _) if possible.is_empty() || possible.contains(&named) => Ok(named),
        (_, &[only]) if named.is_none() || !strong.is_empty() => Ok(only),
        _ if possible.is_empty() => Err("cannot tell which language this is".into()),
        _ => {
            let names: Vec<_> =
                possible.iter().map(|language| language.definition().name).collect();
            let extension =
                named.map(|named| format!(", but its name says {}", named.definition().name));
            Err(format!(
                "cannot tell which language this is: it may be {}{}",
                names.join(" or "),
                extension.unwrap_or_default()
            ))
        }
    }
}

/// The opening fence, if the text was copied from Markdown together with it.
pub fn markdown_fence(text: &str) -> Option<Span> {
    let rest = text.trim_start();
    let start = text.len() - rest.len();
    rest.starts_with("```").then(|| Span::new(start, start + 3))
}
