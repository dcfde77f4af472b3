//! What the page shows for every example, as text. After a change that is meant,
//! `UPDATE_EXPECT=1 cargo test snapshots` rewrites the files, and their diff is the review.

use crate::support::*;
use cusplab::figure::{Axis, Body, Figure};
use cusplab::fly_cut::wear::log::{Trend, WearLog};
use cusplab::fly_cut::wear::ridge_fit;
use cusplab::measured::{self, Diagnosis};
use cusplab::turning::forces::Record;
use cusplab::units::{UnitSystem, round_to};
use cusplab::view::common::{FigureRequest, Group, Report, Study};
use cusplab::view::turning::{edge_study, examples, profile_spectrum};
use cusplab::view::{self, compare};
use cusplab::{Case, NcOptions, SurfaceFormat, calculate, nc_program, read_surface, write_surface};
use serde_json::{Value, json};
use std::collections::HashMap;
use std::fmt::Write;

const SYSTEMS: [UnitSystem; 2] = [UnitSystem::Metric, UnitSystem::Inch];

/// Six digits, and no rounding noise, so that another platform's maths library gives the same text.
fn steady(number: f64) -> f64 {
    if number.abs() < 1e-9 {
        0.0
    } else {
        round_to(number, 6)
    }
}

fn rounded(value: &Value) -> Value {
    match value {
        Value::Number(number) => json!(steady(number.as_f64().unwrap())),
        Value::Array(items) => items.iter().map(rounded).collect(),
        Value::Object(entries) => entries
            .iter()
            .map(|(key, entry)| (key.clone(), rounded(entry)))
            .collect(),
        _ => value.clone(),
    }
}

/// How many numbers there are, and their mean size with weights that tell one order from another.
fn digest(numbers: impl IntoIterator<Item = f64>) -> String {
    let known = numbers.into_iter().enumerate().filter(|(_, n)| !n.is_nan());
    let (count, sum) = known.fold((0, 0.0), |(count, sum), (k, number)| {
        (
            count + 1,
            sum + number.abs() * (1.0 + (0.618_034 * k as f64).fract()),
        )
    });
    format!("{count}:{}", steady(sum / f64::from(count.max(1))))
}

#[derive(Default)]
struct Snapshot {
    text: String,
    /// A line that came before is replaced by the number of the first, which keeps the files short.
    seen: HashMap<String, usize>,
}

impl Snapshot {
    fn line(&mut self, line: String) {
        let number = self.text.lines().count() + 1;
        match *self.seen.entry(line.clone()).or_insert(number) {
            first if first < number && line.len() > 60 => writeln!(self.text, "  as line {first}"),
            _ => writeln!(self.text, "{line}"),
        }
        .unwrap();
    }

    fn data(&mut self, value: Value) {
        self.line(format!("  {}", rounded(&value)));
    }

    fn group(&mut self, group: &Group) {
        self.line(format!(" {}", group.title));
        for r in &group.readouts {
            let action = r
                .action
                .as_ref()
                .map(|action| json!([action.label, action.edits]));
            self.data(json!([
                r.label,
                r.value,
                r.symbol,
                r.parameter,
                r.basis,
                r.note,
                r.verdict,
                action
            ]));
            if let Some(working) = &r.working {
                let lines = working.lines.iter();
                let lines =
                    lines.map(|l| json!([l.symbol, l.meaning, l.numbers, l.value, l.is_given]));
                self.data(lines.collect());
                self.data(json!([working.assumptions, working.source]));
            }
        }
    }

    fn report(&mut self, report: &Report) {
        self.group(&Group::new("Headline", report.headline.clone()));
        self.group(&Group::new("Further", report.further.clone()));
        report.groups.iter().for_each(|group| self.group(group));
        self.data(json!([
            report.tables,
            report.warnings,
            report.ruling,
            report.next
        ]));
    }

