//! What the second release added to the documented Rust API. A type that `released.rs` names too
//! is listed here with only the fields, variants and traits that it gained. A program written
//! against them must keep compiling, so this file may gain lines and must never lose or change one.

use cusplab::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};
use std::borrow::Cow;

structs! {
    face_cut::FaceCut [DeserializeOwned + Serialize] { tool: face_cut::FaceCutTool,
        cut: face_cut::FaceCutConditions, part: face_cut::FaceCutPart, head_tilt_urad: Option<f64>,
        target: Target, limits: Limits, instrument: Instrument, trials: Vec<Trial>; .. }
    face_cut::FaceCutConditions [DeserializeOwned + Serialize] { spindle_rpm: Option<f64>,
        speed_m_s: Option<f64>, feed_mm_min: Option<f64>, feed_um_rev: Option<f64>,
        depth_um: f64; .. }
    face_cut::FaceCutPart [DeserializeOwned + Serialize] { length_mm: f64, width_mm: f64,
        flatness_nm: Option<f64>; .. }
    face_cut::FaceCutTool [DeserializeOwned + Serialize] { nose_radius_mm: f64,
        swing_radius_mm: f64, edge_radius_um: Option<f64>, rake_deg: Option<f64>,
        flat_um: Option<f64>, lead_deg: Option<f64>, trail_deg: Option<f64>; .. }
    face_cut::FaceCutChip [Serialize] { max_thickness_um: f64, width_um: f64, area_um2: f64; .. }
    face_cut::FaceCutResults [Serialize] { finish: Finish, chip: face_cut::FaceCutChip, cut: Rates,
        part: face_cut::FacedPart, tilt: face_cut::HeadTilt, grooves: Option<VGrooves>,
        outlook: Outlook, warnings: Vec<Warning>; .. }
    face_cut::FacedPart [Serialize] { cutting_time_s: f64, overrun_mm: f64, form_error_nm: f64,
        side_sa_nm: f64, side_sz_nm: f64, side_chip_um: f64; .. }
    face_cut::HeadTilt [Serialize] { back_cuts: bool, least_urad: f64, most_urad: f64; .. }
    fly_cut::FlyCut [] { part: Option<Part>, instrument: Instrument, trials: Vec<Trial>; .. }
    fly_cut::FlyCutTool [] { flat_um: Option<f64>, lead_deg: Option<f64>,
        trail_deg: Option<f64>; .. }
    fly_cut::FlyCutChip [] { first_pass_thickness_um: f64; .. }
    fly_cut::MilledPartResults [Serialize] { cutting_time_s: Option<f64>, total_time_s: Option<f64>,
        passes: Option<usize>, sag_mm: f64, max_slope_deg: f64, roughest_at_mm: (f64, f64),
        tool: ToolFit; .. }
    fly_cut::Machine [] { ramp_tolerance_ms: Option<f64>; .. }
    fly_cut::Plan [] { retreat_mm: f64; .. }
    fly_cut::FlyCutResults [] { part: Option<fly_cut::MilledPartResults>, grooves: Option<VGrooves>,
        outlook: Outlook; .. }
    micro_mill::EndMill [] { corner_radius_um: Option<f64>, edge_radius_um: Option<f64>; .. }
    micro_mill::MeasuredAt [Default + DeserializeOwned + Serialize] { feed_um_rev: Option<f64>,
        depth_um: Option<f64>, width_um: Option<f64>; .. }
    micro_mill::MicroMill [] { limits: Limits, instrument: Instrument, trials: Vec<Trial>; .. }
    micro_mill::MillingForce [Default] { measured_at: micro_mill::MeasuredAt; .. }
    micro_mill::MicroMillResults [] { effective_diameter_mm: Option<f64>, outlook: Outlook; .. }
    micro_mill::MillingChip [] { min_thickness_um: f64; .. }
    turning::Turning [] { part: Option<Part>, roughing: turning::Roughing, limits: Limits,
        instrument: Instrument, trials: Vec<Trial>; .. }
    turning::TurningConditions [] { hold_cusp: bool; .. }
    turning::TurningTool [] { flat_um: Option<f64>, lead_deg: Option<f64>, trail_deg: Option<f64>,
        clearance_deg: Option<f64>, height_mm: Option<f64>; .. }
    turning::FormError [Copy + Serialize] { pv_nm: f64, rms_nm: f64; .. }
    turning::FormFit [Serialize] { x_offset_um: f64, x_offset_uncertainty_um: f64,
        radius_error_um: f64, radius_error_uncertainty_um: f64, can_tell_apart: bool,
        x_offset_alone_um: Option<f64>, to_correct: turning::SetUpErrors, centre_um: f64,
        tilt_urad: f64, includes_sag: bool, before: turning::FormError, after: turning::FormError,
        after_correction: turning::FormError, correction_nm: Vec<f64>, warnings: Vec<Warning>; .. }
    turning::Roughing [Default + DeserializeOwned + Serialize] { blank: Option<turning::Blank>,
        depth_um: Option<f64>, feed_um_rev: Option<f64>; .. }
    turning::SetUpErrors [Copy + Serialize] { x_offset_um: f64, radius_error_um: f64; .. }
    turning::TurnedPartResults [Serialize] { cutting_time_s: f64, steady_feed_time_s: f64,
        varied_feed_time_s: f64, roughing_passes: usize, roughing_time_s: f64, sag_mm: f64,
        max_slope_deg: f64, roughest_at_mm: f64, blank_radius_mm: Option<f64>, tool: ToolFit; .. }
    turning::TurningResults [] { part: Option<turning::TurnedPartResults>,
        grooves: Option<VGrooves>, outlook: Outlook; .. }
    VGrooves [Copy + Serialize] { depth_um: f64, pitch_um: f64, meet: bool, land_um: f64; .. }
    ReadOptions [] { columns: Vec<ColumnRole>, skip_lines: Option<usize>, curve: Option<usize>; .. }
    Reading [] { top_row_first: bool; .. }
    Diagnosed [Serialize] { marks_found: bool, feed_um_rev: Option<f64>,
        pitch_range_um: Option<(f64, f64)>, step_um: Option<f64>, shift_ratio: Option<f64>,
        nose_radius_mm: Option<f64>, shares: Shares; .. }
    Shares [Copy + Serialize] { kinematics: f64, edge: f64, waves: f64, unexplained: f64; .. }
    NcOptions [] { after_spindle: String, work_offset: Option<String>, tool_number: Option<u32>,
        tolerance_nm: Option<f64>, x_is_diameter: bool; .. }
    Part [Default + DeserializeOwned + Serialize] { diameter_mm: f64, radius_mm: Option<f64>,
        conic: Option<f64>, even: Vec<f64>, xy: Vec<XyTerm>, rotation_deg: Option<f64>,
        correction_nm: Vec<f64>; .. }
    ToolFit [Copy + Default + Serialize] { fits: bool, max_nose_radius_mm: Option<f64>,
        max_swing_radius_mm: Option<f64>, min_lead_deg: f64, min_trail_deg: f64,
        min_window_deg: f64, min_clearance_deg: Option<f64>; .. }
    XyTerm [Copy + DeserializeOwned + Serialize] { i: u8, j: u8, c: f64; .. }
    Advice [Serialize] { feed_um_rev: Option<f64>, feed_mm_min: Option<f64>, limited_by: Limit,
        reason: Option<String>, edits: Vec<Edit>; .. }
    Expected [Serialize] { sa_nm: f64, range_nm: (f64, f64), extrapolated: bool, sz_nm: Option<f64>,
        sz_range_nm: Option<(f64, f64)>, outliers: Vec<usize>, next_feed_um_rev: Option<f64>; .. }
    InField [Copy + Serialize] { field_um: f64, finish: Finish, sa_range_nm: (f64, f64); .. }
    Instrument [Copy + Default + DeserializeOwned + Serialize] { field_um: Option<f64>; .. }
    Limits [Copy + Default + DeserializeOwned + Serialize] { max_spindle_rpm: Option<f64>,
        min_feed_mm_min: Option<f64>, max_feed_mm_min: Option<f64>, min_step_um: Option<f64>,
        max_step_um: Option<f64>, max_chip_thickness_um: Option<f64>,
        min_chip_thickness_um: Option<f64>, crack_depth_um: Option<f64>,
        max_feed_um_tooth: Option<f64>, min_entry_mm: Option<f64>, margin_mm: Option<f64>; .. }
    Outlook [Default + Serialize] { in_field: Option<InField>, expected: Option<Expected>,
        verdict: Option<Verdict>, advice: Option<Advice>; .. }
    Target [] { ra_nm: Option<f64>, rz_nm: Option<f64>; .. }
    LineParameters [] { rp_nm: f64, rv_nm: f64; .. }
    Texture [] { rp_nm: f64, rv_nm: f64, spikes: usize; .. }
    TextureOptions [] { remove_spikes: bool; .. }
}

