//! Shi's swept model: from three edge radii to a stack of heights. Lengths are in µm.

use super::case::needed;
use super::fields::{
    BACK, EDGE, EDGE_ANGLE, FRICTION, HELIX, MAJOR, MINOR, TEST_CUTTING, TEST_THRUST, TIP,
};
use super::teeth::Mill;
use super::unstated::{is_unstated, stated, unstated};
use super::{EndMill, MicroMill};
use crate::error::{Problem, Result, require};
use crate::geometry::extent;
use crate::input::is_default;

use crate::text::message;
use crate::units::{Unit, significant};
use nalgebra::Matrix2;
use serde::Serialize;
use std::f64::consts::{FRAC_PI_4, PI};
use tsify::Tsify;

/// The results of Shi's swept model, which adds up four heights to give the floor's Rz. This sum is
/// called Shi's stack.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Swept {
    /// The radius of the tip that the model uses, in µm. It is the edge radius if the case gives
    /// one, or else the measured tip radius, or else the one from the three edge radii.
    pub tip_radius_um: f64,
    /// The discriminant of Eq. 9. Above zero its curve is a hyperbola, though the paper calls it a
    /// sphere. It is negative infinity, and absent from JSON, without the helix and edge angles.
    #[serde(default, skip_serializing_if = "is_unstated")]
    pub discriminant: f64,
    /// The volume that the tip sweeps, by Eq. 16, in µm³. It is absent without usable edge radii,
    /// or when the feed per revolution reaches the major edge radius.
    #[serde(default, skip_serializing_if = "is_default")]
    pub volume_um3: Option<f64>,
    /// The coefficient of friction between the tool and the part.
    pub friction: f64,
    /// The minimum chip thickness, by Eq. 22, in µm.
    pub min_chip_thickness_um: f64,
    /// The height that the rounded tip leaves, from the forces and the friction by Eq. 21, in µm.
    pub swept_height_um: f64,
    /// The tool's run-out, in µm.
    pub runout_um: f64,
    /// The tool's peak deflection, in µm. It is zero without modal parameters.
    pub deflection_um: f64,
    /// The model's Rz, in µm. It is the sum of the four heights above.
    pub rz_um: f64,
    /// The model's Ra in µm, by Eq. 30 as printed. It is negative for the paper's own tools.
    pub eq30_ra_um: f64,
}

impl Swept {
    /// The same stack with another run-out, and with Rz and Ra worked out again.
    pub(crate) fn with_runout(self, runout_um: f64) -> Self {
        let (tip, rz) = (
            self.tip_radius_um,
            self.swept_height_um + self.min_chip_thickness_um + runout_um + self.deflection_um,
        );
        let eq30 =
            3.0 * rz * (3.0 * rz + 4.0 * tip) * (3.0 * rz * rz + 4.0 * tip * rz - 20.0 * tip * tip);
        Self {
            runout_um,
            rz_um: rz,
            eq30_ra_um: eq30 / (1000.0 * tip.powi(3)),
            ..self
        }
    }
}

/// The minimum chip thickness in µm, by Shi's Eq. 22, for a tip radius in µm and a coefficient of
/// friction.
pub fn min_chip(tip: f64, friction: f64) -> f64 {
    tip * (1.0 - (FRAC_PI_4 - 0.5 * friction.atan()).cos())
}

impl EndMill {
    /// The radii of the minor, the major and the back edge, in µm. It is an error if one is
    /// missing.
    pub(crate) fn edge_radii(&self) -> Result<[f64; 3]> {
        let purpose = "Give all three edge radii, or one edge radius.";
        Ok([
            needed(&MINOR, self.minor_edge_radius_um, purpose)?,
            needed(&MAJOR, self.major_edge_radius_um, purpose)?,
            needed(&BACK, self.back_edge_radius_um, purpose)?,
        ])
    }

    /// The quadratic form on the left of Eq. 9.
    fn conic(&self) -> Result<Matrix2<f64>> {
        let purpose = "It is needed with the three edge radii.";
        let helix = needed(&HELIX, stated(self.helix_deg), purpose)?;
        let edge_angle = needed(&EDGE_ANGLE, stated(self.edge_angle_deg), purpose)?;
        let [(helix_sin, helix_cos), (edge_sin, edge_cos)] =
            [helix, edge_angle].map(|angle| angle.to_radians().sin_cos());
        let mixed = edge_sin * edge_cos + helix_sin * helix_cos;
        let rest = 2.0 - helix_cos.powi(2);
        Ok(Matrix2::new(
            rest - edge_sin.powi(2),
            mixed,
            mixed,
            rest - edge_cos.powi(2),
        ))
    }

