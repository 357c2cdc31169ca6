//! JSON. Unlike a general parser, zuse keeps each number's text and drops `\u0000`.

use super::octs::Octs;
use crate::cell;
use crate::jets::Entry;
use crate::jets::argument::{items, punt, read};
use crate::jets::bit_string::span;
use crate::limits::{Budget, Limit};
use crate::nock::{Context, JetResult};
use crate::noun::{Atom, Noun, treap};

pub(super) const JETS: &[Entry] = &[
    gate!("en:json:html", encode, "(turn a en:json:html)", [JsonValues]),
    gate!("de:json:html", decode, "(turn a de:json:html)", [JsonTexts]),
];

const FUEL_PER_VALUE: u64 = 16;

fn encode(context: &Context, value: &Noun) -> JetResult {
    let mut writer = JsonWriter { budget: context.budget, text: Vec::new() };
    writer.value(value)?;
    Ok(Atom::from_bytes(&writer.text).into())
}

struct JsonWriter<'a> {
    budget: &'a Budget,
    text: Vec<u8>,
}

impl JsonWriter<'_> {
    fn value(&mut self, value: &Noun) -> JetResult<()> {
        let budget = self.budget;
        budget.spend(FUEL_PER_VALUE)?;
        if value.is_zero() {
            return Ok(self.put(b"null")?);
        }
        let (tag, body): (usize, &Noun) = read(value)?;
        match u8::try_from(tag) {
            Ok(b'b') => Ok(self.put(if read(body)? { b"true" } else { b"false" })?),
            Ok(b'n') => Ok(self.put(&Octs::whole(read(body)?).low_first(budget)?)?),
            Ok(b's') => self.string(body),
            Ok(b'a') => self.sequence(*b"[]", &mut items(budget, body)?, Self::value),
            Ok(b'o') => {
                let entries = treap::items(body, Noun::head).map_or_else(punt, Ok)?;
                self.sequence(*b"{}", &mut entries.into_iter().rev(), Self::entry)
            }
            _ => punt(),
        }
    }

    fn entry(&mut self, entry: &Noun) -> JetResult<()> {
        let [key, value] = read(entry)?;
        self.string(key)?;
        self.put(b":")?;
        self.value(value)
    }

    fn sequence(
        &mut self,
        [open, close]: [u8; 2],
        items: &mut dyn Iterator<Item = &Noun>,
        write: fn(&mut Self, &Noun) -> JetResult<()>,
    ) -> JetResult<()> {
        self.put(&[open])?;
        for (index, item) in items.enumerate() {
            self.put(if index == 0 { b"" } else { b"," })?;
            self.budget.descend(|| write(self, item))?;
        }
        Ok(self.put(&[close])?)
    }

    fn string(&mut self, string: &Noun) -> JetResult<()> {
        self.put(b"\"")?;
        for byte in Octs::whole(read(string)?).low_first(self.budget)? {
            match byte {
                b'\n' => self.put(b"\\n"),
                b'"' | b'\\' => self.put(&[b'\\', byte]),
                _ if byte.is_ascii_control() => self.put(format!("\\u{byte:04x}").as_bytes()),
                _ => self.put(&[byte]),
            }?;
        }
        Ok(self.put(b"\"")?)
    }

    fn put(&mut self, bytes: &[u8]) -> Result<(), Limit> {
        self.budget.check_atom(span(3, self.text.len() + bytes.len()))?;
        self.text.extend(bytes);
        Ok(())
    }
}

fn decode(context: &Context, text: &Atom) -> JetResult {
    decode_bytes(context.budget, &Octs::whole(text).low_first(context.budget)?, EscapedZero::Dropped)
}

/// What becomes of `\u0000`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::jets) enum EscapedZero {
    Dropped,
    Kept,
}

pub(in crate::jets) fn decode_bytes(budget: &Budget, text: &[u8], zero: EscapedZero) -> JetResult {
    let mut reader = JsonReader { budget, rest: text, zero };
    match reader.value() {
        Ok(value) => Ok(Noun::unit(reader.rest.is_empty().then_some(value))),
        Err(Unread::Malformed) => Ok(Noun::unit(None)),
        Err(Unread::Limit(limit)) => Err(limit.into()),
    }
}

enum Unread {
    Malformed,
    Limit(Limit),
}

impl From<Limit> for Unread {
    fn from(limit: Limit) -> Unread {
        Unread::Limit(limit)
    }
}

fn require(holds: bool) -> Result<(), Unread> {
    if holds { Ok(()) } else { Err(Unread::Malformed) }
}

