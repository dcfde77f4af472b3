//! The animation of a fly cut: a few revolutions in each of a few passes.

use crate::figure::{Axis, Chart, Direction, Figure, GAP, Ink, Series, Stroke};
use crate::fly_cut::chip::Chip;
use crate::fly_cut::finish::areal;
use crate::fly_cut::marks::Marks;
use crate::fly_cut::setup::Setup;
use crate::fly_cut::wear::truncation::Gauge;
use crate::fly_cut::{PreparedFlyCut, Strategy};
use crate::geometry::evenly;
use crate::surface::Grid;
use crate::units::{Unit, UnitSystem};
use crate::view::common::animation::{AnimationFrame, Moment, Stage};
use crate::view::common::surface_figures::ALONG_AND_ACROSS;

const PASSES: usize = 3;
const REVOLUTIONS: usize = 5;
/// The number of steps in the animation, one for each revolution that it shows.
pub const STEPS: usize = PASSES * REVOLUTIONS;
/// With a chipped edge, revolutions this far from the nearest may still cut deepest.
const RUN_IN: f64 = 8.0;

/// The revolution that is cutting at one moment of the animation.
pub struct Swing {
    /// The pass that it belongs to, counted from 0.
    pub pass: i64,
    /// The x at which the tool is lowest, in µm.
    pub mark: f64,
    /// The feed per rev in µm, which is negative on the way back of a zig-zag.
    pub stride: f64,
    /// How far the tool has swung past its lowest point, in radians.
    pub angle: f64,
}

impl Swing {
    /// Finds the revolution that cuts at `moment`, and how far it has come through the chip.
    pub fn new(setup: &Setup, chip: &Chip, moment: Moment) -> Self {
        let pass = (moment.step / REVOLUTIONS) as i64;
        let returns = setup.pattern.turnaround.is_some() && pass % 2 == 1;
        let stride = if returns { -setup.feed } else { setup.feed };
        let from_middle = (moment.step % REVOLUTIONS) as f64 - (REVOLUTIONS / 2) as f64;
        Self {
            pass,
            mark: from_middle * stride - setup.past_nearest_mark(pass, 0.0),
            stride,
            // Slow at first, since the mark that stays is cut at the very start.
            angle: chip.entry + (chip.exit - chip.entry) * moment.swept().powi(2),
        }
    }
}

/// Returns the height of the part round a mark that has just been cut, without the scallops of the
/// other marks. `ahead` is along the feed and `across` is square to it. All are in µm.
pub fn stock(marks: &Marks, (ahead, across): (f64, f64)) -> f64 {
    let (u, v) = marks
        .setup
        .swap_if_vertical((ahead.max(0.0), across.max(0.0)));
    let own = marks.torus.swing_level(u) + marks.edge_level(v);
    let last_pass = marks.across_pass((across + marks.setup.step).max(0.0));
    marks
        .torus
        .height(own.min(last_pass).min(marks.torus.uncut_level()))
}

/// Returns the heights in µm that the cut has left so far, at the points of `grid`.
pub fn heights(marks: &Marks, swing: &Swing, grid: &Grid) -> Vec<f64> {
    let setup = &marks.setup;
    let reached = setup.swing * swing.angle.sin();
    let along = |offset: f64| match setup.strategy {
        Strategy::Horizontal => marks.torus.swing_level(offset),
        Strategy::Vertical => marks.edge_level(offset),
    };
    let mut levels = vec![marks.torus.uncut_level(); grid.nx * grid.ny];
    // Cuts with one pass's profile, as far along the swing as `until`.
    let mut cut = |pass: i64, profile: &dyn Fn(f64) -> f64, until: f64| {
        let profile: Vec<f64> = (0..grid.nx).map(|i| profile(grid.x(i))).collect();
        for (j, row) in levels.chunks_mut(grid.nx).enumerate() {
            let off_line = grid.y(j) - pass as f64 * setup.step;
            let across = marks.across_pass(off_line);
            for (i, level) in row.iter_mut().enumerate() {
                if setup.swap_if_vertical((grid.x(i) - swing.mark, off_line)).0 <= until {
                    *level = level.min(profile[i] + across);
                }
            }
        }
    };
    for pass in ((grid.y0_um - marks.reach().1) / setup.step).floor() as i64..swing.pass {
        cut(pass, &|x| marks.along_pass(pass, x).0, f64::MAX);
    }
    let earlier = |x: f64| {
        let nearest = ((swing.mark - x) / swing.stride).round().max(1.0);
        let back = evenly(nearest - RUN_IN, nearest + RUN_IN, 2 * RUN_IN as usize)
            .map(|back| along(x - swing.mark + back.max(1.0) * swing.stride));
        back.fold(f64::MAX, f64::min)
    };
    cut(swing.pass, &earlier, f64::MAX);
    cut(swing.pass, &|x| along(x - swing.mark), reached);
    levels
        .into_iter()
        .map(|level| marks.torus.height(level))
        .collect()
}

