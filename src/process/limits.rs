//! What the material, the tool and the machine allow.

use super::{Breach, Candidate, Conditions, Limit, Sweep};
use crate::geometry::solve::boundary;
use crate::input::{Field, is_default};
use crate::units::Unit::{MS2, Mm, MmMin, MmS, PerS, Rpm, Um};
use crate::units::round_down;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

const fn feed_rate(path: &'static str, label: &'static str) -> Field {
    Field::number(path, label, MmMin, [0.001, 1e5]).optional()
}

const fn chip(path: &'static str, label: &'static str) -> Field {
    Field::number(path, label, Um, [0.001, 1e4])
        .usual(0.01, 20.0)
        .optional()
}

/// The input for the highest spindle speed that the machine allows, in rpm.
pub const MAX_SPINDLE: Field = Field::number(
    "limits.max_spindle_rpm",
    "Max spindle",
    Rpm,
    [1.0, 500_000.0],
)
.usual(200.0, 20_000.0)
.optional()
.help("The fastest that the machine's spindle may run.");
/// The input for the highest feed rate that the machine allows, in mm/min.
pub const MAX_FEED: Field = feed_rate("limits.max_feed_mm_min", "Max feed")
    .usual(5.0, 3000.0)
    .help("The highest feed rate that the machine may run.");
/// The input for the lowest feed rate that the machine runs smoothly, in mm/min.
pub const MIN_FEED: Field = feed_rate("limits.min_feed_mm_min", "Min feed")
    .usual(0.1, 1000.0)
    .help("The lowest feed rate that the machine runs smoothly.");
/// The input for the longest stroke that the servo may make in one revolution, in µm.
pub const MAX_STROKE: Field = Field::number("limits.max_stroke_um", "Max Z stroke", Um, [0.1, 1e6])
    .usual(10.0, 25_000.0)
    .optional()
    .help("The most that Z may move in and out in one revolution.");
/// The input for the highest speed of Z in a servo cut, in mm/s.
pub const MAX_Z_SPEED: Field =
    Field::number("limits.max_z_speed_mm_s", "Max Z speed", MmS, [0.001, 1e4])
        .usual(1.0, 100.0)
        .optional()
        .help("The fastest that Z may move in a servo cut.");
/// The input for the highest acceleration of Z in a servo cut, in m/s².
pub const MAX_Z_ACCELERATION: Field =
    Field::number("limits.max_z_acceleration_m_s2", "Max Z acceleration", MS2, [1e-4, 1e4])
        .usual(0.01, 5.0)
        .optional()
        .help("The most that Z can bear while it still follows its path. It usually sets the spindle speed of a servo cut.");
/// The input for how many lines of a program the control can run in a second.
pub const MAX_BLOCKS: Field = Field::number(
    "limits.max_blocks_per_s",
    "Max blocks a second",
    PerS,
    [1.0, 1e6],
)
.usual(200.0, 10_000.0)
.optional()
.help("How many lines of a servo program the control can run in one second.");
/// The input for the widest step between passes, in µm.
pub const MAX_STEP: Field = Field::number("limits.max_step_um", "Max step", Um, [0.01, 1e4])
    .usual(1.0, 500.0)
    .optional()
    .help("The widest step that may be used.");
/// The input for the finest step between passes, in µm.
pub const MIN_STEP: Field = Field::number("limits.min_step_um", "Min step", Um, [0.01, 1e4])
    .usual(0.1, 100.0)
    .optional()
    .help("The finest step that may be used.");
/// The input for the thickest chip that any pass may take, in µm.
pub const MAX_CHIP: Field = chip("limits.max_chip_thickness_um", "Max chip").help(
    "The thickest chip that any pass may take, including the first. A brittle material cracks above its critical chip. Left empty, the material's own is used.",
);
/// The input for the thickness that the chip must reach somewhere, in µm.
pub const MIN_CHIP: Field = chip("limits.min_chip_thickness_um", "Minimum chip")
    .help("The chip must be at least this thick somewhere, or the edge rubs.");
