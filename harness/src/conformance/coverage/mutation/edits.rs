//! The one-token faults that can be planted in a source. They are drawn blindly: nothing here knows what compiles, or
//! what any case does.

use std::collections::HashSet;
use std::fmt;

use crate::implementation::kernel::LineAndColumn;

/// Each of a group may stand for any other. Those that end in `(` are irregular forms.
const RUNES: &[&[&str]] = &[
    &["?:", "?."],
    &["?>", "?<"],
    &["?&", "?|"],
    &["?~", "?^"],
    &["?@", "?^"],
    &["=>", "=<"],
    &["=+", "=-"],
    &["=/", "=;"],
    &[":-", ":_"],
    &["%-", "%."],
    &["&(", "|("],
    &["!=(", "=("],
    &["!?=(", "?=("],
    &["^$(", "$("],
];
/// Flags, and the limbs that are not names.
const SIGNS: &[&[&str]] = &[&["%.y", "%.n"], &["&", "|"], &["-<", "->", "+<", "+>"], &["-", "+"]];
/// The faces of pairs, lists and trees, and gates that have an opposite.
const WORDS: &[&[&str]] = &[
    &["p", "q"],
    &["q", "r"],
    &["i", "t"],
    &["l", "r"],
    &["lth", "lte", "gth", "gte"],
    &["add", "sub"],
    &["min", "max"],
    &["cap", "mas"],
    &["lsh", "rsh", "end"],
    &["scag", "slag"],
    &["levy", "lien"],
    &["uni", "int", "dif"],
    &["put", "del"],
    &["pfix", "sfix"],
    &["star", "plus"],
    &["more", "most"],
];
/// Another name or term is taken from this many tokens of its kind, either side.
const NEARBY: usize = 12;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct TokenEdit {
    pub place: LineAndColumn,
    offset: usize,
    old: String,
    new: String,
}

impl TokenEdit {
    pub fn applied_to(&self, source: &[u8]) -> Vec<u8> {
        [&source[..self.offset], self.new.as_bytes(), &source[self.offset + self.old.len()..]].concat()
    }
}

impl fmt::Display for TokenEdit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "`{}` becomes `{}`", self.old, self.new)
    }
}

/// An edit of every token that can have one, in a random order.
pub(super) fn shuffled(source: &[u8], seed: u64) -> Vec<TokenEdit> {
    let (tokens, mut random) = (tokens(source), fastrand::Rng::with_seed(seed));
    let mut edit = |(index, token): (usize, &Token)| {
        let new = random.choice(replacements(&tokens, index))?;
        Some(TokenEdit { place: token.place, offset: token.offset, old: token.text.to_owned(), new })
    };
    let mut edits: Vec<_> = tokens.iter().enumerate().filter_map(&mut edit).collect();
    random.shuffle(&mut edits);
    edits
}

struct Token<'a> {
    kind: TokenKind,
    text: &'a str,
    place: LineAndColumn,
    offset: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum TokenKind {
    OneOf(&'static [&'static str]),
    /// One of [`WORDS`].
    Word,
    /// Any other, but for the name of a mold.
    Name,
    /// The same, where it is called.
    Gate,
    Term,
    Number,
    Character,
    /// `!` or `^` before a name, which can be dropped.
    Prefix,
}

fn replacements(tokens: &[Token], index: usize) -> Vec<String> {
    let Token { kind, text, .. } = tokens[index];
    let mut others: Vec<String> = match kind {
        TokenKind::OneOf(group) => group.iter().map(|other| other.to_string()).collect(),
        TokenKind::Word => groups_of(text.as_bytes()).flatten().map(|other| other.to_string()).collect(),
        TokenKind::Name | TokenKind::Gate | TokenKind::Term => {
            let is_alike = |other: &&Token| other.kind == kind;
            let before = tokens[..index].iter().rev().filter(is_alike).take(NEARBY);
            let after = tokens[index..].iter().filter(is_alike).take(NEARBY);
            before.chain(after).map(|other| other.text.to_owned()).collect()
        }
        TokenKind::Number => {
            let neighbours = |number: u64| [number.checked_sub(1), number.checked_add(1)];
            text.parse().into_iter().flat_map(neighbours).flatten().map(|number| number.to_string()).collect()
        }
        TokenKind::Character => {
            let neighbours = [text.as_bytes()[1] - 1, text.as_bytes()[1] + 1].into_iter();
            neighbours.filter(|byte| is_plain(*byte)).map(|byte| format!("'{}'", char::from(byte))).collect()
        }
        TokenKind::Prefix => vec![String::new()],
    };
    others.retain(|other| other != text);
    others
}

fn groups_of(word: &[u8]) -> impl Iterator<Item = &'static [&'static str]> {
    WORDS.iter().copied().filter(move |group| group.iter().any(|member| member.as_bytes() == word))
}

/// Whether a byte stands for itself in a cord.
fn is_plain(byte: u8) -> bool {
    matches!(byte, b' '..=b'~') && !matches!(byte, b'\'' | b'\\')
}

