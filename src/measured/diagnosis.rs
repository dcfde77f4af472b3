//! Compares a measured surface with the one that a case predicts.

use super::align::Pose;
use super::curved::{self, Form};
use super::estimates::{Estimates, Found};
use super::ideal_marks::IdealMarks;
use super::search::{Search, is_within};
use super::split::Split;
use super::traced::Traced;
use super::{Place, place};
use crate::case::{PreparedCase, PreparedCut};
use crate::error::{Result, require};
use crate::process::grooves::Grooves;
use crate::process::{MarkPattern, MarkShape};
use crate::surface::waves::Wave;
use crate::surface::{HeightMap, Level, TextureOptions};
use nalgebra::Matrix2;

/// Grooves that are traced one by one are used only if they explain this much more of Sq² than
/// steady marks do.
const CLEAR_GAIN: f64 = 0.03;
/// A polynomial of this degree follows a curved part's form to well within the depth of its marks.
const FORM_DEGREE: usize = 6;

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
/// with points left out if the marks are long. The case's marks decide only if neither of the two
/// `shows_grooves`.
fn patch(
    cropped: &HeightMap,
    pattern: &MarkPattern,
    shows_grooves: &dyn Fn(&HeightMap) -> bool,
) -> HeightMap {
    let (marks, middle) = (IdealMarks::of(pattern), cropped.middle());
    if middle.z_um.len() < cropped.z_um.len() && matches!(pattern.shape, MarkShape::Grooves { .. })
    {
        if shows_grooves(&middle) {
            return middle.into_owned();
        }
        let thinned = cropped.thinned();
        if shows_grooves(&thinned) {
            return thinned.into_owned();
        }
    }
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

fn treated(mut map: HeightMap, options: &TextureOptions) -> HeightMap {
    options.level_and_filter(&mut map, &mut |_| ());
    map
}

/// Returns the patch without its form and without filters, which would change the marks' shape.
fn levelled(patch: &HeightMap, options: &TextureOptions) -> HeightMap {
    let level = match options.level {
        Level::Mean => Level::Plane,
        level => level,
    };
    let options = TextureOptions {
        level,
        degree: options.degree,
        ..Default::default()
    };
    treated(patch.clone(), &options)
}

/// Returns the options that take out a curved part's form, if the user's own leave it in the patch.
fn without_form(
    patch: &HeightMap,
    case: &PreparedCase,
    options: &TextureOptions,
) -> TextureOptions {
    let curved = TextureOptions {
        level: Level::Polynomial,
        degree: Some(FORM_DEGREE),
        ..*options
    };
    let left = |options| {
        levelled(patch, options)
            .heights()
            .map(|z| z * z)
            .sum::<f64>()
    };
    let is_left_in = case.is_curved()
        && matches!(options.level, Level::Mean | Level::Plane)
        && left(options) > 1.5 * left(&curved);
    if is_left_in { curved } else { *options }
}

/// Returns the marks that the case's tool would leave at another pitch. A fine feed may use only
/// the round of an edge, where a coarse one reaches its flat or its flanks.
fn pattern_at(case: &PreparedCase, pitch: f64) -> MarkPattern {
    let pattern = case.process().mark_pattern();
    let grooves = match &case.cut {
        PreparedCut::Turning(cut) => cut.roughest,
        PreparedCut::FaceCut(cut) => cut.head.grooves,
        _ => return pattern,
    };
    MarkPattern {
        speeds: pattern.speeds,
        ..Grooves {
            feed: pitch,
            ..grooves
        }
        .mark_pattern(pattern.feed, None)
    }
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
        let (mut pattern, surface) = (case.process().mark_pattern(), case.process().topography());
        let cropped = map.part(options.crop.ranges(map)?, 1);
        let radius_at = |pitch| 0.5 / IdealMarks::of(&pattern_at(case, pitch)).rows().bends.x;
        let mut measured = patch(&cropped, &pattern, &|patch| {
            patch.heights().next().is_some()
                && Search::new(&levelled(patch, &without_form(patch, case, options)))
                    .first_harmonic(&radius_at)
                    .is_ok()
        });
        let is_whole = measured.z_um.len() == cropped.z_um.len();
        drop(cropped);
        require!(
            measured.heights().next().is_some(),
            "crop",
            "The crop holds too few measured points."
        );
        options.blank_out_spikes(&mut measured);
        let options = &without_form(&measured, case, options);
        let levelled = levelled(&measured, options);
        progress(0.1);
        let (mut estimates, found) = Estimates::of(&levelled, &pattern, &radius_at);
        progress(0.5);
        let (doubt, told) = (estimates.doubt, estimates.feed.found.ok());
        let pitch = told
            .filter(|_| doubt.is_none())
            .unwrap_or(pattern.feed.um_rev);
        pattern = pattern_at(case, pitch);
        let curve = case.turning().ok().and_then(|cut| {
            let (sin, cos) = estimates
                .direction
                .found
                .unwrap_or(90.0)
                .to_radians()
                .sin_cos();
            Some((
                cut.curved_part()?,
                cut,
                Form::of(&measured, Place::new(sin, -cos)),
            ))
        });
        if let (MarkShape::Grooves { nose }, Some((.., form))) = (&mut pattern.shape, &curve) {
            *nose /= form.shortening()[1];
        }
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
            && let Some((grooves, laid)) = Traced::of(&levelled, pitch, nose)
            && (doubt.is_some() || is_within(1.06, grooves.pitch, pitch))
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
        if let (MarkShape::Grooves { nose }, Some(estimate)) = (pattern.shape, &mut estimates.nose)
        {
            estimate.case = nose;
        }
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
            let is_short = |wave: &&Wave| (0.25..0.8).contains(&(wave.frequency.norm() * pitch));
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
        if let Some(reason) = doubt {
            estimates.doubt = doubt;
            estimates.withhold(reason);
            traced = traced.map(|traced| Traced {
                drift: None,
                ..traced
            });
        }
        if let Some((part, cut, form)) = curve {
            estimates.unstretch(form.turned(part, &cut.flat, estimates.sizes()));
            pattern.nose_form = cut.flat.shape.form;
        } else if let Ok(cut) = case.fly_cut()
            && let Some(sizes) = curved::milled(cut, estimates.sizes())
        {
            estimates.unstretch(sizes);
            pattern.nose_form = cut.flat.fresh.shape.form;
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
