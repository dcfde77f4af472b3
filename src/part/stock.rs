//! The blank, and how much of it must be roughed off. Lengths are in mm.

use super::fields::{
    BLANK, BLANK_DIAMETER, BLANK_RADIUS, EXTRA_THICKNESS, LAST_PASSES, ROUGHING_DEPTH,
    ROUGHING_NOSE, ROUGHING_SPINDLE,
};
use super::sag::Sag;
use crate::error::{Problem, Result, require};
use crate::geometry::extent;
use crate::geometry::solve::peak;
use crate::input::{Field, is_default};
use crate::text::message;
use crate::units::Unit::{Mm, Um};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

const MAX_PASSES: f64 = 5000.0;

/// The blank, and the passes that rough it down before the finishing pass.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct Roughing {
    /// What the part is cut from. The default is a formed blank, which needs no roughing.
    #[serde(skip_serializing_if = "is_default")]
    pub blank: Option<Blank>,
    /// The diameter of the blank, in mm. The default is the part's, with its flange.
    #[serde(skip_serializing_if = "is_default")]
    pub blank_diameter_mm: Option<f64>,
    /// The radius of a blank that is a sphere, in mm. Its sign does not count, since the blank curves the
    /// same way as the part. The default is the radius that fits best.
    #[serde(skip_serializing_if = "is_default")]
    pub blank_radius_mm: Option<f64>,
    /// How much thicker the blank is than the finished part, on the axis, in mm. By default it is
    /// just thick enough.
    #[serde(skip_serializing_if = "is_default")]
    pub extra_thickness_mm: Option<f64>,
    /// The most that one roughing pass takes along Z, in µm. The default is 25.
    #[serde(skip_serializing_if = "is_default")]
    pub depth_um: Option<f64>,
    /// The feed of roughing, in µm per revolution. The default is 20 in turning, and 100 in raster
    /// cutting.
    #[serde(skip_serializing_if = "is_default")]
    pub feed_um_rev: Option<f64>,
    /// The distance between the roughing passes of a raster, in µm. The default is 100.
    #[serde(skip_serializing_if = "is_default")]
    pub step_um: Option<f64>,
    /// The nose radius of a separate roughing tool, in mm. By default the finishing tool roughs too.
    #[serde(skip_serializing_if = "is_default")]
    pub nose_radius_mm: Option<f64>,
    /// The spindle speed of roughing, in rpm. The default is that of finishing.
    #[serde(skip_serializing_if = "is_default")]
    pub spindle_rpm: Option<f64>,
    /// How many passes with the finishing feed and depth come between roughing and the finishing
    /// pass. The default is 0.
    #[serde(skip_serializing_if = "is_default")]
    pub last_passes: Option<u32>,
}

/// The shape of the blank that a part is cut from.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Blank {
    /// The blank already has the part's shape. Unless it has extra thickness, one cut finishes it.
    Formed,
    /// The blank has a flat face.
    Flat,
    /// The blank is a sphere. Unless its radius is given, it is the one that leaves the least to
    /// remove at its worst place.
    Sphere,
}

/// The material that must be roughed off. Its heights are without the allowance, which the last
/// passes and the finishing pass remove.
pub struct Stock {
    /// The blank's curvature, in 1/mm. It is zero for a flat, and a formed blank has none.
    pub curvature: Option<f64>,
    /// The blank's height on the axis, in mm.
    pub vertex: f64,
    /// The most that must come off at any place, in mm along Z.
    pub thickest: f64,
    /// How many roughing passes it takes. In a raster, each is a whole layer.
    pub passes: usize,
    /// The depth of each pass, in mm along Z. All the passes are equally deep.
    pub step: f64,
    /// The feed of roughing, in µm per revolution.
    pub feed_um_rev: f64,
    /// The spindle speed of roughing, in rpm.
    pub rpm: f64,
    /// The nose radius of the roughing tool, in mm, if that is not the finishing tool.
    pub nose: Option<f64>,
    /// How many last passes follow the roughing.
    pub last_passes: usize,
}

/// What the stock depends on, apart from the part.
pub struct FinishingCut {
    /// The nose radius of the finishing tool, in mm.
    pub nose: f64,
    /// The depth of the finishing cut, in mm.
    pub depth: f64,
    /// Its spindle speed, in rpm.
    pub rpm: f64,
    /// The process's own input for the feed of roughing, which holds its default.
    pub roughing_feed: &'static Field,
}

