//! The sizes past which a job is refused. docs/limits.md lists them for users.

/// Bytes of program text, and of input.
pub const SOURCE_BYTES: usize = 8 << 20;
/// Bytes in one line of a list of busy beavers.
pub const LIST_LINE_BYTES: usize = 1 << 20;
/// Lines in a table of tests. Each takes about a kilobyte while its divider is sought.
pub const TEST_LINES: usize = 100_000;
/// Different symbols in one run: a cell is 16 bits.
pub const SYMBOLS: usize = u16::MAX as usize;
/// Tapes of one machine.
pub const TAPES: usize = 64;
/// States times symbols.
pub const TABLE_ENTRIES: usize = 1 << 22;
/// States times symbols in a converted machine, whose text would pass the limit soon after.
pub const CONVERTED_ENTRIES: usize = 1 << 19;
/// Levels of nesting in YAML.
pub const YAML_DEPTH: usize = 32;
/// Values that YAML aliases may repeat in all.
pub const YAML_ALIASED: usize = 1_000_000;
/// Levels of nesting in XML, and of JFLAP's building blocks.
pub const XML_DEPTH: usize = 64;
/// States and rules that JFLAP's building blocks may expand to.
pub const BLOCK_PARTS: usize = 100_000;
/// Cells held one by one: on all tapes together, or on the stack.
pub const TAPE_CELLS: usize = 1 << 25;
/// Bytes that a search among branches may hold.
pub const SEARCH_BYTES: usize = 160 << 20;
/// Entries in the tables of one search for a closed set, of up to about 100 bytes each.
pub const PROOF_ENTRIES: usize = 1 << 18;
/// How far from its first cell the plain stepper lets the head go.
pub const HEAD_DISTANCE: u64 = 1 << 62;
/// Digits in a count of steps.
pub const COUNT_DIGITS: usize = 100_000;
/// Bytes of output.
pub const OUTPUT_BYTES: usize = 64 << 20;
/// A longer line of cells is printed run-length encoded.
pub const EXPANDED_CELLS: usize = 10_000_000;
/// Cells that a script's commands may copy in all; commands are not steps, so no budget stops them.
pub const SCRIPT_COPIES: u64 = 1 << 31;
/// Errors, and warnings, that are reported in full.
pub const DIAGNOSTICS: usize = 200;
/// Bytes of a program that is searched for mistakes, which means reading it several times.
pub const CHECKED_SOURCE_BYTES: usize = 256 << 10;
/// Bytes that a link may unpack to.
pub const LINK_BYTES: usize = 2 * SOURCE_BYTES;
/// Tests, and breakpoints, in a link.
pub const LINK_ROWS: usize = 1000;
