//! Ways to meet the target again with the tool as it is. Each is checked by the model.

use super::edge::{DamagedEdge, MAX_TRIES, work};
use super::fields::TURN;
use crate::error::Result;
use crate::fly_cut::candidate::FlyCandidate;
use crate::fly_cut::fields::STEP;
use crate::fly_cut::setup::Setup;
use crate::fly_cut::{PreparedFlyCut, sweeps};
use crate::geometry::{self, sort_by};
use crate::input::Edit;
use crate::process::{Candidate, Parameter, Requirements, Sweep};
use crate::units::round_down;
use serde::Serialize;
use tsify::Tsify;

/// The tool is tried every tenth of a degree, up to this many tenths each way.
const MOST_TENTHS: i32 = 150;

/// The setting that a remedy changes.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum RemedyKind {
    /// Put the passes closer together.
    SmallerStep,
    /// Feed more slowly.
    LowerFeed,
    /// Turn the tool about the centre of its nose, to move its notches away from the tip.
    TurnTool,
}

/// One way to meet the target again without changing the damaged tool.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Remedy {
    /// Which setting the remedy changes.
    pub kind: RemedyKind,
    /// The changes to make to the case. The first is the remedy itself, and the rest keep the
    /// readings of wear and the shift ratio as they are.
    pub edits: Vec<Edit>,
    /// The Sa of the ideal surface after the remedy, in nm.
    pub sa_nm: f64,
    /// The Sq of the ideal surface after the remedy, in nm.
    pub sq_nm: f64,
    /// The Sz of the ideal surface after the remedy, in nm.
    pub sz_nm: f64,
    /// The machining time after the remedy, divided by the present time.
    pub time_ratio: f64,
}

impl Remedy {
    /// Returns the ideal Sa, Sq or Sz after the remedy, in nm.
    pub(crate) fn nm(&self, parameter: Parameter) -> f64 {
        match parameter {
            Parameter::Sa => self.sa_nm,
            Parameter::Sq => self.sq_nm,
            Parameter::Sz => self.sz_nm,
        }
    }
}

impl PreparedFlyCut {
    /// The remedies that work, quickest first. There are none when the cut is accepted as it is.
    pub(crate) fn remedies(&self, requirements: &Requirements) -> Result<Vec<Remedy>> {
        let (cut, now) = (&self.flat.fresh, self.candidate());
        if requirements.accepts(&now) {
            return Ok(Vec::new());
        }
        let reduced = |mut sweep: Sweep| {
            sweep.allowed.1 = sweep.present;
            let value =
                requirements.rounded(&sweep, requirements.fastest(&sweep).value?, |value| {
                    round_down(value, 3)
                });
            Some(Edit::new(sweep.field, value))
        };
        let candidates = [
            (
                RemedyKind::SmallerStep,
                reduced(sweeps::against(self, Some(STEP.path))),
            ),
            (RemedyKind::LowerFeed, reduced(sweeps::against(self, None))),
            (
                RemedyKind::TurnTool,
                least_turn(&now, cut, &self.edge, requirements).map(|deg| Edit::new(&TURN, deg)),
            ),
        ];
        let pins = self.pin_wear()?;
        let checked = |(kind, edit): (RemedyKind, Option<Edit>)| {
            let edits = self.holding_shift([vec![edit?], pins.clone()].concat());
            let changed = self.edited(&edits).ok()?;
            let after = changed.candidate();

            let areal = after.endless();
            requirements.accepts(&after).then_some(Remedy {
                kind,
                edits,
                sa_nm: areal.sa_nm,
                sq_nm: areal.sq_nm,
                sz_nm: areal.sz_nm,
                time_ratio: time(&changed) / time(self),
            })
        };
        let mut remedies: Vec<Remedy> = candidates.into_iter().filter_map(checked).collect();
        sort_by(&mut remedies, |remedy| remedy.time_ratio);
        Ok(remedies)
    }
}

/// The time of the cut or, without a path, a number in proportion to it.
fn time(case: &PreparedFlyCut) -> f64 {
    let cut = &case.flat.fresh;
    case.raster
        .map_or(1.0 / (cut.feed * cut.step), |raster| raster.total_time())
}

/// Finds the angle to turn the tool to, in degrees. It is the nearest setting that meets the goal
/// even when it is a tenth of a degree off.
fn least_turn(
    now: &FlyCandidate,
    cut: &Setup,
    edge: &DamagedEdge,
    requirements: &Requirements,
) -> Option<f64> {
    edge.distances().next()?;
    let meets = |tenths: f64| {
        let turned = edge.fitted(cut, (tenths / 10.0).to_radians());
        work(&turned) <= MAX_TRIES
            && requirements.is_smooth_enough(&FlyCandidate {
                setup: turned,
                ..now.clone()
            })
    };
    let settings =
        geometry::outwards_from(10.0 * edge.turn.to_degrees()).take(2 * MOST_TENTHS as usize);
    let mut allowed = settings.filter(|tenths| tenths.abs() <= f64::from(MOST_TENTHS));
    let found = allowed.find(|tenths| [0.0, -1.0, 1.0].iter().all(|off| meets(tenths + off)));
    found.map(|tenths| tenths / 10.0)
}