    fn figure(&mut self, figure: &Figure) {
        let axis = |a: &Axis| json!([a.title(), a.size, a.min, a.max, a.log, a.names]);
        self.data(json!(figure.caption));
        match &figure.body {
            Body::Chart(chart) => {
                self.data(json!([
                    axis(&chart.x),
                    axis(&chart.y),
                    chart.right.as_ref().map(axis)
                ]));
                let series = chart.series.iter().map(|s| {
                    let [x, y] = [0, 1].map(|k| digest(s.points.iter().map(|p| [p.0, p.1][k])));
                    json!([s.name, s.ink, s.stroke, s.on_right_axis, x, y])
                });
                self.data(series.collect());
                let picks = digest(chart.picks.iter().map(|pick| pick.at.0));
                self.data(json!([chart.bands, chart.handles, picks, chart.same_scale]));
            }
            Body::Heatmap(map) => {
                self.data(json!([&map.x, &map.y, &map.colour].map(axis)));
                let values = digest(map.values.iter().map(|&z| z.into()));
                self.data(json!([map.columns, values, map.handles, map.same_scale]));
            }
            Body::Model(model) => {
                let numbers = model
                    .skins
                    .iter()
                    .flat_map(|skin| &skin.vertices)
                    .flat_map(|v| [v.x, v.y, v.z]);
                self.data(json!([model.scale, digest(numbers.map(f64::from))]));
            }
            Body::Solid(solid) => {
                self.data(json!(
                    [&solid.x, &solid.y, &solid.z, &solid.colour].map(axis)
                ));
                let numbers = solid.vertices.iter().flat_map(|v| [v.x, v.y, v.z, v.value]);
                self.data(json!([solid.columns, digest(numbers.map(f64::from))]));
            }
        }
    }

    fn study(&mut self, study: Study) {
        self.report(&study.report);
        study.figures.iter().for_each(|figure| self.figure(figure));
    }

    /// A long program shows its two ends, and a digest of the numbers after each letter.
    fn program(&mut self, text: &str) {
        let lines: Vec<&str> = text.lines().collect();
        for (k, line) in lines.iter().enumerate() {
            if k < 40 || k + 12 >= lines.len() {
                self.line(format!("  {line}"));
            }
        }
        let code = lines.iter().filter(|line| !line.starts_with('('));
        let words: Vec<&str> = code.flat_map(|line| line.split(' ')).collect();
        let digests = ['G', 'X', 'Y', 'Z', 'F'].map(|letter| {
            let numbers = words.iter().filter_map(|word| word.strip_prefix(letter));
            digest(numbers.map(|number| number.parse::<f64>().unwrap()))
        });
        self.data(json!([lines.len(), digests]));
    }

    fn hold_to(&self, name: &str) {
        let words = name
            .split(|c: char| !c.is_ascii_alphanumeric())
            .filter(|word| !word.is_empty());
        let name = words.collect::<Vec<_>>().join("-").to_lowercase();
        let path = format!(
            "{}/tests/fixtures/snapshots/{name}.txt",
            env!("CARGO_MANIFEST_DIR")
        );
        expect_test::expect_file![path].assert_eq(&self.text);
    }
}

/// The topics and the requests for figures that the page makes of a case.
fn asked_of(case: &Case) -> (Vec<&'static str>, Vec<Value>) {
    let (topics, plots, sweeps, variant): (&str, &str, &[&str], _) = match case {
        Case::FlyCut(cut) => (
            "wear flank remedy plan path shift",
            match cut.path {
                Some(_) => {
                    "chip thickness probe_chip probe_thickness edge shift path path_side feed_profile"
                }
                None => "chip thickness probe_chip probe_thickness edge shift",
            },
            &["cut.step_um", "tool.nose_radius_mm"],
            cut.path.map(|_| "machined"),
        ),
        Case::FaceCut(_) => (
            "head",
            "section thickness outline marks_across finish_across hollow",
            &["tool.nose_radius_mm"],
            Some("side"),
        ),
        Case::Turning(_) => (
            "",
            "section thickness rake",
            &["tool.nose_radius_mm"],
            Some("spiral"),
        ),
        _ => (
            "tip deflection tools",
            "crescents teeth paths edges deflection response stack tools",
            &["tool.runout_um"],
            None,
        ),
    };
    let plots = "map relief profile curve"
        .split(' ')
        .chain(plots.split(' '));
    let requests = (plots.map(|name| json!({ "name": name })))
        .chain(
            sweeps
                .iter()
                .map(|path| json!({ "name": "curve", "against": path })),
        )
        .chain(variant.map(|variant| json!({ "name": "map", "variant": variant })));
    let topics = ["headline", "cut", "trials"]
        .into_iter()
        .chain(topics.split_whitespace());
    (topics.collect(), requests.collect())
}

