//! What every process answers, once its case has been checked and built.

use super::cutting::{Feed, Rates};
use super::{
    Candidate, Factor, Goal, Instrument, Limits, MarkPattern, Parameter, RoughingCracks, Sweep,
    Target,
};
use crate::edge::VGrooves;
use crate::error::{Problem, Result};
use crate::input::Edit;
use crate::material::Materials;
use crate::nc::{CutterPath, NcOptions};
use crate::surface::{Areal, Finish, Profile, Topography};

/// What is asked of a cut, and how its finish is measured.
#[derive(Debug, Clone, Copy)]
pub struct Terms {
    /// The target as the user gave it.
    pub target: Target,
    /// The target as one parameter and one value. There is none if the user gave none.
    pub goal: Option<Goal>,
    /// The limits that the user gave.
    pub limits: Limits,
    /// The instrument that measures the finish.
    pub instrument: Instrument,
    /// What the part and the tool are made of.
    pub materials: Materials,
}

impl Terms {
    /// Gathers what is asked of a cut. It refuses a target that is given in more than one way.
    pub(crate) fn new(
        target: Target,
        limits: Limits,
        instrument: Instrument,
        materials: Materials,
    ) -> Result<Self> {
        Ok(Self {
            goal: target.goal()?,
            target,
            limits,
            instrument,
            materials,
        })
    }

    /// The parameter to show: that of the target, or Sa where there is none.
    pub fn parameter(&self) -> Parameter {
        self.goal.map_or(Parameter::Sa, |goal| goal.parameter)
    }

    /// A warning for a case that has both a target and V grooves.
    pub(crate) fn groove_warning(&self, grooves: Option<VGrooves>) -> Option<Problem> {
        let message = "The V grooves count as roughness, so the advised feed or step may change their pitch. If you want the grooves, leave “Finish wanted” empty.";
        let goal = self.goal.filter(|_| grooves.is_some());
        goal.map(|goal| Problem::new(goal.field().path, message))
    }
}

/// What the models can say of any prepared cut, in numbers. On a curved part, a surface or a finish
/// is that of the roughest place.
pub trait Process {
    /// The target, the limits and the instrument of the case.
    fn terms(&self) -> &Terms;

    /// The feed, both per revolution and per minute.
    fn feed(&self) -> Feed;

    /// The spindle speed, the feed and the cutting speed.
    fn rates(&self) -> Rates;

    /// The ideal, endless surface.
    fn topography(&self) -> Box<dyn Topography>;

    /// The Sa, Sq and Sz of the ideal, endless surface. These alone are quick to work out.
    fn areal(&self) -> Areal;

    /// Every parameter of the ideal, endless surface, with those of a line along the feed and one
    /// across it.
    fn endless_finish(&self) -> Finish;

    /// Ra and Rt along the feed and across it, on levelled lines that are `field_um` long.
    fn lines_in_field(&self, _field_um: f64) -> [Profile; 2] {
        self.endless_finish().lines()
    }

    /// The marks that the tool should leave, apart from any notches.
    fn mark_pattern(&self) -> MarkPattern;

    /// What a trial must share with this cut before it can speak for it. The settings that the fit
    /// to trials has a slope for are not among these.
    fn trial_factors(&self) -> Vec<Factor>;

    /// The cut as one input varies. That input is the feed, unless `against` is the key of another
    /// that this process can vary.
    fn sweep(&self, against: Option<&str>) -> Sweep;

    /// The cut as it stands, in the form in which it is judged.
    fn present_cut(&self) -> Box<dyn Candidate> {
        self.sweep(None).present_cut()
    }

    /// Warnings about the set-up at the machine, such as an unsafe speed. They hold at any feed.
    fn set_up_cautions(&self) -> Vec<Problem> {
        Vec::new()
    }

    /// The cracks that roughing may leave in the finished part, if a chip thicker than
    /// `critical_um` cracks the material.
    fn roughing_cracks(&self, _critical_um: f64) -> Option<RoughingCracks> {
        None
    }

    /// Adds to `edits` any others that are needed to keep the case's other results as they are.
    fn complete_edits(&self, edits: Vec<Edit>) -> Vec<Edit> {
        edits
    }

    /// Edits that keep readings of chips and forces tied to the present cut. Apply them before the
    /// cut changes.
    fn pin_readings(&self) -> Result<Vec<Edit>> {
        Ok(Vec::new())
    }

    /// The path for an NC program, for these options of its text. Whatever a
    /// `dyn Process` can reach is in the page's first download, and `Sized` keeps this out of it.
    fn cutter_path(&self, options: &NcOptions) -> Result<CutterPath>
    where
        Self: Sized;
}
