//! The NC program of a raster over a flat.
//!
//! The moves between passes are feed moves at the rapid rate, not G00, whose speed is the
//! machine's own and would leave the shift ratio to chance.

use super::FlatRaster;
use crate::error::{Result, require};
use crate::fly_cut::plan::fields::WIDTH;
use crate::fly_cut::plan::shift::shift_text;
use crate::fly_cut::{FlyCut, Strategy};
use crate::nc::{Job, NcOptions, Writer, decimals_for, write_passes};
use crate::units::trimmed;

/// About 40 MB of text.
const MAX_PASSES: f64 = 500_000.0;
/// Rounding one word may move the shift ratio by this much.
const SHIFT_ERROR: f64 = 1e-4;

impl Strategy {
    /// Its name in a program, and the machine's axes along the feed, across it and up.
    pub(crate) fn in_a_program(self) -> (&'static str, [char; 3]) {
        match self {
            Self::Horizontal => ("HORIZONTAL", ['X', 'Y', 'Z']),
            Self::Vertical => ("VERTICAL", ['Y', 'X', 'Z']),
        }
    }
}

fn job(raster: &FlatRaster, strategy: Strategy, options: &NcOptions) -> Job {
    let (path, (name, [along, across, _])) = (&raster.path, strategy.in_a_program());
    let mut notes = vec![
        "Z0 IS THE TIP TOUCHING THE UNCUT SURFACE. SPINDLE AXIS ALONG Y".into(),
        format!(
            "FLAT FROM 0 TO {} IN {along} AND 0 TO {} IN {across}",
            options.size(path.length_mm),
            options.size(path.width_mm)
        ),
        format!(
            "SHIFT RATIO {} WITH A RAMP OF {} MS AND OVERRIDES AT 100",
            shift_text(raster.shift(), 4),
            trimmed(path.ramp_ms, 6)
        ),
    ];
    if path.entry_mm < raster.clearing {
        notes.push("WARNING: THE ENTRY IS TOO SHORT. THE TOOL PLUNGES INTO THE PART".into());
    }
    if raster.steps_over_in_the_part() {
        notes.push("WARNING: THE ZIG-ZAG STEPS OVER INSIDE THE PART".into());
    }

    let shift_per_unit =
        2.0 * options.mm_per_unit() * raster.rpm / raster.feed_rate.min(path.rapid_mm_min);
    Job {
        title: format!("FLY CUT, {name}, {} PASSES", raster.passes()),
        notes,
        is_lathe: false,
        rpm: raster.rpm,
        safe_z: raster.start().z,
        decimals: decimals_for(SHIFT_ERROR / shift_per_unit),
        rate_error: SHIFT_ERROR / raster.revolutions(),
    }
}

pub fn program(case: &FlyCut, options: &NcOptions, is_preview: bool) -> Result<String> {
    let raster = case.needed_raster()?;
    let passes = raster.passes();
    require!(
        passes <= MAX_PASSES,
        WIDTH.path,
        "The program would have {passes} passes; the limit is {MAX_PASSES}."
    );
    let mut writer = Writer::new(options, &job(&raster, case.cut.strategy, options))?;
    let (axes, start, count) = (
        case.cut.strategy.in_a_program().1,
        raster.start(),
        passes as usize,
    );
    writer.rapid(&[(axes[0], start.x), (axes[1], start.y)]);
    write_passes(&mut writer, count, is_preview, &mut |writer, pass| {
        raster
            .moves(pass, pass + 1 == count)
            .for_each(|motion| motion.write(writer, axes));
    });
    Ok(writer.finish())
}
