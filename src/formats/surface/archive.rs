//! The zip container of an X3P file.

use super::fault;
use crate::Result;
use crate::error::require;
use flate2::bufread::DeflateDecoder;
use rawzip::{
    CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder, ZipArchiveWriter, ZipSliceArchive,
};
use std::fmt::Display;
use std::io::{Read, Write};

const MOST_ENTRIES: usize = 10_000;
/// Deflate cannot pack tighter than 1032 to 1.
const TIGHTEST: u64 = 1040;

pub fn damaged(cause: impl Display) -> crate::Error {
    fault(format!("The archive is cut short or damaged ({cause})."))
}

pub struct Entry {
    /// In lower case, with forward slashes.
    pub name: String,
    method: CompressionMethod,
    place: ZipArchiveEntryWayfinder,
}

impl Entry {
    /// What it says it unpacks to. No more is ever read.
    pub fn size(&self) -> u64 {
        self.place.uncompressed_size_hint()
    }
}

pub struct Archive<'a> {
    zip: ZipSliceArchive<&'a [u8]>,
    pub entries: Vec<Entry>,
}

pub fn plain_name(name: &str) -> String {
    name.trim()
        .replace('\\', "/")
        .trim_start_matches("./")
        .to_ascii_lowercase()
}

impl<'a> Archive<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let zip = ZipArchive::from_slice(bytes).map_err(damaged)?;
        let (mut records, mut entries) = (zip.entries(), Vec::new());
        while let Some(record) = records.next_entry().map_err(damaged)? {
            require!(
                entries.len() < MOST_ENTRIES,
                "file",
                "The archive has over {MOST_ENTRIES} entries."
            );
            entries.push(Entry {
                name: plain_name(&String::from_utf8_lossy(record.file_path().as_bytes())),
                method: record.compression_method(),
                place: record.wayfinder(),
            });
        }
        Ok(Self { zip, entries })
    }

    /// Checks the entry's CRC as its last byte is read.
    pub fn reader(&self, entry: &Entry, limit: usize) -> Result<impl Read + use<'_, 'a>> {
        let (name, size) = (&entry.name, entry.size());
        require!(
            size <= limit as u64,
            "file",
            "The archive's {name:.60} unpacks to {size} bytes; the limit for it is {limit}."
        );
        let found = self.zip.get_entry(entry.place).map_err(damaged)?;
        require!(
            size <= TIGHTEST * found.data().len() as u64,
            "file",
            "The archive's {name:.60} cannot hold the {size} bytes that it claims."
        );
        let unpacked: Box<dyn Read> = match entry.method {
            CompressionMethod::STORE => Box::new(found.data()),
            CompressionMethod::DEFLATE => Box::new(DeflateDecoder::new(found.data())),
            _ => {
                return Err(fault(
                    "The archive is encrypted, or packed by a method other than deflate.",
                ));
            }
        };
        Ok(found.verifying_reader(unpacked).take(size))
    }
}

/// Unpacked: measured heights hardly pack.
pub fn write(files: &[(&str, &[u8])]) -> Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(files.iter().map(|file| file.1.len() + 200).sum());
    let mut archive = ZipArchiveWriter::new(&mut bytes);
    for (name, content) in files {
        let (mut entry, config) = archive.new_file(*name).start().map_err(damaged)?;
        let mut writer = config.wrap(&mut entry);
        writer.write_all(content).map_err(damaged)?;
        let (_, descriptor) = writer.finish().map_err(damaged)?;
        entry.finish(descriptor).map_err(damaged)?;
    }
    archive.finish().map_err(damaged)?;
    Ok(bytes)
}
