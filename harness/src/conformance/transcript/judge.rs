//! What becomes of one prompt, given its reply.

use std::collections::HashMap;
use std::ops::Range;

use super::abridged::Abridged;
use super::bless::{Blessing, Rewrite};
use super::caution::{self, Caution};
use super::compare::{self, answer_lines};
use super::conversation::Conversation;
use super::diff;
use super::doubt::Doubt;
use super::log::is_log;
use super::replay::Replayed;
use super::screen::{Exchange, Visibility};
use crate::conformance::dojo::{DojoAnswer, name_bound_by};
use crate::host::terminal::abridged;
use crate::report::FailedCheck;

const MAX_INPUT_CHARACTERS: usize = 600;
/// Printed output is looked for in this many more lines than ours has, for a narrower terminal.
const MAX_EXTRA_LINES: usize = 100;

pub enum Judgement {
    Holds,
    Skipped(String),
    /// The prompt shows no answer, and this rewrite would give it one.
    Unanswered(String, Rewrite),
    /// The answer is wrong, and this rewrite would mend it.
    Stale(FailedCheck, Rewrite),
    /// It is wrong in a way that only the author can mend.
    Broken(FailedCheck),
}

impl Judgement {
    /// What a blessing would write.
    pub fn rewrite(&self, blessing: Blessing) -> Option<&Rewrite> {
        let (rewrite, least) = match self {
            Judgement::Stale(_, rewrite) if rewrite.only_adds() => (rewrite, Blessing::All),
            Judgement::Stale(_, rewrite) => (rewrite, Blessing::Stale),
            Judgement::Unanswered(_, rewrite) => (rewrite, Blessing::Unanswered),
            Judgement::Holds | Judgement::Skipped(_) | Judgement::Broken(_) => return None,
        };
        (blessing >= least).then_some(rewrite)
    }

    pub fn forgo_rewrite(&mut self, why: &str) {
        match self {
            Judgement::Stale(failure, _) => *self = Judgement::Broken(left_unblessed(failure.clone(), why)),
            Judgement::Unanswered(reason, _) => *self = Judgement::Skipped(format!("{reason}; {why}")),
            Judgement::Holds | Judgement::Skipped(_) | Judgement::Broken(_) => {}
        }
    }
}

/// It takes the prompts of one file, in order.
pub struct Judge<'a> {
    caution: Caution<'a>,
    /// The names that have been reported as not bound, each with the line of the report.
    reported: HashMap<String, usize>,
}

