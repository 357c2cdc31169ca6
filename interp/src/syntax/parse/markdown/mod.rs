//! Markdown within Sail (`+cram`): the structure of its lines.
//!
//! Lines are read one at a time. Their indentation opens and closes containers, and those of a paragraph are gathered,
//! to be parsed as a text of their own once the paragraph ends. An error is reported where this loop says, not at the
//! furthest point reached, and a later error in the same line replaces an earlier one.

mod inline;
mod line;

use super::parser::{NoParse, Parsed, Parser, Point, require};
use super::sail::{element, text_node};
use crate::limits::Limit;
use crate::syntax::Irregular;
use crate::syntax::ast::MarkupNode;
use line::{Line, LineStyle};

/// How much further than its surroundings verse is indented.
const VERSE_INDENT: u32 = 8;
/// The width of `- `, `+ ` and `> `.
const MARKER_WIDTH: u32 = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Enclosure {
    Document,
    Heading,
    BulletList,
    NumberedList,
    ListItem,
    Quote,
    Verse,
}

impl Enclosure {
    /// How much further than its surroundings the contents are indented.
    fn indent(self) -> u32 {
        match self {
            Enclosure::Heading | Enclosure::BulletList | Enclosure::NumberedList => 0,
            Enclosure::Document | Enclosure::ListItem | Enclosure::Quote => MARKER_WIDTH,
            Enclosure::Verse => VERSE_INDENT,
        }
    }

    fn holds_paragraphs(self) -> bool {
        matches!(self, Enclosure::Document | Enclosure::ListItem | Enclosure::Quote)
    }

    fn wrap(self, children: Vec<MarkupNode>) -> Vec<MarkupNode> {
        let name = match self {
            Enclosure::Document | Enclosure::Heading => return children,
            Enclosure::BulletList => "ul",
            Enclosure::NumberedList => "ol",
            Enclosure::ListItem => "li",
            Enclosure::Quote => "blockquote",
            Enclosure::Verse => "div",
        };
        vec![node(name, children)]
    }
}

fn node(name: &str, children: Vec<MarkupNode>) -> MarkupNode {
    MarkupNode::Element(element(name, Vec::new(), children))
}

/// Markdown, up to `==`, a line that is indented less than the first, or the end of the source.
pub(super) fn markdown(p: &mut Parser) -> Parsed<Vec<MarkupNode>> {
    let start = p.cursor;
    let (outcome, _) = p.isolated(|p| MarkdownReader::new(p).read())?;
    match outcome.ok_or(NoParse::Mismatch)? {
        Ok(nodes) => {
            require((p.cursor.text, p.cursor.offset, p.cursor.point) != (start.text, start.offset, start.point))?;
            p.note(Irregular::Markdown);
            Ok(nodes)
        }
        Err(point) => {
            p.budget.spend(p.cursor.offset.saturating_sub(start.offset).into())?;
            p.jump_to(start);
            p.reach(point);
            Err(NoParse::Mismatch)
        }
    }
}

struct MarkdownReader<'p, 'a> {
    p: &'p mut Parser<'a>,
    error: Option<Point>,
    /// The column of the first line, or 0 before that.
    margin: u32,
    /// The column where the contents of the innermost container start.
    column: u32,
    container: Enclosure,
    children: Vec<MarkupNode>,
    /// The containers around the innermost, with their children so far.
    outer: Vec<(Enclosure, Vec<MarkupNode>)>,
    /// Where the open paragraph starts, and its lines so far.
    paragraph: Option<(Point, Vec<Vec<u8>>)>,
}

impl<'p, 'a> MarkdownReader<'p, 'a> {
    fn new(p: &'p mut Parser<'a>) -> Self {
        let (container, children, outer) = (Enclosure::Document, Vec::new(), Vec::new());
        MarkdownReader { p, error: None, margin: 0, column: 0, container, children, outer, paragraph: None }
    }

    fn read(mut self) -> Parsed<Result<Vec<MarkupNode>, Point>> {
        while self.error.is_none() && self.step()? {}
        if let Some(error) = self.error {
            return Ok(Err(error));
        }
        // Real Hoon drops a faulty last paragraph without a word.
        self.close_paragraph()?;
        while !self.outer.is_empty() {
            self.close_container();
        }
        Ok(Ok(self.children))
    }

    fn fail_at(&mut self, column: u32) {
        self.error = Some(Point { column, ..self.p.cursor.point });
    }

    /// Deals with the next line, or with the marker at its start. Says whether to go on.
    fn step(&mut self) -> Parsed<bool> {
        self.p.budget.spend(16)?;
        let Some(Line { column, style }) = line::classify(self.p.rest(), self.p.cursor.point.column, self.margin)
        else {
            let (_, more) = self.take_line();
            if more {
                self.close_paragraph()?;
            }
            return Ok(more);
        };
        if matches!(style, LineStyle::EndOfSource | LineStyle::End) {
            self.p.cursor.point.column = column;
            return Ok(false);
        }
        if self.margin == 0 {
            (self.margin, self.column) = (column, column);
        }
        let interrupts = self.container.holds_paragraphs() && (style != LineStyle::Text || column > self.column);
        let Some((_, lines)) = self.paragraph.as_ref().filter(|_| !interrupts) else {
            return self.start_block(column, style).map(|()| true);
        };
        let continues = match self.container {
            _ if lines.is_empty() => true,
            Enclosure::Heading => false,
            Enclosure::Verse => column >= self.column,
            _ => column == self.column,
        };
        if !continues {
            self.fail_at(column);
            return Ok(false);
        }
        let (line, more) = self.take_line();
        if let Some((_, lines)) = &mut self.paragraph {
            lines.push(line);
        }
        Ok(more)
    }

