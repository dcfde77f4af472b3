//! What turning and raster cutting share of roughing: its limits, its notes for the operator, and
//! the cracks that it leaves in a brittle part. Lengths are in mm.

use super::limits::{CRACK_DEPTH, Limits};
use super::set_up::Rotor;
use crate::error::Problem;
use crate::input::Edit;
use crate::nc::{Note, RoughingSetUp};
use crate::part::fields::{LAST_PASSES, ROUGHING_FEED, ROUGHING_SPINDLE};
use crate::part::{Correction, Stock, allowance};
use crate::text::message;
use crate::units::Unit::Um;

/// What is wrong when roughing takes a thicker chip than a brittle material can bear.
#[derive(Debug, Clone)]
pub struct RoughingCracks {
    /// The warning, which gives the numbers and says what to do.
    pub warning: Problem,
    /// Whether cracks are known to stay in the finished part. If not, their depth is not known.
    pub remain: bool,
    /// The edit that adds enough last passes to remove them, if any number will.
    pub cure: Option<Edit>,
}

/// The roughing of a part, with the finishing cut that follows it.
#[derive(Clone, Copy)]
pub struct RoughCut<'a> {
    /// What is roughed off, in at least one pass.
    pub stock: &'a Stock,
    /// The depth of the finishing cut.
    pub depth: f64,
    /// The cosine of the part's steepest slope.
    pub cos_steepest: f64,
}

impl<'a> RoughCut<'a> {
    /// There is none unless the stock needs a roughing pass.
    pub fn of(stock: Option<&'a Stock>, depth: f64, cos_steepest: f64) -> Option<Self> {
        stock.filter(|stock| stock.passes > 0).map(|stock| Self {
            stock,
            depth,
            cos_steepest,
        })
    }

    /// How far the chords of a roughing pass may stray from their curve. On a steep slope, the
    /// passes lie much closer to the part than their lift says.
    pub fn chord_error(&self) -> f64 {
        self.depth * (0.5 * self.cos_steepest).min(0.05)
    }

    /// The same for a pass that runs `raised` above the last one, which takes off what it leaves.
    pub fn chord_error_at(&self, raised: f64) -> f64 {
        (0.05 * self.cos_steepest * raised.min(self.stock.step)).max(self.chord_error())
    }

    /// The tool and the whole spindle speed that a program roughs with.
    pub fn set_up(&self) -> RoughingSetUp {
        RoughingSetUp {
            rpm: self.stock.rpm.round(),
            nose: self.stock.nose,
        }
    }

    /// The feed rate at that speed, in mm/min.
    pub fn program_rate(&self) -> f64 {
        1e-3 * self.stock.feed_um_rev * self.set_up().rpm
    }

    /// Warnings about speeds that are too high for the machine. `rpm` is the speed of finishing,
    /// which has warnings of its own, and `diameter` is that of the `rotor`.
    pub fn warnings(&self, rpm: f64, rotor: Rotor, diameter: f64, limits: &Limits) -> Vec<Problem> {
        let is_over = |found: f64, most: Option<f64>| most.is_some_and(|most| found > most);
        let feed = is_over(self.stock.mm_min(), limits.max_feed_mm_min).then(|| {
            let message = "The roughing feed is over the machine's limit.";
            Problem::new(ROUGHING_FEED.path, message)
        });
        let spindle = match is_over(self.stock.rpm, limits.max_spindle_rpm) {
            true => Some(Problem::new(
                "",
                "The spindle speed is over the machine's limit.",
            )),
            false => rotor.unsafe_speed(self.stock.rpm, Some(diameter), limits),
        };
        let spindle = (spindle.filter(|_| self.stock.rpm > rpm))
            .map(|problem| problem.within("Roughing").blaming(ROUGHING_SPINDLE.path));
        feed.into_iter().chain(spindle).collect()
    }