impl<'a> Judge<'a> {
    pub fn new(conversation: &'a Conversation, replies: &[Replayed]) -> Judge<'a> {
        Judge { caution: Caution::new(conversation, replies), reported: HashMap::new() }
    }

    /// What `~&` printed may stand before the answer, or be left out. A terminal shows it even earlier, above the echo
    /// of its input, so `printed_next` may end this answer.
    pub fn judge(&mut self, exchange: &Exchange, reply: &Replayed, printed_next: &str) -> Judgement {
        if let DojoAnswer::Unavailable(why) = &reply.answer {
            return Judgement::Skipped(why.clone());
        }
        let lines = exchange.answer_lines();
        let start = printed_length(&reply.printed, lines.len(), |count| &lines[..count]);
        let end = lines.len() - printed_length(printed_next, lines.len(), |count| &lines[lines.len() - count..]);
        let broken = |cause: String| Judgement::Broken(FailedCheck::new(headed(exchange, &cause)));
        // Printed lines can be the same as the answer, so each way of reading them is tried.
        let readings = [start..end, 0..end, start..lines.len(), 0..lines.len()];
        if readings.into_iter().filter_map(|range| lines.get(range)).any(|shown| reply.is_shown_by(shown)) {
            let lacks = |cause| broken(format!("the answer lacks the cause of the failure, `{cause}`"));
            return missing_cause(exchange, reply).map_or(Judgement::Holds, lacks);
        }
        let stale = start..end.max(start);
        let shown = &lines[stale.clone()];
        if matches!(reply.answer, DojoAnswer::Refused { .. }) && compare::is_sentence(&exchange.input) {
            return Judgement::Skipped("it reads as a quotation, not as Hoon".to_owned());
        }
        // To show nothing after a binding is to say that it worked.
        if shown.is_empty() && name_bound_by(&exchange.input).is_none() {
            return unanswered(exchange, stale, reply);
        }
        if let Some(judgement) = Abridged::of(shown).and_then(|abridged| if_it_fits(&abridged, reply)) {
            return judgement;
        }
        match (&reply.answer, reply.doubt, &reply.unbound_name) {
            (DojoAnswer::Stopped(why), ..) => broken(format!("there is no answer: {why}")),
            (DojoAnswer::Refused { explanation, .. }, ..) => {
                broken(format!("the dojo would refuse this input: {explanation}"))
            }
            (_, Some(doubt), _) => Judgement::Skipped(doubt.to_string()),
            (_, _, Some(name)) => self.unbound(name, exchange),
            _ => self.difference(exchange, stale, reply),
        }
    }

    /// The failure of an answer that differs, with a rewrite if that would take out nothing but what is wrong.
    fn difference(&self, exchange: &Exchange, stale: Range<usize>, reply: &Replayed) -> Judgement {
        let shown = &exchange.answer_lines()[stale.clone()];
        // Output that was shown but is wrong is replaced together with the answer.
        let has_stale_output = stale.start == 0
            && !reply.printed.is_empty()
            && (1..shown.len()).take(MAX_EXTRA_LINES).any(|start| reply.is_shown_by(&shown[start..]));
        let answer = format!("{}{}", if has_stale_output { &reply.printed } else { "" }, reply.answer.text());
        let obstacle = if exchange.standing == Visibility::Hidden {
            Some("it is in a comment".to_owned())
        } else if Abridged::of(shown).is_some_and(|abridged| abridged.is_certain) {
            Some("it is abridged".to_owned())
        } else if exchange.answer[stale.clone()].iter().any(caution::hides_a_prompt) {
            Some("a prompt could be joined to one of its lines".to_owned())
        } else {
            let more = caution::holds_more(shown, reply, has_stale_output).map(String::from);
            more.or_else(|| self.caution.may_be_right(exchange, shown, reply))
        };
        let message =
            format!("{}\n{}", headed(exchange, "the answer differs"), word_diff(shown, &answer, &reply.answer));
        let failure = FailedCheck::differs(message, shown.join("\n"), &answer);
        match obstacle {
            Some(why) => Judgement::Broken(left_unblessed(failure, &why)),
            None => Judgement::Stale(failure, Rewrite::new(exchange, stale, &answer)),
        }
    }

    /// One failure for a name, however often it is used.
    fn unbound(&mut self, name: &str, exchange: &Exchange) -> Judgement {
        let state = if self.caution.is_bound_somewhere(name) { "is not bound here" } else { "is never bound" };
        if let Some(line) = self.reported.get(name) {
            return Judgement::Skipped(format!("it uses `{name}`, which {state}; see line {}", line + 1));
        }
        self.reported.insert(name.to_owned(), exchange.line);
        let help = format!("help: bind it at a prompt above, or unseen in Markdown with `<!-- > ={name} HOON -->`");
        Judgement::Broken(FailedCheck::new(format!("{}\n{help}", headed(exchange, &format!("`{name}` {state}")))))
    }
}

/// A cause that reads as a line of the log is passed over with those, and so is looked for among them.
fn missing_cause<'a>(exchange: &Exchange, reply: &'a Replayed) -> Option<&'a str> {
    let DojoAnswer::Failed(trace) = &reply.answer else { return None };
    trace.lines().last().filter(|cause| is_log(cause) && !exchange.log.iter().any(|line| line.starts_with(cause)))
}

