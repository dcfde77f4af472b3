//! Holds a measured surface against a case.

use super::align::Pose;
use super::estimates::{Estimates, Found};
use super::marks::Marks;
use super::place;
use super::split::Split;
use crate::error::require;
use crate::process::{Lay, Shape};
use crate::{Case, HeightMap, Level, Result, TextureOptions};
use nalgebra::Matrix2;

pub struct Diagnosis {
    pub estimates: Estimates,
    pub split: Split,
    /// Both at one sampling, with the same gaps, levelling and filters.
    pub measured: HeightMap,
    pub predicted: HeightMap,
    /// Whether the patch is all of the cropped map.
    pub(super) is_whole: bool,
    /// None if the prediction could not be aligned.
    pub(super) pose: Option<Pose>,
    pub(super) case: Case,
    pub(super) lay: Lay,
    pub(super) options: TextureOptions,
}

/// Of a large map, the middle in full detail, or the whole with points left out if the marks are long.
fn patch(cropped: &HeightMap, lay: &Lay) -> HeightMap {
    let (marks, middle) = (Marks::of(lay), cropped.middle());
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

/// The fitted marks with the case's own radii, and the axis of their nose if it has one.
fn ideal_marks(found: Marks, lay: &Lay) -> (Marks, Option<usize>) {
    let expected = Marks::of(lay);
    let nose_axis = match lay.shape {
        Shape::Dimples(dimples) => dimples.nose_axis,
        _ => 0,
    };
    if found.step.is_some() {
        return (
            Marks {
                bends: expected.bends,
                ..found
            },
            Some(nose_axis),
        );
    }
    let (sin, cos) = expected.rows().angle.sin_cos();
    let is_cut_by_nose = [cos, sin][nose_axis].abs() > 0.7;
    (
        Marks {
            bends: expected.rows().bends,
            ..found
        },
        is_cut_by_nose.then_some(0),
    )
}

impl Diagnosis {
    pub fn of(
        map: &HeightMap,
        case: &Case,
        options: &TextureOptions,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Self> {
        map.check()?;
        options.check(map)?;
        let (lay, surface) = (case.process().lay()?, case.process().topography()?);
        let cropped = map.part(options.crop.ranges(map)?, 1);
        let mut measured = patch(&cropped, &lay);
        let is_whole = measured.z_um.len() == cropped.z_um.len();
        drop(cropped);
        require!(
            measured.heights().next().is_some(),
            "crop",
            "The crop holds too few measured points."
        );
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
        let (mut estimates, found) = Estimates::of(&levelled, &lay);
        progress(0.5);
        measured = treated(measured, options);
        let pose = Pose::of(&found, &lay, surface.as_ref(), &levelled);
        let laid = |pose: &Pose| treated(pose.laid_over(surface.as_ref(), &measured), options);
        let predicted = laid(&pose);
        progress(0.7);
        // The marks are taken as measured: a feed 1 % off would be out of step within the patch.
        let split = match found {
            Found::Marks(found) => {
                let (marks, nose_axis) = ideal_marks(found, &lay);
                let find = marks.finder();
                let ideal = measured.with_heights(&|k| marks.height(&find(place(&measured, k))));
                Split::of(
                    &measured,
                    Some(&treated(ideal, options)),
                    nose_axis.map(|axis| (marks, axis)),
                )
            }
            Found::Arcs { period, .. } => {
                let turn = Matrix2::new(estimates.pitch.case / period, 0.0, 0.0, 1.0) * pose.turn;
                Split::of(&measured, Some(&laid(&Pose { turn, ..pose })), None)
            }
            Found::Nothing => Split::of(&measured, None, None),
        };
        if let Some(nose) = &mut estimates.nose
            && nose.found.is_ok_and(|radius| !split.groove_is_arc(radius))
        {
            nose.found = Err("the mean groove is not an arc");
        }
        Ok(Self {
            estimates,
            split,
            measured,
            predicted,
            is_whole,
            pose: (!matches!(found, Found::Nothing)).then_some(pose),
            case: case.clone(),
            lay,
            options: *options,
        })
    }
}
