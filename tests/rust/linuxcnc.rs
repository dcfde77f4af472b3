//! LinuxCNC's own interpreter, `rs274`, on the programs that are written for it. `cargo xtask test`
//! runs these where it can unpack Debian's package, and elsewhere they show as ignored.

use crate::own_programs::{any_options, flat_jobs, raster_jobs, turned_jobs};
use crate::support::*;
use cusplab::dry_run::Run;
use proptest::prelude::*;
use serde_json::{Value, json};
use std::path::PathBuf;

/// The end of each straight move in mm, and its feed rate in mm/min, which is endless for G00.
fn interpreted(text: &str, name: &str) -> Vec<[f64; 4]> {
    let usr = PathBuf::from(std::env::var("CUSPLAB_LINUXCNC").expect("the folder of bin/rs274"));
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("program.ngc"), text).unwrap();
    std::fs::write(folder.join("tools.tbl"), "T3 P3 Z0\nT4 P4 Z0\n").unwrap();
    let output = std::process::Command::new(usr.join("bin/rs274"))
        .args(["-g", "-t", "tools.tbl", "program.ngc"])
        .env("LD_LIBRARY_PATH", usr.join("lib"))
        .env("HOME", &folder)
        .current_dir(&folder)
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let (mut size, mut rate, mut moves) = (1.0, 0.0, Vec::new());
    for line in String::from_utf8(output.stdout).unwrap().lines() {
        let (call, arguments) = line.trim_end_matches(')').split_once('(').unwrap();
        let number = |k: usize| {
            size * arguments
                .split(',')
                .nth(k)
                .unwrap()
                .trim()
                .parse::<f64>()
                .unwrap()
        };
        match call.rsplit(' ').next().unwrap() {
            "USE_LENGTH_UNITS" => size = if arguments.ends_with("MM") { 1.0 } else { 25.4 },
            "SET_FEED_RATE" => rate = number(0),
            "SET_NAIVECAM_TOLERANCE" => assert_eq!(number(0), 0.0),
            "STRAIGHT_FEED" => moves.push([number(0), number(1), number(2), rate]),
            "STRAIGHT_TRAVERSE" => moves.push([number(0), number(1), number(2), f64::INFINITY]),
            _ => {}
        }
    }
    moves
}

/// `rs274` prints four decimals, of the program's own unit.
fn assert_same_moves(text: &str, case: &Value, name: &str) {
    let run = Run::of(text, &prepared(case), &Default::default(), &mut |_| ()).unwrap();
    let (ours, theirs) = (Vec::from_iter(run.moves()), interpreted(text, name));
    let rounding = 0.51e-4 * if text.contains("G20") { 25.4 } else { 1.0 };
    assert!(
        ours.len() == theirs.len() && ours.len() > 3,
        "{} moves against {}",
        ours.len(),
        theirs.len()
    );
    for (ours, theirs) in ours.iter().zip(theirs) {
        // An axis that the program has not yet named is NaN, and a move of no length has no rate.
        let is_apart = |k: usize| (ours[k] - theirs[k]).abs() > rounding + 1e-6 * ours[k].abs();
        // Under G93 it never feeds slower than 0.1, which our servo programs warn of.
        let is_slowest = text.contains("BARELY MOVE") && ours[3] < 0.1 && theirs[3] == 0.1;
        assert!(
            !(0..3).any(is_apart) && (ours[3] == 0.0 || is_slowest || !is_apart(3)),
            "{ours:?} against {theirs:?}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    #[ignore = "needs LinuxCNC"]
    fn it_accepts_our_programs_and_makes_the_same_moves(
        case in prop_oneof![turned_jobs(), raster_jobs(), flat_jobs()],
        options in any_options(),
    ) {
        let own = json!({ "dialect": "linuxcnc", "tolerance_nm": 200, "tool_number": 3, "after_spindle": "G04 P2" });
        assert_same_moves(&program(&case, with(options, own)).unwrap(), &case, "ours");
    }
}

#[test]
#[ignore = "needs LinuxCNC"]
fn it_reads_loops_and_sums_as_we_do() {
    let text = "G21 G18 G7 S900 M3\nG0 X8 Z1\n#1=4 #<fall>=0.3\no1 while [#1 GE 0 AND 1 LT 2]\n\
        G1 X[2*#1] Z[-#<fall>*COS[#1*20]+2**2/8-ATAN[#1]/[9]/90] F[10+#1 MOD 3]\n#1=[#1-0.25]\no1 endwhile\n\
        G91 Z2\nX-1\nM2\n";
    assert_same_moves(text, &lathe(0.5, Value::Null), "loops");
}

#[test]
#[ignore = "needs LinuxCNC"]
fn it_makes_the_moves_of_a_servo_program_with_two_tools() {
    let part =
        json!({ "diameter_mm": 2, "radius_mm": 8, "radius_y_mm": 10, "inner_diameter_mm": 0.5 });
    let roughing =
        json!({ "blank": "flat", "depth_um": 40, "feed_um_rev": 50, "nose_radius_mm": 0.8 });
    let case = with(
        crate::every_part::turned(&part),
        json!({ "roughing": roughing }),
    );
    for own in [
        json!({}),
        json!({ "x_negative": true, "spindle_reversed": true, "x_is_diameter": true }),
    ] {
        let options = json!({ "dialect": "linuxcnc", "tolerance_nm": 200, "tool_number": 3, "roughing_tool_number": 4 });
        assert_same_moves(&program(&case, with(options, own)).unwrap(), &case, "servo");
    }
}
