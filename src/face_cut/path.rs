//! The NC program of a face cut: one pass, which starts and ends with the tool off the part.

use super::FaceCut;
use crate::error::Result;
use crate::nc::{Job, NcOptions, Writer, word};
use crate::process::Process;

/// Before the tool's first touch and after its last, in mm.
const MARGIN: f64 = 1.0;
/// Above the uncut surface, in mm.
const SAFE_HEIGHT: f64 = 2.0;

pub fn program(case: &FaceCut, options: &NcOptions) -> Result<String> {
    let (head, feed) = (case.head()?, case.feed()?.at_whole_speed());
    let [length, width, swing] =
        [head.length, head.width, head.swing].map(|um| options.size(1e-3 * um));
    let job = Job {
        title: "FACE CUT, ONE PASS".into(),
        notes: vec![
            "Z0 IS THE TIP TOUCHING THE UNCUT SURFACE AT THE FRONT OF THE HEAD".into(),
            "X AND Y ARE THE SPINDLE AXIS. Y0 IS THE CENTRE LINE OF THE PART".into(),
            format!("PART FROM 0 TO {length} IN X AND {width} WIDE. SWING RADIUS {swing}"),
            format!(
                "TILT THE HEAD BY {} MICRORADIANS, LOW ON THE PLUS X SIDE",
                word(1e6 * head.tilt, 3, false)
            ),
        ],
        is_lathe: false,
        rpm: feed.rpm,
        safe_z: SAFE_HEIGHT,
        decimals: 0,
        rate_error: 1e-5,
    };
    let (mut writer, (start, end)) = (Writer::new(options, &job)?, head.stroke());
    writer.rapid(&[('X', 1e-3 * start - MARGIN), ('Y', 0.0)]);
    writer.feed(&[('Z', -1e-3 * head.grooves.depth)], feed.mm_min);
    writer.feed(&[('X', 1e-3 * end + MARGIN)], feed.mm_min);
    writer.rapid(&[('Z', SAFE_HEIGHT)]);
    Ok(writer.finish())
}
