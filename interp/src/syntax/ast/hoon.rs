//! Expressions: one variant for each rune, with its children in the order written.

use super::{Base, Chapters, Element, MarkupNode, NonEmpty, Note, Skin, Spec, Spot, TermMap, Wing};
use crate::intern::Interned;
use crate::noun::axis::Axis;
use crate::noun::{Atom, Noun, Term};
use crate::syntax::noun_form::tagged_enum;
use crate::syntax::walk::{branching_enum, branching_struct};

pub type Hoon = Interned<HoonKind>;

/// A part of a noun and its new value.
pub type Edit = (Wing, Hoon);

/// The name of a jet: a term, or a term with a version (`$chum`). The compiler passes it through unread.
pub type JetName = Noun;

branching_enum! {
    /// A piece of a tape (`$woof`).
    TapePart {
        "$" Interpolated(tape: Hoon),
    }
    untagged {
        Byte(byte: Atom),
    }
}

branching_enum! {
    /// What `~>` and `~<` tell the runtime.
    Hint {}
    untagged {
        Static(tag: Term),
        Dynamic(tag: Term, clue: Hoon),
    }
}

tagged_enum! {
    /// The Hoon versions that `!?` accepts. Versions count down.
    VersionRange {}
    untagged {
        Since(oldest: Atom),
        Between(oldest: Atom, newest: Atom),
    }
}

branching_struct! {
    /// Names that stand for expressions rather than for parts of the value (`$tune`).
    Namespace {
        /// From `=*`. A name with no expression hides the next match.
        aliases: TermMap<Option<Hoon>>,
        /// From `=,`: expressions whose own names are visible.
        bridges: Vec<Hoon>,
    }
}

branching_enum! {
    /// What a face puts on a type (`$tool`).
    Label {}
    untagged {
        Name(name: Term),
        Namespace(namespace: Interned<Namespace>),
    }
}

