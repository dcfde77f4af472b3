//! What `dry_run` gives.

use super::finish::SweptFinish;
use super::run::Run;
use crate::error::{Result, Warning};
use crate::input::is_default;
use crate::surface::{Grid, HeightMap};
use crate::turning::FormError;
use serde::Serialize;
use tsify::Tsify;

/// What a program would do on the machine. The keys that compare it with a part are absent if there
/// is none.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct DryRun {
    /// Whether it would gouge the part, run a rapid move through the blank, or cut with the spindle
    /// stopped. The first of `warnings` then says where.
    pub crashes: bool,
    /// The time that it takes, in seconds. Rapid moves count as instant.
    pub time_s: f64,
    /// The number of straight moves, with arcs and loops written out.
    pub moves: usize,
    /// The deepest cut below the part with its correction, in µm along Z.
    #[serde(default, skip_serializing_if = "is_default")]
    pub gouge_um: Option<f64>,
    /// The line that makes that cut, counted from 1. It is absent if nothing goes below the part.
    #[serde(default, skip_serializing_if = "is_default")]
    pub gouge_line: Option<u32>,
    /// The most that is left above the part, cusps included, in µm along Z.
    #[serde(default, skip_serializing_if = "is_default")]
    pub uncut_um: Option<f64>,
    /// The share of the part on which the blank is not touched, from 0 to 1.
    #[serde(default, skip_serializing_if = "is_default")]
    pub uncut_fraction: Option<f64>,
    /// How far the bottoms of the marks stray from the part.
    #[serde(default, skip_serializing_if = "is_default")]
    pub form_error: Option<FormError>,
    /// The roughness at the roughest place. It is absent if the program leaves no marks.
    #[serde(default, skip_serializing_if = "is_default")]
    pub finish: Option<SweptFinish>,
    /// All that is wrong with the program, with the worst first. Each names its line.
    pub warnings: Vec<Warning>,
    /// The swept surface in the program's Z, if a grid was given. It is NaN off the part or,
    /// without a part, where the tool never passed.
    #[serde(skip)]
    pub map: Option<HeightMap>,
}

impl Run {
    /// Sums the run up, with a map of the surface if there is a `grid`.
    pub(crate) fn results(&self, grid: Option<&Grid>) -> Result<DryRun> {
        let compared = self
            .inspection
            .as_ref()
            .filter(|_| self.set_up.workpiece.is_some());
        Ok(DryRun {
            crashes: self.findings.iter().any(|finding| finding.is_a_crash()),
            time_s: self.seconds,
            moves: self
                .swept
                .blocks
                .iter()
                .filter(|block| block.rate > 0.0 || block.rpm > 0.0)
                .count(),
            gouge_um: compared.map(|_| self.gouge.map_or(0.0, |gouge| 1e3 * gouge.contact.depth)),
            gouge_line: self.gouge.map(|gouge| gouge.line),
            uncut_um: compared.and_then(|found| Some(1e3 * found.highest()?.left.max(0.0))),
            uncut_fraction: compared
                .map(|found| found.uncut_fraction(self.set_up.cutter().is_lathe())),
            form_error: compared.and_then(|found| found.form_error()),
            finish: self.patch.as_ref().map(|patch| patch.finish),
            warnings: self
                .findings
                .iter()
                .map(|finding| Warning::from(&finding.problem))
                .collect(),
            map: grid.map(|grid| self.map(grid)).transpose()?,
        })
    }
}
