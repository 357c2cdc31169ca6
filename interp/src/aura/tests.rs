use super::*;
use crate::limits::{Budget, Limits};

fn print(aura: &str, value: &Atom) -> String {
    String::from_utf8(write::dime(&aura.into(), value, &Budget::default()).unwrap()).unwrap()
}

fn parse(text: &str) -> Result<Option<Coin>, AuraFault> {
    read::whole_coin(text.as_bytes(), &Budget::default())
}

fn check(text: &str, aura: &str, value: u128) {
    assert_eq!(parse(text), Ok(Some(Coin::Dime(Dime::new(aura, Atom::from_u128(value))))), "{text}");
    assert_eq!(print(aura, &Atom::from_u128(value)), text);
}

#[test]
fn literals_read_and_print() {
    check("1.000", "ud", 1000);
    check("-3", "sd", 5);
    check("--0x1.0000", "sx", 0x2_0000);
    check("~marzod", "p", 256);
    check("~dapnep-ronmyl", "p", 0x1_0000);
    check("~dostec-risfen", "p", 0xffff_ffff);
    check("~1970.1.1", "da", 0x8000_000c_ce9e_0d80 << 64);
    check("~m1.s1..8000", "dr", (61 << 64) + (1 << 63));
    check(".127.0.0.1", "if", 0x7f00_0001);
    check(".2.7", "rs", 2.7f32.to_bits().into());
    check(".~1e-3", "rd", 1e-3f64.to_bits().into());
    check("~~a.~41.", "t", 0x41_2061);
    check("0c1111111111111111111114oLvT2", "uc", 0);
}

#[test]
fn what_is_printed_reads_back() {
    let mut random = fastrand::Rng::with_seed(1);
    for aura in ["ub", "uc", "ud", "ui", "uv", "uw", "ux", "sd", "sw", "p", "q", "da", "dr"] {
        for _ in 0..200 {
            let value = Atom::from_bytes(&(0..random.usize(..40)).map(|_| random.u8(..)).collect::<Vec<u8>>());
            assert_eq!(parse(&print(aura, &value)), Ok(Some(Coin::Dime(Dime::new(aura, value)))));
        }
    }
    let nested = Coin::Many(vec![Coin::Blob(cell![1, 2]), Coin::Many(vec![Coin::Dime(Dime::new("ta", "a_~"))])]);
    let budget = Budget::default();
    assert_eq!(read::whole_coin(&write::coin(&nested, &budget).unwrap(), &budget), Ok(Some(nested)));
}

#[test]
fn a_scan_reports_how_far_it_looked() {
    for (text, end, furthest) in [("4096", 3, 3), ("123.", 3, 4), ("1. 000", 1, 3), ("0x0f", 3, 3), ("0x1.ABCD", 3, 4)]
    {
        let scan = read::coin(text.as_bytes(), &Budget::default());
        assert_eq!((scan.outcome.unwrap().unwrap().1, scan.furthest), (end, furthest), "{text}");
    }
}

#[test]
fn faults_of_hoon_are_kept() {
    assert_eq!(parse("~0-.1.1"), Err(AuraFault::Crash(Some("decrement-underflow"))));
    assert_eq!(parse(".1.2.3.256"), parse(".1.2.4.0"));
    assert!(!is_sane(&"ta".into(), &print("uw", &2315.into()).as_str().into()));
}

#[test]
fn huge_literals_are_cheap_or_paid_for() {
    assert_eq!(parse(".1e99999999999999999999999"), parse(".inf"));
    assert_eq!(parse(".~-1e-99999999999"), parse(".~-0"));
    let budget = Budget::new(Limits { fuel: 10_000_000, ..Limits::default() });
    assert_eq!(write::dime(&"uc".into(), &Atom::from_bytes(&[1; 100_000]), &budget), Err(Limit::Fuel.into()));
    let budget = Budget::new(Limits { memory_bytes: 500_000, ..Limits::default() });
    assert_eq!(write::dime(&"t".into(), &Atom::from_bytes(&[b'A'; 100_000]), &budget), Err(Limit::Memory.into()));
}
