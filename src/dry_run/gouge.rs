//! Finds the deepest cut below the finished part, move by move. Lengths are in mm.

use super::contact::{Contact, Feeler};
use super::cutter::Tools;
use super::finding::{Finding, Hazard};
use super::set_up::SetUp;
use super::stroke::Stroke;
use super::workpiece::Workpiece;
use crate::nc::Block;
use crate::text::{Message, message};
use crate::units::Unit::{Mm, Um};
use nalgebra::Vector2;

/// The deepest cut below the part.
#[derive(Debug, Clone, Copy)]
pub struct Gouge {
    /// Where it lies, and how deep it is along Z.
    pub contact: Contact,
    /// The line that makes it.
    pub line: u32,
    /// The index of the block that makes it.
    block: usize,
    /// Whether it is more than the chords of a sound program explain.
    pub is_a_fault: bool,
}

/// Keeps the deepest of the cuts that it is shown. One that is a fault comes before any that is not.
pub struct GougeWatch<'a> {
    workpiece: &'a Workpiece,
    tools: &'a Tools,
    /// How deep a cut may go, square to the surface.
    allowance: f64,
    /// The deepest so far.
    pub deepest: Option<Gouge>,
}

impl<'a> GougeWatch<'a> {
    /// Starts with no cut below the part.
    pub fn new(workpiece: &'a Workpiece, tools: &'a Tools, allowance: f64) -> Self {
        Self {
            workpiece,
            tools,
            allowance,
            deepest: None,
        }
    }

    /// A cut that is no deeper than this cannot take the place of the deepest.
    fn threshold(&self) -> f64 {
        self.deepest.map_or(0.0, |gouge| match gouge.is_a_fault {
            true => gouge.contact.depth,
            false => gouge.contact.depth.min(self.allowance),
        })
    }

    /// Takes note of one cut.
    fn see(&mut self, contact: Contact, line: u32, block: usize) {
        if contact.depth > self.threshold() + 1e-9 {
            let on_part = self.tools.of(block).on_part(&contact.tool, contact.at);
            let slope = self.workpiece.part.gradient(on_part).norm();
            let is_a_fault = contact.depth > self.allowance * slope.hypot(1.0);
            let is_worse =
                |old: Gouge| (is_a_fault, contact.depth) > (old.is_a_fault, old.contact.depth);
            if self.deepest.is_none_or(is_worse) {
                self.deepest = Some(Gouge {
                    contact,
                    line,
                    block,
                    is_a_fault,
                });
            }
        }
    }

    /// Takes note of a cut that some move must have made. It counts only if it is clearly deeper
    /// than the moves showed, since they name its line more surely.
    pub fn see_again(&mut self, contact: Contact, line: u32, block: usize) {
        if contact.depth > 1.01 * self.threshold() + 1e-6 {
            self.see(contact, line, block);
        }
    }

    /// Holds every move against the part. `progress` is told the share of them that is done.
    pub fn follow(&mut self, blocks: &[Block], progress: &mut dyn FnMut(f64)) {
        let (tools, Workpiece { area, part, .. }) = (self.tools, self.workpiece);
        let (mut feeler, mut before) = (Feeler::new(tools.of(0), *area, part), None);
        for (index, block) in blocks.iter().enumerate() {
            if index == tools.change {
                (feeler, before) = (Feeler::new(tools.of(index), *area, part), None);
            }
            if index % 4096 == 0 {
                progress(index as f64 / blocks.len() as f64);
            }
            let stroke = Stroke::of(blocks, index);
            if let Some(contact) =
                stroke.and_then(|stroke| feeler.along(&stroke, self.threshold(), &mut before))
            {
                self.see(contact, block.line, index);
            }
        }
    }
}

/// Names a place on the part, as the operator would find it.
pub fn place_in_words(at: Vector2<f64>, set_up: &SetUp) -> Message {
    let length = |mm: f64| Mm.about((1e4 * mm).round() / 1e4 + 0.0);
    match set_up.cutter().is_lathe() {
        true => message!("{} from the centre", length(at.norm())),
        false => message!("at X {}, Y {}", length(at.x), length(at.y)),
    }
}

impl Gouge {
    /// Says where the program gouges, and what to do. `own_lines` is how many of the options hold
    /// lines of the user's, if it is a program of ours.
    pub fn finding(&self, set_up: &SetUp, own_lines: Option<usize>) -> Finding {
        let Contact { depth, at, tool } = self.contact;
        let cutter = set_up.tools.of(self.block);
        let is_by_a_flank = cutter.edge.is_on_a_flank(cutter.edge_point(&tool, at).0);
        let remedy = match &set_up.misfit {
            Some(misfit) => misfit.message.clone(),
            None if is_by_a_flank => "The tool's flank does this. Use a tool whose round edge runs further.".into(),
            None if own_lines == Some(0) => "The tool is too large for the part, or for its correction, at that place. Use a smaller tool.".into(),
None if own_lines.is_some() => "Check your own lines for a move, or for a shift such as G52. If they have none, use a smaller tool.".into(),
            None => "Correct that line, or check that the program is for this tool, this part and this zero.".into(),
        };
        let message = message!(
            "Line {} cuts {} below the finished part, {}. {}",
            self.line.to_string(),
            Um.about(1e3 * depth),
            place_in_words(at, set_up),
            remedy
        );
        Finding::new(Hazard::Gouge, Some(self.line), message)
    }
}
