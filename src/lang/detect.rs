//! Detects the language of a text from its content and its file name, or reports that it is
//! unclear.

use super::{likeness::Likeness, registry::Language};
use crate::source::Span;

#[derive(Debug, serde::Serialize)]
#[cfg_attr(feature = "wasm-widget", derive(tsify::Tsify))]
pub struct Detection {
    /// The detected language, or `None` if the text and the file name do not settle it.
    pub language: Option<Language>,
    /// The languages that the text resembles most. There are several if they tie.
    pub candidates: Vec<Language>,
    /// The language that the file's extension suggests. Other tools use the same extensions, so the
    /// extension only chooses among the candidates.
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

    pub fn failure_message(&self) -> String {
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

/// Returns the span of the opening code fence, if the text was copied from Markdown together with
/// its fence. A language that can skip such markup gets `None`.
pub fn markdown_fence(text: &str, language: Option<Language>) -> Option<Span> {
    let rest = text.trim_start();
    let start = text.len() - rest.len();
    let reads_markup = || {
        let language = language.or_else(|| Detection::of(text, None).language);
        language.is_some_and(|language| language.definition().has_lists)
    };
    (rest.starts_with("```") && !reads_markup()).then(|| Span::new(start, start + 3))
}
