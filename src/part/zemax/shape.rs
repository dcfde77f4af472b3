//! The formula of a Zemax surface, by its type. The signs are those of the file.

use super::entries::Entries;
use crate::error::{Problem, Result, require};
use crate::geometry::zernike::ZernikeOrder;
use crate::part::drawn::{Part, XyTerm, ZernikeTerm};
use crate::units::round_to;

/// The highest power of any term.
const HIGHEST: usize = 20;

fn lacks(kind: &str, key: &str, place: usize) -> Problem {
    let message = format!(
        "It has a {key} {place}, which Cusplab cannot use in a surface of type {kind:.20}."
    );
    Problem::new("file", message)
}

/// Adds `c·rⁿ` to a part, and tells whether it can hold that power. Lengths are in the file's unit,
/// which is `mm` long.
fn add_power(part: &mut Part, n: usize, c: f64, mm: f64) -> bool {
    let terms = if n % 2 == 1 {
        &mut part.odd
    } else {
        &mut part.even
    };
    let is_held = (1..=HIGHEST).contains(&n);
    if is_held {
        terms.resize(terms.len().max(n.div_ceil(2)), 0.0);
        terms[(n - 1) / 2] += c * mm.powf(1.0 - n as f64);
    }
    is_held
}

/// Adds the term of an extended polynomial with this number, where x is 1, y is 2, x² is 3 and so on.
fn add_xy(part: &mut Part, number: usize, c: f64) -> bool {
    let degree = ((8 * number + 1).isqrt() - 1) / 2;
    let j = number - degree * (degree + 1) / 2;
    let (i, j) = ((degree - j) as u8, j as u8);
    part.xy.push(XyTerm { i, j, c });
    degree <= HIGHEST
}

/// Reads a surface as a part that has no size yet. `mm` is the size of the file's unit of length.
pub fn shape(lines: &Entries, mm: f64) -> Result<Part> {
    let kind = lines.word("TYPE").unwrap_or("STANDARD");
    const KINDS: [&str; 9] = [
        "STANDARD", "EVENASPH", "ODDASPHE", "XASPHERE", "XPOLYNOM", "TOROIDAL", "BICONICX",
        "FZERNSAG", "SZERNSAG",
    ];
    require!(
        KINDS.contains(&kind),
        "file",
        "Its type is {kind:.20}. Only these types are read: {}.",
        KINDS.join(", ")
    );
    require!(
        lines.words("CURV").is_some(),
        "file",
        "Its curvature is missing."
    );
    let curvature = lines.number("CURV")?;
    let mut part = Part {
        radius_mm: (curvature.abs() > 1e-8 * mm).then(|| round_to(mm / curvature, 13)),
        conic: Some(lines.number("CONI")?).filter(|&conic| conic != 0.0),
        ..Part::default()
    };
    if ["TOROIDAL", "BICONICX"].contains(&kind) {
        // The curvature and the conic of these lie along y.
        part.radius_y_mm = part.radius_mm.take().or(Some(0.0));
        (part.conic_y, part.toric) = (part.conic.take(), kind == "TOROIDAL");
    }
    for (place, value) in lines
        .numbered("PARM")?
        .into_iter()
        .filter(|_| kind != "STANDARD")
    {
        let is_used = match (kind, place) {
            ("EVENASPH" | "FZERNSAG" | "SZERNSAG", 1..=8) => {
                add_power(&mut part, 2 * place, value, mm)
            }
            ("ODDASPHE", 1..=8) => add_power(&mut part, place, value, mm),
            ("TOROIDAL", 2..=8) => add_power(&mut part, 2 * place - 2, value, mm),
            ("TOROIDAL" | "BICONICX", 1) => {
                part.radius_mm = Some(round_to(value * mm, 13)).filter(|mm| mm.abs() < 1e8);
                true
            }
            ("BICONICX", 2) => part.conic.replace(value).is_none(),
            // This only says whether rays may be traced past the normalising radius.
            ("TOROIDAL" | "FZERNSAG" | "SZERNSAG", 0) => true,
            _ => false,
        };
        if !is_used {
            return Err(lacks(kind, "PARM", place));
        }
    }
    if !["STANDARD", "EVENASPH", "ODDASPHE"].contains(&kind) {
        add_extra_data(&mut part, lines, kind, mm)?;
    }
    Ok(part)
}

/// Adds the terms of the `XDAT` lines. The first counts them, and the second is their normalising
/// radius.
fn add_extra_data(part: &mut Part, lines: &Entries, kind: &str, mm: f64) -> Result<()> {
    let data = lines.numbered("XDAT")?;
    let [count, radius] = [1, 2].map(|place| {
        data.iter()
            .find(|line| line.0 == place)
            .map_or(0.0, |line| line.1)
    });
    for &(place, c) in data
        .iter()
        .filter(|line| line.0 > 2 && (line.0 - 2) as f64 <= count.min(1e4))
    {
        require!(radius > 0.0, "file", "Its normalising radius is missing.");
        let (number, radius_mm) = (place - 2, Some(round_to(radius * mm, 13)));
        let is_used = match kind {
            "XASPHERE" => add_power(part, 2 * number, c / radius.powi(2 * number as i32), mm),
            "XPOLYNOM" => {
                part.xy_radius_mm = radius_mm;
                add_xy(part, number, c * mm)
            }
            "FZERNSAG" | "SZERNSAG" => {
                let is_fringe = kind == "FZERNSAG";
                part.zernike_order = Some(if is_fringe {
                    ZernikeOrder::Fringe
                } else {
                    ZernikeOrder::Noll
                });
                part.zernike_radius_mm = radius_mm;
                let (number, c) = (number as u32, c * mm);
                part.zernike.push(ZernikeTerm { number, c });
                true
            }
            _ => false,
        };
        if !is_used {
            return Err(lacks(kind, "XDAT", place));
        }
    }
    Ok(())
}
