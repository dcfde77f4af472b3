//! The tool path over a rectangular flat, and its timing. Lengths are in mm, times in seconds.
//!
//! The flat runs from 0 to its length along the feed and from 0 to its width across, with the
//! uncut surface at height 0. Every move takes its length over its rate, and half the ramp time;
//! for a one-way pass that adds up to Wang's Eqs. 2 and 3.

use super::planner::{self, Descent, PassEnds, Raster};
use super::tool_path::{Linking, ToolPath};
use crate::error::{Problem, Result, require};

use crate::fly_cut::Strategy;
use crate::fly_cut::pattern::Pattern;
use crate::fly_cut::plan::fields::{ENTRY, RETREAT, WIDTH};
use crate::fly_cut::setup::Setup;

use crate::nc::{Move, MoveSink, Pose, Tracer, seconds_of};
use crate::text::message;
use crate::units::{Unit, round_to, round_up};

use serde::Serialize;
use tsify::Tsify;

/// The most passes that a path over a flat may have.
pub const MAX_PASSES: f64 = 1e6;

/// The passes and the times of a tool path over a flat.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct PathResults {
    /// The number of passes that cover the width of the flat.
    pub passes: usize,
    /// The time from the start of one cut to the start of the next, in seconds.
    pub pass_time_s: f64,
    /// The time from the first plunge to the last lift, in seconds.
    pub total_time_s: f64,
    /// The length of the flat times the number of passes, in metres.
    pub cutting_distance_m: f64,
    /// The number of spindle revolutions from the start of one cut to the start of the next.
    pub revolutions_per_pass: f64,
    /// The shift ratio that the path gives, which is the fractional part of `revolutions_per_pass`.
    pub shift_ratio: f64,
    /// The shortest entry at which the tool just clears the part when it comes down, in mm.
    pub min_entry_mm: f64,
}

/// A tool path over a rectangular flat, with the cutting conditions that are used along it.
#[derive(Debug, Clone, Copy)]
pub struct FlatRaster {
    /// The tool path as the user states it.
    pub path: ToolPath,
    /// Whether the feed runs along the swing or along the spindle axis.
    pub strategy: Strategy,
    /// The spindle speed, in revolutions per minute.
    pub rpm: f64,
    /// The feed rate, in mm/min.
    pub feed_rate: f64,
    /// The distance between passes, in mm.
    pub step: f64,
    /// The depth of cut, in mm.
    pub depth: f64,
    /// How far ahead of its lowest point the tool meets the uncut surface, in mm. An entry must be
    /// at least this long to clear the part.
    pub clearing: f64,
}

impl Raster for FlatRaster {
    fn path(&self) -> &ToolPath {
        &self.path
    }

    fn feed_rate(&self) -> f64 {
        self.feed_rate
    }

    fn safe_z(&self) -> f64 {
        self.path.clearance_mm
    }

    fn stays_down(&self) -> bool {
        self.path.linking == Linking::ZigZag
    }

    /// The entry and the retreat lie in line with the cut, so all three are one move.
    fn ends(&self, pass: usize) -> Option<PassEnds> {
        let mut ends = [
            -self.path.entry_mm,
            self.path.length_mm + self.path.retreat_mm,
        ];
        if self.path.linking.runs_back(pass) {
            ends.reverse();
        }
        let [start, end] =
            ends.map(|along| (self.strategy).pose(along, pass as f64 * self.step, -self.depth));
        Some(PassEnds {
            entry: start,
            start,
            end,
            retreat: end,
        })
    }

    /// The tool comes all the way down in one move, as Wang's timing has it.
    fn descent(&self, _: Pose) -> Descent {
        Descent {
            slows_at: self.safe_z(),
            plunges_from: self.safe_z(),
            plunge_rate: self.plunge_rate(),
        }
    }

    fn cut(&self, _: usize, ends: &PassEnds, tool: &mut Tracer) {
        tool.cut(ends.end, self.feed_rate);
    }
}

impl FlatRaster {
    /// Joins a tool path to a cut at the spindle speed `rpm`, and converts the cut's lengths from
    /// µm to mm.
    pub fn new(path: ToolPath, rpm: f64, cut: &Setup) -> Self {
        Self {
            path,
            strategy: cut.strategy,
            rpm,
            feed_rate: 1e-3 * cut.feed * rpm,
            step: 1e-3 * cut.step,
            depth: 1e-3 * cut.depth,
            clearing: 1e-3 * cut.footprint(),
        }
    }

    /// Returns the number of passes. The first runs along one side of the flat, and the last on or
    /// past the other.
    pub fn passes(&self) -> f64 {
        (self.path.width_mm / self.step - 1e-9).ceil().max(1.0) + 1.0
    }

    /// Refuses a flat that takes too many passes.
    pub fn check(&self) -> Result<()> {
        let passes = self.passes();
        require!(
            passes <= MAX_PASSES,
            WIDTH.path,
            "At this step the width takes {passes} passes; the limit is {MAX_PASSES}."
        );
        Ok(())
    }

    /// Returns the length of one pass with its entry and its retreat, in mm.
    pub fn travel(&self) -> f64 {
        self.path.length_mm + self.path.entry_mm + self.path.retreat_mm
    }

    /// Returns the rate at which the tool comes down, in mm/min. It is the rapid rate if the entry
    /// clears the part. Otherwise the tool goes into the material, so it is at most the feed rate.
    pub fn plunge_rate(&self) -> f64 {
        match self.path.entry_mm < self.clearing {
            true => self.path.rapid_mm_min.min(self.feed_rate),
            false => self.path.rapid_mm_min,
        }
    }

