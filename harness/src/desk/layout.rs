//! Where a desk's files are on disk, and which of them hold the tests that were asked for.

use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use crate::files;

const TESTS: &str = "tests";
pub const HOON: &str = "hoon";

/// A file's path as Clay spells it, with the extension as its last segment: `/lib/test/hoon`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DeskPath {
    pub stem: Vec<String>,
    pub mark: String,
}

impl DeskPath {
    pub fn hoon(stem: Vec<String>) -> DeskPath {
        DeskPath { stem, mark: HOON.into() }
    }

    pub fn segments(&self) -> impl Iterator<Item = &str> {
        self.stem.iter().chain([&self.mark]).map(String::as_str)
    }
}

/// As a file name: `lib/test.hoon`.
impl fmt::Display for DeskPath {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}.{}", self.stem.join("/"), self.mark)
    }
}

/// A file of tests, and the prefixes of the arms that are wanted from it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TestFile {
    pub path: DeskPath,
    pub prefixes: Vec<String>,
}

/// Files, and a prefix of the arms that are wanted from them.
type Selection = (Vec<DeskPath>, String);

/// A folder that is a desk.
#[derive(Clone, Debug)]
pub struct Desk {
    root: PathBuf,
    /// The folders that stand at `/tests`. Of two that have a file, the earlier gives it.
    test_folders: Vec<PathBuf>,
}

impl Desk {
    pub fn open(root: &Path) -> Result<Desk> {
        ensure!(root.is_dir(), "the desk {} is not a folder", root.display());
        let real_root = root.canonicalize()?;
        let mut test_folders = vec![root.join(TESTS)];
        // Urbit's own repository keeps its desks in pkg/ and their tests beside that.
        if let Some(packages) =
            real_root.parent().filter(|parent| parent.ends_with("pkg") && !root.join(TESTS).is_dir())
        {
            test_folders.push(packages.with_file_name(TESTS));
        }
        Ok(Desk { root: root.into(), test_folders })
    }

    /// The desk's own kernel, if it has one.
    pub fn kernel(&self) -> Option<PathBuf> {
        Some(self.root.join("sys")).filter(|sys| sys.join("hoon.hoon").is_file())
    }

    /// The places on disk that a path without a mark may stand for. None of them is above its folder.
    fn places(&self, stem: &[String]) -> Vec<PathBuf> {
        // A mark can compute the name of another, so a segment may be any text.
        if !stem.iter().all(|segment| Path::new(segment).file_name().is_some_and(|name| name == segment.as_str())) {
            return Vec::new();
        }
        let under = |folder: &PathBuf, stem: &[String]| folder.iter().chain(stem.iter().map(AsRef::as_ref)).collect();
        match stem.split_first() {
            Some((first, rest)) if first == TESTS => self.test_folders.iter().map(|it| under(it, rest)).collect(),
            _ => vec![under(&self.root, stem)],
        }
    }

    /// The file on disk, if the desk has it.
    pub fn locate(&self, path: &DeskPath) -> Option<PathBuf> {
        let with_mark = |place: PathBuf| {
            let mut name = place.into_os_string();
            name.push(format!(".{}", path.mark));
            PathBuf::from(name)
        };
        self.places(&path.stem).into_iter().map(with_mark).find(|file| !path.stem.is_empty() && file.is_file())
    }

    /// The file in `folder` that an import's name stands for. Any hyphen may be a slash, and earlier hyphens are the
    /// last to change: `a-b/c` is preferred to `a/b-c`.
    pub fn resolve(&self, folder: &str, name: &str) -> Option<DeskPath> {
        self.resolve_under(vec![folder.into()], name)
    }

    fn resolve_under(&self, folder: Vec<String>, name: &str) -> Option<DeskPath> {
        let child = |segment: &str| [&folder[..], &[segment.into()]].concat();
        let whole = DeskPath::hoon(child(name));
        if self.locate(&whole).is_some() {
            return Some(whole);
        }
        name.rmatch_indices('-').find_map(|(hyphen, _)| {
            let inner = child(&name[..hyphen]);
            let exists = self.places(&inner).iter().any(|place| place.is_dir());
            exists.then(|| self.resolve_under(inner, &name[hyphen + 1..]))?
        })
    }

