//! The surfaces of a Zemax lens file.
//!
//! Zemax's z runs with the light, and a part's points out of its material. So a surface is turned
//! round where its glass lies further along z, and a mirror where the light comes along z.

use super::{Part, Sag};
use crate::error::{Problem, Result, require};
use crate::formats::text::decode;
use crate::units::round_to;

const MAX_BYTES: usize = 5_000_000;
const MAX_SURFACES: usize = 2000;

/// One surface of a lens or a mirror, as read from a Zemax file.
pub struct LensSurface {
    /// The surface's number, its comment and its glass, as the file has them.
    pub name: String,
    /// The surface as a part to be cut, or the reason why it cannot be cut.
    pub part: Result<Part>,
}

/// The lines of one surface, each as its keyword and the rest.
struct Entries<'a>(&'a [(&'a str, &'a str)]);

fn number(key: &str, text: Option<&str>) -> Result<f64> {
    let text = text.unwrap_or_default();
    // Zemax writes the decimal mark of the computer that it runs on.
    let read = text
        .replace(',', ".")
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite());
    read.ok_or_else(|| {
        Problem::new(
            "file",
            format!("Its {key} is \"{text:.30}\", which is not a number."),
        )
    })
}

impl<'a> Entries<'a> {
    fn text(&self, key: &str) -> Option<&'a str> {
        self.0
            .iter()
            .find(|entry| entry.0 == key)
            .map(|entry| entry.1)
    }

    fn word(&self, key: &str) -> Option<&'a str> {
        self.text(key)?.split_whitespace().next()
    }

    fn number(&self, key: &str) -> Result<f64> {
        self.text(key)
            .map_or(Ok(0.0), |_| number(key, self.word(key)))
    }

    /// Returns whether this coordinate break reverses the z axis. Its third and fourth parameters
    /// are the tilts about x and y.
    fn turns_the_axis_round(&self) -> bool {
        let cosine = |(key, rest): &(&str, &str)| {
            let (place, degrees) = rest.trim().split_once(char::is_whitespace)?;
            let degrees = number(key, degrees.split_whitespace().next()).ok()?;
            (*key == "PARM" && ["3", "4"].contains(&place)).then(|| degrees.to_radians().cos())
        };
        self.0.iter().filter_map(cosine).product::<f64>() < -1e-9
    }

    /// Reads the surface as a part, with the signs that Zemax gives it. `mm` is the size of the
    /// file's unit of length, in mm.
    fn part(&self, mm: f64) -> Result<Part> {
        let kind = self.word("TYPE").unwrap_or("STANDARD");
        require!(
            ["STANDARD", "EVENASPH"].contains(&kind),
            "file",
            "Its type is {kind:.20}. Only STANDARD and EVENASPH surfaces are read."
        );
        let (curvature, semi_diameter) = (self.number("CURV")?, self.number("DIAM")?);
        require!(
            self.text("CURV").is_some() && semi_diameter > 0.0,
            "file",
            "Its curvature or its diameter is missing."
        );
        let mut decentre = self
            .text("OBDC")
            .unwrap_or_default()
            .split_whitespace()
            .take(2);
        require!(
            decentre.all(|word| number("OBDC", Some(word)).is_ok_and(|by| by == 0.0)),
            "file",
            "Its aperture lies off the axis. Only surfaces round their own vertex are read."
        );
        let mut even = vec![0.0; 8];
        for (_, rest) in self
            .0
            .iter()
            .filter(|entry| entry.0 == "PARM" && kind == "EVENASPH")
        {
            let mut words = rest.split_whitespace();
            let (place, value) = (number("PARM", words.next())?, number("PARM", words.next())?);
            match even.get_mut((place as usize).wrapping_sub(1)) {
                Some(term) => *term = value * mm.powf(1.0 - 2.0 * place),
                None => {
                    require!(
                        value == 0.0,
                        "file",
                        "It has a PARM {place}, which an even asphere lacks."
                    );
                }
            }
        }
        even.truncate(
            even.iter()
                .rposition(|&a| a != 0.0)
                .map_or(0, |last| last + 1),
        );
        let part = Part {
            diameter_mm: round_to(2.0 * semi_diameter * mm, 12),
            radius_mm: (curvature.abs() > 1e-8 * mm).then(|| round_to(mm / curvature, 13)),
            conic: Some(self.number("CONI")?).filter(|&conic| conic != 0.0),
            even,
            ..Part::default()
        };
        super::fields::DIAMETER.check(part.diameter_mm)?;
        Sag::of(&part).map(|_| part)
    }
}

