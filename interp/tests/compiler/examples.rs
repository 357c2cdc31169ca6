//! The lines of Hoon that stand beside the rules in `src/types` and `src/compile`.

use std::path::Path;

#[derive(Clone, Copy, Debug)]
pub enum Promise {
    Value,
    Type,
    ErrorTag,
}

const PHRASES: [(&str, Promise); 3] =
    [(" gives ", Promise::Value), (" has the type ", Promise::Type), (" fails with ", Promise::ErrorTag)];

/// Holds `answer` to every comment that has a source in backquotes, one of the phrases, and a text in backquotes.
pub fn check_all(answer: impl Fn(&str, Promise, &str) -> Result<(), String>) {
    let (mut count, mut broken) = (0, Vec::new());
    for folder in ["src/types", "src/compile"] {
        let entries = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder).read_dir().unwrap();
        for path in entries.map(|entry| entry.unwrap().path()).filter(|path| path.is_file()) {
            for line in std::fs::read_to_string(&path).unwrap().lines() {
                let pieces: Vec<&str> = line.split('`').collect();
                for (index, piece) in pieces.iter().enumerate().skip(2).step_by(2) {
                    let Some((_, promise)) = PHRASES.iter().find(|(phrase, _)| piece == phrase) else { continue };
                    count += 1;
                    if let Err(found) = answer(pieces[index - 1], *promise, pieces[index + 1]) {
                        broken.push(format!("{}: {}\n  found {found}", path.display(), line.trim()));
                    }
                }
            }
        }
    }
    assert!(broken.is_empty(), "{}", broken.join("\n"));
    assert!(count > 100, "only {count} lines were found");
}
