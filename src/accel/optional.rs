//! The list of the accelerator's provers that a build may leave out.

use super::{
    block::{Crossings, Mode},
    counter::StepCounter,
    nested::Nester,
    rule::Rule,
    runs::Runs,
};
use crate::{build_kind::IS_WIDGET_BUILD, machine::Table};

/// The signature of [`Nester::leap`].
type SkipNestedLoop = fn(
    &mut Nester,
    &Table,
    &mut Crossings,
    &[(Mode, Rule)],
    &mut Runs,
    &mut StepCounter,
    bool,
) -> bool;

/// The entry point of the nested-loop prover. The widget build leaves that prover out to stay small,
/// and so runs an outer loop one iteration at a time.
pub const SKIP_NESTED_LOOP: Option<SkipNestedLoop> =
    if IS_WIDGET_BUILD { None } else { Some(Nester::leap) };
