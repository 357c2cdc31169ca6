//! The runes and what each one takes, for the parser and the unparser to share.
//!
//! A row gives the glyphs, what separates the arguments in tall form, the node, and the kind of each argument. Both
//! users have one method for each kind. The few runes that are not a node of their own are not here.

/// The two ways to write a rune.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Form {
    /// Arguments separated by gaps.
    Tall,
    /// Arguments in parentheses, separated by single spaces.
    Wide,
}

/// What stands between two arguments in tall form.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    /// Whitespace and comments, including any doccords among them (`+muck`).
    Gap,
    /// Whitespace and comments up to the first doccord, which is left for the next argument (`+mush`).
    Jump,
}

/// Calls a macro with the table of runes that make an expression.
macro_rules! hoon_runes {
    ($callback:ident) => {
        $callback! {
            HoonKind:
            b"|_" Gap Door(p: spec, q: aliases, r: chapters),
            b"|%" Jump Core(p: no_name, q: chapters),
            b"|@" Jump WetCore(p: no_name, q: chapters),
            b"|:" Jump GateWithDefault(p: hoon, q: hoon),
            b"|." Jump Trap(p: hoon),
            b"|-" Jump Loop(p: hoon),
            b"|^" Jump RunWithArms(p: hoon, q: chapters),
            b"|~" Jump IronGate(p: spec, q: hoon),
            b"|*" Jump WetGate(p: spec, q: hoon),
            b"|=" Jump Gate(p: spec, q: hoon),
            b"|?" Jump LeadTrap(p: hoon),
            b"|$" Jump MoldBuilder(p: parameters, q: spec),

            b"%_" Gap EditKeepingType(p: wing, q: edits),
            b"%." Jump ReversedCall(p: hoon, q: hoon),
            b"%^" Jump CallThree(p: hoon, q: hoon, r: hoon, s: hoon),
            b"%+" Jump CallTwo(p: hoon, q: hoon, r: hoon),
            b"%-" Jump CallOne(p: hoon, q: hoon),
            b"%:" Jump Call(p: hoon, q: hoons),
            b"%~" Gap CallDoor(p: wing, q: hoon, r: one_hoon),
            b"%*" Gap EditWithin(p: wing, q: hoon, r: edits),
            b"%=" Gap Edit(p: wing, q: edits),

            b":_" Jump ReversedPair(p: hoon, q: hoon),
            b":^" Jump Quadruple(p: hoon, q: hoon, r: hoon, s: hoon),
            b":+" Jump Triple(p: hoon, q: hoon, r: hoon),
            b":-" Jump Pair(p: hoon, q: hoon),
            b":~" Jump List(p: hoons),
            b":*" Jump Tuple(p: hoons),

            b".+" Jump Increment(p: hoon),
            b".*" Jump Nock(p: hoon, q: hoon),
            b".=" Jump Equals(p: hoon, q: hoon),
            b".?" Jump IsCell(p: hoon),
            b".^" Gap Scry(p: spec, q: tuple),

            b"^|" Jump ToIron(p: hoon),
            b"^." Jump CastByGate(p: hoon, q: hoon),
            b"^-" Jump Cast(p: spec, q: hoon),
            b"^+" Jump CastByExample(p: hoon, q: hoon),
            b"^&" Jump ToZinc(p: hoon),
            b"^~" Jump Fold(p: hoon),
            b"^=" Jump ApplySkin(p: skin, q: hoon),
            b"^?" Jump ToLead(p: hoon),
            b"^*" Jump Bunt(p: spec),
            b"^:" Jump Mold(p: spec),

            b"~|" Jump TraceValue(p: hoon, q: hoon),
            b"~$" Jump Profile(p: term, q: hoon),
            b"~_" Jump TraceTank(p: hoon, q: hoon),
            b"~%" Gap RegisterCore(p: jet_name, q: hoon, r: hooks, s: hoon),
            b"~/" Jump RegisterGate(p: jet_name, q: hoon),
            b"~<" Jump HintAfter(p: hint, q: hoon),
            b"~>" Jump HintBefore(p: hint, q: hoon),
            b"~+" Jump Memoize(p: cache, q: hoon),
            b"~&" Jump Print(p: priority, q: hoon, r: hoon),
            b"~?" Jump PrintIf(p: priority, q: hoon, r: hoon, s: hoon),
            b"~=" Jump Deduplicate(p: hoon, q: hoon),
            b"~!" Jump TraceType(p: hoon, q: hoon),

            b";:" Jump Reduce(p: hoon, q: hoons),
            b";/" Jump TextElement(p: hoon),
            b";<" Jump Bind(p: spec, q: hoon, r: hoon, s: hoon),
            b";~" Jump Compose(p: hoon, q: hoons),
            b";;" Jump Normalize(p: spec, q: hoon),

            b"=|" Jump PushBunt(p: spec, q: hoon),
            b"=." Jump Assign(p: wing, q: hoon, r: hoon),
            b"=?" Jump AssignIf(p: wing, q: hoon, r: hoon, s: hoon),
            b"=^" Gap LetAndAssign(p: binding, q: wing, r: hoon, s: hoon),
            b"=:" Jump AssignMany(p: edits, q: hoon),
            b"=/" Jump Let(p: binding, q: hoon, r: hoon),
            b"=;" Jump ReversedLet(p: binding, q: hoon, r: hoon),
            b"=<" Jump ReversedWith(p: hoon, q: hoon),
            b"=>" Jump With(p: hoon, q: hoon),
            b"=-" Jump ReversedPush(p: hoon, q: hoon),
            b"=*" Gap Alias(p: alias_name, q: undocumented_hoon, r: hoon),
            b"=," Jump Expose(p: hoon, q: hoon),
            b"=+" Jump Push(p: hoon, q: hoon),
            b"=~" Jump Chain(p: several_hoons),

            b"?|" Jump Or(p: hoons),
            b"?:" Jump If(p: hoon, q: hoon, r: hoon),
            b"?." Jump Unless(p: hoon, q: hoon, r: hoon),
            b"?<" Jump AssertNot(p: hoon, q: hoon),
            b"?>" Jump Assert(p: hoon, q: hoon),
            b"?-" Gap Switch(p: tested, q: cases),
            b"?^" Gap IfCell(p: tested, q: hoon, r: hoon),
            b"?=" Gap Matches(p: spec, q: tested),
            b"?#" Gap MatchesSkin(p: skin, q: tested),
            b"?+" Gap SwitchWithDefault(p: tested, q: hoon, r: cases),
            b"?&" Jump And(p: hoons),
            b"?@" Gap IfAtom(p: tested, q: hoon, r: hoon),
            b"?~" Gap IfNull(p: tested, q: hoon, r: hoon),
            b"?!" Jump Not(p: hoon),

            b"!," Jump Quote(p: hoon, q: hoon),
            b"!;" Jump WithType(p: hoon, q: hoon),
            b"!>" Jump ToVase(p: hoon),
            b"!<" Jump FromVase(p: spec, q: hoon),
            b"!@" Jump IfMissing(p: wings, q: hoon, r: hoon),
            b"!=" Jump Formula(p: hoon),
            b"!?" Jump RequireVersion(p: versions, q: hoon),
        }
    };
}

/// Calls a macro with the table of runes that make a spec. Where an expression is wanted, all but `$;` give its mold.
macro_rules! spec_runes {
    ($callback:ident) => {
        $callback! {
            SpecKind:
            b"$:" Jump Tuple(p: specs),
            b"$%" Jump TaggedUnion(p: specs),
            b"$<" Jump Exclude(p: spec, q: spec),
            b"$>" Jump Require(p: spec, q: spec),
            b"$^" Jump ByHead(p: spec, q: spec),
            b"$~" Jump Default(p: hoon, q: spec),
            b"$|" Jump Validate(p: spec, q: hoon),
            b"$&" Jump Repair(p: spec, q: hoon),
            b"$@" Jump AtomOrCell(p: spec, q: spec),
            b"$_" Jump Example(p: hoon),
            b"$-" Jump Gate(p: spec, q: spec),
            b"$=" Jump Face(p: face, q: spec),
            b"$?" Jump Union(p: specs),
            b"$;" Jump Manual(p: hoon),
            b"$+" Jump Standard(p: mark, q: spec),
        }
    };
}

pub(super) use {hoon_runes, spec_runes};
