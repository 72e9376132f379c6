//! Which language a text is in. Where that is unclear, the answer says so.

use super::{likeness::Likeness, registry::Language};
use crate::source::Span;

#[derive(Debug, serde::Serialize)]
#[cfg_attr(feature = "wasm-widget", derive(tsify::Tsify))]
pub struct Detection {
    /// `None` where it is unclear.
    pub language: Option<Language>,
    /// Those that the text is most like.
    pub candidates: Vec<Language>,
    /// What the file's extension says. Other tools use these too, so it only settles a doubt.
    #[serde(skip)]
    pub named: Option<Language>,
}

impl Detection {
    pub fn given(language: Language) -> Self {
        Self { language: Some(language), candidates: vec![language], named: None }
    }

    pub fn of(text: &str, filename: Option<&str>) -> Self {
        let extension = filename
            .and_then(|name| name.rsplit_once('.'))
            .map(|(_, extension)| extension.to_ascii_lowercase());
        let all = Language::ALL.iter().copied();
        let named = extension.and_then(|extension| {
            all.clone().find(|language| language.definition().extensions.contains(&&*extension))
        });
        let scores: Vec<_> =
            all.clone().map(|language| (language.definition().likeness)(text)).collect();
        let best = scores.iter().copied().fold(Likeness::Faint, Likeness::max);
        let candidates: Vec<_> = all
            .zip(scores)
            .filter(|&(_, score)| score == best)
            .map(|(language, _)| language)
            .collect();
        let language = match (named, &candidates[..]) {
            (Some(named), _) if candidates.contains(&named) => Some(named),
            (_, &[only]) if best >= Likeness::Good => Some(only),
            (None, &[only]) if best == Likeness::Fair => Some(only),
            _ => None,
        };
        Self { language, candidates, named }
    }

    pub fn doubt(&self) -> String {
        let names: Vec<_> =
            self.candidates.iter().map(|language| language.definition().name).collect();
        let detail = match (self.named.map(|named| named.definition().name), names.is_empty()) {
            (None, true) => String::new(),
            (None, false) => format!(": it may be {}", names.join(" or ")),
            (Some(named), true) => {
                format!(": its name says {named}, but it does not read like that")
            }
            (Some(named), false) => {
                format!(": it may be {}, but its name says {named}", names.join(" or "))
            }
        };
        format!("cannot tell which language this is{detail}")
    }
}

/// The opening fence, if the text was copied from Markdown together with it, and its language
/// cannot read past that.
pub fn markdown_fence(text: &str, language: Option<Language>) -> Option<Span> {
    let rest = text.trim_start();
    let start = text.len() - rest.len();
    let reads_markup = || {
        let language = language.or_else(|| Detection::of(text, None).language);
        language.is_some_and(|language| language.definition().has_lists)
    };
    (rest.starts_with("```") && !reads_markup()).then(|| Span::new(start, start + 3))
}
