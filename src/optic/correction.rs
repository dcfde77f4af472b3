//! The correction of a program that a map of its part calls for.

use super::aperture::{Aperture, place, points};
use super::design::on_the_drawing;
use super::form::{DEGREE, polynomials};
use super::measured_optic::Optic;
use super::options::{DesignInMap, RemovedTerms};
use crate::case::{PreparedCase, PreparedCut};
use crate::error::{Problem, Result, Warning, require};
use crate::geometry::least_squares::Normal;
use crate::geometry::zernike::ZernikeOrder::Fringe;
use crate::geometry::{evenly, extent};
use crate::input::Edit;
use crate::part::correction::{height_among, in_tenths};
use crate::part::fields::{CORRECTION_KEYS, no_part};
use crate::part::{Correction, Part, Recut};
use crate::surface::HeightMap;
use crate::surface::moments::Moments;
use crate::text::message;
use crate::turning::FormError;
use crate::units::Unit::{Mm, UmAsMm};
use nalgebra::{Rotation2, Vector2};
use serde::Serialize;
use serde_json::json;
use tsify::Tsify;

/// The symmetric error is given in at most so many steps from the centre to the rim.
const MOST_STEPS: usize = 160;
/// The Fringe terms up to this number follow the rest.
const LAST_TERM: u32 = 36;
/// Each height of the symmetric error is a mean over at least so many points.
const FEWEST_POINTS: f64 = 30.0;

/// One way to correct a program.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct ProgramCorrection {
    /// The edits that put it into the case. They include the correction that the part was cut with.
    pub edits: Vec<Edit>,
    /// The form error that should remain, if the machine makes the same error again.
    pub after: FormError,
    /// What should remain at each point, in µm.
    #[serde(skip)]
    pub(crate) left: HeightMap,
}

/// The corrections that a map of a part calls for. Terms that the options remove or leave stay in the part.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct MapCorrection {
    /// The form error of the part as it was measured.
    pub before: FormError,
    /// The correction of the symmetric error alone, which a lathe cuts without a servo.
    pub symmetric: ProgramCorrection,
    /// The correction of all the error, which needs a servo or a raster.
    pub whole: ProgramCorrection,
    /// What the user should check before cutting.
    pub warnings: Vec<Warning>,
    /// The warnings, before their numbers are written in a system of units.
    #[serde(skip)]
    pub(crate) cautions: Vec<Problem>,
}

/// The PV and the RMS of an optic's form.
pub fn form_error(optic: &Optic) -> FormError {
    FormError {
        pv_nm: optic.form.pv_nm,
        rms_nm: optic.form.rms_nm,
    }
}

/// The mean height of each circle, in nm at so many even steps from the centre to `rim`, which is in
/// µm. Where nothing was measured it stays at the nearest value.
fn symmetric_part(map: &HeightMap, centre: Vector2<f64>, rim: f64, steps: usize) -> Vec<f64> {
    let mut bins = vec![[0.0; 3]; 4 * steps + 1];
    for (at, z) in points(map) {
        let share = (at - centre).norm() / rim;
        let bin = &mut bins[((4.0 * share * steps as f64) as usize).min(4 * steps)];
        *bin = [bin[0] + 1.0, bin[1] + share, bin[2] + 1e3 * z];
    }
    bins.retain(|bin| bin[0] > 0.0);
    let (inner, outer) = extent(bins.iter().map(|bin| bin[1] / bin[0]));
    let height = |share: f64| {
        let (share, mut width) = (share.clamp(inner, outer), 0.4 / steps as f64);
        let off = |bin: &[f64; 3]| bin[1] / bin[0] - share;
        let weight =
            |bin: &[f64; 3], width: f64| bin[0] * (-0.5 * (off(bin) / width).powi(2)).exp();
        while width < 1.0 && bins.iter().map(|bin| weight(bin, width)).sum::<f64>() < FEWEST_POINTS
        {
            width *= 1.3;
        }
        // A line through the nearby heights, unlike their mean, keeps its slope at the ends.
        let mut normal = Normal::new(2);
        (bins.iter())
            .for_each(|bin| normal.add(&[1.0, off(bin)], bin[2] / bin[0], weight(bin, width)));
        normal.solve().values[0]
    };
    evenly(0.0, 1.0, steps).map(height).collect()
}

