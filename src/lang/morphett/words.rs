//! The words that have a meaning of their own.

pub const TAPE_MARK: &str = "$INITIAL_TAPE:";

pub fn is_halt(name: &str) -> bool {
    name.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("halt"))
}
