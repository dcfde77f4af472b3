//! Checks a tool against what a part needs of it. Turning and raster cutting both report through
//! this.

use super::{Breach, Limit};
use crate::edge::fields::{LEAD, NOSE, SWING, TRAIL};
use crate::error::{Problem, Result};
use crate::input::Field;
use crate::part::fields::ROUGHING_NOSE;
use crate::part::{Needs, ToolFit};

/// A radius of more than this many mm is as good as straight.
const STRAIGHT: f64 = 1e9;

/// A tool as it sits in the cut. Lengths are in mm. An angle is absent if the case does not give
/// it.
#[derive(Debug, Clone, Copy)]
pub struct ToolInCut {
    /// The radius of the nose, in mm.
    pub nose: f64,
    /// The distance from the spindle axis to the tip, in mm, for a tool that is swung.
    pub swing: Option<f64>,
    /// Where the nose's arc ends on the leading and on the trailing side, in degrees from the tip.
    pub arc_deg: [Option<f64>; 2],
    /// How far past the point of contact the cut reaches on those two sides, in degrees.
    pub engagement_deg: [f64; 2],
    /// The flank below the edge. It is given for a tool whose flank could rub on a hollow that
    /// curves round it.
    pub flank: Option<ClearanceFace>,
    /// Whether the part is flat. A flat may be cut by any stretch of the edge, so every tool fits
    /// it.
    pub is_on_a_flat: bool,
}

/// The face below the cutting edge, which must not rub on the finished surface.
#[derive(Debug, Clone, Copy)]
pub struct ClearanceFace {
    /// The input that gives its angle.
    pub field: &'static Field,
    /// The clearance angle in degrees, if the case gives it.
    pub clearance_deg: Option<f64>,
    /// How far the face reaches below the edge, in mm.
    pub height: f64,
}

/// A way in which a tool fails to fit.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Misfit {
    /// The swing radius is larger than the radius of a hollow in the part.
    SwingGouges,
    /// The nose radius is larger than the radius of a hollow in the part.
    NoseGouges,
    /// The cut runs past an end of the nose's arc.
    PastTheArc,
    /// The flank touches the finished surface.
    FlankRubs,
}

/// How a tool fits a part, or one place on it.
#[derive(Debug, Clone)]
pub struct Fit {
    /// The sizes and angles that the part needs of a tool, as the results give them.
    pub limits: ToolFit,
    /// Whether the case gives every angle that counts. If it does not, a tool that passes the check
    /// might still not fit.
    pub is_described: bool,
    misfits: Vec<(Misfit, Breach)>,
}

impl ToolInCut {
    /// Checks the tool against what a part, or one place on it, needs.
    pub fn fit(&self, needs: &Needs) -> Fit {
        let (touches, curved) = (needs.touches_deg(), |mm: f64| (mm < STRAIGHT).then_some(mm));
        let [lead, trail] = [0, 1].map(|side| touches[side] + self.engagement_deg[side]);
        let [nose, swing] = [needs.largest_nose, needs.largest_swing].map(curved);
        let must_clear = needs.hollow_along_cut > 0.0 || needs.slope_along_cut > 0.0;
        // At this angle the flank is a chord of the curve along the cut.
        let flank = (self.flank.filter(|_| must_clear)).map(|flank| {
            let sin = (0.5 * flank.height * needs.hollow_along_cut).clamp(0.0, 1.0);
            (
                flank,
                (sin.asin() + needs.slope_along_cut.atan()).to_degrees(),
            )
        });
        let over = |field, given: Option<f64>, most: Option<f64>| {
            Breach::over(Limit::Tool, field, given?, most?)
        };
        let under = |field, given: Option<f64>, least: f64| {
            Breach::under(Limit::Tool, field, given?, least)
        };
        let breaches = [
            (Misfit::SwingGouges, over(&SWING, self.swing, swing)),
            (Misfit::NoseGouges, over(&NOSE, Some(self.nose), nose)),
            (Misfit::PastTheArc, under(&LEAD, self.arc_deg[0], lead)),
            (Misfit::PastTheArc, under(&TRAIL, self.arc_deg[1], trail)),
            (
                Misfit::FlankRubs,
                flank.and_then(|(flank, least)| under(flank.field, flank.clearance_deg, least)),
            ),
        ];
        let misfits: Vec<_> = (breaches.into_iter())
            .filter(|_| !self.is_on_a_flat)
            .filter_map(|(misfit, breach)| Some((misfit, breach?)))
            .collect();
        let has_angles = self.arc_deg.iter().all(Option::is_some)
            && flank.is_none_or(|(flank, _)| flank.clearance_deg.is_some());
        Fit {
            limits: ToolFit {
                fits: misfits.is_empty(),
                max_nose_radius_mm: nose,
                max_swing_radius_mm: swing,
                min_lead_deg: lead,
                min_trail_deg: trail,
                min_window_deg: lead + trail,
                min_clearance_deg: flank.map(|(_, least)| least),
            },
            is_described: self.is_on_a_flat || has_angles,
            misfits,
        }
    }
}

impl Fit {
    /// Adds the check of a separate roughing tool, whose nose radius may be at most `largest` mm.
    pub fn with_roughing_nose(mut self, nose: Option<f64>, largest: f64) -> Self {
        let breach = nose.and_then(|nose| Breach::over(Limit::Tool, &ROUGHING_NOSE, nose, largest));
        (self.misfits).extend(breach.map(|breach| (Misfit::NoseGouges, breach)));
        self.limits.fits &= breach.is_none();
        self
    }

    /// Whether the tool fails to fit in this way.
    pub fn has(&self, misfit: Misfit) -> bool {
        self.misfits.iter().any(|(found, _)| *found == misfit)
    }

    /// Whether the tool cannot enter a hollow, so that it has no path over the part at all.
    pub fn gouges(&self) -> bool {
        self.has(Misfit::SwingGouges) || self.has(Misfit::NoseGouges)
    }

    /// Each size or angle of the tool that the part does not allow.
    pub fn breaches(&self) -> Vec<Breach> {
        self.misfits.iter().map(|(_, breach)| *breach).collect()
    }

    /// Refuses a tool that does not fit, and says why.
    pub fn check(&self) -> Result<()> {
        match self.misfits.first() {
            Some((_, breach)) => Err(Problem::new(breach.field.path, breach.message())),
            None => Ok(()),
        }
    }
}
