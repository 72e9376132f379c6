//! Runs the tests that users write for their machines, and reads and writes tables of such tests.

mod output;
mod run;
mod table;
mod test;
mod verdict;
mod wording;

#[cfg(feature = "wasm")]
pub use run::TestRun;
pub use run::{TestResult, run_test};
#[cfg(feature = "wasm")]
pub use table::decode_table;
pub use table::{TestTable, csv_cell};
pub use test::{Expects, Test};
