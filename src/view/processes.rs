//! The list of views, with one for each process.

use super::common::animation::AnimationFrame;
use super::common::{Description, FigureRequest, Listed, Report, Topic, listing};
use super::{View, face_cut, fly_cut, micro_mill, turning};
use crate::case::{PreparedCase, PreparedCut};
use crate::error::Result;
use crate::figure::Figure;
use crate::outlook::Assessment;
use crate::units::UnitSystem;

/// Writes the functions that pass each call on to the view of the case's process.
macro_rules! views {
    ($($variant:ident => $module:ident),+) => {
        /// How the page presents each of the processes.
        pub const DESCRIPTIONS: &[Description] = &[$($module::DESCRIPTION),+];

        /// Returns the view of the case's process.
        pub fn of(case: &PreparedCase) -> &dyn View {
            match &case.cut { $(PreparedCut::$variant(case) => case.as_ref(),)+ }
        }

        /// Returns the report of a view that only the case's process has.
        pub(super) fn own_report(case: &PreparedCase, topic: Topic, assessment: &Assessment, units: UnitSystem) -> Result<Report> {
            match &case.cut { $(PreparedCut::$variant(case) => case.own_report(topic, assessment, units),)+ }
        }

        /// Draws a picture of a view that only the case's process has.
        pub(super) fn own_figure(case: &PreparedCase, request: &FigureRequest) -> Result<Figure> {
            match &case.cut { $(PreparedCut::$variant(case) => case.own_figure(request),)+ }
        }

        /// Draws the case's machine in 3D at `progress`, from 0 to 1, of the animation. `zoom` runs
        /// from 0 for the whole machine to 1 for the marks.
        pub fn machine(case: &PreparedCase, progress: f64, zoom: f64, units: UnitSystem) -> Result<Figure> {
            match &case.cut { $(PreparedCut::$variant(case) => case.machine(progress, zoom, units),)+ }
        }

        /// Draws the case's animation at `progress`, from 0 to 1.
        pub fn frame(case: &PreparedCase, progress: f64, units: UnitSystem) -> Result<AnimationFrame> {
            match &case.cut { $(PreparedCut::$variant(case) => case.frame(progress, units),)+ }
        }
    };
}

views!(FlyCut => fly_cut, FaceCut => face_cut, Turning => turning, MicroMill => micro_mill);

/// Lists the process, then every input that the case gives, and last the number of trials if it has
/// any. A part's numbers have the signs of its drawing, as they do in the form.
pub fn inputs(case: &PreparedCase, units: UnitSystem) -> Vec<Listed> {
    let description = of(case).description();
    let process = Listed {
        path: "process".into(),
        label: "Process".into(),
        value: description.label.into(),
    };
    let count = case.trials.len();
    let trials = (count > 0).then(|| Listed {
        path: "trials".into(),
        label: "Trials".into(),
        value: count.to_string(),
    });
    let mut document = case.given.to_value();
    if let Some(part) = case.given.part().filter(|part| part.drawn_reversed) {
        document["part"] = serde_json::json!(part.turned_round());
    }
    [
        vec![process],
        listing(&document, description.fields, units),
        Vec::from_iter(trials),
    ]
    .concat()
}