fn tokens(source: &[u8]) -> Vec<Token<'_>> {
    let (mut tokens, mut line_start) = (Vec::new(), 0);
    for (line, number) in source.split(|byte| *byte == b'\n').zip(1..) {
        let mut column = 0;
        while column < line.len() {
            let (length, kind) = next_token(&line[..column], &line[column..]);
            if let (Some(kind), Ok(text)) = (kind, str::from_utf8(&line[column..column + length])) {
                tokens.push(Token { kind, text, place: (number, column as u64 + 1), offset: line_start + column });
            }
            column += length;
        }
        line_start += line.len() + 1;
    }
    // One mold for another gives a wrong type, which does not compile, or a default sample that no call leaves in place.
    let definitions = source.split(|byte| *byte == b'\n').filter_map(|line| line.trim_ascii().strip_prefix(b"+$  "));
    let molds: HashSet<_> = definitions.filter_map(|rest| rest.split(|byte| *byte == b' ').next()).collect();
    tokens.retain(|token| {
        !matches!(token.kind, TokenKind::Name | TokenKind::Gate) || !molds.contains(token.text.as_bytes())
    });
    tokens
}

/// The length of what begins the rest of a line, and its kind if it is a token to edit.
fn next_token(before: &[u8], rest: &[u8]) -> (usize, Option<TokenKind>) {
    let run = |from: usize, is_part: fn(&u8) -> bool| from + rest[from..].iter().copied().take_while(is_part).count();
    let word = |from| run(from, |byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'));
    let begins_expression = before.last().is_none_or(|byte| b" ([=%`.".contains(byte));
    let one_of = |groups: &'static [&'static [&'static str]], ends: &[u8]| {
        let is_here = |text: &&&str| {
            let after = rest.strip_prefix(text.as_bytes());
            after.is_some_and(|after| text.ends_with('(') || after.first().is_none_or(|byte| ends.contains(byte)))
        };
        groups.iter().find_map(|group| Some((group.iter().find(is_here)?.len(), Some(TokenKind::OneOf(group)))))
    };
    match rest {
        [b':', b':', ..] => (rest.len(), None),
        [b'\'', byte, b'\'', ..] if is_plain(*byte) => (3, Some(TokenKind::Character)),
        [b'\'' | b'"', ..] => (quoted_length(rest), None),
        // The name of an arm or a chapter where it is defined, and an aura.
        [b'+', b'+' | b'$' | b'|', b' ', b' ', _, ..] => (run(4, |byte| *byte != b' '), None),
        [b'@', ..] => (run(1, u8::is_ascii_alphabetic), None),
        [b'%', b'a'..=b'z', ..] => (word(1), Some(TokenKind::Term)),
        [b'!' | b'^', b'a'..=b'z', ..] if begins_expression => (1, Some(TokenKind::Prefix)),
        [b'0'..=b'9', ..] => (run(0, u8::is_ascii_digit), Some(TokenKind::Number)),
        [b'a'..=b'z', ..] => {
            let text = &rest[..word(0)];
            let is_called =
                before.ends_with(b"(") && before.iter().nth_back(1).is_none_or(|byte| b" ([`~".contains(byte));
            let other = if is_called { TokenKind::Gate } else { TokenKind::Name };
            (text.len(), Some(groups_of(text).next().map_or(other, |_| TokenKind::Word)))
        }
        _ if begins_expression => one_of(RUNES, b" (").or_else(|| one_of(SIGNS, b" )].,+/")).unwrap_or((1, None)),
        _ => (1, None),
    }
}

fn quoted_length(text: &[u8]) -> usize {
    let mut length = 1;
    while length < text.len() && text[length] != text[0] {
        length += if text[length] == b'\\' { 2 } else { 1 };
    }
    text.len().min(length + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mutants(source: &str, seed: u64) -> Vec<String> {
        let mut edits = shuffled(source.as_bytes(), seed);
        edits.sort_by_key(|edit| edit.place);
        edits.iter().map(|edit| String::from_utf8(edit.applied_to(source.as_bytes())).unwrap()).collect()
    }

    #[test]
    fn each_token_has_one_fault() {
        let expected = ["?.(=(p.a &) 0 b)", "?:(!=(p.a &) 0 b)", "?:(=(q.a &) 0 b)", "?:(=(p.b &) 0 b)"];
        let more = ["?:(=(p.a |) 0 b)", "?:(=(p.a &) 1 b)", "?:(=(p.a &) 0 a)"];
        assert_eq!(mutants("?:(=(p.a &) 0 b)", 1), [&expected[..], &more].concat());
        assert_eq!(mutants("[%a !c %b]", 1), ["[%b !c %b]", "[%a c %b]", "[%a !c %a]"]);
    }

    #[test]
    fn comments_texts_and_the_names_of_arms_and_molds_have_none() {
        assert_eq!(mutants("+$  m  ~\n+$  n  [m n]", 1), [""; 0]);
        assert_eq!(mutants("++  p  [\"q \\\" 1\" 'p 2' @ud]  ::  ?:  p  1\n'unclosed \\", 1), [""; 0]);
    }

    #[test]
    fn the_seed_decides_the_faults_and_their_order() {
        let source = b"=+  [a b c]=[1 2 3]\n?~(a ?^(b 'x' 'y') (add b c))";
        assert_eq!(shuffled(source, 1), shuffled(source, 1));
        assert_ne!(shuffled(source, 1), shuffled(source, 2));
        let edits = shuffled(source, 1);
        assert!(edits.iter().any(|edit| edit.place == (2, 21) && edit.to_string() == "`add` becomes `sub`"));
    }
}
