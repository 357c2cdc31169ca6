//! Claims as knowledge of calls.
//!
//! A claim speaks of a call when making that call, with the inputs in it, is all that its program does. A lemma is used
//! only once it is proved, and no claim is a lemma while its own proof is under way, so there are no circles.

use std::rc::Rc;

use hoon_interp::types::Type;

use super::calls::ClaimedCalls;
use super::dossier::{ClaimProof, Dossier, LoadedFile, NoProof};
use crate::prove::execution::{CallRules, ClaimContext, Execution, Flow, NockCall, ProofEvent};
use crate::prove::reading::written;
use crate::prove::symbolic::SymbolicTerm;

/// How many claims are brought to bear on one call.
const MAX_LEMMAS: usize = 8;

/// Where lemmas come from.
pub trait LemmaSource {
    /// The claims about the library. Nothing for a kernel that lacks the gates that they speak of.
    fn library_claims(&self) -> Option<&LoadedFile>;

    /// Proves a claim, or recalls what became of it. No input is tried but those that the solver suggests.
    fn proof(&self, file: &LoadedFile, dossier: &Dossier) -> Result<Rc<ClaimProof>, NoProof>;
}

/// The claim under proof, among those that may be its lemmas.
#[derive(Clone, Copy)]
pub struct Lemmas<'a> {
    pub source: &'a dyn LemmaSource,
    pub file: &'a LoadedFile,
    pub own: &'a Dossier,
    /// Whether the file has a say: its earlier claims are lemmas too, and a `%loop` that names a gate sets one aside.
    pub heeds_file: bool,
}

impl<'a> Lemmas<'a> {
    /// The library's claims, and then those earlier in the file.
    fn candidates(self) -> Vec<(&'a LoadedFile, &'a Dossier)> {
        let Lemmas { source, file, own, heeds_file } = self;
        let library = source.library_claims();
        let mut candidates: Vec<_> =
            library.into_iter().flat_map(|file| file.dossiers.iter().map(move |it| (file, it))).collect();
        if heeds_file && !library.is_some_and(|it| std::ptr::eq(it, file)) {
            candidates.extend(file.dossiers.iter().take_while(|it| !std::ptr::eq(*it, own)).map(|it| (file, it)));
        }
        candidates
    }

    fn sets_aside(self, other: &Dossier) -> bool {
        let is_opened = self.heeds_file && self.own.claim.statement.opens_gate_of(&other.claim.statement);
        is_opened || std::ptr::eq(other, self.own)
    }
}

/// A claim about a call that is being made.
pub struct LemmaInstance<'a> {
    context: ClaimContext<'a>,
    inputs: SymbolicTerm,
    applies: SymbolicTerm,
    /// The type that the product is known to have.
    product: Type,
}

impl<'a> ClaimContext<'a> {
    pub fn instance(self, (inputs, is_call): (SymbolicTerm, SymbolicTerm), product: Type) -> Flow<LemmaInstance<'a>> {
        Ok(LemmaInstance { context: self, inputs, applies: self.terms.and(is_call, self.admits(inputs)?), product })
    }
}

impl LemmaInstance<'_> {
    fn ensures(&self, product: SymbolicTerm) -> Flow<SymbolicTerm> {
        let context = self.context;
        context.all_hold(&context.claim.ensures, context.terms.cell(product, context.scope(self.inputs)))
    }
}

impl<'a, Rules: CallRules> Execution<'a, Rules> {
    /// The product of a call, if proved claims speak of it.
    pub fn use_lemmas(&mut self, lemmas: Lemmas, call: &NockCall) -> Flow<Option<SymbolicTerm>> {
        let instances = if self.frames.is_empty() { Vec::new() } else { self.lemmas_for(lemmas, call)? };
        if instances.is_empty() { Ok(None) } else { self.rely_on(&instances).map(Some) }
    }

    pub fn lemmas_for<'both>(&mut self, lemmas: Lemmas<'both>, made: &NockCall) -> Flow<Vec<LemmaInstance<'both>>>
    where
        'a: 'both,
    {
        let mut instances = Vec::new();
        for (file, dossier) in lemmas.candidates() {
            let claim = &dossier.claim;
            let context = ClaimContext { preamble: &file.preamble, claim, ..self.context };
            let Ok(calls @ ClaimedCalls { inner: Some(call), .. }) = dossier.calls(context) else { continue };
            if call.formula != made.formula || !call.has_every_input || lemmas.sets_aside(dossier) {
                continue;
            }
            let Some(inputs) = calls.inputs_for(call, made.subject, context.types())? else { continue };
            let is_neighbour = std::ptr::eq(file, lemmas.file);
            let name = format!("{}{}", if is_neighbour { "" } else { "library/" }, claim.statement.name);
            let Ok(proof) = lemmas.source.proof(file, dossier) else {
                self.events.push(ProofEvent::Advice(format!("The claim {name} was not proved, so it is no lemma.")));
                continue;
            };
            let product = if proof.is_product_typed { claim.product_type.clone() } else { Type::any() };
            instances.push(context.instance(inputs, product)?);
            self.events.push(ProofEvent::Lemma { name, is_neighbour, terminates: proof.endless.is_none() });
            self.events.extend(proof.uses_jets.then_some(ProofEvent::Jets));
            // The library's claims say all that there is to say.
            if !is_neighbour || instances.len() == MAX_LEMMAS {
                break;
            }
        }
        Ok(instances)
    }

    /// One of the claims must apply. Each that does is true of the product.
    pub fn rely_on(&mut self, instances: &[LemmaInstance]) -> Flow<SymbolicTerm> {
        let (context, terms) = (self.context, self.context.terms);
        let describe = |it: &LemmaInstance| {
            let requires = it.context.claim.requires.iter().map(|clause| format!(", {}", clause.text));
            format!("{} (its types{})", it.context.claim.statement.name, requires.collect::<String>())
        };
        // The user wrote none of the library's clauses, whose requires only keep its gates from crashing.
        let (own, of_library): (Vec<_>, Vec<_>) =
            instances.iter().partition(|it| std::ptr::eq(it.context.preamble, context.preamble));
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
            let known = |it: &LemmaInstance| {
                Ok(terms
                    .implies(it.applies, terms.and(context.types().fits(&it.product, product)?, it.ensures(product)?)))
            };
            Ok(terms.all(instances.iter().map(known).collect::<Flow<Vec<_>>>()?))
        })
    }
}
