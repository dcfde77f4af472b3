//! The grooves of a V tool, which are the product and not its roughness.

use super::Edge;
use serde::Serialize;
use tsify::Tsify;

/// The grooves that a V tool cuts, as in a grating or a prism sheet.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct VGrooves {
    /// The height from the bottom of a groove to the crest or the land beside it.
    pub depth_um: f64,
    /// The distance from one groove to the next.
    pub pitch_um: f64,
    /// Whether neighbouring grooves meet in a sharp crest.
    pub meet: bool,
    /// The width of the uncut surface between neighbours. It is zero when they meet.
    pub land_um: f64,
}

impl Edge {
    /// Returns the V grooves that this edge cuts at a pitch and a depth in µm. There are none
    /// unless each straight flank forms over half of a groove's depth.
    pub fn v_grooves(&self, pitch_um: f64, depth: f64) -> Option<VGrooves> {
        let (depth_um, (behind, ahead)) = (self.cusp(pitch_um).1.min(depth), self.span(depth));
        let land_um = (pitch_um - (ahead - behind)).max(0.0);
        let is_v = self.shape.has_flanks()
            && self
                .shape
                .flanks
                .iter()
                .all(|&flank| 2.0 * self.shoulder(flank) < depth_um);
        is_v.then_some(VGrooves {
            depth_um,
            pitch_um,
            meet: land_um == 0.0,
            land_um,
        })
    }
}
