//! The kinds of tape that a machine can run on, and the ways to read and print them.

mod compressed;
mod kinds;
mod line;
mod long;
mod plane;
mod print;
mod surface;

pub use compressed::{CompressedTape, Reader, Run};
pub use kinds::Tape;
pub use line::Line;
pub use long::LongLine;
pub use print::Printed;
pub use surface::{Overflow, Surface};