    /// Finds whether roughing cracks the part, if a chip over `critical_um` does so and its cracks
    /// go `crack_depth_um` deep. `chip` gives the thickest chip of roughing under a height, both in
    /// µm. The passes that follow remove least where the part is steepest.
    pub fn cracks(
        &self,
        critical_um: f64,
        crack_depth_um: Option<f64>,
        chip: &dyn Fn(Option<f64>) -> f64,
    ) -> Option<RoughingCracks> {
        let (per_pass, strays) = (
            1e3 * self.depth * self.cos_steepest,
            1e3 * self.chord_error(),
        );
        let removed = (self.stock.last_passes + 1) as f64 * per_pass - strays;
        // Only a crack that starts this close to the roughed surface outlasts the later passes.
        let left = crack_depth_um.map(|depth| depth - removed);
        let chip = chip(left.map(|height| height.max(0.0)));
        if chip <= critical_um || left.is_some_and(|height| height <= 0.0) {
            return None;
        }
        let Some(depth) = crack_depth_um else {
            let message = message!(
                "Roughing takes a chip of {}, which is over the limit of {}, so it may leave cracks. Type the crack depth, to see whether finishing removes them, or rough at a slower feed.",
                Um.lower_limit(chip),
                Um.upper_limit(critical_um)
            );
            return Some(RoughingCracks {
                warning: Problem::new(CRACK_DEPTH.path, message),
                remain: false,
                cure: None,
            });
        };
        let needed = ((depth + strays) / per_pass + 1e-9).ceil() - 1.0;
        let is_possible = LAST_PASSES.check(needed).is_ok();
        let message = message!(
            "Roughing leaves cracks {} deep, and finishing removes only {}. {}",
            Um.given(depth),
            Um.upper_limit(removed),
            match is_possible {
                true => format!("Set the last passes to {needed} to remove them."),
                false => "Finish with a deeper cut, or rough at a slower feed.".into(),
            }
        );
        Some(RoughingCracks {
            warning: Problem::new(LAST_PASSES.path, message),
            remain: true,
            cure: is_possible.then(|| Edit::new(&LAST_PASSES, needed as u32)),
        })
    }
}

/// Tells the operator which blank a program is for. `passes` names what roughing is counted in.
pub fn blank_note(
    stock: Option<&Stock>,
    correction: &Correction,
    depth: f64,
    passes: &str,
) -> Note {
    if correction.is_a_recut() {
        return Note::fact(
            "RECUT OF THE MEASURED PART, AND NOT FOR A NEW BLANK. THE PASS FEEDS IN BY {} TO CLEAN UP, SO DO NOT SHIFT Z FOR THAT",
            &[correction.feed_in],
        );
    }
    let Some(stock) = stock else {
        return Note::fact("THE BLANK MUST ALREADY BE WITHIN {} OF THE PART", &[depth]);
    };
    let shape = match (stock.radius(), stock.curvature) {
        (Some(_), _) => "SPHERE OF RADIUS {}",
        (_, Some(_)) => "FLAT",
        _ => "FORMED BLANK",
    };
    let lengths =
        (stock.radius().into_iter()).chain([stock.vertex + allowance(Some(stock), depth)]);
    Note::fact(
        format!(
            "{} ROUGHING {passes} FROM A {shape} THAT CROSSES THE AXIS AT Z {{}}",
            stock.passes
        ),
        &Vec::from_iter(lengths),
    )
}

/// Tells the operator that the program holds a correction, and which way the part must lie for it.
pub fn correction_note(correction: &Correction) -> Option<Note> {
    let text = match correction.is_symmetric() {
        true => "THE FINISHING PASS TAKES OUT A MEASURED FORM ERROR",
        false => {
            "THE FINISHING PASS TAKES OUT A MEASURED FORM ERROR THAT IS NOT SYMMETRIC. HOLD THE PART AT THE SAME ANGLE AS FOR ITS LAST CUT"
        }
    };
    correction.is_given().then(|| Note::fact(text, &[]))
}
