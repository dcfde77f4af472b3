//! Fly cutting, also called raster milling: one tool on an arm, whose spindle lies along the part.

pub(crate) mod candidate;
mod case;
pub(crate) mod cell;
pub(crate) mod chip;
pub(crate) mod fields;
pub(crate) mod finish;
mod lattice_search;
pub(crate) mod marks;

pub(crate) mod part;
mod pattern;
#[cfg(feature = "bench")]
#[doc(hidden)]
pub mod plain;
#[doc(hidden)]
pub mod plan;
pub(crate) mod raster;
mod results;
pub(crate) mod setup;
mod strategy;
pub(crate) mod surface;
pub(crate) mod sweeps;
pub(crate) mod torus;
#[doc(hidden)]
pub mod wear;

pub use crate::process::Limits;
pub use crate::process::cutting::Textbook;
pub use case::{FlyCut, FlyCutConditions, FlyCutTool};
pub use chip::{ChipSection, FlyCutChip};
pub(crate) use fields::SCHEMA;
pub use part::MilledPartResults;
pub use plan::{Interference, Machine, Optimum, Plan, ShiftResults, ShiftTolerance};
pub use raster::{Linking, PathResults, ToolPath};
pub use results::{FlyCutLimits, FlyCutRates, FlyCutResults};
pub use strategy::Strategy;
pub use wear::{
    EdgeFinish, FlankWear, Fracture, FractureShape, Probe, ProbeAdvice, Remedy, RemedyKind,
    Truncation, Wear, WearRange, WornAt,
};

use crate::error::Result;
use crate::input::is_default;
use crate::process::cutting::Feed;
use crate::process::instrument::levelled_line;
use crate::process::{
    Adjustable, Candidate, Dimples, Factor, MarkPattern, MarkShape, Process, Sweep, Terms,
};
use crate::surface::{Areal, Finish, Profile, Topography};

pub(crate) type PreparedFlyCut = FlyCut;

impl PreparedFlyCut {
    pub(crate) fn new(given: &FlyCut, _: &crate::geometry::memory::Memory) -> Result<Self> {
        given.check().map(|()| given.clone())
    }

    fn check(&self) -> Result<()> {
        self.target.goal()?;
        if let Some(part) = self.milled_part()? {
            self.flattened_on(Some(&part), None)?.worn_setup()?;
        } else if !is_default(&self.machine) {
            self.setup_with_machine_errors()?;
        }
        self.worn_setup().map(drop)
    }
}

impl Process for FlyCut {
    fn topography(&self) -> Result<Box<dyn Topography>> {
        Ok(Box::new(surface::Surface::new(
            &self.flattened(None)?.worn_setup()?,
        )))
    }

    fn areal(&self) -> Result<Areal> {
        Ok(self.present_cut()?.endless())
    }

    fn feed(&self) -> Result<Feed> {
        self.cut.feed()
    }

    fn mark_pattern(&self) -> Result<MarkPattern> {
        let flat = self.flattened(None)?;
        let cut = flat.worn_setup()?;
        let dimples = Dimples {
            step: cut.step,
            shift: cut.shift,
            radii: cut.radii().into(),
            nose_axis: usize::from(cut.strategy == Strategy::Horizontal),
            is_steady: cut.pattern.is_lattice(),
            step_field: &fields::STEP,
            shift_field: &fields::SHIFT,
            is_worn: cut.nose != flat.fresh_setup()?.nose,
        };
        Ok(MarkPattern {
            is_of_arcs: cut.is_round(),
            ..MarkPattern::new(flat.feed()?, MarkShape::Dimples(dimples), None)
        })
    }
}

impl Adjustable for FlyCut {
    fn terms(&self) -> Terms<'_> {
        Terms {
            target: &self.target,
            limits: &self.limits,
            instrument: &self.instrument,
        }
    }

    fn trial_factors(&self) -> Vec<Factor> {
        let tool = &self.tool;
        let own = [
            Factor::size(&fields::SWING, tool.swing_radius_mm),
            Factor::size(&fields::RAKE, tool.rake_deg),
            Factor::size(&fields::CLEARANCE, tool.clearance_deg),
            Factor::size(&wear::fields::TURN, tool.turn_deg),
            Factor::flag("worn", !is_default(&self.flank_wear)),
            Factor::flag("chipped", !self.fractures.is_empty()),
            Factor::flag("vertical", self.cut.strategy == Strategy::Vertical),
        ];
        [
            &own[..],
            &Factor::edge_shape(tool.flat_um, tool.lead_deg, tool.trail_deg),
        ]
        .concat()
    }

    fn sweep(&self, against: Option<&str>) -> Result<Sweep> {
        sweeps::against(self, against)
    }

    fn present_cut(&self) -> Result<Box<dyn Candidate>> {
        Ok(part::on(self.curved_part()?.as_ref(), self.candidate()?))
    }

    fn lines_in_field(&self, endless: &Finish, field_um: f64) -> Result<[Profile; 2]> {
        let ([along, across], setup) = (endless.lines(), self.flattened(None)?.worn_setup()?);
        if finish::repeats_within(&setup, field_um) {
            return Ok([along, across]);
        }
        let surface = surface::Surface::new(&setup);
        Ok([along, levelled_line(field_um, &|y| surface.height(0.0, y))])
    }
}