/// The input for how deep cracks reach in a brittle material, in µm.
pub const CRACK_DEPTH: Field = Field::number("limits.crack_depth_um", "Crack depth", Um, [0.001, 1e4])
    .usual(0.05, 20.0)
    .optional()
    .help("How deep the cracks go. Further than this above the finished surface, the chip may be thicker than its limit.");
/// The input for the most feed that one tooth of an end mill can bear, in µm.
pub const MAX_FEED_PER_TOOTH: Field = Field::number(
    "limits.max_feed_um_tooth",
    "Max feed per tooth",
    Um,
    [0.001, 1e4],
)
.usual(0.1, 50.0)
.default_is("2 % of ⌀")
.help("The most feed that one tooth can bear, including what run-out adds. Use the maker's figure. The default is a rule of thumb, and is lower in a cut that is deeper than the diameter.");
/// The input for the shortest entry that the optimiser may use, in mm.
pub const MIN_ENTRY: Field = Field::number("limits.min_entry_mm", "Min entry", Mm, [0.0, 900.0])
    .usual(0.05, 10.0)
    .optional()
    .help("The shortest entry that the optimiser may use.");
/// The input for what the optimiser adds to the entry and the retreat for safety, in mm.
pub const MARGIN: Field = Field::number("limits.margin_mm", "Safety margin", Mm, [0.0, 100.0])
    .usual(0.005, 2.0)
    .default_is("0.05")
    .help("What the optimiser adds to the entry and the retreat that only just clear the part.");

/// What the material, the tool and the machine allow. Every limit is optional, and each process
/// takes the keys that apply to it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct Limits {
    /// The highest speed at which the spindle may run, in rpm.
    #[serde(skip_serializing_if = "is_default")]
    pub max_spindle_rpm: Option<f64>,
    /// The lowest feed rate that the machine runs smoothly, in mm/min.
    #[serde(skip_serializing_if = "is_default")]
    pub min_feed_mm_min: Option<f64>,
    /// The highest feed rate that the machine may run, in mm/min.
    #[serde(skip_serializing_if = "is_default")]
    pub max_feed_mm_min: Option<f64>,
    /// The longest stroke of Z in one revolution of a servo cut, in µm.
    #[serde(skip_serializing_if = "is_default")]
    pub max_stroke_um: Option<f64>,
    /// The highest speed of Z in a servo cut, in mm/s.
    #[serde(skip_serializing_if = "is_default")]
    pub max_z_speed_mm_s: Option<f64>,
    /// The highest acceleration of Z in a servo cut, in m/s².
    #[serde(skip_serializing_if = "is_default")]
    pub max_z_acceleration_m_s2: Option<f64>,
    /// How many lines of a servo program the control can run in one second.
    #[serde(skip_serializing_if = "is_default")]
    pub max_blocks_per_s: Option<f64>,
    /// The finest step between passes that may be used, in µm.
    #[serde(skip_serializing_if = "is_default")]
    pub min_step_um: Option<f64>,
    /// The widest step between passes that may be used, in µm.
    #[serde(skip_serializing_if = "is_default")]
    pub max_step_um: Option<f64>,
    /// The thickest chip that any pass may take, the first included, in µm. A brittle material
    /// cracks above its critical thickness.
    #[serde(skip_serializing_if = "is_default")]
    pub max_chip_thickness_um: Option<f64>,
    /// The thickness that the chip must reach somewhere, in µm. Under it the edge rubs.
    #[serde(skip_serializing_if = "is_default")]
    pub min_chip_thickness_um: Option<f64>,
    /// How deep cracks reach, in µm. The chip may pass its limit where the edge stands higher than
    /// this above the finished surface.
    #[serde(skip_serializing_if = "is_default")]
    pub crack_depth_um: Option<f64>,
    /// The most feed that one tooth of an end mill can bear, with what run-out adds, in µm. The
    /// default is 2 % of the diameter, and less in a cut that is deeper than the diameter.
    #[serde(skip_serializing_if = "is_default")]
    pub max_feed_um_tooth: Option<f64>,
    /// The shortest entry that the optimiser may use, in mm.
    #[serde(skip_serializing_if = "is_default")]
    pub min_entry_mm: Option<f64>,
    /// What the optimiser adds to the entry and the retreat that only just clear the part, in mm.
    /// The default is 0.05.
    #[serde(skip_serializing_if = "is_default")]
    pub margin_mm: Option<f64>,
}

