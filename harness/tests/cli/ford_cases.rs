//! Small model-written desks, and what Clay makes of each. The `outside` tests hold this table to clay.hoon's own
//! `+ford`, and the tests of `unit` hold hooncheck to the table.

use crate::sandbox::Sandbox;

pub struct FordCase {
    pub name: String,
    /// By their names on disk. The one that is built is `gen/main.hoon`.
    pub files: Vec<(String, String)>,
    /// Hoon for its product, or a part of our message if it cannot be built.
    pub product: Result<String, &'static str>,
}

/// The spellings of `a-b-c-d`, in the order in which they are tried.
const SPELLINGS: [&str; 8] = ["a-b-c-d", "a/b-c-d", "a-b/c-d", "a/b/c-d", "a-b-c/d", "a/b-c/d", "a-b/c/d", "a/b/c/d"];

impl FordCase {
    fn new(name: &str, main: &str, files: &[(&str, &str)], product: Result<&str, &'static str>) -> FordCase {
        let files = files.iter().copied().chain([("gen/main.hoon", main)]);
        let files = files.map(|(name, text)| (name.to_owned(), format!("{text}\n"))).collect();
        FordCase { name: name.to_owned(), files, product: product.map(String::from) }
    }

    /// Builds it with `hooncheck unit` and these flags.
    pub fn check(&self, sandbox: &Sandbox, flags: &str) {
        let desk = &self.name;
        self.files.iter().for_each(|(name, text)| sandbox.write(&format!("{desk}/{name}"), text));
        let test = format!("|%  ++  test-it  ?>(=(it {}) ~)  --", self.product.as_deref().unwrap_or("it"));
        sandbox.write(&format!("{desk}/tests/{desk}.hoon"), format!("/=  it  /gen/main\n{test}\n"));
        let (code, fragment) = self.product.as_ref().map_or_else(|message| (1, *message), |_| (0, "1 passed"));
        sandbox.run(&format!("unit {desk} {flags}")).check(code, &[fragment]);
    }
}

pub fn all() -> Vec<FordCase> {
    [names(), folders(), conversions()].into_iter().flatten().collect()
}

fn names() -> Vec<FordCase> {
    let by_name = |case, name: &str, file: &str, product| {
        FordCase::new(case, &format!("/+  it={name}\nit"), &[(&format!("lib/{file}.hoon"), "%found")], product)
    };
    let mut cases = vec![
        by_name("empty-part-whole", "a--b", "a--b", Ok("%found")),
        by_name("empty-part-before", "a--b", "a-/b", Err("no file lib/a--b.hoon\n")),
        by_name("empty-part-after", "a--b", "a/-b", Err("no file lib/a--b.hoon\n")),
        by_name("empty-part-elsewhere", "a-b--c", "a/b--c", Err("no file lib/a-b--c.hoon\n")),
        by_name("empty-last-part-whole", "a-b-", "a-b-", Ok("%found")),
        by_name("empty-last-part", "a-b-", "a/b-", Err("no file lib/a-b-.hoon\n")),
        by_name("digits", "a-1-2b", "a/1/2b", Ok("%found")),
        by_name("absent", "a-b", "b", Err("no file lib/a-b.hoon, nor one with slashes for its hyphens")),
        FordCase::new("empty-segment", "/=  it  /lib//a\nit", &[("lib/!/a.hoon", "1"), ("lib/a.hoon", "2")], Ok("1")),
    ];
    for first in 0..SPELLINGS.len() {
        let mut case = FordCase::new(&format!("order-{first}"), "/-  a-b-c-d\na-b-c-d", &[], Ok(&first.to_string()));
        let files = SPELLINGS.iter().enumerate().skip(first);
        case.files.extend(files.map(|(rank, spelling)| (format!("sur/{spelling}.hoon"), format!("{rank}\n"))));
        cases.push(case);
    }
    cases
}

