//! What the page shows of a dry run: its verdict and figures, the path, the surface and the lines.

mod listing;
mod path;
pub mod profile_match;
pub(super) mod report;
mod surface;

pub use listing::{Listing, listing};
pub use path::PathView;

use super::common::Study;
use crate::dry_run::Run;
use crate::error::Result;
use crate::units::UnitSystem;

/// Shows a dry run. The pictures are the path from the side, the path from above, the surface that
/// is left, and its marks close up. The last two are there only if the program leaves them.
pub fn study(run: &Run, units: UnitSystem) -> Result<Study> {
    let paths = [false, true].map(|from_above| PathView::new(run, from_above, units).figure());
    Ok(Study {
        report: report::of(run, units)?,
        figures: (paths.into_iter())
            .chain(surface::whole(run, units))
            .chain(surface::marks(run, units))
            .collect(),
        finish: None,
    })
}
