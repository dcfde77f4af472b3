//! The inputs that all processes have, and the ways to give a feed.

use super::Parameter;
use crate::error::{Problem, Result, require};
use crate::input::{Field, at_most_one};
use crate::text::message;
use crate::units::Spindle;
use crate::units::Unit::{self, MmMin, Rpm, Um, UmRev, UmTooth};
use serde::Serialize;
use tsify::Tsify;

pub use crate::edge::fields::NOSE;
/// The input for the spindle speed, in rpm.
pub const SPINDLE: Field = Field::number("cut.spindle_rpm", "Spindle speed", Rpm, [1.0, 500_000.0])
    .usual(200.0, 20_000.0)
    .moving_the_cut()
    .help("Each revolution leaves one mark.");
/// The input for the feed as a rate, in mm/min.
pub const FEED_RATE: Field = Field::number("cut.feed_mm_min", "Feed rate", MmMin, [0.001, 1e5])
    .usual(5.0, 3000.0)
    .moving_the_cut()
    .help("How fast the slide moves along a pass.");
/// The input for the feed in µm per revolution.
pub const FEED_PER_REV: Field =
    Field::number("cut.feed_um_rev", "Feed per rev", UmRev, [0.001, 1e4])
        .usual(1.0, 1000.0)
        .moving_the_cut()
        .help("How far the slide moves in one revolution. Give this or the feed rate.");
/// The input for an end mill's feed in µm per tooth.
pub const FEED_PER_TOOTH: Field =
    Field::number("cut.feed_um_tooth", "Feed per tooth", UmTooth, [0.001, 1e4])
        .usual(0.1, 50.0)
        .moving_the_cut()
        .help("How far the slide moves from one tooth to the next. Give this, the feed per rev or the feed rate.");
/// The input for the depth of cut, in µm.
pub const DEPTH: Field = Field::number("cut.depth_um", "Depth of cut", Um, [0.001, 1e4])
    .usual(0.5, 200.0)
    .moving_the_cut()
    .help("From the uncut surface down to the bottom of the marks.");
/// The keys of the two ways to give the feed of a single-point tool. A case uses one of them.
pub const FEED: &[&str] = &[FEED_RATE.path, FEED_PER_REV.path];
/// The keys of all the ways to give a feed. Only an end mill has the last.
pub const ANY_FEED: &[&str] = &[FEED_RATE.path, FEED_PER_REV.path, FEED_PER_TOOTH.path];

/// The feed of a cut, and the input in which the user gave it.
#[derive(Debug, Clone, Copy)]
pub struct Feed {
    /// The input in which the user gave the feed.
    pub field: &'static Field,
    /// The factor that turns a value of that input into µm per revolution.
    pub um_rev_per_unit: f64,
    /// The feed, in µm per revolution.
    pub um_rev: f64,
    /// The feed rate, in mm/min.
    pub mm_min: f64,
    /// The spindle speed that links the two, in rpm.
    pub rpm: f64,
    teeth: f64,
}

impl Feed {
    /// Works out the feed of a single-point tool from either a rate or a feed per revolution.
    pub fn new(rpm: f64, mm_min: Option<f64>, um_rev: Option<f64>) -> Result<Self> {
        Self::with_teeth(rpm, 1.0, [mm_min, um_rev, None])
    }

    /// Works out the feed from one of the three ways to give it. It refuses two of them, none, and
    /// one that puts the feed per revolution out of range.
    pub fn with_teeth(
        rpm: f64,
        teeth: f64,
        [mm_min, um_rev, um_tooth]: [Option<f64>; 3],
    ) -> Result<Self> {
        let ways = [
            (&FEED_RATE, mm_min.map(|given| (given, 1e3 / rpm))),
            (&FEED_PER_REV, um_rev.map(|given| (given, 1.0))),
            (&FEED_PER_TOOTH, um_tooth.map(|given| (given, teeth))),
        ];
        let Some((field, (given, um_rev_per_unit))) = at_most_one(&ways)? else {
            return Err(Problem::new(FEED_RATE.path, "cut.feed_mm_min is missing."));
        };
        let (um_rev, allowed) = (given * um_rev_per_unit, FEED_PER_REV.range());
        require!(
            (allowed.min..=allowed.max).contains(&um_rev),
            field.path,
            message!(
                "At {} this feed is {}. It must be from {} to {}.",
                Rpm.given(rpm),
                UmRev.given(um_rev),
                UmRev.lower_limit(allowed.min),
                UmRev.upper_limit(allowed.max)
            )
        );
        Ok(Self {
            field,
            um_rev_per_unit,
            um_rev,
            mm_min: mm_min.unwrap_or(1e-3 * um_rev * rpm),
            rpm,
            teeth,
        })
    }

