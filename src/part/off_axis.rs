//! The other ways to state an off-axis part: as a catalogue does, and as a ring of its parent.

use super::drawn::Part;
use super::fields::OFF_AXIS;
use super::sag::Sag;
use crate::error::{Result, require};
use crate::geometry::extent;
use crate::input::{self, Field};
use crate::units::Unit::{Degree, Mm};
use crate::units::{round_to, round_up};
use nalgebra::Vector2;
use serde::Deserialize;
use serde_json::Value;
use tsify::Tsify;

/// The outline of a section is followed in so many steps.
const OUTLINE_POINTS: usize = 72;

/// An off-axis paraboloid, as a catalogue lists it.
#[derive(Debug, Clone, Copy, Deserialize, Tsify)]
pub struct CatalogueMirror {
    /// The distance from the mirror's centre to its focus, in mm.
    pub focal_length_mm: f64,
    /// The angle by which the mirror turns the beam, in degrees.
    pub angle_deg: f64,
    /// The diameter of the beam, which runs along the parent's axis, in mm.
    pub beam_diameter_mm: f64,
}

impl CatalogueMirror {
    /// The three inputs.
    pub const FIELDS: [Field; 3] = [
        Field::number("focal_length_mm", "Reflected focal length", Mm, [0.1, 1e5])
            .exact()
            .help("From the mirror's centre to its focus. Catalogues also call it the effective focal length. It is not the parent's."),
        Field::number("angle_deg", "Off-axis angle", Degree, [0.01, 150.0])
            .exact()
            .help("The angle between the parallel beam and the focused one."),
        Field::number("beam_diameter_mm", "Catalogue diameter", Mm, [0.01, 3000.0])
            .exact()
            .help("As seen along the parent's axis."),
    ];

    /// Reads and checks the three numbers.
    pub fn read(value: &Value) -> Result<Self> {
        input::read("mirror", value, &Self::FIELDS)
    }

    /// The round part that just holds the mirror, whose own face is an ellipse.
    pub fn part(&self) -> Result<Part> {
        let (sin, cos) = self.angle_deg.to_radians().sin_cos();
        let (focal, beam) = (self.focal_length_mm, 0.5 * self.beam_diameter_mm);
        let mut part = Part {
            radius_mm: Some(round_to(focal * (1.0 + cos), 9)),
            conic: Some(-1.0),
            off_axis_mm: Some(round_to(focal * sin, 9)),
            ..Part::default()
        };
        let ends = [-beam, beam].map(|side| (focal * sin + side) * Vector2::x());
        let reach = extent(Sag::on_section(&part, &ends)?.iter().map(|at| at.norm())).1;
        part.diameter_mm = round_up(2.0 * reach, 4);
        Ok(part)
    }
}

impl Part {
    /// The ring of the parent that a lathe sweeps when this part is held in its place on it.
    pub(crate) fn as_ring_of_parent(&self) -> Result<Self> {
        let (sag, distance) = (Sag::of(self)?, self.off_axis_mm.unwrap_or(0.0).abs());
        require!(
            sag.on_parent(Vector2::zeros()).is_some(),
            OFF_AXIS.path,
            "Only an off-axis section of an asphere has a place on a parent. Turn this part centred on the spindle."
        );
        let outline = sag.outline.outline(OUTLINE_POINTS);
        let on_parent = Vec::from_iter(outline.iter().filter_map(|&at| sag.on_parent(at)));
        let (inner, outer) = extent(on_parent.iter().map(|point| point.xy().norm()));
        let (first, last) = extent(on_parent.iter().map(|point| point.x));
        Ok(Self {
            diameter_mm: 2.0 * outer,
            inner_diameter_mm: (first * last > 0.0).then_some(2.0 * inner),
            zernike_radius_mm: self.zernike_radius_mm.or(Some(sag.rim + distance)),
            off_axis_mm: None,
            length_mm: None,
            width_mm: None,
            ..self.clone()
        })
    }
}
