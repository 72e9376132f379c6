//! What newcomers write in place of tau, from the outer shape inwards.

mod entries;
mod layout;
mod names;
mod outline;
mod punctuation;
mod rules;
mod undefined;

use self::outline::{Kind, Outline};
use crate::lang::{
    builder::Builder,
    mistakes::{Check, Mistake, comments, typography},
};

pub const CHECKS: &[Check] = &[
    foreign_comments,
    |builder| typography::after_errors(builder, Some("#")),
    |builder| outline::search(builder, layout::leading_dashes),
    |builder| outline::search(builder, layout::doubled_braces),
    |builder| outline::search(builder, layout::find),
    |builder| outline::search(builder, entries::keys),
    |builder| outline::search(builder, entries_and_rules),
    |builder| outline::search(builder, names::find),
    |builder| outline::search(builder, undefined::symbols),
    |builder| outline::search(builder, undefined::states),
];

/// Together, since one group shows in both.
fn entries_and_rules(outline: &Outline) -> Vec<Mistake> {
    let entries = outline.all(Kind::Entry).filter_map(|entry| entries::marks(outline, entry));
    entries.chain(rules::find(outline)).collect()
}

fn foreign_comments(builder: &Builder) -> Vec<Mistake> {
    if !builder.has_errors() {
        return Vec::new();
    }
    let text = builder.source.text();
    let comments = comments::find(text, Some("#"), |found| {
        let (before, after) = (found.before.text.trim_end(), found.after.trim());
        let is_prose = after.starts_with(char::is_alphanumeric) && !after.contains(['=', '{', '}']);
        match found.mark {
            "--" => is_prose && found.after.starts_with(' ') && !before.ends_with('-'),
            // After a whole rule or entry, not between the fields of one.
            ";" => {
                is_prose
                    && !after.contains(';')
                    && (before.is_empty() || found.before.text.ends_with(' '))
            }
            "%" => is_prose,
            _ => true,
        }
    });
    comments.iter().map(|comment| comment.restyled(text, "#")).collect()
}
