export const ZHANG = {
  process: "fly_cut",
  tool: { nose_radius_mm: 0.631, swing_radius_mm: 28.35, rake_deg: -2.5, clearance_deg: 15 },
  cut: { strategy: "horizontal", spindle_rpm: 4500, feed_mm_min: 200, step_um: 25, depth_um: 30 },
};

export const WANG = {
  process: "fly_cut",
  tool: { nose_radius_mm: 1.8, swing_radius_mm: 27.07 },
  cut: { strategy: "vertical", spindle_rpm: 2000, feed_mm_min: 300, step_um: 40, depth_um: 5 },
  shift_ratio: 0.28,
};

export const WANG_PATH = {
  ...WANG,
  shift_ratio: undefined,
  path: {
    linking: "one_way",
    length_mm: 10,
    width_mm: 2,
    entry_mm: 0.8,
    retreat_mm: 0.8,
    clearance_mm: 1.5,
    rapid_mm_min: 300,
    ramp_ms: 10,
  },
};
