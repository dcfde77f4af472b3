//! What a program takes off a part beyond its design, to put a measured form error right. Lengths
//! are in mm.
//!
//! A correction is so shallow that it changes neither the marks nor the fit of the tool. So it is no
//! term of the [`Sag`]. It only lowers the tool, by its value where the edge touches.

use super::drawn::{Part, Recut};
use super::fields::{CORRECTION, CORRECTION_TERMS, RECUT_HIGH, RECUT_LOW, RECUT_X_OFFSET};
use super::sag::Sag;
use super::stock::Stock;
use crate::error::{Result, require};
use crate::geometry::zernike::ZernikeOrder;
use crate::geometry::{evenly, extent};
use crate::input::Edit;
use nalgebra::Vector2;

/// The most heights from the centre to the rim.
const MOST_HEIGHTS: usize = 200;

/// Rounds a height of a correction to a tenth of a nanometre, and never to minus zero.
pub fn in_tenths(nm: f64) -> f64 {
    (10.0 * nm).round() / 10.0 + 0.0
}

/// The height of a smooth curve through evenly spaced heights, which is level at the centre.
/// `share` runs from 0 at the centre to 1 at the rim.
pub fn height_among(heights: &[f64], share: f64) -> f64 {
    let Some(last) = heights.len().checked_sub(1).filter(|&last| last > 0) else {
        return 0.0;
    };
    let place = share.clamp(0.0, 1.0) * last as f64;
    let k = (place as usize).min(last - 1);
    let (b, c, t) = (heights[k], heights[k + 1], place - k as f64);
    let (a, d) = (
        heights[k.abs_diff(1)],
        heights.get(k + 2).map_or(2.0 * c - b, |&d| d),
    );
    // Catmull and Rom's cubic.
    b + 0.5 * t * (c - a + t * (2.0 * a - 5.0 * b + 4.0 * c - d + t * (3.0 * (b - c) + d - a)))
}

impl Recut {
    /// The range of these errors, which are in nm, rounded outwards to whole nanometres.
    pub(crate) fn of(errors: impl IntoIterator<Item = f64>) -> Self {
        let (low, high) = extent(errors);
        Self {
            low_nm: low.floor().min(0.0) + 0.0,
            high_nm: high.ceil().max(0.0) + 0.0,
            x_offset_um: None,
        }
    }

    /// The edits that put it into a case.
    pub(crate) fn edits(self) -> [Edit; 3] {
        [
            Edit::new(&RECUT_LOW, self.low_nm),
            Edit::new(&RECUT_HIGH, self.high_nm),
            Edit::new(&RECUT_X_OFFSET, self.x_offset_um),
        ]
    }
}

/// A part's correction, in the machine's X and Y. Most parts have one that is zero everywhere.
#[derive(Debug, Clone, Default)]
pub struct Correction {
    /// The symmetric error, in nm at even steps from the centre to the rim.
    pub heights_nm: Vec<f64>,
    /// The rest, as the powers of x and y, each with its coefficient in nm. x and y are those of the
    /// drawing, as shares of the rim.
    powers: Vec<(i32, i32, f64)>,
    rim: f64,
    /// The cosine and the sine of the angle from the machine's X to the drawing's x.
    turn: Vector2<f64>,
    /// The least and the most that it takes off.
    pub range: (f64, f64),
    /// The lowest and the highest point of the measured part, if the program cuts that part again.
    /// Both are measured from the design, with the vertex at zero.
    recut: Option<(f64, f64)>,
    /// How far the whole pass lies below the measured part's vertex. It is zero on a new blank.
    pub feed_in: f64,
    /// How far the operator must first move X zero towards the centre, if at all.
    pub x_shift: Option<f64>,
}

