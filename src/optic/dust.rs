//! Tells dust and wild points on an optic from bumps in its surface.

use crate::surface::moments::without_polynomial;
use crate::surface::power::FORM_DEGREE;
use crate::surface::{HeightMap, TextureOptions};
use std::collections::HashSet;

/// A speck has at most so many points or, on a large map, at most one in so many of them.
const MOST_POINTS: usize = 12;
const ONE_IN: usize = 10_000;

/// The narrow spikes on a map.
pub struct Dust {
    /// The index of each of their points.
    pub points: Vec<usize>,
    /// How far the tallest of them stands from the form, in µm.
    pub tallest_um: f64,
}

impl Dust {
    /// Finds the spikes that the texture's rule finds, apart from any that is too wide for a speck.
    pub fn on(map: &HeightMap) -> Self {
        let bare = without_polynomial(map, FORM_DEGREE, |_| 1.0);
        let (mut clean, nx) = (bare.clone(), map.nx);
        let finder = TextureOptions {
            remove_spikes: true,
            ..TextureOptions::default()
        };
        finder.blank_out_spikes(&mut clean);
        // Under a hundredth of a nanometre there is only rounding.
        let is_spike = |&k: &usize| clean.z_um[k].is_nan() && bare.z_um[k].abs() > 1e-5;
        let all = Vec::from_iter((0..map.z_um.len()).filter(is_spike));
        let (mut unseen, mut points) =
            (HashSet::<usize>::from_iter(all.iter().copied()), Vec::new());
        for first in all {
            let (mut speck, mut next) = (Vec::from_iter(unseen.take(&first)), 0);
            while let Some(&k) = speck.get(next) {
                let rows = [k.wrapping_sub(nx), k, k + nx];
                let around = rows
                    .into_iter()
                    .flat_map(|k| [k.wrapping_sub(1), k, k.wrapping_add(1)]);
                speck.extend(around.filter_map(|k| unseen.take(&k)));
                next += 1;
            }
            if speck.len() <= MOST_POINTS.max(map.z_um.len() / ONE_IN) {
                points.extend(speck);
            }
        }
        Self {
            tallest_um: points
                .iter()
                .map(|&k| bare.z_um[k].abs())
                .fold(0.0, f64::max),
            points,
        }
    }
}
