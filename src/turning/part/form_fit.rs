//! The set-up errors behind a measured profile. Lengths are in mm.
//!
//! A path that stops `dx` short of the centre cuts `z(r − dx)`, and a nose that is `dt` too large
//! cuts `dt/cos θ` deeper. They are fitted by Gauss and Newton's method, together with the
//! profile's place: its centre, its height, its tilt, and any straight line that its software has
//! taken off.

use super::TurnedPart;
use super::form_left::{self, FormError, Remainder};
use crate::error::{Problem, Result, Warning, require};
use crate::geometry::least_squares::Normal;
use crate::geometry::{evenly, extent, sort_by};
use crate::input::is_default;
use crate::part::{Recut, Sag};
use crate::surface::HeightMap;
use crate::text::message;
use crate::units::Unit::{Mm, UmAsNm};
use serde::Serialize;
use tsify::Tsify;

const FEWEST_POINTS: usize = 50;
/// Longer profiles are thinned to about so many points.
const MOST_POINTS: usize = 20_000;
const SCOUTED_POINTS: usize = 300;
const ROUNDS: usize = 28;
/// Waviness makes neighbours err together, so the scatter between so many stretches sets the
/// uncertainty.
const STRETCHES: usize = 24;
/// No nose is out by more than this share of its radius, unless it is another tool's.
pub(crate) const MOST_NOSE_ERROR: f64 = 0.25;
/// A maker's certificate is seldom out by more than this share.
const LARGE_NOSE_ERROR: f64 = 0.05;
/// The two sides of a sound profile may differ by this much, in nm.
const SIDES_ALIKE_NM: f64 = 10.0;

const CENTRE: usize = 0;
const HEIGHT: usize = 1;
const TILT: usize = 2;
const LINE: usize = 3;
const OFFSET: usize = 4;
const NOSE: usize = 5;
type Unknowns = [f64; 6];

/// The errors of the set-up that explain a measured profile of a turned part, and the form error
/// that remains without them.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct FormFit {
    /// The tool's error in X, in µm. It is positive if the path stops short of the centre.
    pub x_offset_um: f64,
    /// The uncertainty of the X offset, as two standard deviations, in µm.
    pub x_offset_uncertainty_um: f64,
    /// The error in the nose radius, in µm. It is positive if the nose is larger than entered.
    pub radius_error_um: f64,
    /// The uncertainty of the radius error, as two standard deviations, in µm.
    pub radius_error_uncertainty_um: f64,
    /// Whether the profile tells the X offset from the radius error. If it does not, neither
    /// `x_offset_um` nor `radius_error_um` should be applied.
    pub can_tell_apart: bool,
    /// The X offset if the nose is as entered, in µm. It is present only where the two errors
    /// cannot be told apart, this offset is larger than its own uncertainty, and the profile allows
    /// such a nose.
    #[serde(default, skip_serializing_if = "is_default")]
    pub x_offset_alone_um: Option<f64>,
    /// The errors that stand out from their uncertainty, and should be put right. `after` and
    /// `correction_nm` assume that just these are put right.
    pub to_correct: SetUpErrors,
    /// Where the part's centre lies along the profile, in µm.
    pub centre_um: f64,
    /// The tilt of the measured profile, in µrad. The fit takes it out.
    pub tilt_urad: f64,
    /// Whether the profile holds the part's whole shape. It is false if the design had already been
    /// taken off the profile.
    pub includes_sag: bool,
    /// The form error of the part as it was measured.
    pub before: FormError,
    /// The form error that remains once the set-up is put right.
    pub after: FormError,
    /// The form error that remains once the program is corrected too. It is the part of the error
    /// that differs between the two sides.
    pub after_correction: FormError,
    /// The heights to give as the next program's `part.correction_nm`, in nm at even steps from the
    /// centre to the rim. They include the correction that the case already has.
    pub correction_nm: Vec<f64>,
    /// The same for a machine whose X zero and nose radius stay as they are.
    pub whole_correction_nm: Vec<f64>,
    /// The range of the measured error, to give as the next program's `part.recut`. That program then
    /// feeds in far enough to clean this part up.
    pub recut: Recut,
    /// What the user should check before acting on the fit.
    pub warnings: Vec<Warning>,
    /// The form error before and after the set-up is put right, in nm against mm from the centre.
    #[serde(skip)]
    pub(crate) curves: [Vec<(f64, f64)>; 2],
    /// The warnings, before their numbers are written in a system of units.
    #[serde(skip)]
    pub(crate) cautions: Vec<Problem>,
    /// Whether the profile's curvature is further out than an error of this nose explains.
    #[serde(skip)]
    pub(crate) has_other_radius: bool,
}

