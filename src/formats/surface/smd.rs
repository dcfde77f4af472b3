//! The software gauge of ISO 5436-2: records of text that end with ETX, whose words may end with
//! NUL. The checksum in the fourth record is not checked.

use super::binary::check_scale;
use super::options::ReadOptions;
use super::profile;
use super::raw::{Raw, Spacing, checked_size, fault};
use super::words::{number, numbers, unit_um};
use crate::error::{Result, require};

/// Returns whether the file names ISO 5436, and ends a record within its first 512 bytes.
pub fn fits(bytes: &[u8]) -> bool {
    bytes.starts_with(b"ISO 5436") && bytes.iter().take(512).any(|&byte| byte == 3)
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c == '\0' || c.is_whitespace())
        .filter(|word| !word.is_empty())
}

struct Axis {
    count: f64,
    unit_um: Option<f64>,
    scale: f64,
    /// The distance between points, or `None` where the file lists each point's place.
    step: Option<f64>,
}

impl Axis {
    fn read(header: &str, name: &str) -> Result<Option<Self>> {
        let Some(line) = header.lines().find(|line| words(line).next() == Some(name)) else {
            return Ok(None);
        };
        let word = |place: usize| words(line).nth(place);
        require!(
            matches!(word(1), Some("I" | "A")),
            "file",
            "The SMD file's axis {name} is neither incremental nor absolute."
        );
        let scale = number(word(4), "an axis's scale")?;
        check_scale(scale)?;
        let step = (word(1) == Some("I")).then(|| number(word(6), "the spacing"));
        Ok(Some(Self {
            count: number(word(2), "the count of points")?,
            unit_um: unit_um(word(3).unwrap_or_default())?,
            scale,
            step: step.transpose()?,
        }))
    }

    fn spacing(&self) -> Spacing {
        Spacing::new(self.step.unwrap_or(0.0) * self.scale, self.unit_um)
    }
}

/// Reads an SMD profile or grid. A cloud of points is refused.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Raw> {
    let text = String::from_utf8_lossy(bytes);
    let [header, _, values, _] = text.splitn(4, '\u{3}').collect::<Vec<_>>()[..] else {
        return Err(fault("The SMD file is cut short: its heights have no end."));
    };
    let axis = |name: &str| Axis::read(header, name);
    let (Some(x), y, Some(z)) = (axis("CX")?, axis("CY")?, axis("CZ")?) else {
        return Err(fault(
            "The SMD file lacks its axis CX or CZ. Export it with x and z.",
        ));
    };
    require!(
        y.as_ref().is_none_or(|y| y.step.and(x.step).is_some()),
        "file",
        "The SMD file is a cloud of points, not a grid. Export it on a grid."
    );
    let (nx, ny) = checked_size(x.count, y.as_ref().map_or(1.0, |y| y.count))?;
    let listed = if x.step.is_some() { 0 } else { nx };
    let mut distances = numbers(words(values), listed + nx * ny)?;
    let mut heights = distances.split_off(listed);
    distances.iter_mut().for_each(|value| *value *= x.scale);
    heights.iter_mut().for_each(|value| *value *= z.scale);
    if listed > 0 {
        return profile::of(distances, heights, [x.unit_um, z.unit_um], options);
    }
    let spacing = [x.spacing(), y.map_or(Spacing::Unknown, |y| y.spacing())];
    Ok(Raw::new((nx, ny), spacing, heights, z.unit_um))
}
