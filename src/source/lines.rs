//! Decodes a stream line by line, for a text that is too long to hold in memory.

use std::io::{self, BufRead, BufReader, Read};

use super::decode::{Encoding, eight_bit};
use crate::limits;

/// An iterator over a stream's lines, normalised as in a [`Source`](super::Source). A line that is
/// too long is cut off just past the limit, so that the caller can still tell. Invalid characters
/// are replaced.
pub struct Lines<R> {
    reader: BufReader<R>,
    /// The stream's encoding, which is `None` until the first bytes have been read.
    encoding: Option<Encoding>,
    follows_return: bool,
}

impl<R: Read> Lines<R> {
    pub fn new(reader: R) -> Self {
        Self { reader: BufReader::new(reader), encoding: None, follows_return: false }
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        let encoding = match self.encoding {
            Some(encoding) => encoding,
            None => {
                let (encoding, mark) = Encoding::of(self.reader.fill_buf()?);
                self.reader.consume(mark);
                *self.encoding.insert(encoding)
            }
        };
        let mut units = Vec::new();
        loop {
            let Some(unit) = self.read_unit(encoding)? else {
                return Ok((!units.is_empty()).then(|| text_of(&units, encoding)));
            };
            match (unit, std::mem::replace(&mut self.follows_return, unit == 13)) {
                (10, true) => {}
                (10 | 13, _) => return Ok(Some(text_of(&units, encoding))),
                _ if units.len() > limits::LIST_LINE_BYTES => {}
                _ => units.push(unit),
            }
        }
    }

    fn read_unit(&mut self, encoding: Encoding) -> io::Result<Option<u16>> {
        let mut byte = || self.reader.by_ref().bytes().next().transpose();
        Ok(match encoding {
            Encoding::Utf16(unit) => byte()?.zip(byte()?).map(|pair| unit(pair.into())),
            Encoding::Utf8 | Encoding::EightBit => byte()?.map(u16::from),
        })
    }
}

fn text_of(units: &[u16], encoding: Encoding) -> String {
    let text = match encoding {
        Encoding::Utf16(_) => String::from_utf16_lossy(units),
        _ => eight_bit(&units.iter().map(|&unit| unit as u8).collect::<Vec<_>>()),
    };
    if text.is_ascii() || text.len() > limits::LIST_LINE_BYTES {
        return text;
    }
    text.replace('\u{a0}', " ")
}

impl<R: Read> Iterator for Lines<R> {
    type Item = io::Result<String>;

    fn next(&mut self) -> Option<Self::Item> {
        self.read_line().transpose()
    }
}
