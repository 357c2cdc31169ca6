use fastrand::Rng;
use hoon_interp::session::Vase;

use super::*;
use crate::generate::tree;
use crate::implementation::engine::{Engine, Setup};
use crate::implementation::protocol::Subject;

const NEW_ARMS: &str = "\
|%
+$  tag  $%([%a p=@rs] [%b q=(list tag)] [%c r=(map @t (set @p)) s=? t=tape] [%'d' %5 @da @uvI @s *])
++  tagged  |=(tag 0)
++  door  |_  key=@uxH  ++  seal  ~/  %seal  |=([wid=@ud dat=@] (mix key dat))  ++  size  (met 3 key)  --
++  curried  |=(a=@ ?<(=(0 a) |=([b=$-(@ @) c=@] (b (div c a)))))
++  maker  |=(a=@ [a ..maker])
++  constant  5
--";

fn with_new_arms() -> (Engine, Vase) {
    let engine = Setup::default().engine();
    let library = engine.interpreter.evaluate(&engine.subject(Subject::Library).unwrap(), NEW_ARMS.as_bytes()).unwrap();
    (engine, library)
}

fn route_to(name: &str, library: &Vase, forms: &Forms) -> Result<ArmRoute, Uncallable> {
    let Catalogue(arms) = Catalogue::of(&library.value_type, forms);
    let arm = arms.iter().find(|arm| arm.name == name).unwrap_or_else(|| panic!("{name} is not listed"));
    ArmRoute::to(arm, &library.value_type, forms, &mut Rng::with_seed(1))
}

#[test]
fn gates_and_the_arms_of_doors_are_listed_and_molds_and_constants_are_not() {
    let (engine, library) = with_new_arms();
    let Catalogue(arms) = Catalogue::of(&library.value_type, &Forms::new(&engine.interpreter));
    let hint_of = |name| arms.iter().find(|arm| arm.name == name).map(|arm| arm.is_hinted);
    let names = ["seal:door", "size:door", "curried", "put:by", "tag", "list", "constant", "door"];
    assert_eq!(names.map(hint_of), [Some(true), Some(false), Some(false), Some(true), None, None, None, None]);
}

#[test]
fn a_route_goes_through_doors_and_curried_gates_to_data() {
    let (engine, library) = with_new_arms();
    let forms = &Forms::new(&engine.interpreter);
    let plain = |name, sample: &str| {
        let sample = engine.interpreter.evaluate(&library, sample.as_bytes()).unwrap().value;
        route_to(name, &library, forms).unwrap().spellings(&sample, forms)[0].clone()
    };
    assert_eq!(plain("seal:door", "[7 2 0x1.0000]"), "(~(seal door 0x7) 2 0x1.0000)");
    assert_eq!(plain("add:rs", "[%z .1 .2]"), "(~(add rs %z) .1 .2)");
    assert_eq!(plain("put:by", "[0 1 2]"), "(~(put by ~) 1 2)");
    assert_eq!(plain("a-co:co", "5"), "(a-co:co 5)");
    let curried = plain("curried", "[2 9]");
    assert!(curried.starts_with("((curried 2) ") && curried.ends_with(" 9)"), "{curried}");
    assert_eq!(route_to("maker", &library, forms).err(), Some(Uncallable::GivesCode));
}

#[test]
fn samples_and_their_changed_and_simpler_kin_are_spelt_as_members_of_the_type() {
    let (engine, library) = with_new_arms();
    let (forms, random) = (&Forms::new(&engine.interpreter), &mut Rng::with_seed(1));
    let of = route_to("tagged", &library, forms).unwrap().sample_type();
    let mut sampler = Sampler::new(forms, &[], random);
    for _ in 0..60 {
        let fresh = sampler.fresh(&of).unwrap();
        let changed = sampler.changed(&of, &fresh).unwrap();
        let simpler = sampler.random().choose_multiple(forms.simpler(&of, &fresh), 3);
        for sample in [fresh, changed].into_iter().chain(simpler) {
            let source = format!("^-(tag {})", forms.spelling(&of, &sample));
            let read = engine.interpreter.evaluate_hoon(&library, &tree::parse(&source).expect(&source));
            assert_eq!(read.map(|vase| vase.value).ok(), Some(sample), "{source}");
        }
    }
}
