//! A Hoon file of a desk: its Ford imports, and then its body (`$pile`).

use std::ops::Range;

use hoon_interp::limits::Budget;
use hoon_interp::syntax::ast::{Hoon, Spec};
use hoon_interp::syntax::{Form, ParseError, ParseOptions, SourcePosition, parse_hoon_at, parse_spec_at};

use super::layout::{DeskPath, is_in_knot};
use crate::report::diagnostic::{place_of, syntax_error};

/// The second characters of the runes, in the order in which they must come.
const RUNES: &[u8] = b"?-+=~%$*";

pub struct ParsedFile {
    /// Whether it starts with `/?`, which imports nothing but is not Hoon either.
    has_version: bool,
    pub imports: Vec<Import>,
    /// Expressions and the bytes that spell them. Each is the subject of the next.
    pub body: Vec<(Hoon, Range<usize>)>,
}

impl ParsedFile {
    /// Whether the whole file is one expression, which can be compiled without Ford.
    pub fn is_plain_hoon(&self) -> bool {
        !self.has_version && self.imports.is_empty() && self.body.len() == 1
    }
}

pub struct Import {
    /// Nothing for `*name`, which exposes the names inside.
    pub face: Option<String>,
    pub wanted: Wanted,
    pub line: usize,
}

pub enum Wanted {
    /// `/-` and `/+`.
    Named { folder: &'static str, name: String },
    /// `/=`.
    Built(DeskPath),
    /// `/~`.
    Folder { spec: Spec, stem: Vec<String> },
    /// `/%`.
    Mark(String),
    /// `/$`.
    Conversion { from: String, to: String },
    /// `/*`.
    Contents { mark: String, path: DeskPath },
}

pub struct SourceError {
    pub error: ParseError,
    /// What would have been right, for an error outside the Hoon.
    pub expected: Option<&'static str>,
}

impl From<ParseError> for SourceError {
    fn from(error: ParseError) -> SourceError {
        SourceError { error, expected: None }
    }
}

type SourceResult<T> = Result<T, SourceError>;

/// Reads a whole file (`+pile-rule`).
pub fn parse(text: &[u8], options: &ParseOptions, budget: &Budget) -> SourceResult<ParsedFile> {
    let mut parser = FileParser { text, offset: 0, options, budget };
    parser.gap();
    Ok(ParsedFile { has_version: parser.next_rune() == Some(b'?'), imports: parser.imports()?, body: parser.body()? })
}

struct FileParser<'a> {
    text: &'a [u8],
    offset: usize,
    options: &'a ParseOptions,
    budget: &'a Budget,
}

