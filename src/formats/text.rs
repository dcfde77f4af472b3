//! Turns bytes into text, whichever program saved them. encoding_rs could do this, but its tables
//! would add a quarter to the page's first download. `code_pages` uses it, for the readers that are
//! loaded later.

use crate::error::{Result, require};
use std::borrow::Cow;

/// Where Windows-1252 differs from Latin-1: bytes 0x80 to 0x9F.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
    char::decode_utf16(units)
        .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

fn windows_1252(&byte: &u8) -> char {
    let special = (0x80..0xa0)
        .contains(&byte)
        .then(|| WINDOWS_1252.chars().nth(usize::from(byte - 0x80)));
    special.flatten().unwrap_or(byte.into())
}

/// Ends every line with `\n`. It makes one pass, since the text may be a quarter of a gigabyte.
fn with_line_feeds(text: &str) -> String {
    let mut lines = text.split('\r');
    let mut plain = String::with_capacity(text.len());
    plain += lines.next().unwrap_or_default();
    for line in lines {
        plain += if line.starts_with('\n') { "" } else { "\n" };
        plain += line;
    }
    plain
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and anything else as Windows-1252.
/// The lines of the result end in `\n`. Fails for a binary file.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let head = &bytes[..bytes.len().min(400)];
    let is_mostly_zero = |first: usize| {
        head.iter()
            .skip(first)
            .step_by(2)
            .filter(|&&b| b == 0)
            .count()
            > head.len() / 4
    };
    let text: Cow<str> = match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes).into(),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes).into(),
        [0xef, 0xbb, 0xbf, rest @ ..] => String::from_utf8_lossy(rest),
        _ if is_mostly_zero(1) => utf16(bytes, u16::from_le_bytes).into(),
        _ if is_mostly_zero(0) => utf16(bytes, u16::from_be_bytes).into(),
        // A file that has any valid UTF-8 beyond ASCII is read as UTF-8, even with a stray byte in
        // it.
        _ if bytes.is_ascii() || bytes.utf8_chunks().any(|run| !run.valid().is_ascii()) => {
            String::from_utf8_lossy(bytes)
        }
        _ => bytes.iter().map(windows_1252).collect(),
    };
    // Old programs end a file with Ctrl-Z or padding.
    let body = text.trim_end_matches(['\u{1a}', '\0']);
    require!(
        !body.contains('\0'),
        "file",
        "This is not text in UTF-8, UTF-16 or Windows-1252. Save a workbook as CSV first."
    );
    Ok(match body.len() < text.len() || body.contains('\r') {
        true => with_line_feeds(body).into(),
        false => text,
    })
}

/// Returns whether a file is UTF-8 or UTF-16, so that no code page has to be guessed. UTF-16 is the
/// only text with zero bytes.
pub fn is_unicode(bytes: &[u8]) -> bool {
    bytes.contains(&0) || std::str::from_utf8(bytes).is_ok()
}

/// Returns the value of a header's line `key = value`. The key may be in either case.
pub fn setting<'a>(header: &'a str, key: &str) -> Option<&'a str> {
    let mut pairs = header.lines().filter_map(|line| line.split_once('='));
    pairs
        .find(|(name, _)| name.trim().eq_ignore_ascii_case(key))
        .map(|(_, value)| value.trim())
}
