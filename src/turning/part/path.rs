//! The path of the tool over a turned part, compensated for its nose. Lengths are in mm.
//!
//! The stated times and the program take the same passes. A time takes them through the places of
//! the survey, which is quick, and a program through as many as its chord error needs.

use super::TurnedPart;
use super::form_left::correction_at;
use super::roughing::RoughingPass;
use crate::error::Result;
use crate::geometry::extent;
use crate::nc::{
    Axis, CutterPath, MoveSink, Note, Operation, Pose, Tracer, check_moves, chords, seconds_of,
};
use crate::part::ProfilePoint;
use crate::part::stock::Stock;
use crate::process::cutting::Feed;
use crate::process::grooves::Grooves;
use crate::process::{ToolOnPart, chip_between_arcs};
use nalgebra::Vector2;
use std::ops::RangeInclusive;
use std::rc::Rc;

/// The tool waits this far above the highest point of the blank.
const SAFE_HEIGHT: f64 = 1.0;
/// The tool comes down at `APPROACH_RATE` until it is this far from the material.
const APPROACH_GAP: f64 = 0.1;
const APPROACH_RATE: f64 = 100.0;
/// A curved finishing pass has at least so many chords, so that none can span a ripple or a change
/// of feed.
const FINISHING_PIECES: usize = 200;
const ROUGHING_PIECES: usize = 16;

/// A point of a pass, and the feed rate that the surface allows there.
type Waypoint = (Pose, f64);

/// Follows a pass. Each chord runs at the slower of the rates of its ends, so that no cusp is
/// higher than promised.
fn follow(points: &[Waypoint], sink: MoveSink) {
    let mut tool = Tracer::new(points[0].0, sink);
    for pair in points.windows(2) {
        tool.chord(pair[1].0, pair[0].1.min(pair[1].1));
    }
}

/// How the tool comes to a pass, and leaves it.
#[derive(Clone, Copy)]
struct Approach {
    safe_z: f64,
    rate: f64,
    /// How far the tool sinks into the material at the start of the pass.
    depth: f64,
    /// The rate at which it sinks. That takes no thicker a chip than the pass does, unless the
    /// machine cannot feed so slowly.
    plunge_rate: f64,
}

impl Approach {
    /// Makes a whole pass, for a tool that waits at the safe height over `last_x`.
    fn pass(&self, last_x: f64, points: &[Waypoint], sink: MoveSink) {
        let ((start, rate), end) = (points[0], points[points.len() - 1].0);
        let mut tool = Tracer::new(Pose::new(last_x, 0.0, self.safe_z), sink);
        tool.rapid(start.at_height(self.safe_z));
        tool.link(
            start.at_height(start.z + self.depth + APPROACH_GAP),
            self.rate,
        );
        tool.link(start.at_height(start.z + self.depth), rate);
        tool.link(start, self.plunge_rate);
        follow(points, sink);
        let mut tool = Tracer::new(end, sink);
        tool.link(end.at_height(end.z + self.depth + APPROACH_GAP), self.rate);
        tool.rapid(end.at_height(self.safe_z));
    }
}

impl TurnedPart {
    /// Where the tool stands to touch a place on the profile.
    fn touching(&self, at: &ProfilePoint) -> Pose {
        let point = self.tool_point(at);
        Pose::new(point.x, 0.0, point.y)
    }

    /// What the correction takes off at `r` from the centre.
    pub fn correction(&self, r: f64) -> f64 {
        1e-6 * correction_at(&self.correction_nm, r / self.sag().rim)
    }

    /// Where the tool stands to touch a place in the finishing pass, which takes out any measured
    /// error. That changes the slope too, and so the point of the edge that touches.
    fn finishing_at(&self, at: &ProfilePoint) -> Pose {
        if self.correction_nm.is_empty() {
            return self.touching(at);
        }
        let near = 1e-7 * self.sag().rim;
        let (inner, outer) = (at.r - near, (at.r + near).min(self.sag().rim));
        let fall = (self.correction(outer) - self.correction(inner.abs())) / (outer - inner);
        let (sin, cos) = (at.sin / at.cos - fall).atan().sin_cos();
        let z = at.z - self.correction(at.r);
        self.touching(&ProfilePoint { z, sin, cos, ..*at })
    }

    /// Where the tool stands for a place in roughing, before it is lifted. It leaves whatever the
    /// correction adds to the part.
    fn roughing_at(&self, at: &ProfilePoint) -> Pose {
        let pose = self.touching(at);
        pose.at_height(pose.z - self.correction(at.r).min(0.0))
    }

    /// The finishing pass through these places, with the feed varied or steady.
    fn finishing_pass(
        &self,
        places: &[ProfilePoint],
        mm_min: f64,
        holds_cusp: bool,
    ) -> Vec<Waypoint> {
        let ratio = |at| match holds_cusp {
            true => self.speed_up(self.nose, at),
            false => 1.0,
        };
        (places.iter())
            .map(|at| (self.finishing_at(at), mm_min * ratio(at)))
            .collect()
    }

