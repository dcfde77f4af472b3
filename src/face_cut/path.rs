//! The path of a face cut: one pass, which starts and ends with the tool off the part. Lengths are
//! in mm.

use super::head::Head;
use crate::nc::{Axis, CutterPath, MoveSink, Note, Operation, Pose, Tracer, word};
use crate::process::cutting::Feed;

/// The program runs this far before the tool's first touch, and after its last.
const MARGIN: f64 = 1.0;
/// The tool waits this far above the uncut surface.
const SAFE_HEIGHT: f64 = 2.0;

/// The pass, which runs on by `margin` at each end of the head's stroke.
fn pass(head: &Head, mm_min: f64, margin: f64, sink: MoveSink) {
    let ((first, last), z) = (head.stroke(), -1e-3 * head.grooves.depth);
    let [start, end] = [1e-3 * first - margin, 1e-3 * last + margin].map(|x| Pose::new(x, 0.0, z));
    let mut tool = Tracer::new(start.at_height(SAFE_HEIGHT), sink);
    tool.rapid(start.at_height(SAFE_HEIGHT));
    tool.link(start, mm_min);
    tool.cut(end, mm_min);
    tool.rapid(end.at_height(SAFE_HEIGHT));
}

/// The seconds from the tool's first touch to its last.
pub fn cutting_time(head: &Head, feed: Feed) -> f64 {
    let mut seconds = 0.0;
    pass(head, feed.mm_min, 0.0, &mut |motion| {
        seconds += if motion.cuts() { motion.seconds() } else { 0.0 };
    });
    seconds
}

/// The path for an NC program, with the spindle at the nearest whole speed.
pub fn cutter_path(head: Head, feed: Feed) -> CutterPath {
    let (feed, tilt) = (feed.at_whole_speed(), word(1e6 * head.tilt, 3, false));
    CutterPath {
        title: "FACE CUT, ONE PASS".into(),
        zero: Note::fact(
            "Z0 IS THE TIP TOUCHING THE UNCUT SURFACE AT THE FRONT OF THE HEAD",
            &[],
        ),
        notes: vec![
            Note::fact(
                "X AND Y ARE THE SPINDLE AXIS. Y0 IS THE CENTRE LINE OF THE PART",
                &[],
            ),
            Note::fact(
                "PART FROM 0 TO {} IN X AND {} WIDE. SWING RADIUS {}",
                &[head.length, head.width, head.swing].map(|um| 1e-3 * um),
            ),
            Note::fact(
                format!("TILT THE HEAD BY {tilt} MICRORADIANS, LOW ON THE PLUS X SIDE"),
                &[],
            ),
        ],
        axes: &[Axis::X, Axis::Y, Axis::Z],
        is_lathe: false,
        follows_curves: false,
        rpm: feed.rpm,
        roughing: None,
        spiral_points: 0.0,
        safe_z: SAFE_HEIGHT,
        length_error: 1e-6,
        rate_error: 1e-5,
        operations: vec![Operation {
            heading: None,
            moves: Box::new(move |sink| pass(&head, feed.mm_min, MARGIN, sink)),
        }],
    }
}
