//! The surfaces of a Zemax lens file.
//!
//! Zemax's z runs with the light, and a part's points out of its material. So a surface is turned
//! round where its glass lies further along z, and a mirror where the light comes along z.

mod aperture;
mod configuration;
mod entries;
mod shape;

use super::drawn::Part;
use super::fields::DIAMETER;
use super::sag::Sag;
use crate::error::{Error, Problem, Result, require};
use crate::formats::text::decode;
use crate::input::is_default;
use crate::units::trimmed;
use configuration::Configurations;
use entries::Entries;
use serde::Serialize;
use tsify::Tsify;

const MAX_BYTES: usize = 5_000_000;
/// The most surfaces that a file may have, over all its configurations.
const MAX_SURFACES: usize = 5000;

/// One surface of a lens or a mirror, as read from a Zemax file.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct LensSurface {
    /// The surface's number in the file. Where two glasses meet, it is listed once for each.
    pub surface: usize,
    /// The configuration that it belongs to, counted from 1.
    pub configuration: usize,
    /// Its number, its comment and its glass in words, with its configuration if there are several.
    pub name: String,
    /// The surface as a part, for a case of turning or of fly cutting.
    #[serde(default, skip_serializing_if = "is_default")]
    pub part: Option<Part>,
    /// Why it cannot be a part. It is absent when there is one.
    #[serde(default, skip_serializing_if = "is_default")]
    pub reason: Option<String>,
    /// What was assumed, or left out.
    pub notes: Vec<String>,
    /// The reason, before its numbers are written in a system of units.
    #[serde(skip)]
    pub(crate) fault: Option<Problem>,
}

/// Refuses a file of so many bytes if it is too long to be a lens.
pub fn check_length(bytes: usize) -> Result<()> {
    require!(
        bytes <= MAX_BYTES,
        "file",
        "A lens file may be up to {} MB.",
        MAX_BYTES / 1_000_000
    );
    Ok(())
}

/// Reads a surface as a part, with notes. `is_turned` says whether its material lies towards +z,
/// if that is known.
fn part(lines: &Entries, mm: f64, is_turned: Option<bool>) -> Result<(Part, Vec<&'static str>)> {
    let mut part = shape::shape(lines, mm)?;
    let mut notes = aperture::give_size(&mut part, lines, mm)?;
    DIAMETER.check(part.diameter_mm)?;
    Sag::of(&part)?;
    require!(
        is_turned.is_some() || part.is_flat(),
        "file",
        "It lies behind a non-sequential component, and has no thickness to show on which side its material is."
    );
    if is_turned == Some(true) && !part.is_flat() {
        // The form then shows the signs that the file gives.
        part = Part {
            drawn_reversed: true,
            ..part.turned_round()
        };
        if part.reverse_y() {
            notes.push("The tool sees it from the other side, so its y is the file's −y. The terms that are odd in y have changed sign.");
        }
    }
    Ok((part, notes))
}

