//! Tables of tests, as spreadsheets copy and save them. docs/testing.md describes them for users.

mod cell;
mod header;
mod layout;
mod rows;
mod sheet;

pub use cell::write as csv_cell;
pub use sheet::TestTable;
#[cfg(feature = "wasm")]
pub use sheet::decode_table;
