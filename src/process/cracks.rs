//! The cracks that roughing leaves in a brittle part.

use crate::error::Problem;
use crate::input::Edit;

/// What is wrong when roughing takes a thicker chip than a brittle material can bear.
#[derive(Debug, Clone)]
pub struct RoughingCracks {
    /// The warning, which gives the numbers and says what to do.
    pub warning: Problem,
    /// Whether cracks are known to stay in the finished part. If not, their depth is not known.
    pub remain: bool,
    /// The edit that adds enough last passes to remove them, if any number will.
    pub cure: Option<Edit>,
}