/// Follows the light through the surfaces of one configuration.
fn follow(
    blocks: &[Entries],
    mm: f64,
    all: &Configurations,
    configuration: usize,
) -> Vec<LensSurface> {
    let temperature =
        (all.temperature(configuration)).map(|degrees| format!(" at {} °C", trimmed(degrees, 4)));
    let which = match all.count {
        1 => String::new(),
        _ => format!(
            ", configuration {configuration}{}",
            temperature.unwrap_or_default()
        ),
    };
    let (mut surfaces, mut before, mut is_forwards) = (Vec::new(), None, Some(true));
    for block in blocks {
        let surface = block
            .word("SURF")
            .and_then(|word| word.parse().ok())
            .unwrap_or(0);
        let block = all.apply(block, surface, configuration);
        match block.word("TYPE") {
            Some("COORDBRK") => {
                is_forwards = is_forwards.map(|way| way ^ block.turns_the_axis_round());
                continue;
            }
            // The light may leave such a component either way.
            Some("NONSEQCO") => is_forwards = None,
            _ => {}
        }
        let glass = (block.word("GLAS")).filter(|glass| !["AIR", "VACUUM", "\"\""].contains(glass));
        // Where two glasses meet, each has this surface. A mirror behind a glass is that glass's
        // back.
        let back =
            before.map(|glass| (format!("back of {glass:.20}"), is_forwards.map(|way| !way)));
        let thickness = block
            .number("DISZ")
            .ok()
            .filter(|&mm| mm != 0.0 && glass.is_some());
        // The light leaves a surface in the direction of its thickness.
        is_forwards = is_forwards.or(thickness.map(|mm| (mm > 0.0) != (glass == Some("MIRROR"))));
        let front = match glass {
            Some("MIRROR") => back.is_none().then(|| ("mirror".into(), is_forwards)),
            glass => glass.map(|glass| (format!("front of {glass:.20}"), is_forwards)),
        };
        match glass {
            Some("MIRROR") => is_forwards = is_forwards.map(|way| !way),
            _ => before = glass,
        }
        let comment = (block.words("COMM"))
            .map_or(String::new(), |words| format!(", {:.40}", words.join(" ")));
        for (side, is_turned) in back.into_iter().chain(front) {
            let read =
                (all.check(surface, configuration)).and_then(|()| part(&block, mm, is_turned));
            let fault = read.as_ref().err().cloned();
            let (part, notes) = read.ok().unzip();
            surfaces.push(LensSurface {
                surface,
                configuration,
                name: format!("Surface {surface}{comment}: {side}{which}"),
                part,
                reason: fault.clone().map(|fault| Error::from(fault).message),
                notes: notes.into_iter().flatten().map(String::from).collect(),
                fault,
            });
        }
    }
    surfaces
}

/// Reads a Zemax text file, and returns every surface that bounds a glass or is a mirror, in each
/// configuration.
pub fn read(bytes: &[u8]) -> Result<Vec<LensSurface>> {
    check_length(bytes.len())?;
    let foreign = || {
        Problem::new(
            "file",
            "This is not a Zemax text file. Save the lens as .zmx, not as .zos or .zar.",
        )
    };
    let text = decode(bytes).map_err(|_| foreign())?;
    let lines = text.split(['\n', '\r']).filter_map(|line| {
        let mut words = line.split_whitespace();
        Some((words.next()?, words.collect()))
    });
    let whole = Entries(lines.collect());
    require!(
        whole.word("MODE") != Some("NSC"),
        "file",
        "This file is non-sequential. Only sequential surfaces are read."
    );
    let first = (whole.0.iter().position(|line| line.0 == "SURF")).ok_or_else(foreign)?;
    let mm = match whole.word("UNIT") {
        Some("MM") => 1.0,
        Some("CM") => 10.0,
        Some("IN") => 25.4,
        Some("METER" | "M") => 1000.0,
        _ => {
            return Err(Problem::new(
                "file",
                "The file's UNIT line does not give millimetres, centimetres, inches or metres.",
            ));
        }
    };
    let blocks = whole.0[first..].chunk_by(|_, next| next.0 != "SURF");
    let mut blocks = Vec::from_iter(blocks.map(|lines| Entries(lines.into())));
    let all = Configurations::of(&whole)?;
    require!(
        blocks.len() * all.count <= MAX_SURFACES,
        "file",
        "The file has {} surfaces in all its configurations; the limit is {MAX_SURFACES}.",
        blocks.len() * all.count
    );
    // The last surface is the image. Without it the file is cut short, and so may its last number
    // be.
    blocks.pop();
    let surfaces =
        (1..=all.count).flat_map(|configuration| follow(&blocks, mm, &all, configuration));
    let surfaces = Vec::from_iter(surfaces);
    require!(
        !surfaces.is_empty(),
        "file",
        "The file has no surface of a lens or a mirror before its image."
    );
    Ok(surfaces)
}
