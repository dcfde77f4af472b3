//! A raster fly cut that has been checked and built.

use super::candidate::FlyCandidate;
use super::case::FlyCut;
use super::fields::{DEPTH, STEP};
use crate::material::Materials;
use crate::process::Terms;

use super::part::{self, MilledPart, MilledPartResults};
use super::raster::{FlatRaster, ToolPath, no_path};
use super::setup::Setup;
use super::surface::Surface;
use super::wear::edge::DamagedEdge;
use crate::error::{Result, require};
use crate::geometry::memory::Memory;
use crate::input::{Edit, is_default};
use crate::part::Sag;
use crate::part::fields::no_part;
use crate::process::Candidate;
use crate::process::cutting::Feed;
use crate::surface::Finish;
use crate::units::round_up;
use nalgebra::Vector2;
use std::cell::OnceCell;
use std::rc::Rc;

/// The cut at one place, as the surface there sees it. It leaves the same chip and marks as it
/// would on a flat.
#[derive(Clone)]
pub struct LocalCut {
    /// The cut with a fresh tool, which the chip is worked out for.
    pub fresh: Setup,
    /// The cut with the tool as it is: worn, chipped and turned. It leaves the marks.
    pub worn: Setup,
}

/// A raster fly cut that is known to be valid, with its geometry built.
pub struct PreparedFlyCut {
    /// The cut as the user stated it.
    pub(crate) given: FlyCut,
    /// The target, the limits and the instrument by which the cut is judged.
    pub(crate) terms: Terms,
    /// The feed, both per minute and per revolution, with the spindle speed.
    pub(crate) feed: Feed,
    /// The cut as it is on a flat, where it has the user's own sizes.
    pub(crate) flat: LocalCut,
    /// The cut at the part's roughest place, which the answer is for. On a flat it is `flat`.
    pub(crate) roughest: LocalCut,
    /// All that is known of the edge's wear and notches.
    pub(crate) edge: DamagedEdge,
    /// The path over a flat rectangle. A case with a part has none, since its passes follow the
    /// part.
    pub(crate) raster: Option<FlatRaster>,
    /// The part, if the case has one.
    pub(crate) part: Option<Rc<MilledPart>>,
    /// The finishes that have been worked out, for this cut and for earlier ones.
    pub(crate) memory: Memory,
    finish: OnceCell<Finish>,
    part_results: OnceCell<Option<MilledPartResults>>,
}

/// The cut of a flat with a fresh tool, and the path that sets its shift. This is the quick start
/// of preparing a case, and all that a question about the path alone needs.
pub fn fresh_cut(given: &FlyCut) -> Result<(Feed, Setup, Option<FlatRaster>)> {
    let (tool, cut) = (&given.tool, &given.cut);
    let shape = tool.shape()?;
    let feed = Feed::new(cut.spindle_rpm, cut.feed_mm_min, cut.feed_um_rev)?;
    let mut setup = Setup {
        strategy: cut.strategy,
        swing: 1e3 * tool.swing_radius_mm,
        nose: shape.form.tip_radius(1e3 * tool.nose_radius_mm),
        shape,
        feed: feed.um_rev,
        step: cut.step_um,
        depth: cut.depth_um,
        // A path sets the shift, and on a part it lines the marks up somewhere.
        shift: (given.shift_ratio.filter(|_| given.path.is_none())).unwrap_or(0.0),
        notches: Default::default(),
        pattern: Default::default(),
    };
    setup.edge().check_swing(setup.swing)?;
    let raster = (given.path.filter(|_| given.part.is_none()))
        .map(|path| FlatRaster::new(path, feed.rpm, &setup));
    if let Some(raster) = raster {
        raster.check()?;
        (setup.shift, setup.pattern) = (raster.shift(), raster.pattern());
    }
    setup.check(&DEPTH, &STEP)?;
    Ok((feed, setup, raster))
}

/// The cut of a curved part at a place, or else at its roughest.
fn on_the_curve(part: &MilledPart, flat: &Setup, place: Option<(f64, f64)>) -> Result<LocalCut> {
    let fresh = match place {
        Some((x, y)) => part.cut_at(
            flat,
            &part.contact_at(
                (part.boundary).out_of_the_hole(part.boundary.nearest(Vector2::new(x, y)), 0.0),
            ),
        ),
        None => part.cut_at(flat, part.roughest(flat)),
    };
    fresh.check(&DEPTH, &STEP)?;
    // A damaged tool has been refused on a curved part.
    Ok(LocalCut {
        worn: fresh.clone(),
        fresh,
    })
}

