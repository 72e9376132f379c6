//! The list of the searches that a build may leave out.

use super::{branch::Search, breadth_first::BreadthFirst};
use crate::{build_kind::IS_WIDGET_BUILD, machine::Stepper};

/// Starts a search from the stepper's configuration, which looks at most the given steps ahead.
pub type StartSearch = fn(&Stepper, Option<u64>) -> Box<dyn Search>;

/// Starts this build's search for an accepting branch. The widget build has no search, because none
/// of its languages can describe a nondeterministic machine.
pub const START_SEARCH: Option<StartSearch> =
    if IS_WIDGET_BUILD { None } else { Some(BreadthFirst::start) };
