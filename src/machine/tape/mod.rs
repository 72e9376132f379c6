//! Tapes.

mod compressed;
mod kinds;
mod line;
mod plane;
mod surface;

pub use compressed::{CompressedTape, Reader, Run};
pub use kinds::Tape;
pub use line::Line;
pub use plane::Plane;
pub use surface::{Overflow, Surface};
