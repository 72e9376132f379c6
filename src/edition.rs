//! What this build holds.

/// The widget's first download: the wasm boundary with only what runs our own four languages.
/// A branch on this leaves the rest out as dead code. Every other build is whole.
pub const LEAN: bool = cfg!(all(feature = "wasm-lean", not(feature = "wasm")));