    /// The rest of the line without indentation or trailing spaces, and whether to go on. The last newline is left, to
    /// be the gap before what follows (`+read-line`).
    fn take_line(&mut self) -> (Vec<u8>, bool) {
        while self.p.cursor.point.column < self.column && self.p.eat(b' ') {}
        let is_indented = self.p.cursor.point.column >= self.column;
        let mut line = self.p.take_while(|byte| is_indented && byte != b'\n').to_vec();
        let [b'\n', next @ ..] = self.p.rest() else {
            self.error = Some(self.p.cursor.point);
            return (Vec::new(), false);
        };
        let more = line::classify(next, 1, self.margin).is_none_or(|next| next.style != LineStyle::End);
        self.p.advance(more.into());
        while line.pop_if(|byte| *byte == b' ').is_some() {}
        (line, more)
    }

    /// Closes what the line's indentation ends, and opens what its style starts.
    fn start_block(&mut self, column: u32, mut style: LineStyle) -> Parsed<()> {
        self.close_paragraph()?;
        self.close_back_to(column);
        match column - self.column {
            0 => {}
            VERSE_INDENT => style = LineStyle::Verse,
            _ => {
                self.fail_at(column);
                return Ok(());
            }
        }
        self.column = column;
        if matches!(self.container, Enclosure::BulletList | Enclosure::NumberedList)
            && style != LineStyle::Item(self.container)
        {
            self.close_container();
        }
        match style {
            LineStyle::Rule => self.leaf(line::rule)?,
            LineStyle::Fence => self.leaf(|p| line::fenced_code(p, column - 1))?,
            LineStyle::Sail => self.leaf(line::sail)?,
            LineStyle::Verse => self.open(Enclosure::Verse),
            LineStyle::Heading => self.open(Enclosure::Heading),
            LineStyle::Quote => self.open_after_marker(Enclosure::Quote),
            LineStyle::Item(list) => {
                if self.container != list {
                    self.open(list);
                }
                self.open_after_marker(Enclosure::ListItem);
            }
            LineStyle::Text | LineStyle::End | LineStyle::EndOfSource => {}
        }
        self.paragraph = Some((self.p.cursor.point, Vec::new()));
        if self.outer.len() > self.p.budget.limits().nesting {
            return Err(Limit::Nesting.into());
        }
        Ok(())
    }

    fn leaf(&mut self, production: impl FnOnce(&mut Parser<'a>) -> Parsed<Vec<MarkupNode>>) -> Parsed<()> {
        match self.p.isolated(production)? {
            (Some(nodes), _) => self.children.extend(nodes),
            (None, furthest) => self.error = Some(furthest),
        }
        Ok(())
    }

    fn open(&mut self, container: Enclosure) {
        self.outer.push((std::mem::replace(&mut self.container, container), std::mem::take(&mut self.children)));
    }

    fn open_after_marker(&mut self, container: Enclosure) {
        self.column += MARKER_WIDTH;
        self.p.advance((self.column - self.p.cursor.point.column) as usize);
        self.open(container);
    }

    fn close_container(&mut self) {
        if let Some((container, children)) = self.outer.pop() {
            let inner = std::mem::replace(&mut self.children, children);
            self.children.extend(std::mem::replace(&mut self.container, container).wrap(inner));
        }
    }

    /// Closes containers until their contents start no further right than a column (`+back`).
    fn close_back_to(&mut self, column: u32) {
        while column < self.column {
            let indent = self.container.indent();
            if indent > self.column - column {
                self.column = column;
                return self.fail_at(column);
            }
            self.close_container();
            self.column -= indent;
        }
    }

    /// Parses the lines gathered so far (`+close-par`).
    fn close_paragraph(&mut self) -> Parsed<()> {
        let Some((start, lines)) = self.paragraph.take() else { return Ok(()) };
        if self.container == Enclosure::Verse {
            self.children.extend(lines.iter().map(|line| node("p", vec![text_node(&[line, &b"\n"[..]].concat())])));
            self.close_container();
            self.column -= VERSE_INDENT;
            return Ok(());
        }
        let indent = self.column as usize - 1;
        self.p.budget.check_memory(indent.saturating_mul(lines.len()))?;
        let text = lines.into_iter().flat_map(|line| std::iter::repeat_n(b' ', indent).chain(line).chain([b'\n']));
        let is_heading = self.container == Enclosure::Heading;
        match self.p.in_text(text.collect(), start, if is_heading { inline::heading } else { inline::paragraph })? {
            (Some(nodes), _) => {
                self.children.extend(nodes);
                if is_heading {
                    self.close_container();
                }
            }
            (None, furthest) => self.error = Some(furthest),
        }
        Ok(())
    }
}
