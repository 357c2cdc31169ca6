//! Text files as people save them: UTF-8 or UTF-16, with or without a byte-order mark, with any line ends.
//!
//! Every file but Hoon source is read through here. Hoon source is bytes, and Hoon decides which are allowed.

use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};

use super::files;

const BYTE_ORDER_MARK: char = '\u{feff}';
pub const UTF16_ADVICE: &str = "this file looks like UTF-16; save it as UTF-8 without a byte order mark";

/// A decoded file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TextFile {
    /// The text without a byte-order mark. Every line, the last included, ends in `\n`.
    pub text: String,
    pub style: TextStyle,
}

/// How a file was saved, so that it can be saved the same way again. The default is UTF-8 with `\n`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TextStyle {
    encoding: Encoding,
    has_mark: bool,
    line_end: LineEnd,
    lacks_last_newline: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Encoding {
    #[default]
    Utf8,
    Utf16Little,
    Utf16Big,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum LineEnd {
    #[default]
    Unix,
    Windows,
    ClassicMac,
}

impl Encoding {
    /// Without a mark, UTF-16 shows by the zero half of a first character in ASCII.
    fn of(bytes: &[u8]) -> Encoding {
        match bytes {
            [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => Encoding::Utf16Little,
            [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => Encoding::Utf16Big,
            _ => Encoding::Utf8,
        }
    }

    /// The encoding of some bytes, and their text with its mark and line ends.
    fn decode(bytes: &[u8]) -> Result<(Encoding, String)> {
        let encoding = Encoding::of(bytes);
        let raw = match encoding {
            Encoding::Utf8 => decode_utf8(bytes)?.to_owned(),
            Encoding::Utf16Little => decode_utf16(bytes, u16::from_le_bytes)?,
            Encoding::Utf16Big => decode_utf16(bytes, u16::from_be_bytes)?,
        };
        ensure!(encoding == Encoding::Utf8 || !raw.contains('\0'), "it is neither UTF-8 nor UTF-16; save it as UTF-8");
        Ok((encoding, raw))
    }

    fn encode(self, text: String) -> Vec<u8> {
        match self {
            Encoding::Utf8 => text.into_bytes(),
            Encoding::Utf16Little => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Encoding::Utf16Big => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        }
    }
}

impl LineEnd {
    /// The kind that ends the first line.
    fn of(text: &str) -> LineEnd {
        match text.split_once('\n') {
            Some((first, _)) if first.ends_with('\r') => LineEnd::Windows,
            None if text.contains('\r') => LineEnd::ClassicMac,
            _ => LineEnd::Unix,
        }
    }

    fn as_str(self) -> &'static str {
        match self {
            LineEnd::Unix => "\n",
            LineEnd::Windows => "\r\n",
            LineEnd::ClassicMac => "\r",
        }
    }
}

impl TextFile {
    pub fn read(path: &Path) -> Result<TextFile> {
        TextFile::decode(&files::read(path)?).with_context(|| format!("cannot read {}", path.display()))
    }

    pub fn decode(bytes: &[u8]) -> Result<TextFile> {
        let (encoding, raw) = Encoding::decode(bytes)?;
        let line_end = LineEnd::of(&raw);
        let mut text = raw.trim_start_matches(BYTE_ORDER_MARK).replace("\r\n", "\n");
        if line_end == LineEnd::ClassicMac {
            text = text.replace('\r', "\n");
        }
        let lacks_last_newline = !text.is_empty() && !text.ends_with('\n');
        if lacks_last_newline {
            text.push('\n');
        }
        let has_mark = raw.starts_with(BYTE_ORDER_MARK);
        Ok(TextFile { text, style: TextStyle { encoding, has_mark, line_end, lacks_last_newline } })
    }
}

impl TextStyle {
    /// The bytes of a text, whose lines end in `\n`, saved in this style.
    fn encode(self, text: &str) -> Vec<u8> {
        let text = text.strip_suffix('\n').filter(|_| self.lacks_last_newline).unwrap_or(text);
        let mut text = text.replace('\n', self.line_end.as_str());
        if self.has_mark {
            text.insert(0, BYTE_ORDER_MARK);
        }
        self.encoding.encode(text)
    }

    /// Replaces a file, atomically, with a text saved in this style.
    pub fn write(self, path: &Path, text: &str) -> Result<()> {
        files::write_atomically(path, &self.encode(text))
    }
}

/// Changes the text of a file, which is handed over with its mark and line ends as they are, and keeps its encoding.
pub fn edit(bytes: &[u8], change: impl FnOnce(&str) -> String) -> Result<Vec<u8>> {
    let (encoding, raw) = Encoding::decode(bytes)?;
    Ok(encoding.encode(change(&raw)))
}

/// Hoon source that has to be text, exactly as it was saved.
pub fn read_source(path: &Path) -> Result<String> {
    Ok(decode_utf8(&files::read(path)?).with_context(|| format!("cannot read {}", path.display()))?.to_owned())
}

pub fn looks_like_utf16(bytes: &[u8]) -> bool {
    Encoding::of(bytes) != Encoding::Utf8
}

/// Bytes as text, or an error that names the first line that is not UTF-8.
pub fn decode_utf8(bytes: &[u8]) -> Result<&str> {
    str::from_utf8(bytes).map_err(|error| {
        if looks_like_utf16(bytes) {
            return anyhow!(UTF16_ADVICE);
        }
        let line = 1 + bytes[..error.valid_up_to()].iter().filter(|byte| **byte == b'\n').count();
        anyhow!("line {line} is not valid UTF-8; save the file as UTF-8")
    })
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let units: Vec<u16> = pairs.iter().copied().map(unit).collect();
    String::from_utf16(&units).ok().filter(|_| odd_byte.is_empty()).context("it begins as UTF-16 but is damaged")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_style_reads_alike_and_is_written_back() {
        let saved: [&[u8]; 8] = [
            b"a\n\xc3\xa9\n",
            b"a\n\xc3\xa9",
            b"a\r\n\xc3\xa9\r\n",
            b"a\r\xc3\xa9\r",
            b"\xef\xbb\xbfa\r\n\xc3\xa9",
            b"\xff\xfea\0\r\0\n\0\xe9\0\r\0\n\0",
            b"\xfe\xff\0a\0\n\0\xe9\0\n",
            b"a\0\n\0\xe9\0",
        ];
        for bytes in saved {
            let file = TextFile::decode(bytes).unwrap();
            assert_eq!(file.text, "a\né\n", "{bytes:?}");
            assert_eq!(file.style.encode(&file.text), bytes);
        }
    }

    #[test]
    fn other_encodings_are_refused_with_the_cause() {
        let message = |bytes| TextFile::decode(bytes).unwrap_err().to_string();
        assert!(message(b"a\n\xe9\n").contains("line 2 is not valid UTF-8"));
        assert!(message(b"\xff\xfea\0b").contains("UTF-16"));
        assert!(message(b"\xff\xfe\0\0a\0\0\0").contains("neither"));
    }
}