struct JsonReader<'a> {
    budget: &'a Budget,
    rest: &'a [u8],
    zero: EscapedZero,
}

impl JsonReader<'_> {
    /// With the space around it.
    fn value(&mut self) -> Result<Noun, Unread> {
        self.budget.spend(FUEL_PER_VALUE)?;
        self.skip_space();
        let value = match self.rest.first() {
            Some(b'"') => cell!["s", self.string()?],
            _ if self.take(b"null") => Noun::ZERO,
            _ if self.take(b"true") => cell!["b", Noun::loobean(true)],
            _ if self.take(b"false") => cell!["b", Noun::loobean(false)],
            _ if self.take(b"[") => cell!["a", Noun::list(self.sequence(b"]", Self::value)?)],
            _ if self.take(b"{") => cell!["o", treap::map(self.sequence(b"}", Self::entry)?)],
            _ => cell!["n", self.number()?],
        };
        self.skip_space();
        Ok(value)
    }

    fn entry(&mut self) -> Result<(Noun, Noun), Unread> {
        // Sorting the entries costs more than reading them.
        self.budget.spend(4 * FUEL_PER_VALUE)?;
        self.skip_space();
        let key = self.string()?;
        self.skip_space();
        require(self.take(b":"))?;
        Ok((key.into(), self.value()?))
    }

    fn sequence<T>(&mut self, close: &[u8], item: fn(&mut Self) -> Result<T, Unread>) -> Result<Vec<T>, Unread> {
        let mut items = Vec::new();
        self.skip_space();
        while !self.take(close) {
            require(items.is_empty() || self.take(b","))?;
            items.push(self.budget.descend(|| item(self))?);
        }
        Ok(items)
    }

    fn number(&mut self) -> Result<Atom, Unread> {
        let start = self.rest;
        self.take(b"-");
        require(self.take(b"0") || self.take_digits())?;
        require(!self.take(b".") || self.take_digits())?;
        if self.take(b"e") || self.take(b"E") {
            let _has_sign = self.take(b"+") || self.take(b"-");
            require(self.take_digits())?;
        }
        Ok(Atom::from_bytes(&start[..start.len() - self.rest.len()]))
    }

    fn string(&mut self) -> Result<Atom, Unread> {
        require(self.take(b"\""))?;
        let mut bytes = Vec::new();
        loop {
            match self.next_byte()? {
                b'"' => return require(str::from_utf8(&bytes).is_ok()).map(|()| Atom::from_bytes(&bytes)),
                b'\\' => match self.escape()? {
                    '\0' if self.zero == EscapedZero::Dropped => {}
                    escaped => bytes.extend(escaped.encode_utf8(&mut [0; 4]).bytes()),
                },
                0..b' ' => return Err(Unread::Malformed),
                byte => bytes.push(byte),
            }
        }
    }

    fn escape(&mut self) -> Result<char, Unread> {
        Ok(match self.next_byte()? {
            byte @ (b'"' | b'/' | b'\\') => byte.into(),
            b'b' => '\x08',
            b't' => '\t',
            b'n' => '\n',
            b'f' => '\x0c',
            b'r' => '\r',
            b'u' => {
                let first = self.code_unit()?;
                let is_paired = (0xd800..0xdc00).contains(&first) && self.take(b"\\u");
                let units = [first, if is_paired { self.code_unit()? } else { 0 }];
                char::decode_utf16(units).next().and_then(Result::ok).ok_or(Unread::Malformed)?
            }
            _ => return Err(Unread::Malformed),
        })
    }

    fn code_unit(&mut self) -> Result<u16, Unread> {
        (0..4).try_fold(0, |high, _| {
            Ok(high << 4 | char::from(self.next_byte()?).to_digit(16).ok_or(Unread::Malformed)? as u16)
        })
    }

    fn next_byte(&mut self) -> Result<u8, Unread> {
        self.rest.split_off_first().copied().ok_or(Unread::Malformed)
    }

    fn take(&mut self, text: &[u8]) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    /// Whether there were any.
    fn take_while(&mut self, is_wanted: fn(&u8) -> bool) -> bool {
        let count = self.rest.iter().take_while(|byte| is_wanted(byte)).count();
        self.rest = &self.rest[count..];
        count > 0
    }

    fn take_digits(&mut self) -> bool {
        self.take_while(u8::is_ascii_digit)
    }

    fn skip_space(&mut self) {
        self.take_while(|byte| b" \t\n\r".contains(byte));
    }
}
