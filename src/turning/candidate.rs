//! A turning cut as curves and searches see it.

use crate::geometry::memory::Memory;
use crate::process::cutting::Rates;
use crate::process::grooves::{Grooves, Shake};
use crate::process::instrument::{Sample, levelled, levelled_line};
use crate::process::{Candidate, Conditions, IdealFinish, Instrument, Parameter};
use crate::surface::{Areal, Profile};
use std::f64::consts::TAU;

/// A field with this many waves along the cut holds every phase of the vibration, and loses next
/// to nothing by levelling.
const MANY_WAVES: f64 = 8.0;
const POINTS: usize = 1024;
/// So many places along one wave stand for wherever the instrument may look.
const PLACES: usize = 8;

/// A turning cut with one set of grooves, which a curve or a search may change.
#[derive(Clone)]
pub struct TurningCandidate {
    /// The grooves that the cut leaves.
    pub grooves: Grooves,
    /// The speeds of the case's own cut. The feed in them does not follow a change to `grooves`.
    pub rates: Rates,
    /// The instrument in whose field of view the finish is judged.
    pub instrument: Instrument,
    /// The chip thickness under which the edge ploughs, in µm.
    pub minimum_chip: f64,
    /// The finishes that have been worked out, for this cut and for earlier ones.
    pub memory: Memory,
}

fn phases() -> impl Iterator<Item = f64> {
    (0..PLACES).map(|place| place as f64 / PLACES as f64)
}

impl TurningCandidate {
    fn field(&self) -> f64 {
        self.instrument.field_for(self.grooves.feed)
    }

    /// The vibration, if its waves are so long that one field does not show it whole.
    fn long_waves(&self) -> Option<Shake> {
        self.grooves
            .shake
            .filter(|shake| MANY_WAVES * shake.wavelength > self.field())
    }

    /// Heights over one field, whose middle is `phase` waves along the vibration.
    fn samples(&self, shake: Shake, phase: f64) -> Vec<Sample> {
        let (grooves, field) = (&self.grooves, self.field());
        let (count, reach) = (
            (field / grooves.feed).round(),
            grooves.neighbours() as i32 + 1,
        );
        let turn = |waves: f64| (TAU * waves.fract()).sin_cos();
        let beside: Vec<_> = (-reach..=reach)
            .map(|k| turn(f64::from(k) * shake.waves_per_rev))
            .collect();
        // The place in the groove steps evenly. The groove and the place along it follow Roberts's
        // sequence, which spreads points well and does not change with the feed.
        let sample = |k: usize| {
            let [across, along] =
                [0.754_877_666_2, 0.569_840_291].map(|step: f64| (0.5 + step * k as f64).fract());
            let (groove, offset) = (
                (across * count).floor() - (0.5 * count).floor(),
                ((k as f64 + 0.5) / POINTS as f64 - 0.5) * grooves.feed,
            );
            let y = (along - 0.5) * field;
            let (sin, cos) = turn(phase + groove * shake.waves_per_rev + y / shake.wavelength);
            let lift = |other: f64| {
                beside
                    .get((other + f64::from(reach)) as usize)
                    .map_or(shake.amplitude, |(s, c)| {
                        shake.amplitude * (sin * c + cos * s)
                    })
            };
            (
                [groove * grooves.feed + offset, y],
                grooves.lowest(offset, -f64::from(reach), lift),
            )
        };
        (0..POINTS).map(sample).collect()
    }

    /// Ra and Rt along the feed and across it, on the roughest of the levelled lines that the
    /// instrument may take. There are none if a field shows what the endless surface does.
    pub fn lines_in_field(&self) -> Option<[Profile; 2]> {
        let (shake, grooves) = (self.long_waves()?, &self.grooves);
        let height = |x: f64, waves: f64| {
            grooves.lowest(x, f64::MIN, |groove| {
                grooves.lift(groove + waves / shake.waves_per_rev)
            })
        };
        let roughest = |line: &dyn Fn(f64, f64) -> f64| {
            let lines = phases().map(|phase| levelled_line(self.field(), &|at| line(at, phase)));
            lines.max_by(|a, b| a.ra_nm.total_cmp(&b.ra_nm))
        };
        Some([
            roughest(&|x, phase| height(x, phase))?,
            roughest(&|y, phase| height(0.0, phase + y / shake.wavelength))?,
        ])
    }
}

impl Candidate for TurningCandidate {
    fn conditions(&self) -> Conditions {
        self.grooves.conditions(&self.rates)
    }

    fn endless(&self) -> Areal {
        self.grooves.recalled_areal(&self.memory)
    }

    fn ideal_finish(&self) -> IdealFinish {
        let Some(shake) = self.long_waves() else {
            return IdealFinish::steady(self.endless());
        };
        let endless = self.endless();
        let field = |phase: f64| {
            let heights = levelled(&self.samples(shake, phase));
            let (profile, squares) = (
                Profile::of(&heights),
                heights.iter().map(|(_, z)| z * z).sum::<f64>(),
            );
            Areal {
                sa_nm: profile.ra_nm,
                sq_nm: 1e3 * (squares / POINTS as f64).sqrt(),
                sz_nm: profile.rt_nm,
                ..endless
            }
        };
        let fields: Vec<Areal> = phases().map(field).collect();
        let mean = |nm: fn(&Areal) -> f64| fields.iter().map(nm).sum::<f64>() / PLACES as f64;
        let usual = IdealFinish::steady(Areal {
            sa_nm: mean(|field| field.sa_nm),
            sq_nm: mean(|field| field.sq_nm),
            sz_nm: mean(|field| field.sz_nm),
            ..endless
        });
        (fields.iter()).fold(usual, |seen, field| {
            seen.or(|parameter| parameter.of(field))
        })
    }

    fn formula(&self, parameter: Parameter) -> f64 {
        self.grooves.formula(parameter)
    }

    /// The tool comes in from the rim, so no chip is thicker than the steady one.
    fn thickest_chip(&self, crack_depth: Option<f64>) -> f64 {
        self.grooves.thickest_chip(crack_depth)
    }

    fn steady_chip(&self) -> f64 {
        self.thickest_chip(None)
    }

    fn minimum_chip(&self) -> f64 {
        self.minimum_chip
    }
}
