//! Writing for people. Colour appears only on a terminal, and text from elsewhere cannot drive the terminal.

use std::borrow::Cow;
use std::io::{self, IsTerminal, Write};

use anstyle::{AnsiColor, Style};

pub const GOOD: Style = AnsiColor::Green.on_default();
pub const BAD: Style = AnsiColor::Red.on_default();
pub const WARNING: Style = AnsiColor::Yellow.on_default();
pub const HEADING: Style = Style::new().bold();

/// Writes styled text to standard output. Unlike `print!`, it does not panic when the reader has gone.
pub fn print(styled: &str) -> io::Result<()> {
    let mut output = anstream::stdout().lock();
    output.write_all(styled.as_bytes())?;
    output.flush()
}

/// The same, for a command whose work and exit code must not depend on whether anyone is still reading.
pub fn print_unless_closed(styled: &str) -> io::Result<()> {
    unless_closed(print(styled))
}

/// Writes a line that is a command's product: byte for byte to a file or a pipe, and made [`visible`] on a terminal.
pub fn print_product(line: &[u8]) -> io::Result<()> {
    let mut output = io::stdout().lock();
    unless_closed(match output.is_terminal() {
        true => writeln!(output, "{}", visible(&String::from_utf8_lossy(line))),
        false => output.write_all(line).and_then(|()| writeln!(output)),
    })
}

/// The result of a write, for which a reader that has gone is no error.
pub fn unless_closed(written: io::Result<()>) -> io::Result<()> {
    written.or_else(|error| if is_closed_pipe(&error) { Ok(()) } else { Err(error) })
}

/// Writes a line of styled text to standard error.
pub fn note(styled: &str) {
    // There is nowhere left to report a failure.
    let _ = writeln!(anstream::stderr().lock(), "{styled}");
}

pub fn is_closed_pipe(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::BrokenPipe
}

/// The text with its control characters, other than newlines, spelled as escapes.
pub fn visible(text: &str) -> Cow<'_, str> {
    let is_hidden = |character: char| character.is_control() && character != '\n';
    if !text.contains(is_hidden) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::new();
    for character in text.chars() {
        if is_hidden(character) { shown.extend(character.escape_default()) } else { shown.push(character) }
    }
    Cow::Owned(shown)
}

/// The start of a text that may be very long.
pub fn abridged(text: &str, max_characters: usize) -> Cow<'_, str> {
    match text.char_indices().nth(max_characters) {
        Some((end, _)) => Cow::Owned(format!("{}... ({} more bytes)", &text[..end], text.len() - end)),
        None => Cow::Borrowed(text),
    }
}
