//! Ways to meet the target again with the tool as it is. Each is checked by the model.

use super::edge::{Edge, MAX_TRIES, work};
use super::fields::TURN;
use crate::fly_cut::chip::Chip;
use crate::fly_cut::finish::areal_of;
use crate::fly_cut::setup::Setup;
use crate::fly_cut::{FlyCut, sweeps};
use crate::geometry::sort_by;
use crate::process::{Edit, Goal, Sweep};
use crate::units::UnitSystem;
use crate::{Result, geometry};
use serde::Serialize;
use tsify::Tsify;

/// The tool is tried every tenth of a degree, up to this many tenths each way.
const MOST_TENTHS: i32 = 150;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum RemedyKind {
    SmallerStep,
    LowerFeed,
    TurnTool,
}

#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Remedy {
    pub kind: RemedyKind,
    /// The changes to make to the case, the remedy's own first.
    pub edits: Vec<Edit>,
    pub sa_nm: f64,
    pub sz_nm: f64,
    /// The new machining time over the present one.
    pub time_ratio: f64,
}

impl FlyCut {
    /// Quickest first. Empty when the target is met.
    pub(in crate::fly_cut) fn remedies(
        &self,
        cut: &Setup,
        edge: &Edge,
        goal: Goal,
    ) -> Result<Vec<Remedy>> {
        let now = edge.fitted(cut, edge.turn);
        if goal.is_met_by(&areal_of(&now)) {
            return Ok(Vec::new());
        }
        let reduced = |mut sweep: Sweep| {
            sweep.allowed.1 = sweep.present;
            let value = sweep.largest(goal)?.rounded(UnitSystem::Metric);
            Some(Edit::new(sweep.field, value))
        };
        let candidates = [
            (RemedyKind::SmallerStep, reduced(sweeps::step(&now))),
            (
                RemedyKind::LowerFeed,
                reduced(sweeps::feed(self.cut.feed()?, &now)),
            ),
            (
                RemedyKind::TurnTool,
                least_turn(cut, edge, goal).map(|deg| Edit::new(&TURN, deg)),
            ),
        ];
        let pins = self.reading_pins()?;
        let checked = |(kind, edit): (RemedyKind, Option<Edit>)| {
            let edits = self.holding_shift([vec![edit?], pins.clone()].concat());
            let changed = self.edited(&edits).ok()?;
            let (new_cut, areal) = (changed.geometry().ok()?, areal_of(&changed.setup().ok()?));
            (goal.is_met_by(&areal) && still_cuts(&new_cut, edge, kind)).then_some(Remedy {
                kind,
                edits,
                sa_nm: areal.sa_nm,
                sz_nm: areal.sz_nm,
                time_ratio: time(&changed, &new_cut) / time(self, cut),
            })
        };
        let mut remedies: Vec<Remedy> = candidates.into_iter().filter_map(checked).collect();
        sort_by(&mut remedies, |remedy| remedy.time_ratio);
        Ok(remedies)
    }
}

/// Without a path, something in proportion to the time.
fn time(case: &FlyCut, cut: &Setup) -> f64 {
    case.needed_raster()
        .map_or(1.0 / (cut.feed * cut.step), |raster| raster.total_time())
}

/// A finer cut is no remedy if its chip is too thin for the worn tool.
fn still_cuts(cut: &Setup, edge: &Edge, kind: RemedyKind) -> bool {
    let land = edge.land.as_ref().filter(|_| kind != RemedyKind::TurnTool);
    land.is_none_or(|land| Chip::thickest_of(cut) > land.critical.value)
}

/// In degrees: the nearest setting that meets the goal even when it is a tenth of a degree off.
fn least_turn(cut: &Setup, edge: &Edge, goal: Goal) -> Option<f64> {
    edge.distances().next()?;
    let meets = |tenths: f64| {
        let turned = edge.fitted(cut, (tenths / 10.0).to_radians());
        work(&turned) <= MAX_TRIES && goal.is_met_by(&areal_of(&turned))
    };
    let settings =
        geometry::outwards_from(10.0 * edge.turn.to_degrees()).take(2 * MOST_TENTHS as usize);
    let mut allowed = settings.filter(|tenths| tenths.abs() <= f64::from(MOST_TENTHS));
    let found = allowed.find(|tenths| [0.0, -1.0, 1.0].iter().all(|off| meets(tenths + off)));
    found.map(|tenths| tenths / 10.0)
}
