use cusplab::input::FieldKind;
use cusplab::view;
use std::fmt::Write;

/// `UPDATE_DOCS=1 cargo test manual` rewrites the page.
#[test]
fn the_list_of_inputs_matches_the_fields() {
    let mut page = String::from(
        "# Inputs\n\nEvery key of a case, with its limits. This page is made from the field \
         descriptions:\n`UPDATE_DOCS=1 cargo test manual`. Every process also takes [`trials`](trials.md#trials).\n",
    );
    for process in view::DESCRIPTIONS {
        writeln!(
            page,
            "\n## {} (`\"process\": \"{}\"`)\n",
            process.label, process.key
        )
        .unwrap();
        page += "| Key | Allowed | Meaning |\n|---|---|---|\n";
        for field in process.fields {
            let allowed = match field.kind {
                FieldKind::Flag => "`true`, `false`".into(),
                FieldKind::Text => "text".into(),
                FieldKind::Number(r) => {
                    let size = r.unit.shown(Default::default()).1;
                    format!(
                        "{} to {}",
                        r.min / size,
                        r.unit.quote(r.max, Default::default())
                    )
                }
                FieldKind::Choice { options } => options
                    .iter()
                    .map(|o| format!("`{}`", o.value))
                    .collect::<Vec<_>>()
                    .join(", "),
            };
            let optional = match (field.optional, field.default) {
                (false, _) => String::new(),
                (true, "none") => " (optional)".into(),
                (true, default) => format!(" (default: {default})"),
            };
            writeln!(
                page,
                "| `{}` | {allowed} | {}{optional}. {} |",
                field.path, field.label, field.help
            )
            .unwrap();
        }
    }
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/inputs.md");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(path, &page).unwrap();
    }
    assert_eq!(
        std::fs::read_to_string(path).unwrap().replace('\r', ""),
        page
    );
}
