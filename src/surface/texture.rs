//! The parameters of ISO 25178-2, for measured and simulated maps alike.

use super::correlation::Decay;
use super::material::MaterialCurve;
use super::preparation::Prepared;
use super::roughness::LineParameters;
use super::{HeightMap, TextureOptions, spikes, waves};
use crate::error::Result;
use crate::input::is_default;
use serde::Serialize;
use tsify::Tsify;

/// Below this Sq in nm a map counts as flat, since any shape in it is rounding error.
const FLAT: f64 = 1e-7;

/// The areal parameters of ISO 25178-2 and the profile parameters of ISO 21920-2.
///
/// A profile with an L filter is measured from that filter's mean line, and anything else from its
/// mean height.
///
/// An optional key is absent where the map cannot give it: a flat map has no shape, a profile has
/// no direction, and straight grooves never decay along themselves.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Texture {
    /// Sa, the mean distance from the mean plane.
    pub sa_nm: f64,
    /// Sq, the root mean square distance from the mean plane.
    pub sq_nm: f64,
    /// Sp, the height of the highest point above the mean plane.
    pub sp_nm: f64,
    /// Sv, the depth of the lowest point below the mean plane, as a positive number.
    pub sv_nm: f64,
    /// Sz, the height from the lowest point to the highest.
    pub sz_nm: f64,
    /// Ssk, the skewness of the heights. It is positive where peaks stand out more than pits.
    #[serde(default, skip_serializing_if = "is_default")]
    pub ssk: Option<f64>,
    /// Sku, the kurtosis of the heights. It is 3 for Gaussian noise.
    #[serde(default, skip_serializing_if = "is_default")]
    pub sku: Option<f64>,
    /// Sdq, the root mean square slope.
    pub sdq: f64,
    /// Sdr, which says how much larger the surface's area is than its plan.
    pub sdr_pct: f64,
    /// Sal, the shortest distance over which the autocorrelation falls to 0.2.
    #[serde(default, skip_serializing_if = "is_default")]
    pub sal_um: Option<f64>,
    /// Str, which is Sal over the longest such distance. It is near 1 for a surface without a lay.
    #[serde(default, skip_serializing_if = "is_default")]
    pub str: Option<f64>,
    /// Std, the direction of the lay. It runs anticlockwise from the y axis, from 0 to 180.
    #[serde(default, skip_serializing_if = "is_default")]
    pub std_deg: Option<f64>,
    /// Sk, the height of the core of the material-ratio curve.
    pub sk_nm: f64,
    /// Spk, the reduced height of the peaks above the core.
    pub spk_nm: f64,
    /// Svk, the reduced depth of the valleys below the core.
    pub svk_nm: f64,
    /// Smr1, the share of the surface that lies above the core.
    pub smr1_pct: f64,
    /// Smr2, the share of the surface that lies above the bottom of the core.
    pub smr2_pct: f64,
    /// Ra, the mean distance from the mean line. For a map, each R parameter is a mean over rows.
    pub ra_nm: f64,
    /// Rq, the root mean square distance from the mean line.
    pub rq_nm: f64,
    /// Rz, the mean height from pit to peak of a row's sections.
    pub rz_nm: f64,
    /// Rt, the height from the deepest pit to the highest peak of a whole row.
    pub rt_nm: f64,
    /// Rp, the mean height of each section's highest peak.
    pub rp_nm: f64,
    /// Rv, the mean depth of each section's deepest pit.
    pub rv_nm: f64,
    /// RSm, the mean width of one peak and one valley together.
    #[serde(default, skip_serializing_if = "is_default")]
    pub rsm_um: Option<f64>,
    /// The R parameters of a map's columns. A profile has none.
    #[serde(default, skip_serializing_if = "is_default")]
    pub along_y: Option<LineParameters>,
    /// The radius of the sphere that was taken out, which is positive for a hollow.
    #[serde(default, skip_serializing_if = "is_default")]
    pub form_radius_mm: Option<f64>,
    /// How many points were not measured.
    pub missing: usize,
    /// The number of points that are narrow spikes. They count in these figures unless the options
    /// remove them.
    pub spikes: usize,
    /// The crop, levelling and filters behind these figures.
    pub options: TextureOptions,
}

/// Crops, levels and filters the map, then measures it.
pub fn texture(mut map: HeightMap, options: &TextureOptions) -> Result<Texture> {
    let prepared = options.prepare(&mut map, &mut |_| ())?;
    Ok(Texture::of(
        &map,
        &MaterialCurve::of(&map),
        options,
        prepared,
    ))
}

