//! The size of a Zemax surface. That is its aperture or, without one, its semi-diameter, which is
//! often only that of the beam.

use super::entries::Entries;
use crate::error::{Result, require};
use crate::geometry::{evenly, extent};
use crate::part::drawn::{Part, XyTerm};
use crate::part::fields::DIAMETER;
use crate::part::sag::Sag;
use crate::units::{round_to, round_up};
use nalgebra::Vector2;
use std::f64::consts::TAU;

/// Gives a part the outline of its surface, and returns what the user should know about that. `mm`
/// is the size of the file's unit of length.
pub fn give_size(part: &mut Part, lines: &Entries, mm: f64) -> Result<Vec<&'static str>> {
    let in_mm = |key: &str| Ok(lines.pair(key)?.map(|pair| mm * Vector2::from(pair)));
    let pairs: Result<Vec<_>> = ["CLAP", "SQAP", "ELAP", "OBSC", "OBDC"]
        .into_iter()
        .map(in_mm)
        .collect();
    let [ring, rectangle, ellipse, obscured, decentre] =
        <[_; 5]>::try_from(pairs?).unwrap_or_default();
    let (beam, mut notes) = (mm * lines.number("DIAM")?, Vec::new());
    // An aperture that is only a hole has an endless outer radius.
    let outer = ring
        .map(|radii| radii.y)
        .filter(|&outer| outer <= 0.5 * DIAMETER.range().max);
    let half = (rectangle.or(ellipse)).unwrap_or(Vector2::repeat(outer.unwrap_or(beam)));
    require!(half.min() > 0.0, "file", "Its diameter is missing.");
    let has_aperture = outer.is_some() || rectangle.or(ellipse).is_some();
    let decentre = decentre.unwrap_or_default();
    let is_off_axis = decentre != Vector2::zeros();
    let obscured = obscured.filter(|radii| radii.x == 0.0 && !is_off_axis);
    let hole = ring.map(|radii| radii.x).or(obscured.map(|radii| radii.y));
    part.inner_diameter_mm = hole
        .filter(|&hole| hole > 0.0)
        .map(|hole| round_to(2.0 * hole, 12));
    let unread =
        ["SQOB", "ELOB", "SPID", "USAP", "UDAD", "OBSC"].map(|key| lines.words(key).is_some());
    let is_unread = unread.contains(&true) && obscured.is_none();
    for (holds, note) in [
        (
            ellipse.is_some(),
            "Its aperture is an ellipse. The part is the circle that holds it.",
        ),
        (
            obscured.is_some(),
            "Its central obscuration is taken as a hole. Check that on the drawing.",
        ),
        (
            has_aperture
                && !is_off_axis
                && beam
                    > 1.001
                        * half.norm().min(if rectangle.is_some() {
                            f64::MAX
                        } else {
                            half.max()
                        }),
            "Its aperture is smaller than its semi-diameter. The part has the size of the aperture.",
        ),
        (
            is_unread,
            "It has an aperture of a kind that is not read. The part has the size of its semi-diameter.",
        ),
    ] {
        notes.extend(holds.then_some(note));
    }
    let mut outline = match rectangle {
        Some(_) => Vec::from([
            (1.0, 1.0),
            (1.0, -1.0),
            (-1.0, 1.0),
            (-1.0, -1.0),
            (1.0, 0.0),
            (-1.0, 0.0),
        ]),
        None => evenly(0.0, TAU, 72).map(f64::sin_cos).collect(),
    }
    .into_iter()
    .map(|(x, y)| half.component_mul(&Vector2::new(x, y)))
    .collect::<Vec<_>>();
    let mut tidy: fn(f64) -> f64 = |mm| round_to(mm, 12);
    if is_off_axis && !is_unread {
        require!(
            has_aperture,
            "file",
            "It is decentred, but has no aperture to say how large it is."
        );
        outline = move_off_axis(part, decentre, &outline)?;
        tidy = |mm| round_up(mm, 5);
        notes.push("Its aperture lies off the axis. The part is measured across its own face, so it is a little larger than the aperture.");
    }
    let across =
        |size: &dyn Fn(&Vector2<f64>) -> f64| tidy(2.0 * extent(outline.iter().map(size)).1);
    part.diameter_mm = across(&|at| at.norm());
    if rectangle.is_some() {
        [part.length_mm, part.width_mm] = [0, 1].map(|axis| Some(across(&|at| at[axis].abs())));
    }
    Ok(notes)
}

/// Makes the part the section of its surface whose centre is at `decentre`, and returns where an
/// outline round that centre lies on it. A part's x always points away from the axis.
fn move_off_axis(
    part: &mut Part,
    decentre: Vector2<f64>,
    outline: &[Vector2<f64>],
) -> Result<Vec<Vector2<f64>>> {
    let is_symmetric = part.radius_y_mm.is_none() && part.xy.is_empty() && part.zernike.is_empty();
    let outwards = match (decentre.x, decentre.y) {
        _ if is_symmetric => decentre.normalize(),
        (_, 0.0) => Vector2::x(),
        (x, _) => {
            require!(
                x == 0.0 && !part.toric && part.zernike.is_empty(),
                "file",
                "Its aperture lies off the axis in a direction that Cusplab cannot hold for this type of surface. It must be decentred along x."
            );
            swap_axes(part);
            Vector2::y()
        }
    };
    part.off_axis_mm = Some(round_to(decentre.dot(&outwards), 12));
    let on_parent =
        |at: &Vector2<f64>| Vector2::new(outwards.dot(&(decentre + at)), outwards.perp(at));
    Sag::on_section(part, &Vec::from_iter(outline.iter().map(on_parent)))
}

/// Turns a biconic or a polynomial by a quarter turn, so that its y becomes x.
fn swap_axes(part: &mut Part) {
    if let Some(along_y) = part.radius_y_mm {
        part.radius_y_mm = part.radius_mm.or(Some(0.0));
        part.radius_mm = Some(along_y).filter(|&mm| mm != 0.0);
        std::mem::swap(&mut part.conic, &mut part.conic_y);
    }
    for term in &mut part.xy {
        let XyTerm { i, j, c } = *term;
        (term.i, term.j, term.c) = (j, i, if i % 2 == 1 { -c } else { c });
    }
}
