//! Every documented Rust path, field and signature of format version 1. A program written against
//! them must keep compiling, so this file may gain lines and must never lose or change one.

use cusplab::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

/// Every type also has the traits that a user's own `derive` and threads would need of it.
macro_rules! implements {
    ($name:path, $($bounds:tt)*) => {
        const _: fn() = || {
            fn holds<T: Clone + PartialEq + std::fmt::Debug + Send + Sync + $($bounds)*>() {}
            holds::<$name>();
        };
    };
}

/// Without `; ..` a struct is exhaustive, and can gain no field.
macro_rules! structs {
    ($($name:path [$($bounds:tt)*] { $($field:ident: $kind:ty),* $(; $rest:tt)? })*) => {$(
        implements!($name, $($bounds)*);
        const _: fn($name) = |value| {
            type Released = $name;
            let Released { $($field,)* $($rest)? } = value;
            $(let _: $kind = $field;)*
        };
    )*};
}

/// Without `; _` an enum is exhaustive, and can gain no variant.
macro_rules! enums {
    ($($name:path [$($bounds:tt)*] { $($variant:ident),* $(; $rest:tt)? })*) => {$(
        implements!($name, $($bounds)*);
        const _: fn($name) = |value| {
            type Released = $name;
            match value { $(Released::$variant { .. } => (),)* $($rest => ())? }
        };
    )*};
}

