//! Whether a real machine holds the shift, which is the last fraction of hundreds of revolutions.

use super::fields::{JITTER, RAMP_TOLERANCE, SPEED_TOLERANCE};
use super::shift::{dips, folded, shifted};
use crate::error::{Problem, Result};
use crate::fly_cut::finish::{areal_of, estimate, is_quick};
use crate::fly_cut::raster::FlatRaster;
use crate::fly_cut::setup::Setup;
use crate::geometry::memory::Memory;
use crate::geometry::noise::Noise;
use crate::geometry::{evenly, extent};
use crate::input::is_default;
use crate::text::message;
use crate::units::{Unit, significant};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// A shift that may wander this far either way can be any shift, or its mirror image.
const LOST: f64 = 0.25;
/// The shift holds while Sa stays under this many times its nominal value.
const HARMLESS: f64 = 1.5;

/// The timing errors of a machine, which move the shift ratio away from the one planned. They need
/// a tool path.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct Machine {
    /// How far the spindle's steady speed may be from the one set, either way, in per cent.
    #[serde(skip_serializing_if = "is_default")]
    pub spindle_tolerance_pct: Option<f64>,
    /// The standard deviation of the time of one pass, in ms.
    #[serde(skip_serializing_if = "is_default")]
    pub pass_jitter_ms: Option<f64>,
    /// The random seed that chooses one of the surfaces that this machine might cut. The default is
    /// 1.
    #[serde(skip_serializing_if = "is_default")]
    pub seed: Option<u32>,
    /// How far the true ramp time may be from the one given, either way, in ms. Without it, the
    /// optimiser allows a tenth of the ramp time.
    #[serde(skip_serializing_if = "is_default")]
    pub ramp_tolerance_ms: Option<f64>,
}

/// How well a machine holds the shift ratio, and what its errors do to the finish.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct ShiftTolerance {
    /// How far the errors of the spindle and the ramp time can move the shift, either way.
    pub shift_drift: f64,
    /// The standard deviation of the shift from pass to pass.
    pub shift_jitter: f64,
    /// The least and the greatest Sa that the machine's errors can give, in nm.
    pub sa_nm: (f64, f64),
    /// Whether the machine holds the shift. It does if the drift plus twice the jitter is under
    /// 0.25, and Sa stays within 1.5 times its value without errors.
    pub holds: bool,
    /// The shift ratio that best survives the machine's errors, which is the one whose worst Sa is
    /// least.
    pub tolerant_shift_ratio: f64,
    /// The worst Sa at `tolerant_shift_ratio`, in nm.
    pub tolerant_worst_sa_nm: f64,
    /// The entry nearest to the present one that gives `tolerant_shift_ratio`, in mm.
    pub tolerant_entry_mm: f64,
}

impl Machine {
    /// Returns whether the user has given any of the machine's errors.
    pub(crate) fn is_described(&self) -> bool {
        self.spindle_tolerance_pct
            .or(self.pass_jitter_ms)
            .or(self.ramp_tolerance_ms)
            .is_some()
    }

    /// How far an error in the ramp time moves the shift. Each move of a pass takes half a ramp.
    fn ramp_drift(&self, raster: &FlatRaster) -> f64 {
        0.5e-3
            * raster.moves(1, false).len() as f64
            * self.ramp_tolerance_ms.unwrap_or(0.0)
            * raster.rpm
            / 60.0
    }

    /// How far the steady errors move the shift of a pass of so many revolutions, either way.
    fn drift(&self, raster: &FlatRaster, revolutions: f64) -> f64 {
        0.01 * self.spindle_tolerance_pct.unwrap_or(0.0) * revolutions + self.ramp_drift(raster)
    }

    /// Returns how far the shift ratio may move either way, for a pass that takes so many
    /// revolutions. It is the steady drift plus twice the jitter.
    pub(crate) fn wander(&self, raster: &FlatRaster, revolutions: f64) -> f64 {
        self.drift(raster, revolutions) + 2.0 * self.jitter(raster.rpm)
    }

    /// Returns the standard deviation of the time of one pass, in revolutions at the speed `rpm`.
    pub(crate) fn jitter(&self, rpm: f64) -> f64 {
        1e-3 * self.pass_jitter_ms.unwrap_or(0.0) * rpm / 60.0
    }