    /// The right-hand side of Eq. 9, in µm².
    fn excess(&self) -> Result<f64> {
        let [minor, major, back] = self.edge_radii()?.map(|radius| radius * radius);
        let excess = minor - major + back;
        require!(
            excess > 1e-6,
            MAJOR.path,
            message!(
                "These edge radii give no positive tip radius: minor² − major² + back² is {}. \
                 Shi's rule is empirical, and fails once the major radius reaches {}. \
                 Give a measured tip radius instead.",
                Unit::Um2.about(excess),
                Unit::Um.about((minor + back).sqrt())
            )
        );
        Ok(excess)
    }

    /// The tip radius in µm, as measured or else by Shi's rule, which reads µm² as µm.
    pub(crate) fn tip_radius(&self) -> Result<f64> {
        match self.tip_radius_um {
            Some(measured) => Ok(measured),
            None => Ok(self.excess()? / self.conic()?.m11),
        }
    }

    /// The radius of the edge's rounding, in µm. It is the one given, or else the tip radius.
    pub(crate) fn edge_radius(&self) -> Result<f64> {
        let of_the_tip = [
            self.tip_radius_um,
            self.minor_edge_radius_um,
            self.major_edge_radius_um,
            self.back_edge_radius_um,
        ];
        match self.edge_radius_um {
            None if of_the_tip != [None; 4] => self.tip_radius(),
            given => needed(&EDGE, given, "It sets the minimum chip."),
        }
    }

    /// A warning if the three edge radii give a tip radius that is far from all of them. In the
    /// paper's own tools the tip radius is 0.6 to 1.2 times the least of them.
    pub(super) fn doubtful_tip(&self, tip: f64) -> Option<Problem> {
        let (least, most) = extent(
            self.edge_radii()
                .ok()
                .filter(|_| self.tip_radius_um.or(self.edge_radius_um).is_none())?,
        );
        let message = message!(
            "The three edges give a tip radius of {} from radii of at most {}. The rule is empirical, and does not hold for this tool: give a measured tip radius.",
            Unit::Um.about(tip),
            Unit::Um.given(most)
        );
        (!(least / 3.0..=1.5 * most).contains(&tip)).then(|| Problem::new(TIP.path, message))
    }

    /// The volume that the tip sweeps, by integrating Eq. 16.
    fn swept_volume(&self, feed: f64) -> Option<f64> {
        let (excess, major) = (self.excess().ok()?, self.major_edge_radius_um?);
        let conic = self.conic().ok()?;
        let (slope, offset) = (conic.m11.sqrt(), conic.m22.sqrt());
        let cube = |x: f64| (slope * x + offset).powi(3);
        (feed < major).then(|| PI * (cube(major) - cube(feed)) / (3.0 * slope * excess))
    }
}

impl MicroMill {
    /// The coefficient of friction: by Eq. 29 where there is a test, or else as given or by
    /// default.
    pub(crate) fn friction(&self) -> Result<f64> {
        let test = &self.friction_test;
        if test.cutting_n.is_none() && test.thrust_n.is_none() {
            return Ok(FRICTION.or_default(self.friction));
        }
        let purpose = "The test needs both forces.";
        let cutting = needed(&TEST_CUTTING, test.cutting_n, purpose)?;
        let thrust = needed(&TEST_THRUST, test.thrust_n, purpose)?;
        let angle = thrust.atan2(cutting) + test.rake_deg.unwrap_or(0.0).to_radians();
        let most = FRICTION.range().max;
        require!(
            (0.0..=most.atan()).contains(&angle),
            TEST_THRUST.path,
            "This test gives a friction angle of {}°. The friction must come to between 0 and {most}.",
            significant(angle.to_degrees(), 3)
        );
        Ok(angle.tan())
    }
}

impl Swept {
    /// Works out Shi's stack for a case that has forces. `deflection_um` is the tool's peak
    /// deflection.
    pub(super) fn of(case: &MicroMill, mill: &Mill, friction: f64, deflection_um: f64) -> Self {
        let (tip, force, tool) = (mill.edge, &case.force, &case.tool);
        // This is Eq. 21.
        let cosine = (friction * force.feed_n + force.normal_n)
            / (friction.hypot(1.0) * force.feed_n.hypot(force.normal_n));
        let swept = Self {
            tip_radius_um: tip,
            discriminant: tool
                .conic()
                .map_or(unstated(), |conic| -conic.determinant()),
            volume_um3: tool.swept_volume(mill.feed),
            friction,
            min_chip_thickness_um: min_chip(tip, friction),
            swept_height_um: tip * (1.0 - cosine).max(0.0),
            runout_um: 0.0,
            deflection_um,
            rz_um: 0.0,
            eq30_ra_um: 0.0,
        };
        swept.with_runout(tool.runout_um)
    }
}
