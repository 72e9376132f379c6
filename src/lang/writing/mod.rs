//! How a language turns an edit of the machine into changes to its text.
//!
//! Each language has a [`Writer`]. It changes as little as it can, and models new text on the rules
//! around it. It need not guard against every quirk of its language, because `editing/machine`
//! parses the result and refuses it unless it is the machine that was asked for.

mod context;
mod placement;
mod rule;
mod writer;

pub use context::Context;
pub use placement::{Side, Spacing, remove_items};
pub use rule::{Field, NewRule, Value};
pub use writer::{Outcome, Rewrite, Writer, add_rule_by_model, change_fields, refuse, unsayable};
