//! Numbers and units that an instrument wrote as text.

use super::raw::fault;
use crate::error::{Result, require};
use crate::formats::dialect::with_e_exponent;
use crate::units::symbol_um;

/// Reads one word as a number. It may have a decimal comma, since instruments follow their
/// computer's settings. An error calls the number `what`.
pub fn number(word: Option<&str>, what: &str) -> Result<f64> {
    let Some(word) = word.map(str::trim) else {
        return Err(fault(format!("The file lacks {what}. Is it cut short?")));
    };
    let number = word.parse().or_else(|_| {
        let plain = word.replace(',', ".");
        with_e_exponent(&plain).unwrap_or(plain).parse()
    });
    number.map_err(|_| {
        fault(format!(
            "The file has “{word:.30}” for {what}, which is not a number."
        ))
    })
}

/// Reads exactly `count` numbers. The list grows as they are read, so a false count takes no
/// memory.
pub fn numbers<'a>(mut words: impl Iterator<Item = &'a str>, count: usize) -> Result<Vec<f64>> {
    let taken = words
        .by_ref()
        .take(count)
        .map(|word| number(Some(word), "a point"));
    let numbers = taken.collect::<Result<Vec<_>>>()?;
    check_count(numbers.len() + words.count(), count)?;
    Ok(numbers)
}

/// Refuses a file that has more or fewer values than its header says.
pub fn check_count(found: usize, count: usize) -> Result<()> {
    require!(
        found == count,
        "file",
        "The file is cut short, or its header is wrong: it needs {count} values and has {found}."
    );
    Ok(())
}

/// Returns the size in µm of an axis's unit, or `None` if the file leaves it empty. Fails for a
/// unit that is not a length.
pub fn unit_um(symbol: &str) -> Result<Option<f64>> {
    let um = symbol_um(symbol.trim_end_matches('.'));
    require!(
        um.is_some() || symbol.is_empty(),
        "file",
        "The file has an axis in “{symbol:.20}”, which is not a length."
    );
    Ok(um)
}
