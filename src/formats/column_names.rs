//! The words of a column's name, which ends with its unit.

/// Splits a column's name into words in lower case, with `u` for `µ` however that is written.
///
/// Sometimes the last words are not the whole unit, as when it has a factor or its `µ` was lost. An
/// empty word is then added at the end, so that no unit matches.
pub fn name_words(name: &str) -> Vec<String> {
    let mut name = name.to_lowercase().replace('μ', "µ").replace('”', "\"");
    for (written, plain) in [
        ("µ\"", "µin"),
        ("u\"", "µin"),
        ("(u/min", "(1/min"),
        ("[u/min", "[1/min"),
    ] {
        name = name.replace(written, plain);
    }
    let mut words: Vec<String> = Vec::new();
    for word in name
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
    {
        let is_micro = |before: &mut String| match before.as_str() {
            "µ" | "micro" | "mu" => word == "m" || word.starts_with("in"),
            // A lone `u` means micro only before an inch. Before `m` it is the name of a
            // coordinate.
            "u" => name.contains("u in") || name.contains("u-in"),
            _ => false,
        };
        let micro = words.pop_if(is_micro).map_or("", |_| "u");
        words.push(format!("{micro}{word}"));
    }
    let starts_with_a_number = |inside: &str| {
        inside.starts_with(|c: char| c.is_ascii_digit()) && !inside.starts_with("1/")
    };
    let is_partial = name.split(['(', '[']).skip(1).any(starts_with_a_number)
        || [
            "10^",
            "1e-",
            "x10",
            "×10",
            "?m",
            "?in",
            "\u{fffd}m",
            "\u{fffd}in",
        ]
        .iter()
        .any(|sign| name.contains(sign));
    words.extend(is_partial.then(String::new));
    words.iter().map(|word| word.replace('µ', "u")).collect()
}

/// Returns whether a column's name says that it counts pixels or points, and so holds no lengths.
pub fn names_a_count(name: &str) -> bool {
    const COUNTS: [&str; 12] = [
        "px", "pix", "pixel", "pixels", "index", "idx", "point", "sample", "no", "row", "col",
        "column",
    ];
    // The last word decides, since “sample position” is a length.
    (name_words(name).last()).is_some_and(|word| COUNTS.contains(&word.as_str()))
}
