//! What the teeth cut as the front or the back of the tool crosses one line of the floor, in µm.
//!
//! A tooth cuts a point wherever it stands the minimum chip into it, so the order of the teeth
//! matters. Many points of the line are cut together, since they all meet the teeth in one order.

use super::teeth::Mill;
use crate::geometry::{half_chord, larger, sag, smaller};
use std::f64::consts::{FRAC_PI_4, TAU};

/// A tooth is followed on every one of its last cuts, up to twice this many. Before those it is
/// followed this many times for each doubling of its distance, which bounds the work at a tiny feed.
const FOLLOWED: u64 = 8;

/// The shape of a tooth's end, seen from the side.
#[derive(Clone, Copy)]
pub struct End {
    corner: f64,
    min_chip: f64,
    /// The sine and the cosine of the dish angle.
    dish: (f64, f64),
}

impl End {
    /// The end that every tooth of this mill has.
    pub fn of(mill: &Mill) -> Self {
        Self {
            corner: mill.corner,
            min_chip: mill.min_chip,
            dish: mill.dish.sin_cos(),
        }
    }

    /// What the end leaves of a point that is `height` above its tip and `outside` it. There is
    /// nothing if the end stands less than the minimum chip into the point.
    fn cut(&self, height: f64, outside: f64) -> Option<f64> {
        let (corner, least, (sin, cos)) = (self.corner, self.min_chip, self.dish);
        if outside < -corner * sin {
            let inside = corner - (corner - height) * cos + outside * sin;
            return (inside >= least).then(|| height - inside / cos);
        }
        let square = outside * outside + larger(corner - height, 0.0).powi(2);
        (square <= (corner - least).powi(2)).then(|| sag(corner, outside))
    }

    /// How far inside and outside its tip the end can cut a point that is `height` above the tip.
    fn span(&self, height: f64) -> (f64, f64) {
        let (corner, least, (sin, cos)) = (self.corner, self.min_chip, self.dish);
        let arc = half_chord(corner - least, smaller(height, corner) - least);
        let dish = (corner - least - (corner - height) * cos) / sin;
        (larger(dish, smaller(arc, corner * sin)), arc)
    }
}

/// One tooth, which comes by again and again at even steps along the feed.
#[derive(Clone, Copy)]
pub struct Track {
    /// Where the axis is when the tooth points at the finished wall, give or take whole steps.
    pub start: f64,
    /// How far the tooth's tip is from the axis.
    pub radius: f64,
    /// How far the tooth's tip is above the lowest tooth's.
    pub lift: f64,
}

/// Teeth that come by at the same step, and where the points of a line lie within that step.
pub struct Teeth<'a> {
    /// The teeth, of which there are at most eight.
    pub tracks: &'a [Track],
    /// How far the axis moves before each of them comes by again.
    pub step: f64,
    /// For each point, what is left of its x after all whole steps.
    pub phases: &'a [f64],
}

/// The front or the back of the tool, on its way over a line.
pub struct Crossing {
    /// The shape of the teeth.
    pub end: End,
    /// How far the axis moves in one revolution.
    pub feed: f64,
    /// How far the line lies to the side of the axis.
    pub y: f64,
    /// This is 1 for the front of the tool, and −1 for the back.
    pub side: f64,
    /// How far outside its tip a tooth starts to matter. Later cuts wipe out any that came before.
    pub matters: f64,
}

/// The cuts of one tooth that are still to come. A lead is how far a point lies ahead of the axis
/// when the tooth points square at the line.
#[derive(Clone, Copy, Default)]
struct Approach {
    /// How many steps the next cut comes before the one that is nearest to the tip.
    steps: i64,
    /// The lead of a point of phase zero at that nearest cut.
    nearest: f64,
    /// The least and the greatest lead at which the tooth can cut.
    leads: (f64, f64),
}

impl Crossing {
    /// How far the axis moves while a tooth turns from square at the line to face a point `along`
    /// the line from the axis.
    fn travel(&self, along: f64) -> f64 {
        // This polynomial is the arc tangent to 0.00001 rad, and is far quicker.
        let aside = self.y.abs() + 1e-12;
        let t = (along - aside) / (along + aside);
        let s = t * t;
        let turn =
            0.999_866 + s * (-0.330_299_5 + s * (0.180_141 + s * (-0.085_133 + s * 0.020_835_1)));
        (self.feed / TAU).copysign(self.y) * (FRAC_PI_4 + t * turn)
    }

