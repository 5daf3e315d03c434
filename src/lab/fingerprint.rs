//! A short name for any data, which stored runs rely on: it must be the same in every release.

use std::io::{self, Write};

use serde::Serialize;

/// FNV-1a, of 64 bits.
struct Hash(u64);

impl Write for Hash {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        bytes.iter().for_each(|&byte| self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The hash of a value's compact JSON, as 16 hexadecimal digits.
pub(super) fn fingerprint(value: &impl Serialize) -> String {
    let mut hash = Hash(0xcbf2_9ce4_8422_2325);
    // Neither the writer nor a type with text keys can fail.
    let _ = serde_json::to_writer(&mut hash, value);
    format!("{:016x}", hash.0)
}
