//! Compares a measured surface with the one that a case predicts.

use super::align::Pose;
use super::estimates::{Estimates, Found};
use super::ideal_marks::IdealMarks;
use super::place;
use super::split::Split;
use super::traced::Traced;
use crate::case::PreparedCase;
use crate::error::{Result, require};
use crate::process::{MarkPattern, MarkShape};
use crate::surface::waves::Wave;
use crate::surface::{HeightMap, Level, TextureOptions};
use nalgebra::Matrix2;

/// Grooves that are traced one by one are used only if they explain this much more of Sq² than
/// steady marks do.
const CLEAR_GAIN: f64 = 0.03;

/// What a measured surface says about its cut, and why it is as rough as it is.
pub struct Diagnosis {
    /// The settings of the cut that the marks show.
    pub estimates: Estimates,
    /// The surface's Sq², divided by cause.
    pub split: Split,
    /// The patch that was analysed, after levelling and filters.
    pub measured: HeightMap,
    /// The ideal surface at the same points, with the same gaps, levelling and filters.
    pub predicted: HeightMap,
    /// Whether the patch is all of the cropped map.
    pub(crate) is_whole: bool,
    /// How the prediction lies on the patch, or `None` if it could not be aligned.
    pub(crate) pose: Option<Pose>,
    /// The grooves, where they had to be found one by one.
    pub(crate) traced: Option<Traced>,
    /// The case that the surface was compared with.
    pub(crate) case: PreparedCase,
    /// The marks that this case should leave.
    pub(crate) pattern: MarkPattern,
    /// The crop, levelling and filters that were used.
    pub(crate) options: TextureOptions,
}

/// Chooses the patch of a large map to analyse. That is its middle in full detail, or the whole map
/// with points left out if the marks are long.
fn patch(cropped: &HeightMap, pattern: &MarkPattern) -> HeightMap {
    let (marks, middle) = (IdealMarks::of(pattern), cropped.middle());
    let side = |map: &HeightMap| (map.nx as f64 * map.dx_um).max((map.ny - 1) as f64 * map.dy_um);
    if middle.heights().count() > middle.z_um.len() / 10
        && 5.0 * marks.longest_wave() < side(&middle)
    {
        return middle.into_owned();
    }
    let thinned = cropped.thinned();
    let is_resolved = marks.rows().feed > 4.0 * thinned.dx_um.max(thinned.dy_um);
    if is_resolved || middle.heights().next().is_none() {
        thinned
    } else {
        middle
    }
    .into_owned()
}

/// Returns the fitted marks with the case's own radii, and the axis along which the nose shapes
/// them, if it does.
fn ideal_marks(found: IdealMarks, pattern: &MarkPattern) -> (IdealMarks, Option<usize>) {
    let expected = IdealMarks::of(pattern);
    let nose_axis = match pattern.shape {
        MarkShape::Dimples(dimples) => dimples.nose_axis,
        _ => 0,
    };
    if found.step.is_some() {
        return (
            IdealMarks {
                bends: expected.bends,
                ..found
            },
            Some(nose_axis),
        );
    }
    let (sin, cos) = expected.rows().angle.sin_cos();
    let is_cut_by_nose = [cos, sin][nose_axis].abs() > 0.7;
    (
        IdealMarks {
            bends: expected.rows().bends,
            ..found
        },
        is_cut_by_nose.then_some(0),
    )
}

