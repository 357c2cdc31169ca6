//! Claims as knowledge of calls: other claims as lemmas, and a claim as its own induction hypothesis.
//!
//! A claim speaks of a call when making that call, with the inputs in it, is all that its program does. A lemma is used
//! only once it is proved, and no claim is a lemma while its own proof is under way, so there are no circles.

use hoon_interp::noun::Noun;
use hoon_interp::types::Type;

use super::calls::Call;
use super::claim::{Claim, File};
use super::context::{Context, Run};
use super::execute::{Event, Execution, Mode};
use super::statement::written;
use super::term::{Op, Term};

/// How many claims are brought to bear on one call.
const MAX_LEMMAS: usize = 8;

/// A claim about a call that is being made.
struct Instance<'a> {
    context: Context<'a>,
    inputs: Term,
    applies: Term,
    /// The type that the product is known to have.
    product: Type,
}

impl<'a> Context<'a> {
    fn instance(self, (inputs, is_call): (Term, Term), product: Type) -> Run<Instance<'a>> {
        Ok(Instance { context: self, inputs, applies: self.terms.and(is_call, self.admits(inputs)?), product })
    }
}

impl Instance<'_> {
    fn ensures(&self, product: Term) -> Run<Term> {
        let context = self.context;
        context.all_hold(&context.claim.ensures, context.terms.cell(product, context.scope(self.inputs)))
    }
}

impl<'a> Execution<'a> {
    /// The product of a call, if proved claims speak of it.
    pub(super) fn use_lemmas(&mut self, subject: Term, formula: Term, tail: usize) -> Run<Option<Term>> {
        let is_own = tail == 0 && self.frames.len() == 1;
        let is_opened = is_own && self.mode == Mode::Prove { opens_own_call: true };
        if self.frames.is_empty() || (is_opened && self.context.calls()?.is_one_call) {
            return Ok(None);
        }
        let lemmas = self.lemmas(subject, formula)?;
        if lemmas.is_empty() { Ok(None) } else { self.rely_on(&lemmas).map(Some) }
    }

    /// The claims that may be lemmas: the library's, or else those earlier in the file.
    fn candidates(&self) -> Vec<(&'a File, &'a Claim)> {
        let Context { prover, file, claim, .. } = self.context;
        let library = prover.library_claims();
        let mut candidates: Vec<_> =
            library.iter().flat_map(|file| file.claims.iter().map(|it| (&***file, it))).collect();
        if matches!(self.mode, Mode::Prove { .. }) && !library.is_some_and(|it| std::ptr::eq(&**it, file)) {
            candidates.extend(file.claims.iter().take_while(|it| !std::ptr::eq(*it, claim)).map(|it| (file, it)));
        }
        candidates
    }