/// The Fringe terms that are not symmetric, in nm along the drawing's axes, and normalised to `rim`.
fn other_terms(optic: &Optic, map: &HeightMap, rim: f64) -> Vec<f64> {
    let whole = Aperture {
        radius: rim,
        hole: 0.0,
        ..optic.clear
    };
    let (terms, unseen) = (
        Vec::from_iter((1..=LAST_TERM).map(|k| Fringe.term(k))),
        1.0 - whole.covered_by(map),
    );
    // High terms run wild where nothing was measured, unless they are held back.
    let stiffness = |k: usize| match terms[k].degree {
        0..=3 => 0.0,
        degree => (1e-4 + 0.03 * unseen) / f64::from(2 * degree + 2),
    };
    let moments = Moments::of(map, whole.frame(), DEGREE, |_| 1.0);
    let sizes = moments.fit_held_back(&polynomials(Fringe, 1..=LAST_TERM), &stiffness);
    let (mut nm, options) = (vec![0.0; terms.len()], &optic.options);
    for (k, term) in terms.iter().enumerate().filter(|(_, term)| term.is_sine) {
        let pair = 1e3 * Vector2::new(sizes[k - 1].unwrap_or(0.0), sizes[k].unwrap_or(0.0));
        // A pair with several waves turns as many times faster than the part does.
        let further = f64::from(term.waves - 1) * options.turned_deg.unwrap_or(0.0).to_radians();
        let drawn = on_the_drawing(options, Rotation2::new(-further) * pair);
        (nm[k - 1], nm[k]) = (drawn.x, drawn.y);
    }
    nm
}

/// The correction that a part holds, along the axes of its drawing.
fn correction_of(part: &Part) -> Result<Correction> {
    Correction::of(&part.unturned(), &part.as_drawn()?)
}

/// The optic as it will be after a recut, if the machine makes the same error again. The part was
/// cut `as_cut`, and is cut again as `corrected`. `left` gives what the program leaves above the
/// corrected part, in mm at a place in the machine's X and Y.
pub fn after_a_recut(
    optic: &Optic,
    [as_cut, corrected]: [&Part; 2],
    left: &dyn Fn(Vector2<f64>) -> f64,
) -> Result<Optic> {
    let (before, now) = (correction_of(as_cut)?, correction_of(corrected)?);
    let to_the_machine = Rotation2::new(corrected.rotation_deg.unwrap_or(0.0).to_radians());
    optic.with_added(|at| {
        let drawn = on_the_drawing(&optic.options, at);
        1e3 * (before.at(drawn) - now.at(drawn) + left(to_the_machine * drawn))
    })
}

/// Refuses a map that cannot be laid over the case's part, and gives what is in doubt.
fn doubts(
    optic: &Optic,
    case: &PreparedCase,
    part: &Part,
    rim: f64,
    leave: RemovedTerms,
) -> Result<Vec<Problem>> {
    let (options, reach) = (&optic.options, optic.clear.radius.min(optic.found.radius));
    require!(
        !matches!(&case.cut, PreparedCut::Turning(cut) if cut.given.is_on_parent()),
        "cut.on_parent",
        "A map can correct an off-axis part only if it is cut centred on the spindle. Choose that way under Part."
    );
    require!(
        optic.suits_the_part && reach > 400.0 * rim,
        "file",
        message!(
            "The map is {} across, and the part is {}. Check the part, or type the true size of the map.",
            UmAsMm.about(2.0 * optic.found.radius),
            Mm.given(2.0 * rim)
        )
    );
    let depth = extent(part.as_drawn()?.profile().map(|at| at.z.abs())).1;
    require!(
        1e-6 * optic.form.rms_nm < (0.01 * depth).max(0.01),
        "file",
        "The map strays so far from the design that it is not of this part. Check the file's units and the part's shape."
    );
    let mut doubts = Vec::new();
    if reach < 950.0 * rim {
        doubts.push(Problem::new("file", message!(
            "The map counts only out to {} from the centre. Further out the form is unknown, and the correction is a smooth guess.",
            UmAsMm.about(reach)
        )));
    }
    if !optic.found.is_round && options.centre_x_mm.is_none() {
        doubts.push(Problem::new("centre_x_mm", "The map has no round edge, so the part's centre is taken at its middle. If it lies elsewhere, type it under “The file”."));
    }
    if optic.design.is_some_and(|held| held != DesignInMap::Whole)
        && !options.remove.or(leave).power
        && optic.form.iso_power_nm > 0.1 * optic.form.pv_nm
    {
        doubts.push(Problem::new("remove.power", "In a test against a reference sphere, the power shows only where the part stood. Remove power under Form, unless you know that it is the part's own."));
    }
    Ok(doubts)
}

