//! The passes of a raster cut, over a flat or over a part, and the moves between them.

mod flat;
pub mod program;
mod tool_path;

pub use flat::{FlatRaster, MAX_PASSES, Move, PathResults};
pub use tool_path::{Linking, ToolPath};
