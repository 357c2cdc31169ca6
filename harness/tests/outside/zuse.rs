//! Zuse's jets, against what a ship answered and under edits.

use std::path::Path;

use serde_json::{Value, json};

use crate::quoted;
use crate::sandbox::Sandbox;

/// Too little for most of the recordings if their arms run as Nock.
const FUEL: &str = "2M";

fn replies(sandbox: &Sandbox, flags: &str, sources: impl Iterator<Item = Value>) -> Vec<Value> {
    let requests: String = sources.map(|source| format!("{}\n", json!({"source": source}))).collect();
    let ran = sandbox.run_with_input(&format!("serve {flags}"), requests).check(0, &[]);
    ran.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

pub fn gives_the_recorded_answers(sys: &Path) {
    let lines = include_str!("../data/recordings/zuse/calls.jsonl").lines();
    let recordings: Vec<Value> = lines.map(|line| serde_json::from_str(line).unwrap()).collect();
    let sources = recordings.iter().map(|recording| recording["source"].clone());
    let replies = replies(&Sandbox::with(&[]), &format!("--fuel {FUEL} --kernel {}", quoted(sys)), sources);
    assert_eq!(replies.len(), recordings.len());
    for (reply, recording) in replies.iter().zip(&recordings) {
        assert_eq!(&reply["output"], recording.get("hoon_gives").unwrap_or(&recording["output"]), "{recording}");
        assert_eq!(reply["unchecked_jets"], Value::Null, "{recording}");
    }
}

pub fn has_jets_under_its_own_compiler(sys: &Path) {
    let source = json!("=(0 (hsh:scr:crypto 1 2 4.096 8 1 32))");
    let replies =
        replies(&Sandbox::with(&[]), &format!("--fuel 50M --impl kernel:{}", quoted(sys)), [source].into_iter());
    assert_eq!(replies[0]["output"], "%.n");
}

pub fn no_jet_hides_an_edit(sys: &Path) {
    let sandbox = Sandbox::with(&[]);
    for (file, edits) in [
        ("hoon", &[("  (rep a (turn (rip a b) c))", "  (rep a `(list @)`(turn (rip a b) c))")][..]),
        ("arvo", &[]),
        ("lull", &[]),
        (
            "zuse",
            &[
                ("=(0 p.a)\n        0x1\n", "=(0 p.a)  0x7\n"),
                ("0xedb8.8320", "0"),
                ("(ward qq qq)", "(ward qq `[@ @]`qq)"),
            ],
        ),
    ] {
        let source = std::fs::read_to_string(sys.join(format!("{file}.hoon"))).unwrap();
        let edit = |source: String, (text, replacement): &(&str, &str)| {
            assert!(source.contains(text), "{text}");
            source.replacen(text, replacement, 1)
        };
        sandbox.write(&format!("sys/{file}.hoon"), edits.iter().fold(source, edit));
    }
    let sources = [
        "(adler32:adler:checksum 0 0)",
        "(crc32:crc:checksum 1 1)",
        "(puck:ed:crypto 1)",
        "(keccak-256:keccak:crypto 1 1)",
        "=+(e=ed:crypto [(recs:e 12) (recs:e(l 5) 12)])",
    ];
    let replies = replies(&sandbox, "--kernel sys", sources.into_iter().map(Value::from));
    let [edited, retired, over_zuse, over_hoon, other_context] = &replies[..] else { panic!("{replies:?}") };
    assert_eq!([&edited["output"], &retired["output"], &other_context["output"]], ["0x7", "0xff00.0000", "[12 2]"]);
    for (reply, jet, arm) in
        [(over_zuse, "puck:ed:crypto", "scam:ed:crypto"), (over_hoon, "keccak-256:keccak:crypto", "run")]
    {
        let unchecked = reply["unchecked_jets"].as_array().unwrap().iter().find(|unchecked| unchecked["jet"] == jet);
        assert!(unchecked.unwrap()["edited"].as_array().unwrap().contains(&arm.into()), "{reply}");
    }
}