    /// The Hoon files at any depth under a folder, sorted.
    pub fn hoon_files_under(&self, stem: &[String]) -> Result<Vec<DeskPath>> {
        let mut found = Vec::new();
        for folder in self.places(stem).into_iter().filter(|place| place.is_dir()) {
            for file in files::walk(&folder)?.iter().filter(|file| file.extension().is_some_and(|it| it == HOON)) {
                found.push(DeskPath::hoon([stem, &segments(&file.strip_prefix(&folder)?.with_extension(""))].concat()));
            }
        }
        found.sort();
        found.dedup();
        Ok(found)
    }

    /// The tests at these paths, or all under `/tests`. A folder of tests outside the desk becomes part of it.
    pub fn select_tests(&mut self, paths: &[PathBuf]) -> Result<Vec<TestFile>> {
        let (own, mut selected) = (self.clone(), BTreeMap::<DeskPath, Vec<String>>::new());
        if paths.is_empty() {
            let files = self.hoon_files_under(&[TESTS.into()])?;
            ensure!(!files.is_empty(), "the desk {} has no Hoon files in {TESTS}; name some", self.root.display());
            selected.extend(files.into_iter().map(|file| (file, vec![String::new()])));
        }
        let mut meant = Vec::new();
        for path in paths {
            let (view, (files, prefix)) = own.tests_at(path)?;
            if view.test_folders != own.test_folders {
                self.test_folders.splice(..0, view.test_folders.clone());
            }
            for file in files {
                meant.extend(view.locate(&file).map(|place| (file.clone(), place)));
                selected.entry(file).or_default().push(prefix.clone());
            }
        }
        for (file, place) in meant {
            let found = self.locate(&file).unwrap_or_default();
            let is_same = found.canonicalize()? == place.canonicalize()?;
            ensure!(is_same, "{} and {} would both be {file}; run them apart", place.display(), found.display());
        }
        Ok(selected.into_iter().map(|(path, prefixes)| TestFile { path, prefixes }).collect())
    }

    /// The tests at a path in the desk, or else on disk, and the desk as it must be to hold them.
    fn tests_at(&self, path: &Path) -> Result<(Desk, Selection)> {
        let path = if path.extension().is_some_and(|it| it == HOON) { path.with_extension("") } else { path.into() };
        if let Some(tests) = self.tests_in_desk(segments(&path))? {
            return Ok((self.clone(), tests));
        }
        if let Some((view, stem)) = self.adopt(&path)?
            && let Some(tests) = view.tests_in_desk(stem)?
        {
            return Ok((view, tests));
        }
        bail!("there are no Hoon files at {}, in the desk {} or on disk", path.display(), self.root.display())
    }

    /// A file, a folder, or a file followed by the start of an arm's name.
    fn tests_in_desk(&self, stem: Vec<String>) -> Result<Option<Selection>> {
        let mut file = DeskPath::hoon(stem);
        if self.locate(&file).is_some() {
            return Ok(Some((vec![file], String::new())));
        }
        let files = if file.stem.is_empty() { Vec::new() } else { self.hoon_files_under(&file.stem)? };
        if !files.is_empty() {
            return Ok(Some((files, String::new())));
        }
        Ok(file.stem.pop().filter(|_| self.locate(&file).is_some()).map(|prefix| (vec![file], prefix)))
    }

    /// The place in the desk of a path on disk. For one outside it, the nearest folder above that is called `tests`, or
    /// else the nearest of all, comes to stand at `/tests`.
    fn adopt(&self, path: &Path) -> Result<Option<(Desk, Vec<String>)>> {
        let path = std::path::absolute(path).with_context(|| format!("cannot use the path {path:?}"))?;
        let Some(folder) = path.ancestors().take(3).find(|folder| folder.is_dir()) else { return Ok(None) };
        let path = folder.canonicalize()?.join(path.strip_prefix(folder)?);
        if let Ok(inside) = path.strip_prefix(self.root.canonicalize()?) {
            return Ok(Some((self.clone(), segments(inside))));
        }
        let mut folders = path.ancestors().filter(|folder| folder.is_dir());
        let Some(base) = folders.clone().find(|folder| folder.ends_with(TESTS)).or_else(|| folders.next()) else {
            return Ok(None);
        };
        let view = Desk { root: self.root.clone(), test_folders: vec![base.into()] };
        Ok(Some((view, [vec![TESTS.into()], segments(path.strip_prefix(base)?)].concat())))
    }
}

fn segments(path: &Path) -> Vec<String> {
    files::portable_name(path).split('/').filter(|part| !["", "."].contains(part)).map(String::from).collect()
}
