//! What must be right at the machine before a cut is made: safe speeds, and enough arc on the edge.

use super::cutting::SPINDLE;
use super::{Fit, Limits, ToolInCut};
use crate::edge::fields::{LEAD, TRAIL};
use crate::edge::{RadiusIn, StatedNose};
use crate::error::Problem;
use crate::nc::Note;
use crate::text::message;
use crate::units::Unit::{Degree, MS, Rpm};
use crate::units::trimmed;

/// Few spindles that carry a part or a fly head run faster than this, in rpm.
const USUAL_TOP_RPM: f64 = 10_000.0;
/// A usual diamond has an arc of 100°, and so half of that on each side of its tip.
pub const USUAL_ARC_DEG: f64 = 50.0;

/// What the spindle carries.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Rotor {
    /// The part, on a lathe.
    Part,
    /// The head of a face cut.
    FlyHead,
    /// The small arm of a raster cut, whose spindle is built for high speeds.
    FlyCutter,
}

impl Rotor {
    /// Warns of a speed that is unsafe by a rule of thumb. `diameter` is the rotor's, in mm.
    pub fn unsafe_speed(self, rpm: f64, diameter: Option<f64>, limits: &Limits) -> Option<Problem> {
        let (place, most, check) = match self {
            Self::Part => ("part's rim", 30.0, "chuck holds the part"),
            _ => ("tool", 60.0, "head is balanced and rated"),
        };
        let speed = std::f64::consts::PI * diameter.unwrap_or(0.0) * rpm / 60e3;
        let may_be_too_fast = self != Self::FlyCutter && limits.max_spindle_rpm.is_none();
        let message = if speed > most {
            message!(
                "At {} the {} moves at {}, and over {} is unsafe for most set-ups. Slow the spindle, or check that the {} for this speed.",
                Rpm.given(rpm.round()),
                place,
                MS.about(speed),
                MS.about(most),
                check
            )
        } else if rpm > USUAL_TOP_RPM && may_be_too_fast {
            message!(
                "{} is unsafe for most spindles, which stop at {}. Slow the spindle, or type your machine's top speed under Limits.",
                Rpm.given(rpm.round()),
                Rpm.given(USUAL_TOP_RPM)
            )
        } else {
            return None;
        };
        Some(Problem::new(SPINDLE.path, message))
    }
}

/// A tool on a curved part.
pub struct ToolOnPart {
    /// The nose, as the user states it.
    pub nose: StatedNose,
    /// The tool as it sits in the cut.
    pub tool: ToolInCut,
    /// How it fits the part.
    pub fit: Fit,
    /// The sine of the angle from the tip to the furthest point of the nose that touches the part.
    pub furthest_touch: f64,
}

impl ToolOnPart {
    /// The arc that the part needs on the leading and on the trailing side, in whole degrees.
    fn arcs(&self) -> [f64; 2] {
        [self.fit.limits.min_lead_deg, self.fit.limits.min_trail_deg].map(|deg| deg.max(0.0).ceil())
    }

    /// Warns of an unusually wide arc that the tool is not known to have, and asks what the nose
    /// radius describes if that matters.
    pub fn cautions(&self) -> Vec<Problem> {
        let sides = [(&LEAD, "leading"), (&TRAIL, "trailing")].into_iter();
        let sides = sides.zip(self.arcs()).zip(self.tool.arc_deg);
        let wide = sides.filter(|((_, needed), given)| given.is_none() && *needed > USUAL_ARC_DEG);
        wide.map(|(((field, side), needed), _)| {
            let message = message!(
                "This part needs {} of round edge on the {} side of the tip, and a usual diamond has {}. Check your tool, and type its flank angles under Edge shape.",
                Degree.given(needed),
                side,
                Degree.given(USUAL_ARC_DEG)
            );
            Problem::new(field.path, message)
        })
        .chain(self.nose.question(self.furthest_touch))
        .collect()
    }

    /// What the top of a program says about the edge that it was written for.
    pub fn notes(&self) -> Vec<Note> {
        let [lead, trail] = self.arcs();
        let arc = format!(
            "THE EDGE MUST BE ROUND FOR {lead} DEGREES AHEAD OF THE TIP AND {trail} BEHIND IT"
        );
        let degrees = |angle: Option<f64>| trimmed(angle.unwrap_or(0.0), 6);
        let (rake, clearance) = (self.nose.rake_deg, self.nose.clearance_deg);
        let form = match self.nose.radius_in {
            Some(RadiusIn::RakeFace) => Some(Note::fact(
                format!(
                    "THE NOSE RADIUS LIES IN THE RAKE FACE. RAKE {} DEGREES",
                    degrees(rake)
                ),
                &[],
            )),
            Some(RadiusIn::Cylinder) => Some(Note::fact(
                format!(
                    "THE NOSE RADIUS IS THAT OF A CYLINDER. RAKE {} AND CLEARANCE {} DEGREES",
                    degrees(rake),
                    degrees(clearance)
                ),
                &[],
            )),
            _ => self.nose.question(self.furthest_touch).map(|_| {
                Note::warning(
                    "THE EDGE IS TAKEN AS A CIRCLE SEEN ALONG THE CUT. CHECK THE TOOL'S DRAWING",
                )
            }),
        };
        [Note::fact(arc, &[])].into_iter().chain(form).collect()
    }
}
