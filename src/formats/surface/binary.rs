//! Numbers at places in a file, which may be shorter than its header says.

use super::raw::fault;
use crate::error::Result;

/// The ways in which a binary file stores a number.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Number {
    /// An unsigned integer of one byte.
    U8,
    /// A signed integer of one byte.
    I8,
    /// An unsigned integer of two bytes.
    U16,
    /// A signed integer of two bytes.
    I16,
    /// An unsigned integer of four bytes.
    U32,
    /// A signed integer of four bytes.
    I32,
    /// An IEEE float of four bytes.
    F32,
    /// An IEEE double of eight bytes.
    F64,
}

impl Number {
    /// Returns how many bytes one number takes.
    pub fn size(self) -> usize {
        match self {
            Self::U8 | Self::I8 => 1,
            Self::U16 | Self::I16 => 2,
            Self::U32 | Self::I32 | Self::F32 => 4,
            Self::F64 => 8,
        }
    }
}

/// The bytes of a file, from which numbers are read. Every read fails with an error for the user if
/// the file is too short.
#[derive(Clone, Copy)]
pub struct Binary<'a> {
    /// The whole file, or the part of it from which places are counted.
    pub bytes: &'a [u8],
    /// Whether a number's most significant byte comes first.
    pub big_endian: bool,
}

impl<'a> Binary<'a> {
    /// Wraps bytes whose numbers are little-endian.
    pub fn little(bytes: &'a [u8]) -> Self {
        Self {
            bytes,
            big_endian: false,
        }
    }

    /// Returns `length` bytes, starting at byte `at`.
    pub fn slice(&self, at: usize, length: usize) -> Result<&'a [u8]> {
        let part = self.bytes.get(at..).and_then(|rest| rest.get(..length));
        part.ok_or_else(|| {
            fault(format!(
                "The file is cut short, or its header is wrong: it needs {} bytes and has {}.",
                (at as u64).saturating_add(length as u64),
                self.bytes.len()
            ))
        })
    }

    /// Reads `count` numbers, starting at byte `at`, and appends them to `to`.
    pub fn append(&self, to: &mut Vec<f64>, kind: Number, at: usize, count: usize) -> Result<()> {
        let bytes = self.slice(at, count.saturating_mul(kind.size()))?;
        macro_rules! each {
            ($type:ty) => {
                to.extend(
                    bytes
                        .as_chunks()
                        .0
                        .iter()
                        .map(|&chunk| match self.big_endian {
                            true => f64::from(<$type>::from_be_bytes(chunk)),
                            false => f64::from(<$type>::from_le_bytes(chunk)),
                        }),
                )
            };
        }
        match kind {
            Number::U8 => each!(u8),
            Number::I8 => each!(i8),
            Number::U16 => each!(u16),
            Number::I16 => each!(i16),
            Number::U32 => each!(u32),
            Number::I32 => each!(i32),
            Number::F32 => each!(f32),
            Number::F64 => each!(f64),
        }
        Ok(())
    }

    /// Reads `count` numbers and multiplies them by `scale`. Where `is_missing` holds for the
    /// stored number, the height is NaN.
    pub fn heights(
        &self,
        kind: Number,
        at: usize,
        count: usize,
        scale: f64,
        is_missing: &dyn Fn(f64) -> bool,
    ) -> Result<Vec<f64>> {
        check_scale(scale)?;
        let mut heights = Vec::new();
        self.append(&mut heights, kind, at, count)?;
        (heights.iter_mut()).for_each(|z| *z = if is_missing(*z) { f64::NAN } else { *z * scale });
        Ok(heights)
    }

    /// Reads the number that starts at byte `at`.
    pub fn number(&self, kind: Number, at: usize) -> Result<f64> {
        let mut one = Vec::with_capacity(1);
        self.append(&mut one, kind, at, 1).map(|()| one[0])
    }

    /// Reads a number that is a length or a place in the file.
    pub fn count(&self, kind: Number, at: usize) -> Result<usize> {
        Ok(self.number(kind, at)? as usize)
    }

    /// Reads `length` bytes as UTF-8, or else as Latin-1. It stops at a NUL, and trims the padding.
    pub fn text(&self, at: usize, length: usize) -> Result<String> {
        let bytes = self
            .slice(at, length)?
            .split(|&byte| byte == 0)
            .next()
            .unwrap_or_default();
        let latin = || bytes.iter().map(|&byte| char::from(byte)).collect();
        Ok(str::from_utf8(bytes)
            .map_or_else(|_| latin(), String::from)
            .trim()
            .into())
    }
}

/// Reads the parts of a little-endian file one after another.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    file: Binary<'a>,
    at: usize,
}

impl<'a> Cursor<'a> {
    /// Starts at the first byte.
    pub fn new(bytes: &'a [u8]) -> Self {
        Self {
            file: Binary::little(bytes),
            at: 0,
        }
    }

    /// Returns the bytes that have not been read yet.
    pub fn rest(&self) -> &'a [u8] {
        &self.file.bytes[self.at..]
    }

    /// Reads the next `length` bytes.
    pub fn take(&mut self, length: usize) -> Result<&'a [u8]> {
        let part = self.file.slice(self.at, length)?;
        self.at += length;
        Ok(part)
    }

    /// Reads the next number.
    pub fn number(&mut self, kind: Number) -> Result<f64> {
        Binary::little(self.take(kind.size())?).number(kind, 0)
    }

    /// Reads the next number as a length or a count.
    pub fn count(&mut self, kind: Number) -> Result<usize> {
        Ok(self.number(kind)? as usize)
    }

    /// Reads a length of this kind, and then that many bytes.
    pub fn counted(&mut self, kind: Number) -> Result<&'a [u8]> {
        let length = self.count(kind)?;
        self.take(length)
    }

    /// Reads up to and past the next NUL, and returns the bytes before it.
    pub fn terminated(&mut self) -> Result<&'a [u8]> {
        let length = self.rest().iter().take_while(|&&byte| byte != 0).count();
        Ok(&self.take(length + 1)?[..length])
    }
}

/// Refuses a scale of heights that is zero or not finite. With a scale of zero, any surface would
/// look like a perfect mirror.
pub fn check_scale(scale: f64) -> Result<()> {
    match scale.is_normal() {
        true => Ok(()),
        false => Err(fault(format!(
            "The header gives the scale of the heights as {scale}."
        ))),
    }
}
