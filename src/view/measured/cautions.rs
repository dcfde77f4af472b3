//! What may make a measured figure mislead.

use crate::surface::{HeightMap, Texture, TextureOptions};
use crate::units::{Unit, UnitSystem};
use crate::view::common::Caution;

/// The L filters of ISO 25178-3, in µm, from the longest.
const CUTOFFS: [f64; 6] = [8000.0, 2500.0, 800.0, 250.0, 80.0, 25.0];

/// Tries the longest standard cut-off that fits five times into the map. If that takes away over
/// half of Sa, returns the cut-off in µm and the Sa that is left, in nm.
fn ruled_by_waviness(map: &HeightMap, sa_nm: f64) -> Option<(f64, f64)> {
    let (small, length) = (map.thinned(), map.nx as f64 * map.dx_um);
    let mut fitting = CUTOFFS
        .into_iter()
        .filter(|&um| 5.0 * um <= length && um >= 10.0 * small.dx_um);
    let filtered = |um: f64| {
        let mut map = small.clone().into_owned();
        TextureOptions {
            highpass_um: Some(um),
            ..Default::default()
        }
        .prepare(&mut map, &mut |_| ())
        .ok()?;
        Some((
            um,
            1e3 * map.heights().map(f64::abs).sum::<f64>() / map.heights().count() as f64,
        ))
    };
    filtered(fitting.next()?).filter(|&(_, left)| left < 0.5 * sa_nm)
}

/// Returns warnings on an L filter that is too long, on waviness that makes up most of Sa, and on
/// spikes. `map` is already levelled and filtered, and `found` holds its parameters.
pub fn of(map: &HeightMap, found: &Texture, units: UnitSystem) -> Vec<Caution> {
    let (options, mut warnings) = (&found.options, Vec::new());
    let (letter, height) = if map.ny == 1 {
        ('R', "Rt")
    } else {
        ('S', "Sz")
    };
    if options
        .highpass_um
        .is_some_and(|um| um > map.nx as f64 * map.dx_um)
    {
        warnings.push(Caution::new(
            "highpass_um",
            "The L filter is longer than the surface that is analysed, so it removes almost nothing.",
        ));
    }
    if let Some((um, left)) = options
        .highpass_um
        .is_none()
        .then(|| ruled_by_waviness(map, found.sa_nm))
        .flatten()
    {
        let [cutoff, left] = [
            Unit::UmAsMm.given(um).render(units),
            Unit::Nm.show(left, units),
        ];
        let message = format!(
            "Most of this {letter}a is form or waviness. Choose a cut-off to see the roughness alone: an L filter of {cutoff} leaves {left}. Do not use one that is shorter than the tool's marks."
        );
        warnings.push(Caution::new("highpass_um", message));
    }
    let points = if found.spikes == 1 {
        "1 point".into()
    } else {
        format!("{} points", found.spikes)
    };
    let message = match options.remove_spikes {
        true => format!("Narrow spikes are left out of the results ({points})."),
        false => format!(
            "The surface has narrow spikes, such as dust ({points}), which may make {height} too high. Tick “Remove spikes” to leave them out."
        ),
    };
    warnings.extend((found.spikes > 0).then(|| Caution {
        is_minor: options.remove_spikes,
        ..Caution::new("remove_spikes", message)
    }));
    warnings
}
