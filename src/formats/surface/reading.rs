//! A height map as it was read from a file.

use crate::surface::HeightMap;
use std::borrow::Cow;

/// The note on a profile whose map does not show where its points lie.
pub const TAKEN_AS_EVEN: &str = "The points are unevenly spaced, but are treated as if they were even. Resample them to allow for their true spacing.";

/// A map, and what was understood of its file.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// The heights in µm, with their rows in the file's order.
    pub map: HeightMap,
    /// The name of the file's format, such as `Zygo DATX`.
    pub format: &'static str,
    /// The size in µm of the unit that the heights were stored in.
    pub z_unit_um: f64,
    /// Sentences that tell the user how the file was read.
    pub notes: Vec<String>,
    /// Whether the rows run down from the top, as a picture's do. `map` keeps the file's order.
    pub top_row_first: bool,
    /// The wavelength that an interferometer's file gives. In a white-light scan it is only a scale
    /// for the heights, and not the light's.
    pub wavelength_nm: Option<f64>,
    /// Whether the file says or implies that it holds a wavefront, and not the heights of a surface.
    /// `map` then holds the wavefront as it is, and the first note says so.
    pub is_wavefront: bool,
    /// Whether the points are unevenly spaced and were not resampled.
    pub(crate) is_uneven: bool,
    /// Where each point of a profile lies, in steps from the first. It is empty if they are even.
    pub(crate) places: Vec<f64>,
}

impl Reading {
    /// Returns the map with its bottom row first, which is how parameters, pictures and writers
    /// take it. The map is copied only if its rows must be reversed.
    pub fn upright(&self) -> Cow<'_, HeightMap> {
        let mut map = Cow::Borrowed(&self.map);
        if self.top_row_first {
            flip_rows(map.to_mut());
        }
        map
    }

    /// The distance from the start and the height of each point of a profile, in µm.
    pub(crate) fn points(&self) -> Vec<(f64, f64)> {
        let place = |k: usize| self.places.get(k).unwrap_or(&(k as f64)) * self.map.dx_um;
        (0..)
            .map(place)
            .zip(self.map.z_um.iter().copied())
            .collect()
    }

    /// The notes that still hold for a user who has said whether it is a wavefront. `uses_points` says
    /// that each point is taken at its true distance.
    pub(crate) fn open_notes(&self, uses_points: bool) -> impl Iterator<Item = &String> {
        let notes = self.notes.iter().skip(usize::from(self.is_wavefront));
        notes.filter(move |note| !uses_points || *note != TAKEN_AS_EVEN)
    }
}

/// Reverses the order of the rows. It works in place, since a second copy of a large map may not
/// fit in memory.
pub fn flip_rows(map: &mut HeightMap) {
    map.z_um.reverse();
    (map.z_um.chunks_mut(map.nx.max(1))).for_each(<[f64]>::reverse);
}