    fn lemmas(&mut self, subject: Term, formula: Term) -> Run<Vec<Instance<'a>>> {
        let (own, mut lemmas) = (self.context.claim, Vec::new());
        for (file, claim) in self.candidates() {
            let context = Context { file, claim, ..self.context };
            let call = context.calls().ok().and_then(|calls| calls.inner.as_ref());
            let Some(call) = call.filter(|it| it.formula == formula && it.has_every_input) else { continue };
            let is_opened = matches!(self.mode, Mode::Prove { .. }) && own.statement.opens_gate_of(&claim.statement);
            if is_opened || std::ptr::eq(claim, own) {
                continue;
            }
            let Some(inputs) = context.inputs_for(call, subject)? else { continue };
            let is_neighbour = std::ptr::eq(file, self.context.file);
            let name = format!("{}{}", if is_neighbour { "" } else { "library/" }, claim.statement.name);
            let Ok(proof) = context.prover.proof(file, claim) else {
                self.events.push(Event::Advice(format!("The claim {name} was not proved, so it is no lemma.")));
                continue;
            };
            let product = if proof.is_product_typed { claim.product_type.clone() } else { Type::any() };
            lemmas.push(context.instance(inputs, product)?);
            self.events.push(Event::Lemma { name, is_neighbour, terminates: proof.endless.is_none() });
            self.events.extend(proof.uses_jets.then_some(Event::Jets));
            // The library's claims say all that there is to say.
            if !is_neighbour || lemmas.len() == MAX_LEMMAS {
                break;
            }
        }
        Ok(lemmas)
    }

    /// The product of a call from within the call that the claim is about, if the claim speaks of this one too and
    /// gives the loop no other rule. It is induction on the length of the run, so it needs no measure.
    pub(super) fn use_hypothesis(&mut self, subject: Term, code: &Noun) -> Run<Option<Term>> {
        let (context, terms, calls) = (self.context, self.context.terms, self.context.calls()?);
        let formula = terms.constant(code.clone());
        let is_under_way = |call: &&Call| {
            call.formula == formula && self.frames.iter().any(|it| (it.subject, it.formula) == (call.subject, formula))
        };
        // Two gates that call each other could each lower one measure while raising the other.
        let is_only = self.hypothesis.is_none_or(|it| it == formula);
        let Some(call) = calls.inner.iter().chain([&calls.whole]).find(is_under_way).filter(|_| is_only) else {
            return Ok(None);
        };
        let Some(inputs) = context.inputs_for(call, subject)? else { return Ok(None) };
        let contract = self.contract_for(subject, code)?;
        if contract.says_what_holds() {
            return Ok(None);
        }
        self.hypothesis = Some(formula);
        self.events.push(Event::Hypothesis);
        let advice = "was taken to keep the claim itself; if that says too little, give it an %invariant or a %yields";
        self.events.push(Event::Advice(format!("Each call of {} {advice}.", contract.site)));
        let mut instances = vec![context.instance(inputs, context.claim.product_type.clone())?];
        instances.extend(self.lemmas(subject, formula)?);
        // The inner call is the claim afresh, with inputs and an `old` of its own.
        let afresh = |subject, inputs| (subject, terms.cell(subject, context.scope(inputs)));
        self.step(&contract, 0, [afresh(call.subject, calls.inputs), afresh(subject, inputs.0)])?;
        self.rely_on(&instances).map(Some)
    }

    /// One of the claims must apply. Each that does is true of the product.
    fn rely_on(&mut self, instances: &[Instance]) -> Run<Term> {
        let (context, terms) = (self.context, self.context.terms);
        let describe = |it: &Instance| {
            let requires = it.context.claim.requires.iter().map(|clause| format!(", {}", clause.text));
            format!("{} (its types{})", it.context.claim.statement.name, requires.collect::<String>())
        };
        // The user wrote none of the library's clauses, whose requires only keep its gates from crashing.
        let (own, of_library): (Vec<_>, Vec<_>) =
            instances.iter().partition(|it| std::ptr::eq(it.context.file, context.file));
        let fault = match of_library.first().and_then(|it| it.context.claim.statement.called_gate()) {
            Some(gate) if own.is_empty() => {
                format!("a call of +{} may crash, or have a sample that is not of its type", written(gate))
            }
            _ => {
                let claims: Vec<_> = own.into_iter().map(describe).collect();
                format!("a call may not meet what is required by the claim {}", claims.join(" or "))
            }
        };
        self.require(terms.any(instances.iter().map(|it| it.applies)), fault)?;
        if let [only] = instances {
            return self.assume_product(&only.product, |product| only.ensures(product));
        }
        self.assume_product(&Type::any(), |product| {
            let known = |it: &Instance| {
                Ok(terms.implies(it.applies, terms.and(context.fits(&it.product, product)?, it.ensures(product)?)))
            };
            Ok(terms.all(instances.iter().map(known).collect::<Run<Vec<_>>>()?))
        })
    }

    /// A product of which only its type and a condition are known.
    pub(super) fn assume_product(&mut self, whole: &Type, condition: impl Fn(Term) -> Run<Term>) -> Run<Term> {
        let (context, terms) = (self.context, self.context.terms);
        let mut product = context.unknown_member(whole)?;
        let mut known = terms.and(context.fits(whole, product)?, condition(product)?);
        // Where the condition says what the product is, using that keeps constants constant.
        let unknown = match terms.node(product) {
            (Op::Atom, number) => Some(number[0]),
            (op, _) => matches!(op, Op::Unknown(..)).then_some(product),
        };
        if let Some(unknown) = unknown
            && let Some(value) = terms.solve(known, unknown)
        {
            [product, known] = [product, known].map(|term| terms.substitute(term, unknown, value));
        }
        self.assume(known)?;
        Ok(product)
    }
}