impl Limits {
    /// The upper limits that a cut breaks. These are the ones that a slower feed or a finer step
    /// may mend, and those of the spindle and the tool.
    pub(crate) fn exceeded(&self, cut: &dyn Candidate) -> Vec<Breach> {
        let conditions = cut.conditions();
        let Conditions { rpm, step_um, .. } = conditions;
        let over =
            |limit: Limit, field: &'static Field, found: Option<f64>, allowed: Option<f64>| {
                Breach::over(limit, field, found?, allowed?)
            };
        let chip = self
            .max_chip_thickness_um
            .map(|_| cut.thickest_chip(self.crack_depth_um));
        let (per_tooth, usual) = cut.feed_per_tooth().unzip();
        let breaches = [
            over(
                Limit::Spindle,
                &MAX_SPINDLE,
                Some(rpm),
                self.max_spindle_rpm,
            ),
            over(Limit::MaxChip, &MAX_CHIP, chip, self.max_chip_thickness_um),
            over(
                Limit::FeedPerTooth,
                &MAX_FEED_PER_TOOTH,
                per_tooth,
                self.max_feed_um_tooth.or(usual),
            ),
            over(
                Limit::MaxFeed,
                &MAX_FEED,
                Some(conditions.feed_mm_min()),
                self.max_feed_mm_min,
            ),
            over(Limit::MaxStep, &MAX_STEP, step_um, self.max_step_um),
        ];
        cut.misfits()
            .into_iter()
            .chain(breaches.into_iter().flatten())
            .collect()
    }

    /// The lower limits that a cut falls short of. Only a faster feed or a wider step can mend
    /// them.
    pub(crate) fn not_reached(&self, cut: &dyn Candidate) -> Vec<Breach> {
        let conditions = cut.conditions();
        let under =
            |limit: Limit, field: &'static Field, found: Option<f64>, allowed: Option<f64>| {
                Breach::under(limit, field, found?, allowed?)
            };
        let least_chip = Some(
            cut.minimum_chip()
                .max(self.min_chip_thickness_um.unwrap_or(0.0)),
        )
        .filter(|&um| um > 0.0);
        let breaches = [
            under(
                Limit::MinChip,
                &MIN_CHIP,
                least_chip.map(|_| cut.steady_chip()),
                least_chip,
            ),
            under(
                Limit::MinFeed,
                &MIN_FEED,
                Some(conditions.feed_mm_min()),
                self.min_feed_mm_min,
            ),
            under(
                Limit::MinStep,
                &MIN_STEP,
                conditions.step_um,
                self.min_step_um,
            ),
        ];
        breaches.into_iter().flatten().collect()
    }

    /// The largest value of a sweep that exceeds no limit, and the limit that forbids more.
    pub(crate) fn ceiling(&self, sweep: &Sweep) -> (f64, Limit) {
        let forbids = |value: f64| {
            self.exceeded((sweep.at)(value).as_ref())
                .first()
                .map(|breach| breach.limit)
        };
        let (least, most) = sweep.allowed;
        let Some(at_most) = forbids(most) else {
            return (most, Limit::Range);
        };
        let top = boundary(least.ln(), most.ln(), |log| forbids(log.exp()).is_none()).exp();
        // Rounding gives back a limit of 14 as 14, and not as a hair more or less.
        (
            round_down(top, 8).max(least),
            forbids(top * (1.0 + 1e-6)).unwrap_or(at_most),
        )
    }

    /// Every limit that a cut breaks, with the upper limits first.
    pub(crate) fn broken(&self, cut: &dyn Candidate) -> Vec<Breach> {
        [self.exceeded(cut), self.not_reached(cut)].concat()
    }
}