/// Reads a Zemax text file, and returns every surface that bounds a glass or is a mirror.
pub fn read(bytes: &[u8]) -> Result<Vec<LensSurface>> {
    require!(
        bytes.len() <= MAX_BYTES,
        "file",
        "A lens file may be up to {} MB.",
        MAX_BYTES / 1_000_000
    );
    let foreign = || {
        Problem::new(
            "file",
            "This is not a Zemax text file. Save the lens as .zmx, not as .zos or .zar.",
        )
    };
    let text = decode(bytes).map_err(|_| foreign())?;
    let lines: Vec<(&str, &str)> = text
        .lines()
        .map(|line| {
            line.trim()
                .split_once(char::is_whitespace)
                .unwrap_or((line.trim(), ""))
        })
        .collect();
    let whole = Entries(&lines);
    require!(
        whole.word("MODE") != Some("NSC"),
        "file",
        "This file is non-sequential. Only sequential surfaces are read."
    );
    let first = lines
        .iter()
        .position(|line| line.0 == "SURF")
        .ok_or_else(foreign)?;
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
    let blocks: Vec<_> = lines[first..]
        .chunk_by(|_, next| next.0 != "SURF")
        .map(Entries)
        .collect();
    require!(
        blocks.len() <= MAX_SURFACES,
        "file",
        "The file has {} surfaces; the limit is {MAX_SURFACES}.",
        blocks.len()
    );
    // The last surface is the image. Without it the file is cut short, and so may its last number
    // be.
    let (mut surfaces, mut before, mut is_forwards) = (Vec::new(), None, true);
    for block in &blocks[..blocks.len() - 1] {
        if block.word("TYPE") == Some("COORDBRK") {
            is_forwards ^= block.turns_the_axis_round();
            continue;
        }
        let glass = block
            .word("GLAS")
            .filter(|glass| !["AIR", "VACUUM"].contains(glass));
        // Where two glasses meet, each has this surface. A mirror behind a glass is that glass's
        // back.
        let back = before.map(|glass| (format!("back of {glass:.20}"), !is_forwards));
        let front = match glass {
            Some("MIRROR") => back.is_none().then(|| ("mirror".into(), is_forwards)),
            glass => glass.map(|glass| (format!("front of {glass:.20}"), is_forwards)),
        };
        match glass {
            Some("MIRROR") => is_forwards = !is_forwards,
            _ => before = glass,
        }
        let comment = block
            .text("COMM")
            .map_or(String::new(), |comment| format!(", {comment:.40}"));
        surfaces.extend(back.into_iter().chain(front).map(|(side, is_turned)| {
            LensSurface {
                name: format!(
                    "Surface {:.6}{comment}: {side}",
                    block.word("SURF").unwrap_or_default()
                ),
                part: block
                    .part(mm)
                    .map(|part| match is_turned && !part.is_flat() {
                        // The form then shows the signs that the file gives.
                        true => Part {
                            drawn_reversed: true,
                            ..part.turned_round()
                        },
                        false => part,
                    }),
            }
        }));
    }
    require!(
        !surfaces.is_empty(),
        "file",
        "The file has no surface of a lens or a mirror before its image."
    );
    Ok(surfaces)
}
