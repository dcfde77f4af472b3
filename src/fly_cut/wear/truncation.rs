//! A worn tool cuts nothing thinner than its critical chip thickness, so both ends of the chip are
//! missing. This goes from that thickness to the chip that is left, and back.

use super::fields::{CHIP_LENGTH, ENTRY_WIDTH, EXIT_WIDTH};
use crate::error::{Result, require};
use crate::fly_cut::chip::Chip;
use crate::fly_cut::setup::Setup;
use crate::geometry::extent;
use crate::geometry::solve::{boundary, last_positive};
use crate::input::Field;
use crate::text::message;
use crate::units::Unit;
use serde::Serialize;
use tsify::Tsify;

/// The chip that a worn tool leaves, with both its thin ends missing. Positions are measured along
/// the swing from where the whole chip would begin.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Truncation {
    /// Where the truncated chip begins, in µm.
    pub entry_position_um: f64,
    /// Where the truncated chip ends, in µm.
    pub exit_position_um: f64,
    /// The chip's width at the end that the tool enters, in µm.
    pub entry_width_um: f64,
    /// The chip's width at the end that the tool leaves, in µm.
    pub exit_width_um: f64,
    /// The truncated chip's length before cutting compresses it, in µm.
    pub length_um: f64,
}

/// A value with the range that a measurement's tolerance gives it.
#[derive(Debug, Clone, Copy)]
pub struct Ranged {
    /// The value that the measurement gives if it is exact.
    pub value: f64,
    /// The least value within the tolerance.
    pub low: f64,
    /// The greatest value within the tolerance.
    pub high: f64,
}

impl Ranged {
    /// Returns `value` with a range of `tolerance` either way, which stops at zero.
    pub fn about(value: f64, tolerance: f64) -> Self {
        Self {
            value,
            low: (value - tolerance).max(0.0),
            high: value + tolerance,
        }
    }

    fn spanning(value: f64, others: impl IntoIterator<Item = f64>) -> Self {
        let (low, high) = extent(others.into_iter().chain([value]));
        Self { value, low, high }
    }

    /// Returns the mean of two values, with the means of their lower and their upper ends.
    pub fn mean(&self, other: &Self) -> Self {
        Self {
            value: 0.5 * (self.value + other.value),
            low: 0.5 * (self.low + other.low),
            high: 0.5 * (self.high + other.high),
        }
    }
}

/// The critical chip thicknesses that the measured widths of a chip give.
#[derive(Debug, Clone)]
pub struct FromWidths {
    /// The thickness from the entry width, in µm, if that was measured.
    pub entry: Option<Ranged>,
    /// The thickness from the exit width, in µm, if that was measured.
    pub exit: Option<Ranged>,
    /// A reason to doubt the reading, if there is one.
    pub doubt: Option<Doubt>,
}

/// A reason why measured widths may give the wrong wear.
#[derive(Debug, Clone, Copy)]
pub enum Doubt {
    /// One width was given, and two sections of the chip have it.
    TwoSections,
    /// The chip tapers, yet its exit was given as no narrower than its entry. The widths may be
    /// swapped, or both from one end.
    WideExit,
}

/// The whole chip of a probing cut, used as a gauge to turn a measured width or length into a
/// critical thickness, and back.
pub struct Gauge {
    /// The chip as a fresh tool would cut it.
    pub chip: Chip,
    /// The greatest thickness of that chip, in µm.
    pub max_thickness: f64,
}

impl Gauge {
    /// Builds the gauge for the cut that made the chips.
    pub fn new(setup: &Setup) -> Self {
        let chip = Chip::new(setup);
        let max_thickness = chip.greatest_thickness(chip.thickest);
        Self {
            chip,
            max_thickness,
        }
    }

    /// Returns the swing angles, in radians, between which the chip is thicker than `critical` µm.
    /// It gives `None` if no chip forms.
    pub fn kept(&self, critical: f64) -> Option<[f64; 2]> {
        let chip = &self.chip;
        let spare = |angle: f64| chip.greatest_thickness(angle) - critical;
        let ends = || [chip.entry, chip.exit].map(|end| last_positive(chip.thickest, end, spare));
        (critical < self.max_thickness).then(ends)
    }

    /// Returns the ends of the chip that is left when the tool cuts nothing thinner than `critical`
    /// µm. It gives `None` if no chip forms.
    pub fn truncation(&self, critical: f64) -> Option<Truncation> {
        let ([entry, exit], chip) = (self.kept(critical)?, &self.chip);
        Some(Truncation {
            entry_position_um: chip.position(entry),
            exit_position_um: chip.position(exit),
            entry_width_um: chip.slice(entry).width(),
            exit_width_um: chip.slice(exit).width(),
            length_um: chip.position(exit) - chip.position(entry),
        })
    }

