//! The layer of a kernel that holds its parser, compiler and printer, and that kernel with other code in the layer.
//!
//! Only the layer's battery is replaced. The layers beneath it, and every type, stay as they were built.

use anyhow::{Context, Result, anyhow};
use hoon_interp::cell;
use hoon_interp::limits::{Budget, Limits, with_stack};
use hoon_interp::nock::Options;
use hoon_interp::noun::axis::{self, Axis, Side};
use hoon_interp::noun::{Noun, treap};
use hoon_interp::session::Interpreter;
use hoon_interp::syntax::ast::{Chapters, HoonKind};
use hoon_interp::syntax::noun_form::NounForm;
use hoon_interp::syntax::{self, Node, ParseOptions};
use hoon_interp::types::Type;

use super::own_compiler::{OUR_VERSION, self_compiling_budget};
use super::{BuiltKernel, MALFORMED, OwnCompiler, building_limits, options_for};

/// The layer is the core that has this arm.
const TYPE_CHECKER: &str = "ut";
const NO_LAYER: &str = "it has no arm +ut to measure";

/// It belongs to one thread.
pub struct CompilerLayer {
    /// What [`super::Kernel::build_own_compiler`] made.
    steps: Noun,
    axis: Axis,
    type_noun: Noun,
    unedited: OwnCompiler,
    /// Our compiler, with the layer's subject. It is several times as fast as the kernel's, and gives the same code.
    ours: Option<(Interpreter, Type)>,
    limits: Limits,
}

/// What a layer is made of.
pub struct LayerCode {
    pub battery: Noun,
    /// The source, from which jets tell what each arm is.
    pub chapters: Noun,
}

impl CompilerLayer {
    pub fn open(built: &BuiltKernel, limits: Limits) -> Result<CompilerLayer> {
        let steps = built.read()?;
        let unedited = OwnCompiler::from_steps(&steps, &Noun::ZERO, Options::default())?;
        let (library_type, library) = unedited.library.as_cell().context(MALFORMED)?;
        let (axis, type_noun) = find_layer(library_type).context(NO_LAYER)?;
        let version = std::iter::successors(Some(library), |noun| noun.tail()).last().and_then(Noun::as_u64);
        let subject = type_noun.at(30).filter(|_| version == Some(OUR_VERSION)).and_then(Type::from_noun);
        let ours = subject.map(|subject| (Interpreter::new(Options::default(), building_limits(limits)), subject));
        Ok(CompilerLayer { steps, axis, type_noun: type_noun.clone(), unedited, ours, limits })
    }

    /// What the layer is compiled against, if our compiler can do that.
    pub(super) fn subject(&self) -> Option<&Type> {
        self.ours.as_ref().map(|(_, subject)| subject)
    }

    /// The layer as it was built.
    pub fn code(&self) -> Result<LayerCode> {
        let [.., seminoun, chapters] = self.type_noun.as_tuple::<6>().context(MALFORMED)?;
        Ok(LayerCode { battery: seminoun.tail().context(MALFORMED)?.clone(), chapters: chapters.clone() })
    }

    /// The battery that these arms would have in the layer's place.
    pub fn compile(&self, chapters: &Chapters) -> Result<Noun> {
        let core = HoonKind::Core(None, chapters.clone()).into();
        let formula = match &self.ours {
            Some((interpreter, subject)) => {
                interpreter.compile(subject, &core).map_err(|error| anyhow!("{error}"))?.formula
            }
            None => {
                let OwnCompiler { machine, compile, .. } = &self.unedited;
                let sample = cell![self.type_noun.at(30).context(MALFORMED)?, core.to_noun()];
                let compiled = machine.slam(compile, sample, &self_compiling_budget(self.limits));
                let compiled = compiled.map_err(|failure| anyhow!("its own compiler failed: {failure}"))?;
                compiled.tail().context(MALFORMED)?.clone()
            }
        };
        // A core's formula is `[[1 battery] 0 1]`.
        formula.at(5).cloned().context(MALFORMED)
    }

    /// The kernel with this code in the layer, on a machine of its own.
    pub fn start(&self, code: &LayerCode, options: Options) -> Result<OwnCompiler> {
        let (steps, type_noun) = self.steps_with(code)?;
        OwnCompiler::from_steps(&steps, &type_noun, options)
    }

    /// The formula for the kernel's steps with this code in the layer, and the layer's type.
    pub(super) fn steps_with(&self, LayerCode { battery, chapters }: &LayerCode) -> Result<(Noun, Noun)> {
        let [_, make_library, make_steps] = self.steps.as_tuple().context(MALFORMED)?;
        let replace_battery = cell![10, cell![axis::child(&self.axis, Side::Head), 1, battery], make_library];
        // Jets find a layer's source by its battery.
        let [tag, payload, traits, subject, seminoun, _] = self.type_noun.as_tuple().context(MALFORMED)?;
        let seminoun = cell![seminoun.head().context(MALFORMED)?, battery];
        let type_noun = cell![tag, payload, traits, subject, seminoun, chapters];
        Ok((cell![7, replace_battery, make_steps], type_noun))
    }
}

/// The arms of the layer in the text of a `hoon.hoon`, as building the kernel reads them.
pub fn read_layer(source: &[u8], limits: Limits) -> Result<Chapters> {
    parse_layer(source, &options_for("hoon"), limits)
}

/// The same with a spot on every expression.
pub(super) fn read_layer_with_spots(source: &[u8], limits: Limits) -> Result<Chapters> {
    parse_layer(source, &ParseOptions { is_survey: true, ..options_for("hoon") }, limits)
}

fn parse_layer(source: &[u8], options: &ParseOptions, limits: Limits) -> Result<Chapters> {
    fn search(node: &Node) -> Option<Chapters> {
        let Node::Hoon(hoon) = node else { return None };
        let HoonKind::Core(_, chapters) = hoon.kind() else {
            return with_stack(|| node.children().iter().find_map(search));
        };
        chapters.iter().any(|(_, chapter)| chapter.arms.get(&TYPE_CHECKER.into()).is_some()).then(|| chapters.clone())
    }
    let hoon = syntax::parse(source, options, &Budget::new(building_limits(limits)))?;
    search(&Node::Hoon(hoon)).context(NO_LAYER)
}

/// The axis and the type of the layer. Types are read as nouns, since those of other versions of Hoon need not fit ours.
fn find_layer(mut rest: &Noun) -> Option<(Axis, &Noun)> {
    fn entries(map: &Noun) -> impl Iterator<Item = &Noun> {
        treap::items(map, Noun::head).into_iter().flatten()
    }
    let mut place = Axis::ONE;
    loop {
        let [tag, first, second] = rest.as_tuple()?;
        (place, rest) = match tag.as_atom()?.to_text().as_str() {
            "core" => {
                let mut arms = entries(second.at(15)?).filter_map(|chapter| chapter.at(7)).flat_map(entries);
                if arms.any(|arm| arm.head().is_some_and(|name| name.is_text(TYPE_CHECKER))) {
                    return Some((place, rest));
                }
                (axis::child(&place, Side::Tail), first)
            }
            "cell" => (axis::child(&place, Side::Tail), second),
            "face" | "hint" => (place, second),
            _ => return None,
        };
    }
}
