//! Axes that hold still while the picture changes, so that a rougher surface also looks rougher.

use super::{Axis, Body, Figure};

/// An axis's least and greatest value, and whether it is logarithmic.
pub type Scale = (f64, f64, bool);

impl Figure {
    /// Returns the axes that can change without moving the data. A heatmap's x and y cannot,
    /// because its values always fill them.
    fn free_axes(&mut self) -> Vec<&mut Axis> {
        match &mut self.body {
            Body::Chart(chart) => [&mut chart.x, &mut chart.y]
                .into_iter()
                .chain(&mut chart.right)
                .collect(),
            Body::Heatmap(map) => vec![&mut map.colour],
            Body::Solid(solid) => vec![&mut solid.x, &mut solid.y, &mut solid.z, &mut solid.colour],
            Body::Model(_) => Vec::new(),
        }
    }

    /// Returns the scale of each axis that can be held, for [`Self::hold`] on a later picture.
    pub fn scales(&mut self) -> Vec<Scale> {
        self.free_axes()
            .iter()
            .map(|axis| (axis.min, axis.max, axis.log))
            .collect()
    }

    /// Takes over the scales of an earlier picture of the same kind. Nothing changes if that had a
    /// different number of axes, and an axis of names never changes.
    pub fn hold(&mut self, scales: &[Scale]) {
        let axes = self.free_axes();
        if axes.len() == scales.len() {
            for (axis, &scale) in axes
                .into_iter()
                .zip(scales)
                .filter(|(axis, _)| axis.names.is_empty())
            {
                (axis.min, axis.max, axis.log) = scale;
            }
        }
    }

    /// Widens the axes to hold another picture of the same kind too, except where they run in
    /// different directions on the part. The outcome is the same either way round.
    pub fn share_scales_with(&mut self, mut other: Self) {
        let pairs = self.free_axes().into_iter().zip(other.free_axes());
        for (own, theirs) in pairs.filter(|(own, theirs)| own.direction == theirs.direction) {
            let wider = if theirs.max > own.max {
                theirs.clone()
            } else {
                own.clone()
            };
            *own = Axis {
                min: own.min.min(theirs.min),
                log: own.log && theirs.log,
                ..wider
            };
        }
    }
}
