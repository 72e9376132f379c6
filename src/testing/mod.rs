//! Tests of a machine: what each expects, what happened, and tables of them.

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