/// The height of a sphere above its vertex, at a distance `r` from the axis.
pub fn sphere(curvature: f64, r: f64) -> f64 {
    curvature * r * r / (1.0 + (1.0 - (curvature * r).powi(2)).max(0.0).sqrt())
}

/// The least and the most by which points, each a distance from the axis and a height, lie above a
/// sphere through the vertex.
fn above(points: &[(f64, f64)], curvature: Option<f64>) -> (f64, f64) {
    curvature.map_or((0.0, 0.0), |curvature| {
        extent(points.iter().map(|&(r, z)| z - sphere(curvature, r)))
    })
}

impl Roughing {
    /// The radius of the blank's edge. It refuses a blank that is narrower than the part.
    pub(crate) fn blank_edge(&self, sag: &Sag) -> Result<f64> {
        let Some(diameter) = self.blank_diameter_mm else {
            return Ok(sag.edge());
        };
        require!(
            0.5 * diameter >= sag.edge() - 1e-9,
            BLANK_DIAMETER.path,
            message!(
                "The blank is {} across, and must be at least as wide as all that is cut, {}.",
                Mm.given(diameter),
                Mm.lower_limit(2.0 * sag.edge())
            )
        );
        Ok(sag.edge().max(0.5 * diameter))
    }

    /// Whether the blank is other than the part's own shape, with just the depth of cut on it.
    pub(crate) fn is_asked_for(&self) -> bool {
        self.extra_thickness_mm.is_some() || self.blank.is_some_and(|blank| blank != Blank::Formed)
    }

    /// The curvature of the blank, which must reach `edge` from the axis. A formed blank has none.
    fn curvature(&self, part: &[(f64, f64)], edge: f64) -> Result<Option<f64>> {
        let is_flat = above(part, Some(0.0)) == (0.0, 0.0);
        let best = match self.blank {
            None | Some(Blank::Formed) => return Ok(None),
            Some(Blank::Sphere) if !is_flat => {
                let spread = |curvature| above(part, Some(curvature));
                peak(-edge.recip(), edge.recip(), |c| spread(c).0 - spread(c).1).0
            }
            Some(Blank::Sphere) if self.blank_radius_mm.is_some() => {
                let message = "The part is flat, so it does not show which way a spherical blank curves. Under Program, choose a flat blank that is as thick as its highest point.";
                return Err(Problem::new(BLANK_RADIUS.path, message));
            }
            Some(_) => return Ok(Some(0.0)),
        };
        let Some(radius) = self.blank_radius_mm.map(f64::abs) else {
            return Ok(Some(best));
        };
        require!(
            radius >= edge,
            BLANK_RADIUS.path,
            message!(
                "A sphere of this radius cannot be {} across, as the blank is.",
                Mm.about(2.0 * edge)
            )
        );
        Ok(Some(radius.recip().copysign(best)))
    }