/// The errors of the set-up that should be put right, with the signs of [`FormFit`]. An error that
/// should be left alone is zero.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct SetUpErrors {
    /// The tool's error in X, in µm. It is positive if the path stops short of the centre.
    pub x_offset_um: f64,
    /// The error in the nose radius, in µm. It is positive if the nose is larger than entered.
    pub radius_error_um: f64,
}

struct Model<'a> {
    sag: &'a Sag,
    includes_sag: bool,
}

impl Model<'_> {
    /// What the two errors add at `r`, apart from a constant.
    fn set_up_error(&self, unknowns: &Unknowns, r: f64) -> f64 {
        let cut = self.sag.profile_at(r - unknowns[OFFSET]);
        cut.z - self.sag.profile_at(r).z - unknowns[NOSE] * (cut.cos.recip() - 1.0)
    }

    /// A point's distance from the centre, with its sign, and how far it lies above the model.
    fn residual(&self, unknowns: &Unknowns, (x, z): (f64, f64)) -> (f64, f64) {
        let x = x - unknowns[CENTRE];
        let (z, (sin, cos)) = (
            z - unknowns[HEIGHT] - unknowns[LINE] * x,
            unknowns[TILT].sin_cos(),
        );
        let (across, up) = (x * cos + z * sin, z * cos - x * sin);
        let design = if self.includes_sag {
            self.sag.profile_at(across.abs()).z
        } else {
            0.0
        };
        (
            across,
            up - design - self.set_up_error(unknowns, across.abs()),
        )
    }

    /// The unknowns and their standard deviations. `spreads` are how far each may be from its
    /// start, which settles what the profile cannot: a sphere's tilt looks just like a shift of its
    /// centre.
    fn fit(
        &self,
        points: &[(f64, f64)],
        start: Unknowns,
        spreads: Unknowns,
    ) -> (Unknowns, Unknowns) {
        let (mut unknowns, mut deviations) = (start, spreads);
        for round in 0..ROUNDS {
            // A sphere can roll a long way for a small gain, and the rest must then settle again.
            let may_tilt = round % 4 == 1;
            let mut used: Vec<_> = points
                .iter()
                .map(|&point| (point, self.residual(&unknowns, point)))
                .filter(|(_, (across, _))| across.abs() <= self.sag.rim)
                .collect();
            if round > 3 {
                // Dust and the pip at the centre say nothing of the set-up.
                let usual = form_left::median(used.iter().map(|(_, (_, off))| off.abs()).collect());
                used.retain(|(_, (_, off))| off.abs() <= 9.0 * usual + 1e-9);
            }
            let weight =
                variance(&used.iter().map(|(_, (_, off))| *off).collect::<Vec<_>>()).recip();
            let mut normal = Normal::new(unknowns.len());
            for &(point, (_, off)) in &used {
                let slopes: Unknowns = std::array::from_fn(|k| {
                    let mut moved = unknowns;
                    moved[k] += 1e-7;
                    (off - self.residual(&moved, point).1) / 1e-7
                });
                normal.add(&slopes, off, weight);
            }
            for k in 0..unknowns.len() {
                let only: Unknowns = std::array::from_fn(|other| f64::from(other == k));
                match k == TILT && !may_tilt {
                    true => normal.add(&only, 0.0, 1e30),
                    false => normal.add(&only, start[k] - unknowns[k], spreads[k].powi(-2)),
                }
            }
            let solution = normal.solve();
            let too_far = (0..unknowns.len()).fold(1.0, |most: f64, k| {
                most.max(solution.values[k].abs() / spreads[k])
            });
            unknowns = std::array::from_fn(|k| unknowns[k] + solution.values[k] / too_far);
            if may_tilt {
                deviations = std::array::from_fn(|k| solution.variances[k].sqrt());
            }
        }
        (unknowns, deviations)
    }

    /// The best start for a profile without its sag, whose centre shows only in its errors. From
    /// the middle of an uneven trace, the fit can settle on errors of the wrong sign.
    fn scouted(&self, points: &[(f64, f64)], start: Unknowns, spreads: Unknowns) -> Unknowns {
        let (from, to) = (points[0].0, points[points.len() - 1].0);
        let room = (self.sag.rim - 0.5 * (to - from)).clamp(0.0, 0.4 * (to - from));
        let few: Vec<_> = points
            .iter()
            .copied()
            .step_by(points.len().div_ceil(SCOUTED_POINTS))
            .collect();
        let tried = |shift: f64| {
            let mut moved = start;
            moved[CENTRE] += shift;
            moved[HEIGHT] += shift * start[TILT];
            let found = self.fit(&few, moved, spreads).0;
            let offs = few
                .iter()
                .map(|&point| self.residual(&found, point).1.abs());
            (offs.sum::<f64>(), moved)
        };
        // The middle stands unless another start does clearly better.
        let middle = (0.8 * tried(0.0).0, start);
        let best = evenly(-room, room, 8)
            .map(tried)
            .fold(
                middle,
                |best, other| if other.0 < best.0 { other } else { best },
            );
        best.1
    }
}

