//! What every format's reader returns, and the limits that all of them keep to.

use super::light::Light;
use crate::error::{Problem, Result, require};
use crate::surface::MAX_POINTS;
use crate::text::Message;

/// The size of the largest file that is read. It holds the largest map as doubles, with room for an
/// intensity image.
pub const MAX_BYTES: usize = 250_000_000;

/// The title that marks a file which Cusplab wrote with its top row first. Reading such a file
/// reverses the rows again, so that a map comes back from every format as it was written.
pub const OUR_TITLE: &str = "Height, from Cusplab";

/// What a file says of the distance between points.
#[derive(Debug, Clone, Copy)]
pub enum Spacing {
    /// The distance in µm.
    Um(f64),
    /// A distance whose unit the file does not give.
    Unitless(f64),
    /// The file gives no distance.
    Unknown,
}

impl Spacing {
    /// Takes a file's distance, and the size of its unit if that is known. A distance of zero
    /// counts as unknown, because instruments write zero when they are not calibrated.
    pub fn new(value: f64, unit_um: Option<f64>) -> Self {
        match unit_um {
            _ if !value.is_normal() => Self::Unknown,
            Some(um) => Self::Um(value.abs() * um),
            None => Self::Unitless(value.abs()),
        }
    }
}

/// What a format's reader found, before the options supply what the file lacks.
pub struct Raw {
    /// The name of the format.
    pub format: &'static str,
    /// The number of columns and of rows.
    pub size: (usize, usize),
    /// The distance between points along x and y.
    pub spacing: [Spacing; 2],
    /// The heights row by row, in the file's unit. Any that is not finite was not measured.
    pub heights: Vec<f64>,
    /// The size of that unit in µm, if the file gives it.
    pub z_unit_um: Option<f64>,
    /// Sentences that tell the user how the file was read.
    pub notes: Vec<String>,
    /// Whether the rows run down from the top.
    pub top_row_first: bool,
    /// Whether the points are unevenly spaced and were not resampled.
    pub is_uneven: bool,
    /// Where each point of a profile lies, in steps from the first. It is empty if they are even.
    pub places: Vec<f64>,
    /// What the file says of its light, if it is an interferometer's.
    pub light: Light,
}

impl Raw {
    /// Creates a map whose bottom row comes first. The caller adds the name of the format.
    pub fn new(
        size: (usize, usize),
        spacing: [Spacing; 2],
        heights: Vec<f64>,
        z_unit_um: Option<f64>,
    ) -> Self {
        Self {
            format: "",
            size,
            spacing,
            heights,
            z_unit_um,
            notes: Vec::new(),
            top_row_first: false,
            is_uneven: false,
            places: Vec::new(),
            light: Light::default(),
        }
    }

    /// Marks the rows as running down from the top.
    pub fn top_row_first(self) -> Self {
        Self {
            top_row_first: true,
            ..self
        }
    }

    /// Records what an interferometer's file says of its light.
    pub fn lit_by(self, light: Light) -> Self {
        Self { light, ..self }
    }

    /// Adds a note for the user, if it applies.
    pub fn noting(mut self, applies: bool, note: impl Into<String>) -> Self {
        self.notes.extend(applies.then(|| note.into()));
        self
    }
}

/// Returns an error that blames the file.
pub fn fault(message: impl Into<Message>) -> Problem {
    Problem::new("file", message)
}

/// Checks the size that a header claims against the limit, before any memory is taken for it.
pub fn checked_size(nx: f64, ny: f64) -> Result<(usize, usize)> {
    require!(
        [nx, ny].iter().all(|n| *n >= 1.0 && n.fract() == 0.0),
        "file",
        "The header gives the size as {nx} × {ny} points, which cannot be."
    );
    require!(
        nx * ny <= MAX_POINTS as f64,
        "file",
        "The header gives {nx} × {ny} points; the limit is {MAX_POINTS} in all."
    );
    Ok((nx as usize, ny as usize))
}
