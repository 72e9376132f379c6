//! The accelerator runs a machine many steps at a time, and reaches exactly the tape and the step
//! count that the plain stepper would.
//!
//! # Technique
//!
//! The method is Heiner Marxen and Jürgen Buntrock's, as Shawn and Terry Ligocki's Quick_Sim
//! extends it. Each of its four layers builds on the one before.
//!
//! - **Blocks** (`block.rs`). The tape is cut into blocks of a few cells. What the machine does
//!   while it crosses a block is simulated once and then cached.
//! - **Runs** (`runs.rs`, `simulator.rs`). Equal neighbouring blocks are stored as one block and a
//!   count. If the machine leaves a block in the state in which it entered, it does the same to
//!   every block of the run, so the whole run is crossed in one operation: a sweep.
//! - **Rules** (`prover.rs`, `rule.rs`). If the machine returns to the same runs, each longer or
//!   shorter by a constant, that is proven for all lengths and applied many times at once.
//! - **Nested loops** (`nested/`). A loop that applies such rules is proven and skipped as well.
//!
//! `accelerator.rs` chooses the block size by trial. For a tape without long runs it uses
//! `dense.rs`, which has only the first layer. Costs are called work throughout, and one unit of
//! work is about the time of one step of the plain stepper.
//!
//! # Example
//!
//! The machine `1RB1LA_1LA1RB` bounces between the ends of a run of ones, and adds a one at each
//! end. Start it in state A on the blank to the left of n ones. It writes a one, sweeps right over
//! n ones, writes a one, and sweeps left over n + 1 ones. Plainly that takes 2n + 3 steps, but with
//! runs it takes four operations, whatever n is.
//!
//! The prover turns this into the rule "n ones become n + 2 ones in 2n + 3 steps". From a blank
//! tape, k applications take 3 + 7 + 11 + … = 2k² + k steps. So one calculation shows that the tape
//! holds 2,000,000 ones at step 2,000,001,000,000. No run gets shorter under this rule, so the rule
//! also proves that the machine never halts.
//!
//! # Limits
//!
//! The machine must be deterministic and have one one-dimensional tape, with no stack, clipboard or
//! variables. A block holds at most 64 bits, and must be at least as long as the longest move.
//! Counters and chaotic machines form no long runs, and gain only a small constant factor. The
//! accelerator stops before each halt and breakpoint, and leaves that step to the plain stepper.

mod accelerator;
mod block;
mod counter;
mod dense;
mod nested;
mod optional;
mod prover;
mod rule;
mod runs;
mod simulator;

pub use accelerator::Accelerator;