    /// Finds the critical thickness from a chip's measured length, both in µm. `seen` times
    /// `compression` is the length between the two truncated ends.
    pub fn read_length(&self, seen: f64, compression: f64, tolerance: f64) -> Result<Ranged> {
        let chip = &self.chip;
        let longest = chip.position(chip.exit) / compression;
        require!(
            seen < longest,
            CHIP_LENGTH.path,
            message!(
                "At this compression the whole chip is {} long, so a truncated one must be shorter.",
                Unit::Um.upper_limit(longest)
            )
        );
        let thickness = |seen: f64| {
            let sweep = (chip.exit - chip.entry) * (seen / longest).clamp(0.0, 1.0);
            let is_thinner =
                |a: f64| chip.greatest_thickness(a) <= chip.greatest_thickness(a + sweep);
            let first = chip.entry.max(chip.thickest - sweep);
            let entry = boundary(first, chip.thickest.min(chip.exit - sweep), is_thinner);
            chip.greatest_thickness(entry)
        };
        let ends = [seen - tolerance, seen + tolerance].map(thickness);
        Ok(Ranged::spanning(thickness(seen), ends))
    }

    /// Finds the critical thickness from the width measured at each end of a chip, all in µm. It
    /// refuses a width that is greater than any section of the chip.
    pub fn read_widths(
        &self,
        entry: Option<f64>,
        exit: Option<f64>,
        tolerance: f64,
    ) -> Result<FromWidths> {
        let chip = &self.chip;
        let (widest, most) = chip.widest();
        // A horizontal cut's chip is widest almost at its entry, and tapers from there.
        let tapers =
            widest < chip.thickest && chip.greatest_thickness(widest) < 0.25 * self.max_thickness;
        let sections = |field: &Field, width: Option<f64>, end: f64, far_end: f64| {
            let Some(width) = width else {
                return Ok(Vec::new());
            };
            require!(
                width <= most,
                field.path,
                message!(
                    "No section of this chip is {} wide: its width runs from 0 to {}. \
                 Check the scale, and the cut that made the chips.",
                    Unit::Um.given(width),
                    Unit::Um.upper_limit(most)
                )
            );
            let towards = |tip: f64| self.section_towards(widest, tip, width, tolerance);
            if tapers {
                return Ok(vec![towards(chip.exit).1]);
            }
            let is_on_its_side = |&(angle, _): &(f64, Ranged)| {
                (angle - chip.thickest) * (end - chip.thickest) >= 0.0
            };
            let beyond_the_widest = Some(towards(far_end)).filter(is_on_its_side);
            Ok(beyond_the_widest
                .into_iter()
                .chain([towards(end)])
                .map(|s| s.1)
                .collect())
        };
        let entries: Vec<Ranged> = sections(&ENTRY_WIDTH, entry, chip.entry, chip.exit)?;
        let exits: Vec<Ranged> = sections(&EXIT_WIDTH, exit, chip.exit, chip.entry)?;
        // Where two sections have a width, the other end says which was meant.
        let nearest = |own: &[Ranged], other: &[Ranged]| {
            let gap = |r: &Ranged| extent(other.iter().map(|o| (o.value - r.value).abs())).0;
            own.iter().copied().min_by(|a, b| gap(a).total_cmp(&gap(b)))
        };
        Ok(FromWidths {
            entry: nearest(&entries, &exits),
            exit: nearest(&exits, &entries),
            doubt: match (entries.len(), exits.len()) {
                (2, 0) | (0, 2) => Some(Doubt::TwoSections),
                (1, 1) if tapers && exit >= entry => Some(Doubt::WideExit),
                _ => None,
            },
        })
    }

    /// The angle and thickness of the section of `width` between the widest one and a `tip`.
    fn section_towards(&self, widest: f64, tip: f64, width: f64, tolerance: f64) -> (f64, Ranged) {
        let chip = &self.chip;
        let angle_of = |width: f64| boundary(widest, tip, |a| chip.slice(a).width() >= width);
        let angle = angle_of(width);
        let (low, high) = match tolerance {
            0.0 => (angle, angle),
            _ => extent([width - tolerance, width + tolerance].map(angle_of)),
        };
        let others =
            [low, high, chip.thickest.clamp(low, high)].map(|a| chip.greatest_thickness(a));
        (
            angle,
            Ranged::spanning(chip.greatest_thickness(angle), others),
        )
    }
}