fn surface(case: &PreparedFlyCut, swing: &Swing, units: UnitSystem) -> Figure {
    let marks = &Marks::new(&case.roughest.worn);
    let setup = &marks.setup;
    let half = 0.5 * REVOLUTIONS as f64;
    let [x, y] = [setup.feed, setup.step].map(|pitch| (-half * pitch, half * pitch));
    let stage = Stage::new(ALONG_AND_ACROSS.map(Direction::label), x, y, units);
    let (dx, dy) = setup.swap_if_vertical((setup.swing * swing.angle.sin(), 0.0));
    let tip = (swing.mark + dx, swing.pass as f64 * setup.step + dy);
    let heights = heights(marks, swing, &stage.grid()).into_iter();
    stage.map(heights, &areal(marks, &case.memory), setup.depth, tip)
}

/// Outlines a band between two lines, from pairs of points that face each other.
fn ribbon(pairs: impl Iterator<Item = [(f64, f64); 2]>) -> Vec<(f64, f64)> {
    let (one, other): (Vec<_>, Vec<_>) = pairs.map(|[a, b]| (a, b)).unzip();
    one.into_iter()
        .chain(other.into_iter().rev())
        .chain([GAP])
        .collect()
}

/// Draws the tool and its chip from the side. `kept` is the stretch of the swing in which a chip
/// forms, in radians.
fn side_view(
    setup: &Setup,
    gauge: &Gauge,
    kept: Option<[f64; 2]>,
    now: f64,
    flown: f64,
    units: UnitSystem,
) -> Chart {
    let (chip, depth) = (&gauge.chip, setup.depth);
    // The edge works further up the nose as it swings, so this follows the chip's lowest side.
    let tip = |angle: f64| {
        // The very first slice has no width, and so no sides.
        let slice = chip.slice(angle.max(0.98 * chip.entry + 0.02 * chip.exit));
        let radius = chip.radius(0f64.max(slice.from).min(slice.to));
        (radius * angle.sin(), setup.swing - radius * angle.cos())
    };
    let (start, end) = (tip(chip.entry).0, tip(chip.exit).0);
    let room = (start - 0.15 * (end - start), end + 0.4 * (end - start));
    let x = Axis::new("Along the swing", Unit::Um, units, room);
    let y = Axis::new("Height", Unit::Um, units, (-0.15 * depth, 1.9 * depth));
    // From the tip, in shares of the picture.
    let here = tip(now);
    let drawn = |(right, up): (f64, f64)| (here.0 + right * x.span(), here.1 + up * y.span());

    let mut shapes = Vec::new();
    if let Some([from, to]) = kept {
        let edge = now.clamp(from, to);
        let waiting = |angle: f64| {
            let (x, z) = tip(angle);
            [(x, z), (x, (z + chip.greatest_thickness(angle)).min(depth))]
        };
        let curled = |angle: f64| {
            let (sin, cos) = (2.6 * (edge - angle) / (to - from)).sin_cos();
            let thickness = 0.05 * chip.greatest_thickness(angle) / gauge.max_thickness;
            [0.2, 0.2 - thickness].map(|radius| {
                drawn((
                    0.6 * (0.2 - radius * cos) + 0.05 * flown,
                    radius * sin + 0.2 * flown,
                ))
            })
        };
        shapes.extend(ribbon(evenly(edge, to, 40).map(waiting)));
        shapes.extend(ribbon(evenly(from, edge, 40).map(curled)));
    }
    let floor = evenly(chip.entry, chip.exit, 60).map(tip);
    let part = [(x.min, 0.0)]
        .into_iter()
        .chain(floor)
        .chain([(end, depth), (x.max, depth)]);
    let tool = [(0.0, 0.0), (0.0, 0.35), (-0.09, 0.35), (-0.09, 0.06)].map(drawn);
    let series = vec![
        Series::new("Part", Ink::Formula, Stroke::Area, part),
        Series::new("Tool", Ink::Exact, Stroke::Fill, tool),
        Series::new("Chip", Ink::Present, Stroke::Fill, shapes),
    ];
    Chart::new(x, y, series)
}

/// Draws the animation at `progress`, from 0 to 1, with the chip from the side and the marks from
/// above.
pub(crate) fn frame(case: &PreparedFlyCut, progress: f64, units: UnitSystem) -> AnimationFrame {
    let (cut, steps) = (&case.roughest.fresh, STEPS);
    let (gauge, moment) = (Gauge::new(cut), Moment::new(progress, steps));
    let swing = Swing::new(cut, &gauge.chip, moment);
    let kept = match &case.edge.land {
        Some(land) => gauge.kept(land.critical.value),
        None => Some([gauge.chip.entry, gauge.chip.exit]),
    };
    let caption = format!(
        "Pass {}, revolution {}. The chip is {} thick here. Heights are stretched, and the curl is only a drawing.",
        swing.pass + 1,
        moment.step % REVOLUTIONS + 1,
        Unit::Um.show(
            (1e4 * gauge.chip.greatest_thickness(swing.angle)).round() / 1e4,
            units
        )
    );
    AnimationFrame {
        steps,
        cut: Figure::chart(
            side_view(cut, &gauge, kept, swing.angle, moment.flown(), units),
            caption,
        ),
        surface: surface(case, &swing, units),
    }
}
