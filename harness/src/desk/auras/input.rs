//! The files to check, and what each is compiled against.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::desk::DeskPath;
use crate::host::files;
use crate::implementation::kernel::SYS_FILES;

/// The folders at the top of a desk.
const DESK_FOLDERS: [&str; 7] = ["app", "gen", "lib", "mar", "sur", "ted", "tests"];

pub(crate) struct AuditedFile {
    /// As the user's own path spells it.
    pub name: String,
    pub(super) home: Home,
    /// Where it is in its home.
    pub(super) path: DeskPath,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Home {
    /// A `sys` folder. A file is compiled against those of [`SYS_FILES`] that come before it.
    Kernel(PathBuf),
    /// A desk, or the folder of a file that is in none. A file is compiled against the library and its imports.
    Desk(PathBuf),
}

/// Each Hoon file at or under the paths, once. Those of one home stand together, and a kernel's in their order.
pub(crate) fn discover(paths: &[PathBuf]) -> Result<Vec<AuditedFile>> {
    let mut inputs = BTreeMap::new();
    for given in paths {
        let mut found = files::walk(given)?;
        found.retain(|file| file == given || file.extension().is_some_and(|extension| extension == "hoon"));
        ensure!(!found.is_empty(), "there is no .hoon file at {}", given.display());
        // Links below the given folder are not resolved: a desk is often made of links into another.
        let folder = if given.is_dir() { given } else { given.parent().unwrap_or(given) };
        let real_folder = Path::new(".").join(folder).canonicalize();
        let real_folder = real_folder.with_context(|| format!("cannot read {}", given.display()))?;
        for file in found {
            let input = AuditedFile::at(&real_folder.join(file.strip_prefix(folder)?), file.display().to_string())?;
            inputs.entry((input.home.clone(), input.rank(), input.path.clone())).or_insert(input);
        }
    }
    Ok(inputs.into_values().collect())
}

impl AuditedFile {
    fn at(file: &Path, name: String) -> Result<AuditedFile> {
        let mark = file.extension().with_context(|| format!("the name of {name} must end in .hoon"))?;
        let home = home_of(file);
        let (Home::Kernel(root) | Home::Desk(root)) = &home;
        let stem = files::portable_name(&file.strip_prefix(root)?.with_extension(""));
        let path = DeskPath { stem: stem.split('/').map(String::from).collect(), mark: mark.to_string_lossy().into() };
        Ok(AuditedFile { name, home, path })
    }

    /// How many of [`SYS_FILES`] come before it in a kernel.
    pub(super) fn rank(&self) -> usize {
        SYS_FILES.iter().position(|role| self.path.stem == [*role]).unwrap_or(SYS_FILES.len())
    }

    pub(super) fn file(&self) -> PathBuf {
        let (Home::Kernel(root) | Home::Desk(root)) = &self.home;
        root.join(self.path.to_string())
    }
}

fn home_of(file: &Path) -> Home {
    let folders = || file.ancestors().skip(1);
    let folder = file.parent().unwrap_or(file);
    let is_in = |names: &[&str], folder: &Path| names.iter().any(|name| folder.ends_with(name));
    let is_sys_file = file.file_stem().is_some_and(|stem| SYS_FILES.iter().any(|role| stem == *role));
    let kernel = if folder.ends_with("vane") { folder.parent() } else { is_sys_file.then_some(folder) };
    // A desk has a `mar/hoon.hoon` too.
    if let Some(sys) = kernel.filter(|sys| sys.join("hoon.hoon").is_file() && !is_in(&DESK_FOLDERS, sys)) {
        return Home::Kernel(sys.into());
    }
    let marked = folders().find(|folder| folder.join("sys.kelvin").is_file());
    let above_desk_folders =
        || folders().skip_while(|folder| !is_in(&DESK_FOLDERS, folder)).find(|folder| !is_in(&DESK_FOLDERS, folder));
    Home::Desk(marked.or_else(above_desk_folders).unwrap_or(folder).into())
}
