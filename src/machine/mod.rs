//! The plain machine: one rule at a time. It knows rules and tapes, but no language.

mod alphabet;
mod breakpoints;
mod ending;
mod engine;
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
pub use engine::{Engine, Fold, SLICE};
pub use line::Line;
pub use output::{Printed, print_plane, print_strip};
pub use stepper::{Compiled, Stepper};
pub use strip::Reader;
pub use table::{Quick, Table};
pub use tape::{Surface, Tape};
