//! A turning cut that has been checked and built.

use super::case::Turning;
use super::fields::{AMPLITUDE, DIAMETER, FREQUENCY, RUBBING, SHEARING, SPEED};
use super::part::{TurnedPart, TurnedPartResults, surface_of};
use super::surface::Patch;
use crate::error::{Problem, Result, require};
use crate::geometry::memory::Memory;
use crate::input::at_most_one;
use crate::material::Materials;
use crate::part::fields::no_part;
use crate::process::Terms;
use crate::process::cutting::{DEPTH, Feed, Rates, SPINDLE};
use crate::process::grooves::{Grooves, MAX_NEIGHBOURS, Shake};
use crate::process::sharpness::EdgeRounding;
use crate::surface::Finish;
use crate::text::message;
use crate::units::Unit;
use std::cell::OnceCell;
use std::f64::consts::PI;
use std::rc::Rc;

/// A turning cut that is known to be valid, with its geometry built.
pub struct PreparedTurning {
    /// The cut as the user stated it.
    pub(crate) given: Turning,
    /// The target, the limits and the instrument of the case.
    pub(crate) terms: Terms,
    /// The feed, both per revolution and per minute.
    pub(crate) feed: Feed,
    /// The speeds, with the cutting speed where the case has a diameter.
    pub(crate) rates: Rates,
    /// The rounding of the edge, if the case gives its radius.
    pub(crate) rounding: Option<EdgeRounding>,
    /// The grooves that the tool would leave on a flat.
    pub(crate) flat: Grooves,
    /// The part, if the case has one.
    pub(crate) part: Option<Rc<TurnedPart>>,
    /// The grooves at the part's roughest place, which the answer is for. On a flat they are
    /// `flat`.
    pub(crate) roughest: Grooves,
    /// The finishes that have been worked out, for this cut and for earlier ones.
    pub(crate) memory: Memory,
    finish: OnceCell<Finish>,
    part_results: OnceCell<Option<TurnedPartResults>>,
}

impl PreparedTurning {
    /// Checks a turning cut and builds its geometry. It refuses inputs that are each in range, but
    /// do not fit together.
    pub(crate) fn new(given: &Turning, memory: &Memory) -> Result<Self> {
        let materials = Materials::single_point(given.material, given.tool.material);
        let terms = Terms::new(given.target, given.limits, given.instrument, materials)?;
        let (rounding, tool, cut) = (rounding(given)?, &given.tool, &given.cut);
        let surface = surface_of(given)?;
        // The cutting speed is taken at the part's rim, unless the case names a place.
        let diameter = cut
            .diameter_mm
            .or(surface.as_ref().map(|(sag, _)| 2.0 * sag.edge()));
        let feed = Feed::new(rpm(given, diameter)?, cut.feed_mm_min, cut.feed_um_rev)?;
        let shape = tool.shape()?;
        let flat = Grooves {
            nose: shape.form.tip_radius(1e3 * tool.nose_radius_mm),
            shape,
            feed: feed.um_rev,
            depth: cut.depth_um,
            shake: shake(given, feed.rpm, diameter)?,
        };
        let flat = checked(flat, feed)?;
        let part = surface.map(|surface| TurnedPart::new(given, surface, feed, &flat).map(Rc::new));
        let part = part.transpose()?;
        let roughest = match &part {
            Some(part) => checked(part.grooves_at(&flat, &part.tightest), feed)?,
            None => flat,
        };
        Ok(Self {
            given: given.clone(),
            terms,
            feed,
            rates: feed.rates(diameter),
            rounding,
            flat,
            part,
            roughest,
            memory: memory.clone(),
            finish: OnceCell::new(),
            part_results: OnceCell::new(),
        })
    }

    /// The grooves at a place on the part, in mm from its centre, or else at the roughest place.
    pub(crate) fn at(&self, place: Option<(f64, f64)>) -> Result<Grooves> {
        let Some((part, (x, y))) = self.part.as_ref().zip(place) else {
            return Ok(self.roughest);
        };
        let (sag, angle) = (part.sag(), part.tightest.angle);
        let at = sag.section_at(x.hypot(y).clamp(sag.hole(), sag.edge()), angle);
        // The waves of a vibration get shorter towards the centre, where the cut is slower.
        let diameter = (2.0 * at.r).max(DIAMETER.range().min);
        let grooves = Grooves {
            shake: shake(&self.given, self.feed.rpm, Some(diameter))?,
            ..part.grooves_at(&self.flat, &at)
        };
        checked(grooves, self.feed)
    }

    /// The spacing of the grooves at the roughest place, as a multiple of the feed per revolution.
    pub(crate) fn stretch(&self) -> f64 {
        self.roughest.feed / self.flat.feed
    }

