//! Ways of showing a program or a run.

pub mod diagram;
pub mod explain;
pub mod graph;
pub mod spacetime;