impl PreparedFlyCut {
    /// Refuses inputs that are each in range, but do not fit together.
    pub(crate) fn new(given: &FlyCut, memory: &Memory) -> Result<Self> {
        let materials = Materials::single_point(given.material, given.tool.material);
        let terms = Terms::new(given.target, given.limits, given.instrument, materials)?;
        let sag = given.part.as_ref().map(Sag::of).transpose()?;
        let (feed, fresh, raster) = fresh_cut(given)?;
        let part = (sag.map(|sag| MilledPart::new(sag, given, &fresh).map(Rc::new))).transpose()?;
        let curved = part.as_ref().filter(|part| !part.sag().is_flat());
        let roughest = curved
            .map(|part| on_the_curve(part, &fresh, None))
            .transpose()?;
        let edge = DamagedEdge::of(given, &fresh, memory)?;
        let flat = LocalCut {
            worn: edge.fitted(&fresh, edge.turn),
            fresh,
        };
        let prepared = Self {
            given: given.clone(),
            terms,
            feed,
            roughest: roughest.unwrap_or_else(|| flat.clone()),
            flat,
            edge,
            raster,
            part,
            memory: memory.clone(),
            finish: OnceCell::new(),
            part_results: OnceCell::new(),
        };
        if prepared.part.is_none() && !is_default(&given.machine) {
            prepared.with_machine_errors()?;
        }
        Ok(prepared)
    }

    /// The same case after `edits`.
    pub(crate) fn edited(&self, edits: &[Edit]) -> Result<Self> {
        Self::new(&self.given.edited(edits)?, &self.memory)
    }

    /// The cut at a place on the part, in mm from its vertex, or else at the roughest place.
    pub(crate) fn at(&self, place: Option<(f64, f64)>) -> Result<LocalCut> {
        match self.curved_part().filter(|_| place.is_some()) {
            Some(part) => on_the_curve(part, &self.flat.fresh, place),
            None => Ok(self.roughest.clone()),
        }
    }

    /// The part, for work that cannot do without one.
    pub(crate) fn needed_part(&self) -> Result<&Rc<MilledPart>> {
        self.part.as_ref().ok_or_else(no_part)
    }

    /// The part, unless it is flat.
    pub(crate) fn curved_part(&self) -> Option<&Rc<MilledPart>> {
        self.part.as_ref().filter(|part| !part.sag().is_flat())
    }

    /// The part, unless it is flat and has no correction either.
    pub(crate) fn shaped_part(&self) -> Option<&Rc<MilledPart>> {
        self.part.as_ref().filter(|part| part.is_curved())
    }

    /// The path over a flat rectangle, for work that cannot do without one.
    pub(crate) fn needed_raster(&self) -> Result<FlatRaster> {
        require!(
            self.part.is_none(),
            "part",
            "This works only for a flat rectangle, and the case has a round part. Remove the part first."
        );
        self.raster.ok_or_else(no_path)
    }

    /// A usual one-way path over the whole part, if the case has one.
    pub(crate) fn usual_path(&self) -> Option<ToolPath> {
        let sides = 2.0 * self.part.as_ref()?.sag().outline.half_sides;
        let sides =
            (self.flat.fresh).swap_if_vertical((round_up(sides.x, 9), round_up(sides.y, 9)));
        Some(ToolPath::usual(sides, self.room_to_enter()))
    }

    /// An entry that lets the tool come down clear of the part, with room to spare, in mm.
    pub(crate) fn room_to_enter(&self) -> f64 {
        round_up(1.2 * (1e-3 * self.flat.fresh.footprint()).max(0.1), 2)
    }

    /// One cut that the machine might make, with errors that its seed chooses.
    pub(crate) fn with_machine_errors(&self) -> Result<Setup> {
        self.given
            .machine
            .seeded_cut(&self.flat.worn, &self.needed_raster()?)
    }

    /// Returns the critical chip thickness, in µm. The worn tool cuts nothing thinner. It is 0
    /// without a reading of wear.
    pub(crate) fn critical(&self) -> f64 {
        (self.edge.land.as_ref()).map_or(0.0, |land| land.critical.value)
    }

    /// The cut of a flat, for a curve or a search to change.
    pub(crate) fn candidate(&self) -> FlyCandidate {
        let wander = |raster: FlatRaster| self.given.machine.wander(&raster, raster.revolutions());
        FlyCandidate {
            setup: self.flat.worn.clone(),
            fresh_nose: self.flat.fresh.nose,
            critical: self.critical(),
            rpm: self.feed.rpm,
            instrument: self.given.instrument,
            entry: self.raster.map(|raster| 1e3 * raster.path.entry_mm),
            rapid_mm_min: self.given.path.map(|path| path.rapid_mm_min),
            wander: self.raster.map_or(0.0, wander),
            memory: self.memory.clone(),
        }
    }

    /// The cut as it is judged, which on a curved part is by its worst places.
    pub(crate) fn on_the_part(&self) -> Box<dyn Candidate> {
        part::on(self.shaped_part(), self.candidate())
    }

    /// A piece of the surface at the roughest place.
    pub(crate) fn patch(&self) -> Surface {
        Surface::new(&self.roughest.worn, &self.memory)
    }

    /// The finish at the roughest place.
    pub(crate) fn finish(&self) -> Finish {
        *self.finish.get_or_init(|| {
            let mut finish = self.patch().finish();
            if self.curved_part().is_some() {
                // Sz can be greatest at another place than Sa.
                finish.sz_nm = self.on_the_part().endless().sz_nm;
            }
            finish
        })
    }

    /// The part's times, its shape and the tool's fit, if the case has a part.
    pub(crate) fn part_results(&self) -> Option<&MilledPartResults> {
        let of = |part| MilledPartResults::of(part, &self.flat.fresh, self.feed, self.given.path);
        (self.part_results.get_or_init(|| self.part.as_ref().map(of))).as_ref()
    }
}