structs! {
    fly_cut::FlyCut [DeserializeOwned + Serialize] { tool: fly_cut::FlyCutTool, cut:
        fly_cut::FlyCutConditions, shift_ratio: Option<f64>, target: Target, flank_wear:
        fly_cut::FlankWear, fractures: Vec<fly_cut::Fracture>, ridge_pitch_um: Option<f64>, path:
        Option<fly_cut::ToolPath>, machine: fly_cut::Machine, limits: fly_cut::Limits; .. }
    fly_cut::FlyCutConditions [DeserializeOwned + Serialize] { strategy: fly_cut::Strategy,
        spindle_rpm: f64, feed_mm_min: Option<f64>, feed_um_rev: Option<f64>, step_um: f64,
        depth_um: f64; .. }
    fly_cut::FlyCutTool [DeserializeOwned + Serialize] { nose_radius_mm: f64, swing_radius_mm: f64,
        rake_deg: Option<f64>, clearance_deg: Option<f64>, turn_deg: Option<f64>; .. }
    fly_cut::ChipSection [Copy + Serialize] { position_um: f64, thickness_um: f64, width_um: f64; ..
        }
    fly_cut::FlyCutChip [Serialize] { max_thickness_um: f64, length_um: f64, width_um: f64,
        volume_um3: f64, sections: Vec<fly_cut::ChipSection>; .. }
    fly_cut::Limits [Copy + Default + DeserializeOwned + Serialize] { max_spindle_rpm: Option<f64>,
        min_feed_mm_min: Option<f64>, max_feed_mm_min: Option<f64>, min_step_um: Option<f64>,
        max_step_um: Option<f64>, max_chip_thickness_um: Option<f64>, min_entry_mm: Option<f64>; ..
        }
    fly_cut::Machine [Copy + Default + DeserializeOwned + Serialize] { spindle_tolerance_pct:
        Option<f64>, pass_jitter_ms: Option<f64>, seed: Option<u32>; .. }
    fly_cut::Optimum [Serialize] { best: fly_cut::Plan, without_shift: Option<fly_cut::Plan>,
        time_saved_s: Option<f64>, front: Vec<fly_cut::Plan>; .. }
    fly_cut::PathResults [Copy + Serialize] { passes: usize, pass_time_s: f64, total_time_s: f64,
        cutting_distance_m: f64, revolutions_per_pass: f64, shift_ratio: f64, min_entry_mm: f64; ..
        }
    fly_cut::Plan [Serialize] { strategy: fly_cut::Strategy, spindle_rpm: f64, feed_mm_min: f64,
        step_um: f64, entry_mm: f64, shift_ratio: f64, total_time_s: f64, sa_nm: f64, sz_nm: f64,
        max_chip_thickness_um: f64, edits: Vec<Edit>; .. }
    fly_cut::ShiftResults [Serialize] { ratio: f64, interference: fly_cut::Interference, best_sa_nm:
        f64, best_entry_mm: Option<f64>, eq14_sz_nm: Option<f64>, eq17_ratio: Option<f64>; .. }
    fly_cut::ShiftTolerance [Serialize] { shift_drift: f64, shift_jitter: f64, sa_nm: (f64, f64),
        holds: bool, tolerant_shift_ratio: f64, tolerant_worst_sa_nm: f64, tolerant_entry_mm: f64;
        .. }
    fly_cut::ToolPath [Copy + DeserializeOwned + Serialize] { linking: fly_cut::Linking, length_mm:
        f64, width_mm: f64, entry_mm: f64, retreat_mm: f64, clearance_mm: f64, rapid_mm_min: f64,
        ramp_ms: f64; .. }
    fly_cut::FlyCutLimits [Copy + Serialize] { met: bool, max_feed_mm_min: Option<f64>,
        max_feed_um_rev: Option<f64>, max_step_um: Option<f64>; .. }
    fly_cut::FlyCutRates [Copy + Serialize] { feed_mm_min: f64, feed_um_rev: f64, speed_m_s: f64,
        area_rate_mm2_min: f64; .. }
    fly_cut::FlyCutResults [Serialize] { finish: Finish, textbook: Textbook, chip:
        fly_cut::FlyCutChip, cut: fly_cut::FlyCutRates, best_shift_ratio: f64, shift:
        Option<fly_cut::ShiftResults>, path: Option<fly_cut::PathResults>, tolerance:
        Option<fly_cut::ShiftTolerance>, target: Option<fly_cut::FlyCutLimits>, wear:
        Option<fly_cut::Wear>, probe_advice: Option<fly_cut::ProbeAdvice>, remedies:
        Vec<fly_cut::Remedy>, warnings: Vec<Warning>; .. }
    fly_cut::EdgeFinish [Copy + Serialize] { rt_min_nm: f64, rt_max_nm: f64, rq_nm: f64, sa_nm: f64;
        .. }
    fly_cut::FlankWear [Default + DeserializeOwned + Serialize] { entry_width_um: Option<f64>,
        exit_width_um: Option<f64>, chip_length_um: Option<f64>, compression_ratio: Option<f64>,
        chip_thickness_um: Option<f64>, land_width_um: Option<f64>, no_chip: bool, tolerance_um:
        Option<f64>, land_angle_deg: Option<f64>, correction_factor: Option<f64>, probe:
        fly_cut::Probe, worn_at: fly_cut::WornAt; .. }
    fly_cut::Fracture [DeserializeOwned + Serialize] { shape: fly_cut::FractureShape, distance_um:
        f64, height_um: f64, base_um: Option<f64>, top_um: Option<f64>; .. }
    fly_cut::Probe [Default + DeserializeOwned + Serialize] { depth_um: Option<f64>, feed_um_rev:
        Option<f64>, step_um: Option<f64>, shift_ratio: Option<f64>, strategy:
        Option<fly_cut::Strategy>; .. }
    fly_cut::ProbeAdvice [Copy + Serialize] { depth_um: f64, feed_um_rev: f64, land_error_per_um:
        f64; .. }
    fly_cut::Remedy [Serialize] { kind: fly_cut::RemedyKind, edits: Vec<Edit>, sa_nm: f64, sz_nm:
        f64, time_ratio: f64; .. }
    fly_cut::Truncation [Copy + Serialize] { entry_position_um: f64, exit_position_um: f64,
        entry_width_um: f64, exit_width_um: f64, length_um: f64; .. }
    fly_cut::Wear [Serialize] { chip_thickness_um: f64, entry_thickness_um: Option<f64>,
        exit_thickness_um: Option<f64>, land_width_um: f64, retreat_um: f64, worn_nose_radius_um:
        Option<f64>, form_error_um: f64, is_lower_bound: bool, range: Option<fly_cut::WearRange>,
        fresh: fly_cut::EdgeFinish, worn: Option<fly_cut::EdgeFinish>, truncation:
        Option<fly_cut::Truncation>; .. }
    fly_cut::WearRange [Serialize] { chip_thickness_um: (f64, f64), land_width_um: (f64, f64),
        retreat_um: (f64, f64), worn_nose_radius_um: Option<(f64, f64)>, sa_nm: Option<(f64, f64)>;
        .. }
    fly_cut::WornAt [Default + DeserializeOwned + Serialize] { depth_um: Option<f64>, pitch_um:
        Option<f64>; .. }
    micro_mill::EndMill [DeserializeOwned + Serialize] { diameter_mm: f64, flutes: usize, runout_um:
        f64, helix_deg: f64, edge_angle_deg: f64, minor_edge_radius_um: Option<f64>,
        major_edge_radius_um: Option<f64>, back_edge_radius_um: Option<f64>, tip_radius_um:
        Option<f64>, dish_deg: Option<f64>; .. }
    micro_mill::FrictionTest [Default + DeserializeOwned + Serialize] { cutting_n: Option<f64>,
        thrust_n: Option<f64>, rake_deg: Option<f64>; .. }
    micro_mill::MicroMill [DeserializeOwned + Serialize] { tool: micro_mill::EndMill, cut:
        micro_mill::MillingConditions, friction: Option<f64>, friction_test:
        micro_mill::FrictionTest, force: micro_mill::MillingForce, modal: micro_mill::Modal, target:
        Target; .. }
    micro_mill::MillingConditions [DeserializeOwned + Serialize] { spindle_rpm: f64, feed_mm_min:
        Option<f64>, feed_um_rev: Option<f64>, depth_um: f64, width_um: f64; .. }
    micro_mill::MillingForce [DeserializeOwned + Serialize] { feed_n: f64, normal_n: f64,
        dynamic_coefficient: Option<f64>; .. }
    micro_mill::Modal [Default + DeserializeOwned + Serialize] { mass_kg: Option<f64>,
        damping_n_s_m: Option<f64>, stiffness_n_m: Option<f64>; .. }
    micro_mill::Deflection [Copy + Serialize] { peak_um: f64, static_um: f64, natural_hz: f64,
        tooth_hz: f64, resonance_rpm: f64, damping_ratio: f64; .. }
    micro_mill::MicroMillResults [Serialize] { finish: Finish, swept: micro_mill::Swept, chip:
        micro_mill::MillingChip, cut: Rates, deflection: Option<micro_mill::Deflection>, target:
        Option<FeedLimit>, warnings: Vec<Warning>; .. }
    micro_mill::MillingChip [Serialize] { max_thickness_um: f64, feed_um_tooth: f64, teeth:
        Vec<micro_mill::Tooth>; .. }
    micro_mill::Swept [Copy + Serialize] { tip_radius_um: f64, discriminant: f64, volume_um3:
        Option<f64>, friction: f64, min_chip_thickness_um: f64, swept_height_um: f64, runout_um:
        f64, deflection_um: f64, rz_um: f64, eq30_ra_um: f64; .. }
    micro_mill::Tooth [Copy + Serialize] { action: micro_mill::ToothAction, max_thickness_um: f64,
        removed_fraction: f64; .. }
    turning::Light [Default + DeserializeOwned + Serialize] { wavelength_nm: Option<f64>; .. }
    turning::Sharpness [Default + DeserializeOwned + Serialize] { rubbing_below: Option<f64>,
        shearing_from: Option<f64>, wanted: Option<f64>; .. }
    turning::Turning [DeserializeOwned + Serialize] { tool: turning::TurningTool, cut:
        turning::TurningConditions, vibration: turning::Vibration, sharpness: turning::Sharpness,
        optics: turning::Light, target: Target; .. }
    turning::TurningConditions [DeserializeOwned + Serialize] { spindle_rpm: Option<f64>, speed_m_s:
        Option<f64>, diameter_mm: Option<f64>, feed_mm_min: Option<f64>, feed_um_rev: Option<f64>,
        depth_um: f64; .. }
    turning::TurningTool [DeserializeOwned + Serialize] { nose_radius_mm: f64, edge_radius_um:
        Option<f64>, rake_deg: Option<f64>; .. }
    turning::Vibration [Default + DeserializeOwned + Serialize] { amplitude_nm: Option<f64>,
        frequency_hz: Option<f64>; .. }
    turning::EdgeSection [Serialize] { position_um: f64, thickness_um: f64, relative_sharpness:
        Option<f64>, effective_rake_deg: Option<f64>, regime: Option<turning::Regime>; .. }
    turning::Optics [Serialize] { wavelength_nm: f64, scatter_fraction: f64, diffraction_angle_deg:
        Option<f64>; .. }
    turning::SharpnessResults [Serialize] { regime: turning::Regime, rubbing_fraction: f64,
        ploughing_fraction: f64, shearing_fraction: f64, feed_um_rev: Option<f64>, feed_mm_min:
        Option<f64>; .. }
    turning::TurningChip [Serialize] { max_thickness_um: f64, width_um: f64, area_um2: f64,
        relative_sharpness: Option<f64>, effective_rake_deg: Option<f64>, sections:
        Vec<turning::EdgeSection>; .. }
    turning::TurningResults [Serialize] { finish: Finish, textbook: Textbook, chip:
        turning::TurningChip, cut: Rates, sharpness: Option<turning::SharpnessResults>, optics:
        turning::Optics, target: Option<FeedLimit>, warnings: Vec<Warning>; .. }
    Error [] { field: String, message: String }
    Warning [Serialize] { field: String, message: String }
    NcOptions [Default + DeserializeOwned + Serialize] { dialect: NcDialect, units: NcUnits, header:
        String, footer: String; .. }
    ReadOptions [Default + DeserializeOwned + Serialize] { unit: Option<String>, xy_unit:
        Option<String>, z_unit: Option<String>, dx_um: Option<f64>, dy_um: Option<f64>, layout:
        Option<String>, resample: bool; .. }
    Reading [] { map: HeightMap, format: &'static str, z_unit_um: f64, notes: Vec<String>; .. }
    FeedLimit [Copy + Serialize] { met: bool, max_feed_mm_min: Option<f64>, max_feed_um_rev:
        Option<f64>; .. }
    Rates [Copy + Serialize] { spindle_rpm: f64, feed_mm_min: f64, feed_um_rev: f64, speed_m_s:
        Option<f64>; .. }
    Textbook [Copy + Serialize] { sa_nm: f64, sz_nm: f64; .. }
    Edit [Serialize] { path: &'static str, value: Value }
    Target [Copy + Default + DeserializeOwned + Serialize] { sa_nm: Option<f64>, sz_nm: Option<f64>;
        .. }
    Crop [Copy + Default + DeserializeOwned + Serialize] { x0_um: Option<f64>, x1_um: Option<f64>,
        y0_um: Option<f64>, y1_um: Option<f64> }
    Finish [Copy + Serialize] { sa_nm: f64, sq_nm: f64, sz_nm: f64, ra_along_nm: f64, rt_along_nm:
        f64, ra_across_nm: f64, rt_across_nm: f64, uncut_fraction: f64, method: Method; .. }
    Grid [Copy + DeserializeOwned] { nx: usize, ny: usize, dx_um: f64, dy_um: f64, x0_um: f64,
        y0_um: f64 }
    HeightMap [] { nx: usize, ny: usize, dx_um: f64, dy_um: f64, z_um: Vec<f64> }
    LineParameters [Copy + Serialize] { ra_nm: f64, rq_nm: f64, rz_nm: f64, rt_nm: f64, rsm_um:
        Option<f64>; .. }
    Texture [Serialize] { sa_nm: f64, sq_nm: f64, sp_nm: f64, sv_nm: f64, sz_nm: f64, ssk:
        Option<f64>, sku: Option<f64>, sdq: f64, sdr_pct: f64, sal_um: Option<f64>, str:
        Option<f64>, std_deg: Option<f64>, sk_nm: f64, spk_nm: f64, svk_nm: f64, smr1_pct: f64,
        smr2_pct: f64, ra_nm: f64, rq_nm: f64, rz_nm: f64, rt_nm: f64, rsm_um: Option<f64>, along_y:
        Option<LineParameters>, form_radius_mm: Option<f64>, missing: usize, options:
        TextureOptions; .. }
    TextureOptions [Copy + Default + DeserializeOwned + Serialize] { level: Level, degree:
        Option<usize>, highpass_um: Option<f64>, lowpass_um: Option<f64>, crop: Crop; .. }
}

enums! {
    fly_cut::Strategy [Copy + DeserializeOwned + Serialize] { Horizontal, Vertical }
    fly_cut::Interference [Copy + Serialize] { NoShift, None, AlongFeed, Both; _ }
    fly_cut::Linking [Copy + DeserializeOwned + Serialize] { OneWay, ZigZag; _ }
    fly_cut::FractureShape [Copy + DeserializeOwned + Serialize] { Semicircle, Triangle, Trapezoid;
        _ }
    fly_cut::RemedyKind [Copy + Serialize] { SmallerStep, LowerFeed, TurnTool; _ }
    micro_mill::ToothAction [Copy + Serialize] { Cuts, Ploughs, Misses }
    turning::Regime [Copy + Serialize] { Rubbing, Ploughing, Shearing }
    Case [Serialize] { FlyCut, Turning, MicroMill; _ }
    Results [Serialize] { FlyCut, Turning, MicroMill; _ }
    NcDialect [Copy + Default + DeserializeOwned + Serialize] { Iso, G71; _ }
    NcUnits [Copy + Default + DeserializeOwned + Serialize] { Mm, Inch }
    SurfaceFormat [Copy + DeserializeOwned] { X3p, Sdf, Gsf, Csv; _ }
    Level [Copy + Default + DeserializeOwned + Serialize] { Mean, Plane, Sphere, Polynomial; _ }
    Method [Copy + Serialize] { ClosedForm, Envelope, Sampled; _ }
}

const _: fn(&str) -> Result<Case> = Case::from_json;
const _: fn(&Value) -> Result<Case> = Case::from_value;
const _: fn(&Case) -> Value = Case::to_value;
const _: fn(&Edit, &mut Value) = Edit::apply;
const _: fn(&Grid) -> Result<()> = Grid::check;
const _: fn(&Value) -> Result<Grid> = Grid::from_value;
const _: fn(usize, usize, f64, f64) -> Grid = Grid::new;
const _: fn(&Grid, usize) -> f64 = Grid::x;
const _: fn(&Grid, usize) -> f64 = Grid::y;
const _: fn(&HeightMap) -> Result<()> = HeightMap::check;
const _: fn(&Value) -> Result<NcOptions> = NcOptions::from_value;
const _: fn(&Value) -> Result<ReadOptions> = ReadOptions::from_value;
const _: fn(&Results) -> &Finish = Results::finish;
const _: fn(&Results) -> &[Warning] = Results::warnings;
const _: fn(&Value) -> Result<SurfaceFormat> = SurfaceFormat::from_value;
const _: fn(&Value) -> Result<TextureOptions> = TextureOptions::from_value;
const _: fn(&Case) -> Result<Results> = calculate;
const _: fn(&Case, &NcOptions) -> Result<String> = nc_program;
const _: fn(&Case) -> Result<fly_cut::Optimum> = optimise;
const _: fn(&[u8], &ReadOptions) -> Result<Reading> = read_surface;
const _: fn(&Case, &Grid) -> Result<HeightMap> = simulate;
const _: fn(HeightMap, &TextureOptions) -> Result<Texture> = texture;
const _: fn(&HeightMap, SurfaceFormat) -> Result<Vec<u8>> = write_surface;
const _: fn(String, String) -> Error = Error::new;
const _: fn(String, String) -> Warning = Warning::new;
const _: fn(fly_cut::Textbook) -> Textbook = |textbook| textbook;
const _: fn(Box<fly_cut::FlyCut>) -> Case = Case::FlyCut;
const _: fn(Box<turning::Turning>) -> Case = Case::Turning;
const _: fn(Box<micro_mill::MicroMill>) -> Case = Case::MicroMill;
const _: fn(Box<fly_cut::FlyCutResults>) -> Results = Results::FlyCut;
const _: fn(Box<turning::TurningResults>) -> Results = Results::Turning;
const _: fn(Box<micro_mill::MicroMillResults>) -> Results = Results::MicroMill;

#[test]
fn a_program_for_the_first_release_still_runs() {
    let mut stored = crate::support::zhang();
    Edit {
        path: "cut.depth_um",
        value: json!(700),
    }
    .apply(&mut stored);
    let error: Box<dyn std::error::Error> = Case::from_value(&stored).unwrap_err().into();
    assert!(error.to_string().starts_with(
        "Depth of cut (700\u{a0}µm) must be less than the nose radius (631\u{a0}µm)."
    ));
    let case = Case::from_value(&crate::support::zhang()).unwrap();
    let map = simulate(&case, &Grid::new(4, 3, 1.0, 1.0)).unwrap();
    assert_eq!(map.heights().count(), 12);
}