impl FileParser<'_> {
    fn imports(&mut self) -> SourceResult<Vec<Import>> {
        let mut imports = Vec::new();
        let mut allowed = RUNES;
        while let Some(rune) = self.next_rune() {
            let Some(rank) = allowed.iter().position(|it| *it == rune) else {
                return self.expected("the imports in the order /? /- /+ /= /~ /% /$ /*");
            };
            allowed = &allowed[rank + usize::from(rune == b'?')..];
            self.offset += 2;
            self.expect_gap()?;
            match rune {
                b'?' if self.take_while(|byte| byte.is_ascii_digit()).is_empty() => return self.expected("a version"),
                b'?' => {}
                b'-' => self.named_imports("sur", &mut imports)?,
                b'+' => self.named_imports("lib", &mut imports)?,
                _ => imports.push(self.import(rune)?),
            }
            self.expect_gap()?;
        }
        Ok(imports)
    }

    /// A tab or a carriage return is no gap, but is best refused as part of an import.
    fn next_rune(&self) -> Option<u8> {
        let [b'/', rune, b' ' | b'\n' | b'\t' | b'\r', ..] = *self.rest() else { return None };
        RUNES.contains(&rune).then_some(rune)
    }

    /// `name`, `face=name` and `*name`, with commas between them.
    fn named_imports(&mut self, folder: &'static str, imports: &mut Vec<Import>) -> SourceResult<()> {
        loop {
            let (line, is_exposed) = (self.place().line, self.take(b'*'));
            let first = self.name()?;
            let name = if !is_exposed && self.take(b'=') { self.name()? } else { first.clone() };
            imports.push(Import { face: (!is_exposed).then_some(first), wanted: Wanted::Named { folder, name }, line });
            if !self.take(b',') {
                return Ok(());
            }
            self.whitespace();
        }
    }

    fn import(&mut self, rune: u8) -> SourceResult<Import> {
        let (line, face) = (self.place().line, self.field(FileParser::name)?);
        let wanted = match rune {
            b'=' => Wanted::Built(DeskPath::hoon(self.path()?)),
            b'~' => Wanted::Folder { spec: self.field(FileParser::spec)?, stem: self.path()? },
            b'%' => Wanted::Mark(self.mark()?),
            b'$' => Wanted::Conversion { from: self.field(FileParser::mark)?, to: self.mark()? },
            _ => {
                let (mark, mut stem) = (self.field(FileParser::mark)?, self.path()?);
                Wanted::Contents { mark, path: DeskPath { mark: stem.pop().unwrap_or_default(), stem } }
            }
        };
        Ok(Import { face: Some(face), wanted, line })
    }

    fn body(&mut self) -> SourceResult<Vec<(Hoon, Range<usize>)>> {
        let mut body = Vec::new();
        loop {
            let hoon = parse_hoon_at(self.text, self.offset, Form::Tall, self.options, self.budget)?;
            body.push((hoon.value, self.offset..hoon.end));
            self.offset = hoon.end;
            let is_separated = self.gap();
            if self.rest().is_empty() {
                return Ok(body);
            }
            if !is_separated {
                self.offset = hoon.furthest.offset.max(hoon.end);
                return self.expected("a gap or the end of the file");
            }
        }
    }

    fn field<T>(&mut self, read: impl FnOnce(&mut Self) -> SourceResult<T>) -> SourceResult<T> {
        let value = read(self)?;
        self.expect_gap().map(|()| value)
    }

    fn spec(&mut self) -> SourceResult<Spec> {
        let options = ParseOptions { path: Vec::new(), spots: false, ..*self.options };
        let spec = parse_spec_at(self.text, self.offset, Form::Wide, &options, self.budget)?;
        self.offset = spec.end;
        Ok(spec.value)
    }

    fn name(&mut self) -> SourceResult<String> {
        if !self.rest().first().is_some_and(u8::is_ascii_lowercase) {
            return self.expected("a name");
        }
        Ok(self.take_while(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-')))
    }

    fn mark(&mut self) -> SourceResult<String> {
        if self.take(b'%') { self.name() } else { self.expected("a mark, such as %txt") }
    }

    fn path(&mut self) -> SourceResult<Vec<String>> {
        let mut segments = Vec::new();
        while self.take(b'/') {
            segments.push(self.take_while(is_in_knot));
        }
        match segments.as_slice() {
            [only] if only.is_empty() => Ok(Vec::new()),
            [.., last] if !last.is_empty() => Ok(segments),
            _ => self.expected("a path, such as /lib/name"),
        }
    }

    /// Any whitespace but a single space.
    fn gap(&mut self) -> bool {
        let start = self.offset;
        self.whitespace();
        if self.text[start..self.offset] == *b" " {
            self.offset = start;
        }
        self.offset > start
    }

    fn expect_gap(&mut self) -> SourceResult<()> {
        if self.gap() { Ok(()) } else { self.expected("a gap: two spaces or a new line") }
    }

    fn whitespace(&mut self) {
        loop {
            self.offset += match self.rest() {
                [b' ' | b'\n', ..] => 1,
                comment @ [b':', b':', ..] => match comment.iter().position(u8::is_ascii_control) {
                    Some(end) if comment[end] == b'\n' => end,
                    _ => return,
                },
                _ => return,
            }
        }
    }

    fn rest(&self) -> &[u8] {
        &self.text[self.offset..]
    }

    fn take(&mut self, byte: u8) -> bool {
        let is_next = self.rest().first() == Some(&byte);
        self.offset += usize::from(is_next);
        is_next
    }

    fn take_while(&mut self, accepts: impl Fn(u8) -> bool) -> String {
        let taken: String = self.rest().iter().take_while(|byte| accepts(**byte)).map(|byte| *byte as char).collect();
        self.offset += taken.len();
        taken
    }

    fn expected<T>(&self, what: &'static str) -> SourceResult<T> {
        Err(SourceError { error: syntax_error(self.text, self.place()), expected: Some(what) })
    }

    fn place(&self) -> SourcePosition {
        place_of(self.text, self.offset)
    }
}
