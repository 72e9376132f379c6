//! Detects whether a text contains busy beaver machines. This does not use the scanner, because the
//! widget build has detection but no scanner.

use crate::lang::likeness::Likeness;

pub const SITE: &str = "bbchallenge.org/";

/// Looks for a few triples such as `1RB` with only punctuation between them. The score is at most
/// `Good`, because a comment in another language may quote such a machine.
pub fn likeness(text: &str) -> Likeness {
    // This is the weight at which adjacent triples count as a machine. A triple in capitals weighs
    // 3, and one in lower case only 2, since it may be a word such as `3rd`. A `---` adds 1 after a
    // triple.
    const ENOUGH: u32 = 4;
    let mut rest = text.as_bytes();
    let (mut weight, mut is_in_word) = (0, false);
    loop {
        let (gain, length) = match *rest {
            [b'0'..=b'9', b'L' | b'R', b'A'..=b'Z', ..]
            | [b'A'..=b'Z', b'0'..=b'9', b'L' | b'R', ..] => (3, 3),
            [b'0'..=b'9', b'l' | b'r', b'a'..=b'z', ..]
            | [b'a'..=b'z', b'0'..=b'9', b'l' | b'r', ..] => (2, 3),
            // A wiki may set the state in bold type, as in `1R'''B'''`.
            [b'0'..=b'9', b'L' | b'R', b'\'', b'\'', b'\'', _, ..] => (3, 6),
            [b'-', b'-', b'-', ..] | [b'.', b'.', b'.', ..] if 0 < weight && weight < ENOUGH => {
                (1, 3)
            }
            _ => (0, 1),
        };
        let is_letter = rest.first().is_some_and(u8::is_ascii_alphanumeric);
        if gain > 0 && !is_in_word {
            weight += gain;
        } else if is_letter {
            (weight, is_in_word) = (0, true);
        } else if weight >= ENOUGH {
            return Likeness::Good;
        } else {
            is_in_word = false;
        }
        match rest.get(if is_in_word { 1 } else { length }..) {
            Some(next) => rest = next,
            None if text.contains(SITE) || text.contains("---_---") => return Likeness::Good,
            None => return Likeness::None,
        }
    }
}
