//! Decodes a file's bytes to text.
//!
//! This does not use `encoding_rs`, which would add its East Asian tables to the wasm.

use crate::{error::Error, limits};

/// The hint for a file that is too large. A list of busy beavers is the only kind of program text
/// that is likely to be so big.
pub const LONG_LIST_HINT: &str =
    "a list of busy beavers may be longer with `turingdeck run FILE --each`";
const SAVE_AS_TEXT: &str = "save the program as plain text (UTF-8)";

/// The characters of Windows-1252 for the bytes 0x80 to 0x9F, which is the only range in which it
/// differs from Latin-1.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Reads a file's bytes as UTF-8, UTF-16 or, failing those, Windows-1252.
///
/// # Errors
/// If the file is binary, damaged or over the size limit.
pub fn decode(bytes: &[u8]) -> Result<String, Error> {
    if bytes.len() > 2 * limits::SOURCE_BYTES {
        let most = limits::SOURCE_BYTES >> 20;
        let message = format!("the file is too large; a program may have {most} MiB");
        return Err(Error::with_hint(message, LONG_LIST_HINT));
    }
    let (encoding, mark) = Encoding::of(bytes);
    let text = match encoding {
        Encoding::Utf8 => String::from_utf8(bytes[mark..].into()).map_err(|_| damaged("UTF-8"))?,
        Encoding::Utf16(unit) => utf16(&bytes[mark..], unit)?,
        Encoding::EightBit => eight_bit(bytes),
    };
    let controls = text.chars().filter(|c| c.is_control() && !c.is_whitespace()).count();
    if text.contains('\0') || (controls > 8 && controls * 20 > text.len()) {
        return Err(Error::with_hint("this is a binary file, not a program", SAVE_AS_TEXT));
    }
    Ok(text)
}

#[derive(Clone, Copy)]
pub enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
    /// The file has no byte-order mark. It is read as UTF-8 if it is valid, and otherwise as
    /// Windows-1252.
    EightBit,
}

impl Encoding {
    /// Detects the encoding of a file that starts with `bytes`. Also returns the length of its
    /// byte-order mark.
    pub fn of(bytes: &[u8]) -> (Self, usize) {
        match bytes {
            [0xef, 0xbb, 0xbf, ..] => (Self::Utf8, 3),
            [0xff, 0xfe, ..] => (Self::Utf16(u16::from_le_bytes), 2),
            [0xfe, 0xff, ..] => (Self::Utf16(u16::from_be_bytes), 2),
            _ if mostly_zero(bytes, 1) => (Self::Utf16(u16::from_le_bytes), 0),
            _ if mostly_zero(bytes, 0) => (Self::Utf16(u16::from_be_bytes), 0),
            _ => (Self::EightBit, 0),
        }
    }
}

pub fn eight_bit(bytes: &[u8]) -> String {
    String::from_utf8(bytes.to_vec())
        .unwrap_or_else(|_| bytes.iter().map(|&byte| windows_1252(byte)).collect())
}

/// Whether most pairs of bytes have a zero at index `half`. That reveals UTF-16 without a
/// byte-order mark, in which every ASCII character has one zero byte.
fn mostly_zero(bytes: &[u8], half: usize) -> bool {
    let zeros = bytes.chunks_exact(2).filter(|pair| pair[half] == 0).count();
    bytes.len().is_multiple_of(2) && zeros * 4 > bytes.len()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Error> {
    let (pairs, []) = bytes.as_chunks() else {
        return Err(damaged("UTF-16"));
    };
    char::decode_utf16(pairs.iter().map(|&pair| unit(pair)))
        .collect::<Result<_, _>>()
        .map_err(|_| damaged("UTF-16"))
}

fn windows_1252(byte: u8) -> char {
    byte.checked_sub(0x80)
        .and_then(|index| WINDOWS_1252.chars().nth(index.into()))
        .unwrap_or(byte.into())
}

fn damaged(encoding: &str) -> Error {
    Error::with_hint(
        format!("the file starts as {encoding} but is damaged or binary"),
        SAVE_AS_TEXT,
    )
}