fn of_case(case: &Case) -> Snapshot {
    let mut snapshot = Snapshot::default();
    snapshot.line("# results".into());
    let mut results = json!(calculate(case).unwrap());
    if let Some(sections) = results.pointer_mut("/chip/sections") {
        let cells = sections
            .as_array()
            .unwrap()
            .iter()
            .flat_map(|s| s.as_object().unwrap().values());
        *sections = digest(cells.filter_map(Value::as_f64)).into();
    }
    for (key, value) in results.as_object().unwrap() {
        snapshot.data(json!({ key: value }));
    }
    let ((topics, requests), case) = (asked_of(case), &case.prepare().unwrap());
    for units in SYSTEMS {
        for &topic in &topics {
            snapshot.line(format!("# {topic}, {units:?}"));
            let report = view::report(case, named(topic), units);
            snapshot.report(&report.unwrap());
        }
        for request in &requests {
            snapshot.line(format!("# {request}, {units:?}"));
            let request = with(
                request.clone(),
                json!({ "units": units, "samples": [60, 40] }),
            );
            let request: FigureRequest = serde_json::from_value(request).unwrap();
            match view::figure(case, &request) {
                Ok(figure) => snapshot.figure(&figure),
                Err(error) => snapshot.data(json!(error.field)),
            }
        }
        snapshot.line(format!("# animation and inputs, {units:?}"));
        let frame = view::frame(case, 0.51, units).unwrap();
        snapshot.figure(&frame.cut);
        snapshot.figure(&frame.surface);
        let inputs = view::inputs(case, units).into_iter();
        snapshot.data(inputs.map(|row| json!([row.label, row.value])).collect());
    }
    snapshot
}

/// Every example, under the name of its snapshot.
fn presets() -> impl Iterator<Item = (String, Case)> {
    view::DESCRIPTIONS.iter().flat_map(|process| {
        // A face cut may have a job of the same name as another process.
        let kind = if process.key == "face_cut" {
            "face"
        } else {
            ""
        };
        process.presets.iter().map(move |preset| {
            let case = Case::from_json(preset.json).unwrap();
            (format!("{kind} {}", preset.label), case)
        })
    })
}

#[test]
fn every_preset_shows_what_it_showed() {
    for (name, case) in presets() {
        of_case(&case).hold_to(&name);
    }
}

/// Cuts that no example has: each blank, a correction, each linking, and every warning in a program.
fn other_jobs() -> Vec<(String, Case)> {
    let (lens, freeform, plan) = (
        stored("case-v1-lens"),
        stored("case-v1-freeform"),
        stored("case-v1-plan"),
    );
    let limits = json!({ "max_feed_mm_min": 5, "max_spindle_rpm": 100 });
    let jobs = [
        ("lens", &lens, json!({})),
        (
            "lens over its limits",
            &lens,
            json!({ "roughing.blank": "flat", "limits": limits }),
        ),
        (
            "concave lens",
            &lens,
            json!({ "part": { "diameter_mm": 20, "radius_mm": 21 }, "roughing": null }),
        ),
        ("freeform", &freeform, json!({})),
        (
            "round flat",
            &plan,
            json!({ "part": { "diameter_mm": 2 }, "path.linking": "zig_zag", "machine": null }),
        ),
        (
            "flat with a short entry",
            &plan,
            json!({ "path.linking": "zig_zag", "path.entry_mm": 0.01, "limits": limits, "machine": null }),
        ),
    ];
    let job = |(name, case, changes): (&str, &Value, Value)| {
        (name.into(), open(&with(case.clone(), changes)))
    };
    jobs.map(job).into()
}

