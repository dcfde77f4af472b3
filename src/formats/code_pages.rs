//! Reads tables from instruments in Asia and Greece, whose code pages have their own µ.
//!
//! A code page cannot be told from a few bytes. But if a table names a micrometre in one of them,
//! that one is right as far as the numbers go. The tables of `encoding_rs` are large, so only
//! readers outside the page's first download may call this module.

use super::text;
use crate::error::Result;
use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS, WINDOWS_1253};
use std::borrow::Cow;

/// A table names its units within this many bytes of its start.
const HEAD: usize = 20_000;

/// Decodes a file as [`text::decode`] does, unless it is not Unicode and names a micrometre in
/// Shift JIS, GBK, EUC-KR, Big5 or Windows-1253. Then it uses that code page.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let head = &bytes[..bytes.len().min(HEAD)];
    let names_a_micron = |page: &&'static encoding_rs::Encoding| {
        let text = page.decode_without_bom_handling(head).0;
        text.contains("μm") || text.contains('㎛')
    };
    let page = (!text::is_unicode(bytes)).then(|| {
        [SHIFT_JIS, GBK, EUC_KR, BIG5, WINDOWS_1253]
            .into_iter()
            .find(names_a_micron)
    });
    let text = match page.flatten() {
        Some(page) => text::decode(page.decode_without_bom_handling(bytes).0.as_bytes())?
            .into_owned()
            .into(),
        None => text::decode(bytes)?,
    };
    Ok(if text.contains('㎛') {
        text.replace('㎛', "µm").into()
    } else {
        text
    })
}
