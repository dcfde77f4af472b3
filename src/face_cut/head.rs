//! What the head's circle leaves on the part. Lengths are in µm.
//!
//! ```text
//!          .-""""-.            x runs along the feed, and y across it from the centre line.
//!   back  /   ┌────\────┐      At y the circle lies `√(L² − y²)` ahead of the axis, and as far
//!        |  + │     |   │ → x  behind. Its marks are one feed apart along x, so square to
//!         \   └────/────┘      themselves they are closer, by `cos θ = √(1 − y²/L²)`.
//!          `-....-'  front
//! ```
//!
//! A tilt `τ` lowers the tip by `τ` times how far ahead of the axis it is. So the front cuts the
//! centre line deeper than the sides, and the back passes `2τ·√(L² − y²)` above the front.

use crate::geometry::sag;
use crate::process::grooves::Grooves;
use crate::surface::{Grid, RowSink, Topography};
use std::f64::consts::{PI, TAU};

/// A fly head over the part that it faces.
#[derive(Debug, Clone, Copy)]
pub struct Head {
    /// The grooves on the centre line, where they are roughest.
    pub grooves: Grooves,
    /// The distance from the spindle axis to the tool's tip, in µm.
    pub swing: f64,
    /// The tilt of the head, in radians. It lowers the front and lifts the back.
    pub tilt: f64,
    /// The length of the part along the feed, in µm.
    pub length: f64,
    /// The width of the part across the feed, in µm.
    pub width: f64,
}

impl Head {
    /// How far ahead of the spindle axis the tip's circle crosses the line at `y`, in µm.
    pub fn ahead(&self, y: f64) -> f64 {
        self.swing - self.lag(y)
    }

    /// How far a mark at `y` lies behind its place on the centre line, in µm.
    pub fn lag(&self, y: f64) -> f64 {
        sag(self.swing, y.abs().min(0.995 * self.swing))
    }

    /// The grooves at `y` from the centre line, in a section square to the marks.
    pub fn grooves_at(&self, y: f64) -> Grooves {
        Grooves {
            feed: self.grooves.feed * self.ahead(y) / self.swing,
            ..self.grooves
        }
    }

    /// How far the tilt leaves the centre line under the sides, in µm.
    pub fn hollow(&self) -> f64 {
        self.tilt * self.lag(0.5 * self.width)
    }

    /// The least tilt at which the back clears the cusps everywhere, in radians. The cusps fall
    /// towards the sides at least as fast as the clearance does, unless they reach the uncut
    /// surface.
    pub fn least_tilt(&self) -> f64 {
        let needed = |y: f64| {
            let grooves = self.grooves_at(y);
            grooves.edge().cusp(grooves.feed).1.min(grooves.depth) / (2.0 * self.ahead(y))
        };
        crate::geometry::evenly(0.0, 0.5 * self.width, 8)
            .map(needed)
            .fold(0.0, f64::max)
    }

    /// Whether the tilt is too small to lift the back of the head over the cusps, so that the back
    /// cuts too.
    pub fn back_cuts(&self) -> bool {
        self.tilt <= self.least_tilt()
    }

    /// Where the axis is along the feed, in µm, when the tool first touches the part and when it
    /// last does. The part starts at zero. A back that cuts must leave the part too, or it would
    /// leave a step.
    pub fn stroke(&self) -> (f64, f64) {
        let (behind, ahead) = self.grooves.edge().span(self.grooves.depth);
        let last = match self.back_cuts() {
            true => self.swing + ahead,
            false => -behind - self.ahead(0.5 * self.width),
        };
        (-self.swing - ahead, self.length + last)
    }

    /// A piece of the surface round the line at `y` from the centre line.
    pub fn patch(self, y: f64) -> Patch {
        Patch { head: self, y }
    }
}

/// A piece of the faced surface. The hollow is left out, because an instrument levels it away.
pub struct Patch {
    head: Head,
    y: f64,
}

impl Patch {
    /// The grooves that the front and the back leave along a line. Each comes with where x = 0 lies
    /// across those grooves, and how far they are raised.
    fn marks(&self, y: f64) -> [(Grooves, f64, f64); 2] {
        let (head, y) = (&self.head, self.y + y);
        let (grooves, ahead) = (head.grooves_at(y), head.ahead(y));
        // The slide moves on while the tip swings round to this place.
        let angle = y.atan2(ahead);
        let across =
            |axis: f64, angle: f64| -(axis + head.grooves.feed * angle / TAU) * ahead / head.swing;
        [
            (grooves, across(-head.lag(y), angle), 0.0),
            (
                grooves.mirrored(),
                across(-ahead - head.swing, PI - angle),
                2.0 * head.tilt * ahead,
            ),
        ]
    }
}

impl Topography for Patch {
    fn height(&self, x: f64, y: f64) -> f64 {
        let cut = |(grooves, start, lift): (Grooves, f64, f64)| {
            lift + grooves.lowest(
                start + x * grooves.feed / self.head.grooves.feed,
                f64::MIN,
                |_| 0.0,
            )
        };
        let [front, back] = self.marks(y).map(cut);
        front.min(back)
    }

    fn rows(&self, grid: &Grid, sink: RowSink) {
        let (all, mut row) = (&self.head.grooves, vec![0.0; grid.nx]);
        let cusp = all.edge().cusp(all.feed).1.min(all.depth);
        for j in 0..grid.ny {
            row.fill(all.depth as f32);
            for (grooves, start, lift) in self
                .marks(grid.y(j))
                .into_iter()
                .filter(|marks| marks.2 <= cusp)
            {
                let slant = grooves.feed / all.feed;
                grooves.cut_row(
                    &mut row,
                    (start + slant * grid.x0_um, slant * grid.dx_um),
                    lift,
                );
            }
            sink(&row);
        }
    }

    fn height_range(&self) -> (f64, f64) {
        self.head.grooves_at(self.y).areal().range()
    }

    fn pitch(&self) -> (f64, f64) {
        (self.head.grooves.feed, self.head.grooves.feed)
    }

    fn first_width(&self, _aspect: f64) -> f64 {
        6.0 * self.head.grooves.feed
    }
}
