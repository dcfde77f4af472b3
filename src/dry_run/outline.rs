//! The true edge, as heights above its tip. Lengths are in mm.
//!
//! The planner asks which point of the edge touches a slope. The dry run never does. It asks only
//! how high the edge stands over a place, so that a fault in one cannot hide in the other.

/// A side without a flank runs on as an arc until it is this steep, and then as a wall.
const UPRIGHT_DEG: f64 = 89.999;
/// A flank that the user gives is taken to be this high.
const FLANK_HEIGHT: f64 = 10.0;

/// Where the arc ends on one side, and the straight flank that follows it.
#[derive(Debug, Clone, Copy)]
struct Shoulder {
    across: f64,
    height: f64,
    slope: f64,
    is_given: bool,
}

impl Shoulder {
    fn known_height(&self) -> f64 {
        self.height + if self.is_given { FLANK_HEIGHT } else { 0.0 }
    }
}

/// An ellipse, perhaps with a flat at its tip and with straight flanks. It is convex.
#[derive(Debug, Clone, Copy)]
pub struct Outline {
    half_width: f64,
    half_height: f64,
    half_flat: f64,
    /// The side of negative `v` comes first.
    shoulders: [Shoulder; 2],
}

impl Outline {
    /// Builds an edge. `flanks_deg` are for the side of negative `v`, and then for the other.
    pub fn new(half_width: f64, half_height: f64, flat: f64, flanks_deg: [Option<f64>; 2]) -> Self {
        let shoulder = |degrees: Option<f64>| {
            let slope = degrees
                .unwrap_or(UPRIGHT_DEG)
                .min(UPRIGHT_DEG)
                .to_radians()
                .tan();
            let size = (half_width * slope).hypot(half_height);
            Shoulder {
                across: half_width * half_width * slope / size,
                height: half_height * (1.0 - half_height / size),
                slope,
                is_given: degrees.is_some_and(|degrees| degrees < UPRIGHT_DEG),
            }
        };
        Self {
            half_width,
            half_height,
            half_flat: 0.5 * flat,
            shoulders: flanks_deg.map(shoulder),
        }
    }

    /// A plain circle.
    pub fn circle(radius: f64) -> Self {
        Self::new(radius, radius, 0.0, [None; 2])
    }

    /// The same edge with its two sides swapped.
    pub fn mirrored(mut self) -> Self {
        self.shoulders.reverse();
        self
    }

    fn shoulder(&self, side: f64) -> &Shoulder {
        &self.shoulders[usize::from(side > 0.0)]
    }

    /// The height of the edge at `v` from the middle of its tip.
    pub fn height(&self, v: f64) -> f64 {
        let (shoulder, off) = (self.shoulder(v), (v.abs() - self.half_flat).max(0.0));
        if off > shoulder.across {
            return shoulder.height + (off - shoulder.across) * shoulder.slope;
        }
        let square = (off / self.half_width).powi(2);
        self.half_height * square / (1.0 + (1.0 - square).max(0.0).sqrt())
    }

    /// The first and the second derivative of the height at `v`.
    pub fn slope_and_bend(&self, v: f64) -> (f64, f64) {
        let (shoulder, off) = (self.shoulder(v), v.abs() - self.half_flat);
        if off < 0.0 {
            return (0.0, 0.0);
        } else if off > shoulder.across {
            return (shoulder.slope.copysign(v), 0.0);
        }
        let root = (1.0 - (off / self.half_width).powi(2)).max(1e-12).sqrt();
        let at_the_tip = self.half_height / self.half_width.powi(2);
        (
            (at_the_tip * off / root).copysign(v),
            at_the_tip / root.powi(3),
        )
    }

    /// Whether the edge is smooth all along, without a flat or a flank that meets at a sharp tip.
    pub fn is_round(&self) -> bool {
        self.half_flat == 0.0 && self.shoulders.iter().all(|shoulder| shoulder.across > 0.02)
    }

    /// Whether `v` lies on a straight flank that the user gave.
    pub fn is_on_a_flank(&self, v: f64) -> bool {
        self.shoulder(v).is_given && v.abs() - self.half_flat > self.shoulder(v).across
    }

    /// The height above the tip up to which the tool's outline is known on either side.
    pub fn known_height(&self) -> f64 {
        let [behind, ahead] = self.shoulders.map(|shoulder| shoulder.known_height());
        behind.max(ahead)
    }

    /// Whether the tool is known to reach as far as `v`.
    pub fn reaches(&self, v: f64) -> bool {
        self.height(v) <= self.shoulder(v).known_height()
    }

    /// The least and the greatest `v` at which the edge is no more than `height` above its tip.
    pub fn span(&self, height: f64) -> (f64, f64) {
        let [behind, ahead] = self.shoulders.map(|shoulder| {
            let share = height.min(shoulder.height) / self.half_height;
            let on_the_flank = (height - shoulder.height).max(0.0) / shoulder.slope;
            self.half_flat + self.half_width * (share * (2.0 - share)).sqrt() + on_the_flank
        });
        (-behind, ahead)
    }

    /// The lowest that the edge comes over the place `at`, while its tip slides from one end of
    /// `ends` to the other along a line that passes through zero with this `slope`.
    pub fn lowest(&self, at: f64, ends: [f64; 2], slope: f64) -> f64 {
        let size = (self.half_width * slope).hypot(self.half_height);
        let v = match slope.abs() > self.shoulder(slope).slope {
            true => f64::MAX.copysign(slope),
            false => self.half_width.powi(2) * slope / size + self.half_flat.copysign(slope),
        };
        let tip = (at - v).max(ends[0]).min(ends[1]);
        slope * tip + self.height(at - tip)
    }
}
