//! The slides and the spindle of the machine. They keep the time, and record each move.

use super::program::{Block, Fault, MAX_MOVES, PROGRAM, Program, Settings, Spindle};
use crate::error::Problem;
use crate::nc::Pose;
use nalgebra::Vector3;
use std::f64::consts::TAU;

/// No one move takes longer than this, in seconds. It is about three years.
const LONGEST: f64 = 1e8;
/// At a constant cutting speed the spindle's speed changes along a move, in so many steps.
const SPEED_STEPS: usize = 64;
/// Without a limit of its own, a spindle at a constant cutting speed is taken to reach this.
const UNLIMITED_RPM: f64 = 10_000.0;
/// A move that turns away from the last by more than about 8° needs a stop between them.
const STRAIGHT_ON: f64 = 0.99;

/// How fast a move is made.
#[derive(Debug, Clone, Copy)]
pub enum Pace {
    /// At the machine's own top speed.
    Rapid,
    /// In so many seconds.
    Seconds(f64),
    /// At so many mm/min, or degrees a minute if only C moves.
    PerMinute(f64),
    /// At so many mm in each revolution.
    PerRevolution(f64),
    /// The program has given no F.
    Unset,
}

/// The moving parts of the machine.
pub struct Slides {
    /// The line that is being run, counted from 1.
    pub line: u32,
    /// The last S, in rpm, or in m/min at a constant cutting speed.
    pub speed: f64,
    /// Whether the spindle's speed follows X, to hold the cutting speed.
    pub holds_cutting_speed: bool,
    /// The most that the spindle then runs at, in rpm, if the program sets a limit.
    pub top_rpm: Option<f64>,
    /// Whether the tool has been fed sideways from a known place, with the spindle in use.
    pub may_have_cut: bool,
    blocks: Vec<Block>,
    here: [f64; 4],
    spindle: Spindle,
    /// 1 while the spindle runs forwards, and −1 while it runs backwards.
    way: f64,
    /// Turns the program's C into the angle on the part.
    c_sign: f64,
    is_lathe: bool,
    seconds: f64,
    seconds_per_stop: f64,
    /// The last feed move.
    travel: Vector3<f64>,
    /// The time of the stops that the spindle's angle does not yet hold, in seconds.
    stopped_for: f64,
}

impl Slides {
    /// Starts at an unknown place, with the spindle stopped. A program of so many `lines` makes about
    /// as many moves, and a list that grew by doubling would need far more memory.
    pub fn new(settings: &Settings, lines: usize) -> Self {
        let y = if settings.is_lathe { 0.0 } else { f64::NAN };
        let mut slides = Self {
            line: 0,
            speed: 0.0,
            holds_cutting_speed: false,
            top_rpm: None,
            may_have_cut: false,
            blocks: Vec::with_capacity(lines + 64),
            here: [f64::NAN, y, f64::NAN, 0.0],
            spindle: Spindle::Stopped,
            way: 0.0,
            c_sign: if settings.c_reversed { -1.0 } else { 1.0 },
            is_lathe: settings.is_lathe,
            seconds: 0.0,
            seconds_per_stop: settings.seconds_per_stop,
            travel: Vector3::zeros(),
            stopped_for: 0.0,
        };
        slides.record(0.0, 0.0);
        slides
    }

    /// Where X, Y, Z and C stand. An axis that is not known is NaN.
    pub fn here(&self) -> [f64; 4] {
        self.here
    }

    /// The index that the next move will have.
    pub fn next_block(&self) -> usize {
        self.blocks.len()
    }

    /// Runs the spindle forwards (1) or backwards (−1), or stops it (0).
    pub fn run_spindle(&mut self, way: f64) {
        self.way = way;
        self.spindle = if way == 0.0 {
            Spindle::Stopped
        } else {
            Spindle::Running
        };
    }

    /// Makes the spindle follow C.
    pub fn position_spindle(&mut self) {
        if self.spindle != Spindle::Positioned {
            // A control does not count the whole turns of a running spindle.
            self.here[3] = self.here[3].rem_euclid(360.0);
            (self.spindle, self.way) = (Spindle::Positioned, 0.0);
            self.jump();
        }
    }

    /// Takes the chosen ones of X, Y and Z as unknown from here on.
    pub fn forget(&mut self, axes: [bool; 3]) {
        for axis in (0..3).filter(|&axis| axes[axis] && !(self.is_lathe && axis == 1)) {
            self.here[axis] = f64::NAN;
        }
        self.jump();
    }

    /// Records the present place without a move that leads to it.
    fn jump(&mut self) {
        if self.blocks.len() < MAX_MOVES {
            let z = std::mem::replace(&mut self.here[2], f64::NAN);
            self.record(0.0, 0.0);
            self.here[2] = z;
            self.record(0.0, 0.0);
        }
    }

    /// Waits, while the spindle runs on.
    pub fn dwell(&mut self, seconds: f64) -> Result<(), Fault> {
        self.step(self.here, Pace::Seconds(seconds.max(1e-9)))
    }

    /// Moves in a straight line.
    pub fn go_straight(&mut self, to: [f64; 4], pace: Pace) -> Result<(), Fault> {
        let from = self.here;
        let changes_speed =
            self.holds_cutting_speed && (to[0] - from[0]).abs() > 0.01 * to[0].abs();
        let between =
            |share: f64| [0, 1, 2].map(|axis| from[axis] + share * (to[axis] - from[axis]));
        self.follow(
            to,
            if changes_speed { SPEED_STEPS } else { 1 },
            &between,
            pace,
        )
    }

