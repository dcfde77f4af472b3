//! Signs that a program is not the one that the job means, although it crashes nowhere.

use super::finding::{Finding, Hazard};
use super::finish::Patch;
use super::form::Inspection;
use super::set_up::SetUp;
use crate::case::PreparedCase;
use crate::error::Problem;
use crate::nc::{Block, Program, Spindle, X_IS_DIAMETER};
use crate::process::Parameter;
use crate::text::message;
use crate::units::Unit::{Nm, Percent, Rpm};
use std::ops::Range;

/// A smaller share of untouched blank than this may be only the edge of the part.
const FEW_GAPS: f64 = 0.01;
/// A pass that starts this many radii from the centre probably starts at a diameter.
const LIKE_A_DIAMETER: f64 = 1.7;
/// A patch of few marks may be rougher than the whole surface by this factor.
const PATCH_IN_DOUBT: f64 = 1.1;

/// Warns that X was read as a radius, where there is reason to think that it is a diameter.
pub fn x_in_doubt(program: &Program, passes: &[Range<usize>], set_up: &SetUp) -> Option<Finding> {
    let rim = (set_up.workpiece.as_ref()).map_or(f64::MAX, |piece| piece.blank_area.boundary.rim);
    let is_far_out =
        |pass: &Range<usize>| program.blocks[pass.start - 1].to.x.abs() / rim > LIKE_A_DIAMETER;
    (program.may_be_diameter && (program.is_fanuc_lathe || passes.iter().any(is_far_out))).then(|| {
        let message = "X is read as a radius, but this program may mean a diameter. Under “How to read it”, choose which it is.";
        let problem = Problem::new(X_IS_DIAMETER.path, message);
        Finding { hazard: Hazard::Assumption, line: None, problem }
    })
}

/// Finds marks that lie so far apart that the blank shows between them. A job that cuts a grating
/// means it to.
pub fn gaps(inspection: &Inspection, set_up: &SetUp, case: &PreparedCase) -> Option<Finding> {
    let uncut = inspection.uncut_fraction(set_up.cutter().is_lathe());
    let is_meant = || case.process().areal().uncut_fraction > 0.0;
    (uncut > FEW_GAPS && !is_meant()).then(|| {
        let message = message!(
            "The marks lie so far apart that {} of the blank is not touched. Check the feed, the spindle speed and any step.",
            Percent.about(100.0 * uncut)
        );
        Finding::new(Hazard::LeftOver, None, message)
    })
}

/// Holds the finish of someone else's program against the job's target.
pub fn too_rough(patch: &Patch, case: &PreparedCase) -> Option<Finding> {
    let goal = case.process().terms().goal?;
    let nm = match goal.parameter {
        Parameter::Sa => patch.finish.sa_nm,
        Parameter::Sq => patch.finish.sq_nm,
        Parameter::Sz => patch.finish.sz_nm,
    };
    (nm > PATCH_IN_DOUBT * goal.nm).then(|| {
        let message = message!(
            "The marks alone give {} {}, and this job wants {}. Check the feed and the spindle speed.",
            Nm.about(nm),
            goal.parameter.name(),
            Nm.given(goal.nm)
        );
        Finding::new(Hazard::TooRough, None, message)
    })
}

/// Finds a pass of our own that the user's lines have left with another speed than `rpm`, or with
/// the spindle running the wrong way. `way` is 1 where the part's angle should rise, and else −1.
pub fn spindle_changed(
    blocks: &[Block],
    pass: &Range<usize>,
    rpm: f64,
    way: f64,
) -> Option<Finding> {
    let first = pass.start;
    let (before, block) = (&blocks[first - 1], &blocks[first]);
    let found = f64::from(block.rpm);
    let message = if block.spindle != Spindle::Running {
        return None;
    } else if way * (block.to.c - before.to.c) < 0.0 {
        "Your own lines reverse the spindle. Check that the tool faces that way.".into()
    } else if (found / rpm - 1.0).abs() > 1e-3 {
        message!(
            "Your own lines make the spindle run at {}, and the feed is for {}. The finish will not be that of the answer.",
            Rpm.about(found),
            Rpm.given(rpm)
        )
    } else {
        return None;
    };
    Some(Finding::new(Hazard::SpindleChanged, None, message))
}
