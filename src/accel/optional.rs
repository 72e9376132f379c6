//! The list of the accelerator's provers that a build may leave out.

use super::{
    block::{CrossingCache, MacroState},
    counter::StepCounter,
    nested::NestedLoopSearch,
    rule::Rule,
    runs::Runs,
};
use crate::{build_kind::IS_WIDGET_BUILD, machine::Table};

/// The signature of [`NestedLoopSearch::skip_loop`].
type SkipNestedLoop = fn(
    &mut NestedLoopSearch,
    &Table,
    &mut CrossingCache,
    &[(MacroState, Rule)],
    &mut Runs,
    &mut StepCounter,
    bool,
) -> bool;

/// The entry point of the nested-loop prover. The widget build leaves that prover out to stay small,
/// and so runs an outer loop one iteration at a time.
pub const SKIP_NESTED_LOOP: Option<SkipNestedLoop> =
    if IS_WIDGET_BUILD { None } else { Some(NestedLoopSearch::skip_loop) };