    /// Moves to `to` in so many straight pieces. `path` gives X, Y and Z at each share of the way.
    pub fn follow(
        &mut self,
        to: [f64; 4],
        pieces: usize,
        path: &dyn Fn(f64) -> [f64; 3],
        pace: Pace,
    ) -> Result<(), Fault> {
        let (c, pace) = match pace {
            Pace::Seconds(seconds) => (self.here[3], Pace::Seconds(seconds / pieces as f64)),
            _ => (self.here[3], pace),
        };
        for piece in 1..pieces {
            let share = piece as f64 / pieces as f64;
            let [x, y, z] = path(share);
            self.step([x, y, z, c + share * (to[3] - c)], pace)?;
        }
        self.step(to, pace)
    }

    fn rpm_at(&self, x: f64) -> f64 {
        match (self.spindle, self.holds_cutting_speed) {
            (Spindle::Running, false) => self.speed,
            (Spindle::Running, true) => (1e3 * self.speed / (TAU * x.abs()))
                .min(self.top_rpm.unwrap_or(UNLIMITED_RPM).clamp(0.0, 1e6)),
            _ => 0.0,
        }
    }

    fn step(&mut self, to: [f64; 4], pace: Pace) -> Result<(), Fault> {
        if self.blocks.len() >= MAX_MOVES {
            return Err(format!(
                "takes the program past the limit of {} million moves.",
                MAX_MOVES / 1_000_000
            ));
        }
        let known = |step: f64| if step.is_nan() { 0.0 } else { step };
        let travel = Vector3::from_fn(|axis, _| known(to[axis] - self.here[axis]));
        let (length, mut rpm) = (travel.norm(), self.rpm_at(0.5 * (to[0] + self.here[0])));
        let turn = if self.spindle == Spindle::Positioned {
            to[3] - self.here[3]
        } else {
            0.0
        };
        let distance = if length > 0.0 { length } else { turn.abs() };
        let seconds = match pace {
            Pace::Seconds(seconds) => seconds,
            Pace::Rapid => 0.0,
            _ if distance == 0.0 => 0.0,
            Pace::PerMinute(rate) => 60.0 * distance / rate,
            Pace::PerRevolution(_) if rpm == 0.0 => {
                return Err(
                    "feeds per revolution while the spindle is stopped, so it would never finish."
                        .into(),
                );
            }
            Pace::PerRevolution(feed) => 60.0 * distance / (feed * rpm),
            Pace::Unset => return Err("moves before the program gives a feed rate F.".into()),
        };
        let is_rapid = matches!(pace, Pace::Rapid);
        if !(0.0..=LONGEST).contains(&seconds) || (seconds == 0.0 && distance > 0.0 && !is_rapid) {
            return Err("has a feed rate or a time that no machine can run.".into());
        }
        let rate = match is_rapid {
            true => f64::INFINITY,
            false if length > 0.0 => 60.0 * length / seconds,
            false => 0.0,
        };
        let mut spins_for = seconds;
        if length > 0.0 && !is_rapid {
            let before = std::mem::replace(&mut self.travel, travel);
            let keeps_rate =
                (rate / f64::from(self.blocks[self.blocks.len() - 1].rate) - 1.0).abs() < 0.1;
            if !(keeps_rate && travel.dot(&before) > STRAIGHT_ON * length * before.norm()) {
                self.seconds += self.seconds_per_stop;
                self.stopped_for += self.seconds_per_stop;
            }
            // The spindle runs on through each stop. Those turns go to a short move, so that the
            // marks of a long pass keep their pitch.
            if length < before.norm() {
                spins_for += std::mem::take(&mut self.stopped_for);
            }
            self.may_have_cut |= self.spindle != Spindle::Stopped && travel.xy().norm() > 0.0;
        }
        let c = self.here[3] + turn + 6.0 * self.way * rpm * spins_for;
        if turn != 0.0 && seconds > 0.0 {
            rpm = turn.abs() / (6.0 * seconds);
        }
        self.seconds += seconds;
        self.here = [to[0], to[1], to[2], c];
        self.record(rate, rpm);
        Ok(())
    }

    fn record(&mut self, rate: f64, rpm: f64) {
        let [x, y, z, c] = self.here;
        let is_idle = self.spindle == Spindle::Running && rpm == 0.0;
        self.blocks.push(Block {
            to: Pose {
                x,
                y,
                z,
                c: self.c_sign * c,
            },
            rate: rate as f32,
            rpm: rpm as f32,
            line: self.line,
            spindle: if is_idle {
                Spindle::Stopped
            } else {
                self.spindle
            },
        });
    }

    /// Gives the moves that were made.
    pub fn finish(mut self, mut remarks: Vec<(u32, Problem)>) -> Program {
        if self.blocks.iter().all(|block| block.to.y.is_nan()) {
            let message = "The program never names Y, which is taken as 0. If it is for a lathe, change this job's process to turning.";
            remarks.push((0, Problem::new(PROGRAM, message)));
            self.blocks.iter_mut().for_each(|block| block.to.y = 0.0);
        }
        Program {
            blocks: self.blocks,
            seconds: self.seconds,
            remarks,
            tool_changes: Vec::new(),
            may_be_diameter: false,
            is_fanuc_lathe: false,
        }
    }
}
