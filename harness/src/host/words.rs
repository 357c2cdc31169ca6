//! Splitting a command into words: by a shell's rules for quotes, except that a Windows path keeps its backslashes.

/// What a backslash escapes between double quotes, and outside any. Before anything else it is itself.
const ESCAPED_IN_QUOTES: &str = "\"\\$`\n";
const ESCAPED: &str = "\"\\$`\n\t ';&|<>()*#";

/// Nothing if a quote is not closed.
pub fn split(command: &str) -> Option<Vec<String>> {
    let (mut words, mut rest) = (Vec::new(), command);
    loop {
        rest = rest.trim_start_matches(is_space);
        if rest.starts_with('#') {
            rest = rest.split_once('\n').map_or("", |(_, after)| after);
        } else if let Some(after) = rest.strip_prefix("\\\n") {
            rest = after;
        } else if rest.is_empty() {
            return Some(words);
        } else {
            // A quote that is closed only if nothing is escaped ends a path such as "bin\".
            let (word, after) = first_word(rest, is_windows_path(rest)).or_else(|| first_word(rest, true))?;
            words.push(word);
            rest = after;
        }
    }
}

fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\n')
}

/// Whether the text begins with a drive, a server or a folder and a backslash, perhaps as the value of an option.
fn is_windows_path(text: &str) -> bool {
    let option = text.split_once('=').filter(|(name, _)| name.starts_with('-') && !name.contains(is_space));
    let value = option.map_or(text, |(_, value)| value);
    let path = value.trim_start_matches('"');
    let after_folder = path.trim_start_matches(|it: char| it.is_alphanumeric() || "._-%".contains(it));
    match (&path.as_bytes()[..path.len() - after_folder.len()], after_folder.as_bytes()) {
        (b"." | b".." | [b'%', .., b'%'], [b'\\', ..]) => return true,
        // Outside quotes, a shell has no reason to escape a letter.
        ([_, ..], [b'\\', next, ..]) if next.is_ascii_alphanumeric() && path == value => return true,
        _ => {}
    }
    match path.as_bytes() {
        [drive, b':', b'\\', ..] => drive.is_ascii_alphabetic(),
        [b'\\', b'\\', server, ..] => server.is_ascii_alphanumeric() || b"?.".contains(server),
        _ => false,
    }
}

/// A word, and what follows it.
fn first_word(text: &str, keeps_backslashes: bool) -> Option<(String, &str)> {
    let (mut word, mut quote, mut characters) = (String::new(), None, text.chars());
    while let Some(character) = characters.next() {
        let escapes = |set: &str| !keeps_backslashes && characters.as_str().starts_with(|next| set.contains(next));
        match (quote, character) {
            (None, _) if is_space(character) => break,
            (None, '"' | '\'') => quote = Some(character),
            (Some(open), _) if open == character => quote = None,
            (None | Some('"'), '\\') if escapes(if quote.is_some() { ESCAPED_IN_QUOTES } else { ESCAPED }) => {
                word.extend(characters.next().filter(|escaped| *escaped != '\n'));
            }
            _ => word.push(character),
        }
    }
    quote.is_none().then_some((word, characters.as_str()))
}

#[cfg(test)]
mod tests {
    #[track_caller]
    fn check(command: &str, words: &[&str]) {
        assert_eq!(super::split(command).unwrap(), words);
    }

    #[test]
    fn a_windows_path_keeps_its_backslashes() {
        check(r"C:\tools\hoon.exe ..\lib\a.hoon .\{}", &[r"C:\tools\hoon.exe", r"..\lib\a.hoon", r".\{}"]);
        check(r#""C:\Program Files\$bin\" D:\ x"#, &[r"C:\Program Files\$bin\", r"D:\", "x"]);
        check(r"\\host\share\hoon --in=\\?\C:\a\ b", &[r"\\host\share\hoon", r"--in=\\?\C:\a\", "b"]);
        check(r"bin\x\(86)\hoon .\#a %HOME%\$b", &[r"bin\x\(86)\hoon", r".\#a", r"%HOME%\$b"]);
        check(r#"run "my lib\" bin\"#, &["run", r"my lib\", r"bin\"]);
    }

    #[test]
    fn quotes_and_escapes_are_a_shells() {
        for command in [r#"my\ hoon 'a\ "b' "c \"d\" \$e \n" '' f\\g it\'s # remark"#, "a b\\\nc", "'a'\\''b'"] {
            assert_eq!(super::split(command), shlex::split(command));
        }
        assert_eq!(super::split("a 'b"), None);
    }
}