    /// A roughing pass through these places, which runs `lift` above the part.
    fn roughing_pass(&self, places: &[ProfilePoint], mm_min: f64, lift: f64) -> Vec<Waypoint> {
        let poses = places.iter().map(|at| self.roughing_at(at));
        poses
            .map(|pose| (pose.at_height(pose.z + lift), mm_min))
            .collect()
    }

    /// The seconds that the finishing pass takes. The feed is varied if `holds_cusp`, and steady if
    /// not.
    pub fn finishing_time(&self, holds_cusp: bool) -> f64 {
        let pass = self.finishing_pass(&self.survey.places, self.feed.mm_min, holds_cusp);
        seconds_of(0.0, |sink| follow(&pass, sink))
    }

    /// The seconds that all the roughing passes spend in the cut.
    pub fn roughing_time(&self) -> f64 {
        let Some(stock) = &self.stock else {
            return 0.0;
        };
        // Every pass is a stretch of one curve, so that curve is timed once.
        let whole = self.roughing_pass(&self.survey.places, stock.mm_min(self.feed.rpm), 0.0);
        let mut from_centre = vec![0.0];
        follow(&whole, &mut |chord| {
            from_centre.push(from_centre[from_centre.len() - 1] + chord.seconds())
        });
        (self.roughing_passes().iter()).fold(0.0, |sum, pass| {
            sum + from_centre[pass.outer] - from_centre[pass.inner]
        })
    }

    /// The places between two radii at which a pass must turn, to keep within `tolerance` of
    /// `pose`.
    fn turning_points(
        &self,
        radii: (f64, f64),
        pieces: usize,
        tolerance: f64,
        pose: fn(&Self, &ProfilePoint) -> Pose,
    ) -> Vec<ProfilePoint> {
        let points = chords(radii, pieces, tolerance, &mut |r| {
            let pose = pose(self, &self.sag().profile_at(r));
            Vector2::new(pose.x, pose.z)
        });
        (points.iter())
            .map(|&(r, _)| self.sag().profile_at(r))
            .collect()
    }

    fn roughing(
        self: &Rc<Self>,
        stock: &Stock,
        rpm: f64,
        tolerance: f64,
        approach: Approach,
    ) -> Result<Operation> {
        let (part, passes, mm_min) = (self.clone(), self.roughing_passes(), stock.mm_min(rpm));
        let tolerance = tolerance.max(self.roughing_chord_error());
        let between = move |part: &Self, radii| {
            part.turning_points(radii, ROUGHING_PIECES, tolerance, Self::roughing_at)
        };
        check_moves((passes.len() * between(self, (self.sag().rim, 0.0)).len()) as f64)?;
        let nose = self.nose;
        let chip = chip_between_arcs(1e3 * nose, stock.feed_um_rev, 1e3 * stock.step, None);
        let approach = Approach {
            depth: stock.step + self.roughing_cusp(nose),
            plunge_rate: (mm_min * chip / stock.feed_um_rev)
                .max(self.min_feed)
                .min(mm_min),
            ..approach
        };
        Ok(Operation {
            heading: None,
            moves: Box::new(move |sink| {
                for k in 0..passes.len() {
                    let (RoughingPass { lift, outer, inner }, places) =
                        (passes[k], &part.survey.places);
                    let places = between(&part, (places[outer].r, places[inner].r));
                    approach.pass(
                        part.x_after(&passes[..k]),
                        &part.roughing_pass(&places, mm_min, lift),
                        sink,
                    );
                }
            }),
        })
    }

    /// Where the tool waits after these roughing passes. Before any, it is taken to be over the
    /// rim.
    fn x_after(&self, passes: &[RoughingPass]) -> f64 {
        let places = &self.survey.places;
        self.touching(&places[passes.last().map_or(places.len() - 1, |pass| pass.inner)])
            .x
    }