enums! {
    turning::Blank [Copy + DeserializeOwned + Serialize] { Formed, Flat, Sphere; _ }
    Case [] { FaceCut; _ }
    Results [] { FaceCut; _ }
    ColumnRole [Copy + DeserializeOwned + Serialize] { X, Y, Z, Valid, Skip; _ }
    Limit [Copy + Serialize] { Finish, Gaps, Trials, MaxChip, MinChip, FeedPerTooth, MaxFeed, Rapid,
        MinFeed, MaxStep, MinStep, Spindle, Tool, Hollow, Range; _ }
    Verdict [Copy + Serialize] { Meets, MayMiss, Misses, IdealOnly; _ }
    Level [] { Rows; _ }
}

implements!(micro_mill::Swept, Default);
implements!(Trial, DeserializeOwned + Serialize);

const _: fn(&HeightMap, &Case, &TextureOptions) -> Result<Diagnosed> = diagnose;
const _: fn(&HeightMap, &Case) -> Result<turning::FormFit> = fit_form;
const _: fn(&Part) -> bool = |part| part.form().is_ok_and(|form| form.rim > 0.0);
const _: fn(&Part) -> bool = Part::is_flat;
const _: fn(&Part) -> Part = Part::turned_round;
const _: fn(&Reading) -> Cow<HeightMap> = Reading::upright;
const _: fn(&Results) -> &Outlook = Results::outlook;
const _: fn(&micro_mill::MicroMillResults) -> Option<&micro_mill::Swept> =
    micro_mill::MicroMillResults::shis_stack;
const _: fn(&HeightMap) -> Vec<f64> = |map| map.heights().clone().collect();
const _: fn(Box<face_cut::FaceCut>) -> Case = Case::FaceCut;
const _: fn(Box<face_cut::FaceCutResults>) -> Results = Results::FaceCut;
const _: fn(Map<String, Value>) -> Trial = Trial;
const _: fn(fly_cut::Limits) -> Limits = |limits| limits;
const _: fn(Result<f64>) -> std::result::Result<f64, Error> = |result| result;
