//! The natives behind `+ap`, `+ax` and `+vast`.

use super::{NamedNative, NativeCall, Refusal};
use crate::cell;
use crate::expand::{hoon_name, spec_name, to_wing};
use crate::limits::{Budget, Limit};
use crate::nock::Stop;
use crate::noun::{Atom, Noun, Term};
use crate::syntax::ast::{Hoon, Spec};
use crate::syntax::noun_form::{NounForm, tuple_struct};
use crate::syntax::{
    Form, ParseError, ParseOptions, Prefix, SourcePosition, parse_hoon_at, parse_irregular_at, parse_spec_at,
};

pub(super) const NATIVES: &[NamedNative] = &[
    ("native-open", |call| {
        let hoon: Hoon = call.sample()?;
        Ok(call.compiler.expander().expand(&hoon)?.unwrap_or(hoon).to_noun())
    }),
    ("native-flay", |call| {
        let hoon: Hoon = call.sample()?;
        Ok(call.compiler.expander().read_skin(&hoon)?.to_noun())
    }),
    ("native-reek", |call| Ok(to_wing(&call.sample()?).to_noun())),
    ("native-name", |call| Ok(hoon_name(&call.sample()?).to_noun())),
    ("native-example", |call| {
        let spec: Spec = call.sample()?;
        Ok(call.compiler.expander().example(&spec)?.to_noun())
    }),
    ("native-autoname", |call| Ok(spec_name(&call.sample()?).to_noun())),
    ("native-hoon", |call| {
        run_rule(call, |rule, source, start, options, budget| match rule.is_text("scat") {
            true => parse_irregular_at(source, start, options, budget),
            false => parse_hoon_at(source, start, form(rule), options, budget),
        })
    }),
    ("native-spec", |call| {
        run_rule(call, |rule, source, start, options, budget| parse_spec_at(source, start, form(rule), options, budget))
    }),
];

fn form(rule: &Term) -> Form {
    if rule.is_text("tall") { Form::Tall } else { Form::Wide }
}

/// A line and a column (`$hair`).
type LineAndColumn = (u64, u64);
type Production<T> = fn(&Term, &[u8], usize, &ParseOptions, &Budget) -> Result<Prefix<T>, ParseError>;

tuple_struct! {
    /// The name of a rule, the settings of `+vast`, and a `$nail`.
    RuleCall { rule: Term, spots: bool, path: Vec<Term>, position: LineAndColumn, tape: Noun }
}

/// Runs a production as a `$rule`: from a position and a tape to an `$edge`.
fn run_rule<T: NounForm>(call: &mut NativeCall, production: Production<T>) -> Result<Noun, Refusal> {
    let budget = call.compiler.budget();
    let RuleCall { rule, spots, path, position, tape } = call.sample()?;
    let mut source = blanks_up_to(position, budget)?;
    let start = source.len();
    // Nothing in the grammar matches what is not a byte, so a control character can stand for it.
    source.extend(tape.items().map(|item| item.as_u64().and_then(|item| u8::try_from(item).ok()).unwrap_or(1)));
    budget.spend(source.len() as u64)?;
    let options = ParseOptions { path, spots, dialect: call.compiler.dialect(), is_survey: false };
    match production(&rule, &source, start, &options, budget) {
        Ok(Prefix { value, end, furthest }) => {
            let used = &source[start..end];
            let rest = used.iter().fold(&tape, |rest, _| rest.tail().unwrap_or(rest));
            let after = used.iter().fold(position, |(line, column), byte| match byte {
                b'\n' => (line + 1, 1),
                _ => (line, column + 1),
            });
            Ok(cell![reported(furthest, position), 0, value.to_noun(), after.to_noun(), rest])
        }
        Err(ParseError::Syntax { place, .. }) => Ok(cell![reported(place, position), Atom::ZERO]),
        Err(ParseError::Crash { .. }) => Err(Refusal::Stop(Stop::crash())),
        Err(ParseError::Limit(limit)) => Err(limit.into()),
    }
}

/// A place as a `$hair`. The parser counts from 1, but a rule counts from wherever it is told that it starts.
fn reported(place: SourcePosition, (start_line, start_column): LineAndColumn) -> Noun {
    let is_on_first_line = place.line as u64 == start_line.max(1);
    let line = (place.line as u64).saturating_sub(u64::from(start_line == 0));
    cell![line, (place.column as u64).saturating_sub(u64::from(is_on_first_line && start_column == 0))]
}

/// White space that ends at a position, since spots and indented text depend on where a source starts.
fn blanks_up_to((line, column): LineAndColumn, budget: &Budget) -> Result<Vec<u8>, Limit> {
    if line.saturating_add(column) > budget.limits().source_bytes as u64 {
        return Err(Limit::SourceSize);
    }
    Ok([vec![b'\n'; line.saturating_sub(1) as usize], vec![b' '; column.saturating_sub(1) as usize]].concat())
}