    /// Gives a step of Newton's method from `guess`. It turns a point's lead into how far along the
    /// line from the axis a tooth meets that point.
    fn newton(&self, guess: f64) -> impl Fn(f64) -> f64 {
        let square = guess * guess + self.y * self.y + 1e-18;
        let rate = square / larger(square + self.feed / TAU * self.y, 0.5 * square);
        let known = guess + self.travel(guess);
        move |lead| larger(guess + (lead - known) * rate, 0.0)
    }

    /// The cuts of a tooth that can reach a point up to `top` high. There are none if it passes
    /// over or beside them all.
    fn approach(&self, track: &Track, step: f64, top: f64) -> Option<Approach> {
        let (inside, outside) = self.end.span(top - track.lift);
        if top - track.lift < self.end.min_chip || self.y.abs() > track.radius + outside {
            return None;
        }
        let lead = |outside: f64| {
            let along = ahead_at(self.y, track.radius + outside);
            along + self.travel(along)
        };
        let (inner, tip, outer) = (lead(-inside), lead(0.0), lead(outside));
        // Once its tip has passed a point, a tooth only rises from it.
        let leads = match self.side > 0.0 {
            true if outside < self.matters => (larger(inner, tip - step), outer),
            true => (
                larger(inner, tip - step),
                smaller(outer, lead(self.matters) + step),
            ),
            false => (-smaller(outer, tip + step), -inner),
        };
        // On the far side of the axis, a tooth points at the line half a revolution later.
        let start = track.start + if self.y < 0.0 { 0.5 * self.feed } else { 0.0 };
        let nearest = ((self.side * tip + start) / step).floor() * step - start;
        Some(Approach {
            steps: followed(((leads.1 - nearest) / step).floor() as i64),
            nearest,
            leads,
        })
    }

    /// Lowers the heights `z` of the points, of which none is above `top`. A point is only cut while
    /// it is at least its `least_ahead` in front of the axis.
    pub fn cut(&self, teeth: &Teeth, top: f64, least_ahead: &[f64], z: &mut [f64]) {
        let mut approaches = [None; 8];
        for (approach, track) in approaches.iter_mut().zip(teeth.tracks) {
            *approach = self.approach(track, teeth.step, top);
        }
        loop {
            // The tooth with the greatest lead comes first.
            let (mut first, mut greatest) = (None, f64::NEG_INFINITY);
            for (approach, track) in approaches.iter_mut().zip(teeth.tracks) {
                let Some(approach) = approach else { continue };
                let lead = approach.nearest + approach.steps as f64 * teeth.step;
                if lead > greatest && lead + teeth.step > approach.leads.0 {
                    (first, greatest) = (Some((approach, track)), lead);
                }
            }
            let Some((approach, track)) = first else {
                return;
            };
            approach.steps = followed(approach.steps - 1);
            // One guess serves all the points, except near the axis, where the angle changes fast.
            let middle = larger(self.side * (greatest + 0.5 * teeth.step), 0.0);
            let guess = larger(middle - self.travel(middle), 0.0);
            let (met, is_near) = (self.newton(guess), guess + self.y.abs() < 10.0 * teeth.step);
            let lowest = track.lift + self.end.min_chip;
            for ((z, phase), &least) in z.iter_mut().zip(teeth.phases).zip(least_ahead) {
                let lead = greatest + phase;
                if (*z >= lowest) & (lead >= approach.leads.0) & (lead <= approach.leads.1) {
                    let mut along = met(self.side * lead);
                    let is_nearer = along + self.y.abs() < 2.0 * self.feed;
                    for _ in 0..u8::from(is_near) + u8::from(is_nearer) {
                        along = self.newton(along)(self.side * lead);
                    }
                    let outside = (along * along + self.y * self.y).sqrt() - track.radius;
                    if let Some(left) = self.end.cut(*z - track.lift, outside)
                        && self.side * along >= least
                    {
                        *z = left + track.lift;
                    }
                }
            }
        }
    }
}

/// The first cut that is followed, from the one that comes `steps` before the tip's.
fn followed(steps: i64) -> i64 {
    let skipped = (steps.max(0) as u64 / FOLLOWED).max(1).ilog2();
    steps >> skipped << skipped
}

/// How far ahead of the axis a point of the line at `y` comes to `radius` from it.
pub fn ahead_at(y: f64, radius: f64) -> f64 {
    larger(larger(radius, 0.0).powi(2) - y * y, 0.0).sqrt()
}
