//! The moves that a machine makes. Lengths are in mm, angles in degrees and rates in mm/min.

/// An axis of the machine.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Axis {
    /// The axis along the swing of a fly cutter, or along the radius on a lathe.
    X,
    /// The level axis that is square to X. A fly cutter's spindle lies along it.
    Y,
    /// The axis that points out of the material.
    Z,
    /// The angle of a lathe's spindle. It is in degrees, whatever units a program's lengths are in.
    C,
}

/// Where the programmed point of the tool stands.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Pose {
    /// The position on the X axis, in mm. On a lathe this is a radius.
    pub x: f64,
    /// The position on the Y axis, in mm.
    pub y: f64,
    /// The position on the Z axis, which points out of the material, in mm.
    pub z: f64,
    /// The angle of a lathe's spindle, in degrees.
    pub c: f64,
}

impl Pose {
    /// A pose with the spindle's angle at zero.
    pub fn new(x: f64, y: f64, z: f64) -> Self {
        Self { x, y, z, c: 0.0 }
    }

    /// The pose straight above or below this one.
    pub fn at_height(self, z: f64) -> Self {
        Self { z, ..self }
    }

    /// Returns the position on one axis, in mm, or in degrees for C.
    pub fn on(&self, axis: Axis) -> f64 {
        match axis {
            Axis::X => self.x,
            Axis::Y => self.y,
            Axis::Z => self.z,
            Axis::C => self.c,
        }
    }
}

/// What a move is for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum MoveKind {
    /// A move at the machine's own top speed, which is safe only clear of the part.
    Rapid,
    /// A move at a set rate that brings the tool to a pass, or takes it away.
    Link,
    /// A straight stretch of a pass.
    Cut,
    /// One of the short lines that follow a curved surface. Each runs into the next without a stop.
    Chord,
    /// One step of a servo's spiral, in which the spindle turns as an axis. Its C counts from the
    /// start of the pass, which must make whole turns.
    Spiral,
}

/// One straight move.
#[derive(Debug, Clone, Copy)]
pub struct Move {
    /// Where the tool stands before the move.
    pub from: Pose,
    /// Where the tool stands after the move.
    pub to: Pose,
    /// The feed rate, in mm/min. It is infinite for a rapid move, whose true speed only the machine
    /// knows. In a spiral it is the speed of C, in degrees a minute.
    pub rate: f64,
    /// Whether the move is a rapid, a link between passes, a straight cut or a chord of a curve.
    pub kind: MoveKind,
}

impl Move {
    /// Returns the time that the move takes at its full rate, in seconds.
    pub fn seconds(&self) -> f64 {
        let (from, to) = (self.from, self.to);
        if self.kind == MoveKind::Spiral {
            return 60.0 * (to.c - from.c).abs() / self.rate;
        }
        let [x, y, z] = [to.x - from.x, to.y - from.y, to.z - from.z];
        60.0 * (x * x + y * y + z * z).sqrt() / self.rate
    }

    /// Whether the move belongs to a pass, rather than to the way between two.
    pub fn cuts(&self) -> bool {
        matches!(
            self.kind,
            MoveKind::Cut | MoveKind::Chord | MoveKind::Spiral
        )
    }
}

/// Receives the moves of a path one by one, so that nobody has to hold millions of them.
pub type MoveSink<'a> = &'a mut dyn FnMut(Move);

/// Leads the tool from pose to pose, and passes each move on.
pub struct Tracer<'a> {
    here: Pose,
    sink: MoveSink<'a>,
}

impl<'a> Tracer<'a> {
    /// Starts with the tool at `here`.
    pub fn new(here: Pose, sink: MoveSink<'a>) -> Self {
        Self { here, sink }
    }

    fn go(&mut self, kind: MoveKind, to: Pose, rate: f64) {
        let from = std::mem::replace(&mut self.here, to);
        (self.sink)(Move {
            from,
            to,
            rate,
            kind,
        });
    }

    /// Moves the tool to `to` at the machine's own top speed, as a [`MoveKind::Rapid`].
    pub fn rapid(&mut self, to: Pose) {
        self.go(MoveKind::Rapid, to, f64::INFINITY);
    }

    /// Moves the tool between passes at `rate` in mm/min, as a [`MoveKind::Link`]. It makes no move
    /// if the tool is there already.
    pub fn link(&mut self, to: Pose, rate: f64) {
        if to != self.here {
            self.go(MoveKind::Link, to, rate);
        }
    }

    /// Cuts in a straight line at `rate` in mm/min, as a [`MoveKind::Cut`]. It makes no move if the
    /// tool is there already.
    pub fn cut(&mut self, to: Pose, rate: f64) {
        if to != self.here {
            self.go(MoveKind::Cut, to, rate);
        }
    }

    /// Cuts one short line of a curve at `rate` in mm/min, as a [`MoveKind::Chord`].
    pub fn chord(&mut self, to: Pose, rate: f64) {
        self.go(MoveKind::Chord, to, rate);
    }

    /// Makes one step of a spiral, with the spindle at `rpm`, as a [`MoveKind::Spiral`].
    pub fn spiral(&mut self, to: Pose, rpm: f64) {
        self.go(MoveKind::Spiral, to, 360.0 * rpm);
    }

    /// Where the tool stands now.
    pub fn here(&self) -> Pose {
        self.here
    }
}

/// The seconds that all the moves of `trace` take. Speeding up and slowing down add half of
/// `ramp_ms` to each move.
pub fn seconds_of(ramp_ms: f64, trace: impl FnOnce(MoveSink)) -> f64 {
    let mut seconds = 0.0;
    trace(&mut |motion| seconds += motion.seconds() + 0.5e-3 * ramp_ms);
    seconds
}
