//! CSV that a spreadsheet opens safely.

/// Returns whether a spreadsheet would run the text as a formula, once any leading `'` is gone.
fn is_live(text: &str) -> bool {
    text.trim_start_matches('\'')
        .starts_with(['=', '+', '-', '@', '\t', '\r'])
}

/// Makes a cell of the user's own text. Text that would run as a formula gets a leading `'`.
pub fn text(text: &str) -> String {
    format!("{}{text}", if is_live(text) { "'" } else { "" })
}

/// Takes off the `'` that [`text`] added, if it added one.
pub fn plain_text(cell: &str) -> &str {
    cell.strip_prefix('\'')
        .filter(|rest| is_live(rest))
        .unwrap_or(cell)
}

/// Writes rows of cells as CSV. It starts with a byte-order mark, without which Excel misreads µ.
pub fn write<Row: IntoIterator<Item = String>>(rows: impl IntoIterator<Item = Row>) -> String {
    let mut writer = csv::WriterBuilder::new()
        .flexible(true)
        .from_writer("\u{feff}".as_bytes().to_vec());
    for row in rows {
        // Writing to memory cannot fail.
        let _ = writer.write_record(row);
    }
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into()
}
