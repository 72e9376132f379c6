//! Reads and writes tables of tests, in the forms that spreadsheets copy and save. docs/testing.md
//! describes these forms for users.

mod cell;
mod header;
mod layout;
mod rows;
mod sheet;

pub use cell::write as csv_cell;
pub use sheet::TestTable;
#[cfg(feature = "wasm")]
pub use sheet::decode_table;
