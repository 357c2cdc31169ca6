//! Nouns as Hoon source.

use std::fmt::Write;

/// The literal of a cord with these bytes, in printable ASCII.
pub(crate) fn cord(bytes: &[u8]) -> String {
    let mut text = String::from("'");
    for &byte in bytes {
        let _ = match byte {
            b'\'' | b'\\' | ..b' ' | 0x7f.. => write!(text, "\\{byte:02x}"),
            _ => text.write_char(byte.into()),
        };
    }
    text + "'"
}