    /// Works out what must be roughed off, if anything. `part` holds the distance from the axis and
    /// the height of places all over the part, and `beyond` those between it and the blank's `edge`.
    pub(crate) fn stock(
        &self,
        [part, beyond]: [&[(f64, f64)]; 2],
        edge: f64,
        cut: FinishingCut,
    ) -> Result<Option<Stock>> {
        let curvature = self.curvature(part, edge)?;
        let (lowest, covering) = above(part, curvature);
        let is_formed = curvature.is_none() || (curvature == Some(0.0) && lowest == covering);
        let last_passes = self.last_passes.unwrap_or(0);
        let allowance = f64::from(last_passes + 1) * cut.depth;
        let vertex = match self.extra_thickness_mm {
            Some(extra) => extra - allowance,
            None if is_formed => return Ok(None),
            None => covering,
        };
        require!(
            vertex >= covering - 1e-9,
            EXTRA_THICKNESS.path,
            message!(
                "This blank is too thin to clean up all over. It needs an extra thickness of at least {}.",
                Mm.lower_limit(covering + allowance)
            )
        );
        let (depth, nose) = (
            1e-3 * ROUGHING_DEPTH.or_default(self.depth_um),
            self.nose_radius_mm.unwrap_or(cut.nose),
        );
        require!(
            depth < nose,
            ROUGHING_DEPTH.path,
            message!(
                "The roughing depth must be less than the nose radius, {}.",
                Um.given(1e3 * nose)
            )
        );
        let thickest = vertex - lowest.min(above(beyond, curvature).0);
        // Less than a nanometre is only the error of the fit.
        let passes = ((thickest - 1e-6) / depth).ceil().max(0.0);
        require!(
            passes <= MAX_PASSES,
            ROUGHING_DEPTH.path,
            "At this depth roughing takes {passes} passes; the limit is {MAX_PASSES}."
        );
        let has_room = passes > 0.0 || self.extra_thickness_mm.is_some();
        Ok(Some(Stock {
            curvature,
            vertex,
            thickest,
            passes: passes as usize,
            step: thickest / passes.max(1.0),
            feed_um_rev: cut.roughing_feed.or_default(self.feed_um_rev),
            rpm: self.spindle_rpm.unwrap_or(cut.rpm),
            nose: self.nose_radius_mm.filter(|_| passes > 0.0),
            last_passes: if has_room { last_passes as usize } else { 0 },
        }))
    }

    /// Names each input that does not count, for the `stock` that came of them.
    pub(crate) fn unused(&self, stock: Option<&Stock>, is_a_recut: bool) -> Vec<Problem> {
        if is_a_recut && self.is_asked_for() {
            let message = "This job cuts the measured part again, so its blank and its roughing are not used. For a new part, tap “Cut a new blank” under Program.";
            return vec![Problem::new(BLANK.path, message)];
        }
        const NO_ROUGHING: &str = "this blank needs no roughing";
        let has = |test: fn(&Stock) -> bool| stock.is_some_and(test);
        let (roughs, is_sphere) = (has(|stock| stock.passes > 0), has(|s| s.radius().is_some()));
        let last = self.last_passes > Some(0) && !has(|stock| stock.last_passes > 0);
        let last = last.then(|| {
            let message = format!("The last passes are not cut, because {NO_ROUGHING}.");
            Problem::new(LAST_PASSES.path, message).minor()
        });
        let others = [
            (
                &BLANK_RADIUS,
                self.blank_radius_mm,
                is_sphere,
                "the blank is not a sphere",
            ),
            (&ROUGHING_NOSE, self.nose_radius_mm, roughs, NO_ROUGHING),
            (&ROUGHING_SPINDLE, self.spindle_rpm, roughs, NO_ROUGHING),
        ];
        let others = (others.into_iter())
            .filter(|(_, given, counts, _)| given.is_some() && !counts)
            .map(|(field, _, _, why)| field.not_used(why));
        last.into_iter().chain(others).collect()
    }
}

impl Stock {
    /// The feed rate of roughing, in mm/min.
    pub fn mm_min(&self) -> f64 {
        1e-3 * self.feed_um_rev * self.rpm
    }

    /// The depth of the roughing passes that the finishing tool makes, in mm. It is zero if a tool of
    /// their own makes them.
    pub fn step_of_finishing_tool(&self) -> f64 {
        if self.nose.is_none() { self.step } else { 0.0 }
    }

    /// The radius of a spherical blank, in mm. It is negative for a convex blank, and no other kind
    /// has one.
    pub fn radius(&self) -> Option<f64> {
        (self.curvature.filter(|curvature| curvature.abs() > 1e-9)).map(f64::recip)
    }

    /// The height of the blank at `r` from the centre, where that of the part is `z`.
    pub fn height(&self, r: f64, z: f64) -> f64 {
        self.vertex + self.curvature.map_or(z, |curvature| sphere(curvature, r))
    }

    /// The curvature of the path of a round tool of this radius that rests on the blank. A formed
    /// blank has none.
    pub fn resting(&self, radius: f64) -> Option<f64> {
        (self.curvature).map(|curvature| curvature / (1.0 - radius * curvature).max(1e-3))
    }
}

/// What is left for the last passes and the finishing pass, each of which is `depth` deep.
pub fn allowance(stock: Option<&Stock>, depth: f64) -> f64 {
    (stock.map_or(0, |stock| stock.last_passes) + 1) as f64 * depth
}
