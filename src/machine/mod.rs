//! The plain machine: one rule at a time. It knows rules and tapes, but no language.

mod alphabet;
mod breakpoints;
mod compiled;
mod ending;
mod engine;
mod registers;
mod script;
mod stepper;
mod table;
mod tape;

pub use alphabet::{BLANK, Cell};
pub use breakpoints::Breakpoints;
pub use compiled::Compiled;
pub use ending::Ending;
pub use engine::{Engine, SLICE};
pub use stepper::Stepper;
pub use table::{PackedAction, Table};
pub use tape::{Line, LongLine, Printed, Reader, Run, Surface, Tape};
