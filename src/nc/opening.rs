//! What the top of a program tells its operator.

use super::cutter_path::{CutterPath, Note, NoteKind};
use super::numbers::{speed, word};
use super::options::{NcDialect, NcOptions, NcUnits, WHAT_X_IS};

fn note_text(note: &Note, options: &NcOptions) -> String {
    let start = if note.kind == NoteKind::Fact {
        ""
    } else {
        "WARNING: "
    };
    let fill = |text: String, mm: &f64| {
        text.replacen("{}", &word(mm / options.mm_per_unit(), 6, false), 1)
    };
    note.lengths
        .iter()
        .fold(format!("{start}{}", note.text), fill)
}

/// What the operator must check before this control runs a servo's path, if anything.
fn servo_caution(path: &CutterPath, dialect: NcDialect) -> Option<String> {
    match dialect {
        _ if !path.is_servo() => None,
        NcDialect::Moore => None,
        NcDialect::Iso | NcDialect::G71 => Some(
            "WARNING: CHECK HOW YOUR CONTROL ENGAGES THE C AXIS, COUNTS ITS TURNS AND READS G93"
                .into(),
        ),
        // Under G93 its interpreter never feeds slower than 0.1 of the program's unit in a minute.
        NcDialect::LinuxCnc => {
            let roughing_rpm = path.roughing.map_or(0.0, |roughing| roughing.rpm);
            let degrees = speed(6.0 * path.rpm.max(roughing_rpm), path.rate_error);
            Some(format!(
                "LINUXCNC SPEEDS C UP WHERE X AND Z BARELY MOVE. SET ITS MAX_VELOCITY TO {degrees} DEGREES A SECOND"
            ))
        }
    }
}

/// The texts of the comments that open a program. With two tools, `rougher` holds their numbers and
/// the nose radius of the first.
pub fn opening_comments(
    path: &CutterPath,
    options: &NcOptions,
    rougher: Option<([u32; 2], f64)>,
) -> Vec<String> {
    let text = |note: &Note| note_text(note, options);
    let (limits, others): (Vec<_>, Vec<_>) =
        (path.notes.iter()).partition(|note| note.kind == NoteKind::BrokenLimit);
    let unit = if options.units == NcUnits::Inch {
        "INCH"
    } else {
        "MM"
    };
    let mut comments = vec![format!("CUSPLAB {}, IN {unit}", path.title)];
    comments.extend(limits.into_iter().map(text));
    comments.push("NOT PROVEN ON A MACHINE. DRY RUN IT ABOVE THE PART FIRST".into());
    if options.dialect == NcDialect::Iso && path.follows_curves {
        comments.push("NOT FOR LINUXCNC, WHICH WOULD MERGE THESE SHORT MOVES".into());
    }
    let x = match path.is_lathe {
        true => WHAT_X_IS[usize::from(options.x_is_diameter)],
        false => "",
    };
    comments.push(format!("{x}{}", text(&path.zero)));
    comments.extend(others.into_iter().map(text));
    if let Some(([roughing, finishing], nose)) = rougher {
        let words = format!(
            "TOOL {roughing} ROUGHS, WITH A NOSE RADIUS OF {{}}. TOOL {finishing} FINISHES. KEEP EACH CLEAR WHILE THE OTHER CUTS"
        );
        comments.push(text(&Note::fact(words, &[nose])));
    }
    comments.extend(servo_caution(path, options.dialect));
    if speed(path.rpm, path.rate_error).contains('.') {
        comments.push(
            "WARNING: MANY CONTROLS NEED A WHOLE SPINDLE SPEED. ROUND IT IN THE CASE, NOT HERE"
                .into(),
        );
    }
    comments
}
