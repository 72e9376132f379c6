//! Proofs by a closed set: a finite description of configurations that takes in the current one, is
//! never left by a step, and has no halt in it. The techniques are the bbchallenge Collaboration's.
//!
//! Each has two files. A search finds the set, and is not trusted. The other file says what the set
//! means, and checks it.

mod attempt;
mod excerpt;
mod ngram_set;
mod ngrams;
mod step;
mod word_list_set;
mod word_lists;

pub use ngrams::NGrams;
pub use word_lists::WordLists;