impl Texture {
    /// Measures a map that `options` have already prepared.
    pub(crate) fn of(
        map: &HeightMap,
        curve: &MaterialCurve,
        options: &TextureOptions,
        prepared: Prepared,
    ) -> Self {
        let mut sums = [0.0; 5];
        for z in map.heights().map(|um| 1e3 * um) {
            let powers = [1.0, z.abs(), z * z, z * z * z, (z * z) * (z * z)];
            sums = std::array::from_fn(|k| sums[k] + powers[k]);
        }
        let [_, sa_nm, variance, third, fourth] = sums.map(|sum| sum / sums[0]);
        let (sq_nm, (sdq, sdr)) = (variance.sqrt(), slopes(map));
        let has_shape = sq_nm > FLAT;
        let decay = if has_shape {
            Decay::of(map)
        } else {
            Decay::default()
        };
        let (core, along_x) = (
            curve.core(map),
            LineParameters::of(map, false, options.highpass_um),
        );
        Self {
            sa_nm,
            sq_nm,
            sp_nm: 1e3 * curve.highest().max(0.0),
            sv_nm: 1e3 * curve.lowest().min(0.0).abs(),
            sz_nm: 1e3 * (curve.highest() - curve.lowest()),
            ssk: has_shape.then(|| third / sq_nm.powi(3)),
            sku: has_shape.then(|| fourth / variance.powi(2)),
            sdq,
            sdr_pct: 100.0 * sdr,
            sal_um: decay.shortest,
            str: decay
                .shortest
                .zip(decay.longest)
                .map(|(shortest, longest)| shortest / longest),
            std_deg: (has_shape && map.is_areal()).then(|| waves::lay_deg(&decay.patch(map))),
            sk_nm: 1e3 * (core.top - core.bottom),
            spk_nm: 1e3 * core.peaks,
            svk_nm: 1e3 * core.valleys,
            smr1_pct: 100.0 * core.ratios.0,
            smr2_pct: 100.0 * core.ratios.1,
            ra_nm: along_x.ra_nm,
            rq_nm: along_x.rq_nm,
            rz_nm: along_x.rz_nm,
            rt_nm: along_x.rt_nm,
            rp_nm: along_x.rp_nm,
            rv_nm: along_x.rv_nm,
            rsm_um: along_x.rsm_um,
            along_y: (map.ny > 1).then(|| LineParameters::of(map, true, options.highpass_um)),
            form_radius_mm: prepared.radius_um.map(|um| 1e-3 * um),
            missing: prepared.missing,
            spikes: prepared
                .spikes
                .unwrap_or_else(|| spikes::find(map, curve).len()),
            options: *options,
        }
    }
}

/// Returns Sdq and Sdr, from the differences between neighbours that were both measured. A cell's
/// area is the mean of its two triangulations.
fn slopes(map: &HeightMap) -> (f64, f64) {
    let mut sums = [(0.0, 0.0); 3];
    let mut add = |k: usize, value: f64| {
        if !value.is_nan() {
            sums[k] = (sums[k].0 + value, sums[k].1 + 1.0);
        }
    };
    let (nx, z) = (map.nx, &map.z_um);
    let (per_dx, per_dy) = (map.dx_um.powi(-2), map.dy_um.powi(-2));
    let square = |from: usize, to: usize, scale: f64| {
        z.get(to)
            .map_or(f64::NAN, |to| scale * (to - z[from]).powi(2))
    };
    for start in (0..z.len()).step_by(nx) {
        for k in start..start + nx {
            let bottom = if k + 1 < start + nx {
                square(k, k + 1, per_dx)
            } else {
                f64::NAN
            };
            let left = square(k, k + nx, per_dy);
            add(0, bottom);
            add(1, left);
            if nx == 1 || map.ny == 1 {
                add(2, (1.0 + bottom.max(left)).sqrt() - 1.0);
            } else if !(bottom + left).is_nan() {
                let (top, right) = (
                    square(k + nx, k + nx + 1, per_dx),
                    square(k + 1, k + nx + 1, per_dy),
                );
                let corners = [bottom + left, bottom + right, top + left, top + right];
                add(
                    2,
                    0.25 * corners
                        .map(|slope| (1.0 + slope).sqrt())
                        .iter()
                        .sum::<f64>()
                        - 1.0,
                );
            }
        }
    }
    let [along, across, area] = sums.map(|(sum, count): (f64, f64)| sum / count.max(1.0));
    ((along + across).sqrt(), area)
}
