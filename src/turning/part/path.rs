//! The program's path over a turned part: its passes in order, and what its operator must know.
//! Lengths are in mm.

use super::TurnedPart;
use super::pass::{Approach, Pass};
use super::roughing::RoughingPass;
use super::spiral::{Spiral, Turn};
use crate::error::Result;
use crate::geometry::extent;
use crate::nc::{
    Axis, CutterPath, NcOptions, Note, Operation, check_moves, check_points, tolerance_mm,
};
use crate::process::grooves::Grooves;
use crate::process::{RoughCut, ToolOnPart, blank_note, chip_between_arcs, correction_note};
use crate::units::trimmed;
use std::rc::Rc;

/// The tool waits this far above the highest point of the blank.
const SAFE_HEIGHT: f64 = 1.0;
/// The tool comes down from there at this rate, in mm/min.
const APPROACH_RATE: f64 = 100.0;

impl TurnedPart {
    /// The finishing pass. `flat` are the grooves that it would leave on a flat.
    fn finishing_pass(&self, flat: &Grooves, tolerance: f64) -> Pass {
        let (feed, track) = (self.feed.at_whole_speed(), &self.track);
        let edge = track.ring(track.on_blank.end - 1);
        let (cos, stock) = (extent(edge.iter().map(|at| at.cos)).0, self.stock.as_ref());
        let blank = (track.places(track.on_blank.clone()).iter())
            .filter_map(|at| Some(stock?.height(at.r, at.z)));
        let top = extent(blank.chain(track.places(track.all()).iter().map(|at| at.z))).1;
        let deepest = self.allowance() + stock.map_or(0.0, |stock| stock.step);
        let chip = (self.grooves_at(flat, &edge[0]).thickest_chip(None)).min(feed.um_rev);
        Pass {
            nose: self.finisher(),
            rings: track.all(),
            lift: 0.0,
            is_rough: false,
            rpm: feed.rpm,
            mm_min: feed.mm_min,
            tolerance,
            approach: Approach {
                safe_z: top + deepest / cos + SAFE_HEIGHT,
                rate: APPROACH_RATE.max(self.min_feed()).min(self.max_feed()),
                depth: (self.depth + self.beyond_the_depth(self.nose)) / cos,
                plunge_rate: (1e-3 * chip * feed.rpm).max(self.min_feed().min(feed.mm_min)),
            },
        }
    }

    /// The roughing passes that come before this finishing pass.
    fn roughing(&self, rough: RoughCut, finishing: &Pass) -> Vec<Pass> {
        let (stock, nose, mm_min) = (rough.stock, self.rougher(self.nose), rough.program_rate());
        let chip = chip_between_arcs(1e3 * nose.radius, stock.feed_um_rev, 1e3 * stock.step, None);
        let approach = Approach {
            depth: stock.step + self.roughing_cusp(self.nose),
            plunge_rate: (mm_min * chip / stock.feed_um_rev)
                .max(self.min_feed())
                .min(mm_min),
            ..finishing.approach
        };
        let pass = |pass: RoughingPass| Pass {
            nose,
            rings: pass.rings,
            lift: pass.lift,
            is_rough: true,
            rpm: rough.set_up().rpm,
            mm_min,
            // A servo's points are so many that its upper passes must make do with fewer.
            tolerance: finishing.tolerance.max(match self.is_servo {
                true => rough.chord_error_at(pass.lift - self.allowance()),
                false => rough.chord_error(),
            }),
            approach,
        };
        self.roughing_passes().into_iter().map(pass).collect()
    }