    /// The diameter of the blank, which the lathe must swing, in mm. There is none without a part.
    pub(crate) fn swing_diameter(&self) -> Option<f64> {
        self.part.as_ref().map(|part| 2.0 * part.blank_edge)
    }

    /// The part, for work that cannot do without one. It is an error if the case has none.
    pub(crate) fn needed_part(&self) -> Result<&Rc<TurnedPart>> {
        self.part.as_ref().ok_or_else(no_part)
    }

    /// The part, unless it is flat.
    pub(crate) fn curved_part(&self) -> Option<&Rc<TurnedPart>> {
        self.part.as_ref().filter(|part| !part.sag().is_flat())
    }

    /// A piece of the surface at the roughest place.
    pub(crate) fn patch(&self) -> Patch {
        Patch::new(self.roughest, &self.memory)
    }

    /// The finish at the roughest place.
    pub(crate) fn finish(&self) -> Finish {
        *self.finish.get_or_init(|| self.patch().finish())
    }

    /// The part's times, its shape and the tool's fit, if the case has a part.
    pub(crate) fn part_results(&self) -> Option<&TurnedPartResults> {
        (self
            .part_results
            .get_or_init(|| self.part.as_ref().map(|part| part.results())))
        .as_ref()
    }
}

fn needed(diameter: Option<f64>, purpose: &str) -> Result<f64> {
    diameter.ok_or_else(|| Problem::new(DIAMETER.path, format!("{purpose} needs the diameter.")))
}

fn rpm(given: &Turning, diameter: Option<f64>) -> Result<f64> {
    at_most_one(&[
        (&SPINDLE, given.cut.spindle_rpm),
        (&SPEED, given.cut.speed_m_s),
    ])?;
    let Some(speed) = given.cut.speed_m_s else {
        return (given.cut.spindle_rpm)
            .ok_or(Problem::new(SPINDLE.path, "cut.spindle_rpm is missing."));
    };
    let rpm = 60e3 * speed / (PI * needed(diameter, "A cutting speed")?);
    let blame = |error: Problem| error.within("At this diameter").blaming(SPEED.path);
    SPINDLE.check(rpm).map(|()| rpm).map_err(blame)
}

/// Refuses grooves that are too deep for the nose, or that a vibration makes too slow to work out.
fn checked(grooves: Grooves, feed: Feed) -> Result<Grooves> {
    grooves.edge().check_depth(&DEPTH, grooves.depth)?;
    let room = match grooves.shape.has_flanks() {
        true => grooves.depth,
        false => grooves.depth.min(grooves.nose - grooves.depth),
    };
    require!(
        grooves.amplitude() < room,
        AMPLITUDE.path,
        message!(
            "The vibration must be under {}, or the nose leaves the cut or is buried in it.",
            Unit::UmAsNm.upper_limit(room)
        )
    );
    require!(
        grooves.neighbours() <= MAX_NEIGHBOURS,
        feed.field.path,
        "The feed is too fine for this vibration. {} revolutions would overlap each groove, and Cusplab can calculate only {MAX_NEIGHBOURS}.",
        grooves.neighbours()
    );
    Ok(grooves)
}

/// The case's vibration, as it marks the part at this diameter.
fn shake(given: &Turning, rpm: f64, diameter: Option<f64>) -> Result<Option<Shake>> {
    let Some(amplitude_nm) = given.vibration.amplitude_nm.filter(|&nm| nm > 0.0) else {
        return Ok(None);
    };
    let Some(frequency) = given.vibration.frequency_hz else {
        return Err(Problem::new(
            FREQUENCY.path,
            "A vibration needs its frequency.",
        ));
    };
    let waves_per_rev = 60.0 * frequency / rpm;
    Ok(Some(Shake {
        amplitude: 1e-3 * amplitude_nm,
        waves_per_rev,
        wavelength: 1e3 * PI * needed(diameter, "A vibration")? / waves_per_rev,
    }))
}

/// The rounding of the edge, if the case gives its radius.
fn rounding(given: &Turning) -> Result<Option<EdgeRounding>> {
    let rubbing_below = RUBBING.or_default(given.sharpness.rubbing_below);
    let shearing_from = SHEARING.or_default(given.sharpness.shearing_from);
    require!(
        rubbing_below <= shearing_from,
        RUBBING.path,
        "Rubbing ({rubbing_below}) must end before shearing starts ({shearing_from})."
    );
    Ok(given.tool.edge_radius_um.map(|radius| EdgeRounding {
        radius,
        rake_deg: given.tool.rake_deg.unwrap_or(0.0),
        rubbing_below,
        shearing_from,
    }))
}
