//! Numbers and labels for pictures, where no browser is at hand to measure them.

/// A number with at most this many decimals, without trailing zeros. From 10 000, narrow spaces group
/// its digits, since a comma is the decimal mark of many readers.
pub fn decimals(value: f64, places: usize) -> String {
    // Formatting rounds a tie to the even digit, where readers expect 181.25 to become 181.3.
    let size = if value.abs() < 1e9 { value.abs().next_up() } else { value.abs() };
    let plain = format!("{size:.places$}");
    let (whole, fraction) = plain.split_once('.').unwrap_or((&plain, ""));
    let fraction = fraction.trim_end_matches('0');
    let mut out = String::new();
    if value < 0.0 && (whole != "0" || !fraction.is_empty()) {
        out.push('−');
    }
    for (index, digit) in whole.chars().enumerate() {
        if whole.len() > 4 && index > 0 && (whole.len() - index) % 3 == 0 {
            out.push('\u{202f}');
        }
        out.push(digit);
    }
    if !fraction.is_empty() {
        out.push('.');
        out.push_str(fraction);
    }
    out
}

/// A number with as many decimals as its size deserves.
pub fn number(value: f64) -> String {
    decimals(value, 1 + [100.0, 10.0, 1.0].iter().take_while(|&&size| value.abs() < size).count())
}

/// A share from 0 to 1 as a percentage.
pub fn percent(share: f64) -> String {
    decimals(100.0 * share, 1) + "%"
}

/// A count with its noun, such as `1 task` or `2 tasks`.
pub fn count(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", decimals(count as f64, 0), if count == 1 { "" } else { "s" })
}

/// The texts with commas between them.
pub fn list<'a>(texts: impl Iterator<Item = &'a str>) -> String {
    texts.collect::<Vec<_>>().join(", ")
}

/// A character's width in ems, on the generous side for the usual sans-serif fonts.
fn advance(character: char) -> f64 {
    match character {
        ' ' | '.' | ',' | ':' | 'i' | 'l' | 'j' | 'I' | '\'' | '·' | '\u{202f}' => 0.3,
        'f' | 'r' | 't' | '-' | '(' | ')' => 0.4,
        'm' | 'w' | 'M' | 'W' | '%' | '…' => 0.9,
        'A'..='Z' => 0.7,
        '0'..='9' => 0.64,
        '\u{1100}'.. => 1.0,
        _ => 0.59,
    }
}

/// About how wide a text is at a font size.
pub fn width(text: &str, size: f64) -> f64 {
    size * text.chars().map(advance).sum::<f64>()
}

/// The text, cut short with an ellipsis if it is wider than `room`; empty if not even a letter fits.
pub fn fit(text: &str, size: f64, room: f64) -> String {
    if width(text, size) <= room {
        return text.to_owned();
    }
    let mut left = room / size - advance('…');
    let fits = |&character: &char| {
        left -= advance(character);
        left >= 0.0
    };
    let start: String = text.chars().take_while(fits).collect();
    if start.is_empty() { start } else { [start.trim_end_matches([' ', ',']), "…"].concat() }
}

/// A list with commas, of which the entries that do not fit `room` are counted: `4, 7 +3`.
pub fn fit_list(list: &str, size: f64, room: f64) -> String {
    if width(list, size) <= room {
        return list.to_owned();
    }
    let entries = list.matches(", ").count() + 1;
    let shortened = list
        .match_indices(", ")
        .zip(1..)
        .map(|((at, _), kept)| format!("{} +{}", &list[..at], entries - kept));
    shortened.take_while(|text| width(text, size) <= room).last().unwrap_or_else(|| fit(list, size, room))
}

/// The text broken between words into at most two lines that fit `room`.
pub fn two_lines(text: &str, size: f64, room: f64) -> Vec<String> {
    let breaks = text.match_indices(' ').map(|(at, _)| at);
    match breaks.take_while(|&at| width(&text[..at], size) <= room).last() {
        Some(at) if width(text, size) > room => vec![text[..at].to_owned(), fit(&text[at + 1..], size, room)],
        _ => vec![fit(text, size, room)],
    }
}

/// The text with its first letter in upper case.
pub fn capitalized(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect()
}
