//! The solid that the edge sweeps in one revolution, for each process. Lengths are in mm.

use super::outline::Outline;
use crate::nc::Pose;
use nalgebra::{Matrix2, Vector2};

/// Where a cutter does not reach, its height rises this steeply. That leads a search back to it.
pub const OUT_OF_REACH: f64 = 1e4;

/// How the edge and the part move against each other.
#[derive(Debug, Clone, Copy)]
pub enum Kind {
    /// The part turns about Z, and the edge lies along X. With rake, a point of the edge leaves
    /// centre height by `rake_slope` times its height above the tip.
    Lathe { rake_slope: f64, half_height: f64 },
    /// The edge swings about an axis along Y, and the program gives the lowest point of the swing.
    Fly { swing: f64, circle: Outline },
    /// The edge circles about an axis along Z, which leans so that the +X side is the lowest.
    Head { swing: f64, tilt: f64 },
}

/// A tool in its machine.
#[derive(Debug, Clone, Copy)]
pub struct Cutter {
    /// The true edge.
    pub edge: Outline,
    /// How it moves.
    pub kind: Kind,
    /// On a lathe whose part is not symmetric, the spindle's angle counts. This is then 1 if the
    /// tool moves over the part towards its own +Y, and −1 if it moves the other way.
    pub heading: Option<f64>,
}

/// The tools of a program. One may rough, until the other takes its place.
#[derive(Debug, Clone, Copy)]
pub struct Tools {
    /// The job's own tool.
    pub finishing: Cutter,
    /// A separate roughing tool, if the job has one.
    pub roughing: Option<Cutter>,
    /// The index of the first block that the job's own tool makes.
    pub change: usize,
}

impl Tools {
    /// The tool that makes the block with this index.
    pub fn of(&self, block: usize) -> &Cutter {
        (self.roughing.as_ref().filter(|_| block < self.change)).unwrap_or(&self.finishing)
    }
}

/// A box and a plane that hold some moves of the tool: they lie within the box, and above the plane.
#[derive(Debug, Clone, Copy)]
pub struct Bounds {
    /// The least and the greatest X, and then Y.
    pub ends: [[f64; 2]; 2],
    /// The least Z.
    pub bottom: f64,
    /// The slopes of the plane.
    pub slope: Vector2<f64>,
    /// Its height over X0 Y0.
    pub offset: f64,
}

/// Where the programmed point stands, seen from above.
pub fn place(tool: &Pose) -> Vector2<f64> {
    Vector2::new(tool.x, tool.y)
}

impl Cutter {
    /// Whether the part turns, rather than the tool.
    pub fn is_lathe(&self) -> bool {
        matches!(self.kind, Kind::Lathe { .. })
    }

    /// How far round the axis the edge lies from the tip, where it passes over `at`, in degrees. A
    /// raked edge leaves centre height, which counts only on a part that is not symmetric.
    pub fn angle_ahead(&self, tool: &Pose, at: Vector2<f64>) -> f64 {
        match (self.kind, self.heading) {
            (Kind::Lathe { rake_slope, .. }, Some(heading)) if rake_slope != 0.0 && at.x != 0.0 => {
                let rise = self.edge.height(self.edge_point(tool, at).0);
                ((-heading * rake_slope * rise / at.x)
                    .clamp(-1.0, 1.0)
                    .asin())
                .to_degrees()
            }
            _ => 0.0,
        }
    }

    /// Where the place that the tool meets at `at` lies on the part.
    pub fn on_part(&self, tool: &Pose, at: Vector2<f64>) -> Vector2<f64> {
        if self.heading.is_none() {
            return at;
        }
        let (sin, cos) = (tool.c % 360.0 + self.angle_ahead(tool, at))
            .to_radians()
            .sin_cos();
        at.x * Vector2::new(cos, sin)
    }

    /// The point of the edge that passes over `at`, as its `v`, and how far it falls short of doing
    /// so. On a lathe, `at.x` is a radius, which is negative beyond the spindle's axis.
    pub fn edge_point(&self, tool: &Pose, at: Vector2<f64>) -> (f64, f64) {
        match self.kind {
            Kind::Lathe {
                rake_slope: 0.0, ..
            } => (at.x - tool.x, 0.0),
            Kind::Lathe {
                rake_slope,
                half_height,
            } => self.raked_point(tool.x, at.x, rake_slope, half_height),
            Kind::Fly { .. } => (at.y - tool.y, 0.0),
            Kind::Head { swing, .. } => ((at - place(tool)).norm() - swing, 0.0),
        }
    }

