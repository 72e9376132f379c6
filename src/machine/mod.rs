//! The plain machine, which fires one rule at a time. It knows about rules and tapes, but not about
//! any language.

mod alphabet;
mod breakpoints;
mod cell;
mod compiled;
mod configuration;
mod edge;
mod ending;
mod lockstep;
mod matcher;
mod stepper;
mod table;
mod tape;

pub use alphabet::Alphabet;
pub use breakpoints::Breakpoints;
pub use cell::{BLANK, Cell};
pub use compiled::Compiled;
pub use configuration::Configuration;
pub use ending::Ending;
pub use matcher::Matcher;
pub use stepper::{SLICE, Stepper};
pub use table::{PackedAction, Table};
pub use tape::{CompressedTape, Line, LongLine, Overflow, Printed, Reader, Run, Surface, Tape};