/// The variance that independent points would need to scatter as much as these do.
fn variance(residuals: &[f64]) -> f64 {
    let size = residuals.len().div_ceil(STRETCHES).max(1);
    let stretches = residuals
        .chunks(size)
        .map(|run| run.iter().sum::<f64>().powi(2) / run.len() as f64);
    let alone = residuals.iter().map(|off| off * off).sum::<f64>() / residuals.len().max(1) as f64;
    (stretches.sum::<f64>() / (STRETCHES - 6) as f64)
        .max(alone)
        .max(1e-16)
}

/// The height, slope and half the curvature at `x = middle` of the nearest parabola.
fn parabola(points: impl Iterator<Item = (f64, f64)>, middle: f64) -> [f64; 3] {
    let mut normal = Normal::new(3);
    points.for_each(|(x, z)| normal.add(&[1.0, x - middle, (x - middle).powi(2)], z, 1.0));
    let values = normal.solve().values;
    [values[0], values[1], values[2]]
}

/// Fits the errors of the set-up to a height map, which must be a single profile across the part.
pub fn of_map(map: &HeightMap, part: &TurnedPart) -> Result<FormFit> {
    map.validate()?;
    require!(
        map.ny == 1,
        "ny",
        "The form is fitted to one profile across the part, so ny must be 1."
    );
    let points = map
        .z_um
        .iter()
        .enumerate()
        .map(|(k, &z)| (k as f64 * map.dx_um, z));
    of_points(points.collect(), part, "z_um")
}

