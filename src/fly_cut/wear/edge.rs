//! The virtual cutting edge: the worn arc with its notches, as it is turned in its holder.

use super::fields::TURN;
use super::land::Land;
use crate::edge::notch::Notch;
use crate::error::{Result, require};
use crate::fly_cut::FlyCut;
use crate::fly_cut::marks::Marks;
use crate::fly_cut::setup::Setup;
use crate::geometry::memory::Memory;

const MAX_FRACTURES: usize = 50;
/// The most [`work`] that a cut may take, which keeps a damaged edge quick enough to follow each
/// edit. The papers' cases need under 20.
pub const MAX_TRIES: f64 = 2000.0;

/// The wear and the notches of the cutting edge, which stay the same whatever cut it makes.
pub struct DamagedEdge {
    /// The wear land on the flank, if the case has a reading of one.
    pub land: Option<Land>,
    nose: f64,
    worn_nose: Option<f64>,
    /// The angle from the unturned tip to the chip's finishing edge, where distances start.
    origin: f64,
    /// Each with its centre as a distance from that origin.
    notches: Vec<Notch>,
    /// How far the tool is turned about the centre of its nose, in radians.
    pub turn: f64,
}

/// Estimates the effort of finding one point of a cut's surface, from the revolutions and the
/// notches to be tried. Compare it with [`MAX_TRIES`].
pub fn work(setup: &Setup) -> f64 {
    work_on(&Marks::new(setup))
}

/// [`work`], for a caller that has built the marks already.
pub fn work_on(marks: &Marks) -> f64 {
    marks.tries() * (marks.notches.len().max(1) as f64).sqrt()
}

impl DamagedEdge {
    /// The edge that a case's readings describe. `cut` is its cut with a fresh tool.
    pub fn of(case: &FlyCut, cut: &Setup, memory: &Memory) -> Result<Self> {
        require!(
            case.fractures.len() <= MAX_FRACTURES,
            "fractures",
            "There are {} ridges; the limit is {MAX_FRACTURES}.",
            case.fractures.len()
        );
        require!(
            cut.is_round() || !case.is_damaged(),
            if case.fractures.is_empty() {
                "flank_wear"
            } else {
                "fractures"
            },
            "Cusplab can allow for wear and ridges only on a round nose, and here a flat or a flank is in the cut. Tap “Fresh tool” under Tool, or choose a round nose."
        );
        let (mut notches, mut centre) = (Vec::new(), 0.0);
        for (index, fracture) in case.fractures.iter().enumerate() {
            let (base, top) = fracture.widths(index)?;
            centre += fracture.distance_um;
            notches.push(Notch {
                centre,
                height: fracture.height_um,
                half_base: 0.5 * base,
                half_top: top.map(|top| 0.5 * top),
            });
        }
        let land = Land::of(case, cut, memory)?;
        let edge = Self {
            worn_nose: (land.as_ref()).and_then(|land| land.worn_nose(cut, land.critical.value)),
            land,
            nose: cut.nose,
            origin: cut.cusp_angle(case.ridge_pitch(cut)?),
            notches,
            turn: case.tool.turn_deg.unwrap_or(0.0).to_radians(),
        };
        for (index, notch) in edge.notches.iter().enumerate() {
            require!(
                edge.angle(notch.centre, edge.turn).abs() < 1.4,
                format!("fractures[{index}].distance_um"),
                "Ridge {} lies past the end of the nose. Check its distance, and {}.",
                index + 1,
                TURN.path
            );
        }
        require!(
            work(&edge.fitted(cut, edge.turn)) <= MAX_TRIES,
            "fractures",
            "The feed and step are too fine for ridges this large: over {MAX_TRIES} revolutions \
             would cross a ridge at each point."
        );
        Ok(edge)
    }

    /// From the tip to the point that lies `distance` from the chip's finishing edge.
    fn angle(&self, distance: f64, turn: f64) -> f64 {
        self.origin - distance / self.nose - turn
    }

    /// Turns a distance along the edge from the chip's finishing edge into `v`, the distance from
    /// the tip along the spindle axis. Both are in µm.
    pub fn place(&self, distance: f64) -> f64 {
        self.nose * self.angle(distance, self.turn).sin()
    }

    /// Turns `v` back into a distance along the edge, as the inverse of [`Self::place`].
    pub fn distance(&self, v: f64) -> f64 {
        self.nose * (self.origin - self.turn - (v / self.nose).clamp(-1.0, 1.0).asin())
    }

    /// Returns how far each notch's centre lies along the edge from the chip's finishing edge, in
    /// µm.
    pub fn distances(&self) -> impl Iterator<Item = f64> {
        self.notches.iter().map(|notch| notch.centre)
    }

    /// Returns whether the worn stretch of the edge lies at the tip when the tool is turned by
    /// `turn` radians.
    pub fn is_worn_at_tip(&self, turn: f64) -> bool {
        let engaged = self.land.as_ref().map(|land| land.engaged);
        engaged.is_some_and(|(to_cusp, to_surface)| (-to_surface..=to_cusp).contains(&turn))
    }

    /// Returns `cut` with this edge's worn nose and its notches, when the tool is turned by `turn`
    /// radians.
    pub fn fitted(&self, cut: &Setup, turn: f64) -> Setup {
        let placed = |notch: &Notch| {
            let (sin, cos) = self.angle(notch.centre, turn).clamp(-1.5, 1.5).sin_cos();
            Notch {
                centre: self.nose * sin,
                height: notch.height / cos,
                half_base: notch.half_base * cos,
                half_top: notch.half_top.map(|half| half * cos),
            }
        };
        Setup {
            nose: self
                .worn_nose
                .filter(|_| self.is_worn_at_tip(turn))
                .unwrap_or(self.nose),
            notches: self.notches.iter().map(placed).collect(),
            ..cut.clone()
        }
    }
}
