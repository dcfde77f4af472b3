//! A fly cut done the slow way, from the torus's own equation. It shares no code with the crate.

use proptest::prelude::*;
use serde_json::{Value, json};

/// In µm.
#[derive(Debug, Clone, Copy)]
pub struct Cut {
    pub vertical: bool,
    pub swing: f64,
    pub nose: f64,
    pub feed: f64,
    pub step: f64,
    pub depth: f64,
    pub shift: f64,
}

pub fn log_uniform(low: f64, high: f64) -> impl Strategy<Value = f64> {
    (low.ln()..high.ln()).prop_map(f64::exp)
}

/// From mirror finishes to marks that do not touch, and up to half the nose radius deep.
pub fn any_cut() -> impl Strategy<Value = Cut> {
    let shift = prop_oneof![
        Just(0.0),
        Just(0.5),
        Just(0.25),
        0.0..0.02,
        0.0..1.0,
        0.0..1.0
    ];
    let sizes = (
        log_uniform(50.0, 5e3),
        log_uniform(2.0, 100.0),
        log_uniform(1e-3, 0.5),
    );
    let pitches = (log_uniform(0.05, 2.4), log_uniform(0.05, 2.4));
    (any::<bool>(), sizes, pitches, shift).prop_map(|(vertical, sizes, pitches, shift)| {
        let (nose, swing, depth) = (sizes.0, sizes.0 * sizes.1, sizes.0 * sizes.2);
        let mut cut = Cut {
            vertical,
            swing,
            nose,
            feed: 0.0,
            step: 0.0,
            depth,
            shift,
        };
        let (half_x, half_y) = cut.footprint();
        (cut.feed, cut.step) = ((pitches.0 * half_x).min(1e4), (pitches.1 * half_y).min(1e4));
        cut
    })
}

impl Cut {
    pub fn case(&self) -> Value {
        json!({
            "process": "fly_cut",
            "tool": { "nose_radius_mm": self.nose / 1e3, "swing_radius_mm": self.swing / 1e3 },
            "cut": {
                "strategy": if self.vertical { "vertical" } else { "horizontal" },
                "spindle_rpm": 3000, "feed_um_rev": self.feed, "step_um": self.step, "depth_um": self.depth
            },
            "shift_ratio": self.shift
        })
    }

    pub fn swap(&self, a: f64, b: f64) -> (f64, f64) {
        if self.vertical { (b, a) } else { (a, b) }
    }

    /// Half the size of one mark in the uncut plane, in x and y.
    pub fn footprint(&self) -> (f64, f64) {
        let half = |radius: f64| (radius.powi(2) - (radius - self.depth).powi(2)).sqrt();
        self.swap(half(self.swing), half(self.nose))
    }

    /// NaN where the revolution does not pass over the point.
    pub fn torus(&self, i: i64, j: i64, x: f64, y: f64) -> f64 {
        let (i, j) = (i as f64, j as f64);
        let (u, v) = self.swap(x - (i - j * self.shift) * self.feed, y - j * self.step);
        let radius = self.swing - self.nose + (self.nose.powi(2) - v * v).sqrt();
        self.swing - (radius * radius - u * u).sqrt()
    }

    /// The surface that the revolutions which `counts` accepts have left.
    pub fn height_of(&self, x: f64, y: f64, counts: impl Fn(i64, i64) -> bool) -> f64 {
        let half_y = self.footprint().1;
        let mut z = self.depth;
        for j in
            ((y - half_y) / self.step).floor() as i64..=((y + half_y) / self.step).ceil() as i64
        {
            let i = (x / self.feed + j as f64 * self.shift).floor() as i64;
            for i in [i, i + 1, -1] {
                if counts(i, j) {
                    z = z.min(self.torus(i, j, x, y));
                }
            }
        }
        z
    }

    pub fn height(&self, x: f64, y: f64) -> f64 {
        self.height_of(x, y, |_, _| true)
    }

    /// The surface just before revolution 0 of pass 0.
    pub fn height_before(&self, x: f64, y: f64) -> f64 {
        self.height_of(x, y, |i, j| (j, i) < (0, 0))
    }
}

pub struct Heights {
    pub mean: f64,
    pub sa_nm: f64,
    pub sq_nm: f64,
    pub sz_nm: f64,
}

pub fn heights(z: &[f64]) -> Heights {
    let average = |f: &dyn Fn(f64) -> f64| z.iter().map(|&z| f(z)).sum::<f64>() / z.len() as f64;
    let mean = average(&|z| z);
    let (low, high) = z
        .iter()
        .fold((f64::MAX, f64::MIN), |(l, h), &z| (l.min(z), h.max(z)));
    Heights {
        mean,
        sa_nm: 1e3 * average(&|z| (z - mean).abs()),
        sq_nm: 1e3 * average(&|z| (z - mean).powi(2)).sqrt(),
        sz_nm: 1e3 * (high - low),
    }
}

/// Points spread evenly over a rectangle, in rows and columns that no pattern lines up with.
pub fn scatter(width: f64, height: f64) -> impl Iterator<Item = (f64, f64)> {
    const FIBONACCI: (u64, u64) = (28_657, 46_368);
    (0..FIBONACCI.1).map(move |k| {
        let at = |n: u64| (n as f64 + 0.5) / FIBONACCI.1 as f64;
        (width * at(k), height * at(k * FIBONACCI.0 % FIBONACCI.1))
    })
}

fn climb_line(start: f64, size: f64, value: impl Fn(f64) -> f64) -> f64 {
    let mut best = (value(start), start);
    for round in 0..12 {
        let (centre, step) = (best.1, size / 4f64.powi(round + 1));
        for at in (-5..=5).map(|i| centre + f64::from(i) * step) {
            let found = value(at);
            if found > best.0 {
                best = (found, at);
            }
        }
    }
    best.0
}

/// The highest value near `start`. One search inside the other can follow a sharp ridge.
pub fn climb(start: (f64, f64), size: (f64, f64), value: impl Fn(f64, f64) -> f64) -> f64 {
    climb_line(start.0, size.0, |x| {
        climb_line(start.1, size.1, |y| value(x, y))
    })
}

/// The roughness of a surface over one `width` by `height` period.
pub fn roughness(width: f64, height: f64, z: impl Fn(f64, f64) -> f64) -> Heights {
    let samples: Vec<_> = scatter(width, height)
        .map(|(x, y)| (z(x, y), (x, y)))
        .collect();
    let extreme = |sign: f64| {
        let start = samples
            .iter()
            .max_by(|a, b| (sign * a.0).total_cmp(&(sign * b.0)))
            .unwrap();
        climb(start.1, (width / 10.0, height / 2.0), |x, y| sign * z(x, y))
    };
    Heights {
        sz_nm: 1e3 * (extreme(1.0) + extreme(-1.0)),
        ..heights(&samples.iter().map(|s| s.0).collect::<Vec<_>>())
    }
}