#[test]
fn every_program_reads_as_it_did() {
    let mut snapshot = Snapshot::default();
    for (name, case) in presets().chain(other_jobs()) {
        for options in [
            json!({ "dialect": "iso" }),
            json!({ "dialect": "g71" }),
            json!({ "units": "inch", "tool_number": 3, "x_is_diameter": true, "tolerance_nm": 20, "after_spindle": "G04 P2" }),
        ] {
            snapshot.line(format!("# {}, {options}", name.trim()));
            match nc_program(&case, &NcOptions::from_value(&options).unwrap()) {
                Ok(text) => snapshot.program(&text),
                Err(error) => snapshot.data(json!([error.field, error.message])),
            }
        }
    }
    snapshot.hold_to("programs");
}

#[test]
fn every_part_shows_what_it_showed() {
    let mut snapshot = Snapshot::default();
    let units = UnitSystem::Metric;
    for (name, case) in presets().chain(other_jobs()) {
        let plots = match &case {
            Case::FlyCut(cut) if cut.part.is_some() => "part_shift chip thickness",
            Case::Turning(cut) if cut.part.is_some() => {
                "part_window part_chip part_stock part_feed section thickness"
            }
            _ => continue,
        };
        let case = case.prepare().unwrap();
        for topic in "cut part_shape part_tool part_finish part_time halving".split(' ') {
            snapshot.line(format!("# {name}: {topic}"));
            snapshot.report(&view::report(&case, named(topic), units).unwrap());
        }
        for plot in format!("part_shape part_tool part_finish map outline {plots}").split(' ') {
            snapshot.line(format!("# {name}: {plot}"));
            let request =
                json!({ "name": plot, "units": units, "samples": [60, 40], "place": [0.6, -0.3] });
            match view::figure(&case, &serde_json::from_value(request).unwrap()) {
                Ok(figure) => snapshot.figure(&figure),
                Err(error) => snapshot.data(json!(error.field)),
            }
        }
        snapshot.figure(&view::machine(&case, 0.51, 0.9, units).unwrap());
    }
    snapshot.hold_to("parts");
}

#[test]
fn a_worn_tool_and_a_real_machine_show_what_they_showed() {
    for name in ["case-v1-wear", "case-v1-plan"] {
        of_case(&open(&stored(name))).hold_to(name);
    }
}

