//! The floor that the tips leave, in µm.
//!
//! A tip is a ball that runs into a straight, dished end edge. Each pass that cuts the wall also
//! cuts the floor, wherever it stands the minimum chip into it. Passes of the tool repeat one strip
//! of the width of cut, and y = 0 is the middle of a strip.

use super::teeth::{Cycle, Mill};
use crate::geometry::polygon::Moments;
use crate::geometry::{extent, sag};
use crate::process::Shape;
use crate::surface::{Areal, Finish, Grid, Method, Profile, RowSink, Topography};
use std::cell::RefCell;
use std::collections::VecDeque;

/// The finish is the mean over this many rows of a strip, and as many points in each.
const SAMPLES: usize = 64;
const PROFILE_POINTS: usize = 1500;
/// More than a curve and a search take together.
const REMEMBERED: usize = 300;

/// One line along the feed.
struct Row<'a> {
    mill: &'a Mill,
    /// From the tool's axis.
    y: f64,
    angle: f64,
    cycle: Cycle,
    reaches: Vec<f64>,
    dish: (f64, f64),
}

/// The tips cannot sweep the fillets at the walls of a full slot.
pub fn strip_width(mill: &Mill) -> f64 {
    mill.width.min(2.0 * (mill.radius - mill.tip))
}

impl<'a> Row<'a> {
    fn new(mill: &'a Mill, y: f64) -> Self {
        let (strip, circle) = (strip_width(mill), mill.radius - mill.tip);
        let y = circle - (0.5 * strip - y).rem_euclid(strip);
        let angle = (y / circle).clamp(-1.0, 1.0).acos();
        let cycle = mill.cycle(angle);
        let reaches = cycle
            .bites
            .iter()
            .map(|bite| mill.reach(bite.tooth))
            .collect();
        Self {
            mill,
            y,
            angle,
            cycle,
            reaches,
            dish: mill.dish.sin_cos(),
        }
    }

    fn period(&self) -> f64 {
        self.cycle.passes * self.mill.feed_per_tooth()
    }

    /// What a pass leaves of `height`, at `outside` from the middle of its ball.
    fn cut(&self, height: f64, outside: f64) -> f64 {
        let (tip, (sin, cos)) = (self.mill.tip, self.dish);
        let on_dish = -outside - tip * sin;
        let (edge, chip) = if on_dish > 0.0 {
            let edge = tip * (1.0 - cos) + on_dish * sin / cos;
            (edge, (height - edge) * cos)
        } else {
            let from_middle = (outside * outside + (tip - height).max(0.0).powi(2)).sqrt();
            (sag(tip, outside), tip - from_middle)
        };
        if chip >= self.mill.min_chip {
            edge
        } else {
            height
        }
    }

    /// Climbs from a sample to the sharp crest beside it.
    fn crest(&self, x: f64, height: f64) -> f64 {
        let climb = |best: (f64, f64), halvings: i32| {
            let step = self.period() / SAMPLES as f64 / 2f64.powi(halvings);
            let sides = [best.0 - step, best.0 + step].map(|x| (x, self.height(x)));
            sides
                .into_iter()
                .fold(best, |best, side| if side.1 > best.1 { side } else { best })
        };
        (1..6).fold((x, height), climb).1
    }

    fn height(&self, x: f64) -> f64 {
        self.height_by(x, f64::INFINITY)
    }

    /// When the tool's axis has come as far as `axis`.
    fn height_by(&self, x: f64, axis: f64) -> f64 {
        let (mill, bites, period) = (self.mill, &self.cycle.bites, self.period());
        let longest = extent(self.reaches.iter().copied()).1;
        let first_touch = x - (longest * longest - self.y * self.y).max(0.0).sqrt();
        let lead = mill.axis(bites[0].pass, self.angle);
        let mut start = lead + ((first_touch - lead) / period).floor() * period;
        let mut height = mill.depth;
        loop {
            for (bite, reach) in bites.iter().zip(&self.reaches) {
                let ahead = x - start - (bite.pass - bites[0].pass) * mill.feed_per_tooth();
                if x - ahead > axis {
                    return height;
                }
                let outside = (ahead * ahead + self.y * self.y).sqrt() - (reach - mill.tip);
                if outside < mill.tip {
                    height = self.cut(height, outside);
                }
                // From here on the point is under the dish, or behind the axis.
                if outside <= 0.0 || ahead <= 0.0 {
                    return height;
                }
            }
            start += period;
        }
    }
}

