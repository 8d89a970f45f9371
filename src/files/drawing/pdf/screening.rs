//! Refuses what would overrun the parser's memory or its stack, as that has no limits of its own.

use crate::files::Cause;
use crate::files::limits::{self, Budget};
use std::io::{BufRead, BufReader};

const STREAM: &[u8] = b"stream";
const ZLIB_START: u8 = 0x78;
/// How often a stream may have been packed.
const MOST_LAYERS: usize = 4;

/// Goes through the file, and through each packed stream in it.
pub(super) fn screen(bytes: &[u8]) -> Result<(), Cause> {
    Census::default().count(bytes)?;
    let (mut streams, mut unpacked) = (Budget::new(limits::PDF_STEPS), 0);
    for (at, _) in bytes.windows(STREAM.len()).enumerate().filter(|(_, word)| *word == STREAM) {
        streams.spend(1)?;
        let Some(mut data) = unpacking(bytes[at + STREAM.len()..].trim_ascii_start()) else { continue };
        let mut census = Census::default();
        // A stream that is damaged has still unpacked so far.
        while let Ok(piece @ [_, ..]) = data.fill_buf() {
            let length = piece.len();
            census.count(piece)?;
            data.consume(length);
            unpacked += length;
            limits::PDF_MEGABYTES.check(unpacked >> 20)?;
        }
    }
    Ok(())
}

/// `None` for a stream that is not packed.
fn unpacking(stream: &[u8]) -> Option<Box<dyn BufRead + '_>> {
    let (mut data, mut layers): (Box<dyn BufRead>, _) = (Box::new(stream), 0);
    let is_packed = |start: &[u8]| start.first().is_some_and(|first| first & 0x8f == ZLIB_START & 0x8f);
    while layers < MOST_LAYERS && data.fill_buf().is_ok_and(is_packed) {
        data = Box::new(BufReader::new(flate2::bufread::ZlibDecoder::new(data)));
        layers += 1;
    }
    if layers > 0 { Some(data) } else { None }
}

/// What one run of text holds. A byte that is no text, as in a picture, begins a new run.
#[derive(Default)]
struct Census {
    length: usize,
    open_brackets: usize,
    /// By the operator `q`, until `Q`.
    saved_states: usize,
    /// The two bytes before.
    last: [u8; 2],
}

impl Census {
    fn count(&mut self, bytes: &[u8]) -> Result<(), Cause> {
        for &byte in bytes {
            self.length += 1;
            match byte {
                b'[' | b'<' => {
                    self.open_brackets += 1;
                    limits::PDF_DEPTH.check(self.open_brackets)?;
                }
                b']' | b'>' => self.open_brackets = self.open_brackets.saturating_sub(1),
                // Brackets within a string need not match.
                b')' => self.open_brackets = self.open_brackets.min(1),
                b' ' | b'\n' | b'\r' | b'\t' => match self.last {
                    [0..=b' ', b'q'] => self.saved_states += 1,
                    [0..=b' ', b'Q'] => self.saved_states = self.saved_states.saturating_sub(1),
                    _ => {}
                },
                b'!'..=b'~' => {}
                _ => *self = Self::default(),
            }
            self.last = [self.last[1], byte];
        }
        limits::PDF_SAVED_STATES.check(self.saved_states)?;
        limits::PDF_TEXT_MEGABYTES.check(self.length >> 20)
    }
}
