//! The user's choice of view for a picture in 3D.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The direction from which a solid or a model is seen.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize, Tsify)]
#[serde(tag = "view", rename_all = "snake_case")]
pub enum Camera {
    /// From above, with x to the right and y up.
    #[default]
    Top,
    /// From the side, with x to the right and z up.
    Side,
    /// From the positive end of x, with y to the right and z up.
    Back,
    /// From any direction, with shading and without axes.
    Turned {
        /// The turn about the vertical, in radians.
        yaw: f32,
        /// The angle above the horizon, in radians.
        pitch: f32,
    },
}