    fn notes(&self, options: &NcOptions) -> Vec<Note> {
        let sag = self.sag();
        let mut blank = blank_note(self.stock.as_ref(), &self.correction, self.depth, "PASSES");
        if self.stock.is_none() {
            blank.text.insert_str(0, "ONE PASS. ");
        }
        let (start, edge) = (self.track.radii(&self.track.all()).0, self.blank_edge);
        let size = match start > sag.rim {
            _ if self.is_on_parent => Note::fact(
                "OFF-AXIS PART. THE RING OF ITS PARENT IS CUT OUT TO A DIAMETER OF {}, AND NOTHING MAY STAND BEYOND THAT",
                &[2.0 * edge],
            ),
            true => Note::fact(
                "PART DIAMETER {}, SAG {}. THE BLANK MUST BE NO WIDER THAN {}",
                &[2.0 * sag.rim, self.survey.sag_at_edge, 2.0 * edge],
            ),
            false => Note::fact(
                "PART DIAMETER {}, SAG {}. THE BLANK MUST BE NO WIDER: THE TOOL COMES DOWN AT THE RIM",
                &[2.0 * sag.rim, self.survey.sag_at_edge],
            ),
        };
        let mut notes = vec![
            Note::fact(
                "COMPENSATED FOR A NOSE RADIUS OF {}. TOUCH OFF THE TIP IN Z AND THE CENTRE OF THE NOSE IN X",
                &[self.tool.nose_radius_mm],
            ),
            size,
            blank,
        ];
        let y = if options.c_reversed { "MINUS" } else { "PLUS" };
        let servo = format!(
            "SERVO AT {} RPM. AT C0 THE PLUS X OF THE PART LIES ALONG PLUS X, AND AT C90 ITS {y} Y DOES",
            trimmed(self.feed.at_whole_speed().rpm, 7)
        );
        let hole = match self.is_on_parent {
            true => {
                "THE PART LIES IN ITS PLACE ON THE PARENT. NOTHING MAY STAND INSIDE A DIAMETER OF {}"
            }
            false => "THE BLANK MUST HAVE A HOLE OF DIAMETER {} OR MORE",
        };
        let facts = [
            (sag.hole() > 0.0, hole),
            (self.is_servo, &servo),
            (options.x_negative, "THE TOOL WORKS ON THE MINUS X SIDE"),
        ];
        notes.extend(self.tool_on_part().iter().flat_map(ToolOnPart::notes));
        let facts = facts.into_iter().filter(|fact| fact.0);
        notes.extend(facts.map(|fact| Note::fact(fact.1, &[2.0 * sag.hole()])));
        notes.extend(correction_note(&self.correction));
        notes.extend(self.correction.x_shift.map(|mm| {
            let way = if (mm > 0.0) == options.x_negative { "PLUS" } else { "MINUS" };
            let text = format!("FIRST MOVE X ZERO TOWARDS {way} X BY {{}} ON THE RADIUS. THE CORRECTION NEEDS THAT, AND DOES NOT HOLD IT");
            Note::fact(text, &[mm.abs()])
        }));
        if !self.roughing_warnings().is_empty() {
            notes.push(Note::warning(
                "ROUGHING IS TOO FAST FOR THE MACHINE OR TOO DEEP FOR THE TOOL",
            ));
        }
        notes
    }

    /// The path for an NC program. `flat` are the grooves that the cut would leave on a flat. A tool
    /// that does not fit is refused.
    pub fn cutter_path(self: &Rc<Self>, flat: &Grooves, options: &NcOptions) -> Result<CutterPath> {
        self.fit().check()?;
        let tolerance = tolerance_mm(options.tolerance_nm, self.is_servo);
        let (finishing, rough) = (self.finishing_pass(flat, tolerance), self.rough_cut());
        let last = (1..=self.last_passes()).rev().map(|layer| Pass {
            lift: layer as f64 * self.depth,
            ..finishing.clone()
        });
        let groups = [
            (
                None,
                rough.map_or(Vec::new(), |rough| self.roughing(rough, &finishing)),
            ),
            (Some("LAST PASSES"), last.collect()),
            (
                self.stock.as_ref().map(|_| "FINISHING PASS"),
                vec![finishing.clone()],
            ),
        ];
        let groups = groups.into_iter().filter(|group| !group.1.is_empty());
        let (mut count, mut operations, turn) = (0.0, Vec::new(), Turn::of(options));
        for (heading, passes) in groups {
            count += match self.is_servo {
                true => passes
                    .iter()
                    .map(|pass| Spiral::new(self, pass).points())
                    .sum(),
                // No pass of a group is longer than its last.
                false => (passes.len() * self.contour(&passes[passes.len() - 1]).len()) as f64,
            };
            let part = self.clone();
            operations.push(Operation {
                heading,
                moves: Box::new(move |sink| {
                    for pass in &passes {
                        match part.is_servo {
                            true => Spiral::new(&part, pass).moves(&part, pass, turn, sink),
                            false => part.contour_moves(pass, sink),
                        }
                    }
                }),
            });
        }
        let (title, axes, spiral_points): (_, &'static [Axis], _) = match self.is_servo {
            true => {
                check_points(count)?;
                (
                    "TURNING WITH A SLOW TOOL SERVO",
                    &[Axis::C, Axis::X, Axis::Z],
                    count,
                )
            }
            false => {
                check_moves(count)?;
                ("TURNING, FROM RIM TO CENTRE", &[Axis::X, Axis::Z], 0.0)
            }
        };
        let is_a_recut = self.correction.is_a_recut();
        let zero = match self.is_on_parent {
            true if is_a_recut => "Z0 IS THE VERTEX OF THE PARENT, AS THE PART IS NOW",
            true => "Z0 IS THE VERTEX OF THE FINISHED PARENT",
            false if is_a_recut && self.sag().hole() > 0.0 => {
                "Z0 IS WHERE THE SURFACE, AS IT IS NOW, WOULD MEET THE AXIS"
            }
            false if is_a_recut => "Z0 IS THE VERTEX OF THE PART AS IT IS NOW",
            false if self.sag().hole() > 0.0 => {
                "Z0 IS WHERE THE FINISHED SURFACE WOULD MEET THE AXIS"
            }
            false => "Z0 IS THE VERTEX OF THE FINISHED PART",
        };
        Ok(CutterPath {
            title: title.into(),
            zero: Note::fact(zero, &[]),
            notes: self.notes(options),
            axes,
            is_lathe: true,
            follows_curves: self.is_curved() || self.is_servo,
            rpm: finishing.rpm,
            roughing: rough.map(|rough| rough.set_up()),
            spiral_points,
            safe_z: finishing.approach.safe_z,
            length_error: 0.1 * tolerance,
            rate_error: 1e-5,
            operations,
        })
    }
}
