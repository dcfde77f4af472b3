//! The turned face: a patch far from the centre, and the spiral round it.

use super::grooves::Grooves;
use crate::geometry::evenly;
use crate::surface::{Areal, Finish, Grid, Profile, RowSink, Topography};
use std::f64::consts::TAU;

/// A line across a shaken surface is followed over this many grooves.
const GROOVES_TRACED: usize = 250;

/// x runs along the feed and y along the cut. The grooves are taken as straight.
pub struct Patch {
    grooves: Grooves,
    areal: Areal,
}

impl Patch {
    pub fn new(grooves: Grooves) -> Self {
        let areal = grooves.areal();
        Self { grooves, areal }
    }

    pub fn finish(&self) -> Finish {
        let Some(shake) = self.grooves.shake else {
            let Areal { sa_nm, sz_nm, .. } = self.areal;
            let along = Profile {
                ra_nm: sa_nm,
                rt_nm: sz_nm,
            };
            return Finish::new(
                self.areal,
                along,
                Profile {
                    ra_nm: 0.0,
                    rt_nm: 0.0,
                },
            );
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
        Finish::new(self.areal, along, line((0.0, shake.wavelength), 720))
    }
}

impl Topography for Patch {
    fn height(&self, x: f64, y: f64) -> f64 {
        let turn = self.grooves.revolutions_at(y);
        (self.grooves).lowest(x, f64::MIN, |groove| self.grooves.lift(groove + turn))
    }

    fn height_range(&self) -> (f64, f64) {
        self.areal.range()
    }

    fn pitch(&self) -> (f64, f64) {
        (self.grooves.feed, self.grooves.feed)
    }

    fn first_width(&self, aspect: f64) -> f64 {
        let (feed, shake) = (self.grooves.feed, self.grooves.shake);
        let waves = shake.map_or(0.0, |shake| shake.wavelength / aspect);
        waves.clamp(3.0 * feed, 20.0 * feed)
    }

    fn directions(&self) -> [&'static str; 2] {
        ["Along the feed", "Along the cut"]
    }

    fn describe(&self, show: &dyn Fn(f64) -> String) -> String {
        let waves =
            (self.grooves.shake).map(|s| format!(", with waves {} long", show(s.wavelength)));
        format!(
            "Grooves every {}{}.",
            show(self.grooves.feed),
            waves.unwrap_or_default()
        )
    }

    fn rows(&self, grid: &Grid, sink: RowSink) {
        let (grooves, mut row) = (&self.grooves, vec![0.0; grid.nx]);
        let first = (grid.x0_um / grooves.feed).floor() - grooves.neighbours() as f64;
        let in_view =
            grid.nx as f64 * grid.dx_um / grooves.feed + 2.0 * grooves.neighbours() as f64 + 2.0;
        let mut lifts = Vec::new();
        for j in 0..grid.ny {
            if j == 0 || grooves.shake.is_some() {
                // A sine for each groove, not for each point, unless the grooves are more.
                let lift =
                    |groove: f64| grooves.lift(groove + self.grooves.revolutions_at(grid.y(j)));
                let kept = if in_view < 4.0 * grid.nx as f64 {
                    in_view as usize
                } else {
                    0
                };
                lifts.clear();
                lifts.extend((0..kept).map(|k| lift(first + k as f64)));
                let kept = |groove: f64| {
                    lifts
                        .get((groove - first) as usize)
                        .filter(|_| groove >= first)
                };
                for (i, z) in row.iter_mut().enumerate() {
                    let lift =
                        |groove: f64| kept(groove).map_or_else(|| lift(groove), |&lift| lift);
                    *z = grooves.lowest(grid.x(i), f64::MIN, lift) as f32;
                }
            }
            sink(&row);
        }
    }
}

/// The middle of the face, with the spindle axis at the origin. The tool is on centre, and
/// runs one revolution past it.
pub struct Spiral(Patch);

impl Spiral {
    pub fn new(grooves: Grooves) -> Self {
        Self(Patch::new(grooves))
    }
}

impl Topography for Spiral {
    fn height(&self, x: f64, y: f64) -> f64 {
        let (grooves, radius) = (&self.0.grooves, (x * x + y * y).sqrt());
        // Along one spoke, the tip passes at `feed·(groove + turn)`.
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

    fn directions(&self) -> [&'static str; 2] {
        ["Across the face", "Up the face"]
    }

    fn describe(&self, show: &dyn Fn(f64) -> String) -> String {
        let pitch = show(self.0.grooves.feed);
        format!("The middle of the face: one groove, of pitch {pitch}, at a steady spindle speed.")
    }
}
