//! Where a desk's files are on disk, and which of them hold the tests that were asked for.

use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use crate::host::files;

const TESTS: &str = "tests";
pub const HOON: &str = "hoon";
/// Segments that cannot be the names of files. A mounted desk has them with `ESCAPE` in front.
const UNNAMEABLE: [&str; 3] = ["", ".", ".."];
const ESCAPE: char = '!';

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

/// Why a path or a name stands for nothing in a desk.
#[derive(Debug, thiserror::Error)]
#[error("the desk has no file {path}{}", if *.has_other_spellings { ", nor one with slashes for its hyphens" } else { "" })]
pub struct MissingFile {
    path: DeskPath,
    has_other_spellings: bool,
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
        let names: Vec<String> = stem.iter().map(|segment| name_on_disk(segment)).collect();
        // A mark can compute the name of another, so a segment may be any text.
        if !names.iter().all(|name| Path::new(name).file_name().is_some_and(|last| last == name.as_str())) {
            return Vec::new();
        }
        let under = |folder: &PathBuf, stem: &[String]| folder.iter().chain(stem.iter().map(AsRef::as_ref)).collect();
        match names.split_first() {
            Some((first, rest)) if first == TESTS => self.test_folders.iter().map(|it| under(it, rest)).collect(),
            _ => vec![under(&self.root, &names)],
        }
    }

    /// The file on disk.
    pub fn locate(&self, path: &DeskPath) -> Result<PathBuf, MissingFile> {
        let with_mark = |place: PathBuf| {
            let mut name = place.into_os_string();
            name.push(format!(".{}", path.mark));
            PathBuf::from(name)
        };
        let mut files = self.places(&path.stem).into_iter().map(with_mark);
        let file = files.find(|file| !path.stem.is_empty() && file.is_file());
        file.ok_or_else(|| MissingFile { path: path.clone(), has_other_spellings: false })
    }

    /// The file in `folder` that an import's name stands for. Its hyphens may be slashes, and are tried as the digits
    /// of a counter whose first is the fastest (`+segments`): `a-b-c`, `a/b-c`, `a-b/c`, `a/b/c`.
    pub fn resolve(&self, folder: &str, name: &str) -> Result<DeskPath, MissingFile> {
        let is_word =
            |part: &str| !part.is_empty() && part.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9'));
        let has_other_spellings = name.contains('-') && name.split('-').all(is_word);
        let hyphens: Vec<_> = name.match_indices('-').map(|(at, _)| at).filter(|_| has_other_spellings).collect();
        let spelled = |slashes: &[usize], end: usize| -> Vec<String> {
            let starts = std::iter::once(0).chain(slashes.iter().map(|slash| slash + 1));
            let parts = starts.zip(slashes.iter().copied().chain([end])).map(|(start, end)| &name[start..end]);
            std::iter::once(folder).chain(parts).map(String::from).collect()
        };
        // Each is the places of the slashes. Only those that lead to a folder are kept, as there are 2^n in all.
        let mut spellings = vec![Vec::new()];
        for hyphen in hyphens {
            let is_folder = |slashes: &&Vec<usize>| self.places(&spelled(slashes, hyphen)).iter().any(|it| it.is_dir());
            let deeper: Vec<_> = spellings.iter().filter(is_folder).map(|it| [it, &[hyphen][..]].concat()).collect();
            spellings.extend(deeper);
        }
        let mut paths = spellings.iter().map(|slashes| DeskPath::hoon(spelled(slashes, name.len())));
        let missing = || MissingFile { path: DeskPath::hoon(spelled(&[], name.len())), has_other_spellings };
        paths.find(|path| self.locate(path).is_ok()).ok_or_else(missing)
    }

    /// The names of the Hoon files directly in a folder, sorted. A ship commits only those whose names are knots.
    pub fn hoon_names_in(&self, stem: &[String]) -> Result<Vec<String>> {
        let files = self.hoon_files_under(stem)?.into_iter().filter(|path| path.stem.len() == stem.len() + 1);
        Ok(files.filter_map(|mut path| path.stem.pop()).filter(|name| name.bytes().all(is_in_knot)).collect())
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
                meant.extend(view.locate(&file).ok().map(|place| (file.clone(), place)));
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
        if self.locate(&file).is_ok() {
            return Ok(Some((vec![file], String::new())));
        }
        let files = if file.stem.is_empty() { Vec::new() } else { self.hoon_files_under(&file.stem)? };
        if !files.is_empty() {
            return Ok(Some((files, String::new())));
        }
        Ok(file.stem.pop().filter(|_| self.locate(&file).is_ok()).map(|prefix| (vec![file], prefix)))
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

/// Whether a `@ta`, and so a segment of a path, may hold this byte.
pub fn is_in_knot(byte: u8) -> bool {
    matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-' | b'.' | b'~' | b'_')
}

fn name_on_disk(segment: &str) -> String {
    if UNNAMEABLE.contains(&segment) { format!("{ESCAPE}{segment}") } else { segment.into() }
}

fn segments(path: &Path) -> Vec<String> {
    let segment = |name: &str| name.strip_prefix(ESCAPE).filter(|it| UNNAMEABLE.contains(it)).unwrap_or(name).into();
    files::portable_name(path).split('/').filter(|part| !["", "."].contains(part)).map(segment).collect()
}