impl Correction {
    /// The correction that a part holds. `sag` is that part's surface.
    pub fn of(part: &Part, sag: &Sag) -> Result<Self> {
        let terms = &part.correction_terms_nm;
        for (field, count, most) in [
            (CORRECTION, part.correction_nm.len(), MOST_HEIGHTS),
            (
                CORRECTION_TERMS,
                terms.len(),
                ZernikeOrder::Fringe.last() as usize,
            ),
        ] {
            let path = field.path.trim_end_matches("[]");
            require!(
                count <= most,
                path,
                "{path} has {count} entries; the limit is {most}."
            );
        }
        require!(
            part.recut.is_none_or(|recut| recut.low_nm <= recut.high_nm),
            RECUT_HIGH.path,
            "The highest point of the measured part cannot lie below its lowest."
        );
        let mut powers: Vec<(i32, i32, f64)> = Vec::new();
        for (number, nm) in (1..).zip(terms).filter(|term| *term.1 != 0.0) {
            ZernikeOrder::Fringe.term(number).expand(|i, j, c| {
                let (i, j) = (i as i32, j as i32);
                match powers.iter_mut().find(|own| (own.0, own.1) == (i, j)) {
                    Some(own) => own.2 += c * nm,
                    None => powers.push((i, j, c * nm)),
                }
            });
        }
        let (sin, cos) = part.rotation_deg.unwrap_or(0.0).to_radians().sin_cos();
        let mut correction = Self {
            heights_nm: part.correction_nm.clone(),
            powers,
            rim: sag.rim,
            turn: Vector2::new(cos, sin),
            recut: (part.recut).map(
                |Recut {
                     low_nm, high_nm, ..
                 }| (1e-6 * low_nm, 1e-6 * high_nm),
            ),
            x_shift: part.recut.and_then(|recut| Some(1e-3 * recut.x_offset_um?)),
            ..Self::default()
        };
        // The curve through the heights may rise above the highest of them.
        let (steps, edge) = match correction.is_symmetric() {
            true => (
                4 * part.correction_nm.len().max(2) - 4,
                vec![sag.rim * Vector2::x()],
            ),
            false => (part.correction_nm.len().max(40), sag.outline.outline(48)),
        };
        let inwards = |&end: &Vector2<f64>| evenly(0.0, 1.0, steps).map(move |share| share * end);
        correction.range = extent(edge.iter().flat_map(inwards).map(|at| correction.at(at)));
        Ok(correction)
    }

    /// The same for a cut of this `depth`, with the stock that comes of the case's blank. It gives
    /// back the stock that must still be roughed off.
    ///
    /// The measured part is formed already, and so is any blank without stock. To clean up all over,
    /// the pass must take the whole depth at that part's lowest point.
    pub fn feeding_in(mut self, depth: f64, stock: Option<Stock>) -> (Self, Option<Stock>) {
        if self.is_given() && stock.is_none() {
            self.recut = self.recut.or(Some(self.range));
        }
        self.feed_in = self.recut.map_or(0.0, |(low, _)| depth - low.min(0.0));
        let stock = stock.filter(|_| self.recut.is_none());
        (self, stock)
    }

    /// Whether the part has a correction at all.
    pub fn is_given(&self) -> bool {
        !self.heights_nm.is_empty() || !self.is_symmetric()
    }

    /// Whether a lathe can cut it without a servo.
    pub fn is_symmetric(&self) -> bool {
        self.powers.is_empty()
    }

    /// Whether the program cuts a measured part again, and not a new blank.
    pub fn is_a_recut(&self) -> bool {
        self.recut.is_some()
    }

    /// What it takes off at a place, without the feed-in. Past the rim it stays as it is there.
    pub fn at(&self, at: Vector2<f64>) -> f64 {
        if !self.is_given() {
            return 0.0;
        }
        let shares = (at / self.rim).cap_magnitude(1.0);
        let (x, y) = (self.turn.dot(&shares), self.turn.perp(&shares));
        let each = self
            .powers
            .iter()
            .map(|&(i, j, nm)| nm * x.powi(i) * y.powi(j));
        1e-6 * each.fold(height_among(&self.heights_nm, shares.norm()), |sum, nm| {
            sum + nm
        })
    }

    /// How far a pass runs below the design at a place. Roughing only leaves whatever the correction
    /// adds to the part.
    pub fn taken_off(&self, at: Vector2<f64>, is_rough: bool) -> f64 {
        match is_rough {
            true => self.at(at).min(0.0),
            false => self.at(at) + self.feed_in,
        }
    }

    /// The most that the finishing pass meets beyond its own depth.
    pub fn deepest(&self) -> f64 {
        (self.recut).map_or(self.range.1.max(0.0), |(low, high)| {
            high.max(0.0) - low.min(0.0)
        })
    }

    /// How far the measured part may stand above the design at a place, if it is cut again. The
    /// program that made it is not known, so its highest point is taken to be everywhere.
    pub fn measured_part(&self, at: Vector2<f64>) -> Option<f64> {
        (self.recut).map(|(_, high)| high.max(0.0) - self.at(at))
    }
}