fn folders() -> Vec<FordCase> {
    let files = [
        ("lib/all/a.hoon", "1"),
        ("lib/all/b-c.hoon", "2"),
        ("lib/all/d.e.hoon", "3"),
        ("lib/all/0_~.hoon", "4"),
        ("lib/all.hoon", "5"),
        ("lib/all/deeper/f.hoon", "6"),
        ("lib/all/g.hoon/h.hoon", "7"),
        ("lib/all/i.txt", "8"),
        ("lib/all-j.hoon", "9"),
    ];
    let seen = "(malt `(list [@ @])`~[['a' 1] ['b-c' 2] ['d.e' 3] ['0_~' 4]])";
    vec![
        FordCase::new("folder", "/~  it  @  /lib/all\nit", &files, Ok(seen)),
        FordCase::new("folder-absent", "/~  it  @  /lib/none\nit", &files, Ok("~")),
        FordCase::new("folder-is-a-file", "/~  it  @  /lib/all/a\nit", &files, Ok("~")),
        FordCase::new("folder-mistyped", "/~  it  @p  /lib/all\nit", &files, Err("nest-fail")),
        FordCase::new("folder-of-the-importer", "/~  it  *  /gen\nit", &[], Err("cycle")),
    ]
}

/// From `%a` to `%c`. The way through `%b` gives 111, and the way through `%d` gives 221.
fn conversions() -> Vec<FordCase> {
    let case = |name, to, jump: &str, grab: &str, product| {
        let grow = "++  grow  |%  ++  b  (add 10 n)  ++  d  (add 20 n)  --";
        let files = [
            ("mar/a.hoon", &*format!("|_  n=@  {grow}  ++  jump  |%  {jump}  --  --")),
            ("mar/b.hoon", "|_  n=@  ++  grow  |%  ++  c  (add 100 n)  --  --"),
            ("mar/c.hoon", &format!("|_  n=@  ++  grab  |%  {grab}  --  --")),
            ("mar/d.hoon", "|_  n=@  ++  grow  |%  ++  c  (add 200 n)  --  --"),
            ("mar/noun.hoon", "|_  *  ++  grad  %noun  --"),
        ];
        FordCase::new(name, &format!("/$  convert  %a  %{to}\n(convert 1)"), &files, product)
    };
    let (jump, half) = ("++  a  ~  ++  c  %b", "++  c  %b");
    vec![
        case("jump", "c", jump, "", Ok("111")),
        case("jump-without-the-source", "c", half, "", Err("only if +jump also has an arm +a")),
        case("jump-without-the-source-yields", "c", half, "++  a  %d", Ok("221")),
        case("jump-without-the-target", "c", "++  a  %b", "", Err("nothing converts %a to %c")),
        case("jump-before-a-name-in-grab", "c", jump, "++  a  %d", Ok("111")),
        case("jump-after-a-gate-in-grab", "c", jump, "++  a  |=(n=@ +(n))", Ok("2")),
        case("jump-that-crashes", "c", "++  a  ~  ++  c  ?>(=(1 n) %b)", "++  a  %d", Ok("221")),
        case("jump-to-a-cord", "c", "++  a  ~  ++  c  'b'", "", Ok("111")),
        case("jump-to-a-number", "c", "++  a  ~  ++  c  98", "", Err("+c in +jump of %a must name a mark")),
        case("jump-to-a-cell", "noun", "++  a  ~  ++  noun  [1 2]", "", Err("must name a mark")),
        case("grab-that-crashes", "c", jump, "++  a  ?>(=(1 n) %d)", Ok("111")),
        case("grab-that-crashes-alone", "c", "", "++  a  ?>(=(1 n) %d)", Err("+a in +grab of %c crashes")),
        case("grab-of-a-number", "c", "", "++  a  100", Err("+a in +grab of %c must name a mark")),
        case("to-noun", "noun", "", "", Ok("1")),
    ]
}
