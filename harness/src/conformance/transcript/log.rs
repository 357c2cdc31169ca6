//! Lines that a ship writes of its own accord. They land among the answers and are part of none.

/// The parts of the runtime and kernel that sign their log lines, as in `ames: live on 31337`.
const SOURCES: &str = "ames arvo behn boot clay conn cttp dawn dill disk docket drum eyre gall goad helm hood http \
    iris jael khan kiln king lick lite loom mars mdns mesa newt pier play serf spider term unix urth vere work";
const NEWS_OF_A_SHIP: [&str; 4] = ["is your neighbor", "is ok", "not responding still trying", "has sunk"];
const NEWS_OF_AN_APP: [&str; 3] = ["[linked to ", "[unlinked from ", "activated app "];
const POKE_ACCEPTED: &str = ">=";

pub fn is_log(line: &str) -> bool {
    let is_signed = line.split_once(": ").is_some_and(|(signature, _)| {
        let source = signature.split_once(" (").map_or(signature, |(source, _)| source);
        SOURCES.split_whitespace().any(|known| known == source)
    });
    let news = line.trim_start_matches("; ").strip_prefix('~').and_then(|rest| rest.split_once(' '));
    is_signed
        || line == POKE_ACCEPTED
        || announces_commit(line.trim_start())
        || news.is_some_and(|(_, news)| NEWS_OF_A_SHIP.contains(&news))
        || NEWS_OF_AN_APP.iter().any(|start| line.starts_with(start))
}

/// Clay writes `+`, `:` or `-` for a file that was added, changed or removed, and then `/~ship/desk/revision/path`.
fn announces_commit(line: &str) -> bool {
    let path = line.strip_prefix(['+', ':', '-']).and_then(|rest| rest.strip_prefix(" /~"));
    let revision = path.and_then(|path| path.split('/').nth(2));
    revision.is_some_and(|revision| revision.replace('.', "").parse::<u64>().is_ok())
}
