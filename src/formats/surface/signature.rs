//! How a format is told from a file's content.

use super::archive::Archive;
use crate::formats::text::decode;

const HEAD_BYTES: usize = 512;

/// What a file of one format can be recognised by.
pub enum Signature {
    /// The file starts with one of these.
    Bytes(&'static [&'static [u8]]),
    /// The file's text starts with one of these, in any encoding.
    Text(&'static [&'static str]),
    /// The file is a zip archive with an entry of this name.
    Entry(&'static str),
    /// This function returns true for the file.
    Test(fn(&[u8]) -> bool),
}

impl Signature {
    /// Returns whether a file has this signature.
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

/// Returns whether a file starts as a zip archive does.
pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// Opens a file as a zip archive, or returns `None` if it is not one or is damaged.
pub fn archive(bytes: &[u8]) -> Option<Archive<'_>> {
    is_zip(bytes).then(|| Archive::open(bytes).ok()).flatten()
}

/// Returns the text in a file's first 512 bytes, which is empty if the file is not text.
pub fn head(bytes: &[u8]) -> String {
    let text = decode(&bytes[..bytes.len().min(HEAD_BYTES)]);
    text.unwrap_or_default().trim_start().into()
}
