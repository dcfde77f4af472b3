//! Finds files that import each other in a circle, so that none of them can be read first.
//!
//! A name counts against the file that defines it, and not against a `mod.rs` that passes it on.

use crate::layers::sources;
use std::collections::{BTreeMap, BTreeSet};
use syn::visit::{self, Visit};

type Path = Vec<String>;

/// The names that one file imports, and the paths that it uses.
#[derive(Default)]
struct Names {
    imported: BTreeMap<String, Path>,
    used: Vec<Path>,
}

impl Names {
    fn import(&mut self, tree: &syn::UseTree, mut path: Path, is_passed_on: bool) {
        let (ident, name) = match tree {
            syn::UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.import(&step.tree, path, is_passed_on);
            }
            syn::UseTree::Group(group) => {
                let each = |tree| self.import(tree, path.clone(), is_passed_on);
                return group.items.iter().for_each(each);
            }
            syn::UseTree::Glob(_) => return,
            syn::UseTree::Name(name) => (&name.ident, None),
            syn::UseTree::Rename(rename) => (&rename.ident, Some(rename.rename.to_string())),
        };
        if ident != "self" {
            path.push(ident.to_string());
        }
        if !is_passed_on {
            self.used.push(path.clone());
        }
        let name = name.unwrap_or_else(|| path.last().unwrap().clone());
        // `pub(crate) use message;` only makes a macro of the same file reachable.
        if path != [name.clone()] {
            self.imported.insert(name, path);
        }
    }
}

impl Visit<'_> for Names {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        let is_passed_on = !matches!(item.vis, syn::Visibility::Inherited);
        self.import(&item.tree, Vec::new(), is_passed_on);
    }

    // The only modules within a file are its tests.
    fn visit_item_mod(&mut self, _: &syn::ItemMod) {}

    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        let names = path.segments.iter().map(|step| step.ident.to_string());
        self.used.push(names.collect());
        visit::visit_path(self, path);
    }
}

/// The module that `path` leads to from `module`, and whether it ends at an item in that module.
fn follow(modules: &BTreeMap<Path, Names>, module: &Path, path: &[String]) -> (Path, bool) {
    let mut at = module.clone();
    for (index, name) in path.iter().enumerate() {
        let child = [at.clone(), vec![name.clone()]].concat();
        let imported = modules.get(&at).and_then(|names| names.imported.get(name));
        // A function may have the name of the module that it comes from.
        let is_child =
            modules.contains_key(&child) && (index + 1 < path.len() || imported.is_none());
        at = match (name.as_str(), imported) {
            ("crate", _) => Vec::new(),
            ("super", _) => at[..at.len() - 1].to_vec(),
            ("self", _) => at,
            _ if is_child => child,
            (_, Some(source)) => match follow(modules, &at, source) {
                (home, true) => return (home, true),
                (module, false) => module,
            },
            (_, None) => return (at, true),
        };
    }
    (at, false)
}

/// Each import that closes a circle, with the rest of that circle.
fn circles(files: &[(String, String)]) -> Vec<String> {
    let mut modules = BTreeMap::new();
    for (file, source) in files {
        let steps = file.trim_end_matches(".rs").split('/');
        let module: Path = steps
            .filter(|step| *step != "mod")
            .map(Into::into)
            .collect();
        let mut names = Names::default();
        names.visit_file(&syn::parse_file(source).unwrap());
        modules.insert(module, names);
    }
    let homes = |(module, names): (&Path, &Names)| {
        let ends = names.used.iter().map(|path| follow(&modules, module, path));
        let others = ends.filter(|(home, is_item)| *is_item && home != module);
        (
            module.join("/"),
            others.map(|(home, _)| home.join("/")).collect(),
        )
    };
    let imports: BTreeMap<String, BTreeSet<String>> = modules.iter().map(homes).collect();

    let (mut found, mut seen) = (Vec::new(), BTreeSet::new());
    let mut chains: Vec<Vec<&str>> = imports.keys().map(|file| vec![file.as_str()]).collect();
    while let Some(chain) = chains.pop() {
        let (last, before) = chain.split_last().unwrap();
        if let Some(start) = before.iter().position(|file| file == last) {
            found.push(chain[start..].join(" → "));
        } else if seen.insert(*last) {
            let next = imports.get(*last).into_iter().flatten();
            chains.extend(next.map(|file| [&chain[..], &[file.as_str()]].concat()));
        }
    }
    found
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let found = circles(&sources());
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn a_circle_is_found_through_a_name_that_is_passed_on() {
    let circles_with = |chip: &str| {
        let files = [
            ("cut/mod.rs", "pub use case::Case; pub use chip::Chip;"),
            ("cut/case.rs", "use super::Chip; pub struct Case(Chip);"),
            ("cut/chip.rs", chip),
        ];
        circles(&files.map(|(file, source)| (file.into(), source.into())))
    };
    assert!(circles_with("pub struct Chip;").is_empty());
    for chip in [
        "use super::{Case as Given}; pub struct Chip;",
        "pub struct Chip(Box<crate::cut::Case>);",
        "use super::case; pub struct Chip(Box<case::Case>);",
    ] {
        assert_eq!(circles_with(chip), ["cut/chip → cut/case → cut/chip"]);
    }
}
