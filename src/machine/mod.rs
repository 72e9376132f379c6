//! The plain machine: one rule at a time. It knows rules and tapes, but no language.

mod alphabet;
mod breakpoints;
mod compressed;
mod ending;
mod engine;
mod line;
mod output;
mod plane;
mod registers;
mod script;
mod stepper;
mod table;
mod tape;

pub use alphabet::{BLANK, Cell};
pub use breakpoints::Breakpoints;
pub use compressed::Reader;
pub use ending::Ending;
pub use engine::{Engine, FarRun, SLICE};
pub use line::Line;
pub use output::{Printed, print_line, print_plane};
pub use stepper::{Compiled, Stepper};
pub use table::{PackedAction, Table};
pub use tape::{Surface, Tape};