    /// The cut as the seeded machine makes it, and the same with the spindle's speed exact.
    fn shaken(&self, setup: &Setup, raster: &FlatRaster) -> (Setup, Setup) {
        let mut noise = Noise::new(self.seed.unwrap_or(1).into());
        let drift = self.drift(raster, raster.revolutions()) * (2.0 * noise.uniform() - 1.0);
        let pattern = setup
            .pattern
            .with_jitter(self.jitter(raster.rpm), &mut noise);
        let jittered = Setup {
            pattern,
            ..setup.clone()
        };
        (shifted(&jittered, setup.shift + drift), jittered)
    }
}

impl ShiftTolerance {
    /// Whether the shift can come out as anything at all.
    pub(crate) fn is_lost(&self) -> bool {
        self.shift_drift + 2.0 * self.shift_jitter >= LOST
    }

    /// Returns a warning if the machine cannot hold the shift. It points to the jitter if that is
    /// greater than the drift, and otherwise to a tolerance.
    pub(crate) fn warning(&self, machine: &Machine) -> Option<Problem> {
        let field = match machine.spindle_tolerance_pct {
            _ if self.shift_drift < self.shift_jitter => JITTER.path,
            None => RAMP_TOLERANCE.path,
            Some(_) => SPEED_TOLERANCE.path,
        };
        let message = message!(
            "This machine cannot hold {} shift: it wanders by ±{}, so Sa can be {}.",
            if self.is_lost() { "any" } else { "this" },
            significant(self.shift_drift + 2.0 * self.shift_jitter, 2),
            match self.sa_nm.1 > 1.02 * self.sa_nm.0 {
                true => Unit::Nm.between(self.sa_nm),
                false => Unit::Nm.about(self.sa_nm.1),
            }
        );
        (!self.holds).then(|| Problem::new(field, message))
    }
}

impl Machine {
    /// One cut that the machine might make, with errors that its seed chooses.
    pub(crate) fn seeded_cut(&self, setup: &Setup, raster: &FlatRaster) -> Result<Setup> {
        let shaken = self.shaken(setup, raster).0;
        shaken.check_overlap(&JITTER).map(|()| shaken)
    }

    /// Works out how well the machine holds the shift of a cut. It gives `None` unless the case has
    /// a path over a flat and states an error of the machine.
    pub(crate) fn tolerance(
        &self,
        setup: &Setup,
        raster: Option<FlatRaster>,
        memory: &Memory,
    ) -> Result<Option<ShiftTolerance>> {
        let Some(raster) = raster.filter(|_| self.is_described()) else {
            return Ok(None);
        };
        let (drift, jitter) = (
            self.drift(&raster, raster.revolutions()),
            self.jitter(raster.rpm),
        );
        let jittered = self.shaken(setup, &raster).1;
        jittered.check_overlap(&JITTER)?;
        let sa = |shift: f64| match setup.notches.is_empty() {
            true => estimate(&shifted(&jittered, shift), memory).sa_nm,
            false => areal_of(&shifted(&jittered, shift), memory).sa_nm,
        };
        let count = match (
            jittered.pattern.is_lattice(),
            is_quick(setup) || setup.notches.is_empty(),
        ) {
            (true, true) => (60.0 * dips(setup)).clamp(500.0, 3000.0) as usize,
            (false, false) => 25,
            _ => 100,
        };
        let table: Vec<(f64, f64)> = evenly(0.0, 0.5, count)
            .map(|shift| (shift, sa(shift)))
            .collect();
        let within = |middle: f64| {
            let near = move |(shift, _): &&(f64, f64)| (shift - middle).abs() <= drift;
            table.iter().filter(near).map(|row| row.1)
        };
        let worst = |&(shift, _): &(f64, f64)| (shift, extent(within(shift)).1);
        let tolerant = table
            .iter()
            .map(worst)
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .unwrap_or_default()
            .0;
        let range = |middle: f64| {
            extent(within(middle).chain([-drift, 0.0, drift].map(|off| sa(folded(middle + off)))))
        };

        let mut tolerance = ShiftTolerance {
            shift_drift: drift,
            shift_jitter: jitter,
            sa_nm: range(folded(setup.shift)),
            holds: false,
            tolerant_shift_ratio: tolerant,
            tolerant_worst_sa_nm: range(tolerant).1,
            tolerant_entry_mm: raster.entry_for(tolerant, 0.0),
        };
        tolerance.holds =
            !tolerance.is_lost() && tolerance.sa_nm.1 <= HARMLESS * areal_of(setup, memory).sa_nm;
        Ok(Some(tolerance))
    }
}
