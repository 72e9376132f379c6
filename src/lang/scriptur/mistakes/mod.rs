//! What newcomers write in place of ScripTur.

mod numbering;
mod outline;
mod punctuation;
mod values;

use crate::lang::mistakes::{Check, typography};

pub const CHECKS: &[Check] = &[
    numbering::comments,
    |builder| typography::find(builder, None),
    numbering::labels,
    punctuation::find,
    values::find,
    numbering::empty_lines,
    values::digits_as_codes,
];