branching_enum! {
    /// An expression (`$hoon`).
    HoonKind {
        /// A part of the subject.
        "$" Axis(axis: Axis),
        /// The mold of a base.
        "base" BaseMold(base: Base),
        /// The default value of a base.
        "bust" BaseBunt(base: Base),
        "dbug" Traced(spot: Spot, body: Hoon),
        /// A fault found by the parser and reported by the compiler; the message is a tape.
        "eror" Error(message: Vec<Atom>),
        /// A type and formula that are already made, as nouns.
        "hand" Precompiled(product: Noun, formula: Noun),
        "note" Annotated(note: Note, body: Hoon),
        /// Tests whether a wing has the type of an example.
        "fits" Fits(example: Hoon, wing: Wing),
        /// `"a{b}"`
        "knit" Tape(parts: Vec<TapePart>),
        /// The mold of one atom.
        "leaf" ConstantMold(aura: Term, value: Atom),
        "limb" Name(name: Term),
        /// The branch of a `?-` that no value may reach.
        "lost" Unreachable(value: Hoon),
        /// `%5`: a value whose type admits nothing else.
        "rock" Constant(aura: Term, value: Noun),
        /// `5`: a value whose type is its aura.
        "sand" Literal(aura: Term, value: Noun),
        /// `<a b>`
        "tell" ShowAsTape(items: Vec<Hoon>),
        /// The subject with a face on it.
        "tune" LabelSubject(label: Label),
        "wing" Wing(wing: Wing),
        /// `>a b<`
        "yell" ShowAsTank(items: Vec<Hoon>),
        /// `;div;`
        "xray" Element(element: Element),

        /// `|$`
        "brbc" MoldBuilder(parameters: NonEmpty<Term>, body: Spec),
        /// `|_`
        "brcb" Door(sample: Spec, aliases: Vec<(Term, Hoon)>, chapters: Chapters),
        /// `|:`
        "brcl" GateWithDefault(sample: Hoon, body: Hoon),
        /// `|%`
        "brcn" Core(name: Option<Term>, chapters: Chapters),
        /// `|.`
        "brdt" Trap(body: Hoon),
        /// `|^`
        "brkt" RunWithArms(body: Hoon, chapters: Chapters),
        /// `|-`
        "brhp" Loop(body: Hoon),
        /// `|~`
        "brsg" IronGate(sample: Spec, body: Hoon),
        /// `|*`
        "brtr" WetGate(sample: Spec, body: Hoon),
        /// `|=`
        "brts" Gate(sample: Spec, body: Hoon),
        /// `|@`
        "brpt" WetCore(name: Option<Term>, chapters: Chapters),
        /// `|?`
        "brwt" LeadTrap(body: Hoon),

        /// `:_`
        "clcb" ReversedPair(tail: Hoon, head: Hoon),
        /// `:^`
        "clkt" Quadruple(first: Hoon, second: Hoon, third: Hoon, fourth: Hoon),
        /// `:-`
        "clhp" Pair(head: Hoon, tail: Hoon),
        /// `:+`
        "clls" Triple(first: Hoon, second: Hoon, third: Hoon),
        /// `:~`
        "clsg" List(items: Vec<Hoon>),
        /// `:*`
        "cltr" Tuple(items: Vec<Hoon>),

        /// `%_`
        "cncb" EditKeepingType(wing: Wing, edits: Vec<Edit>),
        /// `%.`
        "cndt" ReversedCall(argument: Hoon, gate: Hoon),
        /// `%-`
        "cnhp" CallOne(gate: Hoon, argument: Hoon),
        /// `%:`
        "cncl" Call(gate: Hoon, arguments: Vec<Hoon>),
        /// `%*`
        "cntr" EditWithin(wing: Wing, source: Hoon, edits: Vec<Edit>),
        /// `%^`
        "cnkt" CallThree(gate: Hoon, first: Hoon, second: Hoon, third: Hoon),
        /// `%+`
        "cnls" CallTwo(gate: Hoon, first: Hoon, second: Hoon),
        /// `%~`
        "cnsg" CallDoor(arm: Wing, door: Hoon, arguments: Vec<Hoon>),
        /// `%=`
        "cnts" Edit(wing: Wing, edits: Vec<Edit>),

        /// `.^`
        "dtkt" Scry(product: Spec, path: Hoon),
        /// `.+`
        "dtls" Increment(value: Hoon),
        /// `.*`
        "dttr" Nock(subject: Hoon, formula: Hoon),
        /// `.=`
        "dtts" Equals(left: Hoon, right: Hoon),
        /// `.?`
        "dtwt" IsCell(value: Hoon),

        /// `^|`
        "ktbr" ToIron(core: Hoon),
        /// `^.`
        "ktdt" CastByGate(gate: Hoon, value: Hoon),
        /// `^+`
        "ktls" CastByExample(example: Hoon, value: Hoon),
        /// `^-`
        "kthp" Cast(spec: Spec, value: Hoon),
        /// `^&`
        "ktpm" ToZinc(core: Hoon),
        /// `^~`
        "ktsg" Fold(value: Hoon),
        /// `^=`
        "ktts" ApplySkin(skin: Skin, value: Hoon),
        /// `^?`
        "ktwt" ToLead(core: Hoon),
        /// `^*`
        "kttr" Bunt(spec: Spec),
        /// `^:`
        "ktcl" Mold(spec: Spec),

        /// `~|`
        "sgbr" TraceValue(value: Hoon, body: Hoon),
        /// `~_`
        "sgcb" TraceTank(tank: Hoon, body: Hoon),
        /// `~%`
        "sgcn" RegisterCore(name: JetName, parent: Hoon, hooks: Vec<(Term, Hoon)>, core: Hoon),
        /// `~/`
        "sgfs" RegisterGate(name: JetName, gate: Hoon),
        /// `~<`
        "sggl" HintAfter(hint: Hint, body: Hoon),
        /// `~>`
        "sggr" HintBefore(hint: Hint, body: Hoon),
        /// `~$`
        "sgbc" Profile(label: Term, body: Hoon),
        /// `~+`
        "sgls" Memoize(cache: Atom, body: Hoon),
        /// `~&`
        "sgpm" Print(priority: Atom, value: Hoon, body: Hoon),
        /// `~=`
        "sgts" Deduplicate(existing: Hoon, body: Hoon),
        /// `~?`
        "sgwt" PrintIf(priority: Atom, test: Hoon, value: Hoon, body: Hoon),
        /// `~!`
        "sgzp" TraceType(value: Hoon, body: Hoon),

        /// `;=`
        "mcts" Elements(nodes: Vec<MarkupNode>),
        /// `;:`
        "mccl" Reduce(gate: Hoon, arguments: Vec<Hoon>),
        /// `;/`
        "mcfs" TextElement(tape: Hoon),
        /// `;<`
        "mcgl" Bind(spec: Spec, binder: Hoon, action: Hoon, rest: Hoon),
        /// `;~`
        "mcsg" Compose(combinator: Hoon, gates: Vec<Hoon>),
        /// `;;`
        "mcmc" Normalize(spec: Spec, value: Hoon),

        /// `=|`
        "tsbr" PushBunt(spec: Spec, body: Hoon),
        /// `=:`
        "tscl" AssignMany(edits: Vec<Edit>, body: Hoon),
        /// `=/`
        "tsfs" Let(skin: Skin, value: Hoon, body: Hoon),
        /// `=;`
        "tsmc" ReversedLet(skin: Skin, body: Hoon, value: Hoon),
        /// `=.`
        "tsdt" Assign(wing: Wing, value: Hoon, body: Hoon),
        /// `=?`
        "tswt" AssignIf(wing: Wing, test: Hoon, value: Hoon, body: Hoon),
        /// `=<`
        "tsgl" ReversedWith(body: Hoon, subject: Hoon),
        /// `=-`
        "tshp" ReversedPush(body: Hoon, value: Hoon),
        /// `=>`
        "tsgr" With(subject: Hoon, body: Hoon),
        /// `=^`
        "tskt" LetAndAssign(skin: Skin, wing: Wing, pair: Hoon, body: Hoon),
        /// `=+`
        "tsls" Push(value: Hoon, body: Hoon),
        /// `=~`
        "tssg" Chain(steps: Vec<Hoon>),
        /// `=*`
        "tstr" Alias(name: (Term, Option<Spec>), value: Hoon, body: Hoon),
        /// `=,`
        "tscm" Expose(namespace: Hoon, body: Hoon),

        /// `?|`
        "wtbr" Or(tests: Vec<Hoon>),
        /// `?-`
        "wthp" Switch(wing: Wing, cases: Vec<(Spec, Hoon)>),
        /// `?:`
        "wtcl" If(test: Hoon, yes: Hoon, no: Hoon),
        /// `?.`
        "wtdt" Unless(test: Hoon, no: Hoon, yes: Hoon),
        /// `?^`
        "wtkt" IfCell(wing: Wing, yes: Hoon, no: Hoon),
        /// `?<`
        "wtgl" AssertNot(test: Hoon, body: Hoon),
        /// `?>`
        "wtgr" Assert(test: Hoon, body: Hoon),
        /// `?+`
        "wtls" SwitchWithDefault(wing: Wing, default: Hoon, cases: Vec<(Spec, Hoon)>),
        /// `?&`
        "wtpm" And(tests: Vec<Hoon>),
        /// `?@`
        "wtpt" IfAtom(wing: Wing, yes: Hoon, no: Hoon),
        /// `?~`
        "wtsg" IfNull(wing: Wing, yes: Hoon, no: Hoon),
        /// `?#`
        "wthx" MatchesSkin(skin: Skin, wing: Wing),
        /// `?=`
        "wtts" Matches(spec: Spec, wing: Wing),
        /// `?!`
        "wtzp" Not(test: Hoon),

        /// `!,`
        "zpcm" Quote(example: Hoon, quoted: Hoon),
        /// `!>`
        "zpgr" ToVase(value: Hoon),
        /// `!<`
        "zpgl" FromVase(spec: Spec, vase: Hoon),
        /// `!;`
        "zpmc" WithType(example: Hoon, value: Hoon),
        /// `!=`
        "zpts" Formula(body: Hoon),
        /// `!@`
        "zppt" IfMissing(wings: Vec<Wing>, missing: Hoon, present: Hoon),
        /// `!?`
        "zpwt" RequireVersion(versions: VersionRange, body: Hoon),
    }
    untagged {
        /// A cell of two expressions, as expansion makes it.
        Cell(head: Hoon, tail: Hoon),
    }
    empty {
        /// `!!`
        "zpzp" Crash,
    }
}

impl HoonKind {
    /// An error that is only reported if it is compiled.
    pub(crate) fn fault(message: impl IntoIterator<Item = u8>) -> Hoon {
        HoonKind::Error(message.into_iter().map(|byte| Atom::small(byte.into())).collect()).into()
    }
}
