//! Face turning on a lathe.

pub(crate) mod candidate;
mod case;

#[cfg(feature = "page")]
#[cfg_attr(doc, doc(hidden))]
pub mod edge_fit;
pub(crate) mod fields;
#[cfg(feature = "page")]
#[cfg_attr(doc, doc(hidden))]
pub mod forces;
pub(crate) mod part;
mod prepared;
mod results;

pub(crate) mod surface;
pub(crate) mod sweeps;

pub use crate::part::{Blank, Roughing};
pub use crate::process::sharpness::Regime;
pub use case::{Light, Sharpness, Turning, TurningConditions, TurningTool, Vibration};
pub(crate) use fields::SCHEMA;
pub use part::servo::ServoResults;
pub use part::{FormError, FormFit, SetUpErrors, TurnedPartResults};
#[cfg_attr(doc, doc(hidden))]
pub use prepared::PreparedTurning;
pub use results::{EdgeSection, Optics, SharpnessResults, TurningChip, TurningResults};

use crate::error::{Problem, Result};
use crate::nc::{CutterPath, NcOptions};
use crate::process::cutting::{Feed, Rates};
use crate::process::sharpness::{EDGE, RAKE};
use crate::process::{Factor, MarkPattern, Process, Rotor, RoughingCracks, Sweep, Terms};
use crate::surface::{Areal, Finish, Profile, Topography};

impl Process for PreparedTurning {
    fn terms(&self) -> &Terms {
        &self.terms
    }

    fn topography(&self) -> Box<dyn Topography> {
        Box::new(self.patch())
    }

    fn areal(&self) -> Areal {
        self.roughest.recalled_areal(&self.memory)
    }

    fn feed(&self) -> Feed {
        self.feed
    }

    fn rates(&self) -> Rates {
        self.rates
    }

    fn mark_pattern(&self) -> MarkPattern {
        (self.roughest).mark_pattern(self.feed.times(self.stretch()), self.rates.speed_m_s)
    }

    fn trial_factors(&self) -> Vec<Factor> {
        let tool = &self.given.tool;
        let own = [
            Factor::size(&EDGE, tool.edge_radius_um),
            Factor::size(&RAKE, tool.rake_deg),
            Factor::size(&fields::CLEARANCE, tool.clearance_deg),
            Factor::size(&fields::HEIGHT, tool.height_mm),
            Factor::flag("varied feed", self.given.cut.hold_cusp),
            Factor::flag(
                "servo",
                self.part.as_ref().is_some_and(|part| part.is_servo),
            ),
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

    fn lines_in_field(&self, _: f64) -> [Profile; 2] {
        sweeps::candidate(self, self.roughest)
            .lines_in_field()
            .unwrap_or_else(|| self.finish().lines())
    }

    fn endless_finish(&self) -> Finish {
        self.finish()
    }

    fn set_up_cautions(&self) -> Vec<Problem> {
        let diameter = self.swing_diameter().or(self.given.cut.diameter_mm);
        let speed = Rotor::Part.unsafe_speed(self.feed.rpm, diameter, &self.terms.limits);
        let tool = self.part.as_ref().and_then(|part| part.tool_on_part());
        speed
            .into_iter()
            .chain(tool.iter().flat_map(|tool| tool.cautions()))
            .chain(self.part.iter().flat_map(|part| part.servo_cautions()))
            .collect()
    }

    fn roughing_cracks(&self, critical_um: f64) -> Option<RoughingCracks> {
        (self.part.as_ref()?).roughing_cracks(critical_um)
    }

    fn cutter_path(&self, options: &NcOptions) -> Result<CutterPath> {
        (self.needed_part()?).cutter_path(&self.flat, options)
    }
}
