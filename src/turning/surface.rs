//! The turned face: a patch far from the centre, and the spiral round it.

use crate::edge::Outline;
use crate::geometry::evenly;
use crate::geometry::memory::Memory;
use crate::process::grooves::Grooves;
use crate::surface::envelope::lower;
use crate::surface::{Finish, Grid, Profile, RowSink, Topography, rows_point_by_point};
use std::f64::consts::TAU;

/// A line across a shaken surface is followed over this many grooves.
const GROOVES_TRACED: usize = 250;

/// The most heights of grooves that a map keeps at once.
const MOST_KEPT: f64 = 2e6;

/// A piece of the turned face, so far from the centre that its grooves are taken as straight. x
/// runs along the feed, and y along the cut.
pub struct Patch {
    grooves: Grooves,
    memory: Memory,
}

impl Patch {
    /// The surface that these grooves make. A finish that is slow to work out is kept in `memory`.
    pub fn new(grooves: Grooves, memory: &Memory) -> Self {
        Self {
            grooves,
            memory: memory.clone(),
        }
    }

    /// The finish of the surface, with that of one line along the feed and one across it.
    pub fn finish(&self) -> Finish {
        let Some(shake) = self.grooves.shake else {
            return Finish::of_grooves(self.grooves.recalled_areal(&self.memory));
        };
        let line = |(x, y): (f64, f64), points: usize| {
            let sample = |t: f64| (1.0, self.height(t * x, t * y));
            Profile::of(
                &evenly(0.0, 1.0, points)
                    .skip(1)
                    .map(sample)
                    .collect::<Vec<_>>(),
            )
        };
        let along = line(
            (GROOVES_TRACED as f64 * self.grooves.feed, 0.0),
            40 * GROOVES_TRACED,
        );
        Finish::new(
            self.grooves.recalled_areal(&self.memory),
            along,
            line((0.0, shake.wavelength), 720),
        )
    }
}

impl Topography for Patch {
    fn height(&self, x: f64, y: f64) -> f64 {
        let turn = self.grooves.revolutions_at(y);
        (self.grooves).lowest(x, f64::MIN, |groove| self.grooves.lift(groove + turn))
    }

    fn height_range(&self) -> (f64, f64) {
        self.grooves.recalled_areal(&self.memory).range()
    }

    fn pitch(&self) -> (f64, f64) {
        (self.grooves.feed, self.grooves.feed)
    }

    fn first_width(&self, aspect: f64) -> f64 {
        let (feed, shake) = (self.grooves.feed, self.grooves.shake);
        let waves = shake.map_or(0.0, |shake| shake.wavelength / aspect);
        waves.clamp(3.0 * feed, 20.0 * feed)
    }

    fn rows(&self, grid: &Grid, sink: RowSink) {
        let (grooves, feed) = (&self.grooves, self.grooves.feed);
        let mut row = vec![grooves.depth as f32; grid.nx];
        let Some(shake) = grooves.shake else {
            grooves.cut_row(&mut row, (grid.x0_um, grid.dx_um), 0.0);
            return (0..grid.ny).for_each(|_| sink(&row));
        };
        // A groove's shape is the same in every row, and only its lift changes. So each shape is
        // found once.
        let edge = grooves.edge();
        let (behind, ahead) = edge.span(
            (2.0 * shake.amplitude + edge.cusp(feed).1).min(grooves.depth + shake.amplitude)
                * 1.000_001,
        );
        let (first, last) = (
            ((grid.x0_um - ahead) / feed).floor(),
            ((grid.x(grid.nx - 1) - behind) / feed).ceil(),
        );
        if (last - first) * (1.0 + (ahead - behind) / grid.dx_um) > MOST_KEPT {
            return rows_point_by_point(self, grid, sink);
        }
        let column = |x: f64| ((x - grid.x0_um) / grid.dx_um).clamp(0.0, grid.nx as f64);
        let shape = |groove: f64| {
            let columns = column(groove * feed + behind - 1e-6 * feed).ceil() as usize
                ..column(groove * feed + ahead + grid.dx_um) as usize;
            let rises: Vec<f32> = columns
                .clone()
                .map(|i| edge.height(grid.x(i) - groove * feed) as f32)
                .collect();
            (!rises.is_empty()).then(|| {
                (
                    columns.start,
                    rises,
                    (TAU * (shake.waves_per_rev * groove).fract()).sin_cos(),
                )
            })
        };
        let shapes: Vec<_> = (first as i64..=last as i64)
            .filter_map(|groove| shape(groove as f64))
            .collect();
        for j in 0..grid.ny {
            let (sin, cos) = (TAU * (grid.y(j) / shake.wavelength).fract()).sin_cos();
            row.fill(grooves.depth as f32);
            for (start, rises, (own_sin, own_cos)) in &shapes {
                let lift = (shake.amplitude * (own_sin * cos + own_cos * sin)) as f32;
                row[*start..]
                    .iter_mut()
                    .zip(rises)
                    .for_each(|(z, rise)| *z = lower(*z, rise + lift));
            }
            sink(&row);
        }
    }
}

/// The middle of the face, with the spindle axis at the origin. The tool is on centre, and
/// runs one revolution past it.
pub struct Spiral(Patch);

impl Spiral {
    /// The middle of a face that is cut with these grooves.
    pub fn new(grooves: Grooves, memory: &Memory) -> Self {
        Self(Patch::new(grooves, memory))
    }
}

impl Topography for Spiral {
    fn height(&self, x: f64, y: f64) -> f64 {
        let (grooves, radius) = (&self.0.grooves, (x * x + y * y).sqrt());
        // Along one spoke, the tip passes at `feed·(groove + turn)`.
        // The tool moves inwards, so its leading side faces the axis.
        let grooves = &grooves.mirrored();
        let on_spoke = |place: f64, turn: f64| {
            let lift = |groove: f64| grooves.lift(groove + turn);
            grooves.lowest(place - turn * grooves.feed, -1.0, lift)
        };
        let turn = y.atan2(x) / TAU + 0.5;
        // Near the axis the nose reaches over from the opposite spoke.
        on_spoke(radius, turn).min(on_spoke(-radius, (turn + 0.5).fract()))
    }

    fn height_range(&self) -> (f64, f64) {
        self.0.height_range()
    }

    fn pitch(&self) -> (f64, f64) {
        self.0.pitch()
    }

    fn first_width(&self, _aspect: f64) -> f64 {
        12.0 * self.0.grooves.feed
    }
}
