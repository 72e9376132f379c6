//! The plain machine: one rule at a time. It knows rules and tapes, but no language.

mod alphabet;
mod breakpoints;
mod ending;
mod line;
mod output;
mod plane;
mod registers;
mod script;
mod stepper;
mod strip;
mod table;
mod tape;

pub use alphabet::{BLANK, Cell};
pub use breakpoints::Breakpoints;
pub use ending::Ending;
pub use output::{Printed, print_plane, print_strip};
pub use stepper::{Compiled, Stepper};
pub use strip::Strip;
pub use tape::Tape;