    fn trace(&self, pass: usize, is_last: bool, sink: MoveSink) {
        let count = if is_last { pass + 1 } else { pass + 2 };
        planner::passes(self, pass..pass + 1, count, sink);
    }

    /// The moves from the end of the pass before to the end of this one.
    pub fn moves(&self, pass: usize, is_last: bool) -> Vec<Move> {
        let mut moves = Vec::new();
        self.trace(pass, is_last, &mut |motion| moves.push(motion));
        moves
    }

    fn time_of_pass(&self, pass: usize, is_last: bool) -> f64 {
        seconds_of(self.path.ramp_ms, |sink| self.trace(pass, is_last, sink))
    }

    /// Returns the time from the start of one cut to the start of the next, in seconds.
    pub fn pass_time(&self) -> f64 {
        self.time_of_pass(1, false)
    }

    /// Returns the time from the first plunge to the last lift, in seconds.
    pub fn total_time(&self) -> f64 {
        self.time_of_pass(0, false)
            + (self.passes() - 2.0) * self.pass_time()
            + self.time_of_pass(1, true)
    }

    /// Returns the number of spindle revolutions from the start of one cut to the start of the
    /// next.
    pub fn revolutions(&self) -> f64 {
        self.pass_time() * self.rpm / 60.0
    }

    /// Returns the shift ratio, which is the fraction of a revolution left over after each pass.
    pub fn shift(&self) -> f64 {
        self.revolutions().fract()
    }

    /// Returns how the marks of the passes lie against each other: as a lattice for one-way
    /// cutting, or with a turnaround for a zig-zag.
    pub fn pattern(&self) -> Pattern {
        match self.path.linking {
            Linking::OneWay => Pattern::default(),
            Linking::ZigZag => {
                Pattern::zig_zag((self.travel() * self.rpm / self.feed_rate).fract())
            }
        }
    }

    /// Returns the same raster with another length of entry, in mm.
    pub fn with_entry(mut self, entry_mm: f64) -> Self {
        self.path.entry_mm = entry_mm;
        self
    }

    /// The entry nearest to the present one, and not under `least`, that gives `shift` or its
    /// mirror image, which leaves the same finish.
    pub fn entry_for(&self, shift: f64, least: f64) -> f64 {
        let least = least.max(self.clearing);
        let from = self.with_entry(self.path.entry_mm.max(least));
        let (entry, now) = (from.path.entry_mm, from.revolutions());
        let per_mm = from.with_entry(entry + 1.0).revolutions() - now;
        let solve = |wanted: f64| {
            let mend = |entry: f64, _| {
                entry + (wanted - from.with_entry(entry.max(least)).revolutions()) / per_mm
            };
            match (wanted - now) / per_mm + entry {
                guess if guess < least => guess,
                guess => (0..3).fold(guess, mend),
            }
        };
        let wanted = [-1.0, 0.0, 1.0, 2.0]
            .map(|whole| [shift, -shift].map(|part| now.floor() + whole + part));
        let entries = wanted.as_flattened().iter().map(|&wanted| solve(wanted));
        let nearest = entries
            .filter(|&e| e >= least)
            .min_by(|a, b| (a - entry).abs().total_cmp(&(b - entry).abs()));
        // Digits enough to keep the shift within 0.0001.
        let exact = nearest.unwrap_or(entry);
        let digits = (2e4 * exact * per_mm).log10().ceil().max(3.0) as i32;
        Some(round_to(exact, digits))
            .filter(|&e| e >= least)
            .unwrap_or(round_up(exact, digits))
    }

    /// Collects the passes, the times and the shift ratio for the results.
    pub fn results(&self) -> PathResults {
        PathResults {
            passes: self.passes() as usize,
            pass_time_s: self.pass_time(),
            total_time_s: self.total_time(),
            cutting_distance_m: 1e-3 * self.passes() * self.path.length_mm,
            revolutions_per_pass: self.revolutions(),
            shift_ratio: self.shift(),
            min_entry_mm: self.clearing,
        }
    }

    /// The retreat that a zig-zag needs to step over in the air, or that a one-way pass needs to
    /// finish the far end.
    pub fn least_retreat(&self) -> f64 {
        match self.path.linking {
            Linking::OneWay => self.feed_rate / self.rpm,
            Linking::ZigZag => self.clearing,
        }
    }

    /// Returns whether a zig-zag steps over while the tool is still in the material, because its
    /// entry or its retreat is too short.
    pub fn steps_over_in_the_part(&self) -> bool {
        self.path.linking == Linking::ZigZag
            && self.path.entry_mm.min(self.path.retreat_mm) < self.clearing
    }

    /// Returns the warnings about an entry or a retreat that is too short.
    pub fn warnings(&self) -> Vec<Problem> {
        let mut warnings = Vec::new();
        if self.path.entry_mm < self.clearing {
            let message = message!(
                "The entry is too short, so the tool plunges into the part at the feed rate. It needs {} to clear the part.",
                Unit::Mm.lower_limit(self.clearing)
            );
            warnings.push(Problem::new(ENTRY.path, message));
        }
        if self.steps_over_in_the_part() {
            let field = if self.path.retreat_mm < self.clearing {
                RETREAT.path
            } else {
                ENTRY.path
            };
            let message = message!(
                "The zig-zag steps over inside the part, which marks its ends. The entry and the retreat each need {}.",
                Unit::Mm.lower_limit(self.clearing)
            );
            warnings.push(Problem::new(field, message));
        } else if self.path.retreat_mm < self.least_retreat() {
            let message = message!(
                "The retreat is too short for the tool to leave the part: it needs {}.",
                Unit::Mm.lower_limit(self.least_retreat())
            );
            warnings.push(Problem::new(RETREAT.path, message));
        }
        warnings
    }
}
