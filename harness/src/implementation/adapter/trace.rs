//! Reading the printed trace of a crash in the real compiler, whose lines run from outermost to innermost.

/// The tags that the compiler prints as a line of their own.
const WHOLE_TAGS: &str = "nest-fail find-fork core-nice payload-block rest-loop fuse-loop redo-match repo-fltt fend-fragment \
     atom-mismatch hoon-version open-mcsg wrap crop cove mate hoon";
const TAG_FAMILIES: [&str; 5] = ["mint-", "mull-", "play-", "fire-", "fish-"];
/// The tags of lines that go on to name their subject.
const OPENINGS: [(&str, &str); 6] = [
    ("unexpected-arm.", "unexpected-arm"),
    ("unexpcted-chapter.", "unexpcted-chapter"),
    ("-find.", "find"),
    ("-tack.", "tack"),
    ("duplicate arm", "duplicate-arm"),
    ("duplicate chapter", "duplicate-chapter"),
];

/// The innermost tag in a trace.
pub fn compile_tag(trace: &str) -> Option<&str> {
    trace.lines().rev().map(|line| line.trim_start_matches('%')).find_map(|line| {
        let is_tag =
            WHOLE_TAGS.split(' ').any(|tag| tag == line) || TAG_FAMILIES.iter().any(|family| line.starts_with(family));
        if is_tag {
            Some(line)
        } else {
            OPENINGS.iter().find(|(start, _)| line.starts_with(start)).map(|(_, tag)| *tag)
        }
    })
}

/// The line and column in a trace of `/eval`, `{1 8}` and `syntax error`.
pub fn syntax_error_position(trace: &str) -> Option<(u64, u64)> {
    let ["/eval", position, "syntax error"] = trace.lines().collect::<Vec<_>>()[..] else { return None };
    let (line, column) = position.strip_prefix('{')?.strip_suffix('}')?.split_once(' ')?;
    let number = |digits: &str| digits.replace('.', "").parse().ok();
    Some((number(line)?, number(column)?))
}
