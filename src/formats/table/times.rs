//! Times as people write them: `18,5`, `1 250`, `1:06.0`, `12 s`, `1 min 6 s`.

use unicode_normalization::UnicodeNormalization;

use super::DecimalMark;
use super::grid::{Cell, Kind};
use super::vocabulary::fold;
use crate::formats::error::quoted;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Unit {
    pub name: &'static str,
    pub seconds: f64,
}

pub(super) const SECOND: Unit = Unit { name: "s", seconds: 1.0 };
pub(super) const HOUR: Unit = Unit { name: "h", seconds: 3600.0 };
const MINUTE: Unit = Unit { name: "min", seconds: 60.0 };

fn unit(word: &str) -> Option<Unit> {
    // Folding takes Korean syllables apart.
    Some(match word.nfc().collect::<String>().as_str() {
        "s" | "sec" | "secs" | "second" | "seconds" | "sek" | "sekunde" | "sekunden" | "seconde"
        | "secondes" | "seg" | "segundo" | "segundos" | "sn" | "saniye" | "detik" | "dtk" | "秒" | "초" => {
            SECOND
        }
        "m" | "min" | "mins" | "minute" | "minutes" | "minuten" | "minuto" | "minutos" | "mn" | "dk"
        | "dakika" | "menit" | "minit" | "分" | "分钟" | "分鐘" | "분" | "sam" | "smv" => MINUTE,
        "h" | "hr" | "hrs" | "hour" | "hours" | "stunden" | "heure" | "heures" | "hora" | "horas" | "jam"
        | "小时" => HOUR,
        "ms" => Unit { name: "ms", seconds: 0.001 },
        "cmin" => Unit { name: "cmin", seconds: 0.6 },
        "tmu" => Unit { name: "TMU", seconds: 0.036 },
        _ => return None,
    })
}

/// The unit that a header names, as in "Zeit [s]" or "durationSec". The last one counts, as in "SAM (s)".
pub(super) fn unit_in(header: &str) -> Option<Unit> {
    // "Model S" and "Robot M" name no unit, and "1/100 min" is not the one that it seems.
    let marked = |word: &&str| {
        word.len() > 1 || !header.contains(word.to_uppercase().as_str()) || header.ends_with([')', ']'])
    };
    let folded = fold(header);
    if folded.contains("100") { None } else { folded.split(' ').rev().filter(marked).find_map(unit) }
}

/// A time as one cell gives it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Written {
    Bare(f64),
    In(f64, Unit),
    /// `1:06`, as 66 of the smaller unit.
    Clock(f64),
}

/// Full-width digits and typographic signs as their plain forms.
fn plain(text: &str) -> String {
    if text.is_ascii() {
        text.to_owned()
    } else {
        text.nfkc().collect::<String>().replace(['−', '–'], "-").replace('’', "'")
    }
}

/// The mark that a number proves to be the decimal one; `1,234` proves nothing.
pub(super) fn evident_mark(text: &str) -> Option<DecimalMark> {
    let digits = text
        .trim_matches(|c: char| !c.is_ascii_digit() && !matches!(c, '.' | ','))
        .trim_end_matches(['.', ',']);
    let at = digits.rfind(['.', ','])?;
    let (whole, sign, fraction) = (&digits[..at], &digits[at..=at], &digits[at + 1..]);
    let (this, other) = if sign == "." {
        (DecimalMark::Point, DecimalMark::Comma)
    } else {
        (DecimalMark::Comma, DecimalMark::Point)
    };
    let could_group = fraction.len() == 3
        && whole.parse::<u16>().is_ok_and(|first| (1..1000).contains(&first))
        && !whole.starts_with('0');
    if whole.contains(sign) { Some(other) } else { (!could_group).then_some(this) }
}

