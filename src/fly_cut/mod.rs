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
#[cfg_attr(doc, doc(hidden))]
pub mod plain;
#[cfg_attr(doc, doc(hidden))]
pub mod plan;
mod prepared;
pub(crate) mod raster;
mod results;
pub(crate) mod setup;
mod setup_checks;
mod strategy;
pub(crate) mod surface;
pub(crate) mod sweeps;
pub(crate) mod torus;
#[cfg_attr(doc, doc(hidden))]
pub mod wear;

pub use crate::process::Limits;
pub use crate::process::cutting::Textbook;
pub use case::{FlyCut, FlyCutConditions, FlyCutTool};
pub use chip::{ChipSection, FlyCutChip};
pub(crate) use fields::SCHEMA;
pub use part::MilledPartResults;
pub use plan::{Interference, Machine, Optimum, Plan, ShiftResults, ShiftTolerance};
#[cfg_attr(doc, doc(hidden))]
pub use prepared::PreparedFlyCut;
pub use raster::{Linking, PathResults, ToolPath};
pub use results::{FlyCutLimits, FlyCutRates, FlyCutResults};
pub use strategy::Strategy;
pub use wear::{
    EdgeFinish, FlankWear, Fracture, FractureShape, Probe, ProbeAdvice, Remedy, RemedyKind,
    Truncation, Wear, WearRange, WornAt,
};

use crate::error::{Problem, Result};
use crate::input::{Edit, is_default};
use crate::nc::{CutterPath, NcOptions, tolerance_mm};
use crate::process::cutting::{Feed, Rates};
use crate::process::instrument::levelled_line;
use crate::process::{
    Candidate, Dimples, Factor, MarkPattern, MarkShape, Process, Rotor, RoughingCracks, Sweep,
    Terms,
};
use crate::surface::{Areal, Finish, Profile, Topography};

impl Process for PreparedFlyCut {
    fn terms(&self) -> &Terms {
        &self.terms
    }

    fn topography(&self) -> Box<dyn Topography> {
        Box::new(self.patch())
    }

    fn areal(&self) -> Areal {
        self.present_cut().endless()
    }

    fn feed(&self) -> Feed {
        self.feed
    }

    fn mark_pattern(&self) -> MarkPattern {
        let cut = &self.roughest.worn;
        let feed = self.feed.times(cut.feed / self.feed.um_rev);
        let dimples = Dimples {
            step: cut.step,
            shift: cut.shift,
            radii: cut.radii().into(),
            nose_axis: usize::from(cut.strategy == Strategy::Horizontal),
            is_steady: cut.pattern.is_lattice(),
            step_field: &fields::STEP,
            shift_field: &fields::SHIFT,
            is_worn: cut.nose != self.roughest.fresh.nose,
        };
        MarkPattern {
            is_of_arcs: cut.is_round(),
            nose_form: cut.shape.form,
            ..MarkPattern::new(feed, MarkShape::Dimples(dimples), None)
        }
    }

    fn trial_factors(&self) -> Vec<Factor> {
        let tool = &self.given.tool;
        let own = [
            Factor::size(&fields::SWING, tool.swing_radius_mm),
            Factor::size(&fields::RAKE, tool.rake_deg),
            Factor::size(&fields::CLEARANCE, tool.clearance_deg),
            Factor::size(&wear::fields::TURN, tool.turn_deg),
            Factor::flag("worn", !is_default(&self.given.flank_wear)),
            Factor::flag("chipped", !self.given.fractures.is_empty()),
            Factor::flag("vertical", self.given.cut.strategy == Strategy::Vertical),
        ];
        [
            &own[..],
            &Factor::edge_shape(tool.flat_um, tool.lead_deg, tool.trail_deg),
        ]
        .concat()
    }

    fn sweep(&self, against: Option<&str>) -> Sweep {
        sweeps::against(self, against)
    }

    fn present_cut(&self) -> Box<dyn Candidate> {
        self.on_the_part()
    }

    fn lines_in_field(&self, field_um: f64) -> [Profile; 2] {
        let ([along, across], setup) = (self.finish().lines(), &self.roughest.worn);
        if finish::repeats_within(setup, field_um) {
            return [along, across];
        }
        let surface = self.patch();
        [along, levelled_line(field_um, &|y| surface.height(0.0, y))]
    }

    fn rates(&self) -> Rates {
        self.feed.rates(None)
    }

    fn endless_finish(&self) -> Finish {
        self.finish()
    }

    fn complete_edits(&self, edits: Vec<Edit>) -> Vec<Edit> {
        self.reaching_shift(edits)
    }

    fn pin_readings(&self) -> Result<Vec<Edit>> {
        self.pin_wear()
    }

    fn set_up_cautions(&self) -> Vec<Problem> {
        let diameter = Some(2.0 * self.given.tool.swing_radius_mm);
        let speed = Rotor::FlyCutter.unsafe_speed(self.feed.rpm, diameter, &self.terms.limits);
        let tool = (self.part.as_ref()).and_then(|part| part.tool_on_part(&self.flat.fresh));
        speed
            .into_iter()
            .chain(tool.iter().flat_map(|tool| tool.cautions()))
            .collect()
    }

    fn roughing_cracks(&self, critical_um: f64) -> Option<RoughingCracks> {
        (self.part.as_ref()?).roughing_cracks(critical_um, &self.terms.limits)
    }

    fn cutter_path(&self, options: &NcOptions) -> Result<CutterPath> {
        match &self.part {
            Some(part) => raster::program::over_a_part(
                part,
                self.given.path,
                &self.flat.fresh,
                self.feed,
                &self.terms.limits,
                tolerance_mm(options.tolerance_nm, false),
            ),
            None => raster::program::over_a_flat(self.needed_raster()?),
        }
    }
}