    /// The feed as the input at `path` would state it, if that input is a feed.
    pub fn stated_as(&self, path: &str) -> Option<f64> {
        let values = [self.mm_min, self.um_rev, self.um_rev / self.teeth];
        Some(values[ANY_FEED.iter().position(|&way| way == path)?])
    }

    /// What converts a feed that the user types in another unit.
    pub fn spindle(&self) -> Spindle {
        let Self { rpm, teeth, .. } = *self;
        Spindle { rpm, teeth }
    }

    /// The same feed per revolution at the nearest whole speed, which is all that most controls
    /// take.
    pub fn at_whole_speed(self) -> Self {
        let rpm = self.rpm.round();
        Self {
            rpm,
            mm_min: self.mm_min * rpm / self.rpm,
            ..self
        }
    }

    /// The feed that would leave marks `stretch` times as far apart on a flat.
    pub fn times(self, stretch: f64) -> Self {
        Self {
            um_rev: self.um_rev * stretch,
            mm_min: self.mm_min * stretch,
            ..self
        }
    }

    /// Converts a feed in µm per revolution to the unit in which the user gave the feed.
    pub fn in_terms(&self, um_rev: f64) -> f64 {
        um_rev / self.um_rev_per_unit
    }

    /// The unit in which the user gave the feed.
    pub fn unit(&self) -> Unit {
        self.field.range().unit
    }

    /// The result of a search for the fastest feed. `met` is whether the present cut meets the
    /// target, and `found` is the fastest feed in the user's unit.
    pub fn limit(&self, met: bool, found: Option<f64>) -> FeedLimit {
        let um_rev = found.map(|found| found * self.um_rev_per_unit);
        FeedLimit {
            met,
            max_feed_mm_min: um_rev.map(|feed| 1e-3 * feed * self.rpm),
            max_feed_um_rev: um_rev,
        }
    }

    /// The speeds of the cut. `diameter_mm` is where the cutting speed is taken.
    pub fn rates(&self, diameter_mm: Option<f64>) -> Rates {
        Rates {
            spindle_rpm: self.rpm,
            feed_mm_min: self.mm_min,
            feed_um_rev: self.um_rev,
            speed_m_s: diameter_mm.map(|mm| std::f64::consts::PI * mm * self.rpm / 60e3),
        }
    }
}

/// The largest feed whose ideal surface meets the target and leaves nothing uncut.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct FeedLimit {
    /// Whether the ideal surface meets the target at the case's own feed, with nothing uncut.
    pub met: bool,
    /// The largest such feed as a rate, in mm/min. It is absent when no feed meets the target.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_feed_mm_min: Option<f64>,
    /// The same feed in µm per revolution. It is absent when no feed meets the target.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_feed_um_rev: Option<f64>,
}

/// The speeds of a cut, whichever way they were given.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Rates {
    /// The spindle speed, in revolutions per minute.
    pub spindle_rpm: f64,
    /// The feed rate, in mm/min.
    pub feed_mm_min: f64,
    /// The feed, in µm per revolution.
    pub feed_um_rev: f64,
    /// The cutting speed, in m/s. It is absent when the case has no diameter.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub speed_m_s: Option<f64>,
}

/// The roughness by the shop formulas, which know nothing of shift, vibration or the uncut plane.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Textbook {
    /// Sa in nm, as `Σ pitch²/(32·radius)`. The sum is over the cusps along and across the feed.
    pub sa_nm: f64,
    /// Sz in nm, as `Σ pitch²/(8·radius)`, summed in the same way.
    pub sz_nm: f64,
}

impl Textbook {
    /// What the formula for one parameter gives, in nm. That for Sq is `Σ pitch²/(26.8·radius)`.
    pub(crate) fn nm(&self, parameter: Parameter) -> f64 {
        match parameter {
            Parameter::Sa => self.sa_nm,
            Parameter::Sq => self.sz_nm * 8.0 / 26.8,
            Parameter::Sz => self.sz_nm,
        }
    }

    /// Applies the formulas to the pitch and the radius of the marks, in µm, in each direction that
    /// has cusps.
    pub(crate) fn of(cusps: &[(f64, f64)]) -> Self {
        let sum: f64 = cusps
            .iter()
            .map(|(pitch, radius)| pitch * pitch / radius)
            .sum();
        Self {
            sa_nm: 1e3 * sum / 32.0,
            sz_nm: 1e3 * sum / 8.0,
        }
    }
}
