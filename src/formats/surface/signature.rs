//! How a format is told from a file's content.

use super::archive::Archive;
use crate::formats::text::decode;

const HEAD_BYTES: usize = 512;

pub enum Signature {
    /// The file starts with one of these.
    Bytes(&'static [&'static [u8]]),
    /// Its text starts with one of these, in any encoding.
    Text(&'static [&'static str]),
    /// It is a zip archive with an entry of this name.
    Entry(&'static str),
    Test(fn(&[u8]) -> bool),
}

impl Signature {
    pub fn fits(&self, bytes: &[u8]) -> bool {
        match self {
            Self::Bytes(starts) => starts.iter().any(|start| bytes.starts_with(start)),
            Self::Text(starts) => {
                let head = head(bytes);
                starts.iter().any(|start| head.starts_with(start))
            }
            Self::Entry(name) => archive(bytes).is_some_and(|zip| zip.named(name).is_ok()),
            Self::Test(fits) => fits(bytes),
        }
    }
}

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

pub fn archive(bytes: &[u8]) -> Option<Archive<'_>> {
    is_zip(bytes).then(|| Archive::open(bytes).ok()).flatten()
}

/// The start of a text file, or nothing if the file is not text.
pub fn head(bytes: &[u8]) -> String {
    let text = decode(&bytes[..bytes.len().min(HEAD_BYTES)]);
    text.unwrap_or_default().trim_start().into()
}