/// The angle at which a tip crosses the middle of a strip.
pub fn middle_angle(mill: &Mill) -> f64 {
    Row::new(mill, 0.0).angle
}

/// The floor within one strip, when the tool's axis has come as far as `axis`.
pub fn so_far(mill: &Mill, grid: &Grid, axis: f64) -> Vec<f64> {
    let row = |j: usize| {
        let row = Row::new(mill, grid.y(j));
        (0..grid.nx).map(move |i| row.height_by(grid.x(i), axis))
    };
    (0..grid.ny).flat_map(row).collect()
}

pub fn arcs(mill: &Mill) -> Shape {
    Shape::Arcs {
        period: Row::new(mill, 0.0).period(),
        strip: strip_width(mill),
    }
}

/// The answer and its pictures ask for the same floors, and so does each step of a feed slider.
pub fn areal(mill: &Mill) -> Areal {
    thread_local!(static RECENT: RefCell<VecDeque<(Mill, Areal)>> = const { RefCell::new(VecDeque::new()) });
    RECENT.with_borrow_mut(|recent| {
        let known = recent
            .iter()
            .position(|(other, _)| other == mill)
            .and_then(|k| recent.remove(k));
        let entry = known.unwrap_or_else(|| (*mill, sampled(mill)));
        recent.truncate(REMEMBERED);
        recent.push_front(entry);
        entry.1
    })
}

fn sampled(mill: &Mill) -> Areal {
    let (mut heights, mut highest) = (Vec::with_capacity(SAMPLES * SAMPLES), 0f64);
    for j in 0..SAMPLES {
        let row = Row::new(
            mill,
            strip_width(mill) * ((j as f64 + 0.5) / SAMPLES as f64 - 0.5),
        );
        // The golden ratio keeps neighbouring rows from sampling the same phases.
        let place = |i: usize| (i as f64 + (0.618_034 * j as f64).fract()) / SAMPLES as f64;
        heights.extend((0..SAMPLES).map(|i| row.height(place(i) * row.period())));
        let own = heights[j * SAMPLES..].iter().copied().enumerate();
        let (i, z) = own.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
        highest = highest.max(row.crest(place(i) * row.period(), z));
    }
    let below = |level: f64| {
        (heights.iter().filter(|&&z| z < level))
            .map(|&z| Moments::flat(1.0, z))
            .sum()
    };
    Areal::integrate(
        below,
        heights.len() as f64,
        (extent(heights.iter().copied()).0, highest),
        mill.depth,
        Method::Sampled,
    )
}

pub struct Floor {
    mill: Mill,
    areal: Areal,
}

impl Floor {
    pub fn new(mill: Mill) -> Self {
        Self {
            mill,
            areal: areal(&mill),
        }
    }

    pub fn finish(&self) -> Finish {
        let line = |height: &dyn Fn(f64) -> f64| {
            let sample = |k: usize| (1.0, height((k as f64 + 0.5) / PROFILE_POINTS as f64 - 0.5));
            Profile::of(&(0..PROFILE_POINTS).map(sample).collect::<Vec<_>>())
        };
        let middle = Row::new(&self.mill, 0.0);
        let along = line(&|t| middle.height(t * middle.period()));
        Finish::new(
            self.areal,
            along,
            line(&|t| self.height(0.0, t * strip_width(&self.mill))),
        )
    }
}

impl Topography for Floor {
    fn height(&self, x: f64, y: f64) -> f64 {
        Row::new(&self.mill, y).height(x)
    }

    fn height_range(&self) -> (f64, f64) {
        self.areal.range()
    }

    fn pitch(&self) -> (f64, f64) {
        let period = Row::new(&self.mill, 0.0).period();
        (period, period)
    }

    fn first_width(&self, aspect: f64) -> f64 {
        let period = self.pitch().0;
        (strip_width(&self.mill) / aspect).clamp(3.0 * period, 8.0 * period)
    }

    fn describe(&self, show: &dyn Fn(f64) -> String) -> String {
        let [period, strip] = [self.pitch().0, strip_width(&self.mill)].map(show);
        format!("Arcs that repeat every {period} along the middle of a pass {strip} wide.")
    }

    fn rows(&self, grid: &Grid, sink: RowSink) {
        let mut heights = vec![0.0; grid.nx];
        for j in 0..grid.ny {
            let row = Row::new(&self.mill, grid.y(j));
            for (i, z) in heights.iter_mut().enumerate() {
                *z = row.height(grid.x(i)) as f32;
            }
            sink(&heights);
        }
    }
}