    /// The last passes, if there are any, and then the finishing pass. All follow the same curve.
    fn finishing(&self, feed: Feed, tolerance: f64, approach: Approach) -> Result<Vec<Operation>> {
        let pieces = if self.is_curved() {
            FINISHING_PIECES
        } else {
            1
        };
        let places =
            self.turning_points((self.sag().rim, 0.0), pieces, tolerance, Self::finishing_at);
        let (last_passes, depth) = (self.last_passes(), self.depth);
        check_moves(((last_passes + 1) * places.len()) as f64)?;
        let pass: Rc<[_]> = (self.finishing_pass(&places, feed.mm_min, self.holds_cusp)).into();
        let (after_roughing, centre) = (
            self.x_after(&self.roughing_passes()),
            pass[pass.len() - 1].0.x,
        );
        // A pass is named by how many depths of cut it lies above the part.
        let operation = |heading, layers: RangeInclusive<usize>| {
            let pass = pass.clone();
            let moves = move |sink: MoveSink| {
                for layer in layers.clone().rev() {
                    let lift = layer as f64 * depth;
                    let lifted = |&(pose, rate): &Waypoint| (pose.at_height(pose.z + lift), rate);
                    let last_x = if layer == last_passes {
                        after_roughing
                    } else {
                        centre
                    };
                    approach.pass(last_x, &Vec::from_iter(pass.iter().map(lifted)), sink);
                }
            };
            Operation {
                heading,
                moves: Box::new(moves),
            }
        };
        let last = (last_passes > 0).then(|| operation(Some("LAST PASSES"), 1..=last_passes));
        let finishing = operation(self.stock.as_ref().map(|_| "FINISHING PASS"), 0..=0);
        Ok(last.into_iter().chain([finishing]).collect())
    }

    fn notes(&self) -> Vec<Note> {
        let blank = match &self.stock {
            None => Note::fact(
                "ONE PASS. THE BLANK MUST ALREADY BE WITHIN {} OF THE PART",
                &[self.depth],
            ),
            Some(stock) => {
                let shape = stock.radius().map_or("FLAT", |_| "SPHERE OF RADIUS {}");
                let lengths = stock
                    .radius()
                    .into_iter()
                    .chain([stock.height(0.0) + self.allowance()]);
                Note::fact(
                    format!(
                        "{} ROUGHING PASSES FROM A {shape} THAT CROSSES THE AXIS AT Z {{}}",
                        stock.passes
                    ),
                    &Vec::from_iter(lengths),
                )
            }
        };
        let mut notes = vec![
            Note::fact(
                "COMPENSATED FOR A NOSE RADIUS OF {}. TOUCH OFF THE TIP IN Z AND THE CENTRE OF THE NOSE IN X",
                &[self.tool.nose_radius_mm],
            ),
            Note::fact(
                "PART DIAMETER {}, SAG {}. THE BLANK MUST BE NO WIDER: THE TOOL COMES DOWN AT THE RIM",
                &[2.0 * self.sag().rim, self.survey.sag_at_edge],
            ),
            blank,
        ];
        notes.extend(self.tool_on_part().iter().flat_map(ToolOnPart::notes));
        if !self.correction_nm.is_empty() {
            notes.push(Note::fact(
                "THE FINISHING PASS TAKES OUT A MEASURED FORM ERROR",
                &[],
            ));
        }
        if !self.roughing_warnings().is_empty() {
            notes.push(Note::warning(
                "ROUGHING IS TOO FAST FOR THE MACHINE OR TOO DEEP FOR THE TOOL",
            ));
        }
        notes
    }

    /// The path for an NC program, whose chords keep within `tolerance` mm of the curve. `flat` are
    /// the grooves that the cut would leave on a flat. A tool that does not fit is refused.
    pub fn cutter_path(self: &Rc<Self>, flat: &Grooves, tolerance: f64) -> Result<CutterPath> {
        self.fit().check()?;
        let (feed, rim) = (
            self.feed.at_whole_speed(),
            self.sag().profile_at(self.sag().rim),
        );
        let (top, deepest) = match &self.stock {
            None => (self.survey.top, self.depth),
            Some(stock) => {
                let heights = self.survey.places.iter().map(|at| stock.height(at.r));
                (extent(heights).1, self.allowance() + stock.step)
            }
        };
        let chip = self
            .grooves_at(flat, &rim)
            .thickest_chip(None)
            .min(feed.um_rev);
        let approach = Approach {
            safe_z: top + deepest / rim.cos + SAFE_HEIGHT,
            rate: APPROACH_RATE.max(self.min_feed).min(self.max_feed),
            depth: (self.depth + self.beyond_the_depth(self.nose)) / rim.cos,
            plunge_rate: (1e-3 * chip * feed.rpm).max(self.min_feed.min(feed.mm_min)),
        };
        let mut operations = Vec::new();
        if let Some(stock) = &self.stock {
            operations.push(self.roughing(stock, feed.rpm, tolerance, approach)?);
        }
        operations.extend(self.finishing(feed, tolerance, approach)?);
        Ok(CutterPath {
            title: "TURNING, FROM RIM TO CENTRE".into(),
            zero: Note::fact("Z0 IS THE VERTEX OF THE FINISHED PART", &[]),
            notes: self.notes(),
            axes: &[Axis::X, Axis::Z],
            is_lathe: true,
            follows_curves: self.is_curved(),
            rpm: feed.rpm,
            safe_z: approach.safe_z,
            length_error: 0.1 * tolerance,
            rate_error: 1e-5,
            operations,
        })
    }
}
