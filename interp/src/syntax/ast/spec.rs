//! Specs, which describe structures, and skins, which put names and casts on a value.

use super::{Help, Hoon, NonEmpty, Note, Spot, TermMap, Wing};
use crate::intern::Interned;
use crate::noun::{Atom, Term};
use crate::syntax::noun_form::tagged_enum;
use crate::syntax::walk::branching_enum;

pub type Spec = Interned<SpecKind>;
pub type Skin = Interned<SkinKind>;

tagged_enum! {
    /// The structures with a syntax of their own (`$base`).
    Base {
        /// `@ud`
        "atom" Atom(aura: Term),
    }
    atoms {
        /// `*`
        "noun" Noun,
        /// `^`
        "cell" Cell,
        /// `?`
        "flag" Flag,
        /// `~`
        "null" Null,
        /// `!!`
        "void" Void,
    }
}

tagged_enum! {
    /// The name that `$+` gives a type (`$stud`).
    Standard {}
    untagged {
        Mark(name: Term),
        Qualified(authority: Term, path: Vec<Term>),
    }
}

branching_enum! {
    /// A structure (`$spec`).
    SpecKind {
        "base" Base(base: Base),
        "dbug" Traced(spot: Spot, spec: Spec),
        /// A doccord; the note is always [`Note::Help`].
        "gist" Documented(note: Note, spec: Spec),
        /// `%foo`
        "leaf" Constant(aura: Term, value: Atom),
        /// `a:b:c`, a mold found in the subject.
        "like" Reference(wing: Wing, within: Vec<Wing>),
        /// `/a`, a recursion point of `$$`.
        "loop" Loop(name: Term),
        /// The body of a named mold builder, with its parameters.
        "made" Built(builder: (Term, Vec<Term>), spec: Spec),
        /// `(list @)`
        "make" Apply(builder: Hoon, arguments: Vec<Spec>),
        /// The body of a `+$` arm.
        "name" Named(name: Term, spec: Spec),
        /// A spec whose names are looked up in a part of the subject.
        "over" Within(wing: Wing, spec: Spec),
        /// `$>`
        "bcgr" Require(filter: Spec, spec: Spec),
        /// `$$`
        "bcbc" Recursive(spec: Spec, points: TermMap<Spec>),
        /// `$|`
        "bcbr" Validate(spec: Spec, test: Hoon),
        /// `$_`
        "bccb" Example(example: Hoon),
        /// `$:`
        "bccl" Tuple(items: NonEmpty<Spec>),
        /// `$%`
        "bccn" TaggedUnion(cases: NonEmpty<Spec>),
        /// `$.`
        "bcdt" GoldCore(payload: Spec, arms: TermMap<Spec>),
        /// `$<`
        "bcgl" Exclude(filter: Spec, spec: Spec),
        /// `$-`
        "bchp" Gate(input: Spec, output: Spec),
        /// `$^`
        "bckt" ByHead(cell_head: Spec, atom_head: Spec),
        /// `$+`
        "bcls" Standard(name: Standard, spec: Spec),
        /// `$/`
        "bcfs" IronCore(payload: Spec, arms: TermMap<Spec>),
        /// `$;`
        "bcmc" Manual(gate: Hoon),
        /// `$&`
        "bcpm" Repair(spec: Spec, gate: Hoon),
        /// `$~`
        "bcsg" Default(default: Hoon, spec: Spec),
        /// `` $` ``
        "bctc" ZincCore(payload: Spec, arms: TermMap<Spec>),
        /// `$=`
        "bcts" Face(skin: Skin, spec: Spec),
        /// `$@`
        "bcpt" AtomOrCell(atom: Spec, cell: Spec),
        /// `$?`
        "bcwt" Union(cases: NonEmpty<Spec>),
        /// `$!`
        "bczp" LeadCore(payload: Spec, arms: TermMap<Spec>),
    }
}

branching_enum! {
    /// A pattern of names and casts (`$skin`).
    SkinKind {
        "base" Base(base: Base),
        "cell" Cell(head: Skin, tail: Skin),
        "dbug" Traced(spot: Spot, skin: Skin),
        "leaf" Constant(aura: Term, value: Atom),
        "help" Documented(help: Help, skin: Skin),
        /// A face over another skin.
        "name" Named(name: Term, skin: Skin),
        /// A skin whose names are looked up in a part of the subject.
        "over" Within(wing: Wing, skin: Skin),
        "spec" Cast(spec: Spec, skin: Skin),
        /// Removes this many faces.
        "wash" StripFaces(depth: u64),
    }
    untagged {
        /// A face.
        Name(name: Term),
    }
}
