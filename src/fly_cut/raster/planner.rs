//! The one planner of raster cuts. It orders the moves of each pass and the way to the next, for a
//! flat and for a part alike. Lengths are in mm, and rates in mm/min.
//!
//! ```text
//!        ┌◀─────────── cross ────────────┐     A zig-zag over a flat stays down, and steps over
//!        ▼ descend                  lift ▲     beside the part instead.
//!      entry ─▶ start ── cut ─▶ end ─▶ retreat
//! ```
//!
//! The moves between passes are feed moves at the rapid rate. G00 would run at the machine's own
//! speed, and leave the shift ratio to chance.

use super::tool_path::ToolPath;
use crate::nc::{MoveSink, Pose, Tracer};

/// The four points that divide a pass into its entry, its cut and its retreat.
#[derive(Debug, Clone, Copy)]
pub struct PassEnds {
    /// Where the tool comes down.
    pub entry: Pose,
    /// Where it meets the part.
    pub start: Pose,
    /// Where it leaves the part.
    pub end: Pose,
    /// Where it is lifted.
    pub retreat: Pose,
}

/// How the tool comes down to an entry.
#[derive(Debug, Clone, Copy)]
pub struct Descent {
    /// The height at which the tool slows from the rapid rate to the feed rate, in mm.
    pub slows_at: f64,
    /// The height below which the tool may be in the material, in mm.
    pub plunges_from: f64,
    /// The rate at which the tool comes down below `plunges_from`, in mm/min.
    pub plunge_rate: f64,
}

/// What the planner needs to know of the surface that is cut.
pub trait Raster {
    /// Returns the tool path as the user states it.
    fn path(&self) -> &ToolPath;

    /// Returns the feed rate along a pass, in mm/min.
    fn feed_rate(&self) -> f64;

    /// Returns a height at which the tool clears all of the blank, in mm.
    fn safe_z(&self) -> f64;

    /// Whether the tool steps over to the next pass without being lifted.
    fn stays_down(&self) -> bool;

    /// The ends of a pass, which is counted from 0. There are none if it would cut only air.
    fn ends(&self, pass: usize) -> Option<PassEnds>;

    /// How the tool comes down to this entry.
    fn descent(&self, entry: Pose) -> Descent;

    /// Leads the tool from the start of a pass to its end.
    fn cut(&self, pass: usize, ends: &PassEnds, tool: &mut Tracer);
}

/// The height at which the tool crosses from one point to the entry of a pass.
fn crossing_height(raster: &dyn Raster, from: Pose, entry: Pose) -> f64 {
    (raster.safe_z().max(from.z)).max(raster.descent(entry).slows_at)
}

/// The moves to the start of a pass, from where [`leave`] left the tool after the one `before`.
/// The first pass is reached from the safe height above its entry.
pub fn arrive(raster: &dyn Raster, before: Option<&PassEnds>, pass: &PassEnds, sink: MoveSink) {
    let (entry, feed) = (pass.entry, raster.feed_rate());
    let from = before.map_or(entry.at_height(raster.safe_z()), |before| before.retreat);
    if before.is_some() && raster.stays_down() {
        let mut tool = Tracer::new(from, sink);
        tool.link(entry, feed);
        return tool.cut(pass.start, feed);
    }
    let height = crossing_height(raster, from, entry);
    let mut tool = Tracer::new(before.map_or(from, |_| from.at_height(height)), sink);
    cross_and_descend(raster, &mut tool, height, entry);
    tool.cut(pass.start, feed);
}

fn cross_and_descend(raster: &dyn Raster, tool: &mut Tracer, height: f64, to: Pose) {
    let (rapid, descent) = (raster.path().rapid_mm_min, raster.descent(to));
    tool.link(to.at_height(height), rapid);
    tool.link(to.at_height(descent.slows_at), rapid);
    tool.link(to.at_height(descent.plunges_from), raster.feed_rate());
    tool.link(to, descent.plunge_rate);
}

/// Lifts the tool within a pass, and brings it down at `to`. That takes it over a hole, or over a
/// place where a layer of roughing lies above the blank.
pub fn hop(raster: &dyn Raster, tool: &mut Tracer, to: Pose) {
    let height = crossing_height(raster, tool.here(), to);
    tool.link(tool.here().at_height(height), raster.path().rapid_mm_min);
    cross_and_descend(raster, tool, height, to);
}

/// The moves from the end of a pass until the tool is ready to cross to the `next`, or is parked.
pub fn leave(raster: &dyn Raster, pass: &PassEnds, next: Option<&PassEnds>, sink: MoveSink) {
    let (retreat, path, mut tool) = (pass.retreat, raster.path(), Tracer::new(pass.end, sink));
    tool.cut(retreat, raster.feed_rate());
    let height = match next {
        Some(_) if raster.stays_down() => return,
        Some(next) => crossing_height(raster, retreat, next.entry),
        None => raster.safe_z().max(retreat.z + path.clearance_mm),
    };
    tool.link(retreat.at_height(height), path.rapid_mm_min);
}

/// Sends all the moves of the passes in `range` to `sink`. `count` is the number of passes in the
/// whole job, which tells which one is the last.
pub fn passes(raster: &dyn Raster, range: std::ops::Range<usize>, count: usize, sink: MoveSink) {
    let mut before = range
        .start
        .checked_sub(1)
        .and_then(|pass| raster.ends(pass));
    let numbered = |pass| Some((pass, raster.ends(pass)?));
    let mut to_cut = (range.start..count).filter_map(numbered).peekable();
    while let Some((pass, this)) = to_cut.next_if(|(pass, _)| range.contains(pass)) {
        arrive(raster, before.as_ref(), &this, sink);
        raster.cut(pass, &this, &mut Tracer::new(this.start, sink));
        leave(raster, &this, to_cut.peek().map(|next| &next.1), sink);
        before = Some(this);
    }
}

/// Sends the moves of a whole raster of `count` passes to `sink`. It begins with a rapid move to
/// above the first entry.
pub fn whole(raster: &dyn Raster, count: usize, sink: MoveSink) {
    if let Some(first) = (0..count).find_map(|pass| raster.ends(pass)) {
        let start = first.entry.at_height(raster.safe_z());
        Tracer::new(start, sink).rapid(start);
        passes(raster, 0..count, count, sink);
    }
}