fn headed(exchange: &Exchange, cause: &str) -> String {
    format!("{cause}\n> {}", abridged(&exchange.input, MAX_INPUT_CHARACTERS).replace('\n', "\n  "))
}

/// Nothing is claimed, so nothing can pass or fail.
fn unanswered(exchange: &Exchange, place: Range<usize>, reply: &Replayed) -> Judgement {
    let remark = match &reply.answer {
        DojoAnswer::Failed(trace) => format!("; here it fails: {}", trace.lines().last().unwrap_or("a crash")),
        DojoAnswer::Refused { explanation, .. } => format!("; the dojo would refuse it: {explanation}"),
        DojoAnswer::Stopped(why) => format!("; here it has none: {why}"),
        _ => String::new(),
    };
    let why = format!("it shows no answer{}", abridged(&remark, MAX_INPUT_CHARACTERS));
    let is_known = matches!(reply.answer, DojoAnswer::Shown(_) | DojoAnswer::Failed(_));
    // In a file that names no ship, any will do.
    let is_sure = matches!(reply.doubt, None | Some(Doubt::NoShip));
    if is_known && is_sure && reply.unbound_name.is_none() && exchange.standing == Visibility::Shown {
        return Judgement::Unanswered(why, Rewrite::new(exchange, place, &reply.answer.text()));
    }
    Judgement::Skipped(why)
}

/// Nothing if what an abridged answer does show is wrong. It passes only if it shows as much as a whole one must.
fn if_it_fits(abridged: &Abridged, reply: &Replayed) -> Option<Judgement> {
    let fits = match &reply.answer {
        DojoAnswer::Shown(value) => abridged.fits_value(value),
        DojoAnswer::Failed(_) if !reply.has_whole_trace => true,
        DojoAnswer::Failed(trace) | DojoAnswer::Refused { trace, .. } => {
            let mut traces = std::iter::once(trace).chain(&reply.other_traces);
            if traces.clone().any(|trace| abridged.shows_failure(trace)) {
                return Some(Judgement::Holds);
            }
            traces.any(|trace| abridged.fits_failure(trace))
        }
        DojoAnswer::Unavailable(_) | DojoAnswer::Stopped(_) => false,
    };
    let why = match &reply.unbound_name {
        Some(name) => format!("the answer is abridged, and it uses `{name}`, which is not bound"),
        None => "the answer is abridged; what it does show is right".to_owned(),
    };
    fits.then_some(Judgement::Skipped(why))
}

fn left_unblessed(failure: FailedCheck, why: &str) -> FailedCheck {
    FailedCheck { message: format!("{}\n--bless leaves this answer alone: {why}", failure.message), ..failure }
}

/// How many of the lines at one end of an answer are this printed output.
fn printed_length<'a>(printed: &str, available: usize, take: impl Fn(usize) -> &'a [&'a str]) -> usize {
    let count = printed.lines().count();
    let most = if count == 0 { 0 } else { available.min(count + MAX_EXTRA_LINES) };
    let mut likeliest_first = (count..=most).chain(1..count.min(most + 1)).take(2 * MAX_EXTRA_LINES);
    likeliest_first.find(|count| compare::shows_printed(take(*count), printed)).unwrap_or(0)
}

fn word_diff(shown: &[&str], text: &str, answer: &DojoAnswer) -> String {
    let are_traces = matches!(answer, DojoAnswer::Failed(_)) && compare::says_it_failed(shown);
    let words = |lines: &[&str]| {
        if are_traces {
            compare::entries(lines).concat()
        } else {
            // On one line, so that the last word of a message is not taken for a face.
            let is_trace = compare::says_it_failed(lines);
            if is_trace { compare::meaning(&[&lines.join(" ")]) } else { compare::meaning(lines) }
        }
    };
    diff::by_words(&words(shown), &words(&answer_lines(text)))
}
