//! Asks of a move whether it meets material that is still there. That finds the moves that must not
//! cut and do, and the passes that should cut and do not. Lengths are in mm.

use super::contact::Feeler;
use super::cutter::{Kind, place};
use super::finding::{Finding, Hazard};
use super::set_up::SetUp;
use super::stroke::Stroke;
use super::swept::Swept;
use super::workpiece::Area;
use crate::geometry::evenly;
use crate::nc::{Block, Pose, Spindle};
use nalgebra::Vector2;
use std::ops::Range;

/// A pass is tried at so many places before it is said to cut only air.
const TRIES: usize = 48;
/// A pass cuts if it takes off this much anywhere.
const THINNEST: f64 = 1e-8;

/// The material as it stands before any one move.
pub struct Material<'a> {
    set_up: &'a SetUp,
    swept: &'a Swept,
    /// The blank's area, with a feeler for the tool before the change and one for the tool after it.
    blank: Option<(Area, [Feeler<'a>; 2])>,
}

impl<'a> Material<'a> {
    /// Without a workpiece, there is material wherever the tool has not yet been.
    pub fn new(set_up: &'a SetUp, swept: &'a Swept) -> Self {
        let blank = (set_up.workpiece.as_ref()).map(|piece| {
            let feeler =
                |block| Feeler::new(set_up.tools.of(block), piece.blank_area, &piece.blank);
            (piece.blank_area, [0, usize::MAX].map(feeler))
        });
        Self {
            set_up,
            swept,
            blank,
        }
    }

    /// Holds the tool that makes a block against the blank, if there is one.
    fn feeler(&self, block: usize) -> Option<&Feeler<'a>> {
        Some(&self.blank.as_ref()?.1[usize::from(block >= self.set_up.tools.change)])
    }

    /// Whether the tool at this pose is more than `depth` into what the blocks before `before` have
    /// left. The second value is whether it is over the part, and not at its edge or beside it.
    fn is_in(&self, tool: &Pose, depth: f64, before: usize) -> (bool, bool) {
        let (cutter, workpiece) = (self.set_up.tools.of(before), self.set_up.workpiece.as_ref());
        let (ahead, is_head) = match cutter.kind {
            Kind::Head { swing, .. } => (swing * Vector2::x(), true),
            _ => (Vector2::zeros(), false),
        };
        let (tip, contact) = (
            place(tool) + ahead,
            self.feeler(before).map(|blank| blank.contact(tool)),
        );
        let nearest = contact.map_or(tip, |contact| contact.at);
        let is_over = (self.blank.as_ref())
            .is_none_or(|(area, _)| area.holds(nearest, 0.05 * area.half_sides().min()));
        let sunk = contact.map_or(1e-3, |contact| contact.depth);
        if sunk <= depth {
            return (false, is_over);
        }
        // The pass before may have left little under the tip, but a step to one side of it.
        let aside = match cutter.reach(0.25 * sunk) {
            _ if is_head => Vector2::repeat(cutter.edge.span(0.25 * sunk).1),
            reach => reach,
        };
        // On a dome the cut is narrower than on a flat.
        let ways = [1.0, -1.0, 0.2, -0.2]
            .into_iter()
            .flat_map(|share| [0, 1].map(|axis| Vector2::ith(axis, share * aside[axis])));
        let beside = ways
            .filter(|way| *way != Vector2::zeros())
            .map(|way| nearest + way);
        let meets = |at: Vector2<f64>| {
            let (under, at) = (cutter.height(tool, at) + depth, cutter.on_part(tool, at));
            let is_in_the_blank = workpiece.is_none_or(|piece| {
                piece.blank_area.holds(at, -1e-9) && piece.blank.at(at).z > under
            });
            is_in_the_blank && !self.swept.is_cleared(at, under, before)
        };
        ([nearest, tip].into_iter().chain(beside).any(meets), is_over)
    }

    /// Whether a move goes more than `depth` into material anywhere.
    fn is_met_by(&self, index: usize, depth: f64) -> bool {
        let Some((blank, stroke)) = self
            .feeler(index)
            .zip(Stroke::of(&self.swept.blocks, index))
        else {
            return false;
        };
        let Some((deepest, shares)) = blank
            .along(&stroke, depth, &mut None)
            .zip(blank.within_reach(&stroke, depth))
        else {
            return false;
        };
        let others = evenly(shares[0], shares[1], 4 * blank.pieces(&stroke, shares))
            .map(|share| stroke.at(share));
        [deepest.tool]
            .into_iter()
            .chain(others)
            .any(|tool| self.is_in(&tool, depth, index).0)
    }

    /// Finds the first move of each kind that must not meet material, and does so by more than
    /// `depth`.
    pub fn collisions(&self, passes: &[Range<usize>], depth: f64) -> Vec<Finding> {
        let blocks = &self.swept.blocks;
        let first = |is_suspect: &dyn Fn(&Block) -> bool| {
            (0..blocks.len())
                .find(|&index| is_suspect(&blocks[index]) && self.is_met_by(index, depth))
        };
        let is_stopped =
            |block: &Block| block.spindle == Spindle::Stopped && block.rate.is_finite();
        let stopped = match self.blank {
            Some(_) => first(&is_stopped),
            None => passes
                .iter()
                .flat_map(Range::clone)
                .find(|&index| is_stopped(&blocks[index])),
        };
        let is_fast = |block: &Block| {
            block.rate.is_finite()
                && self
                    .set_up
                    .rapid_rate
                    .is_some_and(|rate| f64::from(block.rate) > 0.999 * rate)
        };
        let scratch = (0..blocks.len())
            .filter(|&index| blocks[index].rate.is_infinite())
            .find(|&index| {
                let drags = |stroke: &Stroke| stroke.sideways() != Vector2::zeros();
                let middle = Stroke::of(blocks, index)
                    .filter(drags)
                    .map(|stroke| stroke.at(0.5));
                self.blank.is_some()
                    && middle.is_some_and(|tool| self.is_in(&tool, -depth, index).0)
            });
        let top = (self.set_up.workpiece.as_ref()).map_or(f64::MIN, |piece| piece.blank.highest);
        let blind = blocks
            .iter()
            .position(|block| block.to.z < top - depth && (block.to.x + block.to.y).is_nan());
        [
            (Hazard::Rapid, first(&|block| block.rate.is_infinite()), "is a rapid move through the blank. Lift the tool first, or make it a feed move."),
            (Hazard::StoppedSpindle, stopped, "feeds the tool through the material while the spindle is stopped. Start the spindle before this line, and take out any M05 between."),
            (Hazard::Scratch, scratch, "is a rapid move with the tool on the surface, which would scratch it. Lift the tool first."),
            (Hazard::FastLink, first(&is_fast), "runs into the blank at the rapid rate. Lengthen the entry, or slow this move."),
            (Hazard::Blind, blind, "takes the tool below the top of the blank before the program has said where the tool is. Move over the right place first."),
        ]
        .into_iter()
        .filter_map(|(hazard, index, words)| {
            let line = blocks[index?].line;
            Some(Finding::new(hazard, Some(line), format!("Line {line} {words}")))
        })
        .collect()
    }

    /// Whether a pass runs over the part and takes nothing off. One that runs only beside the part
    /// does not count, since a raster's outer passes may.
    fn cuts_only_air(&self, pass: &Range<usize>) -> bool {
        let mut is_over_the_part = false;
        for k in 0..TRIES {
            // These places start in the middle, and never fall twice on the same stretch.
            let along = (0.5 + 0.618_034 * k as f64).fract() * pass.len() as f64;
            if let Some(stroke) = Stroke::of(&self.swept.blocks, pass.start + along as usize) {
                let (cuts, is_over) = self.is_in(
                    &stroke.at(along.fract()),
                    THINNEST,
                    pass.start.saturating_sub(1),
                );
                if cuts {
                    return false;
                }
                is_over_the_part |= is_over;
            }
        }
        is_over_the_part
    }

    /// Finds the passes that cut only air. `progress` is told the share of them that is done.
    pub fn air(&self, passes: &[Range<usize>], progress: &mut dyn FnMut(f64)) -> Option<Finding> {
        let mut idle = passes.iter().enumerate().filter(|(k, pass)| {
            if k % 64 == 0 {
                progress(*k as f64 / passes.len() as f64);
            }
            self.cuts_only_air(pass)
        });
        let line = self.swept.blocks[idle.next()?.1.start].line;
        let others = match idle.count() {
            0 => String::new(),
            1 => ", and so does one more".into(),
            count => format!(", and so do {count} more"),
        };
        let message = format!(
            "The pass that starts at line {line} cuts only air{others}. Check its Z, and any shift such as G52."
        );
        Some(Finding::new(Hazard::Air, Some(line), message))
    }
}