impl Diagnosis {
    /// Finds the case's marks on a map, and divides its roughness by cause. A large map is analysed
    /// on a patch of about a million points. `progress` gets the share of the work that is done.
    pub fn of(
        map: &HeightMap,
        case: &PreparedCase,
        options: &TextureOptions,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Self> {
        map.validate()?;
        options.check(map)?;
        let (pattern, surface) = (case.process().mark_pattern(), case.process().topography());
        let cropped = map.part(options.crop.ranges(map)?, 1);
        let mut measured = patch(&cropped, &pattern);
        let is_whole = measured.z_um.len() == cropped.z_um.len();
        drop(cropped);
        require!(
            measured.heights().next().is_some(),
            "crop",
            "The crop holds too few measured points."
        );
        options.blank_out_spikes(&mut measured);
        let treated = |mut map: HeightMap, options: &TextureOptions| {
            options.level_and_filter(&mut map, &mut |_| ());
            map
        };
        let level = if options.level == Level::Mean {
            Level::Plane
        } else {
            options.level
        };
        let levelled = treated(
            measured.clone(),
            &TextureOptions {
                level,
                degree: options.degree,
                ..Default::default()
            },
        );
        progress(0.1);
        let (mut estimates, found) = Estimates::of(&levelled, &pattern);
        progress(0.5);
        measured = treated(measured, options);
        let pose = Pose::of(&found, &pattern, surface.as_ref(), &levelled);
        let laid = |pose: &Pose| treated(pose.laid_over(surface.as_ref(), &measured), options);
        let mut predicted = laid(&pose);
        progress(0.7);
        // The split uses the measured feed and not the case's, because marks at a feed that is 1 %
        // off would be out of step within the patch.
        let mut split = match found {
            Found::IdealMarks(_) if !pattern.is_of_arcs => {
                Split::of(&measured, Some(&predicted), None)
            }
            Found::IdealMarks(found) => {
                let (marks, nose_axis) = ideal_marks(found, &pattern);
                let find = marks.finder();
                let ideal = measured.with_heights(&|k| marks.height(&find(place(&measured, k))));
                let offsets = nose_axis.map(|axis| {
                    (0..measured.z_um.len())
                        .map(|k| find(place(&measured, k)).offset[axis])
                        .collect::<Vec<_>>()
                });
                Split::of(
                    &measured,
                    Some(&treated(ideal, options)),
                    offsets.as_deref(),
                )
            }
            Found::Arcs { period, .. } => {
                let turn = Matrix2::new(estimates.pitch.case / period, 0.0, 0.0, 1.0) * pose.turn;
                Split::of(&measured, Some(&laid(&Pose { turn, ..pose })), None)
            }
            Found::Nothing => Split::of(&measured, None, None),
        };
        let (mut pose, mut traced) = ((!matches!(found, Found::Nothing)).then_some(pose), None);
        if let MarkShape::Grooves { nose } = pattern.shape
            && pattern.is_of_arcs
            && let Some((grooves, laid)) = Traced::of(&levelled, pattern.feed.um_rev, nose)
        {
            let ideal = treated(laid.ideal, options);
            let own = Split::of(&measured, Some(&ideal), Some(&laid.offsets));
            // Steady marks are the simpler explanation, so they are kept unless the traced grooves
            // explain clearly more.
            if own.kinematics + own.edge
                > split.kinematics + split.edge + CLEAR_GAIN * split.total()
            {
                (estimates, split, predicted) = (
                    Estimates::of_traced(&levelled, &pattern, &grooves),
                    own,
                    ideal,
                );
                (pose, traced) = (
                    Some(Pose::across(grooves.rings.map(|rings| rings.centre))),
                    Some(grooves),
                );
            } else if let (Some(estimate), true) =
                (&mut estimates.nose, grooves.blur > 0.02 * grooves.pitch)
            {
                // Blur flattens the cusps, which the fit of steady marks takes for a larger nose.
                estimate.found = grooves.nose;
                traced = Some(grooves);
            }
        }
        estimates.nose = estimates.nose.filter(|_| pattern.is_of_arcs);
        if let Some(nose) = &mut estimates.nose
            && traced.is_none_or(|traced| traced.blur < 0.04 * traced.pitch)
            && nose.found.is_ok_and(|radius| !split.groove_is_arc(radius))
        {
            nose.found = Err("the mean groove is not an arc");
        }
        if let (MarkShape::Grooves { .. }, Some(nose), None) =
            (pattern.shape, &mut estimates.nose, traced)
        {
            // Neighbours at different heights trim each other, which flattens their mean.
            let is_short = |wave: &&Wave| {
                (0.25..0.8).contains(&(wave.frequency.norm() * estimates.pitch.case))
            };
            let uneven: f64 = split
                .waves
                .iter()
                .filter(is_short)
                .map(|wave| wave.power)
                .sum();
            if uneven > 0.25 * split.kinematics {
                nose.found = nose.found.and(Err(
                    "a vibration sets neighbouring marks at different heights",
                ));
            }
        }
        if case.is_curved() {
            estimates.withhold_on_a_curve();
        }
        Ok(Self {
            estimates,
            split,
            measured,
            predicted,
            is_whole,
            pose,
            traced,
            case: case.clone(),
            pattern,
            options: *options,
        })
    }
}
