//! The one place where bytes become text: size, encoding, line ends and stray marks.

use super::ReadError;
use crate::model::limits;

/// Decodes bytes that are not Unicode, and names the encoding that it took.
pub(super) type Legacy<'a> = &'a dyn Fn(&[u8]) -> (String, &'static str);

pub(super) struct Decoded {
    /// With `\n` for every line end.
    pub text: String,
    /// The encoding, if the file did not mark it.
    pub guessed: Option<&'static str>,
}

impl Decoded {
    pub fn note(&self) -> Option<String> {
        self.guessed.map(|encoding| {
            format!(
                "The file is not valid Unicode and was read as {encoding}. If names look wrong, save it as UTF-8."
            )
        })
    }
}

pub(super) fn too_large() -> ReadError {
    let limit = limits::FILE_BYTES >> 20;
    ReadError::whole(format!(
        "the data is larger than the limit of {limit} MB; keep only the line's own data"
    ))
}

pub(super) fn check_size(bytes: usize) -> Result<(), ReadError> {
    if bytes > limits::FILE_BYTES { Err(too_large()) } else { Ok(()) }
}

pub(super) fn decode(bytes: &[u8], legacy: Legacy) -> Result<Decoded, ReadError> {
    check_size(bytes.len())?;
    let mut guessed = None;
    let mut text = match bytes {
        [0xFF, 0xFE, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ if zeros_at(bytes, 1) => utf16(bytes, u16::from_le_bytes),
        _ if zeros_at(bytes, 0) => utf16(bytes, u16::from_be_bytes),
        _ => std::str::from_utf8(bytes).map(str::to_owned).unwrap_or_else(|_| {
            let (text, encoding) = legacy(bytes);
            guessed = Some(encoding);
            text
        }),
    };
    // DOS ends a file with Ctrl-Z, and some tools pad one with zeros.
    text.truncate(text.trim_end_matches(['\u{1a}', '\0', '\r', '\n']).len());
    if text.contains('\0') {
        return Err(ReadError::whole(
            "this is not text; give a table, a workbook, problem JSON, a tagged file or an .IN2 file",
        ));
    }
    if text.contains(['\u{feff}', '\u{200b}']) {
        text.retain(|c| !matches!(c, '\u{feff}' | '\u{200b}'));
    }
    if text.contains('\r') {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    if text.trim().is_empty() {
        return Err(ReadError::whole("the file is empty; give one that lists the line's tasks"));
    }
    Ok(Decoded { text, guessed })
}

/// UTF-8 into which a few bytes of a code page have strayed.
pub(super) fn patched_utf8(bytes: &[u8]) -> Option<(String, &'static str)> {
    let sound: usize =
        bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    let stray: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    let text = bytes.utf8_chunks().map(|chunk| chunk.valid().to_owned() + &latin1(chunk.invalid()));
    (sound >= 3 * stray || bytes.starts_with(b"\xEF\xBB\xBF"))
        .then(|| (text.collect(), "UTF-8 mixed with Latin-1"))
}

/// Whether this is UTF-16 without a mark, whose digits and separators have a zero in this half.
fn zeros_at(bytes: &[u8], half: usize) -> bool {
    let pairs = || bytes.chunks_exact(2).take(200);
    let zeros = pairs().filter(|pair| pair[half] == 0 && pair[1 - half] != 0).count();
    zeros > 0 && zeros * 3 >= pairs().count()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.as_chunks().0.iter().map(|&pair| unit(pair));
    char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let units = bytes.as_chunks().0.iter().map(|&four| unit(four));
    units.map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn latin1(bytes: &[u8]) -> String {
    bytes.iter().map(|&byte| char::from(byte)).collect()
}

/// The guess that needs no tables.
pub(super) fn western(bytes: &[u8]) -> (String, &'static str) {
    patched_utf8(bytes).unwrap_or_else(|| (latin1(bytes), "Latin-1"))
}
