//! Clay's own `+ford`, run on the desks whose products the tests of `unit` expect.

use std::path::Path;

use crate::ford_cases::{self, FordCase};
use crate::quoted;
use crate::sandbox::Sandbox;

/// `+build` gives the product of `/gen/main/hoon` among some files, or nothing if Ford crashes.
const PRELUDE: &str = "/=  vane  /sys/vane/clay
=/  fusion  fusion:(vane ~zod)
|%
++  build
  |=  texts=(list [=path text=@t])
  ^-  (unit)
  =/  files  (malt (turn texts |=([=path text=@t] [path `(each page lobe:clay)`[%& %hoon text]])))
  %-  mole  |.
  q:-:(build-file:(ford:fusion files ~ 0 ~ ~ ~) /gen/main/hoon)
";

pub fn ours_builds_as_expected(sys: &Path) {
    // One cache for all, so that the kernel is built once.
    let sandbox = Sandbox::with(&[]);
    ford_cases::all().iter().for_each(|case| case.check(&sandbox, &format!("--kernel {}", quoted(sys))));
}

pub fn clay_builds_as_expected(desk: &Path) {
    let cases = ford_cases::all();
    let tests = format!("{PRELUDE}{}--\n", cases.iter().map(test_arm).collect::<String>());
    let passed = format!("{} passed, 0 failed", cases.len());
    Sandbox::with(&[("tests/ford.hoon", &tests)])
        .run(&format!("unit {} tests/ford.hoon", quoted(desk)))
        .check(0, &[&passed]);
}

fn test_arm(case: &FordCase) -> String {
    let files: String = case.files.iter().map(|(name, text)| format!("[{} {}] ", path(name), cord(text))).collect();
    let expected = case.product.as_ref().map_or("~".to_owned(), |product| format!("[~ {product}]"));
    format!("++  test-{}\n  =/  built  (build [{files}~])\n  ?:(=(built {expected}) ~ ~[>built<])\n", case.name)
}

/// The path that Vere commits a file at.
fn path(name: &str) -> String {
    let (stem, mark) = name.rsplit_once('.').unwrap();
    let segments: Vec<_> = stem.split('/').chain([mark]).map(|name| cord(name.trim_start_matches('!'))).collect();
    format!("~[{}]", segments.join(" "))
}

fn cord(text: &str) -> String {
    format!("'{}'", text.replace('\\', "\\\\").replace('\'', "\\'").replace('\n', "\\0a"))
}
