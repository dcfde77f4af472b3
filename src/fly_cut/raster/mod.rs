//! The passes of a raster cut, over a flat or over a part, and the moves between them.

mod flat;
mod over_part;
mod planner;
pub mod program;
mod tool_path;

pub use flat::{FlatRaster, MAX_PASSES, PathResults};
pub use over_part::{PartRaster, cutting_time, sampled_sum};
pub use planner::PassEnds;
pub use tool_path::{Linking, ToolPath, no_path};