#[test]
fn files_and_searches_show_what_they_showed() {
    let mut snapshot = Snapshot::default();
    let (cut, turned) = (prepared(&zhang()), prepared(&stored("case-v1-turning")));
    let file = write_surface(&measured::example::of(&cut).unwrap(), SurfaceFormat::Sdf).unwrap();
    let reading = read_surface(&file, &Default::default()).unwrap();
    let options = crate::texture::options(json!({ "level": "plane", "lowpass_um": 2.5 }));
    let diagnosis = Diagnosis::of(&reading.map, &cut, &options, &mut |_| ()).unwrap();
    let planned = prepared(&stored("case-v1-plan"));
    let (plan, optimum) = (
        planned.fly_cut().unwrap(),
        cusplab::optimise(&planned.given).unwrap(),
    );
    let readings = [(500, 0.2), (1500, 0.41), (3000, 0.62)]
        .map(|(m, um)| json!({ "distance_m": m, "land_um": um }));
    let log =
        json!({ "version": 1, "tools": [{ "name": "T", "limit_um": 1, "readings": readings }] });
    let trend = Trend::new(WearLog::from_value(&log).unwrap().tools.remove(0));
    let ridge = (0..80).map(|k| {
        (
            0.1 * f64::from(k),
            (1.0 - (0.1 * f64::from(k) - 4.0).abs()).max(0.0) + 0.01 * f64::from(k).sin(),
        )
    });
    let ridge = ridge_fit::fit(ridge.collect()).unwrap();
    for units in SYSTEMS {
        snapshot.line(format!("# measured, {units:?}"));
        snapshot.study(cusplab::view::measured::overview(&reading, &options, units));
        snapshot.study(view::measured::analysis(
            &view::measured::Analysis::of(&reading.map, &options, &mut |_| ()).unwrap(),
            units,
        ));
        snapshot.study(view::measured::diagnosis(&diagnosis, units));

        snapshot.line(format!("# edge and forces, {units:?}"));
        let request = edge_study::EdgeRequest {
            units,
            ..Default::default()
        };
        snapshot.study(edge_study::study(&[examples::edge().into_bytes()], &request).unwrap());
        let text = examples::forces();
        let forces = Record::read(text.as_bytes())
            .unwrap()
            .forces(&Default::default());
        snapshot.study(view::turning::forces::study(&forces.unwrap(), units));
        let request = profile_spectrum::ProfileRequest {
            units,
            ..Default::default()
        };
        let rates = turned.process().rates();
        snapshot.study(
            profile_spectrum::study(examples::profile().as_bytes(), &rates, &request).unwrap(),
        );

        snapshot.line(format!("# optimiser, trend and ridge, {units:?}"));
        snapshot.group(
            &cusplab::view::fly_cut::plan::optimiser::summary(
                plan,
                &optimum,
                &cusplab::outlook::Assessment::of(&planned).unwrap(),
                units,
            )
            .unwrap(),
        );
        snapshot.figure(
            &cusplab::view::fly_cut::plan::optimiser::front(plan, &optimum, units).unwrap(),
        );
        snapshot.group(&view::fly_cut::wear::trend::summary(&trend, units));
        snapshot.figure(&view::fly_cut::wear::trend::figure(&trend, units));
        snapshot.figure(&view::fly_cut::wear::ridge_fit::figure(&ridge, units));

        snapshot.line(format!("# comparison, {units:?}"));
        snapshot.data(json!(compare::tables(&cut, &planned, units).unwrap()));
        for name in ["curve", "map"] {
            let request = serde_json::from_value(json!({ "name": name, "units": units })).unwrap();
            snapshot.figure(&compare::figure(&planned, &cut, &request).unwrap());
        }
    }
    snapshot.hold_to("files and searches");
}

#[test]
fn an_optic_shows_what_it_showed() {
    let mut snapshot = Snapshot::default();
    let case = with(
        stored("case-v1-recut"),
        json!({ "part": { "diameter_mm": 50, "radius_mm": 400 } }),
    );
    let bytes = write_surface(&cusplab::optic::example::of(None), SurfaceFormat::X3p).unwrap();
    let band = json!({ "shortest_mm": 1, "longest_mm": 6 });
    let tolerances = json!({ "irregularity": 0.5, "rms": 50, "slope_rms_urad": 20, "ripple_rms_nm": 3, "roughness_rms_nm": 1, "psd_a": 1e-7, "psd_b": 2, "psd_band": band });
    for (units, unit) in SYSTEMS.into_iter().zip(["nm", "waves"]) {
        let file = view::optic::OpticFile {
            file: &read_surface(&bytes, &Default::default()).unwrap(),
            options: &crate::optic_maps::options(
                json!({ "unit": unit, "ripple": band, "tolerances": tolerances }),
            ),
            as_cut: &prepared(&case),
            units,
        };
        let last = &mut Default::default();
        for which in ["form", "ripple", "acceptance"] {
            snapshot.study(file.study(named(which), last).unwrap());
        }
        snapshot.study(file.correction(last).unwrap());
    }
    snapshot.hold_to("optic");
}
