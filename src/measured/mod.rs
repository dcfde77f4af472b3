//! A measured surface, and how it differs from the one that a case predicts.
//!
//! Places on a patch are in µm from its middle.

mod across;
mod align;
mod curved;
mod diagnosis;
pub(crate) mod estimates;
pub mod example;
mod fit;
mod harmonics;
mod ideal_marks;
mod pitch;
mod reading;
mod search;
mod section;
pub(crate) mod split;
mod summary;
pub(crate) mod traced;

pub use diagnosis::Diagnosis;
pub use estimates::{Estimate, Estimates};
pub use split::Split;
pub use summary::{Diagnosed, Shares};

use crate::error::Result;
use crate::surface::preparation::Prepared;
use crate::surface::{HeightMap, TextureOptions};
use nalgebra::Vector2;

type Place = Vector2<f64>;

/// Where point `k` of a patch lies.
fn place(patch: &HeightMap, k: usize) -> Place {
    Place::new(
        ((k % patch.nx) as f64 - 0.5 * (patch.nx - 1) as f64) * patch.dx_um,
        ((k / patch.nx) as f64 - 0.5 * (patch.ny - 1) as f64) * patch.dy_um,
    )
}

/// Returns a copy of the map that is cropped, levelled and filtered, and what was found meanwhile.
pub fn prepared(
    map: &HeightMap,
    options: &TextureOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<(HeightMap, Prepared)> {
    let mut map = map.clone();
    let found = options.prepare(&mut map, progress)?;
    Ok((map, found))
}
