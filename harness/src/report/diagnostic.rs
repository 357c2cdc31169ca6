//! An interpreter's error as a person reads it: the file, line and caret, the real compiler's tag, and the trace.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use hoon_interp::limits::{Limit, Limits};
use hoon_interp::nock::Failure;
use hoon_interp::session::{Error, Interpreter};
use hoon_interp::syntax::{Culprit, ParseError, ParseOptions, SourcePosition};

use crate::host::memory;
use crate::host::terminal::{abridged, visible};
use crate::host::text::{UTF16_ADVICE, looks_like_utf16};

const MAX_NOTE_CHARACTERS: usize = 8000;

/// Some Hoon, and the name by which the user knows it.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub name: &'a str,
    pub bytes: &'a [u8],
    pub options: &'a ParseOptions,
}

impl Source<'_> {
    /// An error in this source, as styled text for [`crate::host::terminal::note`].
    pub fn explain(&self, error: &Error, interpreter: &Interpreter) -> String {
        self.render(error, interpreter, &Renderer::styled())
    }

    /// The same without colour, for a report or another error.
    pub fn explain_plainly(&self, error: &Error, interpreter: &Interpreter) -> String {
        self.render(error, interpreter, &Renderer::plain())
    }

    fn render(&self, error: &Error, interpreter: &Interpreter, renderer: &Renderer) -> String {
        let (name, text) = (visible(self.name), String::from_utf8_lossy(self.bytes));
        let span = error.span(self.bytes, &interpreter.own_options(self.options)).map(|span| self.first_line_of(span));
        let title = match (error, &span) {
            (Error::Parse(ParseError::Syntax { .. }), _) => "syntax error".to_owned(),
            (_, Some(_)) => error.to_string(),
            (_, None) => format!("{name}: {error}"),
        };
        let mut group = Group::with_title(Level::ERROR.primary_title(title));
        if let Some(span) = span {
            let caret = AnnotationKind::Primary.span(span).label(self.label(error));
            group = group.element(Snippet::source(&*text).path(&*name).annotation(caret));
        }
        let notes = notes(error, interpreter).into_iter().map(|(label, note)| {
            Level::NOTE.with_name(label).message(visible(&abridged(&note, MAX_NOTE_CHARACTERS)).into_owned())
        });
        renderer.render(&[group.elements(notes)])
    }

    /// The part of a span on its first line, as offsets into the source once bytes that are not UTF-8 are replaced.
    fn first_line_of(&self, span: Range<usize>) -> Range<usize> {
        let text = String::from_utf8_lossy(self.bytes);
        let place = |offset: usize| {
            let offset = String::from_utf8_lossy(&self.bytes[..offset.min(self.bytes.len())]).len().min(text.len());
            (0..=offset).rev().find(|offset| text.is_char_boundary(*offset)).unwrap_or(0)
        };
        let (start, end) = (place(span.start), place(span.end));
        start..text[start..].find('\n').map_or(end, |length| end.min(start + length)).max(start)
    }

    fn label(&self, error: &Error) -> Option<String> {
        let Error::Parse(ParseError::Syntax { place, culprit }) = error else { return None };
        match culprit {
            _ if looks_like_utf16(self.bytes) => Some(UTF16_ADVICE.to_owned()),
            Some(culprit) => Some(culprit.to_string()),
            _ if place.offset >= self.bytes.len() => Some("the source ends here".to_owned()),
            _ => None,
        }
    }
}

/// The line and column of a byte.
pub fn place_of(source: &[u8], offset: usize) -> SourcePosition {
    let before = &source[..offset];
    let column = before.iter().rev().take_while(|byte| **byte != b'\n').count() + 1;
    SourcePosition { line: before.split(|byte| *byte == b'\n').count(), column, offset }
}

/// A syntax error in what stands around some Hoon, such as its imports.
pub fn syntax_error(source: &[u8], place: SourcePosition) -> ParseError {
    ParseError::Syntax { place, culprit: Culprit::at(source, place.offset) }
}

fn notes(error: &Error, interpreter: &Interpreter) -> Vec<(&'static str, String)> {
    if let Error::Compile(rejection) = error
        && let Some((need, have)) = rejection.mismatch()
        && let (Ok(need), Ok(have)) = (interpreter.print_type(need), interpreter.print_type(have))
    {
        return vec![("need", String::from_utf8_lossy(&need).into()), ("have", String::from_utf8_lossy(&have).into())];
    }
    let note = match error {
        Error::Parse(_) | Error::Runtime(Failure::JetMismatch(_)) => None,
        Error::Limit(limit) => advice(*limit, &interpreter.limits).map(|advice| ("help", advice)),
        _ => trace_text(error, interpreter).filter(|trace| Some(trace) != error.tag().as_ref()).map(|it| ("trace", it)),
    };
    note.into_iter().collect()
}

/// The lines that real Hoon prints for an error, if there are any and they can be printed.
pub fn trace_text(error: &Error, interpreter: &Interpreter) -> Option<String> {
    let entries = interpreter.print_trace(error).ok().filter(|entries| !entries.is_empty())?;
    Some(String::from_utf8_lossy(&entries.join(&b'\n')).into_owned())
}

fn advice(limit: Limit, limits: &Limits) -> Option<String> {
    const NO_FLAG: &str = "the system's memory allows no more, whatever the flags; see `ulimit -v`, or run fewer jobs";
    let highest = memory::highest_text_limits();
    let flag = match limit {
        Limit::SystemMemory => return Some(NO_FLAG.into()),
        Limit::SourceSize if limits.source_bytes >= highest.source_bytes => return Some(NO_FLAG.into()),
        Limit::OutputSize if limits.output_bytes >= highest.output_bytes => return Some(NO_FLAG.into()),
        Limit::Fuel => "--fuel",
        Limit::Memory => "--max-memory",
        Limit::Depth => "--max-depth",
        Limit::Nesting => "--max-nesting",
        Limit::SourceSize => "--max-source",
        Limit::AtomSize => "--max-atom",
        Limit::OutputSize => "--max-output",
        Limit::Interrupted => return None,
    };
    Some(format!("this is a limit; {flag} raises it"))
}