    /// Solves for the point of a raked edge that lies at `radius` from the axis, by Newton's method.
    /// Above `half_height` the edge is not known, and is taken to stay as far off centre height.
    fn raked_point(&self, x: f64, radius: f64, rake_slope: f64, half_height: f64) -> (f64, f64) {
        // So close to the axis the edge is at its tip, which is on centre height.
        if radius.abs() < 1e-4 {
            return (radius - x, 0.0);
        }
        let (side, lean) = (1f64.copysign(radius), rake_slope * rake_slope);
        let high = side * (radius * radius - lean * half_height * half_height).sqrt() - x;
        let (behind, ahead) = self.edge.span(half_height);
        if [high, radius - x].iter().all(|&v| v >= ahead)
            || [high, radius - x].iter().all(|&v| v <= behind)
        {
            return (high, 0.0);
        }
        let mut v = (radius - x).clamp(behind, ahead);
        for _ in 0..60 {
            let (rise, slope) = (self.edge.height(v), self.edge.slope_and_bend(v).0);
            let excess = (x + v).powi(2) + lean * rise * rise - radius * radius;
            let growth = 2.0 * (x + v + lean * rise * slope);
            if excess < 1e-12 * radius.abs() + 1e-20 {
                break;
            } else if growth * side <= 0.0 {
                // The edge curves away from the axis before it comes this close.
                return (v, half_height + excess.sqrt());
            }
            v -= excess / growth;
        }
        (v, 0.0)
    }

    /// The lowest that the edge comes over `at`, in one revolution with the tool at this pose.
    pub fn height(&self, tool: &Pose, at: Vector2<f64>) -> f64 {
        let (v, short) = self.edge_point(tool, at);
        let (rise, along) = (self.edge.height(v), at.x - tool.x);
        tool.z
            + match self.kind {
                Kind::Lathe { .. } => rise + short,
                Kind::Fly { swing, .. } => match swing - rise {
                    arm if along.abs() < arm => {
                        rise + along * along / (arm + (arm * arm - along * along).sqrt())
                    }
                    arm => swing + OUT_OF_REACH * (along.abs() - arm),
                },
                Kind::Head { swing, tilt } => {
                    rise + tilt * swing * (1.0 - along / (swing + v).max(1e-9))
                }
            }
    }

    /// Whether the tool is known to pass over `at` at all.
    pub fn reaches(&self, tool: &Pose, at: Vector2<f64>) -> bool {
        let (v, short) = self.edge_point(tool, at);
        short == 0.0
            && self.edge.reaches(v)
            && match self.kind {
                Kind::Fly { swing, .. } => (at.x - tool.x).abs() < swing - self.edge.height(v),
                _ => true,
            }
    }

    /// The slopes and the second derivatives of a fly cutter's height, at `off` from its lowest
    /// point. There are none where it does not reach.
    pub fn fly_derivatives(
        &self,
        swing: f64,
        off: Vector2<f64>,
    ) -> Option<(Vector2<f64>, Matrix2<f64>)> {
        let (arm, (slope, bend)) = (
            swing - self.edge.height(off.y),
            self.edge.slope_and_bend(off.y),
        );
        let drop = (off.x.abs() < arm).then(|| (arm * arm - off.x * off.x).sqrt())?;
        let cube = drop.powi(3);
        let twist = off.x * arm * slope / cube;
        let across = arm * bend / drop + (off.x * slope).powi(2) / cube;
        Some((
            Vector2::new(off.x, arm * slope) / drop,
            Matrix2::new(arm * arm / cube, twist, twist, across),
        ))
    }

    /// How far the cutter reaches from its programmed point along X and along Y, below this height
    /// above its tip.
    pub fn reach(&self, height: f64) -> Vector2<f64> {
        let (behind, ahead) = self.edge.span(height);
        let across = ahead.max(-behind);
        match self.kind {
            Kind::Lathe { .. } => Vector2::new(across, 0.0),
            Kind::Fly { circle, .. } => Vector2::new(circle.span(height).1, across),
            Kind::Head { swing, .. } => Vector2::repeat(swing + across),
        }
    }

    /// A height over `at` under which no move within `bounds` can cut. It need only hold for cuts
    /// that go under `ceiling`.
    pub fn floor(&self, bounds: &Bounds, at: Vector2<f64>, ceiling: f64) -> f64 {
        let ([x, y], slope) = (bounds.ends, bounds.slope);
        match self.kind {
            Kind::Lathe {
                rake_slope,
                half_height,
            } => {
                let off_centre = rake_slope * (ceiling - bounds.bottom).clamp(0.0, half_height);
                let shift = at.x.abs() - (at.x * at.x - off_centre * off_centre).max(0.0).sqrt();
                let lowest = self
                    .edge
                    .lowest(at.x, [x[0] - shift, x[1] + shift], slope.x);
                bounds.offset + lowest - shift * slope.x.abs()
            }
            // The cutter is nowhere lower than the sum of its swing and its edge.
            Kind::Fly { circle, .. } => {
                bounds.offset + circle.lowest(at.x, x, slope.x) + self.edge.lowest(at.y, y, slope.y)
            }
            Kind::Head { swing, .. } => {
                let off = [(at.x, x), (at.y, y)].map(|(at, [low, high])| [low - at, at - high]);
                let [near_x, near_y] = off.map(|[a, b]| a.max(b).max(0.0));
                let [far_x, far_y] = off.map(|[a, b]| a.abs().max(b.abs()));
                let v = 0f64
                    .max(near_x.hypot(near_y) - swing)
                    .min(far_x.hypot(far_y) - swing);
                bounds.bottom + self.edge.height(v)
            }
        }
    }
}
