//! Finding the cases in folders, or in the binary, and naming them.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::{
    Case, Content, EMPTY_SUITE, Expectation, HoonCase, QUESTIONS_SUFFIX, Settings, embedded, questions, settings,
};
use crate::host::files;
use crate::host::text::{TextFile, decode_utf8};

/// The cases at or under each path. `defaults` hold where no `suite.toml` says otherwise.
pub fn discover(paths: &[PathBuf], defaults: Settings) -> Result<Vec<Case>> {
    let roots: Vec<_> = paths.iter().map(|path| resolve(path)).collect::<Result<_>>()?;
    let bases: Vec<_> = roots.iter().map(|root| base_of(root)).collect();
    // Several suites are told apart by naming their cases from the folder that holds them all.
    let holds_all = |folder: &&Path| bases.iter().all(|base| base.starts_with(folder));
    let base = bases.first().and_then(|first| first.ancestors().find(holds_all)).unwrap_or(Path::new(""));
    let mut finder = Finder { store: Store::Disk, base, defaults, settings: HashMap::new() };
    let mut cases = BTreeMap::new();
    for (root, path) in roots.iter().zip(paths) {
        let mut found = finder.cases(&files::walk(root)?)?;
        if found.is_empty() {
            let name = path.display().to_string();
            found.push(Case { area: name.clone(), name, content: Err(EMPTY_SUITE.to_owned()) });
        }
        cases.extend(found.into_iter().map(|case| (case.name.clone(), case)));
    }
    Ok(cases.into_values().collect())
}

/// Whether each path is the whole of its suite, and not a folder or a case within one.
pub fn are_whole(paths: &[PathBuf]) -> bool {
    paths.iter().all(|path| resolve(path).is_ok_and(|root| base_of(&root) == root))
}

/// The cases that ship in the binary.
pub fn built_in() -> Result<Vec<Case>> {
    let files: HashMap<_, _> = embedded::files().map(|(path, bytes)| (Path::new(path), bytes)).collect();
    let paths: Vec<_> = files.keys().map(|path| path.to_path_buf()).collect();
    let (store, base) = (Store::Embedded(files), Path::new(""));
    let mut cases = Finder { store, base, defaults: Settings::default(), settings: HashMap::new() }.cases(&paths)?;
    cases.sort_by(|left, right| left.name.cmp(&right.name));
    Ok(cases)
}

/// The absolute path. A link to a file is left alone, since its own name and folder are what make it a case.
fn resolve(path: &Path) -> Result<PathBuf> {
    let resolved = std::path::absolute(path).and_then(|path| match (path.parent(), path.file_name()) {
        (Some(folder), Some(name)) if path.is_file() => Ok(folder.canonicalize()?.join(name)),
        _ => path.canonicalize(),
    });
    resolved.with_context(|| format!("cannot read {}", path.display()))
}

/// The folder from which cases are named: the outermost with a `suite.toml`, so that a case has one name however much
/// of its suite is run.
fn base_of(root: &Path) -> &Path {
    let outermost = root.ancestors().filter(|folder| folder.join(settings::FILE_NAME).is_file()).last();
    let nearest = root.ancestors().find(|folder| folder.is_dir() && kind_of(folder).is_none()).unwrap_or(root);
    outermost.filter(|folder| nearest.starts_with(folder)).unwrap_or(nearest)
}

fn kind_of(folder: &Path) -> Option<Expectation> {
    match folder.file_name()?.to_str()? {
        "good" => Some(Expectation::Good),
        "bad" => Some(Expectation::Bad),
        _ => None,
    }
}

enum Store {
    Disk,
    Embedded(HashMap<&'static Path, &'static [u8]>),
}

impl Store {
    fn read(&self, path: &Path) -> Result<Option<Vec<u8>>> {
        match self {
            Store::Disk => path.is_file().then(|| files::read(path)).transpose(),
            Store::Embedded(files) => Ok(files.get(path).map(|bytes| bytes.to_vec())),
        }
    }
}

struct Finder<'a> {
    store: Store,
    base: &'a Path,
    defaults: Settings,
    settings: HashMap<PathBuf, Settings>,
}

impl Finder<'_> {
    fn cases(&mut self, files: &[PathBuf]) -> Result<Vec<Case>> {
        let has_extension = |path: &Path, extension: &str| path.extension().is_some_and(|actual| actual == extension);
        let source_of = |path: &PathBuf| match has_extension(path, "output") {
            true => Some(path.with_extension("")),
            false => has_extension(path, "hoon").then(|| path.clone()),
        };
        let sources: BTreeSet<_> = files.iter().filter_map(source_of).collect();
        let mut cases: Vec<_> = files.iter().filter_map(|path| self.questions(path)).flatten().collect();
        for path in sources {
            let relative = path.strip_prefix(self.base).unwrap_or(&path);
            let mut folders = relative.ancestors().skip(1);
            let Some(kind) = folders.find_map(kind_of) else { continue };
            let area = folders.next().filter(|area| *area != Path::new(""));
            let area = files::portable_name(area.or(self.base.file_name().map(Path::new)).unwrap_or(Path::new(".")));
            let name = files::portable_name(relative);
            let name = name.strip_suffix(".hoon").map_or_else(|| format!("{name}.output"), str::to_owned);
            let settings = self.settings_of(path.parent())?;
            let content = self.content(&path, kind, settings).map_err(|problem| format!("{problem:#}"));
            cases.push(Case { name, area, content });
        }
        Ok(cases)
    }

    fn questions(&self, path: &Path) -> Option<Vec<Case>> {
        let name = files::portable_name(path.strip_prefix(self.base).unwrap_or(path));
        let area = name.strip_suffix(QUESTIONS_SUFFIX)?;
        Some(questions::cases_in(path, area, self.store.read(path).map(Option::unwrap_or_default)))
    }

    fn content(&self, path: &Path, kind: Expectation, settings: Settings) -> Result<Content> {
        let mut output_path = path.to_owned();
        output_path.as_mut_os_string().push(".output");
        let source = self.store.read(path)?.filter(|_| path.extension().is_some_and(|extension| extension == "hoon"));
        let source = source.with_context(|| {
            format!("{} has no test: NAME.hoon.output must stand beside NAME.hoon", output_path.display())
        })?;
        let source = decode_utf8(&source).with_context(|| format!("cannot read {}", path.display()))?.to_owned();
        let output = self.store.read(&output_path)?.map(|bytes| TextFile::decode(&bytes)).transpose();
        let output = output.with_context(|| format!("cannot read {}", output_path.display()))?;
        Ok(Content::Hoon(HoonCase { kind, source, settings, output, output_path }))
    }

    fn settings_of(&mut self, folder: Option<&Path>) -> Result<Settings> {
        let Some(folder) = folder else { return Ok(self.defaults) };
        if let Some(known) = self.settings.get(folder) {
            return Ok(*known);
        }
        let mut settings = self.settings_of(folder.parent())?;
        let path = folder.join(settings::FILE_NAME);
        if let Some(bytes) = self.store.read(&path)? {
            settings = settings.overridden_by(&bytes).with_context(|| format!("cannot use {}", path.display()))?;
        }
        self.settings.insert(folder.to_owned(), settings);
        Ok(settings)
    }
}