/// Whether it is like `1,234`, which is a thousand times more under one mark than under the other.
pub(super) fn is_ambiguous(cell: &Cell) -> bool {
    cell.kind == Kind::Text
        && cell.text.trim_end_matches(['.', ',']).contains(['.', ','])
        && evident_mark(&cell.text).is_none()
}

fn number(text: &str, usual: DecimalMark) -> Option<f64> {
    let decimal = if evident_mark(text).unwrap_or(usual) == DecimalMark::Point { '.' } else { ',' };
    let (whole, fraction) = text.trim().split_once(decimal).unwrap_or((text.trim(), ""));
    let mut groups = whole.split(['.', ',', ' ', '\'']);
    let mut digits = groups.next()?.to_owned();
    let first = digits.trim_start_matches(['-', '+']).len();
    for group in groups {
        if group.len() != 3 || !(1..=3).contains(&first) {
            return None;
        }
        digits += group;
    }
    let joined = if fraction.is_empty() { digits } else { format!("{digits}.{fraction}") };
    joined.parse().ok().filter(|number: &f64| number.is_finite())
}

pub(super) fn parse(cell: &Cell, usual: DecimalMark) -> Result<Written, String> {
    let (text, shown) = (plain(&cell.text), || quoted(&cell.text));
    let usual = if cell.kind == Kind::Number { DecimalMark::Point } else { usual };
    if cell.kind == Kind::Date {
        return Err(format!(
            "the spreadsheet has turned this into the date {}; type the time again as a number",
            shown()
        ));
    }
    let written =
        number(&text, usual).map(Written::Bare).or_else(|| clock(&text)).or_else(|| with_units(&text, usual));
    written.ok_or_else(|| {
        format!("{} is not a time; write a number such as 12.5, or minutes and seconds such as 1:06", shown())
    })
}

fn clock(text: &str) -> Option<Written> {
    let (larger, last) = text.rsplit_once(':')?;
    let last = last.replace(',', ".").parse::<f64>().ok().filter(|last| (0.0..60.0).contains(last))?;
    let whole = |text: &str| text.parse::<u32>().ok().map(f64::from);
    Some(match larger.split_once(':') {
        Some((hours, minutes)) => Written::In(whole(hours)? * 3600.0 + whole(minutes)? * 60.0 + last, SECOND),
        None => Written::Clock(whole(larger)? * 60.0 + last),
    })
}

/// `12 s` keeps its unit; `1 min 6 s` and `1'06"` become seconds.
fn with_units(mut text: &str, usual: DecimalMark) -> Option<Written> {
    let mut parts = Vec::new();
    while !text.is_empty() && parts.len() < 3 {
        let (amount, rest) =
            text.split_at(text.find(|c: char| c.is_alphabetic() || matches!(c, '\'' | '"' | '′'))?);
        let (word, rest) = rest.split_at(rest.find(|c: char| c.is_ascii_digit()).unwrap_or(rest.len()));
        let unit = match word.trim() {
            "'" | "′" => MINUTE,
            "\"" | "''" | "′′" => SECOND,
            word => unit(&fold(word))?,
        };
        parts.push((number(amount, usual)?, unit));
        text = rest;
    }
    match parts[..] {
        _ if !text.is_empty() => None,
        [] => None,
        [(amount, unit)] => Some(Written::In(amount, unit)),
        _ => Some(Written::In(parts.iter().map(|(amount, unit)| amount * unit.seconds).sum(), SECOND)),
    }
}

pub(super) fn is_time(cell: &Cell) -> bool {
    cell.text.starts_with(|c: char| c.is_numeric() || matches!(c, '-' | '−' | '+' | '.' | ','))
        && cell.text.len() < 40
        && parse(cell, DecimalMark::Point).is_ok()
}

/// The amount in a cell, whatever its unit.
pub(super) fn amount(cell: &Cell) -> Option<f64> {
    parse(cell, DecimalMark::Point)
        .ok()
        .map(|(Written::Bare(amount) | Written::In(amount, _) | Written::Clock(amount))| amount)
}
