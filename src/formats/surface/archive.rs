//! The zip container of X3P, PLUX, VK6 and workbooks.

use super::binary::{Binary, Number};
use super::raw::{MAX_BYTES, fault};
use crate::error::{Problem, Result, require};
use flate2::bufread::DeflateDecoder;
use rawzip::{
    CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder, ZipArchiveWriter, ZipSliceArchive,
};
use std::fmt::Display;
use std::io::{Read, Write};

const MOST_ENTRIES: usize = 10_000;
/// The most bytes that one packed byte may unpack to. Deflate cannot pack tighter than 1032 to 1.
pub const TIGHTEST: u64 = 1040;
const BLOCK_POINTS: usize = 8192;

/// Returns the error for an archive that cannot be unpacked, with the cause in brackets.
pub fn damaged(cause: impl Display) -> Problem {
    fault(format!("The archive is cut short or damaged ({cause})."))
}

/// One file in an archive.
pub struct Entry {
    /// Its path in lower case and with forward slashes, which is how archives are searched.
    pub name: String,
    method: CompressionMethod,
    place: ZipArchiveEntryWayfinder,
}

impl Entry {
    /// Returns the unpacked size in bytes that the archive claims. No more than that is ever read.
    pub fn size(&self) -> u64 {
        self.place.uncompressed_size_hint()
    }
}

/// A zip archive in memory, whose files are unpacked only when they are asked for.
pub struct Archive<'a> {
    zip: ZipSliceArchive<&'a [u8]>,
    /// Its files, in the order of its directory.
    pub entries: Vec<Entry>,
}

fn plain_name(name: &str) -> String {
    name.trim()
        .replace('\\', "/")
        .trim_start_matches("./")
        .to_ascii_lowercase()
}

impl<'a> Archive<'a> {
    /// Reads the archive's directory. Fails if that is damaged, or has over 10,000 entries.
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

    /// Finds the file of this name in any folder. Of several, it takes the one with the shortest
    /// path.
    pub fn named(&self, name: &str) -> Result<&Entry> {
        let fits = |entry: &&Entry| {
            entry.name.rsplit('/').next() == Some(name) && !entry.name.contains("__macosx")
        };
        let entry = self
            .entries
            .iter()
            .filter(fits)
            .min_by_key(|entry| entry.name.len());
        entry.ok_or_else(|| fault(format!("The archive lacks its {name}.")))
    }

    /// Finds the file that `link` names. The link starts from the folder of `holder`.
    pub fn beside(&self, holder: &Entry, link: &str) -> Result<&Entry> {
        let name = holder.name.trim_end_matches(|c| c != '/').to_string() + &plain_name(link);
        let entry = self.entries.iter().find(|entry| entry.name == name);
        entry.ok_or_else(|| fault(format!("The archive lacks its {link:.60}.")))
    }

    /// Unpacks a whole file. Fails if it claims more than `limit` bytes.
    pub fn bytes(&self, entry: &Entry, limit: usize) -> Result<Vec<u8>> {
        let mut reader = self.reader(entry, limit)?;
        let mut bytes = vec![0; entry.size() as usize];
        reader.read_exact(&mut bytes).map_err(damaged)?;
        Ok(bytes)
    }

    /// Unpacks a file of `count` points, each with one little-endian number of every kind. Returns
    /// one column for each kind.
    pub fn columns(&self, entry: &Entry, kinds: &[Number], count: usize) -> Result<Vec<Vec<f64>>> {
        let width: usize = kinds.iter().map(|kind| kind.size()).sum();
        let wanted = count * width;
        require!(
            entry.size() == wanted as u64,
            "file",
            "The header is wrong, or the heights are: {count} points need {wanted} bytes, but they unpack to {}.",
            entry.size()
        );
        let mut reader = self.reader(entry, wanted.min(MAX_BYTES))?;
        let mut columns: Vec<_> = kinds.iter().map(|_| Vec::with_capacity(count)).collect();
        let mut block = vec![0; BLOCK_POINTS * width];
        for done in (0..count).step_by(BLOCK_POINTS) {
            let points = BLOCK_POINTS.min(count - done);
            reader
                .read_exact(&mut block[..points * width])
                .map_err(damaged)?;
            // A file of heights alone is converted a block at a time, which is far quicker.
            let run = if kinds.len() == 1 { points } else { 1 };
            for mut at in (0..points * width).step_by(run * width) {
                for (column, &kind) in columns.iter_mut().zip(kinds) {
                    Binary::little(&block).append(column, kind, at, run)?;
                    at += kind.size();
                }
            }
        }
        Ok(columns)
    }

    /// Opens a file of at most `limit` bytes. The reader checks the CRC as it reads the last byte.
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

/// Writes named files into a zip archive. It does not compress them, because measured heights
/// hardly shrink.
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
