//! What each G-code and M-code means. A code that is not listed could move the tool.

use super::program::Fault;

/// How the tool goes to the place that a line names.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Motion {
    /// G00.
    Rapid,
    /// G01.
    Line,
    /// G02 or G03.
    Arc { is_clockwise: bool },
}

/// What an F word gives.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum FeedMode {
    /// G93: the time of each move, or its inverse.
    Timed,
    /// G94.
    PerMinute,
    /// G95.
    PerRevolution,
}

/// A code that takes the line's axis words for something other than a move.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum AxisUse {
    /// G04, whose X is a time.
    Dwell,
    /// G53 sends the tool to a place on the machine, which is not known on the part.
    MachinePlace,
    /// G28 and G30 do so too, but first make a rapid move to the place that the line names.
    Home,
    /// G52.
    LocalShift,
    /// G92, and G50 on a lathe, say where the tool now is. With S they limit the spindle's speed.
    SetPosition,
}

/// The meaning of a code.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Code {
    /// It sets how the tool moves.
    Motion(Motion),
    /// It gives the line's axis words another meaning.
    AxisUse(AxisUse),
    /// It sets the two axes of an arc, as indices of X, Y and Z.
    Plane([usize; 2]),
    /// It sets the unit of length. G70 and G71 do so only on ultra-precision controls.
    Units { mm: f64, is_ultra_precision: bool },
    /// It says whether X is a diameter.
    Diameter(bool),
    /// It says whether places are given from the last one.
    Incremental(bool),
    /// It says whether the centre of an arc is given from the zero.
    AbsoluteCentres(bool),
    /// It says what F gives.
    FeedMode(FeedMode),
    /// It says whether S is a cutting speed.
    CuttingSpeed(bool),
    /// It chooses a work offset.
    WorkOffset,
    /// G64 lets moves run into each other.
    Blend,
    /// G92.1 takes back what G92 set.
    ClearPosition,
    /// It starts the spindle forwards (1) or backwards (−1), or stops it (0).
    Spindle(f64),
    /// M78 makes the spindle an axis.
    SpindleAsAxis,
    /// It ends the program.
    End,
    /// It does not change where the tool goes.
    Harmless,
    /// It stands in the opening and closing lines of public Moore Nanotech programs, but no manual
    /// says what it does.
    Unconfirmed,
    /// It is an M-code of one machine's own. Most such codes switch something on or off.
    Switch,
}

/// Looks up a `G` or an `M` with its number.
pub fn meaning(letter: u8, number: f64, is_lathe: bool) -> Result<Code, Fault> {
    let units = |mm, is_ultra_precision| Code::Units {
        mm,
        is_ultra_precision,
    };
    let refuse = |what: &str| Err(format!("has {}{number}, {what}.", letter as char));
    // A code may have one decimal, so it is matched in tenths.
    Ok(match (letter, (10.0 * number).round() as i64) {
        (b'G', 0) => Code::Motion(Motion::Rapid),
        (b'G', 10) => Code::Motion(Motion::Line),
        (b'G', tenths @ (20 | 30)) => Code::Motion(Motion::Arc {
            is_clockwise: tenths == 20,
        }),
        (b'G', 40) => Code::AxisUse(AxisUse::Dwell),
        (b'G', tenths @ (70 | 80)) if is_lathe => Code::Diameter(tenths == 70),
        (b'G', 170) => Code::Plane([0, 1]),
        (b'G', 180) => Code::Plane([2, 0]),
        (b'G', 190) => Code::Plane([1, 2]),
        (b'G', tenths @ (200 | 700)) => units(25.4, tenths == 700),
        (b'G', tenths @ (210 | 710)) => units(1.0, tenths == 710),
        (b'G', 280 | 300) => Code::AxisUse(AxisUse::Home),
        (b'G', 530) => Code::AxisUse(AxisUse::MachinePlace),
        (b'G', 410 | 411 | 420 | 421) => {
            return refuse(
                "which turns on the control's own compensation for the tool. The dry run cannot know the path that follows",
            );
        }
        (b'G', 500) if is_lathe => Code::AxisUse(AxisUse::SetPosition),
        (b'G', 520) => Code::AxisUse(AxisUse::LocalShift),
        (b'G', 540 | 541 | 550 | 560 | 570 | 580 | 590..=593 | 1540 | 5050..=5990) => {
            Code::WorkOffset
        }
        (b'G', 640) => Code::Blend,
        (b'G', tenths @ (900 | 910)) => Code::Incremental(tenths == 910),
        (b'G', tenths @ (901 | 911)) => Code::AbsoluteCentres(tenths == 901),
        (b'G', 920) => Code::AxisUse(AxisUse::SetPosition),
        (b'G', 921) => Code::ClearPosition,
        (b'G', 930) => Code::FeedMode(FeedMode::Timed),
        (b'G', 940) => Code::FeedMode(FeedMode::PerMinute),
        (b'G', 950) => Code::FeedMode(FeedMode::PerRevolution),
        (b'G', 960) if is_lathe => Code::CuttingSpeed(true),
        (b'G', 970) => Code::CuttingSpeed(false),
        (b'G', 980) if is_lathe => Code::FeedMode(FeedMode::PerMinute),
        (b'G', 990) if is_lathe => Code::FeedMode(FeedMode::PerRevolution),
        (b'G', 80 | 90 | 150 | 400 | 430 | 490 | 500 | 610 | 611 | 630 | 690 | 800 | 980 | 990) => {
            Code::Harmless
        }
        (b'G', 1030 | 1440) | (b'M', 261 | 290) => Code::Unconfirmed,
        (b'G', _) => return refuse("which the dry run does not know. It could move the tool"),
        (_, 20 | 300) => Code::End,
        (_, 30) => Code::Spindle(1.0),
        (_, 40) => Code::Spindle(-1.0),
        (_, 50 | 190) => Code::Spindle(0.0),
        (_, 0 | 10 | 60 | 70 | 80 | 90) => Code::Harmless,
        (_, 780) if is_lathe => Code::SpindleAsAxis,
        (_, 970 | 980 | 990 | 1980) => {
            return refuse("which calls or leaves a subprogram. The dry run cannot follow it");
        }
        _ => Code::Switch,
    })
}
