//! Proofs of non-halting by a closed set of configurations.
//!
//! Suppose that a set of configurations contains the current one, that a step from any member leads
//! to another member, and that no member halts. Then the machine never halts. The set is usually
//! infinite, so it needs a finite description, and it may include configurations that the machine
//! never reaches. If one of those halts, the proof fails, even though the machine may run for ever.
//!
//! There are two ways to describe a set, both from the bbchallenge Collaboration: n-grams and
//! repeated word lists. Each has two files. `ngrams.rs` and `word_lists.rs` search for a set, and
//! open with a worked example. The searches are not trusted: `ngram_set.rs` and `word_list_set.rs`
//! define what a set means, and check the whole set before there is a verdict.
//!
//! Both techniques need a deterministic machine that only writes and moves on one one-dimensional
//! tape. A search gives up when its tables pass `limits::PROOF_ENTRIES` entries.

mod attempt;
mod excerpt;
mod ngram_set;
mod ngrams;
mod step;
mod word_list_set;
mod word_lists;

pub use ngrams::NGrams;
pub use word_lists::WordLists;