impl MapCorrection {
    /// Works out the corrections for the case as it was when the part was cut. They leave the terms of
    /// `leave` in the part.
    pub fn of(optic: &Optic, case: &PreparedCase, leave: RemovedTerms) -> Result<Self> {
        let part = case.given.part().ok_or_else(no_part)?;
        require!(
            !optic.is_a_trace(),
            "file",
            "One trace can correct only a turned part. Open a map of this part."
        );
        let map = &optic.to_correct(optic.options.remove.or(leave));
        let (centre, rim) = (optic.clear.centre, part.as_drawn()?.rim);
        let cautions = doubts(optic, case, part, rim, leave)?;
        // The marks of the tool are no error of the form.
        let (along, across) = case.process().topography().pitch();
        let shortest = (1.2 * map.dx_um.max(map.dy_um)).max(2.0 * along.max(across));
        let steps = ((1e3 * rim / shortest) as usize).clamp(4, MOST_STEPS);
        let less_rings = |heights: &[f64]| {
            let nm = |k: usize| height_among(heights, 1e-3 * (place(map, k) - centre).norm() / rim);
            map.with_heights(&|k| map.z_um[k] - 1e-3 * nm(k))
        };
        let rings = symmetric_part(map, centre, 1e3 * rim, steps);
        let terms = other_terms(optic, &less_rings(&rings), 1e3 * rim);

        let way = |rings: &[f64], terms: &[f64]| -> Result<ProgramCorrection> {
            let mut corrected = part.clone();
            let earlier = |share: f64| {
                height_among(&part.correction_nm, share) - height_among(&part.correction_nm, 0.0)
            };
            corrected.correction_nm = (evenly(0.0, 1.0, steps).zip(rings))
                .map(|(share, nm)| in_tenths(nm - rings[0] + earlier(share)))
                .collect();
            let sum = &mut corrected.correction_terms_nm;
            sum.resize(sum.len().max(terms.len()), 0.0);
            (sum.iter_mut().zip(terms)).for_each(|(sum, nm)| *sum = in_tenths(*sum + nm));
            sum.truncate(
                sum.iter()
                    .rposition(|&nm| nm != 0.0)
                    .map_or(0, |last| last + 1),
            );
            let after = after_a_recut(optic, [part, &corrected], &|_| 0.0)?;
            // The recut must reach below all of the change, and below what the change does not follow.
            let mut change = part.clone();
            change.correction_nm = rings.iter().map(|nm| nm - rings[0]).collect();
            change.correction_terms_nm = terms.to_vec();
            let (low, high) = correction_of(&change)?.range;
            let spare = after.form.pv_nm.min(4.0 * after.form.rms_nm);
            let values = [
                json!(corrected.correction_nm),
                json!(Some(&corrected.correction_terms_nm).filter(|terms| !terms.is_empty())),
            ];
            Ok(ProgramCorrection {
                edits: (CORRECTION_KEYS.into_iter().zip(values))
                    .map(|(path, value)| Edit { path, value })
                    .chain(Recut::of([1e6 * low - spare, 1e6 * high + spare]).edits())
                    .collect(),
                after: form_error(&after),
                left: after.shown,
            })
        };
        // On an area that is not a whole circle, the other terms leak into the mean of each circle.
        let mut others = part.clone();
        (others.correction_nm, others.correction_terms_nm) = (Vec::new(), terms.clone());
        let others = correction_of(&others)?;
        let drawn = |k: usize| on_the_drawing(&optic.options, 1e-3 * (place(map, k) - centre));
        let without_them = map.with_heights(&|k| map.z_um[k] - 1e3 * others.at(drawn(k)));
        let own_rings = symmetric_part(&without_them, centre, 1e3 * rim, steps);
        Ok(Self {
            before: form_error(optic),
            symmetric: way(&own_rings, &[])?,
            whole: way(&own_rings, &terms)?,
            warnings: cautions.iter().map(Warning::from).collect(),
            cautions,
        })
    }
}
