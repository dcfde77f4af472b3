//! A face cut that has been checked and built.

use super::case::FaceCut;
use super::fields::{SPEED, WIDTH};
use super::head::Head;
use crate::edge::fields::SWING;
use crate::error::{Problem, Result, require};
use crate::geometry::memory::Memory;
use crate::input::at_most_one;
use crate::material::Materials;
use crate::process::Terms;
use crate::process::cutting::{DEPTH, Feed, Rates, SPINDLE};
use crate::process::grooves::Grooves;
use crate::process::sharpness::{EdgeRounding, RUBBING, SHEARING};
use crate::text::message;
use crate::units::Unit;
use std::f64::consts::TAU;

/// A face cut that is known to be valid, with its geometry built.
pub struct PreparedFaceCut {
    /// The cut as the user stated it.
    pub(crate) given: FaceCut,
    /// The target, the limits and the instrument of the case.
    pub(crate) terms: Terms,
    /// The feed, both per revolution and per minute.
    pub(crate) feed: Feed,
    /// The speeds, with the cutting speed at the tip.
    pub(crate) rates: Rates,
    /// The geometry of the fly head over its part.
    pub(crate) head: Head,
    /// The rounding of the edge, if the case gives its radius.
    pub(crate) rounding: Option<EdgeRounding>,
}

impl PreparedFaceCut {
    /// Checks a face cut and builds its geometry. It refuses inputs that are each in range, but do
    /// not fit together. Nothing in a face cut is slow enough to need the memory.
    pub(crate) fn new(given: &FaceCut, _: &Memory) -> Result<Self> {
        let materials = Materials::single_point(given.material, given.tool.material);
        let terms = Terms::new(given.target, given.limits, given.instrument, materials)?;
        let (tool, cut) = (&given.tool, &given.cut);
        let feed = Feed::new(rpm(given)?, cut.feed_mm_min, cut.feed_um_rev)?;
        Ok(Self {
            given: given.clone(),
            terms,
            feed,
            rates: feed.rates(Some(2.0 * tool.swing_radius_mm)),
            head: head(given, feed)?,
            rounding: tool.edge_radius_um.map(|radius| EdgeRounding {
                radius,
                rake_deg: tool.rake_deg.unwrap_or(0.0),
                rubbing_below: RUBBING.or_default(None),
                shearing_from: SHEARING.or_default(None),
            }),
        })
    }

    /// The chip thickness under which the edge ploughs, in µm. It is zero if the edge radius is not
    /// given.
    pub(crate) fn minimum_chip(&self) -> f64 {
        self.rounding.map_or(0.0, |edge| edge.thresholds()[1])
    }
}

fn rpm(given: &FaceCut) -> Result<f64> {
    let cut = &given.cut;
    at_most_one(&[(&SPINDLE, cut.spindle_rpm), (&SPEED, cut.speed_m_s)])?;
    let from_speed = cut
        .speed_m_s
        .map(|speed| 60e3 * speed / (TAU * given.tool.swing_radius_mm));
    let rpm = (cut.spindle_rpm.or(from_speed))
        .ok_or(Problem::new(SPINDLE.path, "cut.spindle_rpm is missing."))?;
    let blame = |error: Problem| error.within("At this swing radius").blaming(SPEED.path);
    SPINDLE.check(rpm).map(|()| rpm).map_err(blame)
}

fn head(given: &FaceCut, feed: Feed) -> Result<Head> {
    let tool = &given.tool;
    let shape = tool.shape()?;
    let head = Head {
        grooves: Grooves {
            nose: shape.form.tip_radius(1e3 * tool.nose_radius_mm),
            shape,
            feed: feed.um_rev,
            depth: given.cut.depth_um,
            shake: None,
        },
        swing: 1e3 * tool.swing_radius_mm,
        tilt: 1e-6 * given.head_tilt_urad.unwrap_or(0.0),
        length: 1e3 * given.part.length_mm,
        width: 1e3 * given.part.width_mm,
    };
    head.grooves.edge().check_swing(head.swing)?;
    head.grooves
        .edge()
        .check_depth(&DEPTH, head.grooves.depth)?;
    require!(
        head.width <= 1.98 * head.swing,
        WIDTH.path,
        message!(
            "The head's circle must span the part. At this swing radius the width can be up to {}.",
            Unit::UmAsMm.upper_limit(1.98 * head.swing)
        )
    );
    require!(
        head.grooves.feed <= 0.05 * head.swing,
        SWING.path,
        "The swing radius must be at least 20 times the feed per rev, or the marks are no longer arcs."
    );
    Ok(head)
}