/// Fits the errors of the set-up to a profile. `points` are distances and heights in µm, and
/// `field` is the key that a message about them points to.
pub fn of_points(mut points: Vec<(f64, f64)>, part: &TurnedPart, field: &str) -> Result<FormFit> {
    let sag = part.sag();
    require!(
        !sag.is_freeform(),
        "part",
        "One profile can correct only a symmetric part, and this part is not symmetric. Open a map of it."
    );
    points.retain(|(x, z)| x.is_finite() && z.is_finite());
    let stride = points.len().div_ceil(MOST_POINTS).max(1);
    let mut points: Vec<_> = points
        .into_iter()
        .step_by(stride)
        .map(|(x, z)| (1e-3 * x, 1e-3 * z))
        .collect();
    sort_by(&mut points, |point| point.0);
    let whole = extent(points.iter().map(|point| point.0));
    let points = points[sag.range_on_the_part(&points)].to_vec();
    let (from, to) = extent(points.iter().map(|point| point.0));
    let middle = 0.5 * (from + to);
    let near = || {
        points
            .iter()
            .copied()
            .filter(|point| (point.0 - middle).abs() <= 0.9 * sag.rim)
    };
    require!(
        near().count() >= FEWEST_POINTS,
        field,
        "The fit needs at least {FEWEST_POINTS} points on the part. Check the units."
    );
    require!(
        to - from >= 0.4 * sag.rim,
        field,
        message!(
            "The profile is {} long, and the part is {} across. Check the units, or measure further.",
            Mm.about(to - from),
            Mm.given(2.0 * sag.rim)
        )
    );

    let [height, slope, bow] = parabola(near(), middle);
    let design = parabola(
        near().map(|(x, _)| (x, sag.profile_at((x - middle).abs()).z)),
        middle,
    );
    let likeness = if sag.is_flat() { 1.0 } else { bow / design[2] };
    require!(
        likeness > -0.5 || likeness.is_nan(),
        field,
        "The profile curves the other way from the part. Check convex and concave, and that heights point out of the material."
    );
    let model = Model {
        sag,
        includes_sag: likeness > 0.5,
    };
    // On a deep part a slope comes from an uneven trace. On a shallow one it comes from tilt.
    let shift = Some(-0.5 * slope / bow).filter(|shift| {
        !sag.is_flat()
            && model.includes_sag
            && bow.abs() * sag.rim > 0.02
            && shift.abs() < to - from
    });
    let (tilt, shift) = shift.map_or((slope.atan(), 0.0), |shift| (0.0, shift));
    let vertex = height + 0.5 * slope * shift - if model.includes_sag { design[0] } else { 0.0 };
    let start = [middle + shift, vertex, tilt, 0.0, 0.0, 0.0];
    let mut spreads = [
        0.1 * sag.rim,
        100.0,
        0.02,
        0.002,
        0.1 * sag.rim,
        part.tool.nose_radius_mm,
    ];
    let start = if model.includes_sag {
        start
    } else {
        model.scouted(&points, start, spreads)
    };
    let (both, deviations) = model.fit(&points, start, spreads);

    let is_known = |k: usize, enough: f64| 2.0 * deviations[k] <= (0.5 * both[k].abs()).max(enough);
    let has_other_radius =
        is_known(NOSE, 0.0) && both[NOSE].abs() >= MOST_NOSE_ERROR * part.tool.nose_radius_mm;
    let can_tell_apart = is_known(OFFSET, 2e-4) && is_known(NOSE, 1e-3) && !has_other_radius;
    // The offset is fitted alone only where the profile allows a nose that is as entered.
    let is_nose_allowed = both[NOSE].abs() <= 3.0 * deviations[NOSE];
    spreads[NOSE] = 1e-12;
    let alone = (!can_tell_apart && is_nose_allowed).then(|| model.fit(&points, start, spreads));
    let (applied, spread) = alone.unwrap_or((both, deviations));
    let mut advised = applied;
    for k in [OFFSET, NOSE] {
        let stands_out = (can_tell_apart || alone.is_some()) && applied[k].abs() > 2.0 * spread[k];
        advised[k] = if stands_out { applied[k] } else { 0.0 };
    }
    // An error that the user is told to leave is still on the next part, so it belongs to the
    // remainder.
    let left_alone = |r: f64| model.set_up_error(&applied, r) - model.set_up_error(&advised, r);
    let left: Vec<_> = points
        .iter()
        .map(|&point| model.residual(&applied, point))
        .map(|(across, off)| (across, off + left_alone(across.abs())))
        .filter(|point| point.0.abs() <= sag.rim)
        .collect();
    let (left_end, right_end) = extent(left.iter().map(|point| point.0));
    require!(
        left.len() >= FEWEST_POINTS && (-left_end).min(right_end) > 0.1 * (right_end - left_end),
        field,
        "The profile must run across the part's centre, with a good length on both sides."
    );
    let remainder = Remainder::of(&left);
    let curves = [true, false].map(|is_before| {
        remainder.curve(&|across| {
            if is_before {
                model.set_up_error(&advised, across.abs())
            } else {
                0.0
            }
        })
    });
    let [before, after] = [&curves[0], &curves[1]].map(|curve| form_left::error(curve));
    let (lowest, highest) = extent(sag.profile().map(|at| at.z));
    require!(
        1e-6 * after.rms_nm < (0.01 * (highest - lowest)).max(0.01)
            && applied[OFFSET].abs() < 0.05 * sag.rim,
        field,
        message!(
            "The profile is not of this part: it strays from it by {}. Check the units and the part's shape.",
            UmAsNm.about(1e-3 * before.pv_nm)
        )
    );
    let reach = right_end.max(-left_end);
    let mut cautions = Vec::from_iter((reach < 0.95 * sag.rim).then(|| {
        Problem::new(field, message!("The profile reaches only {} from the centre. Further out the form is unknown, so the correction stays at its last value.", Mm.about(reach)))
    }));
    let trimmed = [from - whole.0, whole.1 - to];
    cautions.extend((trimmed != [0.0; 2]).then(|| {
        let message = message!(
            "The trace runs over the part's edge. So {} at its start and {} at its end are left out.",
            Mm.about(trimmed[0]),
            Mm.about(trimmed[1])
        );
        Problem::new(field, message).minor()
    }));
    let is_centre_hidden =
        (sag.is_flat() || !model.includes_sag) && deviations[CENTRE] > 0.02 * sag.rim;
    if is_centre_hidden && to - from < 1.9 * sag.rim {
        cautions.push(Problem::new(field, "Nothing in this profile shows the part's centre, so it is taken near the middle. Use the correction only if the trace ran equally far to both sides."));
    }
    if has_other_radius {
        cautions.push(Problem::new(field, "The profile's curvature differs from the design by more than a wrong nose radius could explain. Check the part's radius, and which tool cut it, before you correct anything."));
    }
    if advised[NOSE].abs() > LARGE_NOSE_ERROR * part.tool.nose_radius_mm {
        cautions.push(Problem::new(field, "A nose is seldom so far from its stated radius, and other errors can leave the same form. Measure the nose before you change anything, or correct all of the error in the program."));
    }
    let (unlike_at, unlike_nm) = remainder.greatest_difference_of_sides();
    if unlike_nm > SIDES_ALIKE_NM.max(0.5 * after.pv_nm) {
        cautions.push(Problem::new(field, message!(
            "The two sides differ by {}, at {} from the centre. A lathe cuts both alike, so the correction takes their mean. If that is dust or a scratch, measure again before you use it.",
            UmAsNm.about(1e-3 * unlike_nm),
            Mm.about(unlike_at)
        )));
    }
    let vertex = curves[0]
        .iter()
        .min_by(|a, b| a.0.abs().total_cmp(&b.0.abs()));
    let at_vertex = vertex.map_or(0.0, |point| point.1);
    Ok(FormFit {
        x_offset_um: 1e3 * both[OFFSET],
        x_offset_uncertainty_um: 2e3 * deviations[OFFSET],
        radius_error_um: 1e3 * both[NOSE],
        radius_error_uncertainty_um: 2e3 * deviations[NOSE],
        can_tell_apart,
        x_offset_alone_um: (alone.is_some() && advised[OFFSET] != 0.0)
            .then_some(1e3 * advised[OFFSET]),
        to_correct: SetUpErrors {
            x_offset_um: 1e3 * advised[OFFSET],
            radius_error_um: 1e3 * advised[NOSE],
        },
        centre_um: 1e3 * applied[CENTRE],
        tilt_urad: 1e6 * (applied[TILT] + applied[LINE]),
        includes_sag: model.includes_sag,
        before,
        after,
        after_correction: form_left::error(
            &remainder.curve(&|across| -remainder.even_part(across.abs())),
        ),
        correction_nm: remainder.correction(sag.rim, &part.correction.heights_nm, &|_| 0.0),
        whole_correction_nm: remainder.correction(sag.rim, &part.correction.heights_nm, &|r| {
            model.set_up_error(&advised, r)
        }),
        recut: Recut::of(curves[0].iter().map(|point| point.1 - at_vertex)),
        warnings: cautions.iter().map(Warning::from).collect(),
        curves,
        cautions,
        has_other_radius,
    })
}
