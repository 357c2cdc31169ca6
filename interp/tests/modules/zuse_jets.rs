//! What a comparison with the Hoon cannot reach: costs too high to pay, and samples too rare to draw.

use hoon_interp::cell;
use hoon_interp::limits::{Budget, Limit, Limits};
use hoon_interp::nock::{Context, Failure, JetResult, Machine, Stop};
use hoon_interp::noun::{Atom, Noun};

fn run(name: &str, sample: Noun, context: Noun, limits: Limits) -> JetResult {
    let jet = &hoon_interp::jets::zuse::entries().find(|entry| entry.jet.name() == name).unwrap().jet;
    jet.run(&Context { machine: &Machine::default(), budget: &Budget::new(limits) }, &cell![0, sample, context])
}

fn little() -> Limits {
    Limits { fuel: 1_000_000, ..Limits::default() }
}

#[test]
fn a_huge_width_or_count_is_refused_before_the_work_starts() {
    for huge in [1 << 40, (1 << 63) - 2, 1 << 100].map(|number| Noun::from(Atom::from_u128(number))) {
        let (wide, empty) = (cell![&huge, 1], cell![0, 0]);
        for (name, sample, door_sample) in [
            ("aes/ctra/en", 1.into(), cell![0, 7, &huge, 0]),
            ("aes/sivc/de", cell![0, &wide], cell![0, 0]),
            ("blake/blake3/hash", cell![&huge, &empty], cell![0, 0]),
            ("blake/blake3/hash", cell![32, &wide], cell![0, 0]),
            ("blake2b:blake:crypto", cell![&wide, &wide, &huge], 0.into()),
            ("chacha/crypt", cell![20, 0, 0, 0, &wide], 0.into()),
            ("crc32:crc:checksum", wide.clone(), 0.into()),
            ("en:base16:mimes:html", wide.clone(), 0.into()),
            ("hmac:hmac:crypto", cell![cell![0, &huge, 32], &empty, &empty], 0.into()),
            ("pbkdf:pbkdf:crypto", cell![cell![0, &huge], &empty, &empty, 1, 1], 0.into()),
            ("pbk:scr:crypto", cell![0, 0, 1 << 28, 1 << 20], 0.into()),
            ("hsh:scr:crypto", cell![0, 0, 1 << 20, 8, 1, 64], 0.into()),
            ("shake-128:keccak:crypto", cell![&huge, &empty], 0.into()),
            ("sign-octs:ed:crypto", cell![&wide, 0], 0.into()),
        ] {
            let result = run(name, sample, cell![0, door_sample, 0], little());
            assert!(matches!(result, Err(Stop::Fail(Failure::Limit(_)))), "{name} gives {result:?}");
        }
    }
}

#[test]
fn argon2_pays_for_its_passes_and_its_memory_first() {
    let hash = |passes: u64, limits| {
        let parameters = cell![32, "id", 0x13, 1, 4096, passes, cell![0, 0], cell![0, 0]];
        let context = cell![cell![Noun::list(vec![Noun::ZERO; 4096]), 0], 1024, 4096, 4096, 0, parameters, 0];
        run("argon/argon2", cell![cell![0, 0], cell![8, 0]], context, limits)
    };
    assert!(hash(1, little()).is_ok());
    assert_eq!(hash(1 << 31, Limits::default()), Err(Limit::Fuel.into()));
    assert_eq!(hash(1, Limits { memory_bytes: 1 << 20, ..little() }), Err(Limit::Memory.into()));
}

#[test]
fn scrypt_gives_the_same_key_with_part_of_its_table() {
    let key = |memory_bytes| {
        run("hsh:scr:crypto", cell![1, 2, 1024, 2, 2, 64], 0.into(), Limits { memory_bytes, ..little() })
    };
    assert!(key(1 << 30).is_ok());
    assert_eq!(key(100_000), key(1 << 30));
}

#[test]
fn json_that_is_deep_or_huge_by_sharing_ends_in_a_limit() {
    let shared = (0..100).fold(Noun::ZERO, |below, _| cell!["a", &below, &below, 0]);
    assert_eq!(run("en:json:html", shared, 0.into(), little()), Err(Limit::Fuel.into()));
    let deep = Atom::from_bytes(&[b'['; 300_000]).into();
    assert_eq!(run("de:json:html", deep, 0.into(), Limits::default()), Err(Limit::Depth.into()));
}

/// The hashes are those of zuse's own Nock, run on Vere without its jet.
#[test]
fn blake2b_follows_the_hoon_when_a_message_zeroes_the_first_word_of_its_state() {
    for (width, last_word, hash) in
        [(16, 0xbeaf_5e1c_f255_360f_u64, 0xb30b_afbd_0a64_fab7_u64), (80, 0x2fba_6579_5424_4879, 0x8152_ccb8_892c_33bc)]
    {
        let message = Atom::from_bytes(&[&last_word.to_le_bytes()[..], &vec![0; width - 9], &[1]].concat());
        let sample = cell![cell![width as u64, message], cell![0, 0], 8];
        assert_eq!(run("blake2b:blake:crypto", sample, 0.into(), little()), Ok(hash.into()));
    }
}

#[test]
fn pbkdf_leaves_a_crash_of_its_gate_to_the_hoon_which_adds_to_the_trace() {
    let derive = |battery: Noun| {
        let sample = cell![cell![cell![battery, 0, 0], 1], cell![0, 0], cell![0, 0], 1, 1];
        run("pbkdf:pbkdf:crypto", sample, 0.into(), little())
    };
    assert_eq!(derive(cell![1, 7]), Ok(7.into()));
    assert_eq!(derive(cell![0, 0]), Err(Stop::Punt));
}
