//! The limits on the size of programs, runs and links. docs/limits.md lists them for users.

/// The most bytes in a program's text, and in an input.
pub const SOURCE_BYTES: usize = 8 << 20;
/// The most bytes in one line of a list of busy beavers.
pub const LIST_LINE_BYTES: usize = 1 << 20;
/// The most lines in a table of tests. Each line takes about a kilobyte of memory while the column
/// separator is being detected.
pub const TEST_LINES: usize = 100_000;
/// The most different symbols in one run, since a tape cell has 16 bits.
pub const SYMBOLS: usize = u16::MAX as usize;
/// The most tapes that one machine may have.
pub const TAPES: usize = 64;
/// The most entries in a machine's transition table, which is its states times its symbols.
pub const TABLE_ENTRIES: usize = 1 << 22;
/// The most table entries (states times symbols) in a converted machine or a diagram. The text of a
/// much larger machine would exceed `SOURCE_BYTES`.
pub const CONVERTED_ENTRIES: usize = 1 << 19;
/// The most levels of nesting in YAML.
pub const YAML_DEPTH: usize = 32;
/// The most values that all the aliases in a YAML file may expand to.
pub const YAML_ALIASED: usize = 1_000_000;
/// The most levels of nesting in XML, and in JFLAP's building blocks.
pub const XML_DEPTH: usize = 64;
/// The most states and rules that JFLAP's building blocks may expand to.
pub const BLOCK_PARTS: usize = 100_000;
/// The most cells that are stored uncompressed on all tapes together. The stack has the same limit.
pub const TAPE_CELLS: usize = 1 << 25;
/// The most bytes of memory that the search of a nondeterministic machine may use.
pub const SEARCH_BYTES: usize = 160 << 20;
/// The most entries in the tables of one closed-set search for a proof of non-halting. An entry
/// takes up to about 100 bytes.
pub const PROOF_ENTRIES: usize = 1 << 18;
/// How many cells away from its starting cell the plain stepper lets the head go.
pub const HEAD_DISTANCE: u64 = 1 << 62;
/// The most decimal digits in a step count.
pub const COUNT_DIGITS: usize = 100_000;
/// The most bytes in a run's output.
pub const OUTPUT_BYTES: usize = 64 << 20;
/// The most cells that are printed one by one. A longer tape is printed run-length encoded.
pub const EXPANDED_CELLS: usize = 10_000_000;
/// The most cells that a script's commands may copy in all. Commands are not steps, so the step
/// limit would not stop them.
pub const SCRIPT_COPIES: u64 = 1 << 31;
/// The most errors that are listed, and also the most warnings. Any further ones are only counted.
pub const DIAGNOSTICS: usize = 200;
/// The size in bytes of the largest program that is checked for common mistakes. The checks take
/// several times as long as parsing.
pub const CHECKED_SOURCE_BYTES: usize = 256 << 10;
/// The most bytes that a link may decompress to.
pub const LINK_BYTES: usize = 2 * SOURCE_BYTES;
/// The most tests that a link may hold, and also the most breakpoints.
pub const LINK_ROWS: usize = 1000;
